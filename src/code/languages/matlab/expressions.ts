// The lowering of MATLAB's expressions.
import { type Argument, type Form, form, type Parameter } from "../../form";
import { lenient, native } from "../../interpreter/natives";
import { ALL, copy, Grid, holdsAnything, TRUTH } from "../../libraries/arrays";
import {
  binary,
  block,
  call,
  capturing,
  constant,
  declare,
  index,
  logical,
  lowering,
  member,
  name,
  primitive,
  using,
  when,
  type Rules,
} from "../../syntax/lowering";
import { type Syntax, unreadable } from "../../syntax/tree";
import type { Operator } from "../../values/arithmetic";
import { unfollowed } from "../../values/value";
import { BRACES, CONTENTS, LAST } from "./indexing";
import { library } from "./library";
import { above, beside, cells, dotted, isTrue, NEGATE, NOT, RANGE, transpose } from "./matrices";
import { BARE, FIELD, TO_CELLS } from "./workspace";

export const OPERATORS = new Map<string, Operator>([
  ...(["+", "-", "*", "/", "<", "<=", ">", ">=", "==", "!=", "&", "|"] as const).map(
    (sign) => [sign, sign] as const,
  ),
  ["^", "**"],
  ["~=", "!="],
]);
const DOTTED = new Map([
  [".*", dotted("*")],
  ["./", dotted("/")],
  [".^", dotted("**")],
]);

/** The arguments of one of our own calls are blanked before they get here, so it may read any variable. */
export const BLANKED = /\w\(\s{3,}\)/;

const TRANSPOSE = native("x", ([x]) => transpose(x));
const BESIDE = native("*parts", beside);
const ABOVE = native("*rows", above);
const CELL_ROW = lenient((items, { unseen }) =>
  (unseen ?? items.some((one) => holdsAnything(one) && !one.items.length))
    ? unfollowed()
    : cells(items.map(copy)),
);
const SAME_TEXT = native("a b", ([a, b]) =>
  typeof a === "string" && typeof b === "string" ? a === b : unfollowed(),
);
/** Whether the left operand of `&` or `|` is one number, which settles the test by itself. */
const SETTLES = native("x by", ([x, by]) => !(x instanceof Grid) && isTrue(x) === by);

/** The variables of the code that is being lowered, and the `end` of each index that it is in. */
const variables = new Set<string>();
const ends: ((node: Syntax) => Form)[] = [];

export function withVariables<Result>(names: Iterable<string>, work: () => Result): Result {
  const added = [...names].filter((one) => !variables.has(one));
  for (const one of added) variables.add(one);
  try {
    return work();
  } finally {
    for (const one of added) variables.delete(one);
  }
}

/** A name that is not known to be a variable may call a function. */
export function bare(node: Syntax, text: string, outputs?: number, words: string[] = []): Form {
  const args = [constant(node, text), name(node, text), ...words.map((word) => constant(node, word))];
  return { ...call(node, constant(node, BARE), ...args), outputs };
}

function lowerName(node: Syntax, outputs?: number): Form {
  const isValue = variables.has(node.text) || typeof library.get(node.text) === "number";
  return isValue ? name(node, node.text) : bare(node, node.text, outputs);
}

/** What brackets follow. It is not called by itself. */
function headOf(node: Syntax): Form {
  if (node.type === "Name") return name(node, node.text);
  const lowered = lower(node);
  return node.type === "Field" && lowered.kind === "call" ? lowered.args[0].value : lowered;
}

/** Lowers each argument in the brackets after `target`. An `end` in a function's belongs to the index around it. */
function inBrackets<Result>(node: Syntax, target: Form, each: (part: Syntax) => Result): Result[] {
  const [, ...parts] = node.children;
  if (ends.length && target.kind === "name" && !variables.has(target.name)) return parts.map(each);
  return parts.map((part, i) => {
    ends.push((end) => primitive(end, LAST, target, constant(end, i), constant(end, parts.length)));
    try {
      return each(part);
    } finally {
      ends.pop();
    }
  });
}

export function lowerIndex(node: Syntax, target: Form): Form {
  return index(
    node,
    target,
    ...inBrackets(node, target, lower),
    ...(node.type === "Contents" ? [constant(node, BRACES)] : []),
  );
}

export function lowerField(node: Syntax, target: Form): Form {
  const field = node.get(1);
  return field.type === "Name" ? member(node, target, field.text) : index(node, target, lower(field.get(0)));
}

function argumentOf(node: Syntax): Argument {
  if (node.type === "Pair") return { name: node.get(0).text, value: lower(node.get(1)) };
  if (node.type !== "Contents" || !node.children.some(({ type }) => type === "Colon" || type === "Range"))
    return { value: lower(node) };
  const target = headOf(node.get(0));
  return {
    value: primitive(node, CONTENTS, target, ...inBrackets(node, target, lower)),
    spreads: "positional",
  };
}

/** An expression of which this many outputs are wanted. A statement wants none. */
export function wanting(node: Syntax, outputs: number): Form {
  if (node.type === "Name") return lowerName(node, outputs);
  if (node.type === "Contents" && outputs > 1) return argumentOf(node).value;
  const lowered = lower(node);
  return /^(?:Call|Field)$/.test(node.type) && lowered.kind === "call" ? { ...lowered, outputs } : lowered;
}

