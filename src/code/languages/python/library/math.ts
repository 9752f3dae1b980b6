// `math` and `statistics`.
import { normalPdf } from "../../../../numerics/normal";
import { arrayOf, native } from "../../../interpreter/natives";
import { binary } from "../../../interpreter/operators";
import { mean, sum, variance } from "../../../libraries/arrays";
import { C_FUNCTIONS, erf, probit } from "../../../libraries/mathematics";
import { operate } from "../../../values/arithmetic";
import { raise, unfollowed, type Value } from "../../../values/value";
import { Fixed, real, toIndex } from "../values";
import { wholeOf } from "./builtins";

/** Outside its domain, or past the largest double, a function of `math` raises. */
function checked(parameters: string, f: (...xs: number[]) => number): Value {
  const run = (args: Value[]): Value => {
    const xs = args.map(real);
    const result = f(...xs);
    if (Number.isFinite(result) || xs.some(Number.isNaN)) return result;
    if (Number.isNaN(result) || xs[0] === 0 || xs[0] === -1) return raise("ValueError");
    return xs.every(Number.isFinite) ? raise("OverflowError") : result;
  };
  return native(parameters, run, { onDouble: parameters === "x y" ? undefined : f });
}

/** n (n − 1) … for `count` terms. */
export function falling(n: number, count: number): bigint {
  let product: Value = 1n;
  if (n < 0 || count < 0) raise("ValueError");
  for (let i = 0; i < count && product; i++) product = operate("*", product, BigInt(n - i));
  return product as bigint;
}

export function combinations(n: number, k: number): bigint {
  const fewer = k > n && n >= 0 ? n + 1 : Math.min(k, n - k);
  return falling(n, fewer) / falling(fewer, fewer);
}

const rounding = (f: (x: number) => number): Value =>
  native("x", ([x]) => (typeof x === "bigint" ? x : wholeOf(f(real(x)))));
const { tgamma, lgamma, ...ELEMENTARY } = C_FUNCTIONS;
const positive = (f: (x: number) => number) => (x: number) => (x > 0 ? f(x) : unfollowed());

export const MATH = {
  ...Object.fromEntries(
    Object.entries({ ...ELEMENTARY, fabs: Math.abs }).map(([name, f]) => [name, checked("x", f)]),
  ),
  gamma: native("x", ([x]) => positive(tgamma)(real(x))),
  lgamma: native("x", ([x]) => positive(lgamma)(real(x))),
  log: checked("x base?", (x, base?: number) => Math.log(x) / (base === undefined ? 1 : Math.log(base))),
  pow: checked("x y", (x, y) => operate("**", x, y) as number),
  hypot: checked("x y", Math.hypot),
  atan2: checked("x y", Math.atan2),
  fmod: checked("x y", (x, y) => x % y),
  copysign: checked("x y", (x, y) => (y < 0 || Object.is(y, -0) ? -Math.abs(x) : Math.abs(x))),
  floor: rounding(Math.floor),
  ceil: rounding(Math.ceil),
  trunc: rounding(Math.trunc),
  isnan: native("x", ([x]) => Number.isNaN(real(x))),
  isinf: native("x", ([x]) => Math.abs(real(x)) === Infinity),
  isfinite: native("x", ([x]) => Number.isFinite(real(x))),
  isclose: native("a b rel_tol? abs_tol?", ([x, y, relative = 1e-9, least = 0]) => {
    const [a, b] = [real(x), real(y)];
    const gap = Math.max(real(relative) * Math.max(Math.abs(a), Math.abs(b)), real(least));
    return a === b || (Number.isFinite(a - b) && Math.abs(a - b) <= gap);
  }),
  // Python took a whole float until 3.9.
  factorial: native("n", ([n]) => (typeof n === "number" ? unfollowed() : falling(toIndex(n), toIndex(n)))),
  comb: native("n k", ([n, k]) => combinations(toIndex(n), toIndex(k))),
  fsum: native("items", ([items], call) => sum(arrayOf(items, call).map(real))),
  prod: native("items", ([items], call) =>
    arrayOf(items, call).reduce((a, b) => binary("*", a, b, call), 1n),
  ),
  ...{ pi: Math.PI, e: Math.E, tau: 2 * Math.PI, inf: Infinity, nan: NaN },
};

const NORMAL_DIST = native("mu? sigma?", ([mu = 0, sigma = 1]) => {
  const [centre, spread] = [real(mu), real(sigma) > 0 ? real(sigma) : unfollowed()];
  return new Fixed({
    cdf: checked("x", (x) => 0.5 * (1 + erf((x - centre) / (spread * Math.SQRT2)))),
    pdf: checked("x", (x) => normalPdf((x - centre) / spread) / spread),
    inv_cdf: checked("x", (p) => (p > 0 && p < 1 ? centre + spread * probit(p) : NaN)),
  });
});

const statistic = (f: (xs: number[]) => number): Value =>
  native("data", ([data], call) => {
    const xs = arrayOf(data, call).map(real);
    return xs.length ? f(xs) : unfollowed();
  });

export const STATISTICS = {
  NormalDist: NORMAL_DIST,
  mean: statistic(mean),
  stdev: statistic((xs) => Math.sqrt(variance(xs))),
};
