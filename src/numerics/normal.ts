import { DomainError } from "./domain-error";
import { MILLS_RATIO_TABLE } from "./tables/mills-ratio";

export const SQRT_TWO_PI = 2.5066282746310007;

/** e^(scale·x²) for a scale that is a power of two, free of the x² ulps that rounding x² would cost. */
function expOfSquare(x: number, scale: number): number {
  const head = Math.fround(x); // 24 bits, so its square is exact
  const rest = scale * (x - head) * (x + head);
  const power = Math.exp(scale * head * head);
  return power + power * rest * (1 + rest * (0.5 + rest * (1 / 6)));
}

export function normalPdf(x: number): number {
  return Math.abs(x) > 39 ? 0 : 0.3989422804014327 * expOfSquare(x, -0.5);
}

/** One row of the table at `u`, in Estrin's order, whose products do not wait for each other. */
function polynomial(row: number, u: number): number {
  const c = MILLS_RATIO_TABLE;
  const i = 12 * row;
  const u2 = u * u;
  const u4 = u2 * u2;
  const low = c[i + 3] + c[i + 4] * u + u2 * (c[i + 5] + c[i + 6] * u);
  const high = c[i + 7] + c[i + 8] * u + u2 * (c[i + 9] + c[i + 10] * u) + u4 * c[i + 11];
  return c[i] + (c[i + 1] + c[i + 2] * u + u2 * (low + u4 * high));
}

/** Mills' ratio M(z) = N(-z)/n(z): the upper tail with its exponential taken out. For z ≥ -⅝. */
export function millsRatio(z: number): number {
  if (z >= 8.125) return polynomial(35, 1 / (z * z)) / z;
  const row = (4 * z + 2.5) | 0;
  return polynomial(row, z - 0.25 * (row - 2));
}

/** Replaces each of the first `count` numbers by its Mills' ratio, or by NaN if it has none. */
export function millsRatios(column: Float64Array, count: number): void {
  for (let i = 0; i < count; i++) column[i] = column[i] >= -0.625 ? millsRatio(column[i]) : Number.NaN;
}

export function normalCdf(x: number): number {
  if (x === 0) return 0.5;
  const tail = normalPdf(x) * millsRatio(Math.abs(x));
  return x < 0 ? tail : 1 - tail;
}

/** e^(x²)·erfc(x). It overflows below -26.6. */
export function erfcx(x: number): number {
  if (x > 1e300) return 0.5641895835477563 / x;
  if (x < -26.62) return Infinity;
  const right = 0.7978845608028654 * millsRatio(Math.SQRT2 * Math.abs(x));
  return x < 0 ? 2 * expOfSquare(x, 1) - right : right;
}

/** The x with N(x) = ½ + `excess`, for |excess| ≤ ¼. Working from the median keeps a small x's digits. */
function centralQuantile(excess: number): number {
  const linear = SQRT_TWO_PI * excess;
  let x = linear * (1 + (linear * linear) / 6);
  for (let step = 0; step < 2; step++) {
    // (N(x) - ½)/n(x) = x + x³/3 + x⁵/15 + … (Abramowitz and Stegun 26.2.11)
    let series = 0;
    for (let k = 27; k > 1; k -= 2) series = ((1 + series) * x * x) / k;
    const newton = linear - x + (linear * Math.expm1(0.5 * x * x) - x * series);
    x += newton / (1 - newton * (0.5 * x + (newton * (x * x + 2)) / 12));
  }
  return x;
}

/** The z with N(-z) = `tail` ≤ ¼, by Halley's steps on the logarithm, which is close to a parabola. */
function tailQuantile(tail: number): number {
  const target = -2 * Math.log(tail);
  let z = Math.sqrt(target - Math.log(2 * Math.PI * (target - 1.2)));
  for (let step = 0; step < 3; step++) {
    const ratio = millsRatio(z);
    const newton = ratio * (0.5 * (target - z * z) + Math.log(ratio / SQRT_TWO_PI));
    z += newton / (1 + 0.5 * newton * (1 / ratio - z));
  }
  return z;
}

export function normalQuantile(p: number): number {
  if (!(p > 0 && p < 1)) {
    const message = `The normal quantile of ${p} is not a finite number. Give a probability above 0 and below 1.`;
    throw new DomainError("out-of-domain", message, "p");
  }
  if (p < 0.25) return -tailQuantile(p);
  return p > 0.75 ? tailQuantile(1 - p) : centralQuantile(p - 0.5);
}
