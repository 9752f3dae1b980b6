// How far a model's prices are from some quotes.
import type { Pricer } from "../../../models/fitting";
import type { Errors } from "../report";
import type { UsedQuote } from "../smiles";

export type Sums = Record<"quotes" | "squared" | "absolute" | "relative" | "spreads" | "within", number>;

export function pricesBy(pricer: Pricer, quotes: UsedQuote[]): Float64Array {
  const prices = new Float64Array(quotes.length);
  pricer.all(quotes, prices, 0);
  return prices;
}

/** `values` has a model's price for each quote, from `offset` on. */
export function sumsOf(values: Float64Array, quotes: UsedQuote[], offset = 0): Sums {
  const sums = { quotes: quotes.length, squared: 0, absolute: 0, relative: 0, spreads: 0, within: 0 };
  for (let i = 0; i < quotes.length; i++) {
    const { price, bid, ask } = quotes[i];
    const value = values[offset + i];
    const miss = Math.abs(value - price);
    sums.squared += miss * miss;
    sums.absolute += miss;
    sums.relative += miss / price;
    if (bid === null || ask === null) continue;
    sums.spreads++;
    if (value >= bid && value <= ask) sums.within++;
  }
  return sums;
}

export function errorsOf(all: Sums[]): Errors {
  const total = (key: keyof Sums): number => all.reduce((sum, sums) => sum + sums[key], 0);
  const [quotes, spreads] = [total("quotes"), total("spreads")];
  return {
    rmse: Math.sqrt(total("squared") / quotes),
    mae: total("absolute") / quotes,
    mape: total("relative") / quotes,
    withinSpread: spreads ? total("within") / spreads : null,
  };
}
