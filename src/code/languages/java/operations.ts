// Operators, arrays and exceptions.
import type { Place } from "../../interpreter/context";
import { lenient, native } from "../../interpreter/natives";
import { operate, type Operator } from "../../values/arithmetic";
import { Dict, List } from "../../values/collections";
import { Instance } from "../../values/objects";
import {
  doubtOf,
  isNumeric,
  raise,
  reserve,
  toText,
  toWhole,
  unfollowed,
  type Value,
} from "../../values/value";
import { entryOf, Enumerator } from "./nominal";
import { arrayOfType, coded, MARKER, staticTypes, toInt, toLong, typeNamed, zeroOf } from "./types";

/** As `String.valueOf` gives it. */
export function textOf(value: Value): string {
  if (value instanceof Enumerator && !value.type?.find("toString")) return value.name;
  if (typeof value === "object") return value === null ? "null" : unfollowed(value);
  if (typeof value !== "number" || !Number.isFinite(value)) return String(value);
  const isPlain = value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7);
  const [digits, ...exponent] = (isPlain ? String(value) : value.toExponential()).split(/e\+?/);
  return [digits.includes(".") ? digits : `${digits}.0`, ...exponent].join("E");
}

function onIntegers(operator: Operator, a: bigint, b: bigint, { node }: Place): Value {
  const type = staticTypes.get(node);
  const wrap = type === "int" ? toInt : toLong;
  const isShift = operator === "<<" || operator === ">>";
  if (isShift && !type && (b < 0n || b > 31n)) unfollowed();
  const result = operate(operator, wrap(a), isShift ? b & (type === "int" ? 31n : 63n) : wrap(b));
  if (typeof result !== "bigint") return result;
  // Two ints would overflow here, and a long would not. A store narrows its own result.
  const isInDoubt =
    !type && node.kind !== "assign" && toInt(result) !== result && toInt(a) === a && toInt(b) === b;
  return isInDoubt ? unfollowed() : wrap(result);
}

export function binary(operator: Operator, a: Value, b: Value, place: Place): Value {
  if (typeof a === "bigint" && typeof b === "bigint") return onIntegers(operator, a, b, place);
  if (typeof a !== "string" && typeof b !== "string") return operate(operator, a, b);
  const [x, y] = [coded(a), coded(b)];
  const mayBeChars = isNumeric(x) && isNumeric(y);
  if (operator !== "+") return mayBeChars ? binary(operator, x, y, place) : operate(operator, a, b);
  const type = staticTypes.get(place.node);
  if (!mayBeChars || type === "String") return operate("+", textOf(a), textOf(b));
  return type ? operate("+", x, y) : unfollowed();
}

export function position({ items }: List, index: Value): number {
  const at = typeof index === "bigint" ? Number(index) : toWhole(coded(index));
  return at >= 0 && at < items.length ? at : raise("ArrayIndexOutOfBoundsException");
}

const notAnArray = (value: Value): never => (value === null ? raise("NullPointerException") : unfollowed());

export const index = (target: Value, [at]: Value[]): Value =>
  target instanceof List ? target.items[position(target, at)] : notAnArray(target);

export const store = (target: Value, [at]: Value[], value: Value): void =>
  target instanceof List ? target.set(position(target, at), value) : notAnArray(target);

function newArray(type: string, [length, ...inner]: number[]): List {
  const element = type.slice(0, -2);
  if (length < 0) raise("NegativeArraySizeException");
  const zero = zeroOf(element);
  const traits = { kind: "array", convert: typeNamed(element).convert };
  return List.filled(length, () => (inner.length ? newArray(element, inner) : zero), traits);
}

export const NEW_ARRAY = native("type *lengths", ([type, ...given]) => {
  const lengths = given.map(toWhole);
  reserve(
    0,
    lengths.reduce((a, b) => a * b),
  );
  return newArray(toText(type), lengths);
});

export const ARRAY = lenient(([element, ...items]) => arrayOfType(toText(element), items));

/** The names of an object's class and of all its bases. */
function ancestry(value: Value): string[] {
  const lineage = (value instanceof Instance && value.type?.lineage()) || [];
  const foreign = lineage.flatMap(({ bases }) => bases.flatMap((base) => doubtOf(base)?.path ?? []));
  return [...lineage.map(({ name }) => name), ...foreign.map((path) => path.replace(/.*\./, ""))];
}

export const IS_INSTANCE = native("value type", ([value, type]) => {
  const name = toText(type).replace(/.*\./, "");
  if (value === null || name === "Object") return value !== null;
  if (value instanceof Instance && !MARKER.test(name))
    return (
      ancestry(value).includes(name) ||
      (value.type?.lineage().every(({ bases }) => !bases.some(doubtOf)) ? false : unfollowed())
    );
  if (typeof value === "number") return /^(?:Double|Number|Comparable|Serializable)$/.test(name);
  const isSure = name === "Number" || name === "Double";
  return isSure && !(value instanceof List || value instanceof Dict) && typeof value !== "object"
    ? typeof value === "bigint" && name === "Number"
    : unfollowed();
});

export const THROW = lenient(([value]) =>
  raise(ancestry(value).at(0) ?? /(\w+)\(\)$/.exec(doubtOf(value)?.path ?? "")?.[1] ?? "Exception", value),
);

const PARENTS: Record<string, string> = {
  ZeroDivisionError: "ArithmeticException",
  NumberFormatException: "IllegalArgumentException",
  ArrayIndexOutOfBoundsException: "IndexOutOfBoundsException",
};
const UNCHECKED = /^(?:Illegal(?:Arg|State)|Arithmetic|Index|Null|Unsupported|Negative|NoSuchElement)/;

/** `names` has the types of a catch clause, with bars between. */
export function catches(names: Value, kind: string, value: Value): boolean {
  const kinds = [kind, ...ancestry(value)].flatMap((one) => [one, entryOf(PARENTS, one) ?? one]);
  if (kinds.some((one) => UNCHECKED.test(one))) kinds.push("RuntimeException");
  if (kinds.some((one) => one.endsWith("Exception"))) kinds.push("Exception");
  if (kind !== "exit") kinds.push("Throwable");
  return toText(names)
    .split("|")
    .some((name) => kinds.includes(name.replace(/.*\./, "").trim()));
}
