// A grid of strike by expiry, in either orientation, as a table with a row for each cell.
import { MarketError } from "../../data";
import { TENOR } from "../chain/columns";
import { type DateOrder, isDate, parseDate } from "../dates";
import { type Row, type Scan, type Table, tableOf } from "../formats/rows";
import { withCentury } from "../history/columns";
import { isMissing, isNumber, median, parseNumber } from "../numbers";
import type { Reading } from "../reading";
import { Name } from "../words";

interface Grid {
  /** The row of labels, in line with the rows below. */
  header: Row;
  body: Row[];
  /** The column of the other labels, and those of the values. */
  side: number;
  across: number[];
  isStrikeDown: boolean;
  /** What the corner and the rows next to it say. */
  caption: string;
}

const MAX_TITLE_ROWS = 30;
/** Down the side of a longer table, dates or the numbers from 1 are a history's. */
const MOST_DATES = 60;
const MOST_YEARS = 15;
const DELTA = /^[-+]?[\d.]+ ?(d|δ|delta)? ?(c|p|call|put|rr|bf|fly)$|^(rr|bf|[cp]) ?\d\d|\d ?(δ|delta)/i;
const AT_THE_MONEY = /^atmf?$/i;

export const BY_DELTA =
  "These volatilities are by delta, whose strike depends on a convention that the file does not give. Give strikes or moneyness.";

/** Without the letters of "K=90", "iv_1M" or R's "X90". */
const bare = (label = ""): string =>
  isDate(label)
    ? label
    : withCentury(label)
        .replace(/^(x|k|t|strike|iv|vol)[ _=]*(?=\d)/i, "")
        .replace(/^o\/?n$/i, "1d");
const valueOf = (cell: string): number => parseNumber(cell, "point") || parseNumber(cell, "comma");
const isDay = (label: string): boolean => isDate(label) && (!isNumber(label) || /^\d{8,}$/.test(label));
const isExpiry = (label: string): boolean => TENOR.test(label) || isDay(label);
const isStrike = (label: string): boolean =>
  (isNumber(label) && !isDay(label)) || AT_THE_MONEY.test(label) || DELTA.test(label);
const isLabel = (cell: string): boolean => isExpiry(bare(cell)) || isStrike(bare(cell));

function trendOf(values: number[]): number {
  const steps = values
    .filter(Number.isFinite)
    .flatMap((value, i, all) => (i ? Math.sign(value - all[i - 1]) : []));
  return steps.length && steps.every((step) => step === steps[0]) ? steps[0] : 0;
}

/** Undefined unless one set of labels can be strikes and the other expiries. */
function strikesRunDown(down: string[], across: string[], corner: string): boolean | undefined {
  const isDeltas = (labels: string[]): boolean =>
    labels.some((one) => DELTA.test(one) || AT_THE_MONEY.test(one));
  const canBeStrikes = (labels: string[]): boolean => isDeltas(labels) || labels.every(isStrike);
  const canBeTimes = (labels: string[]): boolean =>
    labels.some(isDay)
      ? labels.every(isExpiry)
      : labels.every(
          (label) => isExpiry(label) || (valueOf(label) >= 0 && !label.includes("%")) || label === "0",
        );
  const [isDown, isAcross] = [
    canBeStrikes(down) && canBeTimes(across),
    canBeStrikes(across) && canBeTimes(down),
  ];
  if (!isDown || !isAcross) return isDown || (isAcross ? false : undefined);
  // In "Strike \ Days" the first word names the side.
  const first = corner
    .replace(/\b[KS] ?\/ ?[KSF]/i, "K")
    .split(/[\\/|]/)
    .map((part) => new Name(part))
    .find((name) => name.has("strike", "moneyness", "expiry", "term", "time", "days", "months", "years"));
  if (first) return first.has("strike", "moneyness");
  const range = (labels: string[]): number =>
    Math.max(...labels.map(valueOf)) / Math.min(...labels.map(valueOf));
  return range(down) < range(across);
}

const isCounter = (labels: string[]): boolean =>
  +labels[0] < 2 && labels.every((label, i) => +label === +labels[0] + i);

