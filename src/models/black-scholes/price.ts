import type { BlackScholesInputs } from "../contract";
import { finite, forwardValue, logMoneyness, presentValue } from "../discounting";
import { normalisedTimeValue } from "./normalised";

export { blackScholesGreeks } from "./greeks";

/** Black and Scholes (1973) with Merton's dividend yield, as intrinsic value plus time value. */
export function blackScholes(o: BlackScholesInputs): number {
  const L = logMoneyness(o);
  const sign = o.type === "call" ? 1 : -1;
  const lesser = presentValue(L < 0 ? o.S : o.K, L < 0 ? o.q : o.r, o.T);
  const c = normalisedTimeValue(Math.abs(L), o.sigma * Math.sqrt(o.T));
  let price = lesser * c;
  if (sign * L > 0) {
    // Close to the upper bound, work down from it, so that rounding cannot carry the price over.
    if (c > 0.9) price = presentValue(L < 0 ? o.K : o.S, L < 0 ? o.r : o.q, o.T) - lesser * (1 - c);
    else price += Math.max(sign * forwardValue(o), 0);
  }
  return finite(price, "price");
}
