// Sampling a kink costs an error of the second order, which depends on where in its cell the kink falls.
// Mending the two nodes beside it keeps the grid's fourth order, and the price smooth in every input.
import type { Curve } from "./grid";

/** level + slope·x */
export interface Line {
  level: number;
  slope: number;
}

/**
 * Restores the mass and the first moment that Euler and Maclaurin's formula says the samples lack. The kink
 * is the share `t` of the way from node `i` to the next; the jumps in the derivatives are per node.
 */
function mend(values: Float64Array, i: number, t: number, slopeJump: number, bendJump: number): void {
  const second = t * t - t + 1 / 6; // Bernoulli's polynomials at 1 - t
  const third = t * (1 - t) * (t - 0.5);
  const mass = (second * slopeJump) / 2 + (third * bendJump) / 6;
  const moment = (third * slopeJump) / 3;
  if (i > 0) values[i] += mass * (1 - t) - moment;
  if (i + 2 < values.length) values[i + 1] += mass * t + moment;
}

/** Mends the kink at `at`, where the slope rises by `jump`. */
export function mendKink({ x, values }: Curve, at: number, jump: number): void {
  const i = x.findIndex((node) => node > at) - 1;
  if (i < 0) return;
  const cell = x[i + 1] - x[i];
  mend(values, i, (at - x[i]) / cell, jump * cell, 0);
}

/** Raises the curve to the line wherever it lies below, and mends each kink that this makes. */
export function raiseTo({ x, values }: Curve, { level, slope }: Line): void {
  const gap = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) {
    gap[i] = values[i] - (level + slope * x[i]);
    if (gap[i] < 0) values[i] = level + slope * x[i];
  }
  for (let i = 1; i < x.length - 2; i++) {
    if (gap[i] < 0 === gap[i + 1] < 0) continue;
    const rise = gap[i + 1] - gap[i];
    const [left, right] = [rise - gap[i] + gap[i - 1], gap[i + 2] - gap[i + 1] - rise];
    let t = -gap[i] / rise;
    const bend = left + t * (right - left);
    const side = Math.sign(rise);
    // One step towards the root of the parabola, damped so that it cannot leave the cell.
    t += (t * (1 - t) * bend) / (2 * side * Math.hypot(rise, bend / 2));
    mend(values, i, t, side * (rise + bend * (t - 0.5)), side * bend);
  }
}
