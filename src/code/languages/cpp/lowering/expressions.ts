import { type Form, form } from "../../../form";
import {
  assign,
  binary,
  constant,
  index,
  logical,
  name,
  not,
  primitive,
  type Rules,
  sequence,
  when,
} from "../../../syntax/lowering";
import { type Syntax, unreadable } from "../../../syntax/tree";
import type { Operator } from "../../../values/arithmetic";
import { POINTED_METHOD } from "../dispatch";
import { HOLDER } from "../fields";
import { ABSENT, BOOL, POINTER } from "../kinds";
import { numberLiteral } from "../numbers";
import {
  ADDRESS,
  BESIDE,
  ELEMENT_ADDRESS,
  LENGTH,
  NEGATE,
  NOTHING,
  POINTEE,
  SHIFT_OR_READ,
} from "../operations";
import { ASSIGN_OBJECT } from "../references";
import { ARRAY_OF, NEW } from "../typing";
import { callExpression, initialiser, isPlain, isThis, target } from "./calls";
import { address, context, lower, nothing, unknown } from "./context";
import { POINTER_TYPE } from "./repairs";
import { converted, describedType, lowerName, lowerType } from "./types";

const OPERATORS = new Map<string, Operator>([
  ..."+ - * < <= > >= == != & | << >>".split(" ").map((sign) => [sign, sign as Operator] as const),
  ["/", "quot"],
  ["%", "rem"],
  ["^", "xor"],
  ["not_eq", "!="],
]);
const ESCAPES = new Map(Object.entries({ n: "\n", t: "\t", r: "\r", 0: "\0" }));

