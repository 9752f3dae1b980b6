// Iterators. They are lazy, as Rust's are, so their closures run in the same order and as often.
import { apply } from "../../interpreter/calls";
import type { Call, Place } from "../../interpreter/context";
import { isTrue, type Native, native } from "../../interpreter/natives";
import { binary } from "../../interpreter/operators";
import { meter } from "../../values/budget";
import { List, tuple } from "../../values/collections";
import { trail } from "../../values/trail";
import { Cell, doubtOf, reserve, toWhole, unfollowed, type Value } from "../../values/value";
import {
  clone,
  contentOf,
  Element,
  equal,
  isFailure,
  isTuple,
  Items,
  optional,
  panic,
  Range,
  referent,
  Wrapper,
} from "./values";

/** Past this many unknowns, as in a simulation, there is nothing more to learn. */
const MAX_DOUBTS = 2000;

export const asList = (value: Value): List =>
  value instanceof List && !value.doubt && !isTuple(value) ? value : unfollowed(value);

/** What `for` yields. Through `&mut` it is a reference to each element. */
export function* each(value: Value): Iterable<Value> {
  if (value instanceof Items && !value.doubt) return void (yield* value.each());
  const source = referent(value);
  for (let i = 0; i < asList(source).items.length; i++) {
    if (i % 256 === 255) reserve(512);
    yield value instanceof Cell ? new Element(asList(source), i) : asList(source).items[i];
  }
}

/** The items for a method that takes them all. */
function* drained(value: Value): Iterable<Value> {
  const limit = meter.doubts + MAX_DOUBTS;
  for (const item of each(value)) yield meter.doubts > limit ? unfollowed(item) : item;
}

function gathered(value: Value): Value[] {
  const items: Value[] = [];
  for (const item of drained(value)) if (items.push(item) % 1024 === 0) reserve(0, items.length);
  return items;
}

const holds = (f: Value, item: Value, place: Place): boolean => isTrue(apply(f, [item], place), place);

type Adaptor = (items: Iterable<Value>, given: Value, call: Call) => Iterable<Value>;

const adaptor = (parameters: string, adapt: Adaptor): Native =>
  native(
    parameters,
    ([source, given = null], call) =>
      new Items(
        () => adapt(each(source), given, call),
        [source, given].filter((one) => !(one instanceof List)),
      ),
    { mutates: true },
  );

/** Gives any number of items for each, or undefined to stop. */
const stepwise = (
  parameters: string,
  step: (item: Value, i: number, given: Value, call: Call) => Iterable<Value> | undefined,
): Native =>
  adaptor(parameters, function* (items, given, call) {
    let i = 0;
    for (const item of items) {
      const results = step(item, i++, given, call);
      if (!results) return;
      yield* results;
    }
  });

const known = (value: Value): Value => (doubtOf(value) ? unfollowed(value) : value);
const CLONED = stepwise("items", (item) => [clone(referent(item))]);
const consumer = (parameters: string, run: (items: Value, args: Value[], call: Call) => Value): Native =>
  native(parameters, ([items, ...args], call) => run(items, args, call), { mutates: true });

function fold(
  items: Value,
  start: Value | undefined,
  combine: (total: Value, item: Value) => Value,
): Value | undefined {
  let total = start;
  for (const item of drained(items)) total = total === undefined ? item : combine(total, item);
  return total;
}

/** With no items the type is not known. An integer serves for a float too. */
const total = (operator: "+" | "*", none: bigint): Native =>
  consumer(
    "items",
    (items, _, call) =>
      fold(items, undefined, (a, b) =>
        a instanceof Wrapper || b === null ? unfollowed() : binary(operator, a, b, call),
      ) ?? none,
  );

/** The first item that passes a test, with its position. */
function search(items: Value, test: (item: Value) => boolean): [Value, bigint] | undefined {
  let i = 0n;
  for (const item of drained(items)) {
    if (test(item)) return [item, i];
    i++;
  }
  return undefined;
}

const best = (
  parameters: string,
  keepsFirst: (a: Value, b: Value, f: Value, call: Call) => boolean,
): Native =>
  consumer(parameters, (items, [f], call) =>
    optional(fold(items, undefined, (a, b) => (keepsFirst(a, b, f, call) ? a : b))),
  );
