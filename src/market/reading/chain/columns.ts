// What each column of a chain means, by its name and its cells.
import type { OptionType } from "../../../models/contract";
import { best, type Column, holds, named, numeric, titleOf } from "../columns";
import { isDate } from "../dates";
import { isNumber } from "../numbers";
import { parseSide, parseSymbol } from "./symbols";
import { assignedVolatilities, termColumns, VOLATILITY_LEG, VOLATILITY_TESTS } from "../volatility/columns";
import { type Meaning, MEASURES, type Name } from "../words";

const LEG_ROLES = ["bid", "ask", "last", "symbol"] as const;

/** The columns of one quote. A row has two where calls and puts are side by side. */
type Leg = Partial<Record<(typeof LEG_ROLES)[number] | "strike", Column>> & { side?: OptionType };

const dated = (column: Column): boolean => holds(column, isDate);
const UNITS: Meaning[] = ["days", "weeks", "months", "years"];
export const TENOR = /^(\d+(?:\.\d+)?) ?([dwmy])[a-z]*$/i;

/** For each role, its tests from the surest down. A column takes the first role that it fits. */
const SHARED_ROLES = {
  strike: [(c) => named(c, ["strike"], "price") && numeric(c)],
  type: [
    (c) => c.name.has("type", "call", "put") && holds(c, parseSide),
    // Exchanges have one-letter codes too.
    (c) => !c.name.has(...MEASURES, "bid", "ask") && c.sample.length > 0 && c.sample.every(parseSide),
  ],
  expiry: [(c) => named(c, ["expiry"], "date", "time", "days", "term") && dated(c)],
  traded: [
    (c) => c.name.has("bid") && named(c, ["date", "time"], "bid") && dated(c),
    (c) =>
      ((c.name.has("last") && c.name.has("date", "time", "trade", "term")) || /updated/i.test(c.name.text)) &&
      dated(c) &&
      !numeric(c),
  ],
  date: [
    (c) => named(c, ["date"], "price", "trade", "trading", "time") && dated(c),
    (c) => named(c, ["time", "days"], "price") && dated(c) && !holds(c, (cell) => cell.length < 6),
  ],
  time: [
    (c) =>
      named(c, ["expiry", "term", ...UNITS], "time", "trading") &&
      holds(c, (cell) => isNumber(cell) || TENOR.test(cell)),
    (c) => named(c, ["time"]) && numeric(c),
  ],
  spot: [
    (c) =>
      c.name.has("price", "last", "close") &&
      named(c, ["spot"], "price", "last", "close", "symbol") &&
      numeric(c),
    // A lone "index" is a row number.
    (c) =>
      named(c, ["spot"], "mid", "adjusted", "price", "close") && !/^index$/i.test(c.name.text) && numeric(c),
    (c) => c.name.has("spot") && named(c, ["bid"], "spot", "price") && numeric(c),
    // Screeners call it plain "Price". No option's price is the same all the way down.
    (c) =>
      /^price\W?$/i.test(c.name.text) &&
      c.sample.length > 4 &&
      new Set(c.sample).size === 1 &&
      !/^0/.test(c.sample[0]) &&
      numeric(c),
  ],
  "spot-ask": [(c) => c.name.has("spot") && named(c, ["ask"], "spot", "price") && numeric(c)],
  rate: [(c) => (named(c, ["rate"]) || /interest.?rate|risk.?free/i.test(c.name.text)) && numeric(c)],
  yield: [(c) => named(c, ["yield"], "rate") && !/^div(idends?)?$/i.test(c.name.text) && numeric(c)],
  ticker: [
    (c) =>
      named(c, ["spot"], "symbol") && holds(c, (cell) => !isNumber(cell) && !/\d\d\p{L}{3}\d\d/u.test(cell)),
    (c) => named(c, ["symbol"]) && holds(c, (cell) => /^\D{1,12}$/.test(cell)),
  ],
} satisfies Record<string, ((column: Column) => boolean)[]>;