const operatorOf = (sign: string): Operator => OPERATORS.get(sign) ?? unreadable();
const unquoted = ({ text }: Syntax): string =>
  text
    .slice(text.search(/["']/) + 1, -1)
    .replace(/\\(.)/g, (_, letter: string) => ESCAPES.get(letter) ?? letter);

function asBoolean(node: Syntax): Form {
  const value = lower(node);
  const isTest =
    value.kind === "logical" || (value.kind === "binary" && /^(?:[<>]=?|[=!]=)$/.test(value.operator));
  return isTest ? value : converted(node, constant(node, BOOL), value);
}

/** The operands of `a << b << c`. */
function shifted(node: Syntax): Syntax[] {
  const parts: Syntax[] = [];
  let rest = node;
  for (; rest.type === "binary_expression" && rest.find("<<"); rest = rest.get("left"))
    parts.push(rest.get("right"));
  return [rest, ...parts.reverse()];
}

const isOutput = ({ type, text }: Syntax): boolean =>
  /string/.test(type) || (type.endsWith("identifier") && /\b(?:w?cout|cerr|clog|endl)$/.test(text));

function binaryExpression(node: Syntax): Form {
  const [left, sign, right] = [node.get("left"), node.get("operator").type, node.get("right")];
  if (/^(?:&&|and|\|\||or)$/.test(sign))
    return logical(node, /&|and/.test(sign) ? "and" : "or", asBoolean(left), asBoolean(right));
  if (sign === "<<" && shifted(node).some(isOutput))
    return primitive(node, NOTHING, ...shifted(node).map(lower));
  if (sign === ">>") return primitive(node, SHIFT_OR_READ, lower(left), address(target(right)));
  if (sign === "/" && left.type === "sizeof_expression" && right.type === "sizeof_expression") {
    const [whole, part] = [left, right].map(({ text }) => text.replace(/^sizeof|[\s()]/g, ""));
    if (part === `${whole}[0]` || part === `*${whole}`) return primitive(node, LENGTH, name(left, whole));
  }
  return binary(node, operatorOf(sign), lower(left), lower(right));
}

function newExpression(node: Syntax): Form {
  if (node.find("placement")) unreadable();
  const arrayOf = (element: Form, size: Syntax | undefined): Form =>
    size
      ? primitive(size, ARRAY_OF, arrayOf(element, size.find("new_declarator")), lower(size.get("length")))
      : element;
  const from = node.find("arguments");
  const type = node.get("type").text === POINTER_TYPE ? constant(node, POINTER) : lowerType(node.get("type"));
  const kind = arrayOf(type, node.find("declarator"));
  return primitive(node, NEW, kind, from ? initialiser(from) : constant(node, ABSENT));
}

/** Each side takes the type that it shares with the other. */
function conditional(node: Syntax): Form {
  const sides = [node.get("consequence"), node.get("alternative")].map(lower);
  const [then, otherwise] = sides.map((side, i) => {
    const other = sides[1 - i];
    if (side.kind === "constant" && /number|string/.test(typeof side.value)) return side;
    return primitive(side, BESIDE, side, ...(isPlain(other) ? [other] : []));
  });
  return when(node, lower(node.get("condition")), then, otherwise);
}

export const EXPRESSIONS: Rules = {
  number_literal: (node) => constant(node, numberLiteral(node.text) ?? unreadable()),
  string_literal: (node) => constant(node, unquoted(node)),
  raw_string_literal: (node) => constant(node, node.find("raw_string_content")?.text ?? ""),
  concatenated_string: (node) =>
    constant(
      node,
      node.children.map((one) => (one.type === "string_literal" ? unquoted(one) : unreadable())).join(""),
    ),
  char_literal: (node) => constant(node, unquoted(node)),
  true: (node) => constant(node, true),
  false: (node) => constant(node, false),
  null: (node) => constant(node, node.text === "NULL" ? 0n : null),
  this: (node) => address(name(node, "this")),
  identifier: (node) => lowerName(node),
  sizeof_expression: (node) => unknown(node, node.text, "is a size in bytes"),
  qualified_identifier(node) {
    const lowered = lowerName(node);
    if (!context.isInMethod || lowered.kind !== "member" || node.role === "function") return lowered;
    return { ...lowered, target: primitive(node, HOLDER, lowered.target, constant(node, lowered.name)) };
  },
  template_function: (node) => lowerName(node),
  parenthesized_expression: (node) => lower(node.get(0)),
  comma_expression: (node) => sequence(node, node.children.map(lower)),
  initializer_list: initialiser,
  binary_expression: binaryExpression,
  conditional_expression: conditional,
  call_expression: callExpression,
  new_expression: newExpression,
  delete_expression: nothing,
  cast_expression: (node) => converted(node, describedType(node.get("type")), lower(node.get("value"))),
  compound_literal_expression(node) {
    const type = node.get("type");
    const kind = type.type === "type_descriptor" ? describedType(type) : lowerType(type);
    return converted(node, kind, initialiser(node.get("value")));
  },
  unary_expression(node) {
    const [sign, value] = [node.get("operator").type, lower(node.get("argument"))];
    if (sign === "!" || sign === "not") return not(node, value);
    if (sign === "~") return binary(node, "xor", value, constant(node, -1n));
    return sign === "-" ? primitive(node, NEGATE, value) : sign === "+" ? value : unreadable();
  },
  pointer_expression(node) {
    const argument = node.get("argument");
    if (node.find("*"))
      return isThis(argument) ? name(node, "this") : index(node, lower(argument), constant(node, 0n));
    const value = target(argument);
    return value.kind === "index" && argument.type === "subscript_expression"
      ? primitive(node, ELEMENT_ADDRESS, value.target, ...value.indices)
      : primitive(node, ADDRESS, address(value));
  },
  subscript_expression(node) {
    const keys = node.get("indices").children;
    return keys.length === 1 ? index(node, lower(node.get("argument")), lower(keys[0])) : unreadable();
  },
  field_expression(node) {
    const [argument, sign, field] = [node.get("argument"), node.get("operator").type, node.get("field")];
    if (sign === ".*") return primitive(node, POINTED_METHOD, lower(argument), lowerName(field));
    if (field.type === "qualified_identifier") unreadable();
    const object = isThis(argument) ? name(argument, "this") : lower(argument);
    const owner = sign === "." || isThis(argument) ? object : primitive(argument, POINTEE, object);
    return { ...lowerName(field, owner), start: node.start };
  },
  assignment_expression(node) {
    const [left, sign, value] = [
      target(node.get("left")),
      node.get("operator").type,
      lower(node.get("right")),
    ];
    if (sign === "=" && left.kind === "name" && left.name === "this")
      return primitive(node, ASSIGN_OBJECT, left, value);
    if (sign === "=") return assign(node, left, value);
    return form("assign", node, { target: left, value, operator: operatorOf(sign.slice(0, -1)) });
  },
  update_expression: (node) =>
    form("assign", node, {
      target: target(node.get("argument")),
      value: constant(node, 1n),
      operator: node.find("++") ? "+" : "-",
      givesOld: node.all[0].isNamed,
    }),
};
