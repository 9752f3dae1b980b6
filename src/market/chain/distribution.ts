// Breeden and Litzenberger (1978): a smile's prices give the distribution of the price at expiry.
import { normalCdf, normalPdf } from "../../numerics/normal";
import { evenlySpaced } from "../../models/order";
import type { Pricer } from "../../models/fitting";
import type { Distribution, ExpiryDetail, ExpiryReport, Fits, Terms } from "./report";
import { outOfTheMoney } from "./european";
import { splineFit } from "./spline";

/** The step of the differences in strike, as a share of K·σ√T. */
const STEP = 1e-3;
/** A wing that rises far beyond the quotes would rule the variance, so the integral stops this many σ√T out. */
const REACH = 20;
const SIMPSON_STEPS = 60;

/** σ√T at the money, kept where the strikes some tens of widths away are still doubles. */
const widthOf = (atmVol: number, T: number): number => Math.min(atmVol * Math.sqrt(T), 5);

/** Var = 2·∫ (the price out of the money)/D dK (Carr and Madan), by Simpson's rule in asinh(k/width). */
function deviationOf(terms: Terms, pricer: Pricer, width: number): number {
  const h = Math.asinh(REACH) / SIMPSON_STEPS;
  let sum = 0;
  for (let i = -SIMPSON_STEPS; i <= SIMPSON_STEPS; i++) {
    const strike = terms.forward * Math.exp(width * Math.sinh(i * h));
    const weight = Math.abs(i) === SIMPSON_STEPS ? 1 : i % 2 ? 4 : 2;
    sum += weight * pricer(outOfTheMoney(terms, strike), strike) * strike * Math.cosh(i * h);
  }
  return Math.sqrt((2 * sum * width * h) / 3 / terms.discount);
}

/** The chance below `price` and the density there. */
function impliedAt(terms: Terms, pricer: Pricer, width: number, price: number): [number, number] {
  const [type, h] = [outOfTheMoney(terms, price), STEP * width * price];
  const [down, middle, up] = [-h, 0, h].map((step) => pricer(type, price + step) / terms.discount);
  const below = (up - down) / (2 * h) + (type === "call" ? 1 : 0);
  return [Math.min(Math.max(below, 0), 1), Math.max((up - 2 * middle + down) / (h * h), 0)];
}

function lognormalAt(mean: number, deviation: number, price: number): [number, number] {
  const s = Math.sqrt(Math.log1p((deviation / mean) ** 2));
  const z = Math.log(price / mean) / s + s / 2;
  return [normalCdf(z), normalPdf(z) / (s * price)];
}

export function impliedDistribution(terms: Terms, atmVol: number, fits: Fits): Distribution {
  const [pricer, width] = [splineFit.pricer(terms, fits.spline), widthOf(atmVol, terms.T)];
  const deviation = deviationOf(terms, pricer, width);
  const below = evenlySpaced(-3, 3, 7).map((n) => {
    const price = terms.forward * Math.exp(n * width);
    const [[implied], [lognormal]] = [
      impliedAt(terms, pricer, width, price),
      lognormalAt(terms.forward, deviation, price),
    ];
    return { price, implied, lognormal };
  });
  return { model: "spline", deviation, below };
}

export function densityCurves(expiry: ExpiryReport, points: number): ExpiryDetail["density"] {
  const { forward, fits, atmVol, T, distribution } = expiry;
  const [pricer, width] = [splineFit.pricer(expiry, fits.spline), widthOf(atmVol, T)];
  const prices = evenlySpaced(-5, 3.5, points).map((n) => forward * Math.exp(n * width));
  return {
    prices,
    implied: prices.map((price) => impliedAt(expiry, pricer, width, price)[1]),
    lognormal: prices.map((price) => lognormalAt(forward, distribution.deviation, price)[1]),
  };
}
