// What is known of a put's exercise region without solving for it: close to expiry, and far from it.
import { type Edge, logLevel, type Shape } from "./edge";
import { localVolatility, type UnitPut } from "./unit-put";

/** Exercise gains r - q·s a year, so at expiry it pays wherever that and 1 - s are both positive. */
export function shapesOf({ r, q, beta }: UnitPut): Shape[] {
  const balance = Math.log(r / q);
  if (r < 0)
    return [
      { side: 1, start: 0, power: 0 },
      { side: -1, start: balance, power: 0 },
    ];
  // Where zero is within reach, the edge arrives there at a finite speed in this power of its level.
  const power = Math.max((r > 0 ? 1 : 2) - beta, 0);
  return [{ side: 1, start: q > r ? balance : 0, power }];
}

/** The total depth at which the region closes. */
export const roomOf = ([near, far]: Shape[]): number => (far ? -far.start : 1 / near.power);

/** The depth close to expiry (after Evans, Kuske and Keller 2002), held to what the drift allows. */
export function firstGuess(put: UnitPut, { side, start }: Shape, time: number): number {
  const sigma = localVolatility(put, start);
  const s = sigma * Math.sqrt(time);
  const drift = Math.abs(put.r - put.q);
  const gain = time * ((5 * drift) / s + 7 * Math.abs(put.r));
  // A far edge that climbs into lower volatility slows down, as a Bessel process's level would.
  const slowing = side < 0 ? 1 - put.beta / 2 : 0;
  const least = slowing > 0 ? Math.log1p(0.64 * s * slowing) / slowing : 0.64 * s;
  const free = side < 0 ? least : Math.max(least, s * Math.sqrt(2 * Math.log(3 + 1 / gain)) + start);
  const limit = Math.log1p((sigma * sigma) / (2 * Math.max(drift, put.r)));
  return s === 0 ? 0 : free / (1 + free / limit);
}

/** An edge nears the perpetual one like e^(-λ·time), and is there after this many e-folds. */
const SETTLED = 14;

export function settlingTime(put: UnitPut, shapes: Shape[], depth: number): number {
  let sigma = localVolatility(put, logLevel(shapes[0], depth));
  for (const { start } of shapes) sigma = Math.max(sigma, localVolatility(put, start));
  const drift = (put.r - put.q) / sigma - (put.beta === 2 ? sigma / 2 : 0);
  return SETTLED / Math.max(put.r + (drift * drift) / 2, 0);
}

/** Whether so little interest is lost on the way from the edge to zero that its exact place no longer matters. */
export function isAllButZero(put: UnitPut, { shape, last }: Edge): boolean {
  const level = logLevel(shape, last);
  const crossing = 1 / (localVolatility(put, level) * (2 - put.beta)) ** 2;
  return put.r >= 0 && put.beta < 2 && Math.max(put.r, -put.q * Math.exp(level)) * crossing < 1e-6;
}
