// Making and changing arrays.
import { apply } from "../../interpreter/calls";
import type { Call } from "../../interpreter/context";
import { arrayOf, lenient, type Native, native } from "../../interpreter/natives";
import { Dict, List, tuple } from "../../values/collections";
import { sizeOf, Tensor } from "../../values/tensor";
import {
  doubtOf,
  isNumeric,
  raise,
  reserve,
  toNumber,
  unfollowed,
  Unknown,
  type Value,
} from "../../values/value";
import { converterOf, copyAs } from "./conversions";
import { FILL, index, keyIn, VIEW } from "./indexing";
import { RANGE, TRANSPOSE } from "./operations";
import { type Applied, isType, TYPES } from "./types";
import {
  Boxed,
  elementsOf,
  elementType,
  fromTensor,
  isArray,
  isTuple,
  lengthOf,
  promoted,
  Range,
  Table,
  tensorOf,
  toCount,
  vector,
} from "./values";

const UNSET = new Unknown("An element", "was never set");

function filled(sizes: Value[], item: Value, convert = elementType([item])): Value {
  const shape = (sizes[0] instanceof List ? sizes[0].items : sizes).map(toCount);
  if (!shape.length || shape.some((length) => length < 0)) unfollowed();
  const list = List.filled(sizeOf(shape), () => item, { convert });
  return shape.length === 1 ? list : new Tensor(list, shape);
}

const constantArray = (item: number): Native =>
  native("*sizes", (args) => {
    const convert = isType(args[0]) && converterOf(args[0]);
    return convert ? filled(args.slice(1), convert(item), convert) : filled(args, item);
  });

const UNDEF = new Boxed(null);

/** `Array{T}(…)`. */
export const arrayMaker = ([element]: Applied["args"]): Native =>
  native("*args", ([first, ...sizes]) => {
    const convert = isType(element) ? converterOf(element) : doubtOf(element) && unfollowed(element);
    if (first === undefined) return new List([], { convert });
    return first === UNDEF
      ? filled(sizes, UNSET, convert)
      : sizes.length
        ? unfollowed()
        : copyAs(element, first);
  });

/** `Dict{K, V}(…)`. A dictionary has no order that we know, so nothing loops over one. */
export const dictMaker = ([, type]: Applied["args"]): Native =>
  lenient((args, call) => {
    if (call.unseen) unfollowed(call.unseen);
    const given = args.length === 1 && !isTuple(args[0]) ? arrayOf(args[0], call) : args;
    const pairs = given.map((pair) => (isTuple(pair) ? arrayOf(pair, call) : unfollowed(pair)));
    const convert = type === undefined ? elementType(pairs.map(([, value]) => value)) : converterOf(type);
    return Object.assign(
      new Table(pairs.map(([key, value]) => [key, convert && !doubtOf(value) ? convert(value) : value])),
      { convert },
    );
  });

/** `T[f(x) for x in xs]`. */
export const COPY_AS = native("type array", ([type, array]) =>
  isType(type) ? copyAs(type, array) : unfollowed(),
);

export const MAKE_VECTOR = lenient((items, { unseen }) =>
  unseen ? unfollowed(unseen) : vector(promoted(items)),
);

function stacked(parts: Value[]): Value {
  const items = parts.flatMap((part) =>
    part instanceof Tensor && part.shape.length > 1
      ? unfollowed()
      : isArray(part) && !isTuple(part)
        ? elementsOf(part)
        : [part],
  );
  return vector(promoted(items));
}

/** Takes the number of columns, and then the elements by rows. */
export const MAKE_MATRIX = native("columns *items", ([columns, ...items]) => {
  if (columns === 1) return stacked(items);
  const all = items.every(isNumeric) ? promoted(items) : unfollowed();
  return Tensor.of(all, [all.length / toNumber(columns), toNumber(columns)], elementType(all));
});

/** A comprehension's items, in the shape of the arrays that it ran over. */
export const SHAPED = native("items *sources", ([list, ...sources]) => {
  const items = elementsOf(list);
  const shape = sources.flatMap((one) =>
    isArray(one) ? (one instanceof Range ? one.count : tensorOf(one).shape) : 0,
  );
  if (shape.length < 2) return vector(items);
  return sizeOf(shape) === items.length
    ? fromTensor(Tensor.of(items, shape.toReversed()).transposed())
    : unfollowed();
});

const upTo = (count: number): Range => new Range(1, 1, count, true);

const copyOf = (value: Value): Value => (isNumeric(value) ? value : copyAs(undefined, value));

