import assert from "node:assert/strict";
import { evaluate } from "../../src/library";
import { NO_WINNER, TIE } from "../../src/views/protocol/compare";
import { answer } from "../../src/views/answer";
import { compare } from "../../src/views/compare";
import { scoresOf, winnersOf } from "../../src/views/compare/scores";
import { bareCall } from "../../src/views/compare/timing";
import { soleCall } from "../../src/views/scene/sole-call";
import { evaluated } from "../../src/views/scene/spec";
import { findFunction } from "../../src/catalog";
import { paper } from "../tables";
import { assertNear } from "../near";
import { drawn, faultOf } from "./drawn";

const sceneOf = (source) => ({ view: "compare" as const, source, options: {} });
const PAPER = sceneOf(
  "iv_error(method=chambers-nawalkha, σ0=sqrt(2*pi)*13.21/95.12, S=95.12, K=70..130 step 5, T=[0.25, 0.5, 0.75, 1], σ=41%)",
);
const CEV = sceneOf("cev_error(method=cox, F=100, K=[80, 120], T=[1, 2], β=0.5, match=variance)");
const CHI = sceneOf("ncx2_error(method=sankaran, x=[110, 2000], nc=[100, 2000], df=4)");
const methodIn = ({ picture }, name) => picture.methods.find((one) => one.name === name);
const onMap = ({ picture }) => picture.methods.filter(({ best }) => best !== null).map(({ name }) => name);

describe("the Compare view", () => {
  it("scores over the cells with a value, and takes shares of all", () => {
    assert.deepEqual(scoresOf(Float64Array.of(1, -5, NaN, 3), 3), {
      mean: 3,
      worst: 5,
      within: 0.5,
      missing: 0.25,
    });
    assert.deepEqual(scoresOf(Float64Array.of(NaN), 3), { mean: null, worst: null, within: 0, missing: 1 });
  });

  it("finds the smallest error among the entrants, a tie, or none", () => {
    const grids = [
      [0, 0, 0, 0, 0],
      [1, -3, 2, NaN, NaN],
      [-2, 2, -2, 9, NaN],
    ].map((cells) => Float64Array.from(cells));
    assert.deepEqual([...winnersOf(grids, [1, 2])], [1, 2, TIE, 2, NO_WINNER]);
  });

  it("ranks and maps Chambers and Nawalkha's Tables 2 to 4 as their figures do", () => {
    const names = ["chambers-nawalkha", "corrado-miller", "bharadia"];
    const others = onMap(drawn(PAPER)).filter((name) => !names.includes(name));
    const view = drawn(PAPER, {
      "option.tolerance": "1%",
      ...Object.fromEntries(others.map((name) => [`map.${name}`, ""])),
    });
    const sizes = [2, 3, 4].map((table) =>
      paper("chambers-nawalkha-2001")
        .filter((row) => row.table === table)
        .map((row) => Math.abs(row.corrected)),
    );
    names.forEach((name, i) => {
      const { mean, worst, within } = methodIn(view, name);
      assertNear(mean, [0.0003, 0.0125, 0.0836][i], 5e-5);
      assertNear(worst, Math.max(...sizes[i]), 1e-7);
      assert.equal(within, sizes[i].filter((size) => size <= 0.01).length / 52);
    });
    const best = sizes[0].map(
      (_, cell) => names[[0, 1, 2].sort((a, b) => sizes[a][cell] - sizes[b][cell])[0]],
    );
    assert.deepEqual(
      Array.from(view.picture.winners, (index: number) => view.picture.methods[index].name),
      best,
    );
  });

  it("leaves exact methods off the map until they are asked for", () => {
    assert.deepEqual(onMap(drawn(CEV)), [
      "sankaran",
      "interpolation",
      "cox",
      "hagan-woodward",
      "black-scholes",
    ]);
    const asked = drawn(CEV, { "map.exact": "true" });
    assert.equal(methodIn(asked, "exact").best, 1);
    assert.deepEqual(drawn(asked.scene, { "map.exact": "" }).scene, CEV);
    assert.ok(!onMap(drawn(PAPER)).includes("newton"));
    assert.ok(onMap(drawn(PAPER, { "0.steps": "1" })).includes("newton"));
  });

  it("says why a method has no value anywhere", () => {
    assert.match(methodIn(drawn(CEV), "cox").reason, /β = 1/);
    const { reason, nanoseconds, mean } = methodIn(drawn(CHI), "closed-form");
    assert.match(reason, /odd whole df, not 4/);
    assert.deepEqual([nanoseconds, mean], [null, null]);
  });

  it("times a call that gives the method's own estimate", () => {
    for (const scene of [
      PAPER,
      sceneOf("iv_error(method=li, F=100, σ=[30%, 40%], K=[95, 105], type=put)"),
      CEV,
      CHI,
    ]) {
      for (const { expression, errors, nanoseconds } of drawn(scene).picture.methods) {
        const cell = errors.findLastIndex(Number.isFinite);
        if (cell < 0) continue;
        const call = soleCall(expression, [findFunction(expression.split("(")[0])], {});
        const estimates = (evaluate(`${expression}.estimate`).value as number[][]).flat();
        assert.equal(bareCall(call, evaluated(expression, {}), cell)(), estimates[cell], expression);
        assert.ok(nanoseconds > 0);
      }
    }
  });

  it("measures relative errors, and exports the ranking", () => {
    const view = drawn(CHI, { "0.field": "relative" });
    assertNear(methodIn(view, "sankaran").errors[0], 1 - 0.3663401371 / 0.3663991195, 1e-9);
    const { template, errors } = methodIn(view, "sankaran");
    assert.equal(evaluate(`${template[0]}110${template[1]}2000${template[2]}`).value ?? NaN, errors[1]);
    const rows = compare.rows(view.picture);
    assert.deepEqual(
      [rows.length, rows[5][0], rows[5][2]],
      [6, "sankaran", methodIn(view, "sankaran").worst],
    );
  });

  it("sweeps an input that only some methods read", () => {
    const view = drawn(sceneOf("iv_error(method=chance, S=100, K=[90, 110], σ0=[15%, 25%, 30%])"));
    assert.ok(view.picture.methods.every(({ errors }) => errors.length === 6));
    assert.deepEqual(view.warnings, []);
  });

  it("sketches every preset coarsely, with the controls of the whole", () => {
    for (const { scene } of compare.presets) {
      const { picture, groups } = compare.sketch(scene, {});
      assert.ok(picture.winners.length <= 144 && new Set(picture.winners).size > 1);
      assert.ok(groups[0].controls.some(({ text }) => text.includes("count")));
    }
  });

  it("reports its progress upwards", () => {
    const shares = [];
    answer({ scene: PAPER, edits: [] }, (done) => shares.push(done));
    assert.deepEqual(
      shares,
      shares.toSorted((a, b) => a - b),
    );
    assert.deepEqual([shares[0], shares.at(-1)], [0, 1]);
  });

  it("refuses what it cannot map", () => {
    assert.match(faultOf(CHI, { "0.x": "3" }).message, /two sweeps/);
    assert.match(faultOf(CHI, { "0.x": "1..60000" }).message, /100,000 cells/);
    assert.match(faultOf(sceneOf(`${CHI.source}.exact`)).message, /Remove \.exact/);
    assert.equal(faultOf(CHI, { "option.tolerance": "0" }).control, "option.tolerance");
  });
});
