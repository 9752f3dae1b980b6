// Words that stand alone among the arguments, or in the function's name.
import type { FunctionSpec } from "../../catalog/spec";
import type { Parameter } from "../../models/description";
import { fold } from "../../text/spelling";
import type { Scope } from "../evaluation";
import { refuse, refuseUnknown } from "../problems";
import type { Argument, CallNode } from "../syntax";
import { choiceOf } from "../words";
import { isOnForward, wordsInName } from "./functions";
import { resolveParameter } from "./parameters";

const takerOf = ({ parameters }: FunctionSpec, word: string): Parameter | undefined =>
  parameters.find((one) => one.kind === "choice" && choiceOf(word, one));

/** The parameter that a bare word such as `put` chooses. A name that holds a number stays that number. */
export function chosenBy(
  spec: FunctionSpec,
  { name, value }: Argument,
  scope?: Scope,
): Parameter | undefined {
  if (name || (value.kind !== "name" && value.kind !== "string")) return undefined;
  // One bare letter is more likely a name that was never set.
  const held =
    value.kind === "name" ? (scope?.get(value.text) ?? (value.text.length > 1 && value.text)) : value.text;
  return typeof held === "string" && /^\p{L}/u.test(held) ? takerOf(spec, held) : undefined;
}

export function refuseUnnamed(spec: FunctionSpec, { value }: Argument): never {
  const text = "text" in value ? value.text : "This";
  const choices = spec.parameters.flatMap((one) => (one.kind === "choice" ? Object.keys(one.choices) : []));
  const cause = `${text} follows a named argument, so it needs a name too`;
  const own = takerOf(spec, text) ?? resolveParameter(spec, text);
  if (own) refuse(value, "syntax", `${cause}: ${own.name}=${text}.`, `${own.name}=${text}`);
  refuseUnknown({ ...value, text }, "syntax", `${cause}.`, choices, "Write one, as in T=1.");
}

/** `put(…)` says `type=put`, unless an argument says it again. */
export function bindWordsInName(
  spec: FunctionSpec,
  { callee }: CallNode,
  bound: Map<Parameter, Argument>,
): void {
  const { start, end } = callee;
  for (const text of callee.text === spec.name ? [] : wordsInName(callee.text)) {
    const parameter = takerOf(spec, text);
    if (parameter?.kind !== "choice") continue;
    const given = [...bound].find(([{ key }]) => key === parameter.key);
    if (!given) {
      const name = { text: parameter.name, start, end };
      bound.set(parameter, {
        name,
        value: { kind: "string", text, start, end, isImplied: true },
        start,
        end,
      });
      continue;
    }
    const [own, { value }] = given;
    if (own.kind === "choice" && "text" in value && choiceOf(value.text, own) === text) continue;
    const message = `${callee.text} already says ${parameter.name}=${text}. Use ${spec.name} to choose.`;
    refuse(callee, "conflicting-arguments", message, spec.name);
  }
}

/** `q=None`, and the TRUE that asks a spreadsheet's NORM.S.DIST for the distribution. */
export function saysNothing({ callee }: CallNode, { name, value }: Argument): boolean {
  if (value.kind !== "name") return false;
  if (name) return /^(?:none|null|nothing)$/i.test(value.text);
  return /dist$/i.test(callee.text) && fold(value.text) === "true";
}

/** The fix names the arguments after the forward too, since none may then go without. */
export function requireForward({ callee }: CallNode, bound: Map<Parameter, Argument>, source: string): void {
  const spot = isOnForward(callee.text) && [...bound].find(([{ key }]) => key === "S")?.[1];
  if (!spot) return;
  const renamed = [...bound].filter(([, one]) => one === spot || (!spot.name && !one.name));
  const named = renamed.map(
    ([{ name }, one]) => `${one === spot ? "F" : name}=${source.slice(one.value.start, one.value.end)}`,
  );
  const message = `${callee.text} prices an option on a forward. Name it F, or use bs for a spot.`;
  const span = { start: renamed[0][1].start, end: renamed[renamed.length - 1][1].end };
  refuse(span, "wrong-type", message, named.join(", "));
}
