// What a store in a typed place does, and the functions that take or give types.
import { lenient, native } from "../../interpreter/natives";
import { List, tuple } from "../../values/collections";
import { Instance } from "../../values/objects";
import {
  Cell,
  type Conversion,
  doubtOf,
  isNumeric,
  raise,
  toNumber,
  toText,
  unfollowed,
  type Value,
} from "../../values/value";
import {
  Applied,
  applied,
  argumentsOf,
  baseOf,
  elementTypes,
  isType,
  isWithin,
  TYPES,
  typeOf,
  Variable,
} from "./types";
import { fromTensor, isArray, isTuple, promoted, tensorOf, toInteger } from "./values";

export const ENUM_VALUE = "enum value";

export function convert(type: Value | undefined, value: Value): Value {
  const fits = isWithin(typeOf(value), type);
  if (fits || doubtOf(value)) return value;
  // A struct's field of a type that we lack holds what it is given, but a number may be changed.
  if (!isType(type)) return isNumeric(value) ? unfollowed(type) : value;
  const [base, args] = [baseOf(type), argumentsOf(type)];
  const number = value instanceof Instance ? (value.get(ENUM_VALUE) ?? null) : value;
  if (base === TYPES.Float64 || base === TYPES.AbstractFloat) return toNumber(number);
  if (base === TYPES.Int || base === TYPES.Integer) return toInteger(number);
  if (base === TYPES.Bool)
    return toNumber(value) === 1 || (toNumber(value) === 0 ? false : raise("InexactError"));
  if (base === TYPES.Union && args.length === 2 && args.includes(TYPES.Nothing))
    return convert(
      args.find((one) => one !== TYPES.Nothing),
      value,
    );
  if (base === TYPES.Tuple && value instanceof List && isTuple(value) && value.items.length === args.length)
    return tuple(value.items.map((item, i) => convert(args[i], item)));
  const [element] = args;
  const holdsNumbers = element === TYPES.Float64 || element === TYPES.Int;
  if (base === TYPES.Array && isArray(value) && (holdsNumbers || fits === false))
    return copyAs(element, value);
  return fits === false || isNumeric(value) ? unfollowed() : value;
}

const converters = new WeakMap<object, Conversion>([
  [TYPES.Float64, toNumber],
  [TYPES.Int, toInteger],
]);

export function converterOf(type: Value | undefined): Conversion {
  const known = isType(type) ? converters.get(type) : undefined;
  if (known) return known;
  const converter: Conversion = (value) => convert(type, value);
  if (isType(type)) {
    converters.set(type, converter);
    elementTypes.set(converter, type);
  }
  return converter;
}

/** A new array with elements of this type. Without one, they keep theirs. */
export function copyAs(type: Value | undefined, array: Value): Value {
  const tensor = tensorOf(array);
  return fromTensor(tensor, isType(type) ? converterOf(type) : tensor.store.traits.convert);
}

const knownType = (value: Value): Value => typeOf(value) ?? unfollowed();
const typeFor = (value: Value): Value => (isType(value) ? value : knownType(value));
const promotedType = (types: Value[]): Value =>
  types.every((one) => one === TYPES.Float64 || one === TYPES.Int)
    ? TYPES[types.includes(TYPES.Float64) ? "Float64" : "Int"]
    : unfollowed();

export const IS_A = native("value type", ([value, type]) => isWithin(typeOf(value), type) ?? unfollowed());
export const IS_SUBTYPE = native("a b", ([a, b]) => isWithin(a, b) ?? unfollowed());
/** An argument may be unknown, and the type still tell one method from another. */
export const APPLY_TYPE = lenient(([type, ...args], { unseen }) =>
  isType(type) && !unseen ? applied(type, args) : (doubtOf(type) ?? unfollowed()),
);
export const VARIABLE = lenient(([name, bound]) => new Variable(toText(name), bound));

/** `value::Type`. */
export const ASSERT_TYPE = lenient(([value, type]) =>
  isWithin(typeOf(value), type) === false ? raise("TypeError") : value,
);

/** `name::Type = …` */
export const DECLARE_TYPE = lenient(([variable, type]) => {
  if (variable instanceof Cell) variable.convert = converterOf(type);
  return null;
});

const ofRank = (base: Value, rank: bigint): Value => new Applied(base, [new Variable(""), rank]);

export const TYPE_FUNCTIONS: Record<string, Value> = {
  ...TYPES,
  Int64: TYPES.Int,
  Vector: ofRank(TYPES.Array, 1n),
  Matrix: ofRank(TYPES.Array, 2n),
  AbstractVector: ofRank(TYPES.AbstractArray, 1n),
  AbstractMatrix: ofRank(TYPES.AbstractArray, 2n),
  isa: IS_A,
  typeof: native("x", ([x]) => knownType(x)),
  eltype: native("x", ([x]) =>
    isNumeric(x) ? knownType(x) : (isArray(x) && !isTuple(x) && argumentsOf(knownType(x))[0]) || unfollowed(),
  ),
  convert: native("type x", ([type, x]) => convert(type, x)),
  oftype: native("model x", ([model, x]) => convert(knownType(model), x)),
  float: native("x", ([x]) =>
    isType(x)
      ? promotedType([x, TYPES.Float64])
      : isArray(x)
        ? convert(applied(TYPES.Array, [TYPES.Float64]), x)
        : toNumber(x),
  ),
  promote: native("*args", (args) => (promotedType(args.map(knownType)), tuple(promoted(args)))),
  promote_type: native("*types", promotedType),
  zero: native("x", ([x]) => convert(promotedType([typeFor(x)]), 0)),
  one: native("x", ([x]) => convert(promotedType([typeFor(x)]), 1)),
  eps: native("x?", ([x = 1]) =>
    x === TYPES.Float64
      ? Number.EPSILON
      : Math.max(2 ** Math.floor(Math.log2(Math.abs(toNumber(x)))) * Number.EPSILON, Number.MIN_VALUE),
  ),
  typemax: native("x", ([x]) => (typeFor(x) === TYPES.Float64 ? Infinity : unfollowed())),
  floatmax: native("x?", ([x = 1]) => (typeFor(x) === TYPES.Float64 ? Number.MAX_VALUE : unfollowed())),
};
