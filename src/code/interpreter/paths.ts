// Finding the user's other files.
import type { Module } from "./context";

export const folderOf = (path: string): string => path.slice(0, Math.max(path.lastIndexOf("/"), 0));

export function joinPath(folder: string, relative: string): string {
  const parts = folder ? folder.split("/") : [];
  for (const part of relative.split(/[/\\]/)) {
    if (part === "..") parts.pop();
    else if (part && part !== ".") parts.push(part);
  }
  return parts.join("/");
}

/** How many folders two paths share from the top. */
function kinship(a: string, b: string): number {
  const [first, second] = [folderOf(a).split("/"), folderOf(b).split("/")];
  const shared = first.findIndex((part, i) => part !== second[i]);
  return shared < 0 ? first.length : shared;
}

/** The files that pass a test, those nearest the module's first. */
export function filesNear({ machine, source }: Module, test: (path: string) => boolean): string[] {
  const depth = (path: string): number => path.split("/").length;
  return machine.files
    .paths()
    .filter(test)
    .sort((a, b) => kinship(b, source.path) - kinship(a, source.path) || depth(a) - depth(b));
}

/**
 * The file that one of the `relative` paths names: from the module's folder, or else from any folder that a build
 * might search. If two are equally near, it is not known which is meant.
 */
export function findFile(module: Module, ...relative: string[]): string | undefined {
  const { path } = module.source;
  const beside = relative.map((one) => joinPath(folderOf(path), one));
  const endings = relative.map((one) => `/${joinPath("", one)}`);
  const found = filesNear(
    module,
    (one) => beside.includes(one) || endings.some((ending) => `/${one}`.endsWith(ending)),
  );
  const [first, second] = found;
  const isTied =
    found.length > 1 &&
    kinship(first, path) === kinship(second, path) &&
    first.split("/").length === second.split("/").length;
  return beside.find((one) => found.includes(one)) ?? (isTied ? undefined : first);
}
