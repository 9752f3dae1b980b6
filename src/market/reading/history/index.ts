import {
  type Corrections,
  type DataFile,
  type History,
  MarketError,
  type PriceSeries,
  type Progress,
} from "../../data";
import { findChainHeader } from "../chain/header";
import { overflows } from "../columns";
import { isDate, isoDate, type OrderTest, parseDate, settleOrder } from "../dates";
import { type HistoryLayout, historyLayout, withCentury, looksLikePrices } from "./columns";
import { findHistoryTable, type HistoryTable } from "./header";
import { kindOfHead } from "../kind";
import { refuseTooMany } from "../limits";
import { isNumber, median, Numbers } from "../numbers";
import { ask, quote, Reading } from "../reading";
import { counted } from "../../../text/spelling";
import { openTable, type Table } from "../table";
import { findGrid } from "../volatility/grid";

/** One stock in the order of the file. Each price has the index of its row's date. */
interface Listed {
  name: string;
  rows: number[];
  prices: number[];
}

function listPrices(
  table: Table,
  found: HistoryTable,
  layout: HistoryLayout,
  reading: Reading,
): [Listed[], string[]] {
  const { date, time, ticker, only, prices } = layout;
  const numbers = new Numbers(
    table,
    found.firstLine,
    prices.map(({ column }) => column.index),
    reading,
  );
  const names = new Set(prices.map(({ name }) => name));
  if (names.size < prices.length)
    ask("Two price columns have the same name. Choose one by its number.", { key: "column" });
  const stocks = new Map<string, Listed>();
  const dates: string[] = [];
  let [count, notPositive] = [0, 0];
  table.scan(found.firstLine, (row) => {
    const { cells, line } = row;
    const day = date.map(({ index }) => cells[index] ?? "").join("-");
    if (ticker && only && !only.includes(cells[ticker.index]?.toLowerCase())) return;
    // Notes, totals and repeated headers.
    if (date.length ? !/\d/.test(day) : !prices.some(({ column }) => isNumber(cells[column.index]))) return;
    if (!prices.some(({ column }) => isNumber(cells[column.index])) && !isDate(day)) return;
    if (overflows(row, found.columns.length))
      throw new MarketError(
        "unreadable",
        `Line ${line} has more cells than the header. Put quotes around any cell with ${quote(table.delimiter ?? ",")} in it.`,
      );
    const clock = time ? ` ${(cells[time.index] ?? "").replace(/^(\d\d?)(\d\d)(\d\d)$/, "$1:$2:$3")}` : "";
    dates.push((layout.isMonthly ? withCentury(day) : day) + clock);
    for (const { column, name: title } of prices) {
      const price = numbers.read(row, column.index);
      if (price <= 0) notPositive++;
      if (!(price > 0)) continue;
      refuseTooMany(++count, "prices");
      const owner = ticker && cells[ticker.index];
      const name = !owner ? title : prices.length > 1 ? `${owner} ${title}` : owner;
      let stock = stocks.get(name);
      if (!stock) {
        refuseTooMany(stocks.size + 1, "stocks");
        stocks.set(name, (stock = { name, rows: [], prices: [] }));
      }
      stock.rows.push(dates.length - 1);
      stock.prices.push(price);
    }
  });
  numbers.warnOfFailures();
  if (notPositive) reading.warnings.push(`Left out: ${counted(notPositive, "price")} of zero or less.`);
  return [ticker ? [...stocks.values()] : prices.flatMap(({ name }) => stocks.get(name) ?? []), dates];
}

/** Read the wrong way round, dates jump about, or creep by days and then leap a year. */
function evenSteps(texts: string[]): OrderTest {
  return {
    basis: "only so are they evenly spaced",
    passes: (order) => {
      const days = texts.map((text) => Math.floor(parseDate(text, order))).filter(Number.isFinite);
      const steps = days
        .slice(1)
        .map((day, i) => day - days[i])
        .filter(Boolean);
      const usual = median(steps);
      return steps.every((step) => step / usual > 0 && step / usual < 10);
    },
  };
}

