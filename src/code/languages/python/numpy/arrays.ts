// NumPy's arrays: their types of element, and their arithmetic.
import type { Call } from "../../../interpreter/context";
import { type Implementation, Native, type NativeTraits } from "../../../interpreter/natives";
import { onDoubles, operate, type Operator, truncate } from "../../../values/arithmetic";
import { List } from "../../../values/collections";
import { elementwise, Tensor } from "../../../values/tensor";
import {
  type Conversion,
  doubtOf,
  isNumeric,
  lose,
  raise,
  reserve,
  toNumber,
  toText,
  unfollowed,
  type Value,
} from "../../../values/value";
import { isList, plain, Range, Type } from "../values";

export const FLOAT: Conversion = (value) => toNumber(value);
export const INTEGER: Conversion = (value) => {
  const whole = truncate(value);
  return whole === BigInt.asIntN(64, whole) ? whole : unfollowed();
};
export const BOOLEAN: Conversion = (value) => toNumber(value) !== 0;
/** A store would cut a string to the array's width. */
const TEXT: Conversion = () => unfollowed();

/** The widest first. */
const KINDS = { string: TEXT, number: FLOAT, bigint: INTEGER, boolean: BOOLEAN };

export const kindOf = ({ store }: Tensor): Conversion => store.traits.convert ?? FLOAT;

export function widest(kinds: Conversion[]): Conversion {
  return Object.values(KINDS).find((kind) => kinds.includes(kind)) ?? FLOAT;
}

/** The kind that a `dtype` names. Single precision is not followed. */
export function kindNamed(dtype: Value | undefined): Conversion | undefined {
  if (dtype === undefined || dtype === null) return undefined;
  const name = (dtype instanceof Type ? dtype.path : toText(dtype)).replace("numpy.", "");
  if (/^(?:float(?:64)?|d|f8|double)$/.test(name)) return FLOAT;
  return /^int(?:64)?$/.test(name) ? INTEGER : /^bool_?$/.test(name) ? BOOLEAN : unfollowed();
}

/** It converts the items in place. Without a `kind` it has the narrowest that holds them. */
export function arrayWith(items: Value[], shape?: readonly number[], kind?: Conversion): Tensor {
  if (!kind) {
    const types = new Set<string>();
    for (const item of items) types.add(typeof item);
    kind = Object.entries(KINDS).find(([type]) => types.has(type))?.[1] ?? FLOAT;
    // An unknown item may be a float, and so change the others.
    if (types.has("object") && !types.has("number")) unfollowed(items.find(doubtOf));
  }
  const convert = kind === TEXT ? toText : kind;
  for (let i = 0; i < items.length; i++) if (!doubtOf(items[i])) items[i] = convert(items[i]);
  return Tensor.of(items, shape, kind);
}

/** An array is itself. */
export function toArray(value: Value, depth = 0): Tensor {
  if (doubtOf(value) || depth > 32) unfollowed(value);
  if (value instanceof Tensor) return value;
  if (value instanceof Range)
    return (reserve(value.run.count), arrayWith([...value.each()], undefined, INTEGER));
  if (!isList(value) && !isList(value, "tuple")) return arrayWith([plain(value)], []);
  reserve(value.items.length);
  const items = value.items.map(plain);
  if (!items.some((item) => item instanceof List || item instanceof Tensor || item instanceof Range))
    return arrayWith(items);
  const rows = items.map((item) => toArray(item, depth + 1));
  if (rows.some(({ shape }) => shape.join() !== rows[0].shape.join())) unfollowed();
  reserve(rows.length * rows[0].size);
  return arrayWith(rows.flatMap(elementsOf), [rows.length, ...rows[0].shape], widest(rows.map(kindOf)));
}

/** As `values`, with a short way for a row. */
export function elementsOf(array: Tensor): Value[] {
  const { shape, strides, offset, store } = array;
  if (shape.length !== 1 || strides[0] !== 1) return array.values();
  return store.items.slice(offset, offset + reserve(shape[0]));
}

/** Making an array at all takes about as long as working out this many of its elements. */
const OVERHEAD = 16;

const isScalar = (value: Value): boolean => typeof value !== "object";

/** As a ufunc: it takes lists too, and an array of no axes gives a number. */
export function broadcast(operands: Value[], operation: (...elements: Value[]) => Value): Value {
  if (operands.every(isScalar)) return operation(...operands);
  reserve(OVERHEAD);
  const arrays = operands.map((one) => (isScalar(one) ? one : toArray(one)));
  const { store, shape } = elementwise(arrays, operation) as Tensor;
  const known = store.items.find(isScalar);
  if (known === undefined && store.items.length) unfollowed(store.items[0]);
  return plain(Tensor.of(store.items, shape, KINDS[typeof (known ?? 0) as keyof typeof KINDS]));
}

