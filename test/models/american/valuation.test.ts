import assert from "node:assert/strict";
import fc from "fast-check";
import { americanPrice, americanValuation } from "../../../src/models/american/valuation";
import { cevPrice } from "../../../src/models/cev/price";
import { extremeCevContracts } from "../cev/inputs";
import { assertClose, assertFiniteOrRefused, between, extremeContracts, forAll } from "../contracts";
import { options, payoff, put, referenceRows, tolerance } from "./inputs";

/** The same model, seen from another spot. */
const from = (o, S) => ({ ...o, S, sigma: o.sigma * (S / o.S) ** (o.beta / 2 - 1) });

describe("americanValuation", () => {
  it("meets every reference price, and its delta to 1e-4", () => {
    for (const row of referenceRows) {
      const { price, delta } = americanValuation(row);
      assertClose(price, row.price, tolerance(row) + row.uncertainty);
      assertClose(delta, row.delta, 1e-4);
      assert.equal(americanPrice(row), price);
    }
  });

  it("agrees with finite differences above β = 2, between two CEV boundaries, and where the region closes", () => {
    // From the reference table's solver. At β = 8 its grid was widened, since the spot can run off any usual one.
    for (const [type, K, T, r, q, sigma, beta, price, delta] of [
      ["put", 110, 1, 0.05, 0.01, 0.3, 4, 16.66057334, -0.4797853],
      ["put", 95, 2, 0.03, 0.06, 0.2, 8, 9.993351339, -0.2542274],
      ["call", 95, 1, 0.02, 0.06, 0.2, 3, 8.58507063, 0.6135364],
      ["put", 100, 1, 0.05, 0, 0.2, -20, 6.186163743, -0.7952995],
      ["call", 100, 1, 0.03, 0.06, 0.2, -20, 7.293646653, 0.143501],
      ["put", 110, 2, -0.005, -0.03, 0.12, 0, 10.90600534, -0.7574302],
      ["put", 105, 1, -0.005, -0.03, 0.12, 5, 6.949370842, -0.5830654],
      ["put", 300, 3, -0.01, -0.02, 0.1, 2, 202.9537465, -1.061634],
      ["put", 120, 5, -0.01, -0.02, 0.25, 2, 34.62282639, -0.533885],
      ["put", 110, 2, 0, -0.04, 0.4, -2, 24.01549301, -0.6688776],
      ["put", 100, 2, 0.04, 0, 0.8, 0.5, 39.1657873, -0.418617],
      ["put", 110, 2, 0.02, -0.04, 0.3, 2, 18.36584529, -0.4898596],
    ]) {
      const valuation = americanValuation({ type, S: 100, K, T, r, q, sigma, beta });
      assertClose(valuation.price, price, 2e-7 * K);
      assertClose(valuation.delta, delta, 1e-5);
    }
  });

  it("gives a publicly reported price", () => {
    const reported = { ...put, S: 292.75, K: 200, T: 316 / 365, r: 0.016, q: 0.018, sigma: 0.2639 };
    assertClose(americanPrice(reported), 1.54098, 1e-5);
  });

  it("tends to Merton's (1973) perpetual put", () => {
    for (const sigma of [0.01, 0.3, 2]) {
      const power = (2 * put.r) / sigma ** 2;
      const edge = (put.K * power) / (1 + power);
      const { price, boundary } = americanValuation({ ...put, T: 1e4, sigma });
      assertClose(price, (put.K - edge) * (edge / put.S) ** power, 2e-7 * put.K);
      assertClose(boundary, edge, 1e-5 * put.K);
    }
  });

  it("leaves the payoff smoothly at each boundary, with the gamma that the pricing equation demands", () => {
    for (const change of [{}, { beta: 0.5 }, { type: "call", q: 0.08 }, { r: -0.01, q: -0.04, sigma: 0.1 }]) {
      const o = { ...put, ...change };
      const sign = o.type === "call" ? 1 : -1;
      const { boundary, farBoundary } = americanValuation(o);
      assert.equal(farBoundary !== undefined, o.r < 0);
      for (const edge of farBoundary ? [boundary, farBoundary] : [boundary]) {
        const outward = 1e-6 * (edge === boundary ? -sign : sign);
        const inside = from(o, edge * (1 - outward));
        assert.equal(americanPrice(inside), payoff(inside));
        const outside = from(o, edge * (1 + outward));
        const { delta, gamma } = americanValuation(outside);
        assertClose(delta, sign, 1e-4);
        assertClose(gamma, (2 * sign * (o.q * edge - o.r * o.K)) / (outside.sigma * edge) ** 2, 2e-3 * gamma);
      }
    }
  });

  it("has the gamma of its own deltas, at fixed δ", () => {
    for (const change of [
      {},
      { beta: -3, q: 0.02 },
      { type: "call", q: 0.08, beta: 1 },
      { beta: 4, q: 0.07 },
    ]) {
      const o = { ...put, ...change };
      const [down, up] = [99.9, 100.1].map((S) => americanValuation(from(o, S)).delta);
      assertClose(americanValuation(o).gamma, (up - down) / 0.2, 1e-6);
    }
  });

  it("has no boundary where early exercise never pays, or once two have met", () => {
    for (const change of [{ r: 0 }, { type: "call" }, { r: -0.01, q: -0.02, T: 5 }]) {
      assert.deepEqual(Object.keys(americanValuation({ ...put, ...change })), ["price", "delta", "gamma"]);
    }
  });

  it("is the payoff at T = 0", () => {
    assert.deepEqual(americanValuation({ ...put, S: 90, T: 0 }), {
      price: 10,
      delta: -1,
      gamma: 0,
      boundary: 100,
    });
    assert.equal(americanPrice({ ...put, T: 0 }), 0);
  });

  it("exercises a certain path on its best day", () => {
    // 100·(e^(-0.05t) - e^(-0.1t)) is greatest where e^(-0.05t) is a half.
    for (const sigma of [0, 1e-6]) {
      for (const beta of [2, 0]) assertClose(americanPrice({ ...put, T: 30, q: 0.1, sigma, beta }), 25, 1e-5);
    }
    assertClose(americanValuation({ ...put, T: 30, q: 0.1, sigma: 0 }).gamma, 0.005, 1e-12);
  });

  it("is never below the European price or the payoff", () => {
    forAll(
      options,
      (o) => assert.ok(americanPrice(o) >= Math.max(cevPrice(o), payoff(o)) - 1e-12 * o.K),
      300,
    );
  });

  it("is the European call when nothing is paid and r ≥ 0", () => {
    forAll(options, (o) => {
      const call = { ...o, type: "call", r: Math.abs(o.r), q: 0 };
      assertClose(americanPrice(call), cevPrice(call), 1e-12 * o.K);
    });
  });

  it("keeps put-call symmetry", () => {
    function check(o) {
      const type = o.type === "put" ? "call" : "put";
      const mirror = { ...o, type, S: o.K, K: o.S, r: o.q, q: o.r, beta: 4 - o.beta };
      assertClose(americanPrice(mirror), americanPrice(o), tolerance(o));
    }
    forAll(options, check, 200);
  });

  it("never falls as T grows", () => {
    function check([o, growth]) {
      assert.ok(americanPrice({ ...o, T: o.T * growth }) >= americanPrice(o) - tolerance(o));
    }
    forAll(fc.tuple(options, between(1, 1.5)), check, 200);
  });

  it("is finite, or refused with a cause, at any inputs", () => {
    function check(o) {
      for (const field of ["price", "delta", "gamma"])
        assertFiniteOrRefused(() => americanValuation(o)[field]);
    }
    const lognormal = extremeContracts.map((o) => ({ ...o, beta: 2 }));
    forAll(fc.oneof(extremeCevContracts, lognormal), check, 300);
  });
});
