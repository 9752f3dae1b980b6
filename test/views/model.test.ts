import assert from "node:assert/strict";
import { evaluate } from "../../src/library";
import { model } from "../../src/views/model";
import { assertNear } from "../near";
import { drawn, faultOf } from "./drawn";

const sceneOf = (source) => ({ view: "model", source, options: {} });
const preset = (title) => model.presets.find((one) => one.title.includes(title)).scene;

describe("the Model view", () => {
  it("draws each β beside Black-Scholes", () => {
    const { picture } = drawn(sceneOf("cev(S=40, K=[40, 45], β=[0, 1])"));
    assert.deepEqual(
      picture.curves.map(({ name }) => name),
      ["β = 0", "β = 1"],
    );
    assertNear(picture.curves[1].values[1], 1.9935206070378, 1e-12);
    // The textbook's 10.4506 at S = K = 100, scaled to 40.
    assertNear(picture.blackScholes.values[0], 0.4 * 10.4506, 1e-4);
    assert.deepEqual(model.rows(picture)[0], ["strike", "β = 0", "β = 1", "Black-Scholes"]);
    assert.deepEqual(model.rows(picture)[2].slice(0, 3), [
      45,
      picture.curves[0].values[1],
      picture.curves[1].values[1],
    ]);
  });

  it("holds δ as the spot moves, so that delta is the slope of the price", () => {
    const slopeGap = (hold) => {
      const scene = sceneOf("cev(S=[79.99, 80, 80.01], K=100, σ=30%, β=[-2, 1])");
      const [prices, deltas] = ["price", "delta"].map(
        (show) => drawn(scene, { "option.hold": hold, "model.show": show }).picture.curves[0].values,
      );
      return Math.abs((prices[2] - prices[0]) / 0.02 - deltas[1]);
    };
    assert.ok(slopeGap("δ") < 1e-6);
    assert.ok(slopeGap("σ") > 0.01);
  });

  it("sets δ at today's spot, and copies the curves that it drew", () => {
    const view = drawn(preset("Delta"), { "option.today": "80" });
    assert.match(view.caption, /δ is held.*S = 80/);
    assert.equal(view.picture.facts[2][2], String(0.3 * 80));
    view.expression
      .split("\n")
      .forEach((line, i) => assert.deepEqual(evaluate(line).value, [...view.picture.curves[i].values]));
  });

  it("gives the mass at zero of a Brownian motion, by the reflection principle", () => {
    // With no drift, 2·N(-S/(δ√T)) = 2·N(-1).
    const { picture } = drawn(sceneOf("cev(S=100, K=50..150, T=4, r=0, σ=50%, β=0)"));
    assert.deepEqual(picture.facts[1], ["β = 0", "50%", "50", "31.7%"]);
  });

  it("has densities that make 1 with the mass at zero", () => {
    const { picture } = drawn(preset("Density"), { "0.at": "0.5..999.5 count 1000" });
    picture.curves.forEach(({ values }, i) => {
      assertNear(values.reduce((a, b) => a + b) + parseFloat(picture.facts[i + 1][3]) / 100, 1, 1e-3);
    });
  });

  it("draws the one-jump frown", () => {
    const { picture } = drawn(preset("frown"), { "0.K": "44..56 step 2" });
    const frown = [0.58738, 0.66695, 0.69541, 0.69147, 0.66035, 0.60054, 0.49934];
    frown.forEach((sigma, i) => assertNear(picture.curves[0].values[i], sigma, 5e-6));
    assertNear(picture.blackScholes.values[0], 0.69147, 5e-6);
  });

  it("draws every quantity against every axis, from every preset", () => {
    for (const { scene } of model.presets) {
      for (const show of drawn(scene).leading[0].choices) {
        // Each of these points is a solution of its own, so one CEV curve stands for all.
        const isSolved = /premium|boundary/.test(show.value) && scene.source.startsWith("cev");
        if (isSolved && scene !== model.presets[0].scene) continue;
        const shown = drawn(scene, { ...(isSolved && { "0.β": "1" }), "model.show": show.value });
        for (const against of shown.leading[1].choices) {
          const { leading, picture, title } = drawn(shown.scene, { "model.against": against.value });
          assert.deepEqual(
            leading.map(({ text }) => text),
            [show.value, against.value],
          );
          const reference = scene.source.startsWith("bs(") ? [] : [picture.blackScholes];
          assert.ok(
            [...picture.curves, ...reference].every(({ values }) => values.some(Number.isFinite)),
            title,
          );
        }
      }
    }
  }).timeout(60_000);

  it("draws any model, beside Black-Scholes where that has a value", () => {
    const own = drawn(sceneOf("bs(S=100, K=[90, 100], σ=[20%, 30%])")).picture;
    assert.deepEqual(
      [own.curves.map(({ name }) => name), own.blackScholes],
      [["σ = 20%", "σ = 30%"], undefined],
    );
    assertNear(own.curves[0].values[1], 10.4506, 1e-4);
    const normal = drawn(sceneOf("bachelier(F=-1, K=-2..0, r=0, σ=1)"), { "model.show": "density" }).picture;
    assert.deepEqual(
      [normal.blackScholes, normal.x.values[0], normal.x.values.at(-1)],
      [undefined, -3.5, 1.5],
    );
    assertNear(normal.curves[0].values[80], 1 / Math.sqrt(2 * Math.PI), 1e-12);
  });

  it("reads the inputs that stand in for S, σ and β", () => {
    const { picture } = drawn(sceneOf("cev(F=100, K=100*exp(-1..1), δ=3, exponent=0.5).iv"));
    assertNear(picture.x.values[2], 100 * Math.E, 1e-12);
    assertNear(picture.blackScholes.values[1], 3 / Math.sqrt(100), 1e-12);
  });

  it("lays a fault at the input that has it", () => {
    assert.match(faultOf(preset("skew"), { "0.β": "-9..1" }).message, /limited to 7 curves/);
    assert.match(faultOf(preset("skew"), { "0.K": "100" }).message, /needs a range/);
    assert.equal(faultOf(preset("Delta"), { "option.today": "-1" }).control, "option.today");
    assert.match(faultOf(sceneOf("cev(S=1..5, K=1..5)")).message, /Make S or K a number/);
  });
});
