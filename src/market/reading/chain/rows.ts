// A chain's rows as quotes, in batches that share an expiry, a date and an underlying.
import type { OptionType } from "../../../models/contract";
import { MarketError, type OptionQuote } from "../../data";
import { sideNamed } from "./columns";
import type { ChainLayout } from "./header";
import { type Column, overflows } from "../columns";
import { datesIn } from "../dates";
import { refuseTooMany } from "../limits";
import { isMissing, isNumber, type Numbers, parseNumber } from "../numbers";
import { parseSide, parseSymbol } from "./symbols";
import type { Row, Table } from "../table";
import { Name } from "../words";

/** Cells are as written, and "" where there is none: dates can be read only once all are known. */
export interface Batch {
  expiry: string;
  symbolExpiry: number;
  time: string;
  date: string;
  ticker: string;
  /** Which leg the quotes are from, if nothing in the file names their side. They are then put down as calls. */
  unnamedLeg: number | undefined;
  quotes: OptionQuote[];
  /** Without immediate repeats. */
  spots: number[];
  rate: string;
  yield: string;
  /** NaN where there is none. */
  forward: number;
  discount: number;
}

export interface ChainRows {
  batches: Batch[];
  /** The cells that date a last trade, without their time of day. */
  trades: Set<string>;
  /** The first rows under the table that say when it was made. */
  notes: Row[];
  unreadable: number;
  firstUnreadable: number;
}

/** What a line such as "Puts" or "Expiry: 20 Jun 2025" says of the rows under it. */
interface Section {
  side?: OptionType;
  expiry?: string;
  /** The line of its own header, if it repeats the first. */
  header?: number;
}

const ANNOUNCES_EXPIRY = /\b(exp(ir\w*)?|matur\w*)\b|^\W*(call|put)s?\W*(for )?$/i;

function sectionAfter(section: Section, { cells }: Row, isTitle = false): Section {
  const text = cells.join(" ").trim();
  if (cells.filter(Boolean).length > 3 || text.length > 100) return section;
  const side = sideNamed(new Name(text.match(/\b(call|put)s?\b/gi)?.join(" ") ?? ""));
  // A date on its own heads an expiry within the table, but above it may be the valuation date.
  const expiry = datesIn(text).find(
    ({ before }) => ANNOUNCES_EXPIRY.test(before) || (!isTitle && !/\w/.test(before)),
  );
  return { ...section, side: side ?? section.side, expiry: expiry?.date ?? section.expiry };
}

/** A header that comes again may name the other side, but must keep its columns in place. */
function afterRepeatedHeader(section: Section, { cells, line }: Row, { legs }: ChainLayout): Section {
  const sideless = (text = ""): string => text.toLowerCase().replace(/calls?|puts?|\P{L}/gu, "");
  const used = legs
    .flatMap(({ strike, bid, ask, last }) => [strike, bid, ask, last])
    .filter((column) => column !== undefined);
  const isIn = ({ parts }: Column, cell: string): boolean =>
    parts.some((part) => sideless(part) === sideless(cell));
  if (!used.every((column) => cells.some((cell) => isIn(column, cell)))) return section;
  if (!used.every((column) => isIn(column, cells[column.index])))
    throw new MarketError(
      "unreadable",
      `Line ${line} starts a table with its columns in another order. Give both the same order.`,
    );
  const side = sideNamed(new Name(used.map(({ index }) => cells[index]).join(" ")));
  return { ...section, side: side ?? section.side, header: line };
}

const TOTAL = /^((grand |sub)?totals?|sum|summe|average)\b/i;

/** East of Greenwich, an American close falls on the next day. In UTC every exchange closes on its own. */
const inUtc = (text: string): string =>
  /^\d{4}-.*\+(?!00:00)\d\d:\d\d$/.test(text) && Date.parse(text) ? new Date(text).toISOString() : text;

const withoutClock = (text: string): string => text && (text.replace(/[T ]\s*\d\d?:\d\d.*$/i, "") || text);

const cell = ({ cells }: Row, column: Column | undefined): string =>
  !column || isMissing(cells[column.index]) ? "" : cells[column.index];

type Shared = Pick<Batch, "expiry" | "symbolExpiry" | "time" | "date" | "ticker" | "unnamedLeg">;

const isSame = (a: Shared, b: Shared): boolean =>
  a.expiry === b.expiry &&
  Object.is(a.symbolExpiry, b.symbolExpiry) &&
  a.time === b.time &&
  a.date === b.date &&
  a.ticker === b.ticker &&
  a.unnamedLeg === b.unnamedLeg;

