// One implicit step in time, by Numerov's compact scheme: three nodes a row, and of the fourth order in x.
import type { Direction } from "./frame";
import type { Line } from "./kinks";

/** Of the last three solutions, the latest first. */
export interface Weights {
  a: number;
  b: number;
  c: number;
}

/** A step starts from the weighted sum of those solutions, plus a line. */
interface Source extends Line {
  weights: Weights;
  history: readonly Float64Array[];
}

/** Keeps x^β, at any β, so far inside a double's range that products of it fit too. */
const LARGEST_POWER = 1e60;

/**
 * The excess over the payoff at the node next to the boundary, which lies the share θ of a cell past the
 * last exercised node. The excess is a parabola that touches 0 there, so it is `full`·(1 - θ)². The exercised
 * part of the cell lifts it above `free` by `lift`·θ². Unlike max(free, 0), the result has no kink.
 */
function besideBoundary(free: number, full: number, lift: number): number {
  if (free <= -lift) return 0;
  const rest = (free + lift) / (lift + Math.sqrt(lift * lift + (full - lift) * (free + lift)));
  return full * rest * rest;
}

export class Stepper {
  private readonly x: Float64Array;
  /** Row i weighs U_t at nodes i - 1, i and i + 1 against the change of slope at node i. */
  private readonly below: Float64Array;
  private readonly centre: Float64Array;
  private readonly above: Float64Array;
  /** 1/(x[i + 1] - x[i]) */
  private readonly inverse: Float64Array;
  /** What the elimination leaves for the way back. */
  private readonly ratio: Float64Array;
  private readonly load: Float64Array;

  constructor(x: Float64Array, beta: number) {
    const n = x.length;
    const room = new Float64Array(7 * n);
    const column = (k: number): Float64Array => room.subarray(k * n, (k + 1) * n);
    this.x = x;
    this.below = column(0);
    this.centre = column(1);
    this.above = column(2);
    this.inverse = column(3);
    this.ratio = column(4);
    this.load = column(5);
    const inertia = column(6);
    for (let i = 1; i < n; i++) {
      const power = beta === 2 ? x[i] * x[i] : Math.exp(beta * Math.log(x[i]));
      inertia[i] = 2 / Math.min(Math.max(power, 1 / LARGEST_POWER), LARGEST_POWER);
      this.inverse[i - 1] = 1 / (x[i] - x[i - 1]);
    }
    for (let i = 1; i < n - 1; i++) {
      const a = x[i] - x[i - 1];
      const b = x[i + 1] - x[i];
      // The equation is singular at 0, so the rows beside the ends are the plain ones, of the second order.
      const isInner = i > 1 && i < n - 2;
      const left = isInner ? Math.max(a * a + a * b - b * b, 0) / (12 * a) : 0;
      const right = isInner ? Math.max(b * b + a * b - a * a, 0) / (12 * b) : 0;
      this.below[i] = left * inertia[i - 1];
      this.above[i] = right * inertia[i + 1];
      this.centre[i] = ((a + b) / 2 - left - right) * inertia[i];
    }
  }

  /**
   * Spreads the source by `variance`, into `out`. Given an `exit`, keeps it from going below 0, as Brennan and
   * Schwartz (1977) do: eliminate towards the exercise region, and apply the floor on the way out of it.
   */
  step(source: Source, variance: number, out: Float64Array, exit?: Direction): void {
    this.eliminate(source, variance, out, exit ?? 1);
    if (exit) this.substituteAboveZero(variance, out, exit);
    else
      for (let i = 1, value = out[0]; i < out.length - 1; i++)
        out[i] = value = out[i] - this.ratio[i] * value;
  }

  /** The ends keep their values, since the price is a line there. */
  private eliminate(source: Source, variance: number, out: Float64Array, way: Direction): void {
    const { x, centre, inverse, ratio, load } = this;
    const [u, v, w] = source.history;
    const { a, b, c } = source.weights;
    const { level, slope } = source;
    const behind = way > 0 ? this.below : this.above;
    const ahead = way > 0 ? this.above : this.below;
    const first = way > 0 ? 0 : x.length - 1;
    const last = x.length - 1 - first;
    const cell = way > 0 ? -1 : 0; // the cell behind node i is i + cell
    // The source is written out three times, since a closure here costs a fifth of the whole price.
    let previous = a * u[last] + b * v[last] + c * w[last] + (level + slope * x[last]);
    let j = last - way;
    let current = a * u[j] + b * v[j] + c * w[j] + (level + slope * x[j]);
    let value = previous;
    let front = variance * inverse[last + cell];
    out[last] = previous;
    for (let i = last - way, factor = 0; i !== first; i = j) {
      j = i - way;
      const next = a * u[j] + b * v[j] + c * w[j] + (level + slope * x[j]);
      const back = variance * inverse[i + cell];
      const upper = ahead[i] - front;
      const scale = 1 / (centre[i] + back + front - upper * factor);
      const total = behind[i] * next + centre[i] * current + ahead[i] * previous;
      ratio[i] = factor = (behind[i] - back) * scale;
      out[i] = value = (total - upper * value) * scale;
      load[i] = total;
      previous = current;
      current = next;
      front = back;
    }
    out[first] = current;
    load[first] = load[last] = 0;
  }

  private substituteAboveZero(variance: number, out: Float64Array, way: Direction): void {
    const { centre, inverse, ratio, load } = this;
    const ahead = way > 0 ? this.above : this.below;
    const first = way > 0 ? 0 : out.length - 1;
    const last = out.length - 1 - first;
    const cell = way > 0 ? -1 : 0;
    let value = (out[first] = Math.max(out[first], 0));
    for (let i = first + way; i !== last; i += way) {
      value = out[i] - ratio[i] * value;
      if (load[i - way] < 0) {
        // What exercise gains in this step at the node behind: the parabola's curvature. Next to 0 that
        // row can be many times as heavy as this one, which would lift nodes that are plainly exercised.
        const gain = -load[i - way] * Math.min((1.25 * centre[i]) / centre[i - way], 1);
        const front = variance * inverse[i + cell + way];
        const stiffness = variance * inverse[i + cell] + front;
        if (value * stiffness < gain) {
          const pivot = centre[i] + stiffness - (ahead[i] - front) * ratio[i + way];
          const full = gain / stiffness;
          value = full < LARGEST_POWER ? besideBoundary(value, full, gain / (2 * pivot)) : Math.max(value, 0);
        }
      } else if (value < 0) value = 0;
      out[i] = value;
    }
    out[last] = Math.max(out[last], 0);
  }
}
