// The entry in a browser, whose extension host can load only one file.
import * as vscode from "vscode";
import { workerAt } from "./jobs/browser/start";
import { featuresOn } from "./vscode/features";
import { register } from "./vscode/register";

export { featuresOn };

export function activate(context: vscode.ExtensionContext): void {
  const file = (...path: string[]): vscode.Uri => vscode.Uri.joinPath(context.extensionUri, "dist", ...path);
  const read = (grammar: string): Thenable<Uint8Array> =>
    vscode.workspace.fs.readFile(file("grammars", grammar));
  register(context, () =>
    featuresOn({ startWorker: workerAt(file("worker.js").toString(true), read) }, context),
  );
}
