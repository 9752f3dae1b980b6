import { DomainError } from "../numerics/domain-error";
import { bind, leftOut, refuseMissing } from "./bind";
import { block, loadRow } from "../models/batch/block";
import { Inputs } from "../models/inputs";
import { dividends } from "../models/early-exercise/parameters";
import { defaultOf } from "../models/parameters";
import { inputsOn, type Market, market } from "../catalog/market";
import type { FunctionSpec } from "../catalog/spec";
import type { Field, NumberParameter, Parameter } from "../models/description";
import { type Batch, Context, type Term } from "./context";
import { doubtsAbout, formatDividends, readDividends } from "./dividends";
import { inDomain, outOfDomain, refuseWrongUnit } from "./domains";
import type { CallSummary, InputSummary } from "./evaluation";
import { isAboutFile, openMarket } from "./market/open";
import { parse } from "./syntax/parser";
import { ExpressionError, type Problem, problemAt, refuse, type Span } from "./problems";
import { listOf } from "../text/spelling";
import type { Argument, CallNode, Node, Word } from "./syntax";
import { fieldName, ignoredBy } from "./spellings/fields";
import { requireForward } from "./spellings/bare-words";
import { today } from "./spellings/parameters";
import { slipOfSize } from "./spellings/sizes";
import { type BoundCall, warnOfConventions, warnOfSlips } from "./spellings/slips";
import { Calendar } from "./spellings/times";
import { readChoice, readDate, readFlag, wordOf } from "./words";

type Compile = (node: Node, context: Context, label: string) => Term;

/** It repeats the key and the domain, since parameters come in many shapes and are slow to read. */
interface SweptArgument extends Term, Pick<NumberParameter, "key" | "domain"> {
  parameter: NumberParameter;
  span: Span;
  /** The value now in the inputs, so that a row's is checked and stored once. */
  current: number;
}

/** A call of a catalog function, or of one of its fields. */
export function compileCall(
  spec: FunctionSpec,
  node: CallNode,
  field: Word | undefined,
  context: Context,
  compile: Compile,
): Term {
  const call = new Call(spec, node, context, compile, field && ignoredBy(spec, field));
  const termOf = (word?: Word): Term => {
    const name = word && fieldName(spec, word);
    const summary = call.summary(name);
    const { swept, read } = call.term(name ? spec.fields[name].compute : spec.value);
    const batch = swept ? call.batch(name) : undefined;
    const fields = name || swept ? undefined : () => call.fields();
    // Spelt out, since a spread here costs more than the price.
    return {
      swept,
      read,
      batch,
      call: summary,
      fields,
      field: name ? undefined : termOf,
      inputs: call.inputs,
    };
  };
  const term = termOf(field);
  warnOfConventions(call);
  return term;
}

/** How a call counts its dates. Only a market's is compiled to find out. */
export const calendarOf = (
  spec: FunctionSpec,
  node: CallNode,
  context: Context,
  compile: Compile,
): Calendar =>
  spec === market
    ? new Call(spec, node, new Context(context.source, context.options), compile).calendar
    : new Calendar(bind(spec, node).get(today), context);

const parsedDefaults = new Map<string, Node>();

/** Every call reads several defaults, and they seldom change. */
function parseDefault(text: string): Node {
  if (parsedDefaults.size > 100) parsedDefaults.clear();
  const node = parsedDefaults.get(text) ?? parse(text).expression;
  parsedDefaults.set(text, node);
  return node;
}

class Call implements BoundCall {
  readonly bound: Map<Parameter, Argument>;
  readonly inputs: Inputs;
  readonly calendar: Calendar;
  readonly values = new Map<Parameter, number | undefined>();
  private readonly swept: SweptArgument[] = [];
  private readonly derivations: ((inputs: Inputs) => void)[] = [];
  private readonly summaries = new Map<Parameter, InputSummary>();

