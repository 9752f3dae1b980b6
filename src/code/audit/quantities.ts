// What a pricer may compute, and the units that it may give it in.
import type { CevInputs } from "../../models/contract";
import type { GreekName, Model } from "../../models/description";
import { Inputs } from "../../models/inputs";
import { sigma as relativeSigma } from "../../models/parameters";
import { DomainError } from "../../numerics/domain-error";

export type Quantity = "price" | GreekName | "iv";

export interface Market extends CevInputs {
  model: Model;
  isAmerican: boolean;
  /** The spot is a forward, so that the rate only discounts. */
  isForward: boolean;
}

export interface Unit {
  factor: (market: Market) => number;
  convention?: string;
}

interface Description {
  /** A typical size, which errors are measured against. */
  scale: (market: Market) => number;
  units: Unit[];
  /** A call and a put have the same. */
  isEither?: true;
}

export const DAY_COUNTS = [365, 252, 360, 365.25, 365.2425, 366, 364, 250, 251, 253, 255, 256, 260, 261];

const times = (factor: number, convention?: string): Unit => ({ factor: () => factor, convention });
const WHOLE = times(1);
/** What turns a volatility as a share of the price into the model's σ. */
export const sigmaUnit = ({ parameters }: Model, S: number): number =>
  parameters.includes(relativeSigma) ? 1 : S;
const deviation = ({ model, S, sigma, T }: Market): number => (sigma / sigmaUnit(model, S)) * Math.sqrt(T);
const perPoint = (name: string): Unit[] => [
  WHOLE,
  times(0.01, `${name} per point`),
  times(1e-4, `${name} per basis point`),
];

const THETAS = [1, ...DAY_COUNTS].flatMap((days) => {
  const period = days === 1 ? undefined : `theta per day${days === 365 ? "" : ` of ${days} a year`}`;
  return [times(1 / days, period), times(-1 / days, `${period ?? "theta"} as the time to expiry grows`)];
});

export const QUANTITIES: Record<Quantity, Description> = {
  price: {
    scale: ({ K }) => K,
    units: [
      WHOLE,
      times(100, "per contract of 100"),
      { factor: ({ S }) => 1 / S, convention: "as a share of the spot" },
    ],
  },
  delta: {
    scale: () => 1,
    units: [WHOLE, times(100, "delta in percent"), { factor: ({ S }) => S, convention: "delta in cash" }],
  },
  gamma: {
    isEither: true,
    scale: (market) => 0.4 / (market.S * deviation(market)),
    units: [
      WHOLE,
      times(100, "gamma in percent"),
      times(0.01, "gamma per cent of the spot's unit"),
      { factor: ({ S }) => S / 100, convention: "gamma per 1% of the spot" },
    ],
  },
  vega: {
    isEither: true,
    scale: ({ model, S, T }) => (0.4 * S * Math.sqrt(T)) / sigmaUnit(model, S),
    units: perPoint("vega"),
  },
  theta: { scale: (market) => (0.2 * market.K * deviation(market)) / market.T, units: THETAS },
  rho: { scale: ({ K, T }) => K * T, units: perPoint("rho") },
  vanna: { isEither: true, scale: ({ sigma }) => 0.4 / sigma, units: perPoint("vanna") },
  volga: {
    isEither: true,
    scale: ({ S, T, sigma }) => (0.4 * S * Math.sqrt(T)) / sigma,
    units: perPoint("volga"),
  },
  dual_delta: { scale: () => 1, units: [WHOLE, times(-1, "dual delta as the strike falls")] },
  iv: { scale: ({ model, S }) => sigmaUnit(model, S), units: [WHOLE, times(100, "the result in percent")] },
};

const inputs = new Inputs(() => undefined);

/** NaN where the model has no such quantity. */
export function exact(
  quantity: Quantity,
  { model, type, S, K, T, r, q, sigma, beta, isForward, isAmerican }: Market,
): number {
  Object.assign(inputs, { type, S, K, T, r, q, sigma, beta, exercise: isAmerican ? "american" : "european" });
  try {
    if (quantity === "iv") return sigma;
    if (quantity === "price") return model.price(inputs);
    return quantity === "rho" && isForward
      ? -T * model.price(inputs)
      : (model.greeks?.[quantity]?.(inputs) ?? NaN);
  } catch (error) {
    if (error instanceof DomainError) return NaN;
    throw error;
  }
}
