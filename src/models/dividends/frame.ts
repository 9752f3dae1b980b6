// The option in the units of the grid: values are discounted to today and divided by today's spot, and
// x = (S_t/S)·e^(-(r-q)t). Then x has no drift, and U_t + ½·clock'(t)·x^β·U_xx = 0 between dividends.
import type { CevInputs } from "../contract";
import type { Line } from "./kinks";

/** 1 goes up the grid, from exercise at low spots, and -1 goes down. */
export type Direction = 1 | -1;

/** The variance of x at 1, summed from today. */
export function clock({ sigma, beta, r, q }: CevInputs, time: number): number {
  const growth = (beta - 2) * (r - q) * time;
  return sigma * sigma * time * (growth === 0 ? 1 : Math.expm1(growth) / growth);
}

/** What exercise pays, also where that is negative. */
export function payoff({ type, S, K, r, q }: CevInputs, time: number): Line {
  const sign = type === "call" ? 1 : -1;
  return { level: -sign * (K / S) * Math.exp(-r * time), slope: sign * Math.exp(-q * time) };
}

/** The way out of the exercise region at each of its boundaries: none, one or two (Andersen and Lake, 2021). */
export function exits({ type, r, q }: CevInputs): Direction[] {
  const [earned, forgone] = type === "call" ? [q, r] : [r, q];
  const toStrike = type === "call" ? -1 : 1;
  if (earned <= 0 && earned <= forgone) return [];
  return earned >= 0 ? [toStrike] : [toStrike, -toStrike as Direction];
}
