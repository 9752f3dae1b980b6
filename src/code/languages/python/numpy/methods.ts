// What an array has as a method, and NumPy as a function too.
import type { Routine } from "../../../interpreter/context";
import { Bound } from "../../../interpreter/members";
import { native } from "../../../interpreter/natives";
import { mean, product, sum, transposed } from "../../../libraries/arrays";
import { roundHalfEven } from "../../../values/arithmetic";
import { List } from "../../../values/collections";
import { sizeOf, Tensor } from "../../../values/tensor";
import { doubtOf, raise, toNumber, unfollowed, type Value } from "../../../values/value";
import { placeIn, plain, toIndex, Tuple, Type } from "../values";
import {
  arrayFunction,
  arrayWith,
  BOOLEAN,
  broadcast,
  elementsOf,
  FLOAT,
  INTEGER,
  kindNamed,
  kindOf,
  onArrays,
  toArray,
  widest,
} from "./arrays";
import { rowsOf } from "./indexing";

export const shapeFrom = (value: Value): number[] =>
  (value instanceof List ? value.items : [value]).map(toIndex);

/** The elements of an array that has none unknown. */
function known(array: Tensor): Value[] {
  const items = elementsOf(array);
  return items.some(doubtOf) ? unfollowed(items.find(doubtOf)) : items;
}

export const numbersIn = (value: Value): number[] => known(toArray(value)).map(toNumber);

/** A summary of all the elements, or of each row or column of a matrix. */
function reduction(summary: (items: Value[], option?: Value) => Value, option = ""): Routine {
  return arrayFunction(`a axis? ${option}`.trim(), ([a, axis = null, extra]) => {
    const array = toArray(a);
    // A number has an axis 0 here, so np.max(x, 0) is x.
    const along = axis === null ? undefined : placeIn(array.shape.length || 1, axis);
    if (along === undefined || array.shape.length < 2) return summary(known(array), extra);
    if (array.shape.length > 2) unfollowed();
    const lines = [...rowsOf(along ? array : array.transposed())] as Tensor[];
    return arrayWith(lines.map((line) => summary(known(line), extra)));
  });
}

/** The running totals. Truth values count as integers. */
function totals(operator: "+" | "*", items: Value[]): Value[] {
  let total: Value = operator === "+" ? 0n : 1n;
  return items.map((item) => (total = onArrays(operator, total, item)));
}

const running = (operator: "+" | "*"): Routine =>
  arrayFunction("a", ([a]) => arrayWith(totals(operator, known(toArray(a)))));

/** Where the first NaN is, or else the first of the greatest. */
function peak(sign: number, items: Value[]): number {
  const xs = items.length ? items.map(toNumber) : raise("ValueError");
  const gap = xs.findIndex(Number.isNaN);
  return gap >= 0 ? gap : xs.reduce((best, x, i) => (sign * x > sign * xs[best] ? i : best), 0);
}

function variance(items: Value[], ddof: Value = 0): number {
  const xs = items.map(toNumber);
  const centre = mean(xs);
  return sum(xs.map((x) => (x - centre) ** 2)) / Math.max(xs.length - toNumber(ddof), 0);
}

/** The greater or the lesser, of the wider type. A NaN wins. */
export const extreme =
  (choose: (a: number, b: number) => number) =>
  (a: Value, b: Value): Value => {
    const result = choose(toNumber(a), toNumber(b));
    if (typeof a === "number" || typeof b === "number") return result;
    return typeof a === "boolean" && typeof b === "boolean" ? Boolean(result) : BigInt(result);
  };

/** A view, if the elements lie in order. */
export function reshaped(array: Tensor, wanted: number[]): Tensor {
  const shape = wanted.map((length) => (length === -1 ? array.size / -sizeOf(wanted) : length));
  if (sizeOf(shape) !== array.size || !shape.every((one) => Number.isInteger(one) && one >= 0))
    raise("ValueError");
  const packed = new Tensor(array.store, array.shape).strides;
  if (array.shape.every((length, axis) => length === 1 || array.strides[axis] === packed[axis]))
    return new Tensor(array.store, shape, undefined, array.offset);
  return Tensor.of(array.values(), shape, kindOf(array));
}

export const DOT = arrayFunction("a b", (args) => {
  const [a, b] = args.map((one) => toArray(one));
  if (!a.shape.length || !b.shape.length) return onArrays("*", a, b);
  if (a.shape.length > 2 || b.shape.length > 2 || widest([a, b].map(kindOf)) !== FLOAT) unfollowed();
  const [rows, inner, columns] = [a.shape.at(-2) ?? 1, b.shape[0], b.shape.at(1) ?? 1];
  if (a.shape.at(-1) !== inner) raise("ValueError");
  const items = product(numbersIn(a.transposed()), numbersIn(b.transposed()), rows, inner, columns);
  return plain(
    arrayWith(transposed(items, [rows, columns]), [...a.shape.slice(0, -1), ...b.shape.slice(1)], FLOAT),
  );
});

