import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { auditCode } from "../../src/code";
import { programsOf } from "../../src/code/reading/document";
import { callAt, outermost } from "../../src/code/reading/found";
import { analyse } from "../../src/language/analyse";

/** A workspace that holds `files`, by path. */
export function hostWith(files = {}) {
  return {
    files: {
      paths: () => Object.keys(files),
      read: (path) => (Object.hasOwn(files, path) ? files[path] : undefined),
    },
    readGrammar: (file) => readFile(`${__dirname}/../../node_modules/${file}`),
  };
}

/** Every call that was seen, whether or not the file prices options. Options: files, path, signatures, cells. */
export async function callsIn(languageId, text, { files = {}, ...options } = {}) {
  const programs = await programsOf({ path: "main", text, languageId, ...options }, hostWith(files));
  return programs
    .flatMap(({ sites }) => sites.map(({ call }) => call))
    .sort((a, b) => a.start - b.start || b.end - a.end);
}

/** The call at the ▸, or the last known one. */
export async function callIn(language, marked, options = {}) {
  const calls = await callsIn(language, marked.replace("▸", ""), options);
  return marked.includes("▸")
    ? callAt(calls, marked.indexOf("▸"))
    : outermost(calls).findLast(({ kind }) => kind === "known");
}

/** Its value, or why it has none. */
export async function resultIn(language, marked, options = {}) {
  const call = await callIn(language, marked, options);
  if (!call) return "silent";
  if (call.unknown.length) return call.unknown.map(({ name, reason }) => `${name} ${reason}`).join("; ");
  if (call.kind === "user")
    return call.isRecord
      ? Object.fromEntries(call.labels.map((label, i) => [label, call.value[i]]))
      : call.value;
  const outcome = analyse(call.source, { scope: call.scope });
  return outcome.error?.message ?? outcome.value;
}

export const documentOf = (text, languageId = "python") => ({ path: "main", text, languageId });

export const auditsIn = (languageId, text, files = {}) =>
  auditCode(documentOf(text, languageId), hostWith(files));

/** Against a pattern for why there is no value, or against one number or several. */
export function check(result, expected) {
  if (expected instanceof RegExp) return assert.match(String(result), expected);
  const [got, wanted] = [[result].flat(), [expected].flat()];
  const isNear = (one, i) => Math.abs(got[i] - one) <= 1e-11 * Math.max(Math.abs(one), 1);
  assert.ok(got.length === wanted.length && wanted.every(isNear), String(result));
}
