import type { FunctionSpec } from "../../catalog/spec";
import type { Parameter } from "../../models/description";
import { resolveFunction } from "../spellings/functions";
import { resolveParameter } from "../spellings/parameters";

// Where a caret stands in an expression that is still being typed, and so need not parse.

export interface OpenBracket {
  symbol: string;
  /** The name before a round bracket. */
  callee?: string;
  /** The text of each argument so far, without what its own brackets hold. */
  args: string[];
}

export interface OpenCall {
  spec: FunctionSpec;
  /** What the earlier arguments gave. */
  given: Parameter[];
  /** The name written in the argument at the caret. */
  name?: string;
  /** What that argument gives, by its name or by its position. */
  parameter?: Parameter;
  /** Whether an earlier argument has a name, so that this one needs one. */
  needsName: boolean;
}

const TOKEN = /"[^"\n]*"|([\p{L}_][\p{L}\p{N}_]*)[ \t]*\(|[\p{L}\p{N}_]+|[^]/gu;
/** Skips any comment leader at the start of a continued line. */
const ARGUMENT_NAME = /^[\s#/%*>!;'-]*([\p{L}_][\p{L}\p{N}_]*)\s*[=:]/u;

const argumentName = (argument: string): string | undefined => ARGUMENT_NAME.exec(argument)?.[1];

/** The brackets still open at the end of `text`, outermost first, and the one that was closed last. */
export function scanBrackets(text: string): { open: OpenBracket[]; closed?: OpenBracket } {
  const open: OpenBracket[] = [];
  let closed: OpenBracket | undefined;
  for (const [token, callee] of text.matchAll(TOKEN) as Iterable<[string, string?]>) {
    const args = open.at(-1)?.args ?? [""];
    if (callee || "([{".includes(token)) {
      if (token !== "{") args[args.length - 1] += "()";
      open.push({ symbol: callee ? "(" : token, callee, args: [""] });
    } else if (")]}".includes(token)) closed = open.pop();
    else if (token === ",") args.push("");
    else args[args.length - 1] += token;
  }
  return { open, closed };
}

/** The innermost catalog call among the open brackets. */
export function openCall(open: OpenBracket[]): OpenCall | undefined {
  const depth = open.findLastIndex(({ callee }) => callee && resolveFunction(callee));
  const spec = depth < 0 ? undefined : resolveFunction(open[depth].callee ?? "");
  if (!spec) return undefined;
  const inner = open.at(depth + 1);
  const isObject = inner?.symbol === "{" && !open[depth].args.join().trim();
  const names = (isObject ? inner : open[depth]).args.map(argumentName);
  const firstNamed = names.findIndex(Boolean);
  const parameters = names.map((name, position) => {
    if (name) return resolveParameter(spec, name);
    return firstNamed >= 0 && firstNamed < position ? undefined : spec.parameters.at(position);
  });
  return {
    spec,
    given: parameters.slice(0, -1).filter((one) => one !== undefined),
    name: names.at(-1),
    parameter: parameters.at(-1),
    needsName: names.slice(0, -1).some(Boolean),
  };
}
