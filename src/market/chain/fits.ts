// Every model that can be fitted, at one expiry or over a whole chain.
import * as all from "../../models/all";
import { bsFit } from "../../models/black-scholes";
import type { Model as Description } from "../../models/description";
import { countOf, type Fitting, type Guide, type Pricer, type Search } from "../../models/fitting";
import { median } from "../../numerics/regression";
import { errorsOf, pricesBy, sumsOf } from "./errors/misses";
import type { ChainFits, Fit, Fits, Model, Terms } from "./report";
import type { Smile } from "./smiles";
import { splineFit } from "./spline";

export interface FittedModel {
  name: Model;
  title: string;
  fit: Fitting;
}

/** Those with the fewest parameters first. */
export const MODELS: FittedModel[] = [
  ...Object.values<Description>(all)
    .flatMap(({ name, title, fit }) => (fit ? { name: name as Model, title, fit } : []))
    .sort((a, b) => a.fit.fewest - b.fit.fewest),
  { name: "spline", title: "Spline", fit: splineFit },
];

/** Only the models that have a fit. */
export type Pricers = { bs: Pricer } & Partial<Record<Model, Pricer>>;

/** For one expiry, what each model that has a fit gives for its quotes. */
export type Prices = { bs: Float64Array } & Partial<Record<Model, Float64Array>>;

const eachModel = <Result>(of: (model: FittedModel) => unknown): Result =>
  Object.fromEntries(MODELS.map((model) => [model.name, of(model)])) as Result;

/** The errors are taken afresh from the parameters as they are reported. `prices` has each smile's. */
function judged(
  { parameters, problem }: Search<object>,
  smiles: Smile[],
  prices: Float64Array[],
): Fit<object> {
  const { rmse, withinSpread } = errorsOf(smiles.map(({ used }, i) => sumsOf(prices[i], used)));
  return { ...parameters, rmse, withinSpread, converged: !problem, ...(problem && { problem }) };
}

/** Black-Scholes goes first, and its σ starts the others. */
function fitAll<Result>(
  smiles: Smile[],
  tick: () => void,
  fitOne: (model: FittedModel, guide: Guide) => Fit<object>,
): Result {
  const guide = { sigma: median(smiles.map(({ atmVol }) => atmVol)), tick };
  const count = countOf(smiles);
  return eachModel((model) => {
    const { title, fit } = model;
    if (count < fit.fewest)
      return { converged: false, problem: `${title} needs ${fit.fewest} quotes, and has ${count}.` };
    const fitted = fitOne(model, guide);
    if (fit === bsFit && "sigma" in fitted) guide.sigma = Number(fitted.sigma);
    return fitted;
  });
}

export function fitChain(smiles: Smile[], tick: () => void): { fits: ChainFits; prices: Prices[] } {
  const prices = smiles.map(() => ({}) as Prices);
  const fits = fitAll<ChainFits>(smiles, tick, ({ name, fit }, guide) => {
    const { surface, pricer } = fit;
    const found = fit.surface ? fit.surface.search(smiles, guide) : fit.search(smiles, guide);
    const own = smiles.map(({ terms, atmVol, used }, i) => {
      tick();
      const values = surface?.at(found.parameters, terms.T, atmVol) ?? found.parameters;
      return (prices[i][name] = pricesBy(pricer(terms, values), used));
    });
    return judged(found, smiles, own);
  });
  return { fits, prices };
}

export function fitExpiry(smile: Smile, chain: ChainFits, tick: () => void): { fits: Fits; prices: Prices } {
  const { terms, atmVol, used } = smile;
  const prices = {} as Prices;
  const fits = fitAll<Fits>([smile], tick, ({ name, fit }, guide) => {
    tick();
    const whole = chain[name] ?? {};
    const found = fit.search
      ? fit.search([smile], guide)
      : { parameters: fit.surface.at(whole, terms.T, atmVol) };
    return judged(found, [smile], [(prices[name] = pricesBy(fit.pricer(terms, found.parameters), used))]);
  });
  return { fits, prices };
}

/** The same fits, with what `change` gives written over the parameters of each. */
function changed(
  fits: Fits<object, object>,
  change: (fit: Fitting, values: object) => object | undefined,
): Fits {
  return eachModel(({ name, fit }) => {
    const own = fits[name];
    return own && "rmse" in own ? { ...own, ...change(fit, own) } : own;
  });
}

/** The whole chain's fits, as they stand at one expiry. */
export const fitsAt = (fits: ChainFits, T: number, atmVol: number): Fits =>
  changed(fits, (fit, values) => fit.surface?.at(values, T, atmVol));

/** On a later day, when the spot is `rise` times as high and the time `left` times as long. */
export const carried = (fits: Fits, rise: number, left: number): Fits =>
  changed(fits, (fit, values) => fit.carried?.(values, rise, left));

export function pricersOf(terms: Terms, fits: Fits): Pricers {
  return eachModel(({ name, fit }) => {
    const own = fits[name];
    return own && "rmse" in own ? fit.pricer(terms, own) : undefined;
  });
}

export function pricesOf({ terms, used }: Smile, fits: Fits): Prices {
  const pricers = pricersOf(terms, fits);
  return eachModel(({ name }) => pricers[name] && pricesBy(pricers[name], used));
}
