// Operators, indices and mutable references.
import { apply } from "../../interpreter/calls";
import { type Call, type Place, Routine } from "../../interpreter/context";
import { Bound, setMember } from "../../interpreter/members";
import { forgetAll } from "../../interpreter/names";
import { lenient, native } from "../../interpreter/natives";
import { getIndex, setIndex } from "../../interpreter/operators";
import { negate, operate, type Operator } from "../../values/arithmetic";
import { Dict, List } from "../../values/collections";
import { Instance } from "../../values/objects";
import { Cell, doubtOf, lose, Single, toWhole, unfollowed, type Value } from "../../values/value";
import { asList } from "./iterators";
import { associatedAnywhere, typeOf } from "./traits";
import { overflow } from "./types";
import {
  copied,
  Element,
  entryOf,
  equal,
  isTuple,
  panic,
  Range,
  referent,
  Slice,
  POINTEE,
  UserType,
  Variant,
} from "./values";

const TRAIT_METHODS: Record<string, string> = { "+": "add", "-": "sub", "*": "mul", quot: "div", rem: "rem" };

function overloaded(name: string | undefined, [self, ...args]: Value[], place: Place): Value {
  const type = typeOf(self, place.scope.module);
  const method = name && type && associatedAnywhere(type, name, place.scope.module);
  return method instanceof Routine
    ? apply(new Bound(method, copied(self)), args.map(copied), place)
    : unfollowed();
}

export function binary(operator: Operator, first: Value, second: Value, place: Place): Value {
  const [a, b] = [referent(first), referent(second)];
  if (operator === "==" || operator === "!=") {
    const isWritten =
      a instanceof Instance &&
      b instanceof Instance &&
      a.type instanceof UserType &&
      !a.type.derives.includes("PartialEq");
    const isEqual = isWritten ? overloaded("eq", [a, b], place) : equal(a, b);
    return doubtOf(isEqual) ?? isEqual === (operator === "==");
  }
  if (a instanceof Instance || b instanceof Instance)
    return overloaded(entryOf(TRAIT_METHODS, operator), [a, b], place);
  // Rust never mixes the two widths, so a double that meets an f32 was a literal of that type.
  const [x, y] = [a, b].map((one) =>
    typeof one === "number" && (a instanceof Single || b instanceof Single) ? new Single(one) : one,
  );
  const result = doubtOf(a) ?? doubtOf(b) ?? operate(operator, x, y);
  return typeof result === "bigint" && result >> 128n > 0n ? overflow() : result;
}

export const NEGATE = native(
  "x",
  ([x], call) => (x instanceof Instance ? overloaded("neg", [x], call) : negate(x)),
  { onDouble: (x) => -x },
);
export const INVERT = native("x", ([x]) => (typeof x === "boolean" ? !x : unfollowed()));
export const UNSIGNED = native("n", ([n]) => (typeof n === "bigint" && n < 0n ? overflow() : n));
export const COPY = native("value", ([value]) => copied(value), { isLenient: true, onDouble: (x) => x });

function position({ items }: List, index: Value): number {
  const at = typeof index === "bigint" ? Number(index) : unfollowed();
  return at >= 0 && at < items.length ? at : panic();
}

export function index(target: Value, indices: Value[], place: Place): Value {
  const [at] = indices;
  if (target instanceof Cell) return getIndex(referent(target), indices, place);
  if (target instanceof Dict) return target.get(at) ?? panic();
  const list = asList(target);
  if (!(at instanceof Range)) return list.items[position(list, at)];
  const [from, to] = [
    toWhole(at.from ?? 0n),
    at.to === null ? list.items.length : toWhole(at.to) + Number(at.isClosed),
  ];
  return from >= 0 && from <= to && to <= list.items.length ? new Slice(list, from, to) : panic();
}

export function store(target: Value, indices: Value[], value: Value, place: Place): void {
  if (target instanceof Cell) setIndex(referent(target), indices, value, place);
  else asList(target).set(position(asList(target), indices[0]), value);
}

/** An assignment through a reference that is not a cell may have changed anything that a caller can reach. */
function storeAnywhere(place: Place): void {
  for (let one: Place | undefined = place; one; one = one.frame.call)
    forgetAll(one, "an assignment through a reference");
}

/** Gives an object another's fields. False if they are of different kinds. */
export function become(object: Value, other: Value): boolean {
  const doubt = doubtOf(other);
  if (!(object instanceof Instance) || object instanceof Variant) return false;
  if (doubt) lose(object, doubt);
  else if (!(other instanceof Instance) || other.type !== object.type) return false;
  else for (const [name, value] of other.fields()) object.cell(name).set(value);
  return true;
}

/** `self`, in a method that takes `&mut self`. */
class Receiver extends Cell {
  constructor(
    self: Value,
    private readonly call: Call,
  ) {
    super("self", self);
  }

  override set(value: Value): void {
    if (!become(this.value ?? null, value)) storeAnywhere(this.call);
  }
}

export const RECEIVER = lenient(([self], call) => doubtOf(self) ?? new Receiver(self, call));
export const READ = lenient(([value]) =>
  value instanceof Cell ? (value.doubt ?? value.value ?? null) : value,
);

/** Takes a reference, and gives the cell that `*reference = …` assigns. */
export const WRITE = lenient(([reference], call) => {
  if (reference instanceof Cell || doubtOf(reference)) return reference;
  storeAnywhere(call);
  return new Cell("a reference", call.scope.unknown(call.node, "is something that VolLens cannot read"));
});

export function storeMember(target: Value, name: string, value: Value, place: Place): void {
  if (target instanceof Cell)
    return name === POINTEE ? target.set(value) : void setMember(referent(target), name, value, place);
  return isTuple(target) ? target.set(Number(name), value) : unfollowed();
}

/** `&mut target.key` or `&mut target[key]`. */
export function partCell(given: Value, key: Value, call: Call): Value {
  const target = referent(given);
  if (doubtOf(target)) return target;
  if (target instanceof Instance && typeof key === "string") return target.cells.get(key) ?? unfollowed();
  if (key instanceof Range) return new Cell("a slice", index(target, [key], call));
  return target instanceof List
    ? new Element(target, position(target, typeof key === "string" ? BigInt(Number(key) || 0) : key))
    : unfollowed();
}

export const BORROW = native("target key", ([target, key], call) => partCell(target, key, call), {
  mutates: true,
});

/** Gives the object of a method that may change it. A variable whose value cannot change in place becomes unknown. */
export const CHANGING = lenient(([given], { scope, node }) => {
  let cell = given;
  while (cell instanceof Cell && cell.value instanceof Cell) cell = cell.value;
  const value = referent(cell);
  const isContainer = value instanceof List || value instanceof Dict || value instanceof Instance;
  if (cell instanceof Cell && !isContainer && !doubtOf(value))
    cell.set(scope.unknown(node, "is changed by a method that VolLens does not follow"));
  return value;
});
