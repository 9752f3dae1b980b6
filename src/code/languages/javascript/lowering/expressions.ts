import { type Form, form } from "../../../form";
import { CONSTRUCTOR } from "../../../interpreter/classes";
import { listMaker } from "../../../interpreter/natives";
import {
  assign,
  binary,
  block,
  call,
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
import type { Value } from "../../../values/value";
import { ADOPT, DELETE, HAS, IS_INSTANCE, MAKE_OBJECT, MAKER, SUPER } from "../objects";
import {
  IS_NULLISH,
  JOIN,
  LOOSELY_EQUAL,
  NEGATE,
  POWER,
  SHIFT_UNSIGNED,
  STORE,
  TO_NUMBER,
  TYPE_OF,
  UNMODELLED,
} from "../operations";
import { HOLE, NULL } from "../values";
import { classOf, named, routine } from "./definitions";
import { argumentOf, type Bind, elementsOf, keyOf, type Lower, nothing, unpack, within } from "./patterns";

const OPERATORS = new Map<string, Operator>([
  ..."+ - * / < <= > >= & | << >>".split(" ").map((sign) => [sign, sign as Operator] as const),
  ["%", "rem"],
  ["^", "xor"],
  ["===", "=="],
  ["!==", "!="],
]);
const PRIMITIVES = new Map<string, Value>([
  ["**", POWER],
  [">>>", SHIFT_UNSIGNED],
  ["==", LOOSELY_EQUAL],
  ["in", HAS],
  ["instanceof", IS_INSTANCE],
]);
const PREFIXES: Record<string, Value | undefined> = { "-": NEGATE, "+": TO_NUMBER, typeof: TYPE_OF };
const ESCAPES: Record<string, string | undefined> = { n: "\n", t: "\t", r: "\r", "\n": "" };
const MAKE_ARRAY = listMaker();

function combine(node: Syntax, sign: string, left: Form, right: Form): Form {
  const operator = OPERATORS.get(sign) ?? (sign === "**" && right.kind === "constant" ? sign : undefined);
  if (operator) return binary(node, operator, left, right);
  if (sign === "&&" || sign === "||") return logical(node, sign === "&&" ? "and" : "or", left, right);
  if (sign === "??")
    return using(node, left, (held) => when(node, primitive(node, IS_NULLISH, held), right, held));
  if (sign === "!=") return not(node, combine(node, "==", left, right));
  return primitive(node, PRIMITIVES.get(sign) ?? unreadable(), left, right);
}

function pieceOf({ type, text }: Syntax): string {
  if (type !== "escape_sequence") return text;
  if (/^\\[ux]/.test(text))
    return String.fromCodePoint(Math.min(parseInt(text.replace(/^..\{?/, ""), 16), 0x10ffff));
  return /^\\[\dbfv]/.test(text) ? unreadable() : (ESCAPES[text[1]] ?? text[1]);
}

/** Uses a target whose object and key have been worked out, once and before the value, as the language has it. */
function settled(target: Form, use: (target: Form) => Form): Form {
  if (target.kind === "member")
    return using(target, target.target, (held) => use({ ...target, target: held }));
  if (target.kind !== "index") return use(target);
  return using(target, target.target, (held) =>
    using(target, target.indices[0], (key) => use({ ...target, target: held, indices: [key] })),
  );
}

/** Whether the order of an assignment's parts may matter, since one of them assigns, or calls what may. */
const hasEffects = (node: Syntax): boolean =>
  !/^this\.#?[\w$]+\s*=/.test(node.text) &&
  within(node, /function|class/).some(
    (one) =>
      one !== node &&
      (/^update_|^new_|assignment_expression$/.test(one.type) ||
        (one.type === "call_expression" && !/^Math\.\w+$/.test(one.get(0).text))),
  );

const objectOf = (node: Syntax): Syntax | undefined =>
  node.type === "non_null_expression"
    ? node.get(0)
    : /^(?:member|subscript|call)_expression$/.test(node.type)
      ? (node.find("object") ?? node.find("function"))
      : undefined;
const isOptional = (node: Syntax): boolean => Boolean(node.find("optional_chain") ?? node.find("?."));

function hasOptional(node: Syntax): boolean {
  for (let link: Syntax | undefined = node; link; link = objectOf(link)) if (isOptional(link)) return true;
  return false;
}

export const assigning =
  (lower: Lower): Bind =>
  (target, value) =>
    assign(target, lower(target), value);

export function expressionRules(lower: Lower): Rules {
  const inner = (node: Syntax): Form => lower(node.get(0));
  const variable = (node: Syntax): Form => name(node, node.text);
  const unmodelled = (node: Syntax, parts: Syntax[]): Form =>
    primitive(node, UNMODELLED, ...parts.map(lower));

  function link(node: Syntax, object: Form): Form {
    if (node.type === "non_null_expression") return object;
    if (node.type === "member_expression") return member(node, object, node.get("property").text);
    if (node.type === "subscript_expression") return index(node, object, lower(node.get("index")));
    const list = node.get("arguments");
    // In JavaScript, `f(a < b, c > (d))` holds two comparisons.
    if ((node.find("type_arguments")?.start ?? 0) > node.get(0).end) unreadable();
    if (list.type === "template_string") return primitive(node, UNMODELLED, object, lower(list));
    const callee = node.get(0).type === "super" ? member(object, object, CONSTRUCTOR) : object;
    return call(node, callee, ...list.children.map((one) => argumentOf(one, lower)));
  }

  /** A `?.` that meets nothing skips the whole rest of its chain. */
  function chain(node: Syntax, rest: (value: Form) => Form = (value) => value): Form {
    const object = objectOf(node) ?? unreadable();
    const onward = (value: Form): Form =>
      isOptional(node)
        ? using(object, value, (held) =>
            when(node, primitive(node, IS_NULLISH, held), nothing(node), rest(link(node, held))),
          )
        : rest(link(node, value));
    return hasOptional(object) ? chain(object, onward) : onward(lower(object));
  }

  function property(node: Syntax): Form[] {
    if (node.type === "spread_element") return [nothing(node), inner(node)];
    if (node.type === "shorthand_property_identifier") return [constant(node, node.text), variable(node)];
    const key = node.find("key") ?? node.get("name");
    const value =
      node.type === "pair" ? named(node.get("value"), key.text, lower) : routine(node, key.text, lower);
    // An accessor is a method, even if it never says `this`.
    if (value.kind === "function" && value.role) value.receiver = "this";
    return [key.text === "__proto__" ? unreadable() : keyOf(key, lower), value];
  }

  const markup = (node: Syntax): Form =>
    unmodelled(
      node,
      within(node, /^jsx_expression$/)
        .filter(({ type }) => type === "jsx_expression")
        .flatMap(({ children }) => children.map((one) => (one.type === "spread_element" ? one.get(0) : one))),
    );

  return {
    identifier: variable,
    shorthand_property_identifier_pattern: variable,
    this: variable,
    super: (node) => primitive(node, SUPER),
    // A leading zero may mean octal, and `n` a BigInt.
    number: (node) =>
      constant(node, /^0\d|n$/.test(node.text) ? unreadable() : Number(node.text.replaceAll("_", ""))),
    true: (node) => constant(node, true),
    false: (node) => constant(node, false),
    null: (node) => constant(node, NULL),
    undefined: nothing,
    regex: (node) => unmodelled(node, []),
    string: (node) => constant(node, node.children.map(pieceOf).join("")),
    template_string(node) {
      if (!node.find("template_substitution")) return constant(node, node.children.map(pieceOf).join(""));
      const piece = (one: Syntax): Form =>
        one.type === "template_substitution" ? inner(one) : constant(one, pieceOf(one));
      return primitive(node, JOIN, ...node.children.map(piece));
    },
    array: (node) =>
      primitive(
        node,
        MAKE_ARRAY,
        ...elementsOf(node).map((one) => (one ? argumentOf(one, lower) : constant(node, HOLE))),
      ),
    object: (node) => primitive(node, MAKE_OBJECT, ...node.children.flatMap(property)),
    jsx_element: markup,
    jsx_self_closing_element: markup,
    parenthesized_expression: inner,
    as_expression: inner,
    satisfies_expression: inner,
    await_expression: inner,
    sequence_expression: (node) => block(node, node.children.map(lower)),
    non_null_expression: (node) => chain(node),
    member_expression: (node) => chain(node),
    subscript_expression: (node) => chain(node),
    call_expression: (node) => chain(node),
    new_expression(node) {
      const maker = node.get("constructor");
      const args = node.find("arguments")?.children.map((one) => argumentOf(one, lower)) ?? [];
      return call(node, primitive(maker, MAKER, lower(maker)), ...args);
    },
    unary_expression(node) {
      const [sign, operand] = [node.get("operator").type, lower(node.get("argument"))];
      if (sign === "!") return not(node, operand);
      if (sign === "~") return binary(node, "xor", operand, constant(node, -1));
      if (sign === "void") return block(node, [operand, nothing(node)]);
      if (sign === "-" && operand.kind === "constant" && typeof operand.value === "number")
        return constant(node, -operand.value);
      if (sign !== "delete") return primitive(node, PREFIXES[sign] ?? unreadable(), operand);
      if (operand.kind === "member")
        return primitive(node, DELETE, operand.target, constant(node, operand.name));
      return operand.kind === "index"
        ? primitive(node, DELETE, operand.target, ...operand.indices)
        : unreadable();
    },
    binary_expression: (node) =>
      combine(node, node.get("operator").type, lower(node.get("left")), lower(node.get("right"))),
    ternary_expression: (node) =>
      when(
        node,
        lower(node.get("condition")),
        lower(node.get("consequence")),
        lower(node.get("alternative")),
      ),
    // Subtracting makes a number of a string, where adding would join the two.
    update_expression: (node) =>
      form("assign", node, {
        target: lower(node.get("argument")),
        operator: "-",
        value: constant(node, node.find("++") ? -1 : 1),
        givesOld: node.all[0].isNamed,
      }),
    assignment_expression(node) {
      const [left, right] = [node.get("left"), node.get("right")];
      if (left.type.endsWith("_pattern"))
        return using(node, lower(right), (held) =>
          block(node, [...unpack(left, held, assigning(lower), lower), held]),
        );
      const value = named(right, (left.find("property") ?? left).text, lower);
      if (left.type === "member_expression" && value.kind === "function" && value.receiver)
        return settled(lower(left), (target) =>
          assign(
            node,
            target,
            target.kind === "member" ? primitive(node, ADOPT, target.target, value) : value,
          ),
        );
      const target = lower(left);
      // A call works out its arguments from left to right, as this assignment must.
      if (target.kind === "member" && hasEffects(node))
        return primitive(node, STORE, target.target, constant(left, target.name), value);
      return target.kind === "index" && hasEffects(node)
        ? primitive(node, STORE, target.target, ...target.indices, value)
        : assign(node, target, value);
    },
    augmented_assignment_expression(node) {
      const sign = node.get("operator").type.slice(0, -1);
      const [left, value, operator] = [
        lower(node.get("left")),
        lower(node.get("right")),
        OPERATORS.get(sign),
      ];
      const mayInterfere = left.kind !== "name" && hasEffects(node);
      if (operator && !mayInterfere) return form("assign", node, { target: left, operator, value });
      return settled(left, (target) =>
        /^(?:&&|\|\||\?\?)$/.test(sign)
          ? combine(node, sign, target, assign(node, target, value))
          : assign(node, target, combine(node, sign, target, value)),
      );
    },
    arrow_function: (node) => routine(node, "anonymous", lower),
    function_expression(node) {
      const title = node.find("name")?.text;
      const made = routine(node, title ?? "anonymous", lower);
      return title ? block(node, [declare(node, title, made), name(node, title)]) : made;
    },
    class(node) {
      const title = node.find("name")?.text ?? "a class";
      return block(node, [...classOf(node, title, lower), name(node, title)]);
    },
  };
}
