// A smile as a cubic B-spline: y = ln(σ√T) against k = ln(K/F).
import { between, bracket } from "../../../models/order";

/**
 * Coefficient i belongs to the knot at k = scale·sinh(STEP·(i − middle)). The outer coefficients repeat for
 * ever, so far enough out the smile is flat.
 */
export interface Curve {
  scale: number;
  coefficients: number[];
}

export const STEP = 0.15;

/** The knots of all the curves that have this scale, and 2·`half` + 1 coefficients. */
export class Knots {
  readonly count: number;
  /** With five more at each end, for the basis there. */
  private readonly positions: Float64Array;

  constructor(
    readonly scale: number,
    private readonly half: number,
  ) {
    this.count = 2 * half + 1;
    this.positions = new Float64Array(this.count + 10).map((_, i) => this.at(i - 5));
  }

  /** `index` may be a fraction. */
  at(index: number): number {
    return this.scale * Math.sinh(STEP * (index - this.half));
  }

  /**
   * Writes the four weights that give y at k, from `offset` on, and returns the first coefficient that they
   * multiply. `order` 1 or 2 gives that derivative instead. De Boor (1978), chapter X.
   */
  weigh(k: number, order: number, into: Float64Array, offset: number): number {
    const { count, positions: t } = this;
    k = Math.min(Math.max(k, t[4]), t[count + 5]);
    const knot = Math.floor(Math.asinh(k / this.scale) / STEP) + this.half;
    const basis = SCRATCH;
    basis[0] = 1;
    for (let degree = 1; degree <= 3; degree++) {
      const isSlope = degree > 3 - order;
      basis[degree] = 0;
      for (let j = degree - 1; j >= 0; j--) {
        const from = t[knot + 6 + j - degree];
        const to = t[knot + 6 + j];
        const share = basis[j] / (to - from);
        basis[j + 1] += share * (isSlope ? degree : k - from);
        basis[j] = share * (isSlope ? -degree : to - k);
      }
    }
    const first = Math.min(Math.max(knot - 1, 0), count - 4);
    for (let j = 0; j < 4; j++) into[offset + j] = 0;
    for (let j = 0; j < 4; j++)
      into[offset + Math.min(Math.max(knot - 1 + j, 0), count - 1) - first] += basis[j];
    return first;
  }
}

const SCRATCH = new Float64Array(4);

export const combine = (weights: Float64Array, offset: number, c: ArrayLike<number>, first: number): number =>
  weights[offset] * c[first] +
  weights[offset + 1] * c[first + 1] +
  weights[offset + 2] * c[first + 2] +
  weights[offset + 3] * c[first + 3];

/** σ√T at k. */
export function deviationOf({ scale, coefficients }: Curve): (k: number) => number {
  const knots = new Knots(scale, coefficients.length >> 1);
  const weights = new Float64Array(4);
  return (k) => Math.exp(combine(weights, 0, coefficients, knots.weigh(k, 0, weights, 0)));
}

/** A curve for each time. */
export interface Curves {
  scale: number;
  times: number[];
  coefficients: number[][];
}

/** Each coefficient is linear in total variance, and beyond the times it keeps its volatility. */
export function curveAt({ scale, times, coefficients }: Curves, T: number): Curve {
  const around = bracket([...times.keys()], (i) => times[i], T);
  const stretch = around.outside ? T / times[around.low] : 1;
  const at = (j: number): number =>
    Math.log(stretch * between(around, (i) => Math.exp(2 * coefficients[i][j]))) / 2;
  return { scale, coefficients: coefficients[0].map((_, j) => at(j)) };
}
