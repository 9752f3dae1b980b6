import assert from "node:assert/strict";
import { errorGrid } from "../../../src/code";
import { analyse } from "../../../src/language/analyse";
import { assertNear } from "../../near";
import { documentOf, hostWith } from "../reading";
import { FORMULAS, pricer, tree } from "./formulas";

const gridOf = (text, name, parameters = 6) =>
  errorGrid(documentOf(text), hostWith(), { path: "main", name, parameters });

describe("a function's error grid", () => {
  it("is the function less the model, in every cell", async () => {
    const grid = await gridOf(
      pricer("call_price", { result: `${FORMULAS.call_price} + K * T / 1e4` }),
      "call_price",
    );
    const { axes, cells } = analyse(grid.source, { pricer: grid.pricer }).value;
    const [times, strikes] = axes.map(({ values }) => values);
    assert.deepEqual(
      axes.map(({ name }) => name),
      ["T", "K"],
    );
    cells.forEach((cell, i) =>
      assertNear(cell, (times[Math.floor(i / strikes.length)] * strikes[i % strikes.length]) / 1e4, 1e-10),
    );
  }).timeout(30_000);

  it("shows a tree's ripples along the strike", async () => {
    const { pricer } = await gridOf(tree("binomial_put"), "binomial_put");
    const { cells } = analyse("audit_error(S=100, K=70..130 count 61, T=1, σ=30%, type=put)", {
      pricer,
    }).value;
    const crossings = cells.filter((cell, i) => i > 0 && cell * cells[i - 1] < 0).length;
    // A ripple spans two nodes, which are 8% apart.
    assert.ok(crossings >= 10, `${crossings} changes of sign`);
  }).timeout(30_000);

  it("is refused for the other kind of option, and for a function that has gone", async () => {
    const { pricer: audited } = await gridOf(pricer("call_price"), "call_price");
    assert.match(
      analyse("audit_error(S=1, K=1, type=put)", { pricer: audited }).error.message,
      /is for a call/,
    );
    assert.equal(await gridOf(pricer("call_price"), "renamed"), undefined);
  });
});
