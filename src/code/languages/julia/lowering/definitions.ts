// Functions, structs, and the targets of assignments.
import { type Form, form, type FormOf, type Parameter, walk } from "../../../form";
import { listMaker } from "../../../interpreter/natives";
import { assign, call, constant, declare, member, name, primitive, sequence } from "../../../syntax/lowering";
import { type Syntax, unreadable } from "../../../syntax/tree";
import { APPLY_TYPE, ASSERT_TYPE, converterOf, TYPE_FUNCTIONS } from "../conversions";
import { BOUND } from "../methods";
import { QUALIFIED } from "../modules";
import { DEFINE_METHOD, DEFINE_STRUCT } from "../structs";
import { isWithin, TYPES } from "../types";
import {
  type Annotated,
  annotated,
  type Bounds,
  boundsIn,
  lowerType,
  typeForm,
  typeName,
  withVariables,
} from "./annotations";
import { scope } from "./scopes";
import { type Lower, nothing, pointAt, under, variable } from "./syntax";

export const MAKE_TUPLE = listMaker({ kind: "tuple" });

/** Gives `value` to a name, a tuple of targets, or the fields that `(; a, b)` names. */
export function unpack(target: Syntax, value: Form, leaf: (node: Syntax) => Form): Form {
  const fields = target.find("KeywordArguments")?.children;
  if (!fields)
    return assign(
      { start: target.start, end: Math.max(target.end, value.end) },
      pattern(target, leaf),
      value,
    );
  const held = `fields ${target.start}`;
  const parts = fields.map((one) => assign(one, leaf(one), member(one, name(one, held), one.text)));
  return sequence(target, [declare(target, held, value), ...parts]);
}

/** A value may have more items than there are targets. */
function pattern(node: Syntax, leaf: (node: Syntax) => Form): Form {
  if (!/^(?:OpenTuple|TupleExpression)$/.test(node.type)) return leaf(node);
  const splat = node.children.findIndex(({ type }) => type === "SplatExpression");
  const targets = node.children.map((one, i) => pattern(i === splat ? one.get(0) : one, leaf));
  return splat < 0
    ? form("pattern", node, { targets: [...targets, declare(node, "other items")], rest: targets.length })
    : form("pattern", node, { targets, rest: splat });
}

export const declaring = (node: Syntax): Form =>
  node.type === "Identifier" ? declare(node, node.text) : unreadable();

/** `name::Type = default`, of which any part may be missing. */
function partsOf(node: Syntax): Annotated & { fallback?: Syntax } {
  if (/^(?:KwArg|Assignment)$/.test(node.type)) return { ...partsOf(node.get(0)), fallback: node.get(-1) };
  return /^(?:ConstStatement|SplatExpression)$/.test(node.type) ? partsOf(node.get(0)) : annotated(node);
}

/** With the types of its parameters. */
export function routine(
  node: Syntax,
  written: Syntax[],
  lowerBody: () => Form,
  lower: Lower,
  bounds: Bounds = [],
): [FormOf<"function">, Form[]] {
  const [here, variables] = [pointAt(node), bounds.map(([text]) => text)];
  const prologue = variables.map((text) => declare(here, text, primitive(here, BOUND, constant(here, text))));
  const types: Form[] = [];
  const parameter = (one: Syntax, isNamed: boolean): Parameter => {
    const parts = partsOf(one);
    const { head, type, fallback } = parts;
    const title = head?.type === "Identifier" ? head.text : `argument ${types.length + 1}`;
    types.push(typeForm(one, parts, lower));
    if (head && title !== head.text) prologue.push(unpack(head, name(head, title), declaring));
    if (one.type === "SplatExpression") return { name: title, collects: isNamed ? "named" : "positional" };
    if (isNamed && type)
      prologue.push(primitive(here, ASSERT_TYPE, name(here, title), typeForm(one, parts, lower)));
    return {
      name: title,
      isNamed,
      type: typeName(type, [...bounds, ...parts.bounds]),
      fallback: fallback && under({ variables }, () => lower(fallback)),
    };
  };
  const parameters = written.flatMap((one) =>
    one.type === "KeywordArguments"
      ? one.children.map((named) => parameter(named, true))
      : parameter(one, false),
  );
  const body = under({ variables: undefined }, lowerBody);
  const statements = body.kind === "block" && !body.role ? body.body : [body];
  const made = scope(
    body,
    [...prologue, ...statements],
    parameters.map((one) => one.name),
  );
  return [form("function", node, { name: "anonymous", parameters, body: made, givesLast: true }), types];
}

