// The sheets of an .xlsx workbook (ECMA-376, part 1, chapter 18), with each cell as its format means it.
import { decode } from "saxen";
import { MarketError, type Progress } from "../../data";
import { refuseTooMany } from "../limits";
import { type Attributes, unpack, visitXml } from "./archive";
import type { Sheet, Table } from "./rows";
import { type Range, sheetTable } from "./sheet";

type Format = "date" | "percent" | undefined;

interface Book {
  strings: string[];
  /** By a cell's style. */
  formats: Format[];
  /** The serial number of 1970-01-01. */
  epoch: number;
  cells: number;
}

const PARTS = /^xl\/(_rels\/)?[^/]+$|^xl\/worksheets\/[^/]+\.xml$|^mimetype$/;
const [EPOCH_1900, EPOCH_1904] = [25_569, 24_107];
/** 9999-12-31 */
const LAST_SERIAL = 2_958_465;

function refuse(cause: string): never {
  throw new MarketError("wrong-kind", cause);
}

export const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9;

/** Old and encrypted workbooks are both compound files, and only the latter have a stream of this name. */
export function refuseCompoundFile(bytes: Uint8Array): void {
  if (![0xd0, 0xcf, 0x11, 0xe0].every((byte, i) => bytes[i] === byte)) return;
  if (new TextDecoder("utf-16le").decode(bytes).includes("EncryptedPackage"))
    refuse("This workbook is encrypted. Save a copy without the password.");
  refuse("This is an old .xls workbook. Save it as .xlsx or CSV.");
}

/** A format below 164 is built in, and has no code. */
function formatOf(id: number, code: string | undefined): Format {
  if (code === undefined) {
    const isDate =
      (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 58 && id !== 48 && id !== 49);
    return isDate ? "date" : id === 9 || id === 10 ? "percent" : undefined;
  }
  const bare = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general/gi, "");
  return bare.includes("%") ? "percent" : /[dmyh]/i.test(bare) ? "date" : undefined;
}

function readFormats(xml: string | undefined, progress: Progress): Format[] {
  const codes = new Map<string | undefined, string>();
  const formats: Format[] = [];
  visitXml(
    xml,
    {
      numFmt: ({ numFmtId, formatCode = "" }) => codes.set(numFmtId, decode(formatCode)),
      xf: ({ numFmtId }, _, parent) =>
        parent === "cellXfs" && formats.push(formatOf(Number(numFmtId), codes.get(numFmtId))),
    },
    progress,
  );
  return formats;
}

const unescaped = (text: string): string =>
  text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

function readStrings(xml: string | undefined, progress: Progress): string[] {
  const strings: string[] = [];
  let runs = "";
  visitXml(
    xml,
    {
      // Not the phonetic guide above Japanese text.
      t: (_, text, parent) => parent !== "rPh" && (runs += text),
      si() {
        strings.push(unescaped(runs));
        runs = "";
      },
    },
    progress,
  );
  return strings;
}

function cellText({ t: type = "n", s: style }: Attributes, value: string, book: Book): string {
  if (type === "s") return book.strings[Number(value)] ?? "";
  if (type === "b") return value === "1" ? "TRUE" : "FALSE";
  const number = Number(value);
  if (type !== "n" || !value || Number.isNaN(number)) return unescaped(value);
  const format = book.formats[Number(style ?? 0)];
  // A spreadsheet holds 15 digits, and writes 17.
  const shown = (held: number): string => String(Number(held.toPrecision(15)));
  if (format === "percent") return `${shown(100 * number)}%`;
  if (format !== "date" || number < 0 || number > LAST_SERIAL) return shown(number);
  const [day, clock] = new Date(1000 * Math.round(86_400 * (number - book.epoch)))
    .toISOString()
    .split(/[T.]/);
  return number < 1 ? clock : clock === "00:00:00" ? day : `${day} ${clock}`;
}

/** The row and column of "B7", from 0. */
function placeAt(reference: string): [number, number] {
  const [, letters = "A", row = "1"] = /^([A-Z]{1,3})([1-9]\d{0,6})$/.exec(reference) ?? [];
  return [Number(row) - 1, [...letters].reduce((sum, letter) => 26 * sum + parseInt(letter, 36) - 9, 0) - 1];
}

function readSheet(xml: string, book: Book, progress: Progress): Table {
  const rows: string[][] = [];
  const merged: Range[] = [];
  let [row, column, uncomputed] = [0, 0, 0];
  let [value, isFormula] = ["", false];
  visitXml(
    xml,
    {
      v: (_, text) => (value = text),
      t: (_, text, parent) => parent !== "rPh" && (value += text),
      f: () => (isFormula = true),
      c(attributes) {
        if (attributes.r) [row, column] = placeAt(attributes.r);
        if (value) {
          const cells = (rows[row] ??= []);
          refuseTooMany((book.cells += Math.max(0, column + 1 - cells.length)), "cells");
          cells[column] = cellText(attributes, value, book);
        } else if (isFormula && attributes.t !== "str") uncomputed++;
        [value, isFormula, column] = ["", false, column + 1];
      },
      row: ({ r }) => ([row, column] = [r ? placeAt(`A${r}`)[0] + 1 : row + 1, 0]),
      mergeCell({ ref = "" }) {
        const [from, to = from] = ref.split(":");
        const [[top, left], [bottom, right]] = [placeAt(from), placeAt(to)];
        merged.push({ top, left, bottom, right });
      },
    },
    progress,
  );
  const loss = "Some formulas have no saved value. Open the workbook in a spreadsheet, and save it.";
  return { ...sheetTable(rows, merged, progress), ...(uncomputed > 0 && { loss }) };
}

export function readWorkbook(bytes: Uint8Array, progress: Progress): Sheet[] {
  const parts = unpack(bytes, PARTS, progress);
  if (parts.has("mimetype")) refuse("This is an OpenDocument file, such as .ods. Save it as .xlsx or CSV.");
  if (parts.has("xl/workbook.bin")) refuse("This is a binary .xlsb workbook. Save it as .xlsx or CSV.");
  if (!parts.has("xl/workbook.xml")) refuse("This is an archive, not a workbook. Unpack it first.");
  const book: Book = {
    strings: readStrings(parts.get("xl/sharedstrings.xml"), progress),
    formats: readFormats(parts.get("xl/styles.xml"), progress),
    epoch: EPOCH_1900,
    cells: 0,
  };
  const paths = new Map<string | undefined, string>();
  visitXml(
    parts.get("xl/_rels/workbook.xml.rels"),
    {
      Relationship: ({ Id, Target = "" }) =>
        paths.set(Id, Target.toLowerCase().replace(/^(\/?xl\/)?/, "xl/")),
    },
    progress,
  );
  const sheets: Sheet[] = [];
  visitXml(
    parts.get("xl/workbook.xml"),
    {
      workbookPr: ({ date1904 = "" }) => /1|true/.test(date1904) && (book.epoch = EPOCH_1904),
      sheet({ name = "", state = "visible", ...rest }) {
        const path = paths.get(Object.entries(rest).find(([key]) => key.endsWith(":id"))?.[1]) ?? "";
        const xml = parts.get(path);
        parts.delete(path);
        if (xml)
          sheets.push({
            name: decode(name),
            isHidden: state !== "visible",
            table: readSheet(xml, book, progress),
          });
      },
    },
    progress,
  );
  return sheets;
}
