import { DomainError } from "../../numerics/domain-error";
import { normalPdf } from "../../numerics/normal";
import { blackScholesKernel, vegaKernel } from "../batch/black-scholes";
import type { BlackScholesInputs } from "../contract";
import type { Model } from "../description";
import { logMoneyness } from "../discounting";
import { exerciseFields, withExercise } from "../early-exercise";
import { exerciseMethods } from "../early-exercise/methods";
import { dividends, exercise, steps } from "../early-exercise/parameters";
import { isPlain, priceOf, termsOf } from "../early-exercise/terms";
import { type Fitting, logSigma, priceMisses, pricerOf, search } from "../fitting";
import { aroundStrike, F, K, q, r, S, sigma, T, type } from "../parameters";
import { blackScholesCharm, blackScholesGreeks } from "./greeks";
import { blackScholes } from "./price";

export interface BsParameters {
  sigma: number;
}

export const bsFit: Fitting<BsParameters> = {
  fewest: 1,
  pricer: (terms, { sigma }) => pricerOf(terms, { sigma, beta: 2 }, blackScholes, blackScholesKernel),
  search: (smiles, { sigma, tick }) =>
    search(smiles, [logSigma(sigma)], ([log]) => ({ sigma: Math.exp(log) }), priceMisses(bsFit.pricer, tick)),
};

function density(o: BlackScholesInputs): number {
  const s = o.sigma * Math.sqrt(o.T);
  if (s === 0)
    throw new DomainError("out-of-domain", "A certain price has no density. Give T and σ above 0.");
  return normalPdf(logMoneyness(o) / s - s / 2) / (s * o.K);
}

export const bs: Model = {
  name: "bs",
  title: "Black-Scholes",
  summary: "The Black-Scholes price of a European or an American option.",
  source:
    "Black and Scholes (1973); Merton (1973); with F, Black (1976); if American, Andersen, Lake and Offengenden (2016)",
  parameters: [S, K, T, r, q, sigma, type, F],
  alternatives: [exercise, dividends, steps],
  gloss: (o) => (o.F === undefined ? "" : " on a forward"),
  price: (o) => (isPlain(o) ? blackScholes(o) : priceOf(termsOf(o))),
  kernels: { price: blackScholesKernel, vega: vegaKernel },
  greeks: withExercise(blackScholesGreeks, termsOf),
  charm: blackScholesCharm,
  fields: exerciseFields(termsOf),
  methods: {
    table: exerciseMethods,
    source: "Haug (2007)",
    examples: [
      "bs_error(method=bjerksund-stensland-1993, S=42, K=40, T=9m, r=4%, q=8%, σ=35%, exercise=american).estimate ≈ 5.2704",
    ],
  },
  density: {
    summary: "The lognormal density of the price at T.",
    at: density,
    examples: ["bs_pdf(at=100, S=100) ≈ 0.019724"],
  },
  plot: { over: "S", label: "price", span: aroundStrike },
  curves: { across: ["σ"] },
  fit: bsFit,
  examples: [
    "bs(S=100, K=100) ≈ 10.4506",
    "bs(S=36, K=40, r=-1.2%, type=put) ≈ 5.79508",
    "bs(S=292.75, K=200, T=316d, r=1.6%, q=1.8%, σ=26.39%, type=put, exercise=american) ≈ 1.541",
    'bs(S=2900, K=2800, T=28d, r=0, σ=20%, exercise=american, dividends="40@27d") ≈ 124.3',
  ],
};
