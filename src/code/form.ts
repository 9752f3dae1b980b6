// The one form that every language is lowered to. Everything in it is an expression.
import type { Span } from "../language/problems";
import type { Operator } from "./values/arithmetic";
import type { Conversion, Value } from "./values/value";

/** A declared type. */
export interface Type {
  /** With dots, and without qualifiers, pointers or type arguments: "double", "Option.Type". */
  name: string;
  convert?: Conversion;
  /** To choose among overloads: 0 if the value cannot be passed, and more the better it suits. */
  fits?: (value: Value) => number;
}

/** A parameter of a function, or a field of a class. */
export interface Parameter {
  name: string;
  type?: Type;
  fallback?: Form;
  /** It takes the arguments that are left over, as a tuple or as a dictionary. */
  collects?: "positional" | "named";
  /** It can only be given by name. */
  isNamed?: boolean;
  /** It is the caller's variable itself. */
  isReference?: boolean;
}

export interface Argument {
  value: Form;
  name?: string;
  /** It is a list of arguments, or a dictionary of named ones. */
  spreads?: "positional" | "named";
}

export interface Handler {
  /** The classes, or the kinds of built-in exception, that it catches. Without it, all. */
  catches?: Form;
  name?: string;
  body: Form;
}

interface Forms {
  constant: { value: Value };
  name: { name: string };
  member: { target: Form; name: string };
  index: { target: Form; indices: Form[] };
  /** `outputs` is how many results are unpacked, in a language where that matters. */
  call: { callee: Form; args: Argument[]; outputs?: number };
  binary: { operator: Operator; left: Form; right: Form };
  /** The value is that of the operand that decides it. */
  logical: { operator: "and" | "or"; left: Form; right: Form };
  if: { test: Form; then: Form; otherwise?: Form };
  /** Its value is the last one's. It ends the declarations in it, unless it is `open`; a `break` leaves a `switch`. */
  block: { body: Form[]; role?: "open" | "switch" };
  /** Makes a variable in the nearest block. A reference is another name for the variable that `value` is. */
  declare: { name: string; type?: Type; value?: Form; isReference?: boolean };
  /** The target is a name, a member, an index or a pattern. */
  assign: { target: Form; value: Form; operator?: Operator; givesOld?: boolean; isOuter?: boolean };
  /** Targets for the items of a value. The one at `rest` takes those that are left over. */
  pattern: { targets: Form[]; rest?: number };
  /** The cell that a name, a member or an element is: a pointer. */
  address: { target: Form };
  while: { test: Form; body: Form; step?: Form; testsLast?: boolean };
  /** The target is assigned, or if it is a `declare` made afresh, for each item. */
  for: { target: Form; items: Form; body: Form };
  jump: { to: "return" | "break" | "continue"; value?: Form };
  try: { body: Form; handlers: Handler[]; otherwise?: Form; finally?: Form };
  function: {
    name: string;
    parameters: Parameter[];
    /** Missing from a prototype. */
    body?: Form;
    /** For a method: what its code calls the object. */
    receiver?: string;
    /** A getter is called when it is read, a setter when it is assigned, and a class method on the class. */
    role?: "getter" | "setter" | "class";
    /** Whether its value is its body's when it ends without a `return`. Otherwise it is null. */
    givesLast?: boolean;
    returns?: Type;
    /** Names that it assigns outside itself: in the module, or in an enclosing function. */
    globals?: string[];
    nonlocals?: string[];
  };
  /** Adds a function to those of its name: in the nearest scope, or in the class that `owner` is. */
  overload: { function: FormOf<"function">; owner?: Form };
  /**
   * A class, an enum or a namespace. What `body` declares or assigns are its members, and the one called
   * "constructor" makes its objects; without one, the arguments are the `fields`. `reopens` adds to one that exists.
   */
  class: { name: string; bases: Form[]; fields: Parameter[]; body: Form[]; reopens?: Form };
  /** Text that could not be read. Whatever it could change becomes unknown. */
  opaque: { text: string };
  /** A place that is to be looked at and does nothing: a call in a comment, say. Only a block holds one. */
  aside: object;
}

export type FormOf<Kind extends keyof Forms> = Span & { kind: Kind } & Forms[Kind];
export type Form = { [Kind in keyof Forms]: FormOf<Kind> }[keyof Forms];
export type FormKind = keyof Forms;

/** A form of this kind over a span of the text. */
export function form<Kind extends FormKind>(
  kind: Kind,
  { start, end }: Span,
  parts: Forms[Kind],
): FormOf<Kind> {
  return { kind, start, end, ...parts } as unknown as FormOf<Kind>;
}

function partsOf(node: Form): (Form | undefined)[] {
  switch (node.kind) {
    case "constant":
    case "name":
    case "opaque":
    case "aside":
      return [];
    case "member":
    case "address":
      return [node.target];
    case "index":
      return [node.target, ...node.indices];
    case "call":
      return [node.callee, ...node.args.map(({ value }) => value)];
    case "binary":
    case "logical":
      return [node.left, node.right];
    case "if":
      return [node.test, node.then, node.otherwise];
    case "block":
      return node.body;
    case "declare":
    case "jump":
      return [node.value];
    case "assign":
      return [node.target, node.value];
    case "pattern":
      return node.targets;
    case "while":
      return [node.test, node.body, node.step];
    case "for":
      return [node.target, node.items, node.body];
    case "try":
      return [node.body, ...node.handlers.map(({ body }) => body), node.otherwise, node.finally];
    case "function":
      return [...node.parameters.map(({ fallback }) => fallback), node.body];
    case "overload":
      return [node.function];
    case "class":
      return [...node.bases, ...node.fields.map(({ fallback }) => fallback), ...node.body];
  }
}

/** Visits a form and all within it, outermost first. `visit` returns false to pass over a form's parts. */
export function walk(node: Form, visit: (node: Form) => boolean | void): void {
  if (visit(node) === false) return;
  for (const part of partsOf(node)) if (part) walk(part, visit);
}

/** What one run of some code costs, but for the loops and the functions in it. */
export function stepsOf(...parts: (Form | undefined)[]): number {
  let terms = 0;
  for (const part of parts)
    if (part) walk(part, ({ kind }) => (terms++, kind !== "while" && kind !== "for" && kind !== "function"));
  return Math.ceil(terms / 40) || 1;
}

/** `a.b.c` for a chain of members on a name. */
export function dottedName(node: Form): string | undefined {
  if (node.kind === "name") return node.name;
  const target = node.kind === "member" && dottedName(node.target);
  return target ? `${target}.${node.name}` : undefined;
}
