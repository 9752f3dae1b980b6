// JavaScript's own kinds of value, and its coercions. The interpreter's null is `undefined`.
import { Bound, Written } from "../../interpreter/members";
import { List } from "../../values/collections";
import { Instance } from "../../values/objects";
import { raise, reserve, Thing, unfollowed, type Value } from "../../values/value";

class Absent extends Thing {}

export const NULL = new Absent();
/** An element that was never set: it reads as `undefined`, but `map` and its kin pass over it. */
export const HOLE = new Absent();

export class UniqueSymbol extends Thing {}

/** A `Date`. It is an `Instance` so that it can be lost, to a method that may change it. */
export class Moment extends Instance {
  constructor(readonly time: number) {
    super();
  }
}

/** What `bind` makes. Any other method takes the object that it is read from. */
export class Tied extends Bound {}

export const isNullish = (value: Value | undefined): boolean => (value ?? NULL) === NULL;
export const filledIn = (item: Value | undefined): Value => (item === HOLE ? null : (item ?? null));
export const isTrue = (value: Value): boolean => value !== NULL && Boolean(value);

/** An object of no class. A function among its fields is a method. */
export class PlainObject extends Instance {
  override get(name: string): Value | undefined {
    const field = super.get(name);
    const routine = field instanceof Bound && !(field instanceof Tied) ? field.routine : field;
    return routine instanceof Written && routine.isMethod ? new Bound(routine, this) : field;
  }
}

/** The name of the class that holds an object literal's getters and setters. */
export const ACCESSORS = "accessors of an object";

type Primitive = number | string | boolean | null | undefined;

/** The same primitive in our own runtime, whose coercions are the user's. */
export function toHost(value: Value | undefined): Primitive {
  if (typeof value === "bigint") return Number(value);
  if (value instanceof Thing) return value === NULL ? null : unfollowed(value);
  return value ?? undefined;
}

export const asNumber = (value: Value | undefined): number =>
  typeof value === "number"
    ? value
    : value instanceof Moment && !value.doubt
      ? value.time
      : Number(toHost(value));
export const asText = (value: Value | undefined): string => String(toHost(value));

export function fromHost(value: unknown): Value {
  if (Array.isArray(value)) return List.filled(value.length, (i) => fromHost(value[i]));
  if (typeof value === "string") reserve(value.length / 8);
  return value === null ? NULL : ((value as Primitive) ?? null);
}

/** Own properties in the language's order: whole numbers first, then as they were added. */
export function entriesOf(value: Value): [string, Value][] {
  if (isNullish(value)) raise("TypeError");
  if (value instanceof List && !value.doubt) {
    reserve(value.items.length);
    return value.items.flatMap((item, i) => (item === HOLE ? [] : [[String(i), item]]));
  }
  if (!(value instanceof Instance) || value.doubt || value.type?.name === ACCESSORS) unfollowed(value);
  reserve(value.cells.size);
  return Object.entries(Object.fromEntries(value.fields()));
}
