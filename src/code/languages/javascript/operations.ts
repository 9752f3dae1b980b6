// What JavaScript's syntax does to values.
import { type Place, Routine } from "../../interpreter/context";
import { Bound, Class, getMember, setMember, Super, Written } from "../../interpreter/members";
import { arrayOf, lenient, native } from "../../interpreter/natives";
import { setIndex } from "../../interpreter/operators";
import { onDoubles, operate, type Operator } from "../../values/arithmetic";
import { Dict, List } from "../../values/collections";
import { Instance } from "../../values/objects";
import { Cell, lose, raise, Thing, toWhole, unfollowed, type Value } from "../../values/value";
import { ARRAY_METHODS, resize } from "./arrays";
import { builtinMethods, Members } from "./builtins";
import { NUMBER_METHODS, pathOf, STRING_METHODS } from "./library";
import { Global, mainOf, Mathematics, REQUIRE } from "./modules";
import { adoptAll, FUNCTION_METHODS, OBJECT_METHODS, propertiesOf } from "./objects";
import {
  asNumber,
  asText,
  filledIn,
  isNullish,
  Moment,
  NULL,
  PlainObject,
  toHost,
  UniqueSymbol,
} from "./values";

const BITWISE: Partial<Record<Operator, (a: number, b: number) => number>> = {
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  xor: (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
};

const unbound = (value: Value): Value => (value instanceof Bound ? value.routine : value);

export function binary(operator: Operator, a: Value, b: Value): Value {
  if (operator === "==" || operator === "!=") return (unbound(a) === unbound(b)) === (operator === "==");
  if (operator === "+" && (a instanceof Moment || b instanceof Moment)) unfollowed();
  const texts = Number(typeof a === "string") + Number(typeof b === "string");
  if (operator === "+" ? texts : texts === 2 && /^[<>]=?$/.test(operator))
    return operate(operator, asText(a), asText(b));
  return (BITWISE[operator] ?? onDoubles(operator) ?? unfollowed())(asNumber(a), asNumber(b));
}

/** A key of an array or a string, as a number if it is one. */
function position(key: Value): number | undefined {
  if (typeof key === "number") return key;
  const text = asText(key);
  return String(Number(text)) === text || text === "undefined" ? Number(text) : undefined;
}

export function index(target: Value, [key]: Value[], place: Place): Value {
  if (target instanceof List && typeof key === "number") return filledIn(target.items[key]);
  const at = target instanceof List || typeof target === "string" ? position(key) : undefined;
  if (at === undefined) return getMember(target, asText(key), place);
  return filledIn((target instanceof List ? target.items : (target as string))[at]);
}

export function store(target: Value, [key]: Value[], value: Value, place: Place): Value | void {
  const at = target instanceof List ? position(key) : undefined;
  if (at === undefined || !(target instanceof List)) return setMember(target, asText(key), value, place);
  if (!Number.isInteger(at) || at < 0) unfollowed();
  if (at >= target.items.length) {
    if (target.traits.convert) return;
    resize(target, at + 1);
  }
  target.set(at, value);
}

function methodsOf(target: Value): ReadonlyMap<string, Routine> | undefined {
  if (target instanceof List) return ARRAY_METHODS;
  if (target instanceof Dict || target instanceof Moment) return builtinMethods(target);
  if (target instanceof Instance) return OBJECT_METHODS;
  if (target instanceof Routine) return FUNCTION_METHODS;
  return typeof target === "string"
    ? STRING_METHODS
    : typeof target === "number"
      ? NUMBER_METHODS
      : undefined;
}

const DOES_NOTHING = lenient(() => null);

export function member(target: Value, name: string, place: Place): Value | undefined {
  if (name === "length" && target instanceof List) return target.items.length;
  if (name === "length" && typeof target === "string") return target.length;
  if (name === "size" && target instanceof Dict) return target.size;
  if (isNullish(target)) raise("TypeError");
  const routine = unbound(target);
  const own = routine instanceof Written ? propertiesOf(routine).get(name) : undefined;
  if (own !== undefined) return own instanceof Bound ? new Bound(own.routine, routine) : own;
  const method = methodsOf(target)?.get(name);
  if (method) return new Bound(method, target);
  // It may be a method that changes its object.
  if (target instanceof List || target instanceof Dict || target instanceof Moment) {
    const why = place.scope.unknown(place.node, "is something that VolLens cannot read");
    if (!/^(?:to|get)[A-Z]/.test(name)) lose(target, why);
    return why;
  }
  if (target instanceof Mathematics) return name in Math ? place.scope.module.library(`Math.${name}`) : null;
  if (target instanceof Instance) return name in Object.prototype ? undefined : null;
  if (target instanceof Super) return name === "constructor" ? DOES_NOTHING : undefined;
  if (target instanceof Class) return name === "prototype" ? target : undefined;
  const { module } = place.scope;
  if (target === REQUIRE && name === "main") return mainOf(module);
  const path = pathOf(target);
  return path === undefined ? undefined : module.library(`${path}.${name}`);
}

export function storeMember(target: Value, name: string, value: Value, place: Place): void {
  const routine = unbound(target);
  if (routine instanceof Written && name === "prototype" && value instanceof PlainObject && !value.doubt)
    adoptAll(routine, value);
  if (routine instanceof Written) propertiesOf(routine).cell(name).set(value);
  else if (target instanceof Global) target.store(name, value, place);
  else if (target instanceof List && name === "length") resize(target, asNumber(value));
  else if (isNullish(target)) raise("TypeError");
  else unfollowed();
}

/** A loop sees the elements that are added while it runs. */
function* elementsOf(list: List): Iterable<Value> {
  for (let i = 0; i < list.items.length; i++) yield filledIn(list.items[i]);
}

export function each(value: Value): Iterable<Value> | undefined {
  if (value instanceof List) return elementsOf(value);
  if (value instanceof Dict)
    return value.entries().map((entry) => (value instanceof Members ? entry[0] : new List(entry)));
  return typeof value === "string" ? value : undefined;
}

export const NEGATE = native("x", ([x]) => -asNumber(x), { onDouble: (x) => -x });
export const TO_NUMBER = native("x", ([x]) => asNumber(x), { onDouble: (x) => x });
export const POWER = native("a b", ([a, b]) => asNumber(a) ** asNumber(b));
export const SHIFT_UNSIGNED = native("a b", ([a, b]) => asNumber(a) >>> asNumber(b));
export const IS_NULLISH = native("value", ([value]) => isNullish(value));
/** For a default. A value that is unknown stays so, whether or not the default would replace it. */
export const IS_UNDEFINED = lenient(([value]) => value === null);
export const JOIN = native("*pieces", (pieces) => pieces.reduce((a, b) => operate("+", a, asText(b)), ""));
export const ITEMS_FROM = native(
  "items start",
  ([items, start], call) => new List(arrayOf(items, call).slice(toWhole(start))),
);
export const STORE = lenient(([target, key, value], call) => (setIndex(target, [key], value, call), value));
export const SEAL = lenient(([variable]) => {
  if (variable instanceof Cell) variable.convert = () => raise("TypeError");
  return null;
});
export const ARGUMENTS = lenient((_, { frame: { call, explores } }) =>
  !call || call.unseen || explores ? unfollowed() : new List([...call.args]),
);
/** The value of what we do not model, such as an element of a page. */
export const UNMODELLED = lenient(() => unfollowed());

export const LOOSELY_EQUAL = native("a b", ([a, b]) => {
  if (isNullish(a) || isNullish(b)) return isNullish(a) && isNullish(b);
  // eslint-disable-next-line eqeqeq -- it is the user's ==
  return a instanceof Thing && b instanceof Thing ? unbound(a) === unbound(b) : toHost(a) == toHost(b);
});

export const TYPE_OF = native("value", ([value]) => {
  // Code asks this to learn whether it is in a browser.
  if (value instanceof Global || value instanceof UniqueSymbol) unfollowed();
  if (value instanceof Routine || value instanceof Class) return "function";
  return value instanceof Thing && value !== NULL ? "object" : typeof toHost(value);
});
