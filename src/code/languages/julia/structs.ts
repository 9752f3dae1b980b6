// Structs and enums: their declarations, their objects, and where a new method belongs.
import { CONSTRUCTOR } from "../../interpreter/classes";
import { type Call, type Place, type Routine } from "../../interpreter/context";
import { addOverload, Closure } from "../../interpreter/functions";
import { Class, declaredFields } from "../../interpreter/members";
import { lenient, native } from "../../interpreter/natives";
import { List } from "../../values/collections";
import { Instance, type Namespace } from "../../values/objects";
import { Cell, doubtOf, lose, raise, toText, unfollowed, type Unknown, type Value } from "../../values/value";
import { converterOf, ENUM_VALUE } from "./conversions";
import { Generic, genericIn } from "./methods";
import { inPackage } from "./modules";
import {
  Applied,
  argumentsOf,
  baseOf,
  declarations,
  inferred,
  substituted,
  typeArguments,
  TYPES,
  Variable,
} from "./types";

/** An object of a struct that is not `mutable`. Other code can change only what its fields hold. */
class Frozen extends Instance {
  override escape(why: Unknown): void {
    for (const [, value] of this.fields()) lose(value, why);
  }
}

interface Behaviour {
  isMutable: boolean;
  constructors: Generic;
  /** For `Name{T}(…)` and for a call of an object. The first argument is what was called. */
  calls: Generic;
  /** The functions of Base, such as `==`, that have a method of the user's for it. */
  overridden: Set<string>;
}

const behaviours = new WeakMap<Namespace, Behaviour>();

function behaviourOf(type: Namespace): Behaviour {
  const { name } = type;
  const behaviour = behaviours.get(type) ?? {
    isMutable: false,
    constructors: new Generic(name),
    calls: new Generic(name),
    overridden: new Set(),
  };
  behaviours.set(type, behaviour);
  return behaviour;
}

export const isMutable = ({ type }: Instance): boolean => !type || behaviourOf(type).isMutable;
export const overrides = (value: Value, name: string): boolean =>
  value instanceof Instance &&
  Boolean(value.type?.lineage().some((one) => behaviourOf(one).overridden.has(name)));

function instantiate(whole: Value, values: Value[]): Instance {
  const type = baseOf(whole);
  if (!(type instanceof Class)) unfollowed(type);
  const { variables, fields } = declarations.get(type) ?? unfollowed();
  const args = whole === type ? inferred(type, values) : argumentsOf(whole);
  if (values.length > fields.length || args.length !== variables.length) raise("MethodError");
  const bindings = new Map(variables.map((one, i) => [one, args[i]]));
  const { isMutable } = behaviourOf(type);
  const object = isMutable ? new Instance(type) : new Frozen(type);
  declaredFields(type).forEach(({ name }, i) => {
    const cell = object.cell(name);
    cell.convert = converterOf(substituted(fields[i], bindings));
    if (i < values.length) cell.set(values[i]);
    if (!isMutable) cell.convert = () => raise("ErrorException");
  });
  typeArguments.set(object, args);
  return ["getproperty", "setproperty!"].some((name) => overrides(object, name)) ? unfollowed() : object;
}

/** `new(…)`, after the type. */
export const NEW = lenient(([type, ...values], { unseen, frame }) => {
  const made = unseen ? unfollowed(unseen) : instantiate(type, values);
  // The audit hands a constructor the object that it is to fill.
  const wanted = frame.call?.self;
  if (wanted instanceof Instance) for (const [name, cell] of made.cells) wanted.cells.set(name, cell);
  return made;
});

/** `kind` is "inner" if constructors in the struct replace the usual ones. */
export const DEFINE_STRUCT = lenient(([type, kind, mutable, variables, parent, ...fields]) => {
  if (!(type instanceof Class && variables instanceof List) || baseOf(parent) === type) unfollowed();
  const own = variables.items.filter((one) => one instanceof Variable);
  declarations.set(type, { variables: own, parent, fields });
  if (baseOf(parent) instanceof Class) type.bases.push(baseOf(parent));
  const { constructors, calls } = Object.assign(behaviourOf(type), { isMutable: mutable === true });
  if (kind !== "usual") return null;
  const [make, any] = [lenient((values) => instantiate(type, values)), fields.map(() => TYPES.Any)];
  constructors.add(make, fields);
  if (own.length) calls.add(NEW, [new Applied(TYPES.Type, [new Applied(type, own)]), ...any]);
  else constructors.add(make, any);
  // Empty structs under an abstract type serve as an enum, whose members the audit looks for in the type.
  if (!fields.length && !own.length)
    for (const holder of type.lineage()) holder.cell(type.name).set(instantiate(type, []));
  return null;
});

