// What Julia's syntax does to values.
import { apply } from "../../interpreter/calls";
import { arrayOf, lenient, type Native, native } from "../../interpreter/natives";
import { product } from "../../libraries/arrays";
import { negate, operate, type Operator } from "../../values/arithmetic";
import { Dict, List, tuple } from "../../values/collections";
import { Instance, loseParts } from "../../values/objects";
import { Tensor } from "../../values/tensor";
import {
  doubtOf,
  isNumeric,
  lose,
  obstruct,
  raise,
  reserve,
  Thing,
  toNumber,
  unfollowed,
  type Value,
} from "../../values/value";
import { isMutable, overrides } from "./structs";
import { Big, isSameType, isType, MAX_NESTING, Typed, typeOf, TYPES } from "./types";
import {
  Boxed,
  broadcast,
  elementsOf,
  fromTensor,
  isArray,
  isTuple,
  Range,
  tensorOf,
  unmarked,
  vector,
} from "./values";

export const isTrue = (value: Value): boolean => (typeof value === "boolean" ? value : raise("TypeError"));

/** `===`: objects that cannot change are the same if their fields are. */
function isSame(a: Value, b: Value, depth = 0): boolean {
  if (depth > MAX_NESTING) unfollowed();
  if (doubtOf(a) ?? doubtOf(b) ?? (a instanceof Big || b instanceof Big)) unfollowed(doubtOf(a) ?? b);
  if (Object.is(a, b)) return true;
  if (isType(a) && isType(b)) return isSameType(a, b) ?? unfollowed();
  if (!(a instanceof Instance && b instanceof Instance))
    return a instanceof Thing && b instanceof Thing ? unfollowed() : false;
  return (
    (isSameType(typeOf(a), typeOf(b)) ?? unfollowed()) &&
    !isMutable(a) &&
    a.fields().every(([name, field]) => isSame(field, b.get(name) ?? null, depth + 1))
  );
}

function isEqual(a: Value, b: Value, depth = 0): boolean {
  if (depth > MAX_NESTING) unfollowed();
  if (isNumeric(a) && isNumeric(b)) return operate("==", a, b) === true;
  if (overrides(a, "==") || overrides(b, "==")) unfollowed();
  if (!(a instanceof List && b instanceof List) || a.doubt || b.doubt) return isSame(a, b);
  return (
    isTuple(a) === isTuple(b) &&
    String(a.traits.names) === String(b.traits.names) &&
    reserve(a.items.length) === b.items.length &&
    a.items.every((item, i) => isEqual(item, b.items[i], depth + 1))
  );
}

export function dot(a: Value, b: Value): Value {
  const [xs, ys] = [elementsOf(a), elementsOf(b)];
  if (xs.length !== ys.length || !xs.length) unfollowed();
  return xs.map((x, i) => binary("*", x, ys[i])).reduce((sum, term) => binary("+", sum, term));
}

/** A row is `v'`, whose product with a vector is a number; a matrix of one row would give a vector. */
const rows = new WeakSet<Tensor>();

function matrixProduct(a: Tensor, b: Value): Value {
  const [[height, inner], [length, width]] = [a.shape, tensorOf(b).shape as (number | undefined)[]];
  if (a.shape.length !== 2 || inner !== length || (height === 1 && !rows.has(a))) unfollowed();
  if (height === 1) return width === undefined ? dot(a, b) : unfollowed();
  const [xs, ys] = [a, b].map(elementsOf);
  if (![xs, ys].some((items) => items.every((one) => typeof one === "number"))) unfollowed();
  const items = product(xs.map(toNumber), ys.map(toNumber), height, inner, width ?? 1);
  return width === undefined ? vector(items) : fromTensor(Tensor.of(items, [width, height]).transposed());
}

function onArrays(operator: Operator, a: Value, b: Value): Value {
  if (operator === "*" && a instanceof Tensor && isArray(b)) return matrixProduct(a, b);
  const isScaling = operator === "*" ? isNumeric(a) || isNumeric(b) : operator === "/" && isNumeric(b);
  const isSum = /^[-+]$/.test(operator) && String(tensorOf(a).shape) === String(tensorOf(b).shape);
  if (isTuple(a) || isTuple(b) || !(isScaling || isSum)) unfollowed();
  return broadcast([a, b], (x, y) => binary(operator, x, y));
}

/** Julia wraps an integer at 64 bits. Below this, the sum of two is safe too. */
const LARGEST = 2n ** 62n;

/** `1//2`, which we follow only until it meets a float. */
export class Ratio extends Typed {
  constructor(readonly value: number) {
    super(TYPES.Rational);
  }
}

export const unboxed = (value: Value): Value => (value instanceof Big ? value.value : value);

function onBig(operator: Operator, a: Value, b: Value): Value {
  const result = operator === "**" && toNumber(b) < 0 ? unfollowed() : operate(operator, a, b);
  // A BigFloat has a range that a double lacks.
  const isLost =
    typeof result === "number" &&
    (!Number.isFinite(result) || (result === 0 && toNumber(a) !== 0 && toNumber(b) !== 0));
  return isLost ? unfollowed() : typeof result === "bigint" ? new Big(result) : result;
}

