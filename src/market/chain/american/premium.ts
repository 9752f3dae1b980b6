// The early-exercise premium in a quote: the American less the European price, at the quote's own volatility.
import { americanPrice } from "../../../models/american/valuation";
import { blackScholes } from "../../../models/black-scholes/price";
import type { OptionType } from "../../../models/contract";
import type { Market } from "../../../models/fitting";
import { DomainError } from "../../../numerics/domain-error";
import { priceBounds, volatilityOf } from "../european";

/** Between rungs, in ln σ. It leaves a volatility within about 0.01 point, unless the quote is almost at its payoff. */
const SPACING = 0.03;
export const LOWEST_RUNG = Math.floor(Math.log(0.005) / SPACING);
const HIGHEST_RUNG = Math.ceil(Math.log(20) / SPACING);
/** A spot from another hour would pass for a yield of hundreds of percent at a near expiry. */
export const YIELDS: [number, number] = [-0.1, 0.3];
/** As a share of it: a price this close to the payoff has no single volatility. */
const AT_PAYOFF = 1e-9;
/** In σ√T. Exercise that is further off adds nothing, and needs no boundary. */
const REACH = 5;

/** The market in which to exercise: the spot is what the forward, the rate and the yield make it. */
export function exerciseMarket(T: number, forward: number, r: number, dividendYield: number): Market {
  const q = Math.min(Math.max(dividendYield, YIELDS[0]), YIELDS[1]);
  return { S: forward * Math.exp((q - r) * T), T, r, q, forward, discount: Math.exp(-r * T) };
}

/** The least and the most that an American option is worth. */
export function americanBounds(market: Market, type: OptionType, strike: number): [number, number] {
  const [least, most] = priceBounds(market, type, strike);
  const [gets, pays] = type === "call" ? [market.S, strike] : [strike, market.S];
  return [Math.max(least, gets - pays), Math.max(most, gets)];
}

/** How far ln S must move before exercise can pay: into the money, and to where it earns more than it forgoes. */
function distanceToExercise({ S, r, q }: Market, type: OptionType, K: number): number {
  const [earns, forgoes, out] = type === "put" ? [r, q, S / K] : [q, r, K / S];
  if (earns <= Math.min(forgoes, 0)) return Infinity;
  return Math.log(earns > 0 ? out * Math.max(forgoes / earns, 1) : out);
}

interface Rung {
  price: number;
  premium: number;
}

/**
 * One option's premium at any price. The kernel remembers its last boundaries, and one serves every strike at a
 * volatility, so prices are taken only at the rungs of a fixed ladder. Between two, the premium is linear in the price.
 */
export class Ladder {
  private readonly rungs = new Map<number, Rung>();
  private readonly distance: number;

  constructor(
    private readonly market: Market,
    private readonly type: OptionType,
    private readonly K: number,
  ) {
    this.distance = distanceToExercise(market, type, K);
  }

  /** The rung, with a fraction, at which the option is worth `price`. Undefined if there is none. */
  rungOf(price: number): number | undefined {
    const { market, type, K } = this;
    const [least, most] = americanBounds(market, type, K);
    if (price <= least * (1 + AT_PAYOFF) || price >= most) return undefined;
    // Read as a European price, it gives a volatility that is a little too high.
    let rung = Math.floor(Math.log(volatilityOf(market, type, K, price) ?? 1) / SPACING);
    while (this.at(rung).price >= price && rung > LOWEST_RUNG) rung--;
    while (this.at(rung + 1).price < price && rung < HIGHEST_RUNG) rung++;
    const [low, high] = [this.at(rung).price, this.at(rung + 1).price];
    return low < price && price <= high ? rung + (price - low) / (high - low) : undefined;
  }

  premiumAt(rung: number): number {
    const below = Math.floor(rung);
    const [low, high] = [this.at(below).premium, this.at(below + 1).premium];
    return low + (rung - below) * (high - low);
  }

  /** Null where no volatility gives the price. */
  premiumIn(price: number): number | null {
    if (this.distance === Infinity) return 0;
    const rung = this.rungOf(price);
    return rung === undefined ? null : this.premiumAt(rung);
  }

  private at(rung: number): Rung {
    const found = this.rungs.get(rung) ?? this.solve(Math.exp(rung * SPACING));
    this.rungs.set(rung, found);
    return found;
  }

  /** NaN where there is no price. A search then steps elsewhere, and a quote has no volatility. */
  private solve(sigma: number): Rung {
    const { S, T, r, q } = this.market;
    const option = { type: this.type, S, K: this.K, T, r, q, sigma, beta: 2 };
    const reach = REACH * sigma * Math.sqrt(T) + (Math.abs(r - q) + sigma * sigma) * T;
    try {
      const european = blackScholes(option);
      const price = this.distance > reach ? european : americanPrice(option);
      return { price, premium: Math.max(price - european, 0) };
    } catch (error) {
      if (error instanceof DomainError) return { price: NaN, premium: NaN };
      throw error;
    }
  }
}
