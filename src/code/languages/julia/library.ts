import type { Call } from "../../interpreter/context";
import { forgetAll } from "../../interpreter/names";
import { arrayOf, isTrue, lenient, libraryOf, type Native, native } from "../../interpreter/natives";
import { C_FUNCTIONS } from "../../libraries/mathematics";
import { absolute, negate, roundHalfEven } from "../../values/arithmetic";
import { Instance } from "../../values/objects";
import { isNumeric, raise, reserve, toNumber, toText, unfollowed, type Value } from "../../values/value";
import { ARRAY_FUNCTIONS, arrayMaker, dictMaker } from "./arrays";
import { convert, TYPE_FUNCTIONS } from "./conversions";
import { extreme, LOOP_FUNCTIONS } from "./loops";
import { INCLUDE } from "./modules";
import { binary, JOIN, ofTwo, quotient, THROW, unboxed } from "./operations";
import { MAKE_BINOMIAL, MAKE_NORMAL, PACKAGES } from "./packages";
import { callStruct } from "./structs";
import { Applied, argumentsOf, baseOf, Big, Builtin, isType, Typed, TYPES } from "./types";
import { toCount, toInteger, unmarked } from "./values";

type OfDouble = (x: number) => number;

/** Outside its domain a function of reals raises an error, and none takes an array without a dot. */
const real = (f: OfDouble): Native =>
  native(
    "x",
    ([given]) => {
      const x = toNumber(given);
      return Number.isNaN(f(x)) && !Number.isNaN(x) ? raise("DomainError") : f(x);
    },
    { onDouble: f },
  );
const reals = (table: Record<string, OfDouble>): Record<string, Native> =>
  Object.fromEntries(Object.entries(table).map(([name, f]) => [name, real(f)]));

const ELEMENTARY = Object.fromEntries(
  Object.entries(C_FUNCTIONS).filter(([name]) => !/erf|gamma/.test(name)),
);
export const SQUARE_ROOT = real(Math.sqrt);

/** `round(x)`, `round(x; digits)` or `round(Int, x)`. */
const rounding = (f: OfDouble): Native =>
  native("first second? digits?", ([first, second, digits]) => {
    const x = second ?? first;
    const scale = digits === undefined ? 1 : 10 ** toCount(digits);
    const rounded = typeof x === "bigint" && digits === undefined ? x : f(toNumber(x) * scale) / scale;
    return second === undefined ? rounded : isType(first) ? convert(first, rounded) : unfollowed();
  });

/** A count of ways, which is a `BigInt` if an argument is. Otherwise Julia raises an error past 64 bits. */
const counting = (parameters: string, count: (n: number, k: number) => bigint): Native =>
  native(parameters, (args) => {
    const [n, k] = args.map((one) => toCount(unboxed(one)));
    const ways = n < 0 || reserve(n) > 5000 ? unfollowed() : count(n, k);
    return args.some((one) => one instanceof Big)
      ? new Big(ways)
      : ways < 2n ** 63n
        ? ways
        : raise("OverflowError");
  });

function binomial(n: number, k: number): bigint {
  let ways = BigInt(k >= 0 && k <= n);
  for (let i = 1; i <= Math.min(k, n - k); i++) ways = (ways * BigInt(n - i + 1)) / BigInt(i);
  return ways;
}

function factorial(n: number): bigint {
  let product = 1n;
  for (let i = 2; i <= n; i++) product *= BigInt(i);
  return product;
}

const BIG = native("n", ([n]) =>
  typeof unboxed(n) === "bigint" ? new Big(toInteger(unboxed(n))) : unfollowed(),
);

export const POLYNOMIAL = native("x terms", ([x, terms], call) =>
  arrayOf(terms, call).reduceRight((sum, term) => binary("+", binary("*", sum, x), term)),
);

const LOG = real(Math.log);

export const IS_CLOSE = native("a b atol? rtol?", ([a, b, atol = 0, rtol]) => {
  const [x, y, absolutely] = [a, b, atol].map(toNumber);
  const relatively = toNumber(rtol ?? (absolutely > 0 ? 0 : Math.sqrt(Number.EPSILON)));
  const gap = Math.abs(x - y);
  return (
    x === y ||
    (gap < Infinity && gap <= Math.max(absolutely, relatively * Math.max(Math.abs(x), Math.abs(y))))
  );
});

const test = (holds: (x: number) => boolean): Native => native("x", ([x]) => holds(toNumber(x)));

