// The functions that make and rearrange arrays.
import { arrayOf } from "../../../interpreter/natives";
import { sum } from "../../../libraries/arrays";
import { List } from "../../../values/collections";
import { sizeOf, type Tensor } from "../../../values/tensor";
import { type Conversion, raise, toNumber, unfollowed, Unknown, type Value } from "../../../values/value";
import { placeIn, plain, Slice, toIndex, Tuple } from "../values";
import {
  arrayFunction,
  arrayWith,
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
import { readArray } from "./indexing";
import { numbersIn, reshaped, shapeFrom, SHARES } from "./methods";

const UNSET = new Unknown("an element of np.empty()", "has not been set");

const built = (shape: readonly number[], item: (index: number) => Value, kind?: Conversion): Tensor =>
  arrayWith(
    List.filled(shape.some((one) => one < 0) ? raise("ValueError") : sizeOf(shape), item).items,
    shape,
    kind,
  );

const fillers = (name: string, item: Value): Record<string, Value> => ({
  [name]: arrayFunction("shape dtype?", ([shape, dtype]) =>
    built(shapeFrom(shape), () => item, kindNamed(dtype) ?? FLOAT),
  ),
  [`${name}_like`]: arrayFunction("a dtype?", ([a, dtype]) => filledLike(a, item, dtype)),
});

function filledLike(model: Value, item: Value, dtype: Value | undefined): Tensor {
  const array = toArray(model);
  return built(array.shape, () => item, kindNamed(dtype) ?? kindOf(array));
}

function converted(value: Value, wanted: Conversion | undefined, copies: boolean): Tensor {
  const array = toArray(value);
  const kind = wanted ?? kindOf(array);
  return copies || kind !== kindOf(array) ? arrayWith(elementsOf(array), array.shape, kind) : array;
}

function joined(parts: Value[]): Tensor {
  const arrays = parts.map((one) => toArray(one));
  const [, ...rest] = arrays.at(0)?.shape ?? raise("ValueError");
  if (arrays.some(({ shape }) => !shape.length || shape.slice(1).join() !== rest.join())) raise("ValueError");
  const length = sum(arrays.map(({ shape }) => shape[0]));
  return arrayWith(arrays.flatMap(elementsOf), [length, ...rest], widest(arrays.map(kindOf)));
}

const flat = (value: Value): Tensor => reshaped(toArray(value), [-1]);
export const row = (value: Value): Tensor => (toArray(value).shape.length > 1 ? unfollowed() : flat(value));
const cut = (value: Value, ...bounds: Value[]): Value => readArray(row(value), [new Slice(bounds)]);

const inOrder = (model: Tensor, xs: number[]): Tensor =>
  xs.some(Number.isNaN)
    ? unfollowed()
    : arrayWith(
        xs.sort((a, b) => a - b),
        undefined,
        kindOf(model),
      );

/** A matrix with zeros on one side of a diagonal. */
const triangle = (side: number): Value =>
  arrayFunction("m k?", ([m, k = 0n]) => {
    const matrix = toArray(m).shape.length === 2 ? toArray(m) : unfollowed();
    const [items, width] = [elementsOf(matrix), matrix.shape[1]];
    const isKept = (i: number): boolean => side * ((i % width) - Math.floor(i / width) - toIndex(k)) >= 0;
    return built(matrix.shape, (i) => (isKept(i) ? items[i] : 0), kindOf(matrix));
  });

export const MAKERS = {
  ...fillers("zeros", 0),
  ...fillers("ones", 1),
  ...fillers("empty", UNSET),
  full: arrayFunction("shape fill_value dtype?", ([shape, item, dtype]) =>
    built(shapeFrom(shape), () => plain(item), kindNamed(dtype)),
  ),
  full_like: arrayFunction("a fill_value dtype?", ([a, item, dtype]) => filledLike(a, plain(item), dtype)),
  array: arrayFunction("object dtype?", ([value, dtype]) => converted(value, kindNamed(dtype), true)),
  asarray: arrayFunction("a dtype?", ([value, dtype]) => converted(value, kindNamed(dtype), false), SHARES),
  atleast_1d: arrayFunction("a", ([a]) => (toArray(a).shape.length ? toArray(a) : flat(a)), SHARES),
  arange: arrayFunction("start stop? step? dtype?", ([first, second, by = 1n, dtype]) => {
    const bounds = (second === undefined ? [0n, first, by] : [first, second, by]).map(plain);
    const [start, stop, step] = bounds.map(toNumber);
    const kind = kindNamed(dtype) ?? (bounds.some((one) => typeof one === "number") ? FLOAT : INTEGER);
    // The step that NumPy takes is the gap between the first two elements.
    const gap = toNumber(kind(start + step)) - toNumber(kind(start));
    return built(
      [Math.max(Math.ceil((stop - start) / step), 0)],
      (i) => toNumber(kind(start)) + i * gap,
      kind,
    );
  }),
  linspace: arrayFunction(
    "start stop num? endpoint? retstep?",
    ([from, to, num = 50n, endpoint = true, retstep]) => {
      const [start, stop, count] = [toNumber(plain(from)), toNumber(plain(to)), toIndex(num)];
      const gaps = count - toNumber(endpoint);
      const step = gaps > 0 ? (stop - start) / gaps : NaN;
      const points = built([count], (i) => (!i ? start : i === gaps ? stop : i * step + start), FLOAT);
      return retstep ? new Tuple([points, step]) : points;
    },
  ),
  eye: arrayFunction("N", ([n]) =>
    built([toIndex(n), toIndex(n)], (i) => Number(i % (toIndex(n) + 1) === 0)),
  ),
  concatenate: arrayFunction("arrays axis?", ([arrays, axis = 0n], call) =>
    axis === 0n ? joined(arrayOf(arrays, call)) : unfollowed(),
  ),
  insert: arrayFunction("arr obj values", ([array, at, values]) => {
    placeIn(row(array).size + 1, at);
    return joined([cut(array, 0n, at), converted(flat(values), kindOf(row(array)), true), cut(array, at)]);
  }),
  repeat: arrayFunction("a repeats", ([a, times]) => {
    const items = elementsOf(toArray(a));
    return built([items.length * toIndex(times)], (i) => items[Math.floor(i / toIndex(times))]);
  }),
  tile: arrayFunction("A reps", ([a, times]) => {
    const items = elementsOf(row(a));
    return built([items.length * toIndex(times)], (i) => items[i % items.length]);
  }),
  sort: arrayFunction("a", ([a]) => inOrder(row(a), numbersIn(a))),
  unique: arrayFunction("a", ([a]) => inOrder(toArray(a), [...new Set(numbersIn(a))])),
  vstack: arrayFunction("arrays", ([arrays], call) =>
    joined(
      arrayOf(arrays, call).map((one) =>
        toArray(one).shape.length > 1 ? one : reshaped(toArray(one), [1, -1]),
      ),
    ),
  ),
  roll: arrayFunction("a shift", ([a, shift]) => {
    const at = BigInt(-toIndex(shift) % (row(a).size || 1));
    return joined([cut(a, at), cut(a, 0n, at)]);
  }),
  flipud: arrayFunction("m", ([m]) => readArray(toArray(m), [new Slice([null, null, -1n])]), SHARES),
  triu: triangle(1),
  tril: triangle(-1),
  fromiter: arrayFunction("iter dtype", ([items, dtype], call) =>
    arrayWith(arrayOf(items, call), undefined, kindNamed(dtype)),
  ),
  hstack: arrayFunction("arrays", ([arrays], call) => joined(arrayOf(arrays, call).map(row))),
  append: arrayFunction("arr values", (parts) => joined(parts.map(flat))),
  flip: arrayFunction("m", ([m]) => cut(m, null, null, -1n), SHARES),
  diff: arrayFunction("a", ([a]) => onArrays("-", cut(a, 1n), cut(a, 0n, -1n))),
  outer: arrayFunction("a b", ([a, b]) => onArrays("*", reshaped(toArray(a), [-1, 1]), flat(b))),
  broadcast_arrays: arrayFunction(
    "*arrays",
    (arrays) => {
      const { shape } = toArray(broadcast(arrays, () => 0));
      return new Tuple(arrays.map((one) => toArray(one).broadcast(shape)));
    },
    SHARES,
  ),
  meshgrid: arrayFunction("x y", ([x, y]) => {
    const grids = [flat(x), reshaped(toArray(y), [-1, 1])];
    return new Tuple(grids.map((one) => one.broadcast([grids[1].size, grids[0].size]).copy()));
  }),
};
