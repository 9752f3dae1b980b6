// The underlying of a chain: which it is, its price, and the rates.
import { rounded } from "../../../text/format";
import type { ChainLayout } from "./header";
import type { Batch } from "./rows";
import { titleOf } from "../columns";
import { datesIn } from "../dates";
import { placeOf } from "../formats/rows";
import { isNumber, median, type Numbers, parseNumber } from "../numbers";
import { AS_SAID, ask, quote, type Reading } from "../reading";
import type { Row } from "../table";
import { MEASURES, Name } from "../words";

export function ofOneUnderlying(batches: Batch[], reading: Reading): Batch[] {
  const roots = new Set(batches.map(({ ticker }) => ticker).filter(Boolean));
  // Weekly and afternoon-settled series add a letter to their index: SPXW, NDXP.
  const underlying = (root: string): string => {
    const stem = root.replace(/(?<=...)(W|PM?|Q)$/, "");
    return roots.has(stem) ? stem : root;
  };
  // Mini and adjusted contracts add a digit: SPY7, AAPL1. They deliver something else.
  const odd = [...roots].filter((root) => /\D\d$/.test(root) && roots.has(root.slice(0, -1)));
  const choices = [...new Set([...roots].map(underlying))];
  const standard = choices.filter((root) => !odd.includes(root));
  const said = reading.said("ticker")?.toUpperCase();
  if (!said && standard.length > 1)
    ask(`The file has options on ${standard.length} underlyings. Which do you want?`, {
      key: "ticker",
      choices,
    });
  if (said && !roots.has(said))
    ask(`The file names no underlying ${quote(said)}.`, { key: "ticker", choices });
  const basis = odd.length
    ? `the standard contracts, without the mini or adjusted ${odd.slice(0, 5).join(", ")}`
    : "from the rows";
  if (roots.size) reading.note("Underlying", said ?? standard[0], said ? AS_SAID : basis, "ticker");
  return batches.filter(({ ticker }) =>
    said ? ticker === said || underlying(ticker) === said : !odd.includes(ticker),
  );
}

