// From the path in `market(…)` to a file. Nothing outside the workspace is read.
import { realpathSync, statSync } from "node:fs";
import { isAbsolute, relative, resolve, sep } from "node:path";
import type { Refusal } from "../../language/market/look-up";
import { refuseLargeFile } from "../../market/reading/limits";
import { refusalOf, unreadable } from "../refusals";

export interface Workspace {
  /** Where a relative path may start, in order. */
  bases: string[];
  /** The folders that may be read. */
  roots: string[];
  /** What to do about a file that is in none of them. */
  remedy: string;
}

export interface ChainFile {
  /** With no link in it. */
  path: string;
  /** As the workspace shows it. The reader may take a date from its name. */
  shown: string;
  /** It changes when the file does. */
  stamp: string;
}

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** Nothing, if there is no such file. */
function realPathOf(path: string): string[] {
  try {
    return [realpathSync.native(path)];
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EACCES") throw error;
    return [];
  }
}

/** The places that a path may mean. A worksheet written on Windows has its backslashes. */
export const placesOf = (file: string, { bases }: Workspace): string[] =>
  bases.map((base) => resolve(base, file.replaceAll("\\", "/")));

export function locate(file: string, workspace: Workspace): ChainFile | Refusal {
  const { roots, remedy } = workspace;
  const isInside = (path: string, folders: string[]): boolean => folders.some((one) => isWithin(one, path));
  if (!file.trim()) return unreadable('Name a chain\'s file, as in market("spx.csv").');
  try {
    // Before the disk is asked, so that a worksheet cannot learn what exists elsewhere.
    const places = placesOf(file, workspace).filter((place) => isInside(place, roots));
    if (!places.length) return unreadable(`${file} is outside the workspace, so it is not read. ${remedy}`);
    const shown = places.find((place) => realPathOf(place).length);
    if (!shown) return unreadable(`There is no file ${file} in the workspace. Check the path.`);
    const [path] = realPathOf(shown);
    if (!isInside(path, roots.flatMap(realPathOf)))
      return unreadable(`${file} follows a link out of the workspace, so it is not read. ${remedy}`);
    const stats = statSync(path);
    if (!stats.isFile()) return unreadable(`${file} is not a file. Name a chain's file.`);
    refuseLargeFile(stats.size);
    return { path, shown, stamp: [shown, path, stats.size, stats.mtimeMs, stats.ctimeMs].join() };
  } catch (error) {
    return refusalOf(error);
  }
}
