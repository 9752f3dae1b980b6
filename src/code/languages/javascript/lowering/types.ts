// TypeScript's types. They do nothing in a run, but tell the audit what to give a function.
import { type Form, form, type Parameter, type Type } from "../../../form";
import { name, primitive } from "../../../syntax/lowering";
import type { Syntax } from "../../../syntax/tree";
import { DECLARE_SHAPE } from "../modules";
import { nothing } from "./patterns";

/** These keep every field that a pricer is given. A solver's input lacks the volatility, and a call's the type. */
const WRAPPER =
  /^(?:Readonly|Partial|Required)<|^Omit<\w+,(?:[\s|]*["'](?:\w*(?:vol|sigma|type|steps)\w*|iv|v)["'])+\s*>/i;

export function typeIn(holder: Syntax): Type | undefined {
  let type = holder.find("type")?.children.at(0);
  if (type?.type === "generic_type") type = WRAPPER.test(type.text) ? type.get(1).get(0) : type.get(0);
  return type && { name: type.text };
}

/** An interface, or an alias of an object's type, as a class with those fields. */
export function shapeOf(node: Syntax): Form {
  const written = node.find("body") ?? node.get("value");
  const parts =
    written.type === "intersection_type"
      ? written.children
      : [written, ...(node.find("extends_type_clause")?.children ?? [])];
  const fields = parts
    .flatMap((one) => one.findAll("property_signature"))
    .map((one): Parameter => ({
      name: one.get("name").text,
      type: typeIn(one),
      fallback: one.find("?") && nothing(one),
    }));
  const bases = parts.filter(({ type }) => type === "type_identifier").map((one) => name(one, one.text));
  if (!fields.length && !bases.length) return nothing(node);
  // One that reopens nothing is a new class that takes no variable.
  return primitive(
    node,
    DECLARE_SHAPE,
    form("class", node, { name: node.get("name").text, bases, fields, body: [], reopens: nothing(node) }),
  );
}
