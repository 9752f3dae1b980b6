import { Routine } from "../../../interpreter/context";
import { lenient, libraryOf, native } from "../../../interpreter/natives";
import {
  copy,
  elementsOf,
  filled,
  Grid,
  holdsAnything,
  MISSING,
  numbersOf,
  mapped,
  type Shape,
  toCount,
  upTo,
} from "../../../libraries/arrays";
import { Instance } from "../../../values/objects";
import { doubtOf, raise, toNumber, toText, toWhole, unfollowed, type Value } from "../../../values/value";
import { FINANCE } from "./finance";
import { FUNCTIONALS } from "./functionals";
import { MATHEMATICS } from "./mathematics";
import { above, along, beside, matrix, mayBeString, NOT, outputs, shapeOf, transpose } from "../matrices";
import { WORKSPACE } from "../workspace";

function sizeFrom(args: Value[]): Shape {
  const sizes = args.flatMap(numbersOf).map((one) => Math.max(toWhole(one), 0));
  return sizes.length > 2 ? unfollowed() : [sizes.at(0) ?? 1, sizes.at(-1) ?? 1];
}

const maker = (item: (row: number, column: number) => Value, kind?: string): Value =>
  native("*sizes", (args) => {
    const [rows, columns] = sizeFrom(args);
    return matrix(
      filled(rows * columns, (i) => item(i % rows, Math.floor(i / rows))),
      [rows, columns],
      kind,
    );
  });

const countOf = (x: Value): number => shapeOf(x)[0] * shapeOf(x)[1];
/** A string in double quotes is one element, and is not told from characters. */
const sized = (x: Value): Value => (typeof x === "string" ? unfollowed() : x);
const test = (holds: (x: Value) => boolean): Value =>
  native("x", ([x]) => (x === null || x === MISSING ? unfollowed() : holds(x)));
const isOf = (type: string): Value =>
  test((x) => {
    const first = x instanceof Grid && !holdsAnything(x) ? (x.items.at(0) ?? 0) : x;
    return doubtOf(first) ? unfollowed(first) : typeof first === type;
  });

/** Compares texts, or a text with each of a cell array. */
const comparison = (parameters: string, key: (text: string, count: number) => string): Value =>
  native(parameters, ([a, b, count = 0]) => {
    const same = (x: Value, y: Value): Value => {
      if (
        x === MISSING ||
        y === MISSING ||
        x === null ||
        y === null ||
        (holdsAnything(x) && holdsAnything(y))
      )
        unfollowed();
      if (holdsAnything(y)) return same(y, x);
      if (holdsAnything(x))
        return matrix(
          x.items.map((one) => doubtOf(one) ?? same(one, y)),
          shapeOf(x),
        );
      return (
        typeof x === "string" && typeof y === "string" && key(x, toWhole(count)) === key(y, toWhole(count))
      );
    };
    return same(a, b);
  });

const flipped = (dimension?: number): Value =>
  native("x", ([x]) => along(x, dimension, (xs) => xs.reverse()));

/** `height` is how far an element is beyond the diagonal, and `sign` which way `k` moves that. */
const triangle = (height: (row: number, column: number) => number, sign = 1): Value =>
  native("x k?", ([x, k = 0]) => {
    const [rows] = shapeOf(x);
    return matrix(
      numbersOf(x).map((one, i) => (height(i % rows, Math.floor(i / rows)) >= sign * toWhole(k) ? one : 0)),
      shapeOf(x),
    );
  });

