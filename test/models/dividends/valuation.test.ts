import assert from "node:assert/strict";
import fc from "fast-check";
import { americanPrice } from "../../../src/models/american/valuation";
import { cevGreeks } from "../../../src/models/cev/greeks";
import { cevPrice } from "../../../src/models/cev/price";
import { dividendValuation } from "../../../src/models/dividends/valuation";
import { normalPdf } from "../../../src/numerics/normal";
import { positiveRoot } from "../../../src/numerics/roots";
import { assertNear } from "../../near";
import { reference } from "../../tables";
import { anySize, assertFiniteOrRefused, between, extremeContracts, forAll } from "../contracts";
import { example, payers, paying, vanishing } from "./inputs";

const american = (o, dividends) => dividendValuation(o, dividends, true).price;
const european = (o, dividends) => dividendValuation(o, dividends, false).price;
const call = { ...example, type: "call" };
const TOLERANCE = 1e-6 * example.K;

const rows = reference("american").map((row) => ({
  ...row,
  T: row.days / 365,
  dividends: [...row.dividends.matchAll(/(\S+)@(\d+)d/g)].map(([, amount, days]) => ({
    amount: Number(amount),
    time: days / 365,
  })),
}));

function assertMatches(row, dividends) {
  const { price, delta } = dividendValuation(row, dividends, row.exercise === "american");
  assertNear(price, row.price, 1e-6 * row.K + row.uncertainty);
  assertNear(delta, row.delta, 1e-4);
}

/** The present value of f(the spot at `time`) under Black-Scholes, by a fine trapezoid rule. */
function expectation({ S, r, q, sigma }, time, f) {
  let sum = 0;
  for (let z = -7; z < 7; z += 0.002)
    sum += normalPdf(z) * f(S * Math.exp((r - q - sigma ** 2 / 2) * time + sigma * Math.sqrt(time) * z));
  return 0.002 * sum * Math.exp(-r * time);
}

