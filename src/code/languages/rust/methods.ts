// Fields, and the methods of the user's types, of `Option` and `Result`, and of vectors, maps and strings.
import { apply } from "../../interpreter/calls";
import { type Call, type Place, Routine } from "../../interpreter/context";
import { Bound, getMember } from "../../interpreter/members";
import { isTrue, type Native, native } from "../../interpreter/natives";
import { Dict, List } from "../../values/collections";
import {
  Cell,
  doubtOf,
  isNumeric,
  lose,
  Single,
  toText,
  toWhole,
  unfollowed,
  type Value,
} from "../../values/value";
import { asList, each, ITERATORS } from "./iterators";
import { EXTENSIONS, NUMBERS } from "./library";
import { associated, associatedAnywhere, typeOf } from "./traits";
import {
  clone,
  contentOf,
  copied,
  Element,
  entryOf,
  isFailure,
  isTuple,
  Items,
  optional,
  panic,
  POINTEE,
  referent,
  Slice,
  wrap,
  Wrapper,
} from "./values";

type Methods = Record<string, Native>;

const ofSelf = (run: (self: Value) => Value): Native => native("self", ([self]) => run(self));
const SELF = ofSelf((self) => self);
const CLONE = ofSelf(clone);

/** A method of `Option` and `Result`, by what it does with a content and with a failure. An unknown message is no obstacle. */
const either = (
  some: (content: Value, args: Value[], call: Call) => Value,
  none: (failure: Value, args: Value[], call: Call) => Value = (failure) => failure,
): Native =>
  native(
    "self *args",
    ([self, ...args], call) => (isFailure(self) ? none(self, args, call) : some(contentOf(self), args, call)),
    { isLenient: true },
  );
const same = (content: Value): Value => content;
const recover = (failure: Value, [f]: Value[], call: Call): Value =>
  apply(f, failure === null ? [] : [contentOf(failure)], call);
const error = (content: Value): Value => new Wrapper(content, true);
const UNWRAP = either(same, panic);
const [SUCCEEDS, FAILS] = [true, false].map((answer) =>
  either(
    () => answer,
    () => !answer,
  ),
);
const EXPLAINED = either(wrap, (_, [reason]) => error(reason));

/** Any value may be a `Some` or an `Ok`. */
const ANY: Methods = {
  ...{ unwrap: UNWRAP, expect: UNWRAP, is_some: SUCCEEDS, is_ok: SUCCEEDS, is_none: FAILS, is_err: FAILS },
  ...{ ok_or: EXPLAINED, context: EXPLAINED, with_context: EXPLAINED },
  ...{
    clone: CLONE,
    cloned: CLONE,
    copied: CLONE,
    to_owned: CLONE,
    as_ref: SELF,
    as_mut: SELF,
    as_deref: SELF,
  },
  unwrap_or: either(same, (_, [other]) => other),
  unwrap_or_else: either(same, recover),
  unwrap_or_default: either(same, () => unfollowed()),
  ok: either(wrap, () => null),
  or: either(wrap, (_, [other]) => other),
  or_else: either(wrap, recover),
  ok_or_else: either(wrap, (...args) => error(recover(...args))),
  map_err: either(wrap, (...args) => error(recover(...args))),
  map: either((content, [f], call) => wrap(apply(f, [content], call))),
  and_then: either((content, [f], call) => apply(f, [content], call)),
  filter: either((content, [f], call) => (isTrue(apply(f, [content], call), call) ? wrap(content) : null)),
  map_or: either(
    (content, [, f], call) => apply(f, [content], call),
    (_, [other]) => other,
  ),
  is_some_and: either(
    (content, [f], call) => apply(f, [content], call),
    () => false,
  ),
  // The type that is wanted is not known, but a number keeps its value in any.
  into: ofSelf((self) =>
    self instanceof Single ? self.value : typeof self === "object" ? unfollowed() : self,
  ),
};

const ofTexts = (parameters: string, run: (...texts: string[]) => Value): Native =>
  native(parameters, (args) => run(...args.map(toText)));
const ascii = (text: string): string => (/^[ -~]*$/.test(text) ? text : unfollowed());
const [LOWER, UPPER] = [
  ofTexts("a", (a) => ascii(a).toLowerCase()),
  ofTexts("a", (a) => ascii(a).toUpperCase()),
];

const STRINGS: Methods = {
  ...{
    to_string: SELF,
    as_str: SELF,
    to_lowercase: LOWER,
    to_ascii_lowercase: LOWER,
    to_uppercase: UPPER,
    to_ascii_uppercase: UPPER,
  },
  trim: ofTexts("a", (a) => a.trim()),
  eq: ofTexts("a b", (a, b) => a === b),
  eq_ignore_ascii_case: ofTexts("a b", (a, b) => ascii(a).toLowerCase() === ascii(b).toLowerCase()),
  starts_with: ofTexts("a b", (a, b) => a.startsWith(b)),
  contains: ofTexts("a b", (a, b) => a.includes(b)),
  is_empty: ofTexts("a", (a) => !a),
};

