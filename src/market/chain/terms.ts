// The forward and discount of each expiry, from the best source that the chain has.
import { rounded } from "../../text/format";
import { type Chain, MarketError } from "../data";
import { median } from "../../numerics/regression";
import { between, bracket } from "../../models/order";
import type { OptionType } from "../../models/contract";
import type { Market } from "../../models/fitting";
import { americanLine } from "./american/parity";
import { americanBounds, exerciseMarket } from "./american/premium";
import { priceBounds } from "./european";
import { disagree, europeanLine, type Line, pairsOf, RATES } from "./parity";
import type { QuoteReport, Terms } from "./report";

export interface LiveExpiry {
  expiry: string | null;
  T: number;
  quotes: QuoteReport[];
}

export interface Markets {
  terms: Terms;
  /** Only for American quotes. Where the spot is missing or odd, it differs from `terms` in S and q. */
  early?: Market;
}

/**
 * A few days from expiry the slope is mostly noise. Its rate counts if its standard error is below the first
 * of these that any expiry meets.
 */
const [FIRM, LOOSE] = [0.002, 0.01];
/** In years. From here on, sound quotes show the rate. */
const DISTANT = 0.25;
/** A forward or a discount beyond e^±50 is a slip of units. */
const LOG_RANGE = 50;

type Discounting = Pick<Terms, "r" | "discountFrom">;

function fallbackDiscounting(given: number | undefined, measured: number[]): Discounting {
  if (given !== undefined) return { r: given, discountFrom: "given rate" };
  if (measured.length) return { r: median(measured), discountFrom: "other expiries" };
  return { r: 0, discountFrom: "zero rate" };
}

function fromParity(
  expiries: LiveExpiry[],
  chain: Chain,
  warn: (message: string) => void,
  tick: () => void,
): (Discounting & ReturnType<Line["at"]> & { T: number })[] {
  const isAmerican = chain.exercise === "american";
  const lines = expiries.map(({ T, quotes }) => {
    tick();
    const line = (isAmerican ? americanLine : europeanLine)(pairsOf(quotes), T, chain);
    const { rate = NaN, error = Infinity } = line.slope ?? {};
    return { T, line, rate, error: rate > RATES[0] && rate < RATES[1] ? error : Infinity };
  });
  // A loose rate from American quotes leans on the model too, so a given one is better.
  const limits = isAmerican && chain.rate !== undefined ? [FIRM] : [FIRM, LOOSE];
  const limit = limits.find((limit) => lines.some(({ error }) => error < limit)) ?? 0;
  const measured = lines.filter(({ error }) => error < limit);
  const fallback = fallbackDiscounting(
    chain.rate,
    measured.map(({ rate }) => rate),
  );
  const distant = lines.filter(({ T, line }) => T > DISTANT && line.slope);
  const shown = distant.filter(({ error }) => error < limit).length;
  if (limit === LOOSE) {
    const points = 200 * Math.min(...measured.map(({ error }) => error));
    warn(
      `The quotes barely determine the rate: it may be off by ${points.toFixed(1)} points, and each discount with it.`,
    );
  } else if (fallback.discountFrom === "other expiries" && 3 * shown < distant.length)
    warn(
      `The quotes barely determine the rate: only ${shown} of ${distant.length} expiries beyond three months show it. Give the rate for better discounts.`,
    );
  if (isAmerican && measured.length && median(measured.map(({ rate }) => rate)) < 0)
    warn("The rate comes out negative, which cash dividends can cause in American quotes. Check it.");
  return lines.map(({ T, line, rate, error }) => {
    tick();
    const { r, discountFrom }: Discounting = error < limit ? { r: rate, discountFrom: "parity" } : fallback;
    return { T, r, discountFrom, ...line.at(r) };
  });
}

/** The least and the most that a quote can be worth. The payoff is a bound only at a spot that is known. */
export function quoteBounds({ terms, early }: Markets, type: OptionType, strike: number): [number, number] {
  const european = priceBounds(terms, type, strike);
  if (!early) return european;
  const [least, most] = americanBounds(early, type, strike);
  return [early.q === terms.q ? least : european[0], most];
}

export const isOfVolatilities = ({ expiries }: Chain): boolean => expiries.some(({ pricedAt }) => pricedAt);

/** Prices that were made from volatilities reveal nothing: their terms are those that they were made with. */
function statedTerms({ spot, expiries: read }: Chain, expiries: LiveExpiry[]): (Markets | undefined)[] {
  const stated = new Map(read.map(({ T, pricedAt }) => [T, pricedAt]));
  return expiries.map(({ expiry, T }) => {
    const at = stated.get(T);
    if (!at || !(Math.abs(Math.log(at.forward)) + Math.abs(Math.log(at.discount)) < LOG_RANGE))
      return undefined;
    const [S, r] = [spot ?? at.forward, Math.log(1 / at.discount) / T];
    return { terms: { expiry, T, ...at, S, r, q: r - Math.log(at.forward / S) / T } };
  });
}

/** Undefined for an expiry that nothing gives a forward. */
export function expiryTerms(
  chain: Chain,
  expiries: LiveExpiry[],
  warn: (message: string) => void,
  tick: () => void,
): (Markets | undefined)[] {
  if (isOfVolatilities(chain)) return statedTerms(chain, expiries);
  const lines = fromParity(expiries, chain, warn, tick);
  const known = lines.filter(({ forward }) => forward > 0);
  let { spot } = chain;
  if (!known.length && spot === undefined) {
    const message =
      "No strike has both a call and a put with a price, so the forward must come from the spot.";
    throw new MarketError("needs-input", `${message} What was the spot?`, { key: "spot" });
  }
  if (spot !== undefined && known.length && disagree(spot, known[0].forward, known[0].T)) {
    const forward = rounded(known[0].forward);
    warn(`The spot ${spot} is far from the quotes' forward of ${forward}, so the fits ignore it. Check it.`);
    spot = undefined;
  }

  function forwardAt(T: number, r: number): [number, Terms["forwardFrom"]] {
    const around = known.length ? bracket(known, (line) => line.T, T) : undefined;
    if (!around || around.outside) return [(spot ?? NaN) * Math.exp((r - (chain.yield ?? 0)) * T), "spot"];
    return [Math.exp(between(around, (line) => Math.log(line.forward))), "other expiries"];
  }

  return lines.map(({ T, r, discountFrom, forward: own, yield: fitted }, i) => {
    const [forward, forwardFrom] = own > 0 ? [own, "parity" as const] : forwardAt(T, r);
    const discount = Math.exp(-r * T);
    if (!(Math.abs(Math.log(forward)) + Math.abs(r * T) < LOG_RANGE)) return undefined;
    const S = spot ?? forward;
    const q = r - Math.log(forward / S) / T;
    const terms = { expiry: expiries[i].expiry, T, forward, discount, forwardFrom, discountFrom, S, r, q };
    if (chain.exercise !== "american") return { terms };
    return { terms, early: exerciseMarket(T, forward, r, spot ? q : (fitted ?? chain.yield ?? 0)) };
  });
}
