import type * as vscode from "vscode";
import type { CodeReader } from "../code-reader";
import { watchCode } from "./code-problems";
import { completionProvider } from "./completion";
import { Diagnostics } from "./diagnostics";
import { hoverProvider } from "./hover";
import { inlineResults } from "./inline-results";
import { watchWorksheets } from "./worksheet-problems";

export type Editor = vscode.HoverProvider &
  ReturnType<typeof completionProvider> &
  ReturnType<typeof inlineResults>;

/** Starts to underline problems, and gives the hover, completion and results. */
export function watchEditors(reader: CodeReader, subscriptions: vscode.Disposable[]): Editor {
  const { runner } = reader;
  const diagnostics = new Diagnostics();
  subscriptions.push(watchWorksheets(diagnostics, runner), watchCode(diagnostics, reader), diagnostics);
  return { ...hoverProvider(reader), ...completionProvider(runner), ...inlineResults(reader, subscriptions) };
}
