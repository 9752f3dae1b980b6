// JSON and JSON Lines as tables, whatever the vendor.
import { MarketError, type Progress } from "../../data";
import { isDate } from "../dates";
import { refuseTooMany } from "../limits";
import { isNumber } from "../numbers";
import { Name } from "../words";
import { type Field, flatten, type Json, KEY, type Records, type Scalar, SIDE } from "./flatten";
import { clean, type Row, scanOf, type Sheet, tableOf } from "./rows";

const MAX_TABLES = 20;
const BAR = new Map(Object.entries({ o: "open", h: "high", l: "low", c: "close" }));

export const isJson = (text: string): boolean =>
  /^\s*(\{\s*["'}]|\[\s*([[{"\]]|-?\d[\d.]*\s*,)|"[[{]+\\")/.test(text.slice(0, 2000));

/** Python writes NaN and Infinity, and a text that was dumped twice is one string. */
function parseOne(text: string): Json {
  const strict = /NaN|Infinity/.test(text)
    ? text.replace(/(?<=[:,[]\s{0,40})(NaN|-?Infinity)(?=\s*[,}\]])/g, "null")
    : text;
  const value = JSON.parse(strict) as Json;
  return typeof value === "string" && isJson(value) ? parseOne(value) : value;
}

function occurrences(text: string, mark: string): number {
  let count = 0;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) count++;
  return count;
}

function parse(text: string): Json {
  // What is parsed takes many times the memory of its text, so it is counted first.
  refuseTooMany(occurrences(text, "{") + occurrences(text, "["), "objects and lists");
  refuseTooMany(occurrences(text, ","), "values");
  const failure = (where: string, error: unknown): MarketError =>
    new MarketError(
      "unreadable",
      `${where} is not valid JSON, or is cut short. ${(error as Error).message}.`,
    );
  const isLines = /^\s*[[{].*[}\]],?[ \t\r]*\n\s*[[{]/.test(text) && !/^\s*\[\s*[[{]/.test(text);
  if (!isLines)
    try {
      return parseOne(text);
    } catch (error) {
      throw failure("The file", error);
    }
  return text.split("\n").flatMap((line, i) => {
    try {
      return line.trim() ? [parseOne(line.replace(/,\s*$/, ""))] : [];
    } catch (error) {
      throw failure(`Line ${i + 1}`, error);
    }
  });
}

const isTimed = (name: Name): boolean =>
  name.has("date", "time", "expiry", "term") || /updated/i.test(name.text);

/** Unix time, in any unit from seconds to nanoseconds and from 1973 on, is written out. */
function textOf(value: Scalar | undefined, mayBeTime: boolean): string {
  const text = String(value ?? "");
  if (!mayBeTime || !/^\d{9,19}(\.\d+)?$/.test(text)) return text;
  const time = [1000, 1, 1e-3, 1e-6].map((unit) => unit * Number(text)).find((ms) => ms < 4e12) ?? 0;
  return time < 1e11 ? text : new Date(time).toISOString().slice(0, 19);
}

/** The keys of a map have no name. They take the one that the other columns lack. */
function headerOf({ names, rows }: Records): string[] {
  const known = [...names.keys()].map((name) => new Name(name));
  const lacks = (meaning: "expiry" | "strike" | "symbol"): boolean =>
    !known.some((name) => name.has(meaning) && name.only(meaning, "date", "price"));
  const isChain = names.has(SIDE) || !lacks("strike");
  const isBar = ["o", "h", "l", "c"].every((letter) => names.has(letter));
  const spelt = (name: string): string =>
    name === SIDE ? "side" : (isBar && BAR.get(name)) || name.replace(/\bbp$/, "bid").replace(/\bap$/, "ask");
  return Array.from(names, ([name, j]) => {
    if (!name.startsWith(KEY)) return spelt(name);
    const key = textOf(rows[0][j], true);
    if (isNumber(key)) return isChain && lacks("strike") && key !== "0" ? "strike" : "";
    if (isDate(key)) return isChain && lacks("expiry") ? "expiry" : "";
    return lacks("symbol") ? "symbol" : "";
  });
}

/** The plainest names first. A vendor's summary of the underlying has dozens of other prices, dates and yields. */
function contextOf(fields: Field[]): Row[] {
  return fields
    .slice(0, 1000)
    .map(([key, value]) => ({ name: new Name(key), value }))
    .filter(({ name }) => name.unknown.length <= 1 && !name.has("other", "volatility", "range"))
    .filter(
      ({ name }) => !name.has("rate", "yield") || (!name.unknown.length && !/dividend[A-Z]/.test(name.text)),
    )
    .sort((a, b) => a.name.unknown.length - b.name.unknown.length)
    .map(({ name, value }) => ({ cells: [name.text, textOf(value, isTimed(name))], line: 0 }));
}

/** The largest first. A row's line is its record's number. */
export function jsonTables(text: string, progress: Progress): Sheet[] {
  const { tables, outside } = flatten(parse(text), () => progress(0));
  const context = contextOf(outside);
  const largest = [...tables].sort(([, a], [, b]) => b.rows.length - a.rows.length).slice(0, MAX_TABLES);
  return largest.map(([name, records]) => {
    const header = headerOf(records);
    const timed = header.map((name) => !name || isTimed(new Name(name)) || name === "index");
    const cellsOf = (row: Scalar[], i: number): string[] =>
      header.map((_, j) => clean(textOf(row[j], !i || timed[j])));
    return { name, table: tableOf(scanOf([header, ...records.rows], cellsOf, progress, 0), { context }) };
  });
}
