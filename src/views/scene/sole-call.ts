import type { FunctionSpec } from "../../catalog/spec";
import type { NumberParameter } from "../../models/description";
import { compile } from "../../language/compile";
import { Context } from "../../language/context";
import { formatCall } from "../../text/format";
import { parse } from "../../language/syntax/parser";
import { refuse } from "../../language/problems";
import { listOf } from "../../text/spelling";
import { controlId, outerCalls, textAt, type WrittenCall } from "./calls";
import { controlGroups } from "./controls";
import type { Control } from "../protocol";
import { evaluated, type ViewOptions } from "./spec";
import { sweepsIn, withoutDates } from "./sweeps";

/** The text of each argument, by its parameter's name. */
export type Args = Record<string, string>;

export interface SweptInput {
  parameter: NumberParameter;
  values: Float64Array;
}

/** An expression that is one call, checked but not yet swept, from which a view derives others. */
export interface SoleCall extends WrittenCall {
  written: Args;
  /** In the order written. */
  sweeps: SweptInput[];
  warnings: string[];
  /** From the catalog, but for the named inputs. */
  controls: (...except: string[]) => Control[];
}

export function expressionOf(spec: FunctionSpec, args: Args, field?: string): string {
  return formatCall(spec.name, args) + (field ? `.${field}` : "");
}

export function without(args: Args, ...names: string[]): Args {
  return Object.fromEntries(Object.entries(args).filter(([name]) => !names.includes(name)));
}

/** Throws an `ExpressionError` unless the whole source is a call of one of `specs`. */
export function soleCall(
  source: string,
  specs: FunctionSpec[],
  { defaults, markets }: ViewOptions,
): SoleCall {
  const { expression, claim } = parse(source);
  const context = new Context(source, { defaults, markets });
  const isCall = compile(expression, context).call !== undefined;
  const [call] = outerCalls(source);
  if (!isCall || claim || !specs.includes(call.spec)) {
    const names = listOf(specs.map(({ name }) => name));
    refuse(
      expression,
      "wrong-type",
      `This view draws one call of ${names}. The Grid view draws any expression.`,
    );
  }
  const written: Args = {};
  const sweeps: SweptInput[] = [];
  for (const [parameter, node] of call.args) {
    written[parameter.name] = textAt(source, node);
    if (parameter.kind !== "number" || !sweepsIn(node).length) continue;
    // An argument such as 100*exp(-1..1) has other values than its range.
    const statement = { expression: withoutDates(source, node, { defaults, markets }) };
    const { value } = evaluated(source, { statement, defaults, markets, withFields: false });
    if (typeof value === "number") continue;
    if (value.axes.length > 1) refuse(node, "wrong-type", "This input has two sweeps. Give it one.");
    const gap = value.gaps.values().next().value;
    if (gap) refuse(node, gap.code, gap.message);
    sweeps.push({ parameter, values: value.cells });
  }
  const controls = (...except: string[]): Control[] =>
    controlGroups([call], { source, defaults, markets, assumed: context.assumed })[0].controls.filter(
      ({ id }) => !except.some((name) => id === controlId(0, name)),
    );
  return { ...call, written, sweeps, controls, warnings: context.warnings.map(({ message }) => message) };
}

/** The options for one of `count` equal parts of a job, so that its progress is that of the whole. */
export function partOf(
  { defaults, markets, checkpoint }: ViewOptions,
  index: number,
  count: number,
): ViewOptions {
  return { defaults, markets, withFields: false, checkpoint: (done) => checkpoint?.((index + done) / count) };
}
