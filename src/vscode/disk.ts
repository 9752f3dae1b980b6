// The files that `market(…)` may read: those of a trusted workspace on disk.
import { readFile } from "node:fs/promises";
import { basename, dirname, relative, sep } from "node:path";
import * as vscode from "vscode";
import { isWithin, locate, placesOf, type Workspace } from "../jobs/node/chain-files";
import { refusalOf, unreadable } from "../jobs/refusals";
import type { Disk } from "./markets";

/** A folder that is moved or deleted is one event, with none for its files. */
function watch(watched: Set<string>, onChange: () => void): vscode.Disposable {
  const files = vscode.workspace.createFileSystemWatcher("**/*");
  const onFile = ({ fsPath }: vscode.Uri): void => void (watched.has(fsPath) && onChange());
  const onTree = ({ fsPath }: vscode.Uri): void =>
    void ([...watched].some((path) => isWithin(fsPath, path)) && onChange());
  return vscode.Disposable.from(
    files,
    files.onDidChange(onFile),
    files.onDidCreate(onTree),
    files.onDidDelete(onTree),
    vscode.workspace.onDidChangeWorkspaceFolders(onChange),
    vscode.workspace.onDidGrantWorkspaceTrust(onChange),
  );
}

function workspaceOf(document?: vscode.TextDocument): Workspace {
  const onDisk = (uri?: vscode.Uri): string[] => (uri?.scheme === "file" ? [uri.fsPath] : []);
  const roots = (vscode.workspace.workspaceFolders ?? []).flatMap(({ uri }) => onDisk(uri));
  const own = document && vscode.workspace.getWorkspaceFolder(document.uri);
  const bases = [...onDisk(document?.uri).map(dirname), ...onDisk(own?.uri), ...roots];
  return { bases, roots, remedy: "Copy it in, or add its folder to the workspace." };
}

export function openDisk(): Disk {
  /** Every place that has been looked in, whether or not a file was there. */
  const watched = new Set<string>();
  const changes = new vscode.EventEmitter<void>();
  let watcher: vscode.Disposable | undefined;
  return {
    find(file, document) {
      watcher ??= watch(watched, () => changes.fire());
      if (!vscode.workspace.isTrusted)
        return unreadable(
          "market reads files only in a trusted workspace. Run Manage Workspace Trust to trust this one.",
        );
      const workspace = workspaceOf(document);
      if (!workspace.roots.length)
        return unreadable(
          "market reads files only in a workspace on disk. Open the folder that holds this one.",
        );
      const found = locate(file, workspace);
      for (const place of placesOf(file, workspace)) watched.add(place);
      if ("path" in found) watched.add(found.path);
      return found;
    },
    read: ({ path, shown }) => readFile(path).then((bytes) => ({ name: basename(shown), bytes }), refusalOf),
    pathOf({ shown }) {
      const [first] = workspaceOf().roots;
      return (isWithin(first, shown) ? relative(first, shown) : shown).replaceAll(sep, "/");
    },
    onDidChange: changes.event,
    dispose: () => void watcher?.dispose(),
  };
}
