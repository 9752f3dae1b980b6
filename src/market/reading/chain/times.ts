// A column that gives the time to expiry, in whatever unit.
import { TENOR } from "./columns";
import type { Batch } from "./rows";
import type { Column } from "../columns";
import { type Numbers, parseNumber } from "../numbers";
import { AS_SAID, ask, type Reading } from "../reading";

const PER_YEAR = { days: 365, "trading-days": 252, weeks: 365 / 7, months: 12, years: 1 };
type Unit = keyof typeof PER_YEAR;
const UNITS = Object.keys(PER_YEAR) as Unit[];

/** As said, as named, or where only one makes sense. */
function settleUnit(times: number[], { name }: Column, reading: Reading): Unit {
  const settled = (unit: Unit, basis: string): Unit => {
    reading.note("Time to expiry", `in ${unit}`, basis, "time-unit");
    return unit;
  };
  const said = reading.chosen("time-unit", UNITS);
  if (said) return settled(said, AS_SAID);
  const named = (["years", "months", "weeks", "days"] as const).find((unit) => name.has(unit));
  if (named)
    return settled(named === "days" && name.has("trading") ? "trading-days" : named, "from its name");
  const longest = times.reduce((a, b) => Math.max(a, b), 0);
  if (longest > 60) return settled("days", `it reaches ${longest}`);
  if (longest <= 10 && times.some((time) => time > 0 && time < 1))
    return settled("years", "it has fractions below 1");
  return ask(`Is a time to expiry of ${longest} in days, months or years?`, {
    key: "time-unit",
    choices: UNITS,
    suggestion: longest > 3 ? "days" : "years",
  });
}

/** The years to expiry that the file states for each batch. */
export function statedYears(batches: Batch[], column: Column, { mark }: Numbers, reading: Reading): number[] {
  const times = batches.map(({ time }) => parseNumber(time, mark));
  const plain = times.filter(Number.isFinite);
  const unit = plain.length ? settleUnit(plain, column, reading) : "years";
  return batches.map(({ time }, i) => {
    const [, count, letter = "?"] = TENOR.exec(time) ?? [];
    const own = UNITS.find((unit) => unit[0] === letter.toLowerCase());
    return own ? Number(count) / PER_YEAR[own] : times[i] / PER_YEAR[unit];
  });
}
