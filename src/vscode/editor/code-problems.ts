import * as vscode from "vscode";
import { auditText, SILENCER } from "../../code/audit/verdict";
import { dialectOf } from "../../code/languages/dialects";
import { mayHaveClaims, placeInFile, unknownNames } from "../../code/reading/claims";
import { isMinified, seemsToPriceOptions } from "../../code/reading/triggers";
import type { Problem, Span } from "../../language/problems";
import type { CodeReader } from "../code-reader";
import type { Diagnostics, Finding } from "./diagnostics";
import { isEnabled, readSettings, showsAuditWarnings } from "../settings";
import { nextTurn } from "../turns";
import { isWorksheet } from "./worksheets";

const PAUSE_MS = 300;
/** Claims checked between two turns of the event loop. */
const BATCH = 100;

/** A warning, since neither a wrong comment nor a wrong price stops the user's code. */
function warning(problem: Problem<string>, document: vscode.TextDocument, shift: number): Finding {
  const positionAt = (offset: number): vscode.Position => document.positionAt(offset - shift);
  return { problem, severity: vscode.DiagnosticSeverity.Warning, positionAt };
}

/** A notebook's other cells have their own findings. */
function ownPart(document: vscode.TextDocument, shift: number): (span: Span) => boolean {
  const { length } = document.getText();
  return ({ start }) => start >= shift && start <= shift + length;
}

async function falseClaims(
  document: vscode.TextDocument,
  reader: CodeReader,
  signal: AbortSignal,
): Promise<Finding[]> {
  if (!mayHaveClaims(document.getText())) return [];
  const { defaults } = readSettings(document);
  const { calls, shift } = await reader.calls(document);
  const claims = calls.filter((call) => call.kind === "known").filter(({ claim }) => claim);
  const findings: Finding[] = [];
  for (const [i, call] of claims.filter(ownPart(document, shift)).entries()) {
    if (i % BATCH === BATCH - 1) await nextTurn();
    const { source, scope } = call;
    const unknown = unknownNames(call);
    const outcome = unknown
      ? { error: unknown }
      : await reader.runner.run("analyse", { source, scope, defaults }, { signal });
    const problem = outcome.error ?? outcome.claim?.problem;
    if (!problem) continue;
    const message = outcome.error ? `This claim cannot be checked. ${problem.message}` : problem.message;
    findings.push(warning(placeInFile(call, { ...problem, message }), document, shift));
  }
  return findings;
}

/** Auditing a file as it opens also has it ready for the first hover. */
async function wrongPricers(document: vscode.TextDocument, reader: CodeReader): Promise<Finding[]> {
  const text = document.getText();
  if (!seemsToPriceOptions(text) || isMinified(document.uri.path, () => text)) return [];
  const { audits, code, shift } = await reader.audits(document);
  const isOwn = ownPart(document, shift);
  const wrong = audits.filter(
    (audit) =>
      audit.verdict === "differs" &&
      !audit.isSilenced &&
      audit.path === code.document.path &&
      isOwn(audit.nameSpan),
  );
  return (showsAuditWarnings(document) ? wrong : []).map((audit) => {
    const line = document.lineAt(document.positionAt(audit.start - shift));
    const start = document.offsetAt(line.range.start) + shift;
    const { leader } = dialectOf(document.languageId);
    const text = `${line.text.slice(0, line.firstNonWhitespaceCharacterIndex)}${leader} ${SILENCER}\n`;
    const message = `${audit.name}${audit.output ? ` (${audit.output})` : ""}: ${auditText(audit)}`;
    const fix = leader ? { start, end: start, text, title: "Silence this audit with a comment" } : undefined;
    return warning({ code: "pricer-differs", message, ...audit.nameSpan, fix }, document, shift);
  });
}

/** Checks the claims and audits the pricers in files other than worksheets, when typing pauses. */
export function watchCode(diagnostics: Diagnostics, reader: CodeReader): vscode.Disposable {
  const { workspace } = vscode;
  const pending = new Map<vscode.TextDocument, { timer: NodeJS.Timeout; controller: AbortController }>();

  function cancel(document: vscode.TextDocument): void {
    clearTimeout(pending.get(document)?.timer);
    pending.get(document)?.controller.abort();
    pending.delete(document);
  }

  function schedule(document: vscode.TextDocument, pause = PAUSE_MS): void {
    cancel(document);
    if (isWorksheet(document) || document.uri.scheme === "output") return;
    const controller = new AbortController();
    const { signal } = controller;
    const run = async (): Promise<void> => {
      try {
        const findings = isEnabled(document)
          ? await Promise.all([falseClaims(document, reader, signal), wrongPricers(document, reader)])
          : [];
        if (!signal.aborted) diagnostics.show(document, findings.flat());
      } catch (error) {
        if (!signal.aborted) throw error;
      }
    };
    pending.set(document, { controller, timer: setTimeout(() => void run(), pause) });
  }

  workspace.textDocuments.forEach((document) => schedule(document));
  return vscode.Disposable.from(
    workspace.onDidOpenTextDocument((document) => schedule(document, 0)),
    reader.onDidGoStale(schedule),
    workspace.onDidChangeTextDocument(({ document }) => schedule(document)),
    // A cell's names may come from any other cell.
    workspace.onDidChangeNotebookDocument(({ notebook, contentChanges, cellChanges }) => {
      if (!contentChanges.length && !cellChanges.some(({ document }) => document)) return;
      for (const { document } of notebook.getCells()) schedule(document);
    }),
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("vollens"))
        workspace.textDocuments.forEach((document) => schedule(document));
    }),
    workspace.onDidCloseTextDocument((document) => {
      cancel(document);
      diagnostics.show(document, []);
    }),
    new vscode.Disposable(() => [...pending.keys()].forEach(cancel)),
  );
}
