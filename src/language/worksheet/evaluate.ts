import { analyse } from "../analyse";
import { CONSTANTS } from "../arithmetic";
import {
  type Definition,
  type Evaluation,
  type EvaluationOptions,
  isDefinition,
  type Outcome,
  type Scope,
  type Sweep,
} from "../evaluation";
import type { MarketLookUp } from "../market/look-up";
import { ExpressionError, type Problem, problemAt } from "../problems";
import { define, recipeOf, sizeOf } from "./definitions";
import { resolveFunction } from "../spellings/functions";
import { codeLines, type Line, type LineTask, linkLines, type Mention, readEntry, wordIn } from "./lines";

/** The cells of the sweeps that later lines read. With their axes, at most 80 MB. */
export const MAX_HELD_CELLS = 5_000_000;
/** Earlier names that an unknown one is compared with. */
const MAX_LOOKALIKES = 12;

/** What a name stands for: a word, a result or a function. */
export type Binding = string | Evaluation | Definition;

/** What a line comes to: a word, a function, a result or an error. */
type LineResult = string | Definition | Outcome;

export function evaluateLine(task: LineTask, checkpoint?: EvaluationOptions["checkpoint"]): LineResult {
  const { source, head, statement, scope, defaults, markets, withFields } = task;
  try {
    if (head) return define(head, task);
    sizeOf(source, scope);
  } catch (error) {
    if (error instanceof ExpressionError) return { error: error.problem };
    throw error;
  }
  const word = statement?.expression.kind === "call" ? undefined : wordIn(source, scope);
  if (word !== undefined) return word;
  const outcome = analyse(source, { statement, scope, defaults, markets, checkpoint, withFields });
  if (!outcome.error) outcome.recipe = recipeOf(task);
  return outcome;
}

export const sweepOf = (binding: Binding | number | undefined): Sweep | undefined =>
  typeof binding === "object" && !isDefinition(binding) && typeof binding.value === "object"
    ? binding.value
    : undefined;

export const cellsOf = (binding: Binding): number => sweepOf(binding)?.cells.length ?? 0;

export function tooManyCells({ source }: Line): Problem {
  const limit = MAX_HELD_CELLS.toLocaleString("en-US");
  const message = `The sweeps that later lines use are limited to ${limit} cells in all. Use larger steps.`;
  return problemAt({ start: 0, end: source.length }, "limit", message);
}

/** The error of a line that reads `name`, whose own line has failed. */
export function usesFailedLine({ mentions, uses }: Line, name: string): Problem {
  const mention = mentions.find(({ text }) => text === name) ?? { start: 0, end: 0 };
  const number = (uses.get(name)?.index ?? 0) + 1;
  return problemAt(mention, "unknown-name", `${name} has no value, because line ${number} has an error.`);
}

/** The names set so far, by first letter, so that "did you mean" does not compare every pair of lines. */
export class NameIndex {
  private readonly byInitial = new Map<string, string[]>();

  add(name: string): void {
    const initial = name[0].toLowerCase();
    const names = this.byInitial.get(initial);
    if (names) names.push(name);
    else this.byInitial.set(initial, [name]);
  }

  /** Names that the first unknown one of a line may misspell. */
  lookalikes({ head, mentions, uses }: Line): string[] {
    const isKnown = ({ text, call }: Mention): unknown =>
      uses.has(text) ||
      CONSTANTS.has(text) ||
      head?.parameters.includes(text) ||
      (call && resolveFunction(call.callee.text));
    const unknown = mentions.find((mention) => !mention.asWord && !isKnown(mention));
    return (unknown && this.byInitial.get(unknown.text[0].toLowerCase())?.slice(-MAX_LOOKALIKES)) ?? [];
  }
}

/** The names that a line reads. The look-alikes are there only to be suggested. */
export function scopeOf(
  line: Line,
  bindingOf: (line: Line) => Binding | undefined,
  lookalikes: string[] = [],
): Scope {
  const scope = new Map<string, Binding | number>();
  for (const name of lookalikes) if (!line.head?.parameters.includes(name)) scope.set(name, 0);
  for (const [name, setter] of line.uses) {
    const binding = bindingOf(setter);
    if (binding !== undefined) scope.set(name, binding);
  }
  return scope;
}

/** Each line's word, result or error, in order. Only what later lines read is kept. */
export function* evaluateWorksheet(
  text: string,
  markets?: MarketLookUp,
): Generator<{ line: Line; result: LineResult }> {
  const bindings = new Map<Line, Binding>();
  const names = new NameIndex();
  let held = 0;
  for (const line of linkLines(codeLines(text).map(readEntry))) {
    const failed = [...line.uses].find(([, setter]) => !bindings.has(setter));
    const scope = scopeOf(line, (setter) => bindings.get(setter), names.lookalikes(line));
    let result: LineResult = failed
      ? { error: usesFailedLine(line, failed[0]) }
      : evaluateLine({ source: line.source, head: line.head, statement: line.statement, scope, markets });
    if (line.needed && (typeof result === "string" || isDefinition(result) || !result.error)) {
      if (held + cellsOf(result) > MAX_HELD_CELLS) result = { error: tooManyCells(line) };
      else {
        held += cellsOf(result);
        bindings.set(line, result);
      }
    }
    if (line.name) names.add(line.name);
    yield { line, result };
  }
}
