// The entry in Node. It is small, so that activation is quick: the features are in the browser's bundle.
import type * as vscode from "vscode";
import type * as browser from "./browser";
import { workerAt } from "./jobs/node/start";
import { openDisk } from "./vscode/disk";
import { register } from "./vscode/register";

export function activate(context: vscode.ExtensionContext): void {
  register(context, () => {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- not bundled, and not read until now
    const { featuresOn } = require(context.asAbsolutePath("dist/browser.js")) as typeof browser;
    return featuresOn({ startWorker: workerAt(context.asAbsolutePath("dist/worker.js")), openDisk }, context);
  });
}
