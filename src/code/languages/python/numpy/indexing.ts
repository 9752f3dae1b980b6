// Subscripts of arrays. Numbers and slices give a view; masks and arrays of positions give a copy.
import { List } from "../../../values/collections";
import { elementwise, type Selection, Tensor } from "../../../values/tensor";
import { doubtOf, raise, toNumber, unfollowed, type Value } from "../../../values/value";
import { ELLIPSIS, isList, placeIn, plain, Range, Slice } from "../values";
import { BOOLEAN, elementsOf, kindOf, toArray } from "./arrays";

const WHOLE = new Slice([]);

const isMany = (key: Value): boolean =>
  key instanceof Tensor || key instanceof List || key instanceof Range || typeof key === "boolean";

export function* rowsOf(array: Tensor): Iterable<Value> {
  if (!array.shape.length) raise("TypeError");
  for (let i = 0; i < array.shape[0]; i++) yield array.get([i]);
}

/** The positions, by rows, of the elements that are not 0. */
export const chosenBy = (mask: Tensor): number[] =>
  elementsOf(mask).flatMap((one, i) => (toNumber(one) === 0 ? [] : i));

/** With `...` written out, and an axis of length 1 in the array for each `None`. */
function spelledOut(array: Tensor, given: Value[]): [Tensor, Value[]] {
  const keys = (given.length === 1 && isList(given[0], "tuple") ? given[0].items : given).map(plain);
  const gap = keys.indexOf(ELLIPSIS);
  const spare = array.shape.length - keys.filter((key) => key !== null).length + 1;
  if (gap >= 0) keys.splice(gap, 1, ...Array<Value>(Math.max(spare, 0)).fill(WHOLE));
  const [shape, strides] = [[...array.shape], [...array.strides]];
  keys.forEach((key, axis) => key === null && [shape.splice(axis, 0, 1), strides.splice(axis, 0, 0)]);
  return [new Tensor(array.store, shape, strides, array.offset), keys.map((key) => key ?? WHOLE)];
}

/** The places in the store that a whole mask picks, or an array of positions on every axis. */
function scattered({ shape, strides, offset }: Tensor, keys: Value[]): Tensor | undefined {
  if (!keys.some(isMany) || keys.some((key) => key instanceof Slice)) return undefined;
  const arrays = keys.map((key) => toArray(key));
  const placeOf = (positions: number[]): number =>
    positions.reduce((at, one, axis) => at + one * strides[axis], offset);
  if (arrays.length === 1 && kindOf(arrays[0]) === BOOLEAN && arrays[0].shape.join() === shape.join()) {
    const steps = new Tensor(new List([]), shape).strides;
    return Tensor.of(
      chosenBy(arrays[0]).map((i) => placeOf(shape.map((size, axis) => Math.floor(i / steps[axis]) % size))),
    );
  }
  if (arrays.length !== shape.length || arrays.some((one) => kindOf(one) === BOOLEAN)) return undefined;
  return elementwise(arrays, (...row) =>
    placeOf(row.map((key, axis) => placeIn(shape[axis], key))),
  ) as Tensor;
}

function selections({ shape }: Tensor, keys: Value[]): Selection[] {
  if (keys.length > shape.length) raise("IndexError");
  return keys.map((key, axis) => {
    if (key instanceof Slice) return key.within(shape[axis]);
    if (!isMany(key)) return typeof key === "number" ? raise("IndexError") : placeIn(shape[axis], key);
    const list = toArray(key);
    if (list.shape.length !== 1 || shape.length > 2 || keys.filter(isMany).length > 1) unfollowed();
    if (kindOf(list) !== BOOLEAN) return elementsOf(list).map((one) => placeIn(shape[axis], one));
    return list.size === shape[axis] ? chosenBy(list) : raise("IndexError");
  });
}

/** The place in the store of one element, which is what a tree's loops ask for. */
function elementAt({ shape, strides, offset }: Tensor, keys: Value[]): number | undefined {
  if (keys.length !== shape.length) return undefined;
  let place = offset;
  for (let axis = 0; axis < keys.length; axis++) {
    if (typeof keys[axis] !== "bigint") return undefined;
    place += placeIn(shape[axis], keys[axis]) * strides[axis];
  }
  return place;
}

export function readArray(whole: Tensor, given: Value[]): Value {
  const { items } = whole.store;
  const place = elementAt(whole, given);
  if (place !== undefined) return items[place];
  const [array, keys] = spelledOut(whole, given);
  const places = scattered(array, keys);
  if (!places) return array.get(selections(array, keys));
  const picked = places.store.items.map((one) => items[toNumber(one)]);
  return Tensor.of(picked, places.shape, kindOf(array));
}

export function writeArray(whole: Tensor, given: Value[], value: Value): void {
  const place = elementAt(whole, given);
  if (place !== undefined && typeof value !== "object") return whole.store.set(place, value);
  const [array, keys] = spelledOut(whole, given);
  const places = scattered(array, keys);
  const source = doubtOf(value) ? Tensor.of([value], []) : toArray(value);
  if (!places) return array.set(selections(array, keys), source);
  const values = source.broadcast(places.shape).values();
  places.store.items.forEach((one, i) => array.store.set(toNumber(one), values[i]));
}
