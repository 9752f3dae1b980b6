import assert from "node:assert/strict";
import { findFunction } from "../../src/catalog";
import { analyse } from "../../src/language/analyse";
import { complete } from "../../src/language/assist/completion";
import { evaluateWorksheet } from "../../src/language/worksheet/evaluate";
import { answer } from "../../src/views/answer";
import { applyEdit } from "../../src/views/scene/edits";
import { assertClose, errorOf, resultOf, valueOf } from "./expressions";

const atm = (rest) => `bs(S=100, K=100, ${rest})`;
const dated = (time) => atm(`T=${time}, today=2026-12-22`);
const applied = (source, { start, end, text }) => source.slice(0, start) + text + source.slice(end);
const lastOf = (...lines): any => [...evaluateWorksheet(lines.join("\n"))].at(-1).result;

const [IN_87_DAYS, CALL, PUT] = [4.4919250711238, 10.450583572186, 5.573526022257];

describe("what people type", () => {
  const values: [number, ...string[]][] = [
    [
      IN_87_DAYS,
      ...["2027-03-19", "3/19/2027", "19/3/2027", "2027/3/19", "19.03.2027", "19Mar2027"].map(dated),
      ...["19-Mar-27", "March 19, 2027", '"19th March 2027"', "date(2027, 3, 19)"].map(dated),
      dated("2027-03-19 - today"),
      atm('T="2027-03-19", today="2026-12-22"'),
      atm("expiration=2027-03-19, valuation_date=2026-12-22"),
      ...["T=12w3d", "days=87", "dte=87", "T=87 DTE", "daysToExpiration=87"].map(atm),
    ],
    [
      13.442904812585,
      ...["T=1y6m", "T=1 year 6 months", "months=18", "T=378td", "trading_days=378"].map(atm),
    ],
    [13.442904812585, ...["T=378 trading days", "T=378bd", "ttm=1.5"].map(atm)],
    [9.6348766284492, atm("volatility=0.3, maturity=0.5"), atm("σ=30 percent, time_to_expiry=6m")],
    [6.8668912052861, 'bs(underlying=100, K=100, rf=0.03, div=0.01, flag="p")'],
    [6.8668912052861, "BlackScholes(Spot=100, Strike=100, riskFreeRate=3%, dividendYield=1%, right='P')"],
    [
      PUT,
      ...["is_call=False", "put", "'put'", "option_type=Put", "cp=-1", "is_put=TRUE", "call=0"].map(atm),
      ...["put(S=100, K=100)", "bs_put(100, 100)", "put(100, 100, put)", "bs(100, 100, put)"],
      ...["black_scholes('p', 100, 100)", "european_put(100, 100)", "put(100, 100).NPV()"],
    ],
    [
      CALL,
      ...["black_scholes(S=100, K=100);", "call(100, 100) =", "=bs(100, 100)", 'bs({"S": 100, "K": 100})'],
      ...[atm("q=None"), "bs(100, 100).price", "black76(F=100*e^0.05, K=100)"],
    ],
    [
      0.18797164945691,
      "implied_vol(premium=10, S=100, K=100)",
      "implied_volatility(10, 100, 100, 1, 0.05, 'c')",
    ],
    [
      0.97500210485178,
      "N(1.96)",
      "Φ(1.96)",
      "scipy.stats.norm.cdf(1.96)",
      "pnorm(1.96)",
      "NORM.S.DIST(1.96, TRUE)",
    ],
    [1 / Math.sqrt(2 * Math.PI), "n(0)", "norm.pdf(0)"],
    [103.00495541526, "ncx2_ppf(0.5, 4, 100)"],
    [3, "log10(1000)", "np.log2(8)", "math.sqrt(9)"],
    [98.019867330676, "bs(S=100, K=0, q=2%)", "cev(S=100, K=0, q=2%)"],
    [100, "bs(S=100, K=0, q=2%, american)", "cev(S=100, K=0, q=2%, american)"],
    [0, "put(S=100, K=0)", "american_put(S=100, K=0)"],
    [30 / 365, "30/365"],
  ];
  for (const [expected, ...sources] of values) {
    for (const source of sources) {
      it(source, () => {
        const { value, warnings } = resultOf(source);
        assertClose(value, expected);
        assert.deepEqual(warnings, []);
      });
    }
  }

  it("takes dates in sweeps and in dividends", () => {
    assert.deepEqual(valueOf(dated("[2026-12-23, 2027-03-19]")), valueOf(atm("T=[1d, 87d]")));
    assert.equal(valueOf(dated('1, dividends="2@2027-03-19"')), valueOf(atm('dividends="2@87d"')));
  });

  it("says when it counted from the clock, and when today does nothing", () => {
    assert.match(String(resultOf(atm("T=2150-01-01")).assumed.today), /^\d{4}-\d\d-\d\d$/);
    assert.equal(resultOf(dated("1")).warnings[0].code, "unused-argument");
  });

  it("offers both readings of an ambiguous date", () => {
    const { message, fix, otherFix } = analyse(dated("3/4/2027")).error;
    assert.match(message, /2027-03-04.*2027-04-03/);
    assert.deepEqual([fix.text, otherFix.text], ["2027-03-04", "2027-04-03"]);
  });

  it("names the cause where there is no answer", () => {
    assert.match(errorOf(dated("2026-12-20")).message, /in the past: 2 days before/);
    assert.match(errorOf(dated("2027-02-30")).message, /real date/);
    assert.match(errorOf("bs(S=100, K=2027-03-19)").message, /is a date/);
    assert.match(errorOf(atm("b=3%")).message, /cost of carry/);
    for (const twice of ["days=30, T=1", "days=30, months=1", "put, is_call=1", "is_put=1, is_call=1"])
      assert.equal(errorOf(atm(twice)).code, "conflicting-arguments");
  });

  const mended = [
    ["delta(S=100, K=100)", "bs(S=100, K=100).delta"],
    ['bs(100, 100)["delta"]', "bs(100, 100).delta"],
    ["bs(100, 100)$delta", "bs(100, 100).delta"],
    ["bs(S=100 K=100 T=1)", atm("T=1")],
    ["bs(S=$100; K=$100; vol=0,2", atm("vol=0.2")],
    ["bs(S=45k, K=45K)", "bs(S=45e3, K=45e3)"],
    ["bs(price=100, K=100)", "bs(S=100, K=100)"],
    ["black76(100, 100)", "black76(F=100, K=100)"],
    ["put(100, 100, type=call)", "bs(100, 100, type=call)"],
    ["x = bs(100, 100) # a call", " bs(100, 100) "],
    ["iv(price=10, S=100, K=100, r=5)", "iv(price=10, S=100, K=100, r=5%)"],
    [atm('T="3m"'), atm("T=3m")],
    [atm("days=30d"), atm("days=30")],
    [atm("putt"), atm("put")],
    [dated("2027-03-19T16:00"), dated("2027-03-19")],
  ];
  for (const [source, expected] of mended) {
    it(`mends ${source}`, () => {
      const { fix } = analyse(source).error;
      assert.equal(fix && applied(source, fix), expected);
    });
  }
});

