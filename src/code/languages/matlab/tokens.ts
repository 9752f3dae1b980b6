// The tokens that depend on spaces, or on where in a statement they stand.
import { ExternalTokenizer, type InputStream } from "@lezer/lr";
import {
  BlockComment,
  Command,
  End,
  gap,
  Ignored,
  implied,
  Last,
  Number as Numeral,
  then,
  Validation,
} from "./parser.generated.terms";

const NEWLINE = 10;
/** Enough of a line to tell what comes next. */
const GLANCE = 24;

const END = /^end(?:if|for|while|switch|function|_try_catch)?\b/;
const CLOSER = new RegExp(`${END.source}|^(?:else|elseif|case|otherwise|catch)\\b`);
const KEYWORD = new RegExp(
  `${CLOSER.source}|^(?:if|for|parfor|while|switch|try|function|global|persistent|return|break|continue)\\b`,
);
/** In `[a -b]` the sign starts an element, and in `[a - b]` it does not. */
const ELEMENT = /^(?:[\w'"([{@]|\.\d|[~!](?!=)|[-+]\S)/;
const COMMAND = /^[a-z]\w*[ \t]+(?:[\w'"]|-[a-z]|\.{1,2}\/[a-z])(?:'[^']*'|[^,;%#])*/i;
/** The point in `1./x` is the operator's. */
const NUMBER = /^(?:\d+(?:\.(?![*/\\^']|\.\.)\d*)?|\.\d+)(?:e[-+]?\d+)?[ij]?/i;

function lineAt(input: InputStream, offset: number, most = Infinity): string {
  let text = "";
  for (let code; text.length < most && (code = input.peek(offset + text.length)) >= 0 && code !== NEWLINE;)
    text += String.fromCharCode(code);
  return text;
}

/** The length of the spaces and continuations that come next. */
function blanks(input: InputStream): number {
  for (let length = 0; ;) {
    const next = lineAt(input, length, 1);
    if (next === " " || next === "\t") length++;
    else if (next === "." && lineAt(input, length, 3) === "...") length += lineAt(input, length).length + 1;
    else return length;
  }
}

/** The length of the lines up to the one that closes a block. */
function linesUntil(input: InputStream, opener: RegExp, closer: RegExp): number {
  for (let [length, depth] = [0, 0]; ; length++) {
    const line = lineAt(input, length);
    depth += Number(opener.test(line)) - Number(closer.test(line));
    length += line.length;
    if (!depth || input.peek(length) < 0) return length;
  }
}

export const spacing = new ExternalTokenizer(
  (input, stack) => {
    const length = blanks(input);
    const next = lineAt(input, length, 1);
    if (!/^[\w'"([{@.~!+-]/.test(next) && input.next >= 0) return;
    const text = lineAt(input, length, GLANCE);
    if (length && ELEMENT.test(text) && stack.canShift(gap)) input.acceptToken(gap, length);
    else if ((input.next < 0 || CLOSER.test(text)) && stack.canShift(implied)) input.acceptToken(implied);
    else if (/^[a-z[]/i.test(text) && stack.canShift(then)) input.acceptToken(then);
  },
  { contextual: true },
);

export const words = new ExternalTokenizer(
  (input, stack) => {
    const first = lineAt(input, 0, 1);
    if (!/[\w.~%]/.test(first)) return;
    const isStatement = /[a-z]/i.test(first) && stack.canShift(Command);
    const text = lineAt(input, 0, isStatement ? Infinity : 2 * GLANCE);
    const take = (term: number, pattern: RegExp): boolean => {
      const length = pattern.exec(text)?.[0].length;
      if (length) input.acceptToken(term, length);
      return Boolean(length);
    };
    if (/^%\{\s*$/.test(text) && startsLine(input))
      input.acceptToken(BlockComment, linesUntil(input, /^\s*%\{\s*$/, /^\s*%\}\s*$/));
    else if (/^arguments\s*(?:%|$)/.test(text) && stack.canShift(Validation))
      input.acceptToken(Validation, linesUntil(input, /^arguments\b/, /^\s*end\b/));
    else if (END.test(text)) take(stack.canShift(End) ? End : Last, END);
    else if (isStatement && !KEYWORD.test(text)) take(Command, COMMAND);
    else if (!take(Numeral, NUMBER)) take(Ignored, /^~(?=\s*[,\])])/);
  },
  { contextual: true },
);

function startsLine(input: InputStream): boolean {
  let offset = -1;
  while (input.peek(offset) === 32 || input.peek(offset) === 9) offset--;
  return input.peek(offset) === NEWLINE || input.peek(offset) < 0;
}
