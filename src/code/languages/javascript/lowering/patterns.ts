// Destructuring, and the other small readings of syntax that statements and expressions share.
import type { Span } from "../../../../language/problems";
import type { Argument, Form } from "../../../form";
import { constant, declare, index, member, name, primitive, using, when } from "../../../syntax/lowering";
import { type Syntax, unreadable } from "../../../syntax/tree";
import { WITHOUT } from "../objects";
import { IS_UNDEFINED, ITEMS_FROM } from "../operations";

export type Lower = (node: Syntax) => Form;
/** Gives a value to a name, or in an assignment to any target. */
export type Bind = (target: Syntax, value: Form) => Form;

export const declaring: Bind = (target, value) => declare(target, target.text, value);
export const nothing = (span: Span): Form => constant(span, null);
/** For a form that runs out of the text's order, so that no comment seems to stand before it. */
export const pointAt = (offset: number): Span => ({ start: offset, end: offset });

export const argumentOf = (node: Syntax, lower: Lower): Argument =>
  node.type === "spread_element"
    ? { spreads: "positional", value: lower(node.get(0)) }
    : { value: lower(node) };

export function keyOf(node: Syntax, lower: Lower): Form {
  if (node.type === "computed_property_name") return lower(node.get(0));
  return node.type.includes("identifier") ? constant(node, node.text) : lower(node);
}

/** The elements of `[a, , b]`, with undefined for each that is left out. */
export function elementsOf({ all }: Syntax): (Syntax | undefined)[] {
  return all.flatMap((part, i) =>
    part.isNamed ? part : part.type === "," && !all[i - 1].isNamed ? [undefined] : [],
  );
}

const DEFAULTED = /^(?:object_)?assignment_pattern$/;

/** Forms that take `value` apart. A field is read by a `member` form, which tells the audit that it is wanted. */
export function unpack(pattern: Syntax, value: Form, bind: Bind, lower: Lower): Form[] {
  if (DEFAULTED.test(pattern.type)) {
    const chosen = using(pattern, value, (held) =>
      when(pattern, primitive(pattern, IS_UNDEFINED, held), lower(pattern.get("right")), held),
    );
    return unpack(pattern.get("left"), chosen, bind, lower);
  }
  const isArray = pattern.type === "array_pattern";
  if (!isArray && pattern.type !== "object_pattern") return [bind(pattern, value)];
  const isHeld =
    !isArray &&
    value.kind === "name" &&
    !within(pattern).some(({ text, all }) => !all.length && text === value.name);
  const title = `parts ${pattern.start}`;
  const whole = isHeld ? value : name(pattern, title);
  const from = (items: Form, i: number): Form => primitive(pattern, ITEMS_FROM, items, constant(pattern, i));
  const keys: Form[] = [];
  const parts = elementsOf(pattern).flatMap((part, i) => {
    if (!part) return [];
    if (part.type === "rest_pattern")
      return unpack(
        part.get(0),
        isArray ? from(whole, i) : primitive(part, WITHOUT, whole, ...keys),
        bind,
        lower,
      );
    if (isArray) return unpack(part, index(part, whole, constant(part, i)), bind, lower);
    const key = keyOf(part.find("key") ?? part.find("left") ?? part, lower);
    keys.push(key);
    const isPlain = key.kind === "constant" && typeof key.value === "string";
    const field = isPlain ? member(part, whole, key.value as string) : index(part, whole, key);
    return unpack(part.type === "pair_pattern" ? part.get("value") : part, field, bind, lower);
  });
  return isHeld ? parts : [declare(pattern, title, isArray ? from(value, 0) : value), ...parts];
}

/** The names that a pattern binds. */
export function namesIn(pattern: Syntax): string[] {
  if (/identifier(?:_pattern)?$/.test(pattern.type)) return [pattern.text];
  if (DEFAULTED.test(pattern.type)) return namesIn(pattern.get("left"));
  if (pattern.type === "pair_pattern") return namesIn(pattern.get("value"));
  return pattern.type.endsWith("_pattern") ? pattern.children.flatMap(namesIn) : unreadable();
}

/** A node and all within it, but for the insides of those whose type passes `stops`. */
export function within(root: Syntax, stops?: RegExp): Syntax[] {
  const found = [root];
  for (const node of found) if (!stops?.test(node.type)) for (const part of node.all) found.push(part);
  return found;
}

export const FUNCTION =
  /^(?:(?:generator_)?function(?:_expression|_declaration)?|arrow_function|method_definition)$/;

/** The names that `var` declares anywhere in a function's body. */
export function hoistedNames(body: Syntax): string[] {
  if (!body.text.includes("var")) return [];
  const patterns = within(body, FUNCTION).flatMap((node) => {
    if (node.type === "for_in_statement") return node.find("var") ? node.findAll("left") : [];
    return node.type === "variable_declaration" ? node.children.flatMap((one) => one.findAll("name")) : [];
  });
  const names = patterns.flatMap((pattern) =>
    within(pattern).some(({ type }) => type === "ERROR") ? [] : namesIn(pattern),
  );
  return [...new Set(names)];
}
