import type { CevInputs, Dividend, Valuation } from "../contract";
import { finite } from "../discounting";
import { interpolate } from "./grid";
import { isExercised, solve } from "./solve";

/**
 * An option on a spot that drops by cash dividends, which are sorted and all in (0, T]. One at expiry comes
 * before the payoff. The boundaries cost more, and are left to `dividendBoundaries`.
 */
export function dividendValuation(
  o: CevInputs,
  dividends: readonly Dividend[],
  isAmerican: boolean,
): Valuation {
  const curve = solve(o, dividends, isAmerican);
  const spot = (curve.x.length - 1) / 2;
  const isHeld = (node: number): boolean => !isAmerican || !isExercised(o, curve, node);
  const sign = o.type === "call" ? 1 : -1;
  const payoff = Math.max(sign * (o.S - o.K), 0);
  const price = finite(Math.max(o.S * curve.values[spot], isAmerican ? payoff : 0), "price");
  if (!isHeld(spot)) return { price: payoff, delta: sign, gamma: 0 };
  // Five nodes about the spot, moved off any that are exercised, since gamma jumps at the boundary.
  const shift = (way: number): number => (!isHeld(spot + way) ? 2 : !isHeld(spot + 2 * way) ? 1 : 0);
  const first = spot - 2 + shift(-1) - shift(1);
  const h = (curve.x[spot + 1] - 1) / 8;
  const [down, at, up] = [1 - h, 1, 1 + h].map((x) => interpolate(curve, first, 5, x));
  return {
    price,
    delta: finite((up - down) / (2 * h), "delta"),
    gamma: finite((up - 2 * at + down) / (h * h * o.S), "gamma"),
  };
}
