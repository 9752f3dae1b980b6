// A text as programs: one for a source file, and one for each language of a notebook or a page.
import type { Files } from "../interpreter/context";
import { userSignatures } from "../known/signatures";
import { loadLanguage } from "../languages";
import { type Dialect, dialectOf } from "../languages/dialects";
import type { ReadGrammar } from "../syntax/tree-sitter";
import { BUDGET } from "../values/budget";
import type { CodeDocument } from "./cells";
import { fencesOf, isPage } from "./fences";
import { Lines } from "./lines";
import type { Part } from "./mentions";
import { Program } from "./program";

/** What reading needs of its host. */
export interface Host {
  files: Files;
  readGrammar: ReadGrammar;
}

/** A cell such as `%%bash` or `%%timeit`, whose assignments the next cell does not see. */
const RUNS_APART = /^\s*%%(?!(?:time|capture|prun|debug)\b)[a-zA-Z]/;

/** The stretches of the text, each with its language. */
function stretchesOf({ text, languageId, cells }: CodeDocument): (Part & { language: string })[] {
  if (cells)
    return cells.map(({ start, languageId }, i) => ({
      start,
      end: cells.at(i + 1)?.start ?? text.length,
      language: languageId,
    }));
  const fences = isPage(languageId) ? fencesOf(text) : [];
  const around = [...fences, { start: text.length }].map(({ start }, i) => ({
    start: fences[i - 1]?.end ?? 0,
    end: start,
    language: languageId,
  }));
  return [...around, ...fences.map((fence) => ({ ...fence, language: fence.language || "text" }))].sort(
    (a, b) => a.start - b.start,
  );
}

export async function programsOf(
  document: CodeDocument,
  { files, readGrammar }: Host,
  fileSteps = BUDGET.fileSteps,
): Promise<Program[]> {
  const { path, text, cells, defaults } = document;
  const groups = new Map<unknown, { dialect: Dialect; parts: Part[] }>();
  for (const { start, end, language } of stretchesOf(document)) {
    const dialect = dialectOf(language, text.slice(start, end));
    const key = cells && RUNS_APART.test(text.slice(start, start + 100)) ? start : dialect;
    const group = groups.get(key) ?? { dialect, parts: [] };
    groups.set(key, group);
    group.parts.push({ start, end, positional: language === "vol" });
  }
  const lines = new Lines(
    text,
    cells?.map(({ start }) => start),
  );
  const options = { files, defaults, fileSteps, signatures: userSignatures(document.signatures).signatures };
  const languages = await Promise.all(
    [...groups.values()].map(({ dialect }) => loadLanguage(dialect.family, readGrammar)),
  );
  return [...groups.values()].map(
    (group, i) => new Program({ path, text, lines, ...group }, languages[i], options),
  );
}
