import type { Span } from "../../language/problems";

export interface Fence extends Span {
  language: string;
}

/** The fenced code blocks of a Markdown page. R Markdown and Quarto write the language in braces. */
export function fencesOf(text: string): Fence[] {
  const fences: Fence[] = [];
  let open: { marker: string; fence: Fence } | undefined;
  for (const { 0: line, 1: marker, 2: info, index } of text.matchAll(
    /^[ \t]{0,12}(`{3,}|~{3,})(.*)\r?\n?/gm,
  )) {
    if (!open && !info.includes("`")) {
      const language = /^[\s{.]*([\w+-]*)/.exec(info)?.[1].toLowerCase() ?? "";
      open = { marker, fence: { start: index + line.length, end: text.length, language } };
      fences.push(open.fence);
    } else if (open && marker.startsWith(open.marker) && !info.trim()) {
      open.fence.end = index;
      open = undefined;
    }
  }
  return fences;
}

export const isPage = (languageId: string): boolean =>
  ["markdown", "rmd", "quarto", "mdx"].includes(languageId);
