// The functions that follow from each model's description.
import * as all from "../models/all";
import type { Field, GreekName, Model, NumberParameter, Parameter } from "../models/description";
import { kindOf } from "../models/early-exercise";
import { isAmerican, isPlain } from "../models/early-exercise/terms";
import type { Inputs } from "../models/inputs";
import { aroundPrice, aroundSpot, price } from "../models/parameters";
import { charmOf } from "../models/passing-time";
import { DomainError } from "../numerics/domain-error";
import { approximationFields, errorOf, method, requiredMethod, withMethod } from "./approximations";
import { methodTitle } from "../text/method-title";
import type { FunctionSpec } from "./spec";
import { allowZeroStrike, withZeroStrike } from "./zero-strike";

type Compute = Field["compute"];

export interface ModelFunctions {
  price: FunctionSpec;
  implied?: FunctionSpec;
  density?: FunctionSpec;
  error?: FunctionSpec;
}

export const GREEKS: Record<GreekName | "charm", Omit<Field, "compute">> = {
  delta: { meaning: "the change in price per unit of spot" },
  gamma: { meaning: "the change in delta per unit of spot" },
  vega: { meaning: "the change in price per 1.00 of volatility" },
  theta: { meaning: "the change in price per year that passes" },
  rho: { meaning: "the change in price per 1.00 of rate" },
  vanna: { meaning: "the change in vega per unit of spot", shownFrom: Infinity },
  volga: { meaning: "the change in vega per 1.00 of volatility", shownFrom: Infinity },
  dual_delta: { meaning: "the change in price per unit of strike", shownFrom: Infinity },
  charm: { meaning: "the change in delta per year that passes", shownFrom: Infinity },
};

/** The parameters that a density does without. */
const OF_THE_OPTION = ["K", "type", "exercise", "dividends"];

/** Every model that has a delta has a charm. */
function withCharm(model: Model): Record<string, Compute> {
  const { greeks = {}, charm } = model;
  const { delta } = greeks;
  if (!delta) return greeks;
  return { ...greeks, charm: (o) => (charm && isPlain(o) ? charm(o) : charmOf(model, delta, o)) };
}

function greekFields(model: Model): Record<string, Field> {
  const { price, methods } = model;
  const fields = Object.entries(withCharm(model)).map(([name, own]): [string, Field] => {
    // With the forward given, the rate only discounts a payoff at expiry.
    const greek: Compute =
      name === "rho" ? (o) => (o.F === undefined || isAmerican(o) ? own(o) : -o.T * price(o)) : own;
    const ofExact: Compute = (o) => {
      if (o.method === "exact") return greek(o);
      throw new DomainError("out-of-domain", "Only the exact price has Greeks. Leave out method.", "method");
    };
    return [name, { ...GREEKS[name as GreekName], compute: methods ? ofExact : greek }];
  });
  return Object.fromEntries(fields);
}

function estimateOf({ price, methods }: Model): Compute {
  if (!methods) return price;
  return (o) => {
    if (o.method === "exact") return price(o);
    const estimate = methods.table[o.method].price(o);
    if (estimate < 0)
      o.warn("negative-price", "This approximation gives a price below zero here. Use method=exact.");
    return estimate;
  };
}

function derive(model: Model): ModelFunctions {
  const {
    name,
    title,
    summary,
    source,
    examples,
    parameters,
    alternatives = [],
    methods,
    implied,
    density,
    plot,
  } = model;
  const gloss = (o: Inputs): string => model.gloss?.(o) ?? "";
  const estimate = estimateOf(model);
  const table = Object.entries(methods?.table ?? {});
  const choices = {
    exact: "full accuracy",
    ...Object.fromEntries(table.map(([name, { meaning }]) => [name, meaning])),
  };
  const synonyms = Object.fromEntries(
    table.flatMap(([name, { aliases = [] }]) => aliases.map((one) => [one, name])),
  );
  const ofExact = [...parameters, ...alternatives].filter((one) => !one.methods);
  const strike = parameters.find(({ key }) => key === "K") as NumberParameter;
  const at: Parameter = { ...strike, name: "at", aliases: [], meaning: "the price at expiry" };
  return {
    price: {
      ...{ name, summary, source, examples, plot, model },
      parameters: [
        ...parameters.map(allowZeroStrike),
        ...(methods ? [method(choices, synonyms)] : []),
        ...alternatives,
      ],
      title: (o) => withMethod(`${title} ${kindOf(o)}${gloss(o)}`, o),
      value: withZeroStrike(estimate),
      kernel: (o, field = "price") =>
        o.method === "exact" && o.match === "local" ? model.kernels?.[field] : undefined,
      fields: {
        ...greekFields(model),
        ...model.fields,
        ...(methods && approximationFields(estimate, model.price)),
      },
    },
    implied: implied && {
      ...{ summary: implied.summary, examples: implied.examples, measure: implied.measure, model },
      name: `${name}_iv`,
      parameters: [price, ...ofExact.filter((one) => !implied.without.includes(one))],
      title: (o) => `${implied.title} implied by a ${title} ${kindOf(o)}${gloss(o)}`,
      value: implied.solve,
      fields: implied.fields ?? {},
      plot: { over: "price", label: "σ", span: aroundPrice },
    },
    density: density && {
      ...{ summary: density.summary, examples: density.examples, model },
      name: `${name}_pdf`,
      parameters: [at, ...ofExact.filter(({ key }) => !OF_THE_OPTION.includes(key))],
      title: (o) => `${title} density${gloss(o)}`,
      value: density.at,
      fields: {},
      plot: { over: "at", label: "density", span: plot.span ?? aroundSpot },
    },
    error: methods && {
      ...{ source: methods.source, examples: methods.examples, model },
      name: `${name}_error`,
      summary: `The true ${title} price less a method's.`,
      parameters: [requiredMethod(choices, synonyms), ...parameters, ...alternatives],
      title: (o) => `Error of ${methodTitle(o.method)} in the price of a ${title} ${kindOf(o)}`,
      ...errorOf(estimate, model.price),
      plot: { over: "K", label: "error", span: plot.span },
      errors: {
        subject: `the ${title} price`,
        exact: ["exact", ...table.flatMap(([name, { isExact }]) => (isExact ? name : []))],
      },
    },
  };
}

/** CEV and Black-Scholes lead every list. */
const FUNCTIONS = new Map(
  [...new Set<Model>([all.cev, all.bs, ...Object.values(all)])].map((model) => [model, derive(model)]),
);

export const modelFunctions: readonly ModelFunctions[] = [...FUNCTIONS.values()];

export const functionsOf = (model: Model): ModelFunctions => FUNCTIONS.get(model) ?? derive(model);

export const [bs, cev] = [all.bs, all.cev].map((model) => functionsOf(model).price);
