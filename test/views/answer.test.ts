import assert from "node:assert/strict";
import { analyse } from "../../src/language/analyse";
import { catalog } from "../../src/catalog";
import { PRESETS } from "../../src/views/grid/presets";
import { answer } from "../../src/views/answer";
import { contour } from "../../webview/charts/contour";
import { filledIn } from "../../webview/views/grid-text";
import { assertNear } from "../near";
import { paper } from "../tables";

const sceneOf = (scene) => (typeof scene === "string" ? { view: "grid", source: scene, options: {} } : scene);
const ask = (scene, edits = {}, preferences = {}) =>
  answer({
    scene: sceneOf(scene),
    edits: Object.entries(edits).map(([control, text]) => ({ control, text })),
    ...preferences,
  });

function viewOf(...args) {
  const { view, fault } = ask(...args);
  assert.equal(fault, undefined);
  return view;
}

const controlsOf = (view) =>
  Object.fromEntries(
    view.groups.flatMap(({ controls }) => controls).map((one) => [one.name ?? one.label, one]),
  );
const mean = (values) => values.reduce((sum, value) => sum + Math.abs(value), 0) / values.length;

describe("the playground's presets", () => {
  const PRINTED_MEANS = [
    ["0.0202", "0.0132"],
    ["0.0003", "0.0002"],
    ["0.0241", "0.0122"],
    ["0.0836", "0.0565"],
  ];
  const presetOf = (table) => PRESETS.find(({ title }) => title.startsWith(`Table ${table}`)).scene;
  const meansOf = ({ summary }) => [summary.mean.toFixed(4), summary.weighted.toFixed(4)];
  const cellsOf = (table) => paper("chambers-nawalkha-2001").filter((row) => row.table === table);

  function assertTable({ rows, columns, cells }, table, column) {
    assert.equal(cells.length, 52);
    assert.equal(cellsOf(table).length, 52);
    for (const row of cellsOf(table)) {
      assertNear(cells[rows.values.indexOf(row.K) * 4 + columns.values.indexOf(row.T)], row[column], 1e-7);
    }
  }

  PRINTED_MEANS.forEach((grandMeans, i) => {
    it(`reproduces Table ${i + 1} and its means, whatever the user's defaults`, () => {
      const defaults = { T: "30d", r: "1%", q: "3%", sigma: "70%", type: "put" };
      const { picture } = viewOf(presetOf(i + 1), {}, { defaults });
      const { rows, columns, summary } = picture;
      assertTable(picture, i + 1, "as_printed");
      assert.deepEqual(meansOf(picture), grandMeans);
      const meanAt = (axis, label) =>
        mean(cellsOf(i + 1).flatMap((row) => (row[axis] === label ? [row.as_printed] : [])));
      rows.values.forEach((K, row) => assertNear(summary.rows[row], meanAt("K", K), 1e-7));
      columns.values.forEach((T, column) => assertNear(summary.columns[column], meanAt("T", T), 1e-7));
    });
  });

  for (const [table, equal, vega] of [
    [1, "0.0205", "0.0135"],
    [3, "0.0125", "0.0085"],
  ]) {
    it(`corrects Table ${table} when as_printed is cleared`, () => {
      const { picture } = viewOf(presetOf(table), { "0.as_printed": "" });
      assertTable(picture, table, "corrected");
      assert.deepEqual(meansOf(picture), [equal, vega]);
    });
  }
});

