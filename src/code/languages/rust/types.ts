// Declared types and casts. A literal has no width until it meets one: a float is a double until it meets an f32.
import type { Type } from "../../form";
import type { Syntax } from "../../syntax/tree";
import { List } from "../../values/collections";
import { Instance } from "../../values/objects";
import { isNumeric, obstruct, Single, toNumber, unfollowed, type Value } from "../../values/value";
import { Variant } from "./values";

export const INTEGER_TYPES = ["8", "16", "32", "64", "128", "size"].flatMap((bits) => [
  `i${bits}`,
  `u${bits}`,
]);

const LIMITS = new Map(
  INTEGER_TYPES.map((type): [string, [bigint, bigint]] => {
    const bits = BigInt(Number(type.slice(1)) || 64);
    return [
      type,
      type[0] === "u" ? [0n, (1n << bits) - 1n] : [-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n],
    ];
  }),
);

export const limitsOf = (type: string): [least: bigint, most: bigint] => LIMITS.get(type) ?? unfollowed();

/** A debug build panics there and a release build wraps round, so there is no one value. */
export const overflow = (): never => obstruct("overflows its integer type");

/** `value as type`: a float saturates, and an integer loses its high bits. */
export function cast(given: Value, type: string): Value {
  const value = given instanceof Variant ? (given.discriminant ?? unfollowed()) : given;
  if (type === "f64") return toNumber(value);
  if (type === "f32") return new Single(toNumber(value));
  const [least, most] = limitsOf(type);
  if (typeof value === "bigint")
    return value >= least && value <= most ? value : ((value - least) & (most - least)) + least;
  const real = Math.trunc(toNumber(value)) || 0;
  return real >= most ? most : real <= least ? least : BigInt(real);
}

/** Without references and type arguments, and seen through the wrappers that values do not have. */
export function typeName(node: Syntax): string {
  const inner = node.find("type") ?? node.find("trait");
  if (node.type !== "generic_type") return inner ? typeName(inner) : node.text.replace(/\s/g, "");
  const name = node.get("type").text;
  const content = node.get("type_arguments").children.find(({ type }) => type !== "lifetime");
  return content && /(?:^|::)(?:Option|Result|Box|Rc|Arc)$/.test(name) ? typeName(content) : name;
}

export const UNORDERED = /(?:Map|Set|Heap)\b/;

export function typeNamed(name: string): Type {
  if (name === "f64" || name === "f32")
    return {
      name,
      convert: (value) =>
        isNumeric(value) && (name === "f32" || typeof value !== "number") ? cast(value, name) : value,
      fits: (value) =>
        value instanceof Single
          ? Number(name === "f32")
          : typeof value === "number"
            ? Number(name.slice(1))
            : 0,
    };
  // `collect` makes a vector, whatever it is meant to make.
  if (UNORDERED.test(name))
    return { name, convert: (value) => (value instanceof List ? unfollowed() : value) };
  if (!INTEGER_TYPES.includes(name))
    return { name, fits: (value) => Number(!isNumeric(value) && !(value instanceof Instance)) };
  const [least, most] = limitsOf(name);
  return {
    name,
    convert(value) {
      if (typeof value === "number")
        return Number.isInteger(value) ? BigInt(value) : obstruct("is given a fraction for an integer");
      return typeof value === "bigint" && (value < least || value > most) ? overflow() : value;
    },
    fits: (value) => Number(typeof value === "bigint"),
  };
}
