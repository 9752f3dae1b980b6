// What the palette offers for an expression that is still being typed, in place of its error.
import { scanBrackets } from "../language/assist/caret";
import { complete, type Suggestion } from "../language/assist/completion";
import { signatureAt } from "../language/assist/signature";
import type { Defaults } from "../language/evaluation";
import type { Problem } from "../language/problems";
import { fold } from "../text/spelling";

/** A suggestion, and the whole text once it is taken. */
export type Continuation = Pick<Suggestion, "kind" | "label" | "detail"> & { expression: string };

export interface Draft {
  /** Of the open call, without the inputs that few use. */
  signature?: string;
  /** The input whose value is being typed. */
  input?: { name: string; description: string };
  continuations: Continuation[];
  /** Whether the continuations finish a word that has been begun. */
  isMidWord: boolean;
  /** The text with its brackets closed, if any are open. */
  closed?: string;
}

const CLOSING: Partial<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
/** An argument whose value has been deleted, to type another. */
const HOLE = /(?<==)(?=\s*[,)])/;
/** An operator, a range's word or a quote with more to come. */
const DANGLING = /(?:[-+*/^.,≈~]|\.\..*\s(?:s|st|ste|step|c|co|cou|coun|count))\s*$|^[^"]*"[^"]*$/;

function continuationsOf(
  before: string,
  after: string,
  defaults?: Defaults,
): Pick<Draft, "continuations" | "isMidWord"> {
  const { typed, suggestions } = complete({ before, after, names: [], defaults });
  const head = before.slice(0, before.length - typed);
  const word = fold(before.slice(head.length));
  const continuations = suggestions
    // Any function could start a value, so those wait for a first letter.
    .filter(({ kind }) => word || (kind !== "function" && kind !== "name"))
    .filter(({ label, spelling = label }) => fold(spelling).startsWith(word))
    .map(({ kind, label, detail, text = label }) => {
      return { kind, label, detail, expression: head + text + (kind === "function" ? "(" : "") + after };
    })
    .filter(({ expression }) => expression !== before + after);
  return { continuations, isMidWord: word !== "" && continuations.length > 0 };
}

function signatureOf(before: string, defaults?: Defaults): Pick<Draft, "signature" | "input"> {
  const signature = signatureAt(before, defaults);
  if (!signature) return {};
  const { label, parameters, active } = signature;
  const at = active === undefined ? undefined : parameters[active];
  const usual = label.replace(/, [^\s,]+\?/g, "");
  return {
    signature: usual === label ? label : usual.replace(/\)$/, ", …)"),
    input: at && { name: label.slice(at.start, at.end).replace(/[=?].*/, ""), description: at.description },
  };
}

/** Undefined if the text is whole, so that its error is a mistake. The caret is taken to be at the end, or in a hole. */
export function draftOf(source: string, error: Problem, defaults?: Defaults): Draft | undefined {
  if (error.code === "limit") return undefined;
  const { open } = scanBrackets(source);
  const hole = open.length ? -1 : source.search(HOLE);
  const before = hole < 0 ? source : source.slice(0, hole);
  const offered = continuationsOf(before, source.slice(before.length), defaults);
  if (!open.length && hole < 0 && !offered.isMidWord && !DANGLING.test(source)) return undefined;
  const closers = open.map(({ symbol }) => CLOSING[symbol]).reverse();
  return {
    ...signatureOf(before, defaults),
    ...offered,
    closed: open.length ? source.trimEnd().replace(/,$/, "") + closers.join("") : undefined,
  };
}
