// Any tree of JSON as tables. Each innermost record is a row, which inherits the fields of the records around it.
import { sideNamed } from "../chain/columns";
import { parseSymbol } from "../chain/symbols";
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
const DATA_KEY = /^-?\d[^ ]*( \d.*)?$|\d{4}/;

/** An object with the plain objects inside it, sorted by what each member holds. */
interface Members {
  fields: Field[];
  /** Lists or maps of scalars: a table's columns. */
  columns: [name: string, values: Tree][];
  /** Lists of lists of scalars. */
  matrices: Scalar[][][];
  /** Records, or lists or maps of them. */
  children: { key: string; path: string; tree: Tree }[];
}

const isScalar = (value: Json): value is Scalar => value === null || typeof value !== "object";
const isFlat = (tree: Json): boolean => !isScalar(tree) && Object.values(tree).every(isScalar);
const isMatrix = (tree: Tree): tree is Scalar[][] =>
  Array.isArray(tree) && tree.length > 0 && tree.every((row) => Array.isArray(row) && isFlat(row));

/** Whether the keys are data: numbers, dates, symbols, or the tickers of whole tables. */
function isCollection(tree: Tree): boolean {
  if (Array.isArray(tree)) return true;
  const isData = (key: string): boolean =>
    DATA_KEY.test(key) ||
    (/^\^?[A-Z.=-]{1,6}$/.test(key) && !isFlat(tree[key]) && !isScalar(tree[key]) && !meaningOf(key).side);
  for (const key in tree) if (!isData(key)) return false;
  return true;
}

interface KeyMeaning {
  side?: string;
  /** "underlying" changes what its "price" is; "details" does not. */
  qualifies: boolean;
  isPrice: boolean;
}

const meanings = new Map<string, KeyMeaning>();

function meaningOf(key: string): KeyMeaning {
  let meaning = meanings.get(key);
  if (!meaning) {
    if (meanings.size > 5000) meanings.clear();
    const name = new Name(key);
    const qualifies = name.has("spot", "bid", "ask", "last", "strike", "expiry", "other", "volatility");
    const isPrice = name.only("bid", "ask", "last", "close", "mid", "price");
    meanings.set(key, (meaning = { side: sideNamed(name), qualifies, isPrice }));
  }
  return meaning;
}

function gather(tree: Tree, prefix: string, route: string[], into: Members): Members {
  if (route.length > MAX_DEPTH) return into;
  refuseTooMany(Object.keys(tree).length, "rows");
  for (const [key, held] of Object.entries(tree)) {
    const name = prefix + key;
    // Yahoo wraps a lone object in a list, and a number with its printed forms.
    const lone = Array.isArray(held) && held.length === 1 && !isFlat(held[0]) && !Array.isArray(held[0]);
    const unwrapped = lone && !isScalar(held[0]) ? held[0] : held;
    const value = !isScalar(unwrapped) && "raw" in unwrapped ? unwrapped.raw : unwrapped;
    if (isScalar(value)) into.fields.push([name, value]);
    else if (isMatrix(value)) {
      // pandas lists the levels of each column's name.
      if (key === "columns") into.columns.push([name, value.map((levels) => levels.join(" "))]);
      else into.matrices.push(value);
    } else if (isCollection(value) && isFlat(value)) into.columns.push([name, value]);
    else if (isCollection(value) || meaningOf(key).side || DATA_KEY.test(key))
      into.children.push({ key, path: route.join("."), tree: value });
    else gather(value, meaningOf(key).qualifies ? `${name}.` : prefix, [...route, key], into);
  }
  return into;
}

/** The longest columns, joined by their keys. */
function* zipped(columns: Members["columns"]): Generator<Field[]> {
  for (const [, values] of columns) refuseTooMany(Object.values(values).length, "rows");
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

const isQuote = (fields: Field[]): boolean =>
  fields.some(([name]) => meaningOf(name).isPrice) &&
  fields.some(([name, value]) => /strike/i.test(name) || parseSymbol(String(value)));

/** Brokers add the days to an expiry: 2025-06-20:98. */
const keyField = (key: string, depth: number): Field => [KEY + depth, key.replace(/(?<=-\d\d):\d+$/, "")];

/** Rows that are reached by the same names make one table. `outside` has the fields that belong to no row. */
export function flatten(root: Json, tick: () => void): { tables: Map<string, Records>; outside: Field[] } {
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
      for (const [key, item] of Object.entries(tree))
        if (!isScalar(item))
          visit(
            item,
            path,
            Array.isArray(tree) ? inherited : [...inherited, keyField(key, depth)],
            depth + 1,
          );
    } else if (isCollection(tree) && isFlat(tree))
      for (const row of zipped([["value", tree]])) add(path, [...inherited, ...row]);
    else visitRecord(tree, path, inherited, depth);
  }

  function visitRecord(tree: Tree, path: string, inherited: Field[], depth: number): void {
    const empty: Members = { fields: [], columns: [], matrices: [], children: [] };
    const { fields, columns, matrices, children } = gather(tree, "", [], empty);
    if (!depth) outside = fields;
    const own = depth ? [...inherited, ...fields] : [];
    if (depth && fields.length && !children.some(({ key }) => meaningOf(key).side)) {
      add(path, own);
      // The lists inside a quote are its order book, its trades and the like.
      if (columns.length + matrices.length + children.length === 0 || isQuote(fields)) return;
    }
    const under = (...names: string[]): string => [path, ...names].filter(Boolean).join(".");
    // Two lists beside a matrix are its labels.
    if (matrices.length ? columns.length > 2 : columns.length > 1 || !depth)
      for (const row of zipped(columns)) add(under("columns"), [...own, ...row]);
    matrices.forEach((matrix, i) => {
      for (const row of labelled(matrix, columns)) add(under(`rows${i + 1}`), [...own, ...row]);
    });
    if (!children.length) return;
    // A price beside a list of options is the underlying's.
    const around = own.map(([name, value]): Field => [
      meaningOf(name).isPrice ? `underlying ${name}` : name,
      value,
    ]);
    for (const child of children) {
      const { side } = meaningOf(child.key);
      const told: Field[] = side
        ? [[SIDE, side]]
        : DATA_KEY.test(child.key)
          ? [keyField(child.key, depth)]
          : [];
      visit(
        child.tree,
        under(child.path, side ? "options" : told.length ? "*" : child.key),
        [...around, ...told],
        depth + 1,
      );
    }
  }

  if (!isScalar(root)) visit(root, "", [], 0);
  return { tables, outside };
}
