// What declarations do when they run: finding a type, making a value of it, and keeping a variable to it.
import { invoke } from "../../interpreter/calls";
import { CONSTRUCTOR } from "../../interpreter/classes";
import { type Call, type Place, Routine } from "../../interpreter/context";
import { lenient, native } from "../../interpreter/natives";
import { List } from "../../values/collections";
import { Instance, Namespace } from "../../values/objects";
import { trail } from "../../values/trail";
import {
  Cell,
  doubtOf,
  isNumeric,
  Mutable,
  obstruct,
  raise,
  Thing,
  toNumber,
  toText,
  toWhole,
  unfollowed,
  Unknown,
  type Value,
} from "../../values/value";
import { checkView, viewed } from "./dispatch";
import {
  ABSENT,
  BOOL,
  C_ARRAY,
  DOUBLE,
  EMPTY,
  filled,
  FLOAT,
  Initialiser,
  INT,
  integer,
  Kind,
  Pointer,
  POINTER,
  Scalar,
  STRING,
  unseen,
} from "./kinds";
import { isFloat, UNSURE, Wide } from "./numbers";
import { baseNamed, classKind, copyOf, keep } from "./objects";

/** A template of the library's: a type or a function, once it has its arguments. */
export class Generic extends Routine {
  readonly name = "";

  constructor(readonly instantiate: (args: Value[], place: Place) => Value) {
    super();
  }

  invoke(call: Call): Value {
    return invoke(this.instantiate([], call), call);
  }
}

/** The base of every enum. */
export const ENUM = new Namespace("enum");
ENUM.cell(CONSTRUCTOR).value = native("*args", () => unfollowed());

export const enumKind = (tag: string): Scalar => integer({ bits: 32, isSigned: true, tag });

export const AUTO: Kind = new Kind((value, place) => {
  if (value instanceof List && value.traits.kind === C_ARRAY) return new Pointer(value);
  if (value instanceof Instance && viewed.get(value)) obstruct("may be a copy of its base alone");
  if (!(value instanceof Initialiser)) return copyOf(value, place);
  return value.items.length === 1 ? AUTO.convert(value.items[0], place) : unfollowed();
});

const UNDEDUCED = new Kind((value, place) =>
  isNumeric(value instanceof Initialiser ? value.items[0] : value)
    ? obstruct("has a type that is not known")
    : AUTO.convert(value, place),
);

export function typeOf(value: Value | undefined): Kind {
  if (typeof value === "number") return DOUBLE;
  if (typeof value === "bigint") return INT;
  if (typeof value === "boolean") return BOOL;
  if (value instanceof Wide) return value.width === UNSURE ? UNDEDUCED : integer(value.width);
  if (typeof value === "string") return STRING;
  if (value !== undefined && isFloat(value)) return FLOAT;
  if (!(value instanceof List) || value.doubt) return UNDEDUCED;
  const { traits } = value;
  return new Kind((other, place) => {
    if (other instanceof List) return copyOf(other, place);
    const isListed = other instanceof Initialiser && other.style === "braces" && traits.kind === "vector";
    return isListed && traits.convert ? new List(other.items.map(traits.convert), traits) : unfollowed();
  });
}

export function kindOf(type: Value | undefined, place: Place): Kind {
  if (type instanceof Kind) return type;
  if (type instanceof Namespace) return type.bases.includes(ENUM) ? enumKind(type.name) : classKind(type);
  if (type instanceof Generic) return kindOf(type.instantiate([], place), place);
  const doubt = doubtOf(type);
  if (!doubt?.path) return unseen(doubt ?? place.scope.unknown(place.node, "has a type that is not known"));
  if (doubt.path === "QuantLib.Option.Type") return INT;
  const { subject, reason } = doubtOf(place.scope.module.library(doubt.path)) ?? doubt;
  return unseen(new Unknown(subject, reason, undefined, `${doubt.path}()`));
}

export const TYPE_OF = lenient(([value]) => typeOf(value));

export const CONVERT = lenient(([type, value], call) => kindOf(type, call).convert(value, call));

/** Later assignments to the variable convert to the type. It returns its third argument. */
export const KEEP_TYPE = lenient(([cell, type, result = null], call) => {
  if (cell instanceof Cell) keep(cell, type === AUTO ? typeOf(cell.value) : kindOf(type, call), call);
  return result;
});

