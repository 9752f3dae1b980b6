import assert from "node:assert/strict";
import { auditCode } from "../../../src/code";
import { check, hostWith, resultIn } from "../reading";

// Statements, an expression, and what R 4.2 prints for it.
const VALUES = [
  ['a <- 1; b = 2; 3 -> d; `e f` <- 4; assign("g", 5); "h" <- 6', "a + b + d + `e f` + g + h", 21.0],
  ["n <- 0; count <- function() n <<- n + 1; count(); count()", "n", 2.0],
  ["f <- function(r, b = r - q, q = 0.25) b", "f(1)", 0.75],
  ["d <- 9; f <- function(a, b = d * 2) { d <- a + 1; b }", "f(1)", 4.0],
  ["f <- function(sigma, strike) sigma - strike", "f(str = 1, 5)", 4.0],
  ["g <- function(a, b) a / b; f <- function(x, ...) x * g(...)", "f(2, b = 4, 1)", 0.5],
  ["f <- function(a, b = 7) if (missing(b)) a else b", "f(1) + f(1, 10)", 11.0],
  [
    'f <- function(type = c("call", "put")) switch(match.arg(type), call = 1, put = -10)',
    'f() + f("p")',
    -9.0,
  ],
  ["f <- function(k) switch(k, c = , call = 1, put = 2, 30)", 'f("c") + f("x") + switch(2, 100, 200)', 231.0],
  ["c <- 1; T <- 0.5; t <- 2", "sum(c(c, 2, T, F), t(1:2))", 6.5],
  ["", "sum(ifelse(1:6 > 2, c(10, 20), 0) * c(1, 2, 3))", 130.0],
  [
    'x <- c(a = 1, b = 2); x["c"] <- 5; names(x) <- c("z", "b", "c"); y <- x; y[2] <- 0',
    'x[["b"]] + x["c"] + sum(x[-1]) + sum(y[y > 0])',
    20.0,
  ],
  [
    "m <- matrix(1:6, nrow = 2, byrow = TRUE); m[2, 2:3] <- c(0, 9)",
    "sum(m[, 3]) + m[1, 2] + (m %*% c(1, 2, 3))[2, 1] + ncol(t(m))",
    47.0,
  ],
  [
    "l <- list(price = 1, v = 1:3); f <- function() { l$v[2] <- 50; sum(l$v) }; l$k <- 4",
    'f() + sum(l$v) + l$pr + l[["k"]]',
    65.0,
  ],
  [
    'K <- c(1, 2); d <- data.frame(K, s = 5); d$p <- d$s - d$K; d[2, "p"] <- 7',
    "sum(d$p) + nrow(d[d$K > 1, ]) + with(d, sum(K * s))",
    27.0,
  ],
  [
    "v <- c(); for (i in seq(2, 8, by = 3)) v[i] <- i",
    "sum(v, na.rm = TRUE) + length(v) + sum(rep(1:2, times = c(2, 3))) + seq(0, 1, length = 5)[2]",
    31.25,
  ],
  [
    "",
    "sum(sapply(1:3, function(i, k) i^k, k = 2)) + sum(mapply(function(a, b) a * b, 1:2, 3:4)) + do.call(max, list(1, 5)) + sum(outer(1:2, 1:3))",
    48.0,
  ],
  ["f <- Vectorize(function(a, b = 1) if (a > b) a else 0)", "sum(f(1:3)) + Reduce(`+`, 1:4)", 15.0],
  [
    "",
    "round(2.5) + round(0.15, 1) + round(2.675, 2) + signif(1234.5, 2) + -7 %% 3 + -7 %/% 2 + -2^2",
    1198.77,
  ],
  [
    "",
    "pnorm(1, 0.5, 2, lower.tail = FALSE) + dnorm(0.3) + qnorm(0.975) + dbinom(3, 10, 0.4) + pbinom(3, 10, 0.4) + choose(30, 12) / 1e8",
    4.20484917391765,
  ],
  ["", "uniroot(function(x, a) exp(x) - a, c(0, 5), a = 3)$root", 1.09860796320719],
  [
    "",
    "uniroot(function(v) 100 * (2 * pnorm(v / 2) - 1) - 8, lower = 0.001, upper = 3)$root",
    0.200867248065542,
  ],
  ["", 'uniroot(function(x) x^3 - 30, c(0, 1), extendInt = "yes")$root', 3.10723199941551],
  ["", "optimize(function(x) abs(exp(x) - 2), c(0, 3))$minimum", 0.693128690630314],
  ["", "optimize(function(x) sin(x) * x, c(0, 3), maximum = TRUE)$maximum", 2.02876803106639],
  [
    "",
    "integrate(dnorm, -Inf, 0.5)$value + integrate(function(x) x^2 * exp(-x), 0, 3)$value",
    1.84508229902033,
  ],
  [
    "f <- function(x) { stopifnot(is.numeric(x), x > 0); x }",
    "tryCatch(f(-1), error = function(e) 5) + tryCatch(f(2), error = function(e) 5)",
    7.0,
  ],
  ["", "tryCatch(if (NaN > 0) 1 else 2, error = function(e) 3)", 3.0],
  ["", "c(1, 4) |> sqrt() |> base::sum() + stats::pnorm(0)", 3.5],
  ["i <- 0; repeat { i <- i + 1; if (i < 3) next; if (i %in% c(5, 6)) break }", "i", 5.0],
  ["x <- 1; rm(list = ls()[1]); T <- 3; rm(T); y <- local({ z <- 2; z * 2 })", "T + y", 5.0],
  [
    "tree <- function(S, K, r, v, n) { u <- exp(v / sqrt(n)); p <- (exp(r / n) - 1 / u) / (u - 1 / u); V <- matrix(0, n + 1, n + 1); V[n + 1, ] <- pmax(K - S * u^(2 * (0:n) - n), 0); for (i in n:1) for (j in 1:i) V[i, j] <- max(K - S * u^(2 * j - i - 1), exp(-r / n) * (p * V[i + 1, j + 1] + (1 - p) * V[i + 1, j])); V[1, 1] }",
    "tree(100, 105, 0.05, 0.2, 500)",
    8.74162158925021,
  ],
  ['f <- function(k) { ifelse(k == "c", x <- 1, x <- 2); x }', 'f("c")', 1],
  ['f <- function(k) ifelse(k == "c", return(1), return(2))', 'f("p")', 2],
  ['f <- function(k) ifelse(k == "c", 1, stop("no"))', 'f("c")', 1],
  [
    'm <- matrix(0, 2, 2, dimnames = list(c("call", "put"), c("p", "d"))); m["put", "d"] <- 4',
    'm["put", ]["d"]',
    4,
  ],
  [
    'f <- function(x) structure(list(p = x), class = "opt"); price <- function(o, ...) UseMethod("price"); price.opt <- function(o, k = 1, ...) o$p * k; price.default <- function(o, ...) -1',
    "price(f(2), k = 3) + price(4)",
    5,
  ],
  ["", "pchisq(c(3, 4), 2.5, ncp = 1)", [0.544346556180985, 0.668221138487443]],
  ["", "pmax(c(1, NA, 3), 2, na.rm = TRUE)", [2, 2, 3]],
  [
    "d <- data.frame(); d <- rbind(d, data.frame(a = 1, b = 2)); d <- rbind(d, data.frame(a = 3, b = 4))",
    "sum(d$b)",
    6,
  ],
  ["d <- data.frame(a = 1.234, b = 2.345)", "round(d, 1)", [1.2, 2.3]],
  [
    "d <- data.frame(a = 1:2, b = 3:4)",
    'as.matrix(d)[2, 2] + sum(apply(d, 1, function(r) r["a"] * r["b"]))',
    15,
  ],
  ["f <- function(S, K = S) { S <- 2 * S; K }", "f(1)", 2],
  ["f <- function(S, K = S) { if (S > 5) print(K); S <- 2 * S; K }", "f(1)", 2],
  ["f <- function(n, dt = T / n, T = 2) { g <- function() dt; n <- 4; g() }", "f(1)", 0.5],
  ["", 'as.numeric(as.Date("2020-03-01") - as.Date("2019-12-31")) / 365', 0.167123287671233],
  ["p <- list(S = 2, K = 3); f <- function(p) with(p, { d <- S * K; d + 1 })", "f(p)", 7],
  ["v <- c(1, 2); plot(v); foo <- stats::fft(v); qqnorm(v)", "v[2]", 2],
  ["x <- c(TRUE, FALSE, TRUE); x[2] <- 3; y <- c(7, 8, 9)", "y[x[1]]", 7],
  ["", "matrix(1:6, 2)[cbind(1:2, 2:3)]", [3, 6]],
  ['x <- list(a = 1:3); x$a[x$a > 1] <- 0; x[["a"]][1] <- 7', "x$a", [7, 0, 0]],
  ["x <- 1; `<-`(x, 3)", "x", 3],
  ["x <- 1; local({ x <- 2 }); with(list(a = 1), x <- 3); local(x <<- 7)", "x", 7],
  ['x <- 1; try({ x <- 2; stop("a"); x <- 3 }, silent = TRUE)', "x", 2],
  ["f <- function() { tryCatch(return(1), error = function(e) 2); 3 }", "f()", 1],
  ["x <- 1:3; for (i in x) x[3] <- 10; s <- 0; for (i in x) { x[2] <- 0; s <- s + i }", "s", 13],
  [
    "",
    "c(rep(1:2, 2), rep(1:2, each = 2, times = 2), rep(0, 2.9), rep(c(1, 2), c(2, 1)))",
    [1, 2, 1, 2, 1, 1, 2, 2, 1, 1, 2, 2, 0, 0, 1, 1, 2],
  ],
  ["f <- function(a, b) { if (missing(b)) 1 else 0 }; g <- function(a, b) f(a, b)", "g(1)", 1],
  ["f <- function(a, b = 2) { b <- 3; missing(b) + 0 }", "f(1)", 0],
  ['setClass("o", representation(p = "numeric")); x <- new("o", p = 2); y <- x; y@p <- 5', "x@p + y@p", 7],
  [
    "d <- data.frame(K = c(1, 2), p = c(3, 4)); K <- 9",
    'd[d$K > 1, "p"] + with(d, sum(K)) + d[1, ]$p + d[["p"]][2] + length(d[1]) + K',
    24,
  ],
  ["m <- matrix(, 2, 2); m[1, ] <- 1; m[2, ] <- 2:3", "m", [1, 2, 1, 3]],
  [
    "",
    "c(pchisq(3, 2.5), pgamma(2, 1.5, 2, lower.tail = FALSE), ppois(2, 1.5))",
    [0.694150370554182, 0.0460117056892314, 0.808846830538058],
  ],
];