function oldestFirst(
  { name, rows, prices }: Listed,
  days: number[],
  reading: Reading,
  progress?: Progress,
): PriceSeries {
  const keep = reading.chosen("duplicates", ["first", "last"] as const);
  const order = rows.map((_, i) => i).filter((i) => !Number.isNaN(days[rows[i]]));
  order.sort((a, b) => days[rows[a]] - days[rows[b]]);
  const series = { name, dates: [] as number[], prices: [] as number[] };
  for (const i of order) {
    if (i % 10_000 === 0) progress?.(1);
    const day = days[rows[i]];
    if (day !== series.dates.at(-1)) {
      series.dates.push(day);
      series.prices.push(prices[i]);
    } else if (keep === "last") series.prices[series.prices.length - 1] = prices[i];
    else if (!keep && prices[i] !== series.prices.at(-1)) {
      const clash = `${quote(name)} has two prices for ${isoDate(day)}: ${series.prices.at(-1)} and ${prices[i]}.`;
      if (new Set(rows.map((row) => days[row])).size < 0.6 * rows.length)
        ask(`${clash} Name the column that tells them apart, as in ticker=NAME or time=NAME.`, {
          key: "columns",
        });
      ask(`${clash} Which of the rows counts?`, { key: "duplicates", choices: ["first", "last"] });
    }
  }
  const repeats = order.length - series.prices.length;
  if (repeats)
    reading.warnings.push(`Left out of ${quote(name)}: ${counted(repeats, "row")} with a repeated date.`);
  return series;
}

function datedSeries(
  listed: Listed[],
  texts: string[],
  reading: Reading,
  progress?: Progress,
): PriceSeries[] {
  // A few thousand dates, from all through the file, are enough to show their order.
  const stride = Math.ceil(texts.length / 3000);
  const firstRows = listed[0].rows.slice(0, 1000).map((row) => texts[row]);
  const order = settleOrder(
    texts.filter((_, i) => i % stride === 0),
    [evenSteps(firstRows)],
    reading,
  );
  const days = texts.map((text, i) => {
    if (i % 500 === 0) progress?.(1);
    return parseDate(text, order);
  });
  const failed = texts.filter((_, i) => Number.isNaN(days[i]));
  if (failed.length > texts.length / 5)
    ask(`${quote(failed[0])} cannot be read as a date, nor can ${counted(failed.length - 1, "other")}.`, {
      key: "date-order",
      choices: ["dmy", "mdy", "ymd"],
    });
  if (failed.length)
    reading.warnings.push(
      `Left out: ${counted(failed.length, "row")} without a readable date, such as ${quote(failed[0])}.`,
    );
  const series = listed.map((stock) => oldestFirst(stock, days, reading, progress));
  const ends = series.flatMap(({ dates = [] }) => [...dates.slice(0, 1), ...dates.slice(-1)]);
  if (!ends.length) throw new MarketError("too-few", "No row has both a date and a price.");
  const [first, last] = [Math.min, Math.max].map((pick) => isoDate(ends.reduce((a, b) => pick(a, b))));
  reading.note("Period", `${first} to ${last}`, "sorted by date");
  return series.filter(({ prices }) => prices.length);
}

export function readHistory(file: DataFile, corrections: Corrections, progress?: Progress): History {
  const reading = new Reading(corrections);
  const table = openTable(file, (head) => kindOfHead(head) === "history", reading, progress);
  const isSaid = reading.said("column") ?? reading.said("columns");
  if (findChainHeader(table.head) ?? (!isSaid && findGrid(table.head)))
    throw new MarketError(
      "wrong-kind",
      "This looks like an option chain, not a price history: it has strikes.",
    );
  const found = findHistoryTable(table.head);
  if (!found || !(isSaid || looksLikePrices(found) || found.columns.length === 1)) {
    const message =
      "This is not a price history: it has neither dates with numbers nor a column named as a price.";
    throw new MarketError("wrong-kind", message, found && { key: "column" });
  }
  const layout = historyLayout(found, reading);
  const [listed, dates] = listPrices(table, found, layout, reading);
  if (!listed.length && layout.only)
    ask(`There is no column or stock called ${quote(layout.only.join())}.`, { key: "column" });
  if (!listed.length) throw new MarketError("too-few", "The file has no prices above zero.");
  if (!layout.date.length)
    reading.warnings.push("The file has no dates, so its rows are taken to run from oldest to newest.");
  const series = layout.date.length
    ? datedSeries(listed, dates, reading, progress)
    : listed.map(({ name, prices }) => ({ name, prices }));
  return { series, findings: reading.findings, warnings: reading.warnings };
}
