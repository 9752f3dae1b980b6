import { meter } from "./budget";
import {
  type Conversion,
  doubtOf,
  either,
  isNumeric,
  lose,
  Mutable,
  reserve,
  toNumber,
  unfollowed,
  type Unknown,
  type Value,
} from "./value";

export interface ListTraits {
  /** The language's word for it. A call that is not unpacked gives the first of its "outputs". */
  kind?: "tuple" | "outputs" | (string & {});
  /** For elements of a declared type. */
  convert?: Conversion;
  /** Of the elements, as in a named tuple. */
  names?: readonly string[];
}

/** A list, a tuple, or an array of any language that has no arithmetic on arrays. */
export class List extends Mutable<Value[]> {
  constructor(
    public items: Value[],
    readonly traits: ListTraits = {},
  ) {
    super();
  }

  static filled(count: number, item: (index: number) => Value, traits?: ListTraits): List {
    const items: Value[] = [];
    for (let i = 0, last = reserve(count); i < last; i++) items.push(item(i));
    return new List(items, traits);
  }

  set(index: number, value: Value): void {
    this.touch();
    const { convert } = this.traits;
    this.items[index] = convert && !doubtOf(value) ? convert(value) : value;
  }

  push(value: Value): void {
    this.set(this.items.length, value);
  }

  copy(copyItem: Conversion = (item) => item): List {
    return List.filled(this.items.length, (i) => copyItem(this.items[i]), this.traits);
  }

  override parts(): Value[] {
    return this.items;
  }

  override each(): Value[] {
    return this.items;
  }

  protected snapshot(): Value[] {
    meter.steps += this.items.length / 16;
    return this.items.slice();
  }

  protected revert(items: Value[]): void {
    this.items = items.slice();
  }

  protected keepCommon(other: Value[], why: Unknown): boolean {
    if (other.length !== this.items.length) {
      for (const item of other) lose(item, why);
      this.escape(why);
      return true;
    }
    this.items = this.items.map((item, i) => either(item, other[i], why) ?? null);
    return other.some((item, i) => !doubtOf(item) && !Object.is(item, this.items[i]));
  }
}

export const tuple = (items: Value[], names?: readonly string[]): List =>
  new List(items, { kind: "tuple", names });

/** Equal numbers are one key, and so are equal tuples. */
function keyOf(key: Value): unknown {
  if (doubtOf(key)) unfollowed(key);
  if (isNumeric(key)) return toNumber(key);
  if (!(key instanceof List)) return key;
  const parts = key.items.map(keyOf);
  return parts.some((part) => part && typeof part === "object") ? unfollowed() : `\0${JSON.stringify(parts)}`;
}

type Entries = Map<unknown, [key: Value, value: Value]>;

/** A dictionary or a map, in the order of insertion. */
export class Dict extends Mutable<Entries> {
  private table: Entries = new Map();

  constructor(entries: Iterable<readonly [Value, Value]> = []) {
    super();
    for (const [key, value] of entries) this.set(key, value);
  }

  get size(): number {
    return this.table.size;
  }

  get(key: Value): Value | undefined {
    return this.table.get(keyOf(key))?.[1];
  }

  set(key: Value, value: Value): void {
    this.touch();
    this.table.set(keyOf(key), [key, value]);
  }

  delete(key: Value): boolean {
    this.touch();
    return this.table.delete(keyOf(key));
  }

  entries(): [key: Value, value: Value][] {
    reserve(this.size);
    return [...this.table.values()];
  }

  override parts(): Value[] {
    return [...this.table.values()].flat();
  }

  protected snapshot(): Entries {
    meter.steps += this.size / 4;
    return new Map(this.table);
  }

  protected revert(table: Entries): void {
    this.table = new Map(table);
  }

  protected keepCommon(other: Entries, why: Unknown): boolean {
    if (other.size !== this.size || [...other.keys()].some((key) => !this.table.has(key))) {
      for (const [, value] of other.values()) lose(value, why);
      this.escape(why);
      return true;
    }
    let isLess = false;
    for (const [key, value] of other.values()) {
      const joined = either(this.get(key), value, why) ?? null;
      isLess ||= !doubtOf(value) && !Object.is(joined, value);
      this.set(key, joined);
    }
    return isLess;
  }
}
