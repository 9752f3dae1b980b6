import { type Argument, type Form, form } from "../../../form";
import { arrayOf, listMaker, native } from "../../../interpreter/natives";
import { apply } from "../../../interpreter/calls";
import {
  assign,
  binary,
  block,
  call,
  collecting,
  constant,
  declare,
  index,
  logical,
  member,
  name,
  not,
  primitive,
  type Rules,
  using,
  when,
} from "../../../syntax/lowering";
import { type Syntax, unreadable } from "../../../syntax/tree";
import type { Operator } from "../../../values/arithmetic";
import { MERGE } from "../containers";
import { SLICE } from "../indexing";
import { DOT } from "../numpy/methods";
import { CONTAINS, INVERT, IS, NEGATE } from "../operations";
import { F_STRING } from "../text";
import { ELLIPSIS, MAKE_TUPLE, setOf, Stream } from "../values";
import { inner, lower, memberName, nothing } from "./lower";

const OPERATORS: Record<string, Operator | undefined> = {
  ...Object.fromEntries(
    "+ - * / ** // < <= > >= == != & | << >>".split(" ").map((sign) => [sign, sign as Operator]),
  ),
  "%": "mod",
  "^": "xor",
};
const ESCAPES: Record<string, string | undefined> = {
  n: "\n",
  t: "\t",
  r: "\r",
  "\n": "",
  "\\": "\\",
  "'": "'",
  '"': '"',
};

const MAKE_LIST = listMaker();
const MAKE_SET = native("items", ([items], call) => setOf(arrayOf(items, call)));
/** An iterator over a list, or over the one that a function makes when the first item is wanted. */
export const ITERATE = native(
  "source isPutOff?",
  ([source, isPutOff], call) =>
    new Stream([source], () => arrayOf(isPutOff ? apply(source, [], call) : source, call)),
);

export const operatorOf = (sign: string): Operator => OPERATORS[sign] ?? unreadable();

function argument(node: Syntax): Argument {
  if (node.type === "keyword_argument")
    return { name: node.get("name").text, value: lower(node.get("value")) };
  if (node.type === "list_splat") return { spreads: "positional", value: inner(node) };
  return node.type === "dictionary_splat" ? { spreads: "named", value: inner(node) } : { value: lower(node) };
}

export function target(node: Syntax, leaf: (identifier: Syntax) => Form = lower): Form {
  if (/^(?:parenthesized_expression|as_pattern_target|list_splat(?:_pattern)?)$/.test(node.type))
    return target(node.get(0), leaf);
  if (!/^(?:pattern_list|expression_list|(?:tuple|list)(?:_pattern)?)$/.test(node.type)) return leaf(node);
  const { children } = node;
  if (node.type === "tuple_pattern" && !node.find(",")) return target(children[0], leaf);
  const rest = children.findIndex(({ type }) => type.startsWith("list_splat"));
  return form("pattern", node, {
    targets: children.map((one) => target(one, leaf)),
    rest: rest < 0 ? undefined : rest,
  });
}

/** A lambda in it sees the last value of a variable, so then all the turns share one. */
function comprehension(node: Syntax, item: (body: Syntax) => Form = lower): Form {
  const [body, ...clauses] = node.children;
  const shared: Form[] = [];
  const variable = (one: Syntax): Form =>
    /\blambda\b/.test(body.text) ? (shared.push(declare(one, one.text)), lower(one)) : declare(one, one.text);
  const list = collecting(node, (add) =>
    clauses.reduceRight(
      (within, clause) => {
        if (clause.type === "if_clause") return when(node, inner(clause), within);
        const items = clause.findAll("right").length === 1 ? lower(clause.get("right")) : unreadable();
        return form("for", node, { target: target(clause.get("left"), variable), items, body: within });
      },
      add(item(body)),
    ),
  );
  return shared.length ? block(node, [...shared, list]) : list;
}

/** One that is an argument is worked out at once, where its calls can be seen. */
const given = (node: Syntax): Argument =>
  node.type === "generator_expression"
    ? { value: primitive(node, ITERATE, comprehension(node)) }
    : argument(node);

function compare(node: Syntax, sign: string, left: Form, right: Form): Form {
  const test = /\bin\b/.test(sign) ? CONTAINS : sign.startsWith("is") ? IS : undefined;
  if (!test) return binary(node, operatorOf(sign), left, right);
  return sign.includes("not")
    ? not(node, primitive(node, test, left, right))
    : primitive(node, test, left, right);
}

/** `a < b < c` is `a < b and b < c`, with `b` worked out once. */
function comparisons(node: Syntax, left: Form, [sign, right, ...rest]: Syntax[]): Form {
  if (!rest.length) return compare(node, sign.type, left, lower(right));
  return using(node, lower(right), (held) =>
    logical(node, "and", compare(node, sign.type, left, held), comparisons(node, held, rest)),
  );
}

function literal(piece: Syntax, prefix: string): string {
  const text = /f/i.test(prefix) ? piece.text.replace(/([{}])\1/g, "$1") : piece.text;
  if (/r/i.test(prefix)) return text;
  return text.replace(/\\(u[\da-f]{4}|x[\da-f]{2}|[^])/gi, (all, code: string) =>
    code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? all),
  );
}

