// The functions that go through an array: maps, sums and their kin.
import { apply } from "../../interpreter/calls";
import { type Call, Routine } from "../../interpreter/context";
import { arrayOf, isTrue, itemsOf, type Native, native } from "../../interpreter/natives";
import { binary as operator } from "../../interpreter/operators";
import { variance } from "../../libraries/arrays";
import { tuple } from "../../values/collections";
import { Tensor } from "../../values/tensor";
import { raise, reserve, toNumber, unfollowed, type Value } from "../../values/value";
import { broadcast, elementsOf, isTuple, Lazy, lengthOf, Range, tensorOf, vector } from "./values";

/** The items of `sum(items)` or `sum(f, items)`. */
function operands([first, second]: Value[], call: Call): Value[] {
  if (second === undefined) return arrayOf(first, call);
  return first instanceof Routine
    ? arrayOf(second, call).map((item) => apply(first, [item], call))
    : unfollowed();
}

export function extreme(pick: (...xs: number[]) => number, items: Value[]): Value {
  if (!items.length) raise("ArgumentError");
  const best = items.reduce<number>((most, item) => pick(most, toNumber(item)), toNumber(items[0]));
  return items.some((item) => typeof item === "number")
    ? best
    : (items.find((item) => typeof item === "bigint" && Number(item) === best) ?? unfollowed());
}

const total = (sign: "+" | "*", items: Value[], call: Call): Value =>
  items.length ? items.reduce((a, b) => operator(sign, a, b, call)) : sign === "+" ? 0n : 1n;
const summary = (run: (items: Value[], call: Call) => Value): Native =>
  native("first second?", (args, call) => run(operands(args, call), call));

const running = (sign: "+" | "*"): Native =>
  native("items", ([items], call) => {
    let sum: Value | undefined;
    const all = items instanceof Tensor ? unfollowed() : elementsOf(items);
    return vector(all.map((item) => (sum = sum === undefined ? item : operator(sign, sum, item, call))));
  });

function fold(f: Value, items: Value[], first: Value | undefined, call: Call): Value {
  const all = first === undefined ? items : [first, ...items];
  return all.length ? all.reduce((a, b) => apply(f, [a, b], call)) : unfollowed();
}

const vectorOf = (value: Value): Value[] =>
  tensorOf(value).shape.length === 1 && !isTuple(value) ? elementsOf(value) : unfollowed();

const placeOf = (pick: typeof Math.max): Native =>
  native("items", ([items]) => {
    const numbers = vectorOf(items).map(toNumber);
    return BigInt(numbers.indexOf(toNumber(extreme(pick, numbers))) + 1 || unfollowed());
  });

const FOLD = native("op items init?", ([op, items, first], call) =>
  fold(op, arrayOf(items, call), first, call),
);

function zipped(sources: Value[], call: Call): Lazy {
  return new Lazy(sources, function* () {
    const columns = sources.map((one) => itemsOf(one, call)[Symbol.iterator]());
    for (let count = 1; ; count++) {
      const row = columns.map((column) => column.next());
      if (row.some(({ done }) => done)) return;
      if (count % 1024 === 0) reserve(4096 * row.length, 4 * count * row.length);
      yield tuple(row.map(({ value }) => value as Value));
    }
  });
}

export const LOOP_FUNCTIONS: Record<string, Value> = {
  enumerate: native("items", ([items], call) => zipped([new Range(1, 1, Infinity, true), items], call)),
  zip: native("first *others", zipped),
  map: native("f first *others", ([f, ...arrays], call) =>
    new Set(arrays.map(lengthOf)).size === 1
      ? broadcast(arrays, (...row) => apply(f, row, call))
      : unfollowed(),
  ),
  foreach: native("f items", (args, call) => (operands(args, call), null)),
  filter: native("f items", ([f, items], call) =>
    vector(elementsOf(items).filter((item) => isTrue(apply(f, [item], call), call))),
  ),
  sum: summary((items, call) => total("+", items, call)),
  prod: summary((items, call) => total("*", items, call)),
  mean: summary((items, call) => operator("/", total("+", items, call), items.length, call)),
  var: summary((items) => variance(items.map(toNumber))),
  std: summary((items) => Math.sqrt(variance(items.map(toNumber)))),
  foldl: FOLD,
  reduce: FOLD,
  mapreduce: native("f op items init?", ([f, op, items, first], call) =>
    fold(op, operands([f, items], call), first, call),
  ),
  count: summary((items, call) => BigInt(items.filter((item) => isTrue(item, call)).length)),
  argmax: placeOf(Math.max),
  argmin: placeOf(Math.min),
  diff: native("items", ([items], call) =>
    vector(vectorOf(items).flatMap((item, i, all) => (i ? [operator("-", item, all[i - 1], call)] : []))),
  ),
  maximum: summary((items) => extreme(Math.max, items)),
  minimum: summary((items) => extreme(Math.min, items)),
  any: summary((items, call) => items.some((item) => isTrue(item, call))),
  all: summary((items, call) => items.every((item) => isTrue(item, call))),
  cumsum: running("+"),
  cumprod: running("*"),
};
