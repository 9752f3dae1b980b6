// What can be told from R's syntax alone.
import { type Syntax, unreadable } from "../../syntax/tree";

/** An argument as it is written. An empty place has no value. */
export interface Written {
  name?: string;
  value?: Syntax;
}

const ESCAPES = new Map(Object.entries({ n: "\n", t: "\t", "\\": "\\", '"': '"', "'": "'" }));

/** A name or a string, without its quotes. */
export function wordOf(node: Syntax): string {
  if (node.type !== "string") return node.text.replace(/^`(.*)`$/, "$1");
  const text = node.find("content")?.text ?? "";
  return /^r/i.test(node.text) ? text : text.replace(/\\(.)/g, (all, one: string) => ESCAPES.get(one) ?? all);
}

/** What is between the commas, empty places too. */
export function writtenIn(node: Syntax): Written[] {
  const all: Written[] = [{}];
  for (const part of node.get("arguments").children) {
    const label = part.find("name");
    if (part.type === "comma") all.push({});
    else if (part.type !== "argument" || part.find("ERROR")) unreadable();
    else
      all[all.length - 1] = {
        name: label && wordOf(label),
        value: part.all.find(({ role }) => role === "value"),
      };
  }
  return all;
}

/** What a part is a part of. */
export const wholeOf = (node: Syntax): Syntax | undefined =>
  node.type === "call" ? writtenIn(node)[0].value : (node.find("lhs") ?? node.find("function"));

/** Whether it matters when a default is worked out, or whether it is used. */
export function isDeferred(parameter: Syntax, whole: Syntax): boolean {
  const fallback = parameter.find("default");
  if (!fallback) return false;
  if (whole.text.replace(/\s/g, "").includes(`missing(${parameter.get("name").text})`)) return true;
  const reads = ({ type, role, children }: Syntax): boolean =>
    type === "identifier"
      ? role !== "function" && role !== "name"
      : type !== "function_definition" && children.some(reads);
  return reads(fallback) && !/^(?:T|F|\.Machine\$[\w.]+)$/.test(fallback.text);
}
