import { blackScholes } from "../black-scholes/price";
import type { CevInputs } from "../contract";
import { finite, forwardValue, presentValue } from "../discounting";
import { upperNearZero } from "./tails";
import { timeValueShare } from "./time-value";
import { isLognormal, logX, logY, reduce, TINY } from "./variables";

/**
 * Cox's (1975) price for β < 2 and Emanuel and MacBeth's (1982) for β > 2, as intrinsic value plus time
 * value. Above 2 this is the call that keeps parity: the expected payoff plus `cevBubble`.
 */
export function cevPrice(o: CevInputs): number {
  const reduced = reduce(o);
  if (isLognormal(o, reduced)) return blackScholes(o);
  const { mu, x, y, gap, L } = reduced;
  const high = Math.max(x, y);
  const share =
    high < TINY
      ? upperNearZero(mu, 0, Math.max(logX(o), logY(o)))
      : timeValueShare(mu, Math.min(x, y), high, Math.abs(gap), Math.abs(L));
  const lesser = L < 0 ? presentValue(o.S, o.q, o.T) : presentValue(o.K, o.r, o.T);
  const sign = o.type === "call" ? 1 : -1;
  const intrinsic = sign * L > 0 ? Math.max(sign * forwardValue(o), 0) : 0;
  return finite(intrinsic + lesser * Math.min(share, 1), "price");
}
