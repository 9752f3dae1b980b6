import assert from "node:assert/strict";
import { quickExp, quickExpm1, quickLogRatio } from "../../src/numerics/elementary";
import { assertClose, between, forAll, logBetween } from "../models/contracts";

const assertUlps = (actual, expected, ulps) =>
  assertClose(actual, expected, ulps * Number.EPSILON * Math.abs(expected));

describe("the inlined elementary functions", () => {
  it("agree with the engine's over their ranges", () => {
    forAll(between(-64, 8), (y) => assertUlps(quickExp(y), Math.exp(y), 2));
    forAll(between(-1, 4), (y) => assertUlps(quickExpm1(y), Math.expm1(y), 3));
    forAll(logBetween(2e-30, 5e29), (a) => assertUlps(quickLogRatio(a, 1), Math.log(a), 2));
    forAll(between(0.5, 2), (a) => assertUlps(quickLogRatio(a, 1), Math.log(a), 3));
  });

  it("give NaN beyond them", () => {
    const beyond = [
      quickExp(-65),
      quickExp(9),
      quickExpm1(-2),
      quickExpm1(5),
      quickLogRatio(-1, 1),
      quickLogRatio(1, 0),
    ];
    assert.ok(beyond.every(Number.isNaN));
  });
});
