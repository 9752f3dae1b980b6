// The built-in types, and the functions that look into objects and scopes.
import { CONSTRUCTOR } from "../../../interpreter/classes";
import { Module, type Place, Routine } from "../../../interpreter/context";
import { Class, getMember, ownMember, setMember, unknownBase } from "../../../interpreter/members";
import { forgetAll } from "../../../interpreter/names";
import { arrayOf, type Implementation, isTrue, lenient, native } from "../../../interpreter/natives";
import { Dict, List } from "../../../values/collections";
import { Instance, Namespace } from "../../../values/objects";
import { Tensor } from "../../../values/tensor";
import {
  Cell,
  doubtOf,
  isNumeric,
  lose,
  raise,
  Raised,
  Thing,
  toText,
  unfollowed,
  type Value,
} from "../../../values/value";
import { asTuple, special, SUPER } from "../classes";
import { Fields, merged } from "../containers";
import { NUMPY } from "../numpy";
import { isGivenNumPy } from "../origins";
import { textOf } from "../text";
import { EnumMember, isList, membersOf, plain, Range, real, setOf, Tuple, Type } from "../values";
import { RANGE, wholeOf } from "./builtins";

/** An array of no axes is not the number that it holds. */
const typeIs = (type: string) => (value: Value) =>
  !(value instanceof Tensor) && type.includes(typeof plain(value));

function parsed(text: string): number {
  const word = text.trim().toLowerCase().replaceAll("_", "");
  if (/^[-+]?(?:nan|inf|infinity)$/.test(word))
    return word.endsWith("nan") ? NaN : word.startsWith("-") ? -Infinity : Infinity;
  return /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/.test(word) ? Number(word) : raise("ValueError");
}

const toFloat: Implementation = ([x = 0], call) =>
  special(x, "float", [], call) ??
  (typeof x === "string" ? parsed(x) : x === null ? raise("TypeError") : real(x));

const toInteger: Implementation = ([x = 0n]) => {
  if (typeof x === "string") return /^\s*[-+]?\d+\s*$/.test(x) ? BigInt(x) : raise("ValueError");
  return typeof x === "bigint" ? x : wholeOf(real(x));
};

const ONE = { parameters: "x?" };
const EMPTY = new Tuple([]);

/** The narrower first. */
const TYPES = {
  bool: new Type("bool", typeIs("boolean"), ([x = false], call) => isTrue(x, call), ONE),
  int: new Type("int", typeIs("bigint boolean"), toInteger, ONE),
  float: new Type("float", typeIs("number"), toFloat, { ...ONE, onDouble: (x) => x }),
  str: new Type("str", typeIs("string"), ([x = ""], call) => special(x, "str", [], call) ?? textOf(x), ONE),
  list: new Type("list", isList, ([x = EMPTY], call) => new List(arrayOf(x, call)), ONE),
  tuple: new Type(
    "tuple",
    (x) => isList(asTuple(x), "tuple"),
    ([x = EMPTY], call) => new Tuple(arrayOf(x, call)),
    ONE,
  ),
  set: new Type(
    "set",
    (x) => isList(x, "set"),
    ([x = EMPTY], call) => setOf(membersOf(x, call)),
    ONE,
  ),
  dict: new Type(
    "dict",
    (x) => x instanceof Dict,
    ([x], call) => merged(new Dict(), x, call),
    {
      parameters: "*source **",
      isLenient: true,
    },
  ),
  NoneType: new Type("NoneType", (x) => x === null),
  object: new Type(
    "object",
    () => true,
    () => new Instance(),
  ),
};

/** NumPy's own type for a number, if the text shows that it is NumPy's. */
const scalarTypeOf = (value: Value, call: Place): Type | undefined =>
  isNumeric(value) && isGivenNumPy(call)
    ? typeof value === "number"
      ? NUMPY.float64
      : typeof value === "bigint"
        ? NUMPY.int64
        : NUMPY.bool_
    : undefined;

function typeOf(value: Value): Value {
  if (value instanceof Instance || value instanceof EnumMember) return value.type ?? unfollowed();
  const type = [NUMPY.ndarray, RANGE, ...Object.values(TYPES)].find(({ has }) => has(value));
  return type && type !== TYPES.object ? type : unfollowed();
}

function isInstance(value: Value, type: Value, place: Place): boolean {
  if (type instanceof List) {
    // Python's own types decide first, since a number may or may not be NumPy's too.
    const isNumPy = (one: Value): number => Number(one instanceof Type && one.path.startsWith("numpy."));
    return type.items
      .toSorted((a, b) => isNumPy(a) - isNumPy(b))
      .some((one) => isInstance(value, one, place));
  }
  // Of NumPy's numbers, only the float is of Python's type too.
  if (type === TYPES.int || type === TYPES.bool)
    return (type as Type).has(value) && !scalarTypeOf(value, place);
  if (type instanceof Type) return type.path === scalarTypeOf(value, place)?.path || type.has(value);
  const own = value instanceof Instance || value instanceof EnumMember ? value.type : undefined;
  if (type instanceof Namespace) return own?.lineage().includes(type) ?? false;
  // Nothing that is followed is of these libraries.
  const isForeign = /^(?:pandas|polars|torch|tensorflow|jax|decimal|complex)\b/.test(
    doubtOf(type)?.path ?? "",
  );
  return isForeign && !unknownBase(own) ? false : unfollowed(type);
}

