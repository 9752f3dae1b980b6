import { defaultOf } from "../../models/parameters";
import { bind, leftOut } from "../bind";
import { resolveFunction } from "../spellings/functions";
import type { Defaults } from "../evaluation";
import { parse } from "../syntax/parser";
import { ExpressionError } from "../problems";
import { type CallNode, childrenOf, type Node } from "../syntax";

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

/** The expression that means under the defaults `to` what `source` means under `from`. */
export function carryDefaults(source: string, from: Defaults, to: Defaults): string {
  try {
    return everyCall(parse(source).expression)
      .filter(({ args }) => args.length > 0)
      .map((call) => ({ at: call.args[call.args.length - 1].end, added: differingArguments(call, from, to) }))
      .sort((a, b) => b.at - a.at)
      .reduce((text, { at, added }) => text.slice(0, at) + added + text.slice(at), source);
  } catch (error) {
    // It is wrong under any defaults, and whatever evaluates it says why.
    if (error instanceof ExpressionError) return source;
    throw error;
  }
}
