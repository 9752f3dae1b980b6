// What the parts of the lowering share. They call each other only through `lower`.
import type { Span } from "../../../../language/problems";
import { type Form, form, type FormOf } from "../../../form";
import { constant, declare, lowering, primitive, type Rules } from "../../../syntax/lowering";
import type { Parse, Syntax } from "../../../syntax/tree";
import { Unknown } from "../../../values/value";
import { DEFINE } from "../units";

export const rules: Rules = {};
export const lower = lowering(rules, [
  ...["compound_statement", "declaration_list", "field_declaration_list"],
  ...["preproc_if", "preproc_ifdef", "preproc_else", "preproc_elif"],
]);

/** Where in its file the lowering is. */
interface Context {
  parse: Parse;
  /** The file's variables so far, which tell `T a(b);` from a prototype. */
  variables: Set<string>;
  /** The heads of its methods so far. */
  methods: Set<string>;
  /** What each parameter of the enclosing templates stands for. */
  generics: ReadonlyMap<string, Form>;
  /** Declares those of a function's own template. */
  instantiates?: () => Form[];
  /** The class whose body this is. */
  className?: string;
  /** Set inside a function: its variables. */
  locals?: Set<string>;
  /** The type of its result, if that is found only when it runs. */
  returns?: Form;
  /** Whether its result can be assigned. */
  returnsVariable?: boolean;
  isInMethod?: boolean;
  /** Its body. */
  body?: Syntax;
}

export let context: Context;

export function within<Result>(changes: Partial<Context>, work: () => Result): Result {
  const outer = context;
  context = { ...outer, ...changes };
  try {
    return work();
  } finally {
    context = outer;
  }
}

export function noteVariable(text: string): void {
  context.variables.add(text);
  context.locals?.add(text);
}

/** The one statement of a text, if it is one. */
export function reparsed(text: string, offset: number): Syntax | undefined {
  const nodes = [...context.parse(text, offset)];
  return nodes.length === 1 ? nodes[0] : undefined;
}

export function descendants(node: Syntax): Syntax[] {
  const all = [node];
  for (const one of all) for (const child of one.all) all.push(child);
  return all;
}

export const nothing = (span: Span): Form => constant(span, null);
export const address = (target: Form): Form => form("address", target, { target });
export const unknown = (span: Span, subject: string, reason: string): Form =>
  constant(span, new Unknown(subject, reason));

/** Gives a name to what never changes: a type, a namespace or a macro. */
export const define = (span: Span, text: string, value: Form): Form =>
  context.locals ? declare(span, text, value) : primitive(span, DEFINE, constant(span, text), value);

/** A method of no arguments, with this value. */
export const thunk = (value: Form, receiver?: string): FormOf<"function"> =>
  form("function", value, { name: "", parameters: [], body: value, givesLast: true, receiver });