const memberName = (name: Value): string => toText(plain(name)).replace(/^__init__$/, CONSTRUCTOR);

/** Undefined if there is surely no such attribute. */
function attribute(target: Value, name: string, place: Place): Value | undefined {
  const own = ownMember(target, name, place);
  if (own !== undefined) return own;
  if (/^__(?:len|iter|getitem)__$/.test(name) && !(target instanceof Instance)) {
    const isMany =
      typeof target === "string" || [List, Dict, Tensor, Range].some((kind) => target instanceof kind);
    return isMany ? lenient(() => unfollowed()) : isNumeric(target) ? undefined : unfollowed();
  }
  if (typeof target !== "object" && /^(?:value|values|name|iloc)$/.test(name)) return undefined;
  if (target === null) return undefined;
  const type = target instanceof Instance ? target.type : target instanceof Class ? target : undefined;
  if (
    type &&
    !unknownBase(type) &&
    !type.find("__getattr__") &&
    !/^__(?:dict|class|name|members)__$/.test(name)
  )
    return undefined;
  if (target instanceof Instance && !type && name !== "__dict__") return undefined;
  try {
    return getMember(target, name, place);
  } catch (error) {
    if (error instanceof Raised && error.kind === "AttributeError") return undefined;
    throw error;
  }
}

function hasAttribute(target: Value, name: string, place: Place): boolean {
  const found = attribute(target, name, place);
  // A field that only some ways set is unknown, and any name gives a built-in value a method.
  const isSure = target instanceof Instance || target instanceof Namespace || name.startsWith("__");
  return (
    found !== undefined &&
    (doubtOf(found) || (found instanceof Routine && !isSure) ? unfollowed(found) : true)
  );
}

/** What `locals()` and `globals()` give. Code that may write to it may set any variable. */
class Variables extends Fields {
  constructor(
    private readonly place: Place,
    private readonly cause: string,
  ) {
    super(new Instance());
    const { scope, frame } = place;
    const isLocal = cause !== "globals()" && scope.layout.kind === "function";
    const cells = isLocal
      ? frame.cells.filter(Boolean).map(({ name, value }) => new Cell(name, value))
      : scope.module.cells.values();
    for (const cell of cells) if (!cell.name.includes(" ")) this.object.cells.set(cell.name, cell);
  }

  /** The runtime has names of its own there. */
  override get(key: Value): Value {
    const value = super.get(key);
    return value === undefined ? unfollowed() : value;
  }

  override set(): void {
    this.escape();
  }

  override escape(): void {
    forgetAll(this.place, this.cause);
  }
}

const SET_ATTRIBUTE = lenient(([x, name, value], call) => {
  const isModule = x instanceof Module || doubtOf(x)?.path?.startsWith("sys.modules");
  const doubt = doubtOf(x) ?? doubtOf(name);
  if (!doubt) return (setMember(x, memberName(name), value, call), null);
  for (const one of [x, value]) lose(one, doubt);
  if (x instanceof Namespace)
    for (const cell of x.cells.values()) if (!(cell.value instanceof Routine)) cell.forget(doubt);
  return isModule ? forgetAll(call, "setattr()") : doubt;
});

const runsText = (name: string): Value => lenient((_, call) => forgetAll(call, `${name}()`));

export const REFLECTION = {
  ...TYPES,
  frozenset: TYPES.set,
  super: SUPER,
  type: new Type(
    "type",
    (x) => x instanceof Namespace || x instanceof Type,
    ([x], call) => scalarTypeOf(x, call) ?? typeOf(x),
    { parameters: "x" },
  ),
  isinstance: native("x type", ([x, type], call) => doubtOf(x) ?? isInstance(x, type, call), {
    isLenient: true,
  }),
  callable: native("x", ([x]) => x instanceof Routine || (x instanceof Thing && unfollowed())),
  hasattr: native("x name", ([x, name], call) => hasAttribute(x, memberName(name), call)),
  getattr: native(
    "x name default?",
    (args, call) => {
      const [x, name] = [args[0], memberName(args[1])];
      const found = args.length > 2 ? attribute(x, name, call) : getMember(x, name, call);
      return found === undefined ? args[2] : found;
    },
    { mutates: true },
  ),
  setattr: SET_ATTRIBUTE,
  "object.__setattr__": SET_ATTRIBUTE,
  vars: native("x?", ([x], call) => (x instanceof Instance ? new Fields(x) : new Variables(call, "vars()"))),
  locals: native("", (_, call) => new Variables(call, "locals()")),
  globals: native("", (_, call) => new Variables(call, "globals()")),
  exec: runsText("exec"),
  eval: runsText("eval"),
  execfile: runsText("execfile"),
};
