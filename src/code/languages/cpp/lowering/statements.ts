import { type Form, form, type Handler } from "../../../form";
import {
  binary,
  block,
  constant,
  declare,
  fallingThrough,
  index,
  jump,
  name,
  primitive,
  type Rules,
  sequence,
  statements,
  when,
} from "../../../syntax/lowering";
import { type Syntax, unreadable } from "../../../syntax/tree";
import { POINTERS } from "../library/containers";
import { THROW } from "../operations";
import { IS_WANTED, RETURN_VARIABLE } from "../references";
import { target } from "./calls";
import { address, context, lower, nothing, unknown } from "./context";
import { variable } from "./declarations";
import { routine } from "./functions";
import { converted, declared, lowerType } from "./types";

const isMacroCall = (node: Syntax | undefined): boolean =>
  node?.type === "expression_statement" && /^[A-Z][A-Z_]+\s*\([^]*\)$/.test(node.text);

/** A block that follows a macro: a test at the top of a file, or else a section of one, or a loop. */
function macroBlock(macro: Syntax, body: Syntax): Form {
  if (!context.locals) return routine(body, { name: "test", body });
  const test = unknown(macro, macro.text.replace(/\W[^]*/, ""), "is a macro");
  const isSection = /^(?:SECTION|SUBCASE|(?:AND_)?(?:GIVEN|WHEN|THEN))\b/.test(macro.text);
  return isSection ? when(body, test, lower(body)) : form("while", body, { test, body: lower(body) });
}

export function lowerStatements(nodes: Iterable<Syntax>): Form[] {
  let previous: Syntax | undefined;
  const one = (node: Syntax): Form => {
    const macro = node.type === "compound_statement" && isMacroCall(previous) ? previous : undefined;
    previous = node;
    return macro ? macroBlock(macro, node) : lower(node);
  };
  return statements(
    nodes,
    one,
    /_(?:statement|definition|specifier)$|^(?:\w+_)?declaration$|^preproc_(?:include|def)$/,
  );
}

const body = (node: Syntax): Form =>
  node.type === "compound_statement" ? lower(node) : block(node, [lower(node)]);

/** A statement with a condition, which may declare variables first. */
function guarded(node: Syntax, make: (test: Form) => Form): Form {
  const clause = node.get("condition");
  const first = clause.find("initializer");
  const value = clause.get("value");
  const setUp = first ? [lower(first.get(0))] : [];
  if (value.type !== "declaration")
    return first ? block(node, [...setUp, make(lower(value))]) : make(lower(value));
  if (node.type === "while_statement") unreadable();
  const one = declared(value, value.get("declarator"));
  const own = variable(value, one, lower(value.get("value")));
  return block(node, [...setUp, own, make(lower(one.identifier ?? unreadable()))]);
}

function rangeFor(node: Syntax): Form {
  if (node.find("initializer")) unreadable();
  const part = node.get("declarator");
  const one = declared(node, part);
  const isBinding = one.identifier?.type === "structured_binding_declarator";
  const isShared = one.reference !== undefined && !one.isConstant && !isBinding;
  const [range, held] = [lower(node.get("right")), `item ${node.start}`];
  const item = isShared ? index(part, name(part, held), constant(part, 0n)) : name(part, held);
  const first = variable(part, isShared ? { ...one, reference: "changing" } : one, item);
  const isChanged = one.reference === "changing" && isBinding;
  return form("for", node, {
    target: declare(one.identifier ?? part, held),
    items: isShared || isChanged ? primitive(range, POINTERS, address(range)) : range,
    body: block(node.get("body"), [
      ...(isChanged ? [declare(part, held, index(part, name(part, held), constant(part, 0n)))] : []),
      first,
      body(node.get("body")),
    ]),
  });
}

function handler(clause: Syntax): Handler {
  const caught = clause.get("parameters").children.at(0);
  return {
    catches: caught && lowerType(caught.get("type")),
    name: caught && declared(caught, caught.find("declarator")).identifier?.text,
    body: lower(clause.get("body")),
  };
}

export const STATEMENTS: Rules = {
  compound_statement: (node) => block(node, lowerStatements(node.all)),
  declaration_list: (node) => sequence(node, lowerStatements(node.all)),
  expression_statement: (node) => (node.children.length ? lower(node.get(0)) : nothing(node)),
  attributed_statement: (node) => lower(node.get(-1)),
  if_statement: (node) =>
    guarded(node, (test) => {
      const otherwise = node.find("alternative")?.get(0);
      return when(node, test, body(node.get("consequence")), otherwise && body(otherwise));
    }),
  while_statement: (node) =>
    guarded(node, (test) => form("while", node, { test, body: body(node.get("body")) })),
  do_statement: (node) =>
    form("while", node, {
      body: body(node.get("body")),
      test: lower(node.get("condition")),
      testsLast: true,
    }),
  for_statement(node) {
    const [first, test, step] = ["initializer", "condition", "update"].map((role) => {
      const part = node.find(role);
      return part && lower(part);
    });
    const loop = form("while", node, {
      test: test ?? constant(node, true),
      step,
      body: body(node.get("body")),
    });
    return block(node, first ? [first, loop] : [loop]);
  },
  for_range_loop: rangeFor,
  switch_statement: (node) =>
    guarded(node, (subject) => {
      const cases = node.get("body").children.map((one) => {
        if (one.type !== "case_statement") unreadable();
        const value = one.all.find(({ role }) => role === "value");
        return {
          matches: value && ((held: Form) => binary(value, "==", held, lower(value))),
          body: lowerStatements(one.children.filter((part) => part !== value)),
        };
      });
      return fallingThrough(node, subject, cases);
    }),
  return_statement(node) {
    if (!node.children.length) return jump(node, "return");
    const plain = lower(node.get(0));
    const value = context.returns ? converted(node, context.returns, plain) : plain;
    const variable = context.returnsVariable && !node.text.includes("*this") && address(target(node.get(0)));
    return jump(
      node,
      "return",
      variable
        ? when(node, primitive(node, IS_WANTED), primitive(node, RETURN_VARIABLE, variable), value)
        : value,
    );
  },
  // Any part of the function may have run before a label.
  labeled_statement: (node) =>
    sequence(node, [
      form("opaque", node.get("label"), { text: (context.body ?? node).text }),
      lower(node.get(-1)),
    ]),
  break_statement: (node) => jump(node, "break"),
  continue_statement: (node) => jump(node, "continue"),
  throw_statement: (node) => primitive(node, THROW, ...node.children.map(lower)),
  try_statement: (node) =>
    node.find("field_initializer_list")
      ? unreadable()
      : form("try", node, {
          body: lower(node.get("body")),
          handlers: node.findAll("catch_clause").map(handler),
        }),
};
