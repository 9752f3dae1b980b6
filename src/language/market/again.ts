// A name that holds a market: after `spx = market("spx.csv")`, both `spx.vol` and `spx(K=6712.5, T=45d).vol`.
import { market } from "../../catalog/market";
import { bind, leftOut } from "../bind";
import { type CallSummary, type Evaluation, isDefinition, type Scope } from "../evaluation";
import { refuse } from "../problems";
import { ignoredBy } from "../spellings/fields";
import type { Argument, CallNode, Node, Word } from "../syntax";

/** The call of `market` that a name holds, if it holds one. */
export function marketIn(bound: ReturnType<Scope["get"]>): CallSummary | undefined {
  const call: Evaluation["call"] = typeof bound === "object" && !isDefinition(bound) ? bound.call : undefined;
  return call?.name === market.name && !call.field ? call : undefined;
}

/** What a field of `name` rests on, as `spx.T`: the line that reads it may have a T of its own. */
export function assumedBy({ assumed }: Evaluation, name: string, field?: Word): Evaluation["assumed"] {
  const ignored = field && ignoredBy(market, field);
  const kept = Object.entries(assumed).filter(([input]) => !ignored?.includes(input));
  return Object.fromEntries(kept.map(([input, value]) => [`${name}.${input}`, value]));
}

/** The arguments of the first call that `node` does not give anew. The file is the first. */
export function inherited({ inputs }: CallSummary, node: CallNode): [name: string, value: number | string][] {
  const free = leftOut(market, bind(market, { ...node, args: [argumentAt(node, ""), ...node.args] }));
  return inputs
    .filter(({ name, assumed }, i) => !i || (!assumed && free.some((one) => one.name === name)))
    .map(({ name, value }) => {
      if (typeof value === "number" || typeof value === "string") return [name, value];
      const message = `${node.callee.text} sweeps ${name}. Give ${name} here too.`;
      return refuse(node, "missing-argument", message);
    });
}

function argumentAt({ callee: { start, end } }: CallNode, held: number | string, name?: string): Argument {
  const word = { text: String(held), start, end };
  const value: Node =
    typeof held === "string"
      ? { ...word, kind: "string", isImplied: true }
      : { ...word, kind: "number", value: held, digits: word.text };
  return { name: name === undefined ? name : { text: name, start, end }, value, start, end };
}

/** The call of `market` that `node` stands for. What it inherits is placed at its name. */
export function askedAgain(first: CallSummary, node: CallNode): CallNode {
  const [[, file], ...rest] = inherited(first, node);
  const named = rest.map(([name, value]) => argumentAt(node, value, name));
  const callee = { ...node.callee, text: market.name };
  return { ...node, callee, args: [argumentAt(node, file), ...node.args, ...named] };
}
