import * as vscode from "vscode";
import type { CodeReader } from "../code-reader";
import { expressionAt, type Located } from "./expression-at";
import { codeHoverAt } from "./hover-at-code";
import { HOVER_COMMANDS, hoverContent, unknownContent } from "../../views/hover/expression";
import type { Shade } from "../../views/hover/plot";
import { chainsFor } from "../markets";
import { forPlayground, isEnabled, readSettings } from "../settings";
import { isWorksheet } from "./worksheets";

function currentShade(): Shade {
  const { Light, HighContrastLight } = vscode.ColorThemeKind;
  return [Light, HighContrastLight].includes(vscode.window.activeColorTheme.kind) ? "light" : "dark";
}

async function contentFor(
  found: Located,
  document: vscode.TextDocument,
  { runner }: CodeReader,
  signal: AbortSignal,
): Promise<string> {
  const { source, scope, unknown } = found;
  const { defaults, digits } = readSettings(document);
  const subject = { ...found, standalone: forPlayground(found.standalone, document) };
  if (unknown?.length) return unknownContent(subject);
  const readChain = isWorksheet(document) ? chainsFor(runner, document) : undefined;
  return hoverContent(
    subject,
    await runner.run("insight", { source, defaults, scope }, { signal, readChain }),
    digits,
    currentShade(),
  );
}

async function hoverAt(
  document: vscode.TextDocument,
  position: vscode.Position,
  reader: CodeReader,
  signal: AbortSignal,
): Promise<vscode.Hover | undefined> {
  if (!isEnabled(document)) return undefined;
  const found = await expressionAt(document, position, reader, signal);
  const shown = found
    ? { text: await contentFor(found, document, reader, signal), range: found.range }
    : await codeHoverAt(document, position, reader);
  if (!shown) return undefined;
  const content = new vscode.MarkdownString(shown.text);
  content.isTrusted = { enabledCommands: HOVER_COMMANDS };
  content.supportHtml = true;
  return new vscode.Hover(content, shown.range);
}

export function hoverProvider(reader: CodeReader): vscode.HoverProvider {
  return {
    async provideHover(document, position, token) {
      const controller = new AbortController();
      const listener = token.onCancellationRequested(() => controller.abort());
      try {
        return await hoverAt(document, position, reader, controller.signal);
      } catch (error) {
        if (controller.signal.aborted) return undefined;
        throw error;
      } finally {
        listener.dispose();
      }
    },
  };
}
