// Functions that make and reshape vectors and lists.
import { apply } from "../../../interpreter/calls";
import { lenient, native } from "../../../interpreter/natives";
import {
  copy,
  elementsOf,
  filled,
  Grid,
  holdsAnything,
  mapped,
  numbersOf,
  toCount,
  upTo,
} from "../../../libraries/arrays";
import { doubtOf, raise, toNumber, toText, toWhole, unfollowed, type Value } from "../../../values/value";
import { index } from "../indexing";
import { RANGE } from "../syntax-functions";
import {
  argumentsOf,
  binary,
  combine,
  Days,
  entriesIn,
  heldIn,
  isFrame,
  itemsIn,
  list,
  namesAmong,
  namesOf,
  recycled,
  shapeOf,
  textOf,
  vector,
} from "../vectors";

type Optional = (Value | undefined)[];

const counting = (count: number): Value => vector(filled(count, (i) => i + 1));
const at = (x: Value, places: number[]): Value => index(x, [new Grid(places.map((i) => i + 1))]);
export const toSize = (value: Value | undefined): number => toCount(Math.trunc(toNumber(value)));
const flat = (x: Value): Value => (shapeOf(x) || isFrame(x) ? unfollowed() : x);

const seq = native("from? to? by? length.out? along.with?", (args, call) => {
  if (4 in args) return Object.keys(args).length === 1 ? counting(itemsIn(args[4]).length) : unfollowed();
  if (args.length === 1 && args[0] instanceof Grid) return counting(args[0].items.length);
  const [from, to, by, length] = Array.from({ length: 4 }, (_, i) =>
    i in args ? toNumber(args[i]) : undefined,
  );
  if (length === undefined && by === undefined)
    return apply(RANGE, to === undefined ? [1, from ?? 1] : [from ?? 1, to], call);
  if (length === undefined) {
    const [first, last, step] = [from ?? 1, to ?? 1, by ?? 1];
    const steps = first === last ? 0 : (last - first) / step;
    if (steps < 0) raise("an error");
    const clamp = step > 0 ? Math.min : Math.max;
    return vector(filled(toWhole(Math.floor(steps + 1e-10)) + 1, (i) => clamp(first + i * step, last)));
  }
  const count = toCount(Math.ceil(length));
  if (from === undefined || to === undefined) {
    const first = from ?? (to === undefined ? 1 : to - (count - 1) * (by ?? 1));
    return vector(filled(count, (i) => first + i * (by ?? 1)));
  }
  if (by !== undefined) raise("an error");
  return vector(
    filled(count, (i) => (!i ? from : i === count - 1 ? to : from + i * ((to - from) / (count - 1)))),
  );
});

const rep = native("x times? length.out? each?", ([x = null, times = 1, length, each = 1]: Optional) => {
  const places = upTo(itemsIn(x).length * toSize(each)).map((i) => Math.floor(i / toSize(each)));
  if (times instanceof Grid && length === undefined)
    return times.items.length === places.length
      ? at(
          x,
          places.flatMap((place, i) => upTo(toSize(times.items[i])).fill(place)),
        )
      : raise("an error");
  const count = length === undefined ? places.length * toSize(times) : toSize(length);
  return at(
    x,
    upTo(count).map((i) => places[i % places.length]),
  );
});

function unlist(x: Value): Value {
  return holdsAnything(x) ? combine(entriesIn(x).map(([name, item]) => [name, unlist(item)])) : x;
}

export function named(x: Value, names: Value): Value {
  const [items, texts] = [itemsIn(x), names === null ? undefined : itemsIn(names).map(textOf)];
  if ((texts && texts.length !== items.length) || (texts && shapeOf(x))) unfollowed();
  if (shapeOf(x)) return new Grid(items.slice(), shapeOf(x));
  return holdsAnything(x)
    ? new Grid(items.slice(), undefined, { ...x.traits, names: texts })
    : vector(items.slice(), texts);
}

const endOf = (isHead: boolean): Value =>
  native("x n?", ([x, n = 6]) => {
    const { length } = itemsIn(flat(x));
    const count = toWhole(n) < 0 ? Math.max(length + toWhole(n), 0) : Math.min(toWhole(n), length);
    return at(
      x,
      upTo(count).map((i) => (isHead ? i : length - count + i)),
    );
  });

const extreme = (sign: number): Value =>
  native("x", ([x]) => {
    const xs = numbersOf(x);
    return !xs.length || xs.some(Number.isNaN)
      ? unfollowed()
      : xs.reduce((best, one, i) => (sign * one > sign * xs[best] ? i : best), 0) + 1;
  });

const blank = (item: Value): Value =>
  native("length?", ([length = 0]) => vector(filled(toSize(length), () => item)));
