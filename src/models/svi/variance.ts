/** Gatheral's raw SVI: σ²T = a + b·(ρ·(k - m) + √((k - m)² + s²)) at k = ln(K/F). */
export interface SviParameters {
  a: number;
  b: number;
  rho: number;
  m: number;
  s: number;
}

/** Gatheral and Jacquier's surface SVI, with θ = atmVol²·T and φ = η/(θ^γ·(1 + θ)^(1-γ)). */
export interface SurfaceSviParameters {
  rho: number;
  eta: number;
  gamma: number;
}

/** σ²T at k = ln(K/F). */
export function sviVariance({ a, b, rho, m, s }: SviParameters, k: number): number {
  return Math.max(a + b * (rho * (k - m) + Math.sqrt((k - m) * (k - m) + s * s)), 0);
}

/** The surface where the at-the-money total variance is θ (Gatheral and Jacquier 2014). */
export function sviSlice({ rho, eta, gamma }: SurfaceSviParameters, theta: number): SviParameters {
  const phi = eta / (theta ** gamma * (1 + theta) ** (1 - gamma));
  const rest = 1 - rho * rho;
  return { a: (theta * rest) / 2, b: (theta * phi) / 2, rho, m: -rho / phi, s: Math.sqrt(rest) / phi };
}
