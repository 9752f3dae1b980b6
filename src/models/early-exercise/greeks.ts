// Delta and gamma come with the price. The rest are differences of prices at one spot, so δ is held.
import { blackScholesGreeks } from "../black-scholes/greeks";
import type { GreekName } from "../description";
import { priceOf, type Terms, valuationOf } from "./terms";

/** As a share of the scale on which the price bends: wide enough that the solvers' own error stays small. */
const STEP = 0.005;
/** Below this σ, a step in proportion to it would measure only rounding. */
const LEAST_SIGMA = 1e-3;

const slope = (f: (shift: number) => number, step: number): number => (f(step) - f(-step)) / (2 * step);

function slopeInSigma(o: Terms, of: (o: Terms) => number): number {
  const step = STEP * Math.max(o.sigma, LEAST_SIGMA);
  const [low, high] = [Math.max(o.sigma - step, 0), o.sigma + step];
  return (of({ ...o, sigma: high }) - of({ ...o, sigma: low })) / (high - low);
}

/** The width of the distribution of ln S, within what a step can use. */
const spread = ({ sigma, T }: Terms): number => Math.min(Math.max(sigma * Math.sqrt(T), LEAST_SIGMA), 1);

/** As time passes, the dividends come nearer too. */
function theta(o: Terms): number {
  if (o.T === 0) return Math.min(blackScholesGreeks.theta(o), 0);
  const later = (passed: number): number => {
    const dividends = o.dividends.map(({ amount, time }) => ({ amount, time: time - passed }));
    return priceOf({ ...o, T: o.T - passed, dividends });
  };
  const first = o.dividends.at(0)?.time ?? o.T;
  return slope(later, Math.min(STEP * o.T, 10 * STEP * first));
}

/** A forward's yield is the rate, and moves with it. */
function rho(o: Terms, isForward: boolean): number {
  const step = (0.1 * STEP * spread(o)) / Math.max(o.T, 1);
  return slope((shift) => priceOf({ ...o, r: o.r + shift, q: isForward ? o.q + shift : o.q }), step);
}

const delta = (o: Terms): number => valuationOf(o).delta;
const vega = (o: Terms): number => slopeInSigma(o, priceOf);

export const greeksOfTerms = {
  delta,
  gamma: (o) => valuationOf(o).gamma,
  vega,
  theta,
  rho,
  vanna: (o) => slopeInSigma(o, delta),
  volga: (o) => slopeInSigma(o, vega),
  dual_delta: (o) => slope((shift) => priceOf({ ...o, K: o.K + shift }), STEP * spread(o) * o.K),
} satisfies Record<GreekName, (o: Terms, isForward: boolean) => number>;
