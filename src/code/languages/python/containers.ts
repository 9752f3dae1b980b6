// The methods of lists, tuples, sets and dictionaries.
import { apply } from "../../interpreter/calls";
import type { Call, Place } from "../../interpreter/context";
import { APPEND, arrayOf, type Implementation, isTrue, lenient, native } from "../../interpreter/natives";
import { Dict, List } from "../../values/collections";
import type { Instance } from "../../values/objects";
import {
  doubtOf,
  lose,
  raise,
  reserve,
  toText,
  unfollowed,
  type Unknown,
  type Value,
} from "../../values/value";
import { keyIn, splice } from "./indexing";
import { areEqual, compare } from "./operations";
import { placeIn, setOf, Slice, Tuple } from "./values";

/** An object's `__dict__`. */
export class Fields extends Dict {
  constructor(protected readonly object: Instance) {
    super();
  }

  override get doubt(): Unknown | undefined {
    return this.object.doubt;
  }

  override get size(): number {
    return this.entries().length;
  }

  override get(key: Value): Value | undefined {
    return this.object.get(toText(key));
  }

  override set(key: Value, value: Value): void {
    this.object.cell(toText(key)).set(value);
  }

  override delete(): boolean {
    return unfollowed();
  }

  override entries(): [Value, Value][] {
    return this.object.fields();
  }

  override parts(): Value[] {
    return this.entries().flat();
  }

  override escape(why: Unknown): void {
    lose(this.object, why);
  }
}

/** Adds what `dict(source, **named)` holds. */
export function merged(table: Dict, source: Value | undefined, call: Call): Dict {
  if (call.unseen ?? doubtOf(source)) unfollowed(call.unseen ?? source);
  const pairs =
    source instanceof Dict
      ? source.entries()
      : arrayOf(source ?? new List([]), call).map((pair) => arrayOf(pair, call));
  for (const pair of [...pairs, ...(call.named ?? [])])
    table.set(keyIn(table, pair[0]), pair.length === 2 ? pair[1] : raise("ValueError"));
  return table;
}

/** Takes dictionaries and lists of pairs. */
export const MERGE = lenient((sources, call) =>
  sources.reduce<Dict>((all, one) => merged(all, one, call), new Dict()),
);

export function sorted(
  items: Value[],
  key: Value | undefined,
  reverse: Value | undefined,
  place: Place,
): Value[] {
  const sign = isTrue(reverse ?? false, place) ? -1 : 1;
  reserve(items.length * Math.log2(items.length + 1), items.length);
  const keyed = items.map((item) => ({ item, key: key ? apply(key, [item], place) : item }));
  // The place of a NaN depends on the steps of the sort.
  if (keyed.some((one) => Number.isNaN(one.key))) unfollowed();
  const order = (a: Value, b: Value): number =>
    compare("<", a, b, place) ? -1 : Number(compare("<", b, a, place));
  return keyed.sort((a, b) => sign * order(a.key, b.key)).map(({ item }) => item);
}

type Method<Self> = (self: Self, args: Value[], call: Call) => Value | void;

const methodsOf =
  <Self>(mutates: boolean) =>
  (parameters: string, run: Method<Self>): Value => {
    const implementation: Implementation = ([self, ...args], call) => run(self as Self, args, call) ?? null;
    return native(`self ${parameters}`, implementation, { mutates });
  };
const [readsList, changesList] = [methodsOf<List>(false), methodsOf<List>(true)];
const [readsDict, changesDict] = [methodsOf<Dict>(false), methodsOf<Dict>(true)];

function position({ items }: List, item: Value, place: Place): number {
  reserve(items.length);
  const at = items.findIndex((one) => areEqual(one, item, place));
  return at < 0 ? raise("ValueError") : at;
}

const refill = (list: List, items: Value[]): void => void splice(list, 0, list.items.length, items);

const TUPLE_METHODS = {
  index: readsList("item", (list, [item], call) => BigInt(position(list, item, call))),
  count: readsList("item", (list, [item], call) =>
    BigInt(arrayOf(list, call).filter((one) => areEqual(one, item, call)).length),
  ),
};

/** By the kind of the list. */
export const LIST_METHODS: Record<string, Record<string, Value> | undefined> = {
  tuple: TUPLE_METHODS,
  set: { add: changesList("item", (set, [item]) => refill(set, setOf([...set.items, item]).items)) },
  list: {
    ...TUPLE_METHODS,
    append: APPEND,
    copy: readsList("", (list) => list.copy()),
    extend: changesList(
      "items",
      (list, [items], call) => void splice(list, list.items.length, 0, arrayOf(items, call)),
    ),
    insert: changesList(
      "at item",
      (list, [at, item]) => void splice(list, new Slice([at]).within(list.items.length).start, 0, [item]),
    ),
    pop: changesList("at?", (list, [at = -1n]) => splice(list, placeIn(list.items.length, at), 1)[0]),
    remove: changesList("item", (list, [item], call) => void splice(list, position(list, item, call), 1)),
    clear: changesList("", (list) => refill(list, [])),
    reverse: changesList("", (list) => refill(list, list.items.toReversed())),
    sort: changesList("key? reverse?", (list, [key, reverse], call) =>
      refill(list, sorted(list.items, key, reverse, call)),
    ),
  },
};

const view = (item: (entry: Value[]) => Value): Value =>
  readsDict("", (table) => new Tuple(table.entries().map(item), "view"));

function valueOr(table: Dict, key: Value, otherwise: () => Value): Value {
  const value = table.get(keyIn(table, key));
  return value === undefined ? otherwise() : value;
}

export const DICT_METHODS = {
  keys: view(([key]) => key),
  values: view(([, value]) => value),
  items: view((entry) => new Tuple(entry)),
  copy: readsDict("", (table) => new Dict(table.entries())),
  get: readsDict("key default?", (table, [key, fallback = null]) => valueOr(table, key, () => fallback)),
  setdefault: changesDict("key default?", (table, [key, fallback = null]) =>
    valueOr(table, key, () => (table.set(key, fallback), fallback)),
  ),
  pop: changesDict("key default?", (table, args) => {
    const value = valueOr(table, args[0], () => (args.length > 1 ? args[1] : raise("KeyError")));
    table.delete(keyIn(table, args[0]));
    return value;
  }),
  clear: changesDict("", (table) => table.entries().forEach(([key]) => table.delete(key))),
  update: native("*args **", ([table, source], call) => (merged(table as Dict, source, call), null), {
    mutates: true,
  }),
};
