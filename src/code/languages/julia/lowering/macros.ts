import { type Form, form } from "../../../form";
import { forgetAll } from "../../../interpreter/names";
import { lenient } from "../../../interpreter/natives";
import { assign, constant, declare, member, name, primitive, sequence, when } from "../../../syntax/lowering";
import { type Syntax, unreadable } from "../../../syntax/tree";
import { POLYNOMIAL } from "../library";
import { THROW, UNKNOWN } from "../operations";
import { DEFINE_ENUM } from "../structs";
import { MAKE_TUPLE, struct } from "./definitions";
import { scope } from "./scopes";
import { isInfix, type Lower, nothing, operandsOf, spoiling, under } from "./syntax";

/** Their value and effects are those of their last argument. */
const TRANSPARENT =
  /^(?:inbounds|simd|fastmath|inline|noinline|propagate_inbounds|static|time|timev|show|threads|turbo|avx|everywhere|memoize|doc|reexport|inferred|btime|assume_effects|ignore_derivatives)$/;
/** They work out their arguments, in which `a = b` is an option. */
const REPORTS = /^(?:test\w*|s?printf|info|warn|error|debug|elapsed|allocated|benchmark|belapsed|code_\w+)$/;

const FORGET_ALL = lenient(([cause], call) => forgetAll(call, typeof cause === "string" ? cause : "a macro"));

function enumOf(node: Syntax, [head, ...rest]: Syntax[], lower: Lower): Form {
  const members = rest.flatMap((one) => (one.type === "BeginStatement" ? one.children : one));
  const parts = members.flatMap((one) =>
    one.type === "Identifier"
      ? [constant(one, one.text), nothing(one)]
      : [constant(one, one.get(0).text), lower(one.get(-1))],
  );
  return primitive(
    node,
    DEFINE_ENUM,
    constant(head, (isInfix(head, "::") ? head.get(0) : head).text),
    ...parts,
  );
}

/** `@unpack a, b = object`. */
function unpacking(node: Syntax, lower: Lower): Form {
  const [left, held] = [node.get(0), `unpacked ${node.start}`];
  const fields = (left.type === "Identifier" ? [left] : left.children).map((one) =>
    assign(one, lower(one), member(one, name(one, held), one.text)),
  );
  return sequence(node, [declare(node, held, lower(node.get(-1))), ...fields]);
}

export function macro(node: Syntax, lower: Lower): Form {
  const word = node.get(0).text.replace(/^@?(?:\w+\.)*@?/, "");
  const list = node.find("MacroArguments") ?? node.find("Arguments");
  const args = list ? operandsOf(list) : [];
  const last = (): Form => lower(args.at(-1) ?? unreadable());
  if (word === "." || word === "__dot__") return under({ isDotted: true }, last);
  if (word === "__DIR__") return constant(node, ".");
  if (word === "testset") return scope(node, [last()]);
  if (word === "view" || word === "views") return under({ isViewed: true }, last);
  if (/^(?:kwdef|with_kw\w*)$/.test(word) && args.at(0)?.type === "StructDefinition")
    return struct(args[0], lower, true);
  if ((word === "evalpoly" || word === "horner") && args.length)
    return primitive(
      node,
      POLYNOMIAL,
      lower(args[0]),
      primitive(node, MAKE_TUPLE, ...args.slice(1).map(lower)),
    );
  if (word === "enum" && args.length) return enumOf(node, args, lower);
  if (word === "unpack" && args[0]?.type === "Assignment") return unpacking(args[0], lower);
  if (word === "assert" && args.length)
    return when(node, lower(args[0]), nothing(node), primitive(node, THROW));
  if (/^(?:load|eval|unpack_\w+|include|nbinclude)$/.test(word))
    return spoiling(primitive(node, FORGET_ALL, constant(node, `@${word}`)), node.text);
  if (TRANSPARENT.test(word))
    return word === "show" || word === "time" ? sequence(node, args.map(lower)) : last();
  if (REPORTS.test(word)) {
    const values = args.map((one, i) =>
      lower(i && /^(?:Assignment|KwArg)$/.test(one.type) ? one.get(-1) : one),
    );
    return sequence(node, [...values, primitive(node, UNKNOWN)]);
  }
  // Any other may assign each name that it is given.
  return form("opaque", node, { text: `${node.text} let` });
}
