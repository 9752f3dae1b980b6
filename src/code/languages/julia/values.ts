// Julia's own kinds of value. A vector or a tuple is a `List`, and a matrix or a view is a `Tensor`.
import { Dict, List, tuple } from "../../values/collections";
import { elementwise, Tensor } from "../../values/tensor";
import {
  type Conversion,
  doubtOf,
  isNumeric,
  raise,
  Thing,
  toNumber,
  toText,
  unfollowed,
  type Value,
} from "../../values/value";

/** A symbol or a character is a string that keeps its marks, so that neither equals the plain string. */
export const isSymbol = (text: string): boolean => /^:[\p{L}_]\S*$/u.test(text);
export const isChar = (text: string): boolean => /^'[^]'$/u.test(text);

export function unmarked(value: Value): string {
  const text = toText(value);
  return isSymbol(text) ? text.slice(1) : isChar(text) ? text.slice(1, -1) : text;
}

/** A `Dict`. The plain kind holds a function's other keywords, by their bare names. */
export class Table extends Dict {
  convert: Conversion | undefined;
}

export function toInteger(value: Value): bigint {
  if (typeof value === "bigint") return value;
  const number = toNumber(value);
  return Number.isInteger(number) && Math.abs(number) < 2 ** 63 ? BigInt(number) : raise("InexactError");
}

/** An index or a count, which a float cannot be. */
export const toCount = (value: Value | undefined): number =>
  typeof value === "bigint"
    ? Number(value)
    : typeof value === "number"
      ? raise("MethodError")
      : unfollowed(value);

export class Range extends Thing {
  constructor(
    readonly start: number,
    readonly step: number,
    readonly count: number,
    readonly isWhole: boolean,
  ) {
    super();
  }

  /** Julia finds the fraction that a float stands for, so that 0:0.1:1 holds 0.3 exactly. */
  at(i: number): Value {
    const item = this.start + i * this.step;
    if (this.isWhole) return BigInt(item);
    const short = Number(item.toPrecision(13));
    return Math.abs(short - item) <= 4 * Number.EPSILON * Math.abs(item) ? short : item;
  }

  override *each(): Iterable<Value> {
    for (let i = 0; i < this.count; i++) yield this.at(i);
  }
}

/** `zip` or `enumerate`, which reads its arrays only as a loop goes through them. */
export class Lazy extends Thing {
  constructor(
    private readonly sources: Value[],
    private readonly start: () => Iterable<Value>,
  ) {
    super();
  }

  override parts(): Value[] {
    return this.sources;
  }

  override each(): Iterable<Value> {
    return this.start();
  }
}

/** `Ref(x)`, which a broadcast does not look into. */
export class Boxed extends Thing {
  constructor(readonly value: Value) {
    super();
  }

  override parts(): Value[] {
    return [this.value];
  }
}

export const isTuple = (value: Value | undefined): boolean =>
  value instanceof List && value.traits.kind === "tuple";
export const isArray = (value: Value): value is List | Range | Tensor =>
  value instanceof List || value instanceof Range || value instanceof Tensor;

/** What a store does in an array of these elements. */
export function elementType(items: Value[]): Conversion | undefined {
  if (items.length && items.every((item) => typeof item === "number")) return toNumber;
  return items.length && items.every((item) => typeof item === "bigint") ? toInteger : undefined;
}

export const vector = (items: Value[], convert = elementType(items)): List => new List(items, { convert });

/** Integers among floats become floats. */
export function promoted(items: Value[]): Value[] {
  const isMixed = items.some((item) => typeof item === "number");
  const areNumbers = items.every((item) =>
    typeof item !== "object" ? typeof item !== "string" : doubtOf(item),
  );
  return isMixed && areNumbers ? items.map((item) => doubtOf(item) ?? toNumber(item)) : items;
}

/** A view of any array. */
export function tensorOf(value: Value): Tensor {
  if (value instanceof Range) return Tensor.filled([value.count], (i) => value.at(i));
  if (doubtOf(value)) unfollowed(value);
  if (value instanceof Lazy) return Tensor.of([...value.each()]);
  return value instanceof Tensor ? value : value instanceof List ? new Tensor(value) : unfollowed();
}

/** A new array with the elements of a tensor. */
export function fromTensor(value: Value, convert?: Conversion): Value {
  if (!(value instanceof Tensor)) return value;
  const items = value.values().map((item) => (convert && !doubtOf(item) ? convert(item) : item));
  const type = convert ?? elementType(items);
  return value.shape.length === 1 ? vector(items, type) : Tensor.of(items, value.shape, type);
}

/** Down the columns. */
export const elementsOf = (value: Value): Value[] => tensorOf(value).transposed().values();

/** Julia aligns shapes at their first axis, where a tensor aligns them at the last. */
export function broadcast(operands: Value[], operation: (...elements: Value[]) => Value): Value {
  if (operands.some((one) => one instanceof Lazy))
    return broadcast(
      operands.map((one) => (one instanceof Lazy ? tensorOf(one) : one)),
      operation,
    );
  const arrays = operands.filter(isArray);
  const opened = operands.map((one) => (one instanceof Boxed ? one.value : one));
  if (!arrays.length) return operation(...opened);
  const run = operands.some((one) => one instanceof Boxed)
    ? (...row: Value[]): Value =>
        operation(...row.map((one, i) => (operands[i] instanceof Boxed ? opened[i] : one)))
    : operation;
  const result = elementwise(
    operands.map((one) => (isArray(one) ? tensorOf(one).transposed() : one)),
    run,
  ) as Tensor;
  return arrays.every(isTuple) ? tuple(result.values()) : fromTensor(result.transposed());
}

export const lengthOf = (value: Value): number =>
  value instanceof Dict
    ? value.size
    : value instanceof Range
      ? value.count
      : isNumeric(value)
        ? 1
        : tensorOf(value).size;
