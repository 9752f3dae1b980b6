import { DomainError } from "./domain-error";
import { RECIPROCAL_GAMMA_TABLE } from "./tables/reciprocal-gamma";
import { circleTail, findSaddle, suitsCircle } from "./saddle-circle";
import { logDeficit, NEGLIGIBLE, polynomial } from "./series";

/** From here on, eight terms of Stirling's series are exact. */
const STIRLING_FROM = 10;

/** B₂ₖ/(2k·(2k-1)), Abramowitz and Stegun 6.1.40. */
const STIRLING = Float64Array.of(
  1 / 12,
  -1 / 360,
  1 / 1260,
  -1 / 1680,
  1 / 1188,
  -691 / 360360,
  1 / 156,
  -3617 / 122400,
);

/** ln Γ(a+1) less the logarithm of Stirling's √(2πa)·(a/e)^a. */
const stirlingError = (a: number): number => polynomial(STIRLING, 1 / (a * a)) / a;

/** 1/Γ(1+f) - 1 for |f| ≤ ½. */
const reciprocalExcess = (f: number): number => f * polynomial(RECIPROCAL_GAMMA_TABLE, f);

/** a·(a-1)·… down to the last factor above ½. */
function fallingProduct(a: number): number {
  let product = 1;
  for (let factor = a; factor >= 0.5; factor--) product *= factor;
  return product;
}

/** 1/Γ(1+a) for a from 0 to 10. */
export const reciprocalFactorial = (a: number): number =>
  (1 + reciprocalExcess(a - Math.round(a))) / fallingProduct(a);

/** ln Γ(1+a) for a ≥ -½, which keeps the digits of a small `a`. */
export function logFactorial(a: number): number {
  if (a >= STIRLING_FROM) return (a + 0.5) * Math.log(a) - a + 0.5 * Math.log(2 * Math.PI) + stirlingError(a);
  return Math.log(fallingProduct(a)) - Math.log1p(reciprocalExcess(a - Math.round(a)));
}

/** ln Γ(a) for a > 0. */
export function logGamma(a: number): number {
  const value = a < 0.5 ? logFactorial(a) - Math.log(a) : logFactorial(a - 1);
  if (Number.isFinite(value)) return value;
  throw new DomainError(
    "out-of-range",
    `ln Γ(${a}) does not fit in a double. Give a number from above 0 to 1e305.`,
    "a",
  );
}

/** e^(-t)·t^a/Γ(a+1) for a, t ≥ 0: the Poisson probability of `a` events, whole or not. */
export function poissonTerm(a: number, t: number): number {
  if (a >= STIRLING_FROM) {
    // Loader (2000): the large logarithms cancel on paper.
    const exponent = a * logDeficit(t / a, (t - a) / a) + stirlingError(a);
    return Math.exp(-exponent) / (Math.sqrt(2 * Math.PI) * Math.sqrt(a));
  }
  if (t > 700) return Math.exp(a * Math.log(t) - t - logFactorial(a)); // e^(-t) alone would underflow
  return t ** a * Math.exp(-t) * reciprocalFactorial(a);
}

/** g(m, t) = e^(-t)·t^(m-1)/Γ(m) for m, t ≥ 0. */
export function gammaDensity(m: number, t: number): number {
  if (m >= 1) return poissonTerm(m - 1, t);
  const value = m === 0 ? 0 : (m / t) * poissonTerm(m, t);
  if (Number.isFinite(value)) return value;
  throw new DomainError(
    "out-of-range",
    "This density grows without bound at 0. Give a point further from 0.",
  );
}

/** P(a, x)/poissonTerm(a, x), by the series of positive terms in DLMF 8.7.1. */
function lowerSeries(a: number, x: number): number {
  let sum = 1;
  for (let n = 1, term = 1; term > NEGLIGIBLE * sum; n++) {
    term *= x / (a + n);
    sum += term;
  }
  return sum;
}

/**
 * Q(a, x)/poissonTerm(a, x) for x ≥ max(a, 1), by Legendre's continued fraction (DLMF 8.9.2). It runs
 * backwards, which damps rounding and needs no division; n levels leave an error near e^(-4√(nx)).
 */
function upperFraction(a: number, x: number): number {
  const depth = Math.ceil(7 + a + 100 / x);
  let denominator = 1;
  let numerator = x - a + 2 * depth + 1;
  for (let n = depth; n > 0; n--) {
    const next = (x - a + (2 * n - 1)) * numerator - n * (n - a) * denominator;
    denominator = numerator;
    numerator = next;
  }
  return (a * denominator) / numerator;
}

/** Q(a, x) for a, x < 1, where it can be as small as `a` although P's series converges (Gautschi 1979). */
function upperNearOrigin(a: number, x: number): number {
  let sum = 0;
  for (let n = 1, power = x; Math.abs(power) > NEGLIGIBLE * sum; power *= -x / ++n) sum += power / (a + n);
  const leadingExcess = Math.expm1(a * Math.log(x) - logFactorial(a)); // x^a/Γ(1+a) - 1
  return (1 + leadingExcess) * a * sum - leadingExcess;
}

/** `gammaUpper` for a caller that has `term`, poissonTerm(a, x), at hand; a < 21 and x > 0. */
export function gammaUpperFromTerm(a: number, x: number, term: number): number {
  if (x < a && a >= 1) return 1 - term * lowerSeries(a, x);
  if (x < 1) return upperNearOrigin(a, x);
  return term === 0 ? 0 : term * upperFraction(a, x);
}

/** The regularised upper incomplete gamma function Q(a, x), for a, x ≥ 0. */
export function gammaUpper(a: number, x: number): number {
  if (a === 0 || x === 0) return a === 0 ? 0 : 1;
  if (suitsCircle(a, 0, x)) return circleTail(findSaddle(a, 0, x, x), true);
  return gammaUpperFromTerm(a, x, poissonTerm(a, x));
}

/** The regularised lower incomplete gamma function P(a, x), for a, x ≥ 0. */
export function gammaLower(a: number, x: number): number {
  if (a === 0 || x >= a) return 1 - gammaUpper(a, x); // beyond the mean, P is over ½
  if (suitsCircle(a, 0, x)) return circleTail(findSaddle(a, 0, x, x), false);
  return Math.min(poissonTerm(a, x) * lowerSeries(a, x), 1);
}
