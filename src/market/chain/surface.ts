// The implied volatility at any strike and expiry, between the used quotes.
import { between, bracket } from "../../models/order";
import type { ChainReport, ExpiryReport, Interpolation, SurfacePoint } from "./report";
import { isUsed } from "./smiles";
import type { Chain, Progress } from "../data";
import { analyseChain } from ".";

/** `strike` and `T` are above zero. */
export function lookUp(
  report: Pick<ChainReport, "expiries">,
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

/** Enough of a chain to price an option that it does not list. */
export interface Surface extends Pick<ChainReport, "spot" | "asOf" | "exercise" | "warnings"> {
  slices: ExpiryReport[];
}

export function surfaceOf(chain: Chain, progress?: Progress): Surface {
  const { spot, asOf, exercise, warnings, expiries } = analyseChain(chain, {}, progress);
  return { spot, asOf, exercise, warnings, slices: expiries };
}

export interface MarketPoint {
  spot: number;
  forward: number;
  rate: number;
  yield: number;
  vol: number;
  extrapolated: boolean;
}

/** The strike is the forward unless it is given. */
export function marketAt({ slices }: Surface, T: number, strike?: number): MarketPoint {
  const around = bracket(slices, (slice) => slice.T, T);
  const time = between(around, (slice) => slice.T);
  const spot = slices[0].S;
  const rate = between(around, ({ r, T }) => r * T) / time;
  const growth = between(around, ({ forward }) => Math.log(forward / spot)) / time;
  const forward = spot * Math.exp(growth * T);
  const { vol, extrapolated } = lookUp({ expiries: slices }, strike ?? forward, T, "variance");
  return { spot, forward, rate, yield: rate - growth, vol, extrapolated };
}
