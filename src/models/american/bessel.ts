import { marcumStep } from "../../numerics/marcum";

/** Hankel's series diverges after its terms have fallen to about e^(-2z). */
const HANKEL_FROM = 18;

/** `marcumStep` to about 1e-12, and several times as fast where Hankel's series serves (DLMF 10.40.1). */
export function besselTerm(mu: number, x: number, y: number, gap: number): number {
  const z = 2 * Math.sqrt(x * y);
  if (!(z > HANKEL_FROM && z > mu * mu)) return marcumStep(mu, x, y, gap);
  const scale = 0.5 / z;
  let sum = 1;
  for (let k = 1, term = 1; Math.abs(term) > 1e-12; k++) {
    term *= (((k - 0.5) * (k - 0.5) - mu * mu) * scale) / k;
    sum += term;
  }
  const logRatio = gap > 0 ? Math.log1p(gap / x) : -Math.log1p(-gap / y);
  return sum * Math.exp(0.5 * mu * logRatio - (gap * gap) / (x + y + z)) * Math.sqrt(scale / Math.PI);
}
