import { CONSTANTS, MATH_FUNCTIONS } from "../arithmetic";
import { replaces } from "../bind";
import { type OpenCall, openCall, scanBrackets } from "./caret";
import { offered, spellingsOf } from "../../catalog";
import { market } from "../../catalog/market";
import { GREEKS } from "../../catalog/models";
import type { Parameter } from "../../models/description";
import { type Defaults, functionKey } from "../evaluation";
import { describeParameter } from "./signature";
import { resolveFunction } from "../spellings/functions";
import { resolveParameter } from "../spellings/parameters";
import { fold } from "../../text/spelling";

export interface Suggestion {
  kind: "function" | "parameter" | "choice" | "field" | "name";
  label: string;
  /** A few words, shown beside the label. */
  detail: string;
  documentation?: string;
  /** What is inserted, and the spelling that the typed letters are matched with, where not the label. */
  text?: string;
  spelling?: string;
  /** A parameter whose value is one of a list. */
  takesWord?: boolean;
}

/** A name that a worksheet has set. */
export interface KnownName {
  name: string;
  /** Its value, as text. */
  detail: string;
  isWord: boolean;
  /** The function whose fields it has. */
  callee?: string;
}

export interface CompletionRequest {
  /** The expression up to the caret, and what follows the caret. */
  before: string;
  after: string;
  /** Given in a worksheet. Elsewhere functions and names are left to the file's own language. */
  names?: KnownName[];
  defaults?: Defaults;
}

export interface Completions {
  /** How many characters before the caret a suggestion replaces. */
  typed: number;
  /** Likeliest first. */
  suggestions: Suggestion[];
}

/** The last run of `characters` in a text. A search from the left would be quadratic. */
function tail(text: string, characters: RegExp): string {
  let start = text.length;
  while (start > 0 && characters.test(text[start - 1])) start--;
  return text.slice(start);
}

const NAME_CHARACTER = /[\p{L}\p{N}_]/u;

/** A name that holds a market can be called as `market` can. */
const isMarket = (called: string | undefined, names: KnownName[] = []): boolean =>
  names.some(({ name, callee }) => name === called && callee === market.name);

function fields(target: string, names: KnownName[] = []): Suggestion[] {
  const callee = target.endsWith(")")
    ? scanBrackets(target).closed?.callee
    : names.find(({ name }) => name === tail(target, NAME_CHARACTER))?.callee;
  const isOwn = names.some(({ name }) => name === functionKey(callee ?? ""));
  const isPosition = isOwn || (target.endsWith(")") && !callee);
  const known: Record<string, { meaning: string }> = isPosition
    ? GREEKS
    : ((isMarket(callee, names) ? market : resolveFunction(callee ?? ""))?.fields ?? {});
  return Object.entries(known).map(([label, { meaning }]) => {
    return { kind: "field", label, detail: meaning };
  });
}

/** The named arguments of the call that come after the caret. */
function laterParameters({ spec }: OpenCall, after: string): Parameter[] {
  const found: Parameter[] = [];
  let depth = 0;
  for (const [token, name] of after.matchAll(/[()]|,\s*([\p{L}\p{N}_]+)\s*[=:]/gu)) {
    if (token === "(") depth++;
    else if (token === ")" && --depth < 0) break;
    const parameter = name && depth === 0 && resolveParameter(spec, name);
    if (parameter) found.push(parameter);
  }
  return found;
}

function parameters(
  call: OpenCall,
  typed: string,
  { after, defaults = {} }: CompletionRequest,
): Suggestion[] {
  const given = [...call.given, ...laterParameters(call, after)];
  const separator = /^[\p{L}\p{N}_]*\s*[=:]/u.test(after) ? "" : "=";
  return call.spec.parameters
    .filter((one) => !given.some((other) => other === one || replaces(other, one) || replaces(one, other)))
    .map((one) => ({
      kind: "parameter",
      label: one.name,
      detail: one.meaning,
      documentation: describeParameter(one, defaults),
      text: one.name + separator,
      takesWord: separator !== "" && one.kind === "choice",
      spelling: spellingsOf(one).find((spelling) => fold(spelling).startsWith(fold(typed))),
    }));
}

function words(parameter: Parameter, names: KnownName[] = []): Suggestion[] {
  const flags: Record<string, string> = parameter.kind === "flag" ? { true: "", false: "" } : {};
  const listed = parameter.kind === "choice" ? parameter.choices : flags;
  return [
    ...Object.entries(listed).map(([label, detail]): Suggestion => ({
      kind: "choice",
      label,
      detail,
    })),
    ...names.filter(({ isWord }) => isWord).map(named),
  ];
}

const named = ({ name, detail }: KnownName): Suggestion => ({ kind: "name", label: name, detail });

function values(names: KnownName[]): Suggestion[] {
  const called = (label: string, summary: string): Suggestion => ({
    kind: "function",
    label,
    detail: summary,
  });
  return [
    ...names.map(named),
    ...offered.map(({ name, summary, examples }) => ({
      ...called(name, summary),
      documentation: `${summary}\n\n${examples[0]}`,
    })),
    ...[...MATH_FUNCTIONS].map(([name, { summary }]) => called(name, summary)),
    ...[...CONSTANTS].map(([name, value]) => named({ name, detail: value.toFixed(5), isWord: false })),
  ];
}

export function complete(request: CompletionRequest): Completions {
  const { before, names } = request;
  const word = tail(before, NAME_CHARACTER);
  const head = before.slice(0, before.length - word.length);
  const offer = (suggestions: Suggestion[], typed = word): Completions => ({
    typed: typed.length,
    suggestions,
  });
  if (/^\d/.test(word) || /≈|~=/.test(head)) return offer([]);
  const isQuoted = head.split('"').length % 2 === 0;
  if (head.endsWith(".") && !head.endsWith(".."))
    return offer(isQuoted ? [] : fields(head.slice(0, -1), names));

  const open = scanBrackets(head).open.map((one) =>
    isMarket(one.callee, names) ? { ...one, callee: market.name, args: ["file", ...one.args] } : one,
  );
  const call = openCall(open);
  const innermost = open.at(-1);
  // In braces a call is the library's, whose keys the file's own language knows.
  const isDirect = call && resolveFunction(innermost?.callee ?? "") === call.spec;
  if (isDirect && call.name && call.parameter && call.parameter.kind !== "number") {
    return offer(words(call.parameter, names), tail(before, /[\p{L}\p{N}_-]/u));
  }
  const startsArgument = isDirect && /^\s*$|\n[\s#/%*>!;'-]*$/.test(innermost?.args.at(-1) ?? "");
  if (!startsArgument) return offer(names ? values(names) : []);
  const positional = names && !call.needsName ? values(names) : [];
  return offer([...parameters(call, word, request), ...positional]);
}
