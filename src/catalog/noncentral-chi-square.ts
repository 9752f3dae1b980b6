import { ncx2LogPdf } from "../numerics/noncentral-chi-square";
import { ncx2DensityMethods, ncx2Methods } from "../numerics/noncentral-methods";
import { ncx2Quantile } from "../numerics/noncentral-quantile";
import { approximationFields, errorOf, method, requiredMethod, withMethod } from "./approximations";
import { methodTitle } from "../text/method-title";
import type { Inputs } from "../models/inputs";
import { plain } from "../models/parameters";
import type { FunctionSpec } from "./spec";

type Method = keyof typeof ncx2Methods;
type DensityMethod = keyof typeof ncx2DensityMethods;

const DENSITY_METHODS: Record<DensityMethod, string> = {
  exact: "full accuracy in both tails",
  series: "the Poisson mixture of gamma distributions, up to 10,000 terms",
  "closed-form": "normal distributions and densities alone, for odd df",
};

const METHODS: Record<Method, string> = {
  ...DENSITY_METHODS,
  schroder: "Schroder (1989): a double sum by recursion; underflows for large x or nc",
  sankaran: "Sankaran (1963): a normal approximation, better for large df or nc",
};

const point = [
  plain({ name: "x", key: "x", meaning: "the point", example: "12", range: [0.5, 60] }),
  plain({
    name: "df",
    key: "df",
    meaning: "the degrees of freedom",
    domain: "non-negative",
    example: "3",
    range: [1, 30],
  }),
  plain({
    name: "nc",
    key: "nc",
    aliases: ["ncp", "lambda", "λ"],
    meaning: "the noncentrality",
    domain: "non-negative",
    example: "10",
    range: [0, 50],
  }),
];

const source = "Schroder (1989)";

const estimateOf =
  (upper: boolean) =>
  (o: Inputs): number =>
    ncx2Methods[o.method as Method](o.x, o.df, o.nc, upper);
const exactOf =
  (upper: boolean) =>
  (o: Inputs): number =>
    ncx2Methods.exact(o.x, o.df, o.nc, upper);
const density = (o: Inputs): number => ncx2DensityMethods[o.method as DensityMethod](o.x, o.df, o.nc);

function span({ df, nc }: Inputs): [number, number] {
  const [mean, deviation] = [df + nc, Math.sqrt(2 * df + 4 * nc)];
  return [Math.max(mean - 3.5 * deviation, mean / 100), mean + 3.5 * deviation];
}

function tail(name: string, side: "lower" | "upper", examples: string[]): FunctionSpec {
  const upper = side === "upper";
  return {
    name,
    summary: `The ${side} tail of the noncentral χ² distribution.`,
    source,
    parameters: [...point, method(METHODS)],
    title: (o) => withMethod(`Noncentral χ², ${side} tail`, o),
    value: estimateOf(upper),
    fields: approximationFields(estimateOf(upper), exactOf(upper)),
    plot: { over: "x", label: `${side} tail`, span },
    examples,
  };
}

function quantile(name: string, side: "lower" | "upper", example: string): FunctionSpec {
  const p = plain({
    name: "p",
    key: "x",
    aliases: ["q"],
    meaning: `the probability of the ${side} tail`,
    domain: "probability",
    example: "0.05",
    range: [0.001, 0.999],
  });
  return {
    name,
    summary: `The point at which the ${side} tail of the noncentral χ² distribution is p.`,
    parameters: [p, ...point.slice(1)],
    title: () => `Noncentral χ² quantile, ${side} tail`,
    value: (o) => ncx2Quantile(o.x, o.df, o.nc, side === "upper"),
    fields: {},
    plot: { over: "p", label: "quantile" },
    examples: [example],
  };
}

export const noncentralFunctions: FunctionSpec[] = [
  tail("ncx2_cdf", "lower", ["ncx2_cdf(x=3, df=2, nc=0) ≈ 0.77687"]),
  tail("ncx2_sf", "upper", [
    "ncx2_sf(x=2000, df=2, nc=1000) ≈ 1.99653e-39",
    "ncx2_sf(x=110, df=4, nc=100, method=sankaran) ≈ 0.3663401371",
  ]),
  quantile("ncx2_quantile", "lower", "ncx2_quantile(p=0.5, df=4, nc=100) ≈ 103.005"),
  quantile("ncx2_isf", "upper", "ncx2_isf(p=1.99653e-39, df=2, nc=1000) ≈ 2000.00"),
  {
    name: "ncx2_pdf",
    summary: "The density of the noncentral χ² distribution.",
    parameters: [...point, method(DENSITY_METHODS)],
    title: (o) => withMethod("Noncentral χ² density", o),
    value: density,
    fields: {
      ...approximationFields(density, (o) => ncx2DensityMethods.exact(o.x, o.df, o.nc)),
      log: {
        shownFrom: Infinity,
        meaning: "its logarithm, also where the density underflows",
        compute: (o) => (o.method === "exact" ? ncx2LogPdf(o.x, o.df, o.nc) : Math.log(density(o))),
      },
    },
    plot: { over: "x", label: "density", span },
    examples: ["ncx2_pdf(x=1000, df=100, nc=900) ≈ 0.00646932"],
  },
  {
    name: "ncx2_error",
    summary: "The true upper tail of the noncentral χ² distribution less a method's.",
    source,
    parameters: [requiredMethod(METHODS), ...point],
    title: (o) => `Error of ${methodTitle(o.method)} in the noncentral χ² upper tail`,
    ...errorOf(estimateOf(true), exactOf(true)),
    plot: { over: "x", label: "error", span },
    // Schroder's recursion stays in a comparison: it has only one rival, and it fails for large inputs.
    errors: { subject: "the noncentral χ² tail", exact: ["exact", "series", "closed-form"] },
    examples: ["ncx2_error(method=sankaran, x=110, df=4, nc=100) ≈ 5.898e-5"],
  },
];
