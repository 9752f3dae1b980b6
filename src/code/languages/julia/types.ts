// Types, which in Julia are values, and which of them lies within which.
import { Routine } from "../../interpreter/context";
import { Class } from "../../interpreter/members";
import { Dict, List } from "../../values/collections";
import { Instance } from "../../values/objects";
import { Tensor } from "../../values/tensor";
import { type Conversion, doubtOf, Thing, toNumber, unfollowed, type Value } from "../../values/value";
import { isChar, isSymbol, isTuple, Range, toInteger } from "./values";

/** A type of the language's or a library's. The user's own is a `Class`. */
export class Builtin extends Thing {
  isConcrete = true;

  constructor(readonly parent?: Builtin) {
    super();
    if (parent) parent.isConcrete = false;
  }
}

/** The `T` of `where T <: Real`, or `<:Real` itself. */
export class Variable extends Thing {
  constructor(
    readonly name: string,
    readonly bound: Value = TYPES.Any,
  ) {
    super();
  }
}

/** Of types within types, and of tuples within tuples. */
export const MAX_NESTING = 8;

/** `Base{args…}`. An argument that is not known is undefined. */
export class Applied extends Thing {
  private readonly depth: number;

  constructor(
    readonly base: Value,
    readonly args: (Value | undefined)[],
  ) {
    super();
    this.depth =
      args.reduce<number>((most, one) => Math.max(most, one instanceof Applied ? one.depth : 0), 0) + 1;
    if (this.depth > MAX_NESTING) unfollowed();
  }
}

/** A library's value that knows its type. */
export class Typed extends Thing {
  constructor(readonly type: Value) {
    super();
  }
}

/** Each with its heirs. Those that no value of ours has are here so that a method for them can be ruled out. */
const HEIRS = {
  Any: "Number AbstractString AbstractChar Symbol Nothing Missing Function Tuple NamedTuple AbstractArray AbstractDict Type Union Val Distribution AbstractRNG IO Date DateTime Period DataFrame",
  Number: "Real Complex",
  Real: "AbstractFloat Integer Rational",
  AbstractFloat: "Float64 Float32 Float16 BigFloat",
  Integer: "Signed Unsigned Bool",
  Signed: "Int Int32 Int16 Int8 BigInt",
  AbstractString: "String",
  AbstractChar: "Char",
  AbstractArray: "Array SubArray AbstractRange",
  AbstractRange: "UnitRange StepRange StepRangeLen",
  AbstractDict: "Dict",
  Distribution: "Normal Binomial",
};

export const TYPES: Record<string, Builtin> = { Any: new Builtin() };
for (const [parent, heirs] of Object.entries(HEIRS))
  for (const name of heirs.split(" ")) TYPES[name] = new Builtin(TYPES[parent]);

/** A `BigInt`. With a float it makes a `BigFloat`, which we hold only as a double. */
export class Big extends Typed {
  constructor(readonly value: bigint) {
    super(TYPES.BigInt);
  }
}

/** What a struct's declaration says. */
export const declarations = new WeakMap<Class, { variables: Variable[]; parent: Value; fields: Value[] }>();
/** The type arguments of an object that a constructor made. */
export const typeArguments = new WeakMap<Instance, Applied["args"]>();
/** The type of the elements, by what a store in an array does. */
export const elementTypes = new WeakMap<Conversion, Value>([
  [toNumber, TYPES.Float64],
  [toInteger, TYPES.Int],
]);

export const isType = (value: Value | undefined): value is Builtin | Class | Applied =>
  value instanceof Builtin || value instanceof Class || value instanceof Applied;
export const baseOf = (type: Value): Value => (type instanceof Applied ? type.base : type);
export const argumentsOf = (type: Value): Applied["args"] => (type instanceof Applied ? type.args : []);

export type Bindings = Map<Variable, Value | undefined>;

export function substituted(type: Value | undefined, bindings: Bindings): Value | undefined {
  if (type instanceof Variable) return bindings.has(type) ? bindings.get(type) : type;
  if (!(type instanceof Applied)) return type;
  return new Applied(
    type.base,
    type.args.map((one) => substituted(one, bindings)),
  );
}

/** `type{args…}`. In an alias such as `Vector` they take the variables' places. */
export function applied(type: Value, args: Value[]): Applied {
  const rest = [...args];
  const own = argumentsOf(type).map((one) => (one instanceof Variable ? (rest.shift() ?? one) : one));
  return new Applied(baseOf(type), [...own, ...rest]);
}

/** The type arguments that fields imply. */
export function inferred(type: Class, values: Value[]): Applied["args"] {
  const { variables = [], fields = [] } = declarations.get(type) ?? {};
  const bindings: Bindings = new Map();
  if (variables.length) values.forEach((value, i) => isWithin(typeOf(value), fields[i], bindings));
  return variables.map((one) => bindings.get(one));
}

function arrayType(base: Builtin, { traits: { convert } }: List, rank: number): Applied {
  return new Applied(base, [convert && elementTypes.get(convert), BigInt(rank)]);
}

/** Undefined if it is not known. */
export const typeOf = (value: Value): Value | undefined => typeAt(value, 0);

