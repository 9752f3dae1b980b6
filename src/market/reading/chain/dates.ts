// A chain's valuation date, and the expiry and time to expiry of each batch.
import type { ChainLayout } from "./header";
import type { Batch, ChainRows } from "./rows";
import { statedYears } from "./times";
import { titleOf } from "../columns";
import { type DateOrder, datesIn, isoDate, type OrderTest, parseDate, settleOrder } from "../dates";
import { placeOf } from "../formats/rows";
import { median, type Numbers, parseNumber } from "../numbers";
import { AS_SAID, ask, quote, type Reading } from "../reading";
import type { Row } from "../table";

export interface DatedBatch {
  batch: Batch;
  /** NaN where the file gives only a time to expiry. */
  expiry: number;
  T: number;
}

interface Evidence {
  day: number;
  basis: string;
}

/** A date in a title, a note or the file's name. */
type Mention = Evidence & { isExpiry: boolean; isSaving: boolean };

/** "ED" is the expiry date in the names that India's National Stock Exchange gives its files. */
const EXPIRY_CUE = /(^|[^a-z])(exp(ir[a-z]*)?|matur[a-z]*|verfall[a-z]*|ED)(?![a-z])/i;
/** A file may be saved days after its quotes. */
const SAVING_CUE = /export|generat|creat|print|download|saved/i;
const NAMES_THE_DAY = /^(as.?of|valuation|quote|trade|snapshot|regularMarket|date$)/i;
const FROM_NAME = "from the file's name";
const MONTH_ALONE = /^\W*(\p{L}+\W+\d{4}|\d{4}\W\d\d|\d\d?\W\d{4}|20\d\d(0[1-9]|1[0-2]))$/u;

const dayOf = (text: string, order: DateOrder): number => Math.floor(parseDate(text, order));
const distinct = (days: number[]): number[] =>
  [...new Set(days)].filter(Number.isFinite).sort((a, b) => a - b);
const readings = (text: string): number[] => distinct([dayOf(text, "dmy"), dayOf(text, "mdy")]);

/** A date that reads two ways counts only if the rows have shown their order. */
function mentionsIn(text: string, basis: string, order?: DateOrder): Mention[] {
  return datesIn(text).flatMap(({ date, before }) => {
    const days = readings(date);
    const day = days.length === 1 ? days[0] : order ? dayOf(date, order) : NaN;
    return Number.isNaN(day)
      ? []
      : { day, basis, isExpiry: EXPIRY_CUE.test(before), isSaving: SAVING_CUE.test(before) };
  });
}

function saidDate(key: "as-of" | "expiry", reading: Reading): number | undefined {
  const answer = reading.said(key);
  if (!answer) return undefined;
  const order = reading.chosen("date-order", ["dmy", "mdy", "ymd"] as const);
  const days = readings(answer);
  if (days.length > 1 && order && order !== "ymd") return dayOf(answer, order);
  if (days.length === 1 && datesIn(answer).length) return days[0];
  const fault = days.length > 1 ? "could have the day or the month first" : "is not a date";
  return ask(`${quote(answer)} ${fault}. Write it as in 2026-01-15.`, { key });
}

function orderTests(batches: Batch[], { mark }: Numbers): OrderTest[] {
  const start = ({ expiry, time }: Batch, order: DateOrder): number =>
    dayOf(expiry, order) - parseNumber(time, mark);
  const fitsDays = (batch: Batch, order: DateOrder): boolean =>
    Math.abs(start(batch, order) - (batch.date ? dayOf(batch.date, order) : start(batches[0], order))) <= 1;
  const fitsSymbol = ({ expiry, symbolExpiry }: Batch, order: DateOrder): boolean =>
    Math.abs(dayOf(expiry, order) - symbolExpiry) <= 1;
  const isLive = ({ expiry, date }: Batch, order: DateOrder): boolean =>
    dayOf(expiry, order) >= dayOf(date, order);
  const test = (basis: string, fits: (batch: Batch, order: DateOrder) => boolean): OrderTest => ({
    basis,
    passes: (order) => batches.every((batch) => fits(batch, order)),
  });
  return [
    test("it agrees with the symbols", fitsSymbol),
    test("it agrees with the days to expiry", fitsDays),
    test("otherwise options expire before they are quoted", isLive),
  ];
}

/** The batches of one quote date, where a column gives several. */
function ofOneDate(batches: Batch[], order: DateOrder, said: number | undefined, reading: Reading): Batch[] {
  const days = distinct(batches.map(({ date }) => dayOf(date, order)));
  if (days.length <= 1) return batches;
  const span = `${days.length} dates, from ${isoDate(days[0])} to ${isoDate(days[days.length - 1])}`;
  if (said === undefined || !days.includes(said)) {
    const choices = days.reverse().map(isoDate);
    ask(`The file has quotes of ${span}. Which is the valuation date?`, { key: "as-of", choices });
  }
  reading.note("Rows", `only those of ${isoDate(said)}`, `the file has ${span}`, "as-of");
  return batches.filter(({ date }) => dayOf(date, order) === said);
}

