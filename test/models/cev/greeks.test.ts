import assert from "node:assert/strict";
import { blackScholesGreeks } from "../../../src/models/black-scholes/price";
import { cevGreeks } from "../../../src/models/cev/greeks";
import { cevPrice } from "../../../src/models/cev/price";
import { reference } from "../../tables";
import { assertClose, assertFiniteOrRefused, contracts, forAll } from "../contracts";
import { cevContracts, example, extremeCevContracts } from "./inputs";

const names = Object.keys(cevGreeks);

describe("cevGreeks", () => {
  it("are within 1e-9 relative on every reference row", () => {
    for (const row of reference("cev-greeks")) {
      for (const name of names) assertClose(cevGreeks[name](row), row[name], 1e-9 * Math.abs(row[name]));
    }
  });

  it("satisfy the pricing equation", () => {
    forAll(cevContracts, (o) => {
      const terms = [
        cevGreeks.theta(o),
        (o.r - o.q) * o.S * cevGreeks.delta(o),
        0.5 * (o.sigma * o.S) ** 2 * cevGreeks.gamma(o),
        -o.r * cevPrice(o),
      ];
      const size = Math.max(...terms.map(Math.abs));
      assertClose(terms[0] + terms[1] + terms[2] + terms[3], 0, 1e-9 * size + 1e-280);
    });
  });

  it("are the price's slopes where x and y underflow", () => {
    const o = { type: "put", S: 100, K: 22, T: 30, r: 0, q: 0.05, sigma: 0.2, beta: -1000 };
    const slope = (name) =>
      (cevPrice({ ...o, [name]: o[name] + 1e-6 }) - cevPrice({ ...o, [name]: o[name] - 1e-6 })) / 2e-6;
    assertClose(cevGreeks.vega(o), slope("sigma"), 1e-7);
    assertClose(cevGreeks.theta(o), -slope("T"), 1e-7);
    assertClose(cevGreeks.rho(o), slope("r"), 1e-5);
  });

  it("meet Black-Scholes's from both sides of β = 2", () => {
    forAll(contracts, (o) => {
      for (const name of names) {
        const expected = blackScholesGreeks[name](o);
        for (const beta of [2 - 1e-15, 2 + 1e-15]) {
          assertClose(cevGreeks[name]({ ...o, beta }), expected, 1e-9 * Math.abs(expected) + 1e-280);
        }
      }
    });
  });

  it("are the payoff's at expiry", () => {
    assert.equal(cevGreeks.delta({ ...example, type: "put", T: 0 }), -1);
    assert.equal(cevGreeks.gamma({ ...example, T: 0 }), 0);
  });

  it("are finite or refused at any size", () => {
    forAll(extremeCevContracts, (o) => {
      for (const name of names) assertFiniteOrRefused(() => cevGreeks[name](o));
    });
  });
});
