// The integral equation of Andersen, Lake and Offengenden (2016) for one edge, solved by Newton's method
// in place of their fixed point.
import { Edge, levelSlope, logLevel, type Shape } from "./edge";
import type { Scheme } from "./scheme";
import type { Transition } from "./transition";

const MAX_STEPS = 20;

// Work space, as allocating it would cost as much as a step.
const MAX_SIZE = 32;
const system = new Float64Array(MAX_SIZE * (MAX_SIZE + 1));
const depths = new Float64Array(MAX_SIZE);
const byHolding = new Float64Array(2 * MAX_SIZE);
const byExercise = new Float64Array(2 * MAX_SIZE);

/**
 * Writes node i's row of Newton's system. With the spot s on the edge y, the put's delta is -1:
 *
 *   Δ(τ, 1) + q·∫ Δ(t, y(τ-t)) dt = ∫ (r - q·y(τ-t))·flux(t, y(τ-t))/s dt
 *
 * Δ is the delta of a European call struck at that level; for a far edge, of a put, and the first term is
 * absent. The residual is the logarithm of the two sides' ratio, since both can be as steep as a Gaussian.
 */
function linearise(
  law: Transition,
  shape: Shape,
  scheme: Scheme,
  horizon: number,
  squares: Float64Array,
  i: number,
): void {
  const { r, q } = law.put;
  const { size, lags, weights, interpolation } = scheme;
  const time = horizon * scheme.times[i];
  const logSpot = logLevel(shape, depths[i]);
  const perSpot = Math.exp(-logSpot);
  const deepest = 0.999999 / shape.power;
  let holding = 0;
  let holdingBySpot = 0;
  let exercise = 0;
  let exerciseBySpot = 0;
  if (shape.side > 0) {
    law.slopes(logSpot, 0, time, 1);
    holding = law.delta;
    holdingBySpot = law.convexity * perSpot;
  }
  // The yield's term joins whichever side keeps it positive.
  const held = Math.max(shape.side * q, 0) * shape.side;
  const moved = held - q;
  for (let k = 0, at = i * lags.length * size; k < lags.length; k++) {
    let square = 0;
    for (let j = 0; j < size; j++) square += interpolation[at++] * squares[j];
    const depth = Math.min(Math.sqrt(Math.max(square, 0)), deepest);
    const level = logLevel(shape, depth);
    law.slopes(logSpot, level, time * lags[k], q === 0 ? 0 : shape.side);
    const weight = time * weights[k];
    const ratio = q === 0 ? 0 : Math.exp(level - logSpot);
    const gain = r * perSpot - q * ratio;
    holding += weight * held * law.delta;
    holdingBySpot += weight * held * ratio * law.convexity;
    exercise += weight * (gain * law.flux + moved * law.delta);
    exerciseBySpot += weight * (gain * (law.fluxBySpot - law.flux) + moved * ratio * law.convexity);
    const bySquare = depth > 0 && depth < deepest ? (weight * levelSlope(shape, depth)) / depth : 0;
    byHolding[k] = -bySquare * held * ratio * law.flux;
    byExercise[k] = bySquare * (gain * law.fluxByLevel - held * ratio * law.flux);
  }
  const row = i * (size + 1);
  for (let j = 0; j < size; j++) system[row + j] = 0;
  for (let k = 0, at = i * lags.length * size; k < lags.length; k++) {
    const effect = byHolding[k] / holding - byExercise[k] / exercise;
    for (let j = 0; j < size; j++) system[row + j] += effect * interpolation[at++];
  }
  // The unknowns are the depths' relative changes.
  for (let j = 0; j < size; j++) system[row + j] *= squares[j];
  system[row + i] +=
    (holdingBySpot / holding - exerciseBySpot / exercise) * levelSlope(shape, depths[i]) * depths[i];
  system[row + size] = Math.log(exercise / holding);
}

/** Gauss's elimination, into the last column. The past hardly depends on the future, so no pivot is small. */
function eliminate(size: number): void {
  const width = size + 1;
  for (let i = size - 1; i > 0; i--) {
    for (let above = 0; above < i; above++) {
      const factor = system[above * width + i] / system[i * width + i];
      for (let j = 0; j < i; j++) system[above * width + j] -= factor * system[i * width + j];
      system[above * width + size] -= factor * system[i * width + size];
    }
  }
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < i; j++) system[i * width + size] -= system[i * width + j] * system[j * width + size];
    system[i * width + size] /= system[i * width + i];
  }
}

/** The edge up to `horizon`, or undefined if its relative error does not fall below `tolerance`. */
export function solveEdge(
  law: Transition,
  shape: Shape,
  scheme: Scheme,
  horizon: number,
  guess: (time: number) => number,
  tolerance: number,
): Edge | undefined {
  const { size, times } = scheme;
  const squares = new Float64Array(size);
  const zero = 1 / shape.power; // the depth at which the level is 0
  for (let i = 0; i < size; i++) {
    depths[i] = Math.min(guess(horizon * times[i]), 0.99 * zero);
    squares[i] = depths[i] * depths[i];
  }
  for (let step = 0; step < MAX_STEPS; step++) {
    for (let i = 0; i < size; i++) linearise(law, shape, scheme, horizon, squares, i);
    eliminate(size);
    let error = 0;
    for (let i = 0; i < size; i++) {
      const depth = depths[i];
      const change = system[i * (size + 1) + size];
      // A step leaves about its square. Close to zero, what counts is the room that is left.
      const left = (change * Math.max(1, (0.2 * depth) / (zero - depth))) ** 2;
      error = Math.max(error, (left * squares[i]) / squares[size - 1]);
      depths[i] = Math.min(depth * Math.min(Math.max(1 + change, 0.5), 2), 0.8 * zero + 0.2 * depth);
      squares[i] = depths[i] * depths[i];
    }
    if (error < tolerance) return new Edge(shape, horizon, scheme, squares);
    if (Number.isNaN(error) || depths[size - 1] > 0.9995 * zero) break;
  }
  return undefined;
}
