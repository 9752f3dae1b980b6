import type { GridAxis } from "./grid";

/** Shares are of all cells. The errors ignore sign, and are `null` for a method with no value anywhere. */
export interface Standing {
  mean: number | null;
  worst: number | null;
  within: number;
  missing: number;
  /** `null` for a method that is not on the map. */
  best: number | null;
  nanoseconds: number | null;
}

export interface ComparedMethod extends Standing {
  name: string;
  meaning: string;
  /** Evaluates to `errors`. */
  expression: string;
  /** The same, in three parts, between which go a cell's row and column values. */
  template: string[];
  /** Row by row; NaN where a cell has no value. */
  errors: Float64Array;
  /** Why its first empty cell is empty. */
  reason?: string;
}

/** In place of a method's index. */
export const NO_WINNER = -1;
export const TIE = -2;

export interface ComparePicture {
  kind: "compare";
  rows: GridAxis;
  columns: GridAxis;
  methods: ComparedMethod[];
  /** For each cell, the index of the method on the map with the smallest error. */
  winners: Int8Array;
  tolerance: number;
}
