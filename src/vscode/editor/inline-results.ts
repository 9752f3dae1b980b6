import * as vscode from "vscode";
import { outermost } from "../../code/reading/found";
import { describeAssumed } from "../../language/assist/describe";
import type { Row } from "../../language/worksheet/live";
import { describeGlimpse, describeMarket, type Report } from "../../language/worksheet/report";
import type { CodeReader } from "../code-reader";
import { resultText } from "../../views/hover/code";
import { isEnabled, readSettings, showsInlineResults } from "../settings";
import { isWorksheet, onDidChangeRows, rowsOf } from "./worksheets";

/** A line that states its own value, such as `S = 40` or `type = put`, has nothing to add. */
const PLAIN = /^(?:-?[\d.]+(?:%|bp)?|["'“‘].*)$/;

function hint(position: vscode.Position, label: string, tooltip?: string): vscode.InlayHint {
  // The padding alone is too narrow to set a result apart from the code.
  return Object.assign(new vscode.InlayHint(position, ` ${label} `), { tooltip, paddingLeft: true });
}

function resultHint(position: vscode.Position, report: Report, digits: number): vscode.InlayHint[] {
  const { value, claim } = report;
  if (value === undefined) return [];
  const assumed = describeAssumed(report);
  const mark = claim ? (claim.problem ? "✗" : "✓") : "→";
  const text = (claim ? undefined : describeMarket(report, digits)) ?? describeGlimpse(value, digits);
  return [hint(position, `${mark} ${text}`, assumed ? `Assumed: ${assumed}` : undefined)];
}

function rowHint(
  { line, report, blockedBy }: Row,
  document: vscode.TextDocument,
  digits: number,
): vscode.InlayHint[] {
  const { end } = document.lineAt(line.index).range;
  if (blockedBy) return [hint(end, `needs line ${blockedBy.index + 1}`, report?.error?.message)];
  if (!report) return [hint(end, "computing…")];
  const isPlain =
    report.value === line.source || (typeof report.value !== "object" && PLAIN.test(line.source));
  return isPlain ? [] : resultHint(end, report, digits);
}

async function callHints(
  document: vscode.TextDocument,
  range: vscode.Range,
  reader: CodeReader,
  signal: AbortSignal,
): Promise<vscode.InlayHint[]> {
  const { defaults, digits } = readSettings(document);
  const [first, last] = [document.offsetAt(range.start), document.offsetAt(range.end)];
  const hints: vscode.InlayHint[] = [];
  const { calls, shift } = await reader.calls(document);
  for (const call of outermost(calls)) {
    const end = call.end - shift;
    if (end < first || end > last || call.unknown.length) continue;
    const position = document.positionAt(end);
    if (call.kind === "user") hints.push(hint(position, `→ ${resultText(call, digits)}`));
    else {
      const task = { source: call.source, scope: call.scope, defaults, keep: false, withFields: false };
      hints.push(...resultHint(position, await reader.runner.run("worksheetLine", task, { signal }), digits));
    }
  }
  return hints;
}

/** Results at the ends of a worksheet's lines and, if the setting asks, after the calls in other files. */
export function inlineResults(
  reader: CodeReader,
  subscriptions: vscode.Disposable[],
): vscode.InlayHintsProvider & { onDidChangeInlayHints: vscode.Event<void> } {
  const changes = new vscode.EventEmitter<void>();
  subscriptions.push(
    changes,
    onDidChangeRows(() => changes.fire()),
    vscode.workspace.onDidChangeConfiguration(
      (change) => change.affectsConfiguration("vollens") && changes.fire(),
    ),
  );
  return {
    onDidChangeInlayHints: changes.event,
    async provideInlayHints(document, range, token) {
      if (isWorksheet(document)) {
        const { digits } = readSettings(document);
        return rowsOf(document, reader.runner)
          .filter(({ line }) => line.index >= range.start.line && line.index <= range.end.line)
          .flatMap((row) => rowHint(row, document, digits));
      }
      if (!showsInlineResults(document) || !isEnabled(document)) return [];
      const controller = new AbortController();
      token.onCancellationRequested(() => controller.abort(new vscode.CancellationError()));
      return callHints(document, range, reader, controller.signal);
    },
  };
}
