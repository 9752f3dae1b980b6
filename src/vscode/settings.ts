import * as vscode from "vscode";
import { carryDefaults, carryFiles } from "../language/assist/carry-defaults";
import type { Defaults } from "../language/evaluation";
import { DEFAULT_DIGITS } from "../text/format";
import { pathFromWorkspace } from "./markets";

export interface Settings {
  defaults: Defaults;
  digits: number;
}

const DEFAULTS = ["T", "r", "q", "sigma", "beta", "type"] as const;

/** Whether `vollens.languages` lists the document's language. A worksheet is always ours. */
export function isEnabled(document: vscode.TextDocument): boolean {
  const { languageId } = document;
  const listed = vscode.workspace.getConfiguration("vollens", document).get("languages");
  if (languageId === "vol" || !Array.isArray(listed)) return true;
  return !listed.includes(`!${languageId}`) && (listed.includes("*") || listed.includes(languageId));
}

export function showsInlineResults(document: vscode.TextDocument): boolean {
  return vscode.workspace.getConfiguration("vollens", document).get("inlineResults") === true;
}

export function showsAuditWarnings(document: vscode.TextDocument): boolean {
  return vscode.workspace.getConfiguration("vollens", document).get("auditWarnings") !== false;
}

/** Read afresh for each use, so that a change applies at once. */
export function readSettings(document?: vscode.TextDocument): Settings {
  const settings = vscode.workspace.getConfiguration("vollens", document ?? null);
  // settings.json can hold anything. A bad default is reported by the evaluator, as text.
  const defaults = DEFAULTS.map(
    (key) => [key, settings.get<string | number | null>(`defaults.${key}`)] as const,
  );
  const digits = Math.round(Number(settings.get("digits")));
  return {
    defaults: Object.fromEntries(
      defaults.flatMap(([key, value]) => (value == null ? [] : [[key, String(value)]])),
    ),
    digits: digits >= 1 ? Math.min(digits, 17) : DEFAULT_DIGITS,
  };
}

/** The playground has no language or folder, so the defaults and paths that a document takes from those are written in. */
export function forPlayground(source: string, document: vscode.TextDocument | undefined): string {
  const placed = carryFiles(source, (path) => pathFromWorkspace(path, document));
  return carryDefaults(placed, readSettings(document).defaults, readSettings().defaults);
}
