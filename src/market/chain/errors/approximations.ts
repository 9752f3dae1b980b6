// How far each closed form is from the exact value, on the quotes that the fits used.
import { cevMethods } from "../../../models/cev/methods";
import { ivMethods } from "../../../models/implied-volatility/methods";
import { DomainError } from "../../../numerics/domain-error";
import type { Progress } from "../../data";
import { median } from "../../../numerics/regression";
import { bsFit } from "../../../models/black-scholes";
import { cevPricer } from "../../../models/cev/fit";
import type { ApproximationError } from "../report";
import type { Calibration } from "./samples";
import type { UsedQuote } from "../smiles";

type Expiry = Calibration["expiries"][number];

interface Approximation extends Pick<ApproximationError, "of" | "method"> {
  /** Undefined where the expiry gives the method nothing to work on. */
  errorAt: (expiry: Expiry) => ((quote: UsedQuote) => number) | undefined;
}

/** An expansion that divides by a vanishing vega can be off by 1e100: that is a failure, not an error. */
const ABSURD = { iv: 10, cev: Infinity };

const IV_FORMULAS = Object.entries(ivMethods)
  .filter(([method]) => method !== "exact" && method !== "newton")
  .map(([method, formula]): Approximation => ({
    of: "iv",
    method,
    errorAt({ terms, atmVol }) {
      const { S, T, r, q } = terms;
      // As in Chambers and Nawalkha, a method that needs a start takes it from the at-the-money call.
      const options = { atm: bsFit.pricer(terms, { sigma: atmVol })("call", terms.forward) };
      return ({ type, strike: K, price, vol }) => formula({ type, S, K, T, r, q, price }, options) - vol;
    },
  }));

/** The two that take any β. */
const CEV_FORMULAS = (["sankaran", "hagan-woodward"] as const).map((method): Approximation => ({
  of: "cev",
  method,
  errorAt({ terms, fits: { cev } }) {
    if (!("rmse" in cev)) return undefined;
    const [estimate, exact] = [cevPricer(terms, cev, cevMethods[method]), cevPricer(terms, cev)];
    return ({ type, strike }) => estimate(type, strike) - exact(type, strike);
  },
}));

/** NaN where the formula has no value. */
function sizeOf(errorOf: (quote: UsedQuote) => number, quote: UsedQuote): number {
  try {
    return Math.abs(errorOf(quote));
  } catch (error) {
    if (error instanceof DomainError) return NaN;
    throw error;
  }
}

function measure(
  { of, method, errorAt }: Approximation,
  expiries: Expiry[],
  tick: () => void,
): ApproximationError {
  const byExpiry: number[][] = [];
  for (const expiry of expiries) {
    tick();
    const errorOf = errorAt(expiry);
    if (errorOf) byExpiry.push(expiry.used.map((quote) => sizeOf(errorOf, quote)));
  }
  const asked = byExpiry.reduce((sum, { length }) => sum + length, 0);
  const sizes = byExpiry.flatMap((some) => some.filter((size) => size < ABSURD[of]));
  const answered = sizes.length;
  const counts = { of, method, answered, failed: asked - answered };
  if (!answered) return { ...counts, median: null, mean: null, worst: null };
  const mean = sizes.reduce((sum, size) => sum + size / answered, 0);
  return { ...counts, median: median(sizes), mean, worst: sizes.reduce((a, b) => Math.max(a, b)) };
}

export function approximationErrors(expiries: Expiry[], progress: Progress): ApproximationError[] {
  const all = [...IV_FORMULAS, ...CEV_FORMULAS];
  return all.map((approximation, i) => measure(approximation, expiries, () => progress(i / all.length)));
}
