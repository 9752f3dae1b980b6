// A sheet as people lay it out: with margins, merged cells, and small tables beside the main one.
import type { Progress } from "../../data";
import { isDate } from "../dates";
import { isNumber } from "../numbers";
import { clean, type Row, scanOf, type Table, tableOf } from "./rows";

export interface Range {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** Neighbouring columns, and how many cells the fullest of them holds. */
interface Block {
  columns: number[];
  height: number;
}

const TALLEST_SIDE_TABLE = 20;
const WIDEST_HEADING = 40;

const isValue = (cell: string): boolean => isNumber(cell) || isDate(cell);

/** A value stands for each row that it spans, and a heading for each column. A title, alone in its row, stays one cell. */
function fillMerged(rows: string[][], merged: Range[]): void {
  // Ranges never overlap in a sound file, which has no cell filled twice.
  let budget = 10 * rows.length + 10_000;
  for (const { top, left, bottom, right } of merged) {
    const text = rows[top]?.[left];
    if (!text) continue;
    const isHeading =
      right - left < WIDEST_HEADING && !/\d/.test(text) && rows[top].filter(Boolean).length > 1;
    for (let row = top; row <= bottom && row < rows.length && budget > 0; row++, budget--)
      if (rows[row]) for (let j = left; j <= (isHeading ? right : left); j++) rows[row][j] = text;
  }
}

function blocksOf(rows: string[][]): Block[] {
  const heights: number[] = [];
  rows.forEach((cells) => cells.forEach((_, j) => (heights[j] = (heights[j] ?? 0) + 1)));
  const blocks: Block[] = [];
  heights.forEach((height, j) => {
    if (!heights[j - 1]) blocks.push({ columns: [], height });
    const block = blocks[blocks.length - 1];
    block.columns.push(j);
    block.height = Math.max(block.height, height);
  });
  return blocks;
}

/** Each value with the label on its left, or else above it. A cell such as "Spot: 100" is its own label. */
function labelled(rows: string[][], columns: Set<number>): Row[] {
  const at = (i: number, j: number): string => (columns.has(j) ? clean(rows[i]?.[j] ?? "") : "");
  return rows.flatMap((cells, i) =>
    cells.flatMap((_, j) => {
      const cell = at(i, j);
      if (!/\d/.test(cell)) return [];
      const label = [at(i, j - 1), at(i - 1, j)].find((text) => text && !isValue(text));
      return { cells: label && isValue(cell) ? [label, cell] : [cell], line: i + 1 };
    }),
  );
}

/** `rows` has holes where the sheet is empty. */
export function sheetTable(rows: string[][], merged: Range[], progress: Progress): Table {
  const blocks = blocksOf(rows);
  fillMerged(rows, merged);
  const tallest = Math.max(...blocks.map(({ height }) => height));
  function hasLabels(columns: number[]): boolean {
    const values = columns.length <= 2 ? labelled(rows, new Set(columns)) : [];
    return values.filter(({ cells }) => cells.length > 1).length > values.length / 2;
  }
  const isAside = ({ height, columns }: Block): boolean =>
    height <= TALLEST_SIDE_TABLE && height < tallest && (height <= tallest / 2 || hasLabels(columns));
  const main = blocks.filter((block) => !isAside(block)).flatMap(({ columns }) => columns);
  const context = labelled(rows, new Set(blocks.filter(isAside).flatMap(({ columns }) => columns)));
  const cellsOf = (cells?: string[]): string[] => (cells ? main.map((j) => clean(cells[j] ?? "")) : []);
  return tableOf(scanOf(rows, cellsOf, progress), { context: context.slice(0, 100) });
}
