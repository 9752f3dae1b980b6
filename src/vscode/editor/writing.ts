import * as vscode from "vscode";
import type { CodeReader } from "../code-reader";
import { watchCode } from "./code-problems";
import { registerCompletion } from "./completion";
import { Diagnostics } from "./diagnostics";
import { registerInlineResults } from "./inline-results";
import { watchWorksheets } from "./worksheet-problems";

const FIRST_WORKSHEET = `# Change any number, and the results follow.
S = 40
K = 45
price = cev(S=S, K=K, T=7m, σ=30%, β=1)
price.delta
price - bs(S=S, K=K, T=7m, σ=30%)
`;

async function newWorksheet(): Promise<void> {
  const document = await vscode.workspace.openTextDocument({ language: "vol", content: FIRST_WORKSHEET });
  await vscode.window.showTextDocument(document);
}

/** What helps in writing expressions: results, problems, fixes and completion. */
export function registerWriting(reader: CodeReader): vscode.Disposable {
  const { runner } = reader;
  const diagnostics = new Diagnostics();
  return vscode.Disposable.from(
    watchWorksheets(diagnostics, runner),
    watchCode(diagnostics, reader),
    registerInlineResults(reader),
    registerCompletion(runner),
    vscode.commands.registerCommand("vollens.newWorksheet", newWorksheet),
    diagnostics,
  );
}
