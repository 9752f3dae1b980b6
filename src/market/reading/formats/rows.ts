// What every format gives: rows of trimmed cells, one row at a time.
import type { Progress } from "../../data";
import { refuseTooMany } from "../limits";

export interface Row {
  cells: string[];
  /** From 1. It is 0 for what stands on no line, as the names in JSON do. */
  line: number;
}

/** Visits each row that is not empty, from a line on, until `visit` returns true. */
export type Scan = (fromLine: number, visit: (row: Row) => boolean | void) => void;

export interface Table {
  /** What separates the cells of a text. A workbook and JSON have none, and write numbers with a point. */
  delimiter?: string;
  /** The first rows that are not empty. */
  head: Row[];
  scan: Scan;
  /** What the file says outside the table, each row a label and its value. */
  context: Row[];
  /** What the file has lost, for the user to know. */
  loss?: string;
}

/** One of a file's several tables: a workbook's sheet, or a list in JSON. */
export interface Sheet {
  name: string;
  isHidden?: boolean;
  table: Table;
}

export const HEAD_ROWS = 300;
export const CELLS_PER_REPORT = 2000;

export const placeOf = ({ line, cells }: Row): string => (line ? `line ${line}` : cells[0]);

/** In plain letters and digits, and without the marks that keep a spreadsheet from reformatting a cell: `="007"`, `'007`. */
export function clean(cell: string): string {
  const text = (/[^ -~]/.test(cell) ? cell.normalize("NFKC").replace(/\p{Cf}/gu, "") : cell).trim();
  return text[0] === "=" || text[0] === "'" ? text.replace(/^="(.*)"$|^'(.*?)'?$/, "$1$2") : text;
}

export function tableOf(scan: Scan, rest: Partial<Table> = {}): Table {
  const head: Row[] = [];
  scan(0, (row) => head.push(row) >= HEAD_ROWS);
  return { context: [], ...rest, head, scan };
}

/** Each item is a line. It is split into clean cells only when it is visited, so that the cells are never all in memory. */
export function scanOf<Item>(
  items: Item[],
  cellsOf: (item: Item, index: number) => string[],
  progress: Progress,
  firstLine = 1,
): Scan {
  refuseTooMany(items.length, "rows");
  return (fromLine, visit) => {
    let unreported = 0;
    for (let i = Math.max(0, fromLine - firstLine); i < items.length; i++) {
      const cells = cellsOf(items[i], i);
      if ((unreported += cells.length) > CELLS_PER_REPORT) {
        unreported = 0;
        progress(i / items.length);
      }
      if (cells.some(Boolean) && visit({ cells, line: firstLine + i })) return;
    }
  };
}