describe("the playground's pictures", () => {
  it("draws every example of the catalog, with a control for each argument", () => {
    for (const source of catalog.flatMap(({ examples }) => examples)) {
      const view = viewOf(source);
      const labels = [view.leading[0]?.label, ...Object.keys(controlsOf(view))];
      for (const { name, span } of analyse(source).call.inputs)
        assert.ok(!span || labels.includes(name), source);
    }
  });

  it("shows a number with its fields, to the user's digits", () => {
    const { picture } = viewOf("cev(S=40,K=45,β=1)", {}, { digits: 4 });
    assert.equal(picture.text, "1.994");
    assert.ok(picture.fields.some(({ name }) => name === "delta"));
    assert.equal(picture.curve.mark.x, 45);
  });

  it("shows one sweep as a column in the input's units, with no means for prices", () => {
    const { rows, columns, cells, summary } = viewOf("bs(S=100, K=100, σ=[20%, 0.3])").picture;
    assert.deepEqual(rows, { name: "σ", values: Float64Array.of(0.2, 0.3), format: "percent" });
    assert.deepEqual([cells[0].toFixed(4), columns, summary], ["10.4506", undefined, undefined]);
  });

  it("leaves a cell with no value out of the means, and outside the tolerance", () => {
    const source = "iv_error(method=bharadia, S=95.12, σ=41%, K=[-1, 130], T=[0.75])";
    const { cells, summary } = viewOf(source, { "option.tolerance": "20%" }).picture;
    assert.deepEqual([cells[0], summary.rows[0], summary.worst, summary.within], [NaN, NaN, 1, 0.5]);
    for (const value of [summary.mean, summary.weighted, summary.columns[0]])
      assertNear(value, 0.112216, 1e-7);
  });

  it("weights by vega when only one of the sweeps moves it, as rows or as columns", () => {
    const weight = (K) => Math.exp(-(((Math.log(100 / K) + 0.07) / 0.2) ** 2) / 2);
    const [strikes, starts] = ["K=[80, 100, 130]", "σ0=[15%, 30%]"];
    const grid = (sweeps) => viewOf(`iv_error(method=chambers-nawalkha, S=100, ${sweeps})`).picture;
    const { cells, summary } = grid(`${strikes}, ${starts}`);
    const weights = [80, 100, 130].map(weight);
    const weighted = weights.map((one, i) => one * mean(cells.slice(2 * i, 2 * i + 2)));
    assertNear(summary.weighted, mean(weighted) / mean(weights), 1e-12);
    assertNear(grid(`${starts}, ${strikes}`).summary.weighted, mean(weighted) / mean(weights), 1e-12);
  });

  it("measures an error four ways, and copies each view and cell as an expression of the same value", () => {
    const source = "iv_error(method=bharadia, S=95.12, σ=41%, K=[100, 130], T=[0.25, 0.75])";
    const error = paper("chambers-nawalkha-2001").find(
      (row) => row.table === 4 && row.K === 130 && row.T === 0.75,
    ).as_printed;
    const size = Math.abs(error);
    const expected = {
      signed: error,
      absolute: size,
      relative: error / 0.41,
      digits: -Math.log10(size / 0.41),
    };
    for (const [measure, value] of Object.entries(expected)) {
      const { picture, expression } = viewOf(source, { "option.error": measure });
      assertNear(picture.cells[3], value, 1e-6);
      assertNear(analyse(expression).value.cells[3], value, 1e-6);
      assertNear(analyse(filledIn(picture.templates.cell, picture, 3)).value, value, 1e-6);
      assert.equal(picture.summary.worst, 2);
    }
    const { picture } = viewOf("[-2, 3]^2");
    assert.equal(analyse(filledIn(picture.templates.cell, picture, 0)).value, 4);
  });

  it("draws a contour where the values cross a level, and none beside a gap", () => {
    assert.deepEqual(contour(Float64Array.of(0, 4, 0, 2), 2, 1), [[0.25, 0, 0.5, 1]]);
    assert.deepEqual(contour(Float64Array.of(0, 4, 0, NaN), 2, 1), []);
  });

  it("draws every method of each family over every input that it offers", () => {
    for (const family of ["iv_error", "cev_error", "ncx2_error"]) {
      const small = viewOf("1", { family, "rows.count": "3", "columns.count": "2" });
      for (const { value: method } of small.leading[0].choices) {
        const view = viewOf(small.scene, { "0.method": method });
        for (const { value } of controlsOf(view).rows.choices.slice(0, -1)) {
          const { picture } = viewOf(view.scene, { "rows.over": value });
          assert.equal(picture.rows.name, value, view.scene.source);
        }
      }
    }
  });

  it("names a method in words in its title", () => {
    for (const [source, title] of [
      ["iv_error(method=chance, S=100, K=90)", /^Error of Chance's formula in/],
      ["iv_error(method=corrado-miller, S=100, K=90)", /^Error of the Corrado-Miller formula in/],
      ["bs(S=100, K=90, method=crr)", /, by the Cox-Ross-Rubinstein tree$/],
    ])
      assert.match(viewOf(source).title, title);
  });

  it("warns of a likely slip and of a false claim", () => {
    assert.match(viewOf("bs(S=100, K=100, σ=20)").warnings[0], /Did you mean 20%/);
    assert.equal(viewOf("1 + 1 ≈ 3").warnings.length, 1);
  });
});

describe("the playground's controls", () => {
  const GRID = "iv_error(method=chance, as_printed=true, atm_vol=35%, S=100, K=[90, 110])";

  it("offers only the options that the method reads", () => {
    const OPTIONS = ["σ0", "atm", "atm_vol", "alpha", "steps", "as_printed"];
    const optionsOf = (method) =>
      OPTIONS.filter((name) => name in controlsOf(viewOf(GRID, { "0.method": method })));
    assert.deepEqual(optionsOf("bharadia"), []);
    assert.deepEqual(optionsOf("corrado-miller"), ["alpha", "as_printed"]);
    assert.deepEqual(optionsOf("newton"), ["σ0", "atm", "atm_vol", "steps"]);
  });

  it("sets aside the inputs that the expression does not use", () => {
    const used = (source) =>
      Object.values(controlsOf(viewOf(source)))
        .filter(({ id, isSpare }) => id.startsWith("0.") && !isSpare)
        .map(({ label }) => label)
        .join(" ");
    assert.equal(used("cev(S=40, K=45)"), "S K T r q σ β type show");
    assert.equal(used("cev(F=40, K=45, exponent=0.5)"), "F K T r σ exponent type show");
  });

  it("takes a date for a time, and edits an input by the name that it was given", () => {
    const { T, today } = controlsOf(viewOf("bs(S=100, K=100, T=2027-03-19, today=2026-12-22)"));
    assert.deepEqual([T.text, T.slider, today.text], ["2027-03-19", undefined, "2026-12-22"]);
    viewOf({ view: "model", source: "bs(S=100, K=90..110, T=2027-03-19, today=2026-12-22)", options: {} });
    assert.equal(viewOf("bs(1, 1, days=87)", { "0.days": "30" }).scene.source, "bs(S=1, K=1, days=30)");
  });

  it("draws a position's payoff, and explains its Greeks", () => {
    const { title, picture } = viewOf("bs(S=100, K=95) - bs(S=100, K=105)");
    assert.match(title, /^Position/);
    assert.ok(picture.curve && picture.fields.length && picture.fields.every(({ meaning }) => meaning));
  });

  it("offers one option no family of errors and no method", () => {
    const { leading, groups } = viewOf("cev(S=40, K=45)");
    assert.deepEqual([leading, groups.map(({ title }) => title)], [[], ["Inputs", "Sweep"]]);
  });

  it("shows what is assumed, and puts sliders at the values, in the input's units", () => {
    const view = viewOf("bs(spot=4000, K=90..110, vol=0.41)", {}, { defaults: { T: "73d" } });
    const { S, K, T, σ } = controlsOf(view);
    assert.deepEqual([T.text, T.placeholder, T.slider.value], ["", "73d", 0.2]);
    assert.deepEqual(σ.slider, { min: 5, max: 100, step: 1, value: 41, unit: "%" });
    assert.deepEqual([S.slider.min, S.slider.max], [2000, 6000]);
    assert.equal(K.slider, undefined);
  });

  for (const [behaviour, source, edits, expected] of [
    ["keeps the order of arguments", "bs(K=[1, 2], spot=3)", { "0.K": "4..6" }, "bs(K=4..6, S=3)"],
    ["names positional arguments", "bs(100, 90)", { "0.T": " 30d " }, "bs(S=100, K=90, T=30d)"],
    ["leaves out an emptied input", "bs(S=1, K=1, r=2%).vega", { "0.r": "" }, "bs(S=1, K=1).vega"],
    ["drops what an input replaces", "bs(S=1, K=1, q=2%)", { "0.F": "2" }, "bs(K=1, F=2)"],
    ["drops what stood in for an input", "bs(F=1, K=1)", { "0.S": "2" }, "bs(K=1, S=2)"],
    ["drops another method's options", GRID, { "0.method": "li" }, "iv_error(method=li, S=100, K=[90, 110])"],
    ["moves the end of a range", "bs(S=1, K=1..5 step 2)", { "rows.to": "7" }, "bs(S=1, K=1..7 count 3)"],
    [
      "makes a list a range",
      "bs(1, 1, σ=[0.1, 0.4])",
      { "rows.count": "9" },
      "bs(S=1, K=1, σ=10%..40% count 9)",
    ],
    ["swaps rows and columns", "bs(S=1..2, T=1, K=3..4)", { "rows.over": "K" }, "bs(K=3..4, T=1, S=1..2)"],
    [
      "sweeps a price around its value",
      "bs(S=40, K=45)",
      { "rows.over": "S" },
      "bs(S=24..56 count 60, K=45)",
    ],
    ["holds what is no longer swept", "bs(S=1..3, K=4..5)", { "rows.over": "" }, "bs(S=2, K=4..5)"],
    ["chooses a field", "bs(S=1, K=1).vega", { "0.field": "delta" }, "bs(S=1, K=1).delta"],
    [
      "edits one call of several",
      "abs(bs(1, 1) - cev(1, 1))",
      { "1.β": "0" },
      "abs(bs(1, 1) - cev(S=1, K=1, β=0))",
    ],
  ]) {
    it(`an edit ${behaviour}`, () => assert.equal(viewOf(source, edits).scene.source, expected));
  }

  it("gives the evaluator's message for a bad expression", () => {
    for (const source of ["cev(S=-1,K=45)", "cev(S=40)", "cev(S=40,K=45,bta=1)", "cev(S=40,K=45", ""]) {
      assert.deepEqual(ask(source).fault, { message: analyse(source).error.message, control: undefined });
    }
  });

  it("lays a fault at the control that caused it", () => {
    for (const [edits, control, message] of [
      [{ "0.S": "-1", "0.r": "1%" }, "0.S", /must be above 0/],
      [{ "0.S": "1, T=2" }, "0.S", /Expected an operator/],
      [{ "0.S": "1 ≈ 1" }, "0.S", /cannot make a claim/],
      [{ "0.S": "5m" }, "0.S", /is a time/],
      [{ "rows.from": "1..2" }, "rows.from", /one number/],
      [{ "rows.count": "2.5" }, "rows.count", /whole number/],
      [{ "option.tolerance": "0" }, "option.tolerance", /above 0/],
      [{ "0.K": "" }, "0.K", /needs K/],
      [{ "option.vegaSpot": "-1" }, "option.vegaSpot", /must be above 0/],
      [{ "option.vegaSpot": "1..3" }, "option.vegaSpot", /one number/],
    ]) {
      const { fault } = ask(GRID, edits);
      assert.equal(fault.control, control);
      assert.match(fault.message, message);
    }
  });
});
