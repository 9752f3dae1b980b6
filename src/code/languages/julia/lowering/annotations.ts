// `head::Type where T <: Bound`, in a signature, a parameter or a field.
import type { Span } from "../../../../language/problems";
import type { Form, Type } from "../../../form";
import { block, constant, declare, primitive } from "../../../syntax/lowering";
import { type Syntax, unreadable } from "../../../syntax/tree";
import { VARIABLE } from "../conversions";
import { TYPES } from "../types";
import { isInfix, type Lower, under } from "./syntax";

export type Bounds = [name: string, bound?: Syntax][];

export interface Annotated {
  head?: Syntax;
  type?: Syntax;
  bounds: Bounds;
}

const SIGN = /^(?:::|<:|where)$/;

/** The grammar groups these signs in many ways, so only their order counts. */
const tokensOf = (node: Syntax): Syntax[] =>
  node.type === "Type" ||
  (/^(?:Binary|Unary)Expression$/.test(node.type) && SIGN.test(node.all.at(-2)?.text ?? ""))
    ? node.all.flatMap(tokensOf)
    : [node];

export const boundsIn = (braces: Syntax): Bounds =>
  braces.children.map((one) =>
    isInfix(one, "<:") && one.get(0).type === "Identifier"
      ? [one.get(0).text, one.get(-1)]
      : one.type === "Identifier"
        ? [one.text]
        : unreadable(),
  );

export function annotated(...nodes: Syntax[]): Annotated {
  const tokens = nodes.flatMap(tokensOf);
  const take = (sign: string): Syntax | undefined =>
    tokens.at(0)?.text === sign ? tokens.splice(0, 2).at(1) : undefined;
  const head = SIGN.test(tokens[0].text) ? undefined : tokens.shift();
  const [type, bounds]: [Syntax | undefined, Bounds] = [take("::"), []];
  // A later `where` encloses an earlier one.
  for (let next; (next = take("where"));)
    bounds.unshift(
      ...(next.type === "BraceExpression" ? boundsIn(next) : ([[next.text, take("<:")]] as Bounds)),
    );
  return tokens.length ? unreadable() : { head, type, bounds };
}

export const lowerType = (type: Syntax, lower: Lower): Form => under({ isDotted: false }, () => lower(type));

/** A form in which each name in `bounds` is a type variable. */
export function withVariables(span: Span, bounds: Bounds, lower: Lower, inner: Form): Form {
  const variables = bounds.map(([name, bound]) =>
    declare(
      span,
      name,
      primitive(span, VARIABLE, constant(span, name), ...(bound ? [lowerType(bound, lower)] : [])),
    ),
  );
  return bounds.length ? block(span, [...variables, inner]) : inner;
}

export const typeForm = (span: Span, { type, bounds }: Annotated, lower: Lower): Form =>
  type ? withVariables(span, bounds, lower, lowerType(type, lower)) : constant(span, TYPES.Any);

/** A type as the audit reads it: by its name alone, or its bound's. */
export function typeName(type: Syntax | undefined, bounds: Bounds): Type | undefined {
  const base = type?.type === "ParametrizedExpression" ? type.get(0) : type;
  const variable = bounds.findIndex(([name]) => name === base?.text);
  return variable < 0
    ? base && { name: base.text }
    : typeName(bounds[variable][1], bounds.slice(0, variable));
}
