import { defaultOf } from "../../models/parameters";
import { openCall, scanBrackets } from "./caret";
import type { Parameter } from "../../models/description";
import type { Defaults } from "../evaluation";
import type { Span } from "../problems";
import { listOf } from "../../text/spelling";

export interface Signature {
  /** "bs(S, K, T=1, …)" */
  label: string;
  summary: string;
  /** Each with its span in the label. */
  parameters: (Span & { description: string })[];
  /** The index of the parameter at the caret, if that is known. */
  active?: number;
}

/** "The volatility. Also sigma or vol. 20% if left out." */
export function describeParameter(parameter: Parameter, defaults: Defaults): string {
  const { meaning, aliases, methods, replaces } = parameter;
  const usual = defaultOf(parameter, defaults);
  return [
    `${meaning.replace(/^[a-z]/, (initial) => initial.toUpperCase())}.`,
    replaces && `In place of ${listOf(replaces, "and")}.`,
    methods && `For ${listOf(methods, "and")}.`,
    aliases?.length && `Also written ${listOf(aliases)}.`,
    usual && `Default: ${usual}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** The signature of the call that is open at the end of `before`. */
export function signatureAt(before: string, defaults: Defaults = {}): Signature | undefined {
  const call = openCall(scanBrackets(before).open);
  if (!call) return undefined;
  const { spec, given, name, parameter } = call;
  let label = `${spec.name}(`;
  const parameters = spec.parameters.map((one, i) => {
    const usual = defaultOf(one, defaults);
    if (i > 0) label += ", ";
    const start = label.length;
    label += one.name + (usual ? `=${usual}` : one.optional ? "?" : "");
    return { start, end: label.length, description: describeParameter(one, defaults) };
  });
  const active = parameter ?? (name ? undefined : spec.parameters.find((one) => !given.includes(one)));
  return {
    label: `${label})`,
    summary: spec.summary,
    parameters,
    active: active && spec.parameters.includes(active) ? spec.parameters.indexOf(active) : undefined,
  };
}
