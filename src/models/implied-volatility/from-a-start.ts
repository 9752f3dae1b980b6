/** Methods that improve on a start s0 = σ0·√T. Each returns s = σ√T, or NaN where it has no real value. */
import { DomainError } from "../../numerics/domain-error";
import { normalCdf, normalPdf } from "../../numerics/normal";
import { normalisedTimeValue } from "../black-scholes/normalised";
import type { DiscountedQuote } from "./discounted-quote";
import { brennerSubrahmanyam } from "./near-the-money";

/** In a tail each step gains only a factor e in price, and doubles reach down to e^-745. */
const MAX_NEWTON_STEPS = 1000;

/** Time values per min(S', K'), and their derivatives in s. */
interface Expansion {
  target: number;
  /** The target less the time value at s. */
  miss: number;
  vega: number;
  volga: number;
}

function expand({ timeValue, spot, strike, L }: DiscountedQuote, s: number): Expansion {
  const x = Math.abs(L);
  const target = timeValue / Math.min(spot, strike);
  const vega = normalPdf(x / s - s / 2);
  const volga = (vega * (x / s - s / 2) * (x / s + s / 2)) / s;
  return { target, miss: target - normalisedTimeValue(x, s), vega, volga };
}

/** Manaster and Koehler (1982): the price's point of inflection, from which Newton's steps never overshoot. */
export function manasterKoehler(quote: DiscountedQuote): number {
  return quote.L === 0 ? brennerSubrahmanyam(quote) : Math.sqrt(2 * Math.abs(quote.L));
}

/** Newton's iteration on vega, until it converges or has taken `steps`. */
export function newton(quote: DiscountedQuote, s0: number, steps = Infinity): number {
  if (quote.timeValue === 0 && steps === Infinity) return 0;
  let s = s0;
  for (let count = 0; count < steps; count++) {
    if (count === MAX_NEWTON_STEPS) {
      const message = `Newton's iteration has not settled after ${count} steps. Use method=exact.`;
      throw new DomainError("no-convergence", message, "method");
    }
    const { target, miss, vega } = expand(quote, s);
    if (Math.abs(miss) <= Number.EPSILON * target) break;
    const step = miss / vega;
    s += step;
    if (!(s > 0 && s < Infinity)) {
      const cause = `Step ${count + 1} of Newton's iteration overshoots: vega is too small where it starts.`;
      throw new DomainError("no-convergence", `${cause} Try another σ0, or use method=exact.`, "sigma0");
    }
    // Convergence is quadratic, so the next step would be lost in rounding.
    if (Math.abs(step) < 1e-10 * s) break;
  }
  return s;
}

/** Chambers and Nawalkha (2001): the option's own price to second order in σ, solved for the nearer root. */
export function chambersNawalkha(quote: DiscountedQuote, s0: number): number {
  const { miss, vega, volga } = expand(quote, s0);
  const linear = miss / vega;
  return s0 + (2 * linear) / (1 + Math.sqrt(1 + 2 * linear * (volga / vega)));
}

/**
 * Chance (1996): the at-the-money call to second order in σ and the strike, here per unit of S'.
 * Chambers and Nawalkha's Table 1 was made with a volga that lacks its factor d1.
 */
export function chance({ call, spot, strike }: DiscountedQuote, s0: number, asPrinted = false): number {
  const d1 = s0 / 2;
  const d2 = -d1;
  const shift = (strike - spot) / spot;
  const vega = normalPdf(d1);
  const a = (vega * (asPrinted ? 1 : d1) * d2) / s0 / 2;
  const b = vega + ((vega * d1) / s0) * shift;
  const p =
    normalisedTimeValue(0, s0) - call / spot - normalCdf(d2) * shift + ((vega / s0) * shift * shift) / 2;
  // (-b + √(b² - 4ap))/(2a), multiplied through so that it does not cancel when a is small.
  return s0 - (2 * p) / (b + Math.sqrt(b * b - 4 * a * p));
}
