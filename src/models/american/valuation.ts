// An American option without cash dividends: the European one plus the premium for early exercise.
import { cevGreeks } from "../cev/greeks";
import { cevPrice } from "../cev/price";
import type { CevInputs, Valuation } from "../contract";
import { finite, logRatio } from "../discounting";
import { premium } from "./premium";
import { exerciseRegion, levelAt } from "./region";
import { unitPut } from "./unit-put";

/** Below this σ√T the spot's path is certain, to the accuracy of the premium. */
const CERTAIN = 1e-9;

const signOf = ({ type }: CevInputs): number => (type === "call" ? 1 : -1);

export const payoffOf = (o: CevInputs): number => Math.max(signOf(o) * (o.S - o.K), 0);

function european(o: CevInputs, withGreeks: boolean): Valuation {
  const price = Math.max(cevPrice(o), payoffOf(o));
  return withGreeks
    ? { price, delta: cevGreeks.delta(o), gamma: cevGreeks.gamma(o) }
    : { price, delta: 0, gamma: 0 };
}

/** Outside the region, a certain path is best exercised when the yield and the interest balance, or at T. */
function certain(o: CevInputs, withGreeks: boolean): Valuation {
  const { S, K, T, r, q } = o;
  const balance = Math.log((r * K) / (q * S)) / (r - q);
  const early = { ...o, T: balance };
  if (!(balance > 0 && balance < T && cevPrice(early) > cevPrice(o))) return european(o, withGreeks);
  const { price, delta } = european(early, withGreeks);
  return { price, delta, gamma: (delta * q) / (S * (r - q)) };
}

function uncertain(o: CevInputs, withGreeks: boolean, extra: (order: 0 | 1 | 2) => number): Valuation {
  const { type, S, K } = o;
  const unit = type === "call" ? S : K;
  const share = Math.max(extra(0), 0);
  const price = finite(Math.max(cevPrice(o) + unit * share, payoffOf(o)), "price");
  if (!withGreeks) return { price, delta: 0, gamma: 0 };
  const delta = cevGreeks.delta(o) + (type === "call" ? share - extra(1) : (extra(1) * K) / S);
  const gamma = cevGreeks.gamma(o) + (extra(2) * (unit / S)) / S;
  return { price, delta: finite(delta, "delta"), gamma: finite(gamma, "gamma") };
}

/** Without `withGreeks`, delta and gamma mean nothing, and cost nothing. */
export function solveAmerican(o: CevInputs, withGreeks: boolean): Valuation {
  const put = unitPut(o);
  const isCertain = o.sigma * Math.sqrt(o.T) < CERTAIN;
  // No premium exceeds the interest at stake, and one that a double cannot show has no boundary that it can find.
  const isNegligible = !isCertain && Math.max(put.r, -put.q) * o.T < Number.EPSILON;
  if ((put.r <= 0 && put.q >= put.r) || isNegligible) return european(o, withGreeks);

  const sign = signOf(o);
  const logSpot = sign * logRatio(o.K, o.S);
  const region = exerciseRegion(put);
  const levels = o.T < region.closing ? region.edges.map((edge) => levelAt(region, edge, o.T)) : [];
  const [near = -Infinity, far = -Infinity] = levels;
  let valuation: Valuation;
  if (logSpot <= near && logSpot >= far) valuation = { price: payoffOf(o), delta: sign, gamma: 0 };
  else if (isCertain) valuation = certain(o, withGreeks);
  else valuation = uncertain(o, withGreeks, (order) => premium(put, region, logSpot, order));

  const boundary = o.K * Math.exp(-sign * near);
  const farBoundary = o.K * Math.exp(-sign * far);
  if (boundary > 0 && boundary < Infinity) valuation.boundary = boundary;
  if (farBoundary > 0 && farBoundary < Infinity) valuation.farBoundary = farBoundary;
  // The price leaves the payoff no faster than delta allows. Otherwise it would jump there by the method's error.
  const distance = Math.min(
    Math.abs(o.S - (valuation.boundary ?? Infinity)),
    Math.abs(o.S - (valuation.farBoundary ?? Infinity)),
  );
  const most = payoffOf(o) + distance * Math.exp(Math.max(-o.q * o.T, 0));
  if (valuation.price > most) valuation.price = most;
  return valuation;
}

export const americanPrice = (o: CevInputs): number => solveAmerican(o, false).price;

export const americanValuation = (o: CevInputs): Valuation => solveAmerican(o, true);
