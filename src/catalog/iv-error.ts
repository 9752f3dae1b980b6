import type { Kernel } from "../models/batch/block";
import { roundTripKernel } from "../models/batch/round-trip";
import { blackScholes } from "../models/black-scholes/price";
import { ivMethods } from "../models/implied-volatility/methods";
import { threeStrikeVolatility, twoStrikeVolatility } from "../models/implied-volatility/several-strikes";
import { DomainError } from "../numerics/domain-error";
import { errorOf, requiredMethod } from "./approximations";
import { methodTitle } from "../text/method-title";
import { type IvMethod, METHODS, NEED_A_START, options, TAKE_A_START } from "./implied-volatility";
import type { Inputs } from "../models/inputs";
import { aroundSpot, F, K, level, q, r, S, sigma, T, type, volatility } from "../models/parameters";
import type { FunctionSpec } from "./spec";

const SEVERAL_STRIKES = {
  "two-strikes": "from the prices at K and one spacing above",
  "three-strikes": "from the prices at K and one spacing either side",
};

const atmVol = volatility({
  name: "atm_vol",
  key: "atmVol",
  meaning: "the volatility of the at-the-money call that gives the start (35/41 of σ if left out)",
  domain: "positive",
  example: "35%",
  range: [0.05, 1],
  optional: true,
  replaces: ["σ0", "atm"],
  methods: TAKE_A_START,
});

const spacing = level({
  name: "spacing",
  key: "spacing",
  meaning: "the distance between strikes (5% of S if left out)",
  example: "5",
  range: [0.5, 20],
  optional: true,
  methods: Object.keys(SEVERAL_STRIKES),
});

/** Chambers and Nawalkha start from 35% to find 41%. */
const usualStart = (sigma: number): number => (sigma * 35) / 41;
const usualSpacing = ({ S }: Inputs): number => S / 20;

function lacksStart(o: Inputs): boolean {
  return (o.sigma0 ?? o.atm ?? o.atmVol) === undefined && NEED_A_START.includes(o.method);
}

function atTheMoneyPrice(o: Inputs): number | undefined {
  const sigma = lacksStart(o) ? usualStart(o.sigma) : o.atmVol;
  if (sigma === undefined) return o.atm;
  const { S, T, r, q } = o;
  return blackScholes({ type: "call", S, K: S * Math.exp((r - q) * T), T, r, q, sigma });
}

function fromSeveralStrikes(o: Inputs): number {
  const { type, S, K, T, r, q, sigma, spacing = usualSpacing(o) } = o;
  const at = (strike: number): number => blackScholes({ type, S, K: strike, T, r, q, sigma });
  const K1 = K;
  const K2 = K + spacing;
  if (o.method === "two-strikes") {
    return twoStrikeVolatility({ type, S, T, r, q, K1, price1: at(K1), K2, price2: at(K2) });
  }
  const K3 = K - spacing;
  if (K3 <= 0)
    throw new DomainError("out-of-domain", "The lowest strike is not above 0. Use a smaller spacing.");
  return threeStrikeVolatility({ type, T, r, K1, price1: at(K1), K2, price2: at(K2), K3, price3: at(K3) });
}

const NO_TIME_VALUE =
  "The price has no time value that a double can hold, so no method could find σ from it. Try a strike nearer the forward.";

/** Prices the option at σ, then asks the method for σ back. */
function roundTrip(o: Inputs): number {
  if (o.method in SEVERAL_STRIKES) return fromSeveralStrikes(o);
  const { type, S, K, T, r, q, sigma0, alpha, steps, asPrinted, warn, refuse } = o;
  const options = { sigma0, atm: atTheMoneyPrice(o), alpha, steps, asPrinted, warn, refuse };
  const estimate = ivMethods[o.method as IvMethod]({ type, S, K, T, r, q, price: blackScholes(o) }, options);
  return estimate !== 0 || o.sigma === 0 ? estimate : refuse("no-solution", NO_TIME_VALUE, "K");
}

/** A block has no columns for the methods' options, so they must not be swept. */
function kernel(o: Inputs, field?: string): Kernel | undefined {
  if (field) return undefined;
  const { sigma0, atm, atmVol, alpha, steps, asPrinted, warn } = o;
  if (o.method in SEVERAL_STRIKES || [sigma0, atm, atmVol, alpha, steps].includes(NaN)) return undefined;
  const method = ivMethods[o.method as IvMethod];
  if (!("formula" in method)) return undefined;
  const startOf = lacksStart(o) ? usualStart : atmVol === undefined ? undefined : () => atmVol;
  return roundTripKernel(method.formula, { sigma0, atm, alpha, steps, asPrinted, warn }, startOf);
}

function assumes(o: Inputs): Record<string, number | string> {
  if (lacksStart(o)) return { atm_vol: usualStart(o.sigma) || "35/41 of σ" };
  if (o.method in SEVERAL_STRIKES && o.spacing === undefined)
    return { spacing: usualSpacing(o) || "5% of S" };
  return {};
}

const method = requiredMethod({ ...METHODS, ...SEVERAL_STRIKES });

export const ivError: FunctionSpec = {
  name: "iv_error",
  summary: "The true volatility less a method's estimate of it, for an option priced at σ.",
  source: "Chambers and Nawalkha (2001)",
  parameters: [method, S, K, T, r, q, sigma, type, ...options, atmVol, spacing, F],
  title: (o) => `Error of ${methodTitle(o.method)} in the implied volatility of a ${o.type}`,
  ...errorOf(roundTrip, (o) => o.sigma),
  kernel,
  assumes,
  plot: { over: "K", label: "error", span: aroundSpot },
  errors: { subject: "implied volatility", exact: ["exact", "newton"] },
  examples: ["iv_error(method=chance, F=100, K=70, T=3m, σ=41%, as_printed=true) ≈ 0.1115"],
};
