import type { CevInputs } from "../contract";
import { logRatio } from "../discounting";

/** A put struck at 1, to which every option reduces. `sigma` is the local volatility at the strike. */
export interface UnitPut {
  T: number;
  r: number;
  q: number;
  sigma: number;
  beta: number;
}

/** Such an edge starts where the volatility is too high to follow it, and moves no price by more than |r|·T. */
const hasRemoteFarEdge = ({ T, r, q, beta }: UnitPut): boolean =>
  beta < 2 && r < 0 && r > 1e-3 * q && -r * T < 3e-7;

/**
 * A put is K such puts on S/K. A call is S of them on K/S, with the rates exchanged (McDonald and Schroder
 * 1998) and β mirrored about 2. Above β = 2 that is the call that keeps parity.
 */
export function unitPut({ type, S, K, T, r, q, sigma, beta }: CevInputs): UnitPut {
  const atStrike = beta === 2 || sigma === 0 ? sigma : sigma * Math.exp((beta / 2 - 1) * logRatio(K, S));
  const put =
    type === "put" ? { T, r, q, sigma: atStrike, beta } : { T, r: q, q: r, sigma: atStrike, beta: 4 - beta };
  if (hasRemoteFarEdge(put)) put.r = 0;
  return put;
}

export const localVolatility = ({ sigma, beta }: UnitPut, logSpot: number): number =>
  beta === 2 || sigma === 0 ? sigma : sigma * Math.exp((beta / 2 - 1) * logSpot);
