import * as vscode from "vscode";
import { pageHtml, type PageAddresses } from "./page";

const STYLES = ["media/playground.css", "media/views.css"];

/** Gives a webview its page, and access to the bundle and the styles alone. */
export function loadPage(
  webview: vscode.Webview,
  root: vscode.Uri,
  which: Pick<PageAddresses, "place" | "page">,
  moreStyles: string[] = [],
): void {
  const file = (path: string): vscode.Uri => vscode.Uri.joinPath(root, path);
  const address = (path: string): string => webview.asWebviewUri(file(path)).toString();
  webview.options = {
    enableScripts: true,
    enableForms: false,
    localResourceRoots: ["dist", "media"].map(file),
  };
  webview.html = pageHtml({
    script: address("dist/webview.js"),
    worker: address("dist/worker.js"),
    styles: [...STYLES, ...moreStyles].map(address),
    origin: webview.cspSource,
    ...which,
  });
}
