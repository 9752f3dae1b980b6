import {
  CONSTANTS,
  MATH_FUNCTIONS,
  type MathFunction,
  OPERATIONS,
  TOO_LARGE,
  whyUndefined,
} from "./arithmetic";
import { compileCall } from "./call";
import { findFunction, offered } from "../catalog";
import { market } from "../catalog/market";
import { constant, type Context, refuseLargeSweep, type Term } from "./context";
import { type Evaluation, functionKey, isDefinition } from "./evaluation";
import { askedAgain, assumedBy, marketIn } from "./market/again";
import { greekOfPosition, holding } from "./position/greeks";
import { bent, chained, once, positionOf, scaled } from "./position/legs";
import { compileDefined, reopen } from "./worksheet/elsewhere";
import { formatNumber } from "../text/format";
import { problemAt, refuse, refuseUnknown } from "./problems";
import { rangeValues } from "./ranges";
import { refuseGreekAsFunction, resolveFunction, resolveMath } from "./spellings/functions";
import { refuseText } from "./words";
import { listOf } from "../text/spelling";
import type { CallNode, ChainNode, FieldNode, ListNode, NameNode, Node, RangeNode, Word } from "./syntax";

/** `label` is the parameter or the name that the node is the value of: it names any sweep inside. */
export function compile(node: Node, context: Context, label = "value"): Term {
  switch (node.kind) {
    case "number":
      return constant(node.value);
    case "string":
      return refuseText(node, label);
    case "name":
      return compileName(node, context, label);
    case "negation": {
      const operand = compile(node.operand, context, label);
      const term = context.term([operand], () => -operand.read());
      return holding(term, () => scaled(positionOf(operand), () => -1));
    }
    case "chain":
      return compileChain(node, context, label);
    case "call":
      return compileAnyCall(node, context, label);
    case "field":
      return compileField(node, context, label);
    case "list":
    case "range": {
      const cursor = context.cursorOn({ name: label, values: sweptValues(node, context, label) }, node);
      return { swept: true, read: () => cursor.values[cursor.index], cursor };
    }
  }
}

function compileName(node: NameNode, context: Context, label: string, field?: Word): Term {
  const { text } = node;
  const { scope } = context.options;
  const argument = context.options.arguments?.get(text);
  if (argument) return argument;
  const bound = scope?.get(text) ?? CONSTANTS.get(text);
  if (typeof bound === "number") return constant(bound);
  if (typeof bound === "object" && !isDefinition(bound)) {
    Object.assign(context.assumed, marketIn(bound) ? assumedBy(bound, text, field) : bound.assumed);
    return recall(bound, node, context, label);
  }
  if (typeof bound === "string")
    refuse(node, "wrong-type", `${label} needs a number, but ${text} is the word "${bound}".`);
  const example = findFunction(text)?.examples[0].split(" ≈")[0];
  if (example) refuse(node, "syntax", `${text} is a function. Give it arguments, as in ${example}.`);
  if (scope?.has(functionKey(text))) refuse(node, "syntax", `${text} is a function. Give it arguments.`);
  const names = [...(context.options.arguments?.keys() ?? []), ...(scope?.keys() ?? [])].filter(
    (name) => !name.endsWith(")"),
  );
  refuseUnknown(node, "unknown-name", `${text} has no value.`, names, "Write a number in its place.");
}

/** An earlier result, read in step with whatever else shares its axes. */
function recall(evaluation: Evaluation, node: NameNode, context: Context, label: string): Term {
  const { value, fields, call, recipe } = evaluation;
  const cursors = (typeof value === "number" ? [] : value.axes).map(({ name, values }) =>
    context.cursorOn({ name: name === "value" ? label : name, values }, node),
  );
  const origin =
    typeof recipe === "object" ? once(() => reopen(recipe, node, cursors, context, compile)) : undefined;
  const flaw = recipe || call ? `${node.text} is too many lines from the calls behind it.` : undefined;
  const read = (): number => {
    if (typeof value === "number") return value;
    const index = cursors.reduce((offset, cursor) => offset * cursor.values.length + cursor.index, 0);
    if (!Number.isNaN(value.cells[index])) return value.cells[index];
    const gap = value.gaps.get(index);
    return context.fail(
      problemAt(node, gap?.code ?? "no-solution", gap?.message ?? `${node.text} has no value.`),
    );
  };
  return {
    swept: cursors.length > 0,
    read,
    fields: () => fields,
    field: (word) => {
      const name = word.text.toLowerCase();
      return !origin && Object.hasOwn(fields, name) ? constant(fields[name]) : origin?.().field?.(word);
    },
    position: () => (origin ? positionOf(origin()) : { legs: [], flaw }),
  };
}