const isGreater = (a: Value, b: Value, f: Value | undefined, call: Call): boolean =>
  f === undefined ? isTrue(binary(">", a, b, call), call) : known(apply(f, [a, b], call)) === "Greater";

export const ITERATORS: Record<string, Native> = {
  ...{ cloned: CLONED, copied: CLONED },
  map: stepwise("items f", (item, _, f, call) => [apply(f, [item], call)]),
  filter: stepwise("items f", (item, _, f, call) => (holds(f, item, call) ? [item] : [])),
  filter_map: stepwise("items f", (item, _, f, call) =>
    [known(apply(f, [item], call))].filter((one) => one !== null).map(contentOf),
  ),
  flat_map: stepwise("items f", (item, _, f, call) => each(apply(f, [item], call))),
  take_while: stepwise("items f", (item, _, f, call) => (holds(f, item, call) ? [item] : undefined)),
  enumerate: stepwise("items", (item, i) => [tuple([BigInt(i), item])]),
  skip: stepwise("items count", (item, i, count) => (i < toWhole(count) ? [] : [item])),
  step_by: stepwise("items step", (item, i, step) => (i % (toWhole(step) || panic()) ? [] : [item])),
  take: adaptor("items count", function* (items, count) {
    let left = toWhole(count);
    for (const item of left ? items : []) {
      yield item;
      if (!--left) return;
    }
  }),
  chain: adaptor("items more", function* (items, more) {
    yield* items;
    yield* each(more);
  }),
  zip: adaptor("items others", function* (items, others) {
    const second = each(others)[Symbol.iterator]();
    for (const item of items) {
      const next = second.next();
      if (next.done) return;
      yield tuple([item, next.value]);
    }
  }),
  rev: native(
    "items",
    ([items]) => {
      // The closures before it would run backwards, which matters if they change anything.
      const reversed = (): Value[] => {
        const mark = trail.mark();
        const all = gathered(items).reverse();
        return trail.changedSince(mark).size ? unfollowed() : all;
      };
      return new Items(reversed, [items]);
    },
    { mutates: true },
  ),
  sum: total("+", 0n),
  product: total("*", 1n),
  count: consumer("items", (items) => BigInt(gathered(items).length)),
  last: consumer("items", (items) => optional(gathered(items).at(-1))),
  next: consumer("items", (items) => optional(search(items, () => true)?.[0])),
  collect: consumer("items", (items) => {
    const all = gathered(items);
    // It may be meant for a `Result` or an `Option` of all the items.
    return all.some((item) => isFailure(item) || item instanceof Wrapper) ? unfollowed() : new List(all);
  }),
  for_each: consumer(
    "items f",
    (items, [f], call) => (fold(items, null, (_, item) => apply(f, [item], call)), null),
  ),
  fold: consumer(
    "items start f",
    (items, [start, f], call) => fold(items, start, (a, b) => apply(f, [a, b], call)) ?? null,
  ),
  reduce: consumer("items f", (items, [f], call) =>
    optional(fold(items, undefined, (a, b) => apply(f, [a, b], call))),
  ),
  any: consumer("items f", (items, [f], call) => search(items, (item) => holds(f, item, call)) !== undefined),
  all: consumer("items f", (items, [f], call) => !search(items, (item) => !holds(f, item, call))),
  find: consumer("items f", (items, [f], call) =>
    optional(search(items, (item) => holds(f, item, call))?.[0]),
  ),
  position: consumer("items f", (items, [f], call) =>
    optional(search(items, (item) => holds(f, item, call))?.[1]),
  ),
  ...{ max: best("items", isGreater), max_by: best("items f", isGreater) },
  ...{
    min: best("items", (...args) => !isGreater(...args)),
    min_by: best("items f", (...args) => !isGreater(...args)),
  },
  contains: native("range x", ([range, x], call) => {
    if (!(range instanceof Range)) return search(range, (item) => equal(item, x)) !== undefined;
    const isBelow = range.to === null || isTrue(binary(range.isClosed ? "<=" : "<", x, range.to, call), call);
    return isBelow && (range.from === null || binary(">=", x, range.from, call));
  }),
};