function typeAt(value: Value, depth: number): Value | undefined {
  if (typeof value === "number") return TYPES.Float64;
  if (typeof value === "bigint") return TYPES.Int;
  if (typeof value === "boolean") return TYPES.Bool;
  if (typeof value === "string") return TYPES[isSymbol(value) ? "Symbol" : isChar(value) ? "Char" : "String"];
  if (value === null) return TYPES.Nothing;
  if (value.doubt || depth > MAX_NESTING / 2) return undefined;
  if (value instanceof Instance && value.type instanceof Class) {
    const args =
      typeArguments.get(value) ??
      inferred(
        value.type,
        value.fields().map(([, one]) => one),
      );
    return args.length ? new Applied(value.type, args) : value.type;
  }
  if (value instanceof List && isTuple(value))
    return value.traits.names
      ? TYPES.NamedTuple
      : new Applied(
          TYPES.Tuple,
          value.items.map((one) => typeAt(one, depth + 1)),
        );
  if (value instanceof List) return value.traits.kind ? undefined : arrayType(TYPES.Array, value, 1);
  if (value instanceof Tensor) {
    const { store, shape, strides, size } = value;
    const isWhole = shape.length > 1 && size === store.items.length && strides.at(-1) === 1;
    return arrayType(isWhole ? TYPES.Array : TYPES.SubArray, store, shape.length);
  }
  if (value instanceof Range && !value.isWhole) return new Applied(TYPES.StepRangeLen, [TYPES.Float64, 1n]);
  if (value instanceof Range)
    return new Applied(value.step === 1 ? TYPES.UnitRange : TYPES.StepRange, [TYPES.Int, 1n]);
  if (value instanceof Dict) return new Applied(TYPES.Dict, [undefined, undefined]);
  if (isType(value)) return new Applied(TYPES.Type, [value]);
  return value instanceof Typed ? value.type : value instanceof Routine ? TYPES.Function : undefined;
}

/** Undefined where it cannot be told. */
export type Answer = boolean | undefined;

export const allOf = (answers: Answer[]): Answer =>
  answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
const anyOf = (answers: Answer[]): Answer =>
  answers.includes(true) || (answers.includes(undefined) ? undefined : false);

/** A file of a package is read twice: for itself, and as its package includes it. */
const isSameBase = (a: Value, b: Value): boolean =>
  a === b ||
  (a instanceof Class &&
    b instanceof Class &&
    a.name === b.name &&
    a.origin?.scope.module !== b.origin?.scope.module &&
    a.origin?.node.start === b.origin?.node.start &&
    a.origin?.scope.source.path === b.origin?.scope.source.path);

/** Type arguments are invariant: a `Vector{Float64}` is no `Vector{Real}`. */
export function isSameType(
  a: Value | undefined,
  b: Value | undefined,
  bindings: Bindings = new Map(),
): Answer {
  if (b instanceof Variable && bindings.has(b))
    return a instanceof Variable ? a === bindings.get(b) : isSameType(a, bindings.get(b));
  if (b instanceof Variable) return isWithin(a, b.bound, bindings.set(b, a));
  if (a === undefined || b === undefined || doubtOf(a) || doubtOf(b)) return undefined;
  const [ours, theirs] = [argumentsOf(a), argumentsOf(b)];
  if (!isSameBase(baseOf(a), baseOf(b))) return false;
  if (ours.length !== theirs.length || baseOf(a) === TYPES.Union) return undefined;
  return allOf(theirs.map((one, i) => isSameType(ours[i], one, bindings)));
}

function parentOf(type: Value): Value | undefined {
  const [base, args] = [baseOf(type), argumentsOf(type)];
  if (base instanceof Builtin)
    return base.parent && (args.length ? new Applied(base.parent, args) : base.parent);
  const { variables = [], parent = TYPES.Any } = (base instanceof Class && declarations.get(base)) || {};
  return substituted(parent, new Map(variables.slice(0, args.length).map((one, i) => [one, args[i]])));
}

/** `a <: b`, which binds the variables of `b`. */
export function isWithin(a: Value | undefined, b: Value | undefined, bindings: Bindings = new Map()): Answer {
  if (b === TYPES.Any || (a === b && b instanceof Builtin)) return true;
  if (b instanceof Variable) {
    // A variable that is used twice stands for one concrete type.
    if (bindings.has(b) && a instanceof Builtin && !a.isConcrete) return false;
    return isSameType(a, b, bindings);
  }
  if (a instanceof Variable) return isWithin(a.bound, b, bindings);
  if (isType(a) && baseOf(a) === TYPES.Union)
    return allOf(argumentsOf(a).map((one) => isWithin(one, b, bindings)));
  // `Package.Name` is that package's own type, which no number is.
  if (a instanceof Builtin && /\.\p{Lu}/u.test(doubtOf(b)?.path ?? "") && isWithin(a, TYPES.Real))
    return false;
  if (!isType(a) || !isType(b)) return undefined;
  const [ours, theirs] = [argumentsOf(a), argumentsOf(b)];
  if (baseOf(b) === TYPES.Union) return anyOf(theirs.map((one) => isWithin(a, one, bindings)));
  if (!isSameBase(baseOf(a), baseOf(b))) return baseOf(a) !== TYPES.Any && isWithin(parentOf(a), b, bindings);
  if (baseOf(b) !== TYPES.Tuple || !theirs.length)
    return allOf(
      theirs.map((one, i) => isSameType(i < ours.length ? ours[i] : new Variable(""), one, bindings)),
    );
  if (ours.length !== theirs.length) return theirs.every(isType) ? false : undefined;
  return allOf(theirs.map((one, i) => isWithin(ours[i], one, bindings)));
}
