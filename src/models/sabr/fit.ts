import { blackScholes } from "../black-scholes/price";
import { type Fitting, logSigma, pricerOf, search, volatilityMisses } from "../fitting";
import { expansion, type SabrParameters } from "./expansion";

/** A smile can hardly tell the exponent from ρ, so it is 1, as desks have it for stocks. α is then a volatility. */
const EXPONENT = 1;

const volatilityAt = (values: SabrParameters, k: number, T: number): number =>
  Math.max(expansion(values, values.alpha, -k, T), 0);

export const sabrFit: Fitting<SabrParameters> = {
  fewest: 4,
  pricer: ({ S, T, r, q, forward }, values) =>
    pricerOf({ type: "call", S, K: NaN, T, r, q, sigma: NaN, beta: 2 }, (option) => {
      option.sigma = volatilityAt(values, Math.log(option.K / forward), T);
      return blackScholes(option);
    }),
  search(smiles, { sigma, tick }) {
    // ν·√T is about 1 at any expiry.
    const unit = 1 / Math.sqrt(smiles[smiles.length >> 1].terms.T);
    return search(
      smiles,
      [
        logSigma(sigma, "α"),
        { name: "ρ", start: -0.3, bounds: [-0.9999, 0.9999] },
        { name: "ν", start: 0.7, bounds: [-10, 10] },
      ],
      // The expansion is the same for -ν and -ρ, so the search may pass through ν = 0.
      ([log, rho, nu]) => ({
        alpha: Math.exp(log),
        exponent: EXPONENT,
        rho: nu < 0 ? -rho : rho,
        nu: Math.abs(nu) * unit,
      }),
      (some) => {
        const writers = some.map((smile) =>
          volatilityMisses(
            smile,
            (values: SabrParameters, k) => volatilityAt(values, k, smile.terms.T) * Math.sqrt(smile.terms.T),
          ),
        );
        return (values, into) => {
          tick();
          writers.reduce(
            (offset, write, i) => (write(values, into, offset), offset + some[i].used.length),
            0,
          );
        };
      },
    );
  },
};