export function readChainRows(table: Table, layout: ChainLayout, numbers: Numbers): ChainRows {
  const { legs, titles, columns } = layout;
  const batches = new Map<string, Batch>();
  const rows = { trades: new Set<string>(), notes: [] as Row[], unreadable: 0, firstUnreadable: 0 };
  let section = titles.reduce<Section>((above, title) => sectionAfter(above, title, true), {});
  section.side = legs[0].side ?? section.side;
  // Moneyness may be a logarithm or an offset.
  const lowestStrike =
    layout.isVolatility && (layout.strike?.name.has("moneyness") || layout.strike?.sample[0]?.startsWith("-"))
      ? -Infinity
      : 0;
  let [count, expiryAbove] = [0, ""];

  let latest: Batch | undefined;

  const batchOf = (shared: Shared, header = 0): Batch => {
    if (latest && !header && isSame(latest, shared)) return latest;
    const key = `${Object.values(shared).join("\n")}\n${header}`;
    latest = batches.get(key) ?? {
      ...shared,
      quotes: [],
      spots: [],
      rate: "",
      yield: "",
      forward: NaN,
      discount: NaN,
    };
    refuseTooMany(batches.set(key, latest).size, "expiries and dates");
    return latest;
  };

  function readLeg(row: Row, place: number): void {
    const leg = legs[place];
    // Of two tables side by side, one may be the shorter.
    if (
      legs.length > 1 &&
      !cell(row, leg.strike) &&
      ![leg.bid, leg.ask, leg.last, leg.symbol].some((own) => cell(row, own))
    )
      return;
    refuseTooMany(++count, "quotes");
    const symbol = parseSymbol(cell(row, leg.symbol));
    const strike = leg.strike
      ? parseNumber(row.cells[leg.strike.index], numbers.mark)
      : (symbol?.strike ?? NaN);
    const type =
      parseSide(cell(row, layout.type)) ??
      symbol?.type ??
      (layout.type ? undefined : legs.length > 1 ? leg.side : section.side);
    if (
      !(strike > lowestStrike) ||
      (!type && (layout.type ?? leg.symbol)) ||
      overflows(row, columns.length)
    ) {
      if (!rows.unreadable++) rows.firstUnreadable = row.line;
      return;
    }
    const shared = {
      expiry: layout.expiry ? expiryAbove : symbol ? "" : (section.expiry ?? ""),
      symbolExpiry: symbol?.expiry ?? NaN,
      time: cell(row, layout.time),
      date: withoutClock(cell(row, layout.date)),
      ticker: cell(row, layout.ticker).toUpperCase() || (symbol?.root ?? ""),
      unnamedLeg: type ? undefined : place,
    };
    const batch = batchOf(shared, type ? 0 : section.header);
    const low = numbers.read(row, layout.spot?.index);
    const spot = layout["spot-ask"] ? (low + numbers.read(row, layout["spot-ask"].index)) / 2 : low;
    if (spot > 0 && spot !== batch.spots.at(-1)) batch.spots.push(spot);
    batch.rate ||= cell(row, layout.rate);
    batch.yield ||= cell(row, layout.yield);
    batch.forward ||= numbers.read(row, layout.forward?.index);
    batch.discount ||= numbers.read(row, layout.discount?.index);
    batch.quotes.push({
      type: type ?? "call",
      strike,
      bid: numbers.read(row, leg.bid?.index),
      ask: numbers.read(row, leg.ask?.index),
      last: numbers.read(row, leg.last?.index),
    });
  }

  const numeric = legs
    .flatMap(({ strike, bid, ask, last }) => [strike, bid, ask, last])
    .filter((column) => column !== undefined);
  table.scan(layout.line + 1, (row) => {
    const isQuote =
      numeric.some(({ index }) => isNumber(row.cells[index])) ||
      legs.some(({ symbol }) => parseSymbol(cell(row, symbol)));
    if (!isQuote || TOTAL.test(row.cells.find(Boolean) ?? "")) {
      section = afterRepeatedHeader(sectionAfter(section, row), row, layout);
      if (rows.notes.length < 5 && /\bas o[fn]\b/i.test(row.cells.join(" "))) rows.notes.push(row);
      return;
    }
    if (layout.traded) rows.trades.add(withoutClock(inUtc(cell(row, layout.traded))));
    // A spreadsheet with merged cells gives the expiry only in the first row of each.
    expiryAbove = (layout.expiry && row.cells[layout.expiry.index]) || expiryAbove;
    for (let place = 0; place < legs.length; place++) readLeg(row, place);
  });
  return { ...rows, batches: [...batches.values()] };
}
