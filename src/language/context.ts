import type { Kernel } from "../models/batch/block";
import type { Inputs } from "../models/inputs";
import type { Word } from "./syntax";
import type { Axis, CallSummary, EvaluationOptions } from "./evaluation";
import { MAX_CELLS } from "./syntax/limits";
import { ExpressionError, type Problem, refuse, type Span, type Warning } from "./problems";

/** An axis, and how far along it the sweep has come. */
export interface Cursor extends Axis {
  index: number;
}

/** A compiled expression. `read` gives its value where the cursors stand. */
export interface Term {
  swept: boolean;
  read: () => number;
  /** If the term is just an axis: to read it directly spares a call a cell. */
  cursor?: Cursor;
  batch?: Batch;
  call?: CallSummary;
  fields?: () => Record<string, number>;
  /** One field, under any sweep. Undefined if the term is no single call. */
  field?: (name: Word) => Term | undefined;
  /** A call's arguments, as its kernel takes them. */
  inputs?: Inputs;
  /** The options that it adds up, if it is neither a plain number nor one call. */
  position?: () => Position;
  /** If it is a Greek of a position. */
  greek?: { name: string; of: Term };
}

/** How a sweep of one call takes its cells a block at a time. */
export interface Batch {
  kernel: Kernel;
  /** Writes the inputs where the cursors stand in a row of the block. */
  load: (row: number) => void;
}

/** An expression as a sum of priced options, each times a number. */
export interface Position {
  legs: { weight: () => number; price: Term }[];
  /** Why the expression is not the sum of its legs and cash. */
  flaw?: string;
  /** An amount that counts as cash, but may have been meant to move with the market. */
  doubt?: string;
}

interface ContextOptions extends EvaluationOptions {
  /** In a function's body, what its parameters stand for. */
  arguments?: ReadonlyMap<string, Term>;
}

export function constant(value: number): Term {
  return { swept: false, read: () => value };
}

export function refuseLargeSweep(span: Span, cells: number): void {
  if (cells <= MAX_CELLS) return;
  const [limit, size] = [MAX_CELLS, cells].map((count) => count.toLocaleString("en-US"));
  const actual = cells < 1e15 ? size : "far more";
  refuse(span, "limit", `A sweep is limited to ${limit} cells, and this has ${actual}. Use a larger step.`);
}

/** What the terms of one expression share. */
export class Context {
  readonly assumed: Record<string, number | string> = {};
  readonly warnings: Warning[] = [];
  /** Why the cell being read has no value. Cheaper than an exception, in a grid with many gaps. */
  private problem: Problem | undefined;

  constructor(
    readonly source: string,
    readonly options: ContextOptions,
    readonly cursors: Cursor[] = [],
  ) {}

  textOf({ start, end }: Span): string {
    return this.source.slice(start, end);
  }

  /** Values met before, through a name, are the same axis again. */
  cursorOn({ name, values }: Axis, span: Span): Cursor {
    const known = this.cursors.find((cursor) => cursor.values === values);
    if (known) return known;
    if (this.cursors.length === 2) {
      refuse(
        span,
        "limit",
        "An expression is limited to two sweeps: rows and columns. Make this one a number.",
      );
    }
    refuseLargeSweep(span, values.length * (this.cursors.at(0)?.values.length ?? 1));
    const cursor = { name, values, index: 0 };
    this.cursors.push(cursor);
    return cursor;
  }

  /** Once for each kind and place, however many cells raise it. */
  warn(warning: Warning): void {
    const known = this.warnings.some(({ code, start }) => code === warning.code && start === warning.start);
    if (!known) this.warnings.push(warning);
  }

  /** Records why there is no value, unless an inner term already has, and returns NaN. */
  fail(problem: Problem): number {
    this.problem ??= problem;
    return NaN;
  }

  takeProblem(): Problem | undefined {
    const problem = this.problem;
    this.problem = undefined;
    return problem;
  }

  /** A term over `parts`: worked out now if none of them is swept, so that its failure is the whole's. */
  term(parts: readonly Term[], read: () => number): Term {
    if (parts.some((part) => part.swept)) return { swept: true, read };
    const value = read();
    const problem = this.takeProblem();
    if (problem) throw new ExpressionError(problem);
    return constant(value);
  }
}
