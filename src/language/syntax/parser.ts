import { refuseCommaInNumber, refuseLeftOver } from "./habits";
import { readToken, type Token } from "./lexer";
import { MAX_DEPTH, MAX_LENGTH } from "./limits";
import { ExpressionError, problemAt, refuse, type Span } from "../problems";
import type { Argument, ChainNode, ClaimNode, Node, Operator, Statement, Word } from ".";

/*
 * statement = ["="] range ["≈" ["-"] number] [";" | "="]
 * range     = sum [".." sum [("step" | "count") sum]]
 * sum       = product {("+" | "-") product}
 * product   = signed {("*" | "/") signed}
 * signed    = ("+" | "-") signed | power
 * power     = primary ["." name ["()"]] ["^" signed]
 * primary   = number | string | name ["(" arguments ")"] | "(" range ")" | "[" ranges "]" | "{" string "}"
 * argument  = [name ("=" | ":")] range
 */
export function parse(source: string): Statement {
  if (source.length > MAX_LENGTH) {
    const limit = MAX_LENGTH.toLocaleString("en-US");
    const message = `An expression is limited to ${limit} characters. Split it over the lines of a worksheet.`;
    refuse({ start: MAX_LENGTH, end: source.length }, "limit", message);
  }
  return new Parser(source).statement();
}

class Parser {
  private token: Token;
  private previousEnd = 0;
  private depth = 0;

  constructor(private readonly source: string) {
    this.token = readToken(source, 0);
  }

  statement(): Statement {
    if (this.atEnd()) {
      refuse(this.token, "syntax", "The expression is empty. Try cev(S=40, K=45, β=1).");
    }
    // A spreadsheet's = comes before, and a calculator's = or a program's ; after.
    this.accept("=");
    const expression = this.range();
    const claim = this.accept("≈") ? this.claim() : undefined;
    if (/^[\s;=?]*$/.test(this.source.slice(this.token.start))) return { expression, claim };
    refuseLeftOver(this.source, expression, this.token);
    this.unexpected("an operator or the end of the expression");
  }

  private claim(): ClaimNode {
    const start = this.token.start;
    const negative = this.accept("-");
    if (!negative) this.accept("+");
    const number = this.token;
    if (number.kind !== "number") this.unexpected("the claimed number");
    this.advance();
    return { negative, number, ...this.since(start) };
  }

  private range(): Node {
    const start = this.token.start;
    const from = this.sum();
    if (!this.accept("..")) return from;
    const to = this.sum();
    const step = this.acceptKeyword("step") ? this.sum() : undefined;
    const count = !step && this.acceptKeyword("count") ? this.sum() : undefined;
    return { kind: "range", from, to, step, count, ...this.since(start) };
  }

  private sum(): Node {
    return this.chain(["+", "-"], () => this.chain(["*", "/"], () => this.signed()));
  }

  private chain(operators: Operator[], operand: () => Node): Node {
    const start = this.token.start;
    const first = operand();
    const rest: ChainNode["rest"] = [];
    for (let operator; (operator = operators.find((symbol) => this.accept(symbol)));) {
      rest.push({ operator, operand: operand() });
    }
    return rest.length ? { kind: "chain", first, rest, ...this.since(start) } : first;
  }

  private signed(): Node {
    const start = this.token.start;
    if (this.accept("+")) return this.nested(() => this.signed());
    if (!this.accept("-")) return this.power();
    return { kind: "negation", operand: this.nested(() => this.signed()), ...this.since(start) };
  }

  private power(): Node {
    const start = this.token.start;
    let first = this.primary();
    if (this.accept(".")) {
      if (this.token.kind !== "name") this.unexpected("a field, such as delta,");
      const field = this.advance();
      if (this.accept("(") && !this.accept(")")) this.unexpected(")");
      first = { kind: "field", target: first, field, ...this.since(start) };
    }
    if (!this.accept("^")) return first;
    const operand = this.nested(() => this.signed());
    return { kind: "chain", first, rest: [{ operator: "^", operand }], ...this.since(start) };
  }

  private primary(): Node {
    const token = this.token;
    const { start, end, text } = token;
    if (token.kind === "number") {
      this.advance();
      return token;
    }
    if (token.kind === "name" || token.kind === "string") {
      this.advance();
      if (token.kind === "string" || !this.accept("(")) return { kind: token.kind, text, start, end };
      return { kind: "call", callee: token, args: this.arguments(token), ...this.since(start) };
    }
    if (this.accept("[")) {
      const items = this.separated(token, "]", () => this.range());
      this.checkListCommas(items);
      return { kind: "list", items, ...this.since(start) };
    }
    // Braces are MATLAB's way to pass a word: {'Call'}.
    if (!this.accept("(") && !this.accept("{")) this.unexpected("a value");
    const inner = this.nested(() => this.range());
    this.close(token, text === "(" ? ")" : "}", inner, "an operator");
    return inner;
  }

