import { type Form, form, type Handler } from "../../../form";
import { lenient, native } from "../../../interpreter/natives";
import {
  assign,
  block,
  constant,
  declare,
  jump,
  name,
  not,
  opaque,
  primitive,
  type Rules,
  sequence,
  using,
  when,
} from "../../../syntax/lowering";
import type { Syntax } from "../../../syntax/tree";
import { doubtOf, obstruct, toText, unfollowed } from "../../../values/value";
import { special } from "../classes";
import { CAUGHT, FAILURES, RAISE } from "../errors";
import { IMPORT, IMPORT_ALL, IMPORT_FROM } from "../imports";
import { DELETE_ITEM } from "../indexing";
import { MAKE_TUPLE } from "../values";
import { operatorOf, target } from "./expressions";
import { inner, lower, lowerAll, nothing, suite } from "./lower";

/** The exception that a handler took, for a bare `raise`. */
const CURRENT = "current exception";
const DELETED = native("", () => obstruct("was deleted"));
const MANAGE = lenient(([manager, step], call) => {
  const result =
    doubtOf(manager) ?? special(manager, toText(step), step === "exit" ? [null, null, null] : [], call);
  return result === undefined ? unfollowed() : result;
});

function branches(node: Syntax, [next, ...rest]: Syntax[]): Form {
  if (node.type === "else_clause") return suite(node);
  return when(
    { start: node.start, end: (rest.at(-1) ?? next ?? node).end },
    lower(node.get("condition")),
    suite(node),
    next && branches(next, rest),
  );
}

/** A loop's `else` runs unless it was left by `break`. Each turn is a loop of its own, whose step a `break` skips. */
function withElse(node: Syntax, loop: (body: Form) => Form): Form {
  const otherwise = node.find("alternative");
  if (!otherwise) return loop(suite(node));
  return using(node, constant(node, true), (isWhole) => {
    const set = (value: boolean): Form => assign(node, isWhole, constant(node, value));
    const body = sequence(node, [
      set(false),
      form("while", node, {
        test: constant(node, false),
        testsLast: true,
        body: suite(node),
        step: set(true),
      }),
      when(node, not(node, isWhole), jump(node, "break")),
    ]);
    return sequence(node, [loop(body), when(otherwise, isWhole, suite(otherwise))]);
  });
}

function handler(node: Syntax): Handler {
  const [caught, older]: (Syntax | undefined)[] = node.findAll("value");
  const alias = caught?.find("alias") ?? older;
  const wanted = caught
    ? lower(caught.type === "as_pattern" ? caught.get(0) : caught)
    : constant(node, FAILURES.BaseException);
  const body = suite(node);
  const at = { start: body.start, end: body.start };
  const taken = [CURRENT, alias?.text ?? []]
    .flat()
    .map((text) => declare(at, text, primitive(at, CAUGHT, name(at, "raised exception"))));
  // In a tuple, even a class of the user's is for the language to match.
  return {
    catches: primitive(node, MAKE_TUPLE, wanted),
    name: "raised exception",
    body: block(body, [...taken, body]),
  };
}

function deleted(node: Syntax): Form {
  if (node.type === "identifier") return assign(node, lower(node), primitive(node, DELETED));
  if (/list|tuple|parenthesized/.test(node.type)) return sequence(node, node.children.map(deleted));
  const isItem = node.type === "subscript" && node.children.length === 2;
  return isItem ? primitive(node, DELETE_ITEM, inner(node), lower(node.get(1))) : opaque(node);
}

/** Only a manager that is known to do so is taken to swallow an exception. */
function managed(item: Syntax, body: Form): Form {
  if (item.type === "parenthesized_expression") return managed(item.get(0), body);
  const alias = item.type === "as_pattern" ? item.get("alias") : undefined;
  const manager = alias ? item.get(0) : item;
  const span = { start: item.start, end: body.end };
  const handlers = /(?:raises|Raises\w*|suppress)\(/.test(manager.text) ? [{ body: nothing(item) }] : [];
  return using(span, lower(manager), (held) => {
    const entered = primitive(item, MANAGE, held, constant(item, "enter"));
    const exit = primitive(item, MANAGE, held, constant(item, "exit"));
    return sequence(span, [
      alias ? assign(item, target(alias), entered) : entered,
      form("try", span, { body, handlers, finally: exit }),
    ]);
  });
}

const importedAs = (node: Syntax): [path: string, alias: Syntax] =>
  node.type === "aliased_import" ? [node.get("name").text, node.get("alias")] : [node.text, node.get(0)];

export const STATEMENTS: Rules = {
  expression_statement: (node) =>
    node.children.length > 1 ? sequence(node, node.children.map(lower)) : inner(node),
  assignment: (node) =>
    node.find("right") ? assign(node, target(node.get("left")), lower(node.get("right"))) : nothing(node),
  augmented_assignment: (node) =>
    form("assign", node, {
      target: target(node.get("left")),
      operator: operatorOf(node.get("operator").type.slice(0, -1)),
      value: lower(node.get("right")),
    }),
  delete_statement: (node) => deleted(node.get(0)),
  print_statement: (node) => sequence(node, node.findAll("argument").map(lower)),
  pass_statement: nothing,
  global_statement: nothing,
  nonlocal_statement: nothing,
  future_import_statement: nothing,
  return_statement: (node) => jump(node, "return", node.children.length ? inner(node) : undefined),
  break_statement: (node) => jump(node, "break"),
  continue_statement: (node) => jump(node, "continue"),
  raise_statement: (node) => primitive(node, RAISE, node.children.length ? inner(node) : name(node, CURRENT)),
  assert_statement: (node) =>
    when(node, inner(node), nothing(node), primitive(node, RAISE, constant(node, FAILURES.AssertionError))),
  block: (node) => block(node, lowerAll(node.all)),
  if_statement: (node) => branches(node, node.findAll("alternative")),
  while_statement: (node) =>
    withElse(node, (body) => form("while", node, { test: lower(node.get("condition")), body })),
  for_statement: (node) =>
    withElse(node, (body) =>
      form("for", node, { target: target(node.get("left")), items: lower(node.get("right")), body }),
    ),
  try_statement: (node) => {
    const [otherwise, last] = ["else_clause", "finally_clause"].map(
      (type) => node.findAll(type).map((one) => suite(one))[0],
    );
    return form("try", node, {
      body: suite(node),
      handlers: node.findAll("except_clause").map(handler),
      otherwise,
      finally: last,
    });
  },
  with_statement: (node) =>
    node
      .get("with_clause")
      .children.reduceRight((body, item) => managed(item.get("value"), body), suite(node)),
  import_statement: (node) =>
    sequence(
      node,
      node.children.map((one) => {
        const [path, alias] = importedAs(one);
        return assign(
          one,
          name(alias, alias.text),
          primitive(one, IMPORT, constant(one, path), constant(one, one.type === "aliased_import")),
        );
      }),
    ),
  import_from_statement: (node) => {
    const from = constant(node, node.get("module_name").text);
    if (node.find("wildcard_import")) return primitive(node, IMPORT_ALL, from);
    return sequence(
      node,
      node
        .findAll("name")
        .map(importedAs)
        .map(([path, alias]) =>
          assign(alias, name(alias, alias.text), primitive(alias, IMPORT_FROM, from, constant(alias, path))),
        ),
    );
  },
};
