import { List } from "./collections";
import { type Conversion, doubtOf, raise, reserve, Thing, type Unknown, type Value } from "./value";

/** What an index takes along one axis, from 0: one place, which drops the axis; a run; or a list of places. */
export type Selection = number | Run | number[];

export interface Run {
  start: number;
  count: number;
  step: number;
}

export const sizeOf = (shape: readonly number[]): number => shape.reduce((size, length) => size * length, 1);

const stridesOf = (shape: readonly number[]): number[] =>
  shape.map((_, axis) => sizeOf(shape.slice(axis + 1)));

/**
 * An array with arithmetic, as in NumPy, R, MATLAB and Julia. It is a view of a list, so that a slice can share
 * its elements. Its own order is by rows; a language that counts down columns goes through `transposed`.
 */
export class Tensor extends Thing {
  constructor(
    readonly store: List,
    readonly shape: readonly number[] = [store.items.length],
    readonly strides: readonly number[] = stridesOf(shape),
    readonly offset = 0,
  ) {
    super();
  }

  static of(items: Value[], shape?: readonly number[], convert?: Conversion): Tensor {
    return new Tensor(new List(items, { convert }), shape);
  }

  static filled(shape: readonly number[], item: (index: number) => Value, convert?: Conversion): Tensor {
    return new Tensor(List.filled(sizeOf(shape), item, { convert }), shape);
  }

  override get doubt(): Unknown | undefined {
    return this.store.doubt;
  }

  get size(): number {
    return sizeOf(this.shape);
  }

  override parts(): Value[] {
    return [this.store];
  }

  /** Every element, by rows. */
  values(): Value[] {
    const { items } = this.store;
    return this.places().map((place) => items[place]);
  }

  copy(): Tensor {
    return Tensor.of(this.values(), this.shape, this.store.traits.convert);
  }

  transposed(): Tensor {
    return new Tensor(this.store, this.shape.toReversed(), this.strides.toReversed(), this.offset);
  }

  /** An element, a view, or with a list of places a copy. Axes that are left out are taken whole. */
  get(selections: readonly Selection[]): Value {
    const place = this.placeOf(selections);
    if (place !== undefined) return this.store.items[place];
    if (!selections.some(Array.isArray)) return this.view(selections);
    const { places, shape } = this.pick(selections);
    const { items, traits } = this.store;
    return Tensor.filled(shape, (i) => items[places[i]], traits.convert);
  }

  /** `value` is one element, or a tensor that broadcasts to the selection or has its size. */
  set(selections: readonly Selection[], value: Value): void {
    const place = this.placeOf(selections);
    if (place !== undefined && !(value instanceof Tensor)) return this.store.set(place, value);
    const { places, shape } = this.pick(selections);
    const isMany = value instanceof Tensor && !value.doubt;
    const values = isMany && (value.size === places.length ? value : value.broadcast(shape)).values();
    places.forEach((one, i) => this.store.set(one, values ? values[i] : (doubtOf(value) ?? value)));
  }

  /** A view that repeats it along each axis of length 1, aligned at the last axis. */
  broadcast(shape: readonly number[]): Tensor {
    const lead = shape.length - this.shape.length;
    const fits = lead >= 0 && this.shape.every((length, i) => length === 1 || length === shape[lead + i]);
    if (!fits) raise("ValueError");
    const strides = shape.map((_, i) =>
      i < lead || this.shape[i - lead] === 1 ? 0 : this.strides[i - lead],
    );
    return new Tensor(this.store, shape, strides, this.offset);
  }

  private placeOf(selections: readonly Selection[]): number | undefined {
    if (selections.length !== this.shape.length) return undefined;
    let place = this.offset;
    for (let axis = 0; axis < selections.length; axis++) {
      const index = selections[axis];
      if (typeof index !== "number") return undefined;
      place += this.checked(index, axis) * this.strides[axis];
    }
    return place;
  }

  private checked(index: number, axis: number): number {
    return index >= 0 && index < this.shape[axis] ? index : raise("IndexError");
  }

  private view(selections: readonly Selection[]): Tensor {
    if (selections.length > this.shape.length) raise("IndexError");
    const [shape, strides]: number[][] = [[], []];
    let { offset } = this;
    this.strides.forEach((stride, axis) => {
      const selection = selections.at(axis);
      if (typeof selection === "number") return void (offset += this.checked(selection, axis) * stride);
      const isRun = selection !== undefined && !Array.isArray(selection);
      const { start, count, step } = isRun ? selection : { start: 0, count: this.shape[axis], step: 1 };
      if (count) for (const end of [start, start + (count - 1) * step]) this.checked(end, axis);
      offset += start * stride;
      shape.push(count);
      strides.push(stride * step);
    });
    return new Tensor(this.store, shape, strides, offset);
  }

  /** Lists on several axes take every combination. */
  private pick(selections: readonly Selection[]): { places: number[]; shape: number[] } {
    const view = this.view(selections);
    const lists = selections.flatMap((one) => (typeof one === "number" ? [] : [Array.isArray(one) && one]));
    const shape = view.shape.map((length, axis) => (lists[axis] ? lists[axis].length : length));
    return { places: view.places(shape, lists), shape };
  }

  private places(shape = this.shape, lists: (number[] | false)[] = []): number[] {
    reserve(sizeOf(shape));
    let places = [this.offset];
    shape.forEach((length, axis) => {
      const [stride, list] = [this.strides[axis], lists.at(axis)];
      const longer: number[] = [];
      for (const place of places)
        for (let i = 0; i < length; i++)
          longer.push(place + (list ? this.checked(list[i], axis) : i) * stride);
      places = longer;
    });
    return places;
  }
}

/** `operation` on each element, or on the operands themselves if none is a tensor. An unknown element stays so. */
export function elementwise(operands: Value[], operation: (...elements: Value[]) => Value): Value {
  const tensors = operands.filter((one) => one instanceof Tensor);
  if (!tensors.length) return operation(...operands);
  const rank = Math.max(...tensors.map(({ shape }) => shape.length));
  const shape = Array.from(
    { length: rank },
    (_, axis) => tensors.map((one) => one.shape.at(axis - rank) ?? 1).find((length) => length !== 1) ?? 1,
  );
  const columns = operands.map((one) => (one instanceof Tensor ? one.broadcast(shape).values() : undefined));
  const row = operands.slice();
  const results: Value[] = [];
  for (let i = 0, size = sizeOf(shape); i < size; i++) {
    let doubt: Unknown | undefined;
    for (let j = 0; j < columns.length; j++) {
      const column = columns[j];
      if (column) doubt ??= doubtOf((row[j] = column[i]));
    }
    results.push(doubt ?? operation(...row));
  }
  return Tensor.of(results, shape);
}