// § is a call that uses x. Each case gives the value of x there, or why it has none.
const NAMES = [
  ["x <- 3\ncurve(§, 0, 1)", /variable of curve/],
  ["y <- 3\nx <- y\ncurve(y)\n§", 3],
  ["x <- 3\nd[, §]", /column/],
  ["x <- 3\nd[a > 1, p := §]", /column/],
  ["x <- 3\nd <- 1:5\nd[§]", 3],
  ["a.b <- 2L\nx = a.b^2 +\n  7 %% 4\n§", 7],
  ["3 -> x\nlist(x = 9)\n§", 3],
  ["x <- a <- 2\nf <- function(a) { x <- 9 }\n§", 2],
  ["x <- 1\nsapply(a, function(x) §)", /is a parameter/],
  ["x <- 1\nf <- function(x)\n{\n §\n}", /is a parameter/],
  ["x <- 1\nf <- function() x <<- 2\n§", 1],
  ["x <- 1\nif (a) x <- 2\n§", /branch/],
  ["x <- 1\nfor (x in 1:3) {}\n§", 3],
  ["x <- 1\nx[2] <- 3\n§", /x/],
  ["x <- 1\nwith(quotes, §)", /column/],
  ["x <- 1\nwith(list(x = 4), §)", 4],
  ["x <- 1\nquotes %>% dplyr::mutate(p = §)", /column/],
  ["x <- 1\nnls(y ~ §)", /column/],
  ["x <- 1\nquote(x <- 2)\n§", 1],
  ["x <- 1\n`x` <- 2\n§", 2],
  ['x <- 1\nsuppressMessages(source("x.R"))\n§', /source/],
  ["x <- 1\nlapply(files, source)\n§", /loaded/],
  ["x <- 1\ntry(load(f))\n§", /load/],
  ["x <- 1\nres <- load(f)\n§", /load/],
  ["x <- 1\nbase::load(f)\n§", /load/],
  ["x <- 1\nassign(name, 2)\n§", /assign/],
  ["load(f)\nx <- T\n§", /load/],
  ["x <- 1\ne <- globalenv()\ne$x <- 2\n§", /environment/],
  ["f <- function() assign(n, 2, parent.frame())\ng <- function() { x <- 1; f(); § }\ng()", /assign/],
  ["x <- 1\nc(x, y) %<-% list(2, 3)\n§", /cannot read/],
  ["x <- 1\nnames(x)[1] <- n\n§", /cannot read/],
  ["x <- 1\nreactive({ x <- 2 })\n§", /run later/],
  ["x <- 1\nreactive({ x <- 2; § })", 2],
  ["x <- 1\nforeach(x = 1:3) %do% §", /foreach/],
  ["f <- function() { on.exit(x <<- 2); x <<- 1 }\nf()\n§", /run later/],
  ["x <- tryCatch({ log(-1); 3 }, warning = function(w) 7)\n§", /may be raised/],
  ["x <- 1\nrm(list = ls())\n§", /not assigned/],
  ["x <- integrate(function(s) pmax(s - 0.3, 0), 0, 1)$value\n§", /cannot read/],
  ["y <- ) 2\nx <- 4\n§", 4],
];

