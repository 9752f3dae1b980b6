import { DomainError } from "../../numerics/domain-error";
import { normalCdf, normalPdf } from "../../numerics/normal";
import type { BlackScholesInputs } from "../contract";
import { finite, logMoneyness, presentValue } from "../discounting";

interface Terms {
  /** 1 for a call, -1 for a put. */
  sign: number;
  s: number;
  d1: number;
  d2: number;
}

type Greek = (o: BlackScholesInputs) => number;

function greek(name: string, formula: (o: BlackScholesInputs, terms: Terms) => number): Greek {
  return (o) => {
    const L = logMoneyness(o);
    const s = o.sigma * Math.sqrt(o.T);
    const h = L === 0 ? 0 : L / s;
    const value = formula(o, { sign: o.type === "call" ? 1 : -1, s, d1: h + s / 2, d2: h - s / 2 });
    if (s === 0 && L === 0 && !Number.isFinite(value)) {
      const message = `At the money, ${name} is infinite when σ√T is 0. Give T and σ above 0, or another strike.`;
      throw new DomainError("out-of-range", message, o.T === 0 ? "T" : "sigma");
    }
    return finite(value, name) + 0; // adding 0 turns -0 into 0
  };
}

/** e^(-qT)·n(d1)·factor. The density vanishes faster than any factor grows, so it decides 0·∞. */
function timesDensity({ q, T }: BlackScholesInputs, d1: number, factor: number): number {
  const density = normalPdf(d1);
  return density === 0 ? 0 : presentValue(density, q, T) * factor;
}

const delta = ({ q, T }: BlackScholesInputs, { sign, d1 }: Terms): number =>
  sign * presentValue(normalCdf(sign * d1), q, T);

const dualDelta = ({ r, T }: BlackScholesInputs, { sign, d2 }: Terms): number =>
  -sign * presentValue(normalCdf(sign * d2), r, T);

/** Vega, rho, vanna and volga are per 1.00, theta per year. At σ√T = 0 each is its limit from above. */
export const blackScholesGreeks = {
  delta: greek("delta", delta),
  gamma: greek("gamma", (o, { s, d1 }) => timesDensity(o, d1, 1 / (o.S * s))),
  vega: greek("vega", (o, { d1 }) => timesDensity(o, d1, o.S * Math.sqrt(o.T))),
  theta: greek("theta", (o, terms) => {
    const decay = o.sigma === 0 ? 0 : timesDensity(o, terms.d1, (o.S * o.sigma) / (2 * Math.sqrt(o.T)));
    return o.q * o.S * delta(o, terms) + o.r * o.K * dualDelta(o, terms) - decay;
  }),
  rho: greek("rho", (o, terms) => -o.T * o.K * dualDelta(o, terms)),
  // At the money d2/s is -½ for every s, so also in the limit.
  vanna: greek("vanna", (o, { s, d1, d2 }) =>
    timesDensity(o, d1, Math.sqrt(o.T) * (s === 0 ? 0.5 : -d2 / s)),
  ),
  volga: greek("volga", (o, { s, d1, d2 }) => (s === 0 ? 0 : timesDensity(o, d1, (o.S * o.T * d1 * d2) / s))),
  dual_delta: greek("dual delta", dualDelta),
};

/** The change in delta per year that passes. */
export const blackScholesCharm = greek("charm", (o, terms) => {
  const drift = o.r === o.q ? 0 : (o.r - o.q) / terms.s;
  return o.q * delta(o, terms) + timesDensity(o, terms.d1, terms.d2 / (2 * o.T) - drift);
});
