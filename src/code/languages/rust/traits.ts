// The functions and constants that `impl` blocks and traits give to a type.
import type { Machine, Module } from "../../interpreter/context";
import { Closure, Overloads } from "../../interpreter/functions";
import { Instance, Namespace } from "../../values/objects";
import { Single, Unknown, type Value } from "../../values/value";
import { loadImplementations } from "./crates";
import { UserType } from "./values";

/** Several blocks may define one name, so each definition has a cell of its own. */
export const cellName = (name: string, isInherent: boolean, id: string): string =>
  `${name} ${isInherent ? "own" : "trait"} ${id}`;

const foreign = new WeakMap<Machine, Map<string, UserType>>();

/** What holds the user's methods for a type of a library, such as f64. */
export function foreignType(name: string, { machine }: Module): UserType {
  const types = foreign.get(machine) ?? new Map<string, UserType>();
  const type = types.get(name) ?? new UserType(name);
  foreign.set(machine, types.set(name, type));
  return type;
}

export function typeOf(value: Value, module: Module): Namespace | undefined {
  if (value instanceof Instance) return value.type;
  if (value instanceof Namespace) return value;
  return typeof value === "number" || value instanceof Single
    ? foreignType(value instanceof Single ? "f32" : "f64", module)
    : undefined;
}

function definitionsIn({ cells }: Namespace, prefix: string): Closure[] {
  return [...cells].flatMap(([key, { value }]) =>
    key.startsWith(prefix) && value instanceof Closure ? value : [],
  );
}

/** An inherent function comes before a trait's, and that before the trait's default. */
function choose(type: Namespace, name: string): Value | undefined {
  const defaults = type
    .lineage()
    .slice(1)
    .flatMap((trait) => definitionsIn(trait, `${name} `));
  const options = [definitionsIn(type, `${name} own `), definitionsIn(type, `${name} trait `), defaults].find(
    ({ length }) => length,
  );
  if (!options || options.length === 1) return options?.[0];
  const signatures = new Set(options.map(({ node }) => node.parameters.map((one) => one.type?.name).join()));
  return signatures.size === options.length
    ? new Overloads(name, options)
    : new Unknown(name, "has several definitions");
}

const chosen = new WeakMap<Namespace, { size: number; byName: Map<string, Value | undefined> }>();

/** In the files that have been loaded. */
export function associated(type: Namespace, name: string): Value | undefined {
  const size = type.cells.size + type.bases.length;
  let known = chosen.get(type);
  if (known?.size !== size) chosen.set(type, (known = { size, byName: new Map() }));
  if (!known.byName.has(name)) known.byName.set(name, choose(type, name));
  return known.byName.get(name);
}

const searched = new WeakSet<Namespace>();

/** In any file of the crate. */
export function associatedAnywhere(type: Namespace, name: string, module: Module): Value | undefined {
  if (associated(type, name) === undefined && !searched.has(type)) {
    searched.add(type);
    loadImplementations(type.name, (type instanceof UserType && type.origin?.scope.module) || module);
  }
  return associated(type, name);
}
