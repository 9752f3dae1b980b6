// What a European price can be at one expiry, and its volatility.
import {
  answers,
  block,
  BLOCK_ROWS,
  loadMarket,
  loadStrikes,
  NO_VALUE,
  runKernel,
  type Struck,
} from "../../models/batch/block";
import { impliedVolatilityKernel } from "../../models/batch/implied-volatility";
import type { OptionType } from "../../models/contract";
import type { Market } from "../../models/fitting";
import { impliedVolatility } from "../../models/implied-volatility/exact";
import { DomainError } from "../../numerics/domain-error";

export const outOfTheMoney = ({ forward }: Market, strike: number): OptionType =>
  strike < forward ? "put" : "call";

/** The least and the most that a European option is worth. */
export function priceBounds(
  { forward, discount }: Market,
  type: OptionType,
  strike: number,
): [number, number] {
  const [gets, pays] = type === "call" ? [forward, strike] : [strike, forward];
  return [discount * Math.max(gets - pays, 0), discount * gets];
}

export function volatilityOf(
  terms: Market,
  type: OptionType,
  K: number,
  price: number | null,
): number | null {
  const [least, most] = priceBounds(terms, type, K);
  if (price === null || !(price > least && price < most)) return null;
  const { S, T, r, q } = terms;
  try {
    return impliedVolatility({ type, S, K, T, r, q, price }) || null;
  } catch (error) {
    if (error instanceof DomainError) return null;
    throw error;
  }
}

function invertBlock(quotes: readonly Struck[], prices: (number | null)[], from: number): void {
  const count = loadStrikes(quotes, from);
  for (let i = 0; i < count; i++) block.price[i] = prices[from + i] ?? Number.NaN;
  runKernel(impliedVolatilityKernel, count);
}

/** `volatilityOf` for each quote's price in `prices`. */
export function volatilitiesOf(
  terms: Market,
  quotes: readonly Struck[],
  prices: (number | null)[],
): (number | null)[] {
  loadMarket(terms, BLOCK_ROWS);
  return prices.map((price, index) => {
    const row = index % BLOCK_ROWS;
    if (row === 0) invertBlock(quotes, prices, index);
    if (answers[row] > 0) return answers[row];
    return answers[row] === NO_VALUE
      ? null
      : volatilityOf(terms, quotes[index].type, quotes[index].strike, price);
  });
}
