// The driver, apart from its rules so that each file of them can call it.
import type { Form } from "../../../form";
import { AFTER_FIELDS, CONSTRUCTOR } from "../../../interpreter/classes";
import { block, constant, lowering, type Rules, statements } from "../../../syntax/lowering";
import type { Syntax } from "../../../syntax/tree";

export const rules: Rules = {};
export const lower = lowering(rules, ["block"]);

export const lowerAll = (nodes: Iterable<Syntax>): Form[] =>
  statements(nodes, lower, /_(?:statement|definition)$/);
export const nothing = (node: Syntax): Form => constant(node, null);
export const inner = (node: Syntax): Form => lower(node.get(0));

export const memberName = ({ text }: Syntax): string =>
  text === "__init__" ? CONSTRUCTOR : text === "__post_init__" ? AFTER_FIELDS : text;

/** A suite reaches back to its colon, so that a comment on its first line is in it. */
export function suite(owner: Syntax, role = "block"): Form {
  const body = owner.get(role);
  const start = owner.all[owner.all.indexOf(body) - 1].end;
  return block({ start, end: body.end }, lowerAll(body.all));
}
