// Subscripts, and what a loop over a value yields.
import type { Place } from "../../interpreter/context";
import { apply } from "../../interpreter/calls";
import { arrayOf, itemsOf, native } from "../../interpreter/natives";
import { Dict, List } from "../../values/collections";
import { Namespace } from "../../values/objects";
import { Tensor } from "../../values/tensor";
import { raise, reserve, unfollowed, type Value } from "../../values/value";
import { asTuple, enumMembers, special } from "./classes";
import { readArray, rowsOf, writeArray } from "./numpy/indexing";
import { EnumMember, isList, like, placeIn, plain, Range, Slice, Tuple, Type } from "./values";

export class DefaultDict extends Dict {
  constructor(readonly factory: Value) {
    super();
  }
}

/** A member of an enum of strings is the same key as its string. Only a small table is searched for one. */
export function keyIn(table: Dict, key: Value): Value {
  if (key instanceof Tensor) unfollowed();
  if (table.size > 16 || table.get(key) !== undefined) return key;
  return table.entries().find(([one]) => plain(one) === plain(key))?.[0] ?? key;
}

const keyOf = (keys: Value[]): Value => (keys.length === 1 ? keys[0] : new Tuple(keys));

function lookUp(table: Dict, key: Value, place: Place): Value {
  const found = table.get(keyIn(table, key));
  if (found !== undefined) return found;
  const made = table instanceof DefaultDict ? apply(table.factory, [], place) : raise("KeyError");
  table.set(key, made);
  return made;
}

function part<Item>(items: ArrayLike<Item>, slice: Slice): Item[] {
  const { start, count, step } = slice.within(items.length);
  return Array.from({ length: reserve(count) }, (_, i) => items[start + i * step]);
}

export function index(given: Value, keys: Value[], place: Place): Value {
  if (given instanceof Tensor) return readArray(given, keys);
  const key = keyOf(keys);
  if (isList(given) && typeof key === "bigint") return given.items[placeIn(given.items.length, key)];
  if (given instanceof Dict) return lookUp(given, key, place);
  const said = special(given, "getitem", [key], place);
  if (said !== undefined) return said;
  const target = asTuple(plain(given));
  if (isList(target) || isList(target, "tuple"))
    return key instanceof Slice
      ? like(target, part(target.items, key))
      : target.items[placeIn(target.items.length, key)];
  if (typeof target === "string") {
    const letters = Array.from(target);
    return key instanceof Slice ? part(letters, key).join("") : letters[placeIn(letters.length, key)];
  }
  if (target instanceof Range) {
    const { start, count, step } = target.run;
    if (!(key instanceof Slice)) return BigInt(start + placeIn(count, key) * step);
    const run = key.within(count);
    return new Range({ start: start + run.start * step, count: run.count, step: step * run.step });
  }
  if (target instanceof Namespace && enumMembers(target)) {
    const member = typeof key === "string" ? target.find(key)?.value : undefined;
    return member instanceof EnumMember ? member : raise("KeyError");
  }
  // `Generic[T]`.
  return target instanceof Type || target instanceof Namespace ? target : unfollowed();
}

/** Changes the array itself, which a loop may be reading. */
export function splice(list: List, start: number, count: number, added: Value[] = []): Value[] {
  list.touch();
  const [removed, tail] = [list.items.slice(start, start + count), list.items.splice(start).slice(count)];
  reserve(added.length + tail.length, start + added.length + tail.length);
  for (const item of added.concat(tail)) list.items.push(item);
  return removed;
}

export function store(target: Value, keys: Value[], value: Value, place: Place): void {
  if (target instanceof Tensor) return writeArray(target, keys, value);
  const key = keyOf(keys);
  if (target instanceof Dict) return target.set(keyIn(target, key), value);
  if (!isList(target))
    return void (special(target, "setitem", [key, value], place) === undefined && unfollowed());
  if (!(key instanceof Slice)) return target.set(placeIn(target.items.length, key), value);
  const [{ start, count, step }, items] = [key.within(target.items.length), arrayOf(value, place)];
  if (step === 1) return void splice(target, start, count, items);
  if (items.length !== count) raise("ValueError");
  items.forEach((item, i) => target.set(start + i * step, item));
}

export function each(given: Value, place: Place): Iterable<Value> | undefined {
  if (given instanceof Range) return undefined;
  if (given instanceof Tensor) return rowsOf(given);
  if (given instanceof Dict) return given.entries().map(([key]) => key);
  if (given instanceof Namespace) return enumMembers(given);
  if (isList(given, "set") && given.items.length > 1) unfollowed();
  const said = special(given, "iter", [], place);
  if (said !== undefined) return said === given ? unfollowed() : itemsOf(said, place);
  const value = asTuple(plain(given));
  if (typeof value === "string") return Array.from(value);
  return value instanceof List ? value.items : undefined;
}

export const SLICE = native("*bounds", (bounds) => new Slice(bounds));

export const DELETE_ITEM = native(
  "holder key",
  ([holder, key]) => {
    if (holder instanceof Dict) return holder.delete(keyIn(holder, key)) ? null : raise("KeyError");
    if (!isList(holder)) return unfollowed();
    const { length } = holder.items;
    const run =
      key instanceof Slice ? key.within(length) : { start: placeIn(length, key), count: 1, step: 1 };
    return run.step === 1 ? (splice(holder, run.start, run.count), null) : unfollowed();
  },
  { mutates: true },
);