/** Named so, or the usual unnamed ones: 10, 25, 50, 75, 90. */
function areDeltas(labels: string[], caption: string): boolean {
  if (/delta|δ/i.test(caption) || labels.some((label) => DELTA.test(label) || /\dd$/i.test(label)))
    return true;
  const values = labels.map(valueOf);
  const isUsual = (whole: number): boolean =>
    [0.25, 0.5, 0.75].every((delta) => values.includes(delta * whole)) && Math.max(...values) < whole;
  return !new Name(caption).has("strike") && (isUsual(1) || isUsual(100));
}

function isDaily(dates: string[]): boolean {
  const steps = (order: DateOrder): number[] =>
    dates.slice(1).map((date, i) => Math.abs(parseDate(date, order) - parseDate(dates[i], order)));
  return (["mdy", "dmy"] as const).some((order) => steps(order).every((step) => step < 6));
}

function gridAt(head: Row[], i: number): Grid | undefined {
  const below = head.slice(i + 1);
  const isShort = isLabel(head[i].cells[0]) && head[i].cells.length === (below.at(0)?.cells.length ?? 0) - 1;
  const cells = isShort
    ? ["", ...head[i].cells]
    : head[i].cells.with(0, head[i].cells[0].replace(/^0(\.0*)?$/, ""));
  const across = cells.flatMap((cell, j) => (j && isLabel(cell) ? j : []));
  if (across.length < 2 || across[across.length - 1] - across[0] >= across.length || isLabel(cells[0]))
    return undefined;
  const valued = below.filter((row) => across.some((j) => isNumber(row.cells[j])));
  const labelsIn = (j: number): string[] => valued.map((row) => bare(row.cells[j])).filter(isLabel);
  const sides = cells
    .slice(0, across[0])
    .flatMap((_, j) =>
      2 * labelsIn(j).length > valued.length && labelsIn(j)[0] !== labelsIn(j)[1] ? j : [],
    );
  // pandas and R number the rows in a column without a name.
  const side = sides.find((j) => cells[j] && cells[j] !== "index") ?? sides.at(-1);
  if (side === undefined) return undefined;
  const [down, labels] = [labelsIn(side), across.map((j) => bare(cells[j]))];
  // The keys of JSON come in any order.
  const isOrdered = (axis: string[]): boolean =>
    !axis.every(isStrike) || axis.some((one) => !isNumber(one)) || trendOf(axis.map(valueOf)) !== 0;
  if (down.length < 2 || (head[i].line && !isOrdered(labels))) return undefined;
  // Under the name of its columns, pandas gives the name of the index a row of its own.
  const indexName = below[0].cells.slice(side + 1).some(Boolean) ? "" : (below[0].cells[side] ?? "");
  const corner = `${indexName}\\${cells[side]}`;
  const isStrikeDown = strikesRunDown(down, labels, corner);
  const caption = [corner, ...head.slice(Math.max(0, i - 2), i).flatMap((row) => row.cells)].join(" ");
  const isHistory =
    (down.every(isDay)
      ? down.length > MOST_DATES || new Name(corner).only("date") || isDaily(down)
      : isCounter(down) && (down.length > MOST_YEARS || isCounter(labels))) &&
    !labels[0].includes("%") &&
    !new Name(caption).has("expiry", "strike", "moneyness");
  if (isStrikeDown === undefined || isHistory) return undefined;
  const body = valued.filter((row) => isLabel(row.cells[side]));
  return { header: { ...head[i], cells }, body, side, across, isStrikeDown, caption };
}

export function findGrid(head: Row[]): Grid | undefined {
  for (let i = 0; i < Math.min(head.length - 2, MAX_TITLE_ROWS); i++) {
    const grid = gridAt(head, i);
    if (grid) return grid;
    // Below three rows of values, a row of numbers is one more of them.
    if (i > 2 && head.slice(i - 2, i + 1).every(({ cells }) => cells.filter(isNumber).length > 2)) break;
  }
  return undefined;
}

