import * as vscode from "vscode";
import { withoutLinks } from "../../text/markdown";

/** Asks where to save a file, and only then makes it. `name` is a suggestion. */
export async function saveAs(name: string, make: () => Promise<Uint8Array>): Promise<void> {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  const extension = name.replace(/.*\./, "");
  const target = await vscode.window.showSaveDialog({
    defaultUri: folder && vscode.Uri.joinPath(folder, name),
    filters: { [extension.toUpperCase()]: [extension] },
  });
  if (!target) return;
  try {
    await vscode.workspace.fs.writeFile(target, await make());
    vscode.window.setStatusBarMessage("$(check) Exported", 3000);
  } catch (error) {
    void vscode.window.showErrorMessage(`Nothing was exported. ${withoutLinks((error as Error).message)}`);
  }
}
