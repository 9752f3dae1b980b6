// Classes, structs and enums.
import { type Form, form, type Parameter } from "../../../form";
import { CONSTRUCTOR } from "../../../interpreter/classes";
import {
  binary,
  constant,
  declare,
  member,
  name,
  primitive,
  type Rules,
  sequence,
} from "../../../syntax/lowering";
import { type Syntax, unreadable, UNREADABLE } from "../../../syntax/tree";
import { NOTES } from "../dispatch";
import { ABSENT } from "../kinds";
import { ENUM, enumKind, KEEP_TYPE } from "../typing";
import { ELSEWHERE } from "../units";
import { address, context, define, descendants, lower, nothing, thunk, unknown, within } from "./context";
import { definedType, variable } from "./declarations";
import { lowerFunction } from "./functions";
import { converted, declared, hasWord, heldKind, lowerName, scalarOf, tagOf } from "./types";

/** Sorts one declaration in a class into fields and members. */
function classMember(node: Syntax, fields: Parameter[]): Form[] {
  if (node.type === "access_specifier" || (node.type === "using_declaration" && !node.find("namespace")))
    return [];
  if (node.type !== "field_declaration") return [lower(node)];
  if (node.find("ERROR") ?? node.find("bitfield_clause")) unreadable();
  const members = node.findAll("declarator").flatMap((part): Form[] => {
    const one = declared(node, part);
    if (one.signature) return [lowerFunction(node, one)];
    const { text } = one.identifier ?? unreadable();
    const next = node.children[node.children.indexOf(part) + 1] as Syntax | undefined;
    const initial = next?.role === "default_value" ? next : undefined;
    const value = initial && lower(initial);
    if (hasWord(node, /static/)) return [variable(node, one, value ?? constant(part, ELSEWHERE))];
    const kind = heldKind(one, true);
    const typed = primitive(
      part,
      KEEP_TYPE,
      address(name(part, text)),
      kind,
      value ?? constant(part, ABSENT),
    );
    fields.push({ name: text, type: one.type, fallback: scalarOf(kind) ? value : typed });
    const readsOthers =
      initial && descendants(initial).some(({ type }) => type === "identifier" || type === "this");
    return readsOthers ? [define(part, NOTES.fallback(text), thunk(lower(initial), "this"))] : [];
  });
  return [...definedType(node), ...members];
}

/** The methods in text that cannot be read must still hide those of a base. */
function unreadMembers(node: Syntax, className: string): Form[] {
  const names = new Set(
    Array.from(node.text.matchAll(/(?<!~)\b(\w+)\s*\(/g), ([, text]) => text).slice(0, 1),
  );
  return [...names].map((text) =>
    declare(
      node,
      text === className ? CONSTRUCTOR : text,
      unknown(node, text, "is something that VolLens cannot read"),
    ),
  );
}

function classBody(list: Syntax, className: string, fields: Parameter[]): Form[] {
  return list.children.flatMap((node) => {
    try {
      const forms = classMember(node, fields);
      return forms.some(({ kind }) => kind === "opaque") ? unreadMembers(node, className) : forms;
    } catch (error) {
      if (error !== UNREADABLE) throw error;
      return unreadMembers(node, className);
    }
  });
}

/** At the top of a file or a class, a class gives itself its name. */
const named = (text: string, type: Form): Form => (context.locals ? declare(type, text, type) : type);

function openFields(node: Syntax, list: Syntax): string[] {
  let isOpen = node.type === "struct_specifier";
  return list.children.flatMap((one) => {
    if (one.type === "access_specifier") isOpen = one.text === "public";
    const parts = isOpen && one.type === "field_declaration" ? one.findAll("declarator") : [];
    return parts.flatMap(({ text }) => (text.includes("(") ? [] : (/\w+/.exec(text) ?? [])));
  });
}

function classSpecifier(node: Syntax): Form {
  const [list, text] = [node.find("body"), tagOf(node)];
  if (!list) return nothing(node);
  if (node.find("name")?.type === "template_type")
    return define(node, text, unknown(node, text, "is a specialised template"));
  const bases = (node.find("base_class_clause")?.children ?? []).filter(
    ({ type }) => type !== "access_specifier",
  );
  const fields: Parameter[] = [];
  const body = within({ className: text, locals: undefined }, () => classBody(list, text, fields));
  body.push(...openFields(node, list).map((one) => declare(node, NOTES.open(one), constant(node, true))));
  if (node.find("base_class_clause")?.find("virtual"))
    body.push(declare(node, NOTES.sharesBase, constant(node, true)));
  return named(
    text,
    form("class", node, { name: text, bases: bases.map((one) => lowerName(one)), fields, body }),
  );
}

function enumSpecifier(node: Syntax): Form {
  const [items, text] = [node.find("body")?.children, tagOf(node)];
  if (!items) return nothing(node);
  const names = items.map((item) => item.get("name").text);
  const body = items.map((item, i) => {
    const next = i ? binary(item, "+", name(item, names[i - 1]), constant(item, 1n)) : constant(item, 0n);
    const value = item.find("value");
    return declare(
      item,
      names[i],
      converted(item, constant(item, enumKind(text)), value ? lower(value) : next),
    );
  });
  const type = named(
    text,
    form("class", node, { name: text, bases: [constant(node, ENUM)], fields: [], body }),
  );
  const isScoped = node.find("class") ?? node.find("struct");
  const spilled = isScoped ? [] : names.map((one) => define(node, one, member(node, name(node, text), one)));
  return sequence(node, [type, ...spilled]);
}

export const CLASSES: Rules = {
  class_specifier: classSpecifier,
  struct_specifier: classSpecifier,
  enum_specifier: enumSpecifier,
  // It is read by its class, which goes on past an error in it.
  field_declaration_list: nothing,
};
