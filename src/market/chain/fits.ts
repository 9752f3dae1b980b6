// Every model that can be fitted, at one expiry or over a whole chain.
import * as all from "../../models/all";
import { bsFit } from "../../models/black-scholes";
import type { Model as Description } from "../../models/description";
import { countOf, type Fitting, type Guide, type Pricer, writePriceMisses } from "../../models/fitting";
import { median } from "../../numerics/regression";
import type { Fit, Fits, Model, SurfaceSviParameters, Terms } from "./report";
import type { Smile } from "./smiles";

export interface FittedModel {
  name: Model;
  title: string;
  fit: Fitting;
}

/** Those with the fewest parameters first. */
export const MODELS: FittedModel[] = Object.values<Description>(all)
  .flatMap(({ name, title, fit }) => (fit ? { name: name as Model, title, fit } : []))
  .sort((a, b) => a.fit.fewest - b.fit.fewest);

/** Only the models that have a fit. */
export type Pricers = { bs: Pricer } & Partial<Record<Model, Pricer>>;

const eachModel = <Result>(of: (model: FittedModel) => unknown): Result =>
  Object.fromEntries(MODELS.map((model) => [model.name, of(model)])) as Result;

/** The error is taken afresh from the parameters as they are reported. */
function fitOne({ title, fit }: FittedModel, smiles: Smile[], guide: Guide, isWhole: boolean): Fit<object> {
  const count = countOf(smiles);
  if (count < fit.fewest)
    return { converged: false, problem: `${title} needs ${fit.fewest} quotes, and has ${count}.` };
  const surface = isWhole ? fit.surface : undefined;
  const { parameters, problem } = (surface ?? fit).search(smiles, guide);
  const misses = new Float64Array(count);
  writePriceMisses(
    smiles,
    ({ terms, atmVol }) => fit.pricer(terms, surface?.at(parameters, terms.T, atmVol) ?? parameters),
    misses,
    guide.tick,
  );
  const rmse = Math.sqrt(misses.reduce((sum, miss) => sum + miss * miss, 0) / count);
  return { ...parameters, rmse, converged: !problem, ...(problem && { problem }) };
}

/** Black-Scholes goes first, and its σ starts the others. */
function fitAll<Svi>(smiles: Smile[], tick: () => void, isWhole: boolean): Fits<Svi> {
  const guide = { sigma: median(smiles.map(({ atmVol }) => atmVol)), tick };
  return eachModel((model) => {
    const fit = fitOne(model, smiles, guide, isWhole);
    if (model.fit === bsFit && "sigma" in fit) guide.sigma = Number(fit.sigma);
    return fit;
  });
}

export const fitExpiry = (smile: Smile, tick: () => void): Fits => fitAll([smile], tick, false);
export const fitChain = (smiles: Smile[], tick: () => void): Fits<SurfaceSviParameters> =>
  fitAll(smiles, tick, true);

/** The same fits, with what `change` gives written over the parameters of each. */
function changed(fits: Fits<object>, change: (fit: Fitting, values: object) => object | undefined): Fits {
  return eachModel(({ name, fit }) => {
    const own = fits[name];
    return own && "rmse" in own ? { ...own, ...change(fit, own) } : own;
  });
}

/** The whole chain's fits, as they stand at one expiry. */
export const fitsAt = (fits: Fits<SurfaceSviParameters>, T: number, atmVol: number): Fits =>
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
