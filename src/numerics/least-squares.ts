// Levenberg (1944) and Marquardt (1963) within a box, for a few parameters of about unit size.

export type Bounds = [low: number, high: number];

export interface LeastSquaresProblem {
  /** How many residuals there are. */
  count: number;
  residuals: (parameters: number[], into: Float64Array) => void;
  start: number[];
  bounds: Bounds[];
  /** A step that lowers the sum of squares by less than this share is the last. */
  tolerance: number;
}

export interface LeastSquaresSolution {
  parameters: number[];
  sumOfSquares: number;
  /** False if the steps ran out, or the residuals were not numbers. */
  settled: boolean;
}

const MAX_STEPS = 200;
const DIFFERENCE = 1e-7;
/** When only a step shorter than this could help, the search is over. */
const LEAST_STEP = 1e-11;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Gaussian elimination on the n rows [A | b], which leaves x in place of b. A is positive definite, so it needs no pivoting. */
function solve(rows: Float64Array, n: number): void {
  const width = n + 1;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const factor = j === i ? 0 : rows[j * width + i] / rows[i * width + i];
      for (let k = i; k <= n; k++) rows[j * width + k] -= factor * rows[i * width + k];
    }
  }
  for (let i = 0; i < n; i++) rows[i * width + n] /= rows[i * width + i];
}

function toSlopes(moved: Float64Array, base: Float64Array, h: number): void {
  for (let i = 0; i < moved.length; i++) moved[i] = (moved[i] - base[i]) / h;
}

const confine = (value: number, bounds: Bounds): number => Math.min(Math.max(value, bounds[0]), bounds[1]);

/** A point of the search, with its residuals. */
interface Point {
  parameters: number[];
  misses: Float64Array;
  sumOfSquares: number;
}

function pointAt({ residuals }: LeastSquaresProblem, parameters: number[], misses: Float64Array): Point {
  residuals(parameters, misses);
  return { parameters, misses, sumOfSquares: dot(misses, misses) };
}

/** Writes the rows [JᵀJ | -Jᵀr], by forward differences. */
function normalEquations(
  problem: LeastSquaresProblem,
  { parameters, misses }: Point,
  columns: Float64Array[],
  rows: Float64Array,
): void {
  const n = columns.length;
  for (let j = 0; j < n; j++) {
    const size = DIFFERENCE * (1 + Math.abs(parameters[j]));
    const h = parameters[j] + size > problem.bounds[j][1] ? -size : size;
    problem.residuals(parameters.with(j, parameters[j] + h), columns[j]);
    toSlopes(columns[j], misses, h);
    for (let i = 0; i <= j; i++) rows[i * (n + 1) + j] = rows[j * (n + 1) + i] = dot(columns[i], columns[j]);
    rows[j * (n + 1) + n] = -dot(columns[j], misses);
  }
}

/** A parameter that the descent presses against its bound, or does not move, sits the step out. It spoils `rows`. */
function dampedStep(
  rows: Float64Array,
  from: number[],
  bounds: Bounds[],
  scales: number[],
  damping: number,
): number[] {
  const n = from.length;
  for (let i = 0, at = 0; i < n; i++, at += n + 1) {
    const descent = rows[at + n];
    if (descent === 0 || from[i] === bounds[i][descent > 0 ? 1 : 0]) rows.fill(0, at, at + n + 1)[at + i] = 1;
    else rows[at + i] += damping * scales[i];
  }
  solve(rows, n);
  return from.map((value, i) => confine(value + (rows[i * (n + 1) + n] || 0), bounds[i]));
}

export function leastSquares(problem: LeastSquaresProblem): LeastSquaresSolution {
  const { count, start, bounds, tolerance } = problem;
  const columns = start.map(() => new Float64Array(count));
  const confined = start.map((value, j) => confine(value, bounds[j]));
  let best = pointAt(problem, confined, new Float64Array(count));
  let spare: Float64Array = new Float64Array(count);
  let damping = 1e-3;
  const scales = start.map(() => 0);
  const equations = new Float64Array(start.length * (start.length + 1));
  const damped = equations.slice();

  /** Takes the first step that helps, and returns the share of the sum of squares that it saves. */
  function advance(): number {
    const { parameters, sumOfSquares } = best;
    normalEquations(problem, best, columns, equations);
    // Moré (1978): damp by the largest curvature seen, so that a parameter cannot run off along a plateau.
    for (let j = 0; j < scales.length; j++)
      scales[j] = Math.max(scales[j], equations[j * (scales.length + 2)]);
    for (; ; damping *= 4) {
      damped.set(equations);
      const next = dampedStep(damped, parameters, bounds, scales, damping);
      if (next.every((value, j) => Math.abs(value - parameters[j]) < LEAST_STEP)) return 0;
      const trial = pointAt(problem, next, spare);
      if (trial.sumOfSquares < sumOfSquares) {
        [best, spare] = [trial, best.misses];
        damping = Math.max(damping / 5, 1e-12);
        return (sumOfSquares - trial.sumOfSquares) / sumOfSquares;
      }
    }
  }

  let settled = false;
  for (let steps = 0; steps < MAX_STEPS && !settled && Number.isFinite(best.sumOfSquares); steps++)
    settled = advance() < tolerance;
  return { parameters: best.parameters, sumOfSquares: best.sumOfSquares, settled };
}
