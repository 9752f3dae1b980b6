// Names, types and declarators.
import type { Form } from "../../../form";
import { constant, member, name, primitive } from "../../../syntax/lowering";
import { type Syntax, unreadable } from "../../../syntax/tree";
import { builtIn, Scalar } from "../kinds";
import { library } from "../library";
import { SIGNATURE } from "../library/containers";
import type { Spelling } from "../overloads";
import { AS_SCOPE, INSTANTIATE } from "../templates";
import { ARRAY_OF, AUTO, CONVERT, POINTER_TO, REFERENCE_TO, TYPE_OF } from "../typing";
import { GLOBAL_SCOPE } from "../units";
import { context, descendants, lower } from "./context";

/** A name of any kind, as in `a::b<c>::d`, within `owner` if there is one. */
export function lowerName(node: Syntax, owner?: Form): Form {
  const span = { start: owner?.start ?? node.start, end: node.end };
  if (/^(?:qualified_identifier|nested_namespace_specifier)$/.test(node.type)) {
    // Saves a search on every use. Those that change their arguments' variables must be plain calls.
    const standard =
      !owner && /^std::(?!swap|move)\w+$/.test(node.text) && library.get(node.text.replace("::", "."));
    if (standard) return constant(node, standard);
    const outermost = node.all[0].type === "::" ? primitive(node.all[0], GLOBAL_SCOPE) : owner;
    return (
      node.children.reduce<Form | undefined>(
        (scope, part) => lowerName(part, scope?.kind === "call" ? primitive(scope, AS_SCOPE, scope) : scope),
        outermost,
      ) ?? unreadable()
    );
  }
  if (/^dependent_(?:name|type)$/.test(node.type)) return lowerName(node.get(0), owner);
  if (node.type.startsWith("template_")) {
    const args = node.get("arguments").children.map(templateArgument);
    return primitive(span, INSTANTIATE, lowerName(node.get("name"), owner), ...args);
  }
  const text = node.text.replace(/\s+/g, "");
  return owner ? member(span, owner, text) : (context.generics.get(text) ?? name(node, text));
}

function templateArgument(node: Syntax): Form {
  if (node.type !== "type_descriptor") return lower(node);
  const signature = node.find("abstract_function_declarator");
  if (!signature) return describedType(node);
  const parameters = signature.get("parameters").children.map((one) => declared(one, one.find("declarator")));
  const kinds = parameters.map(({ kind, reference }) => (reference ? constant(kind, null) : kind));
  return primitive(node, SIGNATURE, lowerType(node.get("type")), ...kinds);
}

/** Without its template arguments, and with dots. */
export function plainName(node: Syntax): string {
  if (/^(?:qualified_identifier|dependent_type)$/.test(node.type))
    return node.children.map(plainName).join(".");
  const inner = node.find("name");
  return inner ? plainName(inner) : node.text.replace(/\s+/g, node.type === "operator_name" ? "" : " ");
}

export function lowerType(node: Syntax): Form {
  if (/^(?:primitive_type|sized_type_specifier)$/.test(node.type))
    return constant(node, builtIn(plainName(node)) ?? null);
  if (node.type === "placeholder_type_specifier") return constant(node, AUTO);
  if (node.type === "decltype") return primitive(node, TYPE_OF, lower(node.get(0)));
  if (node.type.endsWith("_specifier")) return name(node, tagOf(node));
  return lowerName(node);
}

/** The name of a struct or an enum, or one that we give it. */
export const tagOf = (node: Syntax): string => {
  const tag = node.find("name");
  return tag ? plainName(tag).replace(/.*\./, "") : `type ${node.start}`;
};

/** What a declarator declares. */
export interface Declared {
  /** Missing from a parameter that has no name. */
  identifier?: Syntax;
  /** Its type, as a value. */
  kind: Form;
  type: Spelling;
  isConstant: boolean;
  /** Whether it is a reference through which its target can be changed, or one through which it cannot. */
  reference?: "changing" | "reading";
  /** The declarator with the parameters, if it is a function. */
  signature?: Syntax;
  initialiser?: Syntax;
}

