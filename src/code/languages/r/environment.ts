// What R's names mean: other files, variables that are set out of sight, and functions that share a variable's name.
import { invoke } from "../../interpreter/calls";
import {
  type Call,
  type Files,
  type Frame,
  type Module,
  type Place,
  Routine,
} from "../../interpreter/context";
import { forgetAll } from "../../interpreter/names";
import { lenient, type Native } from "../../interpreter/natives";
import { findFile, folderOf, joinPath } from "../../interpreter/paths";
import { elementsOf, unset, workspace } from "../../libraries/arrays";
import { doubtOf, toText, unfollowed, Unknown, type Value } from "../../values/value";
import { vector } from "./vectors";

const DEFINITION = /^`?([\p{L}.][\p{L}\p{N}._]*)`?\s*(?:<-|=)/gmu;
const packages = new WeakMap<Files, Map<string, Map<string, string[]>>>();

/** The files that assign each name, in the R/ folder nearest above a file. */
function packageOf({ machine: { files }, source }: Module): Map<string, string[]> {
  const byFolder = packages.get(files) ?? new Map<string, Map<string, string[]>>();
  const home = folderOf(source.path);
  const definitions = byFolder.get(home) ?? new Map<string, string[]>();
  if (byFolder.has(home)) return definitions;
  packages.set(files, byFolder.set(home, definitions));
  for (let folder = home, isLast = false; !isLast && !definitions.size; folder = folderOf(folder)) {
    isLast = !folder;
    const code = joinPath(folder, "R");
    for (const path of files.paths().filter((one) => folderOf(one) === code && /\.r$/i.test(one)))
      for (const [, name] of files.read(path)?.matchAll(DEFINITION) ?? [])
        definitions.set(name, [...new Set(definitions.get(name)).add(path)]);
  }
  return definitions;
}

export function find(name: string, module: Module): Value | undefined {
  // These are variables, so a file that is loaded may set them.
  if (name === "T" || name === "F") return module.hidden ? undefined : name === "T";
  const paths = packageOf(module).get(name);
  return paths?.length === 1 ? module.machine.load(paths[0])?.find(name)?.value : undefined;
}

/** A call passes over variables that are not functions. */
export function functionNamed(name: string, { scope, frame }: Call): Value {
  const { module } = scope;
  const locals = scope.slots(name).map(({ depth, index }) => {
    let owner: Frame | undefined = frame;
    for (let i = 0; i < depth; i++) owner = owner?.parent;
    return owner?.cells[index]?.value;
  });
  const isCallable = (one: Value | undefined): boolean => one instanceof Routine || one instanceof Unknown;
  const own = [...locals, module.find(name)?.value].find(isCallable);
  if (own) return own;
  const known = module.library(name);
  return known instanceof Routine ? known : ([find(name, module)].find(isCallable) ?? known);
}

export function apply(_: Value, call: Call): Value {
  const callee = call.node.kind === "call" ? call.node.callee : undefined;
  const found = callee?.kind === "name" ? functionNamed(callee.name, call) : undefined;
  return found instanceof Routine || found instanceof Unknown ? invoke(found, call) : unfollowed();
}

/** `package::name`, which no variable hides. */
export const QUALIFIED = lenient(([space, name], { scope: { module } }) => {
  const isBase = /^(?:base|stats|utils)$/.test(toText(space));
  if (isBase || toText(name).startsWith("source")) return module.library(toText(name));
  return find(toText(name), module) ?? module.library(`${toText(space)}::${toText(name)}`);
});

/** It may be given the environment of any function that is running. */
function forgetEverywhere(call: Place, cause: string): Unknown {
  for (let caller = call.frame.call; caller; caller = caller.frame.call) forgetAll(caller, cause);
  return forgetAll(call, cause);
}

const forgetting = (cause: string): Native => lenient((_, call) => forgetEverywhere(call, cause));

/** An environment that holds variables. It is a function, so that it outlasts their being forgotten. */
const SCOPE = lenient(() => unfollowed());

/** Whether `target` is such an environment. An assignment in it may then set any variable. */
export const forgetsIn = (target: Value, place: Place): boolean =>
  target === SCOPE && Boolean(forgetEverywhere(place, "an assignment in an environment"));

const source = lenient((args, call) => {
  const { module } = call.scope;
  const file = call.named?.get("file") ?? args[0];
  const isPlain = args.length < 2 && !call.named?.get("local");
  const path = typeof file === "string" && isPlain ? findFile(module, file) : undefined;
  return path && module.machine.include(path, module) ? null : forgetEverywhere(call, "source");
});

const rm = lenient((args, call) => {
  const listed = call.named?.get("list");
  if ([...args, listed].some(doubtOf)) return forgetAll(call, "rm");
  const names = [...args, ...(listed ? elementsOf(listed) : [])];
  const isGlobal = call.named?.has("envir");
  for (const cell of isGlobal ? call.scope.module.cells.values() : workspace(call))
    if (names.includes(cell.name)) unset(cell);
  return null;
});

const LOADERS =
  "load lazyLoad data attach list2env assign delayedAssign makeActiveBinding eval evalq eval.parent " +
  "sys.source debugSource source_url source_gist sourceDirectory";

export const ENVIRONMENT: Record<string, Value> = {
  ...Object.fromEntries(LOADERS.split(" ").map((name) => [name, forgetting(name)])),
  ...Object.fromEntries(
    ["globalenv", "environment", "parent.frame", "sys.frame", "topenv"].map((name) => [
      name,
      lenient(() => SCOPE),
    ]),
  ),
  ".GlobalEnv": SCOPE,
  source,
  rm,
  remove: rm,
  ls: lenient((args, call) => {
    if (args.length || [...(call.named?.keys() ?? [])].some((name) => !"all.names".startsWith(name)))
      unfollowed();
    return vector(workspace(call).flatMap(({ name, value }) => (value === undefined ? [] : name)));
  }),
};

/** A function such as `source` that is handed to another, which may call it. */
export const HANDED = lenient(([value], call) =>
  Object.values(ENVIRONMENT).includes(value) ? forgetAll(call, "a file that is loaded") : value,
);
