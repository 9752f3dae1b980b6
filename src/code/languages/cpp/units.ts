// Headers, namespaces, and the other source files of a program.
import type { FormOf } from "../../form";
import { CONSTRUCTOR } from "../../interpreter/classes";
import { Module, type Place } from "../../interpreter/context";
import { Closure, Overloads } from "../../interpreter/functions";
import { Class } from "../../interpreter/members";
import { lenient } from "../../interpreter/natives";
import { filesNear, findFile, folderOf, joinPath } from "../../interpreter/paths";
import { Namespace } from "../../values/objects";
import { trail } from "../../values/trail";
import { type Cell, Thing, toText, Unknown, type Value } from "../../values/value";
import { withPrototypes } from "./overloads";

/** Source files that are searched for a definition, the nearest first. */
const MAX_SEARCHED = 400;
/** In characters. A longer header is someone's library in one file, and would take seconds to read. */
const MAX_HEADER = 300_000;
const SOURCE = /\.(?:c|cc|cpp|cxx|c\+\+|cu)$/i;

/** The value of a variable that is declared here, until the file that defines it is read. */
export const ELSEWHERE = new Unknown("a variable", "is defined in another file");

/** Defined once a header has put C++'s overloads of the mathematical functions outside `std`. */
export const C_HEADER = "included math.h";

const externs = new WeakSet<Cell>();
const namespaces = new WeakSet<Namespace>();
const filesRead = new WeakMap<Module, Map<string, Module>>();

/** The module into which each file has been read. One that is linked starts with those of the one that linked it. */
function readBy(module: Module): Map<string, Module> {
  const read = filesRead.get(module) ?? new Map([[module.source.path, module]]);
  filesRead.set(module, read);
  return read;
}

/** Every header is taken to be guarded. Gives whether there is such a file. */
export const INCLUDE = lenient(([written], { scope: { module, source } }) => {
  const beside = joinPath(folderOf(source.path), toText(written));
  const paths = module.machine.files.paths();
  // Windows and macOS do not tell capitals from small letters.
  const path = paths.includes(beside)
    ? beside
    : (findFile(module, toText(written)) ?? paths.find((one) => one.toLowerCase() === beside.toLowerCase()));
  return path !== undefined && include(path, module);
});

export function include(path: string, module: Module): boolean {
  if (readBy(module).has(path)) return true;
  readBy(module).set(path, module);
  return (module.machine.files.read(path)?.length ?? 0) > MAX_HEADER || module.machine.include(path, module);
}

const homeOf = ({ frame, scope }: Place): Namespace => frame.owner ?? scope.module;

export const GLOBAL_SCOPE = lenient((_, { scope }) => scope.module);

/** A linked file gets its own layer on a namespace, so that its private names hide no other file's. */
export const OPEN_NAMESPACE = lenient(([written], call) => {
  const [name, home, { module }] = [toText(written), homeOf(call), call.scope];
  const [cell, shared] = [home.cell(name), home.find(name)?.value];
  if (cell.value instanceof Class) return cell.value;
  const opened = (cell.value = new Class(name, call.frame.owner));
  namespaces.add(opened);
  if (shared instanceof Class) {
    opened.bases.push(shared);
    module.bases.unshift(opened);
  } else if (/^(?:std|boost|QuantLib)$/.test(name)) opened.bases.push(module.library(name));
  return opened;
});

export const USE_NAMESPACE = lenient(([used], { scope: { module } }) => {
  if (module.bases.includes(used)) return null;
  // A directive holds for the whole file here, even one in a function.
  for (const [name, { value }] of used instanceof Namespace ? used.cells : []) {
    const other = module.bases.find(
      (base) =>
        namespaces.has(base as Namespace) &&
        base !== used &&
        (base as Namespace).name !== (used as Namespace).name &&
        (base as Namespace).cells.get(name)?.value !== undefined,
    );
    if (other && value !== undefined)
      module.cell(name).value ??= new Unknown(name, "is in more than one namespace");
  }
  module.bases.push(used);
  return null;
});

/** An alias or a macro. Code sees the latest value, so one that changes has none. */
export const DEFINE = lenient(([name, value], call) => {
  const cell = homeOf(call).cell(toText(name));
  // `using std::exp` adds to the user's overloads, which fall back on the library's.
  if (cell.value instanceof Overloads) return null;
  const isChanged = cell.value !== undefined && cell.value !== value && !(value instanceof Thing);
  cell.touch();
  cell.value = isChanged ? new Unknown(cell.name, "is defined more than once") : value;
  return null;
});

export const DECLARE_EXTERN = lenient(([name], call) => {
  const home = homeOf(call);
  if (!home.find(toText(name))) externs.add(Object.assign(home.cell(toText(name)), { value: ELSEWHERE }));
  return null;
});

/** `double Class::member = 1`. The program may have assigned it before its file was needed. */
export const DEFINE_MEMBER = lenient(([owner, name, value]) => {
  const cell = owner instanceof Namespace ? owner.find(toText(name)) : undefined;
  if (cell?.value === ELSEWHERE) cell.set(value);
  return null;
});

