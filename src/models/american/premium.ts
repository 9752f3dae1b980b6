// The early-exercise premium of a unit put (Kim 1990): what exercise gains, r - q·s a year, over all the
// time that the spot spends in the region.
import { integrate } from "./quadrature";
import { levelAt, type Region } from "./region";
import { type Transition, transitionOf } from "./transition";
import { localVolatility, type UnitPut } from "./unit-put";

/** The value today of the gain at time t below a level, or one of its derivatives in the spot. */
type Gain = (law: Transition, logSpot: number, logLevel: number, t: number) => number;

const value: Gain = (law, logSpot, logLevel, t) => {
  const { r, q } = law.put;
  law.values(logSpot, logLevel, t);
  return r * law.cash - (q === 0 ? 0 : q * Math.exp(logSpot) * law.asset);
};

const slope: Gain = (law, logSpot, logLevel, t) => {
  const { r, q } = law.put;
  law.slopes(logSpot, logLevel, t, q === 0 ? 0 : -1);
  return q * Math.exp(logSpot) * law.delta - (r - q * Math.exp(logLevel)) * law.flux;
};

const bend: Gain = (law, logSpot, logLevel, t) => {
  const { r, q } = law.put;
  const level = Math.exp(logLevel);
  law.slopes(logSpot, logLevel, t, 0);
  return q * level * law.convexity + (r - q * level) * (law.flux - law.fluxBySpot);
};

const GAINS = [value, slope, bend];
/** Between a panel and its halves. The halves, which are kept, are far closer than that. */
const TOLERANCES = [3e-9, 1e-6, 1e-5];

/** sⁿ times the premium's n-th derivative in the spot s, for a spot outside the region. */
export function premium(put: UnitPut, region: Region, logSpot: number, order: 0 | 1 | 2): number {
  const { T, r, q, beta } = put;
  const { edges, closing, settling } = region;
  const law = transitionOf(put);
  const gain = GAINS[order];

  function inside(t: number): number {
    let sum = 0;
    for (const edge of edges) sum += edge.shape.side * gain(law, logSpot, levelAt(region, edge, T - t), t);
    return sum;
  }

  /** A smooth step takes out the square roots at both ends. */
  function over(f: (t: number) => number, from: number, to: number, layer: number): number {
    const span = to - from;
    const stepped = (x: number): number => 6 * span * x * (1 - x) * f(from + span * x * x * (3 - 2 * x));
    return integrate(stepped, TOLERANCES[order], layer);
  }

  // Beside an edge, the gain switches on in the short time that the spot needs to reach it.
  let distance = Infinity;
  for (const edge of edges) distance = Math.min(distance, Math.abs(logSpot - levelAt(region, edge, T)));
  const reach = Math.max(distance / localVolatility(put, logSpot), 1e-9 * Math.sqrt(T));
  const layer = Math.min(reach / 2, 1 / Math.sqrt(Math.abs(r) + Math.abs(q))) / Math.sqrt(T);

  const turn = T - Math.min(closing, settling);
  if (!(turn > 0)) return over(inside, 0, T, layer);
  const late = over(inside, turn, T, 1);
  if (settling < closing) return over(inside, 0, turn, layer) + late;
  // Once the region has closed, a put is still exercised if the spot is absorbed at zero.
  return r > 0 && beta < 2 ? over((t) => gain(law, logSpot, -Infinity, t), 0, turn, 1) + late : late;
}
