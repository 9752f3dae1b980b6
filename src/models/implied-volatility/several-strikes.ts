/**
 * Volatility from the prices at neighbouring strikes, after Ang et al. (2013). The slope of the price
 * between two strikes gives N(d2) at their geometric mean, so the strikes should be close together.
 */
import { rounded } from "../../text/format";
import { DomainError, type Warn } from "../../numerics/domain-error";
import { normalQuantile } from "../../numerics/normal";
import type { Contract } from "../contract";
import { finite, logRatio, presentValue } from "../discounting";
import { discountQuote, requireTimeToExpiry } from "./discounted-quote";

type Expiry = Pick<Contract, "type" | "T" | "r">;

interface TwoPrices {
  price1: number;
  K1: number;
  price2: number;
  K2: number;
}

/** One price and its strike, with the number that ends their names in the arguments. */
interface Leg {
  number: number;
  price: number;
  K: number;
}

function byStrike(...pairs: [price: number, K: number][]): Leg[] {
  return pairs.map(([price, K], i) => ({ number: i + 1, price, K })).sort((a, b) => a.K - b.K);
}

/** d2 between two strikes. A call's slope is -N(d2) and a put's N(-d2), per discounted strike. */
function d2Between({ type, T, r }: Expiry, low: Leg, high: Leg): number {
  if (low.K === high.K) {
    const message = `K${low.number} and K${high.number} are both ${low.K}. Give different strikes.`;
    throw new DomainError("out-of-domain", message, `K${high.number}`);
  }
  const [dear, cheap] = type === "call" ? [low, high] : [high, low];
  if (cheap.price < 0) {
    const message = `No volatility gives ${cheap.price}. Check the sign of the price.`;
    throw new DomainError("no-solution", message, `price${cheap.number}`);
  }
  const width = finite(presentValue(high.K - low.K, r, T), "discounted strike");
  const slope = (dear.price - cheap.price) / width;
  if (slope > 0 && slope < 1) return (type === "call" ? 1 : -1) * normalQuantile(slope);
  const rule = `the ${type} at ${dear.K} must cost more than the one at ${cheap.K}, by less than ${rounded(width)}`;
  const message = `No volatility gives these prices: ${rule}. Check that each price goes with its strike.`;
  throw new DomainError("no-solution", message, `price${dear.number}`);
}

/** Solves s² + 2·d2·s = ln(S'²/(K1'·K2')), taking the smaller root when S' is below both strikes. */
export function twoStrikeVolatility(o: Omit<Contract, "K"> & TwoPrices, warn?: Warn): number {
  const legs = byStrike([o.price1, o.K1], [o.price2, o.K2]);
  const [lowL, highL] = legs.map(
    ({ number, price, K }) => discountQuote({ ...o, price, K }, `price${number}`).L,
  );
  const d2 = d2Between(o, legs[0], legs[1]);
  const root = Math.sqrt(d2 * d2 + lowL + highL);
  const [minus, plus] = [-d2 - root, -d2 + root].map((s) => s / Math.sqrt(o.T));
  const [sigma, other] = lowL < 0 ? [minus, plus] : [plus, minus];
  if (!(sigma > 0)) {
    const lack = Number.isNaN(sigma) ? "real" : "positive";
    const message = `The two-strike formula has no ${lack} value for these prices. Use iv on each of them.`;
    throw new DomainError("no-solution", message);
  }
  if (other > 0 && other !== sigma) {
    const message = `The formula's other root, σ = ${rounded(other)}, is positive too. Use iv on one price to choose.`;
    warn?.("other-root", message);
  }
  return finite(sigma, "volatility");
}

/** d2 falls by ln(K3/K1)/(2s) from the lower pair of strikes to the upper, whatever the spot. */
export function threeStrikeVolatility(o: Expiry & TwoPrices & { price3: number; K3: number }): number {
  requireTimeToExpiry(o.T);
  const [low, middle, high] = byStrike([o.price1, o.K1], [o.price2, o.K2], [o.price3, o.K3]);
  const fall = d2Between(o, low, middle) - d2Between(o, middle, high);
  if (fall > 0) return finite(logRatio(high.K, low.K) / (2 * fall) / Math.sqrt(o.T), "volatility");
  const rule = `the one at ${middle.K} must lie below the line through the other two`;
  const message = `No volatility gives these prices: ${rule}. Check that price, or use strikes further apart.`;
  throw new DomainError("no-solution", message, `price${middle.number}`);
}
