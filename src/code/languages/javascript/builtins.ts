// Maps, sets, dates and symbols.
import { apply } from "../../interpreter/calls";
import type { Call, Routine } from "../../interpreter/context";
import { arrayOf, type Native, native } from "../../interpreter/natives";
import { Dict, List } from "../../values/collections";
import { Instance } from "../../values/objects";
import { obstruct, unfollowed, type Value } from "../../values/value";
import { isNullish, Moment, UniqueSymbol } from "./values";

/** A `Set`, whose keys are its values. */
export class Members extends Dict {}

/** A `Dict` would take `true` for 1, and equal arrays for one. */
const keyOf = (key: Value): Value =>
  typeof key === "number" || typeof key === "string" || key instanceof Instance ? key : unfollowed(key);
const mapOf = (value: Value): Dict => (value instanceof Dict && !value.doubt ? value : unfollowed(value));
const listing = (item: (entry: [Value, Value]) => Value): Native =>
  native("map", ([map]) => new List(mapOf(map).entries().map(item)));

const MAP_METHODS = new Map(
  Object.entries({
    get: native("map key", ([map, key]) => mapOf(map).get(keyOf(key)) ?? null),
    has: native("map key", ([map, key]) => mapOf(map).get(keyOf(key)) !== undefined),
    set: native("map key value", ([map, key, value]) => (mapOf(map).set(keyOf(key), value), map), {
      mutates: true,
      isLenient: true,
    }),
    add: native("set key", ([set, key]) => (mapOf(set).set(keyOf(key), key), set), { mutates: true }),
    delete: native("map key", ([map, key]) => mapOf(map).delete(keyOf(key)), { mutates: true }),
    keys: listing(([key]) => key),
    values: listing(([, value]) => value),
    entries: listing((entry) => new List(entry)),
    forEach: native(
      "map callback",
      ([map, callback], call) => {
        const { size } = mapOf(map);
        for (const [key, value] of mapOf(map).entries()) apply(callback, [value, key, map], call);
        return mapOf(map).size === size ? null : unfollowed();
      },
      { mutates: true },
    ),
  }),
);

const TIME = native("date", ([date]) => (date instanceof Moment ? date.time : unfollowed()));
const DATE_METHODS = new Map([
  ["getTime", TIME],
  ["valueOf", TIME],
]);

export const builtinMethods = (target: Value): ReadonlyMap<string, Routine> | undefined =>
  target instanceof Dict ? MAP_METHODS : target instanceof Moment ? DATE_METHODS : undefined;

/** The ways to write a date that mean the same in every time zone. */
const UNIVERSAL = /^\d{4}-\d\d-\d\d(?:T[\d:.]+(?:Z|[-+]\d\d:\d\d))?$/;

const itemsIn = (value: Value | undefined = null, call: Call): Value[] =>
  isNullish(value) ? [] : arrayOf(value, call);

export const CONSTRUCTORS: Record<string, Native> = {
  Map: native("entries?", ([entries], call) => {
    const pairs = itemsIn(entries, call).map((pair) => arrayOf(pair, call));
    return new Dict(pairs.map(([key, value = null]) => [keyOf(key), value]));
  }),
  Set: native(
    "items?",
    ([items], call) => new Members(itemsIn(items, call).map((item) => [keyOf(item), item])),
  ),
  Symbol: native("description?", () => new UniqueSymbol()),
  Date: native("*args", (args) => {
    const [given] = args.length ? args : obstruct("reads the clock");
    if (args.length === 1 && typeof given === "string" && UNIVERSAL.test(given))
      return new Moment(Date.parse(given));
    if (args.length === 1 && typeof given === "number") return new Moment(new Date(given).getTime());
    return given instanceof Moment ? new Moment(given.time) : obstruct("depends on the time zone");
  }),
};
