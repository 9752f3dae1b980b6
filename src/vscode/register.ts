// Tells VS Code of all that VolLens offers, and loads none of it until it is used.
import * as vscode from "vscode";
import { registerFirst } from "./editor/hover-order";
import type { Features } from "./features";
import { COMMANDS, MARKET_TAB, PLAYGROUND_TAB, SIDE_BAR_VIEW } from "./names";
import { nextTurn, once } from "./turns";

export function register(context: vscode.ExtensionContext, load: () => Features): void {
  const { commands, languages, window, workspace } = vscode;
  const features = once(load);
  const editor: Features["editor"] = () => features().editor();
  const hintChanges = new vscode.EventEmitter<void>();
  // Problems are shown unasked, so any open document is a use.
  const watch = once(
    () => void editor().then(({ onDidChangeInlayHints }) => onDidChangeInlayHints(() => hintChanges.fire())),
  );
  if (workspace.textDocuments.length) void nextTurn().then(watch);

  for (const feature of Object.keys(COMMANDS) as (keyof typeof COMMANDS)[])
    for (const name of COMMANDS[feature]) {
      const run = async (argument: unknown): Promise<unknown> => {
        const loaded: Record<string, (argument: unknown) => unknown> = (await features()[feature]()).commands;
        return loaded[name](argument);
      };
      context.subscriptions.push(commands.registerCommand(`vollens.${name}`, run));
    }

  context.subscriptions.push(
    hintChanges,
    workspace.onDidOpenTextDocument(watch),
    registerFirst({ provideHover: async (...asked) => (await editor()).provideHover(...asked) }),
    // A pattern ranks with a language's own provider, so the two lists merge. With "*" ours would be hidden.
    languages.registerCompletionItemProvider(
      { pattern: "**" },
      { provideCompletionItems: async (...asked) => (await editor()).provideCompletionItems(...asked) },
      ".",
      "=",
    ),
    // Only one signature is shown, and "*" ranks last, so a language's own comes first.
    languages.registerSignatureHelpProvider(
      "*",
      { provideSignatureHelp: async (...asked) => (await editor()).provideSignatureHelp(...asked) },
      { triggerCharacters: ["(", ","], retriggerCharacters: ["=", ")"] },
    ),
    languages.registerInlayHintsProvider("*", {
      onDidChangeInlayHints: hintChanges.event,
      provideInlayHints: async (...asked) => (await editor()).provideInlayHints(...asked),
    }),
    window.registerWebviewViewProvider(SIDE_BAR_VIEW, {
      resolveWebviewView: async (view) => (await features().playground()).show(view),
    }),
    window.registerWebviewPanelSerializer(PLAYGROUND_TAB, {
      deserializeWebviewPanel: async (panel) => (await features().playground()).restore(panel),
    }),
    window.registerWebviewPanelSerializer(MARKET_TAB, {
      deserializeWebviewPanel: async (panel, state) => (await features().market()).restore(panel, state),
    }),
  );
}
