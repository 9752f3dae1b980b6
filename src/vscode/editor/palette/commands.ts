import * as vscode from "vscode";
import { type Result, toResult } from "../../../language/result";
import type { CodeReader } from "../../code-reader";
import { askForImpliedVolatility, askForPrice } from "./guided";
import { History } from "./history";
import { chainsFor } from "../../markets";
import { copyText, insertText } from "../../output";
import { Palette } from ".";
import { evaluateSelection, exploreSelection } from "./selection";
import { readSettings } from "../../settings";

export function registerCommands(storage: vscode.Memento, reader: CodeReader): vscode.Disposable {
  const { runner } = reader;
  const history = new History(storage);
  const palette = new Palette(runner, history);

  /** With an expression it shows nothing and returns the result, for other extensions. */
  async function evaluate(source?: unknown): Promise<Result | undefined> {
    if (typeof source !== "string") return void palette.open();
    const input = { source, defaults: readSettings().defaults };
    return toResult(source, await runner.run("analyse", input, { readChain: chainsFor(runner) }));
  }

  const guided = (ask: () => Promise<string | undefined>) => async (): Promise<void> => {
    const expression = await ask();
    if (expression) palette.open(expression);
  };

  const commands: Record<string, (argument?: unknown) => unknown> = {
    "vollens.evaluate": evaluate,
    "vollens.evaluateSelection": () => evaluateSelection(palette, reader),
    "vollens.exploreSelection": () => exploreSelection(reader),
    "vollens.price": guided(askForPrice),
    "vollens.impliedVolatility": guided(askForImpliedVolatility),
    "vollens.clearHistory": () => history.clear(),
    // The hover's links.
    "vollens.copy": (text) => typeof text === "string" && copyText(text),
    "vollens.insert": (text) => typeof text === "string" && insertText(text),
  };
  return vscode.Disposable.from(
    ...Object.entries(commands).map(([id, run]) => vscode.commands.registerCommand(id, run)),
  );
}