function onElements(operator: Operator, a: Value, b: Value): Value {
  if (!isNumeric(a) || !isNumeric(b)) return operator === "+" ? unfollowed() : operate(operator, a, b);
  if (typeof a === "number" || typeof b === "number" || operator === "/")
    return operate(operator, toNumber(a), toNumber(b));
  if (typeof a === "boolean" && typeof b === "boolean" && /^[-+*]$/.test(operator))
    return operator === "-" ? raise("TypeError") : operator === "+" ? a || b : a && b;
  if (operator === "**" && toNumber(b) < 0) raise("ValueError");
  if ((operator === "//" || operator === "mod") && !toNumber(b)) return 0n;
  const result = operate(operator, a, b);
  return typeof result === "bigint" ? BigInt.asIntN(64, result) : result;
}

/** The work of a tree: rows of floats, and numbers. */
function onRows(operator: Operator, a: Value, b: Value): Tensor | undefined {
  const row = a instanceof Tensor ? a : b;
  const f = onDoubles(operator);
  if (!f || !(row instanceof Tensor) || row.shape.length !== 1) return undefined;
  if (![a, b].some((one) => (one instanceof Tensor ? kindOf(one) === FLOAT : typeof one === "number")))
    return undefined;
  const [xs, ys] = [a, b].map((one) => {
    if (isNumeric(one)) return toNumber(one);
    const fits = one instanceof Tensor && one.shape.length === 1 && one.shape[0] === row.shape[0];
    if (!fits || kindOf(one) === TEXT) return undefined;
    return kindOf(one) === FLOAT ? elementsOf(one) : elementsOf(one).map((x) => doubtOf(x) ?? toNumber(x));
  });
  if (xs === undefined || ys === undefined) return undefined;
  reserve(OVERHEAD);
  const results: Value[] = [];
  for (let i = 0; i < row.shape[0]; i++) {
    const [x, y] = [typeof xs === "number" ? xs : xs[i], typeof ys === "number" ? ys : ys[i]];
    results.push(typeof x !== "number" ? x : typeof y !== "number" ? y : f(x, y));
  }
  return Tensor.of(results, row.shape, typeof f(0, 0) === "number" ? FLOAT : BOOLEAN);
}

export const onArrays = (operator: Operator, a: Value, b: Value): Value =>
  onRows(operator, a, b) ?? broadcast([a, b], (x, y) => onElements(operator, x, y));

/** Puts a result in an array, as `+=` and `out=` do. */
export function updateArray(target: Tensor, result: Value): Tensor {
  const source = toArray(result);
  if (widest([kindOf(target), kindOf(source)]) !== kindOf(target)) raise("TypeError");
  target.set([], source.broadcast(target.shape));
  return target;
}

/** A function of NumPy's or SciPy's. It may write its result in an array that it is given. */
export class ArrayFunction extends Native {
  private readonly count: number;

  constructor(parameters: string, run: Implementation, traits?: NativeTraits) {
    const writing: Implementation = (args, call) => {
      const out = call.named?.get("out");
      const isListed = (name: string): boolean => name === "out" || parameters.split(/\W+/).includes(name);
      if (call.unseen ?? (call.named && ![...call.named.keys()].every(isListed))) unfollowed(call.unseen);
      return out instanceof Tensor ? updateArray(out, run(args, call)) : run(args, call);
    };
    super(writing, { parameters: `${parameters} **`, ...traits });
    this.count = parameters.includes("*") ? Infinity : parameters.split(" ").length;
  }

  override invoke(call: Call): Value {
    const result = super.invoke(call);
    const doubt = doubtOf(result);
    if (doubt) for (const out of [call.named?.get("out"), ...call.args.slice(this.count)]) lose(out, doubt);
    return result;
  }
}

export const arrayFunction = (
  parameters: string,
  run: Implementation,
  traits?: NativeTraits,
): ArrayFunction => new ArrayFunction(parameters, run, traits);

/** A function of doubles, element by element. An argument that is left out is undefined. */
export function ofFloats(parameters: string, f: (...xs: number[]) => number | boolean): ArrayFunction {
  const second = parameters.split(" ").at(1);
  const onDouble = second && !second.endsWith("?") ? undefined : (f as (x: number) => number);
  const one = (...row: (Value | undefined)[]): Value =>
    f(...(row.map((x) => (x === undefined ? x : toNumber(x))) as number[]));
  return arrayFunction(parameters, (args) => broadcast(Array.from(args), one), { onDouble });
}

export const ofEachFloat = (table: Record<string, (x: number) => number>): Record<string, Value> =>
  Object.fromEntries(Object.entries(table).map(([name, f]) => [name, ofFloats("x", f)]));
