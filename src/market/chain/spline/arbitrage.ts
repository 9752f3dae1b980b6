// What keeps a curve free of arbitrage: Gatheral and Jacquier (2014), section 2.
import type { Band } from "./band";
import { combine, type Knots } from "./curve";

/** Between two checks, g can dip only a little below them. So it is aimed at the first, and must pass the second. */
const [AIMED_DENSITY, LEAST_DENSITY] = [0.02, 0.01];
/** Each coefficient is aimed this far above the earlier expiry's. */
const LEAST_RISE = 1e-4;
/** A step in y is about this many times as costly to the quotes as the same step in g. */
const CALENDAR_WEIGHT = 1e3;

export class Conditions {
  private readonly ks: Float64Array;
  /** For each check, the weights of y, y′ and y″. */
  private readonly weights: Float64Array;
  private readonly firsts: number[];
  private readonly row = new Float64Array(4);
  /** The least g that the latest call of `butterflies` met. */
  private least = 1;

  constructor(knots: Knots, checksPerKnot: number) {
    this.ks = new Float64Array((knots.count + 1) * checksPerKnot).map((_, i) =>
      knots.at(i / checksPerKnot - 1),
    );
    this.weights = new Float64Array(12 * this.ks.length);
    this.firsts = Array.from(this.ks, (k, i) => {
      for (const order of [1, 2]) knots.weigh(k, order, this.weights, 12 * i + 4 * order);
      return knots.weigh(k, 0, this.weights, 12 * i);
    });
  }

  /** The density has the sign of g = (1 − k·y′)² + w·(y″ + y′²) − (w·y′)²/4, where w = σ²T. */
  butterflies(coefficients: Float64Array, stiffness: number, band?: Band): number {
    const { ks, weights, firsts, row } = this;
    let cost = 0;
    let least = Infinity;
    for (let i = 0, at = 0; i < ks.length; i++, at += 12) {
      const w = Math.exp(2 * combine(weights, at, coefficients, firsts[i]));
      const slope = combine(weights, at + 4, coefficients, firsts[i]);
      const bend = combine(weights, at + 8, coefficients, firsts[i]) + slope * slope;
      const lean = 1 - ks[i] * slope;
      // No sound smile has a negative lean (Fukasawa, 2012), and its square would lead the search further out.
      const g = (lean > 0 ? lean * lean : lean) + w * bend - (w * w * slope * slope) / 4;
      least = Math.min(least, g);
      if (g >= AIMED_DENSITY) continue;
      cost += stiffness * (g - AIMED_DENSITY) ** 2;
      if (!band) continue;
      const byLevel = 2 * w * bend - w * w * slope * slope;
      const bySlope = -ks[i] * (lean > 0 ? 2 * lean : 1) + 2 * w * slope - (w * w * slope) / 2;
      for (let j = 0; j < 4; j++)
        row[j] = byLevel * weights[at + j] + bySlope * weights[at + 4 + j] + w * weights[at + 8 + j];
      band.add(row, 0, firsts[i], stiffness * (g - AIMED_DENSITY), stiffness);
    }
    this.least = least;
    return cost;
  }

  /** The basis is positive, so a curve whose every coefficient is above another's lies above it at every strike. */
  calendars(coefficients: Float64Array, earlier: Float64Array, stiffness: number, band?: Band): number {
    const weight = CALENDAR_WEIGHT * stiffness;
    let cost = 0;
    for (let i = 0; i < earlier.length; i++) {
      const gap = coefficients[i] - earlier[i] - LEAST_RISE;
      if (gap >= 0) continue;
      cost += weight * gap * gap;
      const first = Math.min(i, earlier.length - 4);
      this.row.fill(0)[i - first] = 1;
      band?.add(this.row, 0, first, weight * gap, weight);
    }
    return cost;
  }

  hold(coefficients: Float64Array, earlier: Float64Array): boolean {
    if (!coefficients.every((value, i) => value >= earlier[i])) return false;
    this.butterflies(coefficients, 0);
    return this.least >= LEAST_DENSITY;
  }
}