/** It keeps its arguments, known or not. */
const changing = (parameters: string, change: (list: List, ...args: Value[]) => Value | void): Native =>
  native(parameters, ([list, ...args]) => change(asList(list), ...args) ?? null, {
    mutates: true,
    isLenient: true,
  });
const overwrite = (list: List, items: Value[]): void => items.forEach((item, i) => list.set(i, item));
const shorten = (list: List, length: number): void => (
  list.touch(),
  void (list.items = list.items.slice(0, length))
);
const ITER = ofSelf((list) => new Items(() => each(list)));
const ITER_MUT = ofSelf((list) => new Items(() => each(new Cell("a vector", list)), [list]));
const EXTEND = changing("list items", (list, items) => {
  for (const item of each(items)) list.push(clone(item));
});

const LISTS: Methods = {
  ...{
    iter: ITER,
    into_iter: ofSelf((list) => {
      const own = copied(list);
      return new Items(() => each(own));
    }),
    par_iter: ITER,
    into_par_iter: ITER,
    iter_mut: ITER_MUT,
    par_iter_mut: ITER_MUT,
  },
  ...{ as_slice: SELF, contains: ITERATORS.contains, extend: EXTEND, extend_from_slice: EXTEND },
  len: ofSelf((list) => BigInt(asList(list).items.length)),
  is_empty: ofSelf((list) => !asList(list).items.length),
  to_vec: ofSelf((list) => new List(asList(list).copy(clone).items)),
  first: ofSelf((list) => optional(asList(list).items.at(0))),
  last: ofSelf((list) => optional(asList(list).items.at(-1))),
  get: native("list at", ([list, at]) => optional(asList(list).items[toWhole(at)])),
  get_mut: native(
    "list at",
    ([list, at]) =>
      toWhole(at) < asList(list).items.length ? wrap(new Element(asList(list), toWhole(at))) : null,
    { mutates: true },
  ),
  windows: native("list size", ([list, size]) => {
    const count = Math.max(asList(list).items.length - toWhole(size) + 1, 0);
    return new Items(() => List.filled(count, (i) => new Slice(asList(list), i, i + toWhole(size))).items);
  }),
  push: changing("list item", (list, item) => list.push(item)),
  pop: changing("list", (list) => {
    const last = optional(list.items.at(-1));
    shorten(list, -1);
    return last;
  }),
  clear: changing("list", (list) => shorten(list, 0)),
  truncate: changing("list length", (list, length) => shorten(list, toWhole(length))),
  reverse: changing("list", (list) => overwrite(list, list.copy().items.reverse())),
  fill: changing("list item", (list, item) => overwrite(list, list.copy(() => clone(item)).items)),
  copy_from_slice: changing("list other", (list, other) =>
    asList(other).items.length === list.items.length
      ? overwrite(list, asList(other).copy(clone).items)
      : panic(),
  ),
};

/** Nothing that depends on the order of the entries, which a HashMap does not promise. */
const MAPS: Methods = {
  get: native("map key", ([map, key]) => optional((map as Dict).get(key))),
  contains_key: native("map key", ([map, key]) => (map as Dict).get(key) !== undefined),
  insert: native(
    "map key value",
    ([map, key, value]) => {
      const old = optional((map as Dict).get(key));
      (map as Dict).set(key, value);
      return old;
    },
    { mutates: true, isLenient: true },
  ),
};

const ON_ITEMS: Methods = { ...ITERATORS, into_iter: SELF, into_par_iter: SELF };
const ON_TRUTHS: Methods = {
  then_some: native("test value", ([test, value]) => (test ? wrap(value) : null)),
};
const UNLISTED = native("*args", () => unfollowed(), { mutates: true });

function methodsFor(target: Value): Methods {
  if (isNumeric(target)) return typeof target === "boolean" ? ON_TRUTHS : NUMBERS;
  if (typeof target === "string") return STRINGS;
  if (target instanceof List && !isTuple(target)) return LISTS;
  return target instanceof Items ? ON_ITEMS : target instanceof Dict ? MAPS : {};
}

function methodOf(target: Value, name: string, { scope: { module } }: Place): Value {
  const listed = entryOf(methodsFor(target), name);
  if (listed && !EXTENSIONS.test(name)) return listed;
  const type = typeOf(target, module);
  // An array has a `map` of its own, and a collection of results is not told from a result of a collection.
  const general =
    target instanceof List && !isTuple(target) && name === "map" ? undefined : entryOf(ANY, name);
  const written = type && (general ? associated(type, name) : associatedAnywhere(type, name, module));
  return written ?? listed ?? general ?? UNLISTED;
}

/** A method's name ends in brackets, since a field may have the same name. */
export function member(target: Value, name: string, place: Place): Value | undefined {
  if (target instanceof Cell)
    return name === POINTEE ? target.value : getMember(referent(target), name, place);
  if (!name.endsWith("()")) return isTuple(target) ? target.items[Number(name)] : undefined;
  const method = methodOf(target, name.slice(0, -2), place);
  if (method instanceof Routine) return new Bound(method, target);
  lose(target, doubtOf(method) ?? unfollowed());
  return method;
}
