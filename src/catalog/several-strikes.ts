import { threeStrikeVolatility, twoStrikeVolatility } from "../models/implied-volatility/several-strikes";
import { F, K, price, q, r, S, T, type } from "../models/parameters";
import type { FunctionSpec } from "./spec";
import type { NumberParameter } from "../models/description";

function quote(n: 1 | 2 | 3, examplePrice: string, exampleStrike: string): NumberParameter[] {
  return [
    { ...price, name: `price${n}`, key: `price${n}`, meaning: `the price at K${n}`, example: examplePrice },
    {
      ...K,
      name: `K${n}`,
      key: `K${n}`,
      aliases: [`strike${n}`],
      meaning: `strike ${n}`,
      example: exampleStrike,
    },
  ];
}

const twoQuotes = [...quote(1, "13.35", "95"), ...quote(2, "10.45", "100")];

export const ivTwoStrikes: FunctionSpec = {
  name: "iv_two_strikes",
  summary: "A volatility in closed form, from two options that differ only in strike.",
  source: "Ang et al. (2013)",
  parameters: [...twoQuotes, S, T, r, q, type, F],
  title: (o) => `Implied volatility from two ${o.type}s`,
  value: (o) => twoStrikeVolatility(o, o.warn),
  measure: "percent",
  fields: {},
  examples: ["iv_two_strikes(price1=12.3279, K1=95, price2=9.63488, K2=100, S=100, T=6m) ≈ 30.1%"],
};

export const ivThreeStrikes: FunctionSpec = {
  name: "iv_three_strikes",
  summary: "A volatility in closed form, from three options that differ only in strike. It needs no spot.",
  source: "Ang et al. (2013)",
  // The spot and the yield cancel. They are taken, so that the arguments of iv_two_strikes carry over.
  parameters: [
    ...twoQuotes,
    ...quote(3, "8.02", "105"),
    T,
    r,
    type,
    ...[S, q].map((one): NumberParameter => {
      return { ...one, meaning: `${one.meaning}, which has no effect`, default: undefined, optional: true };
    }),
  ],
  title: (o) => `Implied volatility from three ${o.type}s`,
  value: threeStrikeVolatility,
  measure: "percent",
  fields: {},
  examples: [
    "iv_three_strikes(price1=12.3279, K1=95, price2=9.63488, K2=100, price3=7.39841, K3=105, T=6m) ≈ 30.1%",
  ],
};
