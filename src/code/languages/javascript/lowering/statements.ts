import { type Form, form } from "../../../form";
import { assignedNames } from "../../../interpreter/names";
import {
  binary,
  block,
  constant,
  declare,
  fallingThrough,
  jump,
  lowering,
  member,
  name,
  primitive,
  type Rules,
  sequence,
  statements,
  when,
} from "../../../syntax/lowering";
import { type Syntax, unreadable } from "../../../syntax/tree";
import { HOIST } from "../modules";
import { KEYS, MAKE_OBJECT, THROW } from "../objects";
import { classOf, enumOf, named, routine } from "./definitions";
import { assigning, expressionRules } from "./expressions";
import { declaredBy, exportOf, hoist, hoisted, importOf } from "./imports";
import { declaring, FUNCTION, hoistedNames, type Lower, nothing, pointAt, unpack, within } from "./patterns";
import { shapeOf } from "./types";
import { constants, guarded } from "./variables";

const lower: Lower = (node) => lowerNode(node);
const inner = (node: Syntax): Form => lower(node.get(0));

function body(nodes: Iterable<Syntax>, start: number): Form[] {
  const forms = statements(nodes, lower, /_(?:statement|declaration)$/);
  const early = ["function", "import"].flatMap((kind) => forms.filter((one) => hoisted.get(one) === kind));
  return [
    ...early.map((one) => ({ ...one, ...pointAt(start) })),
    ...guarded(
      forms.filter((one) => !hoisted.has(one)),
      start,
    ),
  ];
}

export function lowerJavaScript(nodes: Iterable<Syntax>, start: number): Form[] {
  const variables: Form[] = [];
  const here = pointAt(start);
  function* noted(): Iterable<Syntax> {
    for (const node of nodes) {
      if (node.type !== "ambient_declaration")
        variables.push(...hoistedNames(node).map((one) => constant(here, one)));
      yield node;
    }
  }
  const forms = body(noted(), start);
  return variables.length ? [primitive(here, HOIST, ...variables), ...forms] : forms;
}

function declarations(node: Syntax): Form {
  const isVar = node.type === "variable_declaration";
  const forms = node.children.flatMap((one) => {
    const [pattern, value] = [one.get("name"), one.find("value")];
    if (!value) return isVar ? [] : declaring(pattern, nothing(one));
    const parts = unpack(
      pattern,
      named(value, pattern.text, lower),
      isVar ? assigning(lower) : declaring,
      lower,
    );
    return parts.map((part) => ({ ...part, start: one.start, end: one.end }));
  });
  if (node.find("const")) for (const one of forms) constants.add(one);
  return forms.length === 1 ? forms[0] : sequence(node, forms);
}

/** A namespace is an object of the constants, functions and classes that it exports. */
function namespaceOf(node: Syntax): Form {
  const { children, all, start } = node.get("body");
  const exported = children
    .filter(({ type }) => type === "export_statement")
    .map((one) => one.get("declaration"))
    .filter(({ type }) => !/^(?:interface|type_alias)/.test(type));
  if (exported.some((one) => one.find("let") ?? one.find("var"))) unreadable();
  const fields = exported.flatMap(declaredBy).flatMap((one) => [constant(node, one), name(node, one)]);
  const forms = body(
    all.map((one) => one.find("declaration") ?? one),
    start,
  );
  return declare(
    node,
    node.get("name").text,
    block(node, [...forms, primitive(node, MAKE_OBJECT, ...fields)]),
  );
}

/** A function that is made in a `for (let …)` keeps that turn's variables, which here the body must not assign. */
function countingLoop(node: Syntax): Form {
  const [first, test, step] = ["initializer", "condition", "increment"].map((part) => node.find(part));
  const written = node.get("body");
  let turn = lower(written);
  if (
    first?.find("let") &&
    /=>|function|\)\s*\{/.test(written.text) &&
    within(written, FUNCTION).some(({ type }) => FUNCTION.test(type))
  ) {
    const [names, assigned] = [declaredBy(first), assignedNames(turn, false)];
    const here = pointAt(written.start);
    const copies = names.map((one) =>
      assigned.has(one) ? unreadable() : declare(here, one, name(here, one)),
    );
    turn = block(written, [...copies, turn]);
  }
  const loop = form("while", node, {
    test: test && test.type !== "empty_statement" ? lower(test) : constant(node, true),
    body: turn,
    step: step && lower(step),
  });
  return block(node, first ? [lower(first), loop] : [loop]);
}

