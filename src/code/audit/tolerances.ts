// How near is near enough, and on which probes.
import { PROBES, SCREEN } from "./conventions";
import { type Fit, gapOf, type Model, type Output, pointsOf, roundingOf, worstGap } from "./fit";

/** Each is a share of the quantity's scale. */
export const AGREES = 1e-9;
export const APPROXIMATES = 1e-3;
export const DIFFERS = 5e-3;
/** For difference quotients, and for a tree whose steps cannot be chosen. */
export const COARSE = 4e-2;
/** Barone-Adesi and Whaley's formula, and Bjerksund and Stensland's, come this near. */
const AMERICAN_FORMULA = 1e-2;
/** A formula with a slip is the function's if it comes this near: a short polynomial for N(x) does. */
export const SAME_FORMULA = 3e-5;
/** More steps than a closed form takes. */
const NUMERICAL = 400;
/** A method that takes more steps than this is tried on half of the probes. */
const COSTLY = 3000;

const costOf = ({ trial, choice }: Output, { reading, type }: Fit): number =>
  trial.run(SCREEN[0], reading, choice, type).steps;
export const isNumerical = (output: Output, fit: Fit): boolean =>
  output.trial.cast.all.has("steps") || costOf(output, fit) > NUMERICAL;

/** How near an honest method of its kind must come. A tree's error is about σ√T over its steps. */
export function allowance(output: Output, fit: Fit): number {
  const { trial } = output;
  if (fit.quantity === "iv") return 2 * APPROXIMATES;
  const isPrice = fit.quantity === "price";
  if (trial.cast.all.has("steps") && trial.steps) return Math.min((isPrice ? 0.8 : 12) / trial.steps, 0.15);
  // No tree has fewer levels than this, for the work that it does.
  const levels = Math.sqrt(costOf(output, fit) / 8);
  if (isNumerical(output, fit)) return isPrice ? Math.min(Math.max(0.8 / levels, DIFFERS), COARSE) : COARSE;
  if (fit.reading.isAmerican) return isPrice ? AMERICAN_FORMULA : COARSE;
  return trial.bumps && !isPrice ? COARSE : APPROXIMATES;
}

/** Far from the money a price hardly tells its volatility, and a solver may fairly give up. */
export function probesFor(output: Output, fit: Fit): typeof PROBES {
  const distance = ({ S, K, days, sigma }: (typeof PROBES)[number]): number =>
    Math.abs(Math.log(S / K)) / (sigma * Math.sqrt(days / 365));
  if (fit.quantity === "iv") return PROBES.filter((probe) => distance(probe) < 1);
  return costOf(output, fit) > COSTLY ? PROBES.slice(0, PROBES.length / 2) : PROBES;
}

/** A solver that is right on most quotes is right: where it strays, it has only failed to converge. */
export function gapOver(output: Output, fit: Fit, model?: Model): number {
  const probes = probesFor(output, fit);
  const points = pointsOf(output, fit, probes, model);
  if (points.length < probes.length / 4) return Infinity;
  if (fit.quantity !== "iv") return worstGap(points);
  const rounding = roundingOf(points.map(({ got }) => got));
  return points.map((point) => gapOf(point, rounding)).sort((a, b) => a - b)[Math.floor(points.length * 0.7)];
}
