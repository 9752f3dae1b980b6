import { DomainError } from "../../numerics/domain-error";
import { blackScholes } from "../black-scholes/price";
import type { Contract } from "../contract";
import type { Model } from "../description";
import { logMoneyness } from "../discounting";
import { type Fitting, smilePricer } from "../fitting";
import { smileField } from "../implied-volatility/smile";
import type { Inputs } from "../inputs";
import { correlation, F, K, lognormalSpan, plain, q, r, S, T, type } from "../parameters";
import { searchSurfaceSvi, searchSvi } from "./search";
import { type SurfaceSviParameters, type SviParameters, sviSlice, sviVariance } from "./variance";

function volatility(o: Contract & SviParameters): number {
  if (o.T === 0)
    throw new DomainError("out-of-domain", "SVI gives the variance up to an expiry. Give T above 0.", "T");
  return Math.sqrt(sviVariance(o, -logMoneyness(o)) / o.T);
}

const fit: Fitting<SviParameters, SurfaceSviParameters> = {
  fewest: 6,
  pricer: (terms, values) => smilePricer(terms, (k) => Math.sqrt(sviVariance(values, k) / terms.T)),
  search: searchSvi,
  surface: { search: searchSurfaceSvi, at: (whole, T, atmVol) => sviSlice(whole, atmVol * atmVol * T) },
  // The volatility at each K/F stays as time shrinks.
  carried: (values, _, left) => ({ ...values, a: values.a * left, b: values.b * left }),
};

const own = [
  plain({
    name: "a",
    key: "a",
    meaning: "the level of the total variance",
    example: "0.02",
    range: [-0.05, 0.2],
  }),
  plain({
    name: "b",
    key: "b",
    meaning: "the wings' mean slope",
    domain: "non-negative",
    example: "0.1",
    range: [0, 1],
  }),
  correlation({
    name: "rho",
    key: "rho",
    aliases: ["ρ"],
    meaning: "the wings' lean",
    example: "-0.5",
    range: [-0.99, 0.99],
  }),
  plain({
    name: "m",
    key: "m",
    meaning: "the ln(K/F) at which the wings meet",
    example: "0",
    range: [-0.5, 0.5],
  }),
  // Gatheral's σ, and `s` in a chain's report. As a name, s would be the spot.
  plain({
    name: "bend",
    key: "s",
    meaning: "the width of the bend between the wings",
    domain: "non-negative",
    example: "0.2",
    range: [0.01, 1],
  }),
];

export const svi: Model<Inputs & SviParameters> = {
  name: "svi",
  title: "SVI",
  summary: "The Black-Scholes price at the volatility of Gatheral's raw SVI smile.",
  source: "Gatheral (2004)",
  parameters: [S, K, T, r, q, ...own, type, F],
  price: (o) => blackScholes({ type: o.type, S: o.S, K: o.K, T: o.T, r: o.r, q: o.q, sigma: volatility(o) }),
  fields: { iv: smileField(volatility) },
  plot: {
    over: "K",
    field: "iv",
    label: "implied volatility",
    span: (o) => lognormalSpan(o.S, { T: 1, sigma: Math.sqrt(sviVariance(o, 0)) }),
  },
  curves: { across: own.map(({ name }) => name) },
  fit,
  examples: ["svi(F=100, K=100, a=0.02, b=0.1, rho=-0.5, m=0, bend=0.2).iv ≈ 20.0000%"],
};
