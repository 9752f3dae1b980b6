// The methods of strings, boxes, collections, streams, enums and lambdas.
import { apply, applyMethod } from "../../interpreter/calls";
import { type Call, type Place, Routine } from "../../interpreter/context";
import { Overloads } from "../../interpreter/functions";
import { Bound, Super } from "../../interpreter/members";
import { cellOf } from "../../interpreter/names";
import { isTrue, lenient, type Native, native } from "../../interpreter/natives";
import { operate } from "../../values/arithmetic";
import { Dict, List } from "../../values/collections";
import { Instance, Namespace } from "../../values/objects";
import { doubtOf, isNumeric, raise, toText, toWhole, unfollowed, type Value } from "../../values/value";
import { entryOf, Enumerator, UNLISTED } from "./nominal";
import { index, position, textOf } from "./operations";
import { arrayOfType, Lambda, toDouble, toFloat, toInt, toLong } from "./types";

type Methods = Record<string, Native>;

export const asList = (value: Value): List =>
  value instanceof List && !value.doubt ? value : unfollowed(value);
export const stream = (items: Value[]): List => new List(items, { kind: "stream" });

const ofSelf = (run: (self: Value) => Value): Native => native("self", ([self]) => run(self));
const ofTexts = (parameters: string, run: (...texts: string[]) => Value): Native =>
  native(parameters, (args) => run(...args.map(toText)));

const VALUES: Methods = {
  equals: native("a b", ([a, b]) =>
    typeof a === "object" && !(a instanceof Enumerator) ? unfollowed() : Object.is(a, b),
  ),
  toString: ofSelf(textOf),
};

const NUMBERS: Methods = {
  ...VALUES,
  ...{
    doubleValue: ofSelf(toDouble),
    floatValue: ofSelf(toFloat),
    intValue: ofSelf(toInt),
    longValue: ofSelf(toLong),
  },
  booleanValue: ofSelf((self) => self),
  isNaN: ofSelf((self) => Number.isNaN(self)),
};

const STRINGS: Methods = {
  ...VALUES,
  equalsIgnoreCase: ofTexts("a b", (a, b) => a.toLowerCase() === b.toLowerCase()),
  toLowerCase: ofTexts("a", (a) => a.toLowerCase()),
  toUpperCase: ofTexts("a", (a) => a.toUpperCase()),
  trim: ofTexts("a", (a) => a.trim()),
  length: ofTexts("a", (a) => BigInt(a.length)),
  isEmpty: ofTexts("a", (a) => !a),
  startsWith: ofTexts("a b", (a, b) => a.startsWith(b)),
  endsWith: ofTexts("a b", (a, b) => a.endsWith(b)),
  contains: ofTexts("a b", (a, b) => a.includes(b)),
  compareTo: ofTexts("a b", (a, b) =>
    a === b ? 0n : a && b && a[0] !== b[0] ? BigInt(a.charCodeAt(0) - b.charCodeAt(0)) : unfollowed(),
  ),
  charAt: native("a at", ([a, at]) => toText(a).charAt(toWhole(at)) || raise("IndexOutOfBoundsException")),
  substring: native("a from to?", ([a, from, to = BigInt(toText(a).length)]) => {
    const part = toText(a).substring(toWhole(from), toWhole(to));
    return part.length === toWhole(to) - toWhole(from) ? part : raise("IndexOutOfBoundsException");
  }),
};

const ENUMERATORS: Methods = {
  ...VALUES,
  name: ofSelf((self) => (self as Enumerator).name),
  ordinal: ofSelf((self) => (self as Enumerator).ordinal),
};

const enumerators = (type: Value): Enumerator[] =>
  [...(type as Namespace).cells].flatMap(([name, { value }]) =>
    value instanceof Enumerator && value.name === name ? [value] : [],
  );

const ENUMS: Methods = {
  values: ofSelf((type) => arrayOfType("Object", enumerators(type))),
  valueOf: native(
    "type name",
    ([type, name]) => enumerators(type).find((one) => one.name === name) ?? raise("IllegalArgumentException"),
  ),
};

const run = (routine: Value, args: Value[], call: Call): Value =>
  apply(routine instanceof Lambda ? routine.routine : routine, args, call);
/** It keeps its arguments, known or not. */
const changing = (parameters: string, change: (list: List, ...args: Value[]) => Value): Native =>
  native(parameters, ([list, ...args]) => change(asList(list), ...args), { mutates: true, isLenient: true });

const ADD = changing("list item", (list, item) => (list.push(item), true));
const FOR_EACH = native("list action", ([list, action], call) => {
  for (const item of asList(list).copy().items) run(action, [item], call);
  return null;
});

const LISTS: Methods = {
  ...{ add: ADD, addElement: ADD, forEach: FOR_EACH },
  get: native("list at", ([list, at]) => index(list, [at])),
  set: changing("list at item", (list, at, item) => {
    const old = index(list, [at]);
    list.set(position(list, at), item);
    return old;
  }),
  clear: changing("list", (list) => (list.touch(), (list.items = []), null)),
  size: ofSelf((list) => BigInt(asList(list).items.length)),
  isEmpty: ofSelf((list) => !asList(list).items.length),
  toArray: native("list like?", ([list]) => arrayOfType("Object", asList(list).items)),
  clone: ofSelf((list) => asList(list).copy()),
  stream: ofSelf((list) => stream(asList(list).copy().items)),
};