const ARRAYS: Record<string, Value> = {
  ...{ zeros: maker(() => 0), ones: maker(() => 1), true: maker(() => true), false: maker(() => false) },
  ...{ Inf: maker(() => Infinity), inf: maker(() => Infinity), NaN: maker(() => NaN), nan: maker(() => NaN) },
  eye: maker((row, column) => Number(row === column)),
  cell: maker(() => matrix([], [0, 0]), "cell"),
  numel: native("x", ([x], call) => countOf(mayBeString(x, call) ? unfollowed() : x)),
  length: native("x", ([x], call) =>
    mayBeString(x, call) ? unfollowed() : countOf(x) && Math.max(...shapeOf(x)),
  ),
  size: native("x dim?", ([x, dimension = null], { node }) => {
    const shape = [...shapeOf(sized(x))];
    if (dimension !== null) return shape.at(toCount(toWhole(dimension) - 1)) ?? 1;
    return node.kind === "call" && node.outputs ? outputs(shape) : matrix(shape);
  }),
  reshape: native("x *sizes", ([x, ...sizes]) => {
    const items = elementsOf(sized(x));
    const shape = sizeFrom(
      sizes.map((one, i) => (countOf(one) ? one : items.length / toNumber(sizes[1 - i]))),
    );
    return shape[0] * shape[1] === items.length ? matrix(items.slice(), shape) : unfollowed();
  }),
  repmat: native("x *sizes", ([x, ...sizes]) => {
    const [down, across] = sizeFrom(sizes);
    if (!down || !across) unfollowed();
    const row = beside(filled(across, () => x));
    return above(filled(down, () => row));
  }),
  find: native("x n? direction?", ([x, count = Infinity, direction = "first"]) => {
    const xs = numbersOf(x);
    const all = upTo(xs.length).flatMap((i) => (xs[i] === 0 ? [] : i + 1));
    const places = direction === "last" ? all.slice(-toNumber(count)) : all.slice(0, toNumber(count));
    return matrix(places, shapeOf(x)[0] === 1 ? [1, places.length] : [places.length, 1]);
  }),
  dot: native("a b", (args) => {
    const [a, b] = args.map((one) => (shapeOf(one).includes(1) ? numbersOf(one) : unfollowed()));
    return a.length === b.length ? a.reduce((total, x, i) => total + x * b[i], 0) : unfollowed();
  }),
  ...{ flip: flipped(), flipud: flipped(1), fliplr: flipped(2), not: NOT },
  transpose: native("x", ([x]) => transpose(x)),
  horzcat: native("*parts", beside),
  vertcat: native("*parts", above),
  meshgrid: native("x y?", ([x, y = x]) => {
    const [across, down] = [elementsOf(x), elementsOf(y)];
    const grid = (item: (i: number) => Value): Value =>
      matrix(filled(across.length * down.length, item), [down.length, across.length]);
    return outputs([grid((i) => across[Math.floor(i / down.length)]), grid((i) => down[i % down.length])]);
  }),
  triu: triangle((row, column) => column - row),
  tril: triangle((row, column) => row - column, -1),
  sort: native("x", ([x]) =>
    along(x, undefined, (xs) => (xs.some(Number.isNaN) ? unfollowed() : xs.sort((a, b) => a - b))),
  ),
  diag: native("x", ([x]) => {
    const [[rows, columns], items] = [shapeOf(x), elementsOf(sized(x))];
    const count = Math.min(rows, columns);
    if (count > 1)
      return matrix(
        filled(count, (i) => items[i * (rows + 1)]),
        [count, 1],
      );
    const { length } = items;
    return matrix(
      filled(length * length, (i) => (i % (length + 1) ? 0 : items[i / (length + 1)])),
      [length, length],
    );
  }),
};

const BASICS: Record<string, Value> = {
  // With an empty message, as `nargchk` gives, it does nothing.
  error: lenient(([message]) =>
    message === "" || (message instanceof Grid && !message.items.length) ? null : raise("an error"),
  ),
  nargchk: native("least most count kind?", ([least, most, count]) =>
    toNumber(count) >= toNumber(least) && toNumber(count) <= toNumber(most)
      ? matrix([], [0, 0])
      : "Wrong number of arguments.",
  ),
  validatestring: native("text choices *rest", ([text, choices]) => {
    const all = holdsAnything(choices) ? choices.items.map(toText) : unfollowed();
    const starts = all.filter((one) => one.toLowerCase().startsWith(toText(text).toLowerCase()));
    return starts.length === 1 ? starts[0] : starts.length ? unfollowed() : raise("an error");
  }),
  ismember: native("x set", ([x, set]) => {
    if (typeof x === "string") return holdsAnything(set) ? set.items.map(toText).includes(x) : unfollowed();
    const all = numbersOf(set);
    return mapped(x, (one) => all.some((other) => other === toNumber(one)));
  }),
  deal: lenient((args, { node }) =>
    outputs(args.length === 1 && node.kind === "call" ? filled(node.outputs ?? 1, () => args[0]) : args),
  ),
  struct: lenient((args) => {
    if (args.length % 2 || args.some(holdsAnything)) unfollowed();
    return new Instance(
      undefined,
      upTo(args.length / 2).map((i) => [toText(args[2 * i]), copy(args[2 * i + 1])]),
    );
  }),
  isfield: native("s name", ([s, field]) => {
    const value = s instanceof Instance ? s.get(toText(field)) : (shapeOf(s), undefined);
    return doubtOf(value) ?? value !== undefined;
  }),
  isempty: test((x) => !(x instanceof Instance || x instanceof Routine) && !countOf(x)),
  isscalar: test((x) => countOf(sized(x)) === 1),
  isvector: test((x) => shapeOf(x).includes(1)),
  isstruct: test((x) => x instanceof Instance),
  iscell: test(holdsAnything),
  ...{
    isnumeric: isOf("number"),
    isreal: isOf("number"),
    ischar: isOf("string"),
    islogical: isOf("boolean"),
  },
  isequal: native("a b", ([a, b]) => {
    if (typeof a === "string" && typeof b === "string") return a === b;
    const [xs, ys] = [numbersOf(a), numbersOf(b)];
    return shapeOf(a).join() === shapeOf(b).join() && xs.every((x, i) => x === ys[i]);
  }),
  strcmp: comparison("a b", (text) => text),
  strcmpi: comparison("a b", (text) => text.toLowerCase()),
  strncmp: comparison("a b n", (text, count) => (text.length < count ? unfollowed() : text.slice(0, count))),
  strncmpi: comparison("a b n", (text, count) =>
    text.length < count ? unfollowed() : text.slice(0, count).toLowerCase(),
  ),
  lower: native("text", ([text]) => toText(text).toLowerCase()),
  upper: native("text", ([text]) => toText(text).toUpperCase()),
  strtrim: native("text", ([text]) => toText(text).trim()),
  char: native("text", ([text]) => toText(text)),
};

export const library = libraryOf(
  ["", ARRAYS],
  ["", BASICS],
  ["", MATHEMATICS],
  ["", FUNCTIONALS],
  ["", FINANCE],
  ["", WORKSPACE],
);
