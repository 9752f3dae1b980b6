// The inputs that a pricer is tried on, and the ways in which it may read them.
import type { OptionType } from "../../models/contract";
import type { Model } from "../../models/description";
import { DAY_COUNTS, type Market, sigmaUnit } from "./quantities";
import type { Role } from "./inputs/roles";

/** Before any convention. `days` is whole, so that a function that counts days can be given them. */
export interface Probe {
  S: number;
  K: number;
  days: number;
  r: number;
  q: number;
  sigma: number;
  beta: number;
}

const probe = (S: number, K: number, days: number, r: number, q: number, sigma: number, beta = 1): Probe => ({
  S,
  K,
  days,
  r,
  q,
  sigma,
  beta,
});

/** Fixed draws from a Lehmer generator, rounded so that a report can quote them. */
function drawn(count: number): Probe[] {
  let state = 20_261_221;
  const pick = (...values: number[]): number =>
    values[(state = (state * 48_271) % 2_147_483_647) % values.length];
  return Array.from({ length: count }, () => {
    const K = pick(20, 50, 100, 250);
    const S = K * pick(0.6, 0.75, 0.9, 0.95, 1, 1.05, 1.1, 1.25, 1.6);
    return probe(
      Math.round(S * 100) / 100,
      K,
      pick(73, 146, 219, 438, 730),
      pick(0.01, 0.03, 0.06, 0.1),
      pick(0, 0.02, 0.05),
      pick(0.15, 0.25, 0.4, 0.6),
      pick(0, 0.5, 1, 1.5),
    );
  });
}

/** Simplest first. Most slips vanish at T = 1, r = 0 or S = K, so few probes are there. */
export const PROBES: Probe[] = [
  probe(100, 100, 365, 0.05, 0, 0.2),
  probe(30, 40, 146, 0.05, 0, 0.3),
  probe(100, 90, 730, 0.08, 0, 0.4),
  probe(100, 105, 219, 0.05, 0.03, 0.25, 0.5),
  probe(55, 50, 584, 0.09, 0.05, 0.35, 1.5),
  probe(95, 100, 292, 0.02, 0.06, 0.5),
  probe(100, 110, 438, 0, 0, 0.3),
  ...drawn(17),
];

/** Enough to tell the conventions apart, and mild enough for any solver. */
export const SCREEN = PROBES.slice(3, 6);

/** The units that the inputs are given in. */
export interface Feed {
  inDays: boolean;
  /** 100 for percent, or 1. */
  rates: number;
  volatility: number;
}

export const FEEDS: Feed[] = [
  [1, 1],
  [100, 100],
  [1, 100],
  [100, 1],
].flatMap(([rates, volatility]) => [false, true].map((inDays) => ({ inDays, rates, volatility })));

/** One way to read what a function is given. */
export interface Reading {
  feed: Feed;
  /** How many of its units of time make a year. */
  perYear: number;
  isAnnual: boolean;
  isAmerican?: boolean;
  underlying: "spot" | "forward" | "undiscounted" | "less cash" | "less discounted cash";
  /** The rate of a function that takes none. */
  fixedRate: number;
  /** From its elasticity to β, and whether its σ is the diffusion's coefficient. */
  cev?: { toBeta: (given: number) => number; name: string; isScale: boolean };
}

const NOW = 0.25;

const ELASTICITIES = [
  { toBeta: (given: number) => 2 * given, name: "the elasticity is the exponent, β/2" },
  { toBeta: (given: number) => given, name: "" },
  { toBeta: (given: number) => 2 * given + 2, name: "the elasticity is β/2 − 1" },
];

/** The plainest first. */
export function readingsOf(feed: Feed, roles: ReadonlySet<Role>, fixedRates: number[]): Reading[] {
  const hasRate = roles.has("rate") || roles.has("discount");
  const hasYield = roles.has("yield") || roles.has("carry");
  const underlyings: Reading["underlying"][] = roles.has("forward") ? ["forward", "undiscounted"] : ["spot"];
  if (!roles.has("forward") && !hasYield) underlyings.push("forward");
  if (roles.has("yield")) underlyings.push("less cash", "less discounted cash");
  if (roles.has("forward") && hasYield) underlyings.unshift("spot");
  const cevs = roles.has("elasticity")
    ? [false, true].flatMap((isScale) => ELASTICITIES.map((one) => ({ ...one, isScale })))
    : [undefined];
  return (feed.inDays ? [...DAY_COUNTS, 12, 52, 8760] : [1]).flatMap((perYear) =>
    (roles.has("rate") ? [false, true] : [false]).flatMap((isAnnual) =>
      underlyings.flatMap((underlying) =>
        (hasRate ? [0] : [0, ...fixedRates]).flatMap((fixedRate) =>
          cevs.map((cev) => ({ feed, perYear, isAnnual, underlying, fixedRate, cev })),
        ),
      ),
    ),
  );
}

