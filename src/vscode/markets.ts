// The chains that `market(…)` names. Each is fitted once, in a thread, and kept while its file stays the same.
import { readFile } from "node:fs/promises";
import { basename, dirname, relative, sep } from "node:path";
import * as vscode from "vscode";
import {
  type ChainFile,
  isWithin,
  locate,
  placesOf,
  refusalOf,
  unreadable,
  type Workspace,
} from "../jobs/chain-files";
import { type Fitted, keyOf, lookUpBy } from "../jobs/chains";
import type { ReadChain, Runner } from "../jobs/runner";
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
/** Every place that has been looked in, whether or not a file was there. */
const watched = new Set<string>();
let watcher: vscode.Disposable | undefined;
const changes = new vscode.EventEmitter<void>();

/** Fires when a call of `market` may have a new result. */
export const onDidChangeMarkets = changes.event;

/** A folder that is moved or deleted is one event, with none for its files. */
function watch(): vscode.Disposable {
  const files = vscode.workspace.createFileSystemWatcher("**/*");
  const onFile = ({ fsPath }: vscode.Uri): void => void (watched.has(fsPath) && changes.fire());
  const onTree = ({ fsPath }: vscode.Uri): void =>
    void ([...watched].some((path) => isWithin(fsPath, path)) && changes.fire());
  return vscode.Disposable.from(
    files,
    files.onDidChange(onFile),
    files.onDidCreate(onTree),
    files.onDidDelete(onTree),
    vscode.workspace.onDidChangeWorkspaceFolders(() => changes.fire()),
    vscode.workspace.onDidGrantWorkspaceTrust(() => changes.fire()),
  );
}

export const stopWatchingMarkets = (): void => void watcher?.dispose();

function workspaceOf(document?: vscode.TextDocument): Workspace {
  const onDisk = (uri?: vscode.Uri): string[] => (uri?.scheme === "file" ? [uri.fsPath] : []);
  const roots = (vscode.workspace.workspaceFolders ?? []).flatMap(({ uri }) => onDisk(uri));
  const own = document && vscode.workspace.getWorkspaceFolder(document.uri);
  const bases = [...onDisk(document?.uri).map(dirname), ...onDisk(own?.uri), ...roots];
  return { bases, roots, remedy: "Copy it in, or add its folder to the workspace." };
}

function find(file: string, document?: vscode.TextDocument): ChainFile | Refusal {
  watcher ??= watch();
  if (!vscode.workspace.isTrusted)
    return unreadable(
      "market reads files only in a trusted workspace. Run Manage Workspace Trust to trust this one.",
    );
  const workspace = workspaceOf(document);
  if (!workspace.roots.length)
    return unreadable("market reads files only in a workspace on disk. Open the folder that holds this one.");
  const found = locate(file, workspace);
  for (const place of placesOf(file, workspace)) watched.add(place);
  if ("path" in found) watched.add(found.path);
  return found;
}

function recall(key: string): Fit | undefined {
  const fit = fits.get(key);
  if (fit && fits.delete(key)) fits.set(key, fit);
  return fit;
}

function begin(key: string, { path, shown }: ChainFile, { corrections }: ChainRequest, runner: Runner): Fit {
  const controller = new AbortController();
  const { signal } = controller;
  const promise = readFile(path).then(
    (bytes) => runner.run("fitChain", { name: basename(shown), bytes, corrections }, { signal }),
    // Another program may hold the file only for now.
    (error) => (fits.delete(key), refusalOf(error)),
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

/** For a job. Paths start at the document's folder, and then at the workspace's. */
export function chainsFor(runner: Runner, document?: vscode.TextDocument): ReadChain {
  return async (request, signal) => {
    const found = find(request.file, document);
    if ("code" in found) return found;
    const key = keyOf({ ...request, file: found.stamp });
    const fit = recall(key) ?? begin(key, found, request, runner);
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
    const found = find(request.file, document);
    return "code" in found ? found : recall(keyOf({ ...request, file: found.stamp }))?.fitted;
  });

/** The path that, with no document, means what `file` does in this one. */
export function pathFromWorkspace(file: string, document?: vscode.TextDocument): string {
  const found = find(file, document);
  if ("code" in found) return file;
  const [first] = workspaceOf().roots;
  return (isWithin(first, found.shown) ? relative(first, found.shown) : found.shown).replaceAll(sep, "/");
}
