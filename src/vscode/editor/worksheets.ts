import * as vscode from "vscode";
import type { Scope } from "../../language/evaluation";
import { type Binding, scopeOf } from "../../language/worksheet/evaluate";
import type { Line } from "../../language/worksheet/lines";
import { LiveWorksheet, type Row } from "../../language/worksheet/live";
import { standaloneOf } from "../../language/worksheet/standalone";
import type { Runner } from "../../jobs/runner";
import { chainsFor, marketsFor } from "../markets";
import { readSettings } from "../settings";

interface OpenWorksheet {
  live: LiveWorksheet;
  /** The version and the defaults that `live` was last given. */
  stamp?: string;
}

export interface WorksheetLine {
  range: vscode.Range;
  source: string;
  /** The names that the line reads. */
  scope: Scope;
  /** The expression with its names written out, and without its claim. */
  standalone: string;
}

const worksheets = new Map<vscode.TextDocument, OpenWorksheet>();
const changes = new vscode.EventEmitter<{ document: vscode.TextDocument; rows: Row[] }>();

/** Fires when a worksheet has new rows, or has been closed. */
export const onDidChangeRows = changes.event;

export const isWorksheet = ({ languageId }: vscode.TextDocument): boolean => languageId === "vol";

/** The rows of the document as it is now. Those of heavy lines follow later. */
export function rowsOf(document: vscode.TextDocument, runner: Runner): Row[] {
  if (document.isClosed || !isWorksheet(document)) return [];
  const worksheet = worksheets.get(document) ?? {
    live: new LiveWorksheet(
      (task, signal) => runner.run("worksheetLine", task, { signal, readChain: chainsFor(runner, document) }),
      (rows) => changes.fire({ document, rows }),
      marketsFor(document),
    ),
  };
  worksheets.set(document, worksheet);
  const { defaults } = readSettings(document);
  const stamp = JSON.stringify([document.version, defaults, new Date().toDateString()]);
  if (worksheet.stamp !== stamp) {
    worksheet.stamp = stamp;
    worksheet.live.update(document.getText(), defaults);
  }
  return worksheet.live.rows;
}

/** Its next rows are all computed afresh. */
export function forgetResults(document: vscode.TextDocument): void {
  const worksheet = worksheets.get(document);
  worksheet?.live.dispose();
  delete worksheet?.stamp;
}

export function closeWorksheet(document: vscode.TextDocument): void {
  worksheets.get(document)?.live.dispose();
  if (worksheets.delete(document)) changes.fire({ document, rows: [] });
}

function nextChange(signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const finish = (): void => {
      listener.dispose();
      signal?.removeEventListener("abort", finish);
      resolve();
    };
    const listener = onDidChangeRows(finish);
    signal?.addEventListener("abort", finish);
  });
}

/**
 * The expression on a worksheet's line, once the lines that it reads are computed. Undefined in a
 * comment, on a line that is a word or a function, passes a limit or reads a failed line, and after `signal` aborts.
 */
export async function worksheetLineAt(
  document: vscode.TextDocument,
  position: vscode.Position,
  runner: Runner,
  signal?: AbortSignal,
): Promise<WorksheetLine | undefined> {
  for (; !signal?.aborted; await nextChange(signal)) {
    const rows = rowsOf(document, runner);
    const row = rows.find(({ line }) => line.index === position.line);
    if (!row || row.blockedBy || typeof row.report?.value === "string") return undefined;
    if (row.line.head || row.report?.error?.code === "limit") return undefined;
    const { index, column, source, uses } = row.line;
    if (position.character > column + source.length) return undefined;
    const reports = new Map(rows.map(({ line, report }) => [line, report]));
    if ([...uses.values()].some((setter) => !reports.get(setter))) continue;
    const bindingOf = (line: Line): Binding | undefined => reports.get(line)?.binding;
    return {
      range: new vscode.Range(index, column, index, column + source.length),
      source,
      scope: scopeOf(row.line, bindingOf),
      standalone: standaloneOf(row.line, bindingOf),
    };
  }
  return undefined;
}
