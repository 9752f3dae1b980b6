// Objects, prototypes, and functions as objects.
import { apply, invoke } from "../../interpreter/calls";
import { CONSTRUCTOR } from "../../interpreter/classes";
import { type Call, Frame, Routine } from "../../interpreter/context";
import { Closure } from "../../interpreter/functions";
import { Bound, Class, ownMember, setMember, setterName, Super, Written } from "../../interpreter/members";
import { arrayOf, lenient, type Native, native } from "../../interpreter/natives";
import { List } from "../../values/collections";
import { Instance, Namespace } from "../../values/objects";
import { doubtOf, lose, raise, Thing, toText, unfollowed, type Value } from "../../values/value";
import { ACCESSORS, asText, entriesOf, isNullish, Moment, NULL, PlainObject, Tied } from "./values";

/** An object that counts as having always been there, so that any change to it can be undone. */
export const lasting = (): PlainObject => Object.assign(new PlainObject(), { born: 0, stamp: 0 });

const properties = new WeakMap<Written, PlainObject>();

export function propertiesOf(routine: Written): PlainObject {
  let object = properties.get(routine);
  if (!object) {
    properties.set(routine, (object = lasting()));
    const prototype = new Class(routine.name);
    prototype.cell(CONSTRUCTOR).value = routine;
    object.cell("prototype").value = prototype;
  }
  return object;
}

/** A prototype as a class, which shares its cells. */
function asClass(prototype: Value | undefined): Namespace {
  if (prototype instanceof Class) return prototype;
  if (!(prototype instanceof Instance) || prototype.doubt) unfollowed(prototype);
  const type = Object.assign(new Class(""), { cells: prototype.cells });
  if (prototype.type) type.bases.push(prototype.type);
  return type;
}

/** Tells the audit which object a method is written for. */
function adopt(method: Value, owner: Namespace): void {
  if (!(method instanceof Closure) || !method.isMethod || method.owner?.name) return;
  const { cells, parent, self } = method.frame;
  Object.assign(method, { frame: new Frame(cells, parent, owner, self) });
}

export const ADOPT = lenient(([holder, method]) => {
  if (holder instanceof Class || (holder instanceof PlainObject && !holder.doubt))
    adopt(method, asClass(holder));
  return method;
});

/** For `Name.prototype = { … }`. */
export function adoptAll(constructor: Written, prototype: PlainObject): void {
  const type = new Class(constructor.name);
  type.bases.push(asClass(prototype));
  type.cell(CONSTRUCTOR).value = constructor;
  for (const [, method] of prototype.fields()) adopt(method, type);
}

/** What `new` calls: a class or a library's function is itself, and the user's function is given an object. */
export const MAKER = lenient(([callee]) => {
  if (callee instanceof Bound && callee.name === "constructor" && callee.self instanceof Instance)
    return callee.self.type ?? unfollowed();
  const routine = callee instanceof Bound ? callee.routine : callee;
  if (!(routine instanceof Written)) return callee;
  return lenient((_, call) => {
    const self = new PlainObject(asClass(propertiesOf(routine).get("prototype")));
    const result = routine.invoke({ ...call, self });
    return result instanceof Thing && result !== NULL ? result : self;
  });
});

export const BASE = lenient(([base]) => (base instanceof Class ? base : (doubtOf(base) ?? unfollowed())));

export const SUPER = native(
  "",
  (_, { frame: { self = null, owner } }) => doubtOf(self) ?? (owner ? new Super(self, owner) : unfollowed()),
);

/** Outside a class, `this` is not known unless the function was called as a method. */
export const RECEIVER = lenient(([self]) => self ?? unfollowed());

/** Runs the method of this name that the running class, or the class `self`, has itself. */
export const INITIALISE = lenient(([self, name], call) => {
  const owner = self instanceof Class ? self : call.frame.owner;
  const method = owner?.cells.get(toText(name))?.value;
  return method instanceof Routine ? method.invoke({ ...call, args: [], self }) : null;
});

/** Takes a key, its value, the next key, and so on. The key of a spread is `undefined`. */
export const MAKE_OBJECT = lenient((args) => {
  const fields: [string, Value][] = [];
  let accessors: Class | undefined;
  for (let i = 0; i < args.length; i += 2) {
    const [key, value] = [args[i], args[i + 1]];
    const role = value instanceof Written ? value.role : undefined;
    if (key === null) fields.push(...(isNullish(value) || value === false ? [] : entriesOf(value)));
    else if (role !== "getter" && role !== "setter") fields.push([asText(key), value]);
    else
      (accessors ??= new Class(ACCESSORS)).cell(
        role === "getter" ? asText(key) : setterName(asText(key)),
      ).value = value;
  }
  const object = new PlainObject(accessors, fields);
  for (const value of args) if (value instanceof Closure && value.isMethod) adopt(value, asClass(object));
  return object;
});

