import { BUDGET, meter, OVER_BUDGET } from "./budget";
import { trail, type Trailed } from "./trail";

/** A `number` is a double, and a `bigint` is an integer of a language that tells the two apart. */
export type Value = number | bigint | boolean | string | null | Thing;

/** Any value that is not a primitive. A language adds its own kinds by extending this. */
export abstract class Thing {
  /** Why nothing can be said of it, if so. */
  get doubt(): Unknown | undefined {
    return undefined;
  }

  /** The values that can be reached through it. */
  parts(): Iterable<Value | undefined> {
    return [];
  }

  /** It has passed out of sight, to code that may change it at any time. */
  escape(why: Unknown): void {
    for (const part of this.parts()) lose(part, why);
  }

  /** Its own members, which come before the language's. */
  member?(name: string): Value | undefined;

  /** What a loop over it yields. */
  each?(): Iterable<Value>;
}

/** A value that the text does not fix. It reads as a sentence: "`subject` `reason`". */
export class Unknown extends Thing {
  /** With a `path`, it is a module, a function or an object of a library, by its dotted name. */
  constructor(
    readonly subject: string,
    readonly reason: string,
    readonly at?: Location,
    readonly path?: string,
  ) {
    super();
  }

  override get doubt(): Unknown {
    return this;
  }

  /** Reads on from whatever was computed from it, and names the first cause. */
  get dependence(): string {
    return /depends on .*/.exec(this.reason)?.[0] ?? `depends on ${this.subject}, which ${this.reason}`;
  }
}

/** Why it is not known which way the code went. */
export class Fork extends Unknown {
  constructor(
    cause: Unknown,
    private readonly construct: "branch" | "loop" | "function",
    at = cause.at,
  ) {
    super(cause.subject, cause.reason, at);
  }

  /** Reads on from a variable that was assigned on one of the ways. */
  describe(): string {
    return this.construct === "function"
      ? "is changed by another function"
      : `is assigned in a ${this.construct} that ${this.dependence}`;
  }
}

/** An offset in a file. Only the file's identity matters here. */
export interface Location {
  file: object;
  offset: number;
}

/** A number in single precision. */
export class Single extends Thing {
  readonly value: number;

  constructor(value: number) {
    super();
    this.value = Math.fround(value);
  }
}

export function doubtOf(value: Value | undefined): Unknown | undefined {
  return typeof value === "object" ? value?.doubt : undefined;
}

export function lose(value: Value | undefined, why: Unknown): void {
  if (typeof value === "object" && value && !value.doubt) value.escape(why);
}

/** What stands for either of two values. */
export function either(a: Value | undefined, b: Value | undefined, why: Unknown): Value | undefined {
  if (Object.is(a, b)) return a;
  lose(a, why);
  lose(b, why);
  // A path would go on to name a library's members.
  return [b, a].find((one) => one instanceof Unknown && !one.path) ?? why;
}

/** Thrown by an operation that cannot go on. The expression's value is then unknown. */
export class Obstacle {
  /** A reason, to follow the expression's text; or the unknown value that was met. */
  constructor(readonly cause: string | Unknown) {}
}

/** An exception in the user's program. `kind` names it, as in "ValueError". */
export class Raised {
  constructor(
    readonly kind: string,
    readonly value: Value = null,
  ) {}
}

/** Gives up on an operation. If `value` is unknown, that is the cause. */
export function unfollowed(value?: Value): never {
  // eslint-disable-next-line @typescript-eslint/only-throw-error -- an Error's stack costs more than a price
  throw new Obstacle(doubtOf(value) ?? "is something that VolLens cannot read");
}

export function obstruct(reason: string): never {
  // eslint-disable-next-line @typescript-eslint/only-throw-error -- as above
  throw new Obstacle(reason);
}

export function raise(kind: string, value?: Value): never {
  // eslint-disable-next-line @typescript-eslint/only-throw-error -- as above
  throw new Raised(kind, value);
}

