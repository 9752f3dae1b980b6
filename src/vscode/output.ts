import * as vscode from "vscode";

// Where a result can go.

export async function copyText(text: string, what = "result"): Promise<void> {
  await vscode.env.clipboard.writeText(text);
  vscode.window.setStatusBarMessage(`$(check) Copied the ${what}`, 3000);
}

/** Puts `text` in the place of each selection, as one edit. Falls back on the clipboard. */
export async function insertText(text: string): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const inserted = await editor?.edit((edit) => {
    editor.selections.forEach((selection) => {
      edit.delete(selection);
      edit.insert(selection.end, text);
    });
  });
  if (inserted) return;
  await copyText(text);
  void vscode.window.showInformationMessage("There is no editor to insert into, so the result was copied.");
}
