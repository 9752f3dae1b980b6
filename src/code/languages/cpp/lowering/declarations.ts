// Variables, aliases and namespaces.
import { type Form, form } from "../../../form";
import {
  assign,
  constant,
  declare,
  member,
  name,
  not,
  opaque,
  primitive,
  type Rules,
  sequence,
  when,
} from "../../../syntax/lowering";
import { type Syntax, unreadable } from "../../../syntax/tree";
import { ABSENT, EMPTY } from "../kinds";
import { IS_OBJECT, PARTS } from "../operations";
import { VIEW_OF } from "../references";
import { AUTO, STATIC } from "../typing";
import { DECLARE_EXTERN, DEFINE_MEMBER, OPEN_NAMESPACE, USE_NAMESPACE } from "../units";
import { lowerInitial, target } from "./calls";
import { address, context, define, lower, noteVariable, nothing, reparsed } from "./context";
import { keepType, lowerFunction, ownerOf, pathOf } from "./functions";
import {
  converted,
  type Declared,
  declared,
  describedType,
  hasWord,
  heldKind,
  lowerName,
  plainName,
  scalarOf,
} from "./types";

const lowerAll = (list: Syntax): Form[] => {
  const lowered = lower(list);
  return lowered.kind === "block" ? lowered.body : [lowered];
};

function bindings(node: Syntax, { reference }: Declared, value: Form): Form {
  const names = node.children.map((one) => (noteVariable(one.text), name(one, one.text)));
  const target = form("pattern", node, { targets: node.children.map((one) => declare(one, one.text)) });
  const parts = primitive(value, PARTS, value, constant(node, reference === "changing"));
  const span = { start: node.start, end: Math.max(node.end, value.end) };
  return sequence(span, [
    form("assign", span, { target, value: parts }),
    ...names.map((one) => keepType(one, constant(one, AUTO))),
  ]);
}

/** Declares a variable with this first value. */
export function variable(node: Syntax, one: Declared, value: Form): Form {
  const { identifier = unreadable(), type, reference, isConstant } = one;
  if (identifier.type === "structured_binding_declarator") return bindings(identifier, one, value);
  const { text } = identifier;
  const self = name(identifier, text);
  noteVariable(text);
  if (reference === "changing") {
    const shared = form("declare", node, { name: text, value, isReference: true });
    const checked = converted(self, heldKind(one), self);
    if (/^(?:name|member|index)$/.test(value.kind)) return sequence(node, [shared, checked]);
    // It is not known which variable a number came from.
    return sequence(node, [
      shared,
      checked,
      when(self, not(self, primitive(self, IS_OBJECT, self)), opaque(node)),
    ]);
  }
  // A constant reference sees its variable change, unless it is one to a converted copy.
  if (reference && context.locals && /^(?:name|member|index)$/.test(value.kind)) {
    const variable = primitive(value, VIEW_OF, address(value), heldKind(one));
    return form("declare", node, { name: text, value: member(value, variable, "value"), isReference: true });
  }
  if (scalarOf(one.kind)) return form("declare", node, { name: text, type, value });
  const made = declare(node, text, converted(node, heldKind(one), value));
  return isConstant ? made : sequence(node, [made, keepType(self, one.kind)]);
}

/** The grammar takes `Option call(S, K);` for a prototype. */
function argumentsOf({ signature }: Declared): Syntax | undefined {
  const list = signature?.get("parameters");
  if (!list?.children.length || context.className) return undefined;
  const isArgument = (one: Syntax): boolean =>
    context.locals
      ? !/^(?:primitive_type|sized_type_specifier|type_qualifier)$/.test(one.children[0]?.type) ||
        one.text.includes("(")
      : context.variables.has(/^\w*/.exec(one.text)?.[0] ?? "");
  if (!list.children.every(isArgument)) return undefined;
  const call = reparsed(`(_${list.text});`, list.start - 2)?.children[0]?.children[0];
  const found = call?.type === "call_expression" ? call.get("arguments") : undefined;
  return found?.find("ERROR") ? undefined : found;
}

function declarator(node: Syntax, part: Syntax): Form {
  const one = declared(node, part);
  const initial = one.initialiser ?? argumentsOf(one);
  if (one.signature && !initial) return context.locals ? nothing(node) : lowerFunction(node, one);
  const path = pathOf(one.identifier ?? unreadable());
  const key = constant(node, plainName(path[path.length - 1]));
  if (!initial && hasWord(node, /extern/))
    return context.locals ? nothing(node) : primitive(node, DECLARE_EXTERN, key);
  const isStatic = context.locals && hasWord(node, /static/) && !hasWord(node, /constexpr/);
  const isVariable = one.reference === "changing" && initial?.type === "call_expression";
  const value = isVariable
    ? target(initial)
    : initial
      ? lowerInitial(initial)
      : constant(part, isStatic || !context.locals ? EMPTY : ABSENT);
  const owner = ownerOf(path);
  if (owner) return primitive(node, DEFINE_MEMBER, owner, key, converted(node, one.kind, value));
  // A std::function's lambda may call itself.
  if (
    initial?.type === "lambda_expression" &&
    context.locals &&
    !isStatic &&
    one.type.name.endsWith("function")
  )
    return sequence(node, [
      variable(node, { ...one, isConstant: false }, constant(part, EMPTY)),
      assign(node, name(path[0], path[0].text), value),
    ]);
  if (!isStatic) return variable(node, one, value);
  const { text } = path[0];
  const slot = `static ${text} ${part.start}`;
  const holder = primitive(
    node,
    STATIC,
    constant(node, slot),
    one.kind,
    converted(node, heldKind(one), value),
  );
  noteVariable(text);
  return form("declare", node, { name: text, value: member(node, holder, slot), isReference: true });
}

/** The struct or the enum that a declaration defines on its way. */
export function definedType(node: Syntax): Form[] {
  const type = node.find("type");
  return type?.find("body") ? [lower(type)] : [];
}

function joined(node: Syntax, forms: Form[]): Form {
  return forms.length === 1 ? forms[0] : sequence(node, forms);
}

function namespace(node: Syntax): Form {
  const body = lowerAll(node.get("body"));
  const names = node.find("inline") ? undefined : node.find("name")?.text.split(/\s*::\s*/);
  const opened = (names ?? []).reduceRight((inner, text) => {
    const reopens = primitive(node, OPEN_NAMESPACE, constant(node, text));
    return [form("class", node, { name: text, bases: [], fields: [], body: inner, reopens })];
  }, body);
  return sequence(node, opened);
}

export const DECLARATIONS: Rules = {
  declaration: (node) =>
    joined(node, [...definedType(node), ...node.findAll("declarator").map((part) => declarator(node, part))]),
  type_definition(node) {
    const aliases = node.findAll("declarator").map((part) => {
      const { identifier = unreadable(), kind, signature } = declared(node, part);
      return define(part, identifier.text, signature ? constant(part, AUTO) : kind);
    });
    return sequence(node, [...definedType(node), ...aliases]);
  },
  alias_declaration: (node) => define(node, node.get("name").text, describedType(node.get("type"))),
  namespace_alias_definition: (node) => define(node, node.get("name").text, lowerName(node.get(-1))),
  using_declaration(node) {
    const used = lowerName(node.get(0));
    if (node.find("namespace") ?? node.find("enum")) return primitive(node, USE_NAMESPACE, used);
    return define(node, plainName(node.get(0)).replace(/.*\./, ""), used);
  },

  namespace_definition: namespace,
  linkage_specification: (node) => sequence(node, lowerAll(node.get("body"))),
  static_assert_declaration: nothing,
};
