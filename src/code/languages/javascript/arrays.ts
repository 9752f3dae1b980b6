// Arrays and typed arrays.
import { apply } from "../../interpreter/calls";
import type { Call } from "../../interpreter/context";
import { arrayOf, type Implementation, isTrue, type Native, native } from "../../interpreter/natives";
import { List, type ListTraits } from "../../values/collections";
import { Instance } from "../../values/objects";
import { doubtOf, raise, reserve, unfollowed, type Value } from "../../values/value";
import { asNumber, asText, filledIn, HOLE, isNullish } from "./values";

type Method = (list: List, args: Value[], call: Call) => Value;

const known = (value: Value): Value => (doubtOf(value) ? unfollowed(value) : value);
const bound = (value: Value | undefined): number | undefined =>
  (value ?? null) === null ? undefined : asNumber(value);

function listOf(items: Value[], traits?: ListTraits): List {
  const convert = traits?.convert;
  const item = (i: number): Value => (convert && !doubtOf(items[i]) ? convert(items[i]) : items[i]);
  return List.filled(items.length, item, convert && traits);
}

export function resize(list: List, length: number): void {
  if (list.traits.convert || !Number.isInteger(length) || length < 0) unfollowed();
  const { length: before } = list.items;
  reserve(Math.max(length - before, 0), length);
  list.touch();
  list.items.length = length;
  list.items.fill(HOLE, before);
}

/** Calls back with each element that is there, in turn, until `isLast` says to stop. Returns where, or -1. */
function visit(
  list: List,
  [callback, ...rest]: Value[],
  call: Call,
  isLast: (result: Value, i: number) => unknown,
  seesHoles = false,
): number {
  if (rest.length) unfollowed();
  for (let i = 0, count = reserve(list.items.length); i < count; i++) {
    const item = (known(list) as List).items.at(i);
    if (!seesHoles && (item === HOLE || item === undefined)) continue;
    if (isLast(apply(callback, [filledIn(item), i, list], call), i)) return i;
  }
  return -1;
}

const findIndex = (list: List, args: Value[], call: Call): number =>
  visit(list, args, call, (result) => isTrue(result, call), true);

function map(list: List, args: Value[], call: Call): List {
  const results: Value[] = list.items.map(() => HOLE);
  visit(list, args, call, (result, i) => void (results[i] = result));
  return listOf(results, list.traits);
}

/** The elements of those parts that are arrays, and the other parts themselves. */
function joined(parts: Value[]): Value[] {
  const lists = parts.map((part) => (part instanceof List && !part.traits.convert ? part.items : [part]));
  reserve(lists.reduce((total, { length }) => total + length, 0));
  return lists.flat();
}

const flat = ({ items }: List): List => new List(joined(items.map(known)).filter((item) => item !== HOLE));

const reducer =
  (isBackwards: boolean): Method =>
  (list, [callback, first], call) => {
    let total = first as Value | undefined;
    for (let n = 0, count = reserve(list.items.length); n < count; n++) {
      const i = isBackwards ? count - 1 - n : n;
      const item = (known(list) as List).items.at(i);
      if (item === HOLE || item === undefined) continue;
      total = total === undefined ? item : apply(callback, [total, item, i, list], call);
    }
    return total === undefined ? raise("TypeError") : total;
  };

function sorted(list: List, [compare]: Value[], call: Call): Value[] {
  reserve(list.items.length);
  const items = list.items.map((item) => (item === null || item === HOLE ? unfollowed() : known(item)));
  if (compare !== undefined) return items.sort((a, b) => asNumber(apply(compare, [a, b], call)));
  const key = list.traits.convert ? asNumber : asText;
  return items.sort((a, b) => (key(a) < key(b) ? -1 : Number(key(a) > key(b))));
}

const READERS: Record<string, Method> = {
  map,
  forEach: (list, args, call) => (visit(list, args, call, () => false), null),
  filter(list, args, call) {
    const kept: Value[] = [];
    visit(list, args, call, (result, i) => void (isTrue(result, call) && kept.push(list.items[i])));
    return listOf(kept, list.traits);
  },
  findIndex,
  find: (list, args, call) => filledIn(list.items[findIndex(list, args, call)]),
  some: (list, args, call) => visit(list, args, call, (result) => isTrue(result, call)) >= 0,
  every: (list, args, call) => visit(list, args, call, (result) => !isTrue(result, call)) < 0,
  reduce: reducer(false),
  reduceRight: reducer(true),
  flat: (list, args) => (args.length ? unfollowed() : flat(list)),
  flatMap: (list, args, call) => flat(map(list, args, call)),
  concat: (list, args) => new List(joined([list, ...args])),
  slice: ({ items, traits }, [from, to]) => listOf(items.slice(bound(from), bound(to)), traits),
  at: ({ items }, [i]) => filledIn(items.at(asNumber(i))),
  indexOf: (list, [item = null, from]) => listOf(list.items).items.map(known).indexOf(item, bound(from)),
  includes: (list, [item = null, from], call) => arrayOf(list, call).map(known).includes(item, bound(from)),
  join(list, [separator = null], call) {
    const pieces = arrayOf(list, call).map((item) => (isNullish(item) ? "" : asText(item)));
    const glue = separator === null ? "," : asText(separator);
    reserve(pieces.reduce((total, { length }) => total + length + glue.length, 0) / 8);
    return pieces.join(glue);
  },
  toSorted: (list, args, call) => listOf(sorted(list, args, call), list.traits),
  toReversed: (list, _, call) => listOf(arrayOf(list, call).reverse(), list.traits),
  // These stand for iterators.
  keys: ({ items }) => List.filled(items.length, (i) => i),
  entries: ({ items }) => List.filled(items.length, (i) => new List([i, filledIn(items[i])])),
};

