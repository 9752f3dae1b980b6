// How to call a function that nothing calls: which inputs it has, through its parameters, its object and theirs.
import { type Form, type Parameter, walk } from "../../form";
import { allocate, CONSTRUCTOR, AFTER_FIELDS } from "../../interpreter/classes";
import type { Call, Module, Place } from "../../interpreter/context";
import { Closure, definitionOf, Overloads } from "../../interpreter/functions";
import { Class, declaredFields } from "../../interpreter/members";
import { filesNear } from "../../interpreter/paths";
import { Dict } from "../../values/collections";
import { Instance, Namespace } from "../../values/objects";
import { Cell, doubtOf, type Value } from "../../values/value";
import { AMERICAN, EXOTIC, meaningOf } from "./meaning";
import { rolesOf } from "./roles";

/** One input. */
export interface Slot extends Parameter {
  /** Those of one list cannot have the same role. */
  list: object;
  /** Where its type's name means something, and where its words are compared. */
  home: Closure;
  /** It is not a parameter: a field or a global variable is overwritten, and what was derived from it may be stale. */
  isForced?: boolean;
}

/** Undefined leaves a slot to its default. */
export type Giver = (slot: Slot) => Value | undefined;

interface Maker {
  slots: Slot[];
  /** The classes of the objects that it makes. */
  names: string[];
  make: (give: Giver) => Value | undefined;
}

export interface Recipe extends Omit<Maker, "make"> {
  /** The result, and the numbers that it left in its object or in its reference parameters. */
  run: (give: Giver) => { result: Value; left: [name: string, value: Value][] };
}

/** Of the ways to make each input, and of their combinations. */
const MAX_WAYS = 6;
const MAX_DEPTH = 2;
const MAX_GLOBALS = 30;

const placeOf = ({ node, template, frame }: Closure): Place => ({ node, scope: template.outer, frame });
const moduleOf = (closure: Closure): Module => closure.template.outer.module;

/** The functions of the closure's file. */
export function neighbours(closure: Closure): Form[] {
  const { source } = closure.template.outer;
  return [...moduleOf(closure).machine.routines].flatMap(([node, one]) =>
    one instanceof Closure && one.template.outer.source === source ? node : [],
  );
}

