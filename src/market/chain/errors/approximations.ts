// How far each closed form is from the exact value, on the quotes that the fits used.
import { cevMethods } from "../../../models/cev/methods";
import { countOf } from "../../../models/fitting";
import { discountQuote } from "../../../models/implied-volatility/discounted-quote";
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

const IV_FORMULAS = Object.entries(ivMethods).flatMap(([method, checked]): Approximation[] => {
  if (!("formula" in checked) || method === "newton") return [];
  const errorAt: Approximation["errorAt"] = ({ terms, atmVol }) => {
    const { S, T, r, q } = terms;
    // As in Chambers and Nawalkha, a method that needs a start takes it from the at-the-money call.
    const options = { atm: bsFit.pricer(terms, { sigma: atmVol })("call", terms.forward) };
    const rootT = Math.sqrt(T);
    return ({ type, strike: K, price, vol }) => {
      const s = checked.formula(discountQuote({ type, S, K, T, r, q, price }), options, rootT);
      return s > 0 ? s / rootT - vol : NaN;
    };
  };
  return [{ of: "iv", method, errorAt }];
});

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
  const sizes = new Float64Array(countOf(expiries));
  let [asked, answered, sum, worst] = [0, 0, 0, 0];
  for (const expiry of expiries) {
    tick();
    const errorOf = errorAt(expiry);
    if (!errorOf) continue;
    asked += expiry.used.length;
    for (const quote of expiry.used) {
      const size = sizeOf(errorOf, quote);
      if (!(size < ABSURD[of])) continue;
      sizes[answered++] = size;
      sum += size / sizes.length;
      worst = Math.max(worst, size);
    }
  }
  const counts = { of, method, answered, failed: asked - answered };
  if (!answered) return { ...counts, median: null, mean: null, worst: null };
  return {
    ...counts,
    median: median(sizes.subarray(0, answered)),
    mean: sum * (sizes.length / answered),
    worst,
  };
}

export function approximationErrors(expiries: Expiry[], progress: Progress): ApproximationError[] {
  const all = [...IV_FORMULAS, ...CEV_FORMULAS];
  return all.map((approximation, i) => measure(approximation, expiries, () => progress(i / all.length)));
}
