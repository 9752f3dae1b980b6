import assert from "node:assert/strict";
import fc from "fast-check";
import { blackScholes, blackScholesGreeks } from "../../../src/models/black-scholes/price";
import { impliedVolatility } from "../../../src/models/implied-volatility/exact";
import { floors, reference } from "../../tables";
import {
  anySizeOrZero,
  assertClose,
  assertFiniteOrRefused,
  contracts,
  extremeContracts,
  forAll,
} from "../contracts";

const fund = { type: "call", price: 11.73, S: 85.37, K: 75, T: 0.6767, r: 0.043, q: 0 };

/** The round trip may lose only what rounding the price, S and K costs through vega. */
function assertInverts(o) {
  const price = blackScholes(o);
  const rounding = Number.EPSILON * (price + o.S * Math.abs(blackScholesGreeks.delta(o)));
  const tolerance = 6 * (Number.EPSILON * o.sigma + rounding / blackScholesGreeks.vega(o));
  if (price > 1e-290 && tolerance < 1e-4 * o.sigma)
    assertClose(impliedVolatility({ ...o, price }), o.sigma, tolerance);
}

describe("impliedVolatility", () => {
  it("is within 2 floors on every reference row", () => {
    for (const row of reference("iv")) {
      const error = floors(impliedVolatility(row), row.iv, row.floor);
      assert.ok(error <= 2, `${error} floors at ${JSON.stringify(row)}`);
    }
  });

  it("agrees with MATLAB's example for blsimpv", () => {
    assertClose(
      impliedVolatility({ type: "call", price: 5, S: 90, K: 95, T: 0.25, r: 0.03, q: 0.05 }),
      0.405402768219,
      1e-12,
    );
  });

  it("inverts blackScholes", () => forAll(contracts, assertInverts, 3000));

  it("inverts it over the whole plane of moneyness and σ√T, through every switch of algorithm", () => {
    for (const x of [0, 1e-12, 1e-6, 1e-3, 0.1, 0.5, 2, 10, 50, 600]) {
      for (let sigma = 1e-9; sigma < 60; sigma *= sigma < 0.05 ? 1.2 : 1.005) {
        assertInverts({ type: "call", S: 1, K: Math.exp(x), T: 1, r: 0, q: 0, sigma });
      }
    }
  });

  it("gives 0 at the intrinsic value, however that was rounded", () => {
    forAll(contracts, (o) => {
      const gap = o.S * Math.exp(-o.q * o.T) - o.K * Math.exp(-o.r * o.T);
      assert.equal(impliedVolatility({ ...o, price: blackScholes({ ...o, sigma: 0 }) }), 0);
      assert.equal(impliedVolatility({ ...o, price: Math.max(o.type === "call" ? gap : -gap, 0) }), 0);
    });
  });

  it("names the lower bound and the remedy", () => {
    assert.throws(() => impliedVolatility(fund), {
      code: "no-solution",
      parameter: "price",
      message:
        "No volatility gives 11.73: this call is worth at least 12.5209. A dividend yield q would lower that bound.",
    });
    assertClose(impliedVolatility({ ...fund, q: 0.04 }), 0.19738890840352, 1e-13);
    assert.throws(
      () => impliedVolatility({ ...fund, type: "put", K: 100, r: 0 }),
      /at least 14.63\. A higher rate/,
    );
    assert.throws(() => impliedVolatility({ ...fund, K: 100, price: -1 }), /at least 0\. Check the sign/);
  });

  it("shows more digits where six would hide that the price is too low", () => {
    assert.throws(() => impliedVolatility({ ...fund, S: 85.00001, r: 0, price: 10 }), /at least 10\.00001\./);
  });

  it("names the upper bound", () => {
    assert.throws(() => impliedVolatility({ ...fund, price: 85.37 }), /less than 85.37, the discounted spot/);
    assert.throws(
      () => impliedVolatility({ ...fund, type: "put", price: 80 }),
      /72.8491, the discounted strike/,
    );
  });

  it("refuses T = 0", () => {
    assert.throws(() => impliedVolatility({ ...fund, T: 0 }), { code: "out-of-domain", parameter: "T" });
  });

  it("gives a finite σ or a DomainError for any finite input", () => {
    forAll(
      fc.tuple(extremeContracts, anySizeOrZero),
      ([o, price]) => {
        assertFiniteOrRefused(() => impliedVolatility({ ...o, price }), 0);
        assertFiniteOrRefused(() => impliedVolatility({ ...o, price: blackScholes(o) }), 0);
      },
      5000,
    );
  });
});
