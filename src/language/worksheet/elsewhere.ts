// Text from another line, compiled for this one: a function's body, or what a name was set to.
import { listOf } from "../../text/spelling";
import { Context, type Term } from "../context";
import type { Definition, Recipe } from "../evaluation";
import { once, positionOf } from "../position/legs";
import { ExpressionError, type Problem, problemAt, refuse, refuseUnknown } from "../problems";
import { warnOfArithmetic } from "../spellings/arithmetic-slips";
import type { CallNode, Node, Word } from "../syntax";
import { wordIn } from "./lines";

type Compile = (node: Node, context: Context, label: string) => Term;

/** Makes the terms of `inner` those of `outer`, with their problems placed at the name that led to them. */
class Bridge {
  private forwarded: number;

  /** `align` sets the inner cursors, where they are not the outer ones. */
  constructor(
    private readonly inner: Context,
    private readonly outer: Context,
    private readonly name: Word,
    private readonly align?: () => void,
  ) {
    this.forwarded = inner.warnings.length;
  }

  /** Its `fields` and `inputs` need no crossing. */
  carry(term: Term): Term {
    const { swept, call, inputs, fields, field, position, greek } = term;
    return {
      ...{ swept, call, inputs, read: this.reader(term.read), fields: fields && once(fields) },
      greek: greek && { ...greek, of: this.carry(greek.of) },
      field: field && ((word) => this.fieldOf(term, word)),
      position:
        position &&
        once(() => {
          const { legs, flaw, doubt } = positionOf(term);
          const carried = legs.map((leg) => ({
            weight: this.reader(leg.weight),
            price: this.carry(leg.price),
          }));
          return { legs: carried, flaw, doubt };
        }),
    };
  }

  /** A problem at `own` is already in the outer text. */
  guard<Result>(work: () => Result, own?: Word): Result {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof ExpressionError) || (own && error.problem.code === "unknown-field")) throw error;
      throw new ExpressionError(this.placed(error.problem));
    } finally {
      this.forwardWarnings();
    }
  }

  private fieldOf(term: Term, word: Word): Term | undefined {
    const field = this.guard(() => term.field?.(word), word);
    return field && this.carry(field);
  }

  private reader(read: () => number): () => number {
    return () => {
      this.align?.();
      const value = read();
      this.forwardWarnings();
      const problem = this.inner.takeProblem();
      return problem ? this.outer.fail(this.placed(problem)) : value;
    };
  }

  private forwardWarnings(): void {
    const { warnings } = this.inner;
    while (this.forwarded < warnings.length) this.outer.warn(this.placed(warnings[this.forwarded++]));
  }

  private placed<Code extends string>({ code, message }: Problem<Code>): Problem<Code> {
    return problemAt(this.name, code, `In ${this.name.text}: ${message}`);
  }
}

/** Each recipe is compiled once, or a name that is read twice a line would double the work each line. */
const compiled = new WeakMap<Recipe, { inner: Context; term: Term }>();

/** The term behind an earlier result. `cursors` stand on that result's axes. */
export function reopen(
  recipe: Recipe,
  name: Word,
  cursors: { index: number }[],
  context: Context,
  compile: Compile,
): Term {
  let known = compiled.get(recipe);
  if (!known) {
    const { defaults, markets } = context.options;
    const inner = new Context(recipe.source, { scope: recipe.scope, defaults, markets });
    compiled.set(recipe, (known = { inner, term: compile(recipe.expression, inner, "value") }));
  }
  const { inner, term } = known;
  const align = (): void => cursors.forEach(({ index }, i) => (inner.cursors[i].index = index));
  return new Bridge(inner, context, name, align).carry(term);
}

/** An argument is read once a cell, however often the body names it. */
function remembered(term: Term, { cursors }: Context): Term {
  if (!term.swept || term.cursor) return term;
  let [row, column, value] = [-1, -1, NaN];
  const read = (): number => {
    const [first, last] = [cursors[0].index, cursors[cursors.length - 1].index];
    if (first !== row || last !== column) [row, column, value] = [first, last, term.read()];
    return value;
  };
  return { ...term, read };
}

/** Each parameter with its argument, in the order written. */
export function argumentsOf(parameters: string[], node: CallNode): Map<string, Node> {
  const usage = `${node.callee.text}(${parameters.join(", ")})`;
  const bound = new Map<string, Node>();
  node.args.forEach((argument, position) => {
    const { name, value } = argument;
    if (name && !parameters.includes(name.text)) {
      const free = parameters.filter((one) => !bound.has(one));
      refuseUnknown(name, "unknown-parameter", `${usage} has no parameter ${name.text}.`, free, "Remove it.");
    }
    const parameter = name?.text ?? parameters.at(position);
    if (!parameter)
      refuse(argument, "unknown-parameter", `${usage} has too many arguments. Remove this one.`);
    if (bound.has(parameter))
      refuse(argument, "conflicting-arguments", `${parameter} is given twice. Remove one of the two.`);
    bound.set(parameter, value);
  });
  const missing = parameters.filter((one) => !bound.has(one));
  if (missing.length) refuse(node, "missing-argument", `${usage} needs ${listOf(missing, "and")}.`);
  return bound;
}

/** A call of a function that a line above has defined. */
export function compileDefined(
  definition: Definition,
  node: CallNode,
  context: Context,
  label: string,
  compile: Compile,
): Term {
  const { options } = context;
  const scope = new Map(definition.scope);
  const terms = new Map<string, Term>();
  for (const [parameter, value] of argumentsOf(definition.parameters, node)) {
    const text = context.textOf(value);
    const word = wordIn(text, options.scope) ?? wordIn(text);
    if (word !== undefined) scope.set(parameter, word);
    // As a name would hold it: its unit is what shows a slip such as `30d/365`.
    else if (value.kind === "number")
      scope.set(parameter, { value: value.value, unit: value.unit, fields: {}, assumed: {}, warnings: [] });
    // After `put = bs(…)`, `put` is a price or a word, as the body needs.
    if (word === undefined || options.arguments?.has(text) || typeof options.scope?.get(text) === "object")
      terms.set(parameter, remembered(compile(value, context, parameter), context));
  }
  const inner = new Context(definition.source, { ...options, scope, arguments: terms }, context.cursors);
  const bridge = new Bridge(inner, context, node.callee);
  const term = bridge.guard(() => {
    warnOfArithmetic(definition.expression, inner);
    return compile(definition.expression, inner, label);
  });
  Object.assign(context.assumed, inner.assumed);
  return bridge.carry(term);
}
