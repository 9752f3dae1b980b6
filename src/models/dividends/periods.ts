// Each period between dividends has a grid of its own, which covers where the spot can be by its end.
import type { CevInputs, Dividend } from "../contract";
import { clock } from "./frame";
import type { Span } from "./grid";

export interface Period {
  start: number;
  end: number;
  /** The dividend at its end, in x. */
  drop: number;
  span: Span;
}

/** How far a grid reaches. An end costs its time value times the chance of reaching it, which is 2e-6. */
const DEVIATIONS = 4.75;
/** Where σ√T is less the grid keeps this width, so that rounding does not swamp gamma. */
const LEAST_DEVIATION = 1e-4;
/** x has no drift, so its chance of rising this far is at most the inverse. */
const HIGHEST = 1e8;
/** The top of a grid after a dividend that surely takes the whole spot. */
const LOWEST_TOP = 1e-3;

const clamp = (x: number, least: number, most: number): number => Math.min(Math.max(x, least), most);

/** x, moved by z in Lamperti's coordinate, where the volatility is the same everywhere. */
function moved(x: number, z: number, beta: number): number {
  const power = 1 - beta / 2;
  const to = Math.abs(power) < 1e-6 ? x * Math.exp(z) : Math.max(x ** power + power * z, 0) ** (1 / power);
  return Math.min(to, HIGHEST);
}

/**
 * Dates that split a life too long for even steps: one in which drift outruns diffusion, or the discount or the
 * variance changes many times over. Few options have any, and none has more than eight.
 */
function breaks({ sigma, beta, r, q, T }: CevInputs): number[] {
  const drift = Math.abs(r - q);
  const pace = Math.max(Math.abs(r), (drift * Math.abs(beta - 2)) / 2, drift && (drift / sigma) ** 2 / 2);
  const times = [];
  for (let time = Math.max(1 / pace, T / 4 ** 8, Number.MIN_VALUE); time < T; time *= 4) times.push(time);
  return times;
}

/** One entry for each date on which a period ends, in order. */
function payments(o: CevInputs, dividends: readonly Dividend[]): Dividend[] {
  const byTime = new Map([...breaks(o), o.T].map((time) => [time, 0]));
  for (const { time, amount } of dividends) byTime.set(time, (byTime.get(time) ?? 0) + amount);
  return [...byTime].map(([time, amount]) => ({ time, amount })).sort((a, b) => a.time - b.time);
}

/** Where x can be in a period: within `low` and `high`, and spread about 1 less what has been paid. */
interface Reach {
  low: number;
  high: number;
  paid: number;
  deviation: number;
}

/** A grid about `centre`, which is kept off its ends. `width` is in deviations. */
function spanAbout(centre: number, width: number, { low, high, paid, deviation }: Reach): Span {
  // A wide distribution has much mass near 0. One that a large dividend has moved there keeps its old spacing.
  const offset = 0.08 / (1 + Math.min(deviation, 10) ** 2) ** 2 + Math.min(paid, 1) ** 3;
  const margin = Math.min(((high + offset) / (low + offset)) ** 0.05, 1 + deviation);
  return {
    low,
    high,
    centre: clamp(centre, (low + offset) * margin - offset, (high + offset) / margin - offset),
    width: width * Math.min(deviation, 2),
    offset,
  };
}

/** The strike, but not so far out that few nodes are left where the spot is likely to be. */
function towardsStrike(strike: number, { paid, deviation }: Reach, beta: number): number {
  const forward = Math.max(1 - paid, 0.25); // the spread outlasts a dividend that takes most of the spot
  const [least, most] = [-1.5, 1.5].map((z) => moved(forward, z * deviation, beta));
  return clamp(strike, Math.max(least, forward / 3), most);
}

/** In order of time. The first grid has 1, today's spot, as its middle node, and covers `low` to `high` too. */
export function periods(o: CevInputs, dividends: readonly Dividend[], low: number, high: number): Period[] {
  const strike = (o.K / o.S) * Math.exp((o.q - o.r) * o.T);
  let [start, paid, reached] = [0, 0, 0];
  return payments(o, dividends).map(({ time: end, amount }, i, all) => {
    const deviation = Math.max(Math.sqrt(clock(o, end)), LEAST_DEVIATION);
    low = moved(low, DEVIATIONS * (reached - deviation), o.beta);
    high = moved(high, DEVIATIONS * (deviation - reached), o.beta);
    const reach = { low, high, paid, deviation };
    const drop = (amount / o.S) * Math.exp((o.q - o.r) * end);
    // The payoff's kink is sharp in the last period, and in the one before if the last is short.
    const span =
      i > 0 && i >= all.length - 2
        ? spanAbout(towardsStrike(strike + drop, reach, o.beta), 0.6, reach)
        : spanAbout(1 - paid, 1, reach);
    const period = { start, end, drop, span: i === 0 ? { ...span, centre: 1 } : span };
    [start, paid, reached] = [end, paid + drop, deviation];
    [low, high] = [Math.max(low - drop, 0), Math.max(high - drop, LOWEST_TOP)];
    return period;
  });
}