/** Prices move one way with the strike, rise with the expiry, and span a wider range than volatilities do. */
function holdsPrices({ body, across, isStrikeDown }: Grid): boolean {
  const rows = body.map(({ cells }) => across.map((j) => valueOf(cells[j])));
  const columns = across.map((_, j) => rows.map((row) => row[j]));
  const [smiles, terms] = isStrikeDown ? [columns, rows] : [rows, columns];
  const isSteady = (lines: number[][]): boolean =>
    Math.abs(
      lines.reduce((sum, line) => sum + trendOf(line.filter((value, i) => value !== line[i - 1])), 0),
    ) >=
    0.7 * lines.length;
  const range = (line: number[]): number =>
    Math.max(...line.filter(Boolean)) / Math.min(...line.filter(Boolean));
  const hasPercents = body.some(({ cells }) => cells[across[0]]?.includes("%"));
  return !hasPercents && isSteady(smiles) && (isSteady(terms) ? 2.5 : 10) < Math.max(...smiles.map(range));
}

/** The names of the columns that the labels become. They carry what the caption says of the units. */
function axisNames(strikes: string[], caption: string): [strike: string, expiry: string] {
  const relative = /\b(log|ln)?[ (_-]*(moneyness|[KS] ?\/ ?[KSF])/i.exec(caption)?.[0].trim();
  const unit = /\b(trading |business )?(days|dte|weeks|months|years|yrs)\b/i.exec(
    caption.replaceAll("_", " "),
  )?.[0];
  const isRelative = strikes.some((label) => label.includes("%") || AT_THE_MONEY.test(label));
  return [relative ?? (isRelative ? "moneyness" : "strike"), unit ? `expiry in ${unit}` : "expiry"];
}

/** Undefined if the table is no grid. */
export function unpivoted(table: Table, fileName: string, reading: Reading): Table | undefined {
  const grid = findGrid(table.head);
  if (!grid) return undefined;
  const { header, body, side, across, isStrikeDown, caption } = grid;
  const labels = header.cells.map(bare);
  const strikes = isStrikeDown ? body.map(({ cells }) => bare(cells[side])) : across.map((j) => labels[j]);
  if (areDeltas(strikes, caption)) throw new MarketError("wrong-kind", BY_DELTA);
  const isOffset = strikes.some((label) => valueOf(label) < 0);
  const atTheMoney = isOffset ? "0" : median(strikes.map(valueOf).filter(Boolean)) > 10 ? "100" : "1";
  const labelOf = (cell: string): string => bare(cell).replace(AT_THE_MONEY, atTheMoney);

  const [strike, expiry] = axisNames(strikes, caption);
  const isPrices = !new Name(`${fileName} ${caption}`).has("volatility") && holdsPrices(grid);
  const others = header.cells.flatMap((name, j) => (name && j !== side && !across.includes(j) ? j : []));
  // Where expiries run across, the forward or the discount of each is a row.
  const terms = table.head.filter(
    ({ cells, line }) =>
      isStrikeDown && line > header.line && new Name(cells[side] ?? "").has("forward", "discount"),
  );
  const names = [
    ...(isStrikeDown ? [strike, expiry] : [expiry, strike]),
    isPrices ? "price" : "volatility",
    ...others.map((j) => header.cells[j]),
    ...terms.map(({ cells }) => cells[side]),
  ];
  // Where the first label comes again, another grid begins.
  const next = body.find(({ cells }, i) => i > 1 && cells[side] === body[0].cells[side]);
  if (next) reading.warnings.push(`Line ${next.line} begins another grid, which is left out.`);
  const scan: Scan = (fromLine, visit) =>
    table.scan(fromLine, (row) => {
      const { cells, line } = row;
      if (line === next?.line) return true;
      if (line <= header.line) return visit(line < header.line ? row : { cells: names, line });
      if (!isLabel(cells[side]))
        return cells.some(isNumber) ? false : visit({ cells: [cells.join(" ")], line });
      const own = others.map((j) => cells[j] ?? "");
      return across.some((j) => {
        const long = [
          labelOf(cells[side]),
          labelOf(labels[j]),
          cells[j],
          ...own,
          ...terms.map((one) => one.cells[j]),
        ];
        return !isMissing(cells[j]) && visit({ cells: long, line });
      });
    });
  const layout = isStrikeDown ? "strikes down, expiries across" : "expiries down, strikes across";
  const basis = isPrices
    ? "they move as prices do"
    : header.line
      ? `from line ${header.line}`
      : "by its labels";
  reading.note("Grid", `${isPrices ? "prices" : "volatilities"}: ${layout}`, basis);
  return tableOf(scan, table);
}
