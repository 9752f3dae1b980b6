// Volatilities as the European prices that imply them, so that they are analysed as any quotes are.
import { LOWEST_PRICE } from "../../chain/prices";
import { blackScholes } from "../../../models/black-scholes/price";
import type { OptionType } from "../../../models/contract";
import { rounded } from "../../../text/format";
import { type Chain, type ExpiryQuotes, MarketError, type OptionQuote, type PricedAt } from "../../data";
import type { DatedBatch } from "../chain/dates";
import type { ChainLayout } from "../chain/header";
import { titleOf } from "../columns";
import { median } from "../numbers";
import { ask, type Reading } from "../reading";
import { counted } from "../../../text/spelling";

type Carry = Pick<Chain, "spot" | "rate" | "yield">;

const FIELDS = ["bid", "ask", "last"] as const;
/** A median volatility above this is in percent. */
const HIGHEST_PLAIN = 3;
/** One this many times the median, or this many times smaller, may be in the other unit. */
const ODD = 30;

function settleScale(quotes: OptionQuote[], { legs }: ChainLayout, reading: Reading): number {
  const vols = quotes.map(({ ask, last }) => ask || last).filter((vol) => vol > 0);
  const usual = median(vols);
  if (!usual) throw new MarketError("too-few", "The file has no volatility above zero.");
  const column = legs[0].ask ?? legs[0].last;
  const isMarked = /%|pct|percent/i.test(`${column?.name.text} ${column?.sample[0]}`);
  const isPercent = usual > HIGHEST_PLAIN || column?.sample[0]?.includes("%") || (isMarked && usual > 1);
  const unit = isPercent ? "in percent" : "per 1.00";
  reading.note("Volatilities", `${unit}, priced as European options`, `their median is ${rounded(usual)}`);
  if (!isPercent && usual > 1)
    reading.warnings.push(
      `The volatilities are read as about ${rounded(100 * usual, 3)}%. If they are near ${rounded(usual, 3)}%, write a percent sign in the cells.`,
    );
  const odd = vols.find((vol) => vol > ODD * usual || vol < usual / ODD);
  if (odd)
    reading.warnings.push(
      `A volatility of ${odd} stands among others near ${rounded(usual, 3)}. Check its unit.`,
    );
  return isPercent ? 0.01 : 1;
}

/** How a label gives a strike as a multiple of the spot or the forward. Undefined where labels are strikes. */
function moneynessOf(
  labels: number[],
  { strike }: ChainLayout,
  level: number,
): ((label: number) => number) | undefined {
  const name = strike?.name.text ?? "";
  const [lowest, highest] = [labels[0], labels[labels.length - 1]];
  const hasPercents = strike?.sample.some((cell) => cell.includes("%"));
  if (lowest <= 0 || /log|\bln/i.test(name)) {
    const unit = hasPercents || highest > 3 ? 100 : 1;
    return /log|\bln|^k$/i.test(name) ? (label) => Math.exp(label / unit) : (label) => 1 + label / unit;
  }
  const unit = hasPercents || median(labels) > 10 ? 100 : 1;
  const isFar = level < lowest / 1.5 || level > 1.5 * highest;
  if (!hasPercents && !strike?.name.has("moneyness") && !(isFar && lowest <= unit && highest >= unit))
    return undefined;
  return /[SF] ?\/ ?K/i.test(name) ? (label) => unit / label : (label) => label / unit;
}

function termsOf({ batch, T }: DatedBatch, carry: Carry, layout: ChainLayout): PricedAt {
  const { forward } = batch;
  const discount = batch.discount / (layout.discount?.sample[0]?.includes("%") ? 100 : 1);
  if (discount <= 0 || discount > 1.5)
    throw new MarketError(
      "unreadable",
      `A discount factor of ${discount} is not the value today of 1 at expiry.`,
    );
  const r = discount ? -Math.log(discount) / T : (carry.rate ?? 0);
  return {
    forward: forward > 0 ? forward : (carry.spot ?? NaN) * Math.exp((r - (carry.yield ?? 0)) * T),
    forwardFrom: forward > 0 ? "the file" : "spot",
    discount: discount || Math.exp(-r * T),
    discountFrom: discount ? "the file" : carry.rate === undefined ? "zero rate" : "given rate",
  };
}

