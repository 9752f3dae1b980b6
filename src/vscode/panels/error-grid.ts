// The playground's scene for one of the user's functions. It names the function, and the text is read afresh.
import * as v from "valibot";
import * as vscode from "vscode";
import type { PricerCode } from "../../jobs/code-jobs";
import type { Scene } from "../../views/protocol";
import type { CodeReader } from "../code-reader";

const NAME = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({
    uri: v.string(),
    path: v.string(),
    name: v.string(),
    output: v.optional(v.string()),
    parameters: v.number(),
  }),
);

/** Only a document that is open, or in the workspace, is read. */
async function documentAt(address: string): Promise<vscode.TextDocument | undefined> {
  const open = vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === address);
  try {
    const uri = vscode.Uri.parse(address, true);
    return (
      open ?? (vscode.workspace.getWorkspaceFolder(uri) && (await vscode.workspace.openTextDocument(uri)))
    );
  } catch {
    return undefined;
  }
}

async function codeOf(name: unknown, reader: CodeReader): Promise<PricerCode | undefined> {
  const parsed = v.safeParse(NAME, name);
  const document = parsed.success ? await documentAt(parsed.output.uri) : undefined;
  if (!parsed.success || !document) return undefined;
  const { code, serial } = await reader.audits(document);
  return { ...code, pricer: parsed.output, key: JSON.stringify([serial, name]) };
}

export async function codeOfScene(
  { source, options }: Scene,
  reader: CodeReader,
): Promise<PricerCode | undefined> {
  return source.includes("audit_error") ? codeOf(options.pricer, reader) : undefined;
}

/** `pricer` is what a hover's link carries. */
export async function errorGridScene(pricer: unknown, reader: CodeReader): Promise<Scene | undefined> {
  const code = await codeOf(pricer, reader);
  const source = code && (await reader.runner.run("errorGridSource", code));
  if (source && typeof pricer === "string") return { view: "grid", source, options: { pricer } };
  void vscode.window.showWarningMessage("That function has changed or gone. Hover over it again.");
  return undefined;
}
