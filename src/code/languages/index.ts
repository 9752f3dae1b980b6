import type { Language } from "../interpreter/context";
import type { ReadGrammar } from "../syntax/tree-sitter";
import type { Family } from "./dialects";
import { other, prose } from "./plain";

type Load = (read: ReadGrammar) => Promise<Language>;

const LOADERS: Record<Family, () => Promise<{ load: Load }> | Language> = {
  python: () => import("./python"),
  javascript: () => import("./javascript"),
  cpp: () => import("./cpp"),
  java: () => import("./java"),
  rust: () => import("./rust"),
  r: () => import("./r"),
  matlab: () => import("./matlab"),
  julia: () => import("./julia"),
  prose: () => prose,
  other: () => other,
};

const loaded = new Map<Family, Promise<Language>>();

/** A grammar is loaded when its language is first seen. */
export function loadLanguage(family: Family, read: ReadGrammar): Promise<Language> {
  const language =
    loaded.get(family) ??
    Promise.resolve(LOADERS[family]()).then((one) => ("load" in one ? one.load(read) : one));
  loaded.set(family, language);
  return language;
}
