import { DomainError } from "../../numerics/domain-error";
import { formatNumber } from "../../text/format";
import { cevGreeks } from "../cev/greeks";
import { cevImpliedVolatility } from "../cev/implied";
import type { CevInputs, Quote } from "../contract";
import { presentValue } from "../discounting";
import { requireTimeToExpiry } from "../implied-volatility/discounted-quote";
import { americanPrice, payoffOf, solveAmerican } from "./valuation";

const MAX_STEPS = 80;

function refusal({ type, price }: Quote, bound: string, remedy: string): DomainError {
  const message = `No volatility gives ${price}: this American ${type} is worth ${bound}. ${remedy}`;
  return new DomainError("no-solution", message, "price");
}

/** What the option tends to as σ grows: the strike or the spot, now or at expiry. */
function ceilingOf({ type, S, K, T, r, q }: Quote): number {
  return type === "call" ? presentValue(S, Math.min(q, 0), T) : presentValue(K, Math.min(r, 0), T);
}

/**
 * The square root of the price over the payoff. The price leaves the payoff like a parabola, so this is close to
 * linear in σ. Where the option is exercised, the parabola's other half continues it below 0.
 */
function rootOfTimeValue(o: CevInputs): number {
  const { price, boundary = 0, farBoundary = 0 } = solveAmerican(o, false);
  const payoff = payoffOf(o);
  if (price > payoff || payoff === 0 || boundary === 0) return Math.sqrt(price - payoff);
  const beyond = (edge: number): number =>
    (Math.sqrt(Math.abs(o.r * o.K - o.q * edge)) * Math.abs(Math.log(o.S / edge))) / o.sigma;
  return -Math.min(beyond(boundary), farBoundary === 0 ? Infinity : beyond(farBoundary));
}

/** The European volatility, which is never too low. Above the European ceiling there is none. */
function firstGuess(quote: Quote & { beta: number }): number {
  try {
    return cevImpliedVolatility(quote) || 0.1;
  } catch (error) {
    if (error instanceof DomainError) return 1;
    throw error;
  }
}

/** The local volatility at S for which the American option has the price, to 1e-9·K. */
export function americanVolatility(quote: Quote & { beta: number }): number {
  const { type, price, S, K, T, r, q, beta } = quote;
  requireTimeToExpiry(T);
  const at = (sigma: number): CevInputs => ({ type, S, K, T, r, q, sigma, beta });
  const payoff = payoffOf(at(0));
  const floor = americanPrice(at(0));
  const ceiling = ceilingOf(quote);
  const rounding = floor > 0 ? 4 * Number.EPSILON * Math.max(S, K) : 0;
  if (price < floor - rounding) {
    const remedy =
      price < 0 ? "Check the sign of the price." : "Check that the price and S were quoted together.";
    throw refusal(quote, `at least ${formatNumber(floor)}${floor === payoff ? ", its payoff" : ""}`, remedy);
  }
  if (payoff > 0 && price <= payoff + rounding) {
    const message = `${price} is this ${type}'s payoff, so it has no single implied volatility: any σ low enough to exercise today gives it. Use a price above the payoff.`;
    throw new DomainError("no-solution", message, "price");
  }
  if (price <= floor + rounding) return 0;
  if (price >= ceiling) {
    const remedy = "Check that the price is for one share, in the units of S and K.";
    throw refusal(quote, `less than ${formatNumber(ceiling)}`, remedy);
  }

  const target = Math.sqrt(price - payoff);
  const tolerance = Math.min((4e-10 * K) / (2 * target), 1e-5 * target);
  let [low, high] = [0, Infinity];
  let sigma = firstGuess(quote);
  // Newton's divided differences of σ in the miss: European vega, then a secant, then parabolas.
  let [lastSigma, lastMiss, olderMiss, lastSlope] = [NaN, NaN, NaN, NaN];
  for (let step = 0; step < MAX_STEPS; step++) {
    const miss = rootOfTimeValue(at(sigma)) - target;
    if (miss > 0) high = sigma;
    else low = sigma;
    if (Math.abs(miss) <= tolerance || high - low < 1e-13 * sigma) return sigma;
    const slope =
      step === 0 ? (2 * target + miss) / cevGreeks.vega(at(sigma)) : (sigma - lastSigma) / (miss - lastMiss);
    const bend = step < 2 ? 0 : (lastMiss * (slope - lastSlope)) / (miss - olderMiss);
    const next = sigma - miss * (slope - bend);
    [lastSigma, lastMiss, olderMiss, lastSlope] = [sigma, miss, lastMiss, slope];
    const isSafe =
      next > Math.max(low, sigma / 4) && next < Math.min(high, 4 * sigma) && (step < 8 || step % 2 === 0);
    sigma = isSafe ? next : Math.min((low + high) / 2, 4 * sigma);
  }
  const message = "No σ that a double can hold gives this price. Check its size beside S and K.";
  throw new DomainError("no-solution", message, "price");
}
