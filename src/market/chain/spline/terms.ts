// The terms of the cost that one expiry's curve minimises. Each adds itself to the normal equations, if given them.
import type { Band } from "./band";
import { combine, type Knots } from "./curve";
import type { Target } from "./targets";

export type Term = (coefficients: Float64Array, band?: Band) => number;

/** A quote holds the curve within this share of its room, so that one on the edge is still inside. */
const SAFE_SHARE = 0.8;
/** How much harder it pulls there than towards its mid. Outside the spread the pull fades, so a stale quote drags no neighbour out. */
const EDGE = 100;

/** With `ceiling`, a target only keeps the curve from rising above it. */
export function nearness(knots: Knots, targets: Target[], ceiling = false): Term {
  const weights = new Float64Array(4 * targets.length);
  const firsts = targets.map(({ k }, i) => knots.weigh(k, 0, weights, 4 * i));
  return (coefficients, band) => {
    let cost = 0;
    for (let i = 0; i < targets.length; i++) {
      const { y, below, above } = targets[i];
      const miss = combine(weights, 4 * i, coefficients, firsts[i]) - y;
      if (ceiling && miss <= 0) continue;
      const room = miss > 0 ? above : -below;
      const z = miss / room;
      // A parabola, a steeper one from the safe share on, and outside the spread a logarithm.
      const held = Math.min(z, 1);
      const excess = Math.max(held - SAFE_SHARE, 0);
      const pull = (held + EDGE * excess) / Math.max(z, 1);
      cost += held * held + EDGE * excess * excess + (z > 1 ? 2 * pull * z * Math.log(z) : 0);
      const curvature = excess > 0 ? (z > 1 ? pull / (z - SAFE_SHARE) : 1 + EDGE) : 1;
      band?.add(weights, 4 * i, firsts[i], pull / room, curvature / (room * room));
    }
    return cost;
  };
}

/** The weights of the squares of y′ (beyond the quotes only), y″ and y‴, against a quote's miss in rooms. */
const ROUGHNESS = [0.5, 1, 3];

/** Measured along asinh(k/width), where a smile has much the same shape at every expiry. */
export function roughness(knots: Knots, width: number, [from, to]: [number, number]): Term {
  const { count } = knots;
  // A coefficient is the curve's height at about the mean of three knots.
  const places = Array.from({ length: count }, (_, i) =>
    Math.asinh((knots.at(i - 1) + knots.at(i) + knots.at(i + 1)) / 3 / width),
  );
  const rows = new Float64Array(12 * count);
  const firsts: number[] = [];
  for (let order = 1; order <= 3; order++)
    for (let i = 0; i + order < count; i++) {
      if (order === 1 && knots.at(i + 1) > from && knots.at(i) < to) continue;
      const first = Math.min(i, count - 4);
      const length = (places[i + order] - places[i]) / order;
      // A divided difference, times the order's factorial, is that derivative.
      for (let j = i; j <= i + order; j++) {
        let weight = Math.sqrt(ROUGHNESS[order - 1] * length) * (order === 3 ? 6 : order);
        for (let l = i; l <= i + order; l++) if (l !== j) weight /= places[j] - places[l];
        rows[4 * firsts.length + j - first] = weight;
      }
      firsts.push(first);
    }
  return (coefficients, band) => {
    let cost = 0;
    for (let i = 0; i < firsts.length; i++) {
      const value = combine(rows, 4 * i, coefficients, firsts[i]);
      cost += value * value;
      band?.add(rows, 4 * i, firsts[i], value, 1);
    }
    return cost;
  };
}
