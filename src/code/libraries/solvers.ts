// The classic solvers that libraries wrap. Each follows its published steps, so that it stops where theirs do.
import { apply } from "../interpreter/calls";
import type { Place } from "../interpreter/context";
import { Tensor } from "../values/tensor";
import { reserve, toNumber, type Value } from "../values/value";

export type Objective = (x: number) => number;

/** The user's function of a double, with any more arguments. It may return an array of one element. */
export function objective(routine: Value, place: Place, extra: Value[] = []): Objective {
  return (x) => {
    reserve(4);
    const result = apply(routine, [x, ...extra], place);
    return toNumber(result instanceof Tensor && result.size === 1 ? result.values()[0] : result);
  };
}

export interface Stopping {
  /** Half the width of a bracket that is narrow enough, at a point. */
  tolerance: (x: number) => number;
  iterations: number;
}

/**
 * Brent's (1973) zeroin, chapter 4: interpolation, guarded by bisection. "same-signs" if the ends bracket no root,
 * and "unfinished" after the last iteration.
 */
export function brentRoot(
  f: Objective,
  a: number,
  b: number,
  { tolerance, iterations }: Stopping,
): number | "same-signs" | "unfinished" {
  let [fa, fb] = [f(a), f(b)];
  if (fa === 0 || fb === 0) return fa === 0 ? a : b;
  if (!(Math.sign(fa) * Math.sign(fb) < 0)) return "same-signs";
  let [c, fc, step, earlier] = [a, fa, b - a, b - a];
  for (let i = 0; i < iterations; i++) {
    if (fb > 0 === fc > 0) [c, fc, step, earlier] = [a, fa, b - a, b - a];
    if (Math.abs(fc) < Math.abs(fb)) [a, b, c, fa, fb, fc] = [b, c, b, fb, fc, fb];
    const [least, half] = [tolerance(b), (c - b) / 2];
    if (Math.abs(half) <= least || fb === 0) return b;
    const [s, t, r] = [fb / fa, fa / fc, fb / fc];
    const proposed =
      a === c
        ? (-2 * half * s) / (1 - s)
        : (-s * (2 * half * t * (t - r) - (b - a) * (r - 1))) / ((t - 1) * (r - 1) * (s - 1));
    const isSound =
      Math.abs(earlier) >= least &&
      Math.abs(fa) > Math.abs(fb) &&
      proposed * half >= 0 &&
      2 * Math.abs(proposed) < Math.min(3 * Math.abs(half) - least, Math.abs(earlier));
    [earlier, step] = isSound ? [step, proposed] : [half, half];
    [a, fa] = [b, fb];
    b += Math.abs(step) > least ? step : Math.sign(half) * least;
    fb = f(b);
  }
  return "unfinished";
}
