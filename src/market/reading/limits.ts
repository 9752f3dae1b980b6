import { MarketError } from "../data";

// Each keeps the reader and the analysis after it within a heap of 512 MB.
const MAX_BYTES = 50_000_000;
const MAX_COUNT = {
  quotes: 1_000_000,
  rows: 1_000_000,
  prices: 5_000_000,
  cells: 10_000_000,
  "objects and lists": 2_000_000,
  values: 4_000_000,
  "characters in a line": 2_000_000,
  stocks: 50_000,
  "expiries and dates": 50_000,
};

export function refuseLargeFile(size: number): void {
  if (size <= MAX_BYTES) return;
  const sizes = `This file has ${Math.ceil(size / 1e6)} MB, and a data file is limited to ${MAX_BYTES / 1e6} MB.`;
  throw new MarketError("limit", `${sizes} Keep fewer dates or columns.`);
}

export function refuseLargeWorkbook(unpacked: number): void {
  if (unpacked <= MAX_BYTES) return;
  const size = `Unpacked, this workbook is over the limit of ${MAX_BYTES / 1e6} MB.`;
  throw new MarketError("limit", `${size} Keep fewer sheets, or save the one as CSV.`);
}

export function refuseTooMany(count: number, things: keyof typeof MAX_COUNT): void {
  if (count <= MAX_COUNT[things]) return;
  const limit = MAX_COUNT[things].toLocaleString("en-US");
  throw new MarketError("limit", `A data file is limited to ${limit} ${things}. Split it.`);
}
