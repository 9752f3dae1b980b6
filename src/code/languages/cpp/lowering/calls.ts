// Calls, lists of arguments, and the calls that can be assigned.
import { dottedName, type Form, form } from "../../../form";
import { lenient } from "../../../interpreter/natives";
import { binary, block, call, constant, declare, index, name, primitive } from "../../../syntax/lowering";
import { type Syntax, unreadable } from "../../../syntax/tree";
import { FILLS, MAY_FILL, OWN_METHOD } from "../dispatch";
import { ABSENT, builtIn, EMPTY, Initialiser } from "../kinds";
import { CALLABLE, NEGATE } from "../operations";
import { RETURNED } from "../references";
import { ARRAY_OF, DOWNCAST, NEW } from "../typing";
import { context, descendants, lower, nothing, thunk } from "./context";
import { converted, describedType, lowerName, lowerType, plainName } from "./types";

export const isThis = (node: Syntax): boolean => node.type === "this";

/** Whether working it out changes nothing and costs little. */
export function isPlain(node: Form): boolean {
  if (node.kind === "binary") return isPlain(node.left) && isPlain(node.right);
  if (node.kind === "call")
    return node.callee.kind === "constant" && node.callee.value === NEGATE && isPlain(node.args[0].value);
  return node.kind === "constant" || dottedName(node) !== undefined;
}

/** A list in braces or brackets, as what an object is made from. */
export function initialiser(node: Syntax): Form {
  const style = node.type === "initializer_list" ? "braces" : "parentheses";
  const isPair = ({ type }: Syntax): boolean => type === "initializer_pair";
  const names = node.children.map((one) => {
    if (!isPair(one)) return undefined;
    return one.findAll("designator").length === 1 ? one.get("field_designator").get(0).text : unreadable();
  });
  const items = node.children.map((one) => lower(isPair(one) ? one.get("value") : one));
  return primitive(
    node,
    lenient((values, origin) => new Initialiser(style, values, names, origin)),
    ...items,
  );
}

export const lowerInitial = (node: Syntax): Form =>
  node.type === "argument_list" ? initialiser(node) : lower(node);

/** `v.at(i)`, `v.front()` or `v.back()` as an element, which can be assigned. */
function element(lowered: Form): Form {
  if (lowered.kind !== "call" || lowered.args.length > 1) return lowered;
  const callee = unguarded(lowered.callee);
  if (callee.kind !== "member" || !/^(?:at|front|back)$/.test(callee.name)) return lowered;
  return index(
    lowered,
    callee.target,
    lowered.args.at(0)?.value ?? nothing(lowered),
    constant(callee, callee.name),
  );
}

const unguarded = (callee: Form): Form =>
  callee.kind === "call" && callee.callee.kind === "constant" && callee.callee.value === MAY_FILL
    ? callee.args[0].value
    : callee;

/** What is assigned, or has a reference made to it. */
export function target(node: Syntax): Form {
  const lowered = element(lower(node));
  if (lowered.kind !== "call" || node.type !== "call_expression") return lowered;
  if (/^(?:std\.)?tie$/.test(dottedName(unguarded(lowered.callee)) ?? ""))
    return form("pattern", node, { targets: lowered.args.map(({ value }) => value) });
  return index(node, primitive(node, RETURNED, thunk(lowered)), constant(node, 0n));
}

/** `malloc(n * sizeof(T))` and `calloc(n, sizeof(T))`, as arrays of T. */
function allocation(node: Syntax, args: Syntax[], isZeroed: boolean): Form {
  const factorsOf = (one: Syntax): Syntax[] =>
    one.type === "binary_expression" && one.find("*")
      ? [...factorsOf(one.get("left")), one.get("right")]
      : [one];
  const factors = args.flatMap(factorsOf);
  const size = factors.find(({ type }) => type === "sizeof_expression") ?? unreadable();
  const written = size.find("type");
  const element = written
    ? describedType(written)
    : lowerName(size.get("parenthesized_expression").get("identifier"));
  const count = factors
    .filter((one) => one !== size)
    .reduce((product, one) => binary(node, "*", product, lower(one)), constant(node, 1n));
  return primitive(
    node,
    NEW,
    primitive(node, ARRAY_OF, element, count),
    constant(node, isZeroed ? EMPTY : ABSENT),
  );
}

export function callExpression(node: Syntax): Form {
  const [callee, list] = [node.get("function"), node.get("arguments")];
  const args = list.children;
  const written = /identifier|template_function|primitive_type/.test(callee.type) ? plainName(callee) : "";
  const scalar = builtIn(written);
  if (scalar) return converted(node, constant(callee, scalar), initialiser(list));
  if (written === "static_cast" || written === "const_cast")
    return converted(node, describedType(callee.get("arguments").get(0)), lower(list.get(0)));
  if (/^(?:std\.)?[mc]alloc$/.test(written)) return allocation(node, args, written.endsWith("calloc"));
  if (/^(?:std\.)?dynamic_(?:pointer_)?cast$/.test(written)) {
    const type = descendants(callee).find((one) => one.type === "type_descriptor") ?? unreadable();
    return primitive(node, DOWNCAST, lowerType(type.get("type")), lower(list.get(0)));
  }
  const isPack = args.at(-1)?.type === "parameter_pack_expansion";
  const values = args.slice(0, isPack ? -1 : undefined).map((one) => element(lower(one)));
  const pack = isPack
    ? (/^(?:(?:std::)?forward<.+>\()?(\w+)\)?\s*\.\.\.$/.exec(list.get(-1).text)?.[1] ?? unreadable())
    : undefined;
  const rest = pack ? [{ value: name(list.get(-1), pack), spreads: "positional" as const }] : [];
  // A reference parameter works out its argument again.
  const stepped = values.flatMap((value) =>
    value.kind === "index" && !isPlain(value.indices[0]) ? [value] : [],
  );
  const steps = stepped.map(({ indices }) => {
    const [step] = indices;
    indices[0] = name(step, `step ${step.start}`);
    return declare(step, `step ${step.start}`, step);
  });
  const made = call(node, calleeOf(callee, values), ...values, ...rest);
  return steps.length ? block(node, [...steps, made]) : made;
}

function calleeOf(node: Syntax, args: Form[]): Form {
  const lowered = lower(node);
  const isObject =
    lowered.kind === "name"
      ? context.variables.has(lowered.name)
      : lowered.kind === "index" || node.type === "call_expression";
  if (isObject) return primitive(node, CALLABLE, lowered);
  if (lowered.kind !== "member" && lowered.kind !== "name") return lowered;
  const isMethod = node.type === "field_expression" && lowered.kind === "member";
  const written = constant(node, lowered.name);
  if (isMethod && isThis(node.get("argument"))) return primitive(node, OWN_METHOD, lowered.target, written);
  const hasVariables = args.some(({ kind }) => /^(?:name|member|index)$/.test(kind));
  return hasVariables && (isMethod || FILLS.test(lowered.name))
    ? primitive(node, MAY_FILL, lowered, written)
    : lowered;
}
