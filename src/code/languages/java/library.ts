// The classes of the JDK, of Commons Math and of Colt that pricers use.
import { normalCdf } from "../../../numerics/normal";
import { arrayOf, lenient, libraryOf, type Native, native } from "../../interpreter/natives";
import { C_FUNCTIONS, erf, erfc, ofDouble, ofDoubles, ofSeveral, probit } from "../../libraries/mathematics";
import { absolute, ON_DOUBLES, operate, roundHalfEven } from "../../values/arithmetic";
import { Dict, List } from "../../values/collections";
import { raise, Single, Thing, toNumber, toText, toWhole, unfollowed, type Value } from "../../values/value";
import { DECIMALS, ROUND } from "./decimals";
import { asList, stream } from "./methods";
import { entryOf } from "./nominal";
import { textOf } from "./operations";
import { toDouble, toFloat, toInt, toLong, zeroOf } from "./types";

/** Its result has the wider of its arguments' types. */
const extreme = (pick: (a: number, b: number) => number): Native =>
  native("a b", ([a, b]) => {
    if (typeof a === "bigint" && typeof b === "bigint") return pick(Number(a - b), 0) === 0 ? b : a;
    const result = pick(toNumber(a), toNumber(b));
    return typeof a === "number" || typeof b === "number" ? result : new Single(result);
  });

const ofOne = (run: (value: Value) => Value): Native => native("value", ([value]) => run(value));

export const MATH: Record<string, Value> = {
  ...ofDoubles({ ...C_FUNCTIONS, floor: Math.floor, ceil: Math.ceil, rint: roundHalfEven }),
  ...{ PI: Math.PI, E: Math.E, max: extreme(Math.max), min: extreme(Math.min) },
  pow: native("a b", ([a, b]) => ON_DOUBLES["**"](toNumber(a), toNumber(b))),
  hypot: ofSeveral("x y", Math.hypot),
  atan2: ofSeveral("y x", Math.atan2),
  abs: native("x", ([x]) => absolute(x), { onDouble: Math.abs }),
  signum: ofOne((x) => (typeof x === "number" ? Math.sign(x) : new Single(Math.sign(toNumber(x))))),
  round: ofOne((x) => (typeof x === "number" ? toLong : toInt)(Math.round(toNumber(x)))),
  floorMod: native("a b", ([a, b]) => operate("mod", a, b)),
  floorDiv: native("a b", ([a, b]) => operate("//", a, b)),
};

class Normal extends Thing {
  private readonly methods: Record<string, Native>;

  constructor(mean: number, deviation: number) {
    super();
    if (!(deviation > 0)) raise("IllegalArgumentException");
    const standard = (x: number): number => (x - mean) / deviation;
    this.methods = ofDoubles({
      cumulativeProbability: (x) => normalCdf(standard(x)),
      survivalProbability: (x) => normalCdf(-standard(x)),
      density: (x) => Math.exp(-(standard(x) ** 2) / 2) / (deviation * Math.sqrt(2 * Math.PI)),
      inverseCumulativeProbability: (p) => mean + deviation * probit(p),
    });
  }

  override member(name: string): Value | undefined {
    return entryOf(this.methods, name);
  }
}

/** A generator may come first, and an accuracy last: neither changes these functions. */
const NORMAL = native("*args", (args) => {
  const [mean = 0, deviation = 1] = args.filter((one) => one !== null).map(toNumber);
  return new Normal(mean, deviation);
});

function parsed(value: Value, pattern: RegExp): number {
  if (typeof value !== "string") return toNumber(value);
  return pattern.test(value) ? Number(value) : unfollowed();
}