const asNumbers = (f: (x: number) => number): Value =>
  native("x", ([x]) => {
    if (x instanceof Days) return f(x.count);
    const isNumeral = (one: Value): boolean =>
      typeof one === "string" && /^-?\d*\.?\d+(?:e[-+]?\d+)?$/.test(one);
    return vector(itemsIn(x).map((one) => f(isNumeral(one) ? Number(one) : toNumber(one))));
  });

function dateOf(x: Value): Days {
  if (x instanceof Days && !x.isSpan) return x;
  const text = /^\d{4}-\d\d-\d\d$/.exec(toText(x))?.[0] ?? unfollowed();
  const date = new Date(text);
  return date.getUTCDate() === Number(text.slice(-2)) ? new Days(date.getTime() / 86_400_000) : unfollowed();
}

export const STRUCTURES: Record<string, Value> = {
  c: native("*args **", (_, call) => combine(argumentsOf(call))),
  list: lenient((_, call) =>
    list(
      argumentsOf(call).map(([, value]) => copy(value)),
      namesAmong(argumentsOf(call)),
    ),
  ),
  ...{ seq, rep, "seq.int": seq },
  rep_len: native("x length.out", ([x, length], call) => apply(rep, [x, 1, length], call)),
  seq_len: native("length.out", ([count]) => counting(toCount(count))),
  seq_along: native("along.with", ([x]) => counting(itemsIn(x).length)),
  ...{ numeric: blank(0), double: blank(0), integer: blank(0), logical: blank(false), character: blank("") },
  vector: native("mode? length?", ([mode = "logical", length = 0]) => {
    if (mode === "list") return list(filled(toSize(length), () => null));
    return vector(
      filled(toSize(length), () =>
        mode === "logical" ? false : /^(?:numeric|double|integer)$/.test(toText(mode)) ? 0 : unfollowed(),
      ),
    );
  }),
  length: native("x", ([x]) => heldIn(x).length),
  names: native("x", ([x]) =>
    x instanceof Grid ? (namesOf(x) ? vector([...(namesOf(x) ?? [])]) : null) : unfollowed(),
  ),
  "names<-": native("x value", ([x, names]) => named(x, names)),
  setNames: native("object nm", ([x, names]) => named(x, names)),
  unname: native("obj", ([x]) => named(x, null)),
  unlist: native("x", ([x]) => unlist(x)),
  append: native("x values after?", ([x, values, after = itemsIn(x).length]) => {
    const places = upTo(itemsIn(x).length);
    const parts = [at(x, places.slice(0, toCount(after))), values, at(x, places.slice(toCount(after)))];
    return combine(parts.map((part) => ["", part]));
  }),
  rev: native("x", ([x]) => at(x, upTo(itemsIn(x).length).reverse())),
  sort: native("x decreasing?", ([x, isDown]) => {
    const xs = numbersOf(x);
    const places = upTo(xs.length).filter((i) => !Number.isNaN(xs[i]));
    return at(
      x,
      places.sort((i, j) => (isDown ? xs[j] - xs[i] : xs[i] - xs[j])),
    );
  }),
  head: endOf(true),
  tail: endOf(false),
  diff: native("x", ([x]) =>
    vector(numbersOf(flat(x)).flatMap((one, i, all) => (i ? one - all[i - 1] : []))),
  ),
  which: native("x", ([x]) => vector(numbersOf(x).flatMap((one, i) => (one ? i + 1 : [])))),
  "which.max": extreme(1),
  "which.min": extreme(-1),
  xor: native("x y", (args) =>
    recycled(args, (a, b) => (Number.isNaN(a) || Number.isNaN(b) ? NaN : !toNumber(a) !== !toNumber(b))),
  ),
  "is.na": native("x", ([x]) => mapped(x, (one) => Number.isNaN(elementsOf(one)[0]))),
  "as.numeric": asNumbers((x) => x),
  "as.double": asNumbers((x) => x),
  "as.integer": asNumbers((x) => (Math.abs(x) < 2 ** 31 ? Math.trunc(x) : NaN)),
  "as.logical": native("x", ([x]) =>
    vector(numbersOf(x).map((one) => (Number.isNaN(one) ? NaN : one !== 0))),
  ),
  "as.Date": native("x", ([x]) => dateOf(x)),
  // Times that are given as text depend on the time zone.
  difftime: native("time1 time2 tz? units?", ([a, b, , units]) =>
    a instanceof Days && b instanceof Days && units === "days" ? binary("-", a, b) : unfollowed(),
  ),
  anyNA: native("x", ([x]) =>
    elementsOf(x).some((one) => Number.isNaN(doubtOf(one) ? unfollowed(one) : one)),
  ),
  "as.vector": native("x", ([x]) => vector(elementsOf(x).slice())),
  "as.list": native("x", ([x]) => list(itemsIn(x).slice(), namesOf(x))),
};
