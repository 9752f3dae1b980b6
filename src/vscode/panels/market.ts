import * as vscode from "vscode";
import { loadPage } from "./load-page";
import { ANALYSES, type Analysis, type MarketReply, type Subject } from "../../views/protocol/market";
import type { Runner } from "../../jobs/runner";
import { type Commands, MARKET_TAB } from "../names";
import { ask, chooseFile, DATA_EXTENSIONS, sourceAt } from "./dialogs";
import { savedSubject } from "./market-schemas";
import { Study } from "./study";

const WORKBOOK = /\.xls[xm]$/i;

/** The text in the editor if it is unsaved, and otherwise the bytes on disk. */
async function open(uri: string): Promise<{ size: number; read: () => PromiseLike<Uint8Array> }> {
  const { fs, textDocuments } = vscode.workspace;
  const file = vscode.Uri.parse(uri);
  // After a reload, an untitled document is not loaded until it is asked for.
  const document =
    file.scheme === "untitled"
      ? await vscode.workspace.openTextDocument(file)
      : textDocuments.find((one) => one.uri.toString() === uri && one.isDirty && !WORKBOOK.test(file.path));
  if (document) {
    const size = document.offsetAt(new vscode.Position(document.lineCount, 0));
    return { size, read: () => Promise.resolve(new TextEncoder().encode(document.getText())) };
  }
  return { size: (await fs.stat(file)).size, read: () => fs.readFile(file) };
}

/** By its tab, since a very large file, or one in a table editor, has no text editor. */
function activeDataFile(): vscode.Uri | undefined {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  if (!(input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom)) return undefined;
  const { scheme, path } = input.uri;
  const isData = DATA_EXTENSIONS.some((extension) => path.toLowerCase().endsWith(`.${extension}`));
  return isData || scheme === "untitled" ? input.uri : undefined;
}

export interface MarketTabs extends Commands<"market"> {
  restore(panel: vscode.WebviewPanel, state: unknown): void;
}

/** The commands, and the tabs that they open. */
export function marketTabs(extensionUri: vscode.Uri, runner: Runner): MarketTabs {
  const file = (path: string): vscode.Uri => vscode.Uri.joinPath(extensionUri, path);
  const tabs = new Map<vscode.WebviewPanel, Study>();

  function adopt(panel: vscode.WebviewPanel, subject: Subject): Study {
    const { webview } = panel;
    const send = (reply: MarketReply): void => {
      if (reply.kind === "status") panel.title = `${ANALYSES[reply.subject.analysis]}: ${subject.main.name}`;
      void webview.postMessage(reply);
    };
    const price = (text: string): void => void vscode.commands.executeCommand("vollens.openPlayground", text);
    const study = new Study(runner, { send, open, ask, chooseFile, price }, subject);
    const listener = webview.onDidReceiveMessage((message) => study.receive(message));
    tabs.set(panel, study);
    panel.onDidDispose(() => {
      tabs.delete(panel);
      study.close();
      listener.dispose();
    });
    panel.iconPath = { light: file("media/playground-light.svg"), dark: file("media/playground-dark.svg") };
    loadPage(webview, extensionUri, { place: "tab", page: "market" }, ["media/market.css"]);
    return study;
  }

  const create = (subject: Subject): Study =>
    adopt(vscode.window.createWebviewPanel(MARKET_TAB, subject.main.name, vscode.ViewColumn.Active), subject);

  async function analyse(analysis: Analysis, given: unknown): Promise<void> {
    const uri = given instanceof vscode.Uri ? given : activeDataFile();
    const main = uri ? sourceAt(uri) : await chooseFile(ANALYSES[analysis]);
    if (!main) return;
    const [panel, study] =
      [...tabs].find(([, { subject }]) => subject.analysis === analysis && subject.main.uri === main.uri) ??
      [];
    panel?.reveal();
    void (study ?? create({ analysis, main })).run();
  }

  /** The text goes into an untitled document, which VS Code keeps across a reload and the user can mend. */
  async function analyseClipboard(): Promise<void> {
    const content = await vscode.env.clipboard.readText();
    if (!/\d/.test(content))
      return void vscode.window.showInformationMessage(
        "The clipboard holds no numbers. Copy a table with its header.",
      );
    const kind = await runner.run("marketKind", { name: "", bytes: new TextEncoder().encode(content) });
    const document = await vscode.workspace.openTextDocument({ content, language: "plaintext" });
    await vscode.window.showTextDocument(document, { preview: false });
    void create({ analysis: kind ?? "chain", main: sourceAt(document.uri) }).run();
  }

  return {
    commands: {
      analyseChain: (uri) => analyse("chain", uri),
      analyseHistory: (uri) => analyse("history", uri),
      analyseClipboard,
    },
    restore(panel, state) {
      const subject = savedSubject(state);
      // A window that has just opened should ask nothing.
      if (subject) void adopt(panel, subject).run(subject, true);
      else panel.dispose();
    },
  };
}
