// Static arbitrage that survives the spread: every leg is bought at its ask or sold at its bid.
import type { OptionType } from "../../models/contract";
import { between, bracket } from "../../models/order";
import { byStrike } from "./prices";
import type { Arbitrage, QuoteReport, Terms } from "./report";
import { outOfTheMoney } from "./european";
import { type Markets, quoteBounds } from "./terms";

interface Market {
  strike: number;
  bid: number;
  ask: number;
}

type Trade = Pick<Arbitrage, "kind" | "strikes" | "profit">;

const TICKS = [0.05, 0.01, 1e-3, 1e-4, 1e-5, 1e-6];
/** As a share of the forward: a smaller profit is rounding. */
const LEAST_PROFIT = 1e-9;
/** A bound is no surer than the forward and the rate that parity gave. */
const FORWARD_DOUBT = 1e-4;
const RATE_DOUBT = 0.002;

/** A price without a spread is known only to half of the tick that it was rounded to. */
function halfTick(quotes: QuoteReport[]): number {
  const divides = (tick: number): boolean =>
    quotes.every(({ price }) => price === null || Math.abs(price / tick - Math.round(price / tick)) < 1e-4);
  return (TICKS.find(divides) ?? 0) / 2;
}

/** Two roots at one strike settle at different hours, so only what holds for both of them counts. */
function markets(quotes: QuoteReport[], type: OptionType): Market[] {
  const margin = halfTick(quotes);
  return byStrike(quotes, type).map((group) => ({
    strike: group[0].strike,
    bid: group.reduce((least, { bid, price }) => Math.min(least, bid ?? price - margin), Infinity),
    ask: group.reduce((most, { ask, price }) => Math.max(most, ask ?? price + margin), 0),
  }));
}

function bounds(expiry: Markets, type: OptionType, side: Market[]): Trade[] {
  const { terms } = expiry;
  return side.map(({ strike, bid, ask }) => {
    const [least, most] = quoteBounds(expiry, type, strike);
    const doubt = FORWARD_DOUBT * terms.forward + RATE_DOUBT * terms.T * least;
    const profit = Math.max(least - ask, bid - most);
    return { kind: "bound", strikes: [strike], profit: profit > doubt ? profit : 0 };
  });
}

/** Sells each option against the cheapest earlier one, which pays at most `slope` less for each unit of strike. */
function verticals(side: Market[], slope: number): Trade[] {
  let best = side[0];
  return side.slice(1).map((market) => {
    const cover = best.ask + slope * Math.abs(market.strike - best.strike);
    const strikes = [Math.min(best.strike, market.strike), Math.max(best.strike, market.strike)];
    if (market.ask < cover) best = market;
    return { kind: "vertical", strikes, profit: market.bid - cover };
  });
}

/** The lower convex hull of the asks: the cheapest two options that cover any strike between them. */
function cheapestCover(side: Market[]): Market[] {
  const hull: Market[] = [];
  const slope = (a: Market, b: Market): number => (b.ask - a.ask) / (b.strike - a.strike);
  for (const market of side) {
    while (
      hull.length > 1 &&
      slope(hull[hull.length - 2], market) <= slope(hull[hull.length - 2], hull[hull.length - 1])
    )
      hull.pop();
    hull.push(market);
  }
  return hull;
}

function butterflies(side: Market[]): Trade[] {
  const hull = cheapestCover(side);
  return side.map(({ strike, bid }) => {
    const wings = bracket(hull, (market) => market.strike, strike);
    const strikes = [wings.low.strike, strike, wings.high.strike];
    return { kind: "butterfly", strikes, profit: bid - between(wings, ({ ask }) => ask) };
  });
}

/** As a share of D·F, a European price at a given K/F cannot fall with the expiry. Nor can an American one at a given K. */
function calendars({ terms: near, early }: Markets, sold: Market[], far: Terms, bought: Market[]): Trade[] {
  if (!bought.length) return [];
  const hull = cheapestCover(bought);
  const size = early ? 1 : (near.discount * near.forward) / (far.discount * far.forward);
  return sold.flatMap(({ strike, bid }) => {
    const cover = bracket(
      hull,
      (market) => market.strike,
      early ? strike : (strike * far.forward) / near.forward,
    );
    if (cover.outside) return [];
    return { kind: "calendar", strikes: [strike], profit: bid - size * between(cover, ({ ask }) => ask) };
  });
}

export function findArbitrage(
  expiries: (Markets & { quotes: QuoteReport[] })[],
  tick: () => void,
): Arbitrage[] {
  const found: Arbitrage[] = [];
  for (const type of ["call", "put"] as const) {
    const sides = expiries.map(({ quotes }) => {
      tick();
      return markets(quotes, type);
    });
    expiries.forEach((near, i) => {
      tick();
      const { terms } = near;
      const { expiry, T, discount, forward } = terms;
      const side = sides[i];
      const dearestFirst = type === "call" ? side : side.toReversed();
      // In the money, a calendar would mostly test the two forwards.
      const outside = side.filter(({ strike }) => outOfTheMoney(terms, strike) === type);
      const trades = [
        bounds(near, type, side),
        verticals(dearestFirst, 0),
        // An American spread may be exercised at once, so its width is not discounted.
        verticals(dearestFirst.toReversed(), Math.max(discount, 1)),
        butterflies(side),
        i + 1 < sides.length ? calendars(near, outside, expiries[i + 1].terms, sides[i + 1]) : [],
      ];
      const gainful = trades.flatMap((list) => list.filter(({ profit }) => profit > LEAST_PROFIT * forward));
      for (const { kind, strikes, profit } of gainful) found.push({ kind, expiry, T, type, strikes, profit });
    });
  }
  return found.sort((a, b) => b.profit - a.profit);
}
