// A stream of delimited text as a header and runs of rows. Only one run is ever in memory.
import Papa from "papaparse";
import { clean, type Row } from "../../market/reading/formats/rows";

const DELIMITERS = [",", ";", "\t", "|"];
/** Titles and notes may stand above the header. */
const MAX_TITLE_LINES = 50;
/** A spreadsheet's cell holds 32,767 characters. */
const MAX_OPEN_QUOTATION = 1_000_000;

export interface Header extends Row {
  delimiter: string;
}

/** Ends each line, and the last, with `\n` alone. */
async function* withNewlines(runs: AsyncIterable<string>): AsyncGenerator<string> {
  let isAfterReturn = false;
  for await (const run of runs) {
    const text: string = isAfterReturn && run.startsWith("\n") ? run.slice(1) : run;
    isAfterReturn = text.endsWith("\r");
    const unified = text.replace(/\r\r\n|\r\n?/g, "\n");
    if (unified) yield unified.endsWith("\n") ? unified : `${unified}\n`;
  }
}

/** The records that are complete, and where the rest starts. */
function parse(text: string, delimiter: string): Papa.ParseResult<string[]> {
  return new Papa.Parser({ delimiter, newline: "\n" }).parse(text, 0, true) as Papa.ParseResult<string[]>;
}

/** The parser sees a quote only at the very start of a cell. */
const tightened = (text: string, delimiter: string): string =>
  text.replaceAll(`${delimiter} "`, `${delimiter}"`);

const unclosed = (line: number): Error =>
  new Error(
    `Line ${line} opens a quotation mark and does not close it. Within quotes, write each quotation mark twice.`,
  );

function headerIn(text: string, line: number, isName: (cell: string) => boolean): Header | undefined {
  for (const delimiter of DELIMITERS) {
    const cells = parse(`${tightened(text, delimiter)}\n`, delimiter).data.at(0) ?? [];
    if (cells.map(clean).filter(isName).length > 1) return { cells, line, delimiter };
  }
  return undefined;
}

/** The header is the first line with two names in it, which also shows the delimiter. Blank rows are left out. */
export async function* readRecords(
  runs: AsyncIterable<string>,
  isName: (cell: string) => boolean,
): AsyncGenerator<{ header: Header; rows: Row[] }> {
  let header: Header | undefined;
  let [held, line] = ["", 1];
  for await (const run of withNewlines(runs)) {
    held += run;
    for (; !header && held && line <= MAX_TITLE_LINES; line++) {
      const end = held.indexOf("\n");
      header = headerIn(held.slice(0, end), line, isName);
      held = held.slice(end + 1);
    }
    if (!header && line > MAX_TITLE_LINES) break;
    if (!header) continue;

    const hasQuotes = held.includes('"');
    if (hasQuotes) held = tightened(held, header.delimiter);
    const { data, errors, meta } = parse(held, header.delimiter);
    const rows: Row[] = [];
    for (const [i, cells] of data.entries()) {
      const breaks = hasQuotes ? cells.join("").split("\n").length - 1 : 0;
      // A stray quote has swallowed the lines up to the next one.
      if (breaks && errors.some(({ row }) => row === i)) {
        yield { header, rows };
        throw unclosed(line);
      }
      const isComment = cells[0].startsWith("#") && cells.length < header.cells.length;
      if (!isComment && cells.some((cell) => cell.trim())) rows.push({ cells, line });
      line += 1 + breaks;
    }
    held = held.slice(meta.cursor);
    yield { header, rows };
    if (held.length > MAX_OPEN_QUOTATION) break;
  }
  if (!header)
    throw new Error(
      "No line names the columns. Save the table as CSV, with a header such as S,K,T,r,sigma,type.",
    );
  if (held) throw unclosed(line);
}
