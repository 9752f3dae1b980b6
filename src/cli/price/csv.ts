// A priced book, written with the delimiter and the decimal mark that it came with.
import { isNumber } from "../../market/reading/numbers";
import { asText } from "../../text/spreadsheet";
import type { Priced } from "./book";
import type { Mark } from "./cells";
import type { Header } from "./records";

const NEEDS_CARE = /^[\s=+\-@]|[",;|\t\n]/;

function csvCell(cell: string, delimiter: string): string {
  if (!NEEDS_CARE.test(cell)) return cell;
  const text = isNumber(cell.trim()) ? cell : asText(cell);
  // Only a decimal comma may go unquoted: a spreadsheet may split the line at any delimiter.
  const isSafe = !/[",;|\t\n]/.test(text) || (delimiter !== "," && /^-?[\d.]+,[\de+-]+%?$/i.test(text));
  return isSafe ? text : `"${text.replaceAll('"', '""')}"`;
}

export const csvHeader = ({ cells, delimiter }: Header): string =>
  [...cells, "result", "error", "warning"].map((cell) => csvCell(cell, delimiter)).join(delimiter);

/** The results stay in their columns: a row's surplus cells join its last. */
export function csvRow(
  { cells, result, warnings }: Priced,
  { cells: names, delimiter }: Header,
  mark?: Mark,
): string {
  let line = "";
  for (let i = 0; i < names.length; i++) {
    const isOver = i === names.length - 1 && cells.length > names.length && cells.slice(i + 1).some(Boolean);
    line += csvCell(isOver ? cells.slice(i).join(delimiter) : (cells.at(i) ?? ""), delimiter) + delimiter;
  }
  const { value, error } = typeof result === "number" ? { value: result, error: undefined } : result;
  const number = typeof value === "number" ? String(value) : "";
  const written = mark === "comma" ? csvCell(number.replace(".", ","), delimiter) : number;
  const cause = error ? csvCell(`${error.code}: ${error.message}`, delimiter) : "";
  return line + written + delimiter + cause + delimiter + csvCell(warnings?.join(" ") ?? "", delimiter);
}
