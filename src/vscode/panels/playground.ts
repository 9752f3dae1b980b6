import * as vscode from "vscode";
import type { CodeReader } from "../code-reader";
import { codeOfScene, errorGridScene } from "./error-grid";
import { chainsFor, onDidChangeMarkets } from "../markets";
import { type Commands, PLAYGROUND_TAB } from "../names";
import { copyText } from "../output";
import { readSettings } from "../settings";
import { Conversation } from "./conversation";
import { loadPage } from "./load-page";
import { saveAs } from "./save";

export interface Playground extends Commands<"playground"> {
  show(view: vscode.WebviewView): void;
  restore(panel: vscode.WebviewPanel): void;
}

/** Loads the page into a side-bar view or a tab, and answers it until it closes. */
function connect(
  host: vscode.WebviewView | vscode.WebviewPanel,
  root: vscode.Uri,
  reader: CodeReader,
): Conversation {
  const { webview } = host;
  const { runner } = reader;
  const conversation = new Conversation(runner, {
    preferences: readSettings,
    codeOf: (scene) => codeOfScene(scene, reader),
    readChain: chainsFor(runner),
    send: (message) => void webview.postMessage(message),
    copy: (text) => copyText(text, "expression"),
    save: saveAs,
  });
  const listeners = vscode.Disposable.from(
    webview.onDidReceiveMessage((message) => conversation.receive(message)),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("vollens")) conversation.refresh();
    }),
    onDidChangeMarkets(() => conversation.readsMarket && conversation.refresh()),
    vscode.workspace.onDidSaveTextDocument(() => conversation.measuresCode && conversation.refresh()),
  );
  host.onDidDispose(() => {
    conversation.stop();
    listeners.dispose();
  });
  loadPage(webview, root, { place: "reveal" in host ? "tab" : "sidebar" });
  return conversation;
}

/** The side-bar view and the editor tab. */
export function playground(root: vscode.Uri, reader: CodeReader): Playground {
  let tab: { panel: vscode.WebviewPanel; conversation: Conversation } | undefined;

  function adopt(panel: vscode.WebviewPanel): Conversation {
    const conversation = connect(panel, root, reader);
    tab = { panel, conversation };
    panel.iconPath = {
      light: vscode.Uri.joinPath(root, "media/playground-light.svg"),
      dark: vscode.Uri.joinPath(root, "media/playground-dark.svg"),
    };
    panel.onDidDispose(() => {
      if (tab?.panel === panel) tab = undefined;
    });
    return conversation;
  }

  /** Beside `code`, which stays in sight and keeps the keyboard. A tab that is already elsewhere stays there. */
  function showTab(code?: vscode.TextEditor): Conversation {
    const preserveFocus = code !== undefined;
    const viewColumn = code ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
    if (!tab) {
      const place = { viewColumn, preserveFocus };
      return adopt(vscode.window.createWebviewPanel(PLAYGROUND_TAB, "VolLens Playground", place));
    }
    const own = tab.panel.viewColumn;
    tab.panel.reveal(code && (own ?? code.viewColumn) === code.viewColumn ? viewColumn : own, preserveFocus);
    return tab.conversation;
  }

  function openPlayground(source?: unknown): void {
    // A menu passes its own context here.
    if (typeof source === "string") showTab(vscode.window.activeTextEditor).open(source);
    else showTab();
  }

  async function openErrorGrid(pricer: unknown): Promise<void> {
    const scene = await errorGridScene(pricer, reader);
    if (scene) showTab(vscode.window.activeTextEditor).open(scene.source, scene.options);
  }

  return {
    commands: { openPlayground, openErrorGrid },
    show: (view) => void connect(view, root, reader),
    restore: (panel) => void adopt(panel),
  };
}
