// Reading and writing the parts of arrays and dictionaries.
import { native } from "../../interpreter/natives";
import { Dict, List, tuple } from "../../values/collections";
import { type Selection, Tensor } from "../../values/tensor";
import { doubtOf, raise, Thing, toNumber, unfollowed, type Value } from "../../values/value";
import { converterOf } from "./conversions";
import { isTrue } from "./operations";
import { isType } from "./types";
import {
  elementsOf,
  fromTensor,
  isArray,
  isTuple,
  Range,
  Table,
  tensorOf,
  toCount,
  unmarked,
  vector,
} from "./values";

/** A colon alone, as an index. */
class Whole extends Thing {}
export const WHOLE = new Whole();

function selection(key: Value, length: number): Selection {
  if (key === WHOLE) return { start: 0, step: 1, count: length };
  if (key instanceof Range && key.isWhole) return { start: key.start - 1, step: key.step, count: key.count };
  if (key instanceof Tensor && key.shape.length === 1) return selection(vector(key.values()), length);
  if (!(key instanceof List)) return toCount(key) - 1;
  if (typeof key.items[0] !== "boolean") return key.items.map((item) => toCount(item) - 1);
  return key.items.length === length
    ? key.items.flatMap((item, i) => (isTrue(doubtOf(item) ? unfollowed(item) : item) ? i : []))
    : raise("BoundsError");
}

/** One index of a matrix counts down its columns. */
function selections({ shape, size }: Tensor, keys: Value[]): Selection[] {
  if (keys.length === shape.length) return keys.map((key, axis) => selection(key, shape[axis]));
  const at = keys.length === 1 && shape.length === 2 ? toCount(keys[0]) - 1 : unfollowed();
  return at >= 0 && at < size ? [at % shape[0], Math.floor(at / shape[0])] : raise("BoundsError");
}

function placeIn(count: number, key: bigint): number {
  const at = Number(key) - 1;
  return at >= 0 && at < count ? at : raise("BoundsError");
}

export function keyIn(table: Dict, ...keys: Value[]): Value {
  if (keys.length !== 1) return tuple(keys);
  return table instanceof Table ? keys[0] : unmarked(keys[0]);
}

export function index(target: Value, keys: Value[]): Value {
  const [key] = keys;
  if (typeof key === "bigint" && keys.length === 1) {
    if (target instanceof List) return target.items[placeIn(target.items.length, key)];
    if (target instanceof Range) return target.at(placeIn(target.count, key));
    if (typeof target === "string" && /^[ -&(-9;-~]*$/.test(target))
      return `'${target[placeIn(target.length, key)]}'`;
  }
  if (target instanceof Dict) {
    const found = target.get(keyIn(target, ...keys));
    return found === undefined ? raise("KeyError") : found;
  }
  if (isType(target)) return vector(keys.map(converterOf(target)), converterOf(target));
  if (typeof key === "string") return member(target, key.slice(1)) ?? unfollowed();
  const tensor = tensorOf(target);
  const part = tensor.get(selections(tensor, keys));
  if (keys.every((one) => typeof one === "bigint")) return part;
  return isTuple(target) ? tuple(elementsOf(part)) : fromTensor(part, tensor.store.traits.convert);
}

export function store(target: Value, keys: Value[], value: Value, _?: unknown, spreads = false): void {
  const [key] = keys;
  if (target instanceof Table)
    return target.set(keyIn(target, ...keys), doubtOf(value) ?? target.convert?.(value) ?? value);
  if (isTuple(target) || target instanceof Range) raise("MethodError");
  if (target instanceof List && typeof key === "bigint" && keys.length === 1)
    return spreads ? unfollowed() : target.set(placeIn(target.items.length, key), value);
  const tensor = tensorOf(target);
  const isOne = keys.every((one) => typeof one === "bigint");
  const isMany = isArray(value) && !value.doubt;
  if (isOne ? isMany : !isMany && !spreads && !doubtOf(value)) unfollowed();
  const given = isMany ? tensorOf(value) : undefined;
  // A tensor would lay a vector along the rows of a block.
  const axes = keys.filter((one) => typeof one !== "bigint").length;
  if (given && given.shape.length !== axes) unfollowed();
  const parts = selections(tensor, keys);
  const wanted = given && tensor.get(parts);
  if (
    given &&
    wanted instanceof Tensor &&
    String(wanted.shape) !== String(given.shape) &&
    !(spreads && given.size === 1)
  )
    unfollowed();
  tensor.set(parts, given ?? value);
}

export function member(target: Value, name: string): Value | undefined {
  return target instanceof List ? target.items[target.traits.names?.indexOf(name) ?? -1] : undefined;
}

/** `end` in an index. */
export const LAST = native("array axis axes", ([array, axis, axes]) => {
  if (array instanceof Range) return BigInt(array.count);
  const { shape, size } = tensorOf(array);
  return BigInt(axes === 1 ? size : (shape[toNumber(axis)] ?? 1));
});

/** `array[keys…] .= value`. */
export const FILL = native(
  "array value *keys",
  ([array, value, ...keys], call) => {
    // `rows[i] .= 0` fills the array that is the element.
    const isElement =
      keys.length > 0 && (array instanceof Dict || keys.every((one) => typeof one === "bigint"));
    const [target, own] = isElement ? [index(array, keys), []] : [array, keys];
    store(target, own.length ? own : tensorOf(target).shape.map(() => WHOLE), value, call, true);
    return own.length ? index(target, own) : target;
  },
  { mutates: true },
);

/** `view(array, keys…)`. */
export const VIEW = native(
  "array *keys",
  ([array, ...keys]) => {
    if (!isArray(array) || isTuple(array) || keys.every((one) => typeof one === "bigint"))
      return index(array, keys);
    const tensor = tensorOf(array);
    const parts = selections(tensor, keys);
    return parts.some(Array.isArray) ? unfollowed() : tensor.get(parts);
  },
  { mutates: true },
);
