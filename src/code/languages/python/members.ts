// The members that the user did not write.
import { invoke } from "../../interpreter/calls";
import { CONSTRUCTOR } from "../../interpreter/classes";
import { type Call, Module, type Place, Routine } from "../../interpreter/context";
import { bind, Bound, Super, Written } from "../../interpreter/members";
import { lenient, native } from "../../interpreter/natives";
import { Dict, List } from "../../values/collections";
import { Instance, Namespace } from "../../values/objects";
import { Tensor } from "../../values/tensor";
import { isNumeric, raise, Thing, unfollowed, type Value } from "../../values/value";
import { enumMembers, special } from "./classes";
import { DICT_METHODS, Fields, LIST_METHODS } from "./containers";
import { submodule } from "./imports";
import { arrayMember } from "./numpy/methods";
import { STRING_METHODS } from "./text";
import { EnumMember, Type } from "./values";

/** A method that is not in a table may change its object. */
const UNLISTED = native("*args **", () => unfollowed(), { mutates: true });
const NOTHING = lenient(() => null);

const methodIn = (table: Record<string, Value> | undefined, name: string, self: Value): Value =>
  new Bound(table && Object.hasOwn(table, name) ? (table[name] as Routine) : UNLISTED, self);

/** A copy with the named arguments in the place of its fields. */
const REPLACE = native("self **", ([self], { named }) => {
  const copy = (self as Instance).copy();
  for (const [name, value] of named ?? []) copy.cell(name).set(value);
  return copy;
});

function ofObject(object: Instance, name: string, place: Place): Value | undefined {
  if (name === "__dict__") return new Fields(object);
  if (name === "__class__") return object.type;
  if (name === "__setattr__" || name === "__getattribute__")
    return new Bound(
      place.scope.module.library(name === "__setattr__" ? "setattr" : "getattr") as Routine,
      object,
    );
  if (name === "_replace") return new Bound(REPLACE, object);
  if (name === "_asdict") return native("", () => new Dict(object.fields()));
  const said = special(object, "getattr", [name], place);
  if (said !== undefined) return said;
  return /^__\w+__$|^_fields$|^constructor$/.test(name) || !object.type
    ? methodIn(undefined, name, object)
    : raise("AttributeError");
}

function ofEnumMember(target: EnumMember, name: string, place: Place): Value | undefined {
  const own = target.type.find(name)?.value;
  if (own !== undefined) return bind(own, target, place);
  if (/^_?(?:name|value)_?$/.test(name)) return name.includes("name") ? target.name : target.value;
  return target.isMixed ? member(target.value, name, place) : undefined;
}

export function member(target: Value, name: string, place: Place): Value | undefined {
  if (target instanceof Type) return place.scope.module.library(`${target.path}.${name}`);
  if (target instanceof List) return methodIn(LIST_METHODS[target.traits.kind ?? "list"], name, target);
  if (target instanceof Dict) return methodIn(DICT_METHODS, name, target);
  if (typeof target === "string") return methodIn(STRING_METHODS, name, target);
  if (isNumeric(target)) return arrayMember(target, name);
  if (target instanceof Tensor) return arrayMember(target, name) ?? methodIn(undefined, name, target);
  if (target instanceof EnumMember) return ofEnumMember(target, name, place);
  if (target instanceof Instance) return ofObject(target, name, place);
  if (target instanceof Super) return name === CONSTRUCTOR ? NOTHING : methodIn(undefined, name, target.self);
  if (target instanceof Module) return submodule(target, name);
  if (name === "__name__" && (target instanceof Namespace || target instanceof Written)) return target.name;
  if (target instanceof Namespace && name === "__members__" && enumMembers(target))
    return new Dict(
      [...target.cells].flatMap(([key, { value }]) =>
        value instanceof EnumMember ? [[key, value] as const] : [],
      ),
    );
  if (target instanceof Namespace) return name === CONSTRUCTOR ? NOTHING : undefined;
  // Numba keeps the function that it compiled.
  if (target instanceof Written && name === "py_func") return target;
  return target instanceof Thing && !(target instanceof Routine)
    ? methodIn(undefined, name, target)
    : undefined;
}

/** A call of an object. */
export function apply(callee: Value, call: Call): Value {
  const method = callee instanceof Instance ? callee.type?.find("__call__")?.value : undefined;
  return invoke(method === undefined ? methodIn(undefined, "", callee) : bind(method, callee, call), call);
}
