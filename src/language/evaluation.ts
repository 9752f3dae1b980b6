import type { AuditedPricer } from "../models/inputs";
import type { Defaults, Measure } from "../models/description";
import type { MarketLookUp } from "./market/look-up";
import type { Problem, Span, Warning } from "./problems";
import type { Node, Statement } from "./syntax";

// Results and scopes are plain data, so that they can cross from a worker.

export interface Axis {
  /** The parameter that is swept. */
  name: string;
  values: Float64Array;
}

export interface Sweep {
  /** One for a row; rows, then columns, for a grid. */
  axes: Axis[];
  /** Row by row; NaN where a cell has no value. */
  cells: Float64Array;
  /** Why each of the first 1,000 empty cells has no value, by its index. */
  gaps: Map<number, Problem>;
}

export interface Curve {
  label: string;
  /** The parameter along the bottom. */
  over: string;
  x: Float64Array;
  /** NaN where there is no value. */
  y: Float64Array;
  /** A second line: the far boundary. */
  far?: Float64Array;
  inPercent: boolean;
  /** The call's own place on the curve. */
  mark?: { x: number; y: number };
}

export interface InputSummary {
  name: string;
  /** Undefined where the input is swept. */
  value: number | string | boolean | undefined;
  measure?: Measure;
  assumed: boolean;
  /** Where its value was written. */
  span?: Span;
}

/** The outermost call, for views that explain a result. */
export interface CallSummary {
  name: string;
  title: string;
  field?: string;
  inputs: InputSummary[];
  /** Where the function's plot does something, if it says. */
  plotSpan?: [low: number, high: number];
}

/** A worksheet's line with the names that it reads, from which a later line can compile it again. */
export interface Recipe {
  source: string;
  expression: Node;
  scope: Scope;
  /** Its levels, with those of the lines behind it. */
  depth: number;
}

/** A function that a worksheet defines. */
export interface Definition extends Recipe {
  parameters: string[];
  /** Its length, with the functions that it calls written out. */
  size: number;
  warnings: Warning[];
}

export interface Evaluation {
  value: number | Sweep;
  /** Those that have a value. Empty for a sweep, which computes only what was asked. */
  fields: Record<string, number>;
  assumed: Record<string, number | string>;
  warnings: Warning[];
  call?: CallSummary;
  /** The unit that it was written with, which shows that its size is meant. */
  unit?: string;
  /** Present if the expression makes a claim; `problem` if the claim is false. */
  claim?: { problem?: Problem };
  /** In a worksheet, if there may be a call behind it. */
  recipe?: Recipe | "too-deep";
  error?: undefined;
}

export type Outcome = Evaluation | { error: Problem };

export type { Defaults };

/** What the names in an expression stand for: a number, a word, an earlier result or a function. */
export type Scope = ReadonlyMap<string, number | string | Evaluation | Definition>;

/** A function's name in a scope, where it is apart from any value of the same name. */
export const functionKey = (name: string): string => `${name}()`;

export const isDefinition = (bound: unknown): bound is Definition =>
  typeof bound === "object" && bound !== null && "parameters" in bound;

export interface EvaluationOptions {
  defaults?: Defaults;
  scope?: Scope;
  /** The user's function that `audit_error` measures. */
  pricer?: AuditedPricer;
  /** The chains that `market` may name. Without it, that is an error. */
  markets?: MarketLookUp;
  /** The source already parsed, for a caller that evaluates it many times. */
  statement?: Statement;
  /** False leaves `fields` empty, which spares most of the work. */
  withFields?: boolean;
  /** Called every few cells of a sweep with the share done. It may throw, to stop the work. */
  checkpoint?: (done: number) => void;
}