const WORDS_THEN_NUMBER =
  /(\p{L}[^\d,;]*?[\s:=])\p{Sc}?(-?\d(?:[\d.,']|\s(?=\d{3}\b))*(?<=\d)(?: ?%)?)(?![\d/:-])/gu;
/** Otherwise the number is part of a name, as in S&P 500. */
const ENDS_A_LABEL = /([:=]|\b(spot|price|last|close|underlying|rate|yield|is|at))\s*$/i;

/** Numbers in the titles, each with the words before it or above it. */
function* labelledNumbers(titles: Row[]): Generator<{ label: Name; text: string; place: string }> {
  for (const [i, title] of titles.entries()) {
    const [{ cells }, place] = [title, placeOf(title)];
    for (const [j, cell] of cells.entries()) {
      const label = cells[j - 1] && !isNumber(cells[j - 1]) ? cells[j - 1] : (titles[i - 1]?.cells[j] ?? "");
      // Cboe's first line is the symbol with its name in brackets, and then its price.
      if (isNumber(cell))
        yield {
          label: new Name(
            /^[$^]?[A-Z.]+ \(.*\)$/i.test(label) && !i && !/[%$]\)/.test(label) ? "last" : label,
          ),
          text: cell,
          place,
        };
      const undated = datesIn(cell).reduce((rest, { date }) => rest.replace(date, ";"), cell.slice(0, 300));
      for (const [, words, text] of undated.matchAll(WORDS_THEN_NUMBER))
        if (ENDS_A_LABEL.test(words) || /[.,]\d\d$/.test(text)) yield { label: new Name(words), text, place };
    }
  }
}

/** What the user types has a decimal point, unless it can only have a comma. */
const typedNumber = (text: string): number => parseNumber(text, "point") || parseNumber(text, "comma");

export function settleSpot(
  batches: Batch[],
  layout: ChainLayout,
  { mark }: Numbers,
  reading: Reading,
): number | undefined {
  const settled = (spot: number, basis: string): number => {
    reading.note("Spot", String(spot), basis, "spot");
    return spot;
  };
  let [lowest, highest] = [Infinity, 0];
  for (const { quotes } of batches)
    for (const { strike } of quotes) {
      lowest = Math.min(lowest, strike);
      highest = Math.max(highest, strike);
    }
  const mayBeRelative =
    layout.isVolatility && [0, 1, 100].some((money) => lowest <= money && money <= highest);
  const isNear = (spot: number, factor: number): boolean =>
    (spot > lowest / factor && spot < highest * factor) || (mayBeRelative && spot > 0);
  const strikes = `the strikes run from ${lowest} to ${highest}`;

  const said = reading.said("spot");
  if (said) {
    const spot = typedNumber(said);
    if (!(spot > 0) || said.includes("%"))
      ask(`A spot of ${quote(said)} is not a price above zero.`, { key: "spot" });
    if (!layout.isVolatility && !isNear(spot, 3))
      reading.warnings.push(`The spot is ${spot}, but ${strikes}.`);
    return settled(spot, AS_SAID);
  }
  const spots = batches.flatMap(({ spots }) => spots);
  if (layout.spot && spots.length) {
    const spot = median(spots);
    if (!isNear(spot, 10))
      ask(`${quote(titleOf(layout.spot))} is ${spot}, but ${strikes}. What is the spot?`, { key: "spot" });
    if (spots.some((other) => Math.abs(other / spot - 1) > 0.01))
      reading.warnings.push(
        `${quote(titleOf(layout.spot))} varies by over 1%. Its median is taken as the spot.`,
      );
    return settled(spot, `from ${titleOf(layout.spot)}`);
  }
  const inTitles = [...labelledNumbers(layout.titles)]
    .map((found) => ({ ...found, spot: parseNumber(found.text, mark) || typedNumber(found.text) }))
    .filter(
      ({ label, spot, text }) =>
        isNear(spot, 1.5) &&
        !text.includes("%") &&
        !label.has(...MEASURES, "bid", "ask", "strike", "range", "date", "expiry", "forward"),
    );
  const found = inTitles.find(({ label }) => label.has("spot", "last", "price", "close"));
  return found && settled(found.spot, `from ${found.place}`);
}

/** Above this, a bare number in a file may well be a percentage. */
const LARGEST_PLAIN_RATE = 0.2;

export function settleRate(
  key: "rate" | "yield",
  batches: Batch[],
  layout: ChainLayout,
  { mark }: Numbers,
  reading: Reading,
): number | undefined {
  const said = reading.said(key);
  const column = layout[key];
  const title = [...labelledNumbers(layout.titles)].find(
    ({ label }) => label.has(key) && (key === "yield" || !label.has("yield")),
  );
  const cells = batches.map((batch) => batch[key]).filter(isNumber);
  const [texts, basis, label] = said
    ? [[said], AS_SAID, ""]
    : column && cells.length
      ? [cells, `from ${titleOf(column)}`, column.name.text]
      : [title ? [title.text] : [], `from ${title?.place}`, title?.label.text];
  if (!texts.length) return undefined;
  const values = texts.map((text) =>
    said ? typedNumber(text) : parseNumber(text, mark) || typedNumber(text),
  );
  const value = median(values);
  if (Number.isNaN(value)) ask(`${quote(texts[0])} is not a ${key}. Write it as in 4.5% or 0.045.`, { key });
  const isPercent = /%|pct|percent/i.test(texts[0] + label);
  if (!isPercent && (said ? Math.abs(value) >= 1 : Math.abs(value) > LARGEST_PLAIN_RATE))
    ask(`Does a ${key} of ${value} mean ${value}%?`, { key, suggestion: `${value}%` });
  const rate = isPercent ? value / 100 : value;
  if (values.some((other) => other !== value))
    reading.warnings.push(`The ${key} varies within the file. Its median is taken for every expiry.`);
  const shown = `${rounded(100 * rate)}%, compounded continuously`;
  reading.note(key === "rate" ? "Rate" : "Dividend yield", shown, basis, key);
  return rate;
}
