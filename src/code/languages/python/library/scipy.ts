// SciPy's distributions and special functions. `ncx2` is among the known pricers.
import { gammaDensity, gammaLower, gammaUpper, poissonTerm } from "../../../../numerics/gamma";
import { erfcx, millsRatio, normalCdf, normalPdf, SQRT_TWO_PI } from "../../../../numerics/normal";
import { apply } from "../../../interpreter/calls";
import { binomialSum, binomialTerm } from "../../../libraries/arrays";
import { C_FUNCTIONS, erf, erfc, probit } from "../../../libraries/mathematics";
import { isNumeric, toNumber, toWhole, unfollowed, type Value } from "../../../values/value";
import { arrayFunction, broadcast, ofEachFloat, ofFloats } from "../numpy/arrays";
import { Fixed, Type } from "../values";
import { combinations, falling } from "./math";

type Curve = (x: number, ...shapes: number[]) => number;

/** SciPy has a value for these too, but the series here would be long or have none. */
const moderate = (f: (a: number, x: number) => number) => (a: number, x: number) =>
  a > 0 && a < 1e6 && x >= 0 && x < Infinity ? f(a, x) : unfollowed();
const [lower, upper, density] = [gammaLower, gammaUpper, gammaDensity].map(moderate);

const logPdf = (x: number): number => (-x * x) / 2 - Math.log(SQRT_TWO_PI);
const logCdf = (x: number): number =>
  x < -1 && x > -Infinity ? logPdf(x) + Math.log(millsRatio(-x)) : Math.log1p(-normalCdf(-x));

/** The entries of a distribution: its methods, and itself, whose call fixes every parameter but the first. */
function distribution(name: string, methods: Record<string, Value>): Record<string, Value> {
  const freeze = new Type(
    `scipy.stats.${name}`,
    undefined,
    (fixed, { named }) => {
      const frozen = (method: Value): Value =>
        arrayFunction("x", ([x], call) => apply(method, [x, ...fixed], call, named));
      return new Fixed(
        Object.fromEntries(Object.entries(methods).map(([key, method]) => [key, frozen(method)])),
      );
    },
    { parameters: "*fixed **" },
  );
  return {
    [name]: freeze,
    ...Object.fromEntries(Object.entries(methods).map(([key, one]) => [`${name}.${key}`, one])),
  };
}

/** From the curves of its standard form, which `loc` and `scale` then move. */
function continuous(name: string, shapes: string[], curves: Record<string, Curve>): Record<string, Value> {
  const method = (key: string, curve: Curve): Value =>
    ofFloats([/ppf|isf/.test(key) ? "q" : "x", ...shapes, "loc? scale?"].join(" "), (x, ...rest) => {
      const [loc = 0, scale = 1] = rest.splice(shapes.length);
      if (!(scale > 0) || Number.isNaN(x - loc) || !rest.every((one) => one > 0)) return NaN;
      if (key === "ppf" || key === "isf") return loc + scale * curve(x, ...rest);
      const y = curve((x - loc) / scale, ...rest);
      return key === "pdf" ? y / scale : key === "logpdf" ? y - Math.log(scale) : y;
    });
  return distribution(
    name,
    Object.fromEntries(Object.entries(curves).map(([key, curve]) => [key, method(key, curve)])),
  );
}

const gammaCurves = (unit: number): Record<string, Curve> => ({
  cdf: (x, a) => lower(a / unit, Math.max(x, 0) / unit),
  sf: (x, a) => upper(a / unit, Math.max(x, 0) / unit),
  pdf: (x, a) => (x < 0 ? 0 : density(a / unit, x / unit) / unit),
});

export const STATS = {
  ...continuous("norm", [], {
    cdf: normalCdf,
    sf: (x) => normalCdf(-x),
    pdf: normalPdf,
    ppf: probit,
    isf: (q) => -probit(q),
    logcdf: logCdf,
    logpdf: logPdf,
  }),
  "norm._cdf": ofFloats("x", normalCdf),
  "norm._pdf": ofFloats("x", normalPdf),
  ...continuous("lognorm", ["s"], {
    cdf: (x, s) => (x > 0 ? normalCdf(Math.log(x) / s) : 0),
    sf: (x, s) => (x > 0 ? normalCdf(-Math.log(x) / s) : 1),
    pdf: (x, s) => (x > 0 ? normalPdf(Math.log(x) / s) / (s * x) : 0),
  }),
  ...continuous("gamma", ["a"], gammaCurves(1)),
  ...continuous("chi2", ["df"], gammaCurves(2)),
  ...distribution("binom", {
    pmf: ofFloats("k n p", binomialTerm),
    cdf: ofFloats("k n p", (k, n, p) => binomialSum(0, Math.floor(k), n, p)),
    sf: ofFloats("k n p", (k, n, p) => binomialSum(Math.floor(k) + 1, n, n, p)),
  }),
  ...distribution("poisson", {
    pmf: ofFloats("k mu", (k, mu) =>
      toWhole(k) >= 0 && mu >= 0 && mu < Infinity ? poissonTerm(k, mu) : unfollowed(),
    ),
  }),
};

/** A count that is a float, unless `exact` is set. */
const counting = (parameters: string, count: (...ns: number[]) => bigint): Value =>
  arrayFunction(`${parameters} exact?`, (args) => {
    const size = parameters.split(" ").length;
    const isExact = isNumeric(args[size]) && toNumber(args[size]) !== 0;
    if (isExact && !args.every(isNumeric)) unfollowed();
    return broadcast(args.slice(0, size), (...row) => {
      const ns = row.map(toWhole);
      const ways = ns.some((n) => n < 0) ? 0n : count(...ns);
      return isExact ? ways : Number(ways);
    });
  });

export const SPECIAL = {
  ...ofEachFloat({ erf, erfc, erfcx, ndtr: normalCdf, ndtri: probit, log_ndtr: logCdf }),
  ...ofEachFloat({
    erfinv: (y) => probit((1 + y) / 2) / Math.SQRT2,
    erfcinv: (y) => -probit(y / 2) / Math.SQRT2,
  }),
  gamma: arrayFunction("x", (args) =>
    broadcast(args, (x) => (toNumber(x) > 0 ? C_FUNCTIONS.tgamma(toNumber(x)) : unfollowed())),
  ),
  gammaln: arrayFunction("x", (args) =>
    broadcast(args, (x) => (toNumber(x) > 0 ? C_FUNCTIONS.lgamma(toNumber(x)) : unfollowed())),
  ),
  gammainc: ofFloats("a x", lower),
  gammaincc: ofFloats("a x", upper),
  factorial: counting("n", (n) => falling(n, n)),
  comb: counting("N k", combinations),
  binom: counting("n k", combinations),
};
