import assert from "node:assert/strict";
import { contributes } from "../../package.json";
import { catalog, findFunction, spellingsOf } from "../../src/catalog";
import { fold } from "../../src/text/spelling";
import { reference } from "../tables";
import { assertClose, resultOf, valueOf } from "../language/expressions";

describe("the catalog", () => {
  for (const spec of catalog) {
    it(`holds true claims for ${spec.name}`, () => {
      assert.ok(spec.examples.length > 0);
      for (const example of spec.examples) {
        assert.match(example, /≈/);
        assert.deepEqual(resultOf(example).warnings, []);
      }
    });

    it(`spells each parameter of ${spec.name} in ways of its own`, () => {
      const spellings = spec.parameters.flatMap(spellingsOf).map(fold);
      assert.equal(new Set(spellings).size, spellings.length);
    });
  }

  it("has the defaults that the settings show", () => {
    const settings = contributes.configuration.properties;
    for (const parameter of findFunction("cev").parameters.filter((one) => one.default)) {
      assert.equal(settings[`vollens.defaults.${parameter.key}`].default, parameter.default);
    }
  });

  for (const [name, column] of [
    ["bs", "price"],
    ["iv", "iv"],
    ["cev", "price"],
  ]) {
    it(`reaches every row of the ${name} table as an expression`, () => {
      for (const { regime, floor, [column]: expected, ...inputs } of reference(name)) {
        const args = Object.entries(inputs).map(([key, value]) => `${key}=${value}`);
        assertClose(valueOf(`${name}(${args.join(", ")})`), expected, 16 * floor, regime);
      }
    });
  }
});
