// Which columns of a history hold its dates and prices.
import { MarketError } from "../../data";
import { assignedColumns, best, type Column, columnCalled, holds, titleOf } from "../columns";
import { isDate } from "../dates";
import type { HistoryTable } from "./header";
import { isNumber, parseNumber } from "../numbers";
import { AS_SAID, ask, quote, type Reading } from "../reading";
import { type Meaning, MEASURES, Name } from "../words";

export interface HistoryLayout {
  /** One column, or three: the year, the month and the day. None if the file has no dates. */
  date: Column[];
  /** Whether dates are as in "Mar 25", for March 2025. */
  isMonthly: boolean;
  /** The time of day, where it has a column of its own. */
  time?: Column;
  /** The stock, where each row has one. */
  ticker?: Column;
  /** The stocks of that column that the user asked for, in lower case. */
  only?: string[];
  prices: { column: Column; name: string }[];
}

const valueOf = (cell: string): number => parseNumber(cell, "point") || parseNumber(cell, "comma");
const isCounter = ({ sample }: Column): boolean =>
  sample.length > 2 && sample.every((cell, i) => !i || Math.abs(Number(cell) - Number(sample[i - 1])) === 1);

export const withCentury = (month: string): string =>
  month.replace(
    /^(\p{L}+)\W+(\d\d)$/u,
    (_, name: string, year: string) => `${name} ${year < "69" ? 20 : 19}${year}`,
  );

/** "Mar 25" could be a day, but not if each row has another month. */
const isMonthly = (column: Column): boolean =>
  column.sample.length > 2 &&
  holds(column, (cell) => !isDate(cell) && isDate(withCentury(cell))) &&
  column.sample.every((cell, i) => cell.slice(0, -2) !== column.sample[i + 1]?.slice(0, -2));

function findDate(columns: Column[]): Column | undefined {
  const dated = columns.filter((column) => holds(column, isDate) || isMonthly(column));
  const isNamed = ({ name }: Column): boolean => name.has("date", "time", "days", "weeks", "months");
  return (
    dated.find((column) => isNamed(column) && !holds(column, (cell) => /^\d{1,6}$/.test(cell))) ??
    dated.find((column) => !holds(column, isNumber)) ??
    dated.find(isNamed) ??
    dated.find(
      (column) => !column.index && holds(column, (cell) => /^(19|20)\d{6}$|^1\d{9}(000)?$/.test(cell)),
    )
  );
}

const CLOSES: Meaning[] = ["close", "last", "settle", "price", "adjusted"];
const NO_PRICES: Meaning[] = [
  ...MEASURES,
  "range",
  "date",
  "time",
  "bid",
  "ask",
  "yield",
  "rate",
  "debt",
  "leverage",
];

/** From the surest down.  */
const CLOSE_TESTS: ((name: Name) => boolean)[] = [
  (name) => name.has("close"),
  (name) => name.has("last", "settle"),
  (name) => name.has("price", "mid"),
];