function growable(list: List, added = 0, moved = 0): Value[] {
  reserve(added + moved / 16, list.items.length + added);
  return list.traits.convert ? raise("TypeError") : list.items;
}

const WRITERS: Record<string, Method> = {
  push: (list, args) => growable(list, args.length).push(...args),
  pop: (list) => filledIn(growable(list).pop()),
  shift: (list) => filledIn(growable(list, 0, list.items.length).shift()),
  unshift: (list, args) => growable(list, args.length, list.items.length).unshift(...args),
  splice: (list, [from = raise("TypeError"), count = Infinity, ...added]) =>
    new List(
      growable(list, added.length, list.items.length).splice(asNumber(from), asNumber(count), ...added),
    ),
  fill(list, [value = null, from, to]) {
    reserve(list.items.length);
    list.items.fill(listOf([value], list.traits).items[0], bound(from), bound(to));
    return list;
  },
  reverse: (list) => (reserve(list.items.length), list.items.reverse(), list),
  sort: (list, args, call) => ((list.items = sorted(list, args, call)), list),
  set(list, [source, offset = 0], call) {
    const [items, start] = [arrayOf(source, call), asNumber(offset)];
    const fits = Number.isInteger(start) && start >= 0 && start + items.length <= list.items.length;
    if (!list.traits.convert || !fits) unfollowed();
    items.forEach((item, i) => list.set(start + i, item));
    return null;
  },
};

function method(run: Method, mutates: boolean): Native {
  const implementation: Implementation = ([list, ...args], call) => {
    if (!(list instanceof List) || list.doubt) unfollowed(list);
    if (mutates) list.touch();
    return run(list, args, call);
  };
  // What is put in an array may be unknown, and the other elements still known.
  return native("*args", implementation, {
    mutates,
    isLenient: run === WRITERS.push || run === WRITERS.fill,
  });
}

export const ARRAY_METHODS = new Map(
  [READERS, WRITERS].flatMap((table) =>
    Object.entries(table).map(([name, run]) => [name, method(run, table === WRITERS)] as const),
  ),
);

const lengthOf = (value: Value): number =>
  Number.isInteger(value) && asNumber(value) >= 0 ? asNumber(value) : raise("RangeError");

function from([source, callback]: Value[], call: Call, traits?: ListTraits): List {
  const isSized = source instanceof Instance && source.fields().length === 1;
  const length = isSized ? Math.trunc(asNumber(source.get("length") ?? unfollowed())) : 0;
  const items = isSized ? List.filled(length || 0, () => null).items : arrayOf(source, call);
  return listOf(callback ? items.map((item, i) => apply(callback, [item, i], call)) : items, traits);
}

const TYPED: Record<string, (x: number) => number> = {
  Float64Array: (x) => x,
  Float32Array: Math.fround,
  Int32Array: (x) => x | 0,
  Uint32Array: (x) => x >>> 0,
  Uint8Array: (x) => x & 255,
};

export const ARRAY_FUNCTIONS: Record<string, Native> = {
  Array: native("*items", (items) =>
    items.length === 1 && typeof items[0] === "number"
      ? List.filled(lengthOf(items[0]), () => HOLE)
      : listOf(items),
  ),
  "Array.from": native("source map?", from),
  "Array.of": native("*items", (items) => listOf(items)),
  "Array.isArray": native("value", ([value]) => value instanceof List && !value.traits.convert),
  ...Object.fromEntries(
    Object.entries(TYPED).flatMap(([kind, round]) => {
      const traits = { kind, convert: (value: Value) => round(asNumber(value)) };
      const make: Implementation = (args, call) =>
        typeof args[0] === "number"
          ? List.filled(Math.trunc(args[0]), () => 0, traits)
          : from(args, call, traits);
      return [
        [kind, native("source", make)],
        [`${kind}.from`, native("source map?", (args, call) => from(args, call, traits))],
      ];
    }),
  ),
};
