// The user's other files, by `import` or by `require`, and the names that Node or a browser gives each file.
import type { Machine, Module, Place } from "../../interpreter/context";
import { getMember } from "../../interpreter/members";
import { lenient, native } from "../../interpreter/natives";
import { findFile, folderOf, joinPath } from "../../interpreter/paths";
import { Instance, Namespace } from "../../values/objects";
import { doubtOf, lose, Thing, toText, unfollowed, type Value } from "../../values/value";
import { lasting } from "./objects";
import type { PlainObject } from "./values";

/** `window`, whose properties are the file's variables. */
export class Global extends Thing {
  constructor(private readonly module: Module) {
    super();
  }

  override member(name: string): Value {
    const found = this.module.lookUp(name);
    return found === undefined ? this.module.library(name) : found;
  }

  /** It would change a `var` of that name but not a `let`, so such a variable becomes unknown. */
  store(name: string, value: Value, { node, scope }: Place): void {
    const cell = this.module.cell(name);
    if ((cell.value ?? value) === value) return cell.set(value, node.start);
    const why = scope.unknown(node, "may be changed through the global object", name);
    lose(value, why);
    cell.forget(why);
  }
}

interface Wrapper {
  module: PlainObject;
  exports: PlainObject;
  global: Global;
}

const wrappers = new WeakMap<Module, Wrapper>();

function wrapperOf(module: Module): Wrapper {
  let wrapper = wrappers.get(module);
  if (!wrapper) {
    wrappers.set(module, (wrapper = { module: lasting(), exports: lasting(), global: new Global(module) }));
    wrapper.module.cell("exports").value = wrapper.exports;
  }
  return wrapper;
}

/** `Math`, to which code often adds an `erf`. All the files of a program share it. */
export class Mathematics extends Namespace {}
const mathematics = new WeakMap<Machine, Mathematics>();

function mathOf({ machine, language }: Module): Mathematics {
  let math = mathematics.get(machine);
  if (!math) {
    mathematics.set(machine, (math = new Mathematics("Math")));
    for (const [path, value] of language.library)
      if (path.startsWith("Math.")) math.cell(path.slice(5)).value = value;
  }
  return math;
}

export function findName(name: string, module: Module): Value | undefined {
  if (name === "Math") return (module.cell(name).value = mathOf(module));
  if (name === "module" || name === "exports") return wrapperOf(module)[name];
  return /^(?:window|global|globalThis|this)$/.test(name) ? wrapperOf(module).global : undefined;
}

/** `require.main`. */
export const mainOf = (module: Module): Value => (module.isMain ? wrapperOf(module).module : lasting());

const EXTENSIONS = ["ts", "tsx", "js", "jsx", "mjs", "cjs", "mts", "cts"];
/** How bundlers spell the root of the sources. */
const ALIAS = /^(?:[@~#]\/|\$(?=lib\/)|(?=src\/))/;

function userModule(path: string, from: Module): Module | undefined {
  const whole = path.replace(ALIAS, "").replace(/\/$/, "");
  const stem = whole.replace(/\.[cm]?jsx?$/, "");
  const names = [
    whole,
    ...[stem, `${stem}/index`].flatMap((one) => EXTENSIONS.map((end) => `${one}.${end}`)),
  ];
  if (path.endsWith(".json")) return undefined;
  const paths = path.startsWith(".")
    ? names.map((one) => joinPath(folderOf(from.source.path), one))
    : [ALIAS.test(path) ? findFile(from, ...names) : undefined];
  return paths.reduce<Module | undefined>(
    (found, one) => found ?? (one ? from.machine.load(one) : undefined),
    undefined,
  );
}

function exportsOf(path: Value, { scope, node }: Place): Value {
  const { module, source } = scope;
  for (const [, mocked] of source.text.matchAll(/\.(?:mock|doMock|unstable_mockModule)\(\s*["'`](.*?)["'`]/g))
    if (mocked === path) return scope.unknown(node, "is replaced by a mock", mocked);
  const found = userModule(toText(path), module);
  if (!found)
    return module.library(
      toText(path)
        .replace(/^node:/, "")
        .replaceAll("/", "."),
    );
  return wrapperOf(found).module.get("exports") ?? null;
}

export const REQUIRE = native("path", ([path], call) => exportsOf(path, call));

/** Anything but a constant is the other file's variable itself, since that file may assign it later. */
export const IMPORT = native("path name alias", ([path, name, alias], call) => {
  const { module } = call.scope;
  const [exports, wanted] = [exportsOf(path, call), toText(name)];
  const cell = exports instanceof Instance && !exports.doubt ? exports.cells.get(wanted) : undefined;
  if (cell && (cell.value === undefined || variables.has(cell))) module.cells.set(toText(alias), cell);
  else {
    const missing = exports instanceof Instance && !cell && call.scope.unknown(call.node, "is not exported");
    const value = wanted === "default" && !cell ? exports : missing || getMember(exports, wanted, call);
    module.cell(toText(alias)).set(value, call.node.start);
  }
  return null;
});

const variables = new WeakSet<object>();

export const EXPORT = native("name alias isVariable", ([name, alias, isVariable], { scope: { module } }) => {
  const cell = module.cell(toText(name));
  if (isVariable) variables.add(cell);
  wrapperOf(module).exports.cells.set(toText(alias), cell);
  return null;
});

export const EXPORT_ALL = native("path", ([path], call) => {
  const [from, { exports }] = [exportsOf(path, call), wrapperOf(call.scope.module)];
  if (!(from instanceof Instance)) return doubtOf(from) ?? unfollowed();
  for (const [name, cell] of from.cells)
    if (name !== "default" && !exports.cells.has(name)) exports.cells.set(name, cell);
  return null;
});

/** A `var` at the top of a file keeps the value that an earlier cell of a notebook gave it. */
export const HOIST = lenient((names, { scope: { module } }) => {
  for (const name of names) module.cell(toText(name)).value ??= null;
  return null;
});

/** A type is kept under its name only where no value has that name. */
export const DECLARE_SHAPE = lenient(([type], { scope: { module } }) => {
  if (type instanceof Namespace && module.lookUp(type.name) === undefined)
    module.cell(type.name).value = type;
  return null;
});
