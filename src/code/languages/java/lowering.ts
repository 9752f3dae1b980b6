import type { Form } from "../../form";
import {
  constant,
  lowering,
  opaque,
  primitive,
  type Rules,
  sequence,
  statements,
} from "../../syntax/lowering";
import { type Syntax, UNREADABLE } from "../../syntax/tree";
import { CLASS, Classes } from "./classes";
import { expressions, type Lower } from "./expressions";
import { IMPORT, PACKAGE } from "./imports";
import { Names } from "./names";
import { STATEMENT, statementRules } from "./statements";

const pathIn = (node: Syntax): Form => constant(node, node.text.replace(/^\w+\s+(?:static\s+)?|[\s;]/g, ""));

/** A file, or a snippet that has methods and statements outside any class. */
export function lowerJava(parsed: Iterable<Syntax>): Form[] {
  const [nodes, names, rules] = [[...parsed], new Names(), {} as Rules];
  const lower: Lower = lowering(rules, ["block"]);
  const classes = new Classes(lower, names);
  const basic = expressions(lower, names, classes.parameter);
  const local: Lower = (node) => sequence(node, classes.declarations([node]));
  Object.assign(rules, basic, statementRules(lower, names), {
    object_creation_expression: (node) =>
      node.find("class_body")
        ? classes.anonymous(node)
        : (basic.object_creation_expression?.(node) ?? opaque(node)),
    method_declaration: (node) => classes.method(node, nodes.includes(node)),
    package_declaration: (node) => primitive(node, PACKAGE, pathIn(node)),
    import_declaration: (node) => primitive(node, IMPORT, pathIn(node)),
    ...{
      class_declaration: local,
      record_declaration: local,
      enum_declaration: local,
      interface_declaration: local,
    },
  } satisfies Rules);

  for (const node of nodes) names.survey(node);
  const first = nodes.filter(({ type }) => /^(?:package|import|method)_declaration$/.test(type));
  const types = nodes.filter(({ type }) => CLASS.test(type));
  const rest = nodes.filter((node) => !first.includes(node) && !types.includes(node));
  let declared: Form[];
  try {
    declared = classes.declarations(types);
  } catch (error) {
    if (error !== UNREADABLE) throw error;
    declared = types.map(lower);
  }
  return [...first.map(lower), ...declared, ...statements(rest, lower, STATEMENT)];
}
