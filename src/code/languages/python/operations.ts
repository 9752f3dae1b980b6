// What Python's operators do to values.
import type { Place } from "../../interpreter/context";
import { arrayOf, isTrue as holds, native } from "../../interpreter/natives";
import { binary as onAny } from "../../interpreter/operators";
import { negate, operate, type Operator } from "../../values/arithmetic";
import { Dict, List } from "../../values/collections";
import { Instance } from "../../values/objects";
import { Tensor } from "../../values/tensor";
import {
  doubtOf,
  isNumeric,
  obstruct,
  raise,
  reserve,
  Thing,
  toNumber,
  toText,
  unfollowed,
  type Value,
} from "../../values/value";
import { asTuple, recordOf, special } from "./classes";
import { keyIn } from "./indexing";
import { broadcast, onArrays, updateArray } from "./numpy/arrays";
import { isGivenNumPy, isNumPy } from "./origins";
import { interpolate } from "./text";
import { isList, like, membersOf, Operand, plain, Range, real, toIndex, Type } from "./values";

/** The method for each operator, and the one that the right operand is asked for. */
const METHODS: Partial<Record<Operator, string>> = {
  ...{ "+": "add", "-": "sub", "*": "mul", "/": "truediv", "//": "floordiv", mod: "mod", "**": "pow" },
  ...{ "<": "lt gt", "<=": "le ge", ">": "gt lt", ">=": "ge le", "==": "eq eq", "!=": "ne ne" },
};

export function isTrue(given: Value, place: Place): boolean {
  const value = plain(given);
  if (value instanceof List) return value.items.length > 0;
  if (value instanceof Dict) return value.size > 0;
  if (value instanceof Range) return value.run.count > 0;
  if (value instanceof Tensor) return value.size > 1 ? raise("ValueError") : real(value) !== 0;
  if (value instanceof Operand || doubtOf(value)) unfollowed(value);
  const said = special(value, "bool", [], place) ?? special(value, "len", [], place);
  if (said !== undefined) return holds(said, place);
  return isNumeric(value) ? toNumber(value) !== 0 : Boolean(value);
}

function onNumbers(operator: Operator, a: Value, b: Value, place: Place): Value {
  const divides = operator === "/" || operator === "//" || operator === "mod";
  if (divides && toNumber(b) === 0)
    return isNumPy(place, "divides by zero") ? onArrays(operator, a, b) : raise("ZeroDivisionError");
  const addsTruths =
    typeof a === "boolean" && typeof b === "boolean" && (operator === "+" || operator === "-");
  if (addsTruths && isNumPy(place, "adds truth values, which may be NumPy's"))
    return onArrays(operator, a, b);
  const result = operate(operator, a, b);
  if (typeof result !== "number" || Number.isFinite(result)) return result;
  if (typeof a === "bigint" && typeof b === "bigint" && operator === "/") raise("OverflowError");
  const [x, y] = [real(a), real(b)];
  if (operator !== "**" || !Number.isFinite(x) || !Number.isFinite(y)) return result;
  if (isNumPy(place, "has no finite value")) return result;
  return Number.isNaN(result)
    ? obstruct("is a complex number")
    : raise(x ? "OverflowError" : "ZeroDivisionError");
}

export const compare = (operator: Operator, a: Value, b: Value, place: Place): boolean =>
  holds(onAny(operator, a, b, place), place);

export const areEqual = (a: Value, b: Value, place: Place): boolean =>
  (a === b && !doubtOf(a)) || compare("==", a, b, place);

function onLists(operator: Operator, a: List, b: List, place: Place): Value {
  if (isList(a, "set") && isList(b, "set") && (operator === "-" || operator === "==")) {
    const left = a.items.filter((item) => !contains(item, b, place));
    return operator === "-" ? like(a, left) : !left.length && a.items.length === b.items.length;
  }
  if (![a, b].every((one) => isList(one) || isList(one, "tuple"))) unfollowed();
  if (a.traits.kind !== b.traits.kind) return operator === "==" ? false : unfollowed();
  const [first, second] = [a.items, b.items];
  reserve(first.length + second.length);
  if (operator === "+") return like(a, first.concat(second));
  if (!/^[<>=]=?$/.test(operator)) raise("TypeError");
  const at = first.findIndex((item, i) => i < second.length && !areEqual(item, second[i], place));
  if (at < 0) return operate(operator, first.length, second.length);
  return operator !== "==" && compare(operator, first[at], second[at], place);
}

function repeated(sequence: List | string, times: Value): Value {
  const count = Math.max(toIndex(times), 0);
  if (typeof sequence === "string") return (reserve(sequence.length * count), sequence.repeat(count));
  const { items } = isList(sequence) || isList(sequence, "tuple") ? sequence : unfollowed();
  return like(sequence, List.filled(items.length * count, (i) => items[i % items.length]).items);
}

