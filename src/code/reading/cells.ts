import type { Defaults } from "../../language/evaluation";

/** A notebook's code cell, by where it starts in the text of them all. */
interface Cell {
  start: number;
  languageId: string;
}

/** Plain data. */
export interface CodeDocument {
  /** With forward slashes, as the other files' paths are. */
  path: string;
  text: string;
  languageId: string;
  cells?: Cell[];
  signatures?: Record<string, string>;
  defaults?: Defaults;
}

/** A notebook's code cells as one text. */
export function joinCells(
  cells: { text: string; languageId: string }[],
): Pick<CodeDocument, "text" | "cells"> {
  let start = 0;
  return {
    text: cells.map(({ text }) => `${text}\n`).join(""),
    cells: cells.map(({ text, languageId }) => ({
      start: (start += text.length + 1) - text.length - 1,
      languageId,
    })),
  };
}
