// The functions of one double that every language has under some name.
import { logGamma } from "../../numerics/gamma";
import { normalCdf, normalQuantile } from "../../numerics/normal";
import { type Native, native } from "../interpreter/natives";
import { elementwise } from "../values/tensor";
import { toNumber, unfollowed, type Value } from "../values/value";

type OfDouble = (x: number) => number;

export const erfc: OfDouble = (x) => 2 * normalCdf(-x * Math.SQRT2);

/** Near 0 it is Maclaurin's series, since 1 − erfc would lose its digits. */
export const erf: OfDouble = (x) => {
  if (!(Math.abs(x) < 0.5)) return Math.sign(x) * (1 - erfc(Math.abs(x)));
  let [term, sum] = [x, x];
  for (let n = 1; n < 15; n++) sum += (term *= (-x * x) / n) / (2 * n + 1);
  return (2 * sum) / Math.sqrt(Math.PI);
};

/** The inverse of the normal distribution, with its limits, and NaN beyond them. */
export const probit: OfDouble = (p) =>
  p > 0 && p < 1 ? normalQuantile(p) : p === 0 ? -Infinity : p === 1 ? Infinity : NaN;

const lgamma: OfDouble = (x) => (x > 1e305 ? Infinity : x > 0 ? logGamma(x) : unfollowed());

function gamma(x: number): number {
  if (!Number.isInteger(x) || x < 1 || x > 171) return Math.exp(lgamma(x));
  let product = 1;
  for (let i = 2; i < x; i++) product *= i;
  return product;
}

const { sqrt, cbrt, exp, expm1, log, log2, log10, log1p, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh } =
  Math;

/** By the names that C gives them. Outside its domain each is NaN, as in C. */
export const C_FUNCTIONS: Record<string, OfDouble> = {
  ...{ sqrt, cbrt, exp, expm1, log, log2, log10, log1p, erf, erfc },
  ...{ sin, cos, tan, asin, acos, atan, sinh, cosh, tanh },
  lgamma: (x) => (x > 0 ? lgamma(x) : NaN),
  tgamma: (x) => (x > 0 ? gamma(x) : NaN),
};

/**
 * A function of a double, or of each element of a tensor. `outside` says what the language does where the result
 * is not finite: it may raise an exception.
 */
export function ofDouble(
  f: OfDouble,
  outside: (result: number, x: number) => Value = (result) => result,
): Native {
  const one = (value: Value): Value => {
    const x = toNumber(value);
    const result = f(x);
    return Number.isFinite(result) ? result : outside(result, x);
  };
  return native("x", (args) => elementwise(args, one), { onDouble: f });
}

export function ofDoubles(
  table: Record<string, OfDouble>,
  outside?: Parameters<typeof ofDouble>[1],
): Record<string, Native> {
  return Object.fromEntries(Object.entries(table).map(([name, f]) => [name, ofDouble(f, outside)]));
}

/** A function of several doubles, element by element. Arguments that are left out are undefined. */
export function ofSeveral(parameters: string, f: (...xs: number[]) => Value): Native {
  return native(parameters, (args) =>
    elementwise(Array.from(args), (...row) =>
      f(...row.map((one) => (one === undefined ? one : toNumber(one)))),
    ),
  );
}
