// The built-in functions that compute.
import { apply } from "../../../interpreter/calls";
import type { Call, Place } from "../../../interpreter/context";
import { arrayOf, isTrue, itemsOf, lenient, native } from "../../../interpreter/natives";
import { binary } from "../../../interpreter/operators";
import { absolute, roundHalfEven } from "../../../values/arithmetic";
import { Dict, List } from "../../../values/collections";
import { Tensor } from "../../../values/tensor";
import { isNumeric, raise, toNumber, unfollowed, type Value } from "../../../values/value";
import { asTuple, special } from "../classes";
import { sorted } from "../containers";
import { broadcast } from "../numpy/arrays";
import { compare } from "../operations";
import { F_STRING } from "../text";
import { membersOf, plain, Range, runOf, Stream, toIndex, Tuple, Type } from "../values";

/** As `int` and `math.floor` give it. */
export const wholeOf = (x: number): bigint =>
  Number.isFinite(x) ? BigInt(Math.trunc(x)) : raise(Number.isNaN(x) ? "ValueError" : "OverflowError");

function extreme(operator: "<" | ">"): Value {
  return native("*items **", (args, call) => {
    const [a, b] = args;
    if (args.length === 2 && !call.named && isNumeric(a) && isNumeric(b))
      return (operator === ">" ? b > a : b < a) ? b : a;
    const [key, fallback] = [call.named?.get("key"), call.named?.get("default")];
    const items = args.length === 1 ? (key ? arrayOf : membersOf)(a, call) : args;
    if (!items.length) return fallback === undefined ? raise("ValueError") : fallback;
    const keys = key ? items.map((item) => apply(key, [item], call)) : items;
    return items[
      keys.reduce<number>((best, one, i) => (i && compare(operator, one, keys[best], call) ? i : best), 0)
    ];
  });
}

function lengthOf(given: Value, place: Place): Value {
  const value = asTuple(plain(given));
  if (given instanceof Tensor) return BigInt(given.shape.at(0) ?? raise("TypeError"));
  if (value instanceof List) return BigInt(value.items.length);
  if (value instanceof Dict) return BigInt(value.size);
  if (value instanceof Range) return BigInt(value.run.count);
  if (typeof value === "string") return BigInt(Array.from(value).length);
  return special(value, "len", [], place) ?? (isNumeric(value) ? raise("TypeError") : unfollowed());
}

function rounded([given, digits = null]: Value[], call: Call): Value {
  const x = plain(given);
  if (!isNumeric(x)) return special(x, "round", digits === null ? [] : [digits], call) ?? unfollowed(x);
  if (typeof x === "number")
    return digits === null ? wholeOf(roundHalfEven(x)) : roundHalfEven(x, toIndex(digits));
  return toIndex(digits ?? 0n) < 0
    ? wholeOf(roundHalfEven(toNumber(x), toIndex(digits)))
    : BigInt(x as bigint);
}

function* zipped(sources: Value[], place: Place): Iterable<Value[]> {
  const iterators = sources.map((source) => itemsOf(source, place)[Symbol.iterator]());
  while (iterators.length) {
    const row: Value[] = [];
    for (const iterator of iterators) {
      const next = iterator.next();
      if (next.done) return;
      row.push(next.value);
    }
    yield row;
  }
}

/** An iterator over what `turn` makes of each row of the sources, unless that is undefined. */
const across = (sources: Value[], call: Call, turn: (row: Value[], i: number) => Value | undefined): Stream =>
  new Stream(call.args, function* () {
    let i = 0;
    for (const row of zipped(sources, call)) {
      const item = turn(row, i++);
      if (item !== undefined) yield item;
    }
  });

export const RANGE = new Type(
  "range",
  (value) => value instanceof Range,
  (args) => {
    const [start, stop, step = 1] = (args.length > 1 ? args : [0n, ...args]).map(toIndex);
    return Math.abs(start) + Math.abs(stop) < 2 ** 53 ? new Range(runOf(start, stop, step)) : unfollowed();
  },
  { parameters: "a b? step?" },
);

export const BUILT_INS = {
  abs: native(
    "x",
    ([x], call) =>
      special(x, "abs", [], call) ?? (x instanceof Tensor ? broadcast([x], absolute) : absolute(plain(x))),
    { onDouble: Math.abs },
  ),
  max: extreme(">"),
  min: extreme("<"),
  round: native("number ndigits?", rounded),
  pow: native("base exp", ([a, b], call) => binary("**", a, b, call)),
  divmod: native("a b", ([a, b], call) => new Tuple([binary("//", a, b, call), binary("mod", a, b, call)])),
  sum: native("items start?", ([items, start = 0n], call) =>
    membersOf(items, call).reduce((total, item) => binary("+", total, item, call), start),
  ),
  len: native("x", ([x], call) => lengthOf(x, call)),
  any: native("items", ([items], call) => membersOf(items, call).some((item) => isTrue(item, call))),
  all: native("items", ([items], call) => membersOf(items, call).every((item) => isTrue(item, call))),
  sorted: native(
    "items key? reverse?",
    ([items, key, reverse], call) =>
      new List(sorted((key ? arrayOf : membersOf)(items, call), key, reverse, call)),
  ),
  range: RANGE,
  xrange: RANGE,
  zip: native("*sources **", (sources, call) =>
    across(call.unseen ? unfollowed() : sources, call, (row) => new Tuple(row)),
  ),
  enumerate: native("items start?", ([items, start = 0n], call) =>
    across([items], call, ([item], i) => new Tuple([BigInt(toIndex(start) + i), item])),
  ),
  map: native("f *sources", ([f, ...sources], call) => across(sources, call, (row) => apply(f, row, call))),
  filter: native("f items", ([f, items], call) =>
    across([items], call, (row) => (isTrue(f ? apply(f, row, call) : row[0], call) ? row[0] : undefined)),
  ),
  iter: native("items", (sources, call) => across(sources, call, ([item]) => item)),
  reversed: native("items", ([items], call) => {
    // A list or an array is read as the loop goes, and may change under it.
    const source = items instanceof Dict ? new List(arrayOf(items, call)) : items;
    const [{ language }, length] = [call.scope.module, toNumber(lengthOf(source, call))];
    const order = new Range(runOf(length - 1, -1, -1));
    return across([order], call, (at) => language.index(source, at, call));
  }),
  next: native("items default?", (args, call) => {
    for (const item of args[0] instanceof Stream ? itemsOf(args[0], call) : unfollowed()) return item;
    return args.length > 1 ? args[1] : raise("StopIteration");
  }),
  format: native("value specifier?", ([value, specifier = ""], call) =>
    apply(F_STRING, [value, specifier], call),
  ),
  print: lenient(() => null),
};
