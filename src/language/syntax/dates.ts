// The ways to write a date that no one means as arithmetic: each has a year of four digits, or a month's name.

const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
const YEAR = "(?:19|20|21)\\d\\d";
const NAMED = `(?:sept|${MONTHS.map((name) => `${name.slice(0, 3)}(?:${name.slice(3)})?`).join("|")})`;
const DAY = "[0-3]?\\d(?:st|nd|rd|th)?";
export const CLOCK = /[T ]\d\d?:\d\d(?::\d\d)?Z?/;
const FORMS = [
  `${YEAR}([-/.])\\d\\d?\\1\\d\\d?(?:${CLOCK.source})?`,
  `[0-3]?\\d([-/.])[0-3]?\\d\\2${YEAR}`,
  `${DAY}[- ]?${NAMED}[- ]?(?:${YEAR}|\\d\\d)`,
  `${NAMED}\\.? ${DAY},? ${YEAR}`,
  // Python's, Excel's and Julia's.
  `date(?:time)?\\( *${YEAR}, *\\d\\d?, *\\d\\d? *\\)`,
].join("|");

export const DATE = new RegExp(`(?:${FORMS})(?![\\p{L}\\d_]|\\.\\d)`, "iuy");
const WHOLE_DATE = new RegExp(`^(?:${FORMS}|[1-9]\\d{3}-\\d\\d-\\d\\d)$`, "iu");

/** Whether a text has the shape of a date. It need not be a real one. */
export const isDate = (text: string): boolean => WHOLE_DATE.test(text.trim());

function iso(year: number, month: number, day: number): string[] {
  const date = new Date(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day
    ? [date.toISOString().slice(0, 10)]
    : [];
}

/** The real dates that a text can mean, as year-month-day. 3/4/2027 has two, of which month first leads. */
export function readingsOf(text: string): string[] {
  const numbers = (text.match(/\d+/g) ?? []).map(Number);
  if (numbers.length === 2) {
    const month = MONTHS.findIndex((name) => text.toLowerCase().includes(name.slice(0, 3))) + 1;
    return iso(numbers[1], month, numbers[0]);
  }
  const [a, b, c] = numbers;
  if (a > 99) return iso(a, b, c);
  // No country writes the month first with dots.
  return [...new Set([...(text.includes(".") ? [] : iso(c, a, b)), ...iso(c, b, a)])];
}
