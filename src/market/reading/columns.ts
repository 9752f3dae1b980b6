// A column's name and first cells, and the user's word on what it is.
import { isMissing, isNumber } from "./numbers";
import { ask, quote, type Reading } from "./reading";
import type { Row } from "./table";
import { type Meaning, Name } from "./words";

export interface Column {
  index: number;
  name: Name;
  /** Its cell in each row of the header. */
  parts: string[];
  /** Its first cells that hold something. */
  sample: string[];
}

const SAMPLE_SIZE = 25;

export function columnsOf(header: string[][], body: Row[]): Column[] {
  const width = Math.max(...header.map(({ length }) => length), body[0]?.cells.length ?? 0);
  return Array.from({ length: width }, (_, index) => {
    const parts = header
      .map((cells) => (cells[index] ?? "").replace(/\s+/g, " "))
      .filter((part) => !/^([-\s]*|unnamed: .*)$/i.test(part));
    const sample = [];
    for (const { cells } of body) {
      const cell = cells[index];
      if (!isMissing(cell) && !parts.includes(cell) && sample.push(cell) === SAMPLE_SIZE) break;
    }
    return { index, name: new Name(parts.join(" ")), parts, sample };
  });
}

export const titleOf = ({ name, index }: Column): string => name.text || `column ${index + 1}`;

/** Whether most of its cells pass the test. */
export const holds = ({ sample }: Column, test: (cell: string) => unknown): boolean =>
  sample.filter((cell) => test(cell)).length > sample.length / 2;

export const numeric = (column: Column): boolean => holds(column, isNumber);

/** Whether its name has a needed meaning, and no other but the allowed ones and a side. */
export const named = ({ name }: Column, needed: Meaning[], ...allowed: Meaning[]): boolean =>
  name.has(...needed) && name.only(...needed, ...allowed, "call", "put");

/** Of the columns that fit, the first with the fewest words that are not understood. */
export const best = (columns: Column[], fits: (column: Column) => boolean): Column | undefined =>
  columns.filter(fits).sort((a, b) => a.name.unknown.length - b.name.unknown.length)[0];

/** By its name in any letter case, or by its number from 1. */
export function columnCalled(answer: string, columns: Column[]): Column | undefined {
  const folded = (text: string): string => text.toLowerCase().replace(/[\s_]+/g, "");
  return (
    columns.find((column) => folded(titleOf(column)) === folded(answer)) ??
    columns.find(({ index }) => String(index + 1) === answer.trim())
  );
}

/** The roles and column names of the `columns` correction. */
function assignments(reading: Reading): [role: string, column: string][] {
  return (reading.said("columns")?.split(/[,;](?=[^,;=]*=)/) ?? []).map((pair) => {
    const [, role, column] = /^([^=]+)=(.+)$/.exec(pair) ?? [];
    if (!role) ask(`${quote(pair)} is not a role and a column, as in bid=Geld.`, { key: "columns" });
    return [
      role
        .trim()
        .toLowerCase()
        .replace(/[\s_]+/, "-"),
      column.trim(),
    ];
  });
}

export function assignedColumns(reading: Reading, columns: Column[], roles: string[]): Map<string, Column> {
  const refuse = (message: string): never => ask(message, { key: "columns" });
  return new Map(
    assignments(reading).map(([role, name]) => [
      roles.includes(role) ? role : refuse(`${quote(role)} is no role. The roles are ${roles.join(", ")}.`),
      columnCalled(name, columns) ?? refuse(`There is no column ${quote(name)}. ${columnList(columns)}`),
    ]),
  );
}

export const columnList = (columns: Column[]): string =>
  `The columns are ${columns.slice(0, 30).map(titleOf).map(quote).join(", ")}.`;

/** An unquoted comma in a number shifts every cell after it, so such a row cannot be trusted. */
export const overflows = ({ cells }: Row, width: number): boolean =>
  cells.length > width && cells.slice(width).some(Boolean);
