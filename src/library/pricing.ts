import { blackScholes } from "../models/black-scholes/price";
import { cevPrice } from "../models/cev/price";
import type { Dividend, OptionType } from "../models/contract";
import { volatilityOf } from "../models/early-exercise/implied";
import { isPlain, priceOf, termsOf } from "../models/early-exercise/terms";
import { impliedVolatility } from "../models/implied-volatility/exact";
import { DomainError } from "../numerics/domain-error";
import * as noncentral from "../numerics/noncentral-chi-square";
import { Inputs } from "../models/inputs";
import type { Domain } from "../models/description";
import { faultIn, inOrder } from "../language/dividends";
import { inDomain, requirementOf } from "../language/domains";

// The exact kernels as plain functions, for programs. Each throws a DomainError on bad input.

interface ContractArguments {
  /** The spot price. */
  S: number;
  /** The strike. */
  K: number;
  /** The time to expiry, in years. */
  T: number;
  /** The interest rate, continuously compounded: 0.05 is 5%. */
  r: number;
  /** The dividend yield; 0 if left out. */
  q?: number;
  /** A call if left out. */
  type?: OptionType;
  /** European if left out. */
  exercise?: "european" | "american";
  /** Cash dividends, each at a time in years after today. Those after expiry have no effect. */
  dividends?: readonly Dividend[];
}

export interface BsArguments extends ContractArguments {
  sigma: number;
}

export interface CevArguments extends ContractArguments {
  /** The local volatility at `S`. */
  sigma: number;
  /** 2 is Black-Scholes. QuantLib's and SABR's β is half of this. */
  beta: number;
}

export interface IvArguments extends ContractArguments {
  price: number;
}

function check(name: string, value: number, domain: Domain): void {
  if (inDomain(value, domain)) return;
  const given = typeof value === "string" ? `the text "${String(value)}"` : String(value);
  throw new DomainError("out-of-domain", `${name} must be ${requirementOf(domain)}, not ${given}.`, name);
}

function explain({ type = "call", S, K, T, r, q = 0 }: ContractArguments): void {
  if (type !== "call" && type !== "put") {
    throw new DomainError("out-of-domain", `type must be "call" or "put", not ${String(type)}.`, "type");
  }
  check("S", S, "positive");
  check("K", K, "positive");
  check("T", T, "non-negative");
  check("r", r, "real");
  check("q", q, "real");
}

function checkDividend(dividend: Dividend | undefined): void {
  const isShaped = dividend && Number.isFinite(dividend.amount) && Number.isFinite(dividend.time);
  const fault = isShaped
    ? faultIn(dividend)
    : "dividends must be an array of { amount, time }, both finite numbers.";
  if (fault) throw new DomainError("out-of-domain", fault, "dividends");
}

/** The inputs with the exercise and the dividends, which the shared ones never hold. */
function withTerms(loaded: Inputs, { exercise = "european", dividends = [] }: ContractArguments): Inputs {
  if (exercise !== "european" && exercise !== "american") {
    const message = `exercise must be "european" or "american", not ${String(exercise)}.`;
    throw new DomainError("out-of-domain", message, "exercise");
  }
  if (!Array.isArray(dividends)) checkDividend(undefined);
  for (const dividend of dividends) checkDividend(dividend);
  return Object.assign(new Inputs(loaded.warn), loaded, { exercise, dividends: inOrder(dividends) });
}

/** Reused by every call: a new object of seven boxed numbers would cost a third of a price. */
const inputs = new Inputs(() => undefined);

function load(contract: ContractArguments): Inputs {
  const { type = "call", S, K, T, r, q = 0 } = contract;
  const isFinite =
    Number.isFinite(S) &&
    Number.isFinite(K) &&
    Number.isFinite(T) &&
    Number.isFinite(r) &&
    Number.isFinite(q);
  if (!(isFinite && S > 0 && K > 0 && T >= 0 && (type === "call" || type === "put"))) explain(contract);
  inputs.type = type;
  inputs.S = S;
  inputs.K = K;
  inputs.T = T;
  inputs.r = r;
  inputs.q = q;
  const { exercise = "european", dividends } = contract;
  return exercise === "european" && dividends === undefined ? inputs : withTerms(inputs, contract);
}

function nonNegative(name: string, value: number): number {
  if (!(Number.isFinite(value) && value >= 0)) check(name, value, "non-negative");
  return value;
}

/** The Black-Scholes price of an option. */
export function bs(option: BsArguments): number {
  inputs.sigma = nonNegative("sigma", option.sigma);
  const o = load(option);
  return isPlain(o) ? blackScholes(o) : priceOf(termsOf(o));
}

/** The CEV price of an option. */
export function cev(option: CevArguments): number {
  check("beta", option.beta, "real");
  inputs.beta = option.beta;
  inputs.sigma = nonNegative("sigma", option.sigma);
  const o = load(option);
  return isPlain(o) ? cevPrice(o) : priceOf(termsOf(o, o.sigma, o.beta));
}

/** The Black-Scholes volatility that a price implies. */
export function iv(quote: IvArguments): number {
  inputs.price = nonNegative("price", quote.price);
  const o = load(quote);
  return isPlain(o) ? impliedVolatility(o) : volatilityOf(termsOf(o), o.price);
}

type Noncentral = (x: number, df: number, nc: number) => number;

function checked(kernel: Noncentral): Noncentral {
  return (x, df, nc) => {
    check("x", x, "real");
    check("df", df, "non-negative");
    check("nc", nc, "non-negative");
    return kernel(x, df, nc);
  };
}

/** The lower tail of the noncentral χ² distribution. */
export const ncx2Cdf: Noncentral = checked(noncentral.ncx2Cdf);
/** Its upper tail, to full relative accuracy however small. */
export const ncx2Sf: Noncentral = checked(noncentral.ncx2Sf);
/** Its density. */
export const ncx2Pdf: Noncentral = checked(noncentral.ncx2Pdf);
