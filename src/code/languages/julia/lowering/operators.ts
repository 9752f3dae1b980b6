// Operators. The grammar takes `3a^2` for `(3a)^2` and has no chains of comparisons, so its tree is flattened and
// read again with Julia's precedence.
import type { Span } from "../../../../language/problems";
import type { Form } from "../../../form";
import { lenient, type Native, native, NOT } from "../../../interpreter/natives";
import { binary, call, constant, logical, not, primitive, using } from "../../../syntax/lowering";
import { type Syntax, unreadable } from "../../../syntax/tree";
import type { Operator } from "../../../values/arithmetic";
import { tuple } from "../../../values/collections";
import { IS_A, IS_SUBTYPE } from "../conversions";
import { IS_CLOSE, SQUARE_ROOT } from "../library";
import {
  binary as operate,
  COMPOSE,
  CONTAINS,
  dot,
  DOTTED,
  INVERSE_POWER,
  IS_SAME,
  NEGATE,
  ofTwo,
  quotient,
  RANGE,
  Ratio,
} from "../operations";
import { toCount } from "../values";
import { TIMES_ROOT } from "./grammar";
import { type Lower, setting } from "./syntax";

export const OPERATORS = new Map<string, Operator>([
  ..."+ - * / < <= > >= == != & | << >>".split(" ").map((sign) => [sign, sign as Operator] as const),
  ...([
    ["^", "**"],
    ["%", "rem"],
    ["≤", "<="],
    ["≥", ">="],
    ["≠", "!="],
    ["−", "-"],
    ["⊻", "xor"],
  ] as const),
]);

/** Each operator as a function. */
export const FUNCTIONS = new Map<string, Native>([
  ...[...OPERATORS].map(([sign, operator]) => [sign, ofTwo((a, b) => operate(operator, a, b))] as const),
  ...(["+", "*"] as const).map(
    (sign) => [sign, native("first *others", (args) => args.reduce((a, b) => operate(sign, a, b)))] as const,
  ),
  ["÷", ofTwo(quotient)],
  ["//", ofTwo((a, b) => new Ratio(toCount(a) / toCount(b)))],
  ["⋅", ofTwo(dot)],
  ["∘", COMPOSE],
  ["isa", IS_A],
  ["<:", IS_SUBTYPE],
  ["===", IS_SAME],
  ["≈", IS_CLOSE],
  ["in", CONTAINS],
  ["∈", CONTAINS],
  ["=>", lenient((pair) => tuple(pair))],
]);
const NEGATIONS: Record<string, string | undefined> = { "!==": "===", "∉": "∈", "≉": "≈" };
const PREFIXES = new Map([
  ["-", NEGATE],
  ["−", NEGATE],
  ["!", NOT],
  ["√", SQUARE_ROOT],
]);

/** From the loosest to the tightest. The first three group to the right. */
const LEVELS = [
  "=>",
  "||",
  "&&",
  "< <= > >= == != === !== ≤ ≥ ≠ ≈ ≉ in ∈ ∉ isa <:",
  "|>",
  ":",
  "+ - − | ⊻",
  "* / % ÷ & ⋅ ∘",
  "//",
  "<< >>",
].map((signs) => signs.split(" "));
const [COMPARISON, COLON] = [3, 5];
const JUXTAPOSED = "beside";

interface Sign extends Span {
  sign: string;
  isDotted: boolean;
}
type Token = Sign | Syntax;

const signOf = ({ start, end, text }: Syntax): Sign => ({
  start,
  end,
  sign: text.replace(/^\.(?=.)/, ""),
  isDotted: text.startsWith("."),
});
const spanning = (first: Span, last: Span): Span => ({ start: first.start, end: last.end });

export const dotted = (span: Span, f: Form): Form => primitive(span, DOTTED, f);

/** Beyond this many signs in one expression, it is not read. */
const MAX_TOKENS = 2000;

function tokensOf(root: Syntax): Token[] {
  const [tokens, waiting]: Token[][] = [[], [root]];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (
      "sign" in next ||
      !/^(?:Binary|Unary|Juxtaposition)Expression$/.test(next.type) ||
      next.find("Type")
    ) {
      if (tokens.push(next) > MAX_TOKENS) unreadable();
      continue;
    }
    const [first, second, third] = next.all;
    if (next.find("ERROR") || next.all.length !== (next.type === "BinaryExpression" ? 3 : 2)) unreadable();
    const beside = { ...signOf(second), sign: JUXTAPOSED, isDotted: false };
    if (next.type === "UnaryExpression") waiting.push(second, signOf(first));
    else if (next.type !== "BinaryExpression") waiting.push(second, beside, first);
    else if (second.text === TIMES_ROOT) waiting.push(third, { ...beside, sign: "√" }, beside, first);
    else waiting.push(third, signOf(second), first);
  }
  return tokens;
}