const REAL = /^\s*[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?\s*$/i;
const DOUBLE = ofOne((value) => parsed(value, REAL));
const INTEGER = ofOne((value) => toInt(parsed(value, /^[-+]?\d{1,9}$/)));

/** The classes whose constructors box a value. */
export const BOXING: Record<string, Value> = { Double: DOUBLE, Integer: INTEGER, String: ofOne(toText) };

const LANG: Record<string, Value> = {
  "Double.parseDouble": DOUBLE,
  "Double.valueOf": DOUBLE,
  "Double.toString": ofOne((x) => textOf(toDouble(x))),
  "Double.isNaN": ofOne((x) => Number.isNaN(toNumber(x))),
  "Double.isFinite": ofOne((x) => Number.isFinite(toNumber(x))),
  "Double.isInfinite": ofOne((x) => Math.abs(toNumber(x)) === Infinity),
  "Double.compare": ofSeveral("a b", (a, b) =>
    Object.is(a, b) ? 0n : a < b ? -1n : a > b ? 1n : unfollowed(),
  ),
  "Double.sum": ofSeveral("a b", (a, b) => a + b),
  "Double.max": ofSeveral("a b", Math.max),
  "Double.min": ofSeveral("a b", Math.min),
  "Double.NaN": NaN,
  "Double.MAX_VALUE": Number.MAX_VALUE,
  "Double.MIN_VALUE": Number.MIN_VALUE,
  "Double.POSITIVE_INFINITY": Infinity,
  "Double.NEGATIVE_INFINITY": -Infinity,
  "Float.parseFloat": ofOne((value) => toFloat(parsed(value, REAL))),
  "Integer.parseInt": INTEGER,
  "Integer.valueOf": INTEGER,
  "Integer.MAX_VALUE": 2n ** 31n - 1n,
  "Integer.MIN_VALUE": -(2n ** 31n),
  "Character.toUpperCase": ofOne((letter) => toText(letter).toUpperCase()),
  "Character.toLowerCase": ofOne((letter) => toText(letter).toLowerCase()),
  "String.valueOf": ofOne(textOf),
  "reflect.Array.newInstance": lenient(([, length]) =>
    List.filled(toWhole(length), () => null, { kind: "array" }),
  ),
  "System.exit": lenient(() => raise("exit")),
  // It changes its third argument, so it looks for unknowns itself.
  "System.arraycopy": lenient(([source, from, target, to, count]) => {
    const [start, offset, length] = [from, to, count].map(toWhole);
    const [items, into] = [asList(source).items.slice(start, start + length), asList(target)];
    if (Math.min(start, offset) < 0 || items.length !== length || offset + length > into.items.length)
      raise("ArrayIndexOutOfBoundsException");
    items.forEach((item, i) => into.set(offset + i, item));
    return null;
  }),
};

function copyOfRange(array: Value, from: number, to: number): List {
  const { items, traits } = asList(array);
  const isPadded = to > items.length;
  const padding = isPadded && typeof items[0] !== "number" ? unfollowed() : zeroOf("double");
  return List.filled(to - from, (i) => (from + i < items.length ? items[from + i] : padding), traits);
}

const LIST = native(
  "from?",
  ([from = 0n], call) => new List(typeof from === "bigint" ? [] : arrayOf(from, call)),
);
const MAP = native("from?", ([from]) => new Dict(from instanceof Dict ? from.entries() : []));
const LIST_OF = native("*items", (items) =>
  items.length === 1 && items[0] instanceof List ? unfollowed() : new List(items),
);
const range = (extra: number): Native =>
  native("from to", ([from, to]) =>
    stream(List.filled(toWhole(to) - toWhole(from) + extra, (i) => BigInt(toWhole(from) + i)).items),
  );

const UTIL: Record<string, Value> = {
  ...{ ArrayList: LIST, LinkedList: LIST, Vector: LIST, HashMap: MAP, LinkedHashMap: MAP, Hashtable: MAP },
  "List.of": LIST_OF,
  "Map.of": native(
    "*pairs",
    (all) => new Dict(all.flatMap((key, i) => (i % 2 ? [] : [[key, all[i + 1]] as const]))),
  ),
  "Arrays.asList": LIST_OF,
  "Arrays.stream": ofOne((array) => stream(asList(array).copy().items)),
  "Arrays.copyOf": native("array length", ([array, length]) => copyOfRange(array, 0, toWhole(length))),
  "Arrays.copyOfRange": native("array from to", ([array, from, to]) =>
    copyOfRange(array, toWhole(from), toWhole(to)),
  ),
  "Arrays.fill": native(
    "array value",
    ([array, value]) => (
      asList(array)
        .copy()
        .items.forEach((_, i) => asList(array).set(i, value)),
      null
    ),
    { mutates: true },
  ),
  "Objects.requireNonNull": lenient(([value]) => value ?? raise("NullPointerException")),
  "stream.IntStream.range": range(0),
  "stream.IntStream.rangeClosed": range(1),
};

const COMMONS = ["math", "math3", "math4.legacy"].map((version) => `org.apache.commons.${version}.`);

export const library = libraryOf(
  [`java.lang.Math. java.lang.StrictMath. ${COMMONS.map((one) => `${one}util.FastMath.`).join(" ")}`, MATH],
  ["java.lang.", LANG],
  ["java.util.", UTIL],
  ["java.math.", DECIMALS],
  [
    COMMONS.join(" "),
    {
      "distribution.NormalDistribution": NORMAL,
      "distribution.NormalDistributionImpl": NORMAL,
      "special.Erf.erf": ofDouble(erf),
      "special.Erf.erfc": ofDouble(erfc),
      "util.Precision.round": ROUND,
    },
  ],
  ["org.apache.commons.statistics.distribution.", { "NormalDistribution.of": NORMAL }],
  [
    "cern.jet.stat.Probability.",
    ofDoubles({
      normal: normalCdf,
      normalInverse: probit,
      errorFunction: erf,
      errorFunctionComplemented: erfc,
    }),
  ],
);
