import assert from "node:assert/strict";
import fc from "fast-check";
import { evaluate } from "../../src/library";
import { catalog } from "../../src/catalog";

const number = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true, min: 0 }),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.constantFrom(0, 1, 2, 3, 4 / 3, 1e-300, 1e300, 1e-8, 1e8),
  { weight: 6, arbitrary: fc.integer({ min: 1, max: 20_000 }).map((n) => n / 100) },
  { weight: 3, arbitrary: fc.integer({ min: 1, max: 100 }).map((n) => n / 100) },
);

function argumentOf(parameter) {
  const value = parameter.kind === "choice" ? fc.constantFrom(...Object.keys(parameter.choices)) : number;
  const written = value.map((one) => `${parameter.name}=${one}`);
  if (parameter.kind === "flag" || parameter.replaces)
    return fc.oneof({ weight: 12, arbitrary: fc.constant("") }, written);
  return parameter.optional || parameter.default ? fc.oneof(fc.constant(""), written) : written;
}

describe("any finite input gives a finite value or a typed error", () => {
  for (const { name, parameters } of catalog.filter((spec) => spec.name !== "years")) {
    it(name, () => {
      const call = fc.tuple(...parameters.map(argumentOf)).map((args) => `${name}(${args.filter(Boolean)})`);
      let values = 0;
      fc.assert(
        fc.property(call, (expression) => {
          const { value, fields, error } = evaluate(expression);
          if (error) return assert.doesNotMatch(error.message, /NaN|Infinity|undefined/);
          values++;
          assert.ok([value, ...Object.values(fields)].every(Number.isFinite));
        }),
        { seed: 3, numRuns: 1500 },
      );
      assert.ok(values > 0);
    });
  }
});
