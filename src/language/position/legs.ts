// An expression as a sum of priced options, each times a number.
import { findFunction } from "../../catalog";
import type { CallSummary } from "../evaluation";
import type { Context, Position, Term } from "../context";
import { type ChainNode, childrenOf, type Node } from "../syntax";

const MAX_LEGS = 1000;

export function once<Value extends object>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}

/** Undefined where it is swept. */
export const spotOf = (call: CallSummary | undefined): unknown =>
  call?.inputs.find(({ name }) => name === "S" || name === "F")?.value;

export const notAPrice = (name: string): string => `It adds ${name}, which is not a model's price.`;

export function positionOf(term: Term): Position {
  const { position, call } = term;
  if (position) return position();
  if (!call) return { legs: [] };
  if (!call.field && findFunction(call.name)?.model?.name === call.name)
    return { legs: [{ weight: () => 1, price: term }] };
  return { legs: [], flaw: notAPrice(call.field ?? call.name) };
}

export function scaled(position: Position, factor: () => number): Position {
  const legs = position.legs.map(({ weight, price }) => ({ weight: () => weight() * factor(), price }));
  return { ...position, legs };
}

function joined(parts: Position[]): Position {
  const legs = parts.flatMap((part) => part.legs);
  const tooMany = legs.length > MAX_LEGS ? "A position is limited to 1,000 legs." : undefined;
  return {
    legs: legs.slice(0, MAX_LEGS),
    flaw: parts.find(({ flaw }) => flaw)?.flaw ?? tooMany,
    doubt: parts.find(({ doubt }) => doubt)?.doubt,
  };
}

/** Any function of `terms` that is not linear. `act` is what it does to a price. */
export function bent(terms: Term[], act: string): Position {
  const whole = joined(terms.map(positionOf));
  return whole.legs.length ? { ...whole, flaw: `It ${act}, which is not linear.` } : whole;
}

function sum(node: ChainNode, terms: Term[], context: Context): Position {
  const parts = terms.map(positionOf);
  const whole = joined(
    parts.map((part, i) => (i && node.rest[i - 1].operator === "-" ? scaled(part, () => -1) : part)),
  );
  if (!whole.legs.length) return whole;
  // A premium is a plain number. `S`, `0.5*S` and `K*exp(-r*T)` are meant to have Greeks.
  const isPlain = (part: Node, { swept, read }: Term): boolean =>
    part.kind === "negation"
      ? part.operand.kind === "number"
      : !childrenOf(part).length && !swept && !whole.legs.some(({ price }) => spotOf(price.call) === read());
  const doubt = childrenOf(node).find((part, i) => !parts[i].legs.length && !isPlain(part, terms[i]));
  return doubt ? { ...whole, doubt: context.textOf(doubt) } : whole;
}

/** A factor with no legs is a fixed size, even if it is a Greek: that is how a hedge is written. */
function product({ rest }: ChainNode, terms: Term[]): Position {
  const parts = terms.map(positionOf);
  const divides = (i: number): boolean => i > 0 && rest[i - 1].operator === "/";
  const held = parts.flatMap(({ legs }, i) => (legs.length ? i : []));
  if (held.some(divides)) return bent(terms, "divides by a price");
  if (held.length !== 1) return bent(terms, "multiplies one price by another");
  return scaled(parts[held[0]], () =>
    terms.reduce(
      (size, { read }, i) => (i === held[0] ? size : divides(i) ? size / read() : size * read()),
      1,
    ),
  );
}

export function chained(node: ChainNode, terms: Term[], context: Context): Position {
  const { operator } = node.rest[0];
  if (operator === "^") return bent(terms, "has a price in a power");
  return operator === "+" || operator === "-" ? sum(node, terms, context) : product(node, terms);
}
