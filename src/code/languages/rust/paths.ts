// What a path means. Another file is loaded, and a constant is worked out, only when it is needed.
import { applyMethod } from "../../interpreter/calls";
import type { Module } from "../../interpreter/context";
import { Closure } from "../../interpreter/functions";
import { declaredFields } from "../../interpreter/members";
import { lenient, type Native, native } from "../../interpreter/natives";
import { List } from "../../values/collections";
import { Instance, Namespace } from "../../values/objects";
import { trail } from "../../values/trail";
import { doubtOf, Thing, toText, unfollowed, Unknown, type Value } from "../../values/value";
import { childOf, crateNamed, parentOf } from "./crates";
import { library } from "./library";
import { type Binding, ItemScope, type Names } from "./lowering/scopes";
import { associatedAnywhere, foreignType, typeOf } from "./traits";
import { cast, INTEGER_TYPES } from "./types";
import { clone, UserType } from "./values";

/** A module of Rust's, or a block, in its file. */
class Home extends Thing {
  constructor(
    readonly module: Module,
    readonly scope: ItemScope,
  ) {
    super();
  }
}

interface FileItems {
  root: ItemScope;
  inner: Map<string, ItemScope>;
  found: Map<string, Value | undefined>;
}

const files = new WeakMap<Module, FileItems>();

/** Makes a text's items known. The cells of a notebook and the blocks of a page add to one another. */
export const registration = ({ root, inner }: Names): Native =>
  lenient((_, { scope: { module } }) => {
    const items = files.get(module) ?? {
      root: new ItemScope(0),
      inner: new Map<string, ItemScope>(),
      found: new Map<string, Value>(),
    };
    for (const [word, bindings] of root.bindings) items.root.bindings.set(word, bindings);
    items.root.globs.push(...root.globs);
    for (const scope of inner) items.inner.set(String(scope.id), scope);
    items.found.clear();
    files.set(module, items);
    return null;
  });

const topOf = (module: Module | undefined): Home | undefined =>
  module && new Home(module, files.get(module)?.root ?? new ItemScope(0));
const around = ({ module, scope }: Home): Home | undefined => scope.parent && new Home(module, scope.parent);
const moduleOf = (home: Home): Home => (home.scope.isBlock ? moduleOf(around(home) ?? home) : home);
const parent = (home: Home): Home | undefined => {
  const outer = around(moduleOf(home));
  return outer ? moduleOf(outer) : topOf(parentOf(home.module));
};

function crateOf(home: Home): Home {
  let top = moduleOf(home);
  for (let next = parent(top), i = 0; next && i < 20; next = parent(top), i++) top = next;
  return top;
}

const titlesOf = (scope?: ItemScope): string[] =>
  scope ? [...titlesOf(scope.parent), ...(scope.title ? [scope.title] : [])] : [];

/** What is being looked up or worked out, since imports and constants may go round in a circle. */
const pending = new Set<object>();

function guarded(key: object, work: () => Value | undefined): Value | undefined {
  if (pending.has(key) || pending.size > 100) return undefined;
  pending.add(key);
  try {
    return work();
  } finally {
    pending.delete(key);
  }
}

/** A constant is written as a function. */
function evaluated(value: Value | undefined): Value | undefined {
  if (!(value instanceof Closure) || value.role !== "getter") return value;
  const { node, template, frame } = value;
  return guarded(value, () =>
    trail.apart(() => value.invoke({ node, scope: template.outer, frame, args: [] })),
  );
}

function bound(binding: Binding, word: string, home: Home, isLast: boolean): Value | undefined {
  const { module, scope } = home;
  switch (binding.kind) {
    case "import":
      return guarded(binding, () => resolve(binding.path, home, isLast));
    case "inline":
      return isLast ? undefined : new Home(module, binding.scope);
    case "file":
      return isLast
        ? undefined
        : (topOf(childOf(module, [...titlesOf(scope), word], binding.path)) ??
            new Unknown(word, "is a module in no file that VolLens can read"));
    default: {
      const value = module.cells.get(binding.cell)?.value;
      return isLast ? evaluated(value) : value instanceof Namespace ? value : undefined;
    }
  }
}

const LISTED = new Set(
  [...library.keys()].flatMap((path) =>
    path.split(".").map((_, i, parts) => parts.slice(0, i + 1).join(".")),
  ),
);

