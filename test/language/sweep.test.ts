import assert from "node:assert/strict";
import { evaluate } from "../../src/library";
import { assertClose } from "../models/contracts";

const GRID = "T=0..3 count 13, K=-10..210 count 23";

describe("a sweep in blocks", () => {
  const calls = [
    "bs(S=100, type=put, #)",
    "bs(F=100, r=9%, #)",
    "bs(S=100, q=3%, type=put, #).vega",
    "bs(F=100, σ=300%, #).vega",
    "bs(S=100, #).delta",
    "iv(price=12, S=100, #).vega",
    "iv_error(method=li, S=100, σ=30%, #).relative",
    "bs(S=100, type=put, exercise=american, #)",
    "cev(S=100, β=-1, σ=60%, #)",
    "cev(S=100, δ=3, #)",
    "cev(S=100, match=variance, #)",
    "cev(S=100, method=sankaran, #)",
    "iv(price=12, S=100, #)",
    "iv(price=12, S=100, method=li, #)",
    "iv_error(method=corrado-miller, S=100, σ=30%, #)",
    "iv_error(method=corrado-miller-quadratic, S=100, σ=30%, type=put, #)",
    "iv_error(method=chance, F=100, σ=41%, as_printed=true, #)",
    "iv_error(method=chance, S=100, σ=41%, atm_vol=30%, #)",
    "iv_error(method=newton, S=100, σ=60%, σ0=5%, steps=1, #)",
  ];
  for (const call of calls) {
    it(`gives each cell of ${call} what a single call does`, () => {
      const { value, axes, gaps, warnings } = evaluate(call.replace("#", GRID));
      axes[0].values.forEach((T, i) =>
        axes[1].values.forEach((K, j) => {
          const single = evaluate(call.replace("#", `T=${T}, K=${K}`));
          const gap = gaps.find(({ at }) => at[0] === i && at[1] === j);
          assert.deepEqual([gap?.code, gap?.message], [single.error?.code, single.error?.message]);
          if (gap) return assert.equal(value[i][j], null);
          assertClose(value[i][j], single.value, 1e-9 * Math.abs(single.value) + 1e-14);
          for (const { code } of single.warnings)
            assert.ok(
              warnings.some((one) => one.code === code),
              code,
            );
        }),
      );
    });
  }

  it("follows an option of the method that is swept", () => {
    const at = (alpha) => evaluate(`iv_error(method=corrado-miller, S=100, K=110, alpha=${alpha})`).value;
    assert.deepEqual(at("1..200 step 1").slice(0, 2), [at(1), at(2)]);
  });

  it("counts every empty cell, and explains the first thousand", () => {
    // A call on 100 with no interest is worth less than 100.
    const { value, gaps, warnings } = evaluate("iv(price=1..3000 step 1, S=100, K=100, r=0)");
    assert.equal(value.filter((cell) => cell === null).length, 2901);
    assert.equal(gaps.length, 1000);
    assert.match(warnings[0].message, /^No value in 2901 of 3000 cells/);
  });
});
