// The functions, constants and types that C, the standard library, Boost and QuantLib's headers provide.
import { normalCdf, normalPdf } from "../../../../numerics/normal";
import type { Call } from "../../../interpreter/context";
import { arrayOf, isTrue, lenient, libraryOf, type Native, native } from "../../../interpreter/natives";
import { C_FUNCTIONS, probit } from "../../../libraries/mathematics";
import { roundHalfEven } from "../../../values/arithmetic";
import {
  doubtOf,
  obstruct,
  raise,
  Single,
  Thing,
  toText,
  unfollowed,
  type Value,
} from "../../../values/value";
import { builtIn, DOUBLE, FLOAT, INT, integer, Kind, type Scalar, STRING } from "../kinds";
import { isFloat, isInteger, negative, promoted, SIZE, toDouble, toInteger } from "../numbers";
import { character } from "../operations";
import { isUsual } from "../templates";
import { Generic } from "../typing";
import { C_HEADER } from "../units";
import { ALGORITHMS } from "./algorithms";
import { CONTAINERS } from "./containers";
import { DISTRIBUTIONS, OF_DISTRIBUTIONS, OF_OTHER_LIBRARIES } from "./distributions";
import { compareTexts } from "./methods";

const round = (x: number): number => Math.sign(x) * Math.round(Math.abs(x));

const REAL_FUNCTIONS: Record<string, (...xs: number[]) => number> = {
  ...C_FUNCTIONS,
  ...{ fabs: Math.abs, floor: Math.floor, ceil: Math.ceil, trunc: Math.trunc, round },
  ...{ asinh: Math.asinh, acosh: Math.acosh, atanh: Math.atanh, atan2: Math.atan2, hypot: Math.hypot },
  exp2: (x) => 2 ** x,
  rint: (x) => roundHalfEven(x),
  pow: (x, y) => (x === 1 ? 1 : x ** y),
  fmod: (x, y) => x % y,
  fmax: (x, y) => (x > y || Number.isNaN(y) ? x : y),
  fmin: (x, y) => (x < y || Number.isNaN(y) ? x : y),
  fma: (x, y, z) => x * y + z,
  copysign: (x, y) => (y < 0 || Object.is(y, -0) ? -Math.abs(x) : Math.abs(x)),
};

const isC = ({ scope }: Call): boolean => scope.module.source.path.endsWith(".c");

/** Whether names outside `std` have C++'s overloads. With <cmath> alone, that is the compiler's choice. */
const hasOverloads = (call: Call): boolean =>
  !isC(call) && (/\.cuh?$/.test(call.scope.source.path) || call.scope.module.find(C_HEADER) !== undefined);

/** `suffix` is C's: "f" for floats. */
function realFunctions(
  suffix: string,
  givesFloat: (args: Value[], call: Call) => boolean,
): Record<string, Native> {
  const entries = Object.entries(REAL_FUNCTIONS).map(([name, f]) => {
    const run = (args: Value[], call: Call): Value => {
      if (givesFloat(args, call)) return new Single(f(...args.map(toDouble).map(Math.fround)));
      return f.length === 2 ? f(toDouble(args[0]), toDouble(args[1])) : f(...args.map(toDouble));
    };
    const onDouble = f.length === 1 && suffix !== "f" ? f : undefined;
    return [name + suffix, native("x y z".slice(0, 2 * f.length), run, { onDouble })] as const;
  });
  return Object.fromEntries(entries);
}

const absolute = (x: Value): Value => (toDouble(x) < 0 ? negative(x) : promoted(x));

const C_ABS = native("x", ([x], call) => {
  if (isInteger(x) || hasOverloads(call)) return absolute(x);
  return isC(call) ? absolute(toInteger(x)) : obstruct("may be C's abs, which drops the fraction");
});

/** Named values, such as the functions of `numeric_limits<double>`. */
class Limits extends Thing {
  constructor(private readonly values: Record<string, Value>) {
    super();
  }

  override member(name: string): Value | undefined {
    return Object.hasOwn(this.values, name) ? native("", () => this.values[name]) : undefined;
  }
}

const [DBL_MAX, DBL_MIN, DBL_EPSILON] = [Number.MAX_VALUE, 2 ** -1022, Number.EPSILON];
const [INT_MAX, INT_MIN] = [2n ** 31n - 1n, -(2n ** 31n)];
const LIMITS = new Map<Value, Limits>([
  [
    DOUBLE,
    new Limits({
      max: DBL_MAX,
      min: DBL_MIN,
      lowest: -DBL_MAX,
      epsilon: DBL_EPSILON,
      infinity: Infinity,
      quiet_NaN: NaN,
    }),
  ],
  [
    FLOAT,
    new Limits({ epsilon: new Single(2 ** -23), infinity: new Single(Infinity), quiet_NaN: new Single(NaN) }),
  ],
  [INT, new Limits({ max: INT_MAX, min: INT_MIN, lowest: INT_MIN })],
]);

const STOP = lenient(() => raise("exit"));
const REQUIRE = lenient(([holds], call) => (doubtOf(holds) || isTrue(holds, call) ? null : raise("Error")));
const test = (holds: (x: number) => boolean): Native => native("x", ([x]) => holds(toDouble(x)));
const recase = (change: (text: string) => string): Native =>
  native("c", ([c]) => promoted(change(character(c))));

