// The one door through which a file, in any format, becomes a table.
import { decodeText } from "../../text/decode";
import { type DataFile, MarketError, type Progress } from "../data";
import { isJson, jsonTables } from "./formats/json";
import type { Row, Table } from "./formats/rows";
import { textTable } from "./formats/text";
import { isZip, readWorkbook, refuseCompoundFile, type Sheet } from "./formats/workbook";
import { refuseLargeFile } from "./limits";
import { AS_SAID, ask, quote, type Reading } from "./reading";

export type { Row, Table };

/** Whether a table is of the kind that is wanted. */
type Fits = (head: Row[]) => boolean;

function chooseSheet(all: Sheet[], fits: Fits, reading: Reading): Table | undefined {
  const sheets = all.filter(({ table }) => table.head.length);
  const chosen = ({ name, table }: Sheet, basis: string): Table => {
    reading.note("Sheet", name, basis, "sheet");
    return table;
  };
  const which = (message: string, among: Sheet[]): never =>
    ask(message, { key: "sheet", choices: among.map(({ name }) => name) });
  const said = reading.said("sheet");
  if (said) {
    const named = all.find(({ name }) => name.trim().toLowerCase() === said.toLowerCase());
    const sheet = named ?? (all[Number(said) - 1] as Sheet | undefined);
    return chosen(sheet ?? which(`The workbook has no sheet ${quote(said)}.`, sheets), AS_SAID);
  }
  if (sheets.length < 2) return sheets.at(0) && chosen(sheets[0], "the only one");
  const fitting = sheets.filter(({ table }) => fits(table.head));
  const shown = fitting.some(({ isHidden }) => !isHidden)
    ? fitting.filter(({ isHidden }) => !isHidden)
    : fitting;
  if (shown.length > 1) which(`${shown.length} sheets hold such data. Which do you want?`, shown);
  if (shown.length) return chosen(shown[0], "the only one with such data");
  // Its reader will say what it lacks.
  return sheets.reduce((a, b) => (b.table.head.length > a.table.head.length ? b : a)).table;
}

function tableIn(bytes: Uint8Array, fits: Fits, reading: Reading, progress: Progress): Table | undefined {
  refuseCompoundFile(bytes);
  if (isZip(bytes)) return chooseSheet(readWorkbook(bytes, progress), fits, reading);
  const text = decodeText(bytes);
  progress(0);
  if (!isJson(text)) return textTable(text, progress);
  const tables = jsonTables(text, progress);
  if (!tables.length) throw new MarketError("wrong-kind", "This JSON holds no list of quotes or prices.");
  return tables.find(({ head }) => fits(head)) ?? tables[0];
}

export function openTable({ bytes }: DataFile, fits: Fits, reading: Reading, progress?: Progress): Table {
  refuseLargeFile(bytes.length);
  let done = 0;
  // The rows are scanned more than once.
  const advance: Progress = (share) => progress?.((done = Math.max(done, share)));
  advance(0);
  const table = tableIn(bytes, fits, reading, advance);
  if (!table?.head.length) throw new MarketError("unreadable", "The file is empty.");
  const { head, loss } = table;
  if (loss && !fits(head)) throw new MarketError("unreadable", loss);
  if (loss) reading.warnings.push(loss);
  const hasDigits = ({ cells }: Row): boolean => cells.some((cell) => /\d/.test(cell));
  if (!head.some(hasDigits) || (head.length === 1 && head[0].cells.length > 1))
    throw new MarketError("too-few", "The file has no rows of numbers.");
  return table;
}
