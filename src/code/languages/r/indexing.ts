// `[`, `[[` and `$`, to read and to assign.
import {
  ALL,
  copy,
  crossings,
  elementsOf,
  filled,
  Grid,
  holdsAnything,
  Token,
  upTo,
} from "../../libraries/arrays";
import { doubtOf, raise, toNumber, toText, toWhole, unfollowed, type Value } from "../../values/value";
import {
  frameOf,
  heldIn,
  isFrame,
  itemsIn,
  list,
  matchName,
  matrix,
  traitsOf,
  type Names,
  namesOf,
  shapeOf,
  vector,
} from "./vectors";

/** A last index, which says that the brackets were double, or that `drop = FALSE`. */
export const ELEMENT = new Token();
export const KEEP = new Token();
/** The same for a `$` within the target of an assignment. */
export const PART = new Token();

/** The places that an index means, from 0. They may lie past the end. */
function placesOf(key: Value, length: number, names?: Names): number[] {
  if (key === ALL) return upTo(length);
  const keys = key === null ? [] : elementsOf(key);
  if (!keys.length) return [];
  if (typeof keys[0] === "string")
    return keys.map((one) => (names?.includes(toText(one)) ? names.indexOf(toText(one)) : unfollowed()));
  if (keys.every((one) => typeof one === "boolean"))
    return upTo(Math.max(length, keys.length)).filter((i) => keys[i % keys.length]);
  if (keys.every((one) => typeof one === "number" && one >= 1 && one < Infinity))
    return keys.map((one) => Math.trunc(toNumber(one)) - 1);
  const numbers = keys.map((one) => Math.trunc(toNumber(one))).filter((one) => one !== 0);
  if (!numbers.every(Number.isFinite)) unfollowed();
  if (numbers.every((one) => one > 0)) return numbers.map((one) => one - 1);
  if (numbers.some((one) => one > 0)) raise("an error");
  const dropped = new Set(numbers);
  return upTo(length).filter((i) => !dropped.has(-i - 1));
}

function within(key: Value, length: number, names?: Names): number[] {
  const places = placesOf(key, length, names);
  return places.some((place) => place >= length) ? raise("an error") : places;
}

/** In a matrix, a key that is a matrix of numbers in two columns names rows and columns. */
function linear(target: Value, key: Value): Value {
  const [shape, pairs] = [shapeOf(target), shapeOf(key)];
  if (isFrame(target) && pairs) unfollowed();
  if (!shape || pairs?.[1] !== 2 || elementsOf(key).every((one) => typeof one === "boolean")) return key;
  const all = elementsOf(key).map(toWhole);
  if (all.some((one, i) => one < 1 || one > shape[Math.floor(i / pairs[0])])) unfollowed();
  return vector(filled(pairs[0], (i) => all[i] + (all[i + pairs[0]] - 1) * shape[0]));
}

/** The place of one element of a plain array, if that is all that the indices ask for. */
function quickPlace({ items, shape, traits }: Grid, indices: Value[]): number | undefined {
  const [i, j] = indices;
  if (traits.kind || typeof i !== "number" || !Number.isInteger(i) || i < 1) return undefined;
  if (indices.length === 1) return i <= items.length ? i - 1 : undefined;
  const isInside = shape && typeof j === "number" && j >= 1 && j <= shape[1] && i <= shape[0];
  return isInside && indices.length === 2 ? i - 1 + (Math.trunc(j) - 1) * shape[0] : undefined;
}

function element(target: Value, key: Value): Value {
  const [items, names] = [heldIn(target), namesOf(target)];
  if (typeof key === "string" && holdsAnything(target) && !names?.includes(key)) return null;
  const places = key instanceof Grid ? unfollowed() : within(key, items.length, names);
  return places.length === 1 ? items[places[0]] : raise("an error");
}

function subset(target: Value, key: Value): Value {
  if (target === null || key === ALL) return copy(target);
  // The user's class may have its own brackets.
  if (traitsOf(target).classes) unfollowed();
  const [items, names] = [heldIn(target), namesOf(target)];
  const places = placesOf(linear(target, key), items.length, names);
  const isList = holdsAnything(target);
  const taken = places.map((place) => (place < items.length ? items[place] : isList ? null : NaN));
  const kept = names && places.map((place) => names[place] ?? "");
  return isList ? list(taken, kept, target.traits.kind) : vector(taken, kept);
}

export function index(target: Value, indices: Value[]): Value {
  const place = target instanceof Grid ? quickPlace(target, indices) : undefined;
  if (place !== undefined) return (target as Grid).items[place];
  if (indices[1] === PART) {
    // A name that is cut short is read from one element, and assigned to another.
    const part = member(target, toText(indices[0]));
    return part === null || namesOf(target)?.includes(toText(indices[0])) ? (part ?? null) : unfollowed();
  }
  const mode = indices.find((one) => one === ELEMENT || one === KEEP);
  const keys = mode ? indices.slice(0, -1) : indices;
  if (keys.length === 1) return mode === ELEMENT ? element(target, keys[0]) : subset(target, keys[0]);
  if (keys.length !== 2) unfollowed();
  if (isFrame(target)) {
    const { items, traits } = subset(target, keys[1]) as Grid;
    const columns = items.map((column) => subset(column ?? unfollowed(), keys[0]));
    return columns.length === 1 && mode !== KEEP ? columns[0] : frameOf(columns, traits.names);
  }
  const [items, [height, width]] = [
    holdsAnything(target) ? unfollowed() : heldIn(target),
    shapeOf(target) ?? unfollowed(),
  ];
  const { dimnames } = traitsOf(target);
  const [rows, columns] = [within(keys[0], height, dimnames?.[0]), within(keys[1], width, dimnames?.[1])];
  const taken = crossings(rows, columns, height).map((one) => items[one]);
  const [down, across] = [rows, columns].map(
    (places, axis) => dimnames?.[axis] && places.map((i) => dimnames[axis]?.[i] ?? ""),
  );
  const isMatrix = mode === KEEP || (rows.length !== 1 && columns.length !== 1);
  return isMatrix
    ? matrix(taken, [rows.length, columns.length], [down, across])
    : vector(taken, rows.length === 1 ? across : down);
}

