import { refuse, type Span } from "../problems";
import { DATE } from "./dates";
import { listOf } from "../../text/spelling";

const POWERS_OF_TEN = { "%": -2, bp: -4 };
/** `td` is a trading day. */
export const PER_YEAR = { h: 365 * 24, d: 365, td: 252, w: 365 / 7, m: 12, y: 1 };

export type Unit = keyof typeof POWERS_OF_TEN | keyof typeof PER_YEAR;

export interface NumberToken extends Span {
  kind: "number";
  text: string;
  value: number;
  /** The number as written, without separators or unit. */
  digits: string;
  unit?: Unit;
}

export interface TextToken extends Span {
  kind: "name" | "string" | "symbol" | "end";
  text: string;
}

export type Token = NumberToken | TextToken;

const SPACE = /[\s\u200b]*/y;
// The look-ahead leaves the dots of `70..130` to the range.
const DIGITS = /(?:\d+(?:_\d+)*(?:\.(?!\.)(?:\d+(?:_\d+)*)?)?|\.\d+(?:_\d+)*)(?:e[+\-−]?\d+)?/;
const TRADING_DAYS = /[tb]d|(?:trading|business|b)[ _]?days?/;
const TIME_UNIT = `${TRADING_DAYS.source}|[hdwmy]|dte|(?:hour|hr|day|week|wk|month|mo|mth|year|yr)s?`;
// A digit may follow a time, as in 1y6m.
const UNIT = `%|(?:bps?|percent|pct)(?![\\p{L}\\p{N}_])|(?:${TIME_UNIT})(?![\\p{L}_])`;
const NUMBER = new RegExp(`(${DIGITS.source})(?:[ \u00a0]?(${UNIT})|(\\p{L}+))?`, "iuy");
const NEXT_TIME = new RegExp(` ?(\\d+) ?(${TIME_UNIT})(?![\\p{L}_])`, "iuy");
/** `np.exp(1)` and `norm.cdf(0)` are one name each, but `x.delta()` has a field. */
const DOTTED_CALLEE = /(?:[a-z]\w*\.){1,3}[a-z]\w*(?=\(\s*[^\s)])/iy;
const NAME = /[\p{L}_][\p{L}\p{N}_]*/uy;
const STRING = /"[^"\n]*"|'[^'\n]*'|[“„][^”“\n]*[”“]|‘[^’\n]*’/y;
const SYMBOL = /\*\*|\.\.|[~=]=|[-+*/^()[\]{},;=:.≈−–×·÷]/y;

/** Other spellings of an operator, mostly pasted from typeset text. */
const SYNONYMS: Record<string, string | undefined> = {
  "−": "-",
  "–": "-",
  "×": "*",
  "·": "*",
  "÷": "/",
  "**": "^",
  "~=": "≈",
  "==": "=",
};

export function isTimeUnit(unit: string | undefined): unit is keyof typeof PER_YEAR {
  return unit !== undefined && Object.hasOwn(PER_YEAR, unit);
}

export function applyUnit(digits: string, unit: Unit | undefined): number {
  if (unit === undefined) return Number(digits);
  if (isTimeUnit(unit)) return unit === "w" ? (Number(digits) * 7) / 365 : Number(digits) / PER_YEAR[unit];
  // Moving the exponent, not dividing, makes 4.1% the same double as 0.041.
  const [mantissa, exponent = "0"] = digits.split(/e/i);
  return Number(`${mantissa}e${Number(exponent) + POWERS_OF_TEN[unit]}`);
}

function unitOf(spelt: string): Unit {
  if (TRADING_DAYS.test(spelt)) return "td";
  if (spelt.startsWith("p")) return "%";
  return (spelt.startsWith("bp") ? "bp" : spelt[0]) as Unit;
}

/** `1y6m`: a time with the shorter ones that follow it. */
function withLaterTimes(first: NumberToken, source: string): NumberToken {
  let { value, end, unit } = first;
  for (NEXT_TIME.lastIndex = end; isTimeUnit(unit); end = NEXT_TIME.lastIndex) {
    const found = NEXT_TIME.exec(source);
    const next = found ? unitOf(found[2].toLowerCase()) : undefined;
    if (!found || !isTimeUnit(next) || PER_YEAR[next] <= PER_YEAR[unit]) break;
    unit = next;
    value += applyUnit(found[1], unit);
  }
  if (end === first.end || !Number.isFinite(value)) return first;
  return { ...first, text: source.slice(first.start, end), value, digits: String(value), unit: "y", end };
}

function numberToken(match: RegExpExecArray, start: number): NumberToken {
  const [text, written] = match;
  const [spelt, unknown] = [match.at(2)?.toLowerCase(), match.at(3)];
  const end = start + text.length;
  if (unknown) {
    const units = listOf([...Object.keys(POWERS_OF_TEN), ...Object.keys(PER_YEAR)]);
    const message = `${unknown} is not a unit. Use ${units}, or * to multiply.`;
    const meant = /^k$/i.test(unknown) ? "e3" : `*${unknown}`;
    refuse({ start: end - unknown.length, end }, "syntax", message, meant);
  }
  const digits = written.replaceAll("_", "").replace("−", "-");
  const unit = spelt === undefined ? undefined : unitOf(spelt);
  const value = applyUnit(digits, unit);
  if (!Number.isFinite(value)) {
    refuse({ start, end }, "out-of-range", `${text} is too large. Numbers stop at about 1.8e308.`);
  }
  return { kind: "number", text, value, digits, unit, start, end };
}

function refuseCharacter(source: string, start: number): never {
  const character = String.fromCodePoint(source.codePointAt(start) ?? 0);
  const span = { start, end: start + character.length };
  if (/["'“‘]/.test(character)) refuse(span, "syntax", "This quote is never closed. Add the closing quote.");
  if (character === "$" && source[start - 1] === ")")
    refuse(span, "syntax", "A field follows a dot, not a $.", ".");
  if (character === "#")
    refuse({ start, end: source.length }, "syntax", "Only a worksheet has comments. Remove this one.", "");
  if (/\p{Sc}/u.test(character)) {
    refuse(span, "syntax", `Prices take no currency sign. Leave out the ${character}.`, "");
  }
  if (character === "@")
    refuse(span, "syntax", '@ has no meaning outside quotes. Write dividends as in dividends="1.2@45d".');
  refuse(
    span,
    "syntax",
    `${character} has no meaning in an expression. Remove it.`,
    character === "?" ? "" : undefined,
  );
}

/** The token that starts at `from`, or after the white space there. */
export function readToken(source: string, from: number): Token {
  let start = from;
  const match = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = start;
    return pattern.exec(source);
  };
  match(SPACE);
  start = SPACE.lastIndex;
  if (start >= source.length) return { kind: "end", text: "", start, end: start };

  // A date is text, with or without its quotes.
  let found = match(DATE);
  if (found) return { kind: "string", text: found[0], start, end: DATE.lastIndex };
  found = match(NUMBER);
  if (found) return withLaterTimes(numberToken(found, start), source);
  found = match(SYMBOL);
  if (found) return { kind: "symbol", text: SYNONYMS[found[0]] ?? found[0], start, end: SYMBOL.lastIndex };
  found = match(DOTTED_CALLEE) ?? match(NAME);
  if (found) return { kind: "name", text: found[0], start, end: start + found[0].length };
  found = match(STRING);
  if (found) return { kind: "string", text: found[0].slice(1, -1), start, end: STRING.lastIndex };
  refuseCharacter(source, start);
}
