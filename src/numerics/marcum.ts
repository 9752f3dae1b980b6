// Marcum's functions, in the notation of Gil, Segura and Temme (2014): Q_μ(x, y) and P_μ(x, y) are the
// upper and lower tails at 2y of the noncentral χ² law with 2μ degrees of freedom and noncentrality 2x.
// Every argument is finite and at least 0, except `gap`, which is y - x as well as the caller knows it.
//
// Large arguments go to the saddle circle. Small ones go to series of positive terms, each built on the
// Bessel terms b(n) = (xy)^n/(n!·(μ+1)…(μ+n)), which stay small even where x or y alone is huge.
import { gammaUpperFromTerm, logFactorial, poissonTerm } from "./gamma";
import { circleSum, circleTail, findSaddle, suitsCircle } from "./saddle-circle";
import { NEGLIGIBLE } from "./series";

/** P_μ = Σ poissonTerm(μ+n, y)·Pr(Poisson(x) ≤ n), Schroder's (1989) sum. Short for y ≤ x + μ. */
function lowerSeries(mu: number, x: number, y: number): number {
  let sum = 1;
  for (let n = 1, bessel = 1, term = 1; term > NEGLIGIBLE * sum; n++) {
    const ratio = y / (mu + n);
    bessel *= (ratio * x) / n;
    term = term * ratio + bessel;
    sum += term;
  }
  return Math.exp(-x) * sum * poissonTerm(mu, y);
}

/** Q_μ = Σ poissonTerm(n, x)·Q(μ+n, y), with Q(μ, y) taken out of every term. Short for small x. */
function upperSeries(mu: number, x: number, y: number): number {
  let sum = 0;
  for (let n = 1, bessel = 1, term = 0; term + bessel > NEGLIGIBLE * sum; n++) {
    const ratio = x / n;
    term = (term + bessel) * ratio;
    bessel *= (ratio * y) / (mu + n);
    sum += term;
  }
  const first = poissonTerm(mu, y);
  return gammaUpperFromTerm(mu, y, first) + Math.exp(-x) * sum * first;
}

/** Q_μ(x, y) if `upper`, else P_μ(x, y); the smaller of the two is never found by subtraction. */
export function marcumTail(mu: number, x: number, y: number, gap: number, upper: boolean): number {
  if (y === 0 && mu > 0) return upper ? 1 : 0;
  if (y === 0) return upper ? -Math.expm1(-x) : Math.exp(-x);
  if (suitsCircle(mu, x, y)) return circleTail(findSaddle(mu, x, y, gap), upper);
  if (gap <= mu) {
    // Below the mean P is the smaller tail, unless x and μ are so small that most mass is near zero.
    const lower = lowerSeries(mu, x, y);
    if (lower < 0.75) return upper ? 1 - lower : lower;
  }
  const tail = upperSeries(mu, x, y);
  return upper ? tail : 1 - tail;
}

/** Σ b(n) */
function besselSum(mu: number, product: number): number {
  let sum = 1;
  for (let n = 1, term = 1; term > NEGLIGIBLE * sum; n++) {
    term *= product / (n * (mu + n));
    sum += term;
  }
  return sum;
}

/** e^(-x-y)·(y/x)^(μ/2)·I_μ(2√(xy)), which is both Q_(μ+1) - Q_μ and the density of order μ + 1 at y. */
export function marcumStep(mu: number, x: number, y: number, gap: number): number {
  if (!suitsCircle(mu, x, y)) return Math.exp(-x) * besselSum(mu, x * y) * poissonTerm(mu, y);
  const saddle = findSaddle(mu, x, y, gap);
  return Math.exp(saddle.exponent) * circleSum(saddle, 1, 1);
}

/** ln `marcumStep`, free of underflow. `logY` is ln y, as y itself may have underflowed. */
export function logMarcumStep(mu: number, x: number, y: number, gap: number, logY: number): number {
  if (y < 1e-290 || !suitsCircle(mu, x, y)) {
    return mu * logY - logFactorial(mu) - x - y + Math.log(besselSum(mu, x * y));
  }
  const saddle = findSaddle(mu, x, y, gap);
  return saddle.exponent + Math.log(circleSum(saddle, 1, 1));
}
