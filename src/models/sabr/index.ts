import type { Model } from "../description";
import { smileField } from "../implied-volatility/smile";
import type { Inputs } from "../inputs";
import { correlation, F, K, level, lognormalSpan, plain, q, r, S, signed, T, type } from "../parameters";
import { sabrDensity, sabrGreeks } from "./differences";
import { type SabrInputs, sabrPrice, sabrVolatility } from "./expansion";
import { sabrFit } from "./fit";

type O = Inputs & SabrInputs;

const own = [
  plain({
    name: "alpha",
    key: "alpha",
    aliases: ["α"],
    meaning: "today's volatility, per F^exponent",
    domain: "positive",
    example: "0.2",
    range: [0.01, 1],
  }),
  plain({
    name: "exponent",
    key: "exponent",
    meaning: "SABR's β, the power of the forward in the diffusion",
    domain: { holds: (value) => value >= 0 && value <= 1, text: "from 0 to 1" },
    default: "1",
    example: "0.5",
    range: [0, 1],
  }),
  correlation({
    name: "rho",
    key: "rho",
    aliases: ["ρ"],
    meaning: "the correlation of the forward and its volatility",
    default: "0",
    example: "-0.3",
    range: [-0.99, 0.99],
  }),
  plain({
    name: "nu",
    key: "nu",
    aliases: ["ν", "volvol"],
    meaning: "the volatility of the volatility",
    domain: "non-negative",
    example: "0.4",
    range: [0, 2],
  }),
];

const shift = level({
  name: "shift",
  key: "shift",
  meaning: "what is added to the forward and the strike",
  domain: "real",
  default: "0",
  example: "0.02",
  range: [0, 0.05],
});

const NOT_BETA = {
  reason:
    "In VolLens β is CEV's power of the price in the variance, which is twice SABR's β. SABR's is called exponent.",
  meant: "exponent",
};

function warning(compute: (o: O) => number): (o: O) => number {
  return (o) => {
    const value = compute(o);
    if (o.T > 0 && sabrVolatility(o) > 0 && sabrDensity(o) < 0)
      o.warn(
        "negative-density",
        "Hagan's expansion has a negative density at this strike, so its prices there allow an arbitrage.",
      );
    return value;
  };
}

function span(o: O): [number, number] {
  const forward = o.S + o.shift;
  const [low, high] = lognormalSpan(forward, { T: o.T, sigma: o.alpha * forward ** (o.exponent - 1) });
  return [low - o.shift, high - o.shift];
}

export const sabr: Model<O> = {
  name: "sabr",
  title: "SABR",
  summary:
    "The price of a European option under SABR, by Hagan's expansion. Its Greeks hold alpha, and vega is per 1.00 of alpha.",
  source: "Hagan, Kumar, Lesniewski and Woodward (2002)",
  parameters: [signed(S), signed(K), T, r, q, ...own, type, shift, signed(F)],
  refuses: { beta: NOT_BETA, β: NOT_BETA },
  gloss: () => ", by Hagan's expansion",
  price: warning(sabrPrice),
  greeks: sabrGreeks,
  fields: {
    iv: smileField(warning(sabrVolatility), "Black's volatility, for the forward and the strike plus shift"),
  },
  density: {
    summary: "The density of the forward at T that Hagan's expansion implies. It can be negative.",
    at: warning(sabrDensity),
    examples: ["sabr_pdf(at=100, F=100, alpha=0.2, nu=0) ≈ 0.0198476"],
  },
  plot: { over: "K", field: "iv", label: "implied volatility", span },
  curves: { across: own.map(({ name }) => name) },
  fit: sabrFit,
  examples: ["sabr(F=0.039, K=0.03, T=1, alpha=0.3, exponent=0.6, nu=0.02, rho=0.01).iv ≈ 1.16725837321531"],
};