/** Where a method belongs, and its name. The method of `Name{T}(…)` or `(object::Name)(…)` is given its callee. */
function homeOf(callee: Syntax, lower: Lower): [home: Form, title: string] {
  if (callee.type === "ParenExpression" && callee.get(0).type === "Operator")
    return homeOf(callee.get(0), lower);
  if (/^(?:Identifier|Operator)$/.test(callee.type)) return [variable(callee, callee.text), callee.text];
  if (callee.type === "FieldExpression") {
    const title = callee.get(-1).text.replace(/^:\(?|\)$/g, "");
    return [primitive(callee, QUALIFIED, lower(callee.get(0)), constant(callee, title)), title];
  }
  const type = callee.type === "ParenExpression" ? (annotated(callee.get(0)).type ?? unreadable()) : callee;
  const base = type.type === "ParametrizedExpression" ? type.get(0) : type;
  return [lower(base), base.text];
}

export function method(
  node: Syntax,
  { head = unreadable(), type: result, bounds }: Annotated,
  lowerBody: () => Form,
  lower: Lower,
): Form {
  if (head.type !== "CallExpression") return routine(node, head.children, lowerBody, lower)[0];
  const [callee, written] = [head.get(0), head.get("Arguments").children];
  const [home, title] = homeOf(callee, lower);
  const [made, types] = routine(
    node,
    callee.text.startsWith("(") && callee.text.includes("::") ? [callee.get(0), ...written] : written,
    lowerBody,
    lower,
    bounds,
  );
  if (callee.type === "ParametrizedExpression") {
    made.parameters.unshift({ name: "its type" });
    types.unshift(primitive(callee, APPLY_TYPE, constant(callee, TYPES.Type), lower(callee)));
  }
  made.name = title;
  // Any other type of result converts nothing that a later sum would show.
  const returned =
    result && Object.hasOwn(TYPE_FUNCTIONS, result.text) ? TYPE_FUNCTIONS[result.text] : undefined;
  if (result && isWithin(returned, TYPES.Real))
    made.returns = { name: result.text, convert: converterOf(returned) };
  return primitive(
    node,
    DEFINE_METHOD,
    home,
    made,
    withVariables(head, bounds, lower, primitive(head, MAKE_TUPLE, ...types)),
  );
}

/** The constructor that `@kwdef` adds. */
function keywordConstructor(node: Syntax, title: string, fields: Parameter[]): Form {
  const here = pointAt(node);
  const body = call(here, name(here, title), ...fields.map((field) => name(here, field.name)));
  const parameters = fields.map((field) => ({ ...field, isNamed: true }));
  const made = form("function", here, { name: title, parameters, body, givesLast: true });
  return primitive(here, DEFINE_METHOD, variable(here, title), made, primitive(here, MAKE_TUPLE));
}

function usesAny({ fallback }: Parameter, names: string[]): boolean {
  let isUsed = false;
  if (fallback) walk(fallback, (one) => void (isUsed ||= one.kind === "name" && names.includes(one.name)));
  return isUsed;
}

export function struct(node: Syntax, lower: Lower, hasKeywords = false): Form {
  if (node.find("ERROR")) unreadable();
  const [heading, ...members] = node.children;
  const subtype = heading.find("TypeHeadSubtype");
  const [head, parent] = [(subtype?.get(0) ?? heading).get(0), subtype?.get(1).get(0).get(0)];
  const isGeneric = head.type === "ParametrizedExpression";
  const [title, bounds] = isGeneric ? [head.get(0).text, boundsIn(head.get(1))] : [head.text, []];
  const variables = bounds.map(([text]) => text);

  const isMethod = (one: Syntax): boolean =>
    one.type === "FunctionDefinition" ||
    (one.type === "Assignment" && annotated(one.get(0)).head?.type === "CallExpression");
  const written = members.filter((one) => !isMethod(one) && one.type !== "StringLiteral").map(partsOf);
  const fields = written.map(({ head: field, type, fallback }): Parameter => ({
    name: field?.type === "Identifier" ? field.text : unreadable(),
    type: typeName(type, bounds),
    fallback: fallback && under({ variables }, () => lower(fallback)),
  }));
  const inner = under({ struct: title }, () => members.filter(isMethod).map(lower));
  // The audit makes objects from the class's fields, whose defaults cannot see each other.
  const names = fields.map((field) => field.name);
  const own = fields.map((field) => (usesAny(field, names) ? { ...field, fallback: undefined } : field));
  const described = primitive(
    head,
    DEFINE_STRUCT,
    name(head, title),
    constant(head, inner.length || node.type === "AbstractDefinition" ? "inner" : "usual"),
    constant(head, Boolean(node.find("mutable"))),
    primitive(head, MAKE_TUPLE, ...variables.map((text) => name(head, text))),
    parent ? lowerType(parent, lower) : constant(head, TYPES.Any),
    ...written.map((one) => typeForm(head, one, lower)),
  );
  return sequence(node, [
    declare(node, title, form("class", node, { name: title, bases: [], fields: own, body: [] })),
    withVariables(head, bounds, lower, described),
    ...inner,
    ...(hasKeywords && fields.length ? [keywordConstructor(node, title, fields)] : []),
    nothing(node),
  ]);
}
