// A surface with no butterfly or calendar arbitrage, as close to every quote as its spread asks.
import { type Fitting, type Guide, smilePricer } from "../../../models/fitting";
import { type Curve, curveAt, type Curves, deviationOf } from "./curve";
import { searchCurves } from "./search";

export const splineFit = {
  fewest: 1,
  pricer(terms, curve) {
    const deviation = deviationOf(curve);
    return smilePricer(terms, (k) => deviation(k) / Math.sqrt(terms.T));
  },
  surface: {
    search(smiles, { tick }: Pick<Guide, "tick">) {
      const { scale, coefficients, retreats } = searchCurves(smiles, tick);
      return {
        parameters: { scale, times: smiles.map(({ terms }) => terms.T), coefficients },
        problem: retreats
          ? `To be free of arbitrage it gave up the quotes at ${retreats} of the expiries.`
          : undefined,
      };
    },
    at: curveAt,
  },
  // The volatility at each K/F stays as time shrinks.
  carried: ({ scale, coefficients }, _, left) => ({
    scale,
    coefficients: coefficients.map((y) => y + Math.log(left) / 2),
  }),
} satisfies Fitting<Curve, Curves>;
