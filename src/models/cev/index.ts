import { DomainError } from "../../numerics/domain-error";
import { formatNumber } from "../../text/format";
import { cevKernel } from "../batch/cev";
import type { CevInputs } from "../contract";
import type { Method, Model } from "../description";
import { exerciseFields, requirePlain, withExercise } from "../early-exercise";
import { volatilityOf } from "../early-exercise/implied";
import { dividends, exercise } from "../early-exercise/parameters";
import { isPlain, paysCash, priceOf, type Terms, termsOf } from "../early-exercise/terms";
import { smileField } from "../implied-volatility/smile";
import type { Inputs } from "../inputs";
import { aroundSpot, F, K, q, r, S, sigma, T, type } from "../parameters";
import { cevAbsorption, cevBubble, cevDensity } from "./distribution";
import { cevFit } from "./fit";
import { cevGreeks } from "./greeks";
import { cevImpliedVolatility, cevSmile } from "./implied";
import { matchVariance } from "./matching";
import { cevMethods } from "./methods";
import { beta, type CevMethod, exponent, match, METHODS, scale } from "./parameters";
import { cevPrice } from "./price";
import { cevScale } from "./variables";

const PROCESSES = new Map([
  [0, "absolute process"],
  [1, "square-root process"],
  [2, "lognormal process"],
]);

function describeBeta({ beta }: Inputs): string {
  if (Number.isNaN(beta)) return "";
  const process = PROCESSES.get(beta) ?? `volatility ${beta < 2 ? "falls" : "rises"} with the price`;
  return `, β = ${formatNumber(beta)}: ${process}`;
}

function withSigma({ type, S, K, T, r, q, beta }: Inputs, sigma: number): CevInputs {
  return { type, S, K, T, r, q, sigma, beta };
}

function localVolatility(o: Inputs, sigma: number): number {
  if (sigma === Infinity)
    throw new DomainError("out-of-range", "This δ makes σ too large for a double.", "scale");
  return o.match === "local" ? sigma : matchVariance(withSigma(o, sigma), o.match === "beckers");
}

/** The inputs with σ as the kernels take it: the local volatility at the spot. */
function local(o: Inputs): CevInputs {
  return o.match === "local" && o.sigma < Infinity ? o : withSigma(o, localVolatility(o, o.sigma));
}

const locally =
  (compute: (o: CevInputs) => number) =>
  (o: Inputs): number =>
    compute(local(o));

const localTerms = (o: Inputs): Terms => termsOf(o, local(o).sigma, o.beta);

/** How fast the local volatility moves with the σ that was given. */
function matchingSlope(o: Inputs): number {
  if (o.match === "local" || o.sigma === 0) return 1;
  const step = 1e-5 * o.sigma;
  return (localVolatility(o, o.sigma + step) - localVolatility(o, o.sigma - step)) / (2 * step);
}

/** Schroder's recursion is exact too, until it underflows. */
const EXACT = ["series", "schroder", "closed-form"];

/** Of the methods, only Black-Scholes knows of early exercise and cash dividends. */
function priceBy(method: CevMethod, o: Inputs): number {
  if (isPlain(o)) return cevMethods[method](local(o));
  if (method !== "exact" && method !== "black-scholes") requirePlain(o, "This method");
  return priceOf(termsOf(o, local(o).sigma, method === "exact" ? o.beta : 2));
}

const methods = Object.entries(METHODS).map(([name, meaning]): [string, Method] => [
  name,
  { meaning, price: (o) => priceBy(name as CevMethod, o), isExact: EXACT.includes(name) || undefined },
]);

const greeks = withExercise(
  {
    delta: locally(cevGreeks.delta),
    gamma: locally(cevGreeks.gamma),
    vega: locally(cevGreeks.vega),
    theta: locally(cevGreeks.theta),
    rho: locally(cevGreeks.rho),
  },
  localTerms,
);

/** Black-Scholes is given the same exercise and dividends. */
function smile(o: Inputs): number {
  const method = o.method as CevMethod;
  return isPlain(o) ? cevSmile(local(o), cevMethods[method]) : volatilityOf(termsOf(o), priceBy(method, o));
}

function absorption(o: Inputs): number {
  if (!paysCash(o)) return cevAbsorption(local(o));
  const message = "The chance of reaching zero is known only without cash dividends. Leave them out.";
  throw new DomainError("out-of-domain", message, "dividends");
}

function bubble(o: Inputs): number {
  requirePlain(o, "The bubble", "Leave out exercise and dividends.");
  return cevBubble(local(o));
}

const solve = (o: Inputs): number =>
  isPlain(o) ? cevImpliedVolatility(o) : volatilityOf(termsOf(o, NaN, o.beta), o.price);

const SCALE = "δ, the coefficient of the diffusion";
/** A chance or a price below this is not worth a hover's room. */
const REMOTE = 1e-6;

export const cev: Model = {
  name: "cev",
  title: "CEV",
  summary: "The price of a European or an American option under constant elasticity of variance.",
  source: "Cox (1975); Emanuel and MacBeth (1982); Beckers (1980); Schroder (1989)",
  parameters: [S, K, T, r, q, sigma, beta, type],
  alternatives: [match, F, exponent, scale, exercise, dividends],
  gloss: describeBeta,
  price: (o) => (isPlain(o) ? cevPrice(local(o)) : priceOf(localTerms(o))),
  kernels: { price: cevKernel },
  greeks: { ...greeks, vega: (o) => greeks.vega(o) * matchingSlope(o) },
  hold(now, then) {
    then.match = "local";
    then.sigma = local(now).sigma * (then.S / now.S) ** (now.beta / 2 - 1);
  },
  fields: {
    iv: smileField(smile),
    scale: { meaning: SCALE, compute: locally(cevScale), shownFrom: Infinity },
    absorption: {
      meaning: "the chance that the price reaches zero by expiry",
      compute: absorption,
      measure: "percent",
      shownFrom: REMOTE,
    },
    bubble: {
      meaning: "above β = 2, the call less its discounted expected payoff",
      compute: bubble,
      shownFrom: REMOTE,
    },
    ...exerciseFields(localTerms),
  },
  methods: {
    table: Object.fromEntries(methods),
    source: "Schroder (1989)",
    examples: ["cev_error(method=interpolation, S=40, K=45, σ=40%) ≈ 0.0001304"],
  },
  implied: {
    summary: "The σ at which CEV gives a price.",
    title: "Local volatility",
    without: [sigma, match, scale],
    measure: "percent",
    solve,
    fields: { scale: { meaning: SCALE, compute: (o) => cevScale(withSigma(o, solve(o))) } },
    examples: ["cev_iv(price=5.077535665, S=40, K=45, β=1) ≈ 40.0000%"],
  },
  density: {
    summary: "The density of the price at T under CEV. The mass absorbed at zero is apart from it.",
    at: locally(cevDensity),
    examples: ["cev_pdf(at=45, S=40, β=1) ≈ 0.0427991"],
  },
  plot: { over: "K", field: "iv", label: "implied volatility", span: aroundSpot },
  curves: { across: ["β", "exponent"] },
  fit: cevFit,
  examples: [
    "cev(S=40, K=45, β=1) ≈ 1.99352",
    "cev(S=40, K=45, σ=40%, method=interpolation) ≈ 5.077405268",
    "cev(S=40, K=45, q=2%, σ=50%, β=5).bubble ≈ 4.676402688",
  ],
};
