// For either side of β = 2, a call or put's time value over min(S', K') depends only on μ and on the
// lesser and greater of x and y. With ξ = 2√(xy) and α = ½·ln(high/low) it is
//
//   Q_μ(low, high) - e^(2μα)·P_(μ+1)(high, low)  =  e^(μα)·μ ∫ from ξ to ∞ of e^(-t·cosh α)·I_μ(t)/t dt.
//
// Three regions evaluate it, none by subtracting two tails that were rounded apart.
import { gammaUpperFromTerm, poissonTerm } from "../../numerics/gamma";
import { millsRatio } from "../../numerics/normal";
import { circleSum, findSaddle, poleCorrection, suitsCircle } from "../../numerics/saddle-circle";
import { NEGLIGIBLE } from "../../numerics/series";

/** Hankel's expansion is asymptotic, and its least term is about e^(-2ξ). */
const HANKEL_FROM = 20;
/** 2/k, which spares the expansion its divisions. */
const HALF_INVERSES = new Float64Array(4 * HANKEL_FROM).map((_, k) => 2 / k);

/**
 * Small σ²T, which is most of a market. Hankel's expansion of I_μ (DLMF 10.40.1) turns the integral into
 * a sum of e^z·E_(n+3/2)(z), exponential integrals that follow from one Mills ratio (DLMF 8.19.12).
 * `mills` is M(√(2z)), and the sum lacks a factor e^(μα - z).
 */
export function hankelSum(mu: number, xi: number, z: number, mills: number): number {
  const scale = 0.5 / xi;
  let integral = 2 * (1 - Math.sqrt(2 * z) * mills);
  let sum = integral;
  // `half` is n - ½, and k is 2n.
  for (
    let k = 2, half = 0.5, coefficient = 1;
    Math.abs(coefficient) > NEGLIGIBLE && k < 4 * HANKEL_FROM;
    k += 2, half++
  ) {
    coefficient *= (half - mu) * (half + mu) * scale * HALF_INVERSES[k];
    integral = (1 - z * integral) * HALF_INVERSES[k + 1];
    sum += coefficient * integral;
  }
  return mu * Math.sqrt(scale / Math.PI) * sum;
}

/** The recurrence multiplies rounding by about sinh(μα)/(μα), and diverges from z = 2ξ. */
export const suitsHankel = (mu: number, xi: number, z: number, distance: number): boolean =>
  xi >= HANKEL_FROM && mu * mu <= xi && z <= xi && z < 800 && distance <= 6;

/**
 * Small μ and ξ. The series of the two tails, subtracted term by term, leave only positive terms.
 * `first` is poissonTerm(μ, high), and `decay` is e^(-low).
 */
export function bySeries(mu: number, low: number, high: number, first: number, decay: number): number {
  if (first === 0) return high < mu ? 1 : 0;
  let sum = 0;
  // `bessel` and `lower` are the terms of I_μ and of the lower tail; `term` is the upper's less the lower's.
  for (let n = 1, bessel = 1, lower = 1, term = 0; term + mu * lower > NEGLIGIBLE * sum; n++) {
    const ratio = low / (n * (mu + n));
    term = term * (ratio * (mu + n)) + lower * (ratio * mu);
    bessel *= ratio * high;
    lower = lower * (ratio * n) + bessel;
    sum += term;
  }
  return gammaUpperFromTerm(mu, high, first) + decay * sum * first;
}

/** The rest: far strikes and large σ²T. Both tails lie on one saddle circle, with a pole each. */
function byCircle(mu: number, low: number, high: number, gap: number, distance: number): number {
  const saddle = findSaddle(mu, low, high, gap);
  const { exponent, pole } = saddle;
  const enclosed = pole < 0 ? 1 : 0;
  const peak = Math.exp(exponent);
  if (peak === 0) return enclosed;
  const mirror = findSaddle(mu, high, low, -gap).pole;
  const corrections = poleCorrection(saddle, pole, 0) + poleCorrection(saddle, mirror, distance);
  return enclosed + Math.max(peak * circleSum(saddle, pole, mirror) + corrections, -enclosed);
}

/** `gap` is high - low, and `distance` is |ln(S'/K')|, which equals 2μα. */
export function timeValueShare(mu: number, low: number, high: number, gap: number, distance: number): number {
  const xi = 2 * Math.sqrt(low * high);
  const z = gap * (gap / (low + high + xi)); // (√high - √low)²
  if (suitsHankel(mu, xi, z, distance))
    return Math.exp(distance / 2 - z) * hankelSum(mu, xi, z, millsRatio(Math.sqrt(2 * z)));
  if (suitsCircle(mu, low, high)) return byCircle(mu, low, high, gap, distance);
  return bySeries(mu, low, high, poissonTerm(mu, high), Math.exp(-low));
}
