// From a spreadsheet's headings to names that the language knows.
import { bs, cev } from "../../catalog/models";
import { iv } from "../../catalog/implied-volatility";
import { resolveParameter } from "../../language/spellings/parameters";
import { clean, type Row } from "../../market/reading/formats/rows";

export interface Heading {
  name: string;
  /** What a bare number in the column is followed by. */
  unit: string;
}

const UNITS: [RegExp, string][] = [
  [/^(%|pct|percent)/i, "%"],
  [/^bps?$/i, "bp"],
  [/^(trading|business) days?$/i, "td"],
  [/^(calendar )?days?$|^d$/i, "d"],
  [/^weeks?$/i, "w"],
  [/^months?$/i, "m"],
  [/^(years?|yrs?|y|decimal|\p{Sc}|usd|eur|gbp|inr|[a-zσ])$/iu, ""],
];
/** `Vol (%)`, `T [days]`, `rate %`, `time_in_days`. */
const WITH_UNIT =
  /^(.+?)(?:\s*[([]\s*(?:in )?(.+?)\s*[)\]]|[\s_]+in[\s_]+(.+)|[\s_]*(%)|[\s_]+(pct|percent))$/i;
/** Words that add nothing to the rest of a heading. */
const FILLERS = /\b(annual(i[sz]ed)?|risk[- ]?free(?= interest))\b/gi;
/** Too loose to be aliases in a call. Each counts only where no other column means the same. */
const LOOSE: [RegExp, string][] = [
  [/^(last( ?price)?|ltp|mark)$/i, "price"],
  [/^(quote ?)?date$/i, "today"],
];
const BY_CELLS: [RegExp, string][] = [
  [/^(c|p|call|put|ce|pe)$/i, "type"],
  [/^(american|european)$/i, "exercise"],
];

const meaningOf = (name: string): string | undefined =>
  [bs, cev, iv].map((spec) => resolveParameter(spec, name)?.name).find(Boolean);

/** A heading that names no parameter even so is left as it is. */
export function readHeading(text: string): Heading {
  const [, bare = text, ...marks] = WITH_UNIT.exec(text) ?? [];
  const mark = marks.find(Boolean);
  const unit = mark ? UNITS.find(([shape]) => shape.test(mark))?.[1] : "";
  const name = bare.replace(FILLERS, "").replaceAll("/", "").trim();
  if (meaningOf(text) || unit === undefined || !meaningOf(name)) return { name: text, unit: "" };
  // `Days (days)` has its unit in its name.
  return { name, unit: resolveParameter(bs, name)?.key === "periods" ? "" : unit };
}

/** `rows` are the first few. */
export function readHeadings(texts: string[], rows: Row[]): Heading[] {
  const headings = texts.map(readHeading);
  const isFree = (name: string): boolean => !headings.some((one) => meaningOf(one.name) === name);
  // A price beside a volatility is not for inverting, and the only date is more likely the expiry.
  const barred = [!isFree("σ") && "price", isFree("T") && "today"];
  headings.forEach((heading, i) => {
    if (meaningOf(heading.name)) return;
    const cells = rows.map((row) => clean(row.cells.at(i) ?? "")).filter(Boolean);
    const [, name] =
      LOOSE.find(([shape]) => shape.test(heading.name)) ??
      BY_CELLS.find(([shape]) => cells.length && cells.every((cell) => shape.test(cell))) ??
      [];
    if (name && isFree(name) && !barred.includes(name)) heading.name = name;
  });
  return headings;
}

const RESEMBLANCES: Partial<Record<string, RegExp>> = {
  r: /\b(interest|risk.?free)\b/i,
  q: /\b(div|dividend|yield)\b/i,
  sigma: /\b(vol|volatility|sigma|iv)\b/i,
  T: /\b(expiry|expiration|expires|maturity|tenor)\b|^date$/i,
  type: /\b(call.?put|put.?call)\b/i,
};

/** Whether a heading that was not read may have been meant for the parameter with this key. */
export const resembles = (heading: string, key: string): boolean =>
  RESEMBLANCES[key]?.test(heading.replaceAll("_", " ")) ?? false;
