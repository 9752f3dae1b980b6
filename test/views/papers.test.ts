import assert from "node:assert/strict";
import { evaluate } from "../../src/library";
import { papers } from "../../src/views/papers";
import { paper } from "../tables";
import { assertNear } from "../near";
import { drawn, faultOf } from "./drawn";

const sceneOf = (table) => papers.presets[table - 1].scene;
const BECKERS = 5;
const cellsOf = ({ picture }) =>
  picture.tables.flatMap(({ rows }) => rows.flatMap(({ cells }) => cells)).filter(Boolean);
const marked = (view, mark) => cellsOf(view).filter(({ marks }) => marks.includes(mark));

function assertHolds({ values }, row) {
  assert.equal(values.printed + 0, row.printed + 0);
  assertNear(values.recomputed, row.as_printed, 1e-7);
  assertNear(values.corrected, row.corrected, 1e-7);
}

describe("the Papers view", () => {
  for (const [table, asPrinted, corrected] of [
    [1, "0.0202 0.0132", "0.0205 0.0135"],
    [2, "0.0003 0.0002", "0.0003 0.0002"],
    [3, "0.0241 0.0122", "0.0125 0.0085"],
    [4, "0.0836 0.0565", "0.0836 0.0565"],
  ]) {
    it(`has all three versions of Table ${table}, and their means`, () => {
      const view = drawn(sceneOf(table));
      const rows = paper("chambers-nawalkha-2001").filter((row) => row.table === table);
      assert.equal(cellsOf(view).length, rows.length);
      cellsOf(view).forEach((cell, i) => assertHolds(cell, rows[i]));
      const means = (version) => view.picture.means.map(({ values }) => values[version].toFixed(4)).join(" ");
      assert.deepEqual(["printed", "recomputed", "corrected"].map(means), [asPrinted, asPrinted, corrected]);
    });
  }

  it("has each of Beckers' 427 values under its own headings", () => {
    const view = drawn(sceneOf(BECKERS));
    assert.equal(cellsOf(view).length, 427);
    for (const row of paper("beckers-1980-table-2")) {
      const table = view.picture.tables.find(({ title }) =>
        title.startsWith(`S = ${row.S}, ${row.months} month`),
      );
      const { cells } = table.rows.find(({ labels }) => labels.join() === `${row.sigma * 100}%,${row.K}`);
      assertHolds(cells[table.header.indexOf(row.method === "cox" ? "Cox" : `β = ${row.beta}`) - 2], row);
    }
  });

  it("marks the cells that differ, and says why", () => {
    const third = drawn(sceneOf(3));
    assert.equal(marked(third, "†").length, 5);
    assert.match(third.picture.notes[0].text, /^5 of 52 .* radicand/);
    const beckers = drawn(sceneOf(BECKERS));
    assert.equal(marked(beckers, "†").filter(({ place }) => place.endsWith("β = 1")).length, 105);
    assert.deepEqual(
      marked(beckers, "‡").map(({ place }) => place.slice(-5)),
      Array(135 - 109).fill("β = 0"),
    );
    assert.match(beckers.picture.notes[1].text, /by up to 0\.093\. .* absolute model/);
    assert.match(drawn(sceneOf(4)).picture.notes[0].text, /^All 52 cells agree/);
  });

  it("computes live, and does not blame the paper for other inputs", () => {
    const view = drawn(sceneOf(4), { "0.S": "95.21" });
    assert.ok(marked(view, "‡").length > 0);
    assert.match(view.picture.notes[0].text, /inputs are not/);
    assert.match(drawn(sceneOf(2), { "0.σ": "5%" }).warnings.join(), /no value/);
  });

  it("gives expressions for the version that is shown", () => {
    for (const version of ["recomputed", "corrected"]) {
      const view = drawn(sceneOf(3), { "option.version": version });
      const whole = (evaluate(view.expression ?? view.scene.source).value as number[][]).flat();
      cellsOf(view).forEach(({ expression, values }, i) => {
        assert.equal(evaluate(expression).value, values[version]);
        assert.equal(whole[i], values[version]);
      });
    }
  });

  it("exports a row for each cell", () => {
    const [header, first, ...rest] = papers.rows(drawn(sceneOf(1)).picture);
    assert.deepEqual(
      [header[1], first[0], first[1], rest.length],
      ["printed", "K = 70, T = 0.25", 0.1115, 51],
    );
  });

  it("says what it cannot draw, and what it ignores", () => {
    const typed = (source) => ({ ...sceneOf(1), source });
    assert.match(faultOf(typed("iv_error(method=li, S=100, K=100)")).message, /No table is of this method/);
    assert.match(faultOf(typed("1 + 1")).message, /one call of iv_error or cev/);
    assert.match(drawn(typed(sceneOf(4).source.replace("70..130", "60..130"))).warnings[0], /sets K itself/);
    assert.match(faultOf(sceneOf(4), { "0.r": "[1%, 2%]" }).message, /sweep/);
    assert.match(faultOf(typed("cev(S=40, K=45, r=[1%, 2%])")).message, /one number/);
  });
});
