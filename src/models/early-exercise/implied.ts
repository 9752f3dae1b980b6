import { DomainError } from "../../numerics/domain-error";
import { formatNumber } from "../../text/format";
import { americanVolatility } from "../american/implied";
import { payoffOf } from "../american/valuation";
import { cevImpliedVolatility } from "../cev/implied";
import { presentValue } from "../discounting";
import { requireTimeToExpiry } from "../implied-volatility/discounted-quote";
import { impliedVolatility } from "../implied-volatility/exact";
import { pendingCash, priceOf, type Terms } from "./terms";

/** The miss that is accepted, as a share of the strike, and of what volatility adds to the price. */
const [OF_STRIKE, OF_TIME_VALUE] = [5e-10, 1e-6];
const MAX_STEPS = 60;
/** Beyond this σ√T the price has stopped rising. */
const WIDEST = 16;
const [LEAST_SIGMA, USUAL_SIGMA] = [1e-6, 0.3];

interface Trial {
  sigma: number;
  miss: number;
}

function refuse(message: string): never {
  throw new DomainError("no-solution", message, "price");
}

function refuseBelow({ type }: Terms, price: number, floor: number): never {
  const cause = `with these dividends this ${type} is worth at least ${formatNumber(floor, 8)}`;
  refuse(`No volatility gives ${price}: ${cause}. Check their amounts and times.`);
}

/** The price at σ = 0, or a little less where it is best to exercise between two dividends. */
function floorOf(o: Terms): number {
  let [S, now, best, last] = [o.S, 0, payoffOf(o), 0];
  for (const { amount, time } of [...o.dividends, { amount: 0, time: o.T }]) {
    const before = presentValue(S, o.q - o.r, time - now);
    [S, now] = [Math.max(before - amount, 0), time];
    last = presentValue(payoffOf({ ...o, S }), o.r, time);
    best = Math.max(best, last, presentValue(payoffOf({ ...o, S: before }), o.r, time));
  }
  return o.isAmerican ? best : last;
}

/** The volatility of a price in the escrowed model, or NaN. It is nearly linear in the true σ. */
function escrowedVolatility(o: Terms, price: number): number {
  const S = o.S - pendingCash(o);
  try {
    return (S > 0 && impliedVolatility({ ...o, S, price })) || NaN;
  } catch (error) {
    if (error instanceof DomainError) return NaN;
    throw error;
  }
}

/** Lagrange's polynomial for σ through the last three trials, at a miss of 0. */
function interpolate(trials: Trial[]): number {
  const last = trials.slice(-3);
  const weight = (one: Trial): number =>
    last.reduce((product, other) => (other === one ? product : product / (1 - one.miss / other.miss)), 1);
  return last.reduce((sum, one) => sum + one.sigma * weight(one), 0);
}

/** Interpolates in the escrowed volatility where the price has one, and bisects when that leaves the bracket. */
function search(o: Terms, price: number, floor: number): number {
  const tolerance = Math.min(OF_STRIKE * o.K, OF_TIME_VALUE * (price - floor));
  const target = escrowedVolatility(o, price);
  // An American price leaves its floor as a parabola, which the root straightens.
  const least = (o.isAmerican && escrowedVolatility(o, floor)) || 0;
  const straight = (value: number): number =>
    Math.sqrt(target ? escrowedVolatility(o, value) ** 2 - least ** 2 : value - floor);
  const widest = WIDEST / Math.sqrt(o.T);
  const trials: Trial[] = [];
  let [low, high, sigma] = [0, Infinity, Math.min(target || USUAL_SIGMA, widest)];
  for (let step = 0; step < MAX_STEPS && high - low > 1e-12 * sigma; step++) {
    const got = priceOf({ ...o, sigma });
    if (Math.abs(got - price) <= tolerance) break;
    if (got > price) high = sigma;
    else low = sigma;
    if (high < LEAST_SIGMA) refuseBelow(o, price, got);
    if (low >= widest)
      refuse(
        `No volatility gives ${price}: this ${o.type} is worth less than ${formatNumber(got)}. ` +
          "Check that the price is for one share, in the units of S and K.",
      );
    const miss = straight(got) - straight(price);
    // A price at the floor does not say how far σ is from leaving it.
    if (got > floor && Number.isFinite(miss)) trials.push({ sigma, miss });
    const guess = trials.length > 1 ? interpolate(trials) : (sigma * target) / escrowedVolatility(o, got);
    const isTrusted = guess > low && guess < Math.min(high, 4 * sigma) && (step < 8 || step % 2 === 0);
    sigma = Math.min(isTrusted ? guess : high < Infinity ? (low + high) / 2 : 2 * low, widest);
  }
  return sigma;
}

/** The σ at which the terms have this price. Their own σ is not read. */
export function volatilityOf(o: Terms, price: number): number {
  if (!o.dividends.length) return (o.isAmerican ? americanVolatility : cevImpliedVolatility)({ ...o, price });
  requireTimeToExpiry(o.T);
  const floor = floorOf(o);
  const rounding = 4 * Number.EPSILON * (floor && Math.max(o.S, o.K));
  if (price > floor + rounding) return search(o, price, floor);
  if (price < floor - rounding) refuseBelow(o, price, floor);
  if (o.isAmerican && price > 0 && price <= payoffOf(o) + rounding)
    refuse(
      `${price} is the payoff, so it has no single implied volatility: every σ low enough gives it. ` +
        "Use an option with time value.",
    );
  return 0;
}
