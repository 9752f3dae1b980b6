// What a model needs to be fitted to quotes, and the two ways to measure a miss.
import { type Bounds, leastSquares, type LeastSquaresSolution } from "../numerics/least-squares";
import { normalPdf } from "../numerics/normal";
import { blackScholesKernel } from "./batch/black-scholes";
import {
  answers,
  block,
  BLOCK_ROWS,
  type Kernel,
  loadMarket,
  loadStrikes,
  runKernel,
  type Struck,
} from "./batch/block";
import { blackScholes } from "./black-scholes/price";
import type { CevInputs, Contract, OptionType } from "./contract";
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

export interface Pricer {
  (type: OptionType, strike: number): number;
  /** Writes the price of each quote, from `offset` on. */
  all(quotes: readonly Struck[], into: Float64Array, offset: number): void;
}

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

// Each loop over quotes is a function of its own. The engine then compiles it once, and not again for each model.

function loadVolatilities(sigmaAt: (strike: number) => number, count: number): void {
  for (let i = 0; i < count; i++) block.sigma[i] = sigmaAt(block.K[i]);
}

function collect(
  priceOf: (type: OptionType, strike: number) => number,
  count: number,
  into: Float64Array,
  offset: number,
): void {
  for (let i = 0; i < count; i++)
    into[offset + i] = answers[i] >= 0 ? answers[i] : priceOf(block.sign[i] > 0 ? "call" : "put", block.K[i]);
}

function subtractPrices(quotes: Quote[], from: Float64Array, offset: number): void {
  for (let i = 0; i < quotes.length; i++) from[offset + i] -= quotes[i].price;
}

/** `kernel` gives `price` for a block. `sigmaAt` takes the place of σ, for a model that gives each strike its own. */
export function pricerOf(
  { S, T, r, q }: Market,
  { sigma, beta }: Pick<CevInputs, "sigma" | "beta">,
  price: (o: CevInputs) => number,
  kernel: Kernel,
  sigmaAt?: (strike: number) => number,
): Pricer {
  // One object serves all of an expiry's prices: a new one for each would box every number in it.
  const option: CevInputs = { type: "call", S, K: NaN, T, r, q, sigma, beta };
  const one = (type: OptionType, strike: number): number => {
    option.type = type;
    option.K = strike;
    if (sigmaAt) option.sigma = sigmaAt(strike);
    return price(option);
  };
  one.all = (quotes: readonly Struck[], into: Float64Array, offset: number): void => {
    loadMarket(option, Math.min(BLOCK_ROWS, quotes.length));
    block.sigma.fill(sigma);
    block.beta.fill(beta);
    for (let from = 0; from < quotes.length; from += BLOCK_ROWS) {
      const count = loadStrikes(quotes, from);
      if (sigmaAt) loadVolatilities(sigmaAt, count);
      runKernel(kernel, count);
      collect(one, count, into, offset + from);
    }
  };
  return one;
}

/** Black-Scholes at the volatility that a model gives for k = ln(K/F). */
export const smilePricer = (terms: Market, volatilityAt: (k: number) => number): Pricer =>
  pricerOf(terms, { sigma: NaN, beta: 2 }, blackScholes, blackScholesKernel, (strike) =>
    volatilityAt(Math.log(strike / terms.forward)),
  );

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
      pricer(terms, values).all(used, into, i);
      subtractPrices(used, into, i);
      i += used.length;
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
