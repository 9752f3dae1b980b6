// What `vollens chain` and `vollens history` share.
import { readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { listOf } from "../text/spelling";
import { type Corrections, type DataFile, type Finding, MarketError } from "../market/data";
import { refuseLargeFile } from "../market/reading";
import { FILE_CAUSES } from "./check-files";
import { printable } from "./text";

const FORMAT_FLAGS = {
  sheet: "the sheet of a workbook, by its name or number",
  "date-order": "dmy, mdy or ymd, for a date such as 03/04/25",
  decimal: "point or comma, for a number such as 1,234",
  columns: "columns by role, as in bid=Geld,ask=Brief or date=1",
} satisfies Corrections;

export const CHAIN_FLAGS = {
  spot: "the price of the underlying",
  "as-of": "the valuation date, as in 2026-01-15",
  expiry: "the expiry, if the file has none; otherwise the one to keep",
  rate: "the interest rate, as in 4.5% or 0.045",
  yield: "the dividend yield",
  exercise: "american or european, if the guess is wrong",
  side: "call or put, if the file does not say",
  ticker: "the underlying, if the file has several",
  "time-unit": "days, trading-days, weeks, months or years, for a time to expiry",
  ...FORMAT_FLAGS,
} satisfies Corrections;

export const HISTORY_FLAGS = {
  column: "the price column, or several with commas between",
  duplicates: "first or last: which row counts where a date comes twice",
  ...FORMAT_FLAGS,
} satisfies Corrections;

export function loadDataFile(path: string): DataFile {
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) throw new Error("This is a folder. Name a file in it.");
    refuseLargeFile(stats.size);
    return { name: basename(path), bytes: readFileSync(path) };
  } catch (error) {
    if (error instanceof MarketError) throw error;
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new MarketError("unreadable", `${path}: ${FILE_CAUSES[code] ?? message}`);
  }
}

/** How the file was read, with the flag that corrects each line, and then the warnings. */
export function readingText(findings: Finding[], warnings: string[]): string {
  const width = Math.max(...findings.map(({ label }) => label.length));
  const lines = findings.map(
    ({ label, value, basis, key }) =>
      `  ${label.padEnd(width)}  ${value} (${basis}${key ? `; --${key}` : ""})`,
  );
  return printable(["Read as", ...lines, ...warnings.map((warning) => `warning: ${warning}`)].join("\n"));
}

function remedy({ question }: MarketError): string {
  if (!question) return "";
  const { key, choices, suggestion } = question;
  const quoted = (answer: string): string => (/^[\w.,%=/-]+$/.test(answer) ? answer : JSON.stringify(answer));
  const among = choices?.length ? ` with ${listOf(choices.map(quoted))}` : "";
  return ` Use --${key}${among}${suggestion ? `, perhaps --${key} ${quoted(suggestion)}` : ""}.`;
}

/** Runs a command's work, and reports a MarketError with the flag that answers it. */
export function reportingMarketErrors(json: boolean, work: () => void): Promise<boolean> {
  try {
    work();
    return Promise.resolve(true);
  } catch (error) {
    if (!(error instanceof MarketError)) throw error;
    const { code, question } = error;
    const message = error.message + remedy(error);
    if (json)
      console.log(JSON.stringify({ error: { code, message, flag: question && `--${question.key}` } }));
    else console.error(printable(`error: ${message}`));
    return Promise.resolve(false);
  }
}
