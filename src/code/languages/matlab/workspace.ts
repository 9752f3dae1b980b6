// What MATLAB's names mean: variables, the functions and scripts of other files, and a function's own arguments.
import { apply, applyMethod, invoke } from "../../interpreter/calls";
import { type Call, type Machine, type Module, Routine } from "../../interpreter/context";
import { Closure, Overloads } from "../../interpreter/functions";
import { Bound } from "../../interpreter/members";
import { cellOf, forgetAll } from "../../interpreter/names";
import { lenient, type Native, native } from "../../interpreter/natives";
import { findFile, folderOf } from "../../interpreter/paths";
import { Grid, holdsAnything, MISSING, unset, workspace } from "../../libraries/arrays";
import { List } from "../../values/collections";
import { Instance, Namespace } from "../../values/objects";
import {
  type Cell,
  doubtOf,
  raise,
  toText,
  toWhole,
  unfollowed,
  Unknown,
  type Value,
} from "../../values/value";
import { cells, firstOutput, outputs } from "./matrices";

export const INERT =
  /^(?:disp|display|f?printf|sprintf|puts|num2str|mat2str|warning|format|clc|clf|cla|close|more|tic|toc|rng|pkg|addpath|pause|drawnow|shg|figure|subplot|hold|grid|box|axis|f?plot3?|semilog[xy]|loglog|surf|mesh|contour|bar|hist|histogram|scatter|stem|title|legend|text|[xyz](?:label|lim|line|ticks)|colorbar|colormap|shading|view|set|gc[af]|saveas|save|print|table|diary|echo|dbstop|profile|whos?|rotate3d|zoom|cd|help|sgtitle|exportgraphics|nexttile|tiledlayout|yyaxis|plotyy|fflush)$/;

const found = new WeakMap<Module, Map<string, Value | undefined>>();

/** A script shares the variables of what calls it. */
function runScript(path: string | undefined, call: Call): Value {
  const { module, layout } = call.scope;
  return path && layout.kind === "module" && module.machine.include(path, module)
    ? null
    : forgetAll(call, "a script");
}

