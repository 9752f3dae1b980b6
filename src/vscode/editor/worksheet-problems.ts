import * as vscode from "vscode";
import { mayCallMarket } from "../../language/market/look-up";
import type { Row } from "../../language/worksheet/live";
import type { Runner } from "../../jobs/runner";
import { onDidChangeMarkets } from "../markets";
import type { Diagnostics, Finding } from "./diagnostics";
import { closeWorksheet, forgetResults, isWorksheet, onDidChangeRows, rowsOf } from "./worksheets";

function findingsOf({ line, report, blockedBy }: Row): Finding[] {
  if (!report) return [];
  const { Error, Warning, Hint } = vscode.DiagnosticSeverity;
  const positionAt = (offset: number): vscode.Position =>
    new vscode.Position(line.index, line.column + offset);
  const error = report.error ?? report.claim?.problem;
  return [
    // One slip should be one red line, not one for every line that reads it.
    ...(error ? [{ problem: error, severity: blockedBy ? Hint : Error, positionAt }] : []),
    ...report.warnings.map((problem) => ({ problem, severity: Warning, positionAt })),
  ];
}

/** Keeps every open worksheet computed, and its problems underlined. */
export function watchWorksheets(diagnostics: Diagnostics, runner: Runner): vscode.Disposable {
  const { workspace } = vscode;
  const refresh = (document: vscode.TextDocument): void => void rowsOf(document, runner);
  const refreshAll = (): void => workspace.textDocuments.forEach(refresh);
  // Not in the turn that has loaded this code.
  const first = setTimeout(refreshAll);
  return vscode.Disposable.from(
    onDidChangeRows(({ document, rows }) => diagnostics.show(document, rows.flatMap(findingsOf))),
    workspace.onDidOpenTextDocument(refresh),
    workspace.onDidChangeTextDocument(({ document }) => refresh(document)),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("vollens") && refreshAll()),
    onDidChangeMarkets(() => {
      for (const document of workspace.textDocuments.filter(isWorksheet))
        if (mayCallMarket(document.getText())) forgetResults(document);
      refreshAll();
    }),
    workspace.onDidCloseTextDocument(closeWorksheet),
    new vscode.Disposable(() => {
      clearTimeout(first);
      workspace.textDocuments.forEach(closeWorksheet);
    }),
  );
}
