// The market at any strike and expiry.
import { between, bracket } from "../../models/order";
import type { ChainReport, ChainSummary, Interpolation, QuoteReport, SurfacePoint, Terms } from "./report";
import { type Curves, curveAt, deviationOf } from "./spline/curve";

/** A strike that rounding has moved this little past the last quote is still on it. */
const SAME_STRIKE = 1e-12;

/** An expiry with its used quotes, by rising strike. */
interface Slice extends Pick<Terms, "T" | "forward" | "S" | "r"> {
  used: { strike: number; vol: number }[];
}

/** Enough of a chain to price an option that it does not list. */
export interface Surface extends Pick<ChainReport, "spot" | "asOf" | "exercise" | "warnings"> {
  slices: Slice[];
  /** Absent for a table of single volatilities, which is a surface already: its cells stand as they are. */
  spline?: Curves;
}

type Fitted = ChainSummary & {
  expiries: (Terms & { quotes: QuoteReport[] })[];
  fits: { spline: Curves };
};

export function surfaceIn({ spot, asOf, exercise, warnings, quotedAs, expiries, fits }: Fitted): Surface {
  const slices = expiries.map(({ T, forward, S, r, quotes }) => {
    const used = quotes
      .filter(({ skipped }) => !skipped)
      .map(({ strike, vol }) => ({ strike, vol: vol ?? NaN }));
    return { T, forward, S, r, used };
  });
  const isTable = quotedAs === "volatilities" && expiries[0].quotes.every(({ bid }) => bid === null);
  return { spot, asOf, exercise, warnings, slices, spline: isTable ? undefined : fits.spline };
}

/** The rate and the forward's growth, each steady between two expiries and beyond the ends. */
function carry({ slices }: Surface, T: number): { spot: number; rate: number; growth: number } {
  const around = bracket(slices, (slice) => slice.T, T);
  const [spot, time] = [slices[0].S, between(around, (slice) => slice.T)];
  return {
    spot,
    rate: between(around, (slice) => slice.r * slice.T) / time,
    growth: between(around, ({ forward }) => Math.log(forward / spot)) / time,
  };
}

/** The volatility at each strike. `T` and the strike are above zero. */
export function smileAt(
  { slices, spline }: Surface,
  T: number,
  interpolation: Interpolation,
): (strike: number) => SurfacePoint {
  const inVariance = interpolation === "variance";
  const around = bracket(slices, (slice) => slice.T, T);
  const forward = Math.exp(between(around, (slice) => Math.log(slice.forward)));
  const deviation = inVariance && spline && deviationOf(curveAt(spline, T));
  return (strike) => {
    let extrapolated = around.outside;
    // σ²T or σ.
    const level = between(around, (slice) => {
      const at = inVariance ? strike * (slice.forward / forward) : strike;
      const near = bracket(slice.used, (quote) => quote.strike, at);
      extrapolated ||= near.outside && Math.abs(at / near.low.strike - 1) > SAME_STRIKE;
      return between(near, ({ vol }) => (inVariance ? vol * vol * slice.T : vol));
    });
    const quoted = inVariance ? Math.sqrt(level / between(around, (slice) => slice.T)) : level;
    const vol = deviation ? deviation(Math.log(strike / forward)) / Math.sqrt(T) : quoted;
    return { strike, T, interpolation, through: deviation ? "fit" : "quotes", vol, extrapolated };
  };
}

export const lookUp = (
  report: ChainReport,
  strike: number,
  T: number,
  interpolation: Interpolation,
): SurfacePoint => smileAt(surfaceIn(report), T, interpolation)(strike);

export interface MarketPoint {
  spot: number;
  forward: number;
  rate: number;
  yield: number;
  vol: number;
  extrapolated: boolean;
}

/** The strike is the forward unless it is given. */
export function marketAt(surface: Surface, T: number, strike?: number): MarketPoint {
  const { spot, rate, growth } = carry(surface, T);
  const forward = spot * Math.exp(growth * T);
  const { vol, extrapolated } = smileAt(surface, T, "variance")(strike ?? forward);
  return { spot, forward, rate, yield: rate - growth, vol, extrapolated };
}