/** In the test of an `if` or a `while`, `&` and `|` stop early too. */
export function lowerTest(node: Syntax): Form {
  if (node.type === "Brackets" && node.children.length === 1) return lowerTest(node.get(0));
  const sign = node.type === "Binary" && !node.find("ERROR") && node.get(1).text;
  if (sign !== "&" && sign !== "|") return lower(node);
  return using(node, lowerTest(node.get(0)), (left) => {
    const isSettled = primitive(node, SETTLES, left, constant(node, sign === "|"));
    return when(node, isSettled, left, binary(node, sign, left, lowerTest(node.get(2))));
  });
}

function lowerBinary(node: Syntax): Form {
  const [left, { text: sign }, right] = node.children;
  // `a^-b^c` is (a^-b)^c, which the grammar does not give.
  if (sign.endsWith("^") && right.type === "Unary" && /^(?:Binary|Transpose)$/.test(right.get(1).type))
    unreadable();
  const [a, b] = [lower(left), lower(right)];
  if (sign === "&&" || sign === "||")
    return logical(node, sign === "&&" ? "and" : "or", primitive(left, TRUTH, a), primitive(right, TRUTH, b));
  if (/^[=~!]=$/.test(sign) && (left.type === "Text" || right.type === "Text")) {
    const isSame = primitive(node, SAME_TEXT, a, b);
    return sign === "==" ? isSame : primitive(node, NOT, isSame);
  }
  if (sign === "\\") return binary(node, "/", b, a);
  const operator = OPERATORS.get(sign);
  return operator ? binary(node, operator, a, b) : primitive(node, DOTTED.get(sign) ?? unreadable(), a, b);
}

function lowerRows(node: Syntax): Form {
  // Strings in double quotes make an array of strings, where those in single quotes are joined.
  const isCells = node.type === "Cells";
  const rows = node.children.map((row) => {
    if (row.find("ERROR")) unreadable();
    const made = primitive(row, isCells ? CELL_ROW : BESIDE, ...row.children.map(argumentOf));
    return !isCells && row.find("Text") ? block(row, [made, form("opaque", row, { text: "" })]) : made;
  });
  return rows.length ? primitive(node, ABOVE, ...rows) : primitive(node, isCells ? CELL_ROW : BESIDE);
}

export function parametersOf(node: Syntax | undefined): Parameter[] {
  return (node?.children ?? []).map(({ type, text }, i) => {
    if (type === "ERROR") unreadable();
    return text === "varargin"
      ? { name: text, collects: "positional" }
      : { name: type === "Name" ? text : `ignored ${i}` };
  });
}

/** Makes a cell array of the arguments that were left over. */
export function gatherRest(node: Syntax, parameters: Parameter[]): Form[] {
  const here = { start: node.start, end: node.start };
  const rest = name(here, "varargin");
  return parameters.at(-1)?.collects
    ? [form("assign", here, { target: rest, value: primitive(here, TO_CELLS, rest) })]
    : [];
}

export function lowerLambda(node: Syntax, title = "function", start = node.start): Form {
  const parameters = parametersOf(node.get("Parameters"));
  const code = node.get(1);
  const result = withVariables(
    parameters.map((one) => one.name),
    () => lower(code),
  );
  const body = block(code, [...gatherRest(code, parameters), result]);
  const routine = form(
    "function",
    { start, end: node.end },
    { name: title, parameters, body, givesLast: true },
  );
  const made = capturing(routine, (text) => variables.has(text) || !library.has(text));
  const here = { start, end: start };
  const unseen = BLANKED.test(code.text)
    ? [...variables].map((text) => declare(here, text, name(here, text)))
    : [];
  return unseen.length ? block(made, [...unseen, made]) : made;
}

const quoted = (node: Syntax): Form =>
  constant(node, node.text.slice(1, -1).replaceAll(node.text[0].repeat(2), node.text[0]));

const RULES: Rules = {
  Name: (node) => lowerName(node),
  Number: (node) => (/[ij]$/i.test(node.text) ? unreadable() : constant(node, Number(node.text))),
  Chars: quoted,
  Text: quoted,
  Colon: (node) => constant(node, ALL),
  Last: (node) => (ends.at(-1) ?? unreadable)(node),
  Brackets: (node) => lower(node.get(0)),
  Matrix: lowerRows,
  Cells: lowerRows,
  Binary: lowerBinary,
  Lambda: (node) => lowerLambda(node),
  Handle: (node) => headOf(node.get(0)),
  Transpose: (node) => primitive(node, TRANSPOSE, lower(node.get(0))),
  Contents: (node) => lowerIndex(node, headOf(node.get(0))),
  Field: (node) => primitive(node, FIELD, lowerField(node, headOf(node.get(0)))),
  Call(node) {
    const callee = headOf(node.get(0));
    return call(node, callee, ...inBrackets(node, callee, argumentOf));
  },
  Unary(node) {
    const [sign, operand] = [node.get(0).text, lower(node.get(1))];
    return sign === "+"
      ? binary(node, "*", constant(node, 1), operand)
      : primitive(node, sign === "-" ? NEGATE : NOT, operand);
  },
  Range(node) {
    const [left, to] = node.children;
    if (left.type !== "Range") return primitive(node, RANGE, lower(left), constant(node, 1), lower(to));
    return (left.find("Range") ?? left.find("ERROR"))
      ? unreadable()
      : primitive(node, RANGE, ...[...left.children, to].map(lower));
  },
};

export const lower = lowering(RULES, []);
