// The standard containers and smart pointers, as types.
import { type Call, Routine } from "../../../interpreter/context";
import { Bound } from "../../../interpreter/members";
import { arrayOf, lenient, listMaker, native } from "../../../interpreter/natives";
import { List, tuple } from "../../../values/collections";
import { Cell, doubtOf, lose, raise, toText, toWhole, unfollowed, type Value } from "../../../values/value";
import { EMPTY, filled, Initialiser, Kind, Pointer, Scalar, Table, UNSET, within } from "../kinds";
import { copyOf } from "../objects";
import { character, PAIR } from "../operations";
import { allocated, ArrayKind, AUTO, Generic, kindOf, pointerTo } from "../typing";

/** The characters of a string variable, as an array that writes through to it. */
export class Characters extends List {
  constructor(
    text: string,
    private readonly variable: Cell | undefined,
  ) {
    super(text.split(""));
  }

  override set(position: number, value: Value): void {
    super.set(position, doubtOf(value) ?? character(value));
    this.variable?.set(this.items.map(doubtOf).find(Boolean) ?? this.items.map(toText).join(""));
  }

  override escape(why: Parameters<List["escape"]>[0]): void {
    super.escape(why);
    this.variable?.set(why);
  }
}

/** The elements from one iterator up to another. */
export function between(first: Value, last: Value): Value[] {
  if (!(first instanceof Pointer) || !(last instanceof Pointer)) return unfollowed();
  if (last.offset > first.offset) [first.offset, last.offset - 1].forEach((at) => within(first.list, at));
  return List.filled(last.offset - first.offset, (i) => first.list.items[first.offset + i]).items;
}

/** A pointer to each element of a variable, for a loop whose own variable is a reference. */
export const POINTERS = lenient(([cell], call) => {
  const value = (cell as Cell).value ?? null;
  const list = typeof value === "string" ? new Characters(value, cell as Cell) : value;
  if (doubtOf(list)) return list;
  if (list instanceof List) return List.filled(list.items.length, (i) => new Pointer(list, i));
  const items = arrayOf(list, call);
  // A number in a map would be changed only in the pair that stands for its entry.
  if (list instanceof Table) lose(list, call.scope.unknown(call.node, "may be changed by a loop"));
  return new List(items.map((item) => new Cell("an element", item)));
});

const vectorOf = (element: Value): Kind =>
  new Kind((value, place) => {
    const convert = kindOf(element, place).at(place);
    const made = (count: number, item: (i: number) => Value): List =>
      filled(count, (i) => convert(item(i)), { kind: "vector", convert });
    const from = (items: Value[]): List => made(items.length, (i) => items[i]);
    if (value instanceof List) return from(value.items);
    const { style, items } = value instanceof Initialiser ? value : unfollowed();
    if (style !== "parentheses" || !items.length) return from(items);
    const [first, second = EMPTY] = items;
    if (first instanceof Pointer) return from(between(first, second));
    if (first instanceof List || first instanceof Initialiser) return from(arrayOf(first, place));
    return made(countOf(first), () => second);
  });

export const countOf = (value: Value): number => {
  const count = toWhole(typeof value === "number" ? Math.trunc(value) : value);
  return count < 0 ? raise("length_error") : count;
};

const tupleOf = (types: Value[], names?: string[]): Kind =>
  new Kind((value, place) => {
    const items = arrayOf(value, place);
    if (items.length === 1 && items[0] instanceof List) return tupleOf(types, names).convert(items[0], place);
    if (items.length && types.length && items.length !== types.length) unfollowed();
    const kinds = types.length ? types : items.map(() => AUTO);
    return tuple(
      kinds.map((type, i) => kindOf(type, place).convert(i in items ? items[i] : EMPTY, place)),
      names,
    );
  });

const mapOf = (isSorted: boolean): Generic =>
  new Generic(([key, item, order]) =>
    order !== undefined
      ? unfollowed()
      : new Kind((value, place) => {
          if (value instanceof Table) return copyOf(value, place);
          const table = new Table(kindOf(key, place).at(place), kindOf(item, place).at(place), isSorted);
          for (const entry of arrayOf(value, place)) insert(table, arrayOf(entry, place));
          return table;
        }),
  );

export function insert(table: Table, [key, value]: Value[]): null {
  if (value === undefined) unfollowed();
  if (table.get(table.toKey(key)) === undefined) table.set(table.toKey(key), table.toValue(value));
  return null;
}

/** It is held as a pointer is, to a value of its own. */
const optionalOf = (type: Value): Kind =>
  new Kind((given, place) => {
    const isEmpty = given instanceof Initialiser && !given.items.length;
    if (given === null || isEmpty) return null;
    const value = given instanceof Initialiser && given.items.length === 1 ? given.items[0] : given;
    return value === null
      ? null
      : allocated(type, value instanceof Cell ? (value.value ?? null) : value, place);
  });

/** The types of a function's result and of its parameters. */
export const SIGNATURE = listMaker();

/** A std::function converts the numbers that pass through it. */
class Converting extends Bound {
  constructor(
    routine: Routine,
    private readonly types: Value[],
  ) {
    super(routine, null);
  }

  override invoke(call: Call): Value {
    const converted = (value: Value, type: Value): Value =>
      type instanceof Scalar ? type.convert(value, call) : value;
    call.args = call.args.map((value, i) => converted(value, this.types[i + 1]));
    return converted(this.routine.invoke(call), this.types[0]);
  }
}

const functionOf = (types: Value[]): Kind =>
  new Kind((given, place) => {
    const value = given instanceof Initialiser && !given.items.length ? null : AUTO.convert(given, place);
    return value instanceof Routine && !(value instanceof Converting) ? new Converting(value, types) : value;
  });

/** It is held as a map to nothing, which cannot be looped over. */
const set = new Generic(
  ([key]) =>
    new Kind((value, place) => {
      if (value instanceof Table) return copyOf(value, place);
      const table = new Table(kindOf(key, place).at(place), () => UNSET, false);
      for (const item of arrayOf(value, place)) insert(table, [item, null]);
      return table;
    }),
);

const smartPointer = new Generic(([type]) => pointerTo(type, EMPTY));
const maker = new Generic(([type]) =>
  lenient((args, call) =>
    type instanceof ArrayKind
      ? allocated(new ArrayKind(type.element, args[0]), EMPTY, call)
      : allocated(type, new Initialiser("parentheses", args, [], call), call),
  ),
);
const vector = new Generic(([element = AUTO]) => vectorOf(element));

export const CONTAINERS: Record<string, Value> = {
  ...{ vector, deque: vector, initializer_list: vector },
  array: new Generic(
    ([element = AUTO, length]) => doubtOf(length) ?? new ArrayKind(element, length, "array"),
  ),
  pair: new Generic((types) => tupleOf(types, PAIR)),
  tuple: new Generic((types) => tupleOf(types)),
  make_pair: new Generic((types) => tupleOf(types, PAIR)),
  make_tuple: new Generic((types) => tupleOf(types)),
  get: new Generic(([at]) =>
    native("tuple", ([list]) =>
      list instanceof List ? list.items[within(list, toWhole(at))] : unfollowed(),
    ),
  ),
  map: mapOf(true),
  unordered_map: mapOf(false),
  ...{ set, unordered_set: set },
  optional: new Generic(([type = AUTO]) => optionalOf(type)),
  nullopt: null,
  function: new Generic(([signature]) => functionOf(signature instanceof List ? signature.items : [])),
  ...{ unique_ptr: smartPointer, shared_ptr: smartPointer, make_unique: maker, make_shared: maker },
};
