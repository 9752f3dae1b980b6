// The packages that pricers use: Distributions, StatsFuns, SpecialFunctions, Roots and LinearAlgebra.
import { normalCdf, normalPdf } from "../../../numerics/normal";
import { arrayOf, native } from "../../interpreter/natives";
import { binomialSum, binomialTerm } from "../../libraries/arrays";
import { C_FUNCTIONS, erf, erfc, probit } from "../../libraries/mathematics";
import { brentRoot, type Objective, objective } from "../../libraries/solvers";
import { raise, Thing, toNumber, toWhole, unfollowed, type Value } from "../../values/value";
import { dot, ofTwo } from "./operations";
import { Typed, TYPES } from "./types";
import { broadcast, isArray } from "./values";

const SQRT_TWO_PI = Math.sqrt(2 * Math.PI);

type Formulas = Record<string, (x: number, first: number, second: number) => number>;

/** A distribution of two parameters. */
class Law extends Typed {
  constructor(
    type: Value,
    readonly formulas: Partial<Formulas>,
    readonly parameters: Record<string, number>,
  ) {
    super(type);
  }

  override member(name: string): Value | undefined {
    return name !== "n" && Object.hasOwn(this.parameters, name) ? this.parameters[name] : undefined;
  }
}

const OF_NORMAL: Formulas = {
  cdf: (x, mean, deviation) => normalCdf((x - mean) / deviation),
  ccdf: (x, mean, deviation) => normalCdf((mean - x) / deviation),
  pdf: (x, mean, deviation) => normalPdf((x - mean) / deviation) / deviation,
  quantile: (p, mean, deviation) => (p >= 0 && p <= 1 ? mean + deviation * probit(p) : raise("DomainError")),
};

const positive = (value: Value): number => (toNumber(value) > 0 ? toNumber(value) : unfollowed());

const OF_BINOMIAL: Formulas = {
  pdf: binomialTerm,
  cdf: (k, n, p) => binomialSum(0, Math.max(Math.floor(k), -1), n, p),
  ccdf: (k, n, p) => binomialSum(Math.min(Math.floor(k), n) + 1, n, n, p),
};

export const MAKE_NORMAL = native(
  "mean? deviation?",
  ([mean = 0, deviation = 1]) =>
    new Law(TYPES.Normal, OF_NORMAL, { μ: toNumber(mean), σ: positive(deviation) }),
);
export const MAKE_BINOMIAL = native("n p", ([n, p]) =>
  toNumber(p) >= 0 && toNumber(p) <= 1
    ? new Law(TYPES.Binomial, OF_BINOMIAL, { n: toWhole(n), p: toNumber(p) })
    : raise("DomainError"),
);

const DISTRIBUTIONS: Record<string, Value> = {
  Normal: TYPES.Normal,
  Binomial: TYPES.Binomial,
  ...Object.fromEntries(
    Object.keys(OF_NORMAL).map((name) => [
      name,
      ofTwo((law, xs) => {
        if (!(law instanceof Law)) unfollowed();
        const [f = unfollowed(), [first, second]] = [law.formulas[name], Object.values(law.parameters)];
        return broadcast([xs], (x) => f(toNumber(x), first, second));
      }),
    ]),
  ),
};

const STATS_FUNS = Object.fromEntries(
  Object.entries(OF_NORMAL).map(([name, f]) => [
    `norm${name.replace("quantile", "invcdf")}`,
    native("*args", (args) => {
      const [mean, deviation, x] =
        args.length === 1 ? [0, 1, ...args] : args.length === 3 ? args : unfollowed();
      return f(toNumber(x), toNumber(mean), positive(deviation));
    }),
  ]),
);

/** Roots.jl goes on to full precision, so any sound method ends where it does. */
function rootWithin(f: Objective, a: number, b: number): number {
  const root = brentRoot(f, a, b, {
    tolerance: (x) => Number.EPSILON * Math.abs(x) + 1e-300,
    iterations: 500,
  });
  if (typeof root !== "number") return root === "same-signs" ? raise("ArgumentError") : unfollowed();
  // With several roots, it would depend on the method.
  const signs = Array.from({ length: 17 }, (_, i) => f(a + ((b - a) * i) / 16) > 0);
  return signs.filter((sign, i) => i > 0 && sign !== signs[i - 1]).length > 1 ? unfollowed() : root;
}

/** A solver that ends at the root. It stands for any of them. */
class Method extends Thing {}

const findZero = native("f start method?", ([routine, start, method], call) => {
  if (method !== undefined && !(method instanceof Method)) unfollowed();
  const f = objective(routine, call);
  if (isArray(start)) {
    const [a, b, ...more] = arrayOf(start, call);
    return more.length ? unfollowed() : rootWithin(f, toNumber(a), toNumber(b));
  }
  // From a guess, only a lone root within a factor of three is sure to be the one found.
  const guess = toNumber(start);
  return !method && f(guess / 3) * f(guess * 3) < 0 ? rootWithin(f, guess / 3, guess * 3) : unfollowed();
});

const solver = native("", () => new Method());

const ofPositive = (f: (x: number) => number): Value => native("x", ([x]) => f(positive(x)));
const ofReal = (f: (x: number) => number): Value =>
  native("x", ([x]) => (Number.isNaN(f(toNumber(x))) ? unfollowed() : f(toNumber(x))), { onDouble: f });

export const PACKAGES: Record<string, Record<string, Value>> = {
  Distributions: DISTRIBUTIONS,
  StatsFuns: {
    ...STATS_FUNS,
    sqrt2: Math.SQRT2,
    invsqrt2: Math.SQRT1_2,
    sqrt2π: SQRT_TWO_PI,
    invsqrt2π: 1 / SQRT_TWO_PI,
  },
  SpecialFunctions: {
    erf: ofReal(erf),
    erfc: ofReal(erfc),
    erfinv: ofReal((x) =>
      Math.abs(x) > 1e-3 && Math.abs(x) < 0.999 ? probit((1 + x) / 2) * Math.SQRT1_2 : NaN,
    ),
    gamma: ofPositive(C_FUNCTIONS.tgamma),
    loggamma: ofPositive(C_FUNCTIONS.lgamma),
  },
  Roots: {
    find_zero: findZero,
    fzero: native("f a b", ([f, a, b], call) => rootWithin(objective(f, call), toNumber(a), toNumber(b))),
    ...{ Bisection: solver, Brent: solver, A42: solver },
  },
  LinearAlgebra: { dot: ofTwo(dot) },
};
