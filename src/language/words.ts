import { takesAnyText } from "../catalog/market";
import type { ChoiceParameter, Parameter } from "../models/description";
import type { Context } from "./context";
import { ExpressionError, problemAt, refuse, refuseUnknown } from "./problems";
import { CHOICES, squash } from "./spellings/aliases";
import { CLOCK, isDate, readingsOf } from "./syntax/dates";
import { fold, listOf } from "../text/spelling";
import type { Node, Word } from "./syntax";

/** An argument read as text. Unquoted, `corrado-miller` parses as a subtraction. */
export function wordOf(node: Node, parameter: Parameter, context: Context): Word {
  const { start, end } = node;
  if (parameter.kind === "dividends" && node.kind !== "string" && node.kind !== "name")
    refuse(node, "wrong-type", `Dividends are text, as in "${parameter.example}". For a yield, use q.`);
  if (node.kind === "list" || node.kind === "range") {
    refuse(node, "wrong-type", `Only numbers can be swept. Give ${parameter.name} one value.`);
  }
  const bound = node.kind === "name" ? context.options.scope?.get(node.text) : undefined;
  if (typeof bound === "string") return { text: bound, start, end };
  return { text: node.kind === "string" ? node.text : context.textOf(node), start, end };
}

/** A value as an argument. Text is in quotes, unless it reads back as itself without them. */
export function asWritten(text: string | number | boolean | undefined): string {
  if (typeof text !== "string") return String(text);
  if (/^(?:[a-z]+(?:-[a-z]+)*|-?\d+(?:\.\d+)?%?|\d{4}-\d\d-\d\d)$/.test(text)) return text;
  return text.includes('"') ? `'${text}'` : `"${text}"`;
}

/** The sign of a payoff, as QuantLib and many papers give the type. 0 has no agreed meaning. */
const SIGNS: Partial<Record<string, string>> = { 1: "call", "+1": "call", "-1": "put" };

export function choiceOf(text: string, { choices, synonyms = {} }: ChoiceParameter): string | undefined {
  const typed = fold(text.trim()).replace(/[\s_−–-]+/g, "-");
  if (Object.hasOwn(synonyms, typed)) return synonyms[typed];
  const words = Object.keys(choices);
  // The catalog's own string, which the engine compares and looks up faster than an equal copy.
  const find = (word: string | undefined): string | undefined => words.find((one) => one === word);
  return find(typed) ?? find(SIGNS[typed] ?? CHOICES.get(squash(typed)));
}

export function readChoice(word: Word, parameter: ChoiceParameter): string {
  if (takesAnyText(parameter)) return word.text;
  const choice = choiceOf(word.text, parameter);
  if (choice) return choice;
  const words = parameter.replaces ? ["true", "false"] : Object.keys(parameter.choices);
  const cause = `${parameter.name} cannot be ${word.text}.`;
  refuseUnknown(word, "unknown-choice", cause, words, `Use ${listOf(words)}.`);
}

export function readFlag(word: Word, { name }: Parameter): boolean {
  if (/^(true|1)$/i.test(word.text)) return true;
  if (/^(false|0)$/i.test(word.text)) return false;
  refuse(word, "unknown-choice", `${name} cannot be ${word.text}. Use true or false.`);
}

const DAY = 86_400_000;

export interface Day {
  /** As year-month-day. */
  text: string;
  /** Since 1970. */
  days: number;
}

function onTheClock(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

function refuseAmbiguous({ text, start, end }: Word, dates: string[]): never {
  const [fix, otherFix] = dates.map((date) => ({ start, end, text: date, title: `Read it as ${date}` }));
  const message = `${text} is ${dates[0]} with the month first, and ${dates[1]} with the day first. Write one of those.`;
  throw new ExpressionError({ ...problemAt(fix, "wrong-type", message), fix, otherFix });
}

/** `today` is the date on the user's clock. */
export function readDate(word: Word, { name }: Pick<Parameter, "name">): Day {
  const written = fold(word.text) === "today" ? onTheClock() : word.text.trim();
  const dates = isDate(written) ? readingsOf(written) : [];
  if (dates.length && CLOCK.test(written))
    refuse(word, "wrong-type", `Dates count whole days. Write ${dates[0]}, or hours as in 6h.`, dates[0]);
  if (dates.length > 1) refuseAmbiguous(word, dates);
  if (!dates.length) {
    const message = `${name} needs a real date as year-month-day, such as "2027-03-19", not ${written}.`;
    refuse(word, "wrong-type", message);
  }
  return { text: dates[0], days: Date.parse(dates[0]) / DAY };
}

/** Text where a number goes. `label` is what it is the value of. */
export function refuseText({ text, start, end }: Word, label: string): never {
  const span = { start, end };
  if (isDate(text)) {
    const meant = `years(${text})`;
    const message = `${text} is a date, and ${label} needs a number. The time until then is ${meant}.`;
    refuse(span, "wrong-type", message, label === "value" ? meant : undefined);
  }
  refuse(span, "wrong-type", `${label} needs a number, not the text "${text}". Remove the quotes.`, text);
}
