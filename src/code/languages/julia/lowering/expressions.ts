import { type Argument, type Form } from "../../../form";
import {
  call,
  constant,
  index,
  member,
  name,
  primitive,
  type Rules,
  sequence,
  using,
  when,
} from "../../../syntax/lowering";
import { type Syntax, unreadable } from "../../../syntax/tree";
import { COPY_AS, MAKE_MATRIX, MAKE_VECTOR } from "../arrays";
import { APPLY_TYPE, ASSERT_TYPE, VARIABLE } from "../conversions";
import { LAST, VIEW, WHOLE } from "../indexing";
import { BOUND } from "../methods";
import { JOIN, KEYWORDS, NAMED_TUPLE, TRANSPOSE, UNKNOWN } from "../operations";
import { NEW } from "../structs";
import { isChar, isSymbol } from "../values";
import { annotated, typeForm, withVariables } from "./annotations";
import { MAKE_TUPLE, routine } from "./definitions";
import { macro } from "./macros";
import { dotted, FUNCTIONS, operation } from "./operators";
import { bodyOf, type Lower, operandsOf, setting, under } from "./syntax";

function argumentsOf(list: Syntax, lower: Lower, areNamed = false): Argument[] {
  return operandsOf(list).flatMap((one): Argument | Argument[] => {
    if (one.type === "KeywordArguments") return argumentsOf(one, lower, true);
    if (one.type === "KwArg") return { name: one.get(0).text, value: lower(one.get(-1)) };
    if (one.type === "SplatExpression")
      return areNamed
        ? { spreads: "named", value: primitive(one, KEYWORDS, lower(one.get(0))) }
        : { spreads: "positional", value: lower(one.get(0)) };
    if (!areNamed) return { value: lower(one) };
    return /^(?:Identifier|FieldExpression)$/.test(one.type)
      ? { name: one.text.replace(/.*\./, ""), value: lower(one) }
      : unreadable();
  });
}

function tupleOf(node: Syntax, lower: Lower): Form {
  const args = argumentsOf(node, lower);
  return primitive(
    node,
    args.some((one) => one.name ?? one.spreads === "named") ? NAMED_TUPLE : MAKE_TUPLE,
    ...args,
  );
}

function indexing(node: Syntax, lower: Lower): Form {
  const [target, list] = [lower(node.get(0)), node.get(1)];
  if (list.type !== "VectorExpression") return primitive(node, COPY_AS, target, lower(list));
  const keys = operandsOf(list);
  const indexed = (array: Form): Form => {
    const last = (axis: number): Form =>
      primitive(list, LAST, array, constant(list, axis), constant(list, keys.length));
    const places = keys.map((key, axis) => under({ last: last(axis), isDotted: false }, () => lower(key)));
    return setting.isViewed ? primitive(node, VIEW, array, ...places) : index(node, array, ...places);
  };
  return /\bend\b/.test(list.text) && node.get(0).text.includes("(")
    ? using(node, target, indexed)
    : indexed(target);
}