/** A reference shares an object, but a number or a temporary is converted as for a variable. */
export const REFERENCE_TO = lenient(
  ([type, isField]) =>
    new Kind((given, place) => {
      const isWrapped = isField && given instanceof Initialiser && given.items.length === 1;
      const value = isWrapped ? given.items[0] : given;
      checkView(value, type, place);
      const isConverted = value instanceof Instance && type instanceof Namespace && !baseNamed(value, type);
      if (value instanceof Mutable && !isConverted) return value;
      if (isField && isNumeric(value)) obstruct("is a reference to a number");
      return value === ABSENT ? DOUBLE.cast(value) : kindOf(type, place).convert(value, place);
    }, true),
);

export const pointerTo = (type: Value, unset = ABSENT): Kind =>
  new Kind((value, place) => {
    // An audit gives the object itself.
    const pointer =
      value instanceof Instance
        ? new Cell("an object", value)
        : POINTER.cast(value === ABSENT ? unset : value);
    if (pointer instanceof Cell) checkView(pointer.value, type, place);
    return pointer;
  }, true);

export const POINTER_TO = lenient(([type]) => pointerTo(type));

/** A C array or a std::array. Without a length it has that of its initialiser. */
export class ArrayKind extends Kind {
  constructor(
    readonly element: Value,
    length: Value | undefined,
    kind = C_ARRAY,
  ) {
    super((value, place) => {
      if (value instanceof List || typeof value === "string") return copyOf(value, place);
      const { items } = value instanceof Initialiser ? value : unfollowed();
      const convert = kindOf(element, place).at(place);
      const [first] = items;
      if (kind !== C_ARRAY && items.length === 1 && first instanceof Initialiser && element instanceof Scalar)
        return this.convert(first, place);
      // `{0}` clears an array of any shape.
      const isCleared = items.length === 1 && isNumeric(first) && !toNumber(first);
      const rest = value === ABSENT ? ABSENT : EMPTY;
      const plain = element instanceof Scalar ? convert(rest) : undefined;
      const item = (i: number): Value =>
        i < items.length && !isCleared ? convert(items[i]) : (plain ?? convert(rest));
      return filled(length === undefined ? items.length : toWhole(length), item, { kind, convert });
    });
  }
}

export const ARRAY_OF = lenient(([element, length]) => doubtOf(length) ?? new ArrayKind(element, length));

export function allocated(type: Value, from: Value, place: Place): Value {
  const kind = kindOf(type, place);
  const value = kind.convert(from, place);
  if (value instanceof List && value.traits.kind === C_ARRAY) return new Pointer(value);
  return keep(new Cell("an object", value), kind, place);
}

/** `dynamic_cast<T*>(pointer)`. */
export const DOWNCAST = native(
  "type pointer",
  ([type, pointer]) => {
    const object = pointer instanceof Cell ? pointer.value : pointer;
    if (!(type instanceof Namespace) || !(object instanceof Instance)) return pointer && unfollowed(object);
    return baseNamed(object, type) ? pointer : object === pointer ? raise("bad_cast") : null;
  },
  { mutates: true },
);

export const NEW = lenient(([type, from], call) => doubtOf(type) ?? allocated(type, from, call));

function isSame(a: Value, b: Value): boolean {
  if (a instanceof List && b instanceof List)
    return a.items.length === b.items.length && a.items.every((item, i) => isSame(item, b.items[i]));
  return isNumeric(a) && isNumeric(b) ? toNumber(a) === toNumber(b) : a === b || a instanceof Thing;
}

const firstValues = new WeakMap<Cell, Value>();

/** The holder of a static local. Its first value is never undone, so it must not depend on which call came first. */
export const STATIC = lenient(([key, type, value], call) => {
  const { module } = call.scope;
  const cell = module.cell(toText(key));
  const first = firstValues.get(cell);
  if (first === undefined) {
    firstValues.set(cell, value);
    cell.value = trail.apart(() => copyOf(value, call));
    keep(cell, type === AUTO ? typeOf(value) : kindOf(type, call), call);
  } else if (!isSame(first, value))
    cell.set(call.scope.unknown(call.node, "is static, and keeps the value of an earlier call"));
  return module;
});
