// The standard library's algorithms.
import { apply } from "../../../interpreter/calls";
import { type Call, Routine } from "../../../interpreter/context";
import { Overloads } from "../../../interpreter/functions";
import { arrayOf, isTrue, lenient, type Native, native } from "../../../interpreter/natives";
import { binary, getIndex } from "../../../interpreter/operators";
import { List } from "../../../values/collections";
import { doubtOf, Mutable, unfollowed, type Value } from "../../../values/value";
import { POINTED_METHOD } from "../dispatch";
import { EMPTY, Pointer } from "../kinds";
import { beside } from "../numbers";
import { copyOf } from "../objects";
import { Generic, kindOf, typeOf } from "../typing";
import { between } from "./containers";
import { OF_LISTS } from "./methods";

const isLess = (a: Value, b: Value, call: Call): boolean =>
  typeof a === "number" && typeof b === "number" ? a < b : isTrue(binary("<", a, b, call), call);

function best(items: Value[], isMost: boolean, call: Call): number {
  let found = 0;
  for (let i = 1; i < items.length; i++)
    if (isMost ? isLess(items[found], items[i], call) : isLess(items[i], items[found], call)) found = i;
  return found;
}

function extreme(isMost: boolean): Generic {
  const of = (type?: Value): Native =>
    native("a b?", (args, call) => {
      const [a, b] = args;
      if (typeof a === "number" && typeof b === "number" && type === undefined)
        return (isMost ? a < b : b < a) ? b : a;
      const given = args.length === 1 ? arrayOf(args[0], call) : args;
      const items = type === undefined ? given : given.map(kindOf(type, call).at(call));
      const found = best(items, isMost, call);
      return beside(items[found], items[found ? 0 : items.length - 1]);
    });
  const deduced = of();
  return new Generic(([type]) => (type === undefined ? deduced : of(type)));
}

/** Stores what `item` gives for each position from an iterator on. */
function write(target: Value, count: number, item: (i: number) => Value): Value {
  if (!(target instanceof Pointer)) return unfollowed();
  for (let i = 0; i < count; i++) target.list.set(target.position(i), item(i));
  return new Pointer(target.list, target.offset + count);
}

/** An algorithm on a range. If it cannot be followed, whatever its iterators reach is lost. */
const algorithm = (more: string, run: (items: Value[], args: Value[], call: Call) => Value): Native =>
  native(`first last ${more}`, (args, call) => run(between(args[0], args[1]), args, call), { mutates: true });

const extremeElement = (isMost: boolean): Native =>
  algorithm("", (items, [first], call) => binary("+", first, BigInt(best(items, isMost, call)), call));

/** It has the type of its first value, so `accumulate(…, 0)` truncates. */
function sum(items: Value[], start: Value, f: Value | undefined, call: Call): Value {
  const add = (total: Value, item: Value): Value =>
    f === undefined ? binary("+", total, item, call) : apply(f, [total, item], call);
  return items.reduce((total, item) => typeOf(start).convert(add(total, item), call), start);
}

const SUM = algorithm("start? f?", (items, [, , start, f], call) =>
  sum(items, start ?? typeOf(items[0]).convert(EMPTY, call), f, call),
);

/** `std::placeholders::_1` and its like stay unknown, and are told by their paths. */
const placeholder = (value: Value): number =>
  Number(/(?:^|\.)_(\d)$/.exec(doubtOf(value)?.path ?? "")?.[1]) - 1;

class Binding extends Routine {
  readonly name = "";

  constructor(private readonly bound: Value[]) {
    super();
  }

  override parts(): Value[] {
    return this.bound;
  }

  invoke(call: Call): Value {
    const [f, ...args] = this.bound.map((one) =>
      placeholder(one) >= 0 ? (call.args.at(placeholder(one)) ?? null) : one,
    );
    const isMethod = f instanceof Overloads && f.isMethod;
    return isMethod
      ? apply(apply(POINTED_METHOD, [args[0], f], call), args.slice(1), call)
      : apply(f, args, call);
  }
}

const BIND = lenient((args, call) => new Binding(args.map((one) => copyOf(one, call))));

export const ALGORITHMS: Record<string, Value> = {
  max: extreme(true),
  min: extreme(false),
  max_element: extremeElement(true),
  min_element: extremeElement(false),
  clamp: native("x low high", ([x, low, high], call) =>
    isLess(x, low, call) ? low : isLess(high, x, call) ? high : x,
  ),
  fill: algorithm("value", (items, [first, , value]) => write(first, items.length, () => value)),
  copy: algorithm("target", (items, [, , target]) => write(target, items.length, (i) => items[i])),
  reverse: algorithm("", (items, [first]) => write(first, items.length, (i) => items[items.length - 1 - i])),
  transform: algorithm("target f", (items, [, , target, f], call) =>
    write(target, items.length, (i) => apply(f, [items[i]], call)),
  ),
  iota: algorithm("start", (items, [first, , start], call) =>
    write(first, items.length, (i) => binary("+", start, BigInt(i), call)),
  ),
  sort: algorithm("", (items, [first], call) => {
    items.sort((a, b) => (isLess(a, b, call) ? -1 : Number(isLess(b, a, call))));
    return write(first, items.length, (i) => items[i]);
  }),
  find: algorithm("value", (items, [first, , wanted], call) => {
    const at = items.findIndex((item) => isTrue(binary("==", item, wanted, call), call));
    return binary("+", first, BigInt(at < 0 ? items.length : at), call);
  }),
  bind: BIND,
  accumulate: SUM,
  reduce: SUM,
  inner_product: algorithm("other start", (items, [, , other, start], call) => {
    const products = items.map((item, i) => binary("*", item, getIndex(other, [i], call), call));
    return sum(products, start, undefined, call);
  }),
  swap: lenient((args, call) => {
    const cells = args.map((_, i) => call.cellAt?.(i, call.frame));
    if (cells.length !== 2 || cells.includes(undefined))
      cells.forEach((cell) => cell?.forget(call.scope.unknown(call.node, "is swapped")));
    else args.map((value) => copyOf(value, call)).forEach((value, i) => cells[1 - i]?.set(value));
    return null;
  }),
  // What is left of a container or a smart pointer is not known.
  move: lenient((args, call) => {
    const [value] = args.length === 1 ? args : unfollowed();
    const isEmptied = value instanceof Mutable || typeof value === "string";
    if (isEmptied) call.cellAt?.(0, call.frame)?.forget(call.scope.unknown(call.node, "has been moved from"));
    return value;
  }),
  forward: new Generic(() => lenient(([value]) => value)),
  ...Object.fromEntries(
    ["begin", "end", "size"].map((name) => [
      name,
      native("list", ([list], call) =>
        list instanceof List ? OF_LISTS[name](list, [], call) : unfollowed(),
      ),
    ]),
  ),
};
