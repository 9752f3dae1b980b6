// Columns that are aligned with spaces, as pandas and R print them.
import type { Progress } from "../../data";
import { isMissing, isNumber, median } from "../numbers";
import { clean, HEAD_ROWS, scanOf, type Table, tableOf } from "./rows";

interface Span {
  from: number;
  to: number;
}

type Token = Span & { text: string };

const WORD_DATE = /(?:\d\d? [A-Za-z]{3,9}|[A-Za-z]{3,9} \d\d?,) \d{4}(?!\S)/.source;
const CLOCK = / \d\d?:\d\d\S*(?: [AP]M\b| [A-Z]{2}T\b| UTC\b)?/.source;
const TENOR = /\d+ (?:day|week|month|year)s?\b/.source;
const TOKEN = new RegExp(`"[^"]*"|${TENOR}|(?:${WORD_DATE}|\\S+)(?:${CLOCK})?`, "gi");
/** Rules, a tibble's types, and the size that pandas prints below. */
const DECORATION = /^[-=_+─\s]*$|^\s*(<\w+>\s*)+$|^\[\d+ rows x |^# (A tibble|[ℹ…i] )/;
const ELLIPSIS = /^\s*(\.{2,}|…|⋮)\s/;
const MOST_BLOCKS = 50;
const WRAP_MARK = /\s\\$/;

const tokensOf = (line: string): Token[] =>
  Array.from(line.matchAll(TOKEN), ({ 0: text, index }) => ({
    text: text.replace(/^"(.*)"$/, "$1"),
    from: index,
    to: index + text.length,
  }));

const isValues = (tokens: Token[]): boolean =>
  tokens.some(({ text }) => isNumber(text)) &&
  2 * tokens.filter(({ text }) => /\d/.test(text) || isMissing(text)).length >= tokens.length;

/** Whether wide gaps, and not the commas in its numbers, separate the cells of most lines. */
export function hasGaps(head: string[]): boolean {
  const lines = head.filter((line) => /\d/.test(line));
  const count = (line: string, pattern: RegExp): number => line.match(pattern)?.length ?? 0;
  const isGapped = (line: string): boolean =>
    count(line, /[^,\s] {2,}(?=[^,\s])/g) >= Math.max(1, count(line, /,(?!\d{3}\b| \d{4}\b)/g) - 1) &&
    !/,\s\s|[^\d],|,[^\d ]/.test(line);
  return lines.filter(isGapped).length > lines.length / 2;
}

/** A print that is too wide goes on below, under other headings and beside the same index. */
function unwrapped(lines: string[]): string[] {
  const isTop = (line: string, above = ""): boolean =>
    above ? /^\s/.test(line) && /^\d/.test(above) : line !== "";
  const all = lines.flatMap((line, i) => (isTop(line, lines[i - 1]) ? i : []));
  if (all.length > MOST_BLOCKS) return lines;
  const blockAt = (top: number): string[] =>
    lines
      .slice(
        top,
        all.find((next) => next > top),
      )
      .filter(Boolean);
  const indexOf = (top: number): string =>
    blockAt(top)
      .map((line) => /^\S*/.exec(line)?.[0])
      .join();
  const index = indexOf(all[all.length - 1]);
  const tops = all.filter((top) => indexOf(top) === index);
  const blocks = tops.map(blockAt);
  const wordsOf = (line: string): string => line.replaceAll(" ", "");
  // Calls and puts in two prints have the same headings.
  if (!/\d/.test(index) || tops.length < 2 || wordsOf(blocks[0][0]) === wordsOf(blocks[1][0])) return lines;
  const widths = blocks.map((block) => block.reduce((widest, { length }) => Math.max(widest, length), 0));
  const withoutIndex = (line: string): string =>
    line.replace(/^\S+( \d\d:\d\d\S*)?/, ({ length }) => " ".repeat(length));
  const joined = blocks[0].map((_, row) =>
    blocks.map((block, i) => (i ? withoutIndex(block[row]) : block[row]).padEnd(widths[i] + 2)).join(""),
  );
  return [...lines.slice(0, tops[0]), ...joined];
}

/** The stretches that some row writes in, between gutters that none does. */
function columnsUnder(rows: Token[][]): Span[] {
  const columns: Span[] = [];
  for (const { from, to } of rows.flat().sort((a, b) => a.from - b.from)) {
    const last = columns.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else columns.push({ from, to });
  }
  return columns;
}

/** A word over no column, as in "Open Interest", belongs with the word beside it. */
function placed(tokens: Token[], columns: Span[]): string[] {
  const overlap = (a: Span, b: Span): number => Math.min(a.to, b.to) - Math.max(a.from, b.from);
  const nearest = (token: Token): number => {
    const next = columns.findIndex(({ to }) => to >= token.to);
    if (next < 0) return columns.length - 1;
    return next && overlap(token, columns[next - 1]) > overlap(token, columns[next]) ? next - 1 : next;
  };
  const isOver = (token: Token): boolean => overlap(token, columns[nearest(token)]) > 0;
  const anchor = (start: number, step: number): Token | undefined => {
    for (let i = start; tokens[i]; i += step) {
      if (isOver(tokens[i])) return tokens[i];
      if (!tokens[i + step] || overlap(tokens[i], tokens[i + step]) < -1) break;
    }
    return undefined;
  };
  const cells = columns.map(() => "");
  tokens.forEach((token, i) => (cells[nearest(anchor(i, 1) ?? anchor(i, -1) ?? token)] += ` ${token.text}`));
  return cells;
}

/** Undefined unless the lines have several columns. */
export function alignedTable(text: string, progress: Progress): Table | undefined {
  const sample = (lines: string[]): Token[][] =>
    lines
      .slice(0, HEAD_ROWS)
      .filter((line) => !isNumber(line.trim()) || /\S {2,}\S/.test(line))
      .map(tokensOf)
      .filter(isValues);
  const widthOf = (rows: Token[][]): number => median(rows.map(({ length }) => length));
  const first = text.split("\n", HEAD_ROWS);
  if (!(widthOf(sample(first)) > 1) || 3 * sample(first).length < first.filter(Boolean).length)
    return undefined;

  const lines = unwrapped(
    text.split("\n").map((line) => (DECORATION.test(line) ? "" : line.replace(WRAP_MARK, "").trimEnd())),
  );
  const rows = sample(lines);
  const width = widthOf(rows);
  // The first may be a header of numbers, which need not keep to the columns.
  const full = rows.slice(rows.length > 2 ? 1 : 0).filter(({ length }) => length >= width);
  const columns = columnsUnder(full);
  const isAligned = columns.length >= width || (columns.length > 2 && hasGaps(first));
  const cellsOf = (line: string): string[] => {
    if (ELLIPSIS.test(line)) return [];
    const tokens = tokensOf(line);
    const isTitle = /\p{L}(: |\s?=)/u.test(line) || (2 * tokens.length < width && !/^\s|\s\s/.test(line));
    if (isTitle) return line.trim().split(/ {2,}/);
    const isWhole = tokens.length === width && isValues(tokens) && columns.length === width;
    if (isAligned && !isWhole) return placed(tokens, columns);
    const cells = tokens.map((token) => token.text);
    return cells.length === width - 1 && !isValues(tokens) ? ["", ...cells] : cells;
  };
  return tableOf(
    scanOf(lines, (line) => cellsOf(line).map(clean), progress),
    { delimiter: " " },
  );
}