const asList = (value: Value): Value =>
  value instanceof Tensor ? new List([...rowsOf(value)].map(asList)) : value;

/** The result shares the argument's elements, which are lost with it. */
export const SHARES = { mutates: true };

export const SHARED = {
  sum: reduction((items) => totals("+", items).at(-1) ?? 0),
  prod: reduction((items) => totals("*", items).at(-1) ?? 1),
  mean: reduction((items) => mean(items.map(toNumber))),
  var: reduction(variance, "ddof?"),
  std: reduction((items, ddof) => Math.sqrt(variance(items, ddof)), "ddof?"),
  max: reduction((items) => items[peak(1, items)]),
  min: reduction((items) => items[peak(-1, items)]),
  argmax: reduction((items) => BigInt(peak(1, items))),
  argmin: reduction((items) => BigInt(peak(-1, items))),
  any: reduction((items) => items.some((item) => BOOLEAN(item))),
  all: reduction((items) => items.every((item) => BOOLEAN(item))),
  cumsum: running("+"),
  cumprod: running("*"),
  dot: DOT,
  clip: arrayFunction("a a_min? a_max? min? max?", ([a, least, most, min = least, max = most]) => {
    const raised = (min ?? null) === null ? a : broadcast([a, min], extreme(Math.max));
    return (max ?? null) === null ? raised : broadcast([raised, max], extreme(Math.min));
  }),
  // NumPy scales, rounds and scales back, where Python rounds the exact value.
  round: arrayFunction("a decimals?", ([a, decimals = 0n]) => {
    const scale = toIndex(decimals) < 0 ? unfollowed() : Number(`1e${toIndex(decimals)}`);
    return broadcast([a], (x) => (typeof x === "number" ? roundHalfEven(x * scale) / scale : x));
  }),
  copy: arrayFunction("a", ([a]) => toArray(a).copy()),
  ravel: arrayFunction("a", ([a]) => reshaped(toArray(a), [-1]), SHARES),
  reshape: arrayFunction(
    "a *shape",
    ([a, ...shape]) => reshaped(toArray(a), shape.flatMap(shapeFrom)),
    SHARES,
  ),
  squeeze: arrayFunction(
    "a",
    ([a]) =>
      reshaped(
        toArray(a),
        toArray(a).shape.filter((one) => one !== 1),
      ),
    SHARES,
  ),
  transpose: arrayFunction("a", ([a]) => toArray(a).transposed(), SHARES),
};

const METHODS: Record<string, Routine> = {
  ...SHARED,
  flatten: arrayFunction("a", ([a]) => reshaped(toArray(a).copy(), [-1])),
  astype: arrayFunction("a dtype copy?", ([a, dtype, copy = true]) => {
    const [array, kind] = [toArray(a), kindNamed(dtype)];
    return !copy && kindOf(array) === kind ? a : arrayWith(elementsOf(array), array.shape, kind);
  }),
  fill: native("a value", ([a, value]) => (toArray(a).set([], toArray(value)), null), { mutates: true }),
  item: native("a", ([a]) => (toArray(a).size === 1 ? toArray(a).values()[0] : raise("ValueError"))),
  tolist: native("a", ([a]) => asList(plain(a))),
  is_integer: native("x", ([x]) => Number.isInteger(toNumber(x))),
};

const DTYPES = new Map([
  [FLOAT, new Type("numpy.float64")],
  [INTEGER, new Type("numpy.int64")],
  [BOOLEAN, new Type("numpy.bool_")],
]);

export const PROPERTIES: Record<string, (array: Tensor) => Value> = {
  shape: ({ shape }) => new Tuple(shape.map(BigInt)),
  size: ({ size }) => BigInt(size),
  ndim: ({ shape }) => BigInt(shape.length),
  T: (array) => array.transposed(),
  real: plain,
  dtype: (array) => DTYPES.get(kindOf(array)) ?? unfollowed(),
};

/** A number is taken to be NumPy's, since Python's own has none of these. */
export function arrayMember(target: Value, name: string): Value | undefined {
  if (Object.hasOwn(PROPERTIES, name)) return PROPERTIES[name](toArray(target));
  return Object.hasOwn(METHODS, name) ? new Bound(METHODS[name], target) : undefined;
}
