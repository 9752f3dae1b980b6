// A class may declare a field that its base has. The object then holds both, and shows each method its own.
import { allocate } from "../../interpreter/classes";
import { Class } from "../../interpreter/members";
import { lenient } from "../../interpreter/natives";
import { Instance, Namespace } from "../../values/objects";
import { lose, toText } from "../../values/value";

export const ownFields = (type: Namespace): string[] =>
  type instanceof Class ? type.layouts.flatMap(({ fields }) => fields.map(({ name }) => name)) : [];

export const fieldsOf = (type: Namespace): string[] => type.lineage().flatMap(ownFields);

/** The names that mean more than one field of an object. */
export const repeated = new WeakMap<Instance, string[]>();

const keyOf = (name: string, type: Namespace): string => `${name} of ${type.name}`;

/** Before the base is made, gives it its own cell for each field that `type` declares again. */
export function separate(object: Instance, type: Namespace, base: Namespace): void {
  const fields = ownFields(type);
  for (const name of fieldsOf(base).filter((one) => fields.includes(one))) {
    const declarer = base.lineage().find((one) => ownFields(one).includes(name)) ?? base;
    object.cells.set(keyOf(name, type), object.cell(name));
    object.cells.set(keyOf(name, declarer), allocate(base).cell(name));
    repeated.set(object, [...(repeated.get(object) ?? []), name]);
  }
}

export function show(object: Instance, type: Namespace | undefined): void {
  for (const name of repeated.get(object) ?? []) {
    const cell = type
      ?.lineage()
      .map((one) => object.cells.get(keyOf(name, one)))
      .find(Boolean);
    if (cell) object.cells.set(name, cell);
  }
}

/** Does `work` with the fields that `type` sees. */
export function seenBy<Result>(object: Instance, type: Namespace | undefined, work: () => Result): Result {
  const before = (repeated.get(object) ?? []).map((name) => [name, object.cell(name)] as const);
  show(object, type);
  try {
    return work();
  } finally {
    for (const [name, cell] of before) object.cells.set(name, cell);
  }
}

/** What holds `Class::name` in a method: the object, if that is one of its fields. */
export const HOLDER = lenient(([scope, name], { frame: { self }, node, scope: here }) => {
  if (!(scope instanceof Namespace) || !fieldsOf(scope).includes(toText(name)) || self === undefined)
    return scope;
  if (self instanceof Instance && repeated.has(self))
    lose(self, here.unknown(node, "has two fields of one name"));
  return self;
});
