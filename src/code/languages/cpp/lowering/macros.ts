// Puts the text of a file's own macros in place of their names, and afterwards moves the forms back to what was written.
import { Span } from "../../../../language/problems";
import { type Form, walk } from "../../../form";

/** Macros within macros. */
const MAX_DEPTH = 8;
/** Characters that may be added to a file. */
const MAX_GROWTH = 200_000;

const DEFINITION = /^[ \t]*#[ \t]*(define|undef)[ \t]+(\w+)(?:\(([^)\n]*)\))?((?:\\\r?\n|.)*)/;
const SKIPPED =
  /^[ \t]*#(?:\\\r?\n|.)*|\/\/.*|\/\*[^]*?(?:\*\/|$(?![^]))|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'/;
const TOKEN = new RegExp(`${SKIPPED.source}|\\w+|[(),]`, "gm");

interface Macro {
  parameters?: string[];
  body: string;
  /** Where its definition ends. */
  from: number;
}

/** A stretch of the new text, with where it was written. One from a macro's body stands for the whole use. */
interface Piece extends Span {
  text: string;
  isWritten: boolean;
}

/** Those that are defined once, and not just as one number: a name for that is more use to a reader. */
function macrosOf(text: string): Map<string, Macro> {
  const [macros, seen] = [new Map<string, Macro>(), new Set<string>()];
  const open: string[] = [];
  for (const { 0: line, index } of text.includes("define") ? text.matchAll(new RegExp(SKIPPED, "gm")) : []) {
    const directive = /^\s*#\s*(if|el|endif)/.exec(line)?.[1];
    if (directive === "endif" || directive === "el") open.pop();
    if (directive && directive !== "endif") open.push(line);
    const [, , name, parameters, written = ""] = (DEFINITION.exec(line) ?? []) as (string | undefined)[];
    if (!name) continue;
    const body = written.replace(/\\\r?\n|\/\/.*|\/\*.*?\*\//g, " ").trim();
    // Under a guard, its own or the header's, it is defined unless a library got there first.
    const isSure = open.every((one) => /ifndef|!\s*defined/.test(one)) && !name.startsWith("M_");
    const isFollowed =
      isSure && !/^-?[\d.]+(?:e-?\d+)?[fl]?$|#|\.\.\./i.test(body) && !parameters?.includes("...");
    if (seen.has(name) || !isFollowed) macros.delete(name);
    else
      macros.set(name, {
        parameters: parameters?.match(/\w+/g) ?? (parameters === undefined ? undefined : []),
        body,
        from: index + line.length,
      });
    seen.add(name);
  }
  return macros;
}

/** The arguments in the brackets that open at `from`. */
function argumentsAt(text: string, from: number): Span[] | undefined {
  const tokens = Object.assign(new RegExp(TOKEN), { lastIndex: from });
  const args: Span[] = [];
  let [depth, start] = [0, from];
  for (let token; (token = tokens.exec(text)) && token.index < from + 2000;) {
    if (!depth && (token[0] !== "(" || text.slice(from, token.index).trim())) break;
    if (token[0] === "(" && depth++ === 0) start = token.index + 1;
    if (depth === 1 && /^[,)]$/.test(token[0])) args.push({ start, end: (start = token.index + 1) - 1 });
    if (token[0] === ")" && --depth === 0) return args;
  }
  return undefined;
}

function piecesOf(
  piece: Piece,
  macros: Map<string, Macro>,
  hidden: string[],
  room: { left: number },
): Piece[] {
  const { text, isWritten } = piece;
  const part = (start: number, end: number): Piece => ({
    ...(isWritten ? { isWritten, start: piece.start + start, end: piece.start + end } : piece),
    text: text.slice(start, end),
  });
  const pieces: Piece[] = [];
  let done = 0;
  for (const { 0: word, index } of macros.size && hidden.length < MAX_DEPTH ? text.matchAll(TOKEN) : []) {
    const macro = macros.get(word);
    if (
      !macro ||
      index < done ||
      hidden.includes(word) ||
      part(index, index).start < macro.from ||
      room.left < 0
    )
      continue;
    const args = macro.parameters ? argumentsAt(text, index + word.length) : [];
    if (!args || (macro.parameters && args.length !== Math.max(macro.parameters.length, 1))) continue;
    const end = args.length ? args[args.length - 1].end + 1 : index + word.length;
    const given = (name: string): Piece | undefined => {
      const arg = args[macro.parameters?.indexOf(name) ?? -1] as Span | undefined;
      return arg && part(arg.start, arg.end);
    };
    const use = { ...part(index, end), isWritten: false };
    const words = ` ${macro.body} `.split(/("(?:\\.|[^"\\])*"|\w+)/);
    const own = words.flatMap((one) => {
      const arg = given(one);
      return arg ? piecesOf(arg, macros, [...hidden, ""], room) : { ...use, text: one };
    });
    const whole = { ...use, text: own.map((one) => one.text).join("") };
    room.left -= whole.text.length;
    const isNested = words.some((one) => macros.has(one));
    pieces.push(part(done, index), ...(isNested ? piecesOf(whole, macros, [...hidden, word], room) : own));
    done = end;
  }
  return [...pieces, part(done, text.length)];
}

export function expanded(text: string, offset: number): { text: string; placed: (forms: Form[]) => Form[] } {
  const whole = { text, start: 0, end: text.length, isWritten: true };
  const pieces = piecesOf(whole, macrosOf(text), [], { left: MAX_GROWTH }).filter((one) => one.text);
  if (pieces.length <= 1) return { text: pieces.at(0)?.text ?? "", placed: (forms) => forms };
  let length = 0;
  const starts = pieces.map((one) => (length += one.text.length) - one.text.length);
  const written = (at: number, side: "start" | "end"): number => {
    let [low, high] = [0, pieces.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (starts[middle] + Number(side === "end") <= at - offset) low = middle;
      else high = middle - 1;
    }
    return pieces[low].isWritten ? pieces[low].start + at - starts[low] : offset + pieces[low][side];
  };
  const moved = new Set<Form>();
  const move = (node: Form): boolean => {
    if (moved.has(node)) return false;
    const [start, end] = [written(node.start, "start"), written(node.end, "end")];
    moved.add(Object.assign(node, { start, end: Math.max(start, end) }));
    return true;
  };
  return {
    text: pieces.map((one) => one.text).join(""),
    placed: (forms) => (forms.forEach((one) => walk(one, move)), forms),
  };
}
