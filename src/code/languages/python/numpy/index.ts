// NumPy's functions.
import { apply } from "../../../interpreter/calls";
import { arrayOf, native } from "../../../interpreter/natives";
import { absolute, negate, type Operator, roundHalfEven } from "../../../values/arithmetic";
import { Tensor } from "../../../values/tensor";
import { type Conversion, isNumeric, raise, toNumber, unfollowed, type Value } from "../../../values/value";
import { plain, Tuple, Type } from "../values";
import {
  arrayFunction,
  arrayWith,
  BOOLEAN,
  broadcast,
  elementsOf,
  FLOAT,
  INTEGER,
  kindNamed,
  kindOf,
  ofEachFloat,
  ofFloats,
  onArrays,
  toArray,
  widest,
} from "./arrays";
import { chosenBy } from "./indexing";
import { MAKERS, row } from "./making";
import { DOT, extreme, numbersIn, PROPERTIES, SHARED } from "./methods";

const OPERATORS = {
  ...{ add: "+", subtract: "-", multiply: "*", divide: "/", true_divide: "/", power: "**", mod: "mod" },
  ...{ greater: ">", less: "<", equal: "==" },
} satisfies Record<string, Operator>;

const ufunc = (parameters: string, f: (...elements: Value[]) => Value): Value =>
  arrayFunction(parameters, (args) => broadcast(args, f));

const ignoringNaN = (choose: typeof Math.max) => (a: number, b: number) =>
  Number.isNaN(a) ? b : Number.isNaN(b) ? a : choose(a, b);

const isClose = (a: number, b: number, relative = 1e-5, least = 1e-8): boolean =>
  a === b || (Number.isFinite(b) && Math.abs(a - b) <= least + relative * Math.abs(b));

const IS_CLOSE = ofFloats("a b rtol? atol?", isClose);
const ABSOLUTE = arrayFunction("x", (args) => broadcast(args, absolute), { onDouble: Math.abs });
const { sqrt, cbrt, exp, expm1, log, log2, log10, log1p, sin, cos, tan, sinh, cosh, tanh } = Math;

const ELEMENTWISE = {
  ...ofEachFloat({ sqrt, cbrt, exp, expm1, log, log2, log10, log1p, sin, cos, tan, sinh, cosh, tanh }),
  ...ofEachFloat({ floor: Math.floor, ceil: Math.ceil, trunc: Math.trunc }),
  ...ofEachFloat({ arcsin: Math.asin, arccos: Math.acos, arctan: Math.atan, fabs: Math.abs }),
  ...ofEachFloat({ rint: (x) => roundHalfEven(x) }),
  ...Object.fromEntries(
    Object.entries(OPERATORS).map(([name, sign]) => [
      name,
      arrayFunction("a b", ([a, b]) => onArrays(sign, a, b)),
    ]),
  ),
  abs: ABSOLUTE,
  absolute: ABSOLUTE,
  negative: ufunc("x", negate),
  square: arrayFunction("x", ([x]) => onArrays("*", x, x)),
  sign: ufunc("x", (x) => (typeof x === "bigint" ? BigInt : Number)(Math.sign(toNumber(x)))),
  maximum: ufunc("a b", extreme(Math.max)),
  minimum: ufunc("a b", extreme(Math.min)),
  fmax: ufunc("a b", extreme(ignoringNaN(Math.max))),
  fmin: ufunc("a b", extreme(ignoringNaN(Math.min))),
  isnan: ofFloats("x", Number.isNaN),
  isfinite: ofFloats("x", Number.isFinite),
  isinf: ofFloats("x", (x) => Math.abs(x) === Infinity),
  isclose: IS_CLOSE,
  allclose: native("*args **", (args, call) =>
    apply(SHARED.all, [apply(IS_CLOSE, args, call, call.named)], call),
  ),
  logical_and: ofFloats("a b", (a, b) => a !== 0 && b !== 0),
  logical_or: ofFloats("a b", (a, b) => a !== 0 || b !== 0),
  logical_not: ofFloats("x", (x) => x === 0),
  nan_to_num: ofFloats("x copy? nan?", (x, copy = 1, nan = 0) =>
    !copy ? unfollowed() : Number.isNaN(x) ? nan : Math.min(Math.max(x, -Number.MAX_VALUE), Number.MAX_VALUE),
  ),
  where: arrayFunction("condition x? y?", (args) => {
    if (args.length === 1) return new Tuple([arrayWith(chosenBy(row(args[0])), undefined, INTEGER)]);
    const [mask, ...choices] = args.length === 3 ? args.map((one) => toArray(one)) : raise("ValueError");
    const chosen = toArray(broadcast([mask, ...choices], (test, x, y) => (BOOLEAN(test) ? x : y)));
    return arrayWith(chosen.store.items, chosen.shape, widest(choices.map(kindOf)));
  }),
  polyval: arrayFunction("p x", ([p, x]) =>
    elementsOf(row(p)).reduce((total, term) => onArrays("+", onArrays("*", total, x), term), 0n),
  ),
  interp: arrayFunction("x xp fp", ([x, xp, fp]) => {
    const [xs, ys] = [numbersIn(xp), numbersIn(fp)];
    if (!xs.length || xs.length !== ys.length || xs.some((one, i) => i && !(one > xs[i - 1]))) unfollowed();
    return broadcast([x], (one) => {
      const at = Number.isNaN(one) ? unfollowed() : toNumber(one);
      const i = xs.findLastIndex((node) => node <= at);
      if (i < 0 || i === xs.length - 1) return ys[Math.max(i, 0)];
      return ((ys[i + 1] - ys[i]) / (xs[i + 1] - xs[i])) * (at - xs[i]) + ys[i];
    });
  }),
};