/** What is left of a name such as "AAPL.Close" without the words for a price. */
function stockOf({ parts }: Column): string {
  const words = parts.flatMap((part) => part.split(/[\s_/()',]+|\.(?=\p{L}{3})|(?<=\p{L}{3})\./u));
  const isStock = (word: string): boolean => word !== "" && !new Name(word).only(...CLOSES);
  return words.filter(isStock).join(" ");
}

/** A level of the header that names the stock is left out: LOW and OPEN are tickers too. */
function fieldOf({ parts, name }: Column): Name {
  return (
    parts.map((part) => new Name(part)).find((part) => part.has("close", "last") && part.only(...CLOSES)) ??
    name
  );
}

const isTicker = ({ name }: Column): boolean => /^\^?[A-Z0-9.=-]{1,5}$/.test(name.text);

function findCloses(numeric: Column[]): Column[] {
  const possible = numeric.filter(
    (column) => !fieldOf(column).has(...NO_PRICES) && !/%|unadj/i.test(column.name.text),
  );
  const adjusted = possible.filter(({ name }) => name.has("adjusted") && !/factor/i.test(name.text));
  const fitting = CLOSE_TESTS.map((test) => possible.filter((column) => test(fieldOf(column))));
  // A split is no return, so the adjusted close comes first.
  const closes = [adjusted, ...fitting].find(({ length }) => length) ?? [];
  // Among the names of stocks, CLS and Premium Brands are two more.
  const strangers = numeric.filter((column) => column.name.unknown.length && !closes.includes(column));
  const isAmongStocks =
    strangers.length > numeric.length / 2 && strangers.every(({ name }) => !name.has("range", ...MEASURES));
  const couldBeStock = (column: Column): boolean =>
    column.name.unknown.length > 0 ||
    (isTicker(column) && numeric.every(isTicker) && !/^(CLOSE|PRICE|LAST)$/.test(column.name.text));
  return isAmongStocks && closes.every(couldBeStock) ? [] : closes;
}

export function looksLikePrices({ columns }: HistoryTable): boolean {
  const date = findDate(columns);
  const numeric = columns.filter((column) => column !== date && holds(column, isNumber));
  return numeric.length > 0 && (date !== undefined || findCloses(numeric).length > 0);
}

function findPrices(numeric: Column[], said: string | undefined): [Column[], string] {
  const choices = numeric.map(titleOf);

  if (said) {
    const closes = findCloses(numeric);
    const find = (answer: string): Column[] => {
      const exact = columnCalled(answer, numeric);
      if (exact) return [exact];
      const same = (text: string): boolean => text.toLowerCase() === answer.trim().toLowerCase();
      const ofStock = closes.filter((column) => same(stockOf(column)));
      return ofStock.length ? ofStock : numeric.filter(({ parts }) => parts.some(same));
    };
    const found = find(said).length ? [find(said)] : said.split(",").map(find);
    if (found.every(({ length }) => length)) return [[...new Set(found.flat())], AS_SAID];
    ask(`There is no column of numbers called ${quote(said)}.`, { key: "column", choices });
  }
  const unsure = (among: Column[]): never =>
    ask("Which column holds the closing price?", { key: "column", choices: among.map(titleOf) });
  const closes = findCloses(numeric);
  const stocks = closes.map(stockOf);
  if (closes.length > 1 && (new Set(stocks).size < stocks.length || stocks.includes(""))) unsure(closes);
  if (closes.length) return [closes, closes[0].name.has("adjusted") ? "the adjusted close" : "by its name"];

  const others = numeric.filter((column) => !isCounter(column));
  const isDescribed = (column: Column): boolean =>
    column.name.has(...(column.name.unknown.length ? [...MEASURES, "range" as const] : NO_PRICES)) &&
    !isTicker(column);
  const isPositive = (column: Column): boolean => column.sample.every((cell) => !(valueOf(cell) < 0));
  const unknown = others.filter((column) => !isDescribed(column) && isPositive(column));
  if (others.length === 1 && unknown.length === 1) return [unknown, "the only column of numbers"];
  // Open, high, low and close under unknown names stay close together; different stocks do not.
  const isLike = (a: Column, b: Column): boolean =>
    a !== b && a.sample.every((cell, i) => Math.abs(valueOf(cell) / valueOf(b.sample[i]) - 1) < 0.08);
  const firstFew = unknown.slice(0, 8);
  const isOneStock =
    unknown.length <= 8 && firstFew.some((a) => firstFew.filter((b) => isLike(a, b)).length >= 3);
  const isUnnamed = unknown.some(({ name }) => !name.text);
  if (unknown.length < Math.max(1, others.length) || isOneStock || isUnnamed)
    unsure(others.length ? others : numeric);
  return [unknown, "one column a stock"];
}

export function historyLayout({ columns }: HistoryTable, reading: Reading): HistoryLayout {
  const assigned = assignedColumns(reading, columns, ["date", "time", "ticker", "price"]);
  const date = assigned.get("date") ?? findDate(columns);
  const unread = columns.find(
    (column) => column.name.only("date") && holds(column, (cell) => !isNumber(cell)),
  );
  if (unread && !date)
    throw new MarketError(
      "unreadable",
      `${quote(unread.sample[0])} cannot be read as a date. Write dates as in 2026-01-15.`,
    );
  const isClock = (column: Column): boolean =>
    holds(
      column,
      (cell) =>
        /^\d\d?:\d\d(:\d\d)?( ?[ap]m)?$/i.test(cell) || (column.name.only("time") && /^\d{5,6}$/.test(cell)),
    );
  const time = assigned.get("time") ?? columns.find((column) => column !== date && isClock(column));
  const named = (["years", "months", "days"] as const).flatMap(
    (unit) => columns.find(({ name }) => name.only(unit)) ?? [],
  );
  const parts = !date && named.length === 3 ? named : [];
  const rest = columns.filter((column) => ![date, time, ...parts].includes(column));
  const ticker =
    assigned.get("ticker") ??
    best(rest, (column) => column.name.only("symbol") && column.sample.length > 0) ??
    best(rest, (column) => column.name.only("spot", "symbol") && holds(column, (cell) => !isNumber(cell)));
  const numeric = rest.filter((column) => column !== ticker && holds(column, isNumber));
  const price = assigned.get("price");
  const said = reading.said("column");
  const only = ticker && said?.toLowerCase().split(/\s*,\s*/);
  const namesStocks = only?.every((answer) => !columnCalled(answer, numeric));
  const [found, basis] = price ? [[price], AS_SAID] : findPrices(numeric, namesStocks ? undefined : said);
  const listed =
    found.slice(0, 20).map(titleOf).join(", ") + (found.length > 20 ? ` and ${found.length - 20} more` : "");
  reading.note("Prices", listed, basis, "column");
  if (date)
    reading.note("Date column", titleOf(date), assigned.has("date") ? AS_SAID : "it holds dates", "columns");
  if (ticker)
    reading.note(
      "Stock column",
      titleOf(ticker),
      assigned.has("ticker") ? AS_SAID : "by its name",
      "columns",
    );
  const stocks = found.map(stockOf);
  const isByStock =
    new Set(stocks).size === found.length &&
    found.every((column, i) => stocks[i] && stocks[i] !== titleOf(column)) &&
    (found.length > 1 || found[0].parts.length > 1);
  return {
    date: date ? [date] : parts,
    isMonthly: date !== undefined && isMonthly(date),
    time,
    ticker,
    only: namesStocks ? only : undefined,
    prices: found.map((column, i) => ({ column, name: isByStock ? stocks[i] : titleOf(column) })),
  };
}
