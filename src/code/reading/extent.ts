import { MAX_LENGTH } from "../../language/syntax/limits";
import type { Dialect } from "../languages/dialects";

/** What starts each line of a comment or a quotation. */
const LEADER = /^[ \t]*(?:#+'?|\/\/[/!]?|%+|--|;+|\*(?!\*)|>|!|')/;
/** A word, a date, or dividends, which may hold any expression. */
const STRING = /(\\?["'])(?:[\w\s.:/-]*?|[\w $%.,/-]*@.*?)\1/y;
const PLAIN = /[\w =,]{1,200}/y;
const UNFINISHED = /[,([{=:+\-*/^]\s*$/;

function matchAt(pattern: RegExp, text: string, index: number): string | undefined {
  pattern.lastIndex = index;
  return pattern.exec(text)?.[0];
}

/** The line that an offset is in, up to that offset. */
export function lineBefore(text: string, offset: number): string {
  const before = text.slice(Math.max(0, offset - 200), offset);
  return before.slice(before.lastIndexOf("\n") + 1);
}

const comments = new Map<Dialect, RegExp>();

function commentIn(dialect: Dialect): RegExp {
  const comment =
    comments.get(dialect) ?? new RegExp(String.raw`${dialect.lineComment.source}|/\*.*?\*/`, "y");
  comments.set(dialect, comment);
  return comment;
}

/**
 * The text of the call whose name starts at `start`, to its closing bracket. Comments, comment leaders
 * and escapes become spaces, so offsets in it are still offsets in the file. A call that is never
 * closed ends with the last line that could be part of it.
 */
export function readCall(text: string, start: number, dialect: Dialect): string {
  const before = lineBefore(text, start);
  const leader = (LEADER.exec(before) ?? dialect.lineComment.exec(before))?.[0].trim();
  const commentStart = commentIn(dialect);
  const last = Math.min(text.length, start + MAX_LENGTH + 1);
  let call = "";
  let depth = 0;
  while (start + call.length < last) {
    const index = start + call.length;
    const character = text[index];
    if (character === "\n") {
      const line = text.slice(index + 1, index + 200).split("\n", 1)[0];
      const prefix = leader ? (LEADER.exec(line)?.[0] ?? "") : "";
      const carriesOn = /^\s*(?:[,)\]}+*/]|- )/.test(line.slice(prefix.length));
      if (
        (leader && /^[#/%]/.test(leader) && !prefix) ||
        !(carriesOn || UNFINISHED.test(call.trimEnd().slice(-1)))
      ) {
        break;
      }
      call += " ".repeat(1 + prefix.length);
      continue;
    }
    PLAIN.lastIndex = index;
    if (PLAIN.test(text)) {
      call += text.slice(index, PLAIN.lastIndex);
      continue;
    }
    const comment = matchAt(commentStart, text, index);
    const string = comment ? undefined : matchAt(STRING, text, index);
    if (comment)
      call += " ".repeat(comment.startsWith("/*") ? comment.length : restOfLine(text, index, last));
    else if (string) call += string.replaceAll("\\", " ");
    // A lone quote closes the string or the code span that the call stands in.
    else if ("\"'`".includes(character)) break;
    else call += character === "\\" || character === "\r" ? " " : character;
    if (character === "(") depth++;
    if (character === ")" && --depth === 0) return call;
  }
  return call.length > MAX_LENGTH ? call : call.trimEnd();
}

function restOfLine(text: string, index: number, last: number): number {
  const length = text.slice(index, last).indexOf("\n");
  return length < 0 ? last - index : length;
}
