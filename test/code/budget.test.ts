import assert from "node:assert/strict";
import { assertNear } from "../near";
import { tree } from "./audit/formulas";
import { resultIn } from "./reading";

describe("the interpreter's budget", () => {
  it("holds a tree of 500 steps, written as two loops", async () => {
    // Hull's put, 5.5735, less the tree's error of about 2/steps.
    assertNear(
      await resultIn("python", `${tree("put")}▸put(100, 100, 1, 0.05, 0.2, 500)`),
      5.5735 - 0.004,
      1e-4,
    );
  }).timeout(30_000);

  for (const [body, cause] of [
    ["while True: x += 1", /2,000,000 steps/],
    ["return len([0] * 10**10)", /5,000,000 elements/],
    ["return f(x + 1)", /300 calls within calls/],
    ["return 1 if x > 60 else f(x + 1) + f(x + 1)", /2,000,000 steps/],
    ["return 2 ** 10 ** 9 % 7", /budget/],
  ])
    it(`is named as what ends "${body}"`, async () => {
      assert.match(await resultIn("python", `def f(x):\n    ${body}\n    return x\n▸f(1)`), cause);
    }).timeout(60_000);
});
