// Which kernel values an option, given when it may be exercised and what the spot pays in cash.
import { americanPrice, americanValuation } from "../american/valuation";
import { cevPrice } from "../cev/price";
import type { CevInputs, Dividend, Valuation } from "../contract";
import { dividendValuation } from "../dividends/valuation";
import type { Inputs } from "../inputs";

export interface Terms extends CevInputs {
  isAmerican: boolean;
  /** In order, and all paid by expiry. */
  dividends: readonly Dividend[];
}

export const isAmerican = (o: Inputs): boolean => o.exercise === "american";

export const paysCash = ({ dividends, T }: Inputs): boolean => dividends.length > 0 && dividends[0].time <= T;

/** Whether the European formulas hold as they stand. */
export const isPlain = (o: Inputs): boolean => !isAmerican(o) && !paysCash(o);

export function termsOf(o: Inputs, sigma = o.sigma, beta = 2): Terms {
  const { type, S, K, T, r, q } = o;
  const dividends = o.dividends.filter(({ time }) => time <= T);
  return { type, S, K, T, r, q, sigma, beta, isAmerican: isAmerican(o), dividends };
}

/** For terms that are not plain. */
export const valuationOf = (o: Terms): Valuation =>
  o.dividends.length ? dividendValuation(o, o.dividends, o.isAmerican) : americanValuation(o);

export function priceOf(o: Terms): number {
  if (o.dividends.length) return valuationOf(o).price;
  return o.isAmerican ? americanPrice(o) : cevPrice(o);
}

/** What the dividends after `now` take out of the forward, valued at `now`. */
export function pendingCash({ dividends, r, q }: Terms, now = 0): number {
  return dividends.reduce(
    (sum, { amount, time }) => (time > now ? sum + amount * Math.exp((q - r) * (time - now)) : sum),
    0,
  );
}
