// Holds what the header says against what the prices do.
import type { OptionType } from "../../../models/contract";
import type { ExpiryQuotes, OptionQuote, Progress } from "../../data";
import type { ChainLayout } from "./header";
import type { Batch } from "./rows";
import { AS_SAID, ask, type Reading } from "../reading";
import { counted } from "../../../text/spelling";

export const priceOf = ({ bid, ask, last }: OptionQuote): number =>
  ask > 0 && bid >= 0 ? (bid + ask) / 2 : last;

/** Calls fall with the strike and puts rise. Undefined unless four steps in five agree. */
function sideByTrend(groups: OptionQuote[][]): OptionType | undefined {
  let [falls, rises] = [0, 0];
  for (const quotes of groups) {
    const priced = quotes
      .slice(0, 2000)
      .filter((quote) => priceOf(quote) > 0)
      .sort((a, b) => a.strike - b.strike);
    for (let i = 1; i < priced.length; i++) {
      const step = (priceOf(priced[i]) - priceOf(priced[i - 1])) * (priced[i].strike - priced[i - 1].strike);
      if (step < 0) falls++;
      if (step > 0) rises++;
    }
    if (falls + rises > 5000) break;
  }
  if (falls + rises < 2) return undefined;
  return falls >= 4 * rises ? "call" : rises >= 4 * falls ? "put" : undefined;
}

/** Gives a side to the quotes that the file leaves without one. */
export function settleSides(batches: Batch[], { legs }: ChainLayout, reading: Reading): void {
  const said = reading.chosen("side", ["call", "put"] as const);
  const unnamed = legs.map((_, leg) => batches.filter(({ unnamedLeg }) => unnamedLeg === leg));
  if (!unnamed.flat().length) {
    if (said)
      reading.warnings.push("The file names the side of each quote, so the side that you gave is not used.");
    return;
  }
  const other = (side: OptionType): OptionType => (side === "call" ? "put" : "call");
  const trend = (own: Batch[]): OptionType | undefined => sideByTrend(own.map(({ quotes }) => quotes));
  const assign = ({ quotes }: Batch, side: OptionType): void =>
    quotes.forEach((quote) => (quote.type = side));
  const stacked = legs.length === 1 && !said ? unnamed[0].map((batch) => trend([batch])) : [];
  if (new Set(stacked).size === 2 && stacked.every((side) => side !== undefined)) {
    unnamed[0].forEach((batch, i) => assign(batch, stacked[i]));
    reading.note("Side", "calls and puts in tables of their own", "by how their prices move with the strike");
    return;
  }
  const [left, right] = unnamed.map(trend);
  if (left && left === right)
    ask("The file has two sets of prices that move alike. Name one, as in bid=3,ask=4.", { key: "columns" });
  const hasTwins = ({ quotes }: Batch): boolean =>
    quotes.length > 1.5 * new Set(quotes.map(({ strike }) => strike)).size;
  if (legs.length === 1 && !left && unnamed[0].some(hasTwins))
    ask("Calls and puts seem to be mixed. Name a column that holds call or put, as in type=NAME.", {
      key: "columns",
    });
  const question =
    legs.length > 1 ? "Are the first prices in each row calls or puts?" : "Are these calls or puts?";
  const first =
    said ??
    left ??
    (right && other(right)) ??
    ask(`Neither the file nor its prices show the side. ${question}`, {
      key: "side",
      choices: ["call", "put"],
    });
  unnamed.forEach((own, leg) => own.forEach((batch) => assign(batch, leg ? other(first) : first)));
  const basis = said ? AS_SAID : `their prices ${first === "call" ? "fall" : "rise"} with the strike`;
  reading.note("Side", legs.length > 1 ? `${first}s, then ${other(first)}s` : `${first}s`, basis, "side");
}

export function checkQuotes(expiries: ExpiryQuotes[], reading: Reading, progress?: Progress): void {
  let [crossed, ordered] = [0, 0];
  let isRepeated = false;
  for (const { quotes } of expiries) {
    progress?.(1);
    // Two quotes a contract are usual, where a weekly and a monthly series share a day.
    isRepeated ||= quotes.length > 4 * new Set(quotes.map(({ strike }) => strike)).size;
    for (const { bid, ask } of quotes) {
      if (ask > 0 && bid > ask) crossed++;
      if (bid > 0 && bid < ask) ordered++;
    }
  }
  if (crossed > Math.max(2, ordered))
    ask(
      `The bid is above the ask in ${counted(crossed, "quote")}. Name the columns, as in bid=NAME,ask=NAME.`,
      { key: "columns" },
    );

  for (const side of ["call", "put"] as const) {
    const trend = sideByTrend(
      expiries.slice(0, 100).map(({ quotes }) => quotes.filter(({ type }) => type === side)),
    );
    if (trend && trend !== side)
      reading.warnings.push(
        `The ${side}s are priced like ${trend}s: they ${trend === "call" ? "fall" : "rise"} with the strike. Check the side and the columns.`,
      );
  }
  if (isRepeated)
    reading.warnings.push(
      "Some contracts are quoted three times or more, and all quotes are kept. The file may mix expiries, times or underlyings.",
    );
}