function noteTerms(terms: PricedAt[], { forward, discount }: ChainLayout, reading: Reading): void {
  if (forward && terms.some(({ forwardFrom }) => forwardFrom === "the file"))
    reading.note("Forward", "each expiry's own", `from ${titleOf(forward)}`, "columns");
  else reading.note("Forward", "the spot, grown at the rate less the yield", "the file gives none", "yield");
  if (discount) reading.note("Discount", "each expiry's own", `from ${titleOf(discount)}`, "columns");
  else if (terms[0].discountFrom === "zero rate")
    reading.note("Rate", "0%", "assumed: the file gives none", "rate");
}

/** Each as a call and a put, unless the file gives the other side a volatility of its own. */
function priced({ T, quotes }: ExpiryQuotes, { forward, discount }: PricedAt, scale: number): OptionQuote[] {
  const hasVol = ({ bid, ask, last }: OptionQuote): boolean => (bid > 0 && ask > 0) || last > 0;
  const given = new Set(quotes.filter(hasVol).map(({ type, strike }) => `${type} ${strike}`));
  const as = (type: OptionType, quote: OptionQuote): OptionQuote => {
    const option = { type, S: forward, K: quote.strike, T, r: 0, q: 0 };
    const [bid, ask, last] = FIELDS.map((field) =>
      quote[field] > 0 ? discount * blackScholes({ ...option, sigma: scale * quote[field] }) : NaN,
    );
    return { type, strike: quote.strike, bid, ask, last };
  };
  return quotes.flatMap((quote) =>
    (["call", "put"] as const)
      .filter((type) => type === quote.type || (hasVol(quote) && !given.has(`${type} ${quote.strike}`)))
      .map((type) => as(type, quote)),
  );
}

/** `expiries` hold volatilities where prices belong, and may hold moneyness for strikes. */
export function priceVolatilities(
  expiries: ExpiryQuotes[],
  dated: DatedBatch[],
  carry: Carry,
  layout: ChainLayout,
  reading: Reading,
): ExpiryQuotes[] {
  const all = expiries.flatMap(({ quotes }) => quotes);
  const scale = settleScale(all, layout, reading);
  const labels = [...new Set(all.map(({ strike }) => strike))].sort((a, b) => a - b);
  const termsAt = new Map(dated.filter(({ T }) => T > 0).map((one) => [one.T, termsOf(one, carry, layout)]));
  const terms = [...termsAt.values()];
  if (!terms.length) return expiries;
  const moneyness = moneynessOf(labels, layout, carry.spot ?? terms[0].forward);
  if (terms.some(({ forward }) => !forward))
    ask("The file has volatilities, but no spot or forward to place them. What was the spot?", {
      key: "spot",
      suggestion: String(moneyness ? 100 : median(labels)),
    });
  noteTerms(terms, layout, reading);
  const spot = /\bF|forward|fwd/i.test(layout.strike?.name.text ?? "") ? undefined : carry.spot;
  if (moneyness)
    reading.note(
      "Strikes",
      `relative to the ${spot ? "spot" : "forward"}`,
      "the labels are moneyness",
      "spot",
    );
  else if (spot && (spot < labels[0] / 3 || spot > 3 * labels[labels.length - 1]))
    reading.warnings.push(`The spot is ${spot}, but the strikes run from ${labels[0]} to ${labels.at(-1)}.`);

  const result = expiries.map((expiry): ExpiryQuotes => {
    const pricedAt = termsAt.get(expiry.T);
    if (!pricedAt) return expiry;
    if (moneyness)
      for (const quote of expiry.quotes)
        quote.strike = Number((moneyness(quote.strike) * (spot ?? pricedAt.forward)).toPrecision(14));
    const quotes = expiry.quotes.filter(({ strike }) => strike > 0 && strike < Infinity);
    return { ...expiry, pricedAt, quotes: priced({ ...expiry, quotes }, pricedAt, scale) };
  });
  const lost = result.flatMap(({ quotes }) => quotes).filter(({ bid, last }) => (bid || last) < LOWEST_PRICE);
  if (lost.length)
    reading.warnings.push(
      `Left out: ${counted(lost.length, "quote")} too far from the money to have any price.`,
    );
  return result;
}
