// The normal distribution of the packages that pricers use, each by its own formula.
import { normalCdf } from "../../../numerics/normal";
import { type libraryOf, type Native, native } from "../../interpreter/natives";
import { erf, erfc, probit } from "../../libraries/mathematics";
import { raise, unfollowed, type Value } from "../../values/value";
import { asNumber, PlainObject } from "./values";

type OfDoubles = (...xs: number[]) => number;

/** An argument that is left out is NaN, as it would be in their arithmetic. */
const ofNumbers = (f: OfDoubles): Native =>
  native("a? b? c?", ([a, b, c]) => f(asNumber(a), asNumber(b), asNumber(c)));

const mapped = (table: Record<string, OfDoubles>, wrap = ofNumbers): Record<string, Value> =>
  Object.fromEntries(Object.entries(table).map(([name, f]) => [name, wrap(f)]));

const objectOf = (methods: Record<string, Value>): Value =>
  new PlainObject(undefined, Object.entries(methods));

/** jStat's erf is good to rounding. */
const JSTAT_NORMAL: Record<string, OfDoubles> = {
  cdf: (x, mean, sd) => 0.5 * (1 + erf((x - mean) / Math.sqrt(2 * sd * sd))),
  pdf: (x, mean, sd) =>
    Math.exp(-0.5 * Math.log(2 * Math.PI) - Math.log(sd) - (x - mean) ** 2 / (2 * sd * sd)),
  inv: (p, mean, sd) => (p > 1e-6 && p < 1 - 1e-6 ? mean + sd * probit(p) : unfollowed()),
};

const jStat = {
  ...mapped({ erf, erfc: (x) => 1 - erf(x) }),
  normal: native("mean sd", ([mean, sd]) =>
    objectOf(mapped(JSTAT_NORMAL, (f) => native("x", ([x]) => f(asNumber(x), asNumber(mean), asNumber(sd))))),
  ),
};

const ERFC_TERMS = [
  0.17087277, -0.82215223, 1.48851587, -1.13520398, 0.27886807, -0.18628806, 0.09678418, 0.37409196,
  1.00002368, -1.26551223,
];

/** Numerical Recipes' erfcc (2nd edition, section 6.2), good to 1.2e-7. */
function roughErfc(x: number): number {
  const t = 1 / (1 + Math.abs(x) / 2);
  const tail = t * Math.exp(ERFC_TERMS.reduce((sum, term) => sum * t + term) - x * x);
  return x >= 0 ? tail : 2 - tail;
}

const gaussian = native("mean variance", (args) => {
  const [mean, variance] = args.map(asNumber);
  const sd = variance <= 0 ? raise("Error") : Math.sqrt(variance);
  const others = "ppf random add sub mul div scale"
    .split(" ")
    .map((name) => [name, native("*args", () => unfollowed())] as const);
  return objectOf({
    ...mapped({
      cdf: (x) => 0.5 * roughErfc((mean - x) / (sd * Math.SQRT2)),
      pdf: (x) => Math.exp(-((x - mean) ** 2) / (2 * variance)) / (sd * Math.sqrt(2 * Math.PI)),
    }),
    ...Object.fromEntries(others),
    ...{ mean, variance, standardDeviation: sd },
  });
});

/** Where ours gives NaN, mathjs gives a complex number. */
const real = (f: OfDoubles): Native =>
  native("*args", (args) => {
    const fits = args.length === f.length && args.every((one) => typeof one === "number");
    const result = fits ? f(...args) : NaN;
    return Number.isNaN(result) ? unfollowed() : result;
  });

const { exp, log, sqrt, abs, pow, max, min, PI, E } = Math;
const mathjs = {
  ...mapped({ erf, exp, log, sqrt, abs, pow, max, min, square: (x) => x * x }, real),
  ...{ pi: PI, PI, e: E, E },
};

const JSTAT = ["jStat.", "jstat.", "jstat.jStat.", "jstat-esm.", "jStat.jStat."];

export const STATISTICS: Parameters<typeof libraryOf> = [
  [JSTAT.join(" "), jStat],
  [JSTAT.map((prefix) => `${prefix}normal.`).join(" "), mapped(JSTAT_NORMAL)],
  ["mathjs. mathjs.create(). math.", mathjs],
  ["", { gaussian }],
  [
    "@stdlib.stats-base-dists-normal- @stdlib.stats.base.dists.normal.",
    mapped({
      cdf: (x, mean, sd) => (sd > 0 ? normalCdf((x - mean) / sd) : unfollowed()),
      pdf: (x, mean, sd) => (sd > 0 ? JSTAT_NORMAL.pdf(x, mean, sd) : unfollowed()),
    }),
  ],
  ["@stdlib.math-base-special- @stdlib.math.base.special.", mapped({ erf, erfc })],
  // Its table of the distribution has changed between versions.
  ["simple-statistics.", mapped({ errorFunction: (x) => 1 - roughErfc(x), erf: (x) => 1 - roughErfc(x) })],
];
