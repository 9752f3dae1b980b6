// Text whose cells are separated by commas, semicolons, tabs or pipes.
import Papa from "papaparse";
import { MarketError, type Progress } from "../../data";
import { refuseTooMany } from "../limits";
import { CELLS_PER_REPORT, clean, type Scan, scanOf } from "./rows";

const CHUNK = 1 << 17;
const DELIMITERS = ["\t", ";", "|", ","];

/** The mark that splits most lines into equally many cells. A comma comes last: it may be in the numbers. */
export function findDelimiter(head: string[]): string | undefined {
  const lines = head.filter((line) => /\d/.test(line)).map((line) => line.replace(/"[^"]*"/g, "x"));
  const isEnough = (delimiter: string): boolean =>
    lines.filter((line) => line.includes(delimiter)).length > lines.length / 3;
  const agreement = DELIMITERS.map((delimiter) => {
    const widths = lines.map((line) => line.split(delimiter).length).filter((width) => width > 1);
    return Math.max(0, ...[...new Set(widths)].map((width) => widths.filter((one) => one === width).length));
  });
  // A pipe may be part of a symbol, as in SPY|20210115|25.00C, and is then missing from the header.
  const isInHeader = (delimiter: string): boolean =>
    delimiter !== "|" ||
    head.some((line) => /^[^\d|]*\|\D*$/.test(line)) ||
    !lines.some((line) => /[\t;,]| {2}/.test(line));
  const enough = Math.max(1, 0.6 * Math.max(...agreement));
  const found = DELIMITERS.find(
    (delimiter, i) => isEnough(delimiter) && agreement[i] >= enough && isInHeader(delimiter),
  );
  // One column of numbers with decimal commas is not two columns.
  const isOneColumn =
    lines.every((line) => /^\d+(,\d+)?$/.test(line)) && !/[a-z"],/i.test(head.join("\n").slice(0, 200));
  return found === "," && isOneColumn ? undefined : found;
}

const isClean = (line: string): boolean => !/[^!-&(-<>-~]/.test(line);

/** It is quicker than `split`, which leaves compiled code for each line. */
function cut(line: string, delimiter: string): string[] {
  const cells = [];
  let from = 0;
  for (let to; (to = line.indexOf(delimiter, from)) >= 0; from = to + 1) cells.push(line.slice(from, to));
  cells.push(line.slice(from));
  return cells;
}

function scanQuoted(written: string, delimiter: string, progress: Progress): Scan {
  // The parser sees a quote only at the very start of a cell.
  const text = written.replaceAll(`${delimiter} "`, `${delimiter}"`);
  return (fromLine, visit) => {
    let [line, unreported] = [0, 0];
    Papa.parse<string[]>(text, {
      delimiter,
      newline: "\n",
      ...{ chunkSize: CHUNK },
      step: ({ data, errors, meta }, parser) => {
        refuseTooMany(++line, "rows");
        if ((unreported += data.length) > CELLS_PER_REPORT) {
          unreported = 0;
          progress(Math.min(1, meta.cursor / text.length));
        }
        if (errors.length && data.some((cell) => cell.includes("\n")))
          throw new MarketError("unreadable", `Line ${line} opens a quotation mark and does not close it.`);
        if (line < fromLine) return;
        const cells = data.map(clean);
        if (cells.some(Boolean) && visit({ cells, line })) parser.abort();
      },
    });
  };
}

export function scanDelimited(text: string, delimiter: string, progress: Progress): Scan {
  if (text.includes('"')) return scanQuoted(text, delimiter, progress);
  const cellsOf = (line: string): string[] =>
    isClean(line) ? cut(line, delimiter) : cut(line, delimiter).map(clean);
  return scanOf(text.split("\n"), cellsOf, progress);
}
