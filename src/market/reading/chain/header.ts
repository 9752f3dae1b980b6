// Where a chain's header is, and whether it names all that is needed.
import { MarketError } from "../../data";
import { CHAIN_ROLES, type ChainColumns, chainColumns, describeColumns } from "./columns";
import { assignedColumns, type Column, columnList, columnsOf, holds } from "../columns";
import { isDate } from "../dates";
import { isNumber } from "../numbers";
import { AS_SAID, ask, type Reading } from "../reading";
import { parseSymbol } from "./symbols";
import type { Row, Table } from "../table";
import { BY_DELTA } from "../volatility/grid";

interface Header {
  /** The rows above it, and what else the file says outside the table. */
  titles: Row[];
  /** Its last line. */
  line: number;
  columns: Column[];
}

export type ChainLayout = Header & ChainColumns;

const MAX_TITLE_ROWS = 100;
const MAX_HEADER_ROWS = 3;

/** Not "Bid: 99.5", which is a title. */
const isHeading = ({ cells }: Row): boolean =>
  cells.filter(Boolean).length > 1 &&
  !cells.some((cell, i) => (i && isNumber(cell)) || /: \W?\d+[.,]\d/.test(cell) || parseSymbol(cell));

/** Each row of words with values under it: alone, and then joined with the rows of words above. */
function* headers(head: Row[]): Generator<Header> {
  for (let last = 0; last < Math.min(head.length, MAX_TITLE_ROWS); last++) {
    const body = head.slice(last + 1);
    if (body.length && isHeading(body[0])) continue;
    // R leaves the row names without a heading.
    const shift =
      body[0]?.cells.length === head[last].cells.length + 1 && body[0].cells[0] === "1" ? [""] : [];
    // Under its levels of columns, pandas gives the name of the index a row of its own.
    const namesIndex = head[last].cells.length > 1 && !head[last].cells.slice(1).some(Boolean);
    const bottom = namesIndex ? last - 1 : last;
    for (
      let first = bottom;
      first >= 0 && first > bottom - MAX_HEADER_ROWS && isHeading(head[first]);
      first--
    ) {
      const levels = head.slice(first, bottom + 1).map(({ cells }) => [...shift, ...cells]);
      const rows = namesIndex ? [...levels.map((cells) => cells.with(0, "")), head[last].cells] : levels;
      yield { titles: head.slice(0, first), line: head[last].line, columns: columnsOf(rows, body) };
    }
  }
}

const isPriced = ({ bid, ask, last }: ChainColumns["legs"][number]): boolean => Boolean(last ?? (bid && ask));

const hasDelta = ({ columns }: Header): boolean => columns.some(({ name }) => /delta/i.test(name.text));

/** K and X are tickers too, and are that where each row has a date of its own. */
function isTicker({ name }: Column, columns: Column[]): boolean {
  const isCalendar = (column: Column): boolean =>
    new Set(column.sample).size === column.sample.length &&
    column.sample.length > 2 &&
    holds(column, (cell) => isDate(cell) && !isNumber(cell));
  return /\b[kx]\b/i.test(name.text) && !/strike/i.test(name.text) && isCalendar(columns[0]);
}

/** The first header with a strike and a price; failing that, the first that can only be a chain's. */
export function findChainHeader(head: Row[]): (Header & { isWhole?: true }) | undefined {
  let partial: Header | undefined;
  let withoutSpreads: Header | undefined;
  for (const header of headers(head)) {
    // A row further up in the same header may yet say "bid" and "ask".
    if (withoutSpreads && header.line > withoutSpreads.line) break;
    const { strike, legs, type, expiry, isVolatility } = chainColumns(header.columns, new Map());
    if (strike && !expiry && isTicker(strike, header.columns)) continue;
    const hasStrike = strike ?? header.columns.find((column) => holds(column, parseSymbol));
    if (hasStrike && legs.length && legs.every(isPriced)) {
      if (legs[0].bid && !isVolatility) return { ...header, isWhole: true };
      withoutSpreads ??= header;
    }
    if (isVolatility && hasDelta(header)) partial ??= header;
    if (hasStrike ?? (legs.length > 0 && (type ?? (expiry && legs[0].bid)))) partial ??= header;
  }
  return withoutSpreads ? { ...withoutSpreads, isWhole: true } : partial;
}

/** Asks for the columns that are missing, and tells which were found. */
export function chainLayout(
  { head, context }: Table,
  known: Header | undefined,
  reading: Reading,
): ChainLayout | undefined {
  const said = reading.said("columns");
  const widest = (): Header | undefined => [...headers(head)].sort((a, b) => named(b) - named(a))[0];
  const named = ({ columns }: Header): number => columns.filter(({ name }) => name.text).length;
  const header = known ?? (said ? widest() : undefined);
  if (!header) return undefined;
  const found = chainColumns(header.columns, assignedColumns(reading, header.columns, CHAIN_ROLES));
  const lacks = (what: string, example: string): never =>
    ask(`Which column holds ${what}? Name it as in ${example}. ${columnList(header.columns)}`, {
      key: "columns",
    });
  if (!found.legs.length) lacks("the option prices", "bid=NAME,ask=NAME, last=NAME or iv=NAME");
  if (!found.strike && !found.legs[0].symbol) {
    if (found.isVolatility && hasDelta(header)) throw new MarketError("wrong-kind", BY_DELTA);
    lacks("the strike", "strike=NAME");
  }
  const unpriced = found.legs.find((leg) => !isPriced(leg));
  if (unpriced) {
    const role = unpriced.bid ? "ask" : "bid";
    lacks(`the ${role}`, `${unpriced.side ? `${unpriced.side}-` : ""}${role}=NAME`);
  }
  const basis = header.line ? `from line ${header.line}` : "by their names";
  reading.note("Columns", describeColumns(found), said ? AS_SAID : basis, "columns");
  return { ...header, ...found, titles: [...header.titles, ...context] };
}
