// `import` and `export`.
import type { Form } from "../../../form";
import { assign, constant, declare, member, name, primitive, sequence } from "../../../syntax/lowering";
import type { Syntax } from "../../../syntax/tree";
import { EXPORT, EXPORT_ALL, IMPORT, REQUIRE } from "../modules";
import { named } from "./definitions";
import { type Lower, namesIn, nothing, pointAt } from "./patterns";

/** What runs before the other statements of its block: functions, and then imports. */
export const hoisted = new WeakMap<Form, "function" | "import">();
export const hoist = (kind: "function" | "import", made: Form): Form => (hoisted.set(made, kind), made);

/** The names that a declaration makes. */
export const declaredBy = (node: Syntax): string[] =>
  /^(?:lexical|variable)_/.test(node.type)
    ? node.children.flatMap((one) => namesIn(one.get("name")))
    : /^(?:function_signature|ambient)/.test(node.type)
      ? []
      : [node.get("name").text];

const specifiers = (list: Syntax): [name: string, alias: string, node: Syntax][] =>
  list.children.map((one) => [one.get("name").text, (one.find("alias") ?? one.get("name")).text, one]);

const imported = (node: Syntax, source: Form, title: string, alias: string): Form =>
  primitive(node, IMPORT, source, constant(node, title), constant(node, alias));

export function importOf(node: Syntax, lower: Lower): Form {
  // A type is wanted only by the audit, which is worth a file of types but not a whole program's.
  if (node.find("type") && !/type|model|interface|option|scholes|pric/i.test(node.find("source")?.text ?? ""))
    return nothing(node);
  const clause = node.find("import_clause") ?? node.find("import_require_clause");
  const source = node.find("source") ?? node.get(0).get("source");
  const whole = primitive(node, REQUIRE, lower(source));
  if (clause?.type === "import_require_clause") return declare(node, clause.get(0).text, whole);
  const forms = clause?.children.flatMap((one) => {
    if (one.type === "namespace_import") return declare(one, one.get(0).text, whole);
    if (one.type === "identifier") return imported(one, lower(source), "default", one.text);
    return specifiers(one).map(([title, alias, part]) => imported(part, lower(source), title, alias));
  });
  return hoist("import", sequence(node, forms ?? [whole]));
}

export function exportOf(node: Syntax, lower: Lower): Form {
  const [declaration, source, list] = ["declaration", "source", "export_clause"].map((part) =>
    node.find(part),
  );
  const shared = (title: string, alias: string, isVariable: boolean): Form =>
    primitive(node, EXPORT, ...[title, alias, isVariable].map((one) => constant(pointAt(node.start), one)));
  if (declaration) {
    const made = lower(declaration);
    const isVariable = Boolean(declaration.find("let") ?? declaration.find("var"));
    const names = declaredBy(declaration).map((one) =>
      shared(one, node.find("default") ? "default" : one, isVariable),
    );
    const whole = sequence(node, [made, ...names]);
    return hoisted.has(made) ? hoist("function", whole) : whole;
  }
  if (list)
    return sequence(
      node,
      specifiers(list).flatMap(([title, alias, part]) =>
        source
          ? [
              imported(part, lower(source), title, `exported ${alias}`),
              shared(`exported ${alias}`, alias, false),
            ]
          : shared(title, alias, true),
      ),
    );
  if (node.find("=")) return assign(node, member(node, name(node, "module"), "exports"), lower(node.get(0)));
  const alias = node.find("namespace_export")?.get(0).text;
  if (source && !alias) return primitive(node, EXPORT_ALL, lower(source));
  const value = source ? primitive(node, REQUIRE, lower(source)) : named(node.get("value"), "default", lower);
  const title = `exported ${alias ?? "default"}`;
  return sequence(node, [declare(node, title, value), shared(title, alias ?? "default", false)]);
}
