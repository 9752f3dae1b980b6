// Text, and languages with no grammar here. Only the arguments of a call are read, as expressions of ours.
import { parse } from "../../language/syntax/parser";
import { ExpressionError } from "../../language/problems";
import type { Node } from "../../language/syntax";
import { type Form, form } from "../form";
import type { Language } from "../interpreter/context";
import { libraryOf, listMaker } from "../interpreter/natives";
import { C_FUNCTIONS, ofDouble, ofDoubles, ofSeveral } from "../libraries/mathematics";
import { binary, call, constant, member, name, primitive } from "../syntax/lowering";
import { operate } from "../values/arithmetic";
import { toNumber, unfollowed } from "../values/value";

const MAKE_LIST = listMaker();
/** What other languages write around their numbers and their mathematics. */
const DECORATION = /\b[Mm]ath\.|(?<=\d)(?:_?f64|d)\b|(?<=\w)(?:\.|::)(?=\w+\s*\()|[{};]/g;

function lower(node: Node, offset: number, hasIntegers: boolean): Form {
  const span = { start: node.start + offset, end: node.end + offset };
  const part = (one: Node): Form => lower(one, offset, hasIntegers);
  switch (node.kind) {
    case "number":
      return constant(span, hasIntegers && /^\d+$/.test(node.text) ? BigInt(node.text) : node.value);
    case "string":
      return constant(span, node.text);
    case "name":
      return name(span, node.text);
    case "field":
      return member(span, part(node.target), node.field.text);
    case "negation":
      return binary(span, "*", constant(span, -1n), part(node.operand));
    case "list":
      return primitive(span, MAKE_LIST, ...node.items.map(part));
    case "chain":
      return node.rest.reduce(
        (left, { operator, operand }) =>
          binary(span, operator === "^" ? "**" : operator, left, part(operand)),
        part(node.first),
      );
    case "call":
      return call(
        span,
        name(span, node.callee.text),
        ...node.args.map((one) => ({ name: one.name?.text, value: part(one.value) })),
      );
    case "range":
      return form("opaque", span, { text: "" });
  }
}

const library = libraryOf([
  "",
  {
    ...ofDoubles({
      ...C_FUNCTIONS,
      floor: Math.floor,
      ceil: Math.ceil,
      trunc: Math.trunc,
      abs: Math.abs,
      fabs: Math.abs,
    }),
    ln: ofDouble(Math.log),
    pow: ofSeveral("a b", (a, b) => a ** b),
    min: ofSeveral("a b", Math.min),
    max: ofSeveral("a b", Math.max),
    pi: Math.PI,
    true: true,
    false: false,
  },
]);

function plain(language: string, isCode: boolean): Language {
  return {
    name: language,
    read(text, offset) {
      try {
        // A dotted callee keeps its last name.
        const bare = text.replace(DECORATION, (one) => (/^[.:]/.test(one) ? "_" : " ").repeat(one.length));
        return [lower(parse(bare).expression, offset, isCode)];
      } catch (error) {
        if (error instanceof ExpressionError) return [];
        throw error;
      }
    },
    scoping: "assigned",
    library,
    inert: /^$/,
    isTrue: (value) => toNumber(value) !== 0,
    // Some of these languages divide whole numbers one way and some the other, and ^ is seldom a power.
    binary: (operator, a, b) =>
      typeof a === "bigint" &&
      typeof b === "bigint" &&
      (operator === "**" || (operator === "/" && (!b || a % b)))
        ? unfollowed()
        : operate(operator, a, b),
    index: () => unfollowed(),
    store: () => unfollowed(),
  };
}

export const prose = plain("prose", false);
export const other = plain("other", true);