describe("dividendValuation", () => {
  it("is within 1e-6·K, and its delta within 1e-4, on every reference row with dividends", () => {
    const paid = rows.filter((row) => row.dividends.length > 0);
    assert.equal(paid.length, 40);
    for (const row of paid) assertMatches(row, row.dividends);
  });

  it("gives the reference rows of up to two years without dividends, when one vanishes", () => {
    for (const row of rows) if (row.dividends.length === 0 && row.T <= 2) assertMatches(row, vanishing(row));
  });

  it("gives the publicly reported price of a call with a dividend on its last day but one", () => {
    const o = { ...call, S: 2900, K: 2800, T: 28 / 365, r: 0, sigma: 0.2 };
    assertNear(american(o, paying(40, 27 / 365)), 124.303, 5e-4);
  });

  it("gives the European formulas when the dividend vanishes", () => {
    const check = ({ o }) => {
      const { price, delta, gamma } = dividendValuation(o, vanishing(o), false);
      assertNear(price, cevPrice(o), 1e-6 * o.K);
      assertNear(delta, cevGreeks.delta(o), 1e-5);
      assertNear(gamma, cevGreeks.gamma(o), 1e-4 / (o.S * o.sigma * Math.sqrt(o.T)));
    };
    forAll(payers, check, 60);
  });

  it("agrees with the integral over one dividend, also one above the spot (Haug, Haug and Lewis, 2003)", () => {
    for (const amount of [0.5, 7, 50, 100, 150]) {
      for (const o of [example, call]) {
        const held = (S) => cevPrice({ ...o, S: Math.max(S - amount, 1e-12), T: 0.6 });
        const dividends = paying(amount, 0.4);
        assertNear(european(o, dividends), expectation(o, 0.4, held), TOLERANCE);
        const best = (S) => Math.max(held(S), S - o.K);
        if (o === call) assertNear(american(o, dividends), expectation(o, 0.4, best), TOLERANCE);
      }
    }
  });

  it("holds an American put until a large dividend, and then has the price without dividends", () => {
    for (const amount of [20, 70, 110]) {
      const after = (S) => americanPrice({ ...example, S: Math.max(S - amount, 1e-9), T: 0.6 });
      assertNear(american(example, paying(amount, 0.4)), expectation(example, 0.4, after), TOLERANCE);
    }
  });

  it("pays a put its strike once a dividend has taken the whole spot", () => {
    const dividends = paying(1e4, 0.1, 0.5);
    assertNear(european(example, dividends), 100 * Math.exp(-0.05), TOLERANCE);
    assertNear(american(example, dividends), 100 * Math.exp(-0.005), TOLERANCE);
    assertNear(european(call, dividends), 0, TOLERANCE);
  });

  it("drops the spot before the payoff for a dividend at expiry, which an American call escapes", () => {
    for (const beta of [2, 0.5, -3]) {
      const at = (o, K) => cevPrice({ ...o, K, beta });
      const dividends = paying(3, 1);
      assertNear(european({ ...call, beta }, dividends), at(call, 103), TOLERANCE);
      assertNear(european({ ...example, beta }, dividends), at(example, 103) - at(example, 3), TOLERANCE);
      assertNear(american({ ...call, beta }, dividends), at(call, 100), TOLERANCE);
    }
  });

  it("holds δ fixed through a drop", () => {
    const dropped = { ...example, beta: 0, S: 80, sigma: (0.3 * 100) / 80 };
    assertNear(european({ ...example, beta: 0 }, paying(20, 1e-10)), cevPrice(dropped), TOLERANCE);
  });

  it("adds up dividends on one date", () => {
    assert.equal(american(example, paying(1, 0.5, 0.5)), american(example, paying(2, 0.5)));
  });

  it("is never below the European price or the payoff", () => {
    const check = ({ o, dividends }) => {
      const price = american(o, dividends);
      assert.ok(price >= european(o, dividends) - 1e-12 * o.K);
      assert.ok(price >= Math.max(o.type === "call" ? o.S - o.K : o.K - o.S, 0));
    };
    forAll(payers, check, 60);
  });

  const forwardLessStrike = ({ S, K, T, r, q }, dividends) =>
    dividends.reduce(
      (sum, { amount, time }) => sum - amount * Math.exp(-r * time - q * (T - time)),
      S * Math.exp(-q * T) - K * Math.exp(-r * T),
    );
  const callLessPut = (o, dividends) =>
    european({ ...o, type: "call" }, dividends) - european({ ...o, type: "put" }, dividends);

  it("keeps put-call parity where the spot cannot fall below a dividend", () => {
    const check = ({ o, dividends }) => {
      const calm = { ...o, beta: 2, sigma: o.sigma / 2 };
      assertNear(callLessPut(calm, dividends), forwardLessStrike(calm, dividends), 1e-6 * o.K);
    };
    forAll(payers, check, 60);
  });

  it("keeps parity through a dividend every day", () => {
    const daily = paying(0.01, ...Array.from({ length: 365 }, (_, day) => (day + 1) / 365));
    assertNear(callLessPut(example, daily), forwardLessStrike(example, daily), TOLERANCE);
    assert.ok(american(example, daily) > european(example, daily));
  });

  it("is the best of the certain payoffs when σ is 0", () => {
    const still = { ...example, sigma: 0 };
    const after = (100 * Math.exp(0.025) - 10) * Math.exp(-0.025);
    assertNear(american(still, paying(10, 0.5)), 100 * Math.exp(-0.025) - after, TOLERANCE);
    assertNear(european(still, paying(10, 0.5)), 100 * Math.exp(-0.05) - after, TOLERANCE);
    assertNear(
      american({ ...still, type: "call" }, paying(10, 0.5)),
      100 - 100 * Math.exp(-0.025),
      TOLERANCE,
    );
  });

  it("nears the perpetual put (Merton, 1973) over centuries", () => {
    const power = (2 * example.r) / example.sigma ** 2;
    const boundary = (100 * power) / (1 + power);
    for (const T of [300, 1e4])
      assertNear(
        american({ ...example, T }, paying(1e-12, 200)),
        (100 - boundary) * (boundary / 100) ** power,
        2e-4 * example.K,
      );
  });

  it("is so smooth in σ, r and T that central differences hardly depend on their step", () => {
    const check = ({ o, dividends }) => {
      const later = (h) => dividends.map(({ amount, time }) => ({ amount, time: time * (1 + h) }));
      for (const moved of [
        (h) => american({ ...o, sigma: o.sigma + h }, dividends),
        (h) => american({ ...o, r: o.r + h }, dividends),
        (h) => american({ ...o, T: o.T * (1 + h) }, later(h)),
      ]) {
        const slope = (h) => (moved(h) - moved(-h)) / (2 * h);
        assertNear(slope(1e-7), slope(1e-4), 5e-4 * o.K);
      }
    };
    forAll(payers, check, 10);
  });

  it("lets a root finder reprice to 1e-9·K", () => {
    const check = ({ o, dividends }) => {
      const quote = american(o, dividends) + 0.01;
      const gap = (sigma) => american({ ...o, sigma }, dividends) - quote;
      assertNear(gap(positiveRoot(gap, 0.3)), 0, 1e-9 * o.K);
    };
    forAll(payers, check, 10);
  });

  it("is finite, or refused, for any input", () => {
    const inputs = fc.tuple(extremeContracts, between(-20, 8), anySize, between(1e-9, 1), fc.boolean());
    const check = ([contract, beta, amount, share, isAmerican]) => {
      const time = share * contract.T;
      if (time === 0) return;
      assertFiniteOrRefused(
        () => dividendValuation({ ...contract, beta }, paying(amount, time), isAmerican).price,
        0,
      );
    };
    forAll(inputs, check, 60);
  });
});
