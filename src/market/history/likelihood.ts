import { rounded } from "../../text/format";
import { cevLogDensity } from "../../models/cev/distribution";
import { DomainError } from "../../numerics/domain-error";
import { maximise } from "../../numerics/maximise";
import { mean, standardDeviation } from "../../numerics/regression";
import type { PriceSeries } from "../data";
import type { Likelihood } from "./report";
import { stepsPerYear } from "./returns";

const STEPS_BETWEEN_PULSES = 256;

/** Maximum likelihood from the exact CEV density of each step, with the drift at its sample mean. */
export function likeliestCev(
  series: PriceSeries,
  returns: Float64Array,
  pulse: () => void,
): Likelihood | null {
  const { prices } = series;
  const T = 1 / stepsPerYear(series);
  const drift = Math.log(mean(returns.map(Math.exp))) / T;
  // Measured from the typical price, the volatility and β are nearly independent.
  const logPrices = Float64Array.from(prices, Math.log);
  const typical = mean(logPrices);
  const volatilityAt = (i: number, logSigma: number, beta: number): number =>
    Math.exp(logSigma + (beta / 2 - 1) * (logPrices[i] - typical));

  function logLikelihood(logSigma: number, beta: number): number {
    let sum = 0;
    try {
      for (let i = 0; i < returns.length; i++) {
        if (i % STEPS_BETWEEN_PULSES === 0) pulse();
        const sigma = volatilityAt(i, logSigma, beta);
        sum += cevLogDensity({
          type: "call",
          S: prices[i],
          K: prices[i + 1],
          T,
          r: drift,
          q: 0,
          sigma,
          beta,
        });
      }
    } catch (error) {
      if (error instanceof DomainError) return -Infinity;
      throw error;
    }
    return sum;
  }

  const peak = maximise(logLikelihood, Math.log(standardDeviation(returns) / Math.sqrt(T)), 2);
  if (!peak) return null;
  const [beta, last] = [peak.y, prices[returns.length]];
  const sigma = volatilityAt(returns.length, peak.x, beta);
  const expression = `cev(S=${rounded(last)}, K=${rounded(last)}, σ=${rounded(100 * sigma)}%, β=${rounded(beta)})`;
  return { beta, betaError: peak.standardError, sigma, expression };
}
