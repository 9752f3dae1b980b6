// Lezer's grammar for Julia, with its faults mended.
import { ExternalTokenizer, type InputStream, type LRParser, type Stack } from "@lezer/lr";
import { parser } from "@plutojl/lezer-julia";
import { lezer } from "../../../syntax/lezer";
import type { Parse } from "../../../syntax/tree";
import { recovering } from "./recovery";

/** The package's own declaration does not resolve, and Lezer's leaves out the tokenizers. */
const grammar = parser as unknown as LRParser & {
  tokenizers: (ExternalTokenizer & { token(input: InputStream, stack: Stack): void })[];
};
/** It marks a bracket, a dot or a name that touches what is before it. */
const [touching] = grammar.tokenizers;

const around = (input: InputStream, from: number, to: number): string =>
  String.fromCharCode(...Array.from({ length: to - from }, (_, i) => Math.max(input.peek(from + i), 0)));

/**
 * The grammar's own leaves the parser free to ignore the mark, so that `for i in 1:2n` runs to 2 and `if f(x)` tests
 * `f`. This one binds it, except at a dotted operator, a keyword, or a bracket after a prefix.
 */
const binding = new ExternalTokenizer((input, stack) => {
  const pair = String.fromCharCode(input.peek(-1), input.next);
  if (pair[1] === "." && /[-+*/^%<>=!&|\\÷≤≥≠≈.\d\s]/.test(around(input, 1, 2))) return;
  if (/[-+√!~]\(/.test(pair) && !/function .$|[\p{L}\p{N}_]!+$/u.test(around(input, -10, 0))) return;
  if (/[)\]][defi]/.test(pair) && /^(?:end|for|do|if|in|else)\b/.test(around(input, 0, 5))) return;
  touching.token(input, stack);
});

/** The grammar cannot read `2√x` or `σ√T`, so there the root is replaced by a sign that it takes for a product. */
export const TIMES_ROOT = "⋇";
const STRINGS_AND_COMMENTS = /#=[^]*?(?:=#|$)|#.*|"""[^]*?(?:(?<!\\)"""|$)|"(?:\\.|[^"\\\n])*"|'\\?.'/g;

/** The text as the grammar can read it, with every offset kept. Julia itself takes µ for μ, and ɛ for ε. */
const prepared = (text: string): string =>
  text
    .replace(STRINGS_AND_COMMENTS, (all: string) =>
      /^"""[^]*\n/.test(all) ? `"""${all.slice(3, -3).replace(/[\\$"]/g, " ")}${all.slice(-3)}` : all,
    )
    .replace(/(?<=[\p{L}\p{N}_)\]])√/gu, TIMES_ROOT)
    .replace(/(?<=\b(?:begin|else|try|finally));|(?<=abstract type \w+);/g, " ")
    .replaceAll("\u00b5", "μ")
    .replaceAll("\u025b", "ε");

const parse = recovering(lezer(grammar.configure({ tokenizers: [{ from: touching, to: binding }] })));

export const parseJulia: Parse = (text, offset) => parse(prepared(text), offset);
