// The workspace's source files, for code that imports them. Nothing outside the workspace is read.
import * as vscode from "vscode";
import { SOURCE_EXTENSIONS, THIRD_PARTY_FOLDERS } from "../code/languages/dialects";
import { decodeText } from "../text/decode";

const SOURCES = `**/*.{${[...SOURCE_EXTENSIONS, "R", "toml"].join(",")}}`;
const MAX_FILES = 20_000;
const MAX_BYTES = 2e6;

export class WorkspaceFiles implements vscode.Disposable {
  private listing: Thenable<Map<string, vscode.Uri>> | undefined;
  private watcher: vscode.Disposable | undefined;

  /** `onChange` hears of a file whose text has changed, or with no path that files have come or gone. */
  constructor(private readonly onChange: (path?: string) => void) {}

  async paths(): Promise<string[]> {
    return [...(await this.list()).keys()];
  }

  /** As it is in its editor, saved or not. */
  async read(path: string): Promise<string | null> {
    const uri = (await this.list()).get(path);
    if (!uri) return null;
    const open = vscode.workspace.textDocuments.find((one) => one.uri.toString() === uri.toString());
    try {
      if (open) return open.getText();
      const { size } = await vscode.workspace.fs.stat(uri);
      return size > MAX_BYTES ? null : decodeText(await vscode.workspace.fs.readFile(uri));
    } catch {
      return null;
    }
  }

  dispose(): void {
    this.watcher?.dispose();
  }

  private list(): Thenable<Map<string, vscode.Uri>> {
    this.watcher ??= this.watch();
    return (this.listing ??= vscode.workspace
      .findFiles(SOURCES, `**/{${THIRD_PARTY_FOLDERS.join(",")}}/**`, MAX_FILES)
      .then((uris) => new Map(uris.map((uri) => [uri.path, uri]))));
  }

  private watch(): vscode.Disposable {
    const watcher = vscode.workspace.createFileSystemWatcher(SOURCES);
    const relist = (): void => {
      this.listing = undefined;
      this.onChange();
    };
    return vscode.Disposable.from(
      watcher,
      watcher.onDidCreate(relist),
      watcher.onDidDelete(relist),
      watcher.onDidChange(({ path }) => this.onChange(path)),
      vscode.workspace.onDidChangeWorkspaceFolders(relist),
      vscode.workspace.onDidChangeTextDocument(
        ({ document, contentChanges }) => contentChanges.length && this.onChange(document.uri.path),
      ),
    );
  }
}
