// Parts of matrices, cell arrays and structs. Null is a variable or a field that has no value yet.
import type { Call } from "../../interpreter/context";
import { native } from "../../interpreter/natives";
import {
  ALL,
  copy,
  crossings,
  elementsOf,
  Grid,
  holdsAnything,
  type Shape,
  Token,
  upTo,
} from "../../libraries/arrays";
import { List } from "../../values/collections";
import { Instance } from "../../values/objects";
import {
  doubtOf,
  toNumber,
  raise,
  reserve,
  toText,
  toWhole,
  unfollowed,
  type Value,
} from "../../values/value";
import { heldIn, matrix, mayBeString, shapeOf } from "./matrices";

/** A last index, which says that the brackets were braces. */
export const BRACES = new Token();

const nothing = (): Value => matrix([], [0, 0]);
const kindOf = (value: Value): string | undefined => (holdsAnything(value) ? value.traits.kind : undefined);
const itemsIn = (value: Value): Value[] =>
  typeof value === "string" ? value.split("") : holdsAnything(value) ? value.items : heldIn(value);

/** From 0. They may lie past the end. */
function placesOf(key: Value, length: number): number[] {
  if (key === ALL) return upTo(length);
  const keys = elementsOf(key);
  if (keys.every((one) => typeof one === "boolean")) return upTo(keys.length).filter((i) => keys[i]);
  return keys.map((one) => (toWhole(one) < 1 ? raise("an error") : toWhole(one) - 1));
}

function within(key: Value, length: number): number[] {
  const places = placesOf(key, length);
  return places.some((place) => place >= length) ? raise("an error") : places;
}

/** The place of one element of a matrix of numbers, if that is all that the indices ask for. */
function quickPlace({ items, shape, traits }: Grid, indices: Value[]): number | undefined {
  const [i, j] = indices;
  if (traits.kind || !shape || typeof i !== "number" || !Number.isInteger(i) || i < 1) return undefined;
  if (indices.length === 1) return i <= items.length ? i - 1 : undefined;
  const isInside = typeof j === "number" && Number.isInteger(j) && j >= 1 && j <= shape[1] && i <= shape[0];
  return isInside && indices.length === 2 ? i - 1 + (j - 1) * shape[0] : undefined;
}

/** A vector keeps its own direction under a vector of indices. Otherwise the result has the index's shape. */
function shapeTaken([rows, columns]: Shape, key: Value, count: number): Shape {
  if (key === ALL) return [count, 1];
  const own = shapeOf(key);
  if (own.includes(1) && (rows === 1) !== (columns === 1)) return rows === 1 ? [1, count] : [count, 1];
  if (typeof elementsOf(key)[0] !== "boolean") return own;
  return own[0] === 1 || rows === 1 ? [Math.min(own[1] > 1 ? 1 : count, 1), count] : [count, 1];
}

function select(target: Value, indices: Value[]): Value {
  const [items, shape] = [itemsIn(target), shapeOf(target)];
  if (indices.length > 2) unfollowed();
  const isLinear = indices.length === 1;
  const [rows, columns] = isLinear
    ? [within(indices[0], items.length), [0]]
    : indices.map((key, axis) => within(key, shape[axis]));
  const taken = crossings(rows, columns, shape[0]).map((place) => items[place]);
  const size: Shape = isLinear ? shapeTaken(shape, indices[0], taken.length) : [rows.length, columns.length];
  if (typeof target === "string") return size[0] === 1 ? taken.map(toText).join("") : unfollowed();
  return matrix(taken, size, kindOf(target));
}

/** Brackets after something that is not a function. */
export function apply(target: Value, call: Call): Value {
  const { args, named, unseen, scope, node } = call;
  const place = target instanceof Grid && !named && !unseen ? quickPlace(target, args) : undefined;
  if (place !== undefined) return (target as Grid).items[place];
  try {
    if (named ?? unseen ?? mayBeString(target, call)) unfollowed(unseen);
    return args.length ? select(target, args) : target;
  } catch (error) {
    // An obstacle that escaped would cost the indices their values.
    return scope.stopped(node, error);
  }
}

export function index(target: Value, indices: Value[]): Value {
  if (target instanceof Instance) return target.get(toText(indices[0])) ?? null;
  const items = holdsAnything(target) ? itemsIn(select(target, indices.slice(0, -1))) : unfollowed();
  return items.length === 1 ? items[0] : unfollowed();
}

/** `c{:}`, as arguments. */
export const CONTENTS = native("cells *indices", ([target, ...indices]) =>
  holdsAnything(target) ? new List(itemsIn(select(target, indices))) : unfollowed(),
);

/** `end` as the index at `position` among `count`. */
export const LAST = native("target position count", ([target, position, count]) => {
  const shape = target === null ? [0, 0] : shapeOf(target);
  return count === 1 ? shape[0] * shape[1] : (shape.at(toWhole(position)) ?? 1);
});

