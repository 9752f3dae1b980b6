// What C++'s operators do to values.
import { apply as callWith, applyMethod, invoke } from "../../interpreter/calls";
import { type Call, type Place, Routine } from "../../interpreter/context";
import { ownMember } from "../../interpreter/members";
import { lenient, native } from "../../interpreter/natives";
import { operate, type Operator } from "../../values/arithmetic";
import { List, tuple } from "../../values/collections";
import { Instance } from "../../values/objects";
import {
  Cell,
  doubtOf,
  isNumeric,
  lose,
  Mutable,
  obstruct,
  raise,
  toText,
  toWhole,
  unfollowed,
  Unknown,
  type Value,
} from "../../values/value";
import { C_ARRAY, Initialiser, Kind, Pointer, Table, truth, UNSET, within } from "./kinds";
import { arithmetic, beside, isCharacter, negative, sizeOf, toDouble, toInteger, UNSURE } from "./numbers";
import { copyOf, overwrite } from "./objects";
import { variableFrom } from "./references";
import { typeOf } from "./typing";

export const PAIR = ["first", "second"];
const SIGNS: Partial<Record<Operator, string>> = { quot: "/", rem: "%", xor: "^" };

/** The user's `operator+` and its like, as a method or as a function. */
function overloaded(sign: string, operands: Value[], place: Place): Value | undefined {
  const [first, ...rest] = operands;
  const name = `operator${sign}`;
  const method = first instanceof Instance ? ownMember(first, name, place) : undefined;
  if (method !== undefined) return callWith(method, rest, place);
  const outer = operands.find((one) => one instanceof Instance)?.type?.outer;
  const free = outer?.find(name)?.value ?? place.scope.module.lookUp(name);
  return free === undefined ? undefined : callWith(free, operands, place);
}

export function binary(operator: Operator, a: Value, b: Value, place: Place): Value {
  if (isNumeric(a) && isNumeric(b)) return arithmetic(operator, a, b);
  if (a instanceof Instance || b instanceof Instance)
    return overloaded(SIGNS[operator] ?? operator, [a, b], place) ?? unfollowed();
  if (typeof a === "string" && typeof b === "string" && operator !== "-") return operate(operator, a, b);
  if (a instanceof List && typeof b !== "object") return binary(operator, new Pointer(a), b, place);
  if (a instanceof Pointer && b instanceof Pointer)
    return a.list === b.list ? operate(operator, BigInt(a.offset), BigInt(b.offset)) : unfollowed();
  if (a instanceof Pointer && (operator === "+" || operator === "-"))
    return new Pointer(a.list, a.offset + (operator === "+" ? 1 : -1) * toWhole(b));
  if (a instanceof Cell && b instanceof Cell && (operator === "==" || operator === "!="))
    return operate(operator, a === b || (a.value instanceof Mutable && a.value === b.value), true);
  if ([a, b].some((one) => one === null || one === 0n) && (operator === "==" || operator === "!="))
    return operate(operator, truth(a), truth(b));
  return arithmetic(operator, a, b);
}

export const update = (operator: Operator, a: Value, b: Value, place: Place): Value | undefined => {
  if (!(a instanceof Instance)) return undefined;
  // `a++` is lowered as `a += 1`, with the 1 over the whole.
  if (place.node.kind === "assign" && place.node.value.start === place.node.start) unfollowed();
  const result = overloaded(`${SIGNS[operator] ?? operator}=`, [a, b], place);
  return result === undefined ? unfollowed() : (doubtOf(result) ?? a);
};

/** With a second index, which names a method such as `at` or `back`, it is that method's element. */
export function index(target: Value, indices: Value[], place: Place): Value {
  const key = indices[0];
  if (indices.length > 1) return applyMethod(target, toText(indices[1]), key === null ? [] : [key], place);
  if (target instanceof List) return target.items[within(target, toWhole(key))];
  if (target instanceof Pointer) return target.list.items[target.position(key)];
  if (target instanceof Cell) return toWhole(key) === 0 ? (target.value ?? null) : unfollowed();
  if (typeof target === "string") return target[toWhole(key)] ?? unfollowed();
  if (target instanceof Table) {
    const own = target.toKey(key);
    if (target.get(own) === undefined) target.set(own, target.toValue(new Initialiser("braces")));
    return target.get(own) ?? null;
  }
  if (target instanceof Instance) return overloaded("[]", [target, key], place) ?? unfollowed();
  return target instanceof Routine ? target : unfollowed();
}

export function store(target: Value, [given, method]: Value[], value: Value, place: Place): Value | void {
  const key = given ?? (method === "back" && target instanceof List ? target.items.length - 1 : 0);
  if (target instanceof Instance) {
    const variable = variableFrom(() => index(target, method ? [given, method] : [given], place), 1, place);
    if (variable instanceof Cell) variable.set(value);
    else unfollowed(variable);
  } else if (target instanceof List) {
    const at = within(target, toWhole(key));
    const old = target.items[at];
    const kind = target.traits.convert ? undefined : typeOf(old);
    const isObject = old instanceof Mutable && !(old instanceof Cell) && !old.doubt;
    if (isObject) overwrite(old, value, kind ?? new Kind(target.traits.convert ?? unfollowed), place);
    else target.set(at, kind ? kind.convert(value, place) : value);
  } else if (target instanceof Pointer) target.list.set(target.position(key), value);
  else if (target instanceof Cell && toWhole(key) === 0) target.set(value);
  else if (target instanceof Table) target.set(target.toKey(key), target.toValue(value));
  else if (typeof target === "string" && toWhole(key) < target.length)
    return target.slice(0, toWhole(key)) + character(value) + target.slice(toWhole(key) + 1);
  else unfollowed();
}

