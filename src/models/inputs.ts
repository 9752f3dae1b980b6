import type { CevInputs, Dividend, OptionType } from "./contract";
import { raise, type Refuse, type Warn } from "../numerics/domain-error";

/** One of the user's functions, beside the model that it stands for. */
export interface AuditedPricer {
  title: string;
  compare: (inputs: CevInputs) => { got: number; expected: number };
}

const NO_DIVIDENDS: readonly Dividend[] = [];

/**
 * The arguments of any call. Every function takes this one shape, so that the engine compiles each
 * kernel for a single layout, and a sweep overwrites one number a cell and allocates nothing. A model may add keys of its own.
 */
export class Inputs {
  type: OptionType = "call";
  method = "exact";
  match = "local";
  asPrinted = false;
  exercise = "european";
  /** In order of time. Some may be after expiry. */
  dividends = NO_DIVIDENDS;
  refuse: Refuse = raise;

  S = NaN;
  K = NaN;
  T = NaN;
  r = NaN;
  q = NaN;
  sigma = NaN;
  beta = NaN;
  price = NaN;

  // Written in place of S, σ and β.
  F?: number = undefined;
  scale?: number = undefined;
  exponent?: number = undefined;

  // Options of the implied-volatility methods.
  sigma0?: number = undefined;
  atm?: number = undefined;
  atmVol?: number = undefined;
  alpha?: number = undefined;
  steps?: number = undefined;
  spacing?: number = undefined;
  limit?: number = undefined;
  tolerance?: number = undefined;

  price1 = NaN;
  price2 = NaN;
  price3 = NaN;
  K1 = NaN;
  K2 = NaN;
  K3 = NaN;

  kappa = NaN;
  theta = NaN;
  maturity = NaN;

  x = NaN;
  df = NaN;
  nc = NaN;

  /** The time to expiry in days, weeks or months. */
  periods = NaN;

  // Days since 1970.
  date = NaN;
  from = NaN;

  constructor(
    readonly warn: Warn,
    readonly pricer?: AuditedPricer,
  ) {}

  /** A store by a computed key costs half of a Black-Scholes price, so the usual axes are spelt out. */
  set(key: string, value: number): void {
    if (key === "K") this.K = value;
    else if (key === "T") this.T = value;
    else if (key === "S") this.S = value;
    else if (key === "sigma") this.sigma = value;
    else if (key === "r") this.r = value;
    else if (key === "q") this.q = value;
    else (this as Record<string, unknown>)[key] = value;
  }
}
