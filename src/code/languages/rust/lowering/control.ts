// Blocks, `let`, branches, loops and closures.
import { type Form, form, type FormOf, type Parameter } from "../../../form";
import {
  assign,
  block,
  capturing,
  constant,
  declare,
  jump,
  logical,
  name,
  primitive,
  type Rules,
  sequence,
  statements,
  using,
  when,
} from "../../../syntax/lowering";
import { type Syntax, unreadable } from "../../../syntax/tree";
import { CONTENT, FAILS, type Lower, type Patterns } from "./patterns";
import type { Names } from "./scopes";

export const ITEM = /_item$|^(?:use|extern_crate)_declaration$|^macro_definition$/;
export const STATEMENT = /^(?:expression_statement|let_declaration)$/;
const RESULT = "the value of the loop";

/** The type of an expression, as far as the text of its function says. It tells where an integer cannot be negative. */
export function writtenType(node: Syntax, names: Names): string | undefined {
  if (node.type === "identifier") return names.typeOf(node.text);
  if (node.type === "type_cast_expression") return node.get("type").text;
  if (node.type === "call_expression")
    return node.find("function")?.find("field")?.text === "len" ? "usize" : undefined;
  if (node.end - node.start > 200 || !/^(?:binary|parenthesized|range)_/.test(node.type)) return undefined;
  return (node.find("<<") ?? node.find(">>"))
    ? undefined
    : node.children.map((one) => writtenType(one, names)).find(Boolean);
}

/** The parameters and the body of a function or a closure. A pattern is taken apart at the start of the body. */
export function signature(
  list: Syntax[],
  code: Syntax,
  lower: Lower,
  names: Names,
  patterns: Patterns,
): Pick<FormOf<"function">, "parameters" | "body" | "givesLast"> {
  const unpacking: Form[] = [];
  const parameters = list.map((node, i): Parameter => {
    const [pattern, written] = node.type === "parameter" ? [node.get("pattern"), node.get("type")] : [node];
    const [word, type] = [patterns.variable(pattern), written && names.type(written)];
    if (word) names.declare(word, type?.name);
    else unpacking.push(...patterns.match(pattern, name(pattern, `argument ${i + 1}`), false).bindings);
    return { name: word ?? `argument ${i + 1}`, type };
  });
  return {
    parameters,
    body: unpacking.length ? block(code, [...unpacking, lower(code)]) : lower(code),
    givesLast: true,
  };
}