export const character = (value: Value): string =>
  isCharacter(value) ? value : String.fromCharCode(toDouble(value));

export function storeMember(target: Value, name: string, value: Value, place: Place): Value | void {
  const position = target instanceof List ? (target.traits.names?.indexOf(name) ?? -1) : -1;
  return position < 0 ? unfollowed() : store(target, [BigInt(position)], value, place);
}

export function each(value: Value): Iterable<Value> | undefined {
  if (typeof value === "string") return value.split("");
  if (!(value instanceof Table)) return undefined;
  if (!value.isSorted) obstruct("has an order that the compiler chooses");
  const entries = value.entries().sort(([a], [b]) => (operate("<", a, b) ? -1 : 1));
  return entries.map((entry) => tuple(entry, PAIR));
}

export function apply(callee: Value, call: Call): Value {
  if (callee instanceof Kind)
    return callee.convert(new Initialiser("parentheses", call.args, [], call), call);

  const target = callee instanceof Cell ? callee.value : ownMember(callee, "operator()", call);
  return target === undefined ? unfollowed() : invoke(target, call);
}

const STANDARD_BASES = new Map([
  ["logic_error", /^(?:invalid_argument|domain_error|length_error|out_of_range)$/],
  ["runtime_error", /^(?:range|overflow|underflow)_error$/],
  ["exception", /^(?!value$)/],
]);

const lastName = (value: Value): string | undefined => doubtOf(value)?.path?.match(/(\w+)\W*$/)?.[1];

export function catches(type: Value, kind: string, value: Value): boolean {
  const wanted = lastName(type);
  if (wanted === undefined) return kind === "value";
  const bases = value instanceof Instance ? (value.type?.lineage().flatMap((one) => one.bases) ?? []) : [];
  return [kind, ...bases.map(lastName)].some(
    (one) => one === wanted || (one !== undefined && STANDARD_BASES.get(wanted)?.test(one)),
  );
}

export const THROW = lenient(([value = null]) =>
  raise((value instanceof Instance ? value.type?.name : lastName(value)) ?? "value", value),
);

export const NEGATE = native(
  "x",
  ([x], call) => (x instanceof Instance ? (overloaded("-", [x], call) ?? unfollowed()) : negative(x)),
  { onDouble: (x) => -x },
);

/** One side of `?:`, in the type that it shares with the other, if that one is given. */
export const BESIDE = lenient(([value, other]) => {
  const isOpen = typeof value === "bigint" && (other === undefined || doubtOf(other));
  return isOpen ? toInteger(value, UNSURE) : beside(value, other);
});

/** What `->` reaches into. */
export const POINTEE = native(
  "pointer",
  ([pointer], call) => {
    if (!(pointer instanceof Instance)) return index(pointer, [0n], call);
    return index(overloaded("->", [pointer], call) ?? unfollowed(), [0n], call);
  },
  { mutates: true },
);

export const ADDRESS = lenient(([cell]) =>
  cell instanceof Cell && cell.value instanceof Routine ? cell.value : cell,
);

export const ELEMENT_ADDRESS = native(
  "array position",
  ([array, position], call) =>
    binary("+", array instanceof List ? new Pointer(array) : array, position, call),
  { mutates: true },
);

/** An object that is called, as its `operator()`. */
export const CALLABLE = lenient(
  ([value], call) => (value instanceof Instance && ownMember(value, "operator()", call)) || value,
);

export const NOTHING = lenient(() => null);

/** `a >> b`, given the variable that b is. What is not known to be a number may be a stream. */
export const SHIFT_OR_READ = lenient(([source, cell], call) => {
  const doubt = doubtOf(source);
  if (!(cell instanceof Cell)) return unfollowed();
  if (!doubt) return binary(">>", source, cell.value ?? null, call);
  const why = /\bcin$/.test(doubt.subject) ? new Unknown(doubt.subject, "reads input", doubt.at) : doubt;
  lose(cell.value, why);
  cell.set(why, call.node.start);
  return why;
});

/** What a structured binding takes apart. A change through a reference to a part would not be seen. */
export const PARTS = lenient(([whole, isReference], call) => {
  const parts = doubtOf(whole) ?? copyOf(whole, call);
  if (isReference) lose(whole, call.scope.unknown(call.node, "may be changed through a binding"));
  return parts instanceof Instance
    ? tuple([...parts.cells.values()].map(({ value }) => value ?? UNSET))
    : parts;
});

export const IS_OBJECT = lenient(([value]) => value instanceof List || value instanceof Instance);

/** `sizeof a / sizeof a[0]`. */
export const LENGTH = native("array", ([array]) =>
  array instanceof List && array.traits.kind === C_ARRAY ? sizeOf(array.items.length) : unfollowed(),
);
