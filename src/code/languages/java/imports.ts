// What a name means that the file does not define. Another file is loaded only when one of its classes is used.
import type { Module } from "../../interpreter/context";
import { native } from "../../interpreter/natives";
import { filesNear, findFile, folderOf, joinPath } from "../../interpreter/paths";
import { Namespace } from "../../values/objects";
import { doubtOf, toText, type Value } from "../../values/value";
import { library } from "./library";

interface Imports {
  package: string;
  /** Dotted, with a star at the end of those on demand. */
  paths: string[];
  found: Map<string, Value | undefined>;
}

const imports = new WeakMap<Module, Imports>();

function importsOf(module: Module): Imports {
  const known = imports.get(module) ?? { package: "", paths: [], found: new Map<string, Value>() };
  imports.set(module, known);
  return known;
}

export const PACKAGE = native(
  "path",
  ([path], { scope }) => (importsOf(scope.module).package = toText(path)),
);
export const IMPORT = native("path", ([path], { scope }) => importsOf(scope.module).paths.push(toText(path)));

/** The user's class with this full name, or a member of it. */
function written(path: string, module: Module): Value | undefined {
  const parts = path.split(".");
  const top = parts.findIndex((part) => /^[A-Z]/.test(part));
  const length = top < 0 ? parts.length : top + 1;
  const file = findFile(module, `${parts.slice(0, length).join("/")}.java`);
  return parts
    .slice(length - 1)
    .reduce<Value | undefined>(
      (owner, name) => (owner instanceof Namespace ? owner.find(name)?.value : undefined),
      file ? module.machine.load(file) : undefined,
    );
}

/** A class of the same package: in a file of its name, or in another file of the folder. */
function neighbour(name: string, module: Module): Value | undefined {
  const folder = folderOf(module.source.path);
  const own = module.machine.load(joinPath(folder, `${name}.java`))?.find(name)?.value;
  if (own !== undefined) return own;
  const prefix = importsOf(module).package;
  return written(prefix ? `${prefix}.${name}` : name, module);
}

function lodger(name: string, module: Module): Value | undefined {
  const folder = folderOf(module.source.path);
  const definition = new RegExp(String.raw`^(?:\w+ )*(?:class|enum|interface|record) ${name}\b`, "m");
  const homes = filesNear(module, (path) => path.endsWith(".java") && folderOf(path) === folder).filter(
    (path) => definition.test(module.machine.files.read(path) ?? ""),
  );
  return homes.length === 1 ? module.machine.load(homes[0])?.find(name)?.value : undefined;
}

const isListed = (path: string): boolean =>
  library.has(path) || [...library.keys()].some((key) => key.startsWith(`${path}.`));

/** In the order of JLS 6.4.1. A snippet has no imports, so the commonest packages are always there. */
function resolve(name: string, module: Module): Value | undefined {
  const { paths } = importsOf(module);
  const single = paths.find((path) => path.endsWith(`.${name}`));
  if (single) return written(single, module) ?? module.library(single);
  const candidates = [...paths, "java.lang.*", "java.util.*"].flatMap((path) =>
    path.endsWith("*") ? path.slice(0, -1) + name : [],
  );
  let found = neighbour(name, module);
  for (const path of candidates) found ??= written(path, module);
  found ??= /^[A-Z]\w+$/.test(name) ? lodger(name, module) : undefined;
  const listed =
    candidates.find(isListed) ?? (/^(?:Scanner|Random)$/.test(name) ? `java.util.${name}` : undefined);
  return found ?? (listed && module.library(listed));
}

export function find(name: string, module: Module): Value | undefined {
  const { found } = importsOf(module);
  if (found.has(name)) return found.get(name);
  const value = resolve(name, module);
  // An imported field may change.
  if (value === undefined || value instanceof Namespace || doubtOf(value)?.path || /^[A-Z]/.test(name))
    found.set(name, value);
  return value;
}
