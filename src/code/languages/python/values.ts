// The kinds of value that only Python has.
import type { Place } from "../../interpreter/context";
import { arrayOf, type Implementation, lenient, Native, type NativeTraits } from "../../interpreter/natives";
import type { Operator } from "../../values/arithmetic";
import { Dict, List } from "../../values/collections";
import type { Namespace } from "../../values/objects";
import { type Run, Tensor } from "../../values/tensor";
import {
  lose,
  Mutable,
  raise,
  Thing,
  toNumber,
  unfollowed,
  type Unknown,
  type Value,
} from "../../values/value";

/** No code can change it, so it outlives a call that cannot be followed. */
export class Tuple extends List {
  constructor(items: Value[], kind = "tuple") {
    super(items, { kind });
  }

  override escape(why: Unknown): void {
    for (const item of this.items) lose(item, why);
  }
}

export const isList = (value: Value | undefined, kind?: string): value is List & { isOfKind: true } =>
  value instanceof List && value.traits.kind === kind;

export const like = ({ traits }: List, items: Value[]): List =>
  traits.kind === "tuple" ? new Tuple(items) : new List(items, traits);

export function setOf(items: Value[]): List {
  const table = new Dict();
  for (const item of items) if (table.get(item) === undefined) table.set(item, item);
  return new List(
    table.entries().map(([key]) => key),
    { kind: "set" },
  );
}

/** For work in which order plays no part: a set's own depends on hashes, so a loop over one is not followed. */
export const membersOf = (value: Value, place: Place): Value[] =>
  isList(value, "set") && !value.doubt ? value.items.slice() : arrayOf(value, place);

export class Range extends Thing {
  constructor(readonly run: Run) {
    super();
  }

  override *each(): Iterable<Value> {
    const { start, count, step } = this.run;
    for (let i = 0; i < count; i++) yield BigInt(start + i * step);
  }
}

export const runOf = (start: number, stop: number, step: number): Run =>
  step ? { start, step, count: Math.max(Math.ceil((stop - start) / step), 0) } : raise("ValueError");

export class Slice extends Thing {
  constructor(private readonly bounds: Value[]) {
    super();
  }

  within(length: number): Run {
    const [from, to, by] = this.bounds.map((bound) => (bound === null ? undefined : toIndex(bound)));
    const step = by ?? 1;
    const [least, most] = step < 0 ? [-1, length - 1] : [0, length];
    const clamped = (at: number): number => Math.min(Math.max(at < 0 ? at + length : at, least), most);
    const [first, last] = step < 0 ? [most, least] : [least, most];
    return runOf(from === undefined ? first : clamped(from), to === undefined ? last : clamped(to), step);
  }
}

/** An iterator. It is followed for one pass, and is empty after a whole one. */
export class Stream extends Mutable<"fresh" | "begun" | "spent"> {
  private state: "fresh" | "begun" | "spent" = "fresh";

  constructor(
    private readonly sources: Value[],
    private readonly items: () => Iterable<Value>,
  ) {
    super();
  }

  override *each(): Iterable<Value> {
    if (this.state === "spent") return;
    if (this.state === "begun") unfollowed();
    this.touch();
    this.state = "begun";
    yield* this.items();
    this.touch();
    this.state = "spent";
  }

  override parts(): Value[] {
    return this.sources;
  }

  protected snapshot(): Stream["state"] {
    return this.state;
  }

  protected revert(state: Stream["state"]): void {
    this.state = state;
  }

  protected keepCommon(state: Stream["state"], why: Unknown): boolean {
    if (state !== this.state) this.escape(why);
    return state !== this.state;
  }
}

/** A library's class. Its own members are the library's entries below its path. */
export class Type extends Native {
  constructor(
    readonly path: string,
    readonly has: (value: Value) => boolean = () => false,
    run: Implementation = () => unfollowed(),
    traits: NativeTraits = {},
  ) {
    super(run, traits);
  }
}

export class EnumMember extends Thing {
  constructor(
    readonly type: Namespace,
    readonly name: string,
    readonly value: Value,
    /** It is a string or an integer too. */
    readonly isMixed: boolean,
  ) {
    super();
  }
}

/** A library's value that has operators. */
export abstract class Operand extends Thing {
  /** Undefined if it has no such operator. */
  abstract operate(operator: Operator, other: Value, isOnRight: boolean): Value | undefined;
}

export const ELLIPSIS = new Type("Ellipsis");

/** The string or the number that a value can stand for. */
export function plain(value: Value): Value {
  if (typeof value !== "object") return value;
  if (value instanceof Tensor && !value.shape.length) return value.get([]);
  return value instanceof EnumMember && value.isMixed ? value.value : value;
}

/** As `math` takes a number: an array of one element will do. */
export function real(value: Value): number {
  const number = toNumber(value instanceof Tensor && value.size === 1 ? value.values()[0] : plain(value));
  return typeof value === "bigint" && !Number.isFinite(number) ? raise("OverflowError") : number;
}

export function toIndex(given: Value): number {
  const value = typeof given === "bigint" ? given : plain(given);
  return typeof value === "number" ? raise("TypeError") : toNumber(value);
}

/** A position from either end, as one from the start. */
export function placeIn(length: number, key: Value): number {
  const at = toIndex(key);
  return at >= length || at < -length ? raise("IndexError") : at < 0 ? at + length : at;
}

export const MAKE_TUPLE = lenient((items, { unseen }) => (unseen ? unfollowed(unseen) : new Tuple(items)));

/** Members that never change. */
export class Fixed extends Thing {
  constructor(private readonly members: Record<string, Value>) {
    super();
  }

  override member(name: string): Value | undefined {
    return Object.hasOwn(this.members, name) ? this.members[name] : undefined;
  }
}
