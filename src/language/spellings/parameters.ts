// Other libraries' names for our parameters. They are understood, and never taught.
import { findParameter } from "../../catalog";
import type { FunctionSpec } from "../../catalog/spec";
import type { ChoiceParameter, NumberParameter, Parameter } from "../../models/description";
import { exercise } from "../../models/early-exercise/parameters";
import { plain, type } from "../../models/parameters";
import { PER_YEAR } from "../syntax/lexer";
import { byAlias, squash } from "./aliases";

/** By the key of our parameter, or the name of a stand-in. */
const ALIASES = byAlias({
  S: "underlying underlyingprice spotprice stock stockprice assetprice currentprice s0",
  F: "fwd f0 forwardprice future futures futuresprice",
  K: "strikeprice exerciseprice",
  T: `maturity time ttm tte texp tenor term years expiration timetomaturity timetoexpiry timetoexpiration
      yearstoexpiry yearstomaturity expirydate expirationdate maturitydate`,
  r: "rf rfr riskfree riskfreerate interest interestrate ir intr rd domesticrate discountrate",
  q: "div divr divyield divrate dividendyield dividendrate foreignrate",
  sigma: "volatility v sig iv impliedvol impliedvolatility",
  price: "premium optionprice marketprice optionvalue value targetprice mid",
  type: "flag optiontype opttype kind right cp cpflag callput putcall typeflag callputflag",
  exercise: "style exercisestyle exercisetype",
  dividends: "cashdividends divs",
  steps: "n nsteps numsteps timesteps",
  df: "dof",
  nc: "noncentrality",
  days: "days dte daystoexpiry daystoexpiration daystomaturity calendardays",
  trading_days: "tradingdays businessdays bdays",
  weeks: "weeks",
  months: "months",
  is_call: "iscall call",
  is_put: "isput put",
  is_american: "isamerican american",
  today: "today now asof valuationdate evaluationdate pricingdate tradedate",
});

export const today: Parameter = {
  kind: "date",
  name: "today",
  key: "from",
  meaning: "the date that other dates are counted from",
  optional: true,
};

function count(name: string, perYear: number, time: Parameter): NumberParameter {
  return plain({
    name,
    key: "periods",
    meaning: `the ${name.replace("_", " ")} to expiry`,
    domain: "non-negative",
    example: "30",
    range: [1, Math.round(perYear)],
    replaces: [time.name],
    derive: (o) => (o.T = o.periods / perYear),
  });
}

function truth(name: string, ours: ChoiceParameter, yes: string, no: string): ChoiceParameter {
  const synonyms = { true: yes, 1: yes, yes, false: no, 0: no, no };
  return { ...ours, name, synonyms, replaces: [ours.name] };
}

/** Arguments that say, in other terms, what one of a function's own parameters does. */
function standInsOf({ parameters }: FunctionSpec): Parameter[] {
  const time = parameters.find(({ key }) => key === "T");
  const counts = { days: PER_YEAR.d, trading_days: PER_YEAR.td, weeks: PER_YEAR.w, months: PER_YEAR.m };
  return [
    ...(time && !parameters.some(({ key }) => key === today.key) ? [today] : []),
    ...(time ? Object.entries(counts).map(([name, perYear]) => count(name, perYear, time)) : []),
    ...(parameters.some(({ key }) => key === "type")
      ? [truth("is_call", type, "call", "put"), truth("is_put", type, "put", "call")]
      : []),
    ...(parameters.includes(exercise) ? [truth("is_american", exercise, "american", "european")] : []),
  ];
}

const standIns = new Map<FunctionSpec, Parameter[]>();

export const isStandIn = (parameter: Parameter): boolean =>
  [...standIns.values()].some((ones) => ones.includes(parameter));

/** A function's own spellings come first: `maturity` is the bond's in `cir_option`. */
export function resolveParameter(spec: FunctionSpec, name: string): Parameter | undefined {
  const ours = findParameter(spec, name);
  const meant = ours ? undefined : ALIASES.get(squash(name));
  if (!meant) return ours;
  if (!standIns.has(spec)) standIns.set(spec, standInsOf(spec));
  return (
    standIns.get(spec)?.find((one) => one.name === meant) ??
    // A density's `at` has the strike's key, and `years` counts `from` today.
    spec.parameters.find((one) => one.key === (meant === "today" ? "from" : meant) && one.name !== "at")
  );
}

/** The names that a slip of the pen may be nearest to, after our own. */
export const aliasesIn = (spec: FunctionSpec): string[] =>
  [...ALIASES.keys()].filter((name) => name.length > 4 && resolveParameter(spec, name));