export function binary(operator: Operator, a: Value, b: Value): Value {
  if (a instanceof Ratio || b instanceof Ratio) {
    const [x, y] = [a, b].map((one) =>
      one instanceof Ratio ? one.value : typeof one === "number" ? one : unfollowed(),
    );
    return (a instanceof Ratio && b instanceof Ratio) || /[<=>]/.test(operator)
      ? unfollowed()
      : binary(operator, x, y);
  }
  if ((a instanceof Big || b instanceof Big) && [a, b].map(unboxed).every(isNumeric))
    return onBig(operator, unboxed(a), unboxed(b));
  if (operator === "==" || operator === "!=") return isEqual(a, b) === (operator === "==");
  if (isArray(a) || isArray(b)) return onArrays(operator, a, b);
  if (typeof a === "string" && typeof b === "string" && operator !== "+")
    return operate(operator === "*" ? "+" : operator, unmarked(a), unmarked(b));
  if (!isNumeric(a) || !isNumeric(b)) unfollowed();
  // `false` is a strong zero.
  if (operator === "*" && (a === false || b === false) && (typeof a === "number" || typeof b === "number"))
    return 0;
  if (operator === "**" && typeof a !== "number" && typeof b === "bigint" && b < 0n && a !== 1n && a !== -1n)
    raise("DomainError");
  if (operator === "**" && toNumber(a) < 0 && !Number.isInteger(toNumber(b))) raise("DomainError");
  const result = operate(operator, a, b);
  return typeof result === "bigint" && (result >= LARGEST || result <= -LARGEST)
    ? obstruct("may overflow an Int64")
    : result;
}

/** `÷`. */
export function quotient(a: Value, b: Value): Value {
  if (typeof a === "bigint" && typeof b === "bigint") return operate("quot", a, b);
  const [x, y] = [toNumber(a), toNumber(b)];
  return Math.round((x - (x % y)) / y);
}

function* downColumns(tensor: Tensor): Iterable<Value> {
  const [height] = tensor.shape.length > 2 ? unfollowed() : tensor.shape;
  for (let i = 0; i < tensor.size; i++)
    yield tensor.get(tensor.shape.length === 1 ? [i] : [i % height, Math.floor(i / height)]);
}

export function each(value: Value): Iterable<Value> | undefined {
  if (value instanceof Tensor) return downColumns(value);
  if (typeof value === "string") return Array.from(value, (one) => `'${one}'`);
  return isNumeric(value) ? [value] : undefined;
}

export const ofTwo = (f: (a: Value, b: Value) => Value): Native => native("a b", ([a, b]) => f(a, b));

export const IS_SAME = ofTwo(isSame);
export const CONTAINS = native("item holder", ([item, holder], call) =>
  arrayOf(holder, call).some((one) => isEqual(one, item)),
);
export const NEGATE = native("x", (args) => broadcast(args, negate), { onDouble: (x) => -x });

/** With a negative literal for its exponent, an integer is inverted first. */
export const INVERSE_POWER = ofTwo((a, b) => toNumber(a) ** toNumber(b));

export const RANGE = native("start second stop?", (args) => {
  const [start, step, stop] = (args.length > 2 ? args : [args[0], 1n, args[1]]).map(toNumber);
  const isWhole = args.every((one) => typeof one === "bigint");
  const steps = step === 0 ? raise("ArgumentError") : (stop - start) / step;
  const count = Math.floor(isWhole ? steps : steps + 8 * Number.EPSILON * Math.abs(steps)) + 1;
  return Number.isFinite(count) ? new Range(start, step, Math.max(count, 0), isWhole) : unfollowed();
});

/** `f.`, as a function. */
export const DOTTED = lenient(
  ([f]) =>
    doubtOf(f) ??
    lenient((args, call) => {
      const doubt = call.unseen ?? args.map(doubtOf).find(Boolean);
      if (!doubt) return broadcast(args, (...row) => apply(f, row, call, call.named));
      // One call stands for all, and shows what they may change.
      lose(
        apply(
          f,
          args.map((one) =>
            isArray(one) ? (loseParts(one, doubt), doubt) : one instanceof Boxed ? one.value : one,
          ),
          call,
          call.named,
        ),
        doubt,
      );
      lose(f, doubt);
      return doubt;
    }),
);

export const COMPOSE = native("f g", ([f, g]) =>
  lenient((args, call) => apply(f, [apply(g, args, call, call.named)], call)),
);

export const TRANSPOSE = native("x", ([x]) => {
  if (isNumeric(x)) return x;
  // A matrix's transpose shares its elements, and a vector's is a row.
  const tensor = tensorOf(x);
  if (tensor.shape.length === 2) return rows.has(tensor) ? unfollowed() : tensor.transposed();
  const row = new Tensor(tensor.store, [1, tensor.size], [0, ...tensor.strides], tensor.offset);
  return (rows.add(row), row);
});

export const JOIN = native("*pieces", (pieces) =>
  pieces.reduce(
    (text, piece) => operate("+", text, typeof piece === "bigint" ? String(piece) : unmarked(piece)),
    "",
  ),
);

/** What `; options...` spreads. */
export const KEYWORDS = native("options", ([options]) => {
  const names = options instanceof List ? options.traits.names : undefined;
  if (names) return new Dict(names.map((name, i) => [name, (options as List).items[i]]));
  return options instanceof Dict
    ? new Dict(options.entries().map(([key, value]) => [unmarked(key), value]))
    : unfollowed();
});

export const NAMED_TUPLE = lenient((args, { named = new Map<string, Value>(), unseen }) =>
  args.length || unseen ? unfollowed(unseen) : tuple([...named.values()], [...named.keys()]),
);

export const THROW = lenient(([value]) => raise("an error", value));

/** The value of what we do not model, such as a regular expression. */
export const UNKNOWN = lenient(() => unfollowed());
