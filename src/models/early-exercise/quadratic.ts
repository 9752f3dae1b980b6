// The premium as a power of the spot, which solves the pricing equation once a term in time is dropped.
import { positiveRoot } from "../../numerics/roots";
import { blackScholes, blackScholesGreeks } from "../black-scholes/price";
import type { BlackScholesInputs } from "../contract";
import { refuse } from "./refusal";

interface Quadratic {
  /** 1 for a call, -1 for a put. */
  sign: number;
  /** 2r/(σ²(1 - e^(-rT))) */
  k: number;
  /** The root of the discriminant. */
  root: number;
  /** The inputs at the critical spot, and the premium there. */
  critical: BlackScholesInputs;
  height: number;
}

/** The European price plus height·(S/S*)^λ·`correction`, where S* pastes it smoothly to the payoff. */
function quadratic(o: BlackScholesInputs, correction: (terms: Quadratic) => number): number {
  const { type, S, K, T, r, q, sigma } = o;
  const sign = type === "call" ? 1 : -1;
  const tilt = (2 * (r - q)) / sigma ** 2 - 1;
  const k = (2 / sigma ** 2) * (r * T === 0 ? 1 / T : -r / Math.expm1(-r * T));
  const root = Math.sqrt(tilt ** 2 + 4 * k);
  const power = (sign * root - tilt) / 2;
  const at = (spot: number): BlackScholesInputs => ({ type, S: spot, K, T, r, q, sigma });
  const heightAt = (spot: number): number => ((sign - blackScholesGreeks.delta(at(spot))) * spot) / power;
  const spot = positiveRoot((x) => x - K - sign * (blackScholes(at(x)) + heightAt(x)), K);
  if (spot === undefined) refuse("The quadratic approximation finds no critical spot here.");
  if (sign * (S - spot) >= 0) return sign * (S - K);
  const height = heightAt(spot);
  const premium = height * (S / spot) ** power;
  return blackScholes(o) + (premium && premium * correction({ sign, k, root, critical: at(spot), height }));
}

/** Barone-Adesi and Whaley (1987): good at short and at very long expiries, and worst at a few years. */
export const baroneAdesiWhaley = (o: BlackScholesInputs): number => quadratic(o, () => 1);

/** Ju and Zhong (1999): most of the dropped term, put back as 1/(1 - χ). Written so that r may be 0. */
export function juZhong(o: BlackScholesInputs): number {
  return quadratic(o, ({ sign, k, root, critical, height }) => {
    const discount = Math.exp(-o.r * o.T);
    const b = (-discount * (k / root) ** 2) / 2;
    const decay = (-2 * blackScholesGreeks.theta(critical)) / (o.sigma ** 2 * height);
    const c = (-sign * (decay + discount * k + 2 * b)) / root;
    const distance = Math.log(o.S / critical.S);
    const chi = (b * distance + c) * distance;
    if (chi >= 1) refuse("Ju and Zhong's correction has passed its pole here.");
    return 1 / (1 - chi);
  });
}
