// Parity holds for American options once each loses its premium. That depends on the rate and the forward
// that parity is to give, so they are searched for together.
import { thinned } from "../../../models/order";
import { type Bounds, leastSquares } from "../../../numerics/least-squares";
import type { Chain } from "../../data";
import {
  disagree,
  europeanLine,
  type Line,
  nearPairs,
  type Pair,
  parityForward,
  RATES,
  withoutStale,
} from "../parity";
import { exerciseMarket, Ladder, LOWEST_RUNG, YIELDS } from "./premium";

/** Near the money the premium's slope can cancel the rate's, so the rate takes this many pairs from all strikes. */
export const RATE_PAIRS = 24;
const FORWARD_PAIRS = 20;
/** A nearer expiry hardly shows the rate, so it is spared the search if a later one can. */
const FORTNIGHT = 14 / 365;
/** A step that saves a smaller share of the squares is fitting noise. An unknown yield makes for slow steps. */
const [TOLERANCE, YIELD_TOLERANCE] = [0.2, 0.01];
/**
 * At a rate of 0 a put has no premium, and nothing shows the search where to go. With the yield unknown too,
 * it seldom crosses from r > q to r < q, so it starts on both sides.
 */
const STARTS = [
  { r: 0.04, q: 0.01 },
  { r: 0.02, q: 0.05 },
];
/** The rate is moved by this much to see how firmly the quotes hold it. */
const NUDGE = 0.005;
/** Real misses are mostly the model's and run together, so this many count as one. */
const RUN = 4;
/** As a share of the forward. Rounded prices can fit a wrong rate exactly, so no miss counts as smaller. */
const LEAST_MISS = 2e-5;

interface Trial {
  r: number;
  logForward: number;
  /** Counts only where there is neither a spot nor a yield. */
  q: number;
}

type Solution = Trial & { squares: number };

/** One expiry's search. */
class Search {
  readonly start: Trial;
  /** What is searched for beside the rate. */
  readonly others: (keyof Trial)[];
  private readonly spot?: number;

  constructor(
    pairs: Pair[],
    private readonly T: number,
    private readonly chain: Chain,
  ) {
    const rough = parityForward(withoutStale(nearPairs(pairs)), 1);
    if (chain.spot && !disagree(chain.spot, rough, T)) this.spot = chain.spot;
    this.start = { ...STARTS[0], logForward: Math.log(rough) };
    this.others = this.spot || chain.yield !== undefined ? ["logForward"] : ["logForward", "q"];
  }

  yieldAt({ r, logForward, q }: Trial): number {
    return this.spot ? r - (logForward - Math.log(this.spot)) / this.T : (this.chain.yield ?? q);
  }

  /** With the rate free. */
  first(pairs: Pair[]): Solution {
    return STARTS.slice(0, this.others.includes("q") ? 2 : 1)
      .map((start) => this.solve(pairs, { ...this.start, ...start }, ["r", ...this.others]))
      .reduce((best, other) => (other.squares < best.squares ? other : best));
  }

  solve(pairs: Pair[], from: Trial, free: (keyof Trial)[]): Solution {
    const logForward: Bounds = [from.logForward - 1, from.logForward + 1];
    const bounds: Record<keyof Trial, Bounds> = { r: RATES, logForward, q: [0, YIELDS[1]] };
    const trialOf = (values: number[]): Trial => ({
      ...from,
      ...Object.fromEntries(free.map((key, i) => [key, values[i]])),
    });
    const { parameters, sumOfSquares } = leastSquares({
      count: pairs.length,
      residuals: (values, into) => {
        const trial = trialOf(values);
        const [discount, forward] = [Math.exp(-trial.r * this.T), Math.exp(trial.logForward)];
        into.set(this.net(pairs, trial).map(({ strike, gap }) => gap - discount * (forward - strike)));
      },
      start: free.map((key) => from[key]),
      bounds: free.map((key) => bounds[key]),
      tolerance: free.includes("q") ? YIELD_TOLERANCE : TOLERANCE,
    });
    return { ...trialOf(parameters), squares: sumOfSquares };
  }

  /** The bend would make good quotes look stale, so they are judged without it. */
  sound(pairs: Pair[], trial: Trial): Pair[] {
    const kept = new Set(withoutStale(this.net(pairs, trial)).map(({ strike }) => strike));
    return pairs.filter(({ strike }) => kept.has(strike));
  }

  /** Each gap without its premiums, both at the volatility of the option that is out of the money. */
  private net(pairs: Pair[], trial: Trial): Pair[] {
    const market = exerciseMarket(this.T, Math.exp(trial.logForward), trial.r, this.yieldAt(trial));
    const money = this.spot ?? Math.exp(this.start.logForward);
    return pairs.map((pair) => {
      const [call, put] = (["call", "put"] as const).map((type) => new Ladder(market, type, pair.strike));
      const rung = (pair.strike < money ? put.rungOf(pair.put) : call.rungOf(pair.call)) ?? LOWEST_RUNG;
      return { ...pair, gap: pair.gap - call.premiumAt(rung) + put.premiumAt(rung) };
    });
  }
}

/** The least sum of squared misses that early exercise leaves, stale pairs and all. */
export function americanSquares(pairs: Pair[], T: number, chain: Chain): number {
  return new Search(pairs, T, chain).first(pairs).squares;
}

export function americanLine(pairs: Pair[], T: number, chain: Chain): Line {
  const search = new Search(pairs, T, chain);
  if (!Number.isFinite(search.start.logForward)) return europeanLine(pairs, T);
  const free = ["r" as const, ...search.others];
  let best = { ...search.start, squares: NaN };
  let slope: Line["slope"];
  const isTooNear =
    T < FORTNIGHT && !free.includes("q") && chain.expiries.some((other) => other.T > 4 * FORTNIGHT);
  if (!isTooNear && pairs.length > free.length + 1) {
    const wide = thinned(pairs, RATE_PAIRS);
    best = search.first(wide);
    const sound = search.sound(wide, best);
    if (sound.length < wide.length) best = search.solve(sound, best, free);
    const least = (LEAST_MISS * Math.exp(best.logForward)) ** 2;
    const variance = RUN * Math.max(best.squares / Math.max(sound.length - free.length, 1), least);
    const rise = search.solve(sound, { ...best, r: best.r + NUDGE }, search.others).squares - best.squares;
    slope = { rate: best.r, error: rise > 0 ? NUDGE * Math.sqrt(variance / rise) : Infinity };
  }
  return {
    slope,
    at(r) {
      const from = { ...best, r };
      const near = search.sound(nearPairs(pairs).slice(0, FORWARD_PAIRS), from);
      const trial = search.solve(near, from, ["logForward"]);
      return { forward: Math.exp(trial.logForward), yield: search.yieldAt(trial) };
    },
  };
}
