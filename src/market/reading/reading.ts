import { type Corrections, type Finding, MarketError, type Question } from "../data";

export const AS_SAID = "as you said";
const MAX_CHOICES = 30;

export function ask(message: string, { choices, ...question }: Question): never {
  const listed = choices && { choices: choices.slice(0, MAX_CHOICES) };
  throw new MarketError("needs-input", message, { ...question, ...listed });
}

/** A file's text, short enough for a message. */
export const quote = (text: string): string => `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;

/** One pass at a file: what the user said, and what the reader has to tell in return. */
export class Reading {
  readonly findings: Finding[] = [];
  readonly warnings: string[] = [];

  constructor(private readonly corrections: Corrections) {}

  said(key: keyof Corrections): string | undefined {
    return this.corrections[key]?.trim() || undefined;
  }

  /** The choice that the user's answer begins, or that begins the answer: `d`, `calls`. */
  chosen<Choice extends string>(key: keyof Corrections, choices: readonly Choice[]): Choice | undefined {
    const answer = this.said(key)?.toLowerCase();
    if (!answer) return undefined;
    const choice = choices.find((choice) => choice.startsWith(answer) || answer.startsWith(choice));
    return choice ?? ask(`${quote(answer)} is not one of the choices.`, { key, choices: [...choices] });
  }

  note(label: string, value: string, basis: string, key?: keyof Corrections): void {
    this.findings.push({ label, value, basis, ...(key && { key }) });
  }
}
