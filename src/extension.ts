import type * as vscode from "vscode";
import { CodeReader } from "./vscode/code-reader";
import { registerCommands } from "./vscode/editor/palette/commands";
import { registerHover } from "./vscode/editor/hover";
import { registerWriting } from "./vscode/editor/writing";
import { stopWatchingMarkets } from "./vscode/markets";
import { registerMarket } from "./vscode/panels/market";
import { registerPlayground } from "./vscode/panels/playground";
import { Runner } from "./jobs/runner";

export function activate(context: vscode.ExtensionContext): void {
  const runner = new Runner(context.asAbsolutePath("dist/worker.js"));
  const reader = new CodeReader(runner);
  context.subscriptions.push(
    runner,
    reader,
    { dispose: stopWatchingMarkets },
    registerHover(reader),
    registerCommands(context.globalState, reader),
  );
  context.subscriptions.push(registerWriting(reader), registerMarket(context, runner));
  registerPlayground(context, runner, reader);
}
