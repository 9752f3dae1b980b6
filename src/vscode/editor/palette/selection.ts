import * as vscode from "vscode";
import { outermost } from "../../../code/reading/found";
import { describeValue, toLiteral } from "../../../language/assist/describe";
import type { Scope } from "../../../language/evaluation";
import type { CodeReader } from "../../code-reader";
import { expressionAt } from "../expression-at";
import { chainsFor } from "../../markets";
import { copyText } from "../../output";
import type { Palette } from ".";
import { plainLabel } from "./items";
import { forPlayground, readSettings } from "../../settings";
import { isWorksheet } from "../worksheets";

interface Selected {
  range: vscode.Range;
  source: string;
  scope?: Scope;
  /** The same with its names written out, if it is a whole line or call. */
  standalone?: string;
}

/** The selected text, with each call in it written out, so that it needs nothing from the file. */
async function writtenOut(
  document: vscode.TextDocument,
  selection: vscode.Range,
  reader: CodeReader,
): Promise<string> {
  const { calls: all, shift } = await reader.calls(document);
  const [start, end] = [selection.start, selection.end].map(
    (position) => document.offsetAt(position) + shift,
  );
  const calls = outermost(all)
    .filter((call) => call.kind === "known")
    .filter((call) => call.start >= start && call.end <= end && !call.unknown.length && !call.claim);
  return calls.reduceRight((text, call) => {
    const isWhole = !(text.slice(0, call.start - start) + text.slice(call.end - start)).trim();
    const written = isWhole || call.verbatim ? call.standalone : `(${call.standalone})`;
    return text.slice(0, call.start - start) + written + text.slice(call.end - start);
  }, document.getText(selection));
}

/** What is selected or, at a bare cursor, the expression around it. */
async function readSelection(
  document: vscode.TextDocument,
  selection: vscode.Selection,
  reader: CodeReader,
): Promise<Selected | undefined> {
  const around = await expressionAt(document, selection.start, reader);
  const range = selection.isEmpty ? around?.range : selection;
  if (!range) return undefined;
  const source = isWorksheet(document) ? document.getText(range) : await writtenOut(document, range, reader);
  const standalone =
    around &&
    range.contains(around.range) &&
    document.getText(range).trim() === document.getText(around.range).trim()
      ? around.standalone
      : undefined;
  return { range, source: source.trim().replace(/\s+/g, " "), scope: around?.scope, standalone };
}

async function selectedExpressions(
  editor: vscode.TextEditor | undefined,
  reader: CodeReader,
): Promise<Selected[]> {
  const read = editor?.selections.map((selection) => readSelection(editor.document, selection, reader));
  const found = (await Promise.all(read ?? [])).filter((one) => one !== undefined);
  // Edits may not overlap, so a call inside another gives way to it, and a repeat to the first.
  return found.filter(({ range }, i) =>
    found.every((other, j) => !other.range.contains(range) || (other.range.isEqual(range) && j >= i)),
  );
}

async function evaluateSeveral(
  editor: vscode.TextEditor,
  selected: Selected[],
  reader: CodeReader,
): Promise<void> {
  const { document } = editor;
  const { version } = document;
  const { defaults, digits } = readSettings(document);
  const readChain = chainsFor(reader.runner, document);
  const rows = await Promise.all(
    selected.map(async ({ range, source, scope }) => {
      const outcome = await reader.runner.run("analyse", { source, defaults, scope }, { readChain });
      const label = outcome.error
        ? `$(error) ${plainLabel(outcome.error.message)}`
        : describeValue(outcome, digits);
      return {
        range,
        label,
        description: plainLabel(source),
        text: outcome.error ? "" : toLiteral(outcome, digits),
      };
    }),
  );
  const good = rows.filter(({ text }) => text);
  const replace = { label: "$(replace-all) Replace each with its value", text: "" };
  const copy = { label: "$(copy) Copy the values", text: good.map(({ text }) => text).join("\n") };
  const title = `VolLens: ${good.length} of ${rows.length} selections have a value`;
  const chosen = await vscode.window.showQuickPick([replace, copy, ...rows], { title });
  if (chosen?.text) await copyText(chosen.text);
  if (chosen !== replace) return;
  const replaced =
    document.version === version &&
    (await editor.edit((edit) => good.forEach(({ range, text }) => edit.replace(range, text))));
  if (!replaced)
    void vscode.window.showWarningMessage("Nothing was replaced: the file changed, or is read-only.");
}

export async function evaluateSelection(palette: Palette, reader: CodeReader): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const selected = await selectedExpressions(editor, reader);
  if (editor && selected.length > 1) return evaluateSeveral(editor, selected, reader);
  const only = selected.at(0);
  // Selected, so that inserting the value replaces the call and does not land inside it.
  if (editor && only) editor.selection = new vscode.Selection(only.range.start, only.range.end);
  palette.open(only?.source, only?.scope, only?.standalone);
}

export async function exploreSelection(reader: CodeReader): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const first = (await selectedExpressions(editor, reader)).at(0);
  const source = first && forPlayground(first.standalone ?? first.source, editor?.document);
  if (source !== undefined) await vscode.commands.executeCommand("vollens.openPlayground", source);
  else void vscode.window.showInformationMessage("Select an expression, or put the cursor in a call.");
}
