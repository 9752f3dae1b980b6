import type { OptionType } from "../../models/contract";
import { conventionsOf } from "./conventions";
import { type Fit, type Output, type Point } from "./fit";
import { exact, type Quantity } from "./quantities";
import type { Verdict } from "./verdict";

/** What the names say of an output. */
export interface Claim {
  quantity?: Quantity;
  /** Its name says so in a word, where "black_scholes" only suggests a price. */
  isExplicit: boolean;
  type?: OptionType;
  isAmerican: boolean;
  /** Why the names are not enough to accuse it, if so: "some" doubt is outweighed by a slip that fits exactly. */
  doubt?: { reason: string; weight: "some" | "much" };
}

export interface Judgement extends Verdict {
  fit?: Fit;
  output: Output;
  /** What a tree's steps were set to. */
  steps?: number;
  /** The worst gap as a share of the scale, to rank judgements. */
  gap: number;
}

export function described(
  output: Output,
  fit: Fit,
  point: Point,
  verdict: Verdict["verdict"],
  gap: number,
  reason?: string,
): Judgement {
  const { all } = output.trial.cast;
  const { market, got, expected } = point;
  const { S, K, T, r, q, sigma, beta, type, isForward } = market;
  const { reading, quantity, unit } = fit;
  const { model } = market;
  const lognormal = isForward
    ? "Black 1976"
    : all.has("yield") || all.has("carry")
      ? "Black-Scholes-Merton"
      : model.title;
  const at = {
    ...(isForward ? { F: S } : { S }),
    K,
    T,
    r,
    ...(!isForward && { q }),
    sigma,
    ...(reading.cev && { beta }),
    ...(reading.isAmerican && { exercise: "american" }),
    type,
  };
  return {
    verdict,
    model: model.name,
    quantity,
    type,
    title: (model.name === "bs" ? lognormal : model.title) + (reading.isAmerican ? " American" : ""),
    conventions: [...conventionsOf(reading, all), ...(unit.convention ? [unit.convention] : [])],
    worst: { at: quantity === "iv" ? { price: exact("price", market), ...at } : at, got, expected },
    reason,
    fit,
    output,
    steps: output.trial.steps,
    gap,
  };
}

export const unrecognised = (output: Output, reason: string): Judgement => ({
  verdict: "unrecognised",
  conventions: [],
  reason,
  output,
  gap: Infinity,
});