function spaced([start, stop, length, step]: (Value | undefined)[], call: Call): Value {
  if (length === undefined) return apply(RANGE, [start ?? null, step ?? 1n, stop ?? null], call);
  const [first, count] = [toNumber(start), toCount(length)];
  if (stop === undefined)
    return new Range(
      first,
      toNumber(step ?? 1n),
      count,
      typeof start === "bigint" && typeof step !== "number",
    );
  return step === undefined && count > 1
    ? new Range(first, (toNumber(stop) - first) / (count - 1), count, false)
    : unfollowed();
}

const changing = (parameters: string, run: (list: List, args: Value[]) => Value, isLenient = false): Native =>
  native(
    parameters,
    ([list, ...args]) => {
      if (!(list instanceof List) || list.doubt || isTuple(list)) unfollowed(list);
      list.touch();
      return run(list, args);
    },
    { mutates: true, isLenient },
  );

function append(list: List, items: Value[]): List {
  reserve(items.length, list.items.length + items.length);
  for (const item of items) list.push(item);
  return list;
}

const lookUp = (table: Value, key: Value): Value | undefined =>
  table instanceof Dict ? table.get(keyIn(table, key)) : unfollowed();

export const ARRAY_FUNCTIONS: Record<string, Value> = {
  undef: UNDEF,
  zeros: constantArray(0),
  ones: constantArray(1),
  falses: native("*sizes", (sizes) => filled(sizes, false, converterOf(TYPES.Bool))),
  fill: native("item *sizes", ([item, ...sizes]) => filled(sizes, item)),
  similar: native("array", ([array]) =>
    filled(
      tensorOf(array).shape.map(BigInt),
      UNSET,
      elementType(elementsOf(array)) ?? tensorOf(array).store.traits.convert,
    ),
  ),
  copy: native("array", ([array]) => copyOf(array)),
  deepcopy: native("array", ([array]) =>
    isNumeric(array) || elementsOf(array).every(isNumeric) ? copyOf(array) : unfollowed(),
  ),
  collect: native("first second?", ([first, second]) =>
    second === undefined ? copyOf(first) : isType(first) ? copyAs(first, second) : unfollowed(),
  ),
  view: VIEW,
  transpose: TRANSPOSE,
  pairs: native("tuple", ([fields]) =>
    fields instanceof List && fields.traits.names
      ? new List(fields.traits.names.map((name, i) => tuple([`:${name}`, fields.items[i]])))
      : unfollowed(),
  ),
  merge: native("*tuples", (tuples) => {
    const fields = new Map(
      tuples.flatMap(
        (one) =>
          (one instanceof List && one.traits.names?.map((name, i) => [name, one.items[i]] as const)) ||
          unfollowed(),
      ),
    );
    return tuple([...fields.values()], [...fields.keys()]);
  }),
  range: native("start stop? length? step?", spaced),
  LinRange: native("start stop length", spaced),
  vcat: native("*parts", stacked),
  Ref: native("value", ([value]) => new Boxed(value)),
  length: native("array", ([array]) => BigInt(lengthOf(array))),
  lastindex: native("array", ([array]) => BigInt(lengthOf(array))),
  isempty: native("array", ([array]) => lengthOf(array) === 0),
  eachindex: native("array", ([array]) => upTo(tensorOf(array).size)),
  axes: native("array axis", ([array, axis]) => upTo(tensorOf(array).shape[toCount(axis) - 1] ?? 1)),
  size: native("array axis?", ([array, axis]) => {
    const shape = tensorOf(array).shape.map(BigInt);
    return axis === undefined ? tuple(shape) : (shape[toCount(axis) - 1] ?? 1n);
  }),
  first: native("array", ([array]) => index(array, [1n])),
  last: native("array", ([array]) => index(array, [BigInt(lengthOf(array))])),
  reverse: native("array", ([array]) =>
    array instanceof Tensor ? unfollowed() : (isTuple(array) ? tuple : vector)(elementsOf(array).reverse()),
  ),
  "push!": changing("list *items", append, true),
  "append!": changing("list items", (list, [items]) =>
    append(list, isNumeric(items) ? [items] : elementsOf(items)),
  ),
  "pop!": changing("list", ({ items }) => (items.length ? (items.pop() ?? null) : raise("ArgumentError"))),
  "fill!": FILL,
  "popfirst!": changing("list", ({ items }) =>
    items.length ? (items.shift() ?? null) : raise("ArgumentError"),
  ),
  "resize!": changing("list length", (list, [length]) => {
    const { items } = list;
    list.items = List.filled(toCount(length), (i) => (i < items.length ? items[i] : UNSET)).items;
    return list;
  }),
  haskey: native("table key", ([table, key]) => lookUp(table, key) !== undefined),
  get: native("table key otherwise", ([table, key, otherwise]) => {
    const found = lookUp(table, key);
    return found === undefined ? otherwise : found;
  }),
};
