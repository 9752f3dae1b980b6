// How Rust's values are held. `Some(x)`, `Ok(x)`, `Box::new(x)` and `&x` are all just x, so that a price is a number
// however it is wrapped. `None` and `()` are null, and `&mut x` is a cell.
import { Class } from "../../interpreter/members";
import { operate } from "../../values/arithmetic";
import { Dict, List } from "../../values/collections";
import { Instance } from "../../values/objects";
import {
  Cell,
  doubtOf,
  isNumeric,
  lose,
  Mutable,
  raise,
  reserve,
  Single,
  Thing,
  toNumber,
  unfollowed,
  type Unknown,
  type Value,
} from "../../values/value";

export const panic = (): never => raise("a panic");

export const entryOf = <Entry>(table: Record<string, Entry>, key: string): Entry | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;

/** A struct, an enum, a trait, or what holds the user's methods for a library's type. */
export class UserType extends Class {
  derives: string[] = [];
  isTrait = false;
  /** The positions of the fields that are an `Option`. */
  optional = new Set<number>();
}

/** A value of an enum. */
export class Variant extends Instance {
  constructor(
    type: UserType,
    readonly name: string,
    readonly discriminant?: bigint,
  ) {
    super(type);
  }

  override escape(why: Unknown): void {
    // One without fields is shared by all its uses.
    if (this.cells.size) super.escape(why);
  }
}

/** An `Err`, or a `Some` or an `Ok` whose content could be mistaken for the whole. */
export class Wrapper extends Thing {
  constructor(
    readonly content: Value,
    readonly isError = false,
  ) {
    super();
  }

  override parts(): Value[] {
    return [this.content];
  }
}

/** An iterator, as the recipe for its items. It has no position, so a branch that uses it can be undone. */
export class Items extends Mutable<undefined> {
  constructor(
    override readonly each: () => Iterable<Value>,
    /** What running it may change or call. */
    private readonly sources: Value[] = [],
  ) {
    super();
  }

  override parts(): Value[] {
    return this.sources;
  }

  protected snapshot(): undefined {
    return undefined;
  }

  protected revert(): void {
    // It has no state.
  }

  protected keepCommon(): boolean {
    return false;
  }
}

export class Range extends Items {
  constructor(
    readonly from: Value,
    /** Null if it has no end. */
    readonly to: Value,
    readonly isClosed: boolean,
  ) {
    super(function* () {
      if (typeof from !== "bigint" || (typeof to !== "bigint" && to !== null)) unfollowed();
      for (let i = from, count = 1; to === null || (isClosed ? i <= to : i < to); i++, count++) {
        if (count % 256 === 0) reserve(512);
        yield i;
      }
    });
  }
}

export const isTuple = (value: Value): value is List =>
  value instanceof List && value.traits.kind === "tuple";
export const isFailure = (value: Value): boolean =>
  value === null || (value instanceof Wrapper && value.isError);
export const contentOf = (value: Value): Value => (value instanceof Wrapper ? value.content : value);

/** `Some(value)` or `Ok(value)`. */
export function wrap(value: Value): Value {
  const isPlain =
    typeof value !== "object" || value instanceof Single || value instanceof Instance || isTuple(value);
  return isPlain || doubtOf(value) ? value : new Wrapper(value);
}

export const optional = (value: Value | undefined): Value => (value === undefined ? null : wrap(value));

/** The target of `*reference = …` is a member of this name. */
export const POINTEE = "*";

export function referent(value: Value): Value {
  return value instanceof Cell ? referent(value.doubt ?? value.value ?? null) : value;
}

/** `&mut list[position]`. */
export class Element extends Cell {
  constructor(
    private readonly list: List,
    private readonly position: number,
  ) {
    super("an element", list.items[position]);
  }

  override set(value: Value): void {
    this.list.set(this.position, value);
    super.set(value);
  }

  override escape(why: Unknown): void {
    lose(this.list, why);
    super.escape(why);
  }
}

/** `list[from..to]`. Nothing else can change the list while the slice is in use. */
export class Slice extends List {
  constructor(
    private readonly list: List,
    private readonly from: number,
    to: number,
  ) {
    super(list.items.slice(from, from + reserve(to - from)));
  }

  override set(position: number, value: Value): void {
    this.list.set(this.from + position, value);
    super.set(position, value);
  }

  override escape(why: Unknown): void {
    lose(this.list, why);
    super.escape(why);
  }
}

function duplicate(value: Value, part: (value: Value) => Value): Value {
  if (doubtOf(value)) return value;
  if (value instanceof List) return value.copy(part);
  if (value instanceof Wrapper) return new Wrapper(part(value.content), value.isError);
  if (value instanceof Dict) return new Dict(value.entries().map(([key, one]) => [key, part(one)]));
  if (!(value instanceof Instance) || !value.cells.size) return value;
  const copy =
    value instanceof Variant ? new Variant(value.type as UserType, value.name) : new Instance(value.type);
  for (const [name, cell] of value.copy(part).cells) copy.cells.set(name, cell);
  return copy;
}

export const clone = (value: Value): Value => duplicate(value, clone);

/** What reading a variable gives: a copy if the type is `Copy`. Otherwise the value moves, and needs none. */
export function copied(value: Value): Value {
  if (typeof value !== "object") return value;
  const isCopy =
    value instanceof Instance
      ? value.type instanceof UserType && value.type.derives.includes("Copy")
      : value instanceof Wrapper || (value instanceof List && value.traits.kind !== undefined);
  return isCopy ? duplicate(value, copied) : value;
}

/** As a derived `PartialEq` has it. */
export function equal(first: Value, second: Value): boolean {
  const [a, b] = [referent(first), referent(second)];
  if (doubtOf(a) ?? doubtOf(b)) unfollowed(doubtOf(a) ?? b);
  if (a instanceof Single || b instanceof Single)
    if (isNumeric(a) && isNumeric(b)) return Math.fround(toNumber(a)) === Math.fround(toNumber(b));
  if (a instanceof Wrapper && b instanceof Wrapper)
    return a.isError === b.isError && equal(a.content, b.content);
  if (isFailure(a) || isFailure(b)) return a === b;
  if (a instanceof List && b instanceof List)
    return a.items.length === b.items.length && a.items.every((item, i) => equal(item, b.items[i]));
  if (a instanceof Instance && b instanceof Instance && a.constructor === b.constructor && a.type === b.type)
    return (
      (a as Variant).name === (b as Variant).name &&
      a.fields().every(([name, one]) => equal(one, b.get(name) ?? null))
    );
  return typeof a === "object" || typeof b === "object" ? unfollowed() : operate("==", a, b) === true;
}
