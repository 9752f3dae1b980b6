import assert from "node:assert/strict";
import { blackScholes } from "../../../src/models/black-scholes/price";
import { cevPrice } from "../../../src/models/cev/price";
import { floors, reference } from "../../tables";
import { assertClose, assertFiniteOrRefused, contracts, forAll } from "../contracts";
import { cevContracts, example, extremeCevContracts, spot, strike } from "./inputs";

const rounding = (o) => 1e-14 * (spot(o) + strike(o));

function assertWithinFloors(row) {
  const error = floors(cevPrice(row), row.price, row.floor);
  assert.ok(error <= 16, `${error} floors at ${JSON.stringify(row)}`);
}

describe("cevPrice", () => {
  it("is within 16 floors on every reference row", () => {
    reference("cev").forEach(assertWithinFloors);
  });

  it("is within 16 floors of the oracle at a steep β, also where x or y underflows", () => {
    for (const [type, K, T, r, q, sigma, beta, price, floor] of [
      ["put", 90, 4 / 365, 0.05, 0, 0.2, -80, 0.41865066168861076, 1.7e-15],
      ["call", 102, 4 / 365, 0.05, 0, 0.2, -80, 0.05159168908711598, 1.2e-13],
      ["put", 20, 1, 0.05, 0, 0.2, -1000, 0.10262129182142667, 7.7e-16],
      ["call", 500, 1, 0.05, 0, 0.2, 1000, 5.391599951120303, 8.5e-16],
      ["put", 22, 30, 0, 0.05, 0.2, -1000, 17.11760343570296, 6.3e-16],
    ]) {
      assertWithinFloors({ type, S: 100, K, T, r, q, sigma, beta, price, floor });
    }
  });

  it("gives known values", () => {
    assertClose(cevPrice(example), 1.993520607037812, 4e-15);
    assertClose(cevPrice({ ...example, sigma: 0.4 }), 5.077535665, 5e-10);
    assertClose(cevPrice({ ...example, q: 0.02, sigma: 0.5, beta: 5 }), 7.38107957775, 5e-12);
    assertClose(cevPrice({ ...example, S: 100, K: 105, r: 0, beta: 1.9999 }), 5.9055838396769, 1e-13);
  });

  it("gives the intrinsic value at T = 0 and σ = 0", () => {
    assert.equal(cevPrice({ ...example, type: "put", T: 0 }), 5);
    assert.equal(cevPrice({ ...example, T: 0 }), 0);
    assertClose(cevPrice({ ...example, K: 40, sigma: 0 }), -40 * Math.expm1(-0.05), 1e-15);
  });

  it("keeps its digits at the money as σ vanishes", () => {
    for (const sigma of [1e-9, 1e-29, 1e-31, 1e-200]) {
      assertClose(cevPrice({ ...example, K: 40, r: 0, sigma }) / sigma, 40 / Math.sqrt(2 * Math.PI), 2e-14);
    }
  });

  it("keeps parity and the bounds of any option", () => {
    forAll(cevContracts, (o) => {
      const [call, put] = ["call", "put"].map((type) => cevPrice({ ...o, type }));
      assertClose(call - put, spot(o) - strike(o), rounding(o));
      assert.ok(call >= 0 && call <= spot(o) + rounding(o));
      assert.ok(put >= 0 && put <= strike(o) + rounding(o));
    });
  });

  it("rises with σ", () => {
    forAll(cevContracts, (o) => {
      assert.ok(cevPrice({ ...o, sigma: o.sigma * 1.01 }) >= cevPrice(o) * (1 - 1e-14));
    });
  });

  it("is monotone and convex in K", () => {
    forAll(cevContracts, (o) => {
      const step = o.K * Math.min(0.5, 0.1 * o.sigma * Math.sqrt(o.T));
      const [low, middle, high] = [-step, 0, step].map((shift) => cevPrice({ ...o, K: o.K + shift }));
      assert.ok((o.type === "call" ? low - high : high - low) >= -1e-14 * middle);
      assert.ok(low + high >= 2 * middle * (1 - 1e-11));
    });
  });

  it("scales with S and K together", () => {
    forAll(cevContracts, (o) => {
      assertClose(cevPrice({ ...o, S: o.S * 1e100, K: o.K * 1e100 }) / 1e100, cevPrice(o), rounding(o));
    });
  });

  it("passes smoothly through Black-Scholes at β = 2", () => {
    forAll(contracts, (o) => {
      const price = blackScholes(o);
      assert.equal(cevPrice({ ...o, beta: 2 }), price);
      for (const step of [2 ** -51, 2 ** -40]) {
        const mean = (cevPrice({ ...o, beta: 2 - step }) + cevPrice({ ...o, beta: 2 + step })) / 2;
        assertClose(mean, price, 2e-12 * price + 1e-300);
      }
    });
  });

  it("is finite or refused at any size", () => {
    forAll(extremeCevContracts, (o) => assertFiniteOrRefused(() => cevPrice(o), 0), 5000);
  });

  it("is never refused for the size of σ, β or K alone", () => {
    forAll(extremeCevContracts, ({ sigma, beta, K }) => {
      const price = cevPrice({ ...example, sigma, beta: Math.max(-1e6, Math.min(beta, 1e6)), K });
      assert.ok(price >= 0 && price <= example.S * (1 + 1e-15));
    });
  });
});