function fromFile(name: string, module: Module): Value | undefined {
  const path = findFile(module, `${name}.m`);
  const text = path && module.machine.files.read(path);
  if (!path || text === undefined) return undefined;
  const code = text.replace(/^[ \t]*%\{\s*$[^]*?^[ \t]*%\}|[%#].*/gm, "").trimStart();
  if (!/^(?:function|classdef)\b/.test(code)) return lenient((_, call) => runScript(path, call));
  if (code.startsWith("classdef")) return module.machine.load(path)?.find(name)?.value;
  // The file's name is its first function's, whatever that calls itself.
  const first = /^function\b(?:[^=(\n]|\.\.\..*\n)*?(?:=(?:\s|\.\.\.)*)?(\w+)\s*(?:[(\n;]|\.\.\.\s*\()/.exec(
    code,
  )?.[1];
  return first === undefined ? undefined : module.machine.load(path)?.find(first)?.value;
}

/** The names of the methods of the classes that have been read. */
const methodNames = new WeakMap<Machine, Set<string>>();

export const NOTE_CLASS = lenient(([type], { scope: { module } }) => {
  const names = methodNames.get(module.machine) ?? new Set();
  for (const [name, { value }] of (type as Namespace).cells)
    if (value instanceof Closure && value.isMethod) names.add(name);
  return (methodNames.set(module.machine, names), type);
});

/** `price(option)` is `option.price()`. */
const methodCall = (name: string): Value =>
  lenient(([object, ...args], call) =>
    object instanceof Instance && object.type?.find(name)
      ? applyMethod(object, name, args, call)
      : unfollowed(object),
  );

/** A method that is named with no brackets is called. */
export const FIELD = native(
  "value",
  ([value], call) => {
    if (!(value instanceof Bound)) return value;
    const result = apply(value, [], call);
    return call.node.kind === "call" && call.node.outputs ? result : firstOutput(result);
  },
  { isLenient: true, onDouble: (x) => x },
);

export function find(name: string, module: Module): Value | undefined {
  const known = found.get(module) ?? new Map<string, Value | undefined>();
  if (!known.has(name)) found.set(module, known.set(name, fromFile(name, module)));
  return known.get(name) ?? (methodNames.get(module.machine)?.has(name) ? methodCall(name) : undefined);
}

/** A function in the file's own folder hides the library's. */
export const HIDE_LIBRARY = lenient((_, { scope: { module } }) => {
  const folder = folderOf(module.source.path);
  for (const path of module.machine.files.paths()) {
    const name = /(\w+)\.m$/.exec(path)?.[1];
    if (!name || folderOf(path) !== folder || module.find(name) || doubtOf(module.library(name))) continue;
    const own = find(name, module);
    if (own) module.cell(name).set(own);
  }
  return null;
});

/** A name with no brackets, which calls a function. As a statement, one that is not known may be a script. */
export const BARE = lenient(([written, value, ...words], call) => {
  const name = toText(written);
  const { node, scope, frame } = call;
  const isCalled =
    value instanceof Overloads ? value.name === name : cellOf(name, scope, frame)?.value === undefined;
  if ((value instanceof Routine && isCalled) || value instanceof Namespace) {
    const result = invoke(value, { ...call, args: words });
    return node.kind === "call" && node.outputs ? result : firstOutput(result);
  }
  if (!(value instanceof Unknown) || !value.path) return value;
  if (node.kind === "call" && node.outputs === 0 && !INERT.test(name)) return forgetAll(call, name);
  return /^rand/.test(name) ? scope.module.library(name) : value;
});

/** What a function means by a name that is a variable of the script around it. */
export const OUTSIDE = lenient(([written], { scope: { module } }) => {
  const [name, known] = [toText(written), module.library(toText(written))];
  return doubtOf(known)
    ? (find(name, module) ?? new Unknown(name, "is not assigned in this function", undefined, name))
    : known;
});

/** What a variable holds before a part of it is first assigned. */
export const BLANK = lenient((_, { scope }) => scope.module.hidden ?? null);

/** Code that is out of sight may set a global or a persistent variable. */
export const SHARE = lenient(([variable], { scope, node }) => {
  const cell = variable as Cell;
  cell.escape(
    scope.unknown(node, "is kept between calls, and may be changed by another function", cell.name),
  );
  return null;
});

export const TO_CELLS = lenient(([rest]) => (rest instanceof List ? cells(rest.items.slice()) : rest));

export const COUNT_INPUTS = lenient(([rest, ...fixed]) => {
  const count = fixed.filter((one) => one !== MISSING).length;
  return doubtOf(rest) ?? count + (rest instanceof List ? rest.items.length : 0);
});

/** Where there is no call in the text, every output is wanted. */
export const COUNT_OUTPUTS = lenient(([most], { frame }) => {
  const node = frame.call?.node;
  return node?.kind === "call" ? (node.outputs ?? 1) : most;
});

export const IS_MISSING = lenient(([value]) => value === MISSING);

/** A function's results, as far as the first that it has not set. */
export function resultsOf(names: string[]): Native {
  return lenient((values) => {
    const [rest] = names.at(-1) === "varargout" ? values.slice(-1) : [];
    const all =
      rest === undefined
        ? values
        : [...values.slice(0, -1), ...(holdsAnything(rest) && !rest.doubt ? rest.items : [rest])];
    const set = all.includes(null) ? all.slice(0, all.indexOf(null)) : all;
    return set.length < 2 ? (set.at(0) ?? null) : outputs(set, rest === undefined ? names : undefined);
  });
}

export const TAKE_OUTPUTS = lenient(([result, count]) => {
  const items =
    result instanceof List && !(result instanceof Grid) && !result.doubt ? result.items : [result];
  return items.length < toWhole(count) ? unfollowed(result) : new List(items.slice(0, toWhole(count)));
});

const clear = lenient((args, call) => {
  if (!args.every((one) => typeof one === "string" && /^\w+$/.test(one))) return forgetAll(call, "clear");
  const isAll = !args.length || args[0] === "all" || args[0] === "variables";
  for (const cell of workspace(call)) {
    const isFunction = cell.value instanceof Overloads && cell.value.name === cell.name;
    if (!isFunction && !cell.name.includes(" ") && (isAll || args.includes(cell.name))) unset(cell);
  }
  return null;
});

const forgetting = (cause: string): Native => lenient((_, call) => forgetAll(call, cause));

const forgettingCallers = (cause: string): Native =>
  lenient((_, call) => {
    for (let caller = call.frame.call; caller; caller = caller.frame.call) forgetAll(caller, cause);
    return forgetAll(call, cause);
  });

export const WORKSPACE: Record<string, Value> = {
  ...Object.fromEntries(["eval", "evalc", "syms", "uiimport"].map((name) => [name, forgetting(name)])),
  ...Object.fromEntries(["evalin", "assignin"].map((name) => [name, forgettingCallers(name)])),
  clear,
  clearvars: clear,
  load: lenient((_, call) => {
    const { node, scope } = call;
    return node.kind === "call" && node.outputs === 0
      ? forgetAll(call, "load")
      : scope.unknown(node, "reads data");
  }),
  run: lenient(([file], call) =>
    runScript(
      typeof file === "string" ? findFile(call.scope.module, file.replace(/(?:\.m)?$/, ".m")) : undefined,
      call,
    ),
  ),
  exist: lenient(([name, kind = "var"], call) => {
    const value = workspace(call).find((cell) => cell.name === name)?.value ?? MISSING;
    if (
      kind !== "var" ||
      typeof name !== "string" ||
      (value === MISSING && (call.args.length < 2 || call.scope.module.hidden))
    )
      unfollowed();
    return doubtOf(value) ?? Number(value !== MISSING);
  }),
  assert: lenient(([holds]) => (holds === false ? raise("an error") : null)),
};
