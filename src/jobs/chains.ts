// The chains that `market(…)` names, as plain data that can cross to a worker and back.
import type { Market } from "../catalog/market";
import { type ChainRequest, lack, type MarketLookUp, type Refusal } from "../language/market/look-up";
import { marketAt, type Surface } from "../market/chain/surface";

export type Fitted = Surface | Refusal;

/** What a job has been given, by `keyOf` each request. */
export type Chains = Map<string, Fitted>;

export const keyOf = ({ file, corrections }: ChainRequest): string => JSON.stringify([file, corrections]);

const NO_SPOT = "The file gives no spot, so the first expiry's forward stands for it. Add spot= to give one.";

function marketOf(surface: Surface): Market {
  const { spot, asOf, exercise, warnings, slices } = surface;
  return {
    asOf,
    exercise,
    expiries: slices.map(({ T }) => T),
    warnings: spot === null ? [...warnings, NO_SPOT] : warnings,
    at: (T, strike) => marketAt(surface, T, strike),
  };
}

/** `find` gives undefined for a chain that has yet to be read. */
export function lookUpBy(find: (request: ChainRequest) => Fitted | undefined): MarketLookUp {
  return (request) => {
    const fitted = find(request) ?? lack(request);
    return "code" in fitted ? fitted : marketOf(fitted);
  };
}

/** A job's input, with a look-up in `chains`. */
export const withMarkets = <Input>(input: Input, chains: Chains | undefined): Input =>
  chains ? { ...input, markets: lookUpBy((request) => chains.get(keyOf(request))) } : input;
