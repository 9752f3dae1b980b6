import * as vscode from "vscode";
import type { CodeReading } from "../code";
import type { Audit } from "../code/audit/verdict";
import { userSignatures } from "../code/known/signatures";
import { type CodeDocument, joinCells } from "../code/reading/cells";
import { mayHaveCalls } from "../code/reading/triggers";
import type { Code, Supplied } from "../jobs/code-jobs";
import type { Runner } from "../jobs/runner";
import { withoutLinks } from "../text/markdown";
import { readSettings } from "./settings";
import { WorkspaceFiles } from "./workspace-files";

/** Imports within imports that are followed. */
const MAX_ROUNDS = 12;
const MAX_LENGTH = 10e6;

/** What is known of one version of a file or a notebook. */
interface Entry {
  key: string;
  serial: number;
  code: Code;
  /** Where each of its documents starts in the text. */
  shifts: Map<vscode.TextDocument, number>;
  isWorthReading: boolean;
  controller: AbortController;
  calls?: Promise<CodeReading>;
  audits?: Promise<Audit[]>;
}

/** Offsets in it are those of the document plus `shift`. */
export type Shifted<Result> = Result & { shift: number };

/** A code cell's notebook, with all its code cells; or the document alone. */
function wholeOf(document: vscode.TextDocument): {
  owner: vscode.TextDocument | vscode.NotebookDocument;
  cells?: vscode.TextDocument[];
} {
  for (const notebook of document.uri.scheme === "vscode-notebook-cell"
    ? vscode.workspace.notebookDocuments
    : []) {
    const cells = notebook
      .getCells()
      .flatMap((cell) => (cell.kind === vscode.NotebookCellKind.Code ? cell.document : []));
    if (cells.includes(document)) return { owner: notebook, cells };
  }
  return { owner: document };
}

const reported = new Set<string>();

/** Each mistake in the setting is shown once. */
function reportMistakes(signatures: unknown): void {
  const problems = userSignatures(signatures).problems.filter((problem) => !reported.has(problem));
  for (const problem of problems) reported.add(problem);
  for (const problem of problems.slice(0, 3)) {
    void vscode.window.showWarningMessage(withoutLinks(problem), "Open Settings").then((choice) => {
      if (choice) void vscode.commands.executeCommand("workbench.action.openSettings", "vollens.signatures");
    });
  }
}

/** Has the user's code read and audited in a thread, and keeps the results until something that they used changes. */
export class CodeReader implements vscode.Disposable {
  private readonly entries = new Map<vscode.TextDocument | vscode.NotebookDocument, Entry>();
  private readonly staleness = new vscode.EventEmitter<vscode.TextDocument>();
  /** A file that a document imports has changed. */
  readonly onDidGoStale = this.staleness.event;
  private readonly files = new WorkspaceFiles((path) => this.forgetUsersOf(path));
  private readonly listeners = vscode.Disposable.from(
    vscode.workspace.onDidCloseTextDocument((document) => this.forget(document)),
    vscode.workspace.onDidCloseNotebookDocument((notebook) => this.forget(notebook)),
  );
  private readings = 0;

  constructor(readonly runner: Runner) {}

  async calls(document: vscode.TextDocument): Promise<Shifted<CodeReading>> {
    const entry = this.entryOf(document);
    const none = { calls: [], definitions: [] };
    entry.calls ??= this.supply(entry, none, (code, signal) => this.runner.run("calls", code, { signal }));
    return { ...(await entry.calls), shift: entry.shifts.get(document) ?? 0 };
  }

  /** With the texts that they were made from, and a number that changes with those. */
  async audits(
    document: vscode.TextDocument,
  ): Promise<Shifted<{ audits: Audit[]; code: Code; serial: number }>> {
    const entry = this.entryOf(document);
    // After the calls, which find most of the files that are needed and which a hover is waiting for.
    entry.audits ??= this.calls(document).then(({ definitions, calls }) =>
      definitions.length || calls.some(({ kind }) => kind === "user")
        ? this.supply(entry, [], (code, signal) => this.runner.run("audits", code, { signal }))
        : [],
    );
    return {
      audits: await entry.audits,
      code: entry.code,
      serial: entry.serial,
      shift: entry.shifts.get(document) ?? 0,
    };
  }

  dispose(): void {
    for (const part of [this.files, this.listeners, this.staleness]) part.dispose();
  }

  private entryOf(document: vscode.TextDocument): Entry {
    const { owner, cells } = wholeOf(document);
    const { defaults } = readSettings(document);
    // A setting is a proxy, which cannot be sent to a thread.
    const setting = JSON.stringify(
      vscode.workspace.getConfiguration("vollens", document).get("signatures") ?? {},
    );
    const signatures = JSON.parse(setting) as Record<string, string>;
    reportMistakes(signatures);
    const parts = cells ?? [document];
    const key = JSON.stringify([
      defaults,
      signatures,
      parts.map(({ uri, version, languageId }) => [uri.fragment, version, languageId]),
    ]);
    const known = this.entries.get(owner);
    if (known?.key === key) return known;
    known?.controller.abort();
    const { languageId } = document;
    const joined = cells
      ? joinCells(cells.map((cell) => ({ text: cell.getText(), languageId: cell.languageId })))
      : { text: document.getText() };
    const text: CodeDocument = { path: owner.uri.path, languageId, defaults, signatures, ...joined };
    const isInWorkspace = vscode.workspace.getWorkspaceFolder(owner.uri) !== undefined;
    const entry: Entry = {
      key,
      serial: ++this.readings,
      // An edit leaves the files that it imports as they were.
      code: {
        document: text,
        paths: isInWorkspace ? known?.code.paths : [],
        texts: new Map(known?.code.texts),
      },
      shifts: new Map(parts.map((part, i) => [part, text.cells?.[i].start ?? 0])),
      isWorthReading: text.text.length <= MAX_LENGTH && mayHaveCalls(text),
      controller: new AbortController(),
    };
    this.entries.set(owner, entry);
    return entry;
  }

  /** Runs a job until it has the files that it needs. A reading that a newer one has replaced gives `none`. */
  private async supply<Result>(
    entry: Entry,
    none: Result,
    run: (code: Code, signal: AbortSignal) => Promise<Supplied<Result>>,
  ): Promise<Result> {
    const { code, controller, isWorthReading } = entry;
    const { signal } = controller;
    try {
      for (let round = 0; isWorthReading && round <= 2 * MAX_ROUNDS; round++) {
        const answer = await run(code, signal);
        if (!answer.lacks) return answer.result;
        if (answer.lacks.paths) code.paths = await this.files.paths();
        const isAllowed = round < MAX_ROUNDS && code.paths?.length !== 0;
        await Promise.all(
          answer.lacks.texts.map(async (path) =>
            code.texts.set(path, isAllowed ? await this.files.read(path) : null),
          ),
        );
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    }
    return none;
  }

  private forget(owner: vscode.TextDocument | vscode.NotebookDocument): void {
    this.entries.get(owner)?.controller.abort();
    this.entries.delete(owner);
  }

  private forgetUsersOf(path?: string): void {
    for (const [owner, { code, shifts }] of this.entries) {
      if (path === undefined ? !code.paths?.length && !code.texts.size : !code.texts.has(path)) continue;
      this.forget(owner);
      for (const document of shifts.keys()) this.staleness.fire(document);
    }
  }
}