type SharedRole = keyof typeof SHARED_ROLES;

const priced = (column: Column, needed: Meaning[], ...allowed: Meaning[]): boolean =>
  named(column, needed, "price", ...allowed) && (numeric(column) || !column.sample.length);

type LegTests = Record<(typeof LEG_ROLES)[number], ((column: Column) => boolean)[]>;

const PRICE_TESTS: LegTests = {
  bid: [(c) => priced(c, ["bid"], "close", "last")],
  ask: [(c) => priced(c, ["ask"], "close", "last")],
  // A mid or settlement price is of the valuation date; a last trade may be weeks old.
  last: [
    (c) => priced(c, ["mid"]) && numeric(c),
    (c) => priced(c, ["settle"]) && new Set(c.sample).size > 1,
    (c) => priced(c, ["last"], "trade", "close"),
    (c) => priced(c, ["close"]),
    (c) => priced(c, ["price"]) && !c.name.unknown.length,
    (c) => c.name.only("call", "put") && !c.name.unknown.length && numeric(c),
  ],
  symbol: [(c) => holds(c, parseSymbol)],
};

export type ChainColumns = Partial<Record<SharedRole | "forward" | "discount", Column>> & {
  legs: Leg[];
  /** Whether the legs hold volatilities, for want of prices. */
  isVolatility: boolean;
};

export function sideNamed(name: Name): OptionType | undefined {
  if (name.has("call") === name.has("put")) return undefined;
  return name.has("call") ? "call" : "put";
}

/** The columns that pass the first test that any passes, less those with stranger names. */
function candidates(columns: Column[], tests: ((column: Column) => boolean)[]): Column[] {
  const found = tests.map((test) => columns.filter(test)).find(({ length }) => length) ?? [];
  const fewest = Math.min(...found.map(({ name }) => name.unknown.length));
  return found.filter(({ name }) => name.unknown.length === fewest);
}

const sideOf = (column: Column): OptionType | undefined =>
  parseSymbol(column.sample[0])?.type ?? sideNamed(column.name);

/** The sides that a row has prices for, from the left: undefined where no name tells. */
function sidesInRow(
  prices: Column[][],
  assigned: Map<string, Column>,
  type?: Column,
): (OptionType | undefined)[] {
  const said = (["call", "put"] as const).filter((side) =>
    [...assigned.keys()].some((role) => role.startsWith(side)),
  );
  if (said.length) return said;
  if (LEG_ROLES.some((role) => role !== "symbol" && assigned.has(role))) return [undefined];
  const main = prices.find(({ length }) => length) ?? [];
  const named = new Set(main.map(sideOf));
  const letters = main.map(({ name }) => name.text.toLowerCase().replace(/_[xy]$|\P{L}/gu, ""));
  // Beside a column of sides, "bid_1545" and "bid_eod" are one option at two times.
  const isPaired = main.length > 1 && (!type || named.size > 1 || letters[0] === letters[1]);
  if (!isPaired) return [type ? undefined : main[0] && sideOf(main[0])];
  const [left, right] = [...named];
  if (left && right) return [left, right];
  return [undefined, undefined];
}

function findLegs(
  tests: LegTests,
  columns: Column[],
  assigned: Map<string, Column>,
  strikes: Column[],
  type?: Column,
): Leg[] {
  const found = LEG_ROLES.map((role) => candidates(columns, tests[role]));
  const sides = sidesInRow(found.slice(0, 3), assigned, type);
  const legs = sides.map((side, place) => {
    const pick = (among: Column[]): Column | undefined =>
      (side && among.find((column) => sideOf(column) === side)) ??
      (among.length >= sides.length ? among[place] : undefined);
    const leg: Leg = { side, strike: pick(strikes) ?? strikes[0] };
    LEG_ROLES.forEach(
      (role, i) => (leg[role] = assigned.get(`${side}-${role}`) ?? assigned.get(role) ?? pick(found[i])),
    );
    return leg;
  });
  return legs.filter(({ bid, ask, last }) => bid ?? ask ?? last);
}

