import type * as vscode from "vscode";
import type { Audit } from "../../code/audit/verdict";
import { callAt } from "../../code/reading/found";
import type { Span } from "../../language/problems";
import type { CodeReader } from "../code-reader";
import { rangeOf } from "./expression-at";
import { definitionContent, userCallContent } from "../../views/hover/code";
import { readSettings } from "../settings";
import { isWorksheet } from "./worksheets";

/** A call's value is not kept waiting longer for its verdict. */
const PATIENCE_MS = 1500;

function within<Result>(ms: number, work: Promise<Result>): Promise<Result | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, ms, undefined);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** The hover on a call of the user's own function, or on a pricer's definition. */
export async function codeHoverAt(
  document: vscode.TextDocument,
  position: vscode.Position,
  reader: CodeReader,
): Promise<{ text: string; range: vscode.Range } | undefined> {
  if (isWorksheet(document)) return undefined;
  const { calls, definitions, shift } = await reader.calls(document);
  const offset = document.offsetAt(position) + shift;
  const covers = ({ start, end }: Span): boolean => start <= offset && offset <= end;
  const uri = document.uri.toString();
  const name = definitions.find(covers);
  if (name) {
    const { audits, code } = await reader.audits(document);
    const own = audits.filter(({ path, nameSpan }) => path === code.document.path && covers(nameSpan));
    return own.length
      ? { text: definitionContent(own, uri), range: rangeOf(document, name, shift) }
      : undefined;
  }
  const call = callAt(calls, offset);
  if (call?.kind !== "user") return undefined;
  const isItsOwn = ({ path, start }: Audit): boolean =>
    path === call.definition.path && start === call.definition.start;
  const audits = (await within(PATIENCE_MS, reader.audits(document)))?.audits.filter(isItsOwn);
  return {
    text: userCallContent(call, audits, uri, readSettings(document).digits),
    range: rangeOf(document, call, shift),
  };
}
