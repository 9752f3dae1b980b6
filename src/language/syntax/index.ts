import type { NumberToken } from "./lexer";
import type { Span } from "../problems";

export interface Word extends Span {
  text: string;
}

export interface NameNode extends Word {
  kind: "name";
}

interface StringNode extends Word {
  kind: "string";
  /** It is not written at its span, but follows from what is: `put`, from `bs_put(…)`. */
  isImplied?: true;
}

interface NegationNode extends Span {
  kind: "negation";
  operand: Node;
}

export type Operator = "+" | "-" | "*" | "/" | "^";

/** Operators of one precedence, left to right. Flat, so that a long sum is not a deep tree. */
export interface ChainNode extends Span {
  kind: "chain";
  first: Node;
  rest: { operator: Operator; operand: Node }[];
}

export interface Argument extends Span {
  name?: Word;
  value: Node;
}

export interface CallNode extends Span {
  kind: "call";
  callee: Word;
  args: Argument[];
}

export interface FieldNode extends Span {
  kind: "field";
  target: Node;
  field: Word;
}

export interface ListNode extends Span {
  kind: "list";
  items: Node[];
}

export interface RangeNode extends Span {
  kind: "range";
  from: Node;
  to: Node;
  step?: Node;
  count?: Node;
}

export type Node =
  | NumberToken
  | NameNode
  | StringNode
  | NegationNode
  | ChainNode
  | CallNode
  | FieldNode
  | ListNode
  | RangeNode;

/** The right side of `≈`. The span includes the sign. */
export interface ClaimNode extends Span {
  negative: boolean;
  number: NumberToken;
}

export interface Statement {
  expression: Node;
  claim?: ClaimNode;
}

/** In the order written. */
export function childrenOf(node: Node): Node[] {
  switch (node.kind) {
    case "negation":
      return [node.operand];
    case "chain":
      return [node.first, ...node.rest.map(({ operand }) => operand)];
    case "call":
      return node.args.map(({ value }) => value);
    case "field":
      return [node.target];
    case "list":
      return node.items;
    case "range":
      return [node.from, node.to, node.step, node.count].filter((part) => part !== undefined);
    default:
      return [];
  }
}