export function controlRules(
  lower: Lower,
  names: Names,
  patterns: Patterns,
  withItems: (node: Syntax, work: () => Form) => Form,
): Rules {
  const nothing = (node: Syntax): Form => constant({ start: node.end, end: node.end }, null);

  /** Chooses by a condition, which may be a `let`. */
  function branch(node: Syntax, condition: Syntax, then: () => Form, otherwise?: Form): Form {
    if (condition.type !== "let_condition") return when(node, lower(condition), then(), otherwise);
    return using(node, lower(condition.get("value")), (held) =>
      names.within(() => {
        const { test = constant(node, true), bindings } = patterns.match(
          condition.get("pattern"),
          held,
          true,
        );
        return when(node, test, block(condition, [...bindings, then()]), otherwise);
      }),
    );
  }

  function arm(node: Syntax, subject: Form, otherwise?: Form): Form {
    const [whole, guard] = [node.get("pattern").all[0], node.get("pattern").find("condition")];
    // A name that matched anything would leave no use for the arms after it.
    const isItem = whole.type === "identifier" && otherwise && !guard;
    const { test, bindings } = isItem
      ? { test: patterns.equals(whole, subject), bindings: [] }
      : patterns.match(whole, subject, true);
    const guarded = guard && block(guard, [...bindings, lower(guard)]);
    const chosen = test && guarded ? logical(whole, "and", test, guarded) : (test ?? guarded);
    const body = block(node, [...bindings, lower(node.get("value"))]);
    // The compiler has checked that the last arm takes all that is left.
    return chosen && otherwise ? when(node, chosen, body, otherwise) : body;
  }

  /** A jump reaches only the nearest loop, so whatever has a label is not read. */
  const unlabelled =
    (rule: Lower): Lower =>
    (node) =>
      node.find("label") ? unreadable() : names.within(() => rule(node));

  return {
    block: unlabelled((node) =>
      withItems(node, () => {
        const parts = node.children.filter(({ type }) => !ITEM.test(type));
        const isChosen = (one: Syntax): boolean =>
          /^#\[cfg\((?!test\))/.test(node.all[node.all.indexOf(one) - 1].text);
        const body = statements(
          parts,
          (one) =>
            node.find("attribute_item") && node.all.includes(one) && isChosen(one)
              ? form("opaque", one, { text: one.text })
              : lower(one),
          STATEMENT,
        );
        return block(node, parts.at(-1)?.text.endsWith(";") ? [...body, nothing(node)] : body);
      }),
    ),
    ...{ unsafe_block: (node) => lower(node.get(0)), empty_statement: nothing },
    expression_statement: (node) => lower(node.get(0)),
    let_declaration(node) {
      const [pattern, written, given, other] = ["pattern", "type", "value", "alternative"].map((role) =>
        node.find(role),
      );
      const [word, type, value] = [
        patterns.variable(pattern ?? unreadable()),
        written && names.type(written),
        given && lower(given),
      ];
      if (word && !other)
        return patterns.declare(node, word, value, type, type?.name ?? (given && writtenType(given, names)));
      const [held, otherwise] = [`held ${node.start}`, other && lower(other)];
      const { test, bindings } = patterns.match(node.get("pattern"), name(node, held), other !== undefined);
      const check = test && otherwise ? [when(node, test, nothing(node), otherwise)] : [];
      return sequence(node, [declare(node, held, value ?? unreadable()), ...check, ...bindings]);
    },
    if_expression(node) {
      const other = node.find("alternative");
      return branch(
        node,
        node.get("condition"),
        () => lower(node.get("consequence")),
        other && lower(other.get(0)),
      );
    },
    match_expression: (node) =>
      using(
        node,
        lower(node.get("value")),
        (held) =>
          node
            .get("body")
            .findAll("match_arm")
            .reduceRight<Form | undefined>(
              (otherwise, one) => names.within(() => arm(one, held, otherwise)),
              undefined,
            ) ?? unreadable(),
      ),
    while_expression: unlabelled((node) => {
      const [condition, body] = [node.get("condition"), (): Form => lower(node.get("body"))];
      return condition.type === "let_condition"
        ? form("while", node, {
            test: constant(node, true),
            body: branch(node, condition, body, jump(node, "break")),
          })
        : form("while", node, { test: lower(condition), body: body() });
    }),
    loop_expression: unlabelled((node) =>
      block(node, [
        declare(node, RESULT, nothing(node)),
        form("while", node, { test: constant(node, true), body: lower(node.get("body")) }),
        name(node, RESULT),
      ]),
    ),
    for_expression: unlabelled((node) => {
      const [pattern, source] = [node.get("pattern"), node.get("value")];
      const [items, word] = [lower(source), patterns.variable(pattern)];
      const target = patterns.declare(
        pattern,
        word ?? "the item",
        undefined,
        undefined,
        source.type === "range_expression" ? writtenType(source, names) : undefined,
      );
      const bindings = word ? [] : patterns.match(pattern, name(pattern, "the item"), false).bindings;
      const body = lower(node.get("body"));
      return form("for", node, {
        items,
        target,
        body: bindings.length ? block(pattern, [...bindings, body]) : body,
      });
    }),
    break_expression: unlabelled((node) =>
      sequence(node, [
        ...node.children.map((value) => assign(node, name(node, RESULT), lower(value))),
        jump(node, "break"),
      ]),
    ),
    continue_expression: unlabelled((node) => jump(node, "continue")),
    return_expression: (node) => jump(node, "return", node.children.map(lower).at(0)),
    try_expression: (node) =>
      using(node, lower(node.get(0)), (held) =>
        when(node, primitive(node, FAILS, held), jump(node, "return", held), primitive(node, CONTENT, held)),
      ),
    closure_expression(node) {
      const list = node.get("parameters").all.filter(({ isNamed, type }) => isNamed || type === "_");
      const made = names.within(() =>
        form("function", node, {
          name: "lambda",
          ...signature(list, node.get("body"), lower, names, patterns),
        }),
      );
      return node.find("move") ? capturing(made, (word) => names.isLocal(word)) : made;
    },
  };
}
