import assert from "node:assert/strict";
import { type Chain, type History, MarketError } from "../../../src/market/data";

export const file = (text: string | string[], name = "data.csv") => ({
  name,
  bytes: new TextEncoder().encode([text].flat().join("\n")),
});

/** The error with which `read` refuses. */
export function refusal(read: () => unknown): MarketError {
  try {
    read();
  } catch (error) {
    if (error instanceof MarketError) return error;
    throw error;
  }
  return assert.fail("The file was read.");
}

export const day = (date: string) => Date.parse(date) / 86_400_000;

/** Side, strike, bid and ask of options on XYZ at 100.1, valued on 2025-03-14 and expiring on 2025-06-20. */
export const QUOTES: [string, number, number, number][] = [
  ["call", 90, 11.5, 11.7],
  ["put", 90, 1, 1.2],
  ["call", 100, 4.5, 4.7],
  ["put", 100, 4, 4.2],
  ["call", 110, 1.1, 1.3],
  ["put", 110, 10.6, 10.8],
];

export function assertQuotes({ asOf, spot, expiries, warnings }: Chain) {
  assert.deepEqual([asOf, spot, warnings], ["2025-03-14", 100.1, []]);
  assert.deepEqual(
    expiries.map(({ expiry, quotes }) => [expiry, quotes.map((q) => [q.type, q.strike, q.bid, q.ask])]),
    [["2025-06-20", QUOTES]],
  );
}

export const CLOSES: [string, number][] = [
  ["2025-03-10", 1050.5],
  ["2025-03-11", 1061.25],
  ["2025-03-12", 1049.75],
  ["2025-03-13", 1052.5],
  ["2025-03-14", 1070.25],
];

export function assertCloses({ series, warnings }: History) {
  assert.deepEqual(warnings, []);
  assert.deepEqual(
    series.map(({ dates, prices }) => prices.map((price, i) => [dates?.[i], price])),
    [CLOSES.map(([date, price]) => [day(date), price])],
  );
}
