// R's functions of numbers.
import { gammaLower, gammaUpper } from "../../../../numerics/gamma";
import { ncx2Cdf, ncx2Pdf, ncx2Sf } from "../../../../numerics/noncentral-chi-square";
import { normalCdf, normalPdf } from "../../../../numerics/normal";
import { native } from "../../../interpreter/natives";
import {
  binomialSum,
  binomialTerm,
  choose,
  logChoose,
  mapped,
  mean,
  numbersOf,
  ofEach,
  running,
  sum,
  variance,
} from "../../../libraries/arrays";
import { C_FUNCTIONS, probit } from "../../../libraries/mathematics";
import { roundHalfEven } from "../../../values/arithmetic";
import { reserve, toNumber, unfollowed, type Value } from "../../../values/value";
import {
  record,
  heldIn,
  namesOf,
  ofNumbers,
  recycled,
  shapeOf,
  vector,
  keeping,
  warn,
  isFrame,
} from "../vectors";

type OfDouble = (x: number) => number;

const warned: OfDouble = (result) => (Number.isNaN(result) && warn(), result);

const quick = (f: OfDouble): Value =>
  native("x", ([x]) => mapped(x, (one) => warned(f(toNumber(one)))), { onDouble: f });

/** With a short way for a call of one double. */
function withDefaults(parameters: string, f: (...xs: number[]) => number): Value {
  const whole = ofNumbers(parameters, (...xs) => warned(f(...xs)));
  return native("*args **", (_, call) => whole.invoke(call), { onDouble: f });
}

/** A logarithm is given only where it keeps its digits. */
const logged = (p: number, isLog: number): number => (!isLog ? p : p > 1e-300 ? Math.log(p) : unfollowed());
const standard = (x: number, centre: number, sd: number): number =>
  sd > 0 ? (x - centre) / sd : unfollowed();

function pnorm(q: number, centre = 0, sd = 1, lower = 1, isLog = 0): number {
  const z = standard(q, centre, sd) * (lower ? 1 : -1);
  return isLog && z > 0 ? Math.log1p(-normalCdf(-z)) : logged(normalCdf(z), isLog);
}

const gamma: OfDouble = (x) => (x > 0 && x < 1e300 ? C_FUNCTIONS.tgamma(x) : unfollowed());
const lgamma: OfDouble = (x) => (x > 0 && x < 1e300 ? C_FUNCTIONS.lgamma(x) : unfollowed());

/** R 4 takes the nearer of the two candidates as doubles, and the even one if they are as near. */
function round(x: number, digits = 0): number {
  if (!Number.isInteger(digits)) unfollowed();
  if (digits <= 0 || !(Math.abs(x) * 10 ** digits < 1e15)) return digits > 0 ? x : roundHalfEven(x, digits);
  const [size, scale] = [Math.abs(x), 10 ** digits];
  const whole = Math.floor(size * scale);
  const [down, up] = [whole / scale, Math.ceil(size * scale) / scale];
  return (
    Math.sign(x) * (size - down < up - size || (size - down === up - size && whole % 2 === 0) ? down : up)
  );
}

/** A function of all the numbers in its arguments. */
function summary(f: (xs: number[]) => Value, parameters = "*values **"): Value {
  return native(parameters, (args, { named }) => {
    if (!named && args.every((one) => typeof one === "number")) return f(args);
    const others = [...(named ?? [])].flatMap(([name, value]) => (name === "na.rm" ? [] : [value]));
    if (others.length && parameters !== "*values **") unfollowed();
    const xs: number[] = [];
    for (const one of others.length ? [...args, ...others] : args)
      if (typeof one === "number") xs.push(one);
      else if (one !== null)
        for (const x of isFrame(one) && parameters !== "x **" ? one.items.flatMap(numbersOf) : numbersOf(one))
          xs.push(x);
    return f(named?.get("na.rm") ? xs.filter((x) => !Number.isNaN(x)) : xs);
  });
}

const most = (xs: number[]): number => xs.reduce((a, b) => Math.max(a, b), -Infinity);
const least = (xs: number[]): number => xs.reduce((a, b) => Math.min(a, b), Infinity);
const decided =
  (by: boolean) =>
  (xs: number[]): Value =>
    xs.some((x) => !Number.isNaN(x) && (x !== 0) === by) ? by : xs.some(Number.isNaN) ? NaN : !by;

const cumulative = (step: (a: number, b: number) => number): Value =>
  native("x", ([x]) => vector(running(numbersOf(x), step), namesOf(x)));

/** The result has the shape of the first argument. */
const parallel = (f: (...xs: number[]) => number): Value =>
  native("*values **", (args, { named }) => {
    if (!args.length || args.some(isFrame) || [...(named?.keys() ?? [])].some((name) => name !== "na.rm"))
      unfollowed();
    const present = (xs: number[]): number[] =>
      named?.get("na.rm") && !xs.every(Number.isNaN) ? xs.filter((x) => !Number.isNaN(x)) : xs;
    const items = heldIn(
      recycled(
        args,
        args.length === 2 && !named
          ? (a, b) => f(toNumber(a), toNumber(b))
          : (...row) => f(...present(row.map(toNumber))),
      ),
    );
    return heldIn(args[0]).length === items.length ? keeping(args[0], items) : vector(items);
  });

/** Only where all is finite, and the shape is above 0. */
function gammaTail(x: number, shape: number, lower: number): number {
  if (!(shape > 0 && Number.isFinite(x + shape))) unfollowed();
  return (lower ? gammaLower : gammaUpper)(shape, Math.max(x, 0));
}

