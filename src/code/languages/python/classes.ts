// What Python adds to a class: special methods, enums and named tuples.
import { apply } from "../../interpreter/calls";
import { CONSTRUCTOR } from "../../interpreter/classes";
import type { Call, Place } from "../../interpreter/context";
import { Routine } from "../../interpreter/context";
import { bind, Class, declaredFields, Super, unknownBase } from "../../interpreter/members";
import { isTrue, native } from "../../interpreter/natives";
import { binary } from "../../interpreter/operators";
import { Instance, Namespace } from "../../values/objects";
import { doubtOf, lose, raise, toNumber, unfollowed, Unknown, type Value } from "../../values/value";
import { Failure } from "./errors";
import { EnumMember, Tuple, Type } from "./values";
import { makeMethods, type Roles, rolesIn } from "./wrappers";

/** Bases that give a class nothing that the interpreter lacks. */
const PLAIN_BASE = /^(?:object|abc\.ABC|typing\.\w+|enum\.\w+)$/;
/** With one of these, making or using an object runs code that the interpreter would miss. */
const HOOKS = ["__new__", "__setattr__", "__getattribute__", "__init_subclass__"];

export const NAMED_TUPLE = new Type("typing.NamedTuple");
export const AUTO: Type = new Type("enum.auto", undefined, () => AUTO);

const builtInBases = (type: Namespace | undefined): Type[] =>
  type?.lineage().flatMap(({ bases }) => bases.filter((base) => base instanceof Type)) ?? [];

/** The result of a method such as `__add__`, if the user wrote one. */
export function special(target: Value, name: string, args: Value[], place: Place): Value | undefined {
  if (!(target instanceof Instance || target instanceof EnumMember)) return undefined;
  const method = target.type?.find(`__${name}__`)?.value;
  if (method !== undefined) return apply(bind(method, target, place), args, place);
  const base = unknownBase(target.type);
  return base && unfollowed(base);
}

/** The fields of a data class or a named tuple. */
export function recordOf(value: Value): Tuple | undefined {
  if (!(value instanceof Instance) || !value.type) return undefined;
  const fields = declaredFields(value.type);
  return fields.length ? new Tuple(fields.map(({ name }) => value.get(name) ?? null)) : undefined;
}

/** A named tuple as a plain one. Any other value is left as it is. */
export const asTuple = (value: Value): Value =>
  (value instanceof Instance && builtInBases(value.type).includes(NAMED_TUPLE) && recordOf(value)) || value;

const enums = new WeakMap<Namespace, EnumMember[]>();

export const enumMembers = (type: Namespace): EnumMember[] | undefined => enums.get(type);

function makeEnum(type: Namespace, bases: string[]): void {
  const members: EnumMember[] = [];
  const isMixed = bases.some((path) => /^(?:str|int|float|enum\.(?:Int|Str)Enum)$/.test(path));
  for (const [name, cell] of type.cells) {
    let { value } = cell;
    if (
      value === undefined ||
      /^_|^constructor$| /.test(name) ||
      (value instanceof Routine && value !== AUTO)
    )
      continue;
    if (value === AUTO && type.find("_generate_next_value_")) unfollowed();
    if (value === AUTO && bases.includes("enum.StrEnum")) value = name.toLowerCase();
    else if (value === AUTO) value = BigInt(toNumber(members.at(-1)?.value ?? 0) + 1);
    if (doubtOf(value)) unfollowed(value);
    if (typeof value === "bigint" && bases.includes("str")) value = String(value);
    const twin = members.find((member) => member.value === value);
    if (!twin) members.push(new EnumMember(type, name, value, isMixed));
    cell.set(twin ?? members[members.length - 1]);
  }
  enums.set(type, members);
}

const isDescriptor = (value: Value | undefined): boolean =>
  value instanceof Instance
    ? value.type?.find("__get__") !== undefined || value.type?.find("__set__") !== undefined
    : doubtOf(value)?.path === "property()";

/** Runs after a class's body. Its second argument is the metaclass. */
export const finishClass = (roles: Roles): Value =>
  native(
    "type metaclass?",
    ([type, metaclass], { scope, node }) => {
      if (!(type instanceof Class)) return type;
      rolesIn.set(type, roles);
      makeMethods(type);
      const bases = builtInBases(type);
      const paths = bases.map(({ path }) => path);
      if (paths.some((path) => path.startsWith("enum."))) return (makeEnum(type, paths), type);
      const isUnusual =
        (metaclass !== undefined && doubtOf(metaclass)?.path !== "abc.ABCMeta") ||
        bases.some((base) => !(base instanceof Failure) && !PLAIN_BASE.test(base.path)) ||
        type
          .lineage()
          .some(({ cells }) =>
            [...cells].some(([name, { value }]) => HOOKS.includes(name) || isDescriptor(value)),
          );
      if (isUnusual)
        type
          .cell(CONSTRUCTOR)
          .set(scope.unknown(node, "is a kind of class that VolLens cannot read", type.name));
      return type;
    },
    { isLenient: true },
  );

function memberFor(type: Namespace, members: EnumMember[], call: Call): Value {
  const [wanted] = call.args.length === 1 ? call.args : unfollowed();
  const found = members.find((one) => one === wanted || isTrue(binary("==", one.value, wanted, call), call));
  const missing = type.find("_missing_")?.value;
  return found ?? (missing && apply(bind(missing, type, call), [wanted], call)) ?? raise("ValueError");
}

/** The objects that are not made by a constructor or from fields. */
export function construct(type: Namespace, call: Call): Value | undefined {
  const members = enums.get(type);
  if (members) return memberFor(type, members, call);
  // A function may have been put in the class since it was defined.
  type.lineage().forEach(makeMethods);
  const constructor = type.find(CONSTRUCTOR)?.value;
  const doubt = constructor === undefined ? unknownBase(type) : doubtOf(constructor);
  if (doubt && (constructor || call.args.length || call.named)) {
    for (const value of [...call.args, ...(call.named?.values() ?? [])]) lose(value, doubt);
    return new Unknown(doubt.subject, doubt.reason, doubt.at);
  }
  const isFailure = !constructor && builtInBases(type).some((base) => base instanceof Failure);
  return isFailure ? new Instance(type) : undefined;
}

export const SUPER = native("type? self?", ([type, object], { frame: { self = null, owner } }) => {
  const after = type ?? owner;
  return after instanceof Namespace
    ? (doubtOf(object ?? self) ?? new Super(object ?? self, after))
    : unfollowed();
});
