// What a model needs to be fitted to quotes, and the two ways to measure a miss.
import { type Bounds, leastSquares, type LeastSquaresSolution } from "../numerics/least-squares";
import { normalPdf } from "../numerics/normal";
import type { Contract, OptionType } from "./contract";
import { thinned } from "./order";

/** The market of one expiry. */
export interface Market extends Omit<Contract, "type" | "K"> {
  forward: number;
  discount: number;
}

/** One quote a strike, by rising strike. */
export interface Smile {
  terms: Market;
  used: Quote[];
  atmVol: number;
}

export interface Quote {
  type: OptionType;
  strike: number;
  price: number;
  vol: number;
  bidVol?: number | null;
  askVol?: number | null;
}

export type Pricer = (type: OptionType, strike: number) => number;

export interface Search<Values> {
  parameters: Values;
  /** Why it did not converge. */
  problem?: string;
}

export interface Guide {
  /** One volatility that suits the quotes, to start from. */
  sigma: number;
  /** Called often, so that the work can be stopped. */
  tick: () => void;
}

interface OfExpiry<Values> {
  /** Without `surface`, for a whole chain too. */
  search(smiles: Smile[], guide: Guide): Search<Values>;
}

interface OfSurface<Values, Whole> {
  surface: {
    search(smiles: Smile[], guide: Guide): Search<Whole>;
    at(whole: Whole, T: number, atmVol: number): Values;
  };
}

/** `Values` are named as the keys of the model's parameters are. Without `search`, an expiry takes its slice of `surface`. */
export type Fitting<Values = object, Whole = Values> = {
  /** One more than it has parameters, so that the error means something. */
  fewest: number;
  pricer(this: void, terms: Market, values: Values): Pricer;
  /** The values on a later day, when the spot is `rise` times as high and the time `left` times as long. */
  carried?(values: Values, rise: number, left: number): Values;
} & (
  | (OfExpiry<Values> & { surface?: undefined })
  | (OfExpiry<Values> & OfSurface<Values, Whole>)
  | ({ search?: undefined } & OfSurface<Values, Whole>)
);

export const UNSETTLED = "The search ran out of steps.";

export const countOf = (smiles: Smile[]): number => smiles.reduce((sum, { used }) => sum + used.length, 0);

/** One object serves all of an expiry's prices: a new one for each would box every number in it. */
export function pricerOf<O extends Contract>(option: O, price: (o: O) => number): Pricer {
  return (type, strike) => {
    option.type = type;
    option.K = strike;
    return price(option);
  };
}

/** From the rough answer each step saves about a hundredth of the last, so this leaves four digits of the RMSE. */
const TOLERANCE = 1e-2;
const ROUGH_TOLERANCE = 1e-4;
/** A search on this many quotes an expiry leaves the full one one or two steps. */
const ROUGH_QUOTES = 20;
const LOG_SIGMA: Bounds = [Math.log(1e-5), Math.log(100)];

/** A number to search for, of about unit size. */
export interface Unknown {
  name: string;
  start: number;
  bounds: Bounds;
}

export const logSigma = (sigma: number, name = "σ"): Unknown => ({
  name,
  start: Math.log(sigma),
  bounds: LOG_SIGMA,
});

/** Least squares, first on a few of the quotes. `missesOf` gives what writes a miss for each quote of some smiles. */
export function search<Values>(
  smiles: Smile[],
  unknowns: Unknown[],
  unpack: (trial: number[]) => Values,
  missesOf: (some: Smile[]) => (values: Values, into: Float64Array) => void,
): Search<Values> {
  const bounds = unknowns.map((one) => one.bounds);
  const solve = (some: Smile[], start: number[], tolerance: number): LeastSquaresSolution => {
    const write = missesOf(some);
    return leastSquares({
      count: countOf(some),
      residuals: (trial, into) => write(unpack(trial), into),
      start,
      bounds,
      tolerance,
    });
  };
  const few = smiles.map((smile) => ({ ...smile, used: thinned(smile.used, ROUGH_QUOTES) }));
  const rough = solve(
    few,
    unknowns.map(({ start }) => start),
    ROUGH_TOLERANCE,
  );
  const { parameters, settled } = solve(smiles, rough.parameters, TOLERANCE);
  const atLimit = unknowns.findLast((one, i) => one.bounds.includes(parameters[i]));
  return {
    parameters: unpack(parameters),
    problem: atLimit ? `${atLimit.name} ran to the limit of the search.` : settled ? undefined : UNSETTLED,
  };
}

export const priceMisses =
  <Values>(pricer: (terms: Market, values: Values) => Pricer, tick: () => void) =>
  (some: Smile[]) =>
  (values: Values, into: Float64Array): void => {
    let i = 0;
    for (const { terms, used } of some) {
      tick();
      const priceOf = pricer(terms, values);
      for (const { type, strike, price } of used) into[i++] = priceOf(type, strike) - price;
    }
  };

/** Price alone would leave the wings free, so no quote weighs less than this share of one at the money. */
const LEAST_VEGA = 0.03;

/** Writes from `offset` on, and returns the sum of the squares. `deviation` is σ√T at k = ln(K/F). */
export type MissWriter<Values> = (values: Values, into: Float64Array, offset: number) => number;

/** For a model that gives volatilities: each quote's miss in σ√T times its vega, to first order its miss in price. */
export function volatilityMisses<Values>(
  { terms: { T, forward, discount }, used }: Smile,
  deviation: (values: Values, k: number) => number,
): MissWriter<Values> {
  const ks = used.map(({ strike }) => Math.log(strike / forward));
  const targets = used.map(({ vol }) => vol * Math.sqrt(T));
  const weights = targets.map(
    (s, i) => discount * forward * Math.hypot(normalPdf(s / 2 - ks[i] / s), LEAST_VEGA * normalPdf(0)),
  );
  return (values, into, offset) => {
    let sum = 0;
    for (let i = 0; i < ks.length; i++) {
      const miss = weights[i] * (deviation(values, ks[i]) - targets[i]);
      into[offset + i] = miss;
      sum += miss * miss;
    }
    return sum;
  };
}
