// What the name of a function, a class or a result says that it computes.
import * as models from "../../../models/all";
import type { OptionType } from "../../../models/contract";
import type { Model } from "../../../models/description";
import type { Quantity } from "../quantities";
import { wordsOf } from "./roles";

const QUANTITY_WORDS: [Quantity, RegExp][] = [
  ["iv", /\b(?:implied|implicit|impl?|iv|ivol)\b/],
  ["dual_delta", /\bdual delta\b/],
  ["delta", /\bdelta\b/],
  ["gamma", /\bgamma\b/],
  ["vega", /\bvega\b/],
  ["theta", /\btheta\b/],
  ["rho", /\brho\b/],
  ["vanna", /\bvanna\b/],
  ["volga", /\b(?:volga|vomma)\b/],
  ["price", /\b(?:prices?|pricer|pricing|premium|value|valuation|n?pv|prix)\b/],
];

const MODELS =
  "bachelier black scholes sholes merton bsm gbs bs b76 76 1976 garman kohlhagen gk cev binomial trinomial tree lattice crr cox ross rubinstein";
const QUANTITIES =
  "implied implicit impl imp iv ivol volatility vol dual delta gamma vega theta rho vanna volga vomma greeks greek prices price pricer pricing premium value valuation npv pv prix";
/** Words that add nothing to what is meant. */
const NEUTRAL =
  "call put options option opt american amer european euro eur eu vanilla plain calculate calculator calculation calcul calc compute get find solve run evaluate eval " +
  "model formula function func fn equation analytical analytic closed form exact theoretical fair generalized generalised standard basic simple my the of for and with " +
  "dividends dividend div newton raphson bisection brent method engine result results all scalar vectorized fast numba numpy utils util math service impl base inputs params " +
  "functions formulas formulae models type helper helpers tools lib library analytics finance financial quant app main core common solver contract instrument derivative derivatives equity";

const VOCABULARY = [MODELS, QUANTITIES, NEUTRAL]
  .join(" ")
  .split(" ")
  .sort((a, b) => b.length - a.length);
const WORD = new RegExp(VOCABULARY.join("|"), "g");

/** Other contracts and models, and simulations: what has one of these in its name is not compared. */
export const OTHER_CONTRACT =
  /asia|barrier|knock|binary|digital|look.?back|basket|spread|straddle|strangle|butterfly|chooser|compound.?opt|quanto|cliquet|rainbow|exotic|or.?nothing|\b[ac]o ?n\b|heston|sabr|jump|variance.?gamma/i;

/** With these, other methods too: what has one of them is compared, but never accused. */
export const EXOTIC = new RegExp(
  `${OTHER_CONTRACT.source}|${/bachelier|bermud|swaption|caplet|\bbond|fractional|displaced|shifted|monte|simulat|\bmc\b|fourier|\bfft\b|\bpde\b|finite.?diff|crank|whaley|\bbaw|bjerksund|perpetual|warrant|leland|real.?world|physical|gram.?charlier|wrong|buggy|incorrect|naive/.source}`,
  "i",
);

/** The models, besides Black-Scholes, that have no parameter but a volatility: a name alone can tell them apart. */
const ONE_VOLATILITY = Object.values<Model>(models).filter(
  (one) => one !== models.bs && one.parameters.every(({ key }) => /^(?:[SFKTrq]|sigma|type)$/.test(key)),
);

/** What pricers also compute, and no model here has. */
export const OTHER_QUANTITY =
  /\b(?:charm|speed|zomma|colou?r|ultima|veta|vera|epsilon|psi|omega|elasticity|dual gamma|d ?[12])\b/;

export const AMERICAN = /americ|amer\b|whaley|\bbaw|bjerksund/i;

export const modelNamed = (names: string[]): Model | undefined =>
  ONE_VOLATILITY.find(({ name }) => names.join().toLowerCase().includes(name));

export interface Meaning {
  quantity?: Quantity;
  type?: OptionType;
  /** It names a model, a call or a put, which alone suggests a price. */
  isOption: boolean;
  /** Every word of it is known, so that it cannot mean something else. */
  isPlain: boolean;
  text: string;
}

/** `bscall` and `blackscholes` are words run together. */
function split(word: string): string[] {
  const parts = word.match(WORD) ?? [];
  return parts.join("") === word ? parts : [word];
}

export function meaningOf(name: string): Meaning {
  const words = /^(?:__call__|operator\b.*|constructor|lambda)$/.test(name)
    ? []
    : wordsOf(name).flatMap(split);
  const text = words.join(" ");
  const types = (["call", "put"] as const).filter((type) => words.includes(type) || text === type[0]);
  const quantities = QUANTITY_WORDS.filter(([, pattern]) =>
    pattern.test(text.replace(/dual (?!delta)/, "dual")),
  ).map(([quantity]) => quantity);
  const greeks = quantities.filter(
    (one) => one !== "price" && (one !== "delta" || !quantities.includes("dual_delta")),
  );
  return {
    quantity: quantities.at(0),
    type: types.length === 1 ? types[0] : undefined,
    isOption: types.length > 0 || words.some((word) => MODELS.split(" ").includes(word)),
    isPlain:
      greeks.length < 2 &&
      !/dual(?! delta)/.test(text) &&
      words.every((word) => VOCABULARY.includes(word) || /^[cp]$/.test(text)),
    text,
  };
}