  private arguments(callee: Word): Argument[] {
    const opening = { ...callee, text: `${callee.text}(`, end: this.previousEnd };
    const brace = this.token;
    // The library's own spelling, bs({ S: 100, K: 110 }), reads as named arguments.
    const inObject = this.accept("{");
    const args = this.separated(inObject ? brace : opening, inObject ? "}" : ")", () => this.argument());
    if (inObject) this.close(opening, ")", args.at(-1), "nothing more");
    args.forEach((argument, i) => {
      // A bare word, such as put, may stand anywhere.
      if (argument.name || argument.value.kind === "name" || argument.value.kind === "string") return;
      if (args.slice(0, i).some(({ name }) => name)) this.refuseUnnamed(args[i - 1], argument);
    });
    return args;
  }

  private argument(): Argument {
    const start = this.token.start;
    const value = this.range();
    if ((value.kind !== "name" && value.kind !== "string") || !(this.accept("=") || this.accept(":"))) {
      return { value, ...this.since(start) };
    }
    if (this.atEnd() || this.at(",") || this.at(")")) {
      refuse(this.since(start), "syntax", `${value.text} has no value. Write one after the = sign.`);
    }
    return { name: value, value: this.range(), ...this.since(start) };
  }

  private separated<Item extends Span>(opening: Word, closing: string, item: () => Item): Item[] {
    return this.nested(() => {
      const items: Item[] = [];
      while (!this.at(closing) && !this.atEnd()) {
        items.push(item());
        if (!this.accept(",")) break;
      }
      this.close(opening, closing, items.at(-1), "a comma");
      return items;
    });
  }

  private close(opening: Word, closing: string, last: Span | undefined, alternative: string): void {
    if (this.accept(closing)) return;
    if (this.at(";")) refuse(this.token, "syntax", "Arguments are separated by commas, not by ;", ",");
    const lacksComma =
      alternative === "a comma" && /^\p{L}\w*\s*[=:]/u.test(this.source.slice(this.token.start));
    if (!this.atEnd()) this.unexpected(`${alternative} or ${closing}`, lacksComma ? ", " : undefined);
    const place = last && last.end - last.start < 40 ? `after ${this.textOf(last)}` : "at the end";
    const message = `The bracket ${opening.text} is never closed. Add ${closing} ${place}.`;
    throw new ExpressionError({
      ...problemAt({ start: opening.start, end: this.previousEnd }, "syntax", message),
      fix: { start: this.previousEnd, end: this.previousEnd, text: closing },
    });
  }

  /** A value with no name after a named one is most often the second half of a pasted number. */
  private refuseUnnamed(previous: Argument, argument: Argument): never {
    refuseCommaInNumber(this.source, previous.value.start);
    const message = `${this.textOf(argument)} follows a named argument, so it needs a name too, as in T=1.`;
    refuse(argument, "syntax", message);
  }

  /** `[90,100]` is two numbers, but no one writes the second of two as `000` or `050`. */
  private checkListCommas(items: Node[]): void {
    const split = items.findIndex((item, i) => i > 0 && item.kind === "number" && /^0\d\d/.test(item.text));
    if (split > 0) refuseCommaInNumber(this.source, items[split - 1].start);
  }

  private nested<Result>(inner: () => Result): Result {
    if (++this.depth > MAX_DEPTH) {
      refuse(
        this.token,
        "limit",
        `An expression is limited to ${MAX_DEPTH} levels. Use fewer brackets, signs or powers.`,
      );
    }
    const result = inner();
    this.depth--;
    return result;
  }

  /** `missing` is what would mend it, put in before the token. */
  private unexpected(wanted: string, missing?: string): never {
    const found = this.atEnd() ? "but the expression ends" : `not ${this.textOf(this.token)}`;
    const problem = problemAt(this.token, "syntax", `Expected ${wanted} here, ${found}.`);
    if (missing) problem.fix = { start: this.previousEnd, end: this.token.start, text: missing };
    throw new ExpressionError(problem);
  }

  private advance(): Token {
    const token = this.token;
    this.previousEnd = token.end;
    this.token = readToken(this.source, token.end);
    return token;
  }

  private atEnd(): boolean {
    return this.token.kind === "end";
  }

  private at(symbol: string): boolean {
    return this.token.kind === "symbol" && this.token.text === symbol;
  }

  private accept(symbol: string): boolean {
    return this.at(symbol) && Boolean(this.advance());
  }

  private acceptKeyword(keyword: string): boolean {
    return this.token.kind === "name" && this.token.text.toLowerCase() === keyword && Boolean(this.advance());
  }

  private since(start: number): Span {
    return { start, end: this.previousEnd };
  }

  private textOf({ start, end }: Span): string {
    return this.source.slice(start, end);
  }
}
