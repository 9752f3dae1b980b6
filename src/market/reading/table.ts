// The one door through which a file, in any format, becomes a table.
import { decodeText } from "../../text/decode";
import { type DataFile, MarketError, type Progress } from "../data";
import { chooseList, chooseSheet, type Fits } from "./formats/choice";
import { isJson, jsonTables } from "./formats/json";
import type { Row, Table } from "./formats/rows";
import { textTable, bareText } from "./formats/text";
import { isZip, readWorkbook, refuseCompoundFile } from "./formats/workbook";
import { refuseLargeFile } from "./limits";
import type { Reading } from "./reading";

export type { Row, Table };

function tableIn(bytes: Uint8Array, fits: Fits, reading: Reading, progress: Progress): Table | undefined {
  refuseCompoundFile(bytes);
  if (isZip(bytes)) return chooseSheet(readWorkbook(bytes, progress), fits, reading);
  const text = bareText(decodeText(bytes));
  progress(0);
  if (!isJson(text)) return textTable(text, progress);
  return chooseList(jsonTables(text, progress), fits, reading);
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
