import type { QuickPickItem } from "vscode";
import { catalog } from "../../../catalog";
import { describeAssumed, describeValue, tabulate, toLiteral } from "../../../language/assist/describe";
import type { Evaluation, Outcome } from "../../../language/evaluation";
import type { Continuation, Draft } from "../../../views/draft";
import { formatNumber } from "../../../text/format";
import type { Fix, Problem } from "../../../language/problems";

/** What choosing a row does. Text is made on demand, since a sweep's can be long. */
export type Action =
  | { kind: "edit"; expression: string }
  | { kind: "copy" | "insert"; text: () => string }
  | { kind: "playground" }
  | { kind: "explain" };

export interface Item extends QuickPickItem {
  action?: Action;
}

const SEPARATOR = -1;
const FULL_PRECISION = 17;
/** Characters that fit on a row of the palette. */
const ROW = 84;

/** `$(name)` in a label would be drawn as an icon. */
export const plainLabel = (text: string): string => text.replaceAll("$(", "\\$(");

function wrap(text: string): string[] {
  return text.match(new RegExp(`\\S.{0,${ROW}}(?=\\s|$)|\\S{${ROW}}`, "g")) ?? [];
}

function fixItem(source: string, { start, end, text, title = "Fix it" }: Fix): Item {
  const expression = source.slice(0, start) + text + source.slice(end);
  return {
    label: `$(lightbulb) ${plainLabel(title)}`,
    description: plainLabel(expression),
    action: { kind: "edit", expression },
  };
}

/** A row cannot wrap, so a long message goes over several. */
function problemItems(source: string, { message, fix, otherFix }: Problem<string>, icon: string): Item[] {
  const rows = wrap(message).map((line, i): Item => ({
    label: `$(${i ? "blank" : icon}) ${plainLabel(line)}`,
  }));
  return [...rows, ...[fix, otherFix].flatMap((one) => (one ? fixItem(source, one) : []))];
}

function clipboardText(evaluation: Evaluation, digits: number): string {
  const { value } = evaluation;
  if (typeof value === "number") return formatNumber(value, digits);
  return tabulate(value, digits)
    .map((row) => row.join("\t"))
    .join("\n");
}

export function outcomeItems(source: string, outcome: Outcome, digits: number): Item[] {
  if (outcome.error) return problemItems(source, outcome.error, "error");
  const { call, claim, fields, warnings } = outcome;
  const assumed = describeAssumed(outcome);
  const copy = (precision: number): Action => ({
    kind: "copy",
    text: () => clipboardText(outcome, precision),
  });
  return [
    ...(claim?.problem ? problemItems(source, claim.problem, "error") : []),
    {
      label: `$(copy) ${describeValue(outcome, digits)}`,
      description: "Enter to copy",
      detail: [call?.field, call?.title, assumed && `assumed ${assumed}`].filter(Boolean).join(" · "),
      action: copy(digits),
    },
    ...warnings.flatMap((warning) => problemItems(source, warning, "warning")),
    {
      label: "$(insert) Insert in the editor",
      action: { kind: "insert", text: () => toLiteral(outcome, digits) },
    },
    { label: "$(copy) Copy at full precision", action: copy(FULL_PRECISION) },
    { label: "$(graph) Open in playground", action: { kind: "playground" } },
    { label: "fields", kind: SEPARATOR },
    ...Object.entries(fields).map(([name, field]): Item => {
      const text = formatNumber(field, digits);
      return { label: `$(blank) ${name}`, description: text, action: { kind: "copy", text: () => text } };
    }),
  ];
}

const ICONS: Record<Continuation["kind"], string> = {
  function: "symbol-function",
  parameter: "symbol-property",
  choice: "symbol-enum-member",
  field: "symbol-field",
  name: "symbol-constant",
};

/** `soFar` is the outcome once the open brackets are closed. */
export function draftItems(draft: Draft, soFar: Outcome | undefined, digits: number): Item[] {
  const { input, continuations, isMidWord, closed } = draft;
  const names = continuations.map(({ kind, label, detail, expression }): Item => {
    return { label: `$(${ICONS[kind]}) ${label}`, description: detail, action: { kind: "edit", expression } };
  });
  const value: Item[] = [];
  if (closed && soFar && !soFar.error) {
    value.push({
      label: `$(ellipsis) ${describeValue(soFar, digits)}`,
      description: "so far · Enter to close the bracket",
      action: { kind: "edit", expression: closed },
    });
  }
  if (names.length) return isMidWord ? [...names, ...value] : [...value, ...names];
  const explain: Action = { kind: "explain" };
  if (input)
    return [...value, { label: `$(info) ${input.name}`, description: input.description, action: explain }];
  return value.length
    ? value
    : [{ label: "$(ellipsis) Keep typing", description: "Enter to see what is missing", action: explain }];
}

/** Earlier expressions and examples that contain what has been typed. */
export function suggestionItems(typed: string, history: string[]): Item[] {
  const group = (
    label: string,
    icon: string,
    entries: { expression: string; summary?: string }[],
  ): Item[] => [
    { label, kind: SEPARATOR },
    ...entries
      .filter(
        ({ expression }) => expression !== typed && expression.toLowerCase().includes(typed.toLowerCase()),
      )
      .map(({ expression, summary }): Item => {
        return {
          label: `$(${icon}) ${plainLabel(expression)}`,
          detail: summary,
          action: { kind: "edit", expression },
        };
      }),
  ];
  const examples = catalog.map(({ examples, summary }) => ({
    expression: examples[0].split(" ≈")[0],
    summary,
  }));
  return [
    ...group(
      "recent",
      "history",
      history.map((expression) => ({ expression })),
    ),
    ...group("examples", "symbol-function", examples),
  ];
}
