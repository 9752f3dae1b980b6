import { cevKernel } from "../batch/cev";
import {
  type Fitting,
  type Guide,
  logSigma,
  type Market,
  priceMisses,
  type Pricer,
  pricerOf,
  search,
  type Search,
  type Smile,
} from "../fitting";
import { cevPrice } from "./price";
import { drift, driftFactor } from "./variables";

/** `cev(S, K, T, r, q, σ, β)`, with the expiry's `S`, `T`, `r` and `q`, gives the fitted prices. */
export interface CevParameters {
  sigma: number;
  beta: number;
}

/** Index options a few days from expiry need about -100. */
const BETA_LIMIT = 500;
/** Below this γ, the σ at the spot that matches one at the forward is too small to mean anything. */
const LEAST_DRIFT = -100;

const cevPricer = (terms: Market, values: CevParameters): Pricer =>
  pricerOf(terms, values, cevPrice, cevKernel);

function searchAll(smiles: Smile[], { sigma, tick }: Guide): Search<CevParameters> {
  return search(
    smiles,
    [logSigma(sigma), { name: "β", start: 2, bounds: [-BETA_LIMIT, BETA_LIMIT] }],
    ([log, beta]) => ({ sigma: Math.exp(log), beta }),
    priceMisses(cevPricer, tick),
  );
}

/** On the forward, σ and β hardly interact. The σ at the spot that keeps x and y then gives the same prices. */
function searchExpiry(smile: Smile, guide: Guide): Search<CevParameters> {
  const { terms } = smile;
  const { parameters, problem } = searchAll(
    [{ ...smile, terms: { ...terms, S: terms.forward, q: terms.r } }],
    guide,
  );
  const gamma = drift({ ...terms, ...parameters, type: "call", K: terms.forward });
  if (gamma < LEAST_DRIFT) return searchAll([smile], guide);
  return { parameters: { ...parameters, sigma: parameters.sigma * Math.sqrt(driftFactor(gamma)) }, problem };
}

export const cevFit: Fitting<CevParameters> = {
  fewest: 3,
  pricer: cevPricer,
  search: (smiles, guide) => (smiles.length > 1 ? searchAll(smiles, guide) : searchExpiry(smiles[0], guide)),
  // δ stays as the spot moves.
  carried: ({ sigma, beta }, rise) => ({ sigma: sigma * rise ** (beta / 2 - 1), beta }),
};
