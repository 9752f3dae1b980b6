import { formatNumber } from "../text/format";
import { asText } from "../text/spreadsheet";
import type { Scene, TextFormat } from "./protocol";
import { VIEWS } from ".";
import type { Preferences, Rows, ViewOptions } from "./scene/spec";

type Cell = Rows[number][number];

function csvCell(cell: Cell): string {
  if (typeof cell === "number") return Number.isFinite(cell) ? String(cell) : "";
  const text = asText(cell);
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** At full precision. The byte order mark makes Excel read σ and β as UTF-8. */
export function toCsv(rows: Rows, onRow?: () => void): string {
  const line = (row: Cell[]): string => {
    onRow?.();
    return `${row.map(csvCell).join(",")}\r\n`;
  };
  return `\ufeff${rows.map(line).join("")}`;
}

/** Escapes only what could become markup, so that the file reads well as it is. */
const markdownText = (text: string): string =>
  text.replace(/\s+/g, " ").replace(/[\\`*_[\]<>|&~$#:@]/g, "\\$&");

interface Report {
  title: string;
  expression: string;
  rows: Rows;
  digits?: number;
}

export function toMarkdown({ title, expression, rows, digits }: Report, onRow?: () => void): string {
  const [header, ...body] = rows;
  const text = (cell: Cell): string => {
    if (typeof cell === "string") return markdownText(cell);
    return Number.isFinite(cell) ? formatNumber(cell, digits) : "";
  };
  const line = (row: Cell[]): string => {
    onRow?.();
    return `| ${row.map(text).join(" | ")} |`;
  };
  const rule = `|${header.map((_, i) => (typeof body[0]?.[i] === "string" ? " --- |" : " --: |")).join("")}`;
  // An indented block has no fence for the text to close.
  const code = expression.replace(/^/gm, "    ");
  return [`# ${markdownText(title)}`, "", code, "", line(header), rule, ...body.map(line), ""].join("\n");
}

interface ExportRequest extends Preferences {
  scene: Scene;
  format: TextFormat;
}

/** The numbers of a scene, as a file. */
export function exportData(request: ExportRequest, checkpoint?: ViewOptions["checkpoint"]): Uint8Array {
  const { scene, format, defaults, digits, pricer, markets } = request;
  const view = VIEWS[scene.view];
  const {
    title,
    picture,
    expression = scene.source,
  } = view.draw(scene, { defaults, digits, pricer, markets, checkpoint });
  const rows = view.rows(picture);
  // To write a number takes longer than to work it out, so a large table has to leave the host.
  const checked = (): void => checkpoint?.(1);
  const text =
    format === "csv" ? toCsv(rows, checked) : toMarkdown({ title, expression, rows, digits }, checked);
  return new TextEncoder().encode(text);
}
