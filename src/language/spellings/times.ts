// A date where a time goes is the time until then.
import type { Market } from "../../catalog/market";
import type { Context } from "../context";
import { problemAt, refuse } from "../problems";
import type { Argument, Node, Word } from "../syntax";
import { isDate, readingsOf } from "../syntax/dates";
import { type Day, readDate, wordOf } from "../words";
import { today } from "./parameters";

/** The date that a node is, as written or through a name. */
export function dateIn(node: Node, { options }: Context): Word | undefined {
  if (node.kind !== "string" && node.kind !== "name") return undefined;
  const text = node.kind === "string" ? node.text : (options.scope?.get(node.text) ?? node.text);
  const isOne = typeof text === "string" && (isDate(text) || text === "today");
  return isOne ? { text, start: node.start, end: node.end } : undefined;
}

/** Listed options expire on it. */
function thirdFriday(year: string, month: string): string[] {
  const week = [15, 16, 17, 18, 19, 20, 21].flatMap((day) => readingsOf(`${year}-${month}-${day}`));
  return week.filter((date) => new Date(date).getUTCDay() === 5);
}

/** What `3/19/27`, `20270319`, `2027-03` or `3/19` may mean. Each is valid arithmetic, so it keeps its value. */
export function datesLike(text: string, now: () => string): string[] {
  const whole = /^(20\d\d)(\d\d)(\d\d)$/.exec(text) ?? /^(\d\d?)[/-](\d\d?)[/-]([2-4]\d)$/.exec(text);
  if (whole) return readingsOf(whole.slice(1).join("/"));
  if (!/^\d+[/-]\d+$/.test(text)) return [];
  const [a, b] = text.split(/[/-]/);
  if (/^20[2-9]\d$/.test(a)) return thirdFriday(a, b);
  if (/^20[2-9]\d$/.test(b)) return thirdFriday(b, a);
  // These divide a year, or a month.
  if (+a > 12 || +b < 13 || +b > 31 || [16, 20, 24, 26, 30].includes(+b)) return [];
  const from = now();
  const dates = [0, 1].flatMap((ahead) => readingsOf(`${parseInt(from) + ahead}-${a}-${b}`));
  return dates.filter((date) => date >= from).slice(0, 1);
}

/** The dates of one call, counted from its `today=` or its chain's valuation date, or else from the clock. */
export class Calendar {
  private readonly given: Day | undefined;
  private isRead = false;

  constructor(
    private readonly argument: Argument | undefined,
    private readonly context: Context,
    private readonly market?: Market,
  ) {
    const word = market?.asOf
      ? { text: market.asOf, start: 0, end: 0 }
      : argument && wordOf(argument.value, today, context);
    this.given = word && readDate(word, today);
  }

  /** The clock's date is reported as assumed. */
  today(): Day {
    this.isRead = true;
    if (this.given) return this.given;
    const day = readDate({ text: "today", start: 0, end: 0 }, today);
    this.context.assumed.today = day.text;
    return day;
  }

  /** `node` with a number of years for each date. */
  withTimes(node: Node, mayBePast = false): Node {
    const inner = (part: Node): Node => this.withTimes(part, mayBePast || node.kind === "chain");
    if (node.kind === "list") return { ...node, items: node.items.map(inner) };
    if (node.kind === "range") return { ...node, from: inner(node.from), to: inner(node.to) };
    if (node.kind === "chain") {
      const rest = node.rest.map(({ operator, operand }) => ({ operator, operand: inner(operand) }));
      return { ...node, first: inner(node.first), rest };
    }
    const word = dateIn(node, this.context);
    if (!word) return node;
    if (this.market && !this.given)
      refuse(
        word,
        "missing-argument",
        "The file has no valuation date to count from. Add as_of=, or write a time such as 45d.",
      );
    const from = this.today();
    const date = word.text === "today" ? from : readDate(word, { name: "A time" });
    const days = date.days - from.days;
    if (days < 0 && !mayBePast) {
      if (this.market)
        refuse(
          word,
          "out-of-domain",
          `${date.text} is before the chain's valuation date, ${from.text}. Give a later date.`,
        );
      const cause = `${date.text} is in the past: ${-days} ${days < -1 ? "days" : "day"} before today, ${from.text}.`;
      refuse(word, "out-of-domain", `${cause} Give a later date, or an earlier one as today=.`);
    }
    return { ...word, kind: "number", value: days / 365, digits: String(days), unit: "d" };
  }

  warnIfUnused(): void {
    if (!this.argument || this.isRead) return;
    const message = "today has no effect, since no time in this call is written as a date.";
    this.context.warn(problemAt(this.argument, "unused-argument", message));
  }
}
