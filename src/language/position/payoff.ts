import { findFunction } from "../../catalog";
import type { Model } from "../../models/description";
import type { Inputs } from "../../models/inputs";
import { later } from "../../models/passing-time";
import { DomainError } from "../../numerics/domain-error";
import type { Term } from "../context";
import type { Curve } from "../evaluation";
import { sharesSpot } from "./greeks";
import { positionOf } from "./legs";

/** Between the strikes. A leg that lives on may need a solver at each. */
const POINTS = 25;

function valueAt(model: Model, o: Inputs, passed: number, S: number): number {
  if (o.T === passed) return Math.max(o.type === "call" ? S - o.K : o.K - S, 0);
  try {
    return model.price(later(model, o, passed, S));
  } catch (error) {
    if (!(error instanceof DomainError)) throw error;
    return NaN;
  }
}

/** Even steps about the spot and the strikes, and the strikes themselves, so that each corner is sharp. */
function spotsAround(levels: number[]): Float64Array {
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  const margin = Math.max((high - low) / 2, Math.abs(high) / 10) || 1;
  const from = low > 0 ? Math.max(low - margin, low / 2) : low - margin;
  const even = Array.from({ length: POINTS }, (_, i) => from + ((high + margin - from) * i) / (POINTS - 1));
  return Float64Array.from(new Set([...even, ...levels])).sort();
}

/** What a position is worth when its first leg expires, against the spot then. Undefined if that is flat. */
export function payoffOf(whole: Term): Curve | undefined {
  const position = positionOf(whole);
  if (whole.swept || position.doubt || !sharesSpot(position)) return undefined;
  const legs = position.legs.flatMap(({ weight, price: { call, inputs: o, read } }) => {
    const model = call && findFunction(call.name)?.model;
    return model && o ? { size: weight(), today: read(), model, o } : [];
  });
  const cash = legs.reduce((rest, { size, today }) => rest - size * today, whole.read());
  const first = Math.min(...legs.map(({ o }) => o.T));
  // A strike of zero is the underlying, which has no corner.
  const x = spotsAround(legs.flatMap(({ o }) => [o.S, o.K || o.S]));
  const rounding = 1e-12 * legs.reduce((sum, { size, o }) => sum + Math.abs(size * o.S), 0);
  const y = x.map((S) => {
    const value = legs.reduce((sum, { size, model, o }) => sum + size * valueAt(model, o, first, S), cash);
    return Math.abs(value) < rounding ? 0 : value;
  });
  if (!y.some((value) => Math.abs(value - y[y.length - 1]) > rounding)) return undefined;
  const label = legs.every(({ o }) => o.T === first) ? "payoff at expiry" : "value at the first expiry";
  return { label, over: legs[0].o.F === undefined ? "S" : "F", x, y, inPercent: false };
}