/** `x(i) = []`. */
function without(target: Value, indices: Value[]): Value {
  const [rows, columns] = shapeOf(target);
  const axis = indices.findIndex((key) => key !== ALL);
  const isLinear = indices.length === 1;
  if (axis < 0 || (isLinear ? rows !== 1 && columns !== 1 : !indices.includes(ALL))) unfollowed();
  const length = isLinear ? rows * columns : [rows, columns][axis];
  const dropped = new Set(within(indices[axis], length));
  return select(
    target,
    indices.with(axis, matrix(upTo(length).flatMap((i) => (dropped.has(i) ? [] : i + 1)))),
  );
}

const reach = (places: number[], length: number): number =>
  places.reduce((most, place) => Math.max(most, place + 1), length);

/** The places that an assignment fills, and the shape that has room for them. */
function room([rows, columns]: Shape, indices: Value[], given: Shape): [number[], Shape] {
  if (indices.length === 1) {
    const places = placesOf(indices[0], rows * columns);
    const length = reach(places, rows * columns);
    if (length === rows * columns) return [places, [rows, columns]];
    return [places, rows <= 1 ? [1, length] : columns === 1 ? [length, 1] : unfollowed()];
  }
  // In an empty matrix a colon takes its length from the value.
  const isLine = given.includes(1) && indices.some((key) => typeof key === "number");
  const [down, across] = [rows, columns].map((length, axis) =>
    placesOf(indices[axis], rows || columns ? length : isLine ? given[0] * given[1] : given[axis]),
  );
  const isFit = given.includes(1)
    ? given[0] * given[1] === 1 || down.length === 1 || across.length === 1
    : given[0] === down.length;
  const shape: Shape = [reach(down, rows), reach(across, columns)];
  return isFit ? [crossings(down, across, shape[0]), shape] : unfollowed();
}

/** A tree is often grown an element at a time, so this is charged as a plain copy is. */
function grown(items: Value[], [rows, columns]: Shape, [height, width]: Shape, blank: Value): Value[] {
  reserve((height * width) / 16, height * width);
  const all = Array<Value>(height * width).fill(blank);
  for (let column = 0; column < columns; column++)
    for (let row = 0; row < rows; row++) all[row + column * height] = items[row + column * rows];
  return all;
}

function put(target: Value, indices: Value[], values: Value[], given: Shape, kind?: string): Value | void {
  const [old, items] = [shapeOf(target), itemsIn(target)];
  if (typeof target === "string") unfollowed();
  if (!indices.length || indices.length > 2 || (items.length && kindOf(target) !== kind)) unfollowed();
  const [places, shape] = room(old, indices, given);
  if (values.length !== 1 && values.length !== places.length) unfollowed();
  const isLogical = !kind && typeof (items.at(0) ?? values[0]) === "boolean";
  const alike = (one: Value): Value => {
    if (kind ?? doubtOf(one)) return copy(one);
    return !isLogical ? toNumber(one) : [0, 1].includes(toNumber(one)) ? toNumber(one) === 1 : unfollowed();
  };
  const isSame = target instanceof Grid && kindOf(target) === kind && shape.join() === old.join();
  const grid = isSame
    ? target
    : new Grid(grown(items, old, shape, kind ? nothing() : alike(false)), shape, { kind });
  places.forEach((place, i) => grid.set(place, alike(values[i % values.length])));
  if (!isSame) return matrix(grid.items, shape, kind);
}

export function store(held: Value, indices: Value[], value: Value): Value | void {
  if (held instanceof Grid && typeof value === "number" && typeof held.items[0] === "number") {
    const place = quickPlace(held, indices);
    if (place !== undefined) return held.set(place, value);
  }
  if (typeof indices[0] === "string")
    return held instanceof Instance
      ? held.cell(indices[0]).set(copy(value))
      : storeMember(held, indices[0], value);
  const target = held ?? nothing();
  if (indices.at(-1) === BRACES) return put(target, indices.slice(0, -1), [value], [1, 1], "cell");
  // An unknown may be empty, and so delete, but only if it is written `[]`.
  if (doubtOf(value))
    return put(
      target,
      indices,
      [value],
      indices.includes(ALL) && !itemsIn(target).length ? unfollowed(value) : [1, 1],
      kindOf(target),
    );
  if (value instanceof Grid && shapeOf(value).join() === "0,0") return without(target, indices);
  return put(target, indices, itemsIn(value), shapeOf(value), kindOf(value));
}

export const member = (target: Value): Value | undefined =>
  target === null || target instanceof Instance ? null : undefined;

export function storeMember(target: Value, name: string, value: Value): Value {
  const isEmpty = target === null || (target instanceof Grid && !target.items.length);
  return isEmpty ? new Instance(undefined, [[name, copy(value)]]) : unfollowed();
}
