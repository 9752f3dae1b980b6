import assert from "node:assert/strict";
import { blackScholes } from "../../../src/models/black-scholes/price";
import { cevDensity } from "../../../src/models/cev/distribution";
import { cevImpliedVolatility, cevSmile } from "../../../src/models/cev/implied";
import { matchVariance } from "../../../src/models/cev/matching";
import { cevMethods } from "../../../src/models/cev/methods";
import { normalCdf as N, normalPdf as n } from "../../../src/numerics/normal";
import { assertClose } from "../../language/expressions";
import { reference } from "../../tables";

const base = { type: "call", S: 40, K: 45, T: 1, r: 0.05, q: 0, sigma: 0.4, beta: 1 };
const rows = reference("cev").filter(({ regime }) => regime === "market" || regime === "above-2");

describe("the named CEV methods", () => {
  for (const [method, least] of Object.entries({ series: 150, schroder: 150, "closed-form": 40 })) {
    it(`${method} matches the reference table wherever it answers`, () => {
      const answered = rows.filter((row) => {
        try {
          assert.ok(Math.abs(cevMethods[method](row) - row.price) < 1e-9 * Math.max(row.S, row.K));
          return true;
        } catch (error) {
          if (error.name !== "DomainError") throw error;
          return false;
        }
      });
      assert.ok(answered.length >= least, `${answered.length} rows`);
    });
  }

  it("closed-form is Cox and Ross's formula at β = 0", () => {
    const { S, K, T, r, sigma } = base;
    const strike = K * Math.exp(-r * T);
    const v = sigma * S * Math.sqrt((1 - Math.exp(-2 * r * T)) / (2 * r));
    const [y1, y2] = [(S - strike) / v, (-S - strike) / v];
    const expected = (S - strike) * N(y1) + (S + strike) * N(y2) + v * (n(y1) - n(y2));
    assertClose(cevMethods["closed-form"]({ ...base, beta: 0 }), expected);
  });

  it("interpolation and hagan-woodward meet Black-Scholes at β = 2", () => {
    for (const method of ["interpolation", "hagan-woodward"]) {
      assertClose(cevMethods[method]({ ...base, beta: 2 }), blackScholes(base));
    }
  });

  it("the approximations are near the true price without being it, and keep parity", () => {
    for (const method of ["sankaran", "cox", "interpolation", "hagan-woodward"]) {
      const call = cevMethods[method](base);
      const miss = Math.abs(call - 5.077535665);
      assert.ok(miss > 1e-7 && miss < 0.01 * call, `${method} misses by ${miss}`);
      assertClose(call - cevMethods[method]({ ...base, type: "put" }), 40 - 45 * Math.exp(-0.05), 1e-11);
    }
  });

  it("refuse a β outside their domain", () => {
    for (const [method, beta] of Object.entries({
      series: 3,
      "closed-form": 1,
      interpolation: -1,
      cox: 0.5,
    })) {
      assert.throws(() => cevMethods[method]({ ...base, beta }), {
        code: "out-of-domain",
        parameter: "beta",
      });
    }
  });
});

describe("matching the variance", () => {
  for (const [beta, sigma] of [
    [-6, 0.3],
    [0.5, 0.1],
    [0.5, 0.6],
    [1.5, 0.3],
    [1.999, 0.3],
  ]) {
    it(`gives a density with the lognormal's second moment at β = ${beta}, σ = ${sigma}`, () => {
      const matched = { ...base, beta, sigma: matchVariance({ ...base, beta, sigma }, false) };
      let moment = 0;
      for (let u = -6; u < 8; u += 0.002)
        moment += 0.002 * Math.exp(3 * u) * cevDensity({ ...matched, K: Math.exp(u) });
      assertClose(moment, 40 ** 2 * Math.exp(0.1 + sigma ** 2), 1e-9);
    });
  }
});

describe("volatilities implied under CEV", () => {
  it("recover σ from every reference price with time value", () => {
    for (const row of reference("cev")) {
      const forward = row.S * Math.exp(-row.q * row.T) - row.K * Math.exp(-row.r * row.T);
      const timeValue = row.price - Math.max(row.type === "call" ? forward : -forward, 0);
      const room = Math.min(row.S * Math.exp(-row.q * row.T), row.K * Math.exp(-row.r * row.T)) - timeValue;
      if (Math.min(timeValue, room) > 1e-4 * row.price)
        assertClose(cevImpliedVolatility(row), row.sigma, 1e-7);
    }
  });

  it("make a flat smile at β = 2, deep in the money too", () => {
    for (const K of [1, 45, 900]) assertClose(cevSmile({ ...base, K, beta: 2 }), 0.4);
  });
});
