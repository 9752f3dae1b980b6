import { spellingsOf } from "../catalog";
import { file } from "../catalog/market";
import type { FunctionSpec } from "../catalog/spec";
import type { Parameter } from "../models/description";
import type { Scope } from "./evaluation";
import { bindWordsInName, chosenBy, refuseUnnamed, saysNothing } from "./spellings/bare-words";
import { aliasesIn, resolveParameter } from "./spellings/parameters";
import { refuse, refuseUnknown } from "./problems";
import { fold, listOf } from "../text/spelling";
import type { Argument, CallNode } from "./syntax";

function parameterFor(spec: FunctionSpec, { name, ...span }: Argument, position: number): Parameter {
  const parameter = name ? resolveParameter(spec, name.text) : spec.parameters.at(position);
  if (parameter) return parameter;
  const takes = `It takes ${listOf(
    spec.parameters.map((one) => one.name),
    "and",
  )}.`;
  if (!name) refuse(span, "unknown-parameter", `${spec.name} has too many arguments. ${takes}`);
  const cause = `${spec.name} has no parameter ${name.text}.`;
  const [, refusal] =
    Object.entries(spec.model?.refuses ?? {}).find(([one]) => one === fold(name.text)) ?? [];
  if (refusal) refuse(name, "unknown-parameter", `${cause} ${refusal.reason}`, refusal.meant);
  // MATLAB and several others call the spot the price.
  if (fold(name.text) === "price" && resolveParameter(spec, "S"))
    refuse(name, "unknown-parameter", `${cause} The spot is S, and iv takes an option's price.`, "S");
  if (fold(name.text) === "b" && resolveParameter(spec, "q"))
    refuse(name, "unknown-parameter", `${cause} For a cost of carry b, give q as r less b.`);
  const spellings = [...spec.parameters.flatMap(spellingsOf), ...aliasesIn(spec)];
  refuseUnknown(name, "unknown-parameter", cause, spellings, takes);
}

export function replaces(parameter: Parameter, other: Parameter): boolean {
  return parameter.replaces?.includes(other.name) ?? false;
}

/** Pairs each argument with its parameter, in the order written. */
export function bind(spec: FunctionSpec, call: CallNode, scope?: Scope): Map<Parameter, Argument> {
  const bound = new Map<Parameter, Argument>();
  let [position, isAfterName] = [0, false];
  call.args.forEach((argument) => {
    const { name, value } = argument;
    if (saysNothing(call, argument) && !(value.kind === "name" && scope?.has(value.text))) return;
    const chosen = chosenBy(spec, argument, scope);
    if (!name && !chosen && isAfterName) refuseUnnamed(spec, argument);
    const parameter = chosen ?? parameterFor(spec, argument, position);
    if (name) isAfterName = true;
    else if (parameter === spec.parameters[position]) position++;
    // MATLAB's way to skip an optional argument.
    if (!name && value.kind === "list" && !value.items.length) return;
    if (bound.has(parameter)) {
      refuse(argument, "conflicting-arguments", `${parameter.name} is given twice. Remove one of the two.`);
    }
    for (const other of bound.keys()) {
      const [stand, replaced] = replaces(other, parameter) ? [other, parameter] : [parameter, other];
      if (!replaces(stand, replaced) && !(other.key === parameter.key && other.replaces)) continue;
      const message = `${stand.name} takes the place of ${replaced.name}. Give only one of the two.`;
      refuse(argument, "conflicting-arguments", message);
    }
    bound.set(parameter, argument);
  });
  bindWordsInName(spec, call, bound);
  return bound;
}

/** The parameters that have no argument, and none in their place. */
export function leftOut(spec: FunctionSpec, bound: Map<Parameter, unknown>): Parameter[] {
  const given = [...bound.keys()];
  return spec.parameters.filter((one) => !given.some((other) => other === one || replaces(other, one)));
}

export function refuseMissing(spec: FunctionSpec, call: CallNode, missing: Parameter[]): never {
  const needs = missing.map(({ name, meaning }) => `${name} (${meaning})`);
  const remedies = missing.map((parameter) => {
    if (parameter === file) return `${file.name}="spx.csv"`;
    if (parameter.kind === "choice")
      return `${parameter.name}= with ${listOf(Object.keys(parameter.choices))}`;
    return `${parameter.name}=${parameter.kind === "number" ? parameter.example : '"2027-03-19"'}`;
  });
  const message = `${spec.name} needs ${listOf(needs, "and")}. Add, for example, ${remedies.join(", ")}.`;
  refuse(call, "missing-argument", message);
}