describe("slips", () => {
  // As written, the same value with no doubt about it, and with the fix.
  const slips = [
    [atm("T=30d/365"), atm("T=30/365/365"), atm("T=30d")],
    [atm("T=21d/252"), atm("T=21/365/252"), atm("T=21/252")],
    [atm("T=14"), atm("T=14y"), atm("T=14d")],
    [atm("days=30/365"), atm("T=30/365/365"), atm("T=30/365")],
    [atm("dividend=0.50"), atm("q=50%"), atm('dividends="0.5@183d"')],
    [atm("r=0.5"), atm("r=50%"), atm("r=0.5%")],
    [atm("σ=20%/100"), atm("σ=0.002"), atm("σ=20%")],
    [atm("σ=0.2%"), atm("σ=0.002"), atm("σ=20%")],
    ["bs(S=100, K=110%)", "bs(S=100, K=1.1)", "bs(S=100, K=110%*100)"],
    ["bs(S=100+10%, K=100)", "bs(S=100.1, K=100)", "bs(S=100*(1+10%), K=100)"],
    ["100-10%", "99.9", "100*(1-10%)"],
    ["cev(100, 100, beta=0.5)", "cev(100, 100, exponent=0.25)", "cev(100, 100, exponent=0.5)"],
    [dated("3/19/27"), atm("T=3 / 19 / 27"), dated("2027-03-19")],
    [dated("3/19"), atm("T=3 / 19"), dated("2027-03-19")],
    [dated("3/2027"), atm("T=3 / 2027"), dated("2027-03-19")],
  ];
  for (const [source, same, fixed] of slips) {
    it(`keeps the value of ${source}, and offers ${fixed}`, () => {
      const { value, warnings }: any = analyse(source);
      assertClose(value, valueOf(same));
      assert.equal(warnings[0].code, "likely-slip");
      assert.equal(applied(source, warnings[0].fix), fixed);
      for (const clear of [same, fixed]) assert.deepEqual(resultOf(clear).warnings, []);
    });
  }

  it("leaves alone what is usual", () => {
    const usual = ["T=10", "T=1y/12", "T=1/12", "T=7/365", "r=0.05+1%", "r=0.15", "r=0..0.5"].map(atm);
    for (const source of [...usual, "bachelier(F=3%, K=3.5%, σ=80bp)", "1+5%", "cev(100, 100, β=1)"])
      assert.deepEqual(resultOf(source).warnings, [], source);
  });

  it("names a worksheet's arguments that are out of place", () => {
    const call = "bs(S, K, sigma, T)";
    const { warnings } = lastOf("S = 100", "K = 100", "sigma = 0.3", "T = 0.1", call);
    assert.equal(applied(call, warnings[0].fix), "bs(S, K, σ=sigma, T=T)");
    assert.deepEqual(lastOf("x = 90", "K = 100", "bs(x, K)").warnings, []);
  });

  it("sees a slip, or a unit, through a name", () => {
    assert.equal(lastOf("T = 14", "bs(100, 100, T)").warnings[0].fix.text, "T/365");
    assert.equal(lastOf("T = 30d", "bs(100, 100, T/365)").warnings[0].fix.text, "T");
    assert.deepEqual(lastOf("T = 30y", "bs(100, 100, T)").warnings, []);
  });
});

