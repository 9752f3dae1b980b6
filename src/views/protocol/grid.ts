import type { Curve } from "../../language/evaluation";

export interface NumberPicture {
  kind: "number";
  value: number;
  text: string;
  fields: { name: string; meaning: string; value: number; text: string }[];
  /** How a result moves with one input, and the call's own place on that curve. */
  curve?: Curve;
}

/**
 * Colour runs from `low` to `high`. A diverging scale has 0 in its middle. A log scale needs a `low` above 0,
 * and a signed log scale is one of those to either side of 0.
 */
export interface Scale {
  kind: "diverging" | "sequential" | "log" | "signed-log";
  low: number;
  high: number;
  /** Some values lie past `high`, and have its colour. */
  isCapped?: boolean;
}

/** A cell holds the index of its name. */
export interface Categories {
  kind: "categories";
  names: string[];
}

export interface GridAxis {
  name: string;
  values: Float64Array;
  format?: "percent";
}

/** Cells go row by row, with NaN where there is no value. */
export interface Grid {
  rows: GridAxis;
  columns: GridAxis;
  cells: Float64Array;
}

/** Of the cells that have a value, whatever their sign. A mean of no cells is NaN, or left out. */
export interface Summary {
  /** "Mean absolute error". */
  title: string;
  rows: Float64Array;
  columns: Float64Array;
  mean?: number;
  /** By vega. */
  weighted?: number;
  /** The index of a cell. */
  worst?: number;
  /** As the user wrote it. */
  tolerance: string;
  /** The values at which a cell leaves the tolerance. */
  contours: number[];
  /** The share of all cells that are within it. */
  within: number;
}

/** An expression cut at its sweeps. With a number in each cut, it is one cell's. */
export type Template = string[];

export interface GridPicture extends Omit<Grid, "columns"> {
  kind: "grid";
  /** One sweep makes a single column, with no axis. */
  columns?: GridAxis;
  /** What a cell holds: "relative error". */
  quantity: string;
  form: "table" | "heat map";
  scale: Scale;
  /** Only errors have one. */
  summary?: Summary;
  /** For the number in a cell, and for the call behind it. */
  templates: { cell: Template; call: Template };
}

/** What the host finds in one cell, when it is pointed at. */
export interface Inspection {
  source: string;
  estimate?: number;
  exact?: number;
  /** Why it has no value. */
  reason?: string;
}
