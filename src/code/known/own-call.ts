// One of our own calls, with its names and its host's expressions worked out in the code around it.
import { CONSTANTS, MATH_FUNCTIONS } from "../../language/arithmetic";
import { findFunction } from "../../catalog";
import type { Parameter } from "../../models/description";
import type { Evaluation } from "../../language/evaluation";
import { MAX_LENGTH } from "../../language/syntax/limits";
import type { Word } from "../../language/syntax";
import { formatDividends } from "../../language/dividends";
import { List } from "../values/collections";
import { Instance } from "../values/objects";
import { doubtOf, Unknown, type Value } from "../values/value";
import { fill, isWordFor, literal, outlineOf, parameterOf, replaceSpans, slotsOf } from "./fill";
import { scalarOf, type Translated } from "./pricers";

/** Stands in the source for an argument that is not known, so that no default can. */
const PLACEHOLDER = "_unknown";

/** What a call can learn from where it stands. */
export interface Surroundings {
  language: string;
  /** False in a comment, a string or text. */
  isCode: boolean;
  /** Undefined if nothing binds the name. */
  variable(name: string): Value | undefined;
  /** The value of a part of the call, read in the host's language. */
  evaluate(part: Word): Value;
  /** The same for a name, with any doubt said of that name. */
  read(name: string): Value;
  evaluationOf(value: number): Evaluation | undefined;
}

