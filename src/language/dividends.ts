// `dividends="3.1@45d 3.1@136d"`: each amount and each time is an expression.
import type { Dividend } from "../models/contract";
import type { Inputs } from "../models/inputs";
import { formatInput } from "../text/format";
import { ExpressionError, refuse, type Span } from "./problems";
import type { Node, Word } from "./syntax";
import { isTimeUnit } from "./syntax/lexer";
import { parse } from "./syntax/parser";

const MAX_DIVIDENDS = 200;
const SEPARATOR = /[\s,;]/;
const SHAPE = 'Write each dividend as amount@time, as in "1.2@45d 1.2@136d".';

/** Where the run of separators, or of other characters, that ends at `end` starts. */
function runBefore(text: string, end: number, ofSeparators: boolean): number {
  while (end > 0 && text[end - 1] !== "@" && SEPARATOR.test(text[end - 1]) === ofSeparators) end--;
  return end;
}

/** An amount is the word before an @, and its time is all from there to the next amount. Spans are in `text`. */
function split(text: string): [amount: Span, time: Span][] {
  const pairs: [Span, Span][] = [];
  let end = runBefore(text, text.length, true);
  while (end > 0) {
    const at = text.lastIndexOf("@", end - 1);
    const amountEnd = runBefore(text, at, true);
    const start = runBefore(text, amountEnd, false);
    if (start === amountEnd || at + 1 === end || text[start - 1] === "@")
      refuse({ start: 0, end }, "syntax", SHAPE);
    pairs.push([
      { start, end: amountEnd },
      { start: at + 1, end },
    ]);
    end = runBefore(text, start, true);
  }
  if (pairs.length > MAX_DIVIDENDS)
    refuse(
      { start: 0, end: text.length },
      "limit",
      `A call is limited to ${MAX_DIVIDENDS} dividends. Use q.`,
    );
  return pairs.reverse();
}

/** The amount and the time of each dividend in `text`. Their spans count from `offset`. */
export function parseDividends(text: string, offset = 0): [amount: Node, time: Node][] {
  const expression = (span: Span): Node => {
    const written = text.slice(span.start, span.end);
    const { expression, claim } = parse(" ".repeat(offset + span.start) + written);
    return claim ? refuse(claim, "syntax", SHAPE) : expression;
  };
  return split(text).map(([amount, time]) => [expression(amount), expression(time)]);
}

/** Every digit is kept, so that the text reads back as the same dividends. */
export const formatDividends = (dividends: readonly Dividend[], digits = 17): string =>
  dividends
    .map(
      ({ amount, time }) => `${formatInput(amount, "price", digits)}@${formatInput(time, "years", digits)}`,
    )
    .join(" ");

/** Why a dividend cannot be used, if it cannot. */
export function faultIn(dividend: Dividend): string | undefined {
  if (dividend.amount >= 0 && dividend.time > 0) return undefined;
  const subject = `The dividend ${formatDividends([dividend], 6)}`;
  if (dividend.amount < 0) return `${subject} is negative. Give an amount of 0 or more.`;
  return dividend.time < 0
    ? `${subject} is before today, so the spot has already dropped by it. Leave it out.`
    : `${subject} is today. Leave it out if the spot has dropped, and otherwise give it a time such as 1h.`;
}

/** Those that move the spot, by time. */
export const inOrder = (dividends: readonly Dividend[]): Dividend[] =>
  dividends.filter(({ amount }) => amount > 0).sort((a, b) => a.time - b.time);

/** `numberOf` evaluates an amount or a time. Any error is placed on the whole word. */
export function readDividends(word: Word, numberOf: (node: Node, isTime: boolean) => number): Dividend[] {
  try {
    const dividends = parseDividends(word.text).map(([amount, time]) => {
      if (amount.kind === "number" && (amount.unit === "%" || amount.unit === "bp"))
        refuse(word, "wrong-type", `A cash dividend is an amount, not ${amount.text}. For a yield, use q.`);
      if (amount.kind === "number" && isTimeUnit(amount.unit)) refuse(word, "wrong-type", SHAPE);
      const dividend = { amount: numberOf(amount, false), time: numberOf(time, true) };
      const fault = faultIn(dividend);
      return fault ? refuse(word, "out-of-domain", fault) : dividend;
    });
    return inOrder(dividends);
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    const { code, message } = error.problem;
    refuse(word, code, code === "syntax" && message !== SHAPE ? `${message} ${SHAPE}` : message);
  }
}

/** Cautions, by their codes. A swept input is NaN, and so raises none. */
export function doubtsAbout({ dividends, S, T }: Inputs): [code: string, message: string][] {
  const late = dividends.filter(({ time }) => time > T);
  const large = dividends.find(({ amount, time }) => amount >= S && !(time > T));
  const doubts: [string, string][] = [];
  if (late.length) {
    const [first, others] = [formatDividends([late[0]], 6), late.length - 1];
    const subject = others
      ? `${first} and ${others} more are after expiry, and have`
      : `${first} is after expiry, and has`;
    const slip = late[0].time >= 5 && Number.isInteger(late[0].time) ? ` Did you mean ${late[0].time}d?` : "";
    doubts.push(["unused-argument", `The dividend ${subject} no effect.${slip}`]);
  }
  if (large) {
    const cause = `The dividend ${formatDividends([large], 6)} is at or above the spot, which stops at 0.`;
    doubts.push(["likely-slip", `${cause} Check that it is for one share.`]);
  }
  return doubts;
}
