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

function refuseLongText(text: string): void {
  for (let [from, lines] = [0, 1]; from < text.length; lines++) {
    const next = text.indexOf("\n", from) + 1 || text.length;
    refuseTooMany(lines, "rows");
    refuseTooMany(next - from, "characters in a line");
    from = next;
  }
}

/** With line feeds, and without a terminal's colours, Markdown's fences, or comments above JSON. The lines keep their numbers. */
export function bareText(written: string): string {
  let text = written.includes("\r") ? written.replace(/\r\r\n|\r\n?/g, "\n") : written;
  if (text.includes("[0m")) text = text.replace(/\p{Cc}\[[\d;]*m/gu, "");
  if (text.includes("```")) text = text.replace(/^```\w*$/gm, "");
  return text.replace(/^((\/\/|#).*\n){1,20}(?=[[{])/, (comments) => comments.replace(/.+/g, ""));
}

function laidOut(text: string, progress: Progress): Table {
  refuseOtherFormats(text.slice(0, 2000));
  refuseLongText(text);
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

export function textTable(text: string, progress: Progress): Table {
  const table = laidOut(text, progress);
  const cut = /[ \t]\.\.\.[ \t].*\d|^\.\.+[ \t]+\.\.\./m.exec(text.slice(0, HEAD_CHARACTERS));
  if (!cut || !/\s/.test(table.delimiter ?? "")) return table;
  const line = text.slice(0, cut.index).split("\n").length;
  return {
    ...table,
    loss: `The print leaves out rows or columns, as "..." on line ${line} shows. Print or save the whole table.`,
  };
}
