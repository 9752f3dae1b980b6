import * as v from "valibot";
import {
  IMAGE_FORMATS,
  type PageMessage,
  type SavedState,
  STATE_VERSION,
  TEXT_FORMATS,
  VIEW_KINDS,
} from "../../views/protocol";

/** Far more than a page has controls. */
const MAX_EDITS = 1000;

const MAX_OPTIONS = 20;

const view = v.picklist(VIEW_KINDS);
const options = v.pipe(v.record(v.string(), v.string()), v.maxEntries(MAX_OPTIONS));
const scene = v.object({ view, source: v.string(), options });

/** A damaged part is dropped, and the others are kept. */
const savedState: v.GenericSchema<unknown, SavedState> = v.object({
  version: v.literal(STATE_VERSION),
  current: v.fallback(view, "grid"),
  scenes: v.pipe(
    v.fallback(v.array(v.unknown()), []),
    v.transform((scenes) => scenes.filter((one) => v.is(scene, one))),
  ),
  chosen: v.fallback(v.optional(v.record(v.string(), v.number())), undefined),
});

const pageMessage: v.GenericSchema<PageMessage> = v.variant("kind", [
  v.object({ kind: v.literal("ready"), saved: v.optional(v.unknown()) }),
  v.object({
    kind: v.literal("show"),
    id: v.pipe(v.number(), v.safeInteger()),
    scene,
    edits: v.pipe(v.array(v.object({ control: v.string(), text: v.string() })), v.maxLength(MAX_EDITS)),
  }),
  v.object({ kind: v.literal("inspect"), source: v.string() }),
  v.object({ kind: v.literal("copy"), text: v.string() }),
  v.object({ kind: v.literal("export"), scene, format: v.picklist(TEXT_FORMATS) }),
  v.object({
    kind: v.literal("save"),
    view,
    format: v.picklist(IMAGE_FORMATS),
    bytes: v.instance(Uint8Array),
  }),
]);

export function readMessage(message: unknown): PageMessage | undefined {
  const result = v.safeParse(pageMessage, message);
  return result.success ? result.output : undefined;
}

/** Undefined for what is no state, or one of another version. */
export function readSavedState(saved: unknown): SavedState | undefined {
  const result = v.safeParse(savedState, saved);
  return result.success ? result.output : undefined;
}