const chiSquare = (f: typeof ncx2Cdf, x: number, df: number, ncp: number): number =>
  df > 0 && ncp >= 0 && x + df + ncp < 1e9 && reserve(40) ? f(x, df, ncp) : unfollowed();

const {
  sqrt,
  exp,
  expm1,
  log2,
  log10,
  log1p,
  sin,
  cos,
  tan,
  asin,
  acos,
  atan,
  sinh,
  cosh,
  tanh,
  abs,
  sign,
  floor,
  trunc,
} = Math;
const ELEMENTARY = {
  ...{ sqrt, exp, expm1, log2, log10, log1p, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh },
  ...{ abs, sign, floor, trunc, gamma, lgamma, ceiling: Math.ceil },
  factorial: (x: number) => gamma(x + 1),
  lfactorial: (x: number) => lgamma(x + 1),
};

export const MATHEMATICS: Record<string, Value> = {
  ...Object.fromEntries(Object.entries(ELEMENTARY).map(([name, f]) => [name, quick(f)])),
  ...ofEach({
    "is.finite": Number.isFinite,
    "is.infinite": (x) => Math.abs(x) === Infinity,
    // NA is not told from NaN.
    "is.nan": (x) => Number.isNaN(x) && unfollowed(),
  }),
  pi: Math.PI,
  ".Machine": record({
    "double.eps": Number.EPSILON,
    "double.xmax": Number.MAX_VALUE,
    "double.xmin": 2 ** -1022,
    "integer.max": 2 ** 31 - 1,
  }),
  log: withDefaults("x base?", (x, base = Math.E) =>
    base === 10 ? log10(x) : base === 2 ? log2(x) : Math.log(x) / Math.log(base),
  ),
  round: ofNumbers("x digits?", round),
  signif: ofNumbers("x digits?", (x, digits = 6) =>
    x && Number.isFinite(x) ? round(x, digits - 1 - floor(log10(abs(x)))) : x,
  ),
  choose: ofNumbers("n k", choose),
  lchoose: ofNumbers("n k", (n, k) => (k >= 0 && k <= n && k % 1 === 0 ? logChoose(n, k) : unfollowed())),
  pnorm: withDefaults("q mean? sd? lower.tail? log.p?", pnorm),
  dnorm: withDefaults("x mean? sd? log?", (x, centre = 0, sd = 1, isLog = 0) =>
    logged(normalPdf(standard(x, centre, sd)) / sd, isLog),
  ),
  qnorm: ofNumbers("p mean? sd? lower.tail?", (p, centre = 0, sd = 1, lower = 1) =>
    sd > 0 ? centre + sd * probit(p) * (lower ? 1 : -1) : unfollowed(),
  ),
  plnorm: ofNumbers("q meanlog? sdlog? lower.tail? log.p?", (q, ...rest) =>
    pnorm(Math.log(Math.max(q, 0)), ...rest),
  ),
  dlnorm: ofNumbers("x meanlog? sdlog?", (x, centre = 0, sd = 1) =>
    x <= 0 ? 0 : normalPdf(standard(Math.log(x), centre, sd)) / (x * sd),
  ),
  dbinom: ofNumbers("x size prob log?", (k, n, p, isLog = 0) => logged(binomialTerm(k, n, p), isLog)),
  pbinom: ofNumbers("q size prob lower.tail?", (q, n, p, lower = 1) =>
    lower ? binomialSum(0, floor(q + 1e-7), n, p) : binomialSum(floor(q + 1e-7) + 1, n, n, p),
  ),
  dpois: ofNumbers("x lambda", (k, rate) =>
    k % 1 === 0 && rate > 0 ? exp(k * Math.log(rate) - rate - lgamma(k + 1)) : unfollowed(),
  ),
  ppois: ofNumbers("q lambda lower.tail?", (k, rate, lower = 1) =>
    gammaTail(rate, floor(k + 1e-7) + 1, Number(!lower)),
  ),
  pgamma: ofNumbers("q shape rate? scale? lower.tail?", (q, shape, rate = 1, scale = 1 / rate, lower = 1) =>
    scale > 0 ? gammaTail(q / scale, shape, lower) : unfollowed(),
  ),
  pchisq: ofNumbers("q df ncp? lower.tail?", (q, df, ncp = 0, lower = 1) =>
    ncp ? chiSquare(lower ? ncx2Cdf : ncx2Sf, q, df, ncp) : gammaTail(q / 2, df / 2, lower),
  ),
  dchisq: ofNumbers("x df ncp?", (x, df, ncp = 0) => chiSquare(ncx2Pdf, x, df, ncp)),
  sum: summary(sum),
  prod: summary((xs) => xs.reduce((a, b) => a * b, 1)),
  max: summary(most),
  min: summary(least),
  range: summary((xs) => vector([least(xs), most(xs)]), "x **"),
  any: summary(decided(true)),
  all: summary(decided(false)),
  mean: summary(mean, "x **"),
  sd: summary((xs) => sqrt(variance(xs)), "x **"),
  var: native("x", ([x]) => (shapeOf(x) ? unfollowed() : variance(numbersOf(x)))),
  pmax: parallel(Math.max),
  pmin: parallel(Math.min),
  cumsum: cumulative((a, b) => a + b),
  cumprod: cumulative((a, b) => a * b),
  cummax: cumulative(Math.max),
  cummin: cumulative(Math.min),
};