/** A value and its specifier. One that no value can take, "!", stands for a `!r` or an `=`. */
function field(piece: Syntax): Form[] {
  const specifier = piece.find("format_specifier")?.text.slice(1) ?? "";
  const isPlain = !piece.find("type_conversion") && !piece.find("=");
  return [lower(piece.get("expression")), constant(piece, isPlain ? specifier : "!")];
}

function text(node: Syntax): Form {
  const [prefix, pieces] = [node.get("string_start").text, node.children.slice(1, -1)];
  if (/b/i.test(prefix)) unreadable();
  if (!node.find("interpolation"))
    return constant(node, pieces.map((piece) => literal(piece, prefix)).join(""));
  const parts = pieces.flatMap((piece) =>
    piece.type === "interpolation"
      ? field(piece)
      : [constant(piece, literal(piece, prefix)), constant(piece, "")],
  );
  return primitive(node, F_STRING, ...parts);
}

const pair = (node: Syntax): Form =>
  primitive(node, MAKE_TUPLE, lower(node.get("key")), lower(node.get("value")));
const listed = (node: Syntax): Form => primitive(node, MAKE_LIST, ...node.children.map(argument));
const tupled = (node: Syntax): Form => primitive(node, MAKE_TUPLE, ...node.children.map(argument));

export const EXPRESSIONS: Rules = {
  identifier: (node) => name(node, node.text),
  integer: (node) =>
    constant(
      node,
      /^(?:0x[\da-f_]+|0o[0-7_]+|0b[01_]+|[1-9][\d_]*|0+)$/i.test(node.text)
        ? BigInt(node.text.replaceAll("_", ""))
        : unreadable(),
    ),
  float: (node) =>
    constant(node, /j$/i.test(node.text) ? unreadable() : Number(node.text.replaceAll("_", ""))),
  true: (node) => constant(node, true),
  false: (node) => constant(node, false),
  none: nothing,
  ellipsis: (node) => constant(node, ELLIPSIS),
  string: text,
  concatenated_string: (node) =>
    primitive(node, F_STRING, ...node.children.flatMap((one) => [lower(one), constant(one, "")])),
  parenthesized_expression: inner,
  // A coroutine is run when it is called.
  await: inner,
  list: listed,
  set: (node) => primitive(node, MAKE_SET, listed(node)),
  tuple: tupled,
  expression_list: tupled,
  dictionary: (node) =>
    primitive(
      node,
      MERGE,
      ...node.children.map((one) =>
        one.type === "pair" ? primitive(one, MAKE_TUPLE, pair(one)) : inner(one),
      ),
    ),
  list_comprehension: (node) => comprehension(node),
  set_comprehension: (node) => primitive(node, MAKE_SET, comprehension(node)),
  dictionary_comprehension: (node) => primitive(node, MERGE, comprehension(node, pair)),
  generator_expression: (node) => {
    const maker = form("function", node, {
      name: "generator",
      parameters: [],
      body: comprehension(node),
      givesLast: true,
    });
    return primitive(node, ITERATE, maker, constant(node, true));
  },
  attribute: (node) => member(node, lower(node.get("object")), memberName(node.get("attribute"))),
  subscript: (node) => index(node, lower(node.get("value")), ...node.children.slice(1).map(lower)),
  slice: (node) => {
    const bounds: Form[] = [nothing(node)];
    for (const part of node.all)
      bounds.splice(
        part.isNamed ? -1 : bounds.length,
        Number(part.isNamed),
        part.isNamed ? lower(part) : nothing(node),
      );
    return primitive(node, SLICE, ...bounds);
  },
  call: (node) => {
    const list = node.get("arguments");
    return call(
      node,
      lower(node.get("function")),
      ...(list.type === "argument_list" ? list.children : [list]).map(given),
    );
  },
  unary_operator: (node) => {
    const [sign, operand] = [node.get("operator").type, inner(node)];
    if (sign === "+") return binary(node, "*", constant(node, 1n), operand);
    const literal = operand.kind === "constant" && sign === "-" ? operand.value : undefined;
    if (typeof literal === "number" || typeof literal === "bigint") return constant(node, -literal);
    return primitive(node, sign === "-" ? NEGATE : INVERT, operand);
  },
  not_operator: (node) => not(node, inner(node)),
  binary_operator: (node) => {
    const [sign, left, right] = [
      node.get("operator").type,
      lower(node.get("left")),
      lower(node.get("right")),
    ];
    return sign === "@" ? primitive(node, DOT, left, right) : binary(node, operatorOf(sign), left, right);
  },
  boolean_operator: (node) =>
    logical(node, node.find("and") ? "and" : "or", lower(node.get("left")), lower(node.get("right"))),
  comparison_operator: (node) => comparisons(node, inner(node), node.all.slice(1)),
  conditional_expression: (node) => when(node, lower(node.get(1)), inner(node), lower(node.get(2))),
  named_expression: (node) => assign(node, inner(node), lower(node.get("value"))),
};