export const hasWord = (node: Syntax, word: RegExp): boolean =>
  node.all.some(
    ({ type, text }) => /^(?:type_qualifier|storage_class_specifier|virtual)$/.test(type) && word.test(text),
  );

export const scalarOf = (kind: Form): Scalar | undefined =>
  kind.kind === "constant" && kind.value instanceof Scalar ? kind.value : undefined;

/** Reads a declarator from the outside in. `owner` holds the type and its qualifiers. */
export function declared(owner: Syntax, declarator: Syntax | undefined): Declared {
  const written = owner.all.find(({ role }) => role === "type");
  let kind = written ? lowerType(written) : constant(owner, null);
  const parts: Omit<Declared, "kind" | "type"> = { isConstant: hasWord(owner, /^const/) };
  let isIndirect = false;
  for (let node = declarator; node;) {
    const shape = node.type.replace(/^abstract_/, "");
    const inner: Syntax | undefined = node.find("declarator");
    if (shape === "init_declarator") parts.initialiser = node.get("value");
    else if (shape === "reference_declarator")
      parts.reference =
        parts.isConstant || (node.find("&&") && written?.text !== "auto") ? "reading" : "changing";
    else if (shape === "function_declarator" && inner?.type !== "parenthesized_declarator")
      parts.signature = node;
    else if (shape === "pointer_declarator") {
      [kind, isIndirect] = [primitive(node, POINTER_TO, kind), true];
      parts.isConstant = hasWord(node, /^const/);
    } else if (shape === "array_declarator") {
      const length = node.find("size");
      [kind, isIndirect] = [primitive(node, ARRAY_OF, kind, ...(length ? [lower(length)] : [])), true];
    } else if (node.find("pointer_type_declarator")) {
      // A pointer to a member.
      [kind, isIndirect] = [constant(node, AUTO), true];
      parts.identifier = node.get("name").get("declarator");
      break;
    } else if (!/^(?:function|parenthesized|attributed)_declarator$/.test(shape)) {
      parts.identifier = node;
      break;
    }
    node = /^(?:reference|parenthesized|attributed)/.test(shape) ? node.children.at(0) : inner;
  }
  let typeName = written ? plainName(written) : "";
  const args = written && descendants(written).find(({ type }) => type === "template_argument_list");
  if (args && /^(?:std\.|boost\.)?(?:shared|unique)_ptr$/.test(typeName)) {
    const pointee = args.children.at(0)?.find("type");
    [typeName, isIndirect] = [pointee ? plainName(pointee) : "", true];
  } else if (args && /^(?:std\.)?(?:vector|array|pair|tuple|initializer_list)$/.test(typeName))
    typeName += args.text.replace(/\w+::|\s|\./g, "");
  // Overloads are told apart by these names.
  if (isIndirect && builtIn(typeName)) typeName = typeName === "char" ? "string" : `${typeName}[]`;
  const scalar = scalarOf(kind);
  const isGeneric = typeName === "auto" || context.generics.get(typeName)?.kind === "name";
  return { ...parts, kind, type: { name: typeName, convert: scalar?.cast, scalar, isIndirect, isGeneric } };
}

/** The type of a variable that shares its object, if it is a reference. */
export const heldKind = ({ kind, reference }: Declared, isField = false): Form =>
  reference && (isField || !scalarOf(kind))
    ? primitive(kind, REFERENCE_TO, kind, constant(kind, isField))
    : kind;

/** The type in a cast or among a template's arguments. */
export const describedType = (node: Syntax): Form => heldKind(declared(node, node.find("declarator")));

export const converted = (span: Syntax | Form, kind: Form, value: Form): Form =>
  primitive(span, CONVERT, kind, value);
