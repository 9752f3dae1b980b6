// MATLAB's functions of numbers.
import { gammaLower, gammaUpper } from "../../../../numerics/gamma";
import { ncx2Cdf, ncx2Pdf, ncx2Sf } from "../../../../numerics/noncentral-chi-square";
import { normalCdf, normalPdf } from "../../../../numerics/normal";
import { apply } from "../../../interpreter/calls";
import { native } from "../../../interpreter/natives";
import {
  binomialSum,
  binomialTerm,
  choose,
  filled,
  Grid,
  mapped,
  mean,
  numbersOf,
  ofEach,
  running,
  sum,
  variance,
} from "../../../libraries/arrays";
import { C_FUNCTIONS, probit } from "../../../libraries/mathematics";
import { ON_DOUBLES } from "../../../values/arithmetic";
import { raise, reserve, toNumber, toText, unfollowed, type Value } from "../../../values/value";
import { along, dotted, expanded, matrix, ofNumbers, outputs, real, shapeOf } from "../matrices";

type OfDouble = (x: number) => number;

const quick = (f: OfDouble): Value =>
  native("x", ([x]) => mapped(x, (one) => real(f(toNumber(one)), toNumber(one))), { onDouble: f });

const standard = (x: number, centre: number, sd: number): number =>
  sd > 0 ? (x - centre) / sd : unfollowed();
const positive =
  (f: OfDouble): OfDouble =>
  (x) =>
    x <= 0 || x > 1e300 ? unfollowed() : f(x);
const round: OfDouble = (x) => Math.sign(x) * Math.round(Math.abs(x));

/** With a short way for one double. */
const ofNormal = (f: (x: number, centre?: number, sd?: number) => number): Value =>
  native("x mu? sigma?", (args) => expanded(args, f), { onDouble: f });

/** A distribution whose last argument may be "upper". */
const tailed = (
  parameters: string,
  f: (isUpper: boolean, ...xs: number[]) => number,
  onDouble?: OfDouble,
): Value =>
  native(
    parameters,
    (args) => {
      const isUpper = args.at(-1) === "upper";
      return expanded(isUpper || args.at(-1) === "lower" ? args.slice(0, -1) : args, (...xs) =>
        f(isUpper, ...xs),
      );
    },
    { onDouble },
  );

const gammaTail = (x: number, shape: number, isUpper: boolean): number =>
  x >= 0 && shape > 0 && x + shape < 1e9 ? (isUpper ? gammaUpper : gammaLower)(shape, x) : unfollowed();

const chiSquare = (f: typeof ncx2Cdf, x: number, df: number, nc: number): number =>
  df > 0 && nc >= 0 && x + df + nc < 1e9 && reserve(40) ? f(x, df, nc) : unfollowed();

const normcdf = tailed(
  "x mu? sigma? tail?",
  (isUpper, x, centre = 0, sd = 1) => normalCdf(standard(x, centre, sd) * (isUpper ? -1 : 1)),
  normalCdf,
);
const normpdf = ofNormal((x, centre = 0, sd = 1) =>
  sd > 0 ? normalPdf((x - centre) / sd) / sd : unfollowed(),
);
const norminv = ofNormal((p, centre = 0, sd = 1) => (sd > 0 ? centre + sd * probit(p) : unfollowed()));

/** `cdf('Normal', …)` and its kin. */
const byName = (normal: Value): Value =>
  native("name x mu? sigma?", ([kind, ...args], call) =>
    /^norm(?:al)?$/i.test(toText(kind)) ? apply(normal, args, call) : unfollowed(),
  );

const reduction = (f: (xs: number[]) => Value): Value =>
  native("x dim?", ([x, dimension]) => along(x, dimension, (xs) => [f(xs)]));

const cumulative = (step: (a: number, b: number) => number): Value =>
  native("x dim?", ([x, dimension]) => along(x, dimension, (xs) => running(xs, step)));

/** `max` or `min`, which pass over NaN. */
function extreme(sign: number): Value {
  const beats = (a: number, b: number): boolean =>
    sign * a > sign * b || (Number.isNaN(b) && !Number.isNaN(a));
  const better = (a: number, b: number): number => (beats(b, a) ? b : a);
  const best = (xs: number[]): number =>
    xs.length ? xs.reduce((at, x, i) => (beats(x, xs[at]) ? i : at), 0) : unfollowed();
  return native("a b? dim?", (args, { node }) => {
    const [a, b, dimension] = args;
    if (args.length === 2) return expanded(args, better);
    if (args.length === 3 && !(b instanceof Grid && !b.items.length)) unfollowed();
    const value = along(a, dimension, (xs) => [xs[best(xs)]]);
    return node.kind === "call" && node.outputs
      ? outputs([value, along(a, dimension, (xs) => [best(xs) + 1])])
      : value;
  });
}

