// Java's types: what a store converts, which overload a value suits, and what an expression is known to be.
import type { Form, Type } from "../../form";
import type { Syntax } from "../../syntax/tree";
import { List } from "../../values/collections";
import { Routine } from "../../interpreter/context";
import {
  type Conversion,
  doubtOf,
  Single,
  Thing,
  toNumber,
  unfollowed,
  type Value,
} from "../../values/value";
import { entryOf } from "./nominal";

/** A char is a string of one character, and counts as its code. */
export const coded = (value: Value): Value =>
  typeof value === "string" && value.length === 1 ? BigInt(value.charCodeAt(0)) : value;

/** JLS 5.1.3: a real is clamped to an int or a long, and an integer loses its high bits. */
function integer(bits: number): (value: Value) => bigint {
  const limit = 1n << (bits === 64 ? 63n : 31n);
  return (given) => {
    const value = coded(given);
    if (typeof value === "bigint") return BigInt.asIntN(bits, value);
    const real = Math.trunc(toNumber(value)) || 0;
    return BigInt.asIntN(bits, real >= limit ? limit - 1n : real < -limit ? -limit : BigInt(real));
  };
}

export const toInt = integer(32);
export const toLong = integer(64);
export const toDouble = (value: Value): number =>
  typeof value === "number" ? value : toNumber(coded(value));
export const toFloat = (value: Value): Single => new Single(toDouble(value));
const toChar: Conversion = (value) =>
  typeof value === "string" ? value : String.fromCharCode(Number(toInt(value)));

/** Each with how well a double, a float, an integer, a boolean and a string suit it. */
const PRIMITIVES: Record<string, { convert?: Conversion; zero: Value; ranks: number[] }> = {
  double: { convert: toDouble, zero: 0, ranks: [5, 4, 3, 0, 0] },
  float: { convert: toFloat, zero: new Single(0), ranks: [0, 5, 4, 0, 0] },
  long: { convert: toLong, zero: 0n, ranks: [0, 0, 5, 0, 0] },
  int: { convert: toInt, zero: 0n, ranks: [0, 0, 5, 0, 0] },
  short: { convert: integer(16), zero: 0n, ranks: [0, 0, 1, 0, 0] },
  byte: { convert: integer(8), zero: 0n, ranks: [0, 0, 1, 0, 0] },
  boolean: { zero: false, ranks: [0, 0, 0, 5, 0] },
  char: { convert: toChar, zero: "\0", ranks: [0, 0, 0, 0, 5] },
};
const BOXES: Record<string, string> = {
  ...{ Double: "double", Float: "float", Long: "long", Integer: "int" },
  ...{ Boolean: "boolean", Character: "char" },
};

/** Interfaces without members, which are left out of a class's bases. */
export const MARKER = /\b(?:Cloneable|Serializable)$/;

const unboxed = (name: string): string => entryOf(BOXES, name) ?? name;
export const zeroOf = (name: string): Value => entryOf(PRIMITIVES, name)?.zero ?? null;

const kindOf = (value: Value): number =>
  value instanceof Single ? 1 : ["number", "", "bigint", "boolean", "string"].indexOf(typeof value);

/** A lambda with the interface that it stands for, which says what its arguments become. */
export class Lambda extends Thing {
  constructor(
    readonly routine: Routine,
    readonly type: string,
  ) {
    super();
  }

  override parts(): Value[] {
    return [this.routine];
  }
}

function referenceRank(name: string, value: Value): number {
  if (/^(?:Object|[A-Z])$/.test(name)) return 0.5;
  if (kindOf(value) >= 0)
    return typeof value === "string"
      ? 5 * Number(/^(?:String|CharSeq)/.test(name))
      : Number(name === "Number");
  if (value instanceof List) return (value.traits.kind === "array") === name.endsWith("[]") ? 2 : 0;
  return value !== null && /^(?:String|Number)$|\]$/.test(name) ? 0 : 0.25;
}

export function typeNamed(name: string): Type {
  const primitive = entryOf(PRIMITIVES, unboxed(name));
  if (!primitive)
    return {
      name,
      convert: (value) => (value instanceof Routine ? new Lambda(value, name) : value),
      fits: (value) => referenceRank(name, value),
    };
  const { convert, ranks } = primitive;
  const rank = (value: Value): number =>
    typeof value === "string" && value.length !== 1 ? 0 : (ranks[kindOf(value)] ?? 0);
  if (name === unboxed(name)) return { name, convert, fits: rank };
  return {
    name,
    convert: (value) => (value === null || !convert ? value : convert(value)),
    fits: (value) => (value === null ? 1 : rank(value) === 5 ? 2 : 0),
  };
}

export const arrayOfType = (element: string, items: Value[]): List => {
  const array = new List([], { kind: "array", convert: typeNamed(element).convert });
  for (const item of items) array.push(item);
  return array;
};

/** `double... xs` takes either its items or an array of them. */
export const variadic = (element: string): Type => ({
  name: `${element}[]`,
  fits: () => 0.1,
  convert(value) {
    if (!(value instanceof List)) return unfollowed();
    const [first = null] = value.items;
    const isWhole = value.items.length === 1 && first instanceof List && first.traits.kind === "array";
    if (value.items.length === 1 && doubtOf(first)) return first;
    return isWhole ? first : value.traits.kind === "array" ? value : arrayOfType(element, value.items);
  },
});

/** Without type arguments, and with the brackets that may follow the name in `declarator`. */
export function typeName(type: Syntax, declarator?: Syntax): string {
  const written = type.text + (declarator?.find("dimensions")?.text ?? "");
  return written.replace(/@\w+|<[^]*>|\s/g, "").replace(/^java\.lang\./, "");
}

/** The types that the text gives to expressions. A value does not say whether it is an int or a long. */
export const staticTypes = new WeakMap<Form, string>();

export function typed(lowered: Form, type: string | undefined): Form {
  if (type && type !== "var") staticTypes.set(lowered, unboxed(type));
  return lowered;
}

/** The type of arithmetic on two operands (JLS 5.6), if their types settle it. */
export function promoted(left: Form, right: Form): string | undefined {
  const types = [staticTypes.get(left), staticTypes.get(right)];
  const widest = ["String", "double", "float", "long"].find((one) => types.includes(one));
  return widest ?? (types.every((one) => /^(?:int|short|byte|char)$/.test(one ?? "")) ? "int" : undefined);
}
