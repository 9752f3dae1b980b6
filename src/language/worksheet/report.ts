import { market } from "../../catalog/market";
import { type Evaluation, type EvaluationOptions, isDefinition, type Scope, type Sweep } from "../evaluation";
import { formatInput, formatNumber } from "../../text/format";
import type { Problem, Warning } from "../problems";
import { type Binding, cellsOf, evaluateLine, sweepOf } from "./evaluate";
import type { LineTask } from "./lines";

/** The longest row that is shown whole. */
const SHOWN_CELLS = 5;

/** Enough of a sweep for the end of a line. */
interface Glimpse {
  lengths: number[];
  /** A short row whole; otherwise its first three cells and its last. */
  cells: number[];
  least: number;
  most: number;
}

/** What is remembered of a line: small, however large its sweep, but for `binding`. */
export interface Report {
  value?: number | string | Glimpse;
  error?: Problem;
  warnings: Warning[];
  assumed: Evaluation["assumed"];
  claim?: Evaluation["claim"];
  /** The function whose fields the line's name has. */
  callee?: string;
  binding?: Binding;
  /** The size of the binding. */
  cells: number;
  /** For each axis of the binding, its place among the scope's axes, or -1 if it is new. */
  origins?: number[];
}

export interface ReportTask extends LineTask {
  /** Whether a later line reads this one. */
  keep: boolean;
}

export const failure = (error: Problem): Report => ({ error, warnings: [], assumed: {}, cells: 0 });

export function glimpseOf({ axes, cells }: Sweep): Glimpse {
  let [least, most] = [Infinity, -Infinity];
  for (const cell of cells) {
    if (cell < least) least = cell;
    if (cell > most) most = cell;
  }
  const shown: number[] = [];
  for (let i = 0; i < (cells.length <= SHOWN_CELLS ? cells.length - 1 : 3); i++) shown.push(cells[i]);
  shown.push(cells[cells.length - 1]);
  return { lengths: axes.map(({ values }) => values.length), cells: shown, least, most };
}

/** With those that its functions read. */
function axisValuesIn(scope: Scope): Float64Array[] {
  const bindings = new Set(scope.values());
  for (const binding of bindings)
    if (isDefinition(binding)) binding.scope.forEach((one) => bindings.add(one));
  return [...bindings].flatMap((binding) => sweepOf(binding)?.axes ?? []).map(({ values }) => values);
}

export function reportLine(task: ReportTask, checkpoint?: EvaluationOptions["checkpoint"]): Report {
  const result = evaluateLine(task, checkpoint);
  if (typeof result === "string")
    return { value: result, binding: result, warnings: [], assumed: {}, cells: 0 };
  if (isDefinition(result)) return { binding: result, warnings: result.warnings, assumed: {}, cells: 0 };
  if (result.error) return failure(result.error);
  const { value, warnings, assumed, claim, call } = result;
  if (typeof value === "number") {
    const callee = call?.field ? undefined : call?.name;
    return { value, warnings, assumed, claim, callee, binding: result, cells: 0 };
  }
  if (!task.keep) return { value: glimpseOf(value), warnings, assumed, cells: 0 };
  const known = axisValuesIn(task.scope);
  const origins = value.axes.map(({ values }) => known.indexOf(values));
  return {
    value: glimpseOf(value),
    warnings,
    assumed,
    binding: result,
    cells: cellsOf(result),
    origins,
  };
}

/** Sweeps are in step when they share an axis's very array, and a worker sends back copies. */
export function restoreAxes({ binding, origins = [] }: Report, scope: Scope): void {
  const known = axisValuesIn(scope);
  if (typeof binding === "object" && !isDefinition(binding) && typeof binding.recipe === "object")
    binding.recipe.scope = scope;
  sweepOf(binding)?.axes.forEach((axis, i) => {
    if (origins[i] >= 0) axis.values = known[origins[i]];
  });
}

/** "vol 15.27% · spot 6711.2 · forward 6830.67 · rate 4.183% · T 198d", if the line is a market. */
export function describeMarket({ binding, callee }: Report, digits: number): string | undefined {
  if (callee !== market.name) return undefined;
  const { vol, spot, forward, rate, T } = (binding as Evaluation).fields;
  // A function's line has its fields only if a later line reads them.
  if (!Number.isFinite(vol + spot + forward + rate + T)) return undefined;
  const percent = (value: number): string => formatInput(value, "percent", Math.min(digits, 4));
  const prices = `spot ${formatNumber(spot, digits)} · forward ${formatNumber(forward, digits)}`;
  return `vol ${percent(vol)} · ${prices} · rate ${percent(rate)} · T ${formatInput(T, "years", 6)}`;
}

/** "1.99352", "90, 95, 100 … 130 (9 values)" or "0.12 to 9.5 (13 × 4 grid)". */
export function describeGlimpse(value: NonNullable<Report["value"]>, digits: number): string {
  if (typeof value === "string") return value;
  const number = (cell: number): string => (Number.isFinite(cell) ? formatNumber(cell, digits) : "none");
  if (typeof value === "number") return number(value);
  const { lengths, cells, least, most } = value;
  const size = lengths.map((length) => length.toLocaleString("en-US")).join(" × ");
  if (lengths.length === 2)
    return `${least > most ? "none" : `${number(least)} to ${number(most)}`} (${size} grid)`;
  const shown = cells.map(number);
  if (lengths[0] <= SHOWN_CELLS) return shown.join(", ");
  return `${shown.slice(0, -1).join(", ")} … ${shown.at(-1)} (${size} values)`;
}
