// The audit of a function: is it a pricer, which one, and is it right?
import type { Closure } from "../interpreter/functions";
import { trail } from "../values/trail";
import { BUDGET, metered } from "../values/budget";
import { examine, nameOf } from "./examine";
import type { Judgement } from "./judgement";
import { meaningOf } from "./inputs/meaning";
import { QUANTITIES } from "./quantities";
import { recipesOf } from "./inputs/recipes";
import { readAsPricer } from "./inputs/roles";
import { type Audit, SILENCER, type Verdict } from "./verdict";

const SEVERITY = ["differs", "unrecognised", "approximates", "agrees"];
const QUANTITY_NAMES: Record<string, string | undefined> = {
  iv: "implied volatility",
  dual_delta: "dual delta",
};
/** These take a pricer's inputs, and are not meant to give its results. */
const NOT_A_PRICER =
  /^(?:test|set|plot|print|show|draw|display|render|update|validate|check|main|log|save|write|assert|is|has|to)(?: |$)|\bd ?(?:[12]|one|two|plus|minus)\b|payoff|intrinsic|parity|heatmap|coefficient|\b(?:spot|stock|underlying|strike|asset)\b/;

/** Lazily loaded files and types may be needed, which must outlast any probe. */
const apart = <Result>(work: () => Result): Result => trail.apart(() => metered(BUDGET.fileSteps, work));

/** Whether its inputs, with its object's, are those of an option. */
export function takesOption(closure: Closure): boolean {
  return apart(() =>
    recipesOf(closure).some(({ slots }) =>
      readAsPricer(slots.filter(({ isForced }) => !isForced).map(({ name }) => name)),
    ),
  );
}

/** The worst of the judgements on the kinds of option that one output serves. */
export function decisive(judgements: Judgement[]): Judgement {
  const decided = judgements.filter(({ verdict }) => verdict !== "unrecognised");
  return (decided.length ? decided : judgements).toSorted(
    (a, b) => SEVERITY.indexOf(a.verdict) - SEVERITY.indexOf(b.verdict) || b.gap - a.gap,
  )[0];
}

function summary(judgements: Judgement[]): Verdict {
  const { verdict, model, quantity, title, conventions, worst, reason, type: own } = decisive(judgements);
  if (!quantity) return { verdict, conventions, reason };
  const types = new Set(judgements.flatMap(({ type }) => type ?? []));
  const type = types.size === 1 && !QUANTITIES[quantity].isEither ? own : undefined;
  const kind = type ?? (quantity === "price" ? "call and put" : "");
  const what = quantity === "price" ? "" : (QUANTITY_NAMES[quantity] ?? quantity);
  const undecided = judgements.find((one) => one.verdict === "unrecognised");
  const rest = undecided && types.size === 1 && `for the other kind of option, ${undecided.reason}`;
  return {
    verdict,
    model,
    quantity,
    type,
    title: [title, kind, what].filter(Boolean).join(" "),
    conventions,
    worst,
    reason: [reason, rest].filter(Boolean).join("; ") || undefined,
  };
}

/** In the definition, or in the lines of comments, annotations and decorators just above it. */
function isSilenced({ node, template }: Closure): boolean {
  const { text } = template.outer.source;
  const lines = text.slice(Math.max(0, node.start - 2000), node.start).split("\n");
  const above = lines.slice(
    lines.slice(0, -1).findLastIndex((line) => !/^\s*(?:[#%@*]|\/[/*])/.test(line)) + 1,
  );
  return `${above.join("\n")}${text.slice(node.start, node.end)}`.includes(SILENCER);
}

export function qualifiedName(closure: Closure): string {
  const [name, owner] = [nameOf(closure), closure.owner?.name];
  return owner && owner !== name ? `${owner}.${name}` : name;
}

/** Not a class's name before `::`. */
const WORD = /[\p{L}\p{N}_]+(?![\p{L}\p{N}_]|::)/gu;

export function nameSpanOf(closure: Closure): Audit["nameSpan"] {
  const { node, template } = closure;
  const name = nameOf(closure);
  const { text } = template.outer.source;
  const from = text.lastIndexOf("\n", node.start) + 1;
  const head = text.slice(from, Math.min(node.end, node.start + 400));
  const named = [...head.matchAll(WORD)];
  const at = [name, node.name].map((word) =>
    word
      ? (named.find(([one]) => one === word)?.index ?? (/^\w+$/.test(word) ? -1 : head.indexOf(word)))
      : -1,
  );
  const [start, { length }] = at[0] >= 0 ? [at[0], name] : [at[1], node.name];
  return start >= 0
    ? { start: from + start, end: from + start + length }
    : { start: node.start, end: node.start + 1 };
}

/** The judgements on each output that is worth reporting. */
export function judgementsOn(closure: Closure): [label: string, judgements: Judgement[]][] {
  const isCalled = /^(?:__call__|operator ?\(\))$/.test(closure.name);
  const name = meaningOf(isCalled ? (closure.owner?.name ?? "") : nameOf(closure));
  if (!closure.node.body || /^(?:test|main)(?: |$)/.test(name.text)) return [];
  const findings = [...apart(() => examine(closure))];
  const isPricer =
    !NOT_A_PRICER.test(name.text) &&
    (name.quantity !== undefined || name.isOption) &&
    closure.name !== "constructor" &&
    closure.name !== "__init__";
  const isDecided = (judgements: Judgement[]): boolean =>
    judgements.some(({ verdict }) => verdict !== "unrecognised");
  return findings.filter(([, judgements]) => isDecided(judgements) || (isPricer && takesOption(closure)));
}

/** One for each output of a pricer, and none for any other function. */
export function audit(closure: Closure): Audit[] {
  const { node, template } = closure;
  return judgementsOn(closure).map(([label, judgements]) => ({
    name: qualifiedName(closure),
    parameters: node.parameters.length,
    output: label || undefined,
    ...summary(judgements),
    path: template.outer.source.path,
    start: node.start,
    nameSpan: nameSpanOf(closure),
    isSilenced: isSilenced(closure),
  }));
}
