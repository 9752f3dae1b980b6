// Modules, `using`, and the files that `include` brings in.
import { Frame, Module, Scope } from "../../interpreter/context";
import { abandon } from "../../interpreter/control";
import { attempt } from "../../interpreter/forks";
import { Closure } from "../../interpreter/functions";
import { getMember } from "../../interpreter/members";
import { forgetAll } from "../../interpreter/names";
import { lenient, native } from "../../interpreter/natives";
import { filesNear, findFile, folderOf, joinPath } from "../../interpreter/paths";
import { Instance, Namespace } from "../../values/objects";
import { Cell, doubtOf, Mutable, toText, unfollowed, type Value } from "../../values/value";

const parents = new WeakMap<Module, Module>();
/** The names that each module exports, and what it is `using`. */
const links = new WeakMap<Module, { exported: Set<string>; used: Set<Value> }>();

function linksOf(module: Module): { exported: Set<string>; used: Set<Value> } {
  const own = links.get(module) ?? { exported: new Set(), used: new Set() };
  links.set(module, own);
  return own;
}

/** The module's statements come as the body of a function, which is never called. */
export const DEFINE_MODULE = native(
  "body",
  ([holder], { scope: { module: parent, source }, frame: outer, node }) => {
    if (!(holder instanceof Closure) || holder.node.body?.kind !== "block") unfollowed();
    holder.template.isExplored = true;
    const module = new Module(source, parent.language, parent.machine, false);
    parents.set(module, parent);
    for (const one of [parent, module]) one.cell(holder.name).set(module, node.start);
    const scope = new Scope(module, source, { kind: "module", size: 0 });
    const frame = Object.assign(new Frame([]), { explores: outer.explores });
    for (const statement of holder.node.body.body) {
      const { raised } = attempt(scope.compile(statement), frame);
      if (raised) abandon(statement, raised, scope, frame);
      frame.exits = undefined;
    }
    return null;
  },
);

export const EXPORT = native("*names", (names, { scope: { module } }) => {
  for (const name of names) linksOf(module).exported.add(toText(name));
  return null;
});

/** The user's module of this name, here, around, or as a package; or else a library. */
export const FIND_MODULE = native("path", ([path], call) => {
  const { module } = call.scope;
  const [first, ...rest] = toText(path)
    .replace(/^\.*(?:Main\.)?/, "")
    .split(".");
  let found: Value | undefined;
  for (let one: Module | undefined = module; one && !(found instanceof Module); one = parents.get(one))
    found = one.find(first)?.value;
  const file = found instanceof Module ? undefined : findFile(module, `src/${first}.jl`, `${first}.jl`);
  if (file) found = module.machine.load(file)?.find(first)?.value;
  return rest.reduce<Value>(
    (outer, name) => getMember(outer, name, call),
    found instanceof Module ? found : module.library(first),
  );
});

export const USE = lenient(([used], { scope: { module } }) => {
  linksOf(module).used.add(used);
  return null;
});

/** The variable that a method of `Owner.name` joins. One of a library's is kept here, beside the library's own. */
export const QUALIFIED = lenient(([owner, name], call) => {
  const [{ module }, title] = [call.scope, toText(name)];
  if (owner instanceof Module) return owner.cell(title);
  const [cell, extended] = [module.cell(title), getMember(owner, title, call)];
  if (cell.value === undefined && !doubtOf(extended)) cell.set(extended);
  return doubtOf(extended) ? new Cell(title) : cell;
});

/** The user's own name is shared, so that methods added here are seen there. */
export const IMPORT = lenient(([from, name, alias], call) => {
  const { module } = call.scope;
  if (from instanceof Module)
    module.cells.set(toText(alias), from.find(toText(name)) ?? from.cell(toText(name)));
  else module.cell(toText(alias)).set(getMember(from, toText(name), call), call.node.start);
  return null;
});

export const INCLUDE = lenient((args, call) => {
  const { module, source } = call.scope;
  const [path] = args;
  const isRead =
    args.length === 1 &&
    typeof path === "string" &&
    !path.startsWith("/") &&
    module.machine.include(joinPath(folderOf(source.path), path), module);
  return isRead ? call.scope.unknown(call.node, "is the last value of a file") : forgetAll(call, "include");
});

/**
 * In a loop at the top of a file, an assignment to a global makes a local variable; in a notebook it sets the global.
 * So it is not known what the global holds.
 */
export const UNSETTLE = native("*names", (names, { scope, node }) => {
  const why = scope.unknown(node, "is assigned in a loop or a try, without `global`");
  for (const name of names) {
    const cell = scope.module.find(toText(name));
    if (!doubtOf(cell?.value)) cell?.forget(why);
  }
  return null;
});

/** Files to look through for the one that includes another. */
const MAX_NEIGHBOURS = 40;
const packages = new WeakMap<Module, Module | undefined>();

function packageOf(module: Module): Module | undefined {
  const { machine, source } = module;
  const includes = (path: string): boolean =>
    [...(machine.files.read(path) ?? "").matchAll(/^\s*include\("([^"]+)"\)/gm)].some(
      ([, file]) => joinPath(folderOf(path), file) === source.path,
    );
  const main = filesNear(module, (path) => /(?:^|\/)src\/[A-Z]\w*\.jl$/.test(path))
    .slice(0, MAX_NEIGHBOURS)
    .find(includes);
  const found = main && machine.load(main)?.find(main.replace(/^.*\/|\.jl$/g, ""))?.value;
  return found instanceof Module ? found : undefined;
}

/** A file of a package sees the functions, types and constants of its other files. */
export function inPackage(name: string, module: Module): Value | undefined {
  if (!module.isMain) return undefined;
  if (!packages.has(module)) packages.set(module, undefined).set(module, packageOf(module));
  const whole = packages.get(module);
  const [cell, found] = [whole?.find(name), whole?.lookUp(name)];
  const mayChange =
    (cell?.isRewritten === true && !(found instanceof Namespace)) ||
    (found instanceof Mutable && !(found instanceof Instance));
  return mayChange ? undefined : found;
}

/** A file that another includes often leaves `using` to that one, and these names mean nothing else. */
const TAKEN_AS_USED = /^(?:Distributions\.|StatsFuns\.|SpecialFunctions\.erf|Roots\.find_zero)/;

/** A name that `using` brings in, from the user's modules before any library. */
export function findName(name: string, module: Module, libraries: string[]): Value | undefined {
  const used = [...linksOf(module).used];
  const owner = used.find((one) => one instanceof Module && linksOf(one).exported.has(name));
  const own = owner instanceof Module ? owner.find(name)?.value : inPackage(name, module);
  if (own !== undefined || owner) return own;
  const paths = libraries.filter(
    (one) => used.some((other) => doubtOf(other)?.path === one) || TAKEN_AS_USED.test(`${one}.${name}`),
  );
  return paths.map((one) => module.language.library.get(`${one}.${name}`)).find((one) => one !== undefined);
}
