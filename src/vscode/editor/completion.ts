import * as vscode from "vscode";
import { enclosingCallStart } from "../../code/reading/call-text";
import {
  complete,
  type CompletionRequest,
  type KnownName,
  type Suggestion,
} from "../../language/assist/completion";
import { MAX_LENGTH } from "../../language/syntax/limits";
import { signatureAt } from "../../language/assist/signature";
import { describeGlimpse } from "../../language/worksheet/report";
import type { Runner } from "../../jobs/runner";
import { isEnabled, readSettings } from "../settings";
import { isWorksheet, rowsOf } from "./worksheets";

const KINDS: Record<Suggestion["kind"], vscode.CompletionItemKind> = {
  function: vscode.CompletionItemKind.Function,
  parameter: vscode.CompletionItemKind.Property,
  choice: vscode.CompletionItemKind.EnumMember,
  field: vscode.CompletionItemKind.Field,
  name: vscode.CompletionItemKind.Variable,
};

/** The expression on either side of the caret: a worksheet's line, or one of our calls in another file. */
function textAround(document: vscode.TextDocument, position: vscode.Position): CompletionRequest | undefined {
  if (isWorksheet(document)) {
    const { text } = document.lineAt(position);
    const before = text.slice(0, position.character);
    if (before.includes("#") || before.length > MAX_LENGTH) return undefined;
    return { before, after: text.slice(position.character) };
  }
  if (!isEnabled(document)) return undefined;
  const text = document.getText();
  const offset = document.offsetAt(position);
  const field = /\)\.\w*$/.exec(text.slice(Math.max(0, offset - 30), offset))?.[0] ?? "";
  const start = enclosingCallStart(text, offset - field.length, document.languageId);
  if (start === undefined) return undefined;
  return { before: text.slice(start, offset), after: text.slice(offset, offset + 1000) };
}

function namesAbove(document: vscode.TextDocument, position: vscode.Position, runner: Runner): KnownName[] {
  const { digits } = readSettings(document);
  const names = new Map<string, KnownName>();
  for (const { line, report } of rowsOf(document, runner)) {
    const { name, index } = line;
    if (!name || index >= position.line) continue;
    const detail = report?.value === undefined ? "" : describeGlimpse(report.value, digits);
    names.set(name, { name, detail, isWord: typeof report?.value === "string", callee: report?.callee });
  }
  return [...names.values()];
}

function toItem(
  suggestion: Suggestion,
  order: number,
  range: vscode.Range,
  after: string,
): vscode.CompletionItem {
  const { kind, label, detail, documentation, text, spelling, takesWord } = suggestion;
  const item = new vscode.CompletionItem({ label, description: detail }, KINDS[kind]);
  const rest = /^[\p{L}\p{N}_]*/u.exec(after)?.[0] ?? "";
  item.range = { inserting: range, replacing: range.with({ end: range.end.translate(0, rest.length) }) };
  item.documentation = documentation;
  item.filterText = spelling;
  item.sortText = String(order).padStart(6, "0");
  item.insertText = text;
  if (takesWord) item.command = { title: "Show the choices", command: "editor.action.triggerSuggest" };
  if (kind === "function" && after[rest.length] !== "(") {
    item.insertText = new vscode.SnippetString(`${label}($0)`);
    item.command = { title: "Show the parameters", command: "editor.action.triggerParameterHints" };
  }
  return item;
}

export function completionProvider(
  runner: Runner,
): vscode.CompletionItemProvider & vscode.SignatureHelpProvider {
  return {
    provideSignatureHelp,
    provideCompletionItems(document, position, _token, { triggerCharacter }) {
      const around = textAround(document, position);
      if (!around) return undefined;
      const names = isWorksheet(document) ? namesAbove(document, position, runner) : undefined;
      const { typed, suggestions } = complete({
        ...around,
        names,
        defaults: readSettings(document).defaults,
      });
      // After `=` or `.` a list opens by itself only where a number cannot follow.
      const expectsWord = suggestions.some(({ kind }) => kind === "choice" || kind === "field");
      if (!suggestions.length || (triggerCharacter && !expectsWord)) return undefined;
      const range = new vscode.Range(position.translate(0, -typed), position);
      // Incomplete, since the spelling that a parameter is matched by depends on what has been typed.
      return new vscode.CompletionList(
        suggestions.map((suggestion, i) => toItem(suggestion, i, range, around.after)),
        suggestions.some(({ kind }) => kind === "parameter"),
      );
    },
  };
}

function provideSignatureHelp(
  document: vscode.TextDocument,
  position: vscode.Position,
): vscode.SignatureHelp | undefined {
  const around = textAround(document, position);
  const signature = around && signatureAt(around.before, readSettings(document).defaults);
  if (!signature) return undefined;
  const { label, summary, parameters, active } = signature;
  const information = new vscode.SignatureInformation(label, summary);
  information.parameters = parameters.map(
    ({ start, end, description }) => new vscode.ParameterInformation([start, end], description),
  );
  return { signatures: [information], activeSignature: 0, activeParameter: active ?? parameters.length };
}
