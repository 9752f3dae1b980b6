// From the payoff back to today, through each dividend and each period before it.
import type { CevInputs, Dividend } from "../contract";
import { diffuse } from "./diffusion";
import { exits, payoff } from "./frame";
import { type Curve, resample, spreadNodes } from "./grid";
import { mendKink, raiseTo } from "./kinks";
import { type Period, periods } from "./periods";

/**
 * The sizes for eight periods, measured to give 5e-7·K. They do not depend on σ, r or T, so that the price is
 * continuous in those, nor on the exercise, so that the American price is never below the European.
 */
const CELLS = { put: 120, call: 130 };
const STEPS = { held: 22, exercised: 32 };
/** More steps for the last period, in which the boundary leaves the strike at infinite speed. */
const AT_EXPIRY = 1.6;
/** More steps with a yield, which gives a call a boundary, and moves a put's onset. */
const WITH_YIELD = 2;

/** The curve on new nodes, just before a drop. It is flat where the drop takes the whole spot. */
function beforeDrop(after: Curve, x: Float64Array, drop: number): Curve {
  const curve = { x, values: resample(after, x, drop) };
  if (drop > 0) mendKink(curve, drop, (after.values[1] - after.values[0]) / (after.x[1] - after.x[0]));
  return curve;
}

/**
 * Before a dividend a put is held at almost any spot, until the interest on the strike outweighs what waiting
 * brings. Its boundary then springs from 0, which needs short steps. This is that time, for each period.
 */
function onsets(o: CevInputs, plan: readonly Period[]): number[] {
  const times = plan.map(({ end }) => end);
  if (o.type === "call") return times;
  for (let i = plan.length - 1, waiting = 0; i >= 0; i--) {
    const { start, end, drop } = plan[i];
    const { level, slope } = payoff(o, end);
    waiting = Math.max(waiting, level) - slope * drop;
    const onset = o.r > 0 ? Math.log(o.K / o.S / waiting) / o.r : start;
    if (drop > 0) times[i] = Math.min(Math.max(onset, start), end);
  }
  return times;
}

/** Today's values, in the units of `frame.ts`. The spot is the middle node; `low` and `high` are covered. */
export function solve(
  o: CevInputs,
  dividends: readonly Dividend[],
  isAmerican: boolean,
  low = 1,
  high = 1,
): Curve {
  const plan = periods(o, dividends, low, high);
  const onset = onsets(o, plan);
  const room = 8 / Math.min(Math.max(plan.length, 2), 9); // fewer periods can each have more
  const cells = 2 * Math.round((room ** 0.3 * CELLS[o.type]) / 2);
  const { level, slope } = payoff(o, o.T);
  let curve: Curve = { x: Float64Array.of(0, 1), values: Float64Array.of(level, level + slope) };
  for (let i = plan.length - 1; i >= 0; i--) {
    const { start, end, drop, span } = plan[i];
    const isLast = i === plan.length - 1;
    curve = beforeDrop(curve, spreadNodes(span, cells), drop);
    if (isAmerican && o.type === "call" && drop > 0) raiseTo(curve, payoff(o, end));
    if (isLast) raiseTo(curve, { level: 0, slope: 0 });
    const pace = room ** 0.6 * (isLast ? AT_EXPIRY : 1) * (o.q === 0 ? 1 : WITH_YIELD);
    const stages = [
      { start: onset[i], end, steps: Math.round(pace * STEPS.held) },
      { start, end: onset[i], steps: Math.round(pace * STEPS.exercised) },
    ].filter((stage) => stage.start < stage.end);
    diffuse(o, curve, stages, isAmerican ? exits(o) : []);
  }
  return curve;
}

/** Whether, on today's curve of an American option, the holder exercises at a node. */
export function isExercised(o: CevInputs, { x, values }: Curve, node: number): boolean {
  const { level, slope } = payoff(o, 0);
  const paid = level + slope * x[node];
  return paid > 0 && values[node] <= paid;
}
