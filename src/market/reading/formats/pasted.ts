// The shapes that a table takes when it is copied from a page. Each is mended to cells between tabs.
import { MarketError } from "../../data";
import { parseSymbol } from "../chain/symbols";
import { isDate } from "../dates";
import { isMissing, isNumber, median, parseNumber } from "../numbers";
import { clean } from "./rows";

const BAR = /[|│┆┃║]/;
const RULE = /^[-=:+|\s\u2500-\u257f]*$/;
const MAX_WIDTH = 40;

/** The text of a tooltip, which a page hides in its header. */
const TOOLTIP = /^[^\t]{25,}\.\s*$/;

const widthOf = (line: string): number => line.trimEnd().split("\t").length;

const isValue = (cell: string): boolean =>
  isNumber(cell.replace(/(?<=\d)[KMB]$/, "")) || isDate(cell) || parseSymbol(cell) !== undefined;

/** Markdown, and the boxes that databases and Polars draw. */
function withoutBars(text: string, head: string[]): string | undefined {
  const isRuled = head.some((line) => RULE.test(line) && /[-─═]{2}|\| ?:?-/.test(line));
  if (!isRuled || head.filter((line) => BAR.test(line)).length < 3) return undefined;
  const plain = (cell: string): string =>
    cell.replace(/\*\*|`|\]\([^()]*\)|^\s*\[(?=.*\]\()/g, "").replace(/<br ?\/?>/g, " ");
  const cellsOf = (line: string): string[] => {
    const cells = line.trimEnd().split(BAR).map(plain);
    return cells.length > 2 && !cells.at(-1) ? cells.slice(cells[0].trim() ? 0 : 1, -1) : cells;
  };
  return text.replace(/.+/g, (line) => (RULE.test(line) ? "" : cellsOf(line).join("\t")));
}

/** The share of the cells that look like the one `width` further on, and are of about its size. */
function likeness(cells: string[], width: number): number {
  const shape = (cell: string): string => cell.replace(/\p{L}+/gu, "a").replace(/[-+]?\d[\d,]*/g, "9");
  const alike = (a: string, b: string): number => {
    if (isMissing(a) || isMissing(b)) return 0.5;
    const [x, y] = [a, b].map((cell) => Math.abs(parseNumber(cell, "point") || parseNumber(cell, "comma")));
    return (Number(shape(a) === shape(b)) + (Math.min(x / y, y / x) || Number(shape(a) === shape(b)))) / 2;
  };
  return cells.slice(width).reduce((sum, cell, i) => sum + alike(cell, cells[i]), 0) / (cells.length - width);
}

/** Some pages give each cell a line, or break each row. The width is the step at which the cells repeat their looks. */
function folded(text: string, head: string[]): string | undefined {
  const numbered = head.filter((line) => /\d/.test(line));
  const named = Math.max(...head.filter((line) => !/\d/.test(line)).map(widthOf));
  const most = (test: (line: string) => boolean): boolean =>
    numbered.filter(test).length > 0.6 * numbered.length;
  const isCellALine = most((line) => isValue(clean(line)));
  if (!isCellALine && !most((line) => widthOf(line) < named - 1)) return undefined;
  const cellsOf = (lines: string): string[] => lines.split(/[\t\n]/).filter((cell) => cell.trim());
  const cells = cellsOf(head.join("\n")).map(clean);
  const first = cells.findIndex(
    (cell, i) => isValue(cell) && cells.slice(i, i + 6).filter(isValue).length > 3,
  );
  const widths = Array.from(
    { length: Math.min(first, MAX_WIDTH, (cells.length - first) >> 1) },
    (_, i) => i + 1,
  );
  const scores = widths.map((width) => likeness(cells.slice(first), width));
  const width = scores.indexOf(Math.max(...scores)) + 1;
  if (first < 0 || !(scores[width - 1] > scores[0] + 0.05) || !(isCellALine || width === named))
    return undefined;
  // A row may begin with words, such as "Call".
  let start = first;
  while (start > width && !isValue(cells[start + width - 1]) && !isMissing(cells[start + width - 1])) start--;
  const endsRow = (i: number): boolean => i < start - width || (i - start + 1) % width === 0;
  const all = cellsOf(text);
  if (
    all
      .slice(all.length - ((all.length - start) % width))
      .map(clean)
      .some(isValue)
  )
    throw new MarketError(
      "unreadable",
      `The cells do not fill rows of ${width}, so one is blank or extra. Put each row on a line, with tabs between its cells.`,
    );
  return all.map((cell, i) => cell + (endsRow(i) ? "\n" : "\t")).join("");
}

/** A page breaks its header's line inside a cell, or between two. The empty lines keep the numbering. */
function withOneHeaderLine(text: string, head: string[]): string | undefined {
  const isRow = (line: string): boolean => widthOf(line) > 2 && line.split("\t").map(clean).some(isNumber);
  const first = head.findIndex(isRow);
  const width = median(head.filter(isRow).map(widthOf));
  const above = head.slice(0, Math.max(first, 0));
  if (above.some((line) => widthOf(line) >= width - 1 || line.includes('"'))) return undefined;
  for (let top = first - 2; top >= 0; top--) {
    const lines = head.slice(top, first).filter((line) => line.trim() && !TOOLTIP.test(line));
    const header = [lines.join(" "), lines.map((line) => line.trim()).join("\t")]
      .map((line) => (head[first].startsWith("\t") ? line.replace(/^\t?/, "\t") : line))
      .find((line) => widthOf(line) === width);
    if (!header) continue;
    const rest = text.slice(above.join("\n").length);
    return [...head.slice(0, top), "\n".repeat(first - top - 1) + header].join("\n") + rest;
  }
  return undefined;
}

/** Copied from a notebook, a header loses the empty cell above the index. */
function withCorner(text: string, head: string[]): string | undefined {
  const rows = head.map((line) => line.split("\t"));
  const isIndex = (cells: string[]): boolean =>
    /^\d+$/.test(cells[0]) ? cells.at(-1) !== "" : !cells.slice(1).some(Boolean);
  const at = rows.findIndex((cells) => cells.length > 1);
  const isShort =
    at >= 0 && rows[at][0] && !rows[at].some(isNumber) && rows.at(at + 1)?.length === rows[at].length + 1;
  return isShort && isIndex(rows[at + 1]) ? text.replace(head[at], (line) => `\t${line}`) : undefined;
}

/** Undefined for a text that has none of these shapes. */
export const mendPasted = (text: string, head: string[]): string | undefined =>
  withoutBars(text, head) ?? folded(text, head) ?? withCorner(text, head) ?? withOneHeaderLine(text, head);
