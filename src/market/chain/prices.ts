// Which of a file's quotes have a price, before any model is asked.
import type { OptionType } from "../../models/contract";
import type { Chain, OptionQuote } from "../data";
import type { QuoteReport, SkipReason } from "./report";

/** A quote with a price that can be trusted as far as its spread. */
export type PricedQuote = QuoteReport & { price: number };

/** Some feeds write the largest double for a missing price. No real one comes near this. */
const HIGHEST_PRICE = 1e15;
/** A model may print a price this small, whose square would underflow. */
export const LOWEST_PRICE = 1e-100;

const isPrice = (value: number): boolean => value > LOWEST_PRICE && value < HIGHEST_PRICE;
const orNull = (value: number): number | null => (value === 0 || isPrice(value) ? value : null);

/** Out of hours some vendors fill both columns with zeros. */
export const hasLiveSpreads = ({ hasSpreads, expiries }: Chain): boolean =>
  hasSpreads && expiries.some(({ quotes }) => quotes.some(({ bid, ask }) => isPrice(bid) && isPrice(ask)));

function spreadFault({ bid, ask }: OptionQuote): SkipReason | undefined {
  if (!isPrice(bid)) return "no bid";
  if (!isPrice(ask)) return "no ask";
  return bid > ask ? "crossed" : undefined;
}

/** By rising strike, and the tightest spread first within a strike. */
export function priceQuotes(quotes: OptionQuote[], spreads: boolean): QuoteReport[] {
  const reports = quotes.map((quote): QuoteReport => {
    const { type, strike, last } = quote;
    const [bid, ask] = spreads ? [orNull(quote.bid), orNull(quote.ask)] : [null, null];
    const lastFault = isPrice(last) ? undefined : "no price";
    const skipped = spreads ? spreadFault(quote) : lastFault;
    const price = skipped ? null : spreads ? (quote.bid + quote.ask) / 2 : last;
    const report: QuoteReport = { type, strike, bid, ask, price, bidVol: null, vol: null, askVol: null };
    if (skipped) report.skipped = skipped;
    return report;
  });
  const spread = ({ bid, ask }: QuoteReport): number => (ask ?? 0) - (bid ?? 0);
  return reports.sort((a, b) => a.strike - b.strike || spread(a) - spread(b));
}

/** One side's priced quotes, in groups of one strike: an index may list two roots, such as SPX and SPXW. */
export function byStrike(quotes: QuoteReport[], type: OptionType): PricedQuote[][] {
  const groups: PricedQuote[][] = [];
  for (const quote of quotes.filter((quote): quote is PricedQuote => quote.price !== null)) {
    if (quote.type !== type) continue;
    const last = groups.at(-1);
    if (last?.[0].strike === quote.strike) last.push(quote);
    else groups.push([quote]);
  }
  return groups;
}
