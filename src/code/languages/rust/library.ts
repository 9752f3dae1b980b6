// The methods of numbers, and the functions of std, statrs, libm and their kin that pricers use.
import { normalCdf, normalPdf } from "../../../numerics/normal";
import { apply } from "../../interpreter/calls";
import { lenient, libraryOf, type Native, native } from "../../interpreter/natives";
import { C_FUNCTIONS, erf, erfc, ofDoubles, ofSeveral, probit } from "../../libraries/mathematics";
import { absolute, ON_DOUBLES, operate } from "../../values/arithmetic";
import { Dict, List } from "../../values/collections";
import { Instance } from "../../values/objects";
import { Cell, raise, Single, toNumber, toText, unfollowed, type Value } from "../../values/value";
import { cast, INTEGER_TYPES, limitsOf } from "./types";
import { entryOf, panic, referent, wrap, Wrapper } from "./values";

type OfReals = (...xs: number[]) => number | boolean;

const mapped = <From, To>(table: Record<string, From>, change: (entry: From) => To): Record<string, To> =>
  Object.fromEntries(Object.entries(table).map(([name, entry]) => [name, change(entry)]));

/** In single precision if any argument is. `onIntegers` is for a method that integers have too. */
const real = (f: OfReals, onIntegers?: (...ns: bigint[]) => Value): Native =>
  native(["x", "x y", "x y z"][f.length - 1], (args) => {
    if (args.every((one) => typeof one === "number")) return f(...args);
    if (onIntegers && args.every((one) => typeof one === "bigint")) return onIntegers(...args);
    const isSingle = args.some((one) => one instanceof Single);
    const result = f(...args.map((one) => (isSingle ? Math.fround(toNumber(one)) : toNumber(one))));
    return isSingle && typeof result === "number" ? new Single(result) : result;
  });

/** By squaring, as compiler-rt's __powidf2 does. */
function powi(base: number, exponent: number): number {
  let product = 1;
  for (let [square, n] = [base, Math.abs(exponent)]; n >= 1; square *= square, n = Math.floor(n / 2))
    if (n % 2) product *= square;
  return exponent < 0 ? 1 / product : product;
}

const { log, tgamma, lgamma, ...SAME_AS_C } = C_FUNCTIONS;
const { floor, ceil, trunc } = Math;
const ROUNDING = { floor, ceil, trunc, round: (x: number) => Math.sign(x) * Math.round(Math.abs(x)) };
/** Each passes over a NaN. */
const max = (a: number, b: number): number => (a >= b || Number.isNaN(b) ? a : b);
const min = (a: number, b: number): number => (a <= b || Number.isNaN(b) ? a : b);
const isNegative = (x: number): boolean => x < 0 || Object.is(x, -0);
const clamp = <Kind>(x: Kind, least: Kind, most: Kind): Kind =>
  least <= most ? (x < least ? least : x > most ? most : x) : panic();
const ordering = native("a b", ([a, b]) =>
  operate("<", a, b) ? "Less" : operate(">", a, b) ? "Greater" : operate("==", a, b) ? "Equal" : unfollowed(),
);

