// Modules and packages. Code often edits `sys.path`, so a module is looked for in any folder, the nearest first.
import type { Module } from "../../interpreter/context";
import { forgetAll } from "../../interpreter/names";
import { native } from "../../interpreter/natives";
import { findFile, folderOf, joinPath } from "../../interpreter/paths";
import { List } from "../../values/collections";
import { doubtOf, Thing, toText, type Value } from "../../values/value";
import { usesNumPy } from "./origins";

const NUMERICAL = /^(?:numpy|scipy|pylab|pandas|numba|jax|torch|(?:py_)?vollib)\b/;
/** These are never the user's, and bring in none of the user's names. */
const OTHER_LIBRARY =
  /^(?:c?math|matplotlib|QuantLib|abc|collections|copy|dataclasses|datetime|enum|functools|itertools|os|random|statistics|sys|time|tkinter|typing|unittest)\b/;
/** `from numpy import *` leaves these as they are, before NumPy 2. */
const KEPT_BUILT_INS = ["max", "min", "round", "abs"];

const isLibrary = (dotted: string): boolean => NUMERICAL.test(dotted) || OTHER_LIBRARY.test(dotted);

/** A package with no `__init__.py`. */
class Folder extends Thing {
  constructor(
    private readonly path: string,
    private readonly from: Module,
  ) {
    super();
  }

  override member(name: string): Value | undefined {
    return moduleAt(joinPath(this.path, name), this.from);
  }
}

function moduleAt(path: string, from: Module): Module | Folder | undefined {
  const { machine } = from;
  const module = machine.load(joinPath(path, "__init__.py")) ?? machine.load(`${path}.py`);
  const isFolder = (): boolean => !path || machine.files.paths().some((one) => one.startsWith(`${path}/`));
  return module ?? (isFolder() ? new Folder(path, from) : undefined);
}

export function submodule(module: Module, name: string): Value | undefined {
  const { path } = module.source;
  return path.endsWith("__init__.py") ? moduleAt(joinPath(folderOf(path), name), module) : undefined;
}

/** `within` is a path below it that the statement names, by which a package with no file of its own is found. */
function userModule(dotted: string, from: Module, within = ""): Module | Folder | undefined {
  const dots = /^\.*/.exec(dotted)?.[0].length ?? 0;
  const relative = dotted.slice(dots).replaceAll(".", "/");
  const here = from.source.path;
  if (dots) return moduleAt(joinPath(folderOf(here), "../".repeat(dots - 1) + relative), from);
  if (isLibrary(dotted)) return undefined;
  const [own, inner] = [relative, `${relative}/${within}`].map((path) => [
    `${path}/__init__.py`,
    `${path}.py`,
  ]);
  const file = findFile(from, ...own);
  // A module that has its package's name means the package.
  const isPackage = file === here && `/${folderOf(here)}`.endsWith(`/${relative}`);
  if (file) return isPackage ? moduleAt(folderOf(here), from) : from.machine.load(file);
  const below = within ? findFile(from, ...inner) : undefined;
  const folder = below?.replace(/(?:\/__init__)?\.py$/, "").slice(0, -within.length - 1);
  return folder === undefined ? undefined : new Folder(folder, from);
}

function libraryModule(dotted: string, from: Module): Value {
  if (NUMERICAL.test(dotted)) usesNumPy.add(from.machine);
  return from.library(dotted.replace(/^vollib\b/, "py_vollib"));
}

const moduleOf = (dotted: string, from: Module, within?: string): Value =>
  userModule(dotted, from, within) ?? libraryModule(dotted, from);

/** `import a.b` gives `a`, and with an alias `b`. */
export const IMPORT = native("path hasAlias", ([path, hasAlias], { scope: { module } }) => {
  const [head, ...rest] = toText(path).split(".");
  return hasAlias ? moduleOf(toText(path), module) : moduleOf(head, module, rest.join("/"));
});

export const IMPORT_FROM = native("path name", ([path, name], { scope: { module } }) => {
  const [dotted, wanted] = [toText(path), toText(name)];
  const from = userModule(dotted, module, wanted);
  let found = from instanceof Folder ? from.member(wanted) : from?.find(wanted)?.value;
  if (from && !(from instanceof Folder) && found === undefined)
    found = submodule(from, wanted) ?? from.lookUp(wanted);
  return found === undefined ? libraryModule(`${dotted}.${wanted}`, module) : found;
});

/** A library's names are found through the module's bases, and replace those that the module has already. */
function takeLibrary(library: Value, module: Module): void {
  const path = doubtOf(library)?.path;
  for (const [name, cell] of module.cells) {
    const entry = cell.value === undefined ? undefined : module.language.library.get(`${path}.${name}`);
    if (entry !== undefined && !KEPT_BUILT_INS.includes(name)) cell.set(entry);
  }
  for (const name of KEPT_BUILT_INS) if (!module.find(name)) module.cell(name).set(module.library(name));
  module.bases.push(library);
}

export const IMPORT_ALL = native("path", ([path], call) => {
  const { module } = call.scope;
  const from = userModule(toText(path), module);
  if (!from || from instanceof Folder) {
    if (!isLibrary(toText(path))) forgetAll(call, "import *");
    return (takeLibrary(libraryModule(toText(path), module), module), null);
  }
  const listed = from.find("__all__")?.value;
  if (from.hidden ?? doubtOf(listed)) forgetAll(call, "import *");
  if (listed === undefined) for (const base of from.bases.slice()) takeLibrary(base, module);
  const names =
    listed instanceof List
      ? listed.items.map(toText)
      : [...from.cells.keys()].filter((one) => !one.startsWith("_"));
  for (const name of names) {
    const value = from.find(name) || listed === undefined ? from.find(name)?.value : submodule(from, name);
    if (value !== undefined) module.cell(name).set(value, call.node.start);
  }
  return null;
});
