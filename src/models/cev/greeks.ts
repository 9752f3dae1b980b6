// The price is S'·(a tail) - K'·(a tail). Its derivatives in S' and K' at fixed x are those tails, and
// whatever else moves acts through x, in which the derivative is -W/x (see `logVarianceSensitivity`).
import { blackScholesGreeks } from "../black-scholes/price";
import type { CevInputs, Greeks } from "../contract";
import { finite, presentValue } from "../discounting";
import { logVarianceSensitivity, tailAtX, tailAtY } from "./tails";
import { drift, driftFactor, isLognormal, logX, reduce, type Reduced } from "./variables";

type Formula = (o: CevInputs, reduced: Reduced) => number;

function greek(name: keyof Greeks, formula: Formula): (o: CevInputs) => number {
  return (o) => {
    const reduced = reduce(o);
    if (isLognormal(o, reduced)) return blackScholesGreeks[name](o);
    return finite(formula(o, reduced), name) + 0; // adding 0 turns -0 into 0
  };
}

/** The tail beside S' in the price, of the given order, with its sign. */
function assetTail(o: CevInputs, reduced: Reduced, order: number): number {
  const tail = o.beta < 2 ? tailAtY : tailAtX;
  return o.type === "call" ? tail(o, reduced, order, true) : -tail(o, reduced, order, false);
}

const assetLeg: Formula = (o, reduced) =>
  presentValue(o.S, o.q, o.T) * assetTail(o, reduced, o.beta < 2 ? reduced.mu + 1 : reduced.mu);

const cashLeg: Formula = (o, reduced) => {
  const call = o.type === "call";
  const { mu } = reduced;
  const tail = o.beta < 2 ? tailAtX(o, reduced, mu, !call) : tailAtY(o, reduced, mu + 1, !call);
  return presentValue(call ? o.K : -o.K, o.r, o.T) * tail;
};

const varianceSensitivity: Formula = (o, reduced) => Math.exp(logVarianceSensitivity(o, reduced));

/** d ln driftFactor(γ)/dγ = 1/γ - 1/(e^γ - 1), by Bernoulli's series where that cancels. */
function driftSlope(gamma: number): number {
  if (Math.abs(gamma) > 0.1) return 1 / gamma - 1 / Math.expm1(gamma);
  const square = gamma * gamma;
  return 1 / 2 - gamma * (1 / 12 - square * (1 / 720 - square * (1 / 30240 - square / 1209600)));
}

/** δ, not σ, stays fixed as S moves. Vega and rho are per 1.00, theta per year. */
export const cevGreeks = {
  // The move in x adds -εW/S, which is exactly one step in the tail's order.
  delta: greek("delta", (o, reduced) =>
    presentValue(assetTail(o, reduced, o.beta < 2 ? reduced.mu : reduced.mu + 1), o.q, o.T),
  ),
  // W·ε²·x/S², from the pricing equation.
  gamma: greek("gamma", (o, reduced) =>
    Math.exp(logVarianceSensitivity(o, reduced) + logX(o) - 2 * (Math.log(reduced.mu) + Math.log(o.S))),
  ),
  vega: greek("vega", (o, reduced) => (2 * varianceSensitivity(o, reduced)) / o.sigma),
  theta: greek("theta", (o, reduced) => {
    const decay = (varianceSensitivity(o, reduced) * driftFactor(-drift(o))) / o.T;
    return o.q * assetLeg(o, reduced) - o.r * cashLeg(o, reduced) - decay;
  }),
  rho: greek("rho", (o, reduced) => {
    const throughX = varianceSensitivity(o, reduced) * (2 - o.beta) * driftSlope(drift(o));
    return o.T * (cashLeg(o, reduced) - throughX);
  }),
};
