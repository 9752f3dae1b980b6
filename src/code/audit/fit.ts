// Finds what one output of a function comes nearest to: which quantity, in which units, under which reading.
import type { OptionType } from "../../models/contract";
import { meter } from "../values/budget";
import type { Value } from "../values/value";
import { literalsIn } from "./inputs/casting";
import { type Feed, type Probe, type Reading, readingsOf, SCREEN } from "./conventions";
import { DAY_COUNTS, exact, type Market, QUANTITIES, type Quantity, type Unit } from "./quantities";
import type { Trial } from "./trial";

/** One number that a function gives, for one value of its parameter for the kind of option. */
export interface Output {
  trial: Trial;
  label: string;
  choice?: Value;
}

export interface Fit {
  reading: Reading;
  quantity: Quantity;
  unit: Unit;
  type: OptionType;
}

export interface Point {
  probe: Probe;
  market: Market;
  got: number;
  expected: number;
  /** The quantity's scale, in the function's units. */
  scale: number;
}

export type Model = (quantity: Quantity, market: Market) => number;

/** The probes on which the function gives a number. */
export function pointsOf(
  { trial, label, choice }: Output,
  { reading, quantity, unit, type }: Fit,
  probes: Probe[],
  model: Model = exact,
): Point[] {
  return probes.flatMap((probe) => {
    const got = trial.run(probe, reading, choice, type).numbers.get(label);
    const market = trial.market(probe, reading, type);
    const factor = unit.factor(market);
    const expected = model(quantity, market) * factor;
    return got === undefined || Number.isNaN(expected)
      ? []
      : { probe, market, got, expected, scale: QUANTITIES[quantity].scale(market) * Math.abs(factor) };
  });
}

/** Half the last digit, if the code rounds its results to a number of decimals; or a whole one, if it cuts them. */
export function roundingOf(values: number[]): number {
  if (new Set(values).size < 2) return 0;
  for (let digits = 0; digits <= 9; digits++) {
    const isWhole = (value: number): boolean =>
      Math.abs(value * 10 ** digits - Math.round(value * 10 ** digits)) <
      1e-4 * 10 ** (Math.max(digits, 5) / 2 - 4.5);
    if (values.every(isWhole)) return 10 ** -digits;
  }
  return 0;
}

/** As a share of the scale, beyond any rounding. */
export const gapOf = ({ got, expected, scale }: Point, rounding = 0): number =>
  Math.max(Math.abs(got - expected) - rounding, 0) / scale;

export function worstGap(points: Point[], rounding = roundingOf(points.map(({ got }) => got))): number {
  // Rounding that leaves no digits agrees with anything, and so does a unit that dwarfs every result.
  const isTelling = points.some(({ got, scale }) => Math.abs(got) > Math.max(2 * rounding, scale / 200));
  return points.length > 1 && isTelling
    ? points.reduce((worst, point) => Math.max(worst, gapOf(point, rounding)), 0)
    : Infinity;
}

const readingsByTrial = new WeakMap<Trial, Map<Feed, Reading[]>>();

function readingsFor(trial: Trial, feed: Feed): Reading[] {
  const byFeed = readingsByTrial.get(trial) ?? new Map<Feed, Reading[]>();
  let readings = byFeed.get(feed);
  if (!readings) {
    const rates = literalsIn(trial.closure.node).filter(
      (one): one is number => typeof one === "number" && one > 0 && one < 0.15,
    );
    readings = readingsOf(feed, trial.cast.all, [...new Set(rates)].slice(0, 5));
    readingsByTrial.set(trial, byFeed.set(feed, readings));
  }
  return readings;
}

export interface Search {
  feeds: Feed[];
  quantities?: Quantity[];
  types?: OptionType[];
  model?: Model;
  /** Only the usual readings are tried. */
  isPlain?: boolean;
  isAmerican?: boolean;
}