/** For a file whose rows give no expiry. */
function soleExpiry(batches: Batch[], mentions: Mention[], reading: Reading): number {
  if (new Set(batches.map(({ expiry, time }) => expiry + time)).size > 1) {
    const remedy = "Write them in full, or name a column that does, as in expiry=NAME.";
    ask(`The file has several expiries, and gives the day of none. ${remedy}`, { key: "columns" });
  }
  const said = saidDate("expiry", reading);
  const { day, basis } =
    (said === undefined ? mentions.find(({ isExpiry }) => isExpiry) : { day: said, basis: AS_SAID }) ??
    ask("The file does not say on which day the options expire.", {
      key: "expiry",
      suggestion: distinct(mentions.map(({ day }) => day))
        .map(isoDate)
        .at(-1),
    });
  reading.note("Expiry", isoDate(day), basis, "expiry");
  return day;
}

/** The day from which every expiry is as far as the file says, if there is one. */
function commonStart(expiries: number[], years: number[]): number {
  const starts = expiries.map((expiry, i) => expiry - Math.round(365 * years[i])).filter(Number.isFinite);
  const start = median(starts);
  return starts.every((other) => Math.abs(other - start) <= 2) ? start : NaN;
}

function ofSaidExpiry(dated: DatedBatch[], reading: Reading): DatedBatch[] {
  const said = saidDate("expiry", reading);
  const known = distinct(dated.map(({ expiry }) => expiry));
  if (said === undefined || (known.length === 1 && known[0] === said)) return dated;
  if (!known.includes(said))
    ask(`No option in the file expires on ${isoDate(said)}.`, { key: "expiry", choices: known.map(isoDate) });
  reading.note("Expiry", `only ${isoDate(said)}`, AS_SAID, "expiry");
  return dated.filter(({ expiry }) => expiry === said);
}

export function dateBatches(
  fileName: string,
  rows: ChainRows,
  layout: ChainLayout,
  numbers: Numbers,
  reading: Reading,
): { asOf?: number; dated: DatedBatch[] } {
  const textOf = ({ cells }: Row): string => cells.join(", ");
  const written = new Set([
    ...rows.batches.flatMap(({ expiry, date }) => [expiry, date]),
    ...layout.titles.flatMap((title) => datesIn(textOf(title)).map(({ date }) => date)),
    ...rows.trades,
  ]);
  const order = settleOrder([...written], orderTests(rows.batches, numbers), reading);
  const mentions = [
    // The title nearest to the header is the likeliest to be about the table.
    ...layout.titles
      .toSorted((a, b) => b.line - a.line)
      .flatMap((title) =>
        mentionsIn(textOf(title), `from ${placeOf(title)}`, order).map((mention) =>
          // Any other date in JSON may be the download's, and in UTC.
          title.line || NAMES_THE_DAY.test(title.cells[0]) ? mention : { ...mention, isSaving: true },
        ),
      ),
    ...mentionsIn(fileName, FROM_NAME),
    ...rows.notes.flatMap((note) => mentionsIn(textOf(note), `from line ${note.line}`)),
  ];
  const said = saidDate("as-of", reading);
  const batches = ofOneDate(rows.batches, order, said, reading);

  let expiries = batches.map(
    ({ expiry, symbolExpiry }) => (!MONTH_ALONE.test(expiry) && dayOf(expiry, order)) || symbolExpiry,
  );
  if (!expiries.some(Number.isFinite) && (!layout.time || reading.said("expiry")))
    expiries = expiries.fill(soleExpiry(batches, mentions, reading));
  const known = distinct(expiries);
  const years = (): number[] => (layout.time ? statedYears(batches, layout.time, numbers, reading) : []);

  const lastTrade = distinct([...rows.trades].map((text) => dayOf(text, order))).at(-1) ?? -Infinity;
  const isPossible = ({ day, isExpiry, basis }: Mention): boolean =>
    !isExpiry &&
    day >= lastTrade &&
    !(day >= known[known.length - 1]) &&
    (basis !== FROM_NAME || !known.includes(day));
  const stated = mentions.filter((mention) => isPossible(mention) && !mention.isSaving);
  const from = (day: number | undefined, basis: string): Evidence | undefined =>
    day !== undefined && Number.isFinite(day) ? { day, basis } : undefined;
  const asOf =
    from(said, AS_SAID) ??
    (layout.date &&
      from(distinct(batches.map(({ date }) => dayOf(date, order)))[0], `from ${titleOf(layout.date)}`)) ??
    (layout.time && known.length && !/\d ?[my]/i.test(layout.time.sample.join())
      ? from(commonStart(expiries, years()), `the expiry less ${titleOf(layout.time)}`)
      : undefined) ??
    stated.find(({ day }) => !known.includes(day)) ??
    stated.at(0) ??
    from(lastTrade, "the day of the latest trade") ??
    mentions.find(isPossible);
  if (asOf) reading.note("Valuation date", isoDate(asOf.day), asOf.basis, "as-of");
  else if (known.length) {
    const first = `Its first expiry is ${isoDate(known[0])}.`;
    ask(`The file does not give its valuation date: the day of the quotes. ${first}`, { key: "as-of" });
  }
  const times = asOf && known.length ? expiries.map((expiry) => (expiry - asOf.day) / 365) : years();
  const dated = batches.map((batch, i) => ({ batch, expiry: expiries[i], T: times[i] }));
  return { asOf: asOf?.day, dated: ofSaidExpiry(dated, reading) };
}