/** The class or the enum that a declared type names. */
export function typeOf({ type }: Parameter, home: Closure): Namespace | undefined {
  const [first, ...rest] = type?.name.replace(/^Optional\[|[\]"']/g, "").split(".") ?? [];
  if (!first || /^(?:double|float|int|number|f64|str|string|bool)$/.test(first)) return undefined;
  let found: Value | undefined;
  for (let around = home.owner; around && found === undefined; around = around.outer)
    found = around.name === first ? around : around.find(first)?.value;
  found = rest.reduce(
    (within, name) => (within instanceof Namespace ? within.find(name)?.value : undefined),
    found ?? moduleOf(home).lookUp(first),
  );
  return found instanceof Namespace ? found : undefined;
}

const optionsOf = (value: Value | undefined): Closure[] =>
  value instanceof Overloads ? [...value.options] : value instanceof Closure ? [value] : [];

function combinations(ways: Maker[][]): Maker[][] {
  return ways.reduce<Maker[][]>(
    (all, own) => all.flatMap((some) => own.map((one) => [...some, one])).slice(0, MAX_WAYS),
    [[]],
  );
}

const together = (makers: Maker[]): Omit<Maker, "make"> => ({
  slots: makers.flatMap(({ slots }) => slots),
  names: makers.flatMap(({ names }) => names),
});

const keysByFile = new WeakMap<object, Map<string, { fields: Set<string>; keys: Set<string> }>>();

/** The members and the keys that the file reads from anything of this name. */
function partsRead(name: string, home: Closure): { fields: Set<string>; keys: Set<string> } | undefined {
  const { source } = home.template.outer;
  const read = keysByFile.get(source) ?? new Map<string, { fields: Set<string>; keys: Set<string> }>();
  const note = (target: Form, kind: "fields" | "keys", key: Form | string | undefined): void => {
    const text = typeof key === "string" ? key : key?.kind === "constant" ? key.value : undefined;
    if ((target.kind !== "name" && target.kind !== "member") || typeof text !== "string") return;
    const parts = read.get(target.name) ?? { fields: new Set<string>(), keys: new Set<string>() };
    read.set(target.name, parts);
    parts[kind].add(text);
  };
  for (const routine of keysByFile.has(source) ? [] : neighbours(home))
    walk(routine, (node) => {
      if (node.kind === "member") note(node.target, "fields", node.name);
      if (node.kind === "index") note(node.target, "keys", node.indices[0]);
      if (node.kind === "call" && node.callee.kind === "member" && node.callee.name === "get")
        note(node.callee.target, "keys", node.args.at(0)?.value);
      return node === routine || node.kind !== "function";
    });
  keysByFile.set(source, read);
  return read.get(name);
}

/** A record with whatever the code reads from it, where no class says what it is. */
function standIn(parameter: Parameter, home: Closure): Maker | undefined {
  const read = partsRead(parameter.name, home);
  const count = (names: Iterable<string> = []): number =>
    [...names].filter((name) => rolesOf(name).length).length;
  const isDict = count(read?.keys) > count(read?.fields);
  const names = isDict ? read?.keys : read?.fields;
  if (!names || count(names) < 2) return undefined;
  const slots = [...names].map((name): Slot => ({ name, list: names, home }));
  const entries = (give: Giver): [string, Value][] => slots.map((slot) => [slot.name, give(slot) ?? null]);
  return {
    slots,
    names: [],
    make: (give) => (isDict ? new Dict(entries(give)) : new Instance(undefined, entries(give))),
  };
}

const isAbstract = (type: Namespace): boolean => !declaredFields(type).length && !type.find(CONSTRUCTOR);

function waysToGive(parameter: Parameter, list: object, home: Closure, depth: number): Maker[] {
  const type =
    depth < MAX_DEPTH &&
    !/^(?:option.?)?type$|kind|style|right$/i.test(parameter.type?.name.replace(/.*\./, "") ?? "")
      ? typeOf(parameter, home)
      : undefined;
  const objects = type
    ? waysToMake(type, home, depth + 1).filter(({ slots }) =>
        slots.some(({ name }) => rolesOf(name).length && name !== "name"),
      )
    : [];
  if (objects.length) return objects;
  const slot: Slot = { ...parameter, list, home };
  return [
    (depth < MAX_DEPTH && (!type || isAbstract(type)) && standIn(parameter, home)) || {
      slots: [slot],
      names: [],
      make: (give) => give(slot),
    },
  ];
}

function callWith(
  closure: Closure,
  makers: Maker[],
  give: Giver,
  self?: Value,
): { result: Value; cells: Cell[] } {
  const parameters = closure.parameters.filter(({ collects }) => !collects);
  const values = makers.map(({ make }) => make(give));
  const cells = parameters.map(({ name }, i) => new Cell(name, values[i]));
  // After one that is left out, the rest go by name.
  const gap = parameters.findIndex(({ isNamed }, i) => isNamed || values[i] === undefined);
  const later = parameters.flatMap(({ name }, i) =>
    gap >= 0 && i >= gap && values[i] !== undefined ? [[name, values[i]] as const] : [],
  );
  const args = (gap < 0 ? values : values.slice(0, gap)) as Value[];
  const call: Call = {
    ...placeOf(closure),
    args,
    named: later.length ? new Map(later) : undefined,
    self,
    cellAt: (i) => (values[i] === undefined ? undefined : cells[i]),
  };
  return {
    result: closure.invoke(call),
    cells: cells.filter((cell, i) => parameters[i].isReference && cell.value !== values[i]),
  };
}

const parameterWays = (closure: Closure, depth: number): Maker[][] =>
  combinations(
    closure.parameters
      .filter(({ collects }) => !collects)
      .map((one) => waysToGive(one, closure, closure, depth)),
  );

/** Its heirs that are a plain call or put, loading the files whose names suggest them. */
function heirsOf(type: Namespace, home: Closure): Namespace[] {
  const module = moduleOf(home);
  const origin = type instanceof Class ? type.origin?.scope.source.path : undefined;
  const isPlainOption = (name: string): boolean =>
    (meaningOf(name).type !== undefined || /vanilla|europ/i.test(name)) &&
    !EXOTIC.test(name) &&
    !AMERICAN.test(name);
  const extension = origin?.slice(origin.lastIndexOf(".")) ?? "";
  const paths = filesNear(
    module,
    (path) =>
      path.endsWith(extension) && isPlainOption(path.slice(path.lastIndexOf("/") + 1, -extension.length)),
  );
  for (const path of origin ? paths.slice(0, 6) : []) {
    if (module.language.include) module.language.include(path, module);
    else module.machine.load(path);
  }
  const owners = [...module.machine.routines.values()].flatMap(
    (one) => (one instanceof Closure && one.owner) || [],
  );
  const heirs = [...new Set(owners)].filter(
    (one) => one !== type && isPlainOption(one.name) && one.lineage().includes(type),
  );
  // One that has heirs of its own is most likely abstract.
  return heirs.filter((one) => !heirs.some((other) => other !== one && other.lineage().includes(one)));
}

function waysToMakeExactly(type: Namespace, home: Closure, depth: number): Maker[] {
  const declared = declaredFields(type);
  const own = optionsOf(type.cells.get(CONSTRUCTOR)?.value);
  const inherited =
    type instanceof Class && type.layouts.length && moduleOf(home).language.scoping !== "declared"
      ? []
      : optionsOf(type.find(CONSTRUCTOR)?.value);
  const defined = (own.length ? own : inherited).map(definitionOf);
  const constructors = defined
    .filter(({ node }) => node.body !== undefined || !defined.some((one) => one.node.body))
    .filter(({ parameters }) => typeOf(parameters.at(0) ?? { name: "" }, home) !== type);
  if (!constructors.length)
    return combinations(declared.map((field) => waysToGive(field, type, home, depth))).map((makers) => ({
      slots: together(makers).slots,
      names: [type.name, ...together(makers).names],
      make: (give) => {
        const object = allocate(type);
        makers.forEach(({ make }, i) => {
          const value = make(give);
          if (value !== undefined) object.cell(declared[i].name).set(value);
        });
        for (const after of optionsOf(type.find(AFTER_FIELDS)?.value)) callWith(after, [], give, object);
        return object;
      },
    }));
  const fields: Parameter[] = declared.length
    ? declared
    : [...(partsRead(home.node.receiver ?? "", home)?.fields ?? [])]
        .filter((name) => !type.find(name))
        .map((name) => ({ name }));
  const forced = fields
    .map((field): Slot => ({ ...field, list: type, home, isForced: true }))
    .filter(({ name }) => rolesOf(name).length);
  const roleCount = ({ slots }: Maker): number =>
    slots.filter(({ name, isForced }) => !isForced && rolesOf(name).length).length;
  const ways = constructors.flatMap((constructor) =>
    parameterWays(constructor, depth).map((makers): Maker => ({
      slots: [...together(makers).slots, ...forced],
      names: [type.name, ...together(makers).names],
      make: (give) => {
        const object = allocate(type);
        const doubt = doubtOf(callWith(constructor, makers, give, object).result);
        for (const slot of forced) {
          const value = give(slot);
          if (value !== undefined) object.cell(slot.name).set(value);
        }
        return doubt && !constructor.node.body ? doubt : object;
      },
    })),
  );
  return ways.sort((a, b) => roleCount(b) - roleCount(a));
}

function waysToMake(type: Namespace, home: Closure, depth: number): Maker[] {
  const heirs = depth ? heirsOf(type, home) : [];
  return (heirs.length ? heirs : [type]).flatMap((one) =>
    waysToMakeExactly(one, home, depth).slice(0, heirs.length ? 1 : 3),
  );
}

const inputsByModule = new WeakMap<Module, string[]>();

/** The module's variables that the function may read in place of parameters. */
function globalsOf(closure: Closure): Slot[] {
  const module = moduleOf(closure);
  const isInput = (value: Value | undefined): boolean =>
    typeof value === "number" ||
    typeof value === "bigint" ||
    (doubtOf(value) !== undefined && !/^[\w.]+$/.test(doubtOf(value)?.path ?? ""));
  const names =
    inputsByModule.get(module) ??
    [...module.cells]
      .flatMap(([name, { value }]) => (isInput(value) && rolesOf(name).length ? name : []))
      .slice(0, MAX_GLOBALS);
  inputsByModule.set(module, names);
  return names.map((name) => ({ name, list: module, home: closure, isForced: true }));
}

/** The ways to call it. With `asHeirs`, a method is called on the calls and puts that inherit it. */
export function recipesOf(closure: Closure, asHeirs = false): Recipe[] {
  const { owner, role, name } = closure;
  const module = moduleOf(closure);
  const isConstructor =
    name === CONSTRUCTOR ||
    (owner !== undefined && optionsOf(owner.cells.get(CONSTRUCTOR)?.value).includes(closure));
  const alone: Maker = {
    slots: [],
    names: owner ? [owner.name] : [],
    make: () =>
      isConstructor && owner
        ? allocate(owner)
        : role === "class"
          ? owner
          : closure.isMethod
            ? new Instance()
            : undefined,
  };
  const needsObject = owner && closure.isMethod && role !== "class" && !isConstructor;
  const types = !needsObject
    ? []
    : asHeirs
      ? heirsOf(owner, closure).filter((one) => one.find(name) === owner.find(name))
      : [owner];
  const objects = needsObject
    ? types.flatMap((type) => waysToMakeExactly(type, closure, 0).slice(0, 3))
    : asHeirs
      ? []
      : [alone];
  const globals = globalsOf(closure);
  const all = objects.flatMap((object) =>
    parameterWays(closure, 0).map((makers): Recipe => ({
      slots: [...together([object, ...makers]).slots, ...globals],
      names: together([object, ...makers]).names,
      run: (give) => {
        for (const slot of globals) {
          const value = give(slot);
          if (value !== undefined) module.cell(slot.name).set(value);
        }
        const self = object.make(give);
        const fields = (): [string, Value][] =>
          self instanceof Instance && !self.doubt ? self.fields() : [];
        const before = new Map(fields());
        const { result, cells } = callWith(closure, makers, give, self);
        const changed = fields().filter(([field, value]) => !Object.is(before.get(field), value));
        return {
          result,
          left: [...changed, ...cells.map((cell): [string, Value] => [cell.name, cell.value ?? null])],
        };
      },
    })),
  );
  return all.slice(0, MAX_WAYS);
}
