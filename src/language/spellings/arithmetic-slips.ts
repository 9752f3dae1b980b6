// Arithmetic that is valid, but is not what a calculator's habits mean by it.
import type { Context } from "../context";
import { problemAt, type Warning } from "../problems";
import { type ChainNode, childrenOf, type Node } from "../syntax";
import { dateIn } from "./times";

/** What people divide each unit by to get years. */
const DIVISORS: Partial<Record<string, number[]>> = {
  h: [24, 8760],
  d: [252, 360, 365, 365.25, 366],
  td: [252, 365],
  w: [52],
  m: [12],
  "%": [100],
  bp: [10_000],
};

export const isPercent = (node: Node): boolean => node.kind === "number" && node.unit === "%";

export function unitOf(node: Node, context: Context): string | undefined {
  if (node.kind === "number") return node.unit;
  if (node.kind === "chain") return node.rest[0].operator === "-" ? unitOf(node.first, context) : undefined;
  const held = node.kind === "name" ? context.options.scope?.get(node.text) : undefined;
  if (typeof held === "object" && "unit" in held) return held.unit;
  const isYears = node.kind === "call" && node.callee.text === "years";
  return isYears || dateIn(node, context) ? "d" : undefined;
}

/** `30d/365` and `20%/100`. */
function dividedTwice(node: ChainNode, context: Context): Warning | undefined {
  const [{ first }, { operator, operand }] = [node, node.rest[0]];
  if (operator !== "/" || operand.kind !== "number" || operand.unit) return undefined;
  const unit = unitOf(first, context) ?? "";
  if (!DIVISORS[unit]?.includes(operand.value)) return undefined;
  const span = { start: node.start, end: operand.end };
  const written = context.textOf(span);
  const dividend = written.slice(0, written.lastIndexOf("/")).trim();
  // With another length of year, the divisor is what was meant.
  const keepsDivisor = first.kind === "number" && unit === "d" && operand.value !== 365;
  const meant = keepsDivisor ? `${first.digits}/${operand.text}` : dividend;
  const already = unit === "%" || unit === "bp" ? "a fraction" : "in years";
  const message = `${dividend} is already ${already}, so this divides twice. Did you mean ${meant}?`;
  return problemAt(span, "likely-slip", message, meant);
}

/** `100+10%` is 110 on a calculator. For a sum that is known not to be of rates. */
export function percentAdded(node: ChainNode, context: Context): Warning | undefined {
  const { operator, operand } = node.rest[node.rest.length - 1];
  if (!"+-".includes(operator) || !isPercent(operand) || isPercent(node.first)) return undefined;
  const [written, share] = [context.textOf(node), context.textOf(operand)];
  const base = written
    .slice(0, operand.start - node.start)
    .replace(/[-+−–][\s(]*$/, "")
    .trim();
  const meant = `${node.rest.length > 1 ? `(${base})` : base}*(1${operator}${share})`;
  const message = `${share} here is a share of 1, not of ${base}. Did you mean ${meant}?`;
  return problemAt(node, "likely-slip", message, meant);
}

export function warnOfArithmetic(node: Node, context: Context): void {
  if (node.kind === "chain") {
    const isAmount = node.first.kind === "number" && !node.first.unit && node.first.value > 1;
    const slip = dividedTwice(node, context) ?? (isAmount ? percentAdded(node, context) : undefined);
    if (slip) context.warn(slip);
  }
  for (const child of childrenOf(node)) warnOfArithmetic(child, context);
}
