import { catalog } from "../../catalog";
import { market } from "../../catalog/market";
import type { FunctionSpec } from "../../catalog/spec";
import { MATH_FUNCTIONS } from "../arithmetic";
import { type EvaluationOptions, functionKey, type Scope } from "../evaluation";
import { parseDividends } from "../dividends";
import { resolveFunction } from "../spellings/functions";
import { resolveParameter } from "../spellings/parameters";
import { isDate } from "../syntax/dates";
import { parse } from "../syntax/parser";
import { ExpressionError } from "../problems";
import { fold } from "../../text/spelling";
import { type CallNode, childrenOf, type Node, type Statement, type Word } from "../syntax";

/** A name where an expression reads it. */
export interface Mention extends Word {
  field?: Word;
  /** It stands where a word is expected, as `put` does in `type=put`. */
  asWord: boolean;
  /** It is the whole of a number that one of our functions takes. */
  isInput?: true;
  /** Where the name is a function's. */
  call?: CallNode;
}

/** The `f(k, t)` of a line that defines a function. */
export interface Head {
  name: string;
  parameters: string[];
}

/** All that evaluating one line takes. But for `markets`, it is plain data that can cross to a worker. */
export interface LineTask extends Pick<
  EvaluationOptions,
  "statement" | "defaults" | "withFields" | "markets"
> {
  source: string;
  head?: Head;
  scope: Scope;
}

/** What one line says, whatever is around it. Spans are offsets in `source`. */
export interface Entry {
  /** Its key in a scope. */
  name?: string;
  head?: Head;
  source: string;
  /** Where `source` starts in the line. */
  column: number;
  /** Undefined if the source does not parse. */
  statement?: Statement;
  mentions: Mention[];
}

export interface Line extends Entry {
  /** From 0. */
  index: number;
  /** The line that last set each name that this one reads. */
  uses: Map<string, Line>;
  /** What later lines read of it, which is all that is worth keeping. */
  needed?: "value" | "fields";
}

const ASSIGNMENT = /^\s*(?:([\p{L}_][\p{L}\p{N}_]*)\s*=\s*)?/u;

const DEFINITION = /^\s*([\p{L}_][\p{L}\p{N}_]*)\s*\(([^()]*)\)\s*:?=(?!=)\s*/u;
const QUOTED = /^["'“‘]([^"'”’]*)["'”’]$/;
const NUMBER = /^-?[\d.]+(?:e-?\d+|%)?$/;

const BUILT_IN = new Set([...catalog.map(({ name }) => name), ...MATH_FUNCTIONS.keys()]);

/** Another library's name for a function, such as `call`, is free for a worksheet to define. */
export const isBuiltIn = (name: string): boolean => BUILT_IN.has(name.toLowerCase());

export const isName = (text: string): boolean => /^[\p{L}_][\p{L}\p{N}_]*$/u.test(text);

const WORDS = new Set([
  "true",
  "false",
  ...catalog.flatMap(({ parameters }) =>
    parameters.flatMap((one) => (one.kind === "choice" ? Object.keys(one.choices) : [])),
  ),
]);

/** A word that some parameter takes, such as `put` or `corrado-miller`. */
const isWord = (text: string): boolean => WORDS.has(fold(text));

/** The word that a whole text is, if it is one: `put`, `"2027-03-19"`, or a name that holds one. */
export function wordIn(source: string, scope?: Scope): string | undefined {
  const bound = scope?.get(source);
  if (bound !== undefined) return typeof bound === "string" ? bound : undefined;
  return isWord(source) || isDate(source) ? source : QUOTED.exec(source)?.[1];
}

/** Worksheets older than `market` have functions of that name, so a line is read without regard to ours. */
function ownFunction(name: string): FunctionSpec | undefined {
  const spec = resolveFunction(name);
  return spec === market ? undefined : spec;
}

function mention({ text, start, end }: Word, asWord: boolean, field?: Word): Mention {
  return { text, start, end, asWord, field };
}

