import type { ChoiceParameter, Defaults, Domain, Measure, NumberParameter, Parameter } from "./description";
import type { Inputs } from "./inputs";

type Essentials = Pick<NumberParameter, "name" | "key" | "meaning" | "example" | "range">;
type Declaration = Essentials & Partial<NumberParameter>;

function declarer(domain: Domain, measure: Measure): (declared: Declaration) => NumberParameter {
  return (declared) => ({ kind: "number", domain, measure, ...declared });
}

export const level = declarer("positive", "price");
export const premium = declarer("non-negative", "price");
export const rate = declarer("real", "percent");
export const volatility = declarer("non-negative", "percent");
export const time = declarer("non-negative", "years");
export const plain = declarer("real", "plain");

export const S = level({
  name: "S",
  key: "S",
  aliases: ["spot", "S0"],
  meaning: "the spot price",
  example: "100",
  range: [50, 150],
});

export const F = level({
  name: "F",
  key: "F",
  aliases: ["forward"],
  meaning: "the forward price",
  example: "100",
  range: [50, 150],
  optional: true,
  replaces: ["S", "q"],
  // Black (1976): a forward is an asset that yields the rate.
  derive: (inputs) => {
    inputs.S = inputs.F ?? NaN;
    inputs.q = inputs.r;
  },
});

export const K = level({
  name: "K",
  key: "K",
  aliases: ["strike", "X"],
  meaning: "the strike",
  example: "100",
  range: [50, 150],
});

export const T = time({
  name: "T",
  key: "T",
  setting: "T",
  aliases: ["tau", "τ", "expiry"],
  meaning: "the time to expiry in years",
  default: "1",
  example: "0.5",
  range: [0.02, 3],
});

export const r = rate({
  name: "r",
  key: "r",
  setting: "r",
  aliases: ["rate"],
  meaning: "the interest rate",
  default: "5%",
  example: "5%",
  range: [-0.02, 0.15],
});

export const q = rate({
  name: "q",
  key: "q",
  setting: "q",
  aliases: ["yield", "dividend"],
  meaning: "the dividend yield",
  default: "0",
  example: "2%",
  range: [0, 0.1],
});

export const sigma = volatility({
  name: "σ",
  key: "sigma",
  setting: "sigma",
  aliases: ["sigma", "vol"],
  meaning: "the volatility",
  default: "20%",
  example: "20%",
  range: [0.05, 1],
});

export const price = premium({
  name: "price",
  key: "price",
  meaning: "the option's price",
  example: "10",
  range: [0.5, 40],
});

export const type: ChoiceParameter = {
  kind: "choice",
  name: "type",
  key: "type",
  setting: "type",
  meaning: "the kind of option",
  default: "call",
  choices: { call: "the right to buy at the strike", put: "the right to sell at the strike" },
  synonyms: { c: "call", p: "put" },
};

/** For a model in which prices may be negative. */
export const signed = (parameter: NumberParameter): NumberParameter => ({ ...parameter, domain: "real" });

export const correlation = declarer(
  { holds: (value) => Math.abs(value) < 1, text: "between -1 and 1" },
  "plain",
);

/** What a parameter stands for when it is left out. */
export function defaultOf({ setting, default: own }: Parameter, defaults: Defaults = {}): string | undefined {
  return own && String((setting && defaults[setting]) ?? own);
}

/** Two and a half standard deviations of a lognormal price either side of `centre`. */
export function lognormalSpan(centre: number, { sigma, T }: Pick<Inputs, "sigma" | "T">): [number, number] {
  const width = Math.min(2.5 * (sigma || 0.2) * Math.sqrt(T), 1) || 0.2;
  return [centre * Math.exp(-width), centre * Math.exp(width)];
}

export const aroundSpot = (o: Inputs): [number, number] => lognormalSpan(o.S, o);
export const aroundStrike = (o: Inputs): [number, number] => lognormalSpan(o.K, o);
export const aroundPrice = ({ price }: Inputs): [number, number] => [price / 2, price * 1.5];
