// A surface with no butterfly or calendar arbitrage, as close to every quote as its spread asks.
import { blackScholes } from "../../../models/black-scholes/price";
import { type Fitting, type Guide, pricerOf } from "../../../models/fitting";
import { type Curve, curveAt, type Curves, deviationOf } from "./curve";
import { searchCurves } from "./search";

export const splineFit = {
  fewest: 1,
  pricer({ S, T, r, q, forward }, curve) {
    const deviation = deviationOf(curve);
    return pricerOf({ type: "call", S, K: NaN, T, r, q, sigma: NaN, beta: 2 }, (option) => {
      option.sigma = deviation(Math.log(option.K / forward)) / Math.sqrt(T);
      return blackScholes(option);
    });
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