/** The arguments between the outer brackets, or between the braces of JavaScript's one object. */
function argumentsOf(source: string): { parts: Word[]; isObject: boolean } {
  const object = /^[^(]*\(\s*\{(?=[^]*\}\s*\)$)/.exec(source);
  const parts: Word[] = [];
  let [start, depth] = [object ? object[0].length : source.indexOf("(") + 1, 0];
  for (const { 0: sign, index } of source.matchAll(/"[^"]*"|'[^']*'|[,;()[\]{}]/g)) {
    if (index < start) continue;
    if ("([{".includes(sign)) depth++;
    else if (")]}".includes(sign)) depth--;
    if (depth > 0 || (depth === 0 && !",;".includes(sign))) continue;
    const text = source.slice(start, index);
    const from = start + text.length - text.trimStart().length;
    if (text.trim()) parts.push({ text: text.trim(), start: from, end: from + text.trim().length });
    if (depth < 0) return { parts, isObject: Boolean(object) };
    start = index + 1;
  }
  return { parts: [], isObject: false };
}

/** Whether an argument is the host language's to read: `np.sqrt(x)`, `cfg.spot`, `1.0f`. A typo of ours is not. */
function isForeign(text: string, parameter: Parameter | undefined, language: string): boolean {
  if (!text || /^[\d.]+%?$/.test(text) || (parameter && isWordFor(parameter, text))) return false;
  const outline = outlineOf(text);
  if (outline)
    return (
      outline.callees.some((name) => !MATH_FUNCTIONS.has(name.toLowerCase())) ||
      outline.slots.some(({ hasField }) => hasField) ||
      /^[\p{L}_]\w*\.\w+$/u.test(text)
    );
  if (language === "julia" && /\d[\p{L}(]|√/u.test(text)) return true;
  return /(?<![\p{L}\p{N}_.])[\p{L}_]|^[\d._e]+(?:[fFL]|f32|f64)$|\/\/|\.[*/^]|^:\w/u.test(
    text.replace(/"[^"]*"|'[^']*'/g, ""),
  );
}

function scalar(value: Value, name: string, doubts: Unknown[]): number | string | undefined {
  const found = scalarOf(value);
  if (typeof found === "string" || Number.isFinite(found)) return found;
  doubts.push(
    doubtOf(value) ?? new Unknown(name, found === undefined ? "is not one number" : "is not a finite number"),
  );
  return undefined;
}

/** The library's `[{ amount, time }]` as the language writes it. */
function scheduleOf(value: Value): string | undefined {
  if (!(value instanceof List) || value.doubt) return undefined;
  const field = (one: Value, name: string): unknown =>
    one instanceof Instance ? scalarOf(one.get(name)) : undefined;
  const dividends = value.items.map((one) => ({
    amount: Number(field(one, "amount")),
    time: Number(field(one, "time")),
  }));
  return dividends.every(({ amount, time }) => Number.isFinite(amount + time))
    ? formatDividends(dividends)
    : undefined;
}

/** The edits that put a value, or the placeholder, for each argument that is not in our language. */
function foreignArguments(source: string, around: Surroundings, doubts: Unknown[]): Word[] {
  const spec = findFunction(source.slice(0, source.indexOf("(")).trim());
  if (!spec) return [];
  const { parts, isObject } = argumentsOf(source);
  const semicolon = around.language === "julia" ? source.indexOf(";") : -1;
  return parts.flatMap((part, position): Word[] => {
    const named = /^([\p{L}_][\p{L}\p{N}_]*)\s*(?:=(?!=)|:(?!:))\s*/u.exec(part.text);
    const parameter = parameterOf(spec, named?.[1], position);
    const skipped = named?.[0].length ?? 0;
    const value = { text: part.text.slice(skipped), start: part.start + skipped, end: part.end };
    if (!named && /^(?:\*|\.\.\.)|(?:\.\.\.|\{:\})$/.test(value.text)) {
      doubts.push(new Unknown(value.text, "holds arguments that cannot be seen"));
      return [{ start: position ? parts[position - 1].end : value.start, end: value.end, text: "" }];
    }
    // JavaScript's `{ S, K }` is short for `{ S: S, K: K }`, and so is Julia's `(; S, K)`.
    if (
      (isObject || (semicolon >= 0 && part.start > semicolon)) &&
      /^[\p{L}_][\p{L}\p{N}_]*$/u.test(part.text)
    )
      return [{ ...part, text: `${part.text}${isObject ? ": " : "="}${part.text}` }];
    if (around.language === "prose" || !isForeign(value.text, parameter, around.language)) return [];
    const given = around.evaluate(value);
    const found =
      (parameter?.kind === "dividends" ? scheduleOf(given) : undefined) ?? scalar(given, value.text, doubts);
    return [{ ...value, text: found === undefined ? PLACEHOLDER : literal(found) }];
  });
}

/** Whether a name that is also one of our words, such as `put`, is a variable that could hold another. */
function mayHoldWord(name: string, around: Surroundings): boolean {
  const value = around.variable(name);
  const doubt = doubtOf(value);
  // `call = …` is most often a price. A short name or a parameter is most often a flag.
  return doubt ? around.isCode && (name.length === 1 || doubt.subject === name) : typeof value === "string";
}

export function translateOwnCall(written: string, around: Surroundings): Translated {
  const doubts: Unknown[] = [];
  const edits = written.length > MAX_LENGTH ? [] : foreignArguments(written, around, doubts);
  // A keyword argument of Julia's may follow a semicolon.
  const source = replaceSpans(written, edits).replace(/;/g, (one, at: number, all: string) =>
    around.language !== "julia" ? one : all[at - 1] === "(" ? " " : ",",
  );
  const scope = new Map<string, number | string | Evaluation>();
  const values = new Map<string, number | string>();
  const unknown = new Set([PLACEHOLDER]);
  const slots = slotsOf(source) ?? [];
  for (const { text, parameter, hasField } of slots) {
    const takesWord = parameter !== undefined && parameter.kind !== "number";
    const isWord = takesWord && isWordFor(parameter, text);
    const isTranslated = isWord && edits.some((edit) => edit.text === text);
    if (text === PLACEHOLDER || isTranslated || (isWord && !mayHoldWord(text, around))) continue;
    // In prose there is nothing for a name to mean but a word, so a wrong one is a slip of the pen.
    const isOurs = takesWord ? !isWord && !around.isCode : CONSTANTS.has(text) || /^(?:call|put)$/.test(text);
    if (isOurs && around.variable(text) === undefined) continue;
    const read = around.read(text);
    const found =
      (parameter?.kind === "dividends" ? scheduleOf(read) : undefined) ?? scalar(read, text, doubts);
    if (found === undefined) unknown.add(text);
    else {
      values.set(text, takesWord ? String(found) : found);
      scope.set(text, takesWord ? String(found) : (hasField && around.evaluationOf(Number(found))) || found);
    }
  }
  const standalone = (slots.length ? fill(source, values, unknown) : source).replace(/\s+/g, " ").trim();
  return { translation: { source, standalone, verbatim: !edits.length, scope }, doubts };
}
