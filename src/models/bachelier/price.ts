// Bachelier (1900): the forward moves by σ·dW, with σ in units of price, and may pass zero.
import { DomainError } from "../../numerics/domain-error";
import { millsRatio, normalCdf, normalPdf, SQRT_TWO_PI } from "../../numerics/normal";
import { rounded } from "../../text/format";
import type { BlackScholesInputs, Contract, Quote } from "../contract";
import { finite, presentValue } from "../discounting";

/** F - K for a call, and K - F for a put. S - K is exact near the money, so the growth is added to it. */
function moneyness({ type, S, K, T, r, q }: Contract): number {
  return (type === "call" ? 1 : -1) * (S - K + S * Math.expm1((r - q) * T));
}

/** The time value over s·n(h), at h standard deviations from the money. */
const share = (h: number): number => 1 - h * millsRatio(h);

export function bachelierPrice(o: BlackScholesInputs): number {
  const [gap, s] = [moneyness(o), o.sigma * Math.sqrt(o.T)];
  const h = Math.abs(gap) / s;
  const timeValue = h < 39 ? s * normalPdf(h) * share(h) : 0;
  return finite(presentValue(Math.max(gap, 0) + timeValue, o.r, o.T), "price");
}

/** d, the distance into the money in standard deviations, with its limit where there is no volatility. */
function depth(o: BlackScholesInputs): number {
  const gap = moneyness(o);
  return gap && gap / (o.sigma * Math.sqrt(o.T));
}

/** n(d)·factor. The density vanishes faster than any factor grows. */
const timesDensity = (o: BlackScholesInputs, factor: number): number =>
  normalPdf(depth(o)) && normalPdf(depth(o)) * factor;

export const bachelierDensity = (o: BlackScholesInputs): number =>
  timesDensity(o, 1 / (o.sigma * Math.sqrt(o.T)));

const delta = (o: BlackScholesInputs): number =>
  presentValue((o.type === "call" ? 1 : -1) * normalCdf(depth(o)), o.q, o.T);

export const bachelierGreeks = {
  delta,
  gamma: (o: BlackScholesInputs): number => presentValue(bachelierDensity(o), 2 * o.q - o.r, o.T),
  vega: (o: BlackScholesInputs): number => presentValue(timesDensity(o, Math.sqrt(o.T)), o.r, o.T),
  theta(this: void, o: BlackScholesInputs): number {
    const decay = o.sigma && presentValue(timesDensity(o, o.sigma / (2 * Math.sqrt(o.T))), o.r, o.T);
    return o.r * bachelierPrice(o) - (o.r - o.q) * o.S * delta(o) - decay;
  },
  rho: (o: BlackScholesInputs): number => o.T * (o.S * delta(o) - bachelierPrice(o)),
};

/** Newton's steps in ln s on the logarithm of the time value, which is concave there: they cannot stray. */
function deviationFor(distance: number, timeValue: number): number {
  const logRatio = Math.log(distance) - Math.log(timeValue);
  let s = logRatio > 2 ? distance / Math.sqrt(2 * logRatio - 2) : SQRT_TWO_PI * (timeValue + distance / 2);
  for (let step = 1, turns = 0; Math.abs(step) > 1e-9 && turns < 50; turns++) {
    const h = distance / s;
    const ratio = (s * share(h)) / SQRT_TWO_PI;
    const excess = Number.isFinite(ratio / timeValue)
      ? Math.log(ratio / timeValue)
      : Math.log(ratio) - Math.log(timeValue);
    step = (0.5 * h * h - excess) * share(h);
    s += s * Math.expm1(step);
  }
  return s;
}

export function bachelierVolatility(quote: Quote): number {
  const { T, r, price } = quote;
  if (T === 0)
    throw new DomainError("no-solution", "At expiry a price implies no volatility. Give T above 0.", "T");
  const gap = finite(moneyness(quote), "forward");
  const intrinsic = finite(presentValue(Math.max(gap, 0), r, T), "intrinsic value");
  const rounding = 4 * Number.EPSILON * intrinsic;
  if (price < intrinsic - rounding)
    throw new DomainError(
      "no-solution",
      `The price is below the option's intrinsic value, ${rounded(intrinsic, 10)}. Check the price and the type.`,
      "price",
    );
  const timeValue = presentValue(price - intrinsic, -r, T);
  return timeValue > 0 ? finite(deviationFor(Math.abs(gap), timeValue) / Math.sqrt(T), "volatility") : 0;
}
