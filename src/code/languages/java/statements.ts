import { type Form, form, type Handler } from "../../form";
import { lenient } from "../../interpreter/natives";
import {
  assign,
  binary,
  block,
  type Case,
  constant,
  declare,
  fallingThrough,
  jump,
  logical,
  name,
  primitive,
  type Rules,
  sequence,
  statements,
  when,
} from "../../syntax/lowering";
import { type Syntax, unreadable } from "../../syntax/tree";
import { doubtOf } from "../../values/value";
import { initial, type Lower } from "./expressions";
import type { Names } from "./names";
import { Enumerator } from "./nominal";
import { THROW } from "./operations";
import { staticTypes, typeName, typeNamed } from "./types";

export const STATEMENT = /_(?:statement|declaration)$/;
const YIELDED = "the value of the switch";

/** A label is a bare name both for a member of the subject's enum and for a constant. */
const LABEL = lenient(
  ([subject, word, value]) =>
    doubtOf(subject) ?? (subject instanceof Enumerator ? (subject.name === word ? subject : null) : value),
);

export function statementRules(lower: Lower, names: Names): Rules {
  const optional = (node: Syntax | undefined): Form | undefined => node && lower(node);
  const scoped =
    (rule: Lower): Lower =>
    (node) =>
      names.within(() => rule(node));

  function variable(node: Syntax, type: Syntax, given?: Syntax): Form {
    const [{ text }, written] = [node.get("name"), typeName(type, node)];
    const value = given && initial(given, written, lower);
    const known = written === "var" ? ((value && staticTypes.get(value)) ?? "") : written;
    names.declare(text, known);
    return form("declare", node, { name: text, type: known ? typeNamed(known) : undefined, value });
  }

  function matcher(label: Syntax): Case["matches"] {
    if (label.find("default") ?? label.children.some(({ text }) => text === "default")) return undefined;
    if (label.find("pattern") ?? label.find("guard")) unreadable();
    return (subject) =>
      label.children
        .map((one) =>
          one.type === "identifier"
            ? primitive(one, LABEL, subject, constant(one, one.text), lower(one))
            : lower(one),
        )
        .map((value) => binary(value, "==", subject, value))
        .reduce((a, b) => logical(label, "or", a, b));
  }

  function cases(group: Syntax): Case[] {
    const labels = group.findAll("switch_label");
    let body = group.children.filter((one) => !labels.includes(one)).map(lower);
    if (group.type === "switch_rule") {
      const isValue = group.get(-1).type === "expression_statement";
      body = [isValue ? assign(group, name(group, YIELDED), body[0]) : body[0], jump(group, "break")];
    }
    return labels.map((label, i) => ({ matches: matcher(label), body: i === labels.length - 1 ? body : [] }));
  }

  function handler(clause: Syntax): Handler {
    const caught = clause.get("catch_formal_parameter");
    return {
      catches: constant(caught, caught.get("catch_type").text),
      name: caught.get("name").text,
      body: lower(clause.get("body")),
    };
  }

  const attempt = scoped((node) => {
    const resources = (node.find("resources")?.children ?? []).filter((one) => one.find("value"));
    const opened = resources.map((one) => variable(one, one.get("type"), one.get("value")));
    return form("try", node, {
      body: block(node.get("body"), [...opened, lower(node.get("body"))]),
      handlers: node.findAll("catch_clause").map(handler),
      finally: optional(node.find("finally_clause")?.get(0)),
    });
  });

  return {
    block: scoped((node) => block(node, statements(node.all, lower, STATEMENT))),
    ";": (node) => block(node, []),
    expression_statement: (node) => lower(node.get(0)),
    local_variable_declaration: (node) =>
      sequence(
        node,
        node.findAll("declarator").map((one) => variable(one, node.get("type"), one.find("value"))),
      ),
    if_statement: (node) =>
      when(
        node,
        lower(node.get("condition")),
        lower(node.get("consequence")),
        optional(node.find("alternative")),
      ),
    while_statement: (node) =>
      form("while", node, { test: lower(node.get("condition")), body: lower(node.get("body")) }),
    do_statement: (node) =>
      form("while", node, {
        test: lower(node.get("condition")),
        body: lower(node.get("body")),
        testsLast: true,
      }),
    for_statement: scoped((node) => {
      const start = node.findAll("init").map(lower);
      const test = optional(node.find("condition")) ?? constant(node, true);
      const steps = node.findAll("update").map(lower);
      const step = steps.length === 1 ? steps[0] : sequence({ start: node.start, end: node.start }, steps);
      return block(node, [...start, form("while", node, { test, step, body: lower(node.get("body")) })]);
    }),
    enhanced_for_statement: scoped((node) => {
      const [items, { start, end }] = [lower(node.get("value")), node.get("name")];
      return form("for", node, {
        items,
        target: { ...variable(node, node.get("type")), start, end },
        body: lower(node.get("body")),
      });
    }),
    // A jump reaches only the nearest loop, so a statement with a label has no rule.
    break_statement: (node) => jump(node, "break"),
    continue_statement: (node) => jump(node, "continue"),
    return_statement: (node) => jump(node, "return", optional(node.children.at(0))),
    throw_statement: (node) => primitive(node, THROW, lower(node.get(0))),
    assert_statement: (node) => block(node, node.children.map(lower)),
    synchronized_statement: (node) => lower(node.get("body")),
    yield_statement: (node) =>
      sequence(node, [assign(node, name(node, YIELDED), lower(node.get(0))), jump(node, "break")]),
    switch_expression: scoped((node) => {
      if (/\byield\b/.test(node.text) && /\b(?:for|while)\s*\(/.test(node.text)) unreadable();
      const chosen = fallingThrough(
        node,
        lower(node.get("condition")),
        node.get("body").children.flatMap(cases),
      );
      return block(node, [declare(node, YIELDED, constant(node, null)), chosen, name(node, YIELDED)]);
    }),
    ...{ try_statement: attempt, try_with_resources_statement: attempt },
  };
}
