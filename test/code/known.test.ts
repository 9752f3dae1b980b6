import assert from "node:assert/strict";
import { userSignatures } from "../../src/code/known/signatures";
import { callIn, resultIn } from "./reading";

const BS = "from py_vollib.black_scholes import black_scholes\n";
const HULL = "49, 50, 0.3846, 0.05, 0.2";
const signatures = { "my_call(s, k, t, r, v=0.2)": "bs(S=s, K=k, T=t, r=r, σ=v)" };

// Expected values are from each library's own examples. With df=2 and no noncentrality, the upper tail is exp(-x/2).
const CASES = [
  ["python", "from scipy import stats\nstats.ncx2(2, 0, scale=2).sf(▸4)", "0.367879441"],
  ["python", "from scipy.stats import ncx2\nk = 2\nrv = ncx2(df=k, nc=0)\nk = 9\nrv.sf(2)", "0.367879441"],
  ["python", "from scipy.stats import ncx2\np = 2 * ncx2(2, 0).sf(2) + 1\nbs(S=p, K=1, T=0)", "0.735758882"],
  ["r", "x <- 2\np <- 1 - x |> stats::pchisq(2, ncp = 0, lower.tail = FALSE)", "0.367879441"],
  ["r", "(1 + 1) %>% pchisq(2, 0, FALSE)", "0.367879441"],
  ["python", `${BS}black_scholes('c', 100, 100, sigma=.2, r=.01, t=.5)`, "5.87602423383"],
  [
    "python",
    "import vollib.black_scholes_merton as m\nm.black_scholes_merton('p', 100, 95, .5, .1, .2, .05)",
    "2.4648",
  ],
  ["python", "from py_vollib import black\nblack.black('c', 100, 100, .5, .02, .2)", "5.5811067246"],
  [
    "python",
    "from py_vollib.black.implied_volatility import *\nimplied_volatility(5.5811067246, 100, 100, .02, .5, 'c')",
    "0.200000000",
  ],
  [
    "python",
    `${BS}from py_vollib.black_scholes.implied_volatility import implied_volatility as iv\niv(black_scholes('p', 9, 8, .5, .01, .3), 9, 8, .5, .01, 'p')`,
    "0.300000000",
  ],
  [
    "python",
    "from py_vollib.black_scholes_merton.implied_volatility import implied_volatility\nimplied_volatility(2.4648, 100, 95, .5, .1, .05, 'p')",
    "0.2000",
  ],
  [
    "python",
    `from py_vollib.black.greeks.analytical import (\n  delta,\n  theta,\n)\ntheta('p', ${HULL})`,
    "-0.00802799155312",
  ],
  ["python", `from py_vollib.black.greeks import analytical as g\ng.rho('c', ${HULL})`, "-0.00747053800596"],
  [
    "python",
    `import py_vollib.black_scholes.greeks.analytical\npy_vollib.black_scholes.greeks.analytical.vega('c', ${HULL})`,
    "0.121052427542",
  ],
  [
    "python",
    `try:\n    ${BS}except ImportError:\n    black_scholes = None\ndef f():\n    return black_scholes('c', 100, 100, .5, .01, .2)`,
    "5.87602423383",
  ],
  ["python", `${BS}iv(price=black_scholes('c', 9, 8, 1, .05, .3), S=9, K=8)`, "0.300000000"],
  ["python", "from scipy import stats\nstats.ncx2.sf(7, 2, 0, loc=1, scale=3)", Math.exp(-1).toFixed(12)],
  [
    "python",
    "from scipy.stats import ncx2\npdf = ncx2.pdf\npdf(7, 2, 0, 1, 3)",
    (Math.exp(-1) / 6).toFixed(12),
  ],
  ["python", "import scipy.special as sc\nsc.chndtr(2, 2, 0)", (1 - Math.exp(-1)).toFixed(12)],
  [
    "python",
    "import QuantLib as ql, math\nkind = ql.Option.Call\nql.blackFormula(kind, 90, 90, .2 * math.sqrt(.5), math.exp(-.01), 10)",
    "5.5811067246",
  ],
  [
    "cpp",
    "using namespace QuantLib;\nint main() { Option::Type t = Option::Put; Real v = blackFormula(t, 100, 100, 0.2); }",
    "7.96556745541",
  ],
  [
    "cpp",
    "namespace ql = QuantLib;\nauto v = ql::blackFormulaImpliedStdDev(ql::Option::Call, 100, 100, 7.96556745541, 1.0, 0.0, Null<Real>());",
    "0.200000000",
  ],
  ["matlab", "[c, p] = blsprice(100, 95, 0.1, 0.25, 0.5);", "13.6953"],
  [
    "objective-c",
    "[~, p] = blsprice(100, 95, 0.1, 0.25, 0.5);\nblsimpv(100, 95, 0.1, 0.25, p, [], 0, [], false)",
    "0.500000000",
  ],
  [
    "matlab",
    "blsimpv(100, 95, 0.075, 0.25, 10, 'Limit', 0.5, 'Class', {'Call'}, 'Method', 'jackel2016')",
    "0.3130",
  ],
  ["matlab", "ncx2cdf(2, 2, 0, 'upper')", Math.exp(-1).toFixed(12)],
  ["r", "stats::pchisq(df = 2, 2, ncp = 0, lower = F)", Math.exp(-1).toFixed(12)],
  ["r", "pchisq(6, 2, 0, FALSE, log.p = TRUE)", "-3.000000000"],
  ["r", "dchisq(2, 2, ncp = 0)", (Math.exp(-1) / 2).toFixed(12)],
  // ln ½ − (x + nc)/2 + ln I₀(√(x·nc)), as R prints it.
  ["r", "dchisq(3000, 2, ncp = 1, log = TRUE)", "-1449.34"],
  ["r", "dchisq(1, 2, ncp = 3000, log = TRUE)", "-1449.34"],
  ["python", "import QuantLib as ql\nql.blackFormula(ql.Option.Call, 0, 100, .2, .9)", "90.000000000"],
  ["python", "import QuantLib as ql\nql.blackFormula(ql.Option.Call, -2, 100, .2, .9, 2)", "91.800000000"],
  ["python", "import QuantLib as ql\nql.blackFormula(ql.Option.Put, 0, 100, .2, .9)", "0.000000000"],
  ["python", "def my_call(s, k, t, r, v): pass\nmy_call(100, 100, r=.01, t=.5)", "5.87602423383"],
  ["python", "import pricers as p\np.my_call(100, 100, .5, .01)", "5.87602423383"],
  ["rust", "let c = my_call(100.0, 100.0, 0.5, 0.01, 0.2);", "5.87602423383"],
];

