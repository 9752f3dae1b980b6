// Tells the layouts of a text apart.
import { MarketError, type Progress } from "../../data";
import { refuseTooMany } from "../limits";
import { alignedTable, hasGaps } from "./aligned";
import { findDelimiter, scanDelimited } from "./delimited";
import { mendPasted } from "./pasted";
import { HEAD_ROWS, type Table, tableOf } from "./rows";

const HEAD_CHARACTERS = 1 << 17;

function refuseOtherFormats(start: string): void {
  const refuse = (cause: string): never => {
    throw new MarketError("wrong-kind", cause);
  };
  if (start.includes("\0") || start.startsWith("%PDF"))
    refuse("This is not text, JSON or a workbook. Save the table as CSV.");
  if (/^\s*<(\?xml|!doctype|html|table)/i.test(start))
    refuse("This is HTML or XML, not a table. Save the table as CSV, or copy it from the page.");
}

function refuseTooManyLines(text: string): void {
  for (let at = 0, lines = 0; (at = text.indexOf("\n", at) + 1);) refuseTooMany(++lines, "rows");
}

export function textTable(written: string, progress: Progress): Table {
  refuseOtherFormats(written.slice(0, 2000));
  const text = written.includes("\r") ? written.replace(/\r\r\n|\r\n?/g, "\n") : written;
  refuseTooManyLines(text);
  const delimited = (cells: string, delimiter: string): Table =>
    tableOf(scanDelimited(cells, delimiter, progress), { delimiter });
  const declared = /^"?sep=(.)"?.*/i.exec(text);
  if (declared) return delimited(text.slice(declared[0].length), declared[1]);

  const head = text.slice(0, HEAD_CHARACTERS).split("\n", HEAD_ROWS);
  const mended = mendPasted(text, head);
  if (mended) return delimited(mended, "\t");
  const delimiter = findDelimiter(head);
  const spaced = (lines: string): string => lines.replace(/[\u00a0\u2007]/g, " ");
  const isSpaced = !delimiter || (delimiter === "," && hasGaps(head.map(spaced)));
  return (isSpaced && alignedTable(spaced(text), progress)) || delimited(text, delimiter ?? ";");
}
