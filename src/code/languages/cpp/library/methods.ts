// The methods of the standard containers, of smart pointers and of strings.
import { compileAddress } from "../../../interpreter/assignment";
import type { Call, Place } from "../../../interpreter/context";
import { Bound, getMember, unknownBase } from "../../../interpreter/members";
import { arrayOf, type Implementation, native } from "../../../interpreter/natives";
import { List } from "../../../values/collections";
import { Instance, Namespace } from "../../../values/objects";
import {
  Cell,
  lose,
  raise,
  reserve,
  toText,
  toWhole,
  unfollowed,
  type Unknown,
  type Value,
} from "../../../values/value";
import { EMPTY, filled, Initialiser, integer, Kind, Pointer, POINTER, STRING, Table, within } from "../kinds";
import { SIZE, sizeOf, toInteger, UNSURE } from "../numbers";
import { PAIR } from "../operations";
import { between, Characters, countOf, insert } from "./containers";

type Methods<Self> = Record<string, (self: Self, args: Value[], place: Place, call?: Call) => Value>;

function resize(list: List, [count, filler = EMPTY]: Value[]): null {
  const { items, traits } = list;
  const item = (i: number): Value => (i < items.length ? items[i] : (traits.convert ?? unfollowed)(filler));
  list.touch();
  list.items = filled(countOf(count), item, traits).items;
  return null;
}

function splice(list: List, at: Value, count: number, ...added: Value[]): Value {
  if (!(at instanceof Pointer) || at.list !== list) return unfollowed();
  reserve(list.items.length);
  list.touch();
  list.items.splice(at.offset, count, ...added);
  return at;
}

const begin = (list: List): Value => new Pointer(list);
const end = (list: List): Value => new Pointer(list, list.items.length);

export const OF_LISTS: Methods<List> = {
  ...{ begin, cbegin: begin, data: begin, end, cend: end, resize },
  size: ({ items }) => sizeOf(items.length),
  empty: ({ items }) => !items.length,
  at: ({ items }, [at]) => (toWhole(at) in items ? items[toWhole(at)] : raise("out_of_range")),
  front: (list) => list.items[within(list, 0)],
  back: (list) => list.items[within(list, list.items.length - 1)],
  push_back: (list, [item]) => (list.push(item), null),
  emplace_back: (list, args, _, call) => (list.push(new Initialiser("parentheses", args, [], call)), null),
  pop_back: (list) => resize(list, [within(list, list.items.length - 1)]),
  clear: (list) => resize(list, [0]),
  assign: (list, args) => (resize(list, [0]), resize(list, args)),
  fill: (list, [item]) => (list.items.forEach((_, i) => list.set(i, item)), null),
  insert: (list, [at, item, more]) =>
    more === undefined ? splice(list, at, 0, (list.traits.convert ?? unfollowed)(item)) : unfollowed(),
  erase: (list, [at, last]) => splice(list, at, last === undefined ? 1 : between(at, last).length),
  reserve: () => null,
  shrink_to_fit: () => null,
  swap(list, [other]) {
    if (!(other instanceof List) || other.doubt) return unfollowed(other);
    list.touch();
    other.touch();
    [list.items, other.items] = [other.items, list.items];
    return null;
  },
};

/** A pair that writes through to its map. */
class Entry extends List {
  constructor(
    private readonly table: Table,
    pair: Value[],
  ) {
    super(pair, { kind: "tuple", names: PAIR, convert: table.toValue });
  }

  override set(position: number, value: Value): void {
    super.set(position, value);
    this.table.set(this.items[0], this.items[1]);
  }

  override escape(why: Unknown): void {
    super.escape(why);
    lose(this.table, why);
  }
}

