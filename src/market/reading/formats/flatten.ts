// Any tree of JSON as tables. Each innermost record is a row, which inherits the fields of the records around it.
import { sideNamed } from "../chain/columns";
import { refuseTooMany } from "../limits";
import { Name } from "../words";

export type Scalar = string | number | boolean | null;
export type Json = Scalar | Json[] | { [key: string]: Json };
export type Field = [name: string, value: Scalar];
type Tree = Exclude<Json, Scalar>;

export interface Records {
  /** Each column's place. */
  names: Map<string, number>;
  rows: Scalar[][];
}

/** The columns for what the file says by a key: a map's own keys, and "calls" or "puts". */
export const [KEY, SIDE] = ["\0key", "\0side"];

const MAX_DEPTH = 20;

/** An object with the plain objects inside it, sorted by what each member holds. */
interface Members {
  fields: Field[];
  /** Lists or maps of scalars: a table's columns. */
  columns: [name: string, values: Tree][];
  /** Lists of lists of scalars. */
  matrices: Scalar[][][];
  /** Records, or lists or maps of them. */
  children: [name: string, tree: Tree][];
}

const isScalar = (value: Json): value is Scalar => value === null || typeof value !== "object";
const isFlat = (tree: Json): boolean => !isScalar(tree) && Object.values(tree).every(isScalar);
const isMatrix = (tree: Tree): tree is Scalar[][] =>
  Array.isArray(tree) && tree.length > 0 && tree.every((row) => Array.isArray(row) && isFlat(row));

/** Whether the keys are data: numbers, dates, symbols, or the tickers of whole tables. */
function isCollection(tree: Tree): boolean {
  if (Array.isArray(tree)) return true;
  const isData = (key: string): boolean =>
    /^-?\d[^ ]*( \d.*)?$|\d{4}/.test(key) ||
    (/^\^?[A-Z.=-]{1,6}$/.test(key) && !isFlat(tree[key]) && !isScalar(tree[key]) && !meaningOf(key).side);
  for (const key in tree) if (!isData(key)) return false;
  return true;
}

const meanings = new Map<string, { side?: string; qualifies: boolean }>();

/** "underlying" changes what its "price" is; "details" does not. */
function meaningOf(key: string): { side?: string; qualifies: boolean } {
  let meaning = meanings.get(key);
  if (!meaning) {
    if (meanings.size > 5000) meanings.clear();
    const name = new Name(key);
    const qualifies = name.has("spot", "bid", "ask", "last", "strike", "expiry", "other", "volatility");
    meanings.set(key, (meaning = { side: sideNamed(name), qualifies }));
  }
  return meaning;
}

function gather(tree: Tree, prefix: string, into: Members, depth: number): Members {
  if (depth > MAX_DEPTH) return into;
  for (const [key, held] of Object.entries(tree)) {
    const name = prefix + key;
    // Yahoo wraps a lone object in a list, and a number with its printed forms.
    const lone = Array.isArray(held) && held.length === 1 && !isFlat(held[0]) && !Array.isArray(held[0]);
    const unwrapped = lone && !isScalar(held[0]) ? held[0] : held;
    const value = !isScalar(unwrapped) && "raw" in unwrapped ? unwrapped.raw : unwrapped;
    if (isScalar(value)) into.fields.push([name, value]);
    else if (isMatrix(value)) into.matrices.push(value);
    else if (isCollection(value)) (isFlat(value) ? into.columns : into.children).push([name, value]);
    else if (meaningOf(key).side) into.children.push([key, value]);
    else gather(value, meaningOf(key).qualifies ? `${name}.` : prefix, into, depth + 1);
  }
  return into;
}

/** The columns of the commonest length, joined by their keys. */
function* zipped(columns: Members["columns"]): Generator<Field[]> {
  const sized = columns.map(([name, values]) => ({ name, values, keys: Object.keys(values) }));
  const longest = sized.reduce((most, { keys }) => Math.max(most, keys.length), 0);
  const kept = sized.filter(({ values, keys }) => !Array.isArray(values) || keys.length === longest);
  const isKeyed = kept.some(({ values }) => !Array.isArray(values));
  for (const key of new Set(kept.flatMap(({ keys }) => keys))) {
    const cells = kept.map(({ name, values }): Field => [
      name,
      (values as Record<string, Scalar>)[key] ?? null,
    ]);
    yield isKeyed ? [[KEY, key], ...cells] : cells;
  }
}

