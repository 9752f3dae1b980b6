// Where a history's rows begin, and which rows above them are its header.
import { type Column, columnsOf } from "../columns";
import { isDate } from "../dates";
import { isMissing, isNumber } from "../numbers";
import type { Row } from "../table";
import { Name } from "../words";

export interface HistoryTable {
  firstLine: number;
  columns: Column[];
}

const isValue = (cell: string): boolean => isNumber(cell) || isDate(cell);

/** The rows begin where most of the columns that hold values further down first hold one. */
export function findHistoryTable(head: Row[]): HistoryTable | undefined {
  const valued = head.slice(0, 100).map(({ cells }) => cells.slice(0, 40).map(isValue));
  const counts = Array.from({ length: 40 }, (_, j) => valued.filter((row) => row[j]).length);
  const full = counts.flatMap((count, j) => (count && count >= 0.6 * Math.max(...counts) ? [j] : []));
  const isData = (row: boolean[], i: number): boolean =>
    full.some((j) => row[j]) && full.every((j) => row[j] || isMissing(head[i].cells[j]));
  const isText = (i: number): boolean => !valued[i].some(Boolean);
  // A title such as "Rows,250" may look like data, but a header comes soon after it.
  const isHeader = (i: number): boolean =>
    i < valued.length - 1 &&
    isText(i) &&
    full.every((j) => head[i].cells[j] || !j) &&
    head[i].cells.some((cell) => new Name(cell).has("date", "close", "price"));
  let first = valued.findIndex(isData);
  if (first < 0) return undefined;
  const laterHeader = [1, 2, 3].map((step) => first + step).find(isHeader);
  if (laterHeader && !(first && isHeader(first - 1))) first = laterHeader + 1;
  while (first > 1 && valued[first - 1][full[0]] && full.some((j) => j > full[0] && valued[first - 1][j]))
    first--;

  const width = head[first].cells.length;
  const filled = (i: number): number => head[i].cells.filter(Boolean).length;
  // pandas writes a row for each level of its columns, and then one for the name of the index.
  const isLevel = (i: number): boolean =>
    i >= 0 && isText(i) && filled(i) >= Math.max(2, width - 1) && (filled(i) >= width || !head[i].cells[0]);
  let top = Math.max(0, first - 1);
  while (first - top < 3 && isLevel(top - 1) && (width > 2 || filled(first - 1) === 1)) top--;
  const header = head.slice(top, first).map(({ cells }) => cells);
  // R leaves the row names without a heading.
  const isShort =
    header.length === 1 &&
    header[0].length === width - 1 &&
    head[first].cells[width - 1] &&
    !new Name(header[0][0]).has("date");
  return {
    firstLine: head[first].line,
    columns: columnsOf(isShort ? [["", ...header[0]]] : header, head.slice(first)),
  };
}