/** Pays for making or reading this many elements, of an array of `total`, and returns the count. */
export function reserve(elements: number, total = elements): number {
  if (!(total <= BUDGET.elements)) obstruct(OVER_BUDGET.elements);
  meter.steps += Math.max(elements, 0) / 4;
  if (elements > 64 && meter.steps > meter.limit) obstruct(OVER_BUDGET.steps);
  return elements;
}

/** A thing that can change. Call `touch` before each change, so that the trail can undo it. */
export abstract class Mutable<Contents = unknown> extends Thing implements Trailed {
  born = trail.epoch;
  stamp = trail.epoch;
  protected lost: Unknown | undefined = undefined;

  override get doubt(): Unknown | undefined {
    return this.lost;
  }

  protected abstract snapshot(): Contents;
  protected abstract revert(contents: Contents): void;
  /** Keeps what it shares with `other`, and returns whether that lost anything. */
  protected abstract keepCommon(other: Contents, why: Unknown): boolean;

  touch(): void {
    if (this.stamp !== trail.epoch) trail.note(this);
  }

  save(): [Contents, Unknown | undefined] {
    return [this.snapshot(), this.doubt];
  }

  restore([contents, doubt]: [Contents, Unknown | undefined]): void {
    this.revert(contents);
    this.lost = doubt;
  }

  /** It is now either as it is, or in the saved state. Returns whether the saved state knew more. */
  join([contents, doubt]: [Contents, Unknown | undefined], why: Unknown): boolean {
    this.touch();
    if (doubt) lose(this, doubt);
    return this.doubt ? !doubt : this.keepCommon(contents, why);
  }

  override escape(why: Unknown): void {
    this.touch();
    this.lost = why;
    super.escape(why);
  }
}

/** What a store in a variable or an array of some declared type does to a value. */
export type Conversion = (value: Value) => Value;

/** A variable or a field. It is also what a pointer or a reference to one holds. */
export class Cell extends Mutable<[Value | undefined, number]> {
  /** The offset of the latest assignment. */
  at = -1;
  isRewritten = false;

  constructor(
    readonly name: string,
    public value?: Value,
    public convert?: Conversion,
  ) {
    super();
  }

  set(value: Value, at = -1): void {
    if (this.stamp !== trail.epoch) trail.note(this);
    if (this.value !== undefined && this.value !== null) this.isRewritten = true;
    this.value = this.lost ?? (this.convert && !doubtOf(value) ? this.convert(value) : value);
    this.at = at;
  }

  /** Its value is unknown until the next assignment. */
  forget({ reason, at }: Unknown): void {
    this.touch();
    this.value = new Unknown(this.name, reason, at);
  }

  override parts(): (Value | undefined)[] {
    return [this.value];
  }

  override escape(why: Unknown): void {
    super.escape(why);
    this.value = why;
  }

  protected snapshot(): [Value | undefined, number] {
    return [this.value, this.at];
  }

  protected revert(contents: [Value | undefined, number]): void {
    [this.value, this.at] = contents;
  }

  protected keepCommon([other, at]: [Value | undefined, number], why: Unknown): boolean {
    if (Object.is(this.value, other)) return false;
    const offset = Math.max(at, this.at);
    const where = why.at && offset >= 0 ? { ...why.at, offset } : why.at;
    const cause = why instanceof Fork ? new Unknown(this.name, why.describe(), where) : why;
    lose(this.value, cause);
    lose(other, cause);
    if (!(this.value instanceof Unknown) || this.value.path) this.value = cause;
    return !(other instanceof Unknown);
  }
}

/** Any kind of number, as a double. */
export function toNumber(value: Value | undefined): number {
  if (typeof value === "number") return value;
  if (typeof value === "bigint" || typeof value === "boolean") return Number(value);
  return value instanceof Single ? value.value : unfollowed(value);
}

export function isNumeric(value: Value | undefined): value is number | bigint | boolean | Single {
  const type = typeof value;
  return type === "number" || type === "bigint" || type === "boolean" || value instanceof Single;
}

/** A number that must be whole, such as an index or a count. */
export function toWhole(value: Value | undefined): number {
  const number = toNumber(value);
  return Number.isInteger(number) ? number : unfollowed();
}

export function toText(value: Value | undefined): string {
  return typeof value === "string" ? value : unfollowed(value);
}
