// Structs, enums and traits.
import type { Span } from "../../../../language/problems";
import { type Form, form, type Parameter } from "../../../form";
import { Bound } from "../../../interpreter/members";
import { lenient } from "../../../interpreter/natives";
import { primitive } from "../../../syntax/lowering";
import type { Syntax } from "../../../syntax/tree";
import { UserType, Variant } from "../values";
import type { Names } from "./scopes";

export const startOf = ({ start }: Span): Span => ({ start, end: start });

/** Each item with the text of the attributes before it. */
export function* attributed(nodes: Syntax[]): Generator<[Syntax, string]> {
  let attributes = "";
  for (const node of nodes) {
    if (node.type === "ERROR") yield* attributed(node.children);
    else if (node.type !== "attribute_item") yield [node, attributes];
    attributes = node.type === "attribute_item" ? attributes + node.text : "";
  }
}

const MAKE_VARIANT = lenient(([shape, ...fields]) => {
  const made = new Variant((shape as Variant).type as UserType, (shape as Variant).name);
  fields.forEach((value, i) => made.cell(String(i)).set(value));
  return made;
});

function addVariants(type: UserType, nodes: Syntax[]): void {
  let next: bigint | undefined = 0n;
  for (const [node, attributes] of attributed(nodes)) {
    const [word, written] = [node.find("name")?.text ?? "", node.find("value")?.text];
    if (written) next = /^-?\d+$/.test(written) ? BigInt(written) : undefined;
    const variant = new Variant(type, word, next);
    type.cell(word).value = node.find("body") ? new Bound(MAKE_VARIANT, variant) : variant;
    if (attributes.includes("#[default]")) type.cell("#[default]").value = variant;
    if (next !== undefined) next++;
  }
}

/** `body` has a trait's default methods. */
export function typeForm(node: Syntax, attributes: string, names: Names, body: Form[]): Form {
  const [at, { text: title }, members] = [startOf(node), node.get("name"), node.find("body")?.children ?? []];
  const types =
    node.type === "struct_item"
      ? members.flatMap((one) => (one.role === "type" ? one : one.type === "field_declaration" ? one : []))
      : [];
  const written = types.map((one) => (one.type === "field_declaration" ? one.get("type") : one));
  const fields = types.map((one, i): Parameter => ({
    name: one === written[i] ? String(i) : one.get("name").text,
    type: names.type(written[i]),
  }));
  const make = lenient(() => {
    const type = new UserType(title);
    type.derives =
      attributes
        .match(/derive\([^)]*/g)
        ?.join()
        .match(/\w+/g) ?? [];
    type.isTrait = node.type === "trait_item";
    type.optional = new Set(written.flatMap(({ text }, i) => (text.startsWith("Option") ? i : [])));
    if (node.type === "enum_item") addVariants(type, members);
    return type;
  });
  return form("class", at, { name: title, bases: [], fields, body, reopens: primitive(at, make) });
}
