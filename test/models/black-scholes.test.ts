import assert from "node:assert/strict";
import { blackScholes, blackScholesGreeks } from "../../src/models/black-scholes/price";
import { floors, reference } from "../tables";
import { assertClose, assertFiniteOrRefused, contracts, extremeContracts, forAll } from "./contracts";

const spot = (o) => o.S * Math.exp(-o.q * o.T);
const strike = (o) => o.K * Math.exp(-o.r * o.T);
const plain = { type: "call", S: 100, K: 100, T: 1, r: 0, q: 0, sigma: 0.2 };

describe("blackScholes", () => {
  it("is within 2 floors on every reference row", () => {
    for (const row of reference("bs")) {
      const error = floors(blackScholes(row), row.price, row.floor);
      assert.ok(error <= 2, `${error} floors at ${JSON.stringify(row)}`);
    }
  });

  it("gives the intrinsic value at T = 0 and σ = 0", () => {
    assert.equal(blackScholes({ ...plain, S: 110, r: 0.05, T: 0 }), 10);
    assert.equal(blackScholes({ ...plain, S: 110, type: "put", T: 0 }), 0);
    assert.equal(blackScholes({ ...plain, T: 0 }), 0);
    assertClose(blackScholes({ ...plain, r: 0.05, sigma: 0 }), -100 * Math.expm1(-0.05), 2e-15);
  });

  it("keeps its digits at the money as σ vanishes", () => {
    assertClose(blackScholes({ ...plain, sigma: 1e-12 }), 1e-10 / Math.sqrt(2 * Math.PI), 2e-26);
  });

  it("reaches its upper bound exactly as σ grows", () => {
    forAll(contracts, (o) => {
      assert.equal(blackScholes({ ...o, r: 0, q: 0, sigma: 1e5 }), o.type === "call" ? o.S : o.K);
    });
  });

  it("keeps parity and the bounds", () => {
    forAll(contracts, (o) => {
      const [call, put] = ["call", "put"].map((type) => blackScholes({ ...o, type }));
      const rounding = 4 * Number.EPSILON * Math.max(spot(o), strike(o));
      assertClose(call - put, spot(o) - strike(o), rounding);
      assert.ok(call >= 0 && call <= spot(o) * (1 + 1e-15));
      assert.ok(put >= 0 && put <= strike(o) * (1 + 1e-15));
    });
  });

  it("rises with σ, and is monotone and convex in K", () => {
    forAll(contracts, (o) => {
      const price = blackScholes(o);
      const step = 0.01 * o.K * o.sigma * Math.sqrt(o.T);
      const [left, right] = [o.K - step, o.K + step].map((K) => blackScholes({ ...o, K }));
      const rounding = 1e-15 * (price + o.K * Math.abs(blackScholesGreeks.dual_delta(o)));
      assert.ok(blackScholes({ ...o, sigma: o.sigma * 1.001 }) >= price - rounding);
      assert.ok((o.type === "call" ? left - right : right - left) >= -rounding);
      assert.ok(left + right - 2 * price >= -4 * rounding);
    });
  });

  it("scales with S and K", () => {
    forAll(contracts, (o) => {
      const scale = 2 ** 300;
      assertClose(blackScholes({ ...o, S: o.S * scale, K: o.K * scale }) / scale, blackScholes(o), 1e-300);
    });
  });

  it("is continuous across each switch of algorithm", () => {
    const switches = [
      ...[100, 103, 150].map((K) => [{ K, sigma: 0.1 }, "sigma"]), // the series in t
      ...[0, 0.5, 4].map((x) => [{ K: 100 * Math.exp(x), sigma: 0.5 + Math.sqrt(0.25 + 2 * x) }, "sigma"]), // 1 - c
      [{ K: 100 - 1e-13, sigma: 3.289707253902945 }, "sigma"], // c = 0.9
      [{ K: 90, r: 0.125 }, "r"], // the series for discounting
      [{ K: 70, q: 0.125 }, "q"],
      [{ K: 100 }, "K"], // in and out of the money
    ];
    for (const [inputs, name] of switches) {
      const o = { ...plain, ...inputs };
      const [below, above] = [1 - 4e-15, 1 + 4e-15].map((by) => blackScholes({ ...o, [name]: o[name] * by }));
      assertClose(below / above, 1, 2e-13);
    }
  });

  it("gives a finite price and Greeks, or a DomainError, for any finite input", () => {
    forAll(
      extremeContracts,
      (o) => {
        assertFiniteOrRefused(() => blackScholes(o), 0);
        for (const greek of Object.values(blackScholesGreeks)) assertFiniteOrRefused(() => greek(o));
      },
      5000,
    );
  });
});

describe("blackScholesGreeks", () => {
  const all = (o) => Object.fromEntries(Object.entries(blackScholesGreeks).map(([name, f]) => [name, f(o)]));
  const none = { delta: 0, gamma: 0, vega: 0, theta: 0, rho: 0, vanna: 0, volga: 0, dual_delta: 0 };

  it("agrees with the oracle's price, differentiated at 70 digits", () => {
    const expected = {
      call: {
        delta: 0.43369269644195296,
        gamma: 0.014956693663091597,
        vega: 33.652560741956094,
        theta: -7.668791805901301,
        rho: 27.08497575590982,
        vanna: 0.5312626553390823,
        volga: 6.917071613622541,
        dual_delta: -0.3283027364352705,
      },
      put: {
        delta: -0.5514192431611097,
        gamma: 0.014956693663091597,
        vega: 33.652560741956094,
        theta: -4.341446387642906,
        rho: -52.378563706057975,
        vanna: 0.5312626553390823,
        volga: 6.917071613622541,
        dual_delta: 0.6348916812855513,
      },
    };
    for (const type of ["call", "put"]) {
      const greeks = all({ type, S: 100, K: 110, T: 0.75, r: 0.05, q: 0.02, sigma: 0.3 });
      for (const name in greeks) assertClose(greeks[name] / expected[type][name], 1, 5e-15);
    }
  });

  it("gives the limits away from the money at T = 0 and σ = 0", () => {
    assert.deepEqual(all({ ...plain, K: 120, T: 0 }), none);
    assert.deepEqual(all({ ...plain, K: 80, T: 0, r: 0.25 }), {
      ...none,
      delta: 1,
      theta: -20,
      dual_delta: -1,
    });
    assert.deepEqual(all({ ...plain, type: "put", K: 120, sigma: 0 }), {
      ...none,
      delta: -1,
      rho: -120,
      dual_delta: 1,
    });
  });

  it("gives the finite limits at the money, and refuses the infinite ones", () => {
    const { gamma, ...finite } = blackScholesGreeks;
    for (const greek of Object.values(finite)) {
      assertClose(greek({ ...plain, sigma: 0 }), greek({ ...plain, sigma: 1e-12 }), 1e-9);
    }
    assert.throws(() => gamma({ ...plain, sigma: 0 }), { message: /gamma is infinite/, parameter: "sigma" });
    assert.throws(() => finite.theta({ ...plain, T: 0 }), { message: /theta is infinite/, parameter: "T" });
  });
});
