// The smoothest curves within the spreads that allow no arbitrage, from the first expiry to the last.
import type { Smile } from "../../../models/fitting";
import { between, bracket } from "../../../models/order";
import { Conditions } from "./arbitrage";
import { Band } from "./band";
import { Knots, STEP } from "./curve";
import { type Target, targetsOf } from "./targets";
import { nearness, roughness, type Term } from "./terms";

/** Arbitrage costs the first of these, and then the next until none is left. */
const STIFFNESSES = [1e2, 1e4, 1e6, 1e8, 1e10, 1e12];
/** Checks of the density between two knots: while the stiffness is below the limit, and to judge the result. */
const [FEW_CHECKS, MANY_CHECKS, FEW_CHECKS_LIMIT] = [3, 12, 1e5];
/** The first steps ignore arbitrage, whose slopes mislead while the curve is rough. */
const [FREE_STEPS, MAX_STEPS] = [2, 30];
/** A step that lowers the cost by less than this share is the last. */
const TOLERANCE = 5e-3;
const SHORTEST_STEP = 1e-12;
const RETREAT_STEPS = 50;
/** Knots this much closer than the last expiry's width would round its smoothness away. */
const FINEST = 40;

const widthOf = ({ terms, atmVol }: Smile): number => atmVol * Math.sqrt(terms.T);

/** They reach well beyond every quote, so that a wing has room to level off. */
function knotsFor(smiles: Smile[], targets: Target[][]): Knots {
  const widths = smiles.map(widthOf);
  const widest = Math.max(...widths);
  const scale = Math.max(Math.min(...widths), widest / FINEST);
  const furthest = Math.max(3 * widest, ...targets.flatMap((some) => [-some[0].k, some[some.length - 1].k]));
  return new Knots(scale, Math.ceil(Math.asinh((4 * furthest) / scale) / STEP));
}

/** For each expiry, the lowest that any later one is quoted at each knot. A wing above that would lift it out. */
function ceilingsOf(knots: Knots, targets: Target[][]): Target[][] {
  const lowest = new Map<number, Target>();
  const ceilings = targets.toReversed().map((own) => {
    const later = [...lowest.values()];
    for (let i = 0; i < knots.count; i++) {
      const around = bracket(own, ({ k }) => k, knots.at(i));
      if (around.outside) continue;
      const [y, room] = [between(around, ({ y }) => y), between(around, ({ above }) => above)];
      const other = lowest.get(i);
      if (!other || y + room < other.y + other.above)
        lowest.set(i, { k: knots.at(i), y, below: room, above: room });
    }
    return later;
  });
  return ceilings.reverse();
}

/** Gauss and Newton's method, with each step halved until it helps. */
function minimise(cost: Term, coefficients: Float64Array, steps = MAX_STEPS): void {
  const band = new Band(coefficients.length);
  const [step, trial] = [coefficients.slice(), coefficients.slice()];
  let before = cost(coefficients, band);
  while (steps--) {
    band.solve(step);
    let length = 2;
    let after = Infinity;
    while (!(after <= before)) {
      if ((length /= 2) < SHORTEST_STEP) return;
      for (let i = 0; i < step.length; i++) trial[i] = coefficients[i] + length * step[i];
      after = cost(trial, band.cleared());
    }
    coefficients.set(trial);
    if (before - after <= TOLERANCE * length * (before + 1)) return;
    before = after;
  }
}

interface Found {
  scale: number;
  coefficients: number[][];
  /** How many searches ended with arbitrage. Each such curve is moved towards the one before until it has none. */
  retreats: number;
}

export function searchCurves(smiles: Smile[], tick: () => void): Found {
  const targets = smiles.map(targetsOf);
  const knots = knotsFor(smiles, targets);
  const ceilings = ceilingsOf(knots, targets);
  const [rough, conditions] = [FEW_CHECKS, MANY_CHECKS].map((checks) => new Conditions(knots, checks));
  let retreats = 0;
  let earlier = new Float64Array(knots.count).fill(-Infinity);

  const coefficients = smiles.map((smile, i) => {
    const own = targets[i];
    const [quotes, ceiling] = [nearness(knots, own), nearness(knots, ceilings[i], true)];
    const smoothness = roughness(knots, widthOf(smile), [own[0].k, own[own.length - 1].k]);
    const curve = earlier.map((_, j) =>
      between(
        bracket(own, ({ k }) => k, knots.at(j)),
        ({ y }) => y,
      ),
    );
    minimise((c, band) => quotes(c, band) + smoothness(c, band), curve, FREE_STEPS);
    const isFree = STIFFNESSES.some((stiffness) => {
      tick();
      const checked = stiffness < FEW_CHECKS_LIMIT ? rough : conditions;
      minimise(
        (c, band) =>
          quotes(c, band) +
          ceiling(c, band) +
          smoothness(c, band) +
          checked.butterflies(c, stiffness, band) +
          checked.calendars(c, earlier, stiffness, band),
        curve,
      );
      return conditions.hold(curve, earlier);
    });
    if (!isFree) {
      retreats++;
      const safe = i ? earlier : earlier.map(() => Math.log(widthOf(smile)));
      for (let left = RETREAT_STEPS - 1; left >= 0 && !conditions.hold(curve, earlier); left--)
        curve.set(safe.map((y, j) => y + ((Math.max(curve[j], earlier[j]) - y) * left) / (left + 1)));
    }
    earlier = curve;
    return [...curve];
  });
  return { scale: knots.scale, coefficients, retreats };
}