describe("calls to libraries", () => {
  for (const [language, code, expected] of CASES) {
    it(`${language}: ${code.split("\n").at(-1)}`, async () => {
      const result = await resultIn(language, code, { signatures });
      assert.equal(result.toFixed?.(expected.split(".")[1].length) ?? result, expected);
    });
  }

  const ARGS = "('c', 100, 100, .5, .01, .2)";
  for (const [language, code] of [
    ["python", `black_scholes${ARGS}`],
    ["python", `from mine import black_scholes  # not py_vollib\nblack_scholes${ARGS}`],
    ["python", `${BS}def black_scholes(a, b, c, d, e, f): pass\nblack_scholes${ARGS}`],
    ["python", `${BS}model.black_scholes${ARGS}\nf().black_scholes${ARGS}`],
    ["python", `${BS}def f(black_scholes): black_scholes${ARGS}`],
    ["python", `${BS}black_scholes('c', 100)`],
    ["python", "def my_call(s, k, t, r, v): pass\nbook.my_call(1, 1, 1, 1, 1)"],
    ["cpp", "double my_call(double s, double k, double t, double r, double v);"],
    ["matlab", "blsprice(1, 1, 1, 1, 1)\nfunction c = blsprice(a, b, c, d, e)\nend"],
    ["r", "pchisq(3, 2)"],
    ["python", "from scipy.stats import ncx2\nrv = ncx2(2, 1)\nif a: rv = b\nrv.cdf(1)\nncx2(2, 1).mean()"],
  ]) {
    it(`stays silent on ${JSON.stringify(code)}`, async () =>
      assert.equal(await resultIn(language, code, { signatures }), "silent"));
  }

  it("lets no default stand in for what it cannot see", async () => {
    assert.match(
      await resultIn("python", "from scipy.stats import ncx2\nncx2.cdf(1, 2, 3, **kw)"),
      /kw holds/,
    );
    assert.match(await resultIn("r", "2 %>% f() %>% pchisq(2, 3)"), /^f is not/);
    assert.match(await resultIn("r", "pchisq(1, 2, 3, lower.tail = side)"), /side is not assigned/);
    assert.match(
      await resultIn("python", `${BS}black_scholes('put', 1, 1, 1, 0, .2)`),
      /not a value that flag takes/,
    );
    const call = await callIn("python", `${BS}black_scholes('p', row.spot, 45, 1, 0, .3)`);
    assert.equal(call.standalone, "bs(S=100, K=45, T=1, r=0, q=0, σ=0.3, type=put)");
  });

  it("says what is wrong with a signature", () => {
    const problem = (key, value) => userSignatures({ [key]: value }).problems.join();
    assert.match(problem("f", "1"), /not a name with parameters/);
    assert.match(problem("f(s)", "bs(S=s, K=k)"), /k is not one of its parameters/);
    assert.match(problem("f(s)", "bs(S=s)"), /needs K/);
    assert.match(problem("f(s)", 3), /expression in quotes/);
    assert.equal(problem("f(s, kind='c')", "bs(S=s, K=s, type=kind)"), "");
  });
});
