// Errors that come from the habits of other notations, each with its fix.
import { refuse } from "../problems";
import type { Node } from ".";
import type { Token } from "./lexer";

/** `1,000` and `0,2`, if one starts at `start`. */
export function refuseCommaInNumber(source: string, start: number): void {
  const rest = source.slice(start);
  const grouped = /^-?[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}(?:\.\d+)?(?!\d)/.exec(rest);
  const written = (grouped ?? /^-?\d+,\d+/.exec(rest))?.[0];
  if (!written) return;
  const meant = written.replaceAll(",", grouped ? "" : ".");
  const message = `A comma separates arguments, so ${written} is not one number. Write ${meant}.`;
  refuse({ start, end: start + written.length }, "syntax", message, meant);
}

/** `token` is what follows a whole expression. */
export function refuseLeftOver(source: string, expression: Node, token: Token): void {
  const { start, end } = token;
  const symbol = token.kind === "symbol" ? token.text : "";
  if (symbol === ")" || symbol === "]")
    refuse(token, "syntax", `This ${symbol} closes no bracket. Remove it.`, "");
  if (symbol === "=" && expression.kind === "name")
    refuse({ start: expression.start, end }, "syntax", "Only a worksheet sets names. Remove this one.", "");
  if (symbol === "=") refuse(token, "syntax", "A claim is written with ≈ or ~=, not with =.", "≈");
  if (symbol === ".") refuse(token, "syntax", "A field is a number, and has no fields. Remove this one.");
  const key = /^\[+["'](\w+)["']\]+/.exec(source.slice(start));
  if (!key) return;
  const meant = `.${key[1]}`;
  refuse({ start, end: start + key[0].length }, "syntax", `A field follows a dot. Write ${meant}.`, meant);
}
