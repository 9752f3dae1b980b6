// What a call of the user's own function came to.
import type { Span } from "../../language/problems";
import type { Call, Routine } from "../interpreter/context";
import { arrange, Closure, definitionOf, Overloads } from "../interpreter/functions";
import { Bound } from "../interpreter/members";
import { scalarOf } from "../known/pricers";
import { Dict, List } from "../values/collections";
import { Instance } from "../values/objects";
import { Tensor } from "../values/tensor";
import { doubtOf, Unknown, type Value } from "../values/value";
import type { Account } from "./account";
import type { UserCall } from "./found";

/** A longer array is data, and not a function's several results. */
const MAX_RESULTS = 20;

export function closureOf(callee: Routine, call: Call): Closure | undefined {
  const routine = callee instanceof Bound ? callee.routine : callee;
  const chosen = routine instanceof Overloads ? routine.choose(call) : routine;
  return chosen instanceof Closure ? definitionOf(chosen) : undefined;
}

/** The several results in a value, each with its name if it has one. Undefined if it is not of that kind. */
export function resultsIn(value: Value): [name: string | undefined, value: Value][] | undefined {
  if (value instanceof Instance) return value.fields();
  if (value instanceof Dict)
    return value.size > MAX_RESULTS
      ? undefined
      : value.entries().map(([key, one]) => [String(scalarOf(key)), one]);
  const list =
    value instanceof Tensor && value.size <= MAX_RESULTS
      ? new List(value.values(), value.store.traits)
      : value;
  return list instanceof List && list.items.length <= MAX_RESULTS
    ? list.items.map((one, i) => [list.traits.names?.[i], one])
    : undefined;
}

export function numberIn(value: Value | undefined): number | undefined {
  const scalar = typeof value === "boolean" || value instanceof List ? undefined : scalarOf(value);
  return typeof scalar === "number" ? scalar : undefined;
}

/** The value, why there is none, or nothing if the result is of another kind. */
function valueOf(result: Value, call: Call): Pick<UserCall, "value" | "labels" | "isRecord"> | Unknown {
  const unfit = (number: number): Unknown =>
    new Unknown("It", `gives ${Number.isNaN(number) ? "NaN" : "an infinite value"}`);
  const { node } = call;
  const wanted = (node.kind === "call" && node.outputs) || 1;
  let whole = result;
  if (result instanceof List && result.traits.kind === "outputs")
    whole =
      wanted > 1 ? new List(result.items.slice(0, wanted), result.traits) : (result.items.at(0) ?? null);
  const number = doubtOf(whole) ?? numberIn(whole);
  if (number instanceof Unknown) return number;
  if (number !== undefined) return Number.isFinite(number) ? { value: number } : unfit(number);
  const results = resultsIn(whole) ?? [];
  const doubt = results.map(([, one]) => doubtOf(one)).find(Boolean);
  const numbers = results.flatMap(([name, one]) =>
    numberIn(one) === undefined ? [] : [[name, numberIn(one)] as [string, number]],
  );
  const odd = numbers.find(([, one]) => !Number.isFinite(one));
  if (doubt ?? odd) return doubt ?? unfit(odd?.[1] ?? NaN);
  const isTuple = (whole instanceof List || whole instanceof Tensor) && numbers.length === results.length;
  const labels = numbers.every(([name]) => name) ? numbers.map(([name]) => name) : undefined;
  return numbers.length && (isTuple || labels)
    ? { value: numbers.map(([, one]) => one), labels, isRecord: !isTuple }
    : {};
}

export function userCall(
  span: Span & { bracket: number },
  closure: Closure,
  call: Call,
  result: Value | undefined,
  account: Account,
): UserCall {
  const { node, template } = closure;
  const isShifted = node.receiver && call.self === undefined && call.scope.module.language.passesReceiver;
  const values = arrange(node.parameters, isShifted ? { ...call, args: call.args.slice(1) } : call) ?? [];
  const inputs = node.parameters.flatMap(({ name }, i): UserCall["inputs"] => {
    const value = typeof values[i] === "boolean" ? String(values[i]) : scalarOf(values[i]);
    return value === undefined ? [] : [[name, value]];
  });
  const found = result === undefined ? new Unknown("It", "raises an exception") : valueOf(result, call);
  // An unknown input is the plainer cause.
  const given = [call.self, ...call.args, ...(call.named?.values() ?? [])].flatMap(
    (one) => doubtOf(one) ?? [],
  );
  const causes = found instanceof Unknown ? (given.length ? given : [found]) : [];
  return {
    kind: "user",
    ...span,
    name: node.name,
    ...(!(found instanceof Unknown) && found),
    inputs,
    definition: { path: template.scope.source.path, start: node.start },
    origins: account.origins,
    unknown: account.explain(causes),
  };
}
