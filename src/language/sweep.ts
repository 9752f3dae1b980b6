import { answers, BLOCK_ROWS, NO_VALUE, runKernel } from "../models/batch/block";
import type { Batch, Context, Cursor, Term } from "./context";
import type { Sweep } from "./evaluation";
import { type Problem, problemAt } from "./problems";

/** The empty cells whose reasons are kept. */
const MAX_GAPS = 1000;
/** Few enough that even a slow series stops promptly. */
const READS_PER_CHECKPOINT = 8;

/** Stands the cursors on a cell. */
function moveTo(cursors: Cursor[], cell: number): void {
  const columns = cursors[cursors.length - 1];
  const row = (cell / columns.values.length) | 0;
  cursors[0].index = row;
  columns.index = cell - row * columns.values.length;
}

function answerBlock({ kernel, load }: Batch, cursors: Cursor[], cells: Float64Array, from: number): void {
  const count = Math.min(BLOCK_ROWS, cells.length - from);
  for (let row = 0; row < count; row++) {
    moveTo(cursors, from + row);
    load(row);
  }
  runKernel(kernel, count);
  for (let row = 0; row < count; row++) cells[from + row] = answers[row];
}

/** Reads a term at every position of the context's cursors. */
export function runSweep(term: Term, context: Context): Sweep {
  const { cursors } = context;
  const { checkpoint } = context.options;
  const cells = new Float64Array(cursors.reduce((size, { values }) => size * values.length, 1));
  const { read } = term;
  // A small table gains nothing from a block, and so keeps the last digit that a single call gives.
  const batch = cells.length > BLOCK_ROWS ? term.batch : undefined;
  const gaps = new Map<number, Problem>();
  let [empty, reads] = [0, 0];

  for (let index = 0; index < cells.length; index++) {
    if (batch) {
      if (index % BLOCK_ROWS === 0) {
        checkpoint?.(index / cells.length);
        answerBlock(batch, cursors, cells, index);
      }
      if (Number.isFinite(cells[index])) continue;
      if (cells[index] === NO_VALUE && empty >= MAX_GAPS) {
        cells[index] = NaN;
        empty++;
        continue;
      }
    }
    if (checkpoint && reads++ % READS_PER_CHECKPOINT === 0) checkpoint(index / cells.length);
    moveTo(cursors, index);
    const value = read();
    cells[index] = value + 0;
    if (!Number.isNaN(value)) continue;
    const problem = context.takeProblem();
    if (problem && empty++ < MAX_GAPS) gaps.set(index, problem);
  }

  const first = gaps.values().next().value;
  if (first) {
    const message = `No value in ${empty} of ${cells.length} cells. The first: ${first.message}`;
    context.warn(problemAt(first, "empty-cells", message));
  }
  return { axes: cursors.map(({ name, values }) => ({ name, values })), cells, gaps };
}
