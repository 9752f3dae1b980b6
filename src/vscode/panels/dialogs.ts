import * as vscode from "vscode";
import { withoutLinks } from "../../text/markdown";
import { ANSWER_LABELS, type Prompt, type Source } from "../../views/protocol/market";

export const DATA_EXTENSIONS = ["csv", "tsv", "txt", "dat", "xlsx", "xlsm", "json", "jsonl", "ndjson"];

/** A prompt makes a link of [text](address) and an icon of $(name), and these are a file's own words. */
const inert = (text: string): string => withoutLinks(text).replaceAll("$(", "$ (");

export function sourceAt(uri: vscode.Uri): Source {
  return { uri: uri.toString(), name: uri.path.replace(/.*\//, ""), answers: {} };
}

export async function chooseFile(title: string): Promise<Source | undefined> {
  const chosen = await vscode.window.showOpenDialog({
    title,
    openLabel: "Analyse",
    defaultUri: vscode.workspace.workspaceFolders?.[0]?.uri,
    filters: { "Data files": DATA_EXTENSIONS, "All files": ["*"] },
  });
  return chosen && sourceAt(chosen[0]);
}

export async function ask(
  { message, key, choices, suggestion }: Prompt,
  source: Source,
  signal: AbortSignal,
): Promise<string | undefined> {
  const closing = new vscode.CancellationTokenSource();
  signal.addEventListener("abort", () => closing.cancel(), { once: true });
  // The page takes the focus as it loads, which would close the prompt.
  const options = { title: `${source.name}: ${ANSWER_LABELS[key]}`, ignoreFocusOut: true };
  if (!choices?.length) {
    const value = suggestion ?? source.answers[key];
    return vscode.window.showInputBox({ ...options, prompt: inert(message), value }, closing.token);
  }
  const items = choices
    .toSorted((a, b) => Number(b === suggestion) - Number(a === suggestion))
    .map((choice) => ({ choice, label: inert(choice), description: choice === suggestion ? "likely" : "" }));
  const picked = await vscode.window.showQuickPick(
    items,
    { ...options, placeHolder: message },
    closing.token,
  );
  return picked?.choice;
}
