/** Closed forms that expand N about the money. Each returns s = σ√T, or NaN where it has no real value. */
import type { Warn } from "../../numerics/domain-error";
import { SQRT_TWO_PI, normalQuantile } from "../../numerics/normal";
import type { DiscountedQuote } from "./discounted-quote";

/** Brenner and Subrahmanyam (1988): the first-order price of a call with S' = K'. */
export function brennerSubrahmanyam({ call, spot }: Pick<DiscountedQuote, "call" | "spot">): number {
  return SQRT_TWO_PI * (call / spot);
}

/** Exact where S' = K'. It ignores the strike, so it is poor anywhere else. */
export function atmExact({ call, spot }: DiscountedQuote): number {
  // Adding ½ would round a tiny price away; there the first-order inverse is as good.
  if (call < 1e-5 * spot) return brennerSubrahmanyam({ call, spot });
  return call < spot ? -2 * normalQuantile((spot - call) / spot / 2) : Infinity;
}

/** Bharadia, Christofides and Salkin (1996): linear in the price, good only near the money. */
export function bharadia({ call, spot, strike }: DiscountedQuote): number {
  const halfGap = (spot - strike) / 2;
  return SQRT_TWO_PI * ((call - halfGap) / (spot - halfGap));
}

/** (S' - K')/(S' + K') */
function relativeGap({ spot, strike }: DiscountedQuote): number {
  return (spot - strike) / (spot + strike);
}

/** Corrado and Miller's h = √(2π)·(C - (S' - K')/2)/(S' + K'), which is s/2 at the money. */
function halfEstimate({ call, spot, strike }: DiscountedQuote): number {
  return SQRT_TWO_PI * ((call - (spot - strike) / 2) / (spot + strike));
}

const NEGATIVE = "Corrado-Miller's radicand is negative this far from the money";
const AS_PRINTED = `${NEGATIVE}, so its root is taken as -√|D|, as in the printed table.`;
const AS_ZERO = `${NEGATIVE}, so it counts as zero.`;

/**
 * Corrado and Miller (1996). Far from the money the radicand D is negative. Chambers and Nawalkha (2001)
 * count it as zero, though their Table 3 was made with -√|D|.
 */
export function corradoMiller(quote: DiscountedQuote, alpha = 2, asPrinted = false, warn?: Warn): number {
  const h = halfEstimate(quote);
  const radicand = h * h - alpha * relativeGap(quote) ** 2;
  if (!(radicand < 0)) return h + Math.sqrt(radicand);
  warn?.("negative-radicand", asPrinted ? AS_PRINTED : AS_ZERO);
  return asPrinted ? h - Math.sqrt(-radicand) : h;
}

/** Corrado and Miller's quadratic, before they simplified the logarithm and tuned α. */
export function corradoMillerQuadratic(quote: DiscountedQuote): number {
  const h = halfEstimate(quote);
  return h + Math.sqrt(h * h - 2 * relativeGap(quote) * quote.L);
}

/** Ang et al. (2013): the larger root of their quadratic, here divided through by S' + K'. */
export function ang(quote: DiscountedQuote): number {
  const { L } = quote;
  const gap = relativeGap(quote);
  const a = 8 - 2 * gap * L;
  const b = -16 * halfEstimate(quote);
  const c = L * (gap * (16 + L * L) - 4 * L);
  const half = (-b + Math.sqrt(b * b - 4 * a * c)) / 2;
  return Math.max(half / a, c / half);
}

/** Li (2005): the root of a cubic near the money, and of a quadratic away from it. */
export function li(quote: DiscountedQuote): number {
  const eta = quote.strike / quote.spot;
  const A = 2 * halfEstimate(quote);
  if (Math.abs(eta - 1) > 1.4 * (quote.call / quote.spot) ** 2) {
    return (A + Math.sqrt(A * A - (4 * (eta - 1) ** 2) / (1 + eta))) / 2;
  }
  const z = Math.cos(Math.acos((3 * A) / Math.sqrt(32)) / 3);
  // Li's 2√2·z - √(8z² - w), multiplied through so that a small s does not cancel.
  const w = (6 * A) / (Math.SQRT2 * z);
  return w / (2 * Math.SQRT2 * z + Math.sqrt(8 * z * z - w));
}