/** The elasticity that a function is given to mean a probe's β. */
const elasticityFor = ({ toBeta }: NonNullable<Reading["cev"]>, beta: number): number =>
  (beta - toBeta(0)) / (toBeta(1) - toBeta(0));

/** The model's inputs, if the function reads a probe in this way. */
export function marketOf(
  { S, K, days, sigma, ...given }: Probe,
  reading: Reading,
  roles: ReadonlySet<Role>,
  type: OptionType,
  model: Model,
): Market {
  const { feed, perYear, isAnnual, underlying, cev } = reading;
  const T = !roles.has("time") && !roles.has("d1") ? 1 : days / (feed.inDays ? perYear : 365);
  const continuous = (rate: number): number => (isAnnual ? Math.log1p(rate) : rate);
  const hasRate = roles.has("rate") || roles.has("discount");
  const r = underlying === "undiscounted" ? 0 : hasRate ? continuous(given.r) : reading.fixedRate;
  const isForward = underlying === "forward" || underlying === "undiscounted";
  const hasYield = underlying === "spot" && (roles.has("yield") || roles.has("carry"));
  const cash = underlying.startsWith("less")
    ? given.q * feed.rates * (underlying === "less cash" ? 1 : Math.exp(-r * T))
    : 0;
  return {
    type,
    S: S - cash,
    K,
    T,
    r,
    q: isForward ? r : hasYield ? continuous(given.q) : 0,
    model,
    isAmerican: reading.isAmerican ?? false,
    sigma: sigma * sigmaUnit(model, S),
    beta: cev ? given.beta : 2,
    isForward,
  };
}

/** What a parameter is given. `price` is the model's, for a function that inverts it. */
export function given(
  role: Exclude<Role, "type" | "steps">,
  probe: Probe,
  reading: Reading,
  roles: ReadonlySet<Role>,
  market: Market,
  price: () => number,
): number {
  const { feed, cev } = reading;
  const now = !roles.has("now") ? 0 : feed.inDays ? 30 : NOW;
  const sigma = market.sigma * (cev?.isScale ? probe.S ** (1 - probe.beta / 2) : 1);
  const deviation = market.sigma * Math.sqrt(market.T);
  const d1 = (Math.log(market.S / market.K) + (market.r - market.q) * market.T) / deviation + deviation / 2;
  switch (role) {
    case "spot":
    case "forward":
      return probe.S;
    case "strike":
      return probe.K;
    case "time":
    case "delivery":
      return now + probe.days / (feed.inDays ? 1 : 365);
    case "now":
      return now;
    case "rate":
      return probe.r * feed.rates;
    case "discount":
      return Math.exp(-market.r * market.T);
    case "yield":
      return probe.q * feed.rates;
    case "carry":
      return (probe.r - probe.q) * feed.rates;
    case "volatility":
      return sigma * feed.volatility;
    case "variance":
      return sigma ** 2;
    case "elasticity":
      return cev ? elasticityFor(cev, probe.beta) : 1;
    case "price":
      return price();
    case "d1":
      return d1;
    case "d2":
      return d1 - deviation;
  }
}

const PERIODS = new Map([
  [12, "months"],
  [52, "weeks"],
  [8760, "hours"],
  [365, "days"],
]);

const UNDERLYINGS = {
  spot: "",
  forward: "on a forward",
  undiscounted: "on a forward, undiscounted",
  "less cash": "the dividend is cash, taken off the spot",
  "less discounted cash": "the dividend is cash, paid at expiry",
};

export function conventionsOf(
  { feed, perYear, isAnnual, underlying, fixedRate, cev }: Reading,
  roles: ReadonlySet<Role>,
): string[] {
  const hasRate = roles.has("rate") || roles.has("discount");
  return [
    feed.inDays && `time in ${PERIODS.get(perYear) ?? `days, ${perYear} a year`}`,
    roles.has("now") && "time as T − t",
    !roles.has("time") && !roles.has("d1") && "σ is σ√T",
    feed.rates > 1 && "rates in percent",
    feed.volatility > 1 && "volatility in percent",
    roles.has("variance") && "takes the variance",
    isAnnual && "rates compounded yearly",
    !hasRate && underlying !== "undiscounted" && !roles.has("d1") && `the rate is fixed at ${fixedRate}`,
    roles.has("carry") && "cost of carry",
    roles.has("d1") && "given d1",
    UNDERLYINGS[underlying],
    cev?.name,
    cev?.isScale && "σ is the coefficient δ",
  ].filter((one): one is string => Boolean(one));
}
