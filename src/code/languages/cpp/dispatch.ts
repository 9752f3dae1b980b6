// Which method a call means. We look in the object's own class; where C++ might not, the method is not followed.
import { invoke } from "../../interpreter/calls";
import { CONSTRUCTOR } from "../../interpreter/classes";
import type { Place } from "../../interpreter/context";
import { Overloads } from "../../interpreter/functions";
import { bind, getMember } from "../../interpreter/members";
import { lenient, native } from "../../interpreter/natives";
import { Instance, Namespace } from "../../values/objects";
import {
  Cell,
  doubtOf,
  lose,
  Mutable,
  toText,
  unfollowed,
  type Unknown,
  type Value,
} from "../../values/value";
import { fieldsOf, repeated } from "./fields";

/** What a class notes of itself, under names that no code can spell. */
export const NOTES = {
  virtual: (name: string): string => `virtual ${name}`,
  /** A part of a method's declaration that an override must repeat. */
  shape: (name: string, part: string): string => `shape ${name} ${part}`,
  /** A field's default that reads other fields. */
  fallback: (name: string): string => `default ${name}`,
  /** The names that its destructor changes. */
  destructor: "changed by the destructor",
  /** A field that code outside the class may use. */
  open: (name: string): string => `public ${name}`,
  /** It has a pure virtual method. */
  abstract: "is abstract",
  /** It has a virtual base, which the object's own class makes. */
  sharesBase: "has a virtual base",
  /** It is its base, a template, with arguments. */
  instance: "instance of a template",
};

function withhold(object: Instance, name: string, why: Unknown): void {
  object.cell(name).value = lenient((args, call) => {
    for (const value of [object, ...args]) lose(value, why);
    args.forEach((_, i) => mayChange(name, call)(i) && call.cellAt?.(i, call.frame)?.forget(why));
    return why;
  });
}

/** Objects that have been seen through a base, each with whether `auto` could copy that base's part alone. */
export const viewed = new WeakMap<Instance, boolean>();

/** Through a base, a method that is hidden and not virtual is the base's. */
export function checkView(value: Value | undefined, type: Value, { scope, node }: Place): void {
  if (!(value instanceof Instance) || !(type instanceof Namespace) || value.type === type) return;
  for (const name of repeated.get(value) ?? [])
    if (type.find(NOTES.open(name)) && value.type?.name !== type.name)
      lose(value, scope.unknown(node, `declares ${name} again, which its base has`, value.type?.name));
  const own = type.cells.has(NOTES.instance) ? (type.bases[0] as Namespace) : type;
  for (const heir of value.type?.lineage() ?? []) {
    if (heir.name === type.name) return;
    viewed.set(value, viewed.get(value) === true || !own.cells.has(NOTES.abstract));
    for (const [name, cell] of heir.cells)
      if (
        cell.value instanceof Overloads &&
        name !== CONSTRUCTOR &&
        type.find(name) &&
        !type.find(NOTES.virtual(name))
      )
        withhold(value, name, scope.unknown(node, `hides ${name}(), which is not virtual`, heir.name));
  }
}

/** Allows for a method that looks like an override and is not quite one, and for a destructor, which is never run. */
export function checkClass(object: Instance, type: Namespace, { scope, node }: Place): void {
  for (const [note, { value }] of type.bases.length ? type.cells : []) {
    const name = note.split(" ")[1];
    const differs = (base: Value): boolean => {
      const other = base instanceof Namespace ? base.find(note)?.value : undefined;
      return typeof other === "string" && typeof value === "string" && other !== value;
    };
    if (note.startsWith("shape ") && type.bases.some(differs))
      withhold(object, name, scope.unknown(node, `does not declare ${name}() as its base does`, type.name));
  }
  const changed = type.cells.get(NOTES.destructor)?.value;
  for (const name of typeof changed === "string" ? changed.split(" ") : []) {
    const field = object.cells.get(name);
    const outer = type.find(name) ?? scope.module.find(name);
    lose(field ? field.value : outer, scope.unknown(node, "may be changed by a destructor", name));
  }
}

const visible = new WeakMap<Namespace, Set<string>>();

export function dispatches(name: string, owner: Namespace): boolean {
  let names = visible.get(owner);
  if (!names) {
    const members = owner.lineage().flatMap(({ cells }) => [...cells.keys()]);
    const virtuals = members.filter((member) => members.includes(NOTES.virtual(member)));
    visible.set(owner, (names = new Set([...fieldsOf(owner), ...virtuals])));
  }
  return names.has(name);
}

/** `this->name`, as a callee. */
export const OWN_METHOD = lenient(([self, written], call) => {
  const [name, { owner }] = [toText(written), call.frame];
  const method = owner && !dispatches(name, owner) ? owner.find(name)?.value : undefined;
  return method === undefined ? getMember(self, name, call) : bind(method, self, call);
});

/** Whether some function of this name takes a reference at a position. */
function mayChange(name: string, { scope }: Place): (position: number) => boolean {
  const namesakes = [...scope.module.machine.routines.keys()].filter((one) => one.name === name);
  return (position) => namesakes.some(({ parameters }) => parameters.at(position)?.isReference);
}

/** Functions that, by their names, may set the variables that they are given. */
export const FILLS = /read|^get|input|load|parse|scan|update|init|swap|prompt|^ask|from_chars|^c?ref$|^tie$/i;

/** A callee. If it is not known, its call makes unknown the variables that it may take by reference. */
export const MAY_FILL = lenient(([callee, written], place) => {
  const [doubt, name] = [doubtOf(callee), toText(written)];
  if (!doubt || (doubt.path && place.scope.module.language.inert.test(doubt.path))) return callee;
  const isReference = mayChange(name, place);
  return lenient((args, call) => {
    const reason = name === "getline" ? "reads input" : `may be changed by ${name}()`;
    const why = call.scope.unknown(call.node, reason);
    args.forEach((value, i) => {
      if (value instanceof Mutable || (!isReference(i) && !(doubt.path && FILLS.test(name)))) return;
      const cell = call.cellAt?.(i, call.frame);
      // What std::ref makes may be used at any later time.
      if (name.endsWith("ref")) lose(cell, why);
      else cell?.forget(why);
    });
    return invoke(callee, call);
  });
});

/** `object.*pointer`, where the pointer is to a method. */
export const POINTED_METHOD = native(
  "object method",
  ([given, method], call) => {
    const object = given instanceof Cell ? given.value : given;
    if (!(method instanceof Overloads) || !(object instanceof Instance)) return unfollowed();
    const isVirtual = method.options[0].owner?.find(NOTES.virtual(method.name));
    return isVirtual ? getMember(object, method.name, call) : bind(method, object, call);
  },
  { mutates: true },
);