const mapping = (convert = (value: Value): Value => value): Native =>
  native("stream f", ([list, f], call) =>
    asList(list).copy((item) => {
      const result = run(f, [item], call);
      return doubtOf(result) ?? convert(result);
    }),
  );

/** No `map`: what it converts to depends on the type of the stream. */
const STREAMS: Methods = {
  ...{ mapToDouble: mapping(toDouble), mapToObj: mapping(), forEach: FOR_EACH },
  filter: native("stream f", ([list, f], call) =>
    stream(asList(list).items.filter((item) => isTrue(run(f, [item], call), call))),
  ),
  sum: ofSelf((list) =>
    asList(list).items.length ? asList(list).items.reduce((a, b) => operate("+", a, b)) : unfollowed(),
  ),
  toArray: ofSelf((list) =>
    arrayOfType(typeof asList(list).items[0] === "number" ? "double" : unfollowed(), asList(list).items),
  ),
};

const asMap = (value: Value): Dict => value as Dict;
/** Nothing that depends on the order of the entries, which a HashMap does not promise. */
const MAPS: Methods = {
  get: native("map key", ([map, key]) => asMap(map).get(key) ?? null),
  getOrDefault: native("map key other", ([map, key, other]) => asMap(map).get(key) ?? other),
  containsKey: native("map key", ([map, key]) => asMap(map).get(key) !== undefined),
  size: ofSelf((map) => BigInt(asMap(map).size)),
  put: native(
    "map key value",
    ([map, key, value]) => {
      const old = asMap(map).get(key) ?? null;
      asMap(map).set(key, value);
      return old;
    },
    { mutates: true, isLenient: true },
  ),
};

/** The one method of a lambda's interface, which converts the arguments and the result. */
function functionalMethod(
  { routine, type }: Lambda,
  name: string,
  { scope, frame }: Place,
): Value | undefined {
  const own = type.replace(/.*\./, "");
  const declared = cellOf(own, scope, frame)?.value ?? scope.module.lookUp(own);
  const member = declared instanceof Namespace ? declared.find(name)?.value : undefined;
  const prototype =
    member instanceof Overloads && member.options.length === 1 ? member.options[0].node : undefined;
  if (prototype ? prototype.body : !/^(?:apply\w*|value|get\w*|test|accept|run|call)$/.test(name))
    return undefined;
  const takesDoubles = /^(?:Double|Univariate)/.test(own);
  const isPlain = /^(?:Int|To|Bi|Function|UnaryOperator|Predicate|Consumer)/.test(own);
  return lenient((args, call) => {
    const given = args.map((value, i) => {
      const convert = prototype
        ? prototype.parameters.at(i)?.type?.convert
        : takesDoubles
          ? toDouble
          : undefined;
      if (!convert && !isPlain && typeof value === "bigint") unfollowed();
      return doubtOf(value) || !convert ? value : convert(value);
    });
    const result = apply(routine, given, call);
    const convert = prototype
      ? prototype.returns?.convert
      : /Double$|^value$/.test(name)
        ? toDouble
        : undefined;
    return doubtOf(result) || !convert ? result : convert(result);
  });
}

function methodsFor(target: Value): Methods {
  if (typeof target === "string") return STRINGS;
  if (isNumeric(target)) return NUMBERS;
  if (target instanceof List) return target.traits.kind === "stream" ? STREAMS : LISTS;
  if (target instanceof Enumerator) return ENUMERATORS;
  if (target instanceof Namespace) return enumerators(target).length ? ENUMS : {};
  return target instanceof Dict ? MAPS : target instanceof Instance ? VALUES : {};
}

export function member(given: Value, name: string, place: Place): Value | undefined {
  const target = given instanceof Super ? given.self : given;
  if (target instanceof Instance && name === "clone") return native("", () => target.copy());
  if (target instanceof List && name === "length") return BigInt(target.items.length);
  if (target === null) raise("NullPointerException");
  const lambda = target instanceof Routine ? new Lambda(target, "") : target;
  const found = lambda instanceof Lambda ? functionalMethod(lambda, name, place) : undefined;
  if (found) return found;
  const listed = entryOf(methodsFor(target), name);
  return listed || !(target instanceof Namespace) ? new Bound(listed ?? UNLISTED, target) : undefined;
}

/** `Type::name`, where the method may belong to the first argument. */
export const REFERENCE = lenient(([owner, name]) =>
  lenient((args, call) => {
    const member = owner instanceof Namespace ? owner.find(toText(name))?.value : undefined;
    const isUnbound = (member instanceof Overloads && member.isMethod) || /Value$/.test(toText(name));
    return applyMethod(isUnbound ? args[0] : owner, toText(name), args.slice(Number(isUnbound)), call);
  }),
);