const parsed = ({ cast }: Scalar): Native =>
  native("text", ([text]) => (/^-?\d+\.?\d*$/.test(toText(text)) ? cast(Number(text)) : unfollowed()));

const STANDARD: Record<string, Value> = {
  ...CONTAINERS,
  ...ALGORITHMS,
  ...realFunctions("f", () => true),
  ...realFunctions("l", () => false),
  ...Object.fromEntries(
    "size_t ptrdiff_t int32_t int64_t uint32_t uint64_t"
      .split(" ")
      .map((name) => [name, builtIn(name) ?? null]),
  ),
  ...{ string: STRING, string_view: STRING, exit: STOP, abort: STOP },
  numeric_limits: new Generic(([type]) => LIMITS.get(isUsual(type) ? DOUBLE : type) ?? unfollowed()),
  isnan: test(Number.isNaN),
  signbit: test((x) => x < 0 || Object.is(x, -0)),
  isfinite: test(Number.isFinite),
  isinf: test((x) => Math.abs(x) === Infinity),
  lround: native("x", ([x]) => toInteger(round(toDouble(x)), { bits: 64, isSigned: true })),
  toupper: recase((text) => text.toUpperCase()),
  tolower: recase((text) => text.toLowerCase()),
  ...{ stod: parsed(DOUBLE), atof: parsed(DOUBLE), stoi: parsed(INT), atoi: parsed(INT) },
  strcmp: native("a b", ([a, b]) => compareTexts(toText(a), toText(b))),
};

const { PI, E, SQRT2, SQRT1_2, LN2, LN10 } = Math;

const MACROS: Record<string, Value> = {
  ...{
    M_PI: PI,
    M_PI_2: PI / 2,
    M_PI_4: PI / 4,
    M_1_PI: 1 / PI,
    M_2_PI: 2 / PI,
    M_2_SQRTPI: 1.1283791670955126,
  },
  ...{ M_E: E, M_SQRT2: SQRT2, M_SQRT1_2: SQRT1_2, M_LN2: LN2, M_LN10: LN10 },
  ...{ DBL_MAX, DBL_MIN, DBL_EPSILON, INT_MAX, INT_MIN, INFINITY: Infinity, HUGE_VAL: Infinity, NAN: NaN },
  ...{
    EXIT_SUCCESS: 0n,
    EXIT_FAILURE: 1n,
    assert: REQUIRE,
    QL_REQUIRE: REQUIRE,
    QL_ENSURE: REQUIRE,
    QL_FAIL: STOP,
  },
};

const NUMBERS = { pi: PI, e: E, sqrt2: SQRT2, ln2: LN2, inv_pi: 1 / PI, inv_sqrtpi: 0.5641895835477563 };

/** Boost's. */
const CONSTANTS = {
  ...{ pi: PI, two_pi: 2 * PI, e: E, root_two: SQRT2, one_div_root_two: SQRT1_2 },
  ...{ root_two_pi: 2.5066282746310007, one_div_root_two_pi: 0.3989422804014327 },
};

const ofDoubleType = (value: Value): Generic =>
  new Generic(([type]) => (type === DOUBLE || isUsual(type) ? value : unfollowed()));

const QUANTLIB_TYPES: Record<string, Value> = {
  ...Object.fromEntries(
    "Real Decimal Time Rate Spread Volatility DiscountFactor Probability"
      .split(" ")
      .map((name) => [name, DOUBLE]),
  ),
  Integer: INT,
  Natural: integer({ bits: 32, isSigned: false }),
  Size: integer(SIZE),
};

/** QuantLib's functors for the standard normal distribution. */
const functor = (f: (x: number) => number): Value =>
  new Generic(
    () =>
      new Kind((value, place) =>
        arrayOf(value, place).length ? unfollowed() : native("x", ([x]) => f(toDouble(x))),
      ),
  );

const { shared_ptr, make_shared } = CONTAINERS;

export const library = libraryOf(
  ["std. ", STANDARD],
  ["std.", realFunctions("", (args) => args.every(isFloat))],
  ["std.", { abs: native("x", ([x]) => absolute(x), { onDouble: Math.abs }) }],
  [
    "",
    {
      ...realFunctions("", (args, call) => args.every(isFloat) && hasOverloads(call)),
      abs: C_ABS,
      ...MACROS,
    },
  ],
  [
    "std.numbers.",
    {
      ...NUMBERS,
      ...Object.fromEntries(
        Object.entries(NUMBERS).map(([name, value]) => [`${name}_v`, ofDoubleType(value)]),
      ),
    },
  ],
  ["boost. QuantLib.ext.", { shared_ptr, make_shared }],
  ["boost.math.", { ...DISTRIBUTIONS, erf: STANDARD.erfl, erfc: STANDARD.erfcl }],
  ["boost.math. ", OF_DISTRIBUTIONS],
  ["boost.math.double_constants.", CONSTANTS],
  [
    "boost.math.constants.",
    Object.fromEntries(
      Object.entries(CONSTANTS).map(([name, value]) => [name, ofDoubleType(native("", () => value))]),
    ),
  ],
  ["", OF_OTHER_LIBRARIES],
  ["QuantLib. ", QUANTLIB_TYPES],
  [
    "QuantLib.",
    {
      CumulativeNormalDistribution: functor(normalCdf),
      NormalDistribution: functor(normalPdf),
      InverseCumulativeNormal: functor(probit),
    },
  ],
);