/** Gives a linked file's definitions the defaults and the overloads that its headers declare, and shares variables. */
function adopt(own: Namespace, shared: Namespace): void {
  for (const [name, cell] of own.cells) {
    const other = shared.find(name);
    const [mine, theirs] = [cell.value, other?.value];
    if (mine instanceof Overloads && theirs instanceof Overloads) cell.value = withPrototypes(mine, theirs);
    else if (mine instanceof Class && theirs instanceof Class && mine.bases[0] === theirs)
      adopt(mine, theirs);
    else if (other && mine !== undefined && externs.has(other)) {
      if (theirs === ELSEWHERE) [other.value, other.convert] = [mine, cell.convert];
      own.cells.set(name, other);
    }
  }
}

function unitOf(path: string, linker: Module): Module {
  const known = readBy(linker).get(path);
  if (known) return known;
  const { machine, language } = linker;
  const unit = new Module({ path, text: machine.files.read(path) ?? "" }, language, machine, false);
  // So it shares the classes of the headers that have been read.
  unit.bases.push(linker);
  readBy(linker).set(path, unit);
  filesRead.set(unit, new Map(readBy(linker)));
  trail.apart(() => machine.include(path, unit));
  adopt(unit, linker);
  return unit;
}

const escaped = (text: string): string => text.replace(/[^\w\s]/g, "\\$&");
const fileName = (path: string): string => path.slice(path.lastIndexOf("/") + 1);
const stem = (path: string): string =>
  fileName(path)
    .replace(/\.\w+$/, "")
    .toLowerCase();
const withoutComments = (text: string): string => text.replace(/\/\/.*|\/\*[^]*?\*\//g, " ");

/** The one file that defines what `header` declares. A file with a `main` of its own is another program. */
function definingFile(pattern: RegExp, word: string, header: string, module: Module): string | undefined {
  const textOf = (path: string): string => module.machine.files.read(path) ?? "";
  const definers = filesNear(module, (path) => SOURCE.test(path) && path !== header)
    .slice(0, MAX_SEARCHED)
    .filter((path) => {
      const text = textOf(path).includes(word) ? withoutComments(textOf(path)) : "";
      return pattern.test(text) && (readBy(module).has(path) || !/\bmain\s*\(/.test(text));
    });
  const include = new RegExp(
    String.raw`#\s*include\s*["<]((?:[^">\n]*/)?${escaped(fileName(header))})[">]`,
    "i",
  );
  const meaning = (path: string): string | undefined => {
    const written = include.exec(textOf(path))?.[1];
    const from = new Module({ path, text: "" }, module.language, module.machine, false);
    return written && (findFile(from, written) ?? header);
  };
  const including = definers.filter((path) => meaning(path) === header);
  const beside = (path: string): boolean => folderOf(path) === folderOf(header);
  const choices = including.length ? including : definers.filter((path) => beside(path) && !meaning(path));
  const named = choices.filter((path) => stem(path) === stem(header));
  return [choices, named, named.filter(beside)].find(({ length }) => length === 1)?.[0];
}

function counterpart(owner: Namespace | undefined, unit: Module): Namespace | undefined {
  if (!owner) return unit;
  const found = counterpart(owner.outer, unit)?.find(owner.name)?.value;
  return found instanceof Namespace ? found : undefined;
}

export function link(
  prototype: FormOf<"function">,
  owner: Namespace | undefined,
  module: Module,
): Value | undefined {
  const declared = module.machine.routines.get(prototype);
  const header = declared instanceof Closure ? declared.template.outer.source.path : module.source.path;
  const word = prototype.name === CONSTRUCTOR && owner ? owner.name : prototype.name;
  const name = escaped(word).replace(/^operator\b/, "operator\\s*");
  const qualified = owner && String.raw`\b${escaped(owner.name)}\s*(?:<[^<>]*>\s*)?::\s*`;
  const unqualified = String.raw`[\w>*&][\s*&]+`;
  const isMember = owner instanceof Class && !namespaces.has(owner);
  const lead = !qualified ? unqualified : isMember ? qualified : `(?:${qualified}|${unqualified})`;
  const pattern = new RegExp(String.raw`${lead}${name}\s*\([^;{}]*\)(?:const|noexcept|\s)*(?:[{:=]|->)`);
  const path = definingFile(pattern, word.replace(/\W.*/, ""), header, module);
  const found = path ? counterpart(owner, unitOf(path, module))?.find(prototype.name)?.value : undefined;
  const own =
    found instanceof Overloads ? found.options.filter((one) => one.declaration?.node === prototype) : [];
  return own.length ? new Overloads(prototype.name, own) : found;
}

/** A call finds a function in the namespace of its argument. If only one has the name, that is the one. */
export function find(name: string, module: Module): Value | undefined {
  const within = (space: Namespace): Value[] =>
    [...space.cells.values()].flatMap(({ value }) =>
      value instanceof Class &&
      namespaces.has(value) &&
      value.outer === (space instanceof Module ? undefined : space)
        ? [value.cells.get(name)?.value ?? null, ...within(value)]
        : [],
    );
  const found = new Set(within(module).filter((one) => one instanceof Overloads));
  return found.size === 1 ? [...found][0] : undefined;
}
