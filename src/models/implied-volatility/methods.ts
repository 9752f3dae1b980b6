import { rounded } from "../../text/format";
import { DomainError, raise, type Refuse, type Warn } from "../../numerics/domain-error";
import type { Quote } from "../contract";
import { type DiscountedQuote, discountQuote } from "./discounted-quote";
import { impliedVolatility } from "./exact";
import { chambersNawalkha, chance, manasterKoehler, newton } from "./from-a-start";
import {
  ang,
  atmExact,
  bharadia,
  brennerSubrahmanyam,
  corradoMiller,
  corradoMillerQuadratic,
  li,
} from "./near-the-money";
import { stefanicaRadoicic } from "./stefanica-radoicic";

export interface IvOptions {
  /** The volatility to start from. */
  sigma0?: number;
  /** The price of the at-the-money call, which gives the start when `sigma0` does not. */
  atm?: number;
  /** Corrado and Miller's α. */
  alpha?: number;
  /** The most steps that Newton's iteration may take. */
  steps?: number;
  /** Repeat the slip that Chambers and Nawalkha's table of this method was made with. */
  asPrinted?: boolean;
  warn?: Warn;
  refuse?: Refuse;
}

type IvMethod = (quote: Quote, options: IvOptions) => number;

/** σ0·√T, if the options give a start. */
function givenStart(
  { spot }: DiscountedQuote,
  { sigma0, atm }: IvOptions,
  rootT: number,
): number | undefined {
  if (sigma0 !== undefined) {
    if (sigma0 > 0) return sigma0 * rootT;
    throw new DomainError("out-of-domain", `σ0 = ${sigma0} is no start. Give a σ0 above 0.`, "sigma0");
  }
  if (atm === undefined) return undefined;
  if (atm > 0 && atm < spot) return brennerSubrahmanyam({ call: atm, spot });
  const range = `above 0 and below ${rounded(spot)}, the discounted spot`;
  throw new DomainError("out-of-domain", `No at-the-money call costs ${atm}. Give an atm ${range}.`, "atm");
}

function requiredStart(quote: DiscountedQuote, options: IvOptions, rootT: number): number {
  const start = givenStart(quote, options, rootT);
  if (start !== undefined) return start;
  const message = "This method needs a start. Give σ0, or atm, the price of the at-the-money call.";
  throw new DomainError("out-of-domain", message, "sigma0");
}

/** Gives s = σ√T, or else a number that is no volatility. */
export type Formula = (quote: DiscountedQuote, options: IvOptions, rootT: number) => number;

/** A method that checks the quote and the result. Its bare `formula` is for a caller that has discounted the quote. */
function method(name: string, formula: Formula): IvMethod & { formula: Formula } {
  const checked: IvMethod = (quote, options) => {
    const discounted = discountQuote(quote);
    const rootT = Math.sqrt(quote.T);
    const sigma = formula(discounted, options, rootT) / rootT;
    if ((sigma > 0 && sigma < Infinity) || (sigma === 0 && discounted.timeValue === 0)) return sigma;
    const lack = Number.isNaN(sigma) ? "real" : sigma > 0 ? "finite" : "positive";
    const { refuse = raise } = options;
    return refuse("no-solution", `${name} has no ${lack} value for this quote. Use method=exact.`, "method");
  };
  return Object.assign(checked, { formula });
}

/** Each method returns σ. */
export const ivMethods = {
  exact: (quote: Quote, options?: IvOptions) => impliedVolatility(quote, options?.refuse),
  newton: method("Newton's iteration", (quote, options, rootT) =>
    newton(quote, givenStart(quote, options, rootT) ?? manasterKoehler(quote), options.steps),
  ),
  "brenner-subrahmanyam": method("Brenner and Subrahmanyam's formula", brennerSubrahmanyam),
  "atm-exact": method("The at-the-money formula", atmExact),
  bharadia: method("Bharadia, Christofides and Salkin's formula", bharadia),
  "corrado-miller": method("Corrado and Miller's formula", (quote, { alpha, asPrinted, warn }) =>
    corradoMiller(quote, alpha, asPrinted, warn),
  ),
  "corrado-miller-quadratic": method("Corrado and Miller's quadratic", corradoMillerQuadratic),
  ang: method("Ang et al.'s quadratic", ang),
  li: method("Li's formula", li),
  "stefanica-radoicic": method("Stefanica and Radoičić's formula", stefanicaRadoicic),
  "chambers-nawalkha": method("Chambers and Nawalkha's quadratic", (quote, options, rootT) =>
    chambersNawalkha(quote, requiredStart(quote, options, rootT)),
  ),
  chance: method("Chance's quadratic", (quote, options, rootT) =>
    chance(quote, requiredStart(quote, options, rootT), options.asPrinted),
  ),
} satisfies Record<string, IvMethod>;