describe("other libraries' names", () => {
  it("leave a worksheet's own their meaning", () => {
    assertClose(lastOf("put = put(100, 100)", "iv(put, 100, 100, type=put)").value, 0.2);
    assert.equal(lastOf("N = 2", "call = 3", "N * call * N(0)").value, 3);
    assert.equal(lastOf("call(S, K) = max(S - K, 0)", "call(110, 100)").value, 10);
    assert.equal(lastOf("call = 3", "bs(S=100, K=100, call)").error.code, "syntax");
    assertClose(lastOf("kind = put", "bs(S=100, K=100, kind)").value, PUT);
    assertClose(
      lastOf("expiry = 3/19/2027", "now = 2026-12-22", "bs(100, 100, expiry, today=now)").value,
      IN_87_DAYS,
    );
  });

  it("are not ours in a source file, and are not taught", () => {
    const labels = ["", "bs("].flatMap((before) =>
      complete({ before, after: "", names: [] }).suggestions.map(({ label }) => label),
    );
    for (const name of ["call", "put", "N", "black_scholes", "implied_vol", "volatility", "dte"]) {
      assert.equal(findFunction(name), undefined);
      assert.ok(!labels.includes(name), name);
    }
  });

  it("are drawn in the playground", () => {
    for (const view of ["grid", "model"] as const) {
      for (const source of [dated("[2027-03-19, 2027-06-18]"), "put(S=100, K=0..200, dte=87).price"])
        assert.equal(answer({ scene: { view, source, options: {} }, edits: [] }).fault, undefined);
    }
  });

  it("survive an edit in the playground", () => {
    const edited = (source, control, text) => applyEdit({ source } as any, { control, text }).source;
    assertClose(valueOf(edited("bs_put(S=90, K=100)", "0.S", "100")), PUT);
    assertClose(valueOf(edited("bs(S=90, K=100, dte=87)", "0.S", "100")), IN_87_DAYS);
    assertClose(valueOf(edited(atm("is_call=False, days=87"), "0.type", "call")), IN_87_DAYS);
  });
});
