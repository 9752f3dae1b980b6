/**
 * Black-Scholes reduced to two numbers, after Jäckel (2015), "Let's Be Rational": x = |ln(S'/K')| and
 * s = σ√T. With h = x/s, t = s/2 and Mills' ratio M, an option's time value is min(S', K') times
 *
 *     c = n(h - t)·(M(h - t) - M(h + t)) = 1 - n(h - t)·(M(t - h) + M(h + t)).
 *
 * Both tails share one exponential, so its rounding error is not magnified by their difference.
 */
import { millsRatio } from "../../numerics/normal";

/**
 * M(h - t) - M(h + t) for a small t, where subtracting would cancel: the odd terms of Taylor's series
 * about h. The derivatives J(k) = |M⁽ᵏ⁾(h)| obey J(k+1) = k·J(k-1) - h·J(k). `mills` is M(h).
 */
export function narrowSpread(h: number, t: number, mills: number): number {
  const h2 = h * h;
  const t2 = t * t;
  const j1 = 1 - h * mills;
  const j3 = (h2 + 3) * j1 - 1;
  const j5 = (h2 + 7) * j3 - 6 * j1;
  const j7 = (h2 + 11) * j5 - 20 * j3;
  const j9 = (h2 + 15) * j7 - 42 * j5;
  const rest = j3 * (1 / 6) + t2 * (j5 * (1 / 120) + t2 * (j7 * (1 / 5040) + t2 * j9 * (1 / 362880)));
  return 2 * t * (j1 + t2 * rest);
}

/** Below this t, the series' first omitted term is under 1e-17 of it. */
export const NARROW = 0.05;

/** c/n(h - t), for h - t ≥ -⅝. */
export function millsSpread(h: number, t: number): number {
  return t < NARROW ? narrowSpread(h, t, millsRatio(h)) : millsRatio(h - t) - millsRatio(h + t);
}

/** (1 - c)/n(h - t), for h - t ≤ ⅝. */
export function millsSum(h: number, t: number): number {
  return millsRatio(t - h) + millsRatio(h + t);
}

/** c, which rises from 0 to 1 with s. */
export function normalisedTimeValue(x: number, s: number): number {
  const h = x / s;
  const t = 0.5 * s;
  // h is already rounded, so normalPdf's exact square would cost time and gain nothing.
  const density = 0.3989422804014327 * Math.exp(-0.5 * (h - t) * (h - t));
  // At high volatility c is near 1, and what it lacks of 1 is the small quantity.
  if (h - t < -0.5) return 1 - density * millsSum(h, t);
  return density > 0 ? density * millsSpread(h, t) : 0;
}
