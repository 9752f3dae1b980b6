// Cheap tests of a text, so that the editor reads no more than it must.
import { findFunction } from "../../catalog";
import { LIBRARY_WORDS } from "../known/libraries";
import { dialectOf } from "../languages/dialects";
import type { CodeDocument } from "./cells";
import { isPage } from "./fences";

const OPTION_WORDS = /sigma|σ|volatil|\bvol\b|strike|scholes|\bbsm?(?:_|\b)/i;
/** A file that only calls a pricer may have no more than one of these. */
const PRICING_WORDS =
  /(?<![a-z])(?:call|put|price|pricer|pricing|option|binomial|delta|vega|greeks|implied)(?![a-z])|Call|Put|Pric|Option|Binomial|Delta|Implied/;

/** A bundle of JavaScript, which is slow to read and is not the user's own code. */
export const isMinified = (path: string, read: () => string): boolean =>
  /\.[cm]?js$/.test(path) && /^.{5000}/m.test(read());

/** Whether it is worth reading before anything is asked of it. */
export function seemsToPriceOptions(text: string): boolean {
  return (
    OPTION_WORDS.test(text) || [/\b(?:log|ln)\b/, /\bexp\b/, /\bsqrt\b/].every((word) => word.test(text))
  );
}

/** False only if there is surely no call in it to show. */
export function mayHaveCalls({ text, languageId, signatures }: CodeDocument): boolean {
  const isCode = isPage(languageId) || !/^(?:prose|other)$/.test(dialectOf(languageId).family);
  if (LIBRARY_WORDS.test(text) || Object.keys(signatures ?? {}).length > 0) return true;
  if (isCode && (seemsToPriceOptions(text) || PRICING_WORDS.test(text))) return true;
  for (const [, name] of text.matchAll(/\b(\w{2,40})[ \t]?\(/g)) if (findFunction(name)) return true;
  return false;
}