const { tgamma, lgamma, ...ELEMENTARY } = C_FUNCTIONS;
const { abs, sign, floor, ceil, trunc } = Math;
const OF_DOUBLE: Record<string, OfDouble> = {
  ...{ ...ELEMENTARY, abs, sign, floor, ceil, fix: trunc },
  ...{ gamma: positive(tgamma), gammaln: positive(lgamma) },
  factorial: (n) => (Number.isInteger(n) && n >= 0 ? tgamma(n + 1) : unfollowed()),
  realsqrt: Math.sqrt,
  imag: () => 0,
  real: (x) => x,
  double: (x) => x,
};

/** Near a multiple of a divisor that is not whole, MATLAB makes up for rounding. */
const remainder = (f: (a: number, b: number) => number): Value =>
  ofNumbers("a b", (a, b) =>
    b && (Number.isInteger(b) || abs(a / b - Math.round(a / b)) > 1e-9) ? f(a, b) : unfollowed(),
  );

export const MATHEMATICS: Record<string, Value> = {
  ...Object.fromEntries(Object.entries(OF_DOUBLE).map(([name, f]) => [name, quick(f)])),
  ...ofEach({
    isnan: Number.isNaN,
    isfinite: Number.isFinite,
    isinf: (x) => abs(x) === Infinity,
    logical: (x) => (Number.isNaN(x) ? unfollowed() : x !== 0),
    erfinv: (x) => probit((x + 1) / 2) / Math.SQRT2,
    erfcinv: (x) => -probit(x / 2) / Math.SQRT2,
  }),
  ...{ pi: Math.PI, eps: Number.EPSILON, realmax: Number.MAX_VALUE, realmin: 2 ** -1022 },
  ...{ normcdf, normpdf, norminv, cdf: byName(normcdf), pdf: byName(normpdf), icdf: byName(norminv) },
  gammainc: tailed("x a tail?", (isUpper, x, a) => gammaTail(x, a, isUpper)),
  gamcdf: tailed("x a b? tail?", (isUpper, x, a, scale = 1) =>
    scale > 0 ? gammaTail(x / scale, a, isUpper) : unfollowed(),
  ),
  chi2cdf: tailed("x nu tail?", (isUpper, x, df) => gammaTail(x / 2, df / 2, isUpper)),
  ncx2cdf: tailed("x v delta tail?", (isUpper, x, df, nc) =>
    chiSquare(isUpper ? ncx2Sf : ncx2Cdf, x, df, nc),
  ),
  ncx2pdf: ofNumbers("x v delta", (x, df, nc) => chiSquare(ncx2Pdf, x, df, nc)),
  poisspdf: ofNumbers("x lambda", (k, rate) =>
    k % 1 === 0 && k >= 0 && rate > 0 ? Math.exp(k * Math.log(rate) - rate - lgamma(k + 1)) : unfollowed(),
  ),
  nthroot: ofNumbers("x n", (x, n) => (x >= 0 ? x ** (1 / n) : unfollowed())),
  xor: ofNumbers("a b", (a, b) => (Number.isNaN(a + b) ? unfollowed() : !a !== !b)),
  norm: native("x", ([x]) =>
    shapeOf(x).includes(1) ? Math.sqrt(sum(numbersOf(x).map((one) => one * one))) : unfollowed(),
  ),
  ...{
    power: dotted("**"),
    times: dotted("*"),
    plus: dotted("+"),
    minus: dotted("-"),
    rdivide: dotted("/"),
    and: dotted("&"),
    or: dotted("|"),
  },
  round: ofNumbers("x n?", (x, digits = 0) => round(x * 10 ** digits) / 10 ** digits),
  mod: remainder(ON_DOUBLES.mod),
  rem: remainder(ON_DOUBLES.rem),
  nchoosek: native("n k", ([n, k]) => choose(toNumber(n), toNumber(k)) || raise("an error")),
  binopdf: ofNumbers("x n p", binomialTerm),
  binocdf: ofNumbers("x n p", (k, n, p) => binomialSum(0, floor(k), n, p)),
  max: extreme(1),
  min: extreme(-1),
  sum: reduction(sum),
  prod: reduction((xs) => xs.reduce((a, b) => a * b, 1)),
  mean: reduction(mean),
  any: reduction((xs) => xs.some(Boolean)),
  all: reduction((xs) => xs.every((x) => x !== 0)),
  var: native("x", ([x]) => along(x, undefined, (xs) => [variance(xs)])),
  std: native("x", ([x]) => along(x, undefined, (xs) => [Math.sqrt(variance(xs))])),
  diff: native("x", ([x]) => along(x, undefined, (xs) => xs.slice(1).map((one, i) => one - xs[i]))),
  cumsum: cumulative((a, b) => a + b),
  cumprod: cumulative((a, b) => a * b),
  polyval: native("p x", ([p, x]) =>
    mapped(x, (one) => numbersOf(p).reduce((total, term) => total * toNumber(one) + term, 0)),
  ),
  linspace: native("a b n?", (args) => {
    const [a, b, count = 100] = args.map(toNumber);
    const last = floor(count) - 1;
    return matrix(filled(last + 1, (i) => (i === last ? b : a + (i * (b - a)) / last)));
  }),
};