/** The last part of a path is a value or a type, and any other is a module or a type. */
function inScope(word: string, home: Home, isLast: boolean): Value | undefined {
  const { bindings, globs } = home.scope;
  const own = (bindings.get(word) ?? []).flatMap((binding) => bound(binding, word, home, isLast) ?? []);
  const written = own.filter((one) => !doubtOf(one)?.path);
  // A `cfg` attribute chooses among them.
  if (written.length > 1 || (isLast && new Set(own).size > 1))
    return new Unknown(word, "has several definitions");
  if (own.length) return written.at(0) ?? own[0];
  for (const glob of globs) {
    const found = guarded(glob, () => {
      const source = resolve(glob, home, false);
      const path = doubtOf(source)?.path;
      const isAbsent =
        source === undefined || (doubtOf(source) && !LISTED.has(path === "std" ? word : `${path}.${word}`));
      return isAbsent
        ? undefined
        : source instanceof Namespace
          ? source.cells.get(word)?.value
          : step(source, word, home.module, isLast);
    });
    if (found !== undefined) return found;
  }
  return undefined;
}

function defaultOf(type: Value | undefined, module: Module): Value {
  const path = doubtOf(type)?.path ?? "";
  if (/^f(?:32|64)$/.test(path) || INTEGER_TYPES.includes(path)) return cast(0n, path);
  if (path === "Vec") return new List([]);
  if (path === "bool" || path === "Option") return path === "bool" ? false : null;
  if (!(type instanceof UserType) || !type.derives.includes("Default"))
    return new Unknown("A default", "is not something that VolLens knows");
  const chosen = type.cells.get("#[default]")?.value;
  if (chosen instanceof Instance) return chosen;
  const home = type.origin?.scope.module ?? module;
  const made = (name = ""): Value => guarded(type, () => defaultOf(find(name, home), home)) ?? unfollowed();
  return new Instance(
    type,
    declaredFields(type).map((field, i) => [
      field.name,
      type.optional.has(i) ? null : made(field.type?.name),
    ]),
  );
}

function step(owner: Value, word: string, module: Module, isLast: boolean): Value | undefined {
  if (owner instanceof Home) return word === "super" ? parent(owner) : inScope(word, owner, isLast);
  const path = doubtOf(owner)?.path;
  if (path) {
    const full = /^(?:std|core|alloc)$/.test(path) ? word : `${path}.${word}`;
    const added =
      /^f\d\d$/.test(path) && !LISTED.has(full)
        ? associatedAnywhere(foreignType(path, module), word, module)
        : undefined;
    return evaluated(added) ?? module.library(full);
  }
  if (!(owner instanceof UserType)) return doubtOf(owner);
  // A trait's method belongs to its first argument.
  if (owner.isTrait)
    return lenient(([self, ...args], call) => applyMethod(self ?? unfollowed(), `${word}()`, args, call));
  const member = owner.cells.get(word)?.value ?? evaluated(associatedAnywhere(owner, word, module));
  return member ?? (word === "default" ? native("", () => defaultOf(owner, module)) : undefined);
}

/** `Self::word` in a trait's method. */
export const ASSOCIATED = native("self word", ([self, word], { scope: { module } }) =>
  clone(step(typeOf(self, module) ?? unfollowed(), toText(word), module, true) ?? unfollowed()),
);

function resolve([first, ...rest]: string[], home: Home, isLast: boolean): Value | undefined {
  const { module } = home;
  const isOnly = isLast && !rest.length;
  let value: Value | undefined;
  if (first === "crate") value = crateOf(home);
  else if (first === "super") value = parent(home);
  else if (first === "self") value = moduleOf(home);
  else {
    // A module does not see its parent's items, but code that relied on that would not compile.
    for (let one: Home | undefined = home; one && value === undefined; one = around(one))
      value = inScope(first, one, isOnly);
    if (value === undefined && !isOnly && /^[a-z]/.test(first) && !LISTED.has(first) && first !== "std")
      value = topOf(crateNamed(first, module));
    if (value === undefined && (!isOnly || LISTED.has(first))) value = module.library(first);
  }
  return rest.reduce(
    (owner, word, i) =>
      owner === undefined ? owner : step(owner, word, module, isLast && i === rest.length - 1),
    value,
  );
}

/** `key` is a path, and perhaps the scope that it is written in. */
export function find(key: string, module: Module): Value | undefined {
  const items = files.get(module);
  let value = items?.found.get(key);
  if (!items?.found.has(key)) {
    const [path, id] = key.split(" ");
    const scope = items?.inner.get(id) ?? items?.root ?? new ItemScope(0);
    value = resolve(path.split(/\.|::/), new Home(module, scope), true);
    if (value === undefined && key !== path.split(".")[0])
      value = new Unknown(path.replaceAll(".", "::"), "is defined in no file that VolLens can read");
    if (!pending.size) items?.found.set(key, value);
  }
  // Each use of a constant is a new value.
  return value && clone(value);
}
