// `market("spx.csv")`. The catalog reads no file: the evaluator is handed the chain.
import type { ChoiceParameter, Field, Measure, NumberParameter, Parameter } from "../models/description";
import type { Inputs } from "../models/inputs";
import { K, lognormalSpan, q, r, S, T } from "../models/parameters";
import { formatInput } from "../text/format";
import type { FunctionSpec } from "./spec";

type Quantity = "spot" | "forward" | "rate" | "yield" | "vol";

/** A chain that has been read and fitted. */
export interface Market {
  /** Year-month-day. */
  asOf: string | null;
  exercise: string;
  /** In years, earliest first. */
  expiries: number[];
  warnings: string[];
  /** The strike is the forward unless it is given. */
  at(T: number, strike?: number): Record<Quantity, number> & { extrapolated: boolean };
}

/** Neither K nor T can be given as 0, and NaN stands for a sweep. */
const LEFT_OUT = 0;

/** What a call starts from, before its K and T are read. */
export const inputsOn = (chain: Market): Partial<MarketInputs> => ({
  market: chain,
  K: LEFT_OUT,
  T: LEFT_OUT,
});

interface MarketInputs extends Inputs {
  market: Market;
}

/** With no words listed, it takes any text, and the reader judges it: only the file knows its tickers or its sheets. */
function word(name: string, meaning: string): ChoiceParameter {
  return { kind: "choice", key: "match", name, meaning, choices: {}, optional: true };
}

export const takesAnyText = (one: Parameter): boolean =>
  one.kind === "choice" && !Object.keys(one.choices).length;

function optional(usual: NumberParameter, changes: Partial<NumberParameter>): NumberParameter {
  return { ...usual, default: undefined, setting: undefined, optional: true, ...changes };
}

export const file: ChoiceParameter = {
  ...word("file", "the path of an option chain, in quotes"),
  aliases: ["path"],
  optional: undefined,
};

/** Where on the surface to look. Every other parameter says how to read the file. */
export const POINT: readonly Parameter[] = [
  optional(K, { meaning: "the strike, or else the forward" }),
  optional(T, {
    aliases: ["tau", "τ"],
    meaning: "the time to expiry, or else that of the listed expiry nearest 30 days",
    domain: "positive",
  }),
];

const CORRECTIONS: readonly Parameter[] = [
  optional(S, { name: "spot", aliases: ["S"], meaning: "the price of the underlying" }),
  { kind: "date", name: "as_of", key: "from", meaning: "the valuation date", optional: true },
  optional(r, { name: "rate", aliases: ["r"], meaning: "the interest rate, where the quotes do not fix it" }),
  optional(q, { name: "yield", aliases: ["q"] }),
  word("expiry", "the expiry, if the file has none, and otherwise the one to keep"),
  word("exercise", "american or european, if the guess is wrong"),
  word("side", "call or put, if the file does not say"),
  word("ticker", "the underlying, if the file has several"),
  word("sheet", "the sheet of a workbook"),
  word("time_unit", "days, trading-days, weeks, months or years, for the file's times to expiry"),
  word("date_order", "dmy, mdy or ymd, for a date such as 03/04/25"),
  word("decimal", "point or comma, for a number such as 1,234"),
  word("columns", 'columns by role, as in "bid=Geld,ask=Brief"'),
];

/** The term of the VIX, and of most quoted at-the-money volatilities. */
const USUAL_TERM = 30 / 365;

const marketOf = (o: Inputs): Market => (o as MarketInputs).market;

function timeOf(o: Inputs): number {
  if (o.T !== LEFT_OUT) return o.T;
  const gap = (expiry: number): number => Math.abs(expiry - USUAL_TERM);
  return marketOf(o).expiries.reduce((best, expiry) => (gap(expiry) < gap(best) ? expiry : best));
}

const atTheMoney = (o: Inputs): ReturnType<Market["at"]> => marketOf(o).at(timeOf(o));
const strikeOf = (o: Inputs): number => (o.K === LEFT_OUT ? atTheMoney(o).forward : o.K);
const inYears = (time: number): string => formatInput(time, "years", 6);

function warnIfBeyondExpiries(o: Inputs): void {
  const [time, { expiries }] = [timeOf(o), marketOf(o)];
  const [first, last] = [expiries[0], expiries[expiries.length - 1]];
  if (time >= first && time <= last) return;
  const edge =
    time < first ? `before the first expiry, ${inYears(first)}` : `after the last expiry, ${inYears(last)}`;
  o.warn("extrapolated", `T=${inYears(time)} is ${edge}, so the market there is extrapolated.`);
}

function volatility(o: Inputs): number {
  warnIfBeyondExpiries(o);
  const [time, strike] = [timeOf(o), strikeOf(o)];
  const { vol, extrapolated } = marketOf(o).at(time, strike);
  if (extrapolated) {
    const cause = `K=${formatInput(strike, "price", 6)} is beyond the strikes quoted around T=${inYears(time)}`;
    const hint = strike < atTheMoney(o).forward / 20 ? " K is a price, and not a share of the spot." : "";
    o.warn("extrapolated", `${cause}, so its volatility is extrapolated.${hint}`);
  }
  return vol;
}

function ofTerm(quantity: Quantity, meaning: string, measure: Measure): Field {
  return { meaning, measure, compute: (o) => (warnIfBeyondExpiries(o), atTheMoney(o)[quantity]) };
}

export const market: FunctionSpec = {
  name: "market",
  summary:
    "The implied volatility of an option chain at any strike and expiry, with its spot, forward and rates.",
  parameters: [file, ...POINT, ...CORRECTIONS],
  title(o) {
    const { asOf, exercise } = marketOf(o);
    return `${exercise === "american" ? "American" : "European"} option chain${asOf ? ` of ${asOf}` : ""}`;
  },
  value: volatility,
  measure: "percent",
  fields: {
    spot: { meaning: "the price of the underlying", compute: (o) => atTheMoney(o).spot },
    forward: ofTerm("forward", "the forward price for T", "price"),
    rate: ofTerm("rate", "the interest rate until T", "percent"),
    yield: ofTerm("yield", "the yield that, with that rate, takes the spot to the forward", "percent"),
    vol: { meaning: "the implied volatility at K and T", measure: "percent", compute: volatility },
    K: { meaning: "the strike", compute: strikeOf, shownFrom: Infinity },
    T: {
      meaning: "the years from the chain's valuation date to expiry",
      compute: timeOf,
      shownFrom: Infinity,
    },
  },
  ignores: { spot: ["K", "T"], forward: ["K"], rate: ["K"], yield: ["K"], T: ["K"] },
  assumes: (o) => ({ K: Number.isNaN(o.T) ? "forward" : strikeOf(o), T: timeOf(o) }),
  plot: {
    over: "K",
    label: "implied volatility",
    span(o) {
      if (Number.isNaN(o.T)) return [NaN, NaN];
      const { forward, vol } = atTheMoney(o);
      return lognormalSpan(forward, { sigma: vol, T: timeOf(o) });
    },
  },
  examples: ['market("spx.csv", K=6712.5, T=45d).vol'],
};