  constructor(
    readonly spec: FunctionSpec,
    private readonly node: CallNode,
    readonly context: Context,
    private readonly compile: Compile,
    /** The inputs that have no effect on the result, and so are not reported as assumed. */
    ignored?: readonly string[],
  ) {
    this.bound = bind(spec, node, context.options.scope);
    requireForward(node, this.bound, context.source);
    let warned = "";
    this.inputs = new Inputs((code, message) => {
      // Half of a grid's cells may give the same warning.
      if (code !== warned) context.warn(problemAt(node.callee, code, message));
      warned = code;
    }, context.options.pricer);
    const left = leftOut(spec, this.bound);
    const missing = left.filter((one) => one.default === undefined && !one.optional);
    if (missing.length) refuseMissing(spec, node, missing);

    this.calendar = new Calendar(this.bound.get(today), context, spec === market ? this.open() : undefined);
    for (const [parameter, argument] of this.bound)
      if (!this.summaries.has(parameter)) this.take(parameter, argument);
    for (const parameter of left) this.assume(parameter);
    for (const parameter of spec.parameters) {
      if (!this.bound.has(parameter)) continue;
      if (parameter.kind === "number" && parameter.derive) this.derivations.push(parameter.derive);
      this.warnIfUnused(parameter);
    }
    const standIns = [...this.bound.keys()].filter((one) => one !== today && !spec.parameters.includes(one));
    for (const one of standIns) if (one.kind === "number" && one.derive) this.derivations.push(one.derive);
    for (const derive of this.derivations) derive(this.inputs);
    for (const one of standIns) this.recordReplaced(one);
    warnOfSlips(this);
    this.calendar.warnIfUnused();
    if (this.inputs.dividends.length) this.checkDividends();
    if (this.swept.length)
      this.inputs.refuse = (code, message, parameter) =>
        context.fail(this.locate({ code, message, parameter }));
    const worked = spec.assumes?.(this.inputs) ?? {};
    for (const parameter of left)
      if (parameter.name in worked && !ignored?.includes(parameter.name))
        this.record(parameter, worked[parameter.name]);
  }

  summary(field: string | undefined): CallSummary {
    const inputs = this.spec.parameters
      .map((one) => this.summaries.get(one))
      .filter((one) => one !== undefined);
    const { name, title, plot } = this.spec;
    return { name, title: title(this.inputs), inputs, field, plotSpan: plot?.span?.(this.inputs) };
  }

  /** The hot path of a sweep. */
  term(compute: Field["compute"]): Term {
    const { inputs, context } = this;
    return context.term(this.swept, () => {
      try {
        const problem = this.move();
        if (problem) return context.fail(problem);
        const result = compute(inputs);
        return Number.isFinite(result) ? result : context.fail(this.overflow());
      } catch (error) {
        if (!(error instanceof DomainError)) throw error;
        return context.fail(this.locate(error));
      }
    });
  }

  /** An empty cell's arguments are read again for its reason, so each must be a bare axis. */
  batch(field?: string): Batch | undefined {
    const { spec, inputs, swept } = this;
    const isPlain = inputs.exercise === "european" && !inputs.dividends.length;
    const kernel = isPlain && swept.every(({ cursor }) => cursor) ? spec.kernel?.(inputs, field) : undefined;
    const load = (row: number): void => {
      if (this.move()) block.S[row] = NaN;
      else loadRow(row, inputs);
    };
    return kernel && { kernel, load };
  }

  /** Brings the inputs to where the cursors stand, unless one is outside its domain. */
  private move(): Problem | undefined {
    const { inputs, swept, derivations } = this;
    for (let i = 0; i < swept.length; i++) {
      const argument = swept[i];
      const { cursor } = argument;
      const value = cursor ? cursor.values[cursor.index] : argument.read();
      if (value === argument.current) continue;
      if (!inDomain(value, argument.domain)) return outOfDomain(argument.span, value, argument.parameter);
      argument.current = value;
      inputs.set(argument.key, value);
    }
    for (let i = 0; i < derivations.length; i++) derivations[i](inputs);
    return undefined;
  }

  fields(): Record<string, number> {
    const fields: Record<string, number> = {};
    const isExact = this.inputs.method === "exact" && "error" in this.spec.fields;
    for (const name in this.spec.fields) {
      const { compute, isListed } = this.spec.fields[name];
      if (isListed && !isListed(this.inputs)) continue;
      if (isExact && (name === "exact" || name === "error")) continue;
      try {
        const value = compute(this.inputs);
        if (Number.isFinite(value)) fields[name] = value + 0;
      } catch (error) {
        // A field with no value is left out. Asked for by name, it says why.
        if (!(error instanceof DomainError)) throw error;
      }
    }
    return fields;
  }

  private take(parameter: Parameter, { value: node }: Argument): void {
    const value = this.assign(parameter, node, this.context);
    this.record(parameter, value, { start: node.start, end: node.end });
  }

  private open(): Market {
    for (const [parameter, argument] of this.bound)
      if (isAboutFile(parameter)) this.take(parameter, argument);
    const chain = openMarket(this.node, [...this.summaries.values()], this.context);
    Object.assign(this.inputs, inputsOn(chain));
    return chain;
  }

