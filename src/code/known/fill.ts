import { analyse } from "../../language/analyse";
import { CONSTANTS } from "../../language/arithmetic";
import { findFunction } from "../../catalog";
import type { FunctionSpec } from "../../catalog/spec";
import type { Parameter } from "../../models/description";
import { resolveParameter } from "../../language/spellings/parameters";
import { parse } from "../../language/syntax/parser";
import { attempt, type Span } from "../../language/problems";
import { childrenOf, type Node, type Word } from "../../language/syntax";
import { readChoice, readDate, readFlag } from "../../language/words";

/** A name in an expression of ours, with the innermost catalog argument that it is in. */
export interface Slot extends Word {
  parameter?: Parameter;
  argument?: Span;
  /** It has a field after it. */
  hasField?: boolean;
}

export function isWordFor(parameter: Parameter, text: string): boolean {
  const word = { text, start: 0, end: 0 };
  if (parameter.kind === "choice") return attempt(() => readChoice(word, parameter)) !== undefined;
  if (parameter.kind === "number" || parameter.kind === "dividends") return false;
  return attempt(() => (parameter.kind === "flag" ? readFlag : readDate)(word, parameter)) !== undefined;
}

export function parameterOf(
  spec: FunctionSpec,
  name: string | undefined,
  position: number,
): Parameter | undefined {
  return name === undefined ? spec.parameters.at(position) : resolveParameter(spec, name);
}

export interface Outline {
  slots: readonly Slot[];
  /** The functions that it calls and the catalog lacks. */
  callees: readonly string[];
}

/** A file repeats a few shapes of call, and each is asked about several times. */
const outlines = new Map<string, Outline | undefined>();

/** Undefined if the text is not an expression. */
export function outlineOf(source: string): Outline | undefined {
  if (outlines.size > 2000) outlines.clear();
  if (!outlines.has(source)) outlines.set(source, outline(source));
  return outlines.get(source);
}

export const slotsOf = (source: string): readonly Slot[] | undefined => outlineOf(source)?.slots;

function outline(source: string): Outline | undefined {
  const [slots, callees]: [Slot[], string[]] = [[], []];
  const visit = (node: Node, within: Partial<Slot>): void => {
    const spec = node.kind === "call" ? findFunction(node.callee.text) : undefined;
    if (node.kind === "name") slots.push({ ...within, text: node.text, start: node.start, end: node.end });
    else if (node.kind === "call" && spec) {
      node.args.forEach(({ name, value }, position) => {
        const parameter = parameterOf(spec, name?.text, position);
        // Words joined by hyphens parse as a subtraction.
        const isPhrase = parameter && parameter.kind !== "number" && value.kind === "chain";
        if (!isPhrase) visit(value, { parameter, argument: { start: value.start, end: value.end } });
      });
    } else {
      if (node.kind === "call") callees.push(node.callee.text);
      for (const child of childrenOf(node)) visit(child, { ...within, hasField: node.kind === "field" });
    }
  };
  return attempt(() => (visit(parse(source).expression, {}), { slots, callees }));
}

function exampleOf(parameter: Parameter): string {
  if (parameter.kind === "number") return parameter.example;
  if (parameter.kind === "dividends") return `"${parameter.example}"`;
  if (parameter.kind === "choice") return Object.keys(parameter.choices)[0];
  return parameter.kind === "flag" ? "false" : "today";
}

export function literal(value: number | string): string {
  return typeof value === "number" || /^[a-z]+$/.test(value) ? String(value) : `"${value}"`;
}

export function replaceSpans(source: string, edits: Word[]): string {
  let [result, done] = ["", 0];
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (start < done) continue;
    result += source.slice(done, start) + text;
    done = end;
  }
  return result + source.slice(done);
}

/**
 * An expression with values for its names. An argument that holds one of the `unknown` becomes an
 * example. With `fold`, an argument that is arithmetic on names becomes its value.
 */
export function fill(
  source: string,
  values: ReadonlyMap<string, number | string>,
  unknown: ReadonlySet<string>,
  fold = false,
): string {
  const edits = (slotsOf(source) ?? []).flatMap((slot): Word[] => {
    const { text, parameter, argument } = slot;
    if (unknown.has(text))
      return [parameter && argument ? { ...argument, text: exampleOf(parameter) } : { ...slot, text: "1" }];
    const value = values.get(text);
    if (value === undefined) return [];
    const isWhole = argument?.start === slot.start && argument.end === slot.end;
    const edit = { ...slot, text: Number(value) < 0 && !isWhole ? `(${value})` : literal(value) };
    const written = fold && argument && !isWhole ? source.slice(argument.start, argument.end) : "";
    if (
      !argument ||
      !/^[^=[]+$/.test(written) ||
      slotsOf(written)?.some((one) => !values.has(one.text) && !CONSTANTS.has(one.text))
    )
      return [edit];
    const folded = analyse(written, { scope: values });
    return [
      !folded.error && typeof folded.value === "number" ? { ...argument, text: String(folded.value) } : edit,
    ];
  });
  return replaceSpans(source, edits);
}
