import { describeAssumed, tabulate } from "../language/assist/describe";
import type { Evaluation } from "../language/evaluation";
import { formatNumber } from "../text/format";
import type { Problem } from "../language/problems";

/** Text from a file must not drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, " ");
}

export function alignColumns(table: string[][]): string[] {
  const widths = table[0].map((_, j) => table.reduce((widest, row) => Math.max(widest, row[j].length), 0));
  return table.map((row) => row.map((cell, j) => cell.padStart(widths[j])).join("  "));
}

/** The value first, then what explains it. */
export function evaluationText(evaluation: Evaluation, digits: number): string {
  const { value, call, fields, warnings } = evaluation;
  const assumed = describeAssumed(evaluation);
  const named = Object.entries(fields).map(([name, field]) => `${name} ${formatNumber(field, digits)}`);
  const notes = [
    call && (call.field ? `${call.field} of: ${call.title}` : call.title),
    assumed && `assumed: ${assumed}`,
    named.slice(0, 5).join(", "),
    named.slice(5).join(", "),
    ...warnings.map(({ message }) => `warning: ${message}`),
  ];
  const head =
    typeof value === "number" ? [formatNumber(value, digits)] : alignColumns(tabulate(value, digits));
  return printable([...head, ...notes.filter(Boolean).map((note) => `  ${note}`)].join("\n"));
}

const CONTEXT = 60;

/** The message, then the expression with the span underlined. */
export function problemText(source: string, { message, start, end }: Problem): string {
  const from = Math.max(0, start - CONTEXT);
  const excerpt = source.slice(from, start + 2 * CONTEXT).replaceAll("\n", " ");
  const underline = " ".repeat(start - from) + "^".repeat(Math.min(Math.max(end - start, 1), 2 * CONTEXT));
  return printable(`error: ${message}\n  ${excerpt}\n  ${underline}`);
}