const BASE: Record<string, Value> = {
  ...reals({ ...ELEMENTARY, exp2: (x) => 2 ** x, inv: (x) => 1 / x }),
  log: native(
    "first second?",
    (args, call) =>
      args.map((x) => toNumber(LOG.invoke({ ...call, args: [x] }))).reduce((base, x) => x / base),
    { onDouble: Math.log },
  ),
  ...TYPE_FUNCTIONS,
  ...ARRAY_FUNCTIONS,
  ...LOOP_FUNCTIONS,
  ...{ π: Math.PI, pi: Math.PI, ℯ: Math.E, Inf: Infinity, NaN, nothing: null },
  abs: native("x", ([x]) => absolute(x), { onDouble: Math.abs }),
  abs2: native("x", ([x]) => binary("*", x, isNumeric(x) ? x : unfollowed())),
  sign: native("x", ([x]) => (typeof x === "bigint" ? BigInt(Math.sign(Number(x))) : Math.sign(toNumber(x)))),
  max: native("first *others", (args) => extreme(Math.max, args)),
  min: native("first *others", (args) => extreme(Math.min, args)),
  clamp: native("x low high", ([x, low, high]) => extreme(Math.min, [extreme(Math.max, [x, low]), high])),
  round: rounding((x) => roundHalfEven(x)),
  floor: rounding(Math.floor),
  ceil: rounding(Math.ceil),
  trunc: rounding(Math.trunc),
  div: ofTwo(quotient),
  mod: ofTwo((a, b) => binary("mod", a, b)),
  rem: ofTwo((a, b) => binary("rem", a, b)),
  identity: native("x", ([x]) => x),
  hypot: ofTwo((a, b) => Math.hypot(toNumber(a), toNumber(b))),
  muladd: native("a b c", ([a, b, c]) => binary("+", binary("*", a, b), c)),
  evalpoly: POLYNOMIAL,
  factorial: counting("n", factorial),
  binomial: counting("n k", binomial),
  big: BIG,
  fld: ofTwo((a, b) => binary("//", a, b)),
  cld: ofTwo((a, b) => negate(binary("//", negate(a), b))),
  copysign: ofTwo((x, sign) =>
    toNumber(sign) < 0 || Object.is(sign, -0) ? negate(absolute(x)) : absolute(x),
  ),
  something: native("*args", (args) => args.find((one) => one !== null) ?? raise("ArgumentError")),
  ifelse: native("test a b", ([holds, a, b], call) => (isTrue(holds, call) ? a : b)),
  isapprox: IS_CLOSE,
  isnan: test(Number.isNaN),
  isfinite: test(Number.isFinite),
  isinf: test((x) => Math.abs(x) === Infinity),
  iszero: test((x) => x === 0),
  iseven: test((x) => x % 2 === 0),
  isodd: test((x) => Math.abs(x % 2) === 1),
  isnothing: native("x", ([x]) => x === null),
  lowercase: native("text", ([text]) => toText(text).toLowerCase()),
  uppercase: native("text", ([text]) => toText(text).toUpperCase()),
  occursin: ofTwo((part, text) => toText(text).includes(unmarked(part))),
  startswith: ofTwo((text, start) => toText(text).startsWith(unmarked(start))),
  string: JOIN,
  joinpath: native("*parts", (parts) => parts.map(toText).join("/")),
  error: THROW,
  throw: THROW,
  include: INCLUDE,
  includet: INCLUDE,
  ...Object.fromEntries(
    ["eval", "include_string", "evalfile"].map((name) => [name, lenient((_, call) => forgetAll(call, name))]),
  ),
};

/** What a call of a type does, given the type's arguments. Any other type converts. */
const MAKERS = new Map<Value, (args: Applied["args"]) => Native>([
  [TYPES.Array, arrayMaker],
  [TYPES.Dict, dictMaker],
  [TYPES.BigInt, () => BIG],
  [TYPES.Normal, ([type = TYPES.Float64]) => (type === TYPES.Float64 ? MAKE_NORMAL : unfollowed())],
  [TYPES.Binomial, () => MAKE_BINOMIAL],
  [TYPES.String, () => native("text", ([text]) => unmarked(text))],
  [TYPES.Symbol, () => native("text", ([text]) => `:${unmarked(text)}`)],
  [TYPES.Val, ([given]) => native("x?", ([x = given]) => new Typed(new Applied(TYPES.Val, [x])))],
]);

export function callOther(callee: Value, call: Call): Value {
  const base = baseOf(callee);
  if (!(base instanceof Builtin)) return callStruct(callee, call);
  const maker =
    MAKERS.get(base)?.(argumentsOf(callee)) ??
    native("x", ([x]) =>
      isNumeric(unboxed(x)) || x instanceof Instance ? convert(callee, unboxed(x)) : unfollowed(),
    );
  return maker.invoke(call);
}

export const library = libraryOf(
  [" Base. Core. Statistics.", BASE],
  ["MathConstants. Base.MathConstants.", { e: Math.E, pi: Math.PI }],
  ...Object.entries(PACKAGES).map(([name, table]): Parameters<typeof libraryOf>[0] => [`${name}.`, table]),
);
