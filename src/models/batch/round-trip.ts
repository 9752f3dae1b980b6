// σ less what a formula makes of the price at σ, a block at a time.
import { DomainError } from "../../numerics/domain-error";
import { normalisedTimeValue } from "../black-scholes/normalised";
import type { Formula, IvOptions } from "../implied-volatility/methods";
import { blackScholesKernel } from "./black-scholes";
import { answers, block, discounted, type Kernel, NO_VALUE } from "./block";
import { MARGIN } from "./implied-volatility";

/** One object serves every row: a new one for each would box its numbers. */
const quote = { call: 0.5, timeValue: 0.5, spot: 0.5, strike: 0.5, L: 0.5 };

/** `startOf` gives, for the true σ, the volatility of the at-the-money call that the formula starts from. */
export function roundTripKernel(
  formula: Formula,
  options: IvOptions,
  startOf?: (sigma: number) => number,
): Kernel {
  function errorAt(i: number): number {
    const { L, lesser, greater, intrinsic } = discounted;
    quote.timeValue = answers[i] - intrinsic[i];
    if (!(quote.timeValue > (intrinsic[i] > 0 ? MARGIN * greater[i] : 0))) return Number.NaN;
    quote.L = L[i];
    quote.spot = L[i] < 0 ? lesser[i] : greater[i];
    quote.strike = L[i] < 0 ? greater[i] : lesser[i];
    quote.call = block.sign[i] > 0 ? answers[i] : quote.timeValue + Math.max(quote.spot - quote.strike, 0);
    const rootT = Math.sqrt(block.T[i]);
    if (startOf) options.atm = quote.spot * normalisedTimeValue(0, startOf(block.sigma[i]) * rootT);
    const estimate = formula(quote, options, rootT) / rootT;
    return estimate > 0 && estimate < Infinity ? block.sigma[i] - estimate : NO_VALUE;
  }

  function takeErrors(count: number): void {
    for (let i = 0; i < count; i++) {
      try {
        answers[i] = errorAt(i);
      } catch (error) {
        if (!(error instanceof DomainError)) throw error;
        answers[i] = NO_VALUE;
      }
    }
  }

  return [...blackScholesKernel, takeErrors];
}
