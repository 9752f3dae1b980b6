import { NO_WINNER, type Standing, TIE } from "../protocol/compare";

/** Errors closer than this differ by rounding alone. */
const ROUNDING = 1e-13;

export function scoresOf(errors: Float64Array, tolerance: number): Omit<Standing, "best" | "nanoseconds"> {
  let [sum, worst, within, count] = [0, 0, 0, 0];
  for (const error of errors) {
    if (Number.isNaN(error)) continue;
    const size = Math.abs(error);
    sum += size;
    worst = Math.max(worst, size);
    if (size <= tolerance) within++;
    count++;
  }
  return {
    mean: count ? sum / count : null,
    worst: count ? worst : null,
    within: within / errors.length,
    missing: 1 - count / errors.length,
  };
}

/** For each cell, which of the `entrants` (indices into `grids`) has the smallest error. */
export function winnersOf(grids: Float64Array[], entrants: number[]): Int8Array {
  return new Int8Array(grids[0].length).map((_, cell) => {
    let [winner, least, next] = [NO_WINNER, Infinity, Infinity];
    for (const index of entrants) {
      const size = Math.abs(grids[index][cell]);
      if (size < least) [winner, next, least] = [index, least, size];
      else if (size < next) next = size;
    }
    return next - least < ROUNDING ? TIE : winner;
  });
}
