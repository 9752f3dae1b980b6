import type { Operator } from "./syntax";

export const OPERATIONS: Record<Operator, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
};

export const TOO_LARGE = "The result is too large for a double (about 1.8e308). Use smaller inputs.";

/** Why an operation on two finite numbers had no finite result. */
export function whyUndefined(operator: Operator, a: number, b: number): string {
  if ((operator === "/" && b === 0) || (operator === "^" && a === 0)) return "This divides by zero.";
  if (operator === "^" && a < 0 && !Number.isInteger(b)) return "A negative number has no fractional power.";
  return TOO_LARGE;
}

export interface MathFunction {
  summary: string;
  apply: (...values: number[]) => number;
  variadic?: true;
  /** What it needs of its argument, where not every number will do. */
  needs?: string;
}

const logarithm: MathFunction = { summary: "The natural logarithm.", apply: Math.log, needs: "above 0" };

export const MATH_FUNCTIONS: ReadonlyMap<string, MathFunction> = new Map<string, MathFunction>([
  ["exp", { summary: "e to the power of a number.", apply: Math.exp }],
  ["ln", logarithm],
  ["log", logarithm],
  ["log10", { summary: "The logarithm to base 10.", apply: Math.log10, needs: "above 0" }],
  ["log2", { summary: "The logarithm to base 2.", apply: Math.log2, needs: "above 0" }],
  ["sqrt", { summary: "The square root.", apply: Math.sqrt, needs: "of 0 or more" }],
  ["abs", { summary: "The size of a number, without its sign.", apply: Math.abs }],
  ["min", { summary: "The smallest of its arguments.", apply: Math.min, variadic: true }],
  ["max", { summary: "The largest of its arguments.", apply: Math.max, variadic: true }],
]);

export const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ["pi", Math.PI],
  ["π", Math.PI],
  ["e", Math.E],
]);
