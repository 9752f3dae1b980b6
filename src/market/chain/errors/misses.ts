// How far a model's prices are from some quotes.
import type { Pricer } from "../../../models/fitting";
import type { Errors } from "../report";
import type { UsedQuote } from "../smiles";

export type Sums = Record<"quotes" | "squared" | "absolute" | "relative" | "spreads" | "within", number>;

/** Shared, since making a typed array costs as much as ten prices. */
let values = new Float64Array(0);

export function sumsOf(pricer: Pricer, quotes: UsedQuote[]): Sums {
  if (values.length < quotes.length) values = new Float64Array(2 * quotes.length);
  pricer.all(quotes, values, 0);
  return addUp(quotes);
}

function addUp(quotes: UsedQuote[]): Sums {
  const sums = { quotes: quotes.length, squared: 0, absolute: 0, relative: 0, spreads: 0, within: 0 };
  for (let i = 0; i < quotes.length; i++) {
    const { price, bid, ask } = quotes[i];
    const miss = Math.abs(values[i] - price);
    sums.squared += miss * miss;
    sums.absolute += miss;
    sums.relative += miss / price;
    if (bid === null || ask === null) continue;
    sums.spreads++;
    if (values[i] >= bid && values[i] <= ask) sums.within++;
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