function compileChain(node: ChainNode, context: Context, label: string): Term {
  const first = compile(node.first, context, label);
  const operands = node.rest.map(({ operand }) => compile(operand, context, label));
  const terms = [first, ...operands];
  const term = context.term(terms, () => {
    let left = first.read();
    for (let i = 0; i < operands.length; i++) {
      const { operator } = node.rest[i];
      const right = operands[i].read();
      const result = OPERATIONS[operator](left, right);
      if (!Number.isFinite(result) || Number.isNaN(left)) {
        const message = whyUndefined(operator, left, right);
        return context.fail(
          problemAt(node, message === TOO_LARGE ? "out-of-range" : "out-of-domain", message),
        );
      }
      left = result;
    }
    return left;
  });
  return holding(term, () => chained(node, terms, context));
}

function compileAnyCall(node: CallNode, context: Context, label: string, field?: Word): Term {
  const { callee } = node;
  const defined = context.options.scope?.get(functionKey(callee.text));
  if (isDefinition(defined)) {
    const term = compileDefined(defined, node, context, label, compile);
    return field ? fieldOf(term, { ...node, kind: "field", target: node, field }, context) : term;
  }
  const named = marketIn(defined);
  if (named) return compileCall(market, askedAgain(named, node), field, context, compile);
  const spec = resolveFunction(callee.text);
  if (spec) return compileCall(spec, node, field, context, compile);
  const math = resolveMath(callee.text);
  if (math && field) refuse(field, "unknown-field", `${callee.text} has no fields. Remove .${field.text}.`);
  if (math) return compileMath(math, node, context, label);
  refuseGreekAsFunction(node, context.textOf(node));
  const own = [...(context.options.scope?.keys() ?? [])].flatMap((key) => /.+(?=\(\)$)/.exec(key) ?? []);
  const names = [...own, ...offered.map(({ name }) => name)];
  const cause = `There is no function ${callee.text}.`;
  refuseUnknown(
    callee,
    "unknown-function",
    cause,
    [...names, ...MATH_FUNCTIONS.keys()],
    `Use ${listOf(names)}.`,
  );
}

function compileMath(math: MathFunction, node: CallNode, context: Context, label: string): Term {
  const name = node.callee.text;
  if (
    node.args.some((argument) => argument.name) ||
    !(math.variadic ? node.args.length : node.args.length === 1)
  ) {
    const usage = math.variadic ? `numbers, as in ${name}(2, 3)` : `one number, as in ${name}(2)`;
    refuse(node, node.args.length ? "syntax" : "missing-argument", `${name} takes ${usage}.`);
  }
  const operands = node.args.map(({ value }) => compile(value, context, label));
  const term = context.term(operands, () => {
    const values = operands.map((operand) => operand.read());
    const result = math.apply(...values);
    if (Number.isFinite(result)) return result;
    if (!math.needs) return context.fail(problemAt(node, "out-of-range", TOO_LARGE));
    const message = `${name} needs a number ${math.needs}, not ${formatNumber(values[0])}.`;
    return context.fail(problemAt(node, "out-of-domain", message));
  });
  return holding(term, () => bent(operands, `takes ${name} of a price`));
}

function compileField(node: FieldNode, context: Context, label: string): Term {
  const { target, field } = node;
  if (target.kind === "call") return compileAnyCall(target, context, label, field);
  const term =
    target.kind === "name" ? compileName(target, context, label, field) : compile(target, context, label);
  return fieldOf(term, node, context);
}

const fieldOf = (term: Term, node: FieldNode, context: Context): Term =>
  term.field?.(node.field) ?? greekOfPosition(term, node, context);

function sweptValues(node: ListNode | RangeNode, context: Context, label: string): Float64Array {
  const single = (part: Node): number => {
    const term = compile(part, context, label);
    if (term.swept) refuse(part, "wrong-type", "A sweep cannot hold another sweep. Write one number here.");
    return term.read();
  };
  if (node.kind === "range") {
    const { from, to, step, count } = node;
    return rangeValues(node, single(from), single(to), step && single(step), count && single(count));
  }
  if (!node.items.length) refuse(node, "wrong-type", "This list is empty. Put at least one number in it.");
  const values: number[] = [];
  for (const item of node.items) {
    for (const value of item.kind === "range" ? sweptValues(item, context, label) : [single(item)])
      values.push(value);
    refuseLargeSweep(node, values.length);
  }
  return Float64Array.from(values);
}
