import { rounded } from "../../text/format";
import { DomainError, raise, type Refuse } from "../../numerics/domain-error";
import type { Quote } from "../contract";
import { finite, forwardValue, logMoneyness, presentValue } from "../discounting";

/** A quote inside its no-arbitrage bounds, with the discounting done. */
export interface DiscountedQuote {
  /** The price of the call; for a put, through parity. */
  call: number;
  /** The price less the intrinsic value: the same for the call and the put. */
  timeValue: number;
  /** S' = S·e^(-qT) */
  spot: number;
  /** K' = K·e^(-rT) */
  strike: number;
  /** ln(S'/K') */
  L: number;
}

/** Six significant digits, or as many more as it takes to keep the bound on its side of the price. */
function boundText(bound: number, price: number): number {
  for (let digits = 6; digits < 17; digits++) {
    const near = rounded(bound, digits);
    if (Math.sign(near - price) === Math.sign(bound - price)) return near;
  }
  return bound;
}

function belowFloor({ type, price, q }: Quote, bound: number): string {
  const callRemedy = `A ${q > 0 ? "higher " : ""}dividend yield q would lower that bound.`;
  const putRemedy = "A higher rate r would lower that bound.";
  const remedy = price < 0 ? "Check the sign of the price." : type === "call" ? callRemedy : putRemedy;
  const cause = `this ${type} is worth at least ${boundText(bound, price)}`;
  return `No volatility gives ${price}: ${cause}. ${remedy}`;
}

export function aboveCeiling({ type, price }: Quote, bound: number): string {
  const what = type === "call" ? "spot" : "strike";
  const cause = `this ${type} is worth less than ${boundText(bound, price)}, the discounted ${what}`;
  const remedy = "Check that the price is for one share, in the units of S and K.";
  return `No volatility gives ${price}: ${cause}. ${remedy}`;
}

export function requireTimeToExpiry(T: number): void {
  if (T > 0) return;
  const message =
    "At T = 0 the price does not depend on σ, so it implies none. Give a time to expiry above 0.";
  throw new DomainError("out-of-domain", message, "T");
}

/**
 * The price less the intrinsic value, for a quote whose upper bound is `ceiling`. The intrinsic value is a
 * rounded difference, so a price within the rounding of its two terms counts as equal to it.
 */
export function timeValueOf(
  quote: Quote,
  L: number,
  ceiling: number,
  parameter: string,
  refuse: Refuse,
): number {
  const sign = quote.type === "call" ? 1 : -1;
  const intrinsic = sign * L > 0 ? Math.max(sign * forwardValue(quote), 0) : 0;
  const timeValue = quote.price - intrinsic;
  const rounding = intrinsic > 0 ? 2 * Number.EPSILON * ceiling : 0;
  if (timeValue > rounding) return timeValue;
  if (timeValue >= -2 * rounding && quote.price >= 0) return 0;
  return refuse("no-solution", belowFloor(quote, intrinsic), parameter);
}

/** Refuses a price outside the bounds, but not one that has only been rounded onto them. */
export function discountQuote(quote: Quote, parameter = "price"): DiscountedQuote {
  requireTimeToExpiry(quote.T);
  const spot = finite(presentValue(quote.S, quote.q, quote.T), "discounted spot");
  const strike = finite(presentValue(quote.K, quote.r, quote.T), "discounted strike");
  const L = logMoneyness(quote);
  const ceiling = quote.type === "call" ? spot : strike;
  if (quote.price > ceiling * (1 + 2 * Number.EPSILON))
    raise("no-solution", aboveCeiling(quote, ceiling), parameter);
  const timeValue = timeValueOf(quote, L, ceiling, parameter, raise);
  const call = quote.type === "call" ? quote.price : timeValue + Math.max(spot - strike, 0);
  return { call, timeValue, spot, strike, L };
}
