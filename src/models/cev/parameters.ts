import type { cevMethods } from "./methods";
import { plain } from "../parameters";
import type { ChoiceParameter } from "../description";

export type CevMethod = keyof typeof cevMethods;

export const METHODS: Record<Exclude<CevMethod, "exact">, string> = {
  series: "Cox (1975): sums of gamma tails, for β below 2, up to 10,000 terms",
  schroder: "Schroder (1989): χ² tails by recursion; underflows at low σ²T or β near 2",
  sankaran: "χ² tails by Sankaran's (1963) normal approximation",
  "closed-form": "normal distributions alone, for β = 0, 4/3, 8/5, 12/7 …",
  interpolation: "Schroder's parabola through the closed forms, for β from 0 to 2",
  cox: "Cox's normal approximation, for β = 1",
  "hagan-woodward": "Hagan and Woodward (1999): Black-Scholes at an expanded volatility",
  "black-scholes": "ignores β, to show what the model changes",
};

export const beta = plain({
  name: "β",
  key: "beta",
  setting: "beta",
  aliases: ["beta"],
  meaning: "the power of the price in the variance, 2 for Black-Scholes",
  default: "1",
  example: "1",
  range: [-4, 4],
});

export const exponent = plain({
  name: "exponent",
  key: "exponent",
  meaning: "half of β: what QuantLib and SABR call β",
  example: "0.5",
  range: [-2, 2],
  optional: true,
  replaces: ["β"],
  derive: (o) => (o.beta = 2 * (o.exponent ?? NaN)),
});

/** Goes after `F` and `exponent`, since it needs the S and the β that they give. */
export const scale = plain({
  name: "δ",
  key: "scale",
  aliases: ["scale"],
  meaning: "the coefficient of the diffusion, σ·S^(1-β/2)",
  domain: "non-negative",
  example: "2",
  range: [0.5, 10],
  optional: true,
  replaces: ["σ", "match"],
  derive: (o) => (o.sigma = (o.scale ?? NaN) * o.S ** (o.beta / 2 - 1)),
});

export const match: ChoiceParameter = {
  kind: "choice",
  name: "match",
  key: "match",
  meaning: "what σ sets",
  optional: true,
  choices: {
    local: "the local volatility at today's spot (if left out)",
    variance: "the variance at expiry, to that of a lognormal with volatility σ",
    beckers: "the larger variance that Beckers' Table II was made with",
  },
};
