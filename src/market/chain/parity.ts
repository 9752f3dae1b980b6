// Put-call parity: C - P = D·(F - K) is a line in the strike.
import { median } from "../../numerics/regression";
import { thinned } from "../../models/order";
import { byStrike, type PricedQuote } from "./prices";
import type { QuoteReport } from "./report";

export interface Pair {
  strike: number;
  /** C - P */
  gap: number;
  call: number;
  put: number;
}

/** What the pairs of one expiry say. */
export interface Line {
  /** The rate in the slope, and its standard error. */
  slope?: { rate: number; error: number };
  /** At a given rate. `yield` is the one that the premium was taken at. */
  at(r: number): { forward: number; yield?: number };
}

/** A slope that gives a rate beyond these is not a discount. */
export const RATES: [number, number] = [-0.01, 1];
const NEAREST = 20;
/** The median line costs the square of its points, so it sees no more than these. */
const MEDIAN_POINTS = 24;
/** In median absolute residuals: about three standard deviations. */
const STALE_FROM = 4.5;
const STEPS = [1, 0.5, 0.25, 0.125, 0.1, 0.05, 0.025, 0.01, 0.005];

/** No rate or dividend, nor a day's move, puts a forward this far from its spot. */
export const disagree = (spot: number, forward: number, T: number): boolean =>
  Math.abs(Math.log(forward / spot)) > 0.2 + 0.5 * T;

const meanOf = <Item>(items: Item[], value: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + value(item), 0) / items.length;

/** Siegel's (1982) repeated median, which stands until half of the quotes are stale. */
function medianDiscount(pairs: Pair[]): number {
  const some = thinned(pairs, MEDIAN_POINTS);
  const slopes = (a: Pair): number[] =>
    some.filter((b) => b !== a).map((b) => (a.gap - b.gap) / (b.strike - a.strike));
  return median(some.map((a) => median(slopes(a))));
}

export function withoutStale(pairs: Pair[]): Pair[] {
  if (pairs.length < 3) return pairs;
  const discount = medianDiscount(pairs);
  const levels = pairs.map(({ strike, gap }) => gap + discount * strike);
  const level = median(levels);
  const misses = levels.map((value) => Math.abs(value - level));
  const limit = STALE_FROM * median(misses) + 1e-9 * Math.abs(level);
  return pairs.filter((_, i) => misses[i] <= limit);
}

/** By rising strike. */
export function pairsOf(quotes: QuoteReport[]): Pair[] {
  const price = (group: PricedQuote[]): number => meanOf(group, (quote) => quote.price);
  const puts = new Map(byStrike(quotes, "put").map((group) => [group[0].strike, price(group)]));
  return byStrike(quotes, "call").flatMap((group): Pair[] => {
    const [{ strike }, call] = [group[0], price(group)];
    const put = puts.get(strike);
    return put === undefined ? [] : [{ strike, gap: call - put, call, put }];
  });
}

/** Nearest the money first: 20, or all within a straddle's price of it if more. */
export function nearPairs(all: Pair[]): Pair[] {
  if (all.length < 3) return all;
  const pairs = [...all];
  const money = median(pairs.map(({ strike, gap }) => strike + gap));
  const distance = ({ strike }: Pair): number => Math.abs(strike - money);
  pairs.sort((a, b) => distance(a) - distance(b));
  const reach = median(pairs.slice(0, 3).map(({ call, put }) => call + put));
  return pairs.filter((pair, i) => i < NEAREST || distance(pair) < reach);
}

export function slopeOf(pairs: Pair[], T: number): (Line["slope"] & { squares: number }) | undefined {
  if (pairs.length < 3) return undefined;
  const [strike, gap] = [meanOf(pairs, (pair) => pair.strike), meanOf(pairs, (pair) => pair.gap)];
  const variance = meanOf(pairs, (pair) => (pair.strike - strike) ** 2);
  const discount = -meanOf(pairs, (pair) => (pair.strike - strike) * (pair.gap - gap)) / variance;
  const noise = meanOf(pairs, (pair) => (pair.gap - gap + discount * (pair.strike - strike)) ** 2);
  const error = Math.sqrt(noise / variance / (pairs.length - 2)) / discount / T;
  return discount > 0 ? { rate: -Math.log(discount) / T, error, squares: noise * pairs.length } : undefined;
}

export const parityForward = (pairs: Pair[], discount: number): number =>
  meanOf(pairs, ({ strike, gap }) => strike + gap / discount);

/** The coarsest step of which every price is a multiple, or 0. A mid moves by half a tick. */
function stepOf(pairs: Pair[]): number {
  const divides = (step: number, price: number): boolean =>
    Math.abs(price / step - Math.round(price / step)) < 1e-6;
  return STEPS.find((step) => pairs.every(({ call, put }) => divides(step, call) && divides(step, put))) ?? 0;
}

/** A few pairs can lie on a line by luck, and rounded prices can lie exactly on a wrong one. */
function cautiousSlope(pairs: Pair[], T: number): Line["slope"] {
  const slope = slopeOf(pairs, T);
  if (!slope) return undefined;
  const freedom = pairs.length - 2;
  // Student's 95% point over the normal's, to 4%.
  const luck = 1 + 1.3 / freedom + 4.2 / freedom ** 3;
  const strikes = pairs.map(({ strike }) => strike).sort((a, b) => a - b);
  const rounding = stepOf(pairs) / (strikes[pairs.length - 1] - strikes[0]) / T;
  return { rate: slope.rate, error: luck * Math.max(slope.error, rounding / 2) };
}

export function europeanLine(pairs: Pair[], T: number): Line {
  const sound = withoutStale(nearPairs(pairs));
  return { slope: cautiousSlope(sound, T), at: (r) => ({ forward: parityForward(sound, Math.exp(-r * T)) }) };
}
