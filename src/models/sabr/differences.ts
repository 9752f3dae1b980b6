// The slopes of the expansion's price, by central differences. They keep about seven digits.
import { DomainError } from "../../numerics/domain-error";
import { presentValue } from "../discounting";
import { type SabrInputs, sabrPrice, sabrVolatility, shiftedForward } from "./expansion";

type Key = "S" | "K" | "T" | "r" | "alpha";

/** Of the distance over which the price bends. */
const STEP = 5e-4;

/** The price with one input moved, and of the given type. */
function moved(o: SabrInputs, key: Key, step: number, type = o.type): number {
  const { S, K, T, r, q, alpha, exponent, rho, nu, shift } = o;
  const option = { type, S, K, T, r, q, alpha, exponent, rho, nu, shift };
  option[key] += step;
  return sabrPrice(option);
}

function width(o: SabrInputs): number {
  const deviation = Math.min(sabrVolatility(o) * Math.sqrt(o.T), 1);
  if (deviation > 0) return deviation;
  throw new DomainError("out-of-domain", "At expiry the price has a corner. Give T above 0.", "T");
}

const slope = (o: SabrInputs, key: Key, h: number): number =>
  (moved(o, key, h) - moved(o, key, -h)) / (2 * h);

/** Both types have the same, and the one out of the money keeps more digits. */
function curvature(o: SabrInputs, key: Key, h: number): number {
  const type = o.K + o.shift < shiftedForward(o) ? "put" : "call";
  return (moved(o, key, h, type) - 2 * moved(o, key, 0, type) + moved(o, key, -h, type)) / (h * h);
}

const spotStep = (o: SabrInputs): number => STEP * width(o) * presentValue(shiftedForward(o), o.r - o.q, o.T);

/** They hold α, and vega is per 1.00 of it. */
export const sabrGreeks = {
  delta: (o: SabrInputs): number => slope(o, "S", spotStep(o)),
  gamma: (o: SabrInputs): number => curvature(o, "S", spotStep(o)),
  vega: (o: SabrInputs): number => slope(o, "alpha", STEP * o.alpha),
  theta: (o: SabrInputs): number => -slope(o, "T", STEP * width(o) * o.T),
  rho: (o: SabrInputs): number => slope(o, "r", (STEP * width(o)) / o.T),
};

/** Breeden and Litzenberger (1978). The expansion's can be negative. */
export function sabrDensity(o: SabrInputs): number {
  return presentValue(curvature(o, "K", STEP * width(o) * (o.K + o.shift)), -o.r, o.T);
}
