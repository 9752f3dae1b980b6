// How far each closed form is from the exact value, on the quotes that the fits used.
import { cevMethods } from "../../../models/cev/methods";
import { countOf } from "../../../models/fitting";
import { type DiscountedQuote, discountQuote } from "../../../models/implied-volatility/discounted-quote";
import { ivMethods } from "../../../models/implied-volatility/methods";
import { DomainError } from "../../../numerics/domain-error";
import type { Progress } from "../../data";
import { median } from "../../../numerics/regression";
import { bsFit } from "../../../models/black-scholes";
import type { ApproximationError } from "../report";
import type { Calibration } from "./samples";

/** Each quote is discounted once for all the methods, unless it is outside its bounds. */
type Expiry = Calibration["expiries"][number] & {
  discounted: (DiscountedQuote | undefined)[];
};

interface Approximation extends Pick<ApproximationError, "of" | "method"> {
  /** The error at each quote, by its index. Undefined where the expiry gives the method nothing to work on. */
  errorAt: (expiry: Expiry) => ((index: number) => number) | undefined;
}

/** An expansion that divides by a vanishing vega can be off by 1e100: that is a failure, not an error. */
const ABSURD = { iv: 10, cev: Infinity };

const IV_FORMULAS = Object.entries(ivMethods).flatMap(([method, checked]): Approximation[] => {
  if (!("formula" in checked) || method === "newton") return [];
  const errorAt: Approximation["errorAt"] = ({ terms, atmVol, used, discounted }) => {
    // As in Chambers and Nawalkha, a method that needs a start takes it from the at-the-money call.
    const options = { atm: bsFit.pricer(terms, { sigma: atmVol })("call", terms.forward) };
    const rootT = Math.sqrt(terms.T);
    return (i) => {
      const s = discounted[i] ? checked.formula(discounted[i], options, rootT) : NaN;
      return s > 0 ? s / rootT - used[i].vol : NaN;
    };
  };
  return [{ of: "iv", method, errorAt }];
});

/** The two that take any β. */
const CEV_FORMULAS = (["sankaran", "hagan-woodward"] as const).map((method): Approximation => ({
  of: "cev",
  method,
  errorAt({ terms: { S, T, r, q }, used, fits: { cev }, prices: { cev: cevPrices } }) {
    if (!("rmse" in cev) || !cevPrices) return undefined;
    const { sigma, beta } = cev;
    return (i) =>
      cevMethods[method]({ type: used[i].type, S, K: used[i].strike, T, r, q, sigma, beta }) - cevPrices[i];
  },
}));

/** Undefined where there is no value. */
function attempt<Input, Value>(compute: (input: Input) => Value, input: Input): Value | undefined {
  try {
    return compute(input);
  } catch (error) {
    if (error instanceof DomainError) return undefined;
    throw error;
  }
}

function prepared(expiry: Calibration["expiries"][number]): Expiry {
  const { terms, used } = expiry;
  const { S, T, r, q } = terms;
  const discounted = used.map(({ type, strike: K, price }) =>
    attempt(discountQuote, { type, S, K, T, r, q, price }),
  );
  return { ...expiry, discounted };
}

/** Writes each size below `limit` from `at` on, and returns where they end. */
function writeSizes(
  errorOf: (index: number) => number,
  count: number,
  limit: number,
  sizes: Float64Array,
  at: number,
): number {
  for (let i = 0; i < count; i++) {
    sizes[at] = Math.abs(attempt(errorOf, i) ?? NaN);
    if (sizes[at] < limit) at++;
  }
  return at;
}

function measure(
  { of, method, errorAt }: Approximation,
  expiries: Expiry[],
  tick: () => void,
): ApproximationError {
  const all = new Float64Array(countOf(expiries));
  let [asked, answered] = [0, 0];
  for (const expiry of expiries) {
    tick();
    const errorOf = errorAt(expiry);
    if (!errorOf) continue;
    asked += expiry.used.length;
    answered = writeSizes(errorOf, expiry.used.length, ABSURD[of], all, answered);
  }
  const counts = { of, method, answered, failed: asked - answered };
  if (!answered) return { ...counts, median: null, mean: null, worst: null };
  const sizes = all.subarray(0, answered);
  return {
    ...counts,
    median: median(sizes),
    // Divided first, since the sum itself may overflow.
    mean: sizes.reduce((sum, size) => sum + size / answered, 0),
    worst: sizes.reduce((most, size) => Math.max(most, size)),
  };
}

export function approximationErrors(
  calibrated: Calibration["expiries"],
  progress: Progress,
): ApproximationError[] {
  const expiries = calibrated.map((expiry) => (progress(0), prepared(expiry)));
  const all = [...IV_FORMULAS, ...CEV_FORMULAS];
  return all.map((approximation, i) => measure(approximation, expiries, () => progress(i / all.length)));
}