/** The lists beside a matrix may label its columns and its rows, as in pandas' "split". */
function* labelled(matrix: Scalar[][], columns: Members["columns"]): Generator<Field[]> {
  const lists = columns.map(([name, values]) => ({ name, labels: Object.values(values) as Scalar[] }));
  const fitting = lists.filter(({ labels }) => labels.length === matrix[0].length);
  const across = fitting.find(({ name }) => /column|field|strike/i.test(name)) ?? fitting.at(0);
  const down = lists.find((list) => list !== across && list.labels.length === matrix.length);
  const isHeaded = !across && matrix[0].every((cell) => typeof cell === "string" && !/^\d/.test(cell));
  const names = across?.labels ?? matrix[0].map((cell, j) => (isHeaded ? cell : `${KEY}column ${j}`));
  for (let i = Number(isHeaded); i < matrix.length; i++) {
    const cells = names.map((name, j): Field => [String(name), matrix[i][j] ?? null]);
    yield down ? [[down.name, down.labels[i]], ...cells] : cells;
  }
}

/** Rows that are reached by the same names make one table. `outside` has the fields that belong to no row. */
export function flatten(root: Json, tick: () => void): { tables: Records[]; outside: Field[] } {
  const tables = new Map<string, Records>();
  let outside: Field[] = [];
  let cells = 0;

  function add(path: string, fields: Field[]): void {
    const table = tables.get(path) ?? { names: new Map<string, number>(), rows: [] };
    const row: Scalar[] = [];
    for (const [name, value] of fields) {
      const place = table.names.get(name) ?? table.names.size;
      table.names.set(name, place);
      row[place] = value ?? row[place];
    }
    refuseTooMany((cells += row.length), "cells");
    if (table.rows.push(row) % 500 === 0) tick();
    tables.set(path, table);
  }

  function visit(tree: Tree, path: string, inherited: Field[], depth: number): void {
    if (depth > MAX_DEPTH) return;
    const values = Object.values(tree);
    if (isMatrix(tree)) for (const row of labelled(tree, [])) add(path, [...inherited, ...row]);
    else if (
      isCollection(tree) &&
      !values.every((value) => isScalar(value) || (isCollection(value) && isFlat(value)))
    ) {
      for (const [key, item] of Object.entries(tree)) {
        // Brokers add the days to an expiry: 2025-06-20:98.
        const own: Field[] = Array.isArray(tree) ? [] : [[KEY + depth, key.replace(/(?<=-\d\d):\d+$/, "")]];
        if (!isScalar(item)) visit(item, path, [...inherited, ...own], depth + 1);
      }
    } else if (isCollection(tree) && isFlat(tree))
      for (const row of zipped([["value", tree]])) add(path, [...inherited, ...row]);
    else visitRecord(tree, path, inherited, depth);
  }

  function visitRecord(tree: Tree, path: string, inherited: Field[], depth: number): void {
    const empty: Members = { fields: [], columns: [], matrices: [], children: [] };
    const { fields, columns, matrices, children } = gather(tree, "", empty, depth);
    if (!depth) outside = fields;
    const own = depth ? [...inherited, ...fields] : [];
    const sides = children.filter(([name]) => meaningOf(name).side);
    if (depth && fields.length && !sides.length) add(path, own);
    if (columns.length > 1 || !depth) for (const row of zipped(columns)) add(`${path}/`, [...own, ...row]);
    matrices.forEach((matrix, i) => {
      for (const row of labelled(matrix, columns)) add(`${path}/${i}`, [...own, ...row]);
    });
    for (const [name, child] of children) {
      const { side } = meaningOf(name);
      visit(child, `${path}/${side ? SIDE : name}`, side ? [...own, [SIDE, side]] : own, depth + 1);
    }
  }

  if (!isScalar(root)) visit(root, "", [], 0);
  return { tables: [...tables.values()], outside };
}
