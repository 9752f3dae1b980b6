import { file, market } from "../../catalog/market";
import { defaultOf } from "../../models/parameters";
import { bind, leftOut } from "../bind";
import { resolveFunction } from "../spellings/functions";
import type { Defaults } from "../evaluation";
import { parse } from "../syntax/parser";
import { ExpressionError } from "../problems";
import { type CallNode, childrenOf, type Node, type Word } from "../syntax";
import { asWritten } from "../words";

function everyCall(node: Node): CallNode[] {
  const inner = childrenOf(node).flatMap(everyCall);
  return node.kind === "call" ? [node, ...inner] : inner;
}

/** ", σ=30%, type=put" */
function differingArguments(call: CallNode, from: Defaults, to: Defaults): string {
  const spec = resolveFunction(call.callee.text);
  if (!spec) return "";
  return leftOut(spec, bind(spec, call))
    .map((parameter) => {
      const [ours, theirs] = [from, to].map((defaults) => defaultOf(parameter, defaults));
      return ours === theirs ? "" : `, ${parameter.name}=${ours}`;
    })
    .join("");
}

function withCallsEdited(source: string, editOf: (call: CallNode) => Word | []): string {
  try {
    return everyCall(parse(source).expression)
      .filter(({ args }) => args.length > 0)
      .flatMap(editOf)
      .sort((a, b) => b.start - a.start)
      .reduce((whole, { start, end, text }) => whole.slice(0, start) + text + whole.slice(end), source);
  } catch (error) {
    // It is wrong anywhere, and whatever evaluates it says why.
    if (error instanceof ExpressionError) return source;
    throw error;
  }
}

/** The expression that means under the defaults `to` what `source` means under `from`. */
export const carryDefaults = (source: string, from: Defaults, to: Defaults): string =>
  withCallsEdited(source, (call) => {
    const { end } = call.args[call.args.length - 1];
    return { start: end, end, text: differingArguments(call, from, to) };
  });

/** The expression with each chain's path as `moved` gives it. */
export const carryFiles = (source: string, moved: (path: string) => string): string =>
  withCallsEdited(source, (call) => {
    const path =
      resolveFunction(call.callee.text) === market ? bind(market, call).get(file)?.value : undefined;
    if (!path) return [];
    const written = path.kind === "string" ? path.text : source.slice(path.start, path.end);
    return { ...path, text: asWritten(moved(written)) };
  });
