import {
  type Chain,
  type Corrections,
  type DataFile,
  type ExpiryQuotes,
  MarketError,
  type Progress,
} from "../../data";
import { checkQuotes, settleSides } from "./checks";

import { dateBatches, type DatedBatch } from "./dates";
import { settleExercise } from "./exercise";
import { chainLayout, findChainHeader } from "./header";
import { ofOneUnderlying, settleRate, settleSpot } from "./market";
import { readChainRows } from "./rows";
import { settleUnits } from "./units";
import { isoDate } from "../dates";
import { kindOfHead } from "../kind";
import { Numbers } from "../numbers";
import { Reading } from "../reading";
import { counted } from "../../../text/spelling";
import { openTable, type Row } from "../table";
import { unpivoted } from "../volatility/grid";
import { priceVolatilities } from "../volatility/prices";

function refuseKind(head: Row[]): never {
  if (kindOfHead(head) === "history")
    throw new MarketError(
      "wrong-kind",
      "This looks like a price history, not an option chain: it has no strikes.",
    );
  const message =
    "This is not an option chain: no header names a strike and a price. If it is one, name them as in strike=NAME,bid=NAME,ask=NAME.";
  throw new MarketError("wrong-kind", message, { key: "columns" });
}

/** Quotes are sorted, so that the order of the rows changes nothing. */
function byExpiry(dated: DatedBatch[], progress?: Progress): ExpiryQuotes[] {
  const expiries = new Map<number, ExpiryQuotes>();
  for (const { batch, expiry, T } of dated) {
    const group = expiries.get(T) ?? {
      ...(Number.isFinite(expiry) && { expiry: isoDate(expiry) }),
      T,
      quotes: [],
    };
    for (const quote of batch.quotes) group.quotes.push(quote);
    expiries.set(T, group);
  }
  for (const { quotes } of expiries.values()) {
    progress?.(1);
    quotes.sort(
      (a, b) =>
        a.strike - b.strike ||
        Number(a.type === "put") - Number(b.type === "put") ||
        a.ask - b.ask ||
        a.bid - b.bid ||
        0,
    );
  }
  return [...expiries.values()].sort((a, b) => a.T - b.T);
}

export function readChain(file: DataFile, corrections: Corrections, progress?: Progress): Chain {
  const reading = new Reading(corrections);
  const opened = openTable(file, (head) => kindOfHead(head) === "chain", reading, progress);
  const header = findChainHeader(opened.head);
  const grid = header?.isWhole ? undefined : unpivoted(opened, file.name, reading);
  const table = grid ?? opened;
  // A grid's columns are ours, and are not worth telling of.
  const layout =
    (grid
      ? chainLayout(grid, findChainHeader(grid.head), new Reading({}))
      : chainLayout(table, header, reading)) ?? refuseKind(table.head);

  const priceColumns = [
    layout.strike,
    layout.spot,
    ...layout.legs.flatMap(({ bid, ask, last }) => [bid, ask, last]),
  ];
  const numbers = new Numbers(
    table,
    layout.line + 1,
    priceColumns.flatMap((column) => column?.index ?? []),
    reading,
  );
  const rows = readChainRows(table, layout, numbers);
  const cause = `Line ${rows.firstUnreadable} lacks a readable strike or side, or has more cells than the header.`;
  if (!rows.batches.length)
    throw new MarketError("unreadable", `The file has no quotes. ${rows.unreadable ? cause : ""}`.trim());
  if (rows.unreadable)
    reading.warnings.push(`${counted(rows.unreadable, "quote")} could not be read. ${cause}`);
  numbers.warnOfFailures();

  const batches = ofOneUnderlying(rows.batches, reading);
  if (!layout.isVolatility) settleSides(batches, layout, reading);
  const { asOf, dated } = dateBatches(file.name, { ...rows, batches }, layout, numbers, reading);
  const undated = dated.filter(({ T }) => Number.isNaN(T)).map(({ batch }) => batch);
  const lost = undated.reduce((sum, { quotes }) => sum + quotes.length, 0);
  if (lost) reading.warnings.push(`${counted(lost, "quote")} had no readable expiry.`);
  const usable = dated.filter(({ T }) => !Number.isNaN(T));
  const expiries = byExpiry(usable, progress);
  if (!layout.isVolatility) {
    checkQuotes(expiries, reading, progress);
    settleUnits(expiries, reading);
  }
  const kept = usable.map(({ batch }) => batch);
  const carry = {
    spot: settleSpot(kept, layout, numbers, reading),
    rate: settleRate("rate", kept, layout, numbers, reading),
    yield: settleRate("yield", kept, layout, numbers, reading),
  };
  const exercise = settleExercise(batches[0].ticker || undefined, layout, file.name, reading);
  const priced = layout.isVolatility ? priceVolatilities(expiries, usable, carry, layout, reading) : expiries;
  const count = (some: ExpiryQuotes[]): number => some.reduce((sum, { quotes }) => sum + quotes.length, 0);
  return {
    asOf: asOf === undefined ? undefined : isoDate(asOf),
    ...carry,
    ...exercise,
    hasSpreads: layout.legs.some(({ bid, ask }) => bid && ask),
    expiries: priced,
    ...(layout.isVolatility && { twins: Math.max(count(priced) - count(expiries), 0) }),
    unreadable: rows.unreadable + lost,
    findings: reading.findings,
    warnings: reading.warnings,
  };
}