export const WITHOUT = native(
  "object *keys",
  ([object, ...keys]) =>
    new PlainObject(
      undefined,
      entriesOf(object).filter(([key]) => !keys.map(asText).includes(key)),
    ),
);

export const DELETE = native(
  "object key",
  ([object, key]) => {
    const cell = object instanceof Instance ? object.cell(asText(key)) : unfollowed();
    cell.touch();
    cell.value = undefined;
    return true;
  },
  { mutates: true },
);

export const KEYS = native("object", ([object]) => new List(entriesOf(object).map(([key]) => key)));

const hasOwn = native("object key", ([object, key]) => {
  const field = entriesOf(object).find(([name]) => name === asText(key));
  // It may have been added in a branch.
  return doubtOf(field?.[1]) ?? field !== undefined;
});

export const HAS = native("key object", ([key, object], call) => {
  if (!(object instanceof Instance) || asText(key) in Object.prototype) unfollowed();
  const found = ownMember(object, asText(key), call);
  return doubtOf(found) ?? found !== undefined;
});

export const IS_INSTANCE = native("value type", ([value, type], { scope }) => {
  if (type === scope.module.library("Date")) return value instanceof Moment;
  if (type === scope.module.library("Array")) return value instanceof List && !value.traits.convert;
  const wanted = type instanceof Written ? propertiesOf(type).get("prototype") : type;
  if (!(wanted instanceof Class)) unfollowed();
  return value instanceof Instance && Boolean(value.type?.lineage().includes(wanted));
});

export const OBJECT_METHODS = new Map([["hasOwnProperty", hasOwn]]);

export const OBJECT_FUNCTIONS: Record<string, Native> = {
  keys: KEYS,
  hasOwn,
  values: native("object", ([object]) => new List(entriesOf(object).map(([, value]) => value))),
  entries: native("object", ([object]) => new List(entriesOf(object).map((entry) => new List(entry)))),
  fromEntries: native("entries", ([entries], call) => {
    const pairs = arrayOf(entries, call).map((entry) => arrayOf(entry, call));
    return new PlainObject(
      undefined,
      pairs.map(([key, value = null]) => [asText(key), value]),
    );
  }),
  assign: native(
    "target *sources",
    ([target, ...sources], call) => {
      for (const source of sources.filter((one) => !isNullish(one)))
        for (const [key, value] of entriesOf(source)) setMember(target, key, value, call);
      return target;
    },
    { mutates: true },
  ),
  // A later store is ignored or raises an error, as the code is strict or not.
  freeze: lenient(([object = null]) => {
    if (object instanceof Instance)
      for (const cell of object.cells.values()) cell.convert = () => unfollowed();
    return object;
  }),
  create: native(
    "prototype",
    ([prototype]) => new PlainObject(prototype === NULL ? undefined : asClass(prototype)),
  ),
};

const loosened = (callee: Value): Value =>
  callee instanceof Bound && !(callee instanceof Tied) && callee.routine instanceof Written
    ? callee.routine
    : callee;

function callOn(callee: Value, self: Value, args: Value[], call: Call): Value {
  const routine = loosened(callee);
  if (routine instanceof Written || routine instanceof Tied) return invoke(routine, { ...call, args, self });
  // A library's method, borrowed for another object.
  if (routine instanceof Bound)
    lose(self, call.scope.unknown(call.node, "is something that VolLens cannot read"));
  return routine instanceof Bound ? unfollowed() : apply(routine, args, call);
}

export const FUNCTION_METHODS = new Map([
  ["call", lenient(([callee, self = null, ...args], call) => callOn(callee, self, args, call))],
  [
    "apply",
    lenient(([callee, self = null, args], call) =>
      callOn(callee, self, isNullish(args) ? [] : arrayOf(args, call), call),
    ),
  ],
  [
    "bind",
    lenient(([callee, self = null, ...first]) => {
      const routine = loosened(callee);
      if (first.length) return unfollowed();
      return routine instanceof Written
        ? new Tied(routine, self)
        : routine instanceof Tied
          ? routine
          : unfollowed();
    }),
  ],
]);

export const THROW = lenient(([value]) => raise("Error", value));
