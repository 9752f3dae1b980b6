import * as vscode from "vscode";
import { callAt, type KnownCall } from "../../code/reading/found";
import type { Span } from "../../language/problems";
import type { CodeReader } from "../code-reader";
import { isWorksheet, type WorksheetLine, worksheetLineAt } from "./worksheets";

export type Located = WorksheetLine & Partial<KnownCall>;

export const rangeOf = (document: vscode.TextDocument, { start, end }: Span, shift: number): vscode.Range =>
  new vscode.Range(document.positionAt(start - shift), document.positionAt(end - shift));

/** A worksheet's line, or the known call in its comment or in any other file. */
export async function expressionAt(
  document: vscode.TextDocument,
  position: vscode.Position,
  reader: CodeReader,
  signal?: AbortSignal,
): Promise<Located | undefined> {
  if (isWorksheet(document)) {
    const line = await worksheetLineAt(document, position, reader.runner, signal);
    // The line may have been deleted during the wait, and `lineAt` would throw.
    const before = document.getText(new vscode.Range(position.with({ character: 0 }), position));
    if (line || !before.includes("#")) return line;
  }
  const { calls, shift } = await reader.calls(document);
  const call = callAt(calls, document.offsetAt(position) + shift);
  return call?.kind === "known" ? { ...call, range: rangeOf(document, call, shift) } : undefined;
}
