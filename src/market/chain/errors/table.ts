// Lee et al.'s (2004) comparison of models, by moneyness and maturity.
import { MODELS, type Prices } from "../fits";
import type { ErrorRow, Terms } from "../report";
import type { UsedQuote } from "../smiles";
import { errorsOf, type Sums, sumsOf } from "./misses";

/** Quotes by rising strike, and what the models give for them. */
export interface Trial {
  terms: Terms;
  used: UsedQuote[];
  prices: Prices;
}

const MONEYNESS_CUTS = [0.94, 0.97, 1, 1.03, 1.06];
const MONEYNESS = ["<0.94", "0.94-0.97", "0.97-1.00", "1.00-1.03", "1.03-1.06", ">=1.06", "all"];
const DAY_CUTS = [60, 180];
const DAYS = ["<60", "60-180", ">=180", "all"];

/** A value on a cut belongs above it, even after rounding. */
const band = (cuts: number[], value: number): number => cuts.findLastIndex((cut) => value >= cut - 1e-9) + 1;

/** One expiry's quotes in one band of S/K. */
interface Cell {
  /** In the order of `MODELS`. */
  sums: Sums[];
  prices: Prices;
  moneyness: string;
  days: string;
  quotes: number;
}

/** An expiry too thin for another model is priced by Black-Scholes, which each contains. */
function cellsOf({ terms, used, prices }: Trial): Cell[] {
  const days = DAYS[band(DAY_CUTS, terms.T * 365)];
  const bands = used.map(({ strike }) => band(MONEYNESS_CUTS, terms.S / strike));
  return MONEYNESS.flatMap((moneyness, i) => {
    const first = bands.indexOf(i);
    if (first < 0) return [];
    const quotes = used.slice(first, bands.lastIndexOf(i) + 1);
    const sums = MODELS.map(({ name }) => sumsOf(prices[name] ?? prices.bs, quotes, first));
    return { moneyness, days, quotes: quotes.length, sums, prices };
  });
}

function rowOf(moneyness: string, days: string, cells: Cell[]): ErrorRow {
  const quotes = cells.reduce((sum, cell) => sum + cell.quotes, 0);
  const errors = MODELS.map(({ name }, i) => {
    const isFitted = cells.some(({ prices }) => prices[name]);
    return [name, isFitted ? errorsOf(cells.map(({ sums }) => sums[i])) : null] as const;
  });
  return { moneyness, days, quotes, ...Object.fromEntries(errors) };
}

export function errorRows(trials: Trial[], tick: () => void): ErrorRow[] {
  const cells = trials.flatMap((trial) => {
    tick();
    return cellsOf(trial);
  });
  const within = (some: Cell[], key: "days" | "moneyness", label: string): Cell[] =>
    some.filter((cell) => label === "all" || cell[key] === label);
  return DAYS.flatMap((days) =>
    MONEYNESS.map((moneyness) =>
      rowOf(moneyness, days, within(within(cells, "days", days), "moneyness", moneyness)),
    ),
  ).filter(({ quotes }) => quotes);
}