export const NUMBERS: Record<string, Native> = {
  ...mapped<OfReals, Native>(
    {
      ...{
        ...SAME_AS_C,
        ...ROUNDING,
        ln: log,
        ln_1p: Math.log1p,
        exp_m1: Math.expm1,
        powi,
        powf: ON_DOUBLES["**"],
      },
      ...{ hypot: Math.hypot, atan2: Math.atan2, error: erf, compl_error: erfc },
      log: (x, base) => log(x) / log(base),
      exp2: (x) => 2 ** x,
      recip: (x) => 1 / x,
      fract: (x) => x - trunc(x),
      mul_add: (x, a, b) => x * a + b,
      copysign: (x, sign) => (isNegative(sign) ? -Math.abs(x) : Math.abs(x)),
      is_nan: (x) => Number.isNaN(x),
      is_finite: (x) => Number.isFinite(x),
      is_infinite: (x) => Math.abs(x) === Infinity,
      is_zero: (x) => x === 0,
      is_sign_negative: isNegative,
      is_sign_positive: (x) => !isNegative(x),
    },
    real,
  ),
  abs: real(Math.abs, absolute),
  signum: real(
    (x) => (Number.isNaN(x) ? x : isNegative(x) ? -1 : 1),
    (n) => BigInt(Math.sign(Number(n))),
  ),
  max: real(max, (a, b) => (a > b ? a : b)),
  min: real(min, (a, b) => (a < b ? a : b)),
  clamp: real(clamp, clamp),
  pow: real(ON_DOUBLES["**"], (a, b) => operate("**", a, b)),
  // Where the result would be negative it depends on the type.
  saturating_sub: real(
    (a, b) => unfollowed(a - b),
    (a, b) => (a < b ? unfollowed() : a - b),
  ),
  to_f64: native("x", ([x]) => toNumber(x)),
  ...{ partial_cmp: ordering, total_cmp: ordering, cmp: ordering },
};

/** These come from other crates' traits, so a trait of the user's comes first. */
export const EXTENSIONS = /^(?:erfc?|error|compl_error|pow|is_zero|to_f64)$/;

/** It is an object so that it can be an `Ok`. Nothing can change it. */
class Normal extends Instance {
  private readonly methods: Record<string, Native>;

  constructor(mean: number, deviation: number) {
    super();
    const standard = (x: number): number => (x - mean) / deviation;
    const [cdf, pdf] = [
      (x: number) => normalCdf(standard(x)),
      (x: number) => normalPdf(standard(x)) / deviation,
    ];
    this.methods = ofDoubles({
      ...{ cdf, pdf, distribution: cdf, density: pdf },
      sf: (x) => normalCdf(-standard(x)),
      inverse_cdf: (p) => mean + deviation * probit(p),
    });
  }

  override get(name: string): Value | undefined {
    return name.endsWith("()") ? entryOf(this.methods, name.slice(0, -2)) : undefined;
  }

  override escape(): void {
    // As above.
  }
}

const STANDARD = native("", () => new Normal(0, 1));
const NORMAL = ofSeveral("mean deviation", (mean, deviation) =>
  deviation > 0 && !Number.isNaN(mean) ? new Normal(mean, deviation) : new Wrapper(null, true),
);

const { PI, E, SQRT2, SQRT1_2, LN2, LN10 } = Math;
const CONSTANTS = {
  ...{ PI, E, TAU: 2 * PI, SQRT_2: SQRT2, FRAC_1_SQRT_2: SQRT1_2, LN_2: LN2, LN_10: LN10 },
  ...{
    FRAC_1_PI: 1 / PI,
    FRAC_2_PI: 2 / PI,
    FRAC_PI_2: PI / 2,
    FRAC_PI_4: PI / 4,
    FRAC_2_SQRT_PI: 2 / Math.sqrt(PI),
  },
};

function floatType(
  type: string,
  epsilon: number,
  least: number,
  most: number,
): [string, Record<string, Value>][] {
  const limits = {
    EPSILON: epsilon,
    MIN_POSITIVE: least,
    MAX: most,
    MIN: -most,
    NAN: NaN,
    INFINITY: Infinity,
    NEG_INFINITY: -Infinity,
  };
  const typed = (x: number): Value => cast(x, type);
  const from = native("x", ([x]) => (x instanceof Instance ? unfollowed() : cast(x, type)));
  return [
    [`${type}.consts.`, mapped(CONSTANTS, typed)],
    [`${type}.`, { ...NUMBERS, ...mapped(limits, typed), from }],
  ];
}

const SAME = lenient(([value]) => value);
const VECTOR = native("capacity?", () => new List([]));
const MAP = native("capacity?", () => new Dict());
const FORCE = native("make", ([make], call) => apply(make, [], call));
const TO_REAL = native("x", ([x]) => toNumber(x));
const LIBM = {
  ...SAME_AS_C,
  ...ROUNDING,
  log,
  tgamma,
  lgamma,
  fabs: Math.abs,
  pow: ON_DOUBLES["**"],
  fmax: max,
  fmin: min,
};

