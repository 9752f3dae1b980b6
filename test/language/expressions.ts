import assert from "node:assert/strict";
import { evaluate } from "../../src/library";

export function resultOf(expression, options?) {
  const result = evaluate(expression, options);
  assert.equal(result.error, undefined, `${expression}: ${result.error?.message}`);
  return result;
}

export const valueOf = (expression, options?) => resultOf(expression, options).value;

/** The error, with the text under its span. */
export function errorOf(expression, options?) {
  const { error } = evaluate(expression, options);
  assert.ok(error, `${expression} should fail`);
  return { ...error, at: expression.slice(error.start, error.end) };
}

export function assertClose(actual, expected, tolerance = 1e-12, label = "") {
  const allowed = tolerance * (expected === 0 ? 1 : Math.abs(expected));
  assert.ok(
    Math.abs(actual - expected) <= allowed,
    `${label} ${actual} is not within ${tolerance} of ${expected}`,
  );
}
