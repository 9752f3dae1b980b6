import { densityCurves } from "./distribution";
import { evenlySpaced } from "../../models/order";
import { fitsAt, MODELS, pricersOf } from "./fits";
import type { ChainReport, ErrorTable, ExpiryDetail, Fits } from "./report";
import { outOfTheMoney, volatilityOf } from "./european";
import { isUsed } from "./smiles";

const POINTS = 161;
/** Below this a price has lost the digits that its volatility needs. */
const LEAST_PRICE = 1e-280;

/** The curves to draw over the quotes of `report.expiries[index]`. */
export function expiryDetail(report: ChainReport, index: number): ExpiryDetail {
  const expiry = report.expiries[index];
  const used = expiry.quotes.filter(isUsed);
  const strikes = evenlySpaced(used[0].strike, used[used.length - 1].strike, POINTS);

  function curves(fit: ErrorTable["fit"], fits: Fits): ExpiryDetail["curves"] {
    const pricers = pricersOf(expiry, fits);
    return MODELS.flatMap(({ name: model }) => {
      const pricer = pricers[model];
      if (!pricer) return [];
      const vols = strikes.map((strike) => {
        const type = outOfTheMoney(expiry, strike);
        const price = pricer(type, strike);
        if (price > LEAST_PRICE) return volatilityOf(expiry, type, strike, price);
        return model === "bs" ? fits.bs.sigma : null;
      });
      return { model, fit, converged: fits[model]?.converged ?? false, vols };
    });
  }

  const shared = fitsAt(report.fits, expiry.T, expiry.atmVol);
  return {
    strikes,
    curves: [...curves("per expiry", expiry.fits), ...curves("whole chain", shared)],
    density: densityCurves(expiry, POINTS),
  };
}
