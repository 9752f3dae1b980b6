import assert from "node:assert/strict";
import { insightInto } from "../../src/language/assist/insight";
import { evaluateWorksheet } from "../../src/language/worksheet/evaluate";
import { hoverContent } from "../../src/views/hover/expression";
import { assertNear } from "../near";
import { assertClose, errorOf, resultOf, valueOf } from "./expressions";

const last = (...lines) => [...evaluateWorksheet(lines.join("\n"))].at(-1).result;

const FLY = "bs(S=100, K=95) - 2*bs(S=100, K=100) + bs(S=100, K=105)";
const FLY_DELTA = -0.0035354887073944;
const CALL = "bs(S=100, K=100)";
const CALL_DELTA = 0.6368306511756191; // Φ(0.35)

describe("a position", () => {
  it("has the Greeks of its legs", () => {
    assertClose(valueOf(`(${FLY}).delta`), FLY_DELTA, 1e-11);
    assertClose(resultOf(FLY).fields.delta, FLY_DELTA, 1e-11);
  });

  it("keeps put-call parity in every Greek", () => {
    for (const model of ["bs(", "cev(β=0.5, ", "bachelier(σ=20, "]) {
      const [call, put] = ["call", "put"].map((type) => `${model}S=100, K=90, q=2%, type=${type})`);
      const { fields } = resultOf(`${call} - ${put}`);
      const [asset, cash] = [Math.exp(-0.02), 90 * Math.exp(-0.05)];
      const expected = { delta: asset, gamma: 0, vega: 0, theta: 2 * asset - 0.05 * cash, rho: cash };
      for (const [name, value] of Object.entries({ ...expected, charm: 0.02 * asset }))
        assertNear(fields[name], value, 1e-9);
    }
  });

  it("takes any linear form", () => {
    for (const [form, size] of [
      ["-c", -1],
      ["c / 4 * 3", 0.75],
      ["2 * (c - (c / 2 - c)) - 10.45", 3],
      ["-10 + sqrt(4) * c", 2],
      ["2^3 * c", 8],
      ["c.delta * c", CALL_DELTA],
      ["c - c.gamma / c.gamma * c / 2", 0.5],
    ]) {
      const { value, warnings } = resultOf(`(${form.replaceAll("c", CALL)}).delta`);
      assertClose(value, size * CALL_DELTA, 1e-12, form);
      assert.deepEqual(warnings, []);
    }
  });

  it("says why a form is not one", () => {
    for (const [form, reason] of [
      ["@ * @", /multiplies one price by another/],
      ["1 / @", /divides by a price/],
      ["@ + @^2", /in a power/],
      ["@ + max(@, 0)", /takes max of a price/],
      ["@ + 2 * iv(price=10, S=100, K=100)", /adds iv, which is not/],
      ["@ - @.delta * 100", /adds delta, which is not/],
    ]) {
      const source = form.replaceAll("@", CALL);
      assert.match(errorOf(`(${source}).delta`).message, reason);
      assert.deepEqual(resultOf(source).fields, {});
    }
    assert.match(errorOf(`(${FLY}).iv`).message, /Only the Greeks add up/);
    assert.match(errorOf(`(${CALL} + jump(S=50, K=50, up=58, down=42)).delta`).message, /jump has no field/);
    assert.equal(errorOf("(1 + 2).delta").code, "unknown-field");
  });

  it("warns of what may be meant as the underlying, and of different spots", () => {
    assert.match(resultOf(`(${CALL} - 100).delta`).warnings[0].message, /counts as cash/);
    assert.match(
      last("S = 100", `(${CALL} - 0.5 * S).delta`).warnings[0].message,
      /^0.5 \* S counts as cash/,
    );
    assert.match(resultOf(`(${CALL} - bs(S=90, K=100)).delta`).warnings[0].message, /different spots/);
  });

  it("is swept in its legs and in its sizes", () => {
    assertClose(valueOf(`(bs(S=100, K=[90, 100]) * [1, 3]).delta`)[1][1], 3 * CALL_DELTA);
    const { value, gaps } = resultOf(`(${CALL} / [0, 2]).delta`);
    assert.deepEqual([value[0], gaps[0].message], [null, "This divides by zero."]);
  });

  it("is read through names, in step with their sweeps", () => {
    const legs = ["a = bs(S=100, K=k - 5)", "b = bs(S=100, K=k)", "c = bs(S=100, K=k + 5)", "wings = a + c"];
    assertClose(last("k = 100", ...legs, "(wings - 2*b).delta").value, FLY_DELTA, 1e-11);
    const { axes, cells } = last("k = 90..110 step 10", ...legs, "fly = wings - 2*b", "fly.delta").value;
    assert.equal(axes.length, 1);
    assertClose(cells[1], FLY_DELTA, 1e-11);
    const own = last("a = bs(S=100, K=[90, 100])", "n = [1, 2, 3]", "b = n * a", "(a + b).delta - a.delta");
    assertClose(own.value.cells[5], 3 * CALL_DELTA);
    assert.match(last(`a = ${CALL}`, "b = a * a", "(a + b).delta").error.message, /not linear/);
  });

  it("ends when each line doubles the last, or the lines never end", () => {
    assert.match(last(`a = ${CALL}`, ...Array(30).fill("a = a + a"), "a.delta").error.message, /1,000 legs/);
    assert.match(
      last(`a = ${CALL}`, ...Array(450).fill("a = -a"), `(a + ${CALL}).delta`).error.message,
      /too many/,
    );
  });
});

describe("a position's payoff", () => {
  const at = ({ x, y }, spot) => y[x.indexOf(spot)];

  it("has a corner at each strike, less any cash", () => {
    for (const source of [`${FLY} - 1`, `(${FLY} - 1).delta`]) {
      const { curve } = insightInto(source, {});
      assert.equal(curve.label, "payoff at expiry");
      [-1, 4, -1].forEach((payoff, i) => assertNear(at(curve, 95 + 5 * i), payoff, 1e-12));
    }
  });

  it("values a later leg on the day that the first expires", () => {
    const { curve } = insightInto("bs(S=90, K=100, T=1.5) - bs(S=90, K=100, T=0.5)", {});
    assertClose(at(curve, 100), 10.450583572186);
    const skewed = insightInto("cev(S=50, K=45, T=2, δ=sqrt(1.6), β=1) - cev(S=50, K=40, β=1)", {}).curve;
    assertNear(at(skewed, 40), 1.99352, 1e-5);
  });

  it("is in the hover, with the Greeks, unless it is flat", () => {
    const hover = (source) => hoverContent({ standalone: source }, insightInto(source, {}), 6, "dark");
    assert.match(hover(FLY), /Position of 3 legs[^]*delta[^]*payoff at expiry against S/);
    assert.doesNotMatch(hover(FLY), /charm/);
    assert.match(hover(`(${FLY}).theta`), /per day/);
    assert.doesNotMatch(hover(`cev(S=100, K=100) - ${CALL}`), /<img/);
  });
});
