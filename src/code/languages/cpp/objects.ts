// Objects: how they are made, in the order that C++ lays down, and how they are copied.
import { apply } from "../../interpreter/calls";
import { allocate, CONSTRUCTOR } from "../../interpreter/classes";
import { type Call, type Place, Routine } from "../../interpreter/context";
import { Overloads } from "../../interpreter/functions";
import { Bound } from "../../interpreter/members";
import { lenient } from "../../interpreter/natives";
import { meter } from "../../values/budget";
import { List } from "../../values/collections";
import { Instance, Namespace } from "../../values/objects";
import {
  Cell,
  type Conversion,
  doubtOf,
  isNumeric,
  lose,
  Mutable,
  obstruct,
  type Thing,
  toNumber,
  toText,
  unfollowed,
  type Value,
} from "../../values/value";
import { checkClass, NOTES } from "./dispatch";
import { fieldsOf, ownFields, repeated, seenBy, separate, show } from "./fields";
import { ABSENT, EMPTY, Initialiser, Kind, Scalar, Table, UNSET } from "./kinds";

/** Each file that includes a header may have its own copy of a class, so classes are told apart by name. */
export const baseNamed = ({ type }: Instance, { name }: Namespace): Namespace | undefined =>
  type?.lineage().find((one) => one.name === name);

function constructorsOf(type: Namespace): Overloads | undefined {
  if (type.cells.has(NOTES.instance)) return constructorsOf(type.bases[0] as Namespace);
  const found = type.cells.get(CONSTRUCTOR)?.value;
  return found instanceof Overloads ? found : found === undefined ? undefined : unfollowed(found);
}

const keepers = new WeakMap<Conversion, Kind>();

/** Keeps a variable to a type. An object is assigned in place, since references and pointers may share it. */
export function keep(cell: Cell, kind: Kind, place: Place): Cell {
  if (kind instanceof Scalar) return Object.assign(cell, { convert: kind.cast });
  cell.convert = (value) => {
    const old = cell.value;
    if (kind.isShared || !(old instanceof Mutable) || old instanceof Cell || old.doubt)
      return kind.convert(value, place);
    return overwrite(old, value, kind, place);
  };
  keepers.set(cell.convert, kind);
  return cell;
}

export function overwrite(old: Mutable, value: Value, kind: Kind, place: Place): Value {
  const assigner = old instanceof Instance ? old.type?.cells.get("operator=")?.value : undefined;
  const isCopy = value instanceof Instance && old instanceof Instance && value.type === old.type;
  const made = isCopy || (assigner && value instanceof Instance) ? value : kind.convert(value, place);
  const doubt = doubtOf(made);
  if (doubt) lose(old, doubt);
  else if (assigner instanceof Routine) apply(new Bound(assigner, old), [made], place);
  else if (old instanceof Instance && repeated.has(old))
    lose(old, place.scope.unknown(place.node, "has two fields of one name"));
  else if (old instanceof Instance && old.type && made instanceof Instance)
    for (const name of fieldsOf(old.type)) old.cell(name).set(made.get(name) ?? UNSET);
  else if (old.constructor === (made as Thing).constructor) {
    old.touch();
    old.restore((made as Mutable).save());
  } else return made;
  return old;
}

/** A first value, which is no assignment. */
function start(cell: Cell, value: Value): void {
  if (cell.doubt) return lose(value, cell.doubt);
  cell.touch();
  cell.value = undefined;
  cell.set(value);
}

/** Fields that are references to numbers. Each is the variable that it was given. */
const borrowed = new WeakMap<Instance, Set<string>>();

function startField(object: Instance, name: string, value: Value, listed?: Call, position = 0): void {
  const cell = object.cell(name);
  const origin =
    listed ?? (value instanceof Initialiser && value.items.length === 1 ? value.origin : undefined);
  const isReference =
    origin &&
    isNumeric(origin.args[position]) &&
    cell.convert &&
    keepers.get(cell.convert)?.isShared &&
    origin.args[position] !== 0n;
  const variable = isReference ? origin.cellAt?.(position, origin.frame) : undefined;
  if (!variable) return start(cell, value);
  object.cells.set(name, variable);
  borrowed.set(object, new Set(borrowed.get(object)).add(name));
}

function copyFields(object: Instance, type: Namespace | undefined, place: Place): Instance {
  const copy = new Instance(type);
  meter.steps += object.cells.size;
  const shared = borrowed.get(object);
  if (shared) borrowed.set(copy, shared);
  for (const [name, original] of object.cells) {
    const { value, convert, doubt } = original;
    if (shared?.has(name)) copy.cells.set(name, original);
    if (!convert || shared?.has(name)) continue;
    const [cell, kind] = [copy.cell(name), keepers.get(convert)];
    cell.convert = convert;
    if (kind) keep(cell, kind, place);
    if (value !== undefined) cell.set(value);
    if (doubt) lose(cell, doubt);
  }
  const names = repeated.get(object);
  if (names) repeated.set(copy, names);
  show(copy, type);
  return copy;
}

function copyObject(object: Instance, type: Namespace | undefined, place: Place): Value {
  const copier =
    type &&
    constructorsOf(type)?.options.find(
      ({ parameters }) => parameters.length === 1 && parameters[0].type?.name.split(".").at(-1) === type.name,
    );
  if (!copier) return copyFields(object, type, place);
  const copy = allocate(type);
  apply(new Bound(new Overloads(CONSTRUCTOR, [copier]), copy), [object], place);
  // A compiler may skip a copy, so one that changes a number gives no one result.
  for (const [name, value] of copy.fields()) {
    const original = object.get(name);
    if (isNumeric(value) && isNumeric(original) && toNumber(value) !== toNumber(original))
      obstruct("is changed by being copied");
  }
  return copy;
}

