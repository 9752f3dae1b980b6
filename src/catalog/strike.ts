import type { ChoiceParameter } from "../models/description";
import type { Inputs } from "../models/inputs";
import { F, plain, q, r, S, sigma, T, type } from "../models/parameters";
import { DomainError } from "../numerics/domain-error";
import { normalQuantile } from "../numerics/normal";
import { formatNumber } from "../text/format";
import type { FunctionSpec } from "./spec";

const delta = plain({
  name: "delta",
  key: "x",
  aliases: ["Δ"],
  meaning: "the option's delta, with or without a put's minus sign",
  domain: { holds: (value) => value !== 0, text: "other than 0" },
  example: "0.25",
  range: [0.02, 0.98],
});

const BY_SIGN: string = "by-sign";

const side: ChoiceParameter = {
  ...type,
  setting: undefined,
  default: BY_SIGN,
  choices: { [BY_SIGN]: "a put if delta is negative, and otherwise a call", ...type.choices },
};

const typeOf = (o: Inputs): string => (o.type !== BY_SIGN ? o.type : o.x < 0 ? "put" : "call");

/** Solves |Δ| = e^(-qT)·N(±d1) for the strike. */
function strikeAt(o: Inputs): number {
  if (o.type === "call" && o.x < 0)
    throw new DomainError("no-solution", "A call's delta is above 0. Write type=put, or drop the sign.", "x");
  const s = o.sigma * Math.sqrt(o.T);
  if (s === 0) {
    const message = "When σ√T is 0, delta jumps at the forward and fixes no strike. Give T and σ above 0.";
    throw new DomainError("no-solution", message, o.T === 0 ? "T" : "sigma");
  }
  const [size, most] = [Math.abs(o.x), Math.exp(-o.q * o.T)];
  if (size >= most) {
    const remedy = size > 1 && size < 100 ? `Did you mean ${formatNumber(o.x)}%?` : "Use a smaller one.";
    const message = `No strike has this delta: its size stays below ${formatNumber(most)}. ${remedy}`;
    throw new DomainError("no-solution", message, "x");
  }
  const d1 = (typeOf(o) === "call" ? 1 : -1) * normalQuantile(size / most);
  return o.S * Math.exp((o.r - o.q) * o.T + s * (s / 2 - d1));
}

export const strike: FunctionSpec = {
  name: "strike",
  summary: "The strike at which a European option has a given Black-Scholes delta.",
  parameters: [delta, S, T, r, q, sigma, side, F],
  title: (o) => `Strike of ${Number.isNaN(o.x) ? "an option" : `a ${typeOf(o)}`} by its delta`,
  value: strikeAt,
  fields: {},
  plot: { over: "delta", label: "strike", span: (o) => (o.x < 0 ? [-0.95, -0.05] : [0.05, 0.95]) },
  examples: ["strike(delta=0.25, S=100, T=3m, σ=20%) ≈ 108.866"],
};
