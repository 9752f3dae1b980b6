/**
 * Solves c(x, s) = target for s (see black-scholes/normalised.ts). As in Jäckel (2015), the steps are Householder's
 * and work on a logarithm. The first guess is close enough that most market quotes need a single step.
 */
import { DomainError, raise, type Refuse } from "../../numerics/domain-error";
import { SQRT_TWO_PI, millsRatio } from "../../numerics/normal";
import type { Quote } from "../contract";
import { finite, logMoneyness, presentValue } from "../discounting";
import { millsSpread, millsSum } from "../black-scholes/normalised";
import { CONVEXITY, SCALE } from "./bachelier-table";
import { aboveCeiling, requireTimeToExpiry, timeValueOf } from "./discounted-quote";

/** A step's error is about the fifth power of its size, so one this small leaves under 1e-17. */
export const LAST_STEP = 4e-4;
const MAX_STEPS = 12;
/** Above this c the target is 1 - c. Any higher, and h - t could fall below the reach of millsSpread. */
export const HIGH_PRICE = 0.4;

function polynomial(c: Float64Array, y: number): number {
  const y2 = y * y;
  const y4 = y2 * y2;
  const high = c[4] + c[5] * y + y2 * (c[6] + c[7] * y) + y4 * (c[8] + c[9] * y);
  return c[0] + c[1] * y + y2 * (c[2] + c[3] * y) + y4 * high;
}

/**
 * A guess for a low c. As s → 0, b = c·e^(-x/2) tends to Bachelier's price, whose inverse is a function of
 * x/b alone and is fitted. The next term in s² follows from vega's factor e^(-s²/8); 2.1 makes the term
 * in s⁴ right at the money. `u` is ln(1 + x/b).
 */
export function bachelierGuess(x: number, b: number, u: number): number {
  const root = Math.sqrt(4 + u);
  const y = 1 / root;
  const s = (u > 1e-9 ? x / u : b) * root * polynomial(SCALE, y);
  const correction = s * s * y * y * polynomial(CONVEXITY, y);
  return s + (s * correction) / (1 - 2.1 * correction);
}

function lowVolatilityGuess(x: number, b: number): number {
  const ratio = x / b;
  const u = ratio < Infinity ? Math.log1p(ratio) : Math.log(x) - Math.log(Math.max(b, Number.MIN_VALUE));
  return bachelierGuess(x, b, u);
}

/**
 * A guess for a high c, from 1 - c = N(-z)·(1 + M(√(z² + 2x))/M(z)) with z = t - h. The bracket varies slowly,
 * and Pólya's N(z)·N(-z) ≈ ¼·e^(-2z²/π) inverts the rest.
 */
function highVolatilityGuess(x: number, shortfall: number): number {
  const tail = shortfall / (1 + millsRatio(Math.sqrt(1 + 2 * x)) / millsRatio(1));
  const z = Math.sign(0.5 - tail) * Math.sqrt(Math.abs(0.5 * Math.PI * Math.log(4 * tail * (1 - tail))));
  return z + Math.sqrt(z * z + 2 * x);
}

/**
 * Householder's step of order five, as a fraction of s, for f = ln(c/target) or its like for 1 - c.
 * `slope` is s·f'. The higher derivatives need no new function values, as s·c''/c' = h² - t².
 */
export function householderStep(f: number, slope: number, hh: number, tt: number): number {
  const newton = -f / slope;
  const second = hh - tt - slope;
  const bend = -3 * hh - tt - slope * second;
  const third = second * second + bend;
  const fourth = second * (third + 2 * bend) + 12 * hh - slope * third;
  const above = 1 + newton * (second + newton * third * (1 / 6));
  const square = 0.25 * second * second + third * (1 / 3);
  const below = 1 + newton * (1.5 * second + newton * (square + newton * fourth * (1 / 24)));
  return (newton * above) / below;
}

/** Refines `s` until c (`side` 1) or 1 - c (`side` -1) equals `target`. */
function refine(x: number, s: number, target: number, side: number): number {
  for (let count = 0; count < MAX_STEPS; count++) {
    const h = x / s;
    const t = 0.5 * s;
    const mills = side > 0 ? millsSpread(h, t) : millsSum(h, t);
    const ratio = mills / target / SQRT_TWO_PI;
    const logarithm = ratio < Infinity ? Math.log(ratio) : Math.log(mills / SQRT_TWO_PI) - Math.log(target);
    const step = householderStep(logarithm - 0.5 * (h - t) * (h - t), (side * s) / mills, h * h, t * t);
    s += s * step;
    if (Math.abs(step) * (1 + t) < LAST_STEP) return s;
  }
  const message =
    "This price is too extreme beside S and K for a double to resolve σ. Check their sizes and units.";
  throw new DomainError("out-of-range", message, "price");
}

/** The σ at which Black-Scholes gives the price. */
export function impliedVolatility(quote: Quote, refuse: Refuse = raise): number {
  const { type, price, S, K, T, r, q } = quote;
  requireTimeToExpiry(T);
  const spot = finite(presentValue(S, q, T), "discounted spot");
  const strike = finite(presentValue(K, r, T), "discounted strike");
  const L = logMoneyness(quote);
  const ceiling = type === "call" ? spot : strike;
  const timeValue = timeValueOf(quote, L, ceiling, "price", refuse);
  if (!(timeValue > 0)) return timeValue;
  if (price >= ceiling) return refuse("no-solution", aboveCeiling(quote, ceiling), "price");

  const x = Math.abs(L);
  const lesser = Math.min(spot, strike);
  const c = timeValue / lesser;
  const shortfall = (ceiling - price) / lesser;
  const s =
    c <= HIGH_PRICE
      ? refine(x, lowVolatilityGuess(x, c * Math.sqrt(lesser / Math.max(spot, strike))), c, 1)
      : refine(x, highVolatilityGuess(x, shortfall), shortfall, -1);
  return s / Math.sqrt(T);
}
