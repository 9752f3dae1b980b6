import { Routine } from "../../../interpreter/context";
import { lenient, libraryOf, native } from "../../../interpreter/natives";
import { elementsOf, Grid, holdsAnything, mapped, MISSING, RAISE } from "../../../libraries/arrays";
import { doubtOf, raise, reserve, toText, toWhole, unfollowed, type Value } from "../../../values/value";
import { CLASSES } from "./classes";
import { MATRICES } from "./matrices";
import { ENVIRONMENT } from "../environment";
import { FUNCTIONALS, withDots } from "./functionals";
import { MATHEMATICS } from "./mathematics";
import { SOLVERS } from "./solvers";
import { STRUCTURES } from "./structures";
import { IN } from "../syntax-functions";
import { isFrame, itemsIn, operatorFunction, recycled, shapeOf, textOf, vector, warn } from "../vectors";

const test = (holds: (x: Value) => boolean): Value =>
  native("x", ([x]) => (x === MISSING ? raise("an error") : holds(x)));

/** NA has every type, and so does not tell. */
const isOf = (type: string): Value =>
  test((x) => {
    if (x === null || holdsAnything(x) || x instanceof Routine) return false;
    const telling = elementsOf(x).find((one) => !Number.isNaN(one));
    return telling === undefined || doubtOf(telling) ? unfollowed(telling) : typeof telling === type;
  });

const ofText = (f: (text: string) => Value): Value =>
  native("x", ([x]) => mapped(x, (one) => f(toText(one))));

const substring = (parameters: string): Value =>
  native(parameters, ([x, first, last = 1e6]) =>
    recycled([x, first, last], (text, from, to) =>
      toText(text).slice(Math.max(toWhole(from) - 1, 0), Math.max(toWhole(to), 0)),
    ),
  );

const paste = (separator: string): Value =>
  withDots("... sep collapse", ([sep = separator, collapse = null], dots) => {
    const joined = (pieces: Value[], by: Value): string => {
      const text = pieces.map(textOf).join(toText(by));
      return (reserve(text.length), text);
    };
    if (!dots.length || dots.some(([, part]) => !itemsIn(part).length) || (!separator && sep)) unfollowed();
    const texts = recycled(
      dots.map(([, part]) => part),
      (...row) => joined(row, sep),
    );
    return collapse === null ? texts : joined(itemsIn(texts), collapse);
  });

const first = lenient(([value], { named }) => (value === undefined ? (named?.get("x") ?? null) : value));

const BASICS: Record<string, Value> = {
  ...Object.fromEntries((["+", "-", "*", "/"] as const).map((sign) => [sign, operatorFunction(sign)])),
  ...{ print: first, invisible: first, identity: first, force: first },
  ...{ suppressWarnings: first, suppressMessages: first, suppressPackageStartupMessages: first },
  stop: RAISE,
  warning: lenient(warn),
  "system.time": lenient((_, { scope, node }) => scope.unknown(node, "reads the clock")),
  "is.element": IN,
  stopifnot: native("*args **", (args, { named }) => {
    const all = [...args, ...(named?.values() ?? [])].flatMap(elementsOf);
    return all.every((one) => (doubtOf(one) ? unfollowed(one) : one === true)) ? null : raise("an error");
  }),
  "is.null": test((x) => x === null),
  "is.numeric": isOf("number"),
  "is.character": isOf("string"),
  "is.logical": isOf("boolean"),
  "is.function": test((x) => x instanceof Routine),
  "is.list": test(holdsAnything),
  "is.matrix": test((x) => shapeOf(x) !== undefined),
  "is.data.frame": test(isFrame),
  isTRUE: test((x) => (x instanceof Grid && x.items.length === 1 ? unfollowed() : x === true)),
  isFALSE: test((x) => (x instanceof Grid && x.items.length === 1 ? unfollowed() : x === false)),
  identical: native("x y", ([x, y]) =>
    typeof x === "string" && typeof y === "string" ? x === y : unfollowed(),
  ),
  match: native("x table", ([x, table]) => {
    const keys = itemsIn(table).map(textOf);
    return vector(itemsIn(x).map((one) => keys.indexOf(textOf(one)) + 1 || NaN));
  }),
  // Only patterns that mean the same in every dialect.
  grepl: native("pattern x ignore.case?", ([pattern, x, ignoresCase]) => {
    const source = /^[\w |^$]*$/.exec(toText(pattern))?.[0] ?? unfollowed();
    return vector(itemsIn(x).map((one) => new RegExp(source, ignoresCase ? "i" : "").test(toText(one))));
  }),
  tolower: ofText((text) => text.toLowerCase()),
  toupper: ofText((text) => text.toUpperCase()),
  trimws: ofText((text) => text.trim()),
  nchar: ofText((text) => text.length),
  "as.character": native("x", ([x]) => mapped(x, textOf)),
  substr: substring("x start stop"),
  substring: substring("text first last?"),
  startsWith: native("x prefix", (args) =>
    recycled(args, (text, prefix) => toText(text).startsWith(toText(prefix))),
  ),
  paste: paste(" "),
  paste0: paste(""),
};

export const library = libraryOf(
  ...[BASICS, MATHEMATICS, STRUCTURES, MATRICES, CLASSES, FUNCTIONALS, SOLVERS, ENVIRONMENT].map(
    (table): [string, Record<string, Value>] => ["", table],
  ),
);
