// The chains that `market(…)` names. Each is fitted once, in a thread, and kept while its file stays the same.
import * as vscode from "vscode";
import type { ChainFile } from "../jobs/node/chain-files";
import { type Fitted, keyOf, lookUpBy } from "../jobs/chains";
import type { ReadChain, Runner } from "../jobs/runner";
import { unreadable } from "../jobs/refusals";
import type { DataFile } from "../market/data";
import type { ChainRequest, MarketLookUp, Refusal } from "../language/market/look-up";

/** Past this many, the fit that was used longest ago is forgotten. */
const MAX_FITS = 32;
/** A keystroke cancels a line and begins it again. Its fit lives on for this long, to be asked for again. */
const GRACE_MS = 300;

interface Fit {
  promise: Promise<Fitted>;
  fitted?: Fitted;
  controller: AbortController;
  waiting: number;
}

const fits = new Map<string, Fit>();
const changes = new vscode.EventEmitter<void>();

/** Fires when a call of `market` may have a new result. */
export const onDidChangeMarkets = changes.event;

/** The workspace's files, where there is a file system that can tell a link from a file. */
export interface Disk extends vscode.Disposable {
  /** Paths start at the document's folder, and then at the workspace's. */
  find(file: string, document?: vscode.TextDocument): ChainFile | Refusal;
  read(file: ChainFile): Promise<DataFile | Refusal>;
  /** The path that means this file with no document. */
  pathOf(file: ChainFile): string;
  onDidChange: vscode.Event<void>;
}

let disk: Disk | undefined;

export function useDisk(opened: Disk): vscode.Disposable {
  disk = opened;
  return vscode.Disposable.from(
    opened,
    opened.onDidChange(() => changes.fire()),
  );
}

const NO_DISK = unreadable(
  "market reads files only on disk, which VS Code in a browser does not have. Use a clone or a codespace.",
);

function recall(key: string): Fit | undefined {
  const fit = fits.get(key);
  if (fit && fits.delete(key)) fits.set(key, fit);
  return fit;
}

function begin(
  key: string,
  file: Promise<DataFile | Refusal>,
  { corrections }: ChainRequest,
  runner: Runner,
): Fit {
  const controller = new AbortController();
  const { signal } = controller;
  const promise = file.then((read) =>
    // Another program may hold the file only for now.
    "code" in read ? (fits.delete(key), read) : runner.run("fitChain", { ...read, corrections }, { signal }),
  );
  const fit: Fit = { promise, controller, waiting: 0 };
  promise.then(
    (fitted) => (fit.fitted = fitted),
    () => fits.get(key) === fit && fits.delete(key),
  );
  fits.set(key, fit);
  if (fits.size > MAX_FITS) fits.delete([...fits.keys()][0]);
  return fit;
}

/** For a job. */
export function chainsFor(runner: Runner, document?: vscode.TextDocument): ReadChain {
  return async (request, signal) => {
    if (!disk) return NO_DISK;
    const found = disk.find(request.file, document);
    if ("code" in found) return found;
    const key = keyOf({ ...request, file: found.stamp });
    const fit = recall(key) ?? begin(key, disk.read(found), request, runner);
    const leave = (): void => {
      fit.waiting--;
      setTimeout(() => {
        if (fit.waiting || fit.fitted) return;
        fits.delete(key);
        fit.controller.abort();
      }, GRACE_MS);
    };
    fit.waiting++;
    signal?.addEventListener("abort", leave);
    return fit.promise.finally(() => signal?.removeEventListener("abort", leave));
  };
}

/** For work in the host, which cannot wait: it knows only the chains that are fitted already. */
export const marketsFor = (document: vscode.TextDocument): MarketLookUp =>
  lookUpBy((request) => {
    const found = disk?.find(request.file, document) ?? NO_DISK;
    return "code" in found ? found : recall(keyOf({ ...request, file: found.stamp }))?.fitted;
  });

/** The path that, with no document, means what `file` does in this one. */
export function pathFromWorkspace(file: string, document?: vscode.TextDocument): string {
  const found = disk?.find(file, document) ?? NO_DISK;
  return !disk || "code" in found ? file : disk.pathOf(found);
}
