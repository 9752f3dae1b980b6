// The implied volatility at any strike and expiry, between the used quotes.
import { between, bracket } from "../../models/order";
import type { ChainReport, ExpiryReport, Interpolation, SurfacePoint } from "./report";
import { isUsed } from "./smiles";

/** `strike` and `T` are above zero. */
export function lookUp(
  report: ChainReport,
  strike: number,
  T: number,
  interpolation: Interpolation,
): SurfacePoint {
  const inVariance = interpolation === "variance";
  const around = bracket(report.expiries, (expiry) => expiry.T, T);
  const logForward = between(around, ({ forward }) => Math.log(forward));
  let extrapolated = around.outside;

  /** σ²T or σ. */
  function level(expiry: ExpiryReport): number {
    const at = inVariance ? strike * Math.exp(Math.log(expiry.forward) - logForward) : strike;
    const quotes = bracket(expiry.quotes.filter(isUsed), (quote) => quote.strike, at);
    extrapolated ||= quotes.outside;
    return between(quotes, ({ vol }) => (inVariance ? vol * vol * expiry.T : vol));
  }

  const value = between(around, level);
  const vol = inVariance ? Math.sqrt(value / between(around, (expiry) => expiry.T)) : value;
  return { strike, T, interpolation, vol, extrapolated };
}
