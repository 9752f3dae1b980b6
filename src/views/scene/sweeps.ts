// The lists and ranges of an expression, as text.
import { calendarOf } from "../../language/call";
import { compile } from "../../language/compile";
import { Context } from "../../language/context";
import { ExpressionError } from "../../language/problems";
import { parse } from "../../language/syntax/parser";
import { resolveFunction } from "../../language/spellings/functions";
import { Calendar } from "../../language/spellings/times";
import { childrenOf, type Node } from "../../language/syntax";
import { textAt } from "./calls";
import type { Basis } from "./spec";
import type { Template } from "../protocol";

/** In the order written: rows, then columns. */
export function sweepsIn(node: Node): Node[] {
  return node.kind === "list" || node.kind === "range" ? [node] : childrenOf(node).flatMap(sweepsIn);
}

/** 0 for a text that does not parse. */
export function countSweeps(source: string): number {
  try {
    return sweepsIn(parse(source).expression).length;
  } catch (error) {
    if (error instanceof ExpressionError) return 0;
    throw error;
  }
}

/** A part of the source that can be evaluated alone: its dates are times, from the day that its call counts from. */
export function withoutDates(source: string, part: Node, { defaults, markets }: Basis): Node {
  const holdsPart = ({ start, end }: Node): boolean => start <= part.start && part.end <= end;
  const context = new Context(source, { defaults, markets });
  let calendar = new Calendar(undefined, context);
  for (let node: Node | undefined = parse(source).expression; node; node = childrenOf(node).find(holdsPart)) {
    const spec = node.kind === "call" && resolveFunction(node.callee.text);
    if (spec && node.kind === "call" && node.start < part.start)
      calendar = calendarOf(spec, node, context, compile);
  }
  return calendar.withTimes(part);
}

export function valuesOf(source: string, sweep: Node, basis: Basis): Float64Array {
  return (
    compile(withoutDates(source, sweep, basis), new Context(source, basis)).cursor?.values ??
    new Float64Array()
  );
}

export function templateOf(source: string): Template {
  const sweeps = sweepsIn(parse(source).expression);
  return [...sweeps, undefined].map((sweep, i) => source.slice(sweeps[i - 1]?.end ?? 0, sweep?.start));
}

/** The expression with at most `limit` of each sweep's values. Undefined if none has more. */
export function thinned(source: string, limit: number, basis: Basis): string | undefined {
  const texts = sweepsIn(parse(source).expression).map((sweep) => {
    const values = valuesOf(source, sweep, basis);
    if (values.length <= limit) return textAt(source, sweep);
    const stride = Math.ceil(values.length / limit);
    return `[${values.filter((_, i) => i % stride === 0).join(", ")}]`;
  });
  const result = templateOf(source)
    .map((part, i) => part + (texts[i] ?? ""))
    .join("");
  return result === source ? undefined : result;
}
