import { findFunction, findParameter } from "../../catalog";
import { MAX_LENGTH } from "../../language/syntax/limits";
import { type Dialect, dialectOf } from "../languages/dialects";
import { lineBefore, readCall } from "./extent";
import { fencesOf, isPage } from "./fences";

// What a call looks like from the text around it, in any language.

const DEFINED = /\b(?:def|function\*?|fn|fun|func|sub|class|macro|new)\s+$/;
const MEMBER = /(?<!\bvollens|\.)(?:\.|->|::|[\w)\]]\$)$/;
const BODY_OR_TYPE =
  /^\s*(?:=>|\{[ \t]*(?:\r?\n|return\b|\}))|^:[ \t]*\w+[ \t]*[{;]|^[ \t]*=[ \t]*(?:[\r\n(]|[\p{L}_]+[ \t]*[-+*/(]|begin\b)/u;
const NAMED = /([\p{L}_][\p{L}\p{N}_]{0,40})\s{0,40}(?:=(?!=)|:(?!:))\s*(\w*)/gu;
const TYPE_NAME = /^(?:number|float|double|int|f64|Float64|Double|Real)$/;
const CLAIM =
  /^`?[ \t]*(?:≈|~=)[ \t]*([-+−]?\.?\d[\d_]*(?:\.\d+)?(?:[eE][-+−]?\d+)?(?:%|bp)?)(?![\w%]|[.,]\d|[ \t]*[*/^][ \t]*[\w(])/;
const OPERAND_BEFORE = /(?:[\w)\]%][ \t]*[-+/^×−]|[\w)\]%](?:\*| \* ))[ \t]*$|[-−]$/;

const before = (text: string, start: number): string => text.slice(Math.max(0, start - 20), start);

/** Whether the name at `start` is being defined, or belongs to some object. */
export function isNotACall(text: string, start: number): boolean {
  return DEFINED.test(before(text, start)) || MEMBER.test(before(text, start));
}

export function hasBody(text: string, end: number): boolean {
  return BODY_OR_TYPE.test(text.slice(end, end + 100));
}

/** A `bs(a, b, c)` may be the user's own, so ours starts with a name, and has one that we know. */
function hasOurNames(call: string): boolean {
  const spec = findFunction(call.slice(0, call.indexOf("(")).trim());
  const args = call.slice(call.indexOf("(") + 1).replace(/^[\s;]*\{?\s*/, "");
  if (!spec) return false;
  if (spec.parameters[0].kind === "date" && /^["']\d{4}-/.test(args)) return true;
  if (/^\w+\(\s*[{;]/.test(call) && findParameter(spec, /^\w*(?=\s*,)/.exec(args)?.[0] ?? "")) return true;
  const named = [...args.matchAll(NAMED)];
  if (named.at(0)?.index !== 0 || TYPE_NAME.test(named[0][2])) return false;
  return named.some((match) => findParameter(spec, match[1]));
}

/** In a language with no grammar here, `~=` may be an operator, as it is in Lua, unless the line has a comment. */
export function mayBeInequality(text: string, start: number, claim: string): boolean {
  const line = lineBefore(text, start);
  return claim.includes("~=") && !/(?:^|\s)(?:--|\/[/*]|#\s)|^\s*[*;%!'#]/.test(line);
}

export function fieldAfter(text: string, end: number): string {
  return /^\.[A-Za-z_]\w*\b(?!\()/.exec(text.slice(end, end + 50))?.[0] ?? "";
}

/** The claim that follows a call, and its number. In `2 * bs(…) ≈ 3` the claim is about something else. */
export function claimAfter(
  text: string,
  start: number,
  end: number,
): { text: string; number: string } | undefined {
  const match = CLAIM.exec(text.slice(end, end + 100));
  return match && !OPERAND_BEFORE.test(before(text, start))
    ? { text: match[0].replace("`", " "), number: match[1] }
    : undefined;
}

/** A dotted name and the bracket after it. `name` is where its last part starts. */
export interface Opening {
  start: number;
  name: number;
  bracket: number;
}

const NAME_PART = /[\p{L}\p{N}_]/u;

function openingAt(text: string, bracket: number): Opening | undefined {
  const end = /[ \t]/.test(text[bracket - 1] ?? "") ? bracket - 1 : bracket;
  const back = (from: number): number => {
    while (from > 0 && end - from < 150 && NAME_PART.test(text[from - 1])) from--;
    return from;
  };
  const name = back(end);
  let start = name;
  for (;;) {
    const gap = text[start - 1] === "." ? 1 : text.startsWith("::", start - 2) ? 2 : 0;
    if (!gap || back(start - gap) === start - gap) break;
    start = back(start - gap);
  }
  return name < end ? { start, name, bracket } : undefined;
}

/** Each name that has a bracket after it, between two offsets. */
export function* openingsIn(text: string, from: number, to: number): Generator<Opening> {
  const part = text.slice(from, to);
  for (let at = part.indexOf("("); at >= 0; at = part.indexOf("(", at + 1)) {
    const opening = openingAt(text, from + at);
    if (opening) yield opening;
  }
}

export const nameOf = (text: string, { name, bracket }: Opening): string => text.slice(name, bracket).trim();

/** The text of the call at an opening, if it is one of ours. Only a worksheet's may be `positional`. */
export function ownCallAt(
  text: string,
  opening: Opening,
  dialect: Dialect,
  positional = false,
): string | undefined {
  if (!findFunction(nameOf(text, opening)) || isNotACall(text, opening.name)) return undefined;
  const written = readCall(text, opening.name, dialect);
  return (positional || hasOurNames(written)) && !hasBody(text, opening.name + written.length)
    ? written
    : undefined;
}

/** The start of the outermost of our calls that is open at `offset`, however little of it is typed. */
export function enclosingCallStart(text: string, offset: number, languageId: string): number | undefined {
  const fence = isPage(languageId)
    ? fencesOf(text).find(({ start, end }) => start <= offset && offset <= end)
    : undefined;
  const language = fence?.language ?? languageId;
  const [dialect, positional] = [dialectOf(language), language === "vol"];
  const openings = [...openingsIn(text, Math.max(0, offset - MAX_LENGTH), offset)].slice(-150);
  return openings.find((opening) => {
    const { name } = opening;
    if (!findFunction(nameOf(text, opening)) || isNotACall(text, name)) return false;
    // The added name stands for what is about to be typed, perhaps on a new line or in quotes.
    const typed = text
      .slice(Math.max(0, name - 200), offset)
      .replace(/["'][\w-]{0,40}$/, (open) => " ".repeat(open.length));
    const call = readCall(`${typed}x`, Math.min(name, 200), dialect);
    if (name + call.length <= offset) return false;
    return positional || hasOurNames(call) || /^[^(]*\([\s{]*[\p{L}_][\p{L}\p{N}_]*$/u.test(call);
  })?.name;
}