function matrix(node: Syntax, lower: Lower): Form {
  const rows = node.children.map((row) => (row.type === "MatrixRow" ? row.children : unreadable()));
  // The grammar takes `[a -b]` for a difference, and `[f (x)]` for a call.
  if (rows.flat().some(({ text }) => /\s[-+]\S|\w\s+[([]/.test(text))) unreadable();
  if (node.text.includes(";;") || rows.some(({ length }) => length !== rows[0].length)) unreadable();
  return primitive(node, MAKE_MATRIX, constant(node, rows[0]?.length ?? 1), ...rows.flat().map(lower));
}

function text(node: Syntax, lower: Lower): Form {
  const [open, close] = [node.all[0], node.all[node.all.length - 1]];
  const literal = (from: number, to: number): Form =>
    constant(
      node,
      node.text
        .slice(from - node.start, to - node.start)
        .replace(/\\(.)/g, (_, one: string) => ({ n: "\n", t: "\t" })[one] ?? one),
    );
  // These would pass for a symbol or a character. A block of text is a comment, and `prepared` has changed it.
  const inside = node.text.slice(1, -1);
  if (isSymbol(inside) || isChar(inside)) unreadable();
  if (open.text.length > 1 && inside.includes("\n")) return constant(node, "a block of text");
  const pieces: Form[] = [];
  let from = open.end;
  for (const hole of node.children.filter(({ type }) => type !== "EscapeSequence")) {
    pieces.push(literal(from, hole.start - 1), lower(hole));
    from = hole.end;
  }
  return pieces.length
    ? primitive(node, JOIN, ...pieces, literal(from, close.start))
    : literal(from, close.start);
}

function callOf(node: Syntax, lower: Lower): Form {
  const [callee, args, clause] = [
    node.get(0),
    argumentsOf(node.get("Arguments"), lower),
    node.find("DoClause"),
  ];
  if (clause)
    args.unshift({
      value: routine(
        clause,
        clause.find("Parameters")?.children ?? [],
        () => bodyOf(clause, lower),
        lower,
      )[0],
    });
  if (setting.struct && /^new(?:$|\{)/.test(callee.text)) return primitive(node, NEW, lower(callee), ...args);
  const isDotted = node.find(".") ?? (setting.isDotted && args.length);
  return call(node, isDotted ? dotted(callee, lower(callee)) : lower(callee), ...args);
}

export function expressionRules(lower: Lower): Rules {
  const inner = (node: Syntax): Form => lower(node.get(0));
  const operators = (node: Syntax): Form => {
    if (node.type === "UnaryExpression" && node.all[0].text === "<:")
      return primitive(node, VARIABLE, constant(node, ""), lower(node.get(-1)));
    if (!node.find("Type") && !node.all[0].find("where")) return operation(node, lower);
    const parts = annotated(node);
    const value = lower(parts.head ?? unreadable());
    return parts.type
      ? primitive(node, ASSERT_TYPE, value, typeForm(node, parts, lower))
      : withVariables(node, parts.bounds, lower, value);
  };
  return {
    Identifier: (node) =>
      setting.variables?.includes(node.text)
        ? primitive(node, BOUND, constant(node, node.text))
        : name(node, node.text === "new" ? (setting.struct ?? node.text) : node.text),
    IntegerLiteral: (node) =>
      constant(node, /^[\d_]{1,18}$/.test(node.text) ? BigInt(node.text.replaceAll("_", "")) : unreadable()),
    FloatLiteral: (node) =>
      constant(node, /[fx]/.test(node.text) ? unreadable() : Number(node.text.replaceAll("_", ""))),
    BoolLiteral: (node) => constant(node, node.text === "true"),
    CharLiteral: (node) => constant(node, node.text.length === 3 ? node.text : unreadable()),
    Symbol: (node) => constant(node, node.text),
    StringLiteral: (node) => text(node, lower),
    NsStringLiteral: (node) => primitive(node, UNKNOWN),
    Operator: (node) =>
      constant(node, node.text === ":" ? WHOLE : (FUNCTIONS.get(node.text) ?? unreadable())),
    end: () => setting.last ?? unreadable(),
    begin: (node) => constant(node, 1n),
    BinaryExpression: operators,
    UnaryExpression: operators,
    JuxtapositionExpression: operators,
    AdjointExpression: (node) => primitive(node, TRANSPOSE, inner(node)),
    TernaryExpression: (node) => when(node, lower(node.all[0]), lower(node.all[2]), lower(node.all[4])),
    ParenExpression(node) {
      // A generator that is kept runs later than we would run it.
      if (node.find("Generator")) unreadable();
      const parts = operandsOf(node).map(lower);
      return parts.length === 1 ? parts[0] : sequence(node, parts);
    },
    TupleExpression: (node) => tupleOf(node, lower),
    OpenTuple: (node) => tupleOf(node, lower),
    VectorExpression: (node) => primitive(node, MAKE_VECTOR, ...argumentsOf(node, lower)),
    MatrixExpression: (node) => matrix(node, lower),
    ComprehensionExpression: inner,
    IndexExpression: (node) => indexing(node, lower),
    FieldExpression: (node) => member(node, inner(node), node.get("Field").text),
    ParametrizedExpression: (node) =>
      primitive(node, APPLY_TYPE, inner(node), ...node.get(1).children.map(lower)),
    CallExpression: (node) => callOf(node, lower),
    MacrocallExpression: (node) => macro(node, lower),
    ArrowFunctionExpression(node) {
      const head = node.get(0);
      return routine(
        node,
        /^(?:Tuple|Paren)Expression$/.test(head.type) ? head.children : [head],
        () => lower(node.get(-1)),
        lower,
      )[0];
    },
  };
}
