// What the readers give the analyses. All of it is plain data, so that it can cross from a worker.
import type { OptionType } from "../models/contract";

/** A file as it was saved. Its name may hold an expiry or a date. */
export interface DataFile {
  name: string;
  bytes: Uint8Array;
}

/** What the user tells the reader, as typed. Each key is also a flag of the command. */
export interface Corrections {
  /** Of a workbook, by its name or its number from 1. */
  sheet?: string;
  spot?: string;
  "as-of"?: string;
  expiry?: string;
  rate?: string;
  yield?: string;
  exercise?: string;
  side?: string;
  /** Which underlying, where a chain holds several. */
  ticker?: string;
  "date-order"?: string;
  decimal?: string;
  "time-unit"?: string;
  /** The price column of a history. */
  column?: string;
  /** Which of two rows of a history counts, where they share a date. */
  duplicates?: string;
  /** Columns by role, as in `bid=Geld,ask=Brief`. */
  columns?: string;
}

/** One thing that the reader settled, for the user to see and, through `key`, to correct. */
export interface Finding {
  label: string;
  value: string;
  /** How it knows: "from line 2", "as you said". */
  basis: string;
  key?: keyof Corrections;
}

/** What the file leaves open, and only the user can settle. */
export interface Question {
  key: keyof Corrections;
  choices?: string[];
  /** A likely answer, to offer and never to assume. */
  suggestion?: string;
}

export type MarketErrorCode = "needs-input" | "wrong-kind" | "unreadable" | "too-few" | "limit";

/** The only error that a reader or an analysis throws. The message names the cause, and no flag. */
export class MarketError extends Error {
  constructor(
    readonly code: MarketErrorCode,
    message: string,
    readonly question?: Question,
  ) {
    super(message);
  }
}

/** Takes the share of the work that is done. It may throw, to stop the work. */
export type Progress = (done: number) => void;

/** NaN stands for a price that the file does not give. */
export interface OptionQuote {
  type: OptionType;
  strike: number;
  bid: number;
  ask: number;
  /** The last, mid or settlement price: what there is where a file has no bid and ask. */
  last: number;
}

/** The market in which a file's volatilities were turned into prices. */
export interface PricedAt {
  forward: number;
  discount: number;
  forwardFrom: "the file" | "spot";
  discountFrom: "the file" | "given rate" | "zero rate";
}

export interface ExpiryQuotes {
  /** Year-month-day, if the file dates its expiries. */
  expiry?: string;
  /** Years of 365 days from the valuation date. Zero or less if it has expired. */
  T: number;
  quotes: OptionQuote[];
  /** Only where the file has volatilities in place of prices. */
  pricedAt?: PricedAt;
}

export type Exercise = "american" | "european";

export interface Chain {
  asOf?: string;
  spot?: number;
  /** Continuously compounded, where the file or the user gives them. */
  rate?: number;
  yield?: number;
  /** As the user gives it. */
  exercise?: Exercise;
  /** Otherwise, what the underlying's name suggests. The quotes may overrule it. */
  likelyExercise?: { style: Exercise; basis: string };
  /** Whether the file has bid and ask columns at all. */
  hasSpreads: boolean;
  /** Earliest first. */
  expiries: ExpiryQuotes[];
  /** Quotes in rows that lack a readable strike, side or expiry. */
  unreadable: number;
  /** How many quotes were added to give a volatility both a call and a put. */
  twins?: number;
  findings: Finding[];
  warnings: string[];
}

/** One stock, oldest first, without the rows that have no price. */
export interface PriceSeries {
  name: string;
  /** Days since 1970, with a fraction for the time of day. Absent if the file has no dates. */
  dates?: number[];
  prices: number[];
}

export interface History {
  series: PriceSeries[];
  findings: Finding[];
  warnings: string[];
}

/** A stock's (debt + preferred + equity)/equity in one year. */
export interface Leverage {
  name: string;
  year: number;
  ratio: number;
}
