// Takes values back through a time without dividends, by backward differences of the third order.
import type { CevInputs } from "../contract";
import { clock, type Direction, payoff } from "./frame";
import type { Curve } from "./grid";
import type { Line } from "./kinks";
import { Stepper, type Weights } from "./step";

interface Stage {
  start: number;
  end: number;
  steps: number;
}

/** The floor at one time, and the excess over it. */
interface Moment extends Line {
  clock: number;
  values: Float64Array;
}

const ZERO: Line = { level: 0, slope: 0 };

/** Steps grow as the odd numbers, so that the first are short, where the kinks are still sharp. */
function backwardWeights(step: number): Weights {
  if (step === 1) return { a: 1, b: 0, c: 0 };
  if (step === 2) return { a: 16 / 7, b: -9 / 7, c: 0 };
  // Still of the second order: the third would turn exercise in the first step into a loss.
  if (step === 3) return { a: 64 / 39, b: -25 / 39, c: 0 };
  const [a, b, c] = [2 * step - 1, 4 * step - 4, 6 * step - 9]; // how far back they lie
  const scale = (a * b * c) ** 2 / (a * b + b * c + c * a);
  return {
    a: scale / (a * a * (b - a) * (c - a)),
    b: scale / (b * b * (a - b) * (c - b)),
    c: scale / (c * c * (a - c) * (b - c)),
  };
}

/** The weighted sum of the last three values, less the new one. */
const change = ({ a, b, c }: Weights, u: number, v: number, w: number, now: number): number =>
  a * (u - now) + b * (v - now) + c * (w - now);

function addLine({ x, values }: Curve, { level, slope }: Line, sign: number): void {
  for (let i = 0; i < x.length; i++) values[i] += sign * (level + slope * x[i]);
}

/** Changes the curve in place, stage by stage. With `exits`, it stays at or above the payoff. */
export function diffuse(
  o: CevInputs,
  curve: Curve,
  stages: readonly Stage[],
  exits: readonly Direction[],
): void {
  const stepper = new Stepper(curve.x, o.beta);
  const n = curve.x.length;
  const room = new Float64Array(5 * n);
  const [other, ...columns] = [0, 1, 2, 3, 4].map((k) => room.subarray(k * n, (k + 1) * n));
  // The unknown is the excess over the floor, which is a line and so does not diffuse.
  const moment = (time: number, values: Float64Array): Moment => {
    const { level, slope } = exits.length > 0 ? payoff(o, time) : ZERO;
    return { level, slope, clock: clock(o, time), values };
  };
  for (const { start, end, steps } of stages) {
    let [u, v, w, spare] = columns.map((values) => moment(end, values));
    addLine(curve, u, -1);
    u.values.set(curve.values);
    for (let step = 1; step <= steps; step++) {
      const now = moment(start + (end - start) * (1 - (step / steps) ** 2), spare.values);
      const weights = backwardWeights(step);
      const source = {
        history: [u.values, v.values, w.values],
        weights,
        level: change(weights, u.level, v.level, w.level, now.level),
        slope: change(weights, u.slope, v.slope, w.slope, now.slope),
      };
      const variance = Math.max(change(weights, u.clock, v.clock, w.clock, now.clock), 0);
      stepper.step(source, variance, now.values, exits[0]);
      if (exits.length > 1) {
        // Each sweep is right beyond its own boundary, and too low beyond the other.
        stepper.step(source, variance, other, exits[1]);
        for (let i = 0; i < n; i++) now.values[i] = Math.max(now.values[i], other[i]);
      }
      [spare, w, v, u] = [w, v, u, now];
    }
    curve.values.set(u.values);
    addLine(curve, u, 1);
  }
}
