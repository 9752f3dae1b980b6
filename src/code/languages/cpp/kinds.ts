// Types as values. A typedef may come from any header, so what a type's name means is found when the code runs.
import { type Call, type Place, Routine } from "../../interpreter/context";
import { meter, OVER_BUDGET } from "../../values/budget";
import { Dict, List, type ListTraits } from "../../values/collections";
import { Instance } from "../../values/objects";
import {
  Cell,
  type Conversion,
  doubtOf,
  lose,
  obstruct,
  Single,
  Thing,
  toWhole,
  unfollowed,
  Unknown,
  type Value,
} from "../../values/value";
import { isCharacter, toDouble, toInteger, type Width } from "./numbers";

/** What an object is made from, before its type is known: `{a, b}`, `(a, b)`, or nothing at all. */
export class Initialiser extends Thing {
  constructor(
    readonly style: "braces" | "parentheses" | "absent",
    readonly items: Value[] = [],
    /** The designators, as in `{.strike = 100}`. */
    readonly names: (string | undefined)[] = [],
    /** The call that listed them, which knows the variables that they are. */
    readonly origin?: Call,
  ) {
    super();
  }

  override parts(): Value[] {
    return this.items;
  }

  override each(): Value[] {
    return this.items;
  }
}

export const ABSENT = new Initialiser("absent");
export const EMPTY = new Initialiser("braces");
export const UNSET = new Unknown("a variable", "is read before it is given a value");

export class Kind extends Thing {
  constructor(
    /** Makes a new value of this type from a known one, or from an initialiser. */
    private readonly make: (value: Value, place: Place) => Value,
    /** Its values are other variables' objects: it is a reference. */
    readonly isShared = false,
  ) {
    super();
  }

  convert(value: Value, place: Place): Value {
    return doubtOf(value) ? value : this.make(value, place);
  }

  at(place: Place): Conversion {
    return (value) => this.convert(value, place);
  }
}

/** A type whose values have no parts. */
export class Scalar extends Kind {
  readonly cast: Conversion;

  constructor(
    cast: Conversion,
    readonly zero: Value = 0n,
  ) {
    const make: Conversion = (value) => {
      if (typeof value !== "object" || !(value instanceof Initialiser)) return cast(value);
      if (value === ABSENT && zero !== "") return UNSET;
      const [first = zero, second] = value.items;
      return second === undefined ? (doubtOf(first) ?? make(first)) : unfollowed();
    };
    super(make);
    this.cast = make;
  }
}

/** A place in an array: a pointer or an iterator. A pointer to anything else is its `Cell`. */
export class Pointer extends Thing {
  constructor(
    readonly list: List,
    readonly offset = 0,
  ) {
    super();
  }

  override get doubt(): Unknown | undefined {
    return this.list.doubt;
  }

  override parts(): Value[] {
    return [this.list];
  }

  /** The position in the array of the element that is `by` further on. */
  position(by: Value): number {
    return within(this.list, this.offset + toWhole(by));
  }
}

export const within = ({ items }: List, position: number): number =>
  position >= 0 && position < items.length ? position : obstruct("is outside its array");

/** A std::map, with what it does to its keys and its values. */
export class Table extends Dict {
  constructor(
    readonly toKey: Conversion,
    readonly toValue: Conversion,
    readonly isSorted: boolean,
  ) {
    super();
  }
}

export const C_ARRAY = "C array";

export function truth(value: Value): boolean {
  if (value === null || value instanceof Cell || value instanceof Pointer || value instanceof Routine)
    return value !== null;
  return toDouble(value) !== 0;
}

export const DOUBLE = new Scalar((value) =>
  value === null ? obstruct("ends without a value") : toDouble(value),
);
export const FLOAT = new Scalar((value) => new Single(DOUBLE.cast(value) as number));
export const INT = new Scalar((value) =>
  typeof value === "bigint" && value < 0x80000000n && value >= -0x80000000n ? value : toInteger(value),
);
export const BOOL = new Scalar(truth);
export const STRING = new Scalar((value) => (typeof value === "string" ? value : unfollowed()), "");
const CHAR = new Scalar((value) =>
  isCharacter(value) ? value : String.fromCharCode(Number(toInteger(value, { bits: 8, isSigned: true }))),
);

export const integer = (width: Width): Scalar => new Scalar((value) => toInteger(value, width));

export const POINTER = new Scalar((value) =>
  value instanceof List ? new Pointer(value) : value === 0n ? null : value,
);

/** The type that keywords or a standard name spell, such as `unsigned long` or `int32_t`. */
export function builtIn(words: string): Scalar | undefined {
  if (/^(?:long )?double$/.test(words)) return DOUBLE;
  if (/^(?:float|bool|char|int)$/.test(words))
    return { float: FLOAT, bool: BOOL, char: CHAR, int: INT }[words];
  if (/^(?:s?size|ptrdiff)_t$/.test(words)) return integer({ bits: 64, isSigned: words !== "size_t" });
  const fixed = /^(u?)int(\d+)_t$/.exec(words);
  if (fixed) return integer({ bits: Number(fixed[2]), isSigned: !fixed[1] });
  if (!/^(?:(?:(?:un)?signed|short|long|int|char)\b ?)+$/.test(words)) return undefined;
  const bits = words.includes("long") ? 64 : words.includes("short") ? 16 : words.includes("char") ? 8 : 32;
  return integer({ bits, isSigned: !words.includes("unsigned") });
}

/** A type that cannot be seen may do anything with what it is given. */
export const unseen = (why: Unknown): Kind => new Kind((value) => (lose(value, why), why));

/** An object costs far more than a number. This holds a level of any tree that the budget allows. */
const MAX_OBJECTS = 20_000;

/** An array that is made element by element. */
export function filled(count: number, item: (i: number) => Value, traits: ListTraits): List {
  const made = (i: number): Value => {
    const value = item(i);
    const isCostly = value instanceof Instance || value instanceof List;
    if (isCostly && count > MAX_OBJECTS)
      obstruct(`passes VolLens's budget of ${MAX_OBJECTS.toLocaleString("en-US")} objects in an array`);
    return isCostly && meter.steps > meter.limit ? obstruct(OVER_BUDGET.steps) : value;
  };
  return List.filled(count, made, traits);
}
