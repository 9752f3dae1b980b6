import * as v from "valibot";
import {
  ANSWER_LABELS,
  type Answers,
  MARKET_STATE_VERSION,
  type MarketRequest,
  type Subject,
} from "../../views/protocol/market";

/** The language's limit on an expression. */
const text = v.pipe(v.string(), v.maxLength(10_000));
const answers = v.record(v.picklist(Object.keys(ANSWER_LABELS) as (keyof Answers)[]), text);
const source = v.object({ uri: v.string(), name: v.string(), answers });

const state = v.object({
  version: v.literal(MARKET_STATE_VERSION),
  subject: v.object({ analysis: v.picklist(["chain", "history"]), main: source, second: v.optional(source) }),
});

const request: v.GenericSchema<MarketRequest> = v.variant("kind", [
  v.object({ kind: v.picklist(["ready", "cancel", "retry", "switch", "add-file", "remove-file"]) }),
  v.object({ kind: v.literal("correct"), role: v.picklist(["main", "second"]), answers }),
  v.object({ kind: v.literal("expiry"), index: v.pipe(v.number(), v.safeInteger(), v.minValue(0)) }),
  v.object({
    kind: v.literal("look-up"),
    strike: text,
    expiry: text,
    interpolation: v.picklist(["variance", "volatility"]),
  }),
  v.object({ kind: v.literal("price"), expression: text }),
]);

export function readRequest(message: unknown): MarketRequest | undefined {
  const result = v.safeParse(request, message);
  return result.success ? result.output : undefined;
}

/** Undefined for a state that is damaged, or of another version. */
export function savedSubject(saved: unknown): Subject | undefined {
  const result = v.safeParse(state, saved);
  return result.success ? result.output.subject : undefined;
}
