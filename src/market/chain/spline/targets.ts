// Where each quote wants the curve to pass, and how much room it leaves.
import { median } from "../../../numerics/regression";
import type { Smile } from "../../../models/fitting";

/** In y = ln(σ√T), which may fall by `below` or rise by `above` and stay within the spread. */
export interface Target {
  k: number;
  y: number;
  below: number;
  above: number;
}

/** No quote is trusted beyond this share of its volatility, or this share of its expiry's usual room. */
const [LEAST_ROOM, LEAST_SHARE] = [1e-4, 0.1];
/** The scatter at a quote is judged with this many on each side. */
const NEIGHBOURS = 5;
/** Nine in ten normal errors are within this many times the median miss of a cubic through four others. */
const SCATTERS = 2;

/** How far point i lies from the cubic through the two on each side. */
function missOfCubic(ks: number[], ys: number[], i: number): number {
  const others = [i - 2, i - 1, i + 1, i + 2];
  const weight = (j: number): number =>
    others.reduce((product, l) => (l === j ? product : (product * (ks[i] - ks[l])) / (ks[j] - ks[l])), 1);
  const weights = others.map(weight);
  const miss = others.reduce((sum, j, n) => sum - weights[n] * ys[j], ys[i]);
  // Uneven strikes magnify the others' errors.
  return (Math.SQRT2 * Math.abs(miss)) / Math.hypot(1, ...weights);
}

/** Without spreads, a quote's room is the scatter around it: wide among last trades, and nil for model prices. */
function scatter(ks: number[], ys: number[]): number[] {
  const misses = ks.slice(4).map((_, i) => missOfCubic(ks, ys, i + 2));
  return ks.map((_, i) => {
    const near = misses.slice(Math.max(i - 2 - NEIGHBOURS, 0), i - 1 + NEIGHBOURS);
    return near.length ? SCATTERS * median(near) : 0;
  });
}

export function targetsOf({ terms: { T, forward }, used }: Smile): Target[] {
  const ks = used.map(({ strike }) => Math.log(strike / forward));
  const ys = used.map(({ vol }) => Math.log(vol * Math.sqrt(T)));
  const hasSpreads = used.some(({ bidVol, askVol }) => askVol && bidVol !== askVol);
  const noise = hasSpreads ? undefined : scatter(ks, ys);
  // A bid or an ask beyond its bound has no volatility, and allows any.
  const above = noise ?? used.map(({ vol, askVol }) => (askVol ? Math.log(askVol / vol) : 1));
  const below = noise ?? used.map(({ vol, bidVol }) => (bidVol ? Math.log(vol / bidVol) : 1));
  const least = Math.max(LEAST_ROOM, LEAST_SHARE * median(above));
  return ks.map((k, i) => ({
    k,
    y: ys[i],
    below: Math.max(below[i], least),
    above: Math.max(above[i], least),
  }));
}