// With 2 degrees of freedom and no shift, the upper tail is exp(−x/2).
const KNOWN = [
  ["x <- 2\np <- 1 - x |> stats::pchisq(2, ncp = 0, lower.tail = FALSE)", Math.exp(-1)],
  ["(1 + 1) %>% pchisq(2, 0, FALSE)", Math.exp(-1)],
  ["stats::pchisq(df = 2, 2, ncp = 0, lower = F)", Math.exp(-1)],
  ["pchisq(6, 2, 0, FALSE, log.p = TRUE)", -3],
  ["dchisq(2, 2, ncp = 0)", Math.exp(-1) / 2],
  ["pchisq(3, 2)", /silent/],
  ["2 %>% f() %>% pchisq(2, 3)", /f is not/],
  ["pchisq(1, 2, 3, lower.tail = side)", /side is not assigned/],
];

describe("R", () => {
  for (const [code, expression, expected] of VALUES)
    it(`works out ${expression}`, async () =>
      check(await resultIn("r", `${code}\nsame <- function(x) x\n▸same(${expression})`), expected));

  for (const [code, expected] of NAMES)
    it(`reads x in ${JSON.stringify(code)}`, async () =>
      check(await resultIn("r", code.replace("§", "▸bs(S=x + 1, K=1, T=0)")), expected));

  for (const [code, expected] of KNOWN)
    it(`knows ${JSON.stringify(code)}`, async () => check(await resultIn("r", code), expected));

  it("gives several results", async () => {
    assert.deepEqual(await resultIn("r", "f <- function(s) list(call = s, put = 2 * s)\n▸f(2)"), [2, 4]);
  });

  it("carries names from one chunk of R Markdown to the next", async () => {
    const page = "```{r setup, echo=FALSE}\nk <- 3\nf <- function(x) k * x\n```\nk <- 9\n```{r}\n▸f(2)\n```";
    assert.equal(await resultIn("rmd", page), 6);
  });

  it("audits a pricer", async () => {
    const text = `greeks <- function(S, K, T, r, sigma, type = c("call", "put")) {
      w <- switch(match.arg(type), call = 1, put = -1)
      d <- (log(S / K) + r * T) / (sigma * sqrt(T)) + c(1, -1) * sigma * sqrt(T) / 2
      cbind(price = w * sum(c(S, -K * exp(-r * T)) * pnorm(w * d)), vega = S * dnorm(d[2]) * sqrt(T))
    }`;
    const audits = await auditCode({ path: "main.R", languageId: "r", text }, hostWith());
    const verdicts = Object.fromEntries(audits.map(({ output, verdict }) => [output, verdict]));
    assert.deepEqual(verdicts, { price: "agrees", vega: "differs" });
  });

  it("reads a sourced file, and the other files of a package", async () => {
    const files = {
      "R/a.R": "twice <- function(x) 2 * half(4 * x)",
      "R/b.R": "half <- function(x) x / 2",
      "set.R": "k <- 5",
    };
    const code = 'k <- 1\nsource("../set.R")\n▸twice(k)';
    assert.equal(await resultIn("r", code, { files, path: "tests/test.R" }), 20);
  });
});