export function combine(
  span: Span,
  { sign, isDotted }: Pick<Sign, "sign" | "isDotted">,
  left: Form,
  right: Form,
): Form {
  const hasDot = isDotted || setting.isDotted;
  if (sign === "&&" || sign === "||")
    return hasDot ? unreadable() : logical(span, sign === "&&" ? "and" : "or", left, right);
  if (sign === "|>") return call(span, hasDot ? dotted(right, right) : right, left);
  const opposite = NEGATIONS[sign];
  if (opposite)
    return hasDot ? unreadable() : not(span, combine(span, { sign: opposite, isDotted }, left, right));
  const isInverse =
    sign === "^" && right.kind === "constant" && typeof right.value === "bigint" && right.value < 0n;
  const f = isInverse ? INVERSE_POWER : (FUNCTIONS.get(sign) ?? unreadable());
  if (hasDot) return call(span, dotted(left, constant(span, f)), left, right);
  const operator = isInverse ? undefined : OPERATORS.get(sign);
  return operator ? binary(span, operator, left, right) : primitive(span, f, left, right);
}

function prefixed({ sign, isDotted, start }: Sign, operand: Form): Form {
  const span = { start, end: operand.end };
  if (sign === "+") return operand;
  if (sign === "-" && operand.kind === "constant" && typeof operand.value === "bigint")
    return constant(span, -operand.value);
  const f = constant(span, PREFIXES.get(sign) ?? unreadable());
  return call(span, isDotted || setting.isDotted ? dotted(span, f) : f, operand);
}

/** `a < b < c` is `a < b && b < c`, with `b` worked out once. */
function comparisons(left: Form, [[sign, right], ...rest]: [Sign, Form][]): Form {
  const span = spanning(left, rest.at(-1)?.[1] ?? right);
  if (!rest.length) return combine(span, sign, left, right);
  if (sign.isDotted || setting.isDotted) unreadable();
  return using(right, right, (held) =>
    logical(span, "and", combine(span, sign, left, held), comparisons(held, rest)),
  );
}

export function operation(node: Syntax, lower: Lower): Form {
  const tokens = tokensOf(node).reverse();
  const take = (signs?: string[]): Sign | undefined => {
    const next = tokens.at(-1);
    return next && "sign" in next && (signs?.includes(next.sign) ?? true)
      ? (tokens.pop() as Sign)
      : undefined;
  };

  function unary(): Form {
    const prefix = take();
    // `+(a, b)` is a call.
    if (prefix && (tokens.at(-1) as Syntax | undefined)?.type === "TupleExpression") unreadable();
    if (prefix) return prefixed(prefix, unary());
    const base = lower((tokens.pop() as Syntax | undefined) ?? unreadable());
    const sign = take(["^"]);
    const exponent = sign && coefficients();
    return exponent ? combine(spanning(base, exponent), sign, base, exponent) : base;
  }

  function coefficients(): Form {
    let product = unary();
    while (take([JUXTAPOSED])) {
      const factor = unary();
      product = combine(spanning(product, factor), { sign: "*", isDotted: false }, product, factor);
    }
    return product;
  }

  function level(depth: number): Form {
    if (depth === LEVELS.length) return coefficients();
    const first = level(depth + 1);
    const rest: [Sign, Form][] = [];
    for (let sign; (sign = take(LEVELS[depth]));)
      rest.push([sign, level(depth < COMPARISON ? depth : depth + 1)]);
    if (!rest.length) return first;
    if (depth === COMPARISON) return comparisons(first, rest);
    if (depth === COLON)
      return primitive(
        spanning(first, rest[rest.length - 1][1]),
        RANGE,
        first,
        ...rest.map(([, one]) => one),
      );
    return rest.reduce((left, [sign, right]) => combine(spanning(left, right), sign, left, right), first);
  }

  const whole = level(0);
  return tokens.length ? unreadable() : whole;
}
