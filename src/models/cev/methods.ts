// The papers' ways to a CEV price. Each is the algorithm of its name, with that algorithm's faults.
import { DomainError } from "../../numerics/domain-error";
import { gammaUpper } from "../../numerics/gamma";
import { gammaMixture, ncx2Methods, type Tail } from "../../numerics/noncentral-methods";
import { blackScholes } from "../black-scholes/price";
import type { CevInputs } from "../contract";
import { forwardValue, presentValue } from "../discounting";
import { cevPrice } from "./price";
import { cevVariables } from "./variables";

type CevMethod = (o: CevInputs) => number;

function requireBeta(holds: boolean, need: string): void {
  if (!holds) throw new DomainError("out-of-domain", `${need}. For another β use method=exact.`, "beta");
}

/** S'·asset - K'·cash */
function combine({ S, K, T, r, q }: CevInputs, asset: number, cash: number): number {
  return presentValue(S, q, T) * asset - presentValue(K, r, T) * cash;
}

const fromCall = (o: CevInputs, call: number): number => (o.type === "call" ? call : call - forwardValue(o));

/** Schroder (1989) below β = 2, and Emanuel and MacBeth (1982) above. A put swaps the tails and the sign. */
function fromTails(o: CevInputs, tail: Tail): number {
  const { mu, x, y } = cevVariables(o);
  const isCall = o.type === "call";
  const atY = (upper: boolean): number => tail(2 * y, 2 + 2 * mu, 2 * x, upper);
  const atX = (upper: boolean): number => tail(2 * x, 2 * mu, 2 * y, upper);
  const [asset, cash] = o.beta < 2 ? [atY, atX] : [atX, atY];
  return (isCall ? 1 : -1) * combine(o, asset(isCall), cash(!isCall));
}

/** Cox (1975): two sums of gamma densities times gamma tails. */
const series: CevMethod = (o) => {
  requireBeta(o.beta < 2, "Cox's series needs β below 2");
  const { mu, x, y } = cevVariables(o);
  const asset = gammaMixture(1, x, (n) => gammaUpper(n + 1 + mu, y));
  const cash = gammaMixture(1 + mu, x, (n) => gammaUpper(n + 1, y));
  return Math.max(fromCall(o, combine(o, asset, cash)), 0);
};

/** Where 2/|2-β| is odd the tails are elementary. At β = 0 this is Cox and Ross's (1976) formula. */
const closedForm: CevMethod = (o) => {
  const df = 2 / Math.abs(2 - o.beta);
  const isOdd = Math.round(df) % 2 === 1 && Math.abs(df - Math.round(df)) < 1e-9;
  requireBeta(isOdd, "The closed form needs 2/|2-β| to be odd, as at β = 0, 4/3, 8/5 or 12/7");
  return fromTails(o, (x, df, nc, upper) => ncx2Methods["closed-form"](x, Math.round(df), nc, upper));
};

/** The parabola in β through the closed forms. The ¼ in Schroder's text would miss Black-Scholes: it is ⅛. */
const interpolation: CevMethod = (o) => {
  const { type, S, K, T, r, q, sigma, beta } = o;
  requireBeta(beta >= 0 && beta <= 2, "The interpolation needs β from 0 to 2");
  const [absolute, middle] = [0, 4 / 3].map((node) => closedForm({ type, S, K, T, r, q, sigma, beta: node }));
  const bend = 3 * absolute - 9 * middle + 6 * blackScholes(o);
  return absolute + (3 / 4) * beta * (middle - absolute) + (beta * (beta - 4 / 3) * bend) / 8;
};

/** Cox's normal approximation for the square-root process, as Beckers (1980) gives it. */
const cox: CevMethod = (o) => {
  requireBeta(o.beta === 1, "Cox's approximation needs β = 1");
  const { x, y } = cevVariables(o);
  const [asset, cash] = [4, 0].map((df) => ncx2Methods.sankaran(2 * y, df, 2 * x, true));
  return fromCall(o, combine(o, asset, cash));
};

/** Hagan and Woodward (1999): Black-Scholes at an expanded volatility. Good while (2-β)²σ²T is small. */
const haganWoodward: CevMethod = ({ type, S, K, T, r, q, sigma, beta }) => {
  const b = beta / 2;
  const gamma = (r - q) * (2 - beta) * T;
  const forward = S * Math.exp((r - q) * T);
  const middle = (forward + K) / 2;
  const level = sigma * Math.sqrt(gamma === 0 ? 1 : Math.expm1(gamma) / gamma) * (S / middle) ** (1 - b);
  const skew = (1 - b) * (2 + b) * ((forward - K) / middle) ** 2;
  const equivalent = level * (1 + (skew + (1 - b) ** 2 * level ** 2 * T) / 24);
  if (equivalent >= 0 && equivalent < Infinity)
    return blackScholes({ type, S, K, T, r, q, sigma: equivalent });
  const message = "Hagan and Woodward's expansion gives no positive volatility here. Use method=exact.";
  throw new DomainError("no-solution", message, "method");
};

/** With no variance left, every method tends to the discounted payoff. */
function withLimit(method: CevMethod): CevMethod {
  return (o) => (o.T === 0 || o.sigma === 0 ? blackScholes(o) : method(o));
}

export const cevMethods = {
  exact: cevPrice,
  series: withLimit(series),
  schroder: withLimit((o) => fromTails(o, ncx2Methods.schroder)),
  sankaran: withLimit((o) => fromTails(o, ncx2Methods.sankaran)),
  "closed-form": withLimit(closedForm),
  interpolation: withLimit(interpolation),
  cox: withLimit(cox),
  "hagan-woodward": haganWoodward,
  "black-scholes": blackScholes,
} satisfies Record<string, CevMethod>;
