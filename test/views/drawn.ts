import assert from "node:assert/strict";
import { answer } from "../../src/views/answer";

const ask = (scene, edits) =>
  answer({ scene, edits: Object.entries(edits).map(([control, text]) => ({ control, text })) });

/** The view of a scene after edits, which are given by the id of their control. */
export function drawn(scene, edits = {}): any {
  const answered: any = ask(scene, edits);
  assert.equal(answered.fault, undefined);
  return answered.view;
}

export const faultOf = (scene, edits = {}) => ask(scene, edits).fault;
