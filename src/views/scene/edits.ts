import { takesAnyText } from "../../catalog/market";
import { replaces } from "../../language/bind";
import type { Parameter } from "../../models/description";
import { formatCall } from "../../text/format";
import { parse } from "../../language/syntax/parser";
import { refuse, type Span } from "../../language/problems";
import { controlId, FIELD, isReadBy, outerCalls, textAt, type WrittenCall } from "./calls";
import type { Edit, Scene } from "../protocol";

/** Parsed alone, so that a comma or a bracket in one field cannot reach into the rest of the call. */
function checkValue(text: string): void {
  const { claim } = parse(text);
  if (claim) refuse(claim, "syntax", "An input cannot make a claim. Remove the ≈ and what follows it.");
}

/** A field of text needs no quotes of its own, though it may hold those of a date. */
const quoted = (text: string): string => (/^$|^["'“‘]/.test(text) ? text : `"${text.replaceAll('"', "'")}"`);

/** Whether giving `text` to `changed` leaves no place for `other`. */
function displaces(changed: Parameter, text: string, other: Parameter): boolean {
  if (changed.key === "method") return !isReadBy(other, text);
  return replaces(changed, other) || replaces(other, changed);
}

export function argumentsOf(source: string, call: WrittenCall): Record<string, string> {
  return Object.fromEntries([...call.args].map(([{ name }, node]) => [name, textAt(source, node)]));
}

/** The source, with these arguments in the call. */
export function withArguments(source: string, call: WrittenCall, args: Record<string, string>): string {
  const written = formatCall(call.spec.name, args) + (call.field ? `.${call.field}` : "");
  return source.slice(0, call.start) + written + source.slice(call.end);
}

function rewrite(source: string, call: WrittenCall, changed: Parameter, typed: string): string {
  const text = changed.kind === "dividends" || takesAnyText(changed) ? quoted(typed) : typed;
  if (text) checkValue(text);
  const args = argumentsOf(source, call);
  for (const other of call.args.keys()) if (text && displaces(changed, text, other)) delete args[other.name];
  if (text) args[changed.name] = text;
  else delete args[changed.name];
  return withArguments(source, call, args);
}

/** The scene after one control has changed. Throws an `ExpressionError` if the text is not one value. */
export function applyEdit(scene: Scene, edit: Edit): Scene {
  const { source } = scene;
  const text = edit.text.trim();
  for (const [index, call] of outerCalls(source).entries()) {
    if (edit.control === controlId(index, FIELD)) {
      if (text) checkValue(text);
      return { ...scene, source: withArguments(source, { ...call, field: text }, argumentsOf(source, call)) };
    }
    const parameter = [...call.spec.parameters, ...call.args.keys()].find(
      ({ name }) => edit.control === controlId(index, name),
    );
    if (parameter) return { ...scene, source: rewrite(source, call, parameter, text) };
  }
  return scene;
}

/** The control whose argument holds the span. */
export function controlAt(source: string, { start, end }: Span): string | undefined {
  for (const [index, { args }] of outerCalls(source).entries()) {
    for (const [{ name }, node] of args) {
      if (node.start <= start && end <= node.end) return controlId(index, name);
    }
  }
  return undefined;
}
