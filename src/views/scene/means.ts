import { isStandIn } from "../../language/spellings/parameters";
import { analyse } from "../../language/analyse";
import { bs } from "../../catalog/models";
import type { Axis, EvaluationOptions, Sweep } from "../../language/evaluation";
import { formatCall } from "../../text/format";
import { ExpressionError, refuse } from "../../language/problems";
import { textAt, type WrittenCall } from "./calls";
import type { Scene } from "../protocol";

/** The weight of a cell, by its index. */
export type Weights = (index: number) => number;

/**
 * Chambers and Nawalkha average absolute errors, so that those of opposite sign do not cancel.
 * This takes `count` cells, `stride` apart, and is NaN if none has both a value and a weight.
 */
export function meanAbsolute(
  cells: Float64Array,
  { first = 0, stride = 1, count = cells.length },
  weights?: Weights,
): number {
  let sum = 0;
  let total = 0;
  for (let i = 0, index = first; i < count; i++, index += stride) {
    const weight = weights ? weights(index) : 1;
    if (Number.isNaN(cells[index] + weight)) continue;
    sum += weight * Math.abs(cells[index]);
    total += weight;
  }
  return sum / total;
}

const isSameAxis = (a: Axis, b: Axis): boolean =>
  a.name === b.name && a.values.length === b.values.length && a.values.every((x, i) => x === b.values[i]);

/** The Black-Scholes vega of each cell's option. Throws an `ExpressionError` for a bad `vegaSpot`. */
export function vegaWeights(
  { source, options: { vegaSpot } }: Scene,
  call: WrittenCall,
  { axes }: Sweep,
  options: EvaluationOptions,
): Weights {
  const args: Record<string, string> = {};
  for (const [parameter, node] of call.args) {
    // A price's own K may be 0, and `days` or `today` is no function's own.
    const isShared = bs.parameters.includes(parameter) || parameter.key === "K" || isStandIn(parameter);
    if (isShared) args[parameter.name] = textAt(source, node);
  }
  if (vegaSpot) {
    const spot = analyse(vegaSpot, options);
    if (spot.error) throw new ExpressionError(spot.error);
    if (typeof spot.value !== "number") {
      refuse(call, "wrong-type", "The weights are taken at one spot price. Write one number here.");
    }
    if ("F" in args) args.q = "0";
    delete args.F;
    args.S = String(spot.value);
  }
  const outcome = analyse(`${formatCall(bs.name, args)}.vega`, options);
  if (outcome.error && vegaSpot) throw new ExpressionError(outcome.error);
  const vega = outcome.error ? NaN : outcome.value;
  if (typeof vega === "number") return () => vega;
  if (vega.axes.length === axes.length) return (index) => vega.cells[index];
  // The other sweep is over an input that vega does not read, such as a method's start.
  const width = axes[1].values.length;
  if (isSameAxis(vega.axes[0], axes[0])) return (index) => vega.cells[Math.floor(index / width)];
  return (index) => vega.cells[index % width];
}
