import type { Problem, Span } from "../../language/problems";
import type { FoundCall, KnownCall } from "./found";

const CLAIM_SIGN = /(?:≈|~=)(?=\s*[-+−]?\.?\d)/;

/** Whether a text is worth reading for claims. */
export const mayHaveClaims = (text: string): boolean => CLAIM_SIGN.test(text);

/** Why a call cannot be evaluated, if a name in it has no known value. */
export function unknownNames(call: FoundCall): Problem | undefined {
  const { unknown } = call;
  if (!unknown.length) return undefined;
  const causes = unknown.map(({ name, reason }) => `${name} ${reason}.`);
  const remedy = causes.length > 1 ? "them with fixed values" : "it with a fixed value";
  const isKnown = call.kind === "known";
  const message = causes.join(" ") + (isKnown ? ` Replace ${remedy} that the call takes.` : "");
  return {
    code: "unknown-name",
    message,
    start: 0,
    end: isKnown ? call.source.length : call.end - call.start,
  };
}

/** A problem of a call's expression, with offsets in the file. */
export function placeInFile(call: KnownCall, { code, message, fix, ...span }: Problem): Problem {
  const { start, end, claim, verbatim } = call;
  if (code === "false-claim" && claim)
    return { code, message, ...claim, fix: fix && { ...claim, text: fix.text } };
  if (!verbatim) return { code, message, start, end };
  const moved = (inner: Span): Span => ({ start: start + inner.start, end: start + inner.end });
  return { code, message, ...moved(span), fix: fix && { ...moved(fix), text: fix.text } };
}
