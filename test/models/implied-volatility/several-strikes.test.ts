import assert from "node:assert/strict";
import fc from "fast-check";
import { blackScholes } from "../../../src/models/black-scholes/price";
import {
  threeStrikeVolatility,
  twoStrikeVolatility,
} from "../../../src/models/implied-volatility/several-strikes";
import { anySize, assertClose, assertFiniteOrRefused, extremeContracts, forAll } from "../contracts";

function quotes(strikes, inputs = {}) {
  const o = { type: "call", S: 100, T: 0.5, r: 0.05, q: 0, sigma: 0.3, ...inputs };
  const legs = strikes.flatMap((K, i) => [
    [`K${i + 1}`, K],
    [`price${i + 1}`, blackScholes({ ...o, K })],
  ]);
  return { ...o, ...Object.fromEntries(legs) };
}

describe("volatility from several strikes", () => {
  for (const type of ["call", "put"]) {
    it(`gives the check values from ${type}s, with the strikes in any order`, () => {
      assertClose(twoStrikeVolatility(quotes([95, 100], { type })), 0.30118163, 5e-9);
      assertClose(twoStrikeVolatility(quotes([120, 115], { type })), 0.30030341, 5e-9);
      assertClose(threeStrikeVolatility(quotes([95, 100, 105], { type })), 0.30082587, 5e-9);
      assertClose(threeStrikeVolatility(quotes([105, 95, 100], { type })), 0.30082587, 5e-9);
    });
  }

  it("names the other root where both are positive", () => {
    const messages = [];
    const warn = (_, message) => messages.push(message);
    twoStrikeVolatility(quotes([95, 100]), warn);
    assert.deepEqual(messages, []);
    // At this volatility d1 is positive although S' < K1', so the rule takes the wrong root.
    assert.ok(twoStrikeVolatility(quotes([115, 115.01], { sigma: 1.5 }), warn) < 0.5);
    assert.match(messages[0], /other root, σ = 1\.5,/);
  });

  it("refuses prices that allow an arbitrage", () => {
    const o = quotes([95, 100, 105]);
    assert.throws(() => twoStrikeVolatility({ ...o, price1: 1 }), {
      parameter: "price1",
      message: /at least/,
    });
    assert.throws(
      () => twoStrikeVolatility({ ...o, price2: 20 }),
      /at 95 must cost more than the one at 100/,
    );
    assert.throws(() => threeStrikeVolatility({ ...o, price2: o.price2 + 1 }), /must lie below the line/);
    assert.throws(() => threeStrikeVolatility({ ...o, price1: 3, price2: 0.5, price3: -1 }), {
      parameter: "price3",
    });
  });

  it("refuses equal strikes and T = 0", () => {
    assert.throws(() => twoStrikeVolatility(quotes([95, 95])), /K1 and K2 are both 95/);
    assert.throws(() => threeStrikeVolatility({ ...quotes([95, 100, 105]), T: 0 }), { parameter: "T" });
  });

  it("gives a finite σ or a DomainError for any finite input", () => {
    forAll(
      fc.tuple(extremeContracts, anySize, anySize),
      ([o, K2, K3]) => {
        assertFiniteOrRefused(() => twoStrikeVolatility(quotes([o.K, K2], o)), 0);
        assertFiniteOrRefused(() => threeStrikeVolatility(quotes([o.K, K2, K3], o)), 0);
      },
      3000,
    );
  });
});
