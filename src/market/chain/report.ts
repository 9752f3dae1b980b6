// What an option chain gives. It is plain data without NaN or Infinity, and `vollens chain --json` prints it
// as it stands, less each expiry's `quotes`. Volatilities, rates and shares are per 1.00; times are in years.
import type * as models from "../../models/all";
import type { BsParameters } from "../../models/black-scholes";
import type { CevParameters } from "../../models/cev/fit";
import type { OptionType } from "../../models/contract";
import type { SurfaceSviParameters, SviParameters } from "../../models/svi/variance";
import type { Exercise, Finding } from "../data";
import type { Curve, Curves } from "./spline/curve";

/** Why no fit used a quote. A quote counts under the first reason that applies, in this order. */
export type SkipReason =
  | "unreadable"
  | "expired"
  | "no price"
  | "no bid"
  | "no ask"
  | "crossed"
  | "no forward"
  | "below its bound"
  | "above its bound"
  | "in the money"
  | "duplicate";

/** Whatever the file does not give, or no volatility explains, is null. */
export interface QuoteReport {
  type: OptionType;
  strike: number;
  bid: number | null;
  ask: number | null;
  /** The mid, or the last price where the file has no spreads. */
  price: number | null;
  /** Only for American quotes: the part of `price` that pays for early exercise. */
  premium?: number | null;
  bidVol: number | null;
  vol: number | null;
  askVol: number | null;
  /** Absent if the fits used the quote. */
  skipped?: SkipReason;
}

/** The name of a model. Those that have a fit are in a report. */
export type Model = keyof typeof models | "spline";

export type { CevParameters };

/** `rmse` is in price. `problem` says why a fit did not converge. */
export type Fitted<Parameters> = Parameters &
  Pick<Errors, "rmse" | "withinSpread"> & { converged: boolean; problem?: string };

/** With too few quotes there are no parameters: test for them with `"rmse" in fit`. */
export type Fit<Parameters> = Fitted<Parameters> | { converged: false; problem: string };

export interface Fits<Svi = SviParameters, Spline = Curve> extends Partial<
  Record<Exclude<Model, "svi" | "spline">, Fit<object>>
> {
  bs: Fitted<BsParameters>;
  cev: Fit<CevParameters>;
  svi: Fit<Svi>;
  spline: Fitted<Spline>;
}

export type ChainFits = Fits<SurfaceSviParameters, Curves>;

/** The market of one expiry. */
export interface Terms {
  /** Year-month-day, or null if the file gives only the time to it. */
  expiry: string | null;
  T: number;
  forward: number;
  discount: number;
  forwardFrom: "parity" | "the file" | "spot" | "other expiries";
  discountFrom: "parity" | "the file" | "given rate" | "other expiries" | "zero rate";
  /** The spot, or this forward where there is none. With `r` and `q` it gives `forward` and `discount`. */
  S: number;
  r: number;
  q: number;
}

/** What the smile says of the price at expiry, beside the lognormal of the same mean and variance. */
export interface Distribution {
  /** The fit that stands for the smile. */
  model: Model;
  /** The standard deviation. The mean is the forward. */
  deviation: number;
  /** The chance of ending below each of seven prices: F·e^(n·atmVol·√T) for n from -3 to 3. */
  below: { price: number; implied: number; lognormal: number }[];
}

export interface ExpiryReport extends Terms {
  /** The volatility at the forward, between the quotes on either side of it. */
  atmVol: number;
  used: number;
  fits: Fits;
  distribution: Distribution;
  /** Every quote of the expiry, by rising strike. */
  quotes: QuoteReport[];
}

/** Of model less market price. `mape` is a share of the market price. */
export interface Errors {
  rmse: number;
  mae: number;
  mape: number;
  /** The share of the quotes whose model price lies between their bid and ask. Null without spreads. */
  withinSpread: number | null;
}

/** Black-Scholes prices an expiry too thin for another model. A model with no fit in the row is null. */
export interface ErrorRow extends Partial<Record<Model, Errors | null>> {
  /** A band of S/K such as "0.97-1.00", or "all". */
  moneyness: string;
  /** A band of days to expiry such as "60-180", or "all". */
  days: string;
  quotes: number;
}

/** Lee et al.'s (2004) table. It has no empty rows, and the last is "all" by "all". */
export interface ErrorTable {
  /** The quotes judged: those fitted, every second strike after a fit to the others, or a later file's. */
  sample: "in sample" | "held out" | "later file";
  fit: "per expiry" | "whole chain";
  rows: ErrorRow[];
}

/** A riskless gain from buying at the ask and selling at the bid. */
export interface Arbitrage {
  kind: "bound" | "vertical" | "butterfly" | "calendar";
  expiry: string | null;
  T: number;
  type: OptionType;
  /** Rising. A calendar sells its one strike and buys the next expiry at the same K/F, or K if American. */
  strikes: number[];
  /** For each option sold (or bought, below a bound), before costs. */
  profit: number;
}

/** A closed form's absolute error on the used quotes. The sizes are null if it answered none. */
export interface ApproximationError {
  /** An `iv` method errs in volatility; a `cev` method errs in price, at each expiry's fitted σ and β. */
  of: "iv" | "cev";
  method: string;
  answered: number;
  /** Quotes at which the formula has no value, or misses the volatility by more than 10. */
  failed: number;
  median: number | null;
  mean: number | null;
  worst: number | null;
}

/** What is known before any fit. */
export interface ChainSummary {
  /** `used` plus the sum of `skipped`. */
  quotes: number;
  used: number;
  skipped: Partial<Record<SkipReason, number>>;
  spot: number | null;
  asOf: string | null;
  exercise: Exercise;
  quotedAs: "prices" | "volatilities";
  /** How the file was read. */
  findings: Finding[];
  /** What may be wrong. */
  warnings: string[];
}

export interface ChainReport extends ChainSummary {
  /** Those with a used quote, earliest first. Never empty. */
  expiries: ExpiryReport[];
  /** One set of parameters for the whole chain. */
  fits: ChainFits;
  errorTables: ErrorTable[];
  /** Largest profit first. */
  arbitrage: Arbitrage[];
  approximations: ApproximationError[];
  /** How to read the figures. */
  notes: string[];
}

/** Linear in total variance at the same K/F, or in volatility at the same strike. */
export type Interpolation = "variance" | "volatility";

/** From `lookUp(report, strike, T, interpolation)` in surface.ts. */
export interface SurfacePoint {
  strike: number;
  T: number;
  interpolation: Interpolation;
  /** What is interpolated: the spline, or the quotes themselves. */
  through: "fit" | "quotes";
  vol: number;
  /** Beyond the quoted strikes or expiries. */
  extrapolated: boolean;
}

/** From `expiryDetail(report, index)` in detail.ts: curves to draw with the expiry's `quotes`. */
export interface ExpiryDetail {
  /** Across the used quotes. K/S is strike/S, and the standardised axis is ln(strike/forward)/√T. */
  strikes: number[];
  /** Each fit's Black-Scholes volatility at `strikes`; null where its price is too small to imply one. */
  curves: { model: Model; fit: ErrorTable["fit"]; converged: boolean; vols: (number | null)[] }[];
  /** Densities of the price at expiry. */
  density: { prices: number[]; implied: number[]; lognormal: number[] };
}