export function member(target: Value, name: string): Value | undefined {
  if (!holdsAnything(target)) return target === null ? null : undefined;
  const names = target.traits.names ?? [];
  const found = matchName(name, names.filter(Boolean));
  return found === undefined ? null : target.items[names.indexOf(found)];
}

/** Puts values at places, in the array itself if it has the room. */
function put(target: Value, places: number[], values: Value[], names = namesOf(target)): Value | void {
  const items = heldIn(target);
  if (places.length && !values.length) raise("an error");
  const length = places.reduce((most, place) => Math.max(most, place + 1), items.length);
  const kind = holdsAnything(target) ? target.traits.kind : undefined;
  const isText = (one: Value): boolean => typeof one === "string";
  if (!kind && items.length && values.length && isText(items[0]) !== isText(values[0])) unfollowed();
  const traits = {
    ...(kind && traitsOf(target)),
    kind,
    names: names && (filled(length, (i) => names[i] ?? "") as string[]),
  };
  const grid =
    target instanceof Grid && length === items.length
      ? target
      : new Grid(
          filled(length, (i) => (i < items.length ? items[i] : kind ? null : NaN)),
          undefined,
          traits,
        );
  const isNumbers = !kind && typeof items[0] === "number" && !Number.isNaN(items[0]);
  // One number makes numbers of the rest.
  if (
    !kind &&
    typeof items[0] === "boolean" &&
    values.some((one) => typeof one === "number" && !Number.isNaN(one))
  )
    items.forEach((one, i) => typeof one === "boolean" && grid.set(i, Number(one)));
  places.forEach((place, i) => {
    const value = values[i % values.length];
    grid.set(place, isNumbers && typeof value === "boolean" ? Number(value) : copy(value));
  });
  if (grid !== target) return kind || length !== 1 || names ? grid : grid.items[0];
}

function storeElement(target: Value, key: Value, value: Value): Value | void {
  const [items, names] = [heldIn(target), namesOf(target)];
  const isNew = typeof key === "string" && !names?.includes(key);
  // A scalar may have had the name.
  if (isNew && target !== null && !(target instanceof Grid)) unfollowed();
  const places = isNew ? [items.length] : placesOf(key, items.length, names);
  if (places.length !== 1 || key instanceof Grid) unfollowed();
  if (value === null) return holdsAnything(target) ? subset(target, -places[0] - 1) : unfollowed();
  if (!holdsAnything(target) && (doubtOf(value) ?? typeof value === "object")) unfollowed(value);
  const isColumn = isFrame(target) && !doubtOf(value);
  const stored = isColumn ? frameOf([value, ...items.slice(0, 1)], undefined).items[0] : value;
  return put(target, places, [stored], isNew ? [...(names ?? items.map(() => "")), key] : names);
}

export function storeMember(target: Value, name: string, value: Value): Value | void {
  if (target === null) return storeElement(list([]), name, value);
  return holdsAnything(target) ? storeElement(target, name, value) : unfollowed();
}

function storeInFrame(frame: Grid, [row, column]: Value[], value: Value): void {
  const places = placesOf(column, frame.items.length, frame.traits.names);
  if (places.length !== 1 || places[0] >= frame.items.length) unfollowed();
  const old = frame.items[places[0]];
  const { length } = itemsIn(old);
  if (placesOf(row, length).some((place) => place >= length)) unfollowed();
  frame.set(places[0], store(old, [row], value) ?? old);
}

export function store(target: Value, indices: Value[], value: Value): Value | void {
  if (target instanceof Grid && typeof value === "number" && typeof target.items[0] === "number") {
    const place = quickPlace(target, indices);
    if (place !== undefined) return target.set(place, value);
  }
  const [key, second] = indices;
  if (second === ELEMENT || second === PART) return storeElement(target ?? list([]), key, value);
  if (indices.length > 2) unfollowed();
  if (isFrame(target)) return indices.length === 2 ? storeInFrame(target, indices, value) : unfollowed();
  if (holdsAnything(value) && !holdsAnything(target)) unfollowed();
  const values = value === null ? unfollowed() : doubtOf(value) ? [value] : itemsIn(value);
  if (indices.length === 1) {
    if (typeof key === "string" && values.length === 1) return storeElement(target, key, values[0]);
    return put(target, placesOf(linear(target, key), heldIn(target).length, namesOf(target)), values);
  }
  const [height, width] = shapeOf(target) ?? unfollowed();
  const { dimnames } = traitsOf(target);
  const places = crossings(within(key, height, dimnames?.[0]), within(second, width, dimnames?.[1]), height);
  return places.length % values.length ? raise("an error") : put(target, places, values);
}
