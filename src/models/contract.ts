export type OptionType = "call" | "put";

/** A European option and its market. `T` is in years; `r` and `q` are continuously compounded. */
export interface Contract {
  type: OptionType;
  S: number;
  K: number;
  T: number;
  r: number;
  q: number;
}

export interface BlackScholesInputs extends Contract {
  sigma: number;
}

/** `sigma` is the local volatility at `S`; `beta` is 2 for Black-Scholes. */
export interface CevInputs extends BlackScholesInputs {
  beta: number;
}

export interface Quote extends Contract {
  price: number;
}

/** Vega and rho are per 1.00, theta per year. */
export interface Greeks {
  delta: number;
  gamma: number;
  vega: number;
  theta: number;
  rho: number;
}

/** At `time`, in years from today, the spot drops by `amount`, and stops at 0. */
export interface Dividend {
  amount: number;
  time: number;
}

/** What one solution gives. The Greeks hold δ fixed. */
export interface Valuation {
  price: number;
  delta: number;
  gamma: number;
  /** The spot at which to exercise today, if there is one; of two, the one nearer the strike. */
  boundary?: number;
  farBoundary?: number;
}
