import type { Model } from "../description";
import { smileAt, smileField } from "../implied-volatility/smile";
import type { Inputs } from "../inputs";
import { F, K, premium, q, r, S, signed, T, type } from "../parameters";
import { bachelierDensity, bachelierGreeks, bachelierPrice, bachelierVolatility } from "./price";

const sigma = premium({
  name: "σ",
  key: "sigma",
  aliases: ["sigma", "vol"],
  meaning: "the normal volatility, in units of price",
  example: "20",
  range: [1, 60],
});

function smile(o: Inputs): number {
  const { S, K, T, r, q, sigma } = o;
  return smileAt(o, sigma === 0, (type) => bachelierPrice({ type, S, K, T, r, q, sigma }));
}

function span({ K, T, sigma }: Inputs): [number, number] {
  const width = 2.5 * sigma * Math.sqrt(T) || Math.abs(K) / 5 || 1;
  return [K - width, K + width];
}

export const bachelier: Model = {
  name: "bachelier",
  title: "Bachelier",
  summary: "The price of a European option on a forward that is normal, and may be negative.",
  source: "Bachelier (1900)",
  parameters: [signed(S), signed(K), T, r, q, sigma, type, signed(F)],
  gloss: () => ", with normal volatility",
  price: bachelierPrice,
  greeks: bachelierGreeks,
  fields: { iv: smileField(smile) },
  implied: {
    summary: "The normal volatility that a price implies, in units of price.",
    title: "Normal volatility",
    without: [sigma],
    solve: bachelierVolatility,
    examples: ["bachelier_iv(price=0.0758971271590515, F=100, K=100) ≈ 0.200000000000"],
  },
  density: {
    summary: "The normal density of the price at T.",
    at: bachelierDensity,
    examples: ["bachelier_pdf(at=-1, F=-1, σ=1) ≈ 0.398942"],
  },
  plot: { over: "S", label: "price", span },
  curves: { across: ["σ"] },
  examples: [
    "bachelier(F=100, K=100, T=1, r=5%, σ=0.2) ≈ 0.0758971271590515",
    "bachelier(F=-2, K=-2, r=0, σ=1, type=put) ≈ 0.398942",
  ],
};
