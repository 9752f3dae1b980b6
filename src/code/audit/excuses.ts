// Why a gap may be no fault.
import { formatNumber } from "../../text/format";
import { type Probe, SCREEN } from "./conventions";
import { type Fit, gapOf, type Output, type Point } from "./fit";
import { type Market } from "./quantities";
import { DIFFERS, isNumerical } from "./tolerances";

const NUDGED = Object.fromEntries(
  Object.entries({ S: { S: 103 }, K: { K: 108 }, σ: { sigma: 0.3 }, T: { days: 292 } }).map(
    ([name, change]) => [name, { ...SCREEN[0], ...change }],
  ),
);

/** Early exercise gains at most the interest on the strike, or the yield on the spot. */
const mostPremium = ({ type, S, K, T, r, q }: Market): number =>
  -(type === "put" ? K * Math.expm1(-r * T) : S * Math.expm1(-q * T));

export function ignoredInput({ trial, label, choice }: Output, { reading, type }: Fit): string | undefined {
  const at = (probe: Probe): number => trial.run(probe, reading, choice, type).numbers.get(label) ?? NaN;
  const usual = at(SCREEN[0]);
  return Object.entries(NUDGED).find(
    ([, probe]) => !(Math.abs(at(probe) - usual) > 1e-9 * Math.abs(usual)),
  )?.[0];
}

export function excuse(output: Output, fit: Fit, points: Point[], least: number): string | undefined {
  const ignored = ignoredInput(output, fit);
  if (ignored) return `its result does not change with ${ignored}`;
  const payoff = ({ type, S, K }: Market): number => Math.max(type === "call" ? S - K : K - S, 0);
  if (
    fit.quantity === "price" &&
    points.every(({ got, market }) => Math.abs(got - payoff(market)) < DIFFERS * market.K)
  )
    return "it is close to the payoff, as if its time were in a unit that is not known";
  const ratios = points
    .filter(({ expected, scale }) => Math.abs(expected) > scale / 20)
    .map(({ got, expected }) => got / expected);
  if (ratios[0] > 0 && ratios.every((ratio) => Math.abs(ratio / ratios[0] - 1) < 0.02))
    return `it is ${formatNumber(ratios[0], 3)} times the ${fit.quantity}, in a unit that is not known`;
  const isWorthExercising = ({ market: { type, r, q } }: Point): boolean => (type === "put" ? r > 0 : q > 0);
  const isPremium = (point: Point): boolean =>
    isWorthExercising(point) &&
    (fit.quantity !== "price" ||
      (point.got > point.expected &&
        point.got - point.expected < mostPremium(point.market) + least * point.scale));
  const mayBeAmerican =
    isNumerical(output, fit) || points.every(({ got, market }) => got >= payoff(market) - 1e-6 * market.K);
  const gaps = points.filter((point) => gapOf(point) > least);
  const hasControl = points.some((point) => !isWorthExercising(point));
  return mayBeAmerican &&
    !fit.reading.isAmerican &&
    hasControl &&
    (fit.quantity === "price" || isNumerical(output, fit)) &&
    gaps.every(isPremium)
    ? "it seems to allow early exercise"
    : undefined;
}
