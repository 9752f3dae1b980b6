import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import * as vscode from "vscode";
import { registerFirst } from "../../src/vscode/editor/hover-order";
import { activate, open } from "./editor";

const CALL = "cev(S=40, K=45, β=1)";

const hoversIn = ({ uri }) =>
  vscode.commands.executeCommand("vscode.executeHoverProvider", uri, new vscode.Position(0, 1));

/** VS Code draws the parts in the order that it asks for them. The command lists them as they arrive. */
async function overtakesLateRival(document, selector) {
  const asked = [];
  const provider = (name) => ({ provideHover: () => void asked.push(name) });
  const registrations = vscode.Disposable.from(
    registerFirst(provider("ours")),
    vscode.languages.registerHoverProvider(selector, provider("rival")),
  );
  try {
    await sleep(1500);
    await hoversIn(document);
    assert.deepEqual(asked, ["ours", "rival"]);
  } finally {
    registrations.dispose();
  }
}

describe("our part of a hover", () => {
  before(activate);

  it("comes first in a file under a hidden folder", async () => {
    const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, ".hidden", "order.py");
    await vscode.workspace.fs.writeFile(uri, Buffer.from(CALL));
    const document = await vscode.workspace.openTextDocument(uri);
    await overtakesLateRival(document, { language: "python", scheme: "file" });
  });

  it("comes first in an untitled file whose language has changed", async () => {
    const { document } = await open(CALL, "plaintext");
    await overtakesLateRival(await vscode.languages.setTextDocumentLanguage(document, "rust"), "rust");
  });

  it("comes first in a notebook's cell", async () => {
    const cell = new vscode.NotebookCellData(vscode.NotebookCellKind.Code, CALL, "python");
    const data = new vscode.NotebookData([cell]);
    const notebook = await vscode.workspace.openNotebookDocument("jupyter-notebook", data);
    await overtakesLateRival(notebook.cellAt(0).document, { notebookType: "jupyter-notebook" });
  });

  it("is neither lost nor doubled as it registers again", async () => {
    const { document } = await open(CALL);
    const deadline = Date.now() + 4000;
    const keepAsking = async () => {
      while (Date.now() < deadline) assert.equal((await hoversIn(document)).length, 1);
    };
    await Promise.all(Array.from({ length: 8 }, keepAsking));
  });
});
