import { DomainError } from "./domain-error";
import { logFactorial } from "./gamma";
import { ncx2Cdf, ncx2Sf } from "./noncentral-chi-square";
import { positiveRoot } from "./roots";

/** Where x·(1 + nc/df) is below this, the first term of the lower tail's series has every digit. */
const NEAR_ZERO = 1e-17;

/** The x at which the noncentral χ² law's upper tail, or its lower, is p. For 0 < p < 1. */
export function ncx2Quantile(p: number, df: number, nc: number, upper: boolean): number {
  // 1 - p is exact here, and only the smaller tail keeps its relative accuracy.
  if (p > 0.5) return ncx2Quantile(1 - p, df, nc, !upper);
  const logP = Math.log(p);
  const excess = (x: number): number =>
    upper ? logP - Math.log(ncx2Sf(x, df, nc)) : Math.log(ncx2Cdf(x, df, nc)) - logP;
  // At df = 0 the atom at zero may hold all that is asked for.
  if (excess(0) >= 0) return 0;
  const logLower = upper ? Math.log1p(-p) : logP;
  const byFirstTerm = 2 * Math.exp(((logLower + nc / 2 + logFactorial(df / 2)) * 2) / df);
  if (byFirstTerm * (1 + nc / df) < NEAR_ZERO) return byFirstTerm;
  // The search runs in ln(x/guess), so a second one, from the first's answer, gains the last digits.
  const rough = positiveRoot(excess, Math.min(df + nc, byFirstTerm));
  if (rough === undefined)
    throw new DomainError("out-of-range", "This quantile does not fit in a double. Use less extreme inputs.");
  return positiveRoot(excess, rough) ?? rough;
}