/** A later, stranger fit must be this many times nearer to be preferred. */
export const MUCH_NEARER = 8;
/** Another count of days, or yearly compounding, moves no quantity by more than this share of its scale. */
const REFINES = 0.15;
/** What one comparison costs, in the interpreter's steps. */
const STEPS_PER_MODEL = 10;

type Scored = Fit & { gap: number };

/** The quantity and the unit that come nearest under one reading, the plainest first. */
function nearestUnder(
  { trial, label, choice }: Output,
  reading: Reading,
  type: OptionType,
  quantities: readonly Quantity[],
  model: Model,
): Scored | undefined {
  const points = SCREEN.flatMap((probe) => {
    const got = trial.run(probe, reading, choice, type).numbers.get(label);
    return got === undefined
      ? []
      : { probe, got, market: trial.market(probe, reading, type), expected: 0, scale: 0 };
  });
  if (points.length < 2) return undefined;
  const rounding = roundingOf(points.map(({ got }) => got)) / 2;
  let best: Scored | undefined;
  for (const quantity of quantities) {
    const { scale, units } = QUANTITIES[quantity];
    const [first] = points;
    const [value, size] = [model(quantity, first.market), scale(first.market)];
    meter.steps += STEPS_PER_MODEL;
    for (const unit of units) {
      const needed = best
        ? best.gap / (unit === units[0] ? 1 : MUCH_NEARER)
        : quantities.length > 1
          ? REFINES
          : Infinity;
      // One probe rules out nearly all.
      const factor = unit.factor(first.market);
      if (Math.abs(first.got - value * factor) - rounding >= needed * size * Math.abs(factor)) continue;
      for (const point of points) {
        point.expected = model(quantity, point.market) * unit.factor(point.market);
        point.scale = scale(point.market) * Math.abs(unit.factor(point.market));
      }
      const gap = worstGap(points, rounding);
      if (gap < needed) best = { reading, quantity, unit, type, gap };
    }
  }
  return best;
}

export function nearest(
  output: Output,
  { feeds, quantities, types = ["call", "put"], model = exact, isPlain, isAmerican }: Search,
): Scored | undefined {
  const { trial } = output;
  const inverts = trial.cast.all.has("price");
  const candidates = inverts
    ? (["iv"] as const)
    : (quantities ?? (Object.keys(QUANTITIES) as Quantity[]).filter((one) => one !== "iv"));
  let best: Scored | undefined;
  for (const feed of feeds) {
    const readings = readingsFor(trial, feed).map((one) => (isAmerican ? { ...one, isAmerican } : one));
    const isRough = ({ isAnnual, perYear }: Reading): boolean =>
      !isAnnual && (perYear === 365 || perYear === 252 || !DAY_COUNTS.includes(perYear));
    const isUsual = ({ underlying, perYear }: Reading): boolean =>
      underlying === readings[0].underlying && [1, 365, 252].includes(perYear);
    let own: Scored | undefined;
    const tryAll = (some: Reading[], kinds: OptionType[]): void => {
      for (const reading of some)
        for (const type of kinds) {
          const fit =
            best && best.gap < 1e-12 ? undefined : nearestUnder(output, reading, type, candidates, model);
          if (fit && fit.gap < (own?.gap ?? Infinity)) own = fit;
          if (
            fit &&
            fit.gap <
              (best?.gap ?? Infinity) /
                (reading === best?.reading && fit.unit === best.unit ? 1 : MUCH_NEARER)
          )
            best = fit;
        }
    };
    tryAll(
      readings.filter((one) => isRough(one) && (!isPlain || isUsual(one))),
      types,
    );
    if (isPlain || !own || own.gap > REFINES) continue;
    const { reading: rough, type } = own;
    // Each reading gives a solver other prices, and so new work.
    const isAkin = (one: Reading): boolean =>
      !inverts || (one.underlying === rough.underlying && one.fixedRate === rough.fixedRate);
    tryAll(
      readings.filter((one) => !isRough(one) && isAkin(one)),
      inverts ? [type] : types,
    );
  }
  return best;
}
