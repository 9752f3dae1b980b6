// From a chain to the smile of each expiry, with every quote either used or counted under a reason.
import { type Chain, MarketError, type Progress } from "../data";
import { bsFit } from "../../models/black-scholes";
import { between, bracket } from "../../models/order";
import { settleExercise } from "./american/evidence";
import { Ladder } from "./american/premium";
import { outOfTheMoney, volatilitiesOf } from "./european";
import { hasLiveSpreads, priceQuotes } from "./prices";
import type { ChainReport, QuoteReport, SkipReason, Terms } from "./report";
import { expiryTerms, type LiveExpiry, type Markets, quoteBounds } from "./terms";

export type UsedQuote = QuoteReport & { price: number; vol: number };

/** What a fit sees of one expiry: one quote a strike, by rising strike, priced without any premium. */
export interface Smile {
  terms: Terms;
  used: UsedQuote[];
  atmVol: number;
}

export interface Smiles extends Pick<
  ChainReport,
  "quotes" | "skipped" | "exercise" | "findings" | "warnings"
> {
  smiles: (Smile & Markets & { quotes: QuoteReport[] })[];
  spreads: boolean;
}

/** With less time value than this share of its price, a quote tells more of the forward than of σ. */
const LEAST_TIME_VALUE = 0.05;

export const isUsed = (quote: QuoteReport): quote is UsedQuote => quote.skipped === undefined;

export function smileOf(terms: Terms, used: UsedQuote[]): Smile {
  const around = bracket(used, (quote) => quote.strike, terms.forward);
  return { terms, used, atmVol: between(around, (quote) => quote.vol) };
}

/** The European quote that has the same volatilities. A bid or an ask that has none allows any price on its side. */
function withoutPremium(terms: Terms, quote: UsedQuote): UsedQuote {
  if (!quote.premium) return quote;
  const priceAt = (sigma: number): number => bsFit.pricer(terms, { sigma })(quote.type, quote.strike);
  const { bid, ask, bidVol, askVol } = quote;
  return {
    ...quote,
    price: quote.price - quote.premium,
    bid: bid && (bidVol ? priceAt(bidVol) : 0),
    ask: askVol ? priceAt(askVol) : ask,
  };
}

/** Gives each quote its volatilities and, unless the fits are to use it, its reason. */
function invert(markets: Markets, quotes: QuoteReport[]): void {
  const { terms, early } = markets;
  const sides = new Set(quotes.filter(({ price }) => price !== null).map(({ type }) => type));
  // Between the spot and the forward, an American option may be worth only its payoff.
  const money = early ? { ...terms, forward: early.S } : terms;
  let lastUsed = NaN;

  function fault({ type, strike, bid, ask, price, vol }: QuoteReport): SkipReason | undefined {
    const [least, most] = quoteBounds(markets, type, strike);
    const timeValue = (price ?? 0) - least;
    if ((ask ?? price ?? 0) < least) return "below its bound";
    if (vol === null && timeValue > (most - least) / 2) return "above its bound";
    if (vol === null) return least > 0 ? "in the money" : "below its bound";
    // Where there is only one side, its quotes in the money are all that shows half of the smile.
    const isTelling = timeValue > Math.max((ask ?? 0) - (bid ?? 0), LEAST_TIME_VALUE * (price ?? 0));
    if (type !== outOfTheMoney(money, strike) && !(sides.size === 1 && isTelling)) return "in the money";
    return strike === lastUsed ? "duplicate" : undefined;
  }

  const ladders = early && quotes.map(({ type, strike }) => new Ladder(early, type, strike));
  const [vols, bidVols, askVols] = (["price", "bid", "ask"] as const).map((side) => {
    const european = quotes.map((quote, i) => {
      const price = quote[side];
      const premium = ladders && price ? ladders[i].premiumIn(price) : 0;
      if (ladders && side === "price") quote.premium = price === null ? null : premium;
      return price === null || premium === null ? null : price - premium;
    });
    return volatilitiesOf(terms, quotes, european);
  });
  quotes.forEach((quote, i) => {
    quote.bidVol = bidVols[i];
    quote.vol = vols[i];
    quote.askVol = askVols[i];
    const skipped = quote.skipped ?? fault(quote);
    if (skipped) quote.skipped = skipped;
    else lastUsed = quote.strike;
  });
}

function nothingUsable(skipped: Smiles["skipped"]): MarketError {
  const counts = Object.entries(skipped).map(([reason, count]) => `${reason}: ${count}`);
  if (!counts.length) return new MarketError("too-few", "The file has no quotes.");
  const doubt = skipped.expired ? "the valuation date" : "the spot and the price columns";
  return new MarketError("too-few", `No quote can be used (${counts.join(", ")}). Check ${doubt}.`);
}

export function readSmiles(chain: Chain, progress: Progress): Smiles {
  const spreads = hasLiveSpreads(chain);
  const quotes = chain.expiries.reduce((sum, expiry) => sum + expiry.quotes.length, chain.unreadable);
  const result: Omit<Smiles, "exercise" | "findings"> = {
    quotes,
    skipped: {},
    warnings: [],
    smiles: [],
    spreads,
  };
  const skip = (reason: SkipReason, count = 1): void => {
    if (count) result.skipped[reason] = (result.skipped[reason] ?? 0) + count;
  };
  skip("unreadable", chain.unreadable);

  const live: LiveExpiry[] = [];
  chain.expiries.forEach(({ expiry = null, T, quotes }, i) => {
    progress(i / chain.expiries.length / 2);
    if (T > 0) live.push({ expiry, T, quotes: priceQuotes(quotes, spreads) });
    else skip("expired", quotes.length);
  });
  const hasPrices = live.some(({ quotes }) => quotes.some(({ price }) => price !== null));
  const warn = (message: string): void => void result.warnings.push(message);
  const { exercise, findings } = settleExercise(chain, live, warn);
  const allMarkets = hasPrices ? expiryTerms({ ...chain, exercise }, live, warn, () => progress(0.5)) : [];

  live.forEach(({ quotes }, i) => {
    progress(0.5 + i / live.length / 2);
    const markets = allMarkets.at(i);
    if (markets) invert(markets, quotes);
    for (const { skipped } of quotes) if (skipped || !markets) skip(skipped ?? "no forward");
    if (!markets) return;
    const used = quotes.filter(isUsed).map((quote) => withoutPremium(markets.terms, quote));
    if (used.length) result.smiles.push({ ...markets, ...smileOf(markets.terms, used), quotes });
  });
  if (!result.smiles.length) throw nothingUsable(result.skipped);
  // A file's volatility is one quote, though it is priced on both sides.
  const twins = Math.min(chain.twins ?? 0, result.skipped["in the money"] ?? 0);
  skip("in the money", -twins);
  if (!result.skipped["in the money"]) delete result.skipped["in the money"];
  return { ...result, quotes: quotes - twins, exercise, findings };
}
