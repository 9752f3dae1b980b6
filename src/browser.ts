// The entry in a browser, whose extension host can load only one file.
import * as vscode from "vscode";
import { workerFrom } from "./jobs/browser/start";
import { featuresOn } from "./vscode/features";
import { register } from "./vscode/register";

export { featuresOn };

export function activate(context: vscode.ExtensionContext): void {
  const read = (path: string): Thenable<Uint8Array> =>
    vscode.workspace.fs.readFile(vscode.Uri.joinPath(context.extensionUri, "dist", path));
  register(context, () => featuresOn({ startWorker: workerFrom(read) }, context));
}
