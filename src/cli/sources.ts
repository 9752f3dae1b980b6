// From the paths on a command line to the documents in them.
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import picomatch from "picomatch";
import { languageOfPath, THIRD_PARTY_FOLDERS } from "../code/languages/dialects";
import { type CodeDocument, joinCells } from "../code/reading/cells";
import type { Host } from "../code/reading/document";
import { Lines } from "../code/reading/lines";
import { isMinified } from "../code/reading/triggers";
import { readGrammar } from "../jobs/node/grammars";
import { readNotebook, readSource, UnreadableFile } from "./check-files";
import { printable } from "./text";

/** A file's own folder is searched for its imports, and may be a home folder. */
const MAX_NEIGHBOURS = 20_000;

export interface Target {
  /** As it is to be printed. */
  file: string;
  host: Host;
  /** The folders on the command line. */
  folders: string[];
}

/** From 1. In a notebook the line is the cell's, and every kind of cell is counted. */
export interface Place {
  line: number;
  cell?: number;
}

/** `file:line:`, as compilers write it, so that terminals and CI services make a link of it. */
export const placeText = (file: string, { line, cell }: Place): string =>
  `${file}:${cell ? `cell ${cell}:` : ""}${line}:`;

const slashed = (path: string): string => resolve(path).split(sep).join("/");
const isNotebook = (path: string): boolean => /\.ipynb$/i.test(path);
const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

/** The files of known kinds, nearest first. Links, hidden folders and other people's packages are passed over. */
function filesIn(root: string, limit = Infinity): string[] {
  const files: string[] = [];
  let seen = 0;
  for (const folders = [root]; folders.length && seen < limit;) {
    const folder = folders.shift() ?? root;
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        const { name } = entry;
        seen++;
        if (entry.isFile() && (languageOfPath(name) ?? isNotebook(name))) files.push(join(folder, name));
        if (entry.isDirectory() && !name.startsWith(".") && !THIRD_PARTY_FOLDERS.includes(name))
          folders.push(join(folder, name));
      }
    } catch {
      // A folder that may not be read holds nothing to check.
    }
  }
  return files;
}

/** Imports are read from these folders alone. */
function hostFor(roots: string[]): Host {
  let paths: string[] | undefined;
  const texts = new Map<string, string | undefined>();
  const isInside = (path: string): boolean =>
    roots.some((root) => !relative(realpathSync(root), realpathSync(path)).startsWith(".."));
  const read = (path: string): string | undefined => {
    try {
      return isInside(path) && statSync(path).isFile() ? readSource(path) : undefined;
    } catch {
      return undefined;
    }
  };
  return {
    readGrammar,
    files: {
      paths: () =>
        (paths ??= [...new Set(roots.flatMap((root) => filesIn(root, MAX_NEIGHBOURS).map(slashed)))]),
      read: (path) => (texts.has(path) ? texts : texts.set(path, read(path))).get(path),
    },
  };
}

/** The files that an operand names, and the folder if it names more than one file. */
function expand(operand: string): { files: string[]; folder?: string } {
  if (isFolder(operand)) return { files: filesIn(operand).sort(), folder: operand };
  const { base, isGlob } = picomatch.scan(operand.split(sep).join("/"));
  if (!isGlob || existsSync(operand)) return { files: [operand] };
  const matches = picomatch(operand.split(sep).join("/").replace(/^\.\//, ""), { dot: true });
  const files = filesIn(base || ".").filter((file) => matches(file.split(sep).join("/")));
  return files.length ? { files: files.sort(), folder: base || "." } : { files: [operand] };
}

/** Does `work` on each file, reports those that cannot be read, and returns how many they were. */
export async function forEachFile(
  operands: string[],
  json: boolean,
  work: (target: Target) => Promise<void>,
): Promise<number> {
  const expanded = operands.map(expand);
  const folders = expanded.flatMap(({ folder }) => folder ?? []);
  const hosts = new Map<string, Host>();
  const done = new Set<string>();
  let unreadable = 0;
  for (const { files, folder } of expanded)
    for (const file of files) {
      if (folder && done.has(resolve(file))) continue;
      done.add(resolve(file));
      const own = folder ? "" : dirname(file);
      const host = hosts.get(own) ?? hostFor(own ? [...folders, own] : folders);
      hosts.set(own, host);
      try {
        if (folder && isMinified(file, () => readSource(file))) continue;
        await work({ file, host, folders });
      } catch (error) {
        if (!(error instanceof UnreadableFile)) throw error;
        unreadable++;
        const { message } = error;
        if (json) console.log(JSON.stringify({ file, error: { code: "unreadable-file", message } }));
        else console.error(printable(`${file}: error: ${message}`));
      }
    }
  return unreadable;
}

/** A source file is one document. A notebook's code is one, and each of its Markdown cells another. */
export function documentsIn({
  file,
}: Target): { document: CodeDocument; placeOf: (offset: number) => Place }[] {
  const path = slashed(file);
  if (!isNotebook(file)) {
    const text = readSource(file);
    const lines = new Lines(text);
    return [
      {
        document: { path, text, languageId: languageOfPath(file) ?? "plaintext" },
        placeOf: (offset) => lines.at(offset),
      },
    ];
  }
  const cells = readNotebook(file).map((cell, i) => ({ ...cell, number: i + 1 }));
  const pages = cells
    .filter(({ kind }) => kind === "markdown")
    .map((cell) => [{ ...cell, languageId: "markdown" }]);
  return [cells.filter(({ kind }) => kind === "code"), ...pages].map((group) => {
    const joined = joinCells(group);
    const lines = new Lines(
      joined.text,
      joined.cells?.map(({ start }) => start),
    );
    const document = { path, languageId: group.at(0)?.languageId ?? "python", ...joined };
    const placeOf = (offset: number): Place => {
      const { line, cell = 1 } = lines.at(offset);
      return { cell: group[cell - 1].number, line };
    };
    return {
      document: group.at(0)?.kind === "markdown" ? { ...document, cells: undefined } : document,
      placeOf,
    };
  });
}