/** What initialising one variable from another does. */
export function copyOf(value: Value, place: Place): Value {
  if (typeof value !== "object" || !value || value.doubt) return value;
  if (value instanceof Instance) return copyObject(value, value.type, place);
  if (value instanceof List) return value.copy((item) => copyOf(item, place));
  if (!(value instanceof Table)) return value;
  const copy = new Table(value.toKey, value.toValue, value.isSorted);
  for (const [key, item] of value.entries()) copy.set(key, copyOf(item, place));
  return copy;
}

const wholeTypes = new WeakMap<Instance, Namespace | undefined>();

/** Its class, even while its bases are being made. */
export const typeOfWhole = (object: Instance): Namespace | undefined => wholeTypes.get(object) ?? object.type;

/** The bases and then the fields, in the order declared, whatever the order in which they are `given`. */
function initialise(
  object: Instance,
  type: Namespace,
  given: Map<string, () => Value>,
  place: Place,
  rest = ABSENT,
  listed?: Call,
): void {
  const fields = ownFields(type);
  meter.steps += 2 * fields.length;
  for (const base of type.bases) {
    if (!(base instanceof Namespace)) continue;
    const [from, whole] = [given.get(base.name)?.() ?? rest, object.type];
    if (given.has(base.name) && type.cells.has(NOTES.sharesBase) && typeOfWhole(object) !== type)
      unfollowed();
    if (!wholeTypes.has(object)) wholeTypes.set(object, whole);
    // While a base is being made, its virtual methods are its own.
    try {
      separate(object, type, base);
      seenBy(object, base, () => build(Object.assign(object, { type: base }), base, from, place));
    } finally {
      Object.assign(object, { type: whole });
    }
    given.delete(base.name);
  }
  const order = [...given.keys()];
  for (const name of fields) {
    const [cell, supplied] = [object.cell(name), given.get(name)];
    const fallback = type.cells.get(NOTES.fallback(name))?.value;
    if (supplied) startField(object, name, supplied(), listed, listed && order.indexOf(name));
    else if (fallback instanceof Routine) start(cell, apply(new Bound(fallback, object), [], place));
    else if (rest === EMPTY && (cell.value ?? UNSET) === UNSET) cell.set(EMPTY);
    given.delete(name);
  }
  checkClass(object, type, place);
  // What is left is for a base under another name, or for one that cannot be seen.
  if (given.size) lose(object, place.scope.unknown(place.node, "has a base that cannot be read", type.name));
}

function build(object: Instance, type: Namespace, from: Value, place: Place): void {
  const { items, names, origin } = from instanceof Initialiser ? from : unfollowed(from);
  if (type.cells.has(NOTES.instance)) return build(object, type.bases[0] as Namespace, from, place);
  const [first] = items;
  const constructors = constructorsOf(type);
  const fields = ownFields(type);
  const base = type.bases.find((one) => one instanceof Namespace);
  const isCopy = items.length === 1 && first instanceof Instance && baseNamed(first, type);
  if (isCopy) {
    if (repeated.has(first)) unfollowed();
    const copy = copyObject(first, type, place);
    for (const name of fieldsOf(type)) start(object.cell(name), (copy as Instance).get(name) ?? UNSET);
  } else if (constructors) {
    const { node, scope, frame, cellAt } = { ...place, cellAt: undefined, ...origin };
    const doubt = doubtOf(constructors.invoke({ node, scope, frame, cellAt, args: items, self: object }));
    if (doubt) lose(object, doubt);
  } else if (base && items.length) {
    if (!base.find(CONSTRUCTOR)) unfollowed();
    initialise(object, type, new Map([[base.name, () => from]]), place);
  } else {
    const given = items.map((item, i) => [names[i] ?? fields.at(i) ?? unfollowed(), () => item] as const);
    initialise(object, type, new Map(given), place, from === ABSENT ? ABSENT : EMPTY, origin);
  }
}

/** A constructor's first statement. It takes each name in the initialiser list, and a function that gives its value. */
export const INITIALISE = lenient((args, call) => {
  const { self, owner } = call.frame;
  if (!(self instanceof Instance) || !owner) return null;
  const given = new Map<string, () => Value>();
  for (let i = 0; i < args.length; i += 2) given.set(toText(args[i]), () => apply(args[i + 1], [], call));
  const delegated = given.get(owner.name);
  try {
    if (delegated) build(self, owner, delegated(), call);
    else initialise(self, owner, given, call);
  } catch (error) {
    lose(self, call.scope.stopped(call.node, error));
  }
  return null;
});

export const classKind = (type: Namespace): Kind =>
  new Kind((value, place) => {
    if (value instanceof Instance && baseNamed(value, type))
      return copyObject(value, baseNamed(value, type), place);
    const constructors = constructorsOf(type)?.options;
    // A field that the initialiser list is about to make.
    if (value === ABSENT && constructors?.every(({ parameters }) => parameters.some((one) => !one.fallback)))
      return UNSET;
    if (!(value instanceof Initialiser) && !type.find(CONSTRUCTOR)) unfollowed();
    const object = allocate(type);
    build(
      object,
      type,
      value instanceof Initialiser ? value : new Initialiser("parentheses", [value]),
      place,
    );
    return object;
  });
