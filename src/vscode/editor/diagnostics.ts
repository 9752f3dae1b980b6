import * as vscode from "vscode";
import type { Problem } from "../../language/problems";

export interface Finding {
  problem: Problem<string>;
  severity: vscode.DiagnosticSeverity;
  /** Where an offset of the problem is in the document. */
  positionAt: (offset: number) => vscode.Position;
}

interface Mendable {
  diagnostic: vscode.Diagnostic;
  edit: vscode.TextEdit;
  title?: string;
}

/** Older versions of a file, and logs: a problem there cannot be mended, and would be listed twice. */
const NOT_EDITED = new Set(["git", "gitlens", "output", "vscode-local-history"]);

function titleOf({ range, newText }: vscode.TextEdit, document: vscode.TextDocument): string {
  if (range.isEmpty) return `Add ${newText}`;
  return newText ? `Change ${document.getText(range)} to ${newText}` : `Remove ${document.getText(range)}`;
}

/** Underlines problems, and offers their fixes. */
export class Diagnostics implements vscode.CodeActionProvider {
  private readonly collection = vscode.languages.createDiagnosticCollection("vollens");
  private readonly fixes = new WeakMap<vscode.TextDocument, { version: number; mendable: Mendable[] }>();
  private readonly provider = vscode.languages.registerCodeActionsProvider("*", this, {
    providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
  });

  show(document: vscode.TextDocument, findings: Finding[]): void {
    const mendable: Mendable[] = [];
    const diagnostics = findings.map(({ problem, severity, positionAt }) => {
      const { start, end, code, message, fix, otherFix } = problem;
      const diagnostic = new vscode.Diagnostic(
        new vscode.Range(positionAt(start), positionAt(end)),
        message,
        severity,
      );
      Object.assign(diagnostic, { code, source: "VolLens" });
      for (const one of [fix, otherFix].filter((one) => one !== undefined)) {
        const range = new vscode.Range(positionAt(one.start), positionAt(one.end));
        mendable.push({ diagnostic, edit: vscode.TextEdit.replace(range, one.text), title: one.title });
      }
      return diagnostic;
    });
    this.fixes.set(document, { version: document.version, mendable });
    if (diagnostics.length && !NOT_EDITED.has(document.uri.scheme))
      this.collection.set(document.uri, diagnostics);
    else if (this.collection.has(document.uri)) this.collection.delete(document.uri);
  }

  provideCodeActions(document: vscode.TextDocument, range: vscode.Range): vscode.CodeAction[] {
    const fixes = this.fixes.get(document);
    // A fix for older text would land in the wrong place.
    if (fixes?.version !== document.version) return [];
    return fixes.mendable
      .filter(({ diagnostic }) => diagnostic.range.intersection(range))
      .map(({ diagnostic, edit, title }) => {
        const action = new vscode.CodeAction(
          title ?? titleOf(edit, document),
          vscode.CodeActionKind.QuickFix,
        );
        action.edit = new vscode.WorkspaceEdit();
        action.edit.set(document.uri, [edit]);
        action.diagnostics = [diagnostic];
        action.isPreferred = title === undefined;
        return action;
      });
  }

  dispose(): void {
    this.collection.dispose();
    this.provider.dispose();
  }
}
