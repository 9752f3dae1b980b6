// The normal and non-central chi-squared distributions of Boost.Math and of other libraries.
import { ncx2Cdf, ncx2Pdf, ncx2Sf } from "../../../../numerics/noncentral-chi-square";
import { normalCdf, normalPdf } from "../../../../numerics/normal";
import { arrayOf, native } from "../../../interpreter/natives";
import { probit } from "../../../libraries/mathematics";
import { raise, reserve, Thing, unfollowed, type Value } from "../../../values/value";
import { DOUBLE, Kind } from "../kinds";
import { toDouble } from "../numbers";
import { Generic } from "../typing";

type Functions = Partial<Record<"cdf" | "pdf" | "quantile", (x: number) => number>>;

class Distribution extends Thing {
  constructor(
    readonly lower: Functions,
    readonly upper: Functions,
    /** Set by `complement`. */
    readonly point?: number,
  ) {
    super();
  }
}

const checked = (x: number, isValid: boolean): number => (isValid ? x : raise("domain_error"));

function normal(mean = 0, deviation = 1): Distribution {
  checked(deviation, deviation > 0);
  const z = (x: number): number => checked((x - mean) / deviation, !Number.isNaN(x));
  const offset = (p: number): number => deviation * probit(checked(p, p > 0 && p < 1));
  return new Distribution(
    {
      cdf: (x) => normalCdf(z(x)),
      pdf: (x) => normalPdf(z(x)) / deviation,
      quantile: (p) => mean + offset(p),
    },
    { cdf: (x) => normalCdf(-z(x)), quantile: (p) => mean - offset(p) },
  );
}

/** One of its values takes about as long as this many elements of an array. */
const SERIES_COST = 400;

function nonCentral(degrees: number, centrality: number): Distribution {
  checked(degrees, degrees > 0 && centrality >= 0 && Number.isFinite(degrees + centrality));
  const of = (f: typeof ncx2Cdf) => (x: number) => {
    reserve(SERIES_COST);
    return f(checked(x, x >= 0 && x < Infinity), degrees, centrality);
  };
  return new Distribution({ cdf: of(ncx2Cdf), pdf: of(ncx2Pdf) }, { cdf: of(ncx2Sf) });
}

function typeMadeBy(make: (...parameters: number[]) => Distribution): Generic {
  const kind = new Kind((value, place) => {
    const items = value instanceof Distribution ? [value] : arrayOf(value, place);
    return items[0] instanceof Distribution ? items[0] : make(...items.map(toDouble));
  });
  return new Generic(([real = DOUBLE]) => (real === DOUBLE ? kind : unfollowed()));
}

const evaluator = (name: keyof Functions): Value =>
  native("distribution x?", ([law, x]) => {
    if (!(law instanceof Distribution)) return unfollowed();
    const f = (law.point === undefined ? law.lower : law.upper)[name] ?? unfollowed();
    return f(law.point ?? toDouble(x));
  });

/** A call finds these through its argument's namespace, so they need no prefix. */
export const OF_DISTRIBUTIONS: Record<string, Value> = {
  cdf: evaluator("cdf"),
  pdf: evaluator("pdf"),
  quantile: evaluator("quantile"),
  complement: native("distribution x", ([law, x]) =>
    law instanceof Distribution ? new Distribution(law.lower, law.upper, toDouble(x)) : unfollowed(),
  ),
};

export const DISTRIBUTIONS: Record<string, Value> = {
  normal: typeMadeBy(normal),
  normal_distribution: typeMadeBy(normal),
  non_central_chi_squared: typeMadeBy(nonCentral),
  non_central_chi_squared_distribution: typeMadeBy(nonCentral),
};

const ofOne = (f: (x: number) => number): Value => native("x", ([x]) => f(toDouble(x)), { onDouble: f });

const pnorm = native("x mean deviation isLower isLog", (args) => {
  const [x, mean, deviation, isLower, isLog] = args.map(toDouble);
  return isLog ? unfollowed() : normalCdf(((isLower ? 1 : -1) * (x - mean)) / deviation);
});

const dnorm = native("x mean deviation isLog", (args) => {
  const [x, mean, deviation, isLog] = args.map(toDouble);
  return isLog ? unfollowed() : normalPdf((x - mean) / deviation) / deviation;
});

/** The normal distribution of GSL, of CUDA and of Rcpp. */
export const OF_OTHER_LIBRARIES: Record<string, Value> = {
  gsl_cdf_ugaussian_P: ofOne(normalCdf),
  gsl_cdf_gaussian_P: native("x deviation", ([x, deviation]) => normalCdf(toDouble(x) / toDouble(deviation))),
  gsl_ran_ugaussian_pdf: ofOne(normalPdf),
  normcdf: ofOne(normalCdf),
  ...{ "R.pnorm": pnorm, "R.dnorm": dnorm },
};
