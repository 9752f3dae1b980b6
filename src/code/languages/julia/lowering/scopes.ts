// A name that is assigned is local to the outermost function, loop, `let` or `try` that assigns it itself. That
// depends on later text, so the declarations are added once a whole statement has been lowered.
import type { Span } from "../../../../language/problems";
import { type Form, form, type FormOf, walk } from "../../../form";
import { constant, declare, primitive } from "../../../syntax/lowering";
import { UNSETTLE } from "../modules";
import { DEFINE_METHOD } from "../structs";

/** With the names that it is given: parameters, or a loop's variable. A loop's or a `try`'s is soft: see `UNSETTLE`. */
const scopes = new WeakMap<Form, { given: string[]; isSoft: boolean }>();
const globals = new WeakMap<Form, string[]>();

export function scope(span: Span, body: Form[], given: string[] = [], isSoft = false): FormOf<"block"> {
  const made = form("block", span, { body });
  scopes.set(made, { given, isSoft });
  return made;
}

/** `global a, b`. */
export function globalNames(span: Span, names: string[]): Form {
  const made = constant(span, null);
  globals.set(made, names);
  return made;
}

export const namesIn = (target: Form): string[] =>
  target.kind === "name" ? [target.name] : target.kind === "pattern" ? target.targets.flatMap(namesIn) : [];

const definedBy = (node: Form): string | undefined => {
  const isDefinition =
    node.kind === "call" && node.callee.kind === "constant" && node.callee.value === DEFINE_METHOD;
  const home = isDefinition ? node.args[0].value : undefined;
  return home?.kind === "address" ? namesIn(home.target).at(0) : undefined;
};

/** A local function gets all its methods at once, whichever branches they stand in. */
function spoilBranching(body: Form[], definitions: FormOf<"call">[]): void {
  for (const one of definitions)
    if (
      !body.includes(one) &&
      definitions.some((other) => other !== one && definedBy(other) === definedBy(one))
    )
      one.args.splice(2);
}

export function withLocals(root: Form, outer?: ReadonlySet<string>, routine?: FormOf<"function">): void {
  const { given = [], isSoft = false } = scopes.get(root) ?? {};
  const [visible, assigned] = [new Set([...(outer ?? []), ...given]), new Set<string>()];
  const inner = new Map<Form, FormOf<"function"> | undefined>();
  const [loopVariables, definitions] = [new Set<Form>(), [] as FormOf<"call">[]];
  walk(root, (node) => {
    if (node.kind === "function" && node.body && scopes.has(node.body)) inner.set(node.body, node);
    if (node !== root && scopes.has(node)) return (inner.set(node, inner.get(node) ?? routine), false);
    if (node.kind === "for") loopVariables.add(node.target);
    if (node.kind === "declare" && !loopVariables.has(node)) visible.add(node.name);
    if (node.kind === "assign" || node.kind === "address")
      for (const name of namesIn(node.target)) assigned.add(name);
    if (node.kind === "call" && definedBy(node)) definitions.push(node);
    for (const name of globals.get(node) ?? []) {
      visible.add(name);
      if (routine) (routine.globals ??= []).push(name);
    }
    return true;
  });
  const isLocal = root.kind === "block" && scopes.has(root);
  const locals = [...assigned].filter((name) => !visible.has(name));
  if (isLocal) {
    const here = { start: root.start, end: root.start };
    const unsettled =
      isSoft && !routine && locals.length
        ? [primitive(here, UNSETTLE, ...locals.map((name) => constant(here, name)))]
        : [];
    spoilBranching(root.body, definitions);
    root.body.unshift(...unsettled, ...locals.map((name) => declare(here, name)));
  }
  for (const [node, owner] of inner)
    withLocals(node, isLocal ? new Set([...visible, ...locals]) : outer, owner);
}
