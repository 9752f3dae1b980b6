import { cirBond, cirOption } from "../models/cir";
import { K, plain, r, rate, sigma, T, time, type } from "../models/parameters";
import type { FunctionSpec } from "./spec";
import type { NumberParameter } from "../models/description";

const model: NumberParameter[] = [
  { ...r, aliases: ["rate", "r0"], meaning: "today's short rate", domain: "non-negative", range: [0, 0.15] },
  plain({
    name: "kappa",
    key: "kappa",
    aliases: ["κ"],
    meaning: "the speed of mean reversion",
    domain: "non-negative",
    example: "0.5",
    range: [0.05, 2],
  }),
  rate({
    name: "theta",
    key: "theta",
    aliases: ["θ"],
    meaning: "the long-run rate",
    domain: "non-negative",
    example: "4%",
    range: [0, 0.15],
  }),
  { ...sigma, meaning: "the volatility of the rate, per square root of the rate", range: [0.02, 0.4] },
];

const source = "Cox, Ingersoll and Ross (1985)";

export const cirBondSpec: FunctionSpec = {
  name: "cir_bond",
  summary: "The price of a zero-coupon bond that pays 1 at T.",
  source,
  parameters: [
    ...model,
    { ...T, aliases: ["maturity", "tau", "τ"], meaning: "the bond's maturity in years" },
  ],
  title: () => "Cox-Ingersoll-Ross zero-coupon bond",
  value: (o) => cirBond(o, o.T),
  fields: {},
  plot: { over: "T", label: "price" },
  examples: ["cir_bond(r=3%, kappa=0.5, theta=4%, σ=10%, T=5) ≈ 0.835234"],
};

export const cirOptionSpec: FunctionSpec = {
  name: "cir_option",
  summary: "The price of a European option on a zero-coupon bond that pays 1.",
  source,
  parameters: [
    ...model,
    T,
    time({
      name: "maturity",
      key: "maturity",
      meaning: "the bond's maturity in years from today",
      example: "5",
      range: [1, 30],
    }),
    { ...K, example: "0.85", range: [0.5, 1] },
    type,
  ],
  title: (o) => `Cox-Ingersoll-Ross ${o.type} on a bond`,
  value: cirOption,
  fields: {},
  plot: { over: "K", label: "price" },
  examples: ["cir_option(r=3%, kappa=0.5, theta=4%, σ=10%, T=1, maturity=5, K=0.85) ≈ 0.0159104"],
};