export const library = libraryOf(
  ...floatType("f64", Number.EPSILON, 2 ** -1022, Number.MAX_VALUE),
  ...floatType("f32", 2 ** -23, 2 ** -126, (2 - 2 ** -23) * 2 ** 127),
  ...INTEGER_TYPES.map((type): [string, Record<string, Value>] => {
    const [[MIN, MAX], { max, min, pow, abs }] = [limitsOf(type), NUMBERS];
    return [
      `${type}.`,
      {
        MIN,
        MAX,
        max,
        min,
        pow,
        abs,
        from: native("x", ([x]) => (x instanceof Instance ? unfollowed() : cast(x, type))),
      },
    ];
  }),
  [" Option. option.Option.", { Some: lenient(([value]) => wrap(value)), None: null }],
  [
    " Result. result.Result.",
    { Ok: lenient(([value]) => wrap(value)), Err: lenient(([value]) => new Wrapper(value, true)) },
  ],
  ["Vec. vec.Vec.", { new: VECTOR, with_capacity: VECTOR }],
  ["collections.HashMap. collections.BTreeMap.", { new: MAP, with_capacity: MAP }],
  ["Box. rc.Rc. sync.Arc.", { new: SAME }],
  ["sync.LazyLock. once_cell.sync.Lazy.", { new: FORCE }],
  ["hint. criterion. test.", { black_box: SAME }],
  ["String.", { from: native("text", ([text]) => toText(text)), new: native("", () => "") }],
  ["cmp.", { max: NUMBERS.max, min: NUMBERS.min }],
  ["cmp.Ordering.", { Less: "Less", Equal: "Equal", Greater: "Greater" }],
  ["bool.", { default: native("", () => false) }],
  ["process.", { exit: lenient(() => raise("exit")) }],
  [
    "mem.",
    {
      swap: native(
        "a b",
        ([a, b]) => {
          const [first, second] = [a, b].map((one) => (one instanceof Cell ? one : unfollowed()));
          const held = referent(first);
          first.set(referent(second));
          second.set(held);
          return null;
        },
        { mutates: true },
      ),
    },
  ],
  // A type parameter that is bound by num_traits::Float.
  [
    "Float.",
    {
      ...NUMBERS,
      from: TO_REAL,
      from_f64: TO_REAL,
      from_usize: TO_REAL,
      ...mapped({ ...CONSTANTS, zero: 0, one: 1 }, (x) => native("", () => x)),
    },
  ],
  [
    "libm.",
    {
      ...mapped<OfReals, Native>(LIBM, real),
      ...Object.fromEntries(
        Object.entries(LIBM).map(([name, f]) => [
          `${name}f`,
          native(
            "*args",
            (args) => new Single((f as OfReals)(...args.map((one) => Math.fround(toNumber(one)))) as number),
          ),
        ]),
      ),
    },
  ],
  [
    "statrs.function.erf.",
    ofDoubles({
      erf,
      erfc,
      erf_inv: (x) => probit((1 + x) / 2) * SQRT1_2,
      erfc_inv: (x) => -probit(x / 2) * SQRT1_2,
    }),
  ],
  ["statrs.consts.", { SQRT_2PI: Math.sqrt(2 * PI) }],
  [
    "statrs.distribution.Normal. probability.distribution.Gaussian. probability.prelude.Gaussian.",
    { new: NORMAL, standard: STANDARD, default: STANDARD },
  ],
  [
    "distrs.Normal.",
    {
      cdf: ofSeveral("x mean deviation", (x, mean, deviation) => normalCdf((x - mean) / deviation)),
      pdf: ofSeveral(
        "x mean deviation",
        (x, mean, deviation) => normalPdf((x - mean) / deviation) / deviation,
      ),
    },
  ],
);
