// The noncentral χ² distribution, for df ≥ 0 and nc ≥ 0. At df = 0 it has an atom of e^(-nc/2) at zero.
import { DomainError } from "./domain-error";
import { logMarcumStep, marcumStep, marcumTail } from "./marcum";

/** Pr(X ≤ x) */
export function ncx2Cdf(x: number, df: number, nc: number): number {
  return x < 0 ? 0 : marcumTail(df / 2, nc / 2, x / 2, (x - nc) / 2, false);
}

/** Pr(X > x) */
export function ncx2Sf(x: number, df: number, nc: number): number {
  return x < 0 ? 1 : marcumTail(df / 2, nc / 2, x / 2, (x - nc) / 2, true);
}

/** The density; at df = 0, that of the part beside the atom. */
export function ncx2Pdf(x: number, df: number, nc: number): number {
  if (x < 0) return 0;
  if (df >= 2) return marcumStep(df / 2 - 1, nc / 2, x / 2, (x - nc) / 2) / 2;
  if (df === 0 && x < 1e-290) return (nc / 4) * Math.exp(-nc / 2);
  // The Bessel function's order is negative here, so step down to it (DLMF 10.29.1).
  const density = (df * ncx2Pdf(x, df + 2, nc) + nc * ncx2Pdf(x, df + 4, nc)) / x;
  if (Number.isFinite(density)) return density;
  const message = "With df below 2 the density grows without bound at x = 0. Give an x further from 0.";
  throw new DomainError("out-of-range", message, "x");
}

/** ln `ncx2Pdf`, also where that underflows. */
export function ncx2LogPdf(x: number, df: number, nc: number): number {
  const density = ncx2Pdf(x, df, nc);
  if (density > 1e-290 || x <= 0) return Math.log(density);
  if (df >= 2) return logMarcumStep(df / 2 - 1, nc / 2, x / 2, (x - nc) / 2, Math.log(x / 2)) - Math.LN2;
  const [near, far] = [df + 2, df + 4].map((more) => ncx2LogPdf(x, more, nc));
  return near + Math.log((df + nc * Math.exp(far - near)) / x);
}
