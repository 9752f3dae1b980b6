// The two ways to misuse a block's variable, which must not pass for a program that runs.
import { type Form, form, walk } from "../../../form";
import { declare, name, primitive } from "../../../syntax/lowering";
import { SEAL } from "../operations";
import { pointAt } from "./patterns";

/** The declarations that `const` made. */
export const constants = new WeakSet<Form>();

const declarationsIn = (node: Form): Form[] =>
  node.kind === "declare"
    ? [node]
    : node.kind === "block" && node.role === "open"
      ? node.body.flatMap(declarationsIn)
      : [];

/** A name that is read before its declaration is not the outer one, and an assignment to a constant is an error. */
export function guarded(statements: Form[], start: number): Form[] {
  const [read, assigned, early] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (const statement of statements) {
    walk(statement, (node) => {
      if (node.kind === "name") read.add(node.name);
      if (node.kind === "assign" && node.target.kind === "name") assigned.add(node.target.name);
      if (node.kind === "function")
        walk(
          node,
          (part) =>
            void (part.kind === "assign" && part.target.kind === "name" && assigned.add(part.target.name)),
        );
      return node.kind !== "function" && node.kind !== "class";
    });
    if (statement.kind === "declare" && read.has(statement.name)) early.add(statement.name);
  }
  const sealed = (statement: Form): Form[] =>
    declarationsIn(statement).flatMap((one) => {
      const here = pointAt(statement.end);
      const isAssigned = one.kind === "declare" && constants.has(one) && assigned.has(one.name);
      return isAssigned ? primitive(here, SEAL, form("address", here, { target: name(here, one.name) })) : [];
    });
  return [
    ...[...early].map((one) => declare(pointAt(start), one)),
    ...statements.flatMap((one) => [one, ...sealed(one)]),
  ];
}
