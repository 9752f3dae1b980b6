import * as vscode from "vscode";
import { type Result, toResult } from "../../../language/result";
import type { CodeReader } from "../../code-reader";
import { askForImpliedVolatility, askForPrice } from "./guided";
import { History } from "./history";
import { chainsFor } from "../../markets";
import type { Commands } from "../../names";
import { copyText, insertText } from "../../output";
import { Palette } from ".";
import { evaluateSelection, exploreSelection } from "./selection";
import { readSettings } from "../../settings";

const FIRST_WORKSHEET = `# Change any number, and the results follow.
S = 40
K = 45
price = cev(S=S, K=K, T=7m, σ=30%, β=1)
price.delta
price - bs(S=S, K=K, T=7m, σ=30%)
`;

async function newWorksheet(): Promise<void> {
  const document = await vscode.workspace.openTextDocument({ language: "vol", content: FIRST_WORKSHEET });
  await vscode.window.showTextDocument(document);
}

export function paletteCommands(storage: vscode.Memento, reader: CodeReader): Commands<"palette"> {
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

  return {
    commands: {
      evaluate,
      evaluateSelection: () => evaluateSelection(palette, reader),
      exploreSelection: () => exploreSelection(reader),
      price: guided(askForPrice),
      impliedVolatility: guided(askForImpliedVolatility),
      clearHistory: () => history.clear(),
      newWorksheet,
      copy: (text) => typeof text === "string" && copyText(text),
      insert: (text) => typeof text === "string" && insertText(text),
    },
  };
}
