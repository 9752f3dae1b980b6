import assert from "node:assert/strict";
import { analyse } from "../../src/language/analyse";
import { carryDefaults } from "../../src/language/assist/carry-defaults";
import { catalog } from "../../src/catalog";

describe("carrying defaults into an expression", () => {
  for (const [source, expected] of [
    ["bs(40, 45).delta ≈ 0.5", "bs(40, 45, q=1%, σ=30%).delta ≈ 0.5"],
    ["bs(S=40, K=(45),)", "bs(S=40, K=(45), q=1%, σ=30%,)"],
    ["bs(F=40, K=45, vol=10%)", "bs(F=40, K=45, vol=10%)"],
    ["iv(S=40, K=45, price=bs(40, 45))", "iv(S=40, K=45, price=bs(40, 45, q=1%, σ=30%), q=1%)"],
    ["1 - max(-bs(F=4, K=5), 0)", "1 - max(-bs(F=4, K=5, σ=30%), 0)"],
    ["[0..bs(F=4, K=5) count 3]", "[0..bs(F=4, K=5, σ=30%) count 3]"],
    ["bs()", "bs()"],
    ["bs(40, 45", "bs(40, 45"],
  ]) {
    it(`writes ${source} as ${expected}`, () => {
      assert.equal(carryDefaults(source, { sigma: "30%", q: "1%", T: "2" }, { T: "2" }), expected);
    });
  }

  it("writes a standard default that the other side has changed", () => {
    assert.equal(carryDefaults("bs(40, 45)", {}, { type: "put" }), "bs(40, 45, type=call)");
  });

  it("keeps the value of every example in the catalog", () => {
    const defaults = { T: "9m", r: "4%", q: "1%", sigma: "30%", beta: "0.5", type: "put" };
    for (const example of catalog.flatMap(({ examples }) => examples)) {
      const [here, there] = [analyse(example, { defaults }), analyse(carryDefaults(example, defaults, {}))];
      assert.deepEqual(there.error?.code ?? there.value, here.error?.code ?? here.value, example);
    }
  });
});
