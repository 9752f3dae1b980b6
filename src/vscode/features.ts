// Each feature, loaded on first use. The bundler runs a module that is imported in this way only then.
import type * as vscode from "vscode";
import type { StartWorker } from "../jobs/thread";
import type { Editor } from "./editor";
import type { Disk } from "./markets";
import type { Commands } from "./names";
import type { MarketTabs } from "./panels/market";
import type { Playground } from "./panels/playground";
import { inTurns, once } from "./turns";

/** What differs between Node and a browser. */
export interface Platform {
  startWorker: StartWorker;
  openDisk?: () => Disk;
}

export interface Features {
  editor: () => Promise<Editor>;
  palette: () => Promise<Commands<"palette">>;
  playground: () => Promise<Playground>;
  market: () => Promise<MarketTabs>;
}

const analyse = async (source: string): Promise<unknown> =>
  (await import("../language/analyse")).analyse(source);

/** Together these would hold the host for 50 ms. The first expressions have the evaluator's code compiled. */
const loadLanguage = (): Promise<void> =>
  inTurns(
    () => import("../models/all"),
    () => import("../catalog"),
    () => import("../language/analyse"),
    () => analyse("x"),
    () => analyse("1"),
    () => analyse("bs(1, 1)"),
    () => import("../jobs/editor-jobs"),
  );

export function featuresOn({ startWorker, openDisk }: Platform, context: vscode.ExtensionContext): Features {
  const { subscriptions, extensionUri, globalState } = context;
  const runner = once(async () => {
    await loadLanguage();
    const { Runner } = await import("../jobs/runner");
    const { useDisk } = await import("./markets");
    const made = new Runner(startWorker);
    subscriptions.push(made, ...(openDisk ? [useDisk(openDisk())] : []));
    return made;
  });
  const reader = once(async () => {
    const running = await runner();
    await inTurns(() => import("./code-reader"));
    const made = new (await import("./code-reader")).CodeReader(running);
    subscriptions.push(made);
    return made;
  });
  const editor = once(async () => {
    const reading = await reader();
    await inTurns(
      () => import("./editor/worksheets"),
      () => import("./editor"),
    );
    return (await import("./editor")).watchEditors(reading, subscriptions);
  });
  return {
    editor,
    palette: once(async () => {
      // It may be the first to compute a worksheet, whose problems must then be heard.
      const [reading] = [await reader(), await editor()];
      return (await import("./editor/palette/commands")).paletteCommands(globalState, reading);
    }),
    playground: once(async () => {
      const reading = await reader();
      return (await import("./panels/playground")).playground(extensionUri, reading);
    }),
    market: once(async () => {
      const running = await runner();
      return (await import("./panels/market")).marketTabs(extensionUri, running);
    }),
  };
}
