import assert from "node:assert/strict";
import fc from "fast-check";
import { impliedVolatility } from "../../src/models/implied-volatility/exact";
import { jumpPrice, jumpProbability } from "../../src/models/jump/price";
import {
  anySize,
  anySizeOrZero,
  assertClose,
  assertFiniteOrRefused,
  extremeContracts,
  forAll,
} from "./contracts";

const example = { type: "call", S: 50, K: 50, T: 1 / 12, r: 0.12, q: 0, up: 58, down: 42 };

describe("one jump", () => {
  it("gives the chapter's probability", () => assertClose(jumpProbability(example), 0.531407, 5e-7));

  it("gives a frown of implied volatilities, from calls and puts alike", () => {
    [0.58738, 0.66695, 0.69541, 0.69147, 0.66035, 0.60054, 0.49934].forEach((expected, i) => {
      for (const type of ["call", "put"]) {
        const o = { ...example, type, K: 44 + 2 * i };
        assertClose(impliedVolatility({ ...o, price: jumpPrice(o) }), expected, 5e-6);
      }
    });
  });

  it("refuses outcomes that do not straddle the forward", () => {
    assert.throws(() => jumpPrice({ ...example, up: 50 }), {
      parameter: "up",
      message: /below the forward price, 50.5025/,
    });
    assert.throws(() => jumpPrice({ ...example, down: 51 }), { parameter: "down" });
    assert.throws(() => jumpPrice({ ...example, up: 42 }), /not above down/);
  });

  it("gives a finite price or a DomainError for any finite input", () => {
    forAll(fc.tuple(extremeContracts, anySize, anySizeOrZero), ([o, up, down]) => {
      assertFiniteOrRefused(() => jumpPrice({ ...o, up, down }), 0);
    });
  });
});