const scalarType = (name: string, type: string, kind: Conversion): Type =>
  new Type(
    `numpy.${name}`,
    // A number may be NumPy's or Python's.
    (value) => typeof value === type && unfollowed(),
    ([x]) => plain(arrayWith(elementsOf(toArray(x)), toArray(x).shape, kind)),
    { parameters: "x" },
  );

const FLOAT64 = scalarType("float64", "number", FLOAT);

export const NUMPY = {
  ...SHARED,
  ...MAKERS,
  ...ELEMENTWISE,
  ...Object.fromEntries(
    ["shape", "size", "ndim", "real"].map((name) => [
      name,
      native("a", ([a]) => PROPERTIES[name](toArray(a))),
    ]),
  ),
  ...{ amax: SHARED.max, amin: SHARED.min, around: SHARED.round, matmul: DOT, asanyarray: MAKERS.asarray },
  ...{ pi: Math.PI, e: Math.E, inf: Infinity, Inf: Infinity, nan: NaN, NaN, newaxis: null },
  ...{ float64: FLOAT64, double: FLOAT64, float_: FLOAT64, floating: FLOAT64 },
  int64: scalarType("int64", "bigint", INTEGER),
  integer: scalarType("int64", "bigint", INTEGER),
  bool_: scalarType("bool_", "boolean", BOOLEAN),
  number: new Type("numpy.number", (value) => isNumeric(value) && unfollowed()),
  ndarray: new Type("numpy.ndarray", (value) => value instanceof Tensor),
  isscalar: native("x", ([x]) => typeof x !== "object"),
  finfo: native("dtype", ([dtype]) => (kindNamed(dtype) === FLOAT ? LIMITS : unfollowed())),
  vectorize: native("pyfunc otypes?", ([routine, types]) =>
    arrayFunction("*args", (args, call) => {
      const results = toArray(broadcast(args, (...row) => plain(apply(routine, row, call))));
      // Without `otypes`, the first result sets the type of them all.
      const kind = types ? kindNamed(arrayOf(types, call)[0]) : kindOf(results);
      return arrayWith(results.store.items, results.shape, kind);
    }),
  ),
};

const LIMITS = new Type("numpy.finfo()");

export const FLOAT_LIMITS = {
  eps: Number.EPSILON,
  epsilon: Number.EPSILON,
  max: Number.MAX_VALUE,
  tiny: 2 ** -1022,
};