const OF_TABLES: Methods<Table> = {
  size: ({ size }) => sizeOf(size),
  empty: ({ size }) => !size,
  at: (table, [key]) => table.get(table.toKey(key)) ?? raise("out_of_range"),
  count: (table, [key]) => sizeOf(Number(table.get(table.toKey(key)) !== undefined)),
  contains: (table, [key]) => table.get(table.toKey(key)) !== undefined,
  emplace: insert,
  end: () => null,

  find(table, [key]) {
    const value = table.get(table.toKey(key));
    return value === undefined ? null : new Cell("an entry", new Entry(table, [table.toKey(key), value]));
  },
  insert: (table, [entry], place) => insert(table, arrayOf(entry, place)),
};

/** The variable whose method is being called. */
const variableAt = ({ node, scope, frame }: Place): Cell | undefined =>
  node.kind === "member" ? compileAddress(node.target, scope)(frame) : undefined;

const NOT_FOUND = toInteger(-1n, SIZE);

const OF_STRINGS: Methods<string> = {
  size: ({ length }) => sizeOf(length),
  length: ({ length }) => sizeOf(length),
  empty: (text) => !text,
  c_str: (text) => text,
  at: (text, [at]) => text[toWhole(at)] ?? raise("out_of_range"),
  front: (text) => text.at(0) ?? unfollowed(),
  back: (text) => text.at(-1) ?? unfollowed(),
  substr: (text, [from, count = text.length]) => text.slice(toWhole(from), toWhole(from) + toWhole(count)),
  find(text, [part, from = 0]) {
    const at = text.indexOf(toText(part), toWhole(from));
    return at < 0 ? NOT_FOUND : sizeOf(at);
  },
  compare: (text, args) => (args.length > 1 ? unfollowed() : compareTexts(text, toText(args[0]))),
  begin: (text, _, place) => begin(new Characters(text, variableAt(place))),
  end: (text, _, place) => end(new Characters(text, variableAt(place))),
};

export const compareTexts = (a: string, b: string): bigint => (a < b ? -1n : BigInt(a > b));

const OF_POINTERS: Methods<Value> = {
  get: (pointer) => pointer,
  has_value: (pointer) => pointer !== null,
  value: (pointer) => (pointer instanceof Cell ? (pointer.value ?? null) : raise("bad_optional_access")),
  value_or: (pointer, [other]) =>
    pointer instanceof Cell
      ? (pointer.value ?? null)
      : typeof other === "bigint"
        ? toInteger(other, UNSURE)
        : other,
  reset: (_, [other = null], place) => ((variableAt(place) ?? unfollowed()).set(POINTER.cast(other)), null),
};

/** A method that is not listed may change its object. */
function method<Self extends Value>(methods: Methods<Self>, self: Self, name: string, place: Place): Value {
  const run: Implementation = ([, ...args], call) => {
    if (Object.hasOwn(methods, name)) return methods[name](self, args, place, call);
    variableAt(place)?.forget(call.scope.unknown(call.node, `may be changed by ${name}()`));
    return unfollowed();
  };
  return new Bound(native("*args", run, { isLenient: true, mutates: true }), self);
}

export function member(target: Value, name: string, place: Place): Value | undefined {
  if (target instanceof List)
    return target.items[target.traits.names?.indexOf(name) ?? -1] ?? method(OF_LISTS, target, name, place);
  // The user may have added to `std`.
  const base = target instanceof Namespace ? unknownBase(target) : undefined;
  if (base) return getMember(base, name, place);
  if (target instanceof Kind && /^(?:size_type|(?:const_)?iterator)$/.test(name))
    return name === "size_type" ? integer(SIZE) : POINTER;
  if (target === STRING && name === "npos") return NOT_FOUND;
  if (target instanceof Table) return method(OF_TABLES, target, name, place);
  if (typeof target === "string") return method(OF_STRINGS, target, name, place);
  if (target === null || target instanceof Cell || target instanceof Pointer)
    return method(OF_POINTERS, target, name, place);
  if (target instanceof Instance)
    lose(target, place.scope.unknown(place.node, "is not a member that can be read"));
  return undefined;
}
