import { impliedVolatilityKernel } from "../models/batch/implied-volatility";
import { blackScholesGreeks } from "../models/black-scholes/price";
import type { BlackScholesInputs } from "../models/contract";
import { kindOf, requirePlain } from "../models/early-exercise";
import { greeksOfTerms } from "../models/early-exercise/greeks";
import { volatilityOf } from "../models/early-exercise/implied";
import { dividends, exercise } from "../models/early-exercise/parameters";
import { isAmerican, isPlain, termsOf } from "../models/early-exercise/terms";
import { impliedVolatility } from "../models/implied-volatility/exact";
import { ivMethods } from "../models/implied-volatility/methods";
import { approximationFields, method, withMethod } from "./approximations";
import type { Inputs } from "../models/inputs";
import { aroundPrice, F, K, plain, premium, price, q, r, S, T, type, volatility } from "../models/parameters";
import type { FunctionSpec } from "./spec";
import type { Parameter } from "../models/description";

export type IvMethod = keyof typeof ivMethods;

export const METHODS: Record<IvMethod, string> = {
  exact: "the volatility that reproduces the price",
  newton: "Newton's iteration on vega, from Manaster and Koehler's start",
  "brenner-subrahmanyam": "Brenner and Subrahmanyam (1988): linear, for at-the-money options",
  "atm-exact": "the closed form that is exact at the money",
  bharadia: "Bharadia, Christofides and Salkin (1996): linear, near the money",
  "corrado-miller": "Corrado and Miller (1996): a tuned quadratic",
  "corrado-miller-quadratic": "Corrado and Miller's quadratic before tuning",
  ang: "Ang et al. (2013): a quadratic from a longer expansion",
  li: "Li (2005): a cubic near the money, a quadratic away from it",
  "stefanica-radoicic": "Stefanica and Radoičić (2017): the inverse under Pólya's normal",
  "chambers-nawalkha": "Chambers and Nawalkha (2001): one second-order step from a start",
  chance: "Chance (1996): second order in volatility and strike, from the at-the-money call",
};

export const NEED_A_START = ["chambers-nawalkha", "chance"];
export const TAKE_A_START = ["newton", ...NEED_A_START];

export const options: Parameter[] = [
  volatility({
    name: "σ0",
    key: "sigma0",
    aliases: ["sigma0"],
    meaning: "the starting volatility",
    domain: "positive",
    example: "35%",
    range: [0.05, 1],
    optional: true,
    methods: TAKE_A_START,
  }),
  premium({
    name: "atm",
    key: "atm",
    meaning: "the price of the at-the-money call, which gives the start",
    domain: "positive",
    example: "13.21",
    range: [1, 40],
    optional: true,
    replaces: ["σ0"],
    methods: TAKE_A_START,
  }),
  plain({
    name: "alpha",
    key: "alpha",
    aliases: ["α"],
    meaning: "Corrado and Miller's tuning constant (2 if left out)",
    example: "2",
    range: [0, 4],
    optional: true,
    methods: ["corrado-miller"],
  }),
  plain({
    name: "steps",
    key: "steps",
    meaning: "the number of steps after which to stop",
    domain: "count",
    example: "2",
    range: [0, 10],
    optional: true,
    methods: ["newton"],
  }),
  {
    kind: "flag",
    name: "as_printed",
    key: "asPrinted",
    meaning: "whether to repeat the slip that the paper's table was made with",
    optional: true,
    methods: ["chance", "corrado-miller"],
  },
];

const exact = (o: Inputs): number =>
  isPlain(o) ? impliedVolatility(o, o.refuse) : volatilityOf(termsOf(o), o.price);

function estimate(o: Inputs): number {
  if (o.method === "exact") return exact(o);
  requirePlain(o, "This method");
  return ivMethods[o.method as IvMethod](o, o);
}

function at({ type, S, K, T, r, q }: Inputs, sigma: number): BlackScholesInputs {
  return { type, S, K, T, r, q, sigma };
}

export const iv: FunctionSpec = {
  name: "iv",
  summary: "The Black-Scholes volatility that a price implies.",
  source: "Jäckel (2015); Chambers and Nawalkha (2001)",
  parameters: [price, S, K, T, r, q, type, method(METHODS), ...options, F, exercise, dividends],
  title: (o) => withMethod(`Implied volatility of ${isAmerican(o) ? "an" : "a"} ${kindOf(o)}`, o),
  value: estimate,
  kernel: (o, field) => (o.method === "exact" && !field ? impliedVolatilityKernel : undefined),
  measure: "percent",
  fields: {
    vega: {
      meaning: "the vega at that volatility",
      compute: (o) =>
        isPlain(o)
          ? blackScholesGreeks.vega(at(o, estimate(o)))
          : greeksOfTerms.vega(termsOf(o, estimate(o))),
    },
    ...approximationFields(estimate, exact),
  },
  plot: { over: "price", label: "volatility", span: aroundPrice },
  examples: [
    "iv(price=11.73, S=85.37, K=75, T=0.6767, r=4.3%, q=4%) ≈ 19.7389%",
    "iv(price=31.9521, S=95.12, K=70, method=chambers-nawalkha, atm=13.21) ≈ 0.4095",
    "iv(price=1.54098, S=292.75, K=200, T=316d, r=1.6%, q=1.8%, type=put, exercise=american) ≈ 26.39%",
  ],
};
