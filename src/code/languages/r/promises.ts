// Code that R runs later, or among other names: a parameter's default, and an expression of a table's columns.
import { apply } from "../../interpreter/calls";
import type { Call } from "../../interpreter/context";
import { Closure, Template } from "../../interpreter/functions";
import { cellOf } from "../../interpreter/names";
import { lenient, native } from "../../interpreter/natives";
import { holdsAnything, MISSING } from "../../libraries/arrays";
import { Cell, doubtOf, toText, type Value } from "../../values/value";
import { entriesIn, type Entry } from "./vectors";

/** The lowering wraps such code in a function, which is not one of the user's to be audited. */
function unlisted(code: Value, { scope }: Call): Closure {
  scope.module.machine.routines.delete((code as Closure).node);
  return code as Closure;
}

/** A default is worked out when it is first used, by which time the body may have set what it reads. */
class Deferred extends Cell {
  constructor(readonly code: Closure) {
    super("A default");
  }
}

export const DEFER = lenient(([code], call) => new Deferred(unlisted(code, call)));

export const FORCE = native(
  "x",
  ([value], call) => {
    if (!(value instanceof Deferred)) return value;
    if (value.value === undefined) value.set(apply(value.code, [], call));
    return value.value ?? null;
  },
  { isLenient: true, onDouble: (x) => x },
);

export const IS_MISSING = lenient(
  ([value]) => doubtOf(value) ?? (value instanceof Deferred || value === MISSING),
);

/** What stands for the columns of something that is indexed: only a table that is not known may have any. */
export const COLUMNS = lenient(([table]) => doubtOf(table) ?? null);

export const RUN_APART = lenient(([code], call) => apply(unlisted(code, call), [], call));

const templates = new WeakMap<Template, Map<string, Template>>();

/** Runs code with these variables before its own. */
function runAmong(code: Closure, variables: Entry[], call: Call): Value {
  const { template, node, frame } = code;
  const names = variables.map(([name]) => name);
  const known = templates.get(template) ?? new Map<string, Template>();
  const own =
    known.get(names.join()) ??
    new Template({ ...node, parameters: names.map((name) => ({ name })) }, template.outer);
  templates.set(template, known.set(names.join(), own));
  const closure = new Closure(own, frame);
  const values = variables.map(([, value]) => value);
  return apply(closure, values, call);
}

/** Runs code in which the columns of `data` hide variables. If they are not known, any variable may be hidden. */
export const MASKED = lenient(([given, data, reason, only], call) => {
  const { scope, frame } = call;
  const code = unlisted(given, call);
  if (!doubtOf(data))
    return runAmong(code, holdsAnything(data) ? entriesIn(data).filter(([name]) => name) : [], call);
  const words = scope.source.text
    .slice(code.node.start, code.node.end)
    .match(/[\p{L}.][\p{L}\p{N}._]*(?![\p{L}\p{N}._]| *\()/gu);
  const isVariable = (word: string): boolean => !(cellOf(word, scope, frame)?.value instanceof Closure);
  const names =
    typeof only === "string"
      ? [only]
      : [...new Set(words)].filter((word) => word !== "..." && isVariable(word));
  return runAmong(
    code,
    names.map((name) => [name, scope.unknown(call.node, toText(reason), name)]),
    call,
  );
});
