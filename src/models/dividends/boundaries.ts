// Today's boundaries can lie far outside the spot's grid. A wide grid finds them, and closer ones place each.
import type { CevInputs, Dividend, Valuation } from "../contract";
import { type Direction, exits, payoff } from "./frame";
import { isExercised, solve } from "./solve";

/** In strikes. No boundary is sought above this. */
const FARTHEST = 1000;
/** A boundary this near its grid's centre, relatively, lies among the finest cells. */
const SETTLED = 0.005;
const MAX_PASSES = 4;

/** A boundary, and spots that are surely on either side of it. */
interface Estimate {
  spot: number;
  low: number;
  high: number;
}

/** The end of the exercise region on the side of `exit`, from a grid about the last estimate. */
function locate(
  o: CevInputs,
  dividends: readonly Dividend[],
  exit: Direction,
  last: Estimate,
): Estimate | undefined {
  const S = last.spot;
  const moved = { ...o, S, sigma: o.sigma * (S / o.S) ** (o.beta / 2 - 1) }; // δ stays fixed
  const curve = solve(moved, dividends, true, last.low / S, last.high / S);
  const { x, values } = curve;
  const exercised = (_: number, node: number): boolean => isExercised(moved, curve, node);
  const edge = exit > 0 ? x.findLastIndex(exercised) : x.findIndex(exercised);
  const [near, far] = [edge + exit, edge + 2 * exit];
  if (edge < 0 || far < 0 || far >= x.length) return undefined;
  // The excess over the payoff touches 0 as a parabola, so its root is a line through the boundary.
  const { level, slope } = payoff(moved, 0);
  const [a, b] = [near, far].map((i) => Math.sqrt(Math.max(values[i] - (level + slope * x[i]), 0)));
  const cell = x[edge] - x[near];
  const share = b > a ? ((a / (b - a)) * (x[near] - x[far])) / cell : 0.5;
  const spot = S * (x[near] + Math.min(share, 0.999) * cell); // never 0, since it scales the next grid
  const margin = 3 * S * Math.abs(cell);
  return { spot, low: Math.max(spot - margin, 0), high: spot + margin };
}

function findBoundary(o: CevInputs, dividends: readonly Dividend[], exit: Direction): number | undefined {
  let last: Estimate = { spot: o.K, low: 0, high: (o.type === "call" ? FARTHEST : 1) * o.K };
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const next = locate(o, dividends, exit, last);
    if (!next || next.spot > FARTHEST * o.K) return undefined;
    const isSettled = pass > 0 && Math.abs(next.spot / last.spot - 1) < SETTLED;
    last = next;
    if (isSettled) break;
  }
  return last.low > 0 ? last.spot : undefined; // exercise at 0 alone is no boundary
}

/** The spots between which to exercise today. A put's can be near 0, where a dividend has little to take. */
export function dividendBoundaries(
  o: CevInputs,
  dividends: readonly Dividend[],
): Pick<Valuation, "boundary" | "farBoundary"> {
  const [boundary, farBoundary] = exits(o).map((exit) => findBoundary(o, dividends, exit));
  if (boundary === undefined) return {};
  return farBoundary === undefined ? { boundary } : { boundary, farBoundary };
}
