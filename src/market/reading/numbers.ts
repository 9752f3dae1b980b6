// Numbers as people and spreadsheets write them.
import { AS_SAID, ask, quote, type Reading } from "./reading";
import type { Row, Table } from "./table";

type Mark = "point" | "comma";

const CURRENCY = "(?:[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY|INR|CAD|AUD|PLN|SEK|Rs\\.?|zł|kr)";
const DRESSED = new RegExp(
  `^([-+(]?) ?${CURRENCY}? ?([-+(]?)([\\d.,][\\d.,' ]*?(?:e[-+]?\\d+)?) ?(?:%|${CURRENCY})?(\\)|-)?$`,
  "iu",
);
const SHAPES: Record<Mark, RegExp> = {
  // Groups of two are India's: 1,07,458.
  point: /^(\d*|[1-9]\d{0,2}([,' ]\d{2,3})*[,' ]\d{3})(\.\d*)?(e[-+]?\d+)?$/i,
  comma: /^(\d*|[1-9]\d{0,2}([.' ]\d{3})+)(,\d*)?(e[-+]?\d+)?$/i,
};

const [POINT, ZERO] = [46, 48];
/** Up to here the digits and the power of ten are exact, so their quotient is rounded once (Clinger, 1990). */
const EXACT_DIGITS = 15;

/** Digits with at most one point among them, as nearly all cells are. Otherwise NaN. */
function plainNumber(text: string): number {
  let digits = 0;
  let scale = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= ZERO && code < ZERO + 10) {
      digits = 10 * digits + (code - ZERO);
      scale *= 10;
    } else if (code === POINT && i && !scale) scale = 1;
    else return NaN;
  }
  return text.length > EXACT_DIGITS ? Number(text) : digits / (scale || 1);
}

/** NaN for anything else. A percent sign is dropped, not applied. */
export function parseNumber(text: string | undefined, mark: Mark): number {
  if (!text || text.length > 40) return NaN;
  const plain = mark === "point" ? plainNumber(text) : NaN;
  if (plain >= 0) return plain;
  const match = DRESSED.exec(text.replace(/[−–]/g, "-").replace(/\s+/g, " ").replaceAll("’", "'"));
  if (!match || !SHAPES[mark].test(match[3])) return NaN;
  const digits = match[3].replace(mark === "point" ? /[,' ]/g : /[.' ]/g, "").replace(",", ".");
  const value = Number(digits) * (/[-(]/.test(match[1] + match[2] + (match[4] ?? "")) ? -1 : 1);
  return Number.isFinite(value) ? value : NaN;
}

export const isNumber = (text: string | undefined): boolean =>
  !Number.isNaN(parseNumber(text, "point")) || !Number.isNaN(parseNumber(text, "comma"));

/** The ways of saying that there is no value. */
export const isMissing = (text: string | undefined): boolean =>
  !text ||
  (!(text[0] >= "0" && text[0] <= "9") &&
    /^([-–—.?*\s]+|#?n\.?\/?[ad]\.?( .*)?|nan|nat|<na>|null|none|nil|\\n|\$ ?-|#[a-z/0]+[!?])$/i.test(text));

/** The only mark with which the text is a number; "either" if the mark changes its value. */
function markOf(text: string | undefined): Mark | "either" | undefined {
  if (!text || !/[.,]/.test(text)) return undefined;
  const [point, comma] = [parseNumber(text, "point"), parseNumber(text, "comma")];
  if (Number.isNaN(point)) return Number.isNaN(comma) ? undefined : "comma";
  return Number.isNaN(comma) ? "point" : "either";
}

const ENOUGH_EVIDENCE = 200;

/** From the columns to be read, and failing that from the others. */
function settleMark(table: Table, fromLine: number, columns: number[], reading: Reading): Mark {
  const settled = (mark: Mark, basis: string): Mark => {
    reading.note("Decimal mark", mark, basis, "decimal");
    return mark;
  };
  const answer = reading.said("decimal");
  const said = answer === "," ? "comma" : /^(\.|dot)$/i.test(answer ?? "") ? "point" : undefined;
  if (answer) return settled(said ?? reading.chosen("decimal", ["point", "comma"]) ?? "point", AS_SAID);

  const seen = { point: 0, comma: 0, either: 0 };
  const examples: Partial<Record<keyof typeof seen, string>> = {};
  const weigh = (cell: string, line: number): void => {
    const mark = markOf(cell);
    if (mark && !seen[mark]++) examples[mark] = `${quote(cell)} on line ${line}`;
  };
  table.scan(fromLine, ({ cells, line }) => {
    for (const column of columns) weigh(cells[column], line);
    return seen.point + seen.comma > ENOUGH_EVIDENCE;
  });
  if (!table.delimiter && !seen.comma) return "point";
  if (!seen.point && !seen.comma) {
    if (!seen.either) return "point";
    if (table.delimiter === "," && examples.either?.includes("."))
      return settled("point", "commas separate the cells");
    for (const { cells, line } of table.head)
      if (line >= fromLine) cells.forEach((cell) => weigh(cell, line));
  }
  const [mark, other]: Mark[] = seen.comma > seen.point ? ["comma", "point"] : ["point", "comma"];
  if (seen[mark] > 4 * seen[other]) return settled(mark, `from ${examples[mark]}`);
  const doubt = seen[mark]
    ? `The file has both ${examples.point} and ${examples.comma}.`
    : `${examples.either} can be read in two ways.`;
  return ask(`${doubt} Is the decimal mark a point or a comma?`, {
    key: "decimal",
    choices: ["point", "comma"],
  });
}

/** Reads the numbers of one file, and keeps count of the cells that are neither a number nor missing. */
export class Numbers {
  readonly mark: Mark;
  private failures = 0;
  private firstFailure = "";

  constructor(
    table: Table,
    fromLine: number,
    columns: number[],
    private readonly reading: Reading,
  ) {
    this.mark = settleMark(table, fromLine, columns, reading);
  }

  read({ cells, line }: Row, column: number | undefined): number {
    if (column === undefined) return NaN;
    const value = parseNumber(cells[column], this.mark);
    if (Number.isNaN(value) && !isMissing(cells[column]) && !this.failures++)
      this.firstFailure = `${quote(cells[column])} on line ${line}`;
    return value;
  }

  warnOfFailures(): void {
    const others = this.failures > 1 ? `, like ${this.failures - 1} more` : "";
    if (this.failures)
      this.reading.warnings.push(`${this.firstFailure} is not a number, and was left out${others}.`);
  }
}

export const median = (values: number[]): number => Float64Array.from(values).sort()[values.length >> 1];
