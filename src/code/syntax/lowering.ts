// What every lowering shares: the driver, which makes opaque what has no rule, and builders of forms.
import type { Span } from "../../language/problems";
import { type Argument, type Form, form, type FormOf, walk } from "../form";
import { APPEND, listMaker, NOT } from "../interpreter/natives";
import type { Operator } from "../values/arithmetic";
import type { Value } from "../values/value";
import { type Syntax, UNREADABLE } from "./tree";

/** How to lower each type of node. */
export type Rules = Record<string, ((node: Syntax) => Form) | undefined>;

/** Far more than people nest, and far less than the stack holds. */
const MAX_DEPTH = 150;

export const opaque = (node: Syntax): Form => form("opaque", node, { text: node.text });

function hasError(node: Syntax, rules: Rules, depth = 0): boolean {
  return node.all.some(
    (child) =>
      child.type === "ERROR" ||
      (!Object.hasOwn(rules, child.type) && depth < 4 && hasError(child, rules, depth + 1)),
  );
}

/**
 * A node with no rule, or with a syntax error among its own parts, is opaque. A `sequence` is a node such as a
 * block, whose parts stand alone: there the error is opaque, and the rest is read.
 */
export function lowering(rules: Rules, sequences: string[]): (node: Syntax) => Form {
  let depth = 0;
  return (node) => {
    const rule = Object.hasOwn(rules, node.type) ? rules[node.type] : undefined;
    if (!rule || depth >= MAX_DEPTH || (!sequences.includes(node.type) && hasError(node, rules)))
      return opaque(node);
    depth++;
    try {
      return rule(node);
    } catch (error) {
      if (error !== UNREADABLE) throw error;
      return opaque(node);
    } finally {
      depth--;
    }
  };
}

/**
 * Statements from nodes. After a syntax error a parser often wraps sound statements with the broken text: those
 * that pass `isStatement` are read, and each stretch between them is opaque.
 */
export function statements(
  nodes: Iterable<Syntax>,
  lower: (node: Syntax) => Form,
  isStatement: RegExp,
): Form[] {
  const forms: Form[] = [];
  for (const node of nodes) {
    if (node.type !== "ERROR") {
      if (node.isNamed) forms.push(lower(node));
      continue;
    }
    let from = node.start;
    const passTo = (end: number): unknown => {
      const text = node.text.slice(from - node.start, end - node.start);
      return text.trim() && forms.push(form("opaque", { start: from, end }, { text }));
    };
    for (const part of node.children.filter(({ type }) => isStatement.test(type))) {
      passTo(part.start);
      forms.push(lower(part));
      from = part.end;
    }
    passTo(node.end);
  }
  return forms;
}

export const constant = (span: Span, value: Value): Form => form("constant", span, { value });
export const name = (span: Span, text: string): Form => form("name", span, { name: text });
export const member = (span: Span, target: Form, text: string): Form =>
  form("member", span, { target, name: text });
export const index = (span: Span, target: Form, ...indices: Form[]): Form =>
  form("index", span, { target, indices });
export const assign = (span: Span, target: Form, value: Form): Form =>
  form("assign", span, { target, value });
export const declare = (span: Span, text: string, value?: Form): Form =>
  form("declare", span, { name: text, value });
export const block = (span: Span, body: Form[]): Form => form("block", span, { body });
/** Several forms in the place of one. What they declare outlasts them. */
export const sequence = (span: Span, body: Form[]): Form => form("block", span, { body, role: "open" });
export const when = (span: Span, test: Form, then: Form, otherwise?: Form): Form =>
  form("if", span, { test, then, otherwise });
export const binary = (span: Span, operator: Operator, left: Form, right: Form): Form =>
  form("binary", span, { operator, left, right });
export const logical = (span: Span, operator: "and" | "or", left: Form, right: Form): Form =>
  form("logical", span, { operator, left, right });
export const jump = (span: Span, to: FormOf<"jump">["to"], value?: Form): Form =>
  form("jump", span, { to, value });

export const call = (span: Span, callee: Form, ...args: (Form | Argument)[]): FormOf<"call"> =>
  form("call", span, { callee, args: args.map((one) => ("kind" in one ? { value: one } : one)) });

/** A call of one of our own functions, for what a language does with syntax. */
export const primitive = (span: Span, routine: Value, ...args: (Form | Argument)[]): Form =>
  call(span, constant(span, routine), ...args);

export const not = (span: Span, value: Form): Form => primitive(span, NOT, value);

/** Uses a value more than once. No name of the user's has a space, so the temporary hides none. */
export function using(span: Span, value: Form, use: (held: Form) => Form): Form {
  const held = `held ${span.start} ${value.start} ${value.end}`;
  return block(span, [declare(span, held, value), use(name(span, held))]);
}

const MAKE_LIST = listMaker();

/** A list of what `loops` hands to `add`: a comprehension. */
export function collecting(span: Span, loops: (add: (item: Form) => Form) => Form): Form {
  return using(span, primitive(span, MAKE_LIST), (list) =>
    block(span, [loops((item) => primitive(item, APPEND, list, item)), list]),
  );
}

export interface Case {
  /** Undefined for the default. */
  matches?: (subject: Form) => Form;
  body: Form[];
}

/** A switch of C's kind, in which a case runs on into the next until a `break`. */
export function fallingThrough(span: Span, subject: Form, cases: Case[]): Form {
  return using(span, subject, (held) => {
    const [first, last] = [cases.findIndex(({ matches }) => !matches), BigInt(cases.length)];
    const chosen = cases.reduceRight<Form>(
      (otherwise, { matches }, i) =>
        matches ? when(span, matches(held), constant(span, BigInt(i)), otherwise) : otherwise,
      constant(span, first < 0 ? last : BigInt(first)),
    );
    return using(span, chosen, (start) => {
      const body = cases.map((one, i) =>
        when(
          span,
          binary(span, "<=", start, constant(span, BigInt(i))),
          sequence(spanOf(one.body, span), one.body),
        ),
      );
      return form("block", span, { body, role: "switch" });
    });
  });
}

const spanOf = (forms: Form[], { start }: Span): Span => ({
  start: forms.at(0)?.start ?? start,
  end: forms.at(-1)?.end ?? start,
});

/** A function that keeps the values that its free names have now, and does not see them change. */
export function capturing(routine: FormOf<"function">, isKept: (text: string) => boolean = () => true): Form {
  const names = new Set<string>();
  walk(
    routine,
    (node) =>
      void (node.kind === "name" && !node.name.includes(" ") && isKept(node.name) && names.add(node.name)),
  );
  for (const parameter of routine.parameters) names.delete(parameter.name);
  const here = { start: routine.start, end: routine.start };
  return block(routine, [...[...names].map((text) => declare(here, text, name(here, text))), routine]);
}