export const construct = (type: Namespace, call: Call): Value =>
  type instanceof Class ? behaviourOf(type).constructors.invoke(call) : raise("MethodError");

/** A call of the user's object, or of the user's type with its arguments. */
export function callStruct(callee: Value, call: Call): Value {
  const type = callee instanceof Instance ? callee.type : baseOf(callee);
  const tables = type instanceof Class ? type.lineage().map((one) => behaviourOf(one).calls) : [];
  const table = tables.find(({ methods, unread }) => unread ?? methods.length);
  if (!table) lose(callee, call.scope.unknown(call.node, "is something that VolLens cannot read"));
  return (table ?? unfollowed()).invoke({ ...call, args: [callee, ...call.args] });
}

/** In a file of a package, a function or a struct has the methods that the other files give it. */
function tableFor(home: Value, { scope }: Place): Generic {
  if (!(home instanceof Cell)) return home instanceof Class ? behaviourOf(home).calls : new Generic("");
  const isNew = home.value === undefined && scope.module.cells.get(home.name) === home;
  const others = isNew ? inPackage(home.name, scope.module) : undefined;
  const type = home.value ?? others;
  if (type instanceof Class) return behaviourOf(type).constructors;
  const generic = genericIn(home);
  const isOurs = (routine: Routine): boolean =>
    routine instanceof Closure && routine.template.outer.source.path === scope.source.path;
  if (others instanceof Generic)
    generic.methods.push(...others.methods.filter(({ routine }) => !isOurs(routine)));
  return generic;
}

/** Takes a function's variable, or the type whose calls it serves; the method; and the types of its parameters. */
export const DEFINE_METHOD = lenient(([home, closure, signature], call) => {
  const generic = tableFor(baseOf(home), call);
  if (!(closure instanceof Closure && signature instanceof List)) {
    generic.unread = call.scope.unknown(call.node, "has a method that VolLens cannot read", generic.name);
    return generic;
  }
  generic.add(closure, signature.items);
  const struct = home instanceof Cell && home.value instanceof Class ? home.value : undefined;
  const { node, scope } = struct?.origin ?? {};
  const isInner =
    scope?.source === call.scope.source &&
    node &&
    node.start < closure.node.start &&
    closure.node.end < node.end;
  if (struct && isInner) addOverload(struct.cell(CONSTRUCTOR), closure);
  const classesIn = (type: Value | undefined = null): Value[] =>
    type instanceof Variable
      ? classesIn(type.bound)
      : baseOf(type) === TYPES.Union
        ? argumentsOf(type).flatMap(classesIn)
        : [baseOf(type)];
  if (/^(?:==|[gs]etproperty!?)$/.test(closure.name))
    for (const type of signature.items.flatMap(classesIn))
      if (type instanceof Class) behaviourOf(type).overridden.add(closure.name);
  return generic;
});

/** Takes the enum's name, and then each member's name and value. */
export const DEFINE_ENUM = native("name *members", ([name, ...members], { scope: { module }, node }) => {
  const type = new Class(toText(name));
  module.cell(type.name).set(type, node.start);
  const byNumber = new Map<Value, Value>();
  let next = 0n;
  for (let i = 0; i < members.length; i += 2) {
    const given = members[i + 1] ?? next;
    const number = typeof given === "bigint" ? given : unfollowed(doubtOf(given));
    const member = new Frozen(type, [[ENUM_VALUE, number]]);
    for (const holder of [type, module]) holder.cell(toText(members[i])).set(member, node.start);
    byNumber.set(number, member);
    next = number + 1n;
  }
  behaviourOf(type).constructors.add(
    native("n", ([n]) => byNumber.get(n) ?? raise("ArgumentError")),
    [TYPES.Integer],
  );
  return null;
});
