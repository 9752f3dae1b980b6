import { type Fitting, logSigma, search, smilePricer, volatilityMisses } from "../fitting";
import { expansion, type SabrParameters } from "./expansion";

/** A smile can hardly tell the exponent from ρ, so it is 1, as desks have it for stocks. α is then a volatility. */
const EXPONENT = 1;

const volatilityAt = (values: SabrParameters, k: number, T: number): number =>
  Math.max(expansion(values, values.alpha, -k, T), 0);

export const sabrFit: Fitting<SabrParameters> = {
  fewest: 4,
  pricer(terms, { alpha, exponent, rho, nu }) {
    // A copy of one shape: a reported fit has more fields, and each new shape has the expansion compiled again.
    const values = { alpha, exponent, rho, nu };
    return smilePricer(terms, (k) => volatilityAt(values, k, terms.T));
  },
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
