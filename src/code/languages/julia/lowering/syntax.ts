// What the parts of the lowering share.
import type { Span } from "../../../../language/problems";
import { type Form, form, type FormOf } from "../../../form";
import { constant, name, primitive, sequence } from "../../../syntax/lowering";
import type { Syntax } from "../../../syntax/tree";
import { DEFINE_METHOD } from "../structs";

export type Lower = (node: Syntax) => Form;

/** Where the node that is being lowered stands. */
interface Setting {
  /** Under `@.`, and under `@views`. */
  isDotted?: boolean;
  isViewed?: boolean;
  /** In a default, which is worked out before they are declared: the variables of the method's `where`. */
  variables?: string[];
  /** What `end` means, in an index. */
  last?: Form;
  /** The struct that `new` makes. */
  struct?: string;
}

export const setting: Setting = {};

export function under<Result>(changes: Setting, work: () => Result): Result {
  const before = Object.keys(changes).map((key) => [key, setting[key as keyof Setting]]);
  Object.assign(setting, changes);
  try {
    return work();
  } finally {
    Object.assign(setting, Object.fromEntries(before));
  }
}

export const nothing = (span: Span): Form => constant(span, null);
export const pointAt = ({ start }: Span): Span => ({ start, end: start });
export const variable = (span: Span, text: string): Form =>
  form("address", span, { target: name(span, text) });

/** The expressions in brackets, where `end` and `begin` are among them. */
export const operandsOf = ({ all }: Syntax): Syntax[] =>
  all.filter(({ isNamed, type }) => isNamed || type === "end" || type === "begin");

/** Whether it is `a sign b`. */
export const isInfix = (node: Syntax, sign: string): boolean =>
  node.type === "BinaryExpression" && node.all[1]?.text === sign;

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_!]*`;
const DEFINITIONS = new RegExp(
  String.raw`(?<=\bfunction +)${NAME}(?=[({])|(?<![\p{L}\p{N}_.])${NAME}(?=\((?:[^()]|\([^()]{0,200}\)){0,500}\)(?:::\S+)?(?: +where[^=\n]{0,200})? *=(?!=))`,
  "gu",
);

/** Text that is not followed may give a method to a function, whose other methods then cannot be trusted. */
export function spoiling(made: Form, text: string): Form {
  // A function's own assignments set nothing outside it, but it may change the arrays that it names.
  if (
    made.kind === "opaque" &&
    /^function\b/.test(text) &&
    !/\bglobal\b/.test(text) &&
    /\bend\s*$/.test(text)
  )
    made.text = text.replace(/\b(?:function|for|as|let|const|return|break|continue)\b|[-+=>&]/g, " ");
  const spoilt = [...new Set(text.match(DEFINITIONS))].map((one) =>
    primitive(made, DEFINE_METHOD, variable(made, one)),
  );
  return spoilt.length ? sequence(made, [made, ...spoilt]) : made;
}

/** Statements. The grammar may end one too early at an error, so all on the error's line are opaque. */
export function statementsOf(
  parts: Syntax[],
  lower: Lower,
  textOf: (from: number, to: number) => string,
): Form[] {
  const lines: Syntax[][] = [];
  for (const part of parts) {
    const line = lines.at(-1);
    if (line && !/[\n;]/.test(textOf(line[line.length - 1].end, part.start))) line.push(part);
    else lines.push([part]);
  }
  return lines.flatMap((line) => {
    const isDocumented = line.length === 3 && line[0].type === "StringLiteral" && !line[1].text;
    if (isDocumented) return lower(line[2]);
    if (!line.some(({ type }) => type === "ERROR")) return line.map(lower);
    const span = { start: line[0].start, end: line[line.length - 1].end };
    const text = textOf(span.start, span.end);
    return spoiling(form("opaque", span, { text }), text);
  });
}

const HEADS = /^(?:Signature|Condition|ForBinding|LetBinding|Parameters|ExceptionCapture|\w+Clause)$/;

/** The grammar takes the end of `function f()::T where T <: Real` for the first statement. */
export const endsSignature = ({ text }: Syntax): boolean => /^(?:::|<:|where\s)/.test(text);

/** The statements of a construct, from the end of its head. */
export function bodyOf(
  node: Syntax,
  lower: Lower,
  parts = node.children.filter((one) => !HEADS.test(one.type) && !endsSignature(one)),
): FormOf<"block"> {
  const { text } = node;
  const start = node.all[node.all.indexOf(parts[0]) - 1]?.end ?? node.start;
  const end = node.all.find(({ type }) => type.endsWith("Clause"))?.start ?? node.end;
  const body = statementsOf(parts, lower, (from, to) => text.slice(from - node.start, to - node.start));
  return form("block", { start, end }, { body });
}
