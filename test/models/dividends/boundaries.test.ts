import assert from "node:assert/strict";
import { dividendBoundaries } from "../../../src/models/dividends/boundaries";
import { dividendValuation } from "../../../src/models/dividends/valuation";
import { assertNear } from "../../near";
import { example, paying } from "./inputs";

/** With δ fixed. */
function isExercisedAt(o, dividends, S) {
  const moved = { ...o, S, sigma: o.sigma * (S / o.S) ** (o.beta / 2 - 1) };
  return dividendValuation(moved, dividends, true).price === Math.abs(S - o.K);
}

describe("dividendBoundaries", () => {
  it("parts the spots that are worth the payoff from those worth more", () => {
    const dividends = paying(0.2, 0.5);
    for (const [o, count] of [
      [example, 1],
      [{ ...example, beta: 0.5 }, 1],
      [{ ...example, type: "call", q: 0.06 }, 1],
      [{ ...example, r: -0.01, q: -0.04, sigma: 0.1 }, 2],
      [{ ...example, type: "call", r: -0.04, q: -0.01, sigma: 0.1 }, 2],
    ]) {
      const found = Object.values(dividendBoundaries(o, dividends));
      assert.equal(found.length, count);
      found.forEach((spot, i) => {
        const inwards = (o.type === "call") === (i === 0) ? 0.003 : -0.003;
        assert.ok(isExercisedAt(o, dividends, spot * (1 + inwards)));
        assert.ok(!isExercisedAt(o, dividends, spot * (1 - inwards)));
      });
    }
  });

  it("is the perpetual put's (Merton, 1973) over centuries", () => {
    const power = (2 * example.r) / example.sigma ** 2;
    const { boundary } = dividendBoundaries({ ...example, T: 300 }, paying(1, 299));
    assertNear(boundary, (100 * power) / (1 + power), 0.1);
  });

  it("is the interest on the strike until a large dividend, for a put whose spot hardly moves", () => {
    const { boundary } = dividendBoundaries({ ...example, sigma: 0.02 }, paying(10, 0.5));
    assertNear(boundary, 100 * (1 - Math.exp(-0.025)), 0.05);
  });

  it("is absent where it is better to wait for the dividend's date", () => {
    assert.deepEqual(dividendBoundaries({ ...example, type: "call" }, paying(5, 0.5)), {});
    assert.deepEqual(dividendBoundaries({ ...example, r: 0 }, paying(5, 0.5)), {});
  });
});