const SHARED = Object.keys(SHARED_ROLES) as SharedRole[];
export const CHAIN_ROLES = [
  ...SHARED,
  ...["", "call-", "put-"].flatMap((side) => LEG_ROLES.map((role) => side + role)),
  ...Object.values(VOLATILITY_LEG),
  "forward",
  "discount",
];

export function chainColumns(columns: Column[], assigned: Map<string, Column>): ChainColumns {
  let free = columns.filter((column) => ![...assigned.values()].includes(column));
  const saidStrike = assigned.get("strike");
  const strikes = saidStrike ? [saidStrike] : candidates(free, SHARED_ROLES.strike);
  const shared: Partial<Record<SharedRole, Column>> = {};
  for (const role of SHARED) {
    shared[role] = assigned.get(role) ?? SHARED_ROLES[role].map((test) => best(free, test)).find(Boolean);
    free = free.filter((column) => column !== shared[role]);
  }
  // A bare "Time" that holds dates is that of each contract's last trade.
  if (shared.date?.name.only("time") && !assigned.has("date"))
    [shared.traded, shared.date] = [shared.traded ?? shared.date, undefined];
  // Beside the time of each bid, so is a "trade date".
  if (shared.traded?.name.has("bid") && shared.date?.name.has("trade") && !assigned.has("date"))
    shared.date = undefined;
  // An exchange's code may be C or P, and a symbol is surer.
  if (
    !shared.type?.name.has("type", "call", "put") &&
    !assigned.has("type") &&
    free.some(PRICE_TESTS.symbol[0])
  )
    shared.type = undefined;
  if (!shared.spot?.name.has("bid")) shared["spot-ask"] = assigned.get("spot-ask");
  const withLegs = (legs: Leg[], isVolatility: boolean): ChainColumns => ({
    ...shared,
    type: legs.length > 1 ? undefined : shared.type,
    legs,
    isVolatility,
  });
  const prices = findLegs(PRICE_TESTS, free, assigned, strikes, shared.type);
  const said = assignedVolatilities(assigned);
  const hasPrices = prices.some(({ bid, ask, last }) =>
    [bid, ask, last].some((column) => column?.sample.length),
  );
  if (hasPrices && !said.size) return withLegs(prices, false);

  const { moneyness, ...terms } = termColumns(free, assigned);
  const tests = { ...VOLATILITY_TESTS, symbol: PRICE_TESTS.symbol };
  const legs = findLegs(tests, free, said, strikes.length || !moneyness ? strikes : [moneyness], shared.type);
  if (!legs.length) return withLegs(prices, false);
  // Of a market's and a model's volatility, side by side, the first is taken.
  const own = legs[0].side || legs[0].strike !== legs.at(1)?.strike ? legs : legs.slice(0, 1);
  return { ...withLegs(own, true), ...terms, strike: shared.strike ?? moneyness };
}

export function describeColumns(found: ChainColumns): string {
  const described = (role: string, columns: (Column | undefined)[]): string[] => {
    const present = [...new Set(columns)].filter((column) => column !== undefined);
    const titles = present.map(
      (column) => titleOf(column) + (present.length > 1 ? ` (${column.index + 1})` : ""),
    );
    return titles.length ? [`${role} = ${titles.join(" and ")}`] : [];
  };
  return [
    ...(["strike", ...LEG_ROLES] as const).flatMap((role) =>
      described(
        found.isVolatility && role !== "strike" && role !== "symbol" ? VOLATILITY_LEG[role] : role,
        found.legs.map((leg) => leg[role]),
      ),
    ),
    ...[...SHARED, "forward" as const, "discount" as const].flatMap((role) =>
      role === "strike" ? [] : described(role, [found[role]]),
    ),
  ].join(", ");
}
