// The grammar leaves a macro's arguments as tokens. Those of the macros that are known are parsed again, in place.
import { type Form, form } from "../../../form";
import { lenient } from "../../../interpreter/natives";
import { block, constant, jump, primitive, when } from "../../../syntax/lowering";
import { type Parse, type Syntax, unreadable } from "../../../syntax/tree";
import { arrayOf } from "./expressions";
import type { Lower } from "./patterns";
import { type Names, segmentsOf } from "./scopes";
import { panic, Wrapper } from "../values";

/** They read their arguments, and change nothing that matters. */
const INERT =
  /assert|^(?:e?print(?:ln)?|write(?:ln)?|format|anyhow|trace|debug|info|warn|error|\w+_(?:eq|ne))$/;
const PANIC = lenient(panic);
const UNSEEN = lenient((_, { scope, node }) =>
  scope.unknown(node, "is not something that VolLens can work out"),
);
const FAILURE = new Wrapper(null, true);

/** The top nodes of a macro's contents, set between two texts so that each keeps its offset. */
export function reparsed(
  node: Syntax,
  parse: Parse,
  before: string,
  after: string,
  edit = (text: string): string => text,
): Syntax[] {
  const { text, start } = node.get("token_tree");
  return [...parse(before + edit(text.slice(1, -1)) + after, start + 1 - before.length)];
}

export function macroRule(lower: Lower, names: Names, parse: Parse): Lower {
  const expression = (...args: Parameters<typeof reparsed>): Syntax => {
    const nodes = reparsed(...args);
    return nodes.length === 1 && nodes[0].type === "expression_statement" && !nodes[0].find("ERROR")
      ? nodes[0].get(0)
      : unreadable();
  };

  function argumentsOf(node: Syntax): Form[] {
    const list = expression(node, parse, "f(", ");").get("arguments").children;
    // `name = value` is a named argument.
    return list.map((one) => lower(one.type === "assignment_expression" ? one.get("right") : one));
  }

  return (node) => {
    const word = segmentsOf(node.get("macro")).at(-1) ?? "";
    if (word === "vec") {
      const array = expression(node, parse, "[", "];");
      return array.type === "array_expression" && !array.find("ERROR")
        ? arrayOf(array, lower, {})
        : unreadable();
    }
    if (word === "matches") {
      const tokens = node.get("token_tree");
      const comma = tokens.get(",").start - tokens.start - 1;
      return lower(
        expression(
          node,
          parse,
          "(match ",
          " => true, _ => false });",
          (text) => `${text.slice(0, comma)}{${text.slice(comma + 1)}`,
        ),
      );
    }
    if (/^(?:panic|unreachable|todo|unimplemented)$/.test(word)) return primitive(node, PANIC);
    const failure = jump(node, "return", constant(node, FAILURE));
    if (word === "bail") return failure;
    if (!INERT.test(word) && word !== "ensure" && word !== "dbg")
      // The sign says that it may assign any name in it.
      return form("opaque", node, { text: `${node.text} &` });
    const args = argumentsOf(node);
    if (word === "dbg") return args.length === 1 ? args[0] : unreadable();
    // In a test, the calls after a failed assertion are still worth their values.
    const isGuard = word === "ensure" || (word === "assert" && !names.setting.isTest);
    if (isGuard && args.length)
      return when(node, args[0], constant(node, null), word === "ensure" ? failure : primitive(node, PANIC));
    return block(node, [
      ...args,
      /^write|^format|^anyhow|_(?:eq|ne)$/.test(word) ? primitive(node, UNSEEN) : constant(node, null),
    ]);
  };
}
