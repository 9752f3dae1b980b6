import type { Outcome, Sweep } from "./evaluation";
import type { ErrorCode } from "./problems";

// These shapes are public: the library, `vollens eval --json` and the `vollens.evaluate` command return them.

/** `null` where the cell has no value. */
export type Cell = number | null;

export interface Success {
  input: string;
  /** A number; for one sweep a row; for two an array of rows. */
  value: number | Cell[] | Cell[][];
  fields: Record<string, number>;
  /** The defaults that were used, by parameter. */
  assumed: Record<string, number | string>;
  warnings: { code: string; message: string }[];
  /** For a sweep: the rows' axis, then the columns'. */
  axes?: { name: string; values: number[] }[];
  /** For a sweep: why each of its first 1,000 empty cells is empty. `at` has an index for each axis. */
  gaps?: { at: number[]; code: ErrorCode; message: string }[];
  error?: undefined;
}

export interface Failure {
  input: string;
  error: { code: ErrorCode; message: string; start: number; end: number };
  value?: undefined;
}

export type Result = Success | Failure;

// Plain loops: Array.from would box every number, which costs as much as pricing it.
function toNumbers(values: Float64Array): number[] {
  const numbers = new Array<number>(values.length);
  for (let i = 0; i < values.length; i++) numbers[i] = values[i];
  return numbers;
}

function publishSweep({ axes, cells, gaps }: Sweep): Pick<Success, "value" | "axes" | "gaps"> {
  const width = axes[axes.length - 1].values.length;
  const rowAt = (row: number): Cell[] => {
    const numbers = toNumbers(cells.subarray(row * width, (row + 1) * width));
    return gaps.size ? numbers.map((value) => (Number.isNaN(value) ? null : value)) : numbers;
  };
  const isGrid = axes.length === 2;
  return {
    value: isGrid ? Array.from({ length: cells.length / width }, (_, row) => rowAt(row)) : rowAt(0),
    axes: axes.map(({ name, values }) => ({ name, values: toNumbers(values) })),
    gaps: [...gaps].map(([index, { code, message }]) => {
      return { at: isGrid ? [Math.floor(index / width), index % width] : [index], code, message };
    }),
  };
}

export function toResult(input: string, outcome: Outcome): Result {
  if (outcome.error) {
    const { code, message, start, end } = outcome.error;
    return { input, error: { code, message, start, end } };
  }
  const { value, fields, assumed, claim } = outcome;
  if (claim?.problem) return toResult(input, { error: claim.problem });
  const warnings = outcome.warnings.map(({ code, message }) => ({ code, message }));
  return {
    input,
    ...(typeof value === "number" ? { value } : publishSweep(value)),
    fields,
    assumed,
    warnings,
  };
}