function loopOver(node: Syntax): Form {
  const [left, right, written] = [node.get("left"), lower(node.get("right")), node.get("body")];
  const isFresh = Boolean(node.find("let") ?? node.find("const"));
  const items = node.find("of") ? right : primitive(right, KEYS, right);
  if (!left.type.endsWith("_pattern"))
    return form("for", node, {
      target: isFresh ? declare(left, left.text) : lower(left),
      items,
      body: lower(written),
    });
  const parts = unpack(left, name(left, "an item"), isFresh ? declaring : assigning(lower), lower);
  return form("for", node, {
    target: declare(left, "an item"),
    items,
    body: block(written, [...parts, lower(written)]),
  });
}

/** `with (Math)`, in which `sqrt` is `Math.sqrt`. */
function withMath(node: Syntax): Form {
  const [written, here] = [node.get("body"), pointAt(node.start)];
  const inside = lower(written);
  const names = Object.getOwnPropertyNames(Math).filter((one) => written.text.includes(one));
  const assigned = assignedNames(inside, false);
  if (node.get("object").get(0).text !== "Math" || names.some((one) => assigned.has(one))) unreadable();
  return block(node, [
    ...names.map((one) => declare(here, one, member(here, name(here, "Math"), one))),
    inside,
  ]);
}

const leaving = (to: "break" | "continue") => (node: Syntax) =>
  node.find("label") ? unreadable() : jump(node, to);
const classDeclaration = (node: Syntax): Form => sequence(node, classOf(node, node.get("name").text, lower));

const rules: Rules = {
  ...expressionRules(lower),
  expression_statement: inner,
  empty_statement: nothing,
  debugger_statement: nothing,
  hash_bang_line: nothing,
  interface_declaration: shapeOf,
  type_alias_declaration: shapeOf,
  function_signature: nothing,
  ambient_declaration: nothing,
  lexical_declaration: declarations,
  variable_declaration: declarations,
  function_declaration(node) {
    const { text } = node.get("name");
    return hoist("function", declare(node, text, routine(node, text, lower)));
  },
  class_declaration: classDeclaration,
  abstract_class_declaration: classDeclaration,
  enum_declaration: (node) => enumOf(node, lower),
  internal_module: namespaceOf,
  import_statement: (node) => importOf(node, lower),
  export_statement: (node) => exportOf(node, lower),
  statement_block: (node) => block(node, body(node.all, node.start)),
  with_statement: withMath,
  else_clause: inner,
  if_statement(node) {
    const otherwise = node.find("alternative");
    return when(
      node,
      lower(node.get("condition")),
      lower(node.get("consequence")),
      otherwise && lower(otherwise),
    );
  },
  switch_statement: (node) =>
    fallingThrough(
      node,
      lower(node.get("value")),
      node.get("body").children.map((one) => ({
        matches: one.find("value") && ((subject) => binary(one, "==", subject, lower(one.get("value")))),
        body: one.findAll("body").map(lower),
      })),
    ),
  while_statement: (node) =>
    form("while", node, { test: lower(node.get("condition")), body: lower(node.get("body")) }),
  do_statement: (node) =>
    form("while", node, {
      test: lower(node.get("condition")),
      body: lower(node.get("body")),
      testsLast: true,
    }),
  for_statement: countingLoop,
  for_in_statement: loopOver,
  return_statement: (node) => jump(node, "return", node.children.length ? inner(node) : undefined),
  break_statement: leaving("break"),
  continue_statement: leaving("continue"),
  throw_statement: (node) => primitive(node, THROW, inner(node)),
  try_statement(node) {
    const handlers = node.findAll("handler").map((one) => {
      const caught = one.find("parameter");
      if (caught && caught.type !== "identifier") unreadable();
      return { name: caught?.text, body: lower(one.get("body")) };
    });
    const last = node.find("finalizer");
    return form("try", node, {
      body: lower(node.get("body")),
      handlers,
      finally: last && lower(last.get("body")),
    });
  },
};

const lowerNode = lowering(rules, ["statement_block"]);
