// A cell as an argument in our language.
import { isDate } from "../../language/syntax/dates";
import { refuse } from "../../language/problems";
import { asWritten } from "../../language/words";
import { isoDate, parseDate } from "../../market/reading/dates";
import { clean } from "../../market/reading/formats/rows";
import { isMissing, parseNumber } from "../../market/reading/numbers";
import type { Parameter } from "../../models/description";

export type Mark = "point" | "comma";

export const BARE_NUMBER = /^-?\d+(?:\.\d+)?(?:e[-+]?\d+)?$/i;
/** A number with a unit, or arithmetic. It can hold no sweep, claim or second argument. */
const ARITHMETIC = /^(?!.*\.\.)[\w.%+\-−*/ ]+$/;
/** Where no cell has shown the decimal mark, this may be 1.234 or 1234. */
const AMBIGUOUS = /^\D*[1-9]\d{0,2}[.,]\d{3}\D*$/;

/** The mark of most cells that can be read in only one way. */
export function markIn(cells: string[]): Mark | undefined {
  const telling = cells.map(clean).filter((cell) => !isDate(cell) && !AMBIGUOUS.test(cell));
  const [points, commas] = [/\.\d+\D*$|\d\.\d+e/i, /,\d+\D*$|\d,\d+e/i].map(
    (shape) => telling.filter((cell) => shape.test(cell) && !/([.,]).*\1/.test(cell)).length,
  );
  return points + commas === 0 ? undefined : commas > points ? "comma" : "point";
}

export const refuseRow = (message: string): never => refuse({ start: 0, end: 0 }, "wrong-type", message);

/** Undefined for an empty cell. */
export function argumentIn(
  cell: string,
  { kind, name }: Parameter,
  mark: Mark | undefined,
): string | undefined {
  if (mark === "point" && BARE_NUMBER.test(cell)) return cell;
  const text = clean(cell);
  if (isMissing(text)) return undefined;
  if (kind === "dividends" && mark === "comma") return asWritten(text.replace(/(?<=\d),(?=\d)/g, "."));
  if (kind !== "number" || isDate(text)) return asWritten(text);
  if (!mark && AMBIGUOUS.test(text))
    refuseRow(`${name} is ${text}, which can be read in two ways. Add --decimal point or --decimal comma.`);
  const value = parseNumber(text, mark ?? "point");
  if (!Number.isNaN(value)) return `${value}${text.includes("%") ? "%" : ""}`;
  const [own, other] = mark === "comma" ? [",", "."] : [".", ","];
  if (text.includes(other) && /\d[.,]\d/.test(text))
    refuseRow(
      `${name} is ${text}, which is no number with a decimal ${mark ?? "point"}. Write one number, as the other rows do.`,
    );
  const written = text.replaceAll(own, ".");
  return ARITHMETIC.test(written) ? written : refuseRow(`${name} needs one number, not ${text}.`);
}

/** A bare number takes its heading's unit. As a time, `20270319` and Excel's `46465` are dates. */
export function withUnit(argument: string | undefined, unit: string, { key }: Parameter): string | undefined {
  if (!argument || !(unit || key === "T") || !BARE_NUMBER.test(argument)) return argument;
  const day = !unit && /^(\d{5}|\d{8})$/.test(argument) ? parseDate(argument, "ymd") : NaN;
  return Number.isNaN(day) ? argument + unit : isoDate(day);
}
