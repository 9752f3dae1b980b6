// The members of objects and classes.
import type { FormOf } from "../form";
import { Instance, Namespace } from "../values/objects";
import { type Cell, doubtOf, lose, Thing, unfollowed, Unknown, type Value } from "../values/value";
import { type Call, type Language, Module, type Place, Routine } from "./context";

/** A function of the user's, which may be a method. */
export abstract class Written extends Routine {
  abstract readonly role: FormOf<"function">["role"];
  abstract readonly isMethod: boolean;

  /** Tries it with unknown arguments, since code that is out of sight may call it. */
  abstract release(why: Unknown, self?: Value): void;

  override escape(why: Unknown): void {
    this.release(why);
  }
}

/** A method with its object. */
export class Bound extends Routine {
  constructor(
    readonly routine: Routine,
    readonly self: Value,
  ) {
    super();
  }

  get name(): string {
    return this.routine.name;
  }

  invoke(call: Call): Value {
    call.self = this.self;
    return this.routine.invoke(call);
  }

  override escape(why: Unknown): void {
    if (this.routine instanceof Written) this.routine.release(why, this.self);
    else lose(this.self, why);
  }
}

/** A class that makes objects. */
export class Class extends Namespace {
  /** Each gives a new object its own fields. */
  readonly layouts: { fields: FormOf<"class">["fields"]; initialise: (object: Instance) => void }[] = [];
  /** Where it was written. */
  origin: Place | undefined;
}

/** The declared fields, from the first base's on. */
export function declaredFields(type: Namespace): FormOf<"class">["fields"] {
  const layouts = type
    .lineage()
    .toReversed()
    .flatMap((one) => (one instanceof Class ? one.layouts : []));
  return [...new Map(layouts.flatMap(({ fields }) => fields.map((field) => [field.name, field]))).values()];
}

export const hasField = (type: Namespace, name: string): boolean =>
  type
    .lineage()
    .some(
      (one) =>
        one instanceof Class && one.layouts.some(({ fields }) => fields.some((field) => field.name === name)),
    );

/** The object, as the bases of `after` see it. */
export class Super extends Thing {
  constructor(
    readonly self: Value,
    readonly after: Namespace,
  ) {
    super();
  }
}

/** A class's member as an object has it: a method is bound, and a getter is called. */
export function bind(member: Value, self: Value, place: Place): Value {
  if (!(member instanceof Written)) return member;
  if (member.role === "class")
    return new Bound(member, self instanceof Instance ? (self.type ?? null) : self);
  if (!member.isMethod || self instanceof Namespace) return member;
  if (member.role !== "getter") return new Bound(member, self);
  const call: Call = { node: place.node, scope: place.scope, frame: place.frame, args: [], self };
  const result = member.invoke(call);
  if (place.node.kind === "member") place.scope.source.observer?.called(call, member, result);
  return result;
}

/** A base that could not be read, and so may hold any member. */
export function unknownBase(type: Namespace | undefined): Unknown | undefined {
  return type
    ?.lineage()
    .flatMap(({ bases }) => bases)
    .find((base) => base instanceof Unknown);
}

function superMember({ self, after }: Super, name: string, place: Place): Value | undefined {
  const lineage = ((self instanceof Instance && self.type) || after).lineage();
  const member = lineage
    .slice(lineage.indexOf(after) + 1)
    .map(({ cells }) => cells.get(name)?.value)
    .find((value) => value !== undefined);
  return member === undefined ? undefined : bind(member, self, place);
}

/** The member that the user wrote, if there is one. */
export function ownMember(target: Value, name: string, place: Place): Value | undefined {
  if (target instanceof Instance) {
    const field = target.get(name);
    const member = field === undefined ? target.type?.find(name)?.value : undefined;
    return member === undefined ? field : bind(member, target, place);
  }
  if (target instanceof Super) return superMember(target, name, place);
  if (!(target instanceof Namespace)) return target instanceof Thing ? target.member?.(name) : undefined;
  const member = target.find(name)?.value;
  return member === undefined ? undefined : bind(member, target, place);
}

export function getMember(target: Value, name: string, place: Place): Value {
  const { module } = place.scope;
  const doubt = doubtOf(target);
  if (doubt) return doubt.path && doubt.path.length < 200 ? module.library(`${doubt.path}.${name}`) : doubt;
  let member = ownMember(target, name, place);
  if (member === undefined && typeof target === "number") member = module.machine.fieldOf?.(target, name);
  if (member !== undefined) return member;
  if (target instanceof Instance && target.cells.get(name)?.convert) unfollowed();
  const type = target instanceof Super ? target.after : target instanceof Instance ? target.type : undefined;
  const base = unknownBase(type);
  if (base) return getMember(base, name, place);
  member = module.language.member?.(target, name, place);
  if (member === undefined && target instanceof Module) member = target.lookUp(name);
  return member === undefined ? unfollowed() : member;
}

/** The cell of a field or of a class's variable. */
export function memberVariable(
  target: Value,
  name: string,
  { hasImplicitMembers }: Language,
): Cell | undefined {
  if (target instanceof Namespace) return (hasImplicitMembers && target.find(name)) ?? target.cell(name);
  if (!(target instanceof Instance) || target.doubt) return undefined;
  return target.cells.get(name) ?? (hasImplicitMembers && target.type?.find(name)) ?? target.cell(name);
}

/** The name under which a class keeps the setter of a property. */
export const setterName = (name: string): string => `set ${name}`;

/** Returns the target's replacement, if it cannot be changed in place. */
export function setMember(target: Value, name: string, value: Value, place: Place): Value | void {
  const doubt = doubtOf(target);
  if (doubt) return lose(value, doubt);
  const { language } = place.scope.module;
  const setter = target instanceof Instance ? target.type?.find(setterName(name))?.value : undefined;
  if (setter instanceof Routine) return void setter.invoke({ ...place, args: [value], self: target });
  const cell = memberVariable(target, name, language);
  if (cell) return cell.set(language.copy && !doubtOf(value) ? language.copy(value) : value);
  return language.storeMember ? language.storeMember(target, name, value, place) : unfollowed();
}