  /** Stores an argument in the inputs, and returns its value unless it is swept. */
  private assign(parameter: Parameter, node: Node, context: Context): InputSummary["value"] {
    if (parameter.kind === "number") return this.assignNumber(parameter, node, context);
    const word = wordOf(node, parameter, context);
    if (parameter.kind === "flag") return (this.inputs[parameter.key] = readFlag(word, parameter));
    if (parameter.kind === "choice") {
      const words: Record<typeof parameter.key, string> = this.inputs;
      return (words[parameter.key] = readChoice(word, parameter));
    }
    if (parameter.kind === "dividends") return this.assignDividends(word, context);
    const { text, days } = readDate(word, parameter);
    this.inputs[parameter.key] = days;
    return text;
  }

  private assignDividends(word: Word, { options }: Context): string {
    const context = new Context(word.text, options);
    this.inputs.dividends = readDividends(word, (node, isTime) => {
      const part = isTime ? this.calendar.withTimes(node, true) : node;
      const { swept, read } = this.compile(part, context, "A dividend");
      return swept ? refuse(node, "wrong-type", "A dividend cannot be swept. Give it one value.") : read();
    });
    Object.assign(this.context.assumed, context.assumed);
    for (const { code, message } of context.warnings) this.context.warn(problemAt(word, code, message));
    return formatDividends(this.inputs.dividends);
  }

  private checkDividends(): void {
    const span = this.bound.get(dividends)?.value ?? this.node;
    if (this.inputs.F !== undefined)
      refuse(span, "conflicting-arguments", "A forward already allows for dividends. Give S in place of F.");
    for (const [code, message] of doubtsAbout(this.inputs)) this.context.warn(problemAt(span, code, message));
  }

  private assignNumber(parameter: NumberParameter, node: Node, context: Context): number | undefined {
    refuseWrongUnit(node, parameter);
    const { key, domain } = parameter;
    const written = parameter.measure === "years" ? this.calendar.withTimes(node) : node;
    const { swept, read, cursor } = this.compile(written, context, parameter.name);
    const value = swept ? undefined : read();
    if (value === undefined)
      this.swept.push({ swept, read, cursor, key, domain, parameter, span: node, current: NaN });
    else if (!inDomain(value, parameter.domain))
      throw new ExpressionError(outOfDomain(node, value, parameter));
    this.inputs.set(key, value ?? NaN);
    // A time that comes from a date is no slip, however long.
    this.values.set(parameter, written.kind === node.kind ? value : undefined);
    return value;
  }

  private assume(parameter: Parameter): void {
    const text = defaultOf(parameter, this.context.options.defaults);
    if (text === undefined) return;
    const context = new Context(text, {});
    try {
      const node = parseDefault(text);
      const value = this.assign(parameter, node, context);
      const slip = parameter.kind === "number" && slipOfSize(node, this.values.get(parameter), parameter);
      if (slip) context.warn(slip);
      this.record(parameter, value ?? refuse(this.node, "wrong-type", "A default cannot be a sweep."));
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      const message = `The default for ${parameter.name} is "${text}". ${error.message}`;
      refuse(this.node.callee, error.problem.code, message);
    }
    for (const { code, message } of context.warnings) this.inputs.warn(code, `The default ${message}`);
  }

  /** An input with no span was assumed. */
  private record(parameter: Parameter, value: InputSummary["value"], span?: Span): void {
    const { name } = parameter;
    const measure = parameter.kind === "number" ? parameter.measure : undefined;
    this.summaries.set(parameter, { name, value, measure, assumed: !span, span });
    if (!span) this.context.assumed[name] = typeof value === "number" ? value : String(value);
  }

  private warnIfUnused(parameter: Parameter): void {
    const { name, methods } = parameter;
    const { method } = this.inputs;
    if (!methods || methods.includes(method)) return;
    const message = `${name} has no effect on method=${method}. It is for ${listOf(methods, "and")}.`;
    this.context.warn(problemAt(this.bound.get(parameter) ?? this.node, "unused-argument", message));
  }

  /** Views know only a function's own parameters, so `days=87` is shown as the T that it gives. */
  private recordReplaced(standIn: Parameter): void {
    const own = this.spec.parameters.find(({ name }) => standIn.replaces?.includes(name));
    const given = this.summaries.get(standIn);
    const isSwept = given?.value === undefined;
    if (own) this.record(own, own.kind === "number" && !isSwept ? this.inputs.T : given?.value, given?.span);
  }

  private overflow(): Problem {
    const message = `${this.spec.name} has no finite value for these inputs. Use less extreme ones.`;
    return problemAt(this.node, "out-of-range", message);
  }

  /** Points a kernel's error at the argument that it blames. */
  private locate({ code, message, parameter }: Pick<DomainError, "code" | "message" | "parameter">): Problem {
    for (const [{ key }, argument] of this.bound) {
      if (key === parameter) return problemAt(argument.value, code, message);
    }
    return problemAt(this.node, code, message);
  }
}