function overloaded(operator: Operator, a: Value, b: Value, place: Place): Value | undefined {
  const [own, reflected = `r${own}`] = METHODS[operator]?.split(" ") ?? [];
  let result = a instanceof Operand ? a.operate(operator, b, false) : special(a, own, [b], place);
  if (result === undefined)
    result = b instanceof Operand ? b.operate(operator, a, true) : special(b, reflected, [a], place);
  return result;
}

function onThings(operator: Operator, left: Value, right: Value, place: Place): Value {
  const own = overloaded(operator, left, right, place);
  if (own !== undefined) return own;
  if (operator === "!=") return !compare("==", left, right, place);
  const [a, b] = [asTuple(left), asTuple(right)];
  if (a instanceof List && b instanceof List) return onLists(operator, a, b, place);
  if (operator === "*" && (a instanceof List || typeof a === "string")) return repeated(a, b);
  if (operator === "*" && (b instanceof List || typeof b === "string")) return repeated(b, a);
  if (operator === "mod" && typeof a === "string") return interpolate(a, b);
  if (operator === "|" && a instanceof Dict && b instanceof Dict)
    return new Dict([...a.entries(), ...b.entries()]);
  if (operator !== "==") return a instanceof Thing || b instanceof Thing ? unfollowed() : raise("TypeError");
  if (a instanceof Instance && b instanceof Instance && a !== b && a.type === b.type)
    return Boolean(recordOf(a)) && compare("==", recordOf(a) ?? null, recordOf(b) ?? null, place);
  const haveContents = [Dict, Range, Operand].some((kind) => a instanceof kind && b instanceof kind);
  return a === b || (haveContents && unfollowed());
}

export function binary(operator: Operator, a: Value, b: Value, place: Place): Value {
  // Python 2's `/`.
  if (operator === "quot") {
    const isWhole = holdsIntegers(a) && holdsIntegers(b);
    return binary(isWhole ? "//" : "/", a, b, place);
  }
  if (isNumeric(a) && isNumeric(b)) return onNumbers(operator, a, b, place);
  if (typeof a === "string" && typeof b === "string" && operator !== "mod") return operate(operator, a, b);
  if ((a instanceof Tensor && !(b instanceof Instance)) || (b instanceof Tensor && typeof a !== "string"))
    return onArrays(operator, a, b);
  const [x, y] = [plain(a), plain(b)];
  const isPlain = Object.is(x, a) && Object.is(y, b);
  return isPlain ? onThings(operator, a, b, place) : onAny(operator, x, y, place);
}

const holdsIntegers = (value: Value): boolean =>
  typeof (value instanceof Tensor ? value.values().at(0) : value) === "bigint";

export function update(operator: Operator, a: Value, b: Value, place: Place): Value | undefined {
  if (a instanceof Instance) return special(a, `i${METHODS[operator]}`, [b], place);
  if (!(a instanceof Tensor || a instanceof Dict || isList(a) || isList(a, "set"))) return undefined;
  try {
    if (a instanceof Tensor) return updateArray(a, binary(operator, a, b, place));
    if (!isList(a) || (operator !== "+" && operator !== "*") || b instanceof Tensor) unfollowed();
    const result = operator === "+" ? arrayOf(b, place) : (repeated(a, b) as List).items;
    a.touch();
    if (operator === "*") a.items.length = 0;
    for (const item of result) a.push(item);
    return a;
  } catch (error) {
    const why = place.scope.stopped(place.node, error);
    a.escape(why);
    return why;
  }
}

function contains(item: Value, given: Value, place: Place): Value {
  const holder = plain(given);
  if (typeof holder === "string") return holder.includes(toText(plain(item)));
  if (holder instanceof Dict) return holder.get(keyIn(holder, item)) !== undefined;
  const said = special(holder, "contains", [item], place);
  if (said !== undefined) return holds(said, place);
  return membersOf(holder, place).some((one) => areEqual(one, item, place));
}

/** Whether two equal numbers or strings are one object is up to the runtime, but for those that it interns. */
function isSame(a: Value, b: Value): boolean {
  const isInterned =
    typeof a === "string"
      ? /^\w?$/.test(a)
      : typeof a === "bigint"
        ? a >= -5 && a <= 256
        : typeof a !== "number";
  if (a instanceof Type && b instanceof Type) return a.path === b.path;
  return Object.is(a, b) && (isInterned || unfollowed());
}

export const CONTAINS = native("item holder", ([item, holder], call) => contains(item, holder, call));
export const IS = native(
  "a b",
  ([a, b], call) => isSame(a, b) && !(typeof a === "boolean" && isGivenNumPy(call)),
);

export const NEGATE = native(
  "x",
  ([x], call) =>
    special(x, "neg", [], call) ?? (x instanceof Tensor ? broadcast([x], negate) : negate(plain(x))),
  { onDouble: (x) => -x },
);

export const INVERT = native("x", ([x], call) => {
  const invert = (one: Value): Value => (typeof one === "boolean" ? !one : operate("xor", one, -1n));
  if (x instanceof Tensor) return broadcast([x], invert);
  return invert(
    typeof x === "boolean" && !isNumPy(call, "is -1 or -2, unless it is NumPy's") ? BigInt(x) : x,
  );
});