function argumentMentions(call: CallNode, found: Mention[]): void {
  const { callee, args } = call;
  if (!isBuiltIn(callee.text))
    found.push({ ...mention(callee, false), text: functionKey(callee.text), call });
  const spec = ownFunction(callee.text);
  args.forEach(({ name, value }, position) => {
    const parameter = spec && (name ? resolveParameter(spec, name.text) : spec.parameters.at(position));
    if (parameter?.kind === "number" && value.kind === "name")
      found.push({ ...mention(value, false), isInput: true });
    else if (!parameter || parameter.kind === "number") collectMentions(value, found);
    else if (value.kind === "name") found.push(mention(value, true));
    else if (value.kind === "string" && parameter.kind === "dividends")
      for (const part of parseDividends(value.text, value.start + 1).flat()) collectMentions(part, found);
  });
}

function collectMentions(node: Node, found: Mention[]): void {
  if (node.kind === "name") found.push(mention(node, false));
  else if (node.kind === "field" && node.target.kind === "name")
    found.push(mention(node.target, false, node.field));
  else if (node.kind === "call") argumentMentions(node, found);
  else for (const child of childrenOf(node)) collectMentions(child, found);
}

/** In the order written. */
export function mentionsIn(node: Node): Mention[] {
  const found: Mention[] = [];
  collectMentions(node, found);
  return found;
}

function headOf(code: string): Pick<Entry, "head" | "name" | "column"> {
  const [written, name, list = ""] = DEFINITION.exec(code) ?? ([] as (string | undefined)[]);
  if (written && name && written !== code) {
    const parameters = list.trim() ? list.split(",").map((one) => one.trim()) : [];
    const signs = [ownFunction(name), !parameters.every(isName), NUMBER.test(code.slice(written.length))];
    // Any two make a claim with the wrong sign: `bs(S, K) = 10.45`, `f(100) = 3`, `bs(S=1, K=1) = x`.
    if (signs.filter(Boolean).length < 2)
      return { head: { name, parameters }, name: functionKey(name), column: written.length };
  }
  const [start = "", assigned] = ASSIGNMENT.exec(code) ?? ([] as (string | undefined)[]);
  return { name: assigned, column: start.length };
}

/** Each line of a text without its comment: empty where there is nothing else. */
export function codeLines(text: string): string[] {
  return text
    .split(/\r\n?|\n/)
    .map((line) => (line.includes("#") ? line.slice(0, line.indexOf("#")) : line).trimEnd());
}

export function readEntry(code: string): Entry | undefined {
  if (!code) return undefined;
  const { head, name, column } = headOf(code);
  const source = code.slice(column);
  const entry: Entry = { name, head, source, column, statement: undefined, mentions: [] };
  try {
    entry.statement = parse(source);
    entry.mentions = mentionsIn(entry.statement.expression);
  } catch (error) {
    // The evaluator reports it.
    if (!(error instanceof ExpressionError)) throw error;
  }
  return entry;
}

/** Whether a line is a call of `market`, or of a name that holds one. */
export function holdsMarket({ head, statement, uses }: Line): boolean {
  const node = head ? undefined : statement?.expression;
  if (node?.kind !== "call") return false;
  const setter = uses.get(functionKey(node.callee.text));
  return setter ? !setter.head : resolveFunction(node.callee.text) === market;
}

/** The lines that say something, each tied to those that it reads. */
export function linkLines(entries: (Entry | undefined)[]): Line[] {
  const lines: Line[] = [];
  const setters = new Map<string, Line>();
  entries.forEach((entry, index) => {
    if (!entry) return;
    const { name, head, source, column, statement, mentions } = entry;
    const uses = new Map<string, Line>();
    const line: Line = { name, head, source, column, statement, mentions, index, uses, needed: undefined };
    const isAlias = statement?.expression.kind === "name";
    for (const { text, field, asWord } of mentions) {
      const setter = head?.parameters.includes(text) ? undefined : setters.get(text);
      // After `put = bs(…)`, `type=put` is still the word.
      if (!setter || (asWord && isWord(text) && !isWord(setter.source))) continue;
      uses.set(text, setter);
      setter.needed = field || isAlias ? "fields" : (setter.needed ?? "value");
    }
    if (name) setters.set(name, line);
    // A market can be called again, until its name is set to something else.
    if (name && !setters.get(functionKey(name))?.head) {
      if (holdsMarket(line)) setters.set(functionKey(name), line);
      else setters.delete(functionKey(name));
    }
    lines.push(line);
  });
  return lines;
}
