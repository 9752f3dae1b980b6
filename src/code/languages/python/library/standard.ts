// The standard library, by the path of each module.
import { apply, invoke } from "../../../interpreter/calls";
import { type Call, Routine } from "../../../interpreter/context";
import { Class, declaredFields } from "../../../interpreter/members";
import { arrayOf, lenient, native } from "../../../interpreter/natives";
import { Dict, List } from "../../../values/collections";
import { Instance } from "../../../values/objects";
import { Tensor } from "../../../values/tensor";
import {
  doubtOf,
  isNumeric,
  raise,
  reserve,
  Thing,
  toText,
  unfollowed,
  type Value,
} from "../../../values/value";
import { AUTO, NAMED_TUPLE } from "../classes";
import { DefaultDict } from "../indexing";
import { EnumMember, Fixed, like, Operand, Range, Stream, Tuple, Type } from "../values";
import { CACHE } from "../wrappers";
import { RANGE } from "./builtins";
import { REFLECTION } from "./reflection";

class Partial extends Routine {
  readonly name = "partial";

  constructor(private readonly fixed: Pick<Call, "args" | "named" | "unseen">) {
    super();
  }

  invoke(call: Call): Value {
    const {
      args: [routine, ...args],
      named = [],
      unseen,
    } = this.fixed;
    if (unseen) unfollowed(unseen);
    return invoke(routine, {
      ...call,
      args: [...args, ...call.args],
      named: new Map([...named, ...(call.named ?? [])]),
    });
  }

  override parts(): Value[] {
    return [...this.fixed.args, ...(this.fixed.named?.values() ?? [])];
  }
}

/** Shared parts stay shared in the copy, which is not followed. */
function deepCopy(value: Value, seen = new Set<Value>()): Value {
  if (!(value instanceof Thing) || doubtOf(value)) return value;
  if ([Routine, EnumMember, Operand, Range, Fixed, Class].some((kind) => value instanceof kind)) return value;
  if (seen.has(value) || seen.size > 1000) unfollowed();
  seen.add(value);
  return copied(value, (part) => deepCopy(part, seen));
}

function copied(value: Value, part = (one: Value) => one): Value {
  if (value instanceof Instance)
    return (value.type?.find("__copy__") ?? value.type?.find("__deepcopy__"))
      ? unfollowed()
      : value.copy(part);
  if (value instanceof List) return like(value, value.copy(part).items);
  if (value instanceof Tensor) return value.copy();
  if (!(value instanceof Thing)) return value;
  const isPlain = value instanceof Dict && !(value instanceof DefaultDict);
  return isPlain ? new Dict(value.entries().map(([key, one]) => [key, part(one)])) : unfollowed();
}

function fieldsIn(object: Value): [string, Value][] {
  if (!(object instanceof Instance) || !object.type) return unfollowed();
  return declaredFields(object.type).map(({ name }) => [name, object.get(name) ?? null]);
}

const NAMED_TUPLE_CLASS = native("typename field_names", ([name, names], call) => {
  const words = typeof names === "string" ? (names.match(/\w+/g) ?? []) : arrayOf(names, call).map(toText);
  const type = new Class(toText(name));
  type.bases.push(NAMED_TUPLE);
  type.layouts.push({ fields: words.map((word) => ({ name: word })), initialise: () => undefined });
  return type;
});

/** A decorator that changes no result, with or without its options. */
const AS_IT_IS: Value = lenient(([routine]) => (routine instanceof Routine ? routine : AS_IT_IS));
const PARTIAL = lenient((args, { named, unseen }) => new Partial({ args, named, unseen }));
const EXIT = lenient(() => raise("SystemExit"));

const isIterable = (value: Value): boolean =>
  typeof value === "string" || [List, Dict, Range, Stream, Tensor].some((kind) => value instanceof kind);

const types = (...paths: string[]): Record<string, Value> =>
  Object.fromEntries(paths.map((path) => [path, new Type(path, () => unfollowed())]));

export const STANDARD = {
  ...types("abc.ABC", "typing.Generic", "typing.Protocol", "enum.IntEnum", "enum.StrEnum"),
  "enum.Enum": new Type("enum.Enum", (value) => value instanceof EnumMember),
  "enum.auto": AUTO,
  "typing.NamedTuple": NAMED_TUPLE,
  "typing.cast": native("type value", ([, value]) => value, { isLenient: true }),
  "numbers.Number": new Type("numbers.Number", isNumeric),
  "numbers.Real": new Type("numbers.Real", isNumeric),
  "numbers.Integral": new Type("numbers.Integral", REFLECTION.int.has),
  "collections.abc.Iterable": new Type("collections.abc.Iterable", (value) =>
    isNumeric(value) || value === null || value instanceof Operand
      ? false
      : isIterable(value) || unfollowed(),
  ),
  "collections.namedtuple": NAMED_TUPLE_CLASS,
  "collections.OrderedDict": REFLECTION.dict,
  "collections.defaultdict": native("factory", ([factory]) => new DefaultDict(factory)),
  "types.SimpleNamespace": lenient((_, { named, unseen }) => unseen ?? new Instance(undefined, named)),
  "copy.copy": native("x", ([x]) => copied(x)),
  "copy.deepcopy": native("x", ([x]) => deepCopy(x)),
  "dataclasses.asdict": native("x", ([x]) =>
    deepCopy(
      new Dict(fieldsIn(x).map(([name, one]) => [name, one instanceof Instance ? unfollowed() : one])),
    ),
  ),
  "dataclasses.replace": lenient(([x], call) =>
    apply(
      (x instanceof Instance && x.type) || unfollowed(x),
      [],
      call,
      new Map([...fieldsIn(call.unseen ?? x), ...(call.named ?? [])]),
    ),
  ),
  "functools.partial": PARTIAL,
  // What matters is that it is not bound to an object.
  staticmethod: PARTIAL,
  "functools.reduce": native("f items initial?", ([f, items, ...initial], call) => {
    const all = [...initial, ...arrayOf(items, call)];
    return all.length ? all.reduce((a, b) => apply(f, [a, b], call)) : raise("TypeError");
  }),
  "itertools.product": native("*sources", (sources, call) => {
    const rows = sources
      .map((source) => arrayOf(source, call))
      .reduce<Value[][]>(
        (all, items) => (
          reserve(4 * all.length * items.length),
          all.flatMap((row) => items.map((item) => [...row, item]))
        ),
        [[]],
      );
    return new Stream(sources, () => rows.map((row) => new Tuple(row)));
  }),
  ...{
    "functools.lru_cache": CACHE,
    "functools.cache": CACHE,
    "numba.njit": AS_IT_IS,
    "numba.jit": AS_IT_IS,
  },
  "numba.prange": RANGE,
  "tqdm.tqdm": lenient((args) => args.at(0) ?? unfollowed()),
  ...{ exit: EXIT, quit: EXIT, "sys.exit": EXIT },
};
