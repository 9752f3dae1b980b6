import * as vscode from "vscode";
import type { Outcome, Scope } from "../../../language/evaluation";
import type { Runner } from "../../../jobs/runner";
import type { History } from "./history";
import { chainsFor } from "../../markets";
import { copyText, insertText } from "../../output";
import { draftOf } from "../../../views/draft";
import { draftItems, type Item, outcomeItems, plainLabel, suggestionItems } from "./items";
import { forPlayground, readSettings } from "../../settings";

const TITLE = "VolLens: Evaluate";

/** The title is the signature while a call is open. */
interface Listing {
  title?: string;
  items: Item[];
}

/** The calculator: type an expression, and see its value as you type. */
export class Palette {
  constructor(
    private readonly runner: Runner,
    private readonly history: History,
  ) {}

  /** `standalone` is `initial` with its names written out, for the history and the playground, which have no scope. */
  open(initial = "", scope?: Scope, standalone = initial): void {
    const pick = vscode.window.createQuickPick<Item>();
    pick.title = TITLE;
    // Or a recent expression that matches would rise above the answer. VS Code has the option, but not its types.
    Object.assign(pick, { sortByLabel: false });
    pick.placeholder = "cev(S=40, K=45, β=1)";
    let controller = new AbortController();
    let updating = Promise.resolve();
    /** The expression that the rows answer. */
    let shown = initial;

    /** What is being typed is not yet a mistake. What was selected, or entered, is meant to be whole. */
    const update = (isTyping: boolean): void => {
      controller.abort();
      controller = new AbortController();
      const { signal } = controller;
      const source = pick.value;
      pick.busy = true;
      updating = this.listingOf(source, isTyping, scope, signal).then(({ title = TITLE, items }) => {
        if (signal.aborted) return;
        shown = source;
        pick.title = title;
        pick.items = items.map((item) => ({ ...item, alwaysShow: true }));
        pick.busy = false;
      });
    };

    pick.onDidChangeValue((value) => update(value !== initial));
    pick.onDidAccept(async () => {
      // Enter may come before the rows for the last keystroke, and then means the first of them.
      const chosen = shown === pick.value ? pick.selectedItems.at(0) : undefined;
      const isCurrent = chosen && pick.items.includes(chosen);
      const { signal } = controller;
      await updating;
      // More typing, Escape or an earlier Enter came first, so the rows are not what was accepted.
      if (signal.aborted) return;
      const action = (isCurrent ? chosen : pick.items.find(({ kind }) => !kind))?.action;
      if (!action) return;
      if (action.kind === "explain") return update(false);
      if (action.kind === "edit") {
        pick.value = action.expression;
        return update(true);
      }
      controller.abort();
      pick.hide();
      const expression = (shown === initial ? standalone : shown).trim();
      await this.history.add(expression);
      if (action.kind === "playground") {
        const source = forPlayground(expression, vscode.window.activeTextEditor?.document);
        await vscode.commands.executeCommand("vollens.openPlayground", source);
      } else if (action.kind === "copy") await copyText(action.text());
      else await insertText(action.text());
    });
    pick.onDidHide(() => {
      controller.abort();
      pick.dispose();
    });
    pick.value = initial;
    update(false);
    pick.show();
  }

  private async listingOf(
    source: string,
    isTyping: boolean,
    scope: Scope | undefined,
    signal: AbortSignal,
  ): Promise<Listing> {
    const suggestions = suggestionItems(source.trim(), this.history.expressions);
    if (!source.trim()) return { items: suggestions };
    const document = vscode.window.activeTextEditor?.document;
    const { defaults, digits } = readSettings(document);
    const readChain = chainsFor(this.runner, document);
    const analyse = (source: string): Promise<Outcome> =>
      this.runner.run("analyse", { source, defaults, scope }, { signal, readChain });
    try {
      const outcome = await analyse(source);
      if (!outcome.error) return { items: outcomeItems(source, outcome, digits) };
      const draft = isTyping ? draftOf(source, outcome.error, defaults) : undefined;
      if (draft) {
        const soFar = draft.closed === undefined ? undefined : await analyse(draft.closed);
        return { title: draft.signature, items: [...draftItems(draft, soFar, digits), ...suggestions] };
      }
      // A bare word is the start of something, not yet a mistake.
      const isSearch = /^\s*\w+\s*$/.test(source) && suggestions.some(({ action }) => action);
      return { items: isSearch ? suggestions : [...outcomeItems(source, outcome, digits), ...suggestions] };
    } catch (error) {
      return { items: [{ label: `$(error) ${plainLabel((error as Error).message)}` }] };
    }
  }
}
