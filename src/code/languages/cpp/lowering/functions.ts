// Functions, constructors, lambdas, templates and tests.
import { type Form, form, type FormOf, type Parameter } from "../../../form";
import { CONSTRUCTOR } from "../../../interpreter/classes";
import {
  assign,
  block,
  constant,
  declare,
  member,
  name,
  primitive,
  type Rules,
  sequence,
} from "../../../syntax/lowering";
import { type Syntax, unreadable } from "../../../syntax/tree";
import { NOTES } from "../dispatch";
import { EMPTY } from "../kinds";
import { INITIALISE } from "../objects";
import { PREPARE, type Spelling } from "../overloads";
import { CHECK_SHARED, SHARE } from "../references";
import { CHECK_DEDUCED } from "../templates";
import { AUTO, KEEP_TYPE, POINTER_TO } from "../typing";
import { initialiser } from "./calls";
import {
  address,
  context,
  define,
  descendants,
  lower,
  noteVariable,
  nothing,
  thunk,
  unknown,
  within,
} from "./context";
import {
  converted,
  declared,
  type Declared,
  hasWord,
  heldKind,
  lowerName,
  plainName,
  scalarOf,
} from "./types";

/** The name of a test that runs on a fixture starts with this. */
export const FIXTURE_TEST = "test ";

/** Makes a variable that was declared without its type keep to it. */
export const keepType = (variable: Form, kind: Form): Form =>
  primitive(variable, KEEP_TYPE, address(variable), kind);

const PACK: Spelling = { name: "…", isGeneric: true };

/** A parameter, and the statements that convert its argument if its type is only named. */
function parameter(node: Syntax, position: number, isConstructor: boolean): [Parameter, Form[]] {
  if (node.type === "variadic_parameter_declaration") {
    const pack = descendants(node.get("declarator")).find(({ type }) => type === "identifier");
    // Its items are copies, so a function that could change them through it is not followed.
    if (/(?<!&)&(?!&)/.test(node.text) && !hasWord(node, /const/)) unreadable();
    return [{ name: pack?.text ?? "", collects: "positional", type: PACK }, []];
  }
  if (!/^(?:optional_)?parameter_declaration$/.test(node.type)) unreadable();
  const one = declared(node, node.find("declarator"));
  const text = one.identifier?.text ?? `parameter ${position}`;
  const fallback = node.find("default_value");
  const isReference = one.reference === "changing";
  const result = {
    name: text,
    type: one.type,
    fallback: fallback && (/^\s*\{\s*\}$/.test(fallback.text) ? constant(fallback, EMPTY) : lower(fallback)),
    isReference,
  };
  noteVariable(text);
  if (scalarOf(one.kind) || !one.identifier) return [result, []];
  const variable = name(one.identifier, text);
  const generic = isConstructor && context.generics.get(one.type.name);
  const checks = generic ? [primitive(node, CHECK_DEDUCED, generic, variable)] : [];
  const isArray = /array_declarator/.test(node.find("declarator")?.type ?? "") && !one.reference;
  const kind = one.signature || isArray ? primitive(node, POINTER_TO, nothing(node)) : heldKind(one);
  if (isReference) return [result, [converted(variable, kind, variable)]];
  const own = assign(variable, variable, converted(variable, kind, variable));
  return [result, [...checks, own, ...(one.isConstant ? [] : [keepType(variable, kind)])]];
}

export const parametersOf = (signature: Syntax | undefined): Syntax[] =>
  signature?.find("parameters")?.children.filter(({ text }) => text !== "void") ?? [];

/** What references need besides. A constant one differs from a copy only if something is changed meanwhile. */
function sharing(parameters: Syntax[], body: Syntax, isConstructor: boolean): Form[] {
  const references = parameters.map(
    (one) => !one.type.startsWith("variadic") && declared(one, one.find("declarator")).reference,
  );
  const isPure =
    !isConstructor && !body.children.some(({ type }) => !/^(?:declaration|return_statement)$/.test(type));
  return (
    [
      ["changing", CHECK_SHARED],
      ["reading", SHARE],
    ] as const
  ).flatMap(([kind, routine]) => {
    const here = { start: body.start, end: body.start };
    const positions = references.flatMap((one, i) => (one === kind ? [constant(here, i)] : []));
    return positions.length && !isPure ? [primitive(here, routine, ...positions)] : [];
  });
}

interface Definition {
  name: string;
  signature?: Syntax;
  result?: Declared;
  receiver?: string;
  body?: Syntax;
  /** What runs before the body. */
  prologue?: () => Form;
}

export function routine(
  node: Syntax,
  { name: text, signature, result, receiver, body, prologue }: Definition,
): FormOf<"function"> {
  const trailing = signature?.find("trailing_return_type")?.get(0);
  const returned = trailing ? declared(trailing, trailing.find("declarator")) : result;
  const isVoid = returned?.kind.kind === "constant" && returned.kind.value === null;
  const returns = returned && !isVoid && !scalarOf(returned.kind) ? heldKind(returned) : undefined;
  const { instantiates } = context;
  const changes = {
    ...{ body, locals: new Set(context.locals), instantiates: undefined },
    returns: returned ? returns : constant(node, AUTO),
    isInMethod: receiver !== undefined || context.isInMethod,
    returnsVariable: returned?.reference === "changing",
  };
  return within(changes, () => {
    const parameters = parametersOf(signature).map((one, i) => parameter(one, i, text === CONSTRUCTOR));
    const first = [
      ...(instantiates?.() ?? []),
      ...parameters.flatMap(([, forms]) => forms),
      ...(body ? sharing(parametersOf(signature), body, text === CONSTRUCTOR) : []),
      ...(prologue ? [prologue()] : []),
    ];
    const own = body && within({ className: undefined }, () => lower(body));
    const statements = own ? [...first, own] : prologue && first;
    return form("function", node, {
      name: text,
      parameters: parameters.map(([one]) => one),
      body: own && !first.length ? own : statements && block(node, statements),
      receiver,
      returns: returned?.type,
    });
  });
}

function initialiserList(node: Syntax): Form {
  const entries = (node.find("field_initializer_list")?.children ?? []).flatMap((entry) => [
    constant(entry, plainName(entry.get(0)).replace(/.*\./, "")),
    thunk(initialiser(entry.get(1))),
  ]);
  return primitive(
    node.find("field_initializer_list") ?? { start: node.start, end: node.start },
    INITIALISE,
    ...entries,
  );
}

/** The parts of `A::B::f`. */
export const pathOf = (node: Syntax): Syntax[] =>
  node.type === "qualified_identifier" ? node.children.flatMap(pathOf) : [node];

export const ownerOf = (path: Syntax[]): Form | undefined =>
  path
    .slice(0, -1)
    .reduce<Form | undefined>((owner, part) => lowerName(part.find("name") ?? part, owner), undefined);

/** `TEST(Suite, Name) {…}` and its like. */
function test(node: Syntax, macro: string, signature: Syntax): Form {
  const body = node.get("body");
  const fixture = parametersOf(signature).at(macro.startsWith("BOOST") ? 1 : 0);
  if (!/_F$|FIXTURE/.test(macro) || !fixture) return routine(node, { name: macro, body });
  const method = routine(node, { name: `${FIXTURE_TEST}${node.start}`, body, receiver: "this" });
  return form("overload", node, { function: method, owner: lowerName(fixture.get("type")) });
}

/** A definition or a prototype. */
export function lowerFunction(node: Syntax, result: Declared): Form {
  const { identifier = unreadable(), signature = unreadable() } = result;
  const path = pathOf(identifier);
  const last = path[path.length - 1];
  const text = plainName(last);
  const className = path.length > 1 ? plainName(path[path.length - 2]) : context.className;
  const isConstructor = text === className && !node.all.some(({ role }) => role === "type");
  const [isDefault, parameters] = [node.find("default_method_clause"), parametersOf(signature)];
  // Objects are copied, and never moved or destroyed.
  const isMove =
    (isConstructor || text === "operator=") && parameters.length === 1 && parameters[0].text.includes("&&");
  if (text.startsWith("~")) return destructor(node, ownerOf(path));
  if (isMove || node.find("delete_method_clause") || (isDefault && parameters.length)) return nothing(node);
  if (last.type === "template_function")
    return declare(node, text, unknown(node, text, "is a specialised template"));
  if (!isConstructor && !result.type.name)
    return /^[A-Z_]+$/.test(text) ? test(node, text, signature) : unreadable();
  // Of two that differ only in being const, we keep the one that can be assigned.
  const isConstant = hasWord(signature, /^const$/);
  const key = `${className} ${text} ${signature.get("parameters").text.replace(/\s+/g, "")}`;
  const [isTwin, isPlain] = [
    context.methods.has(`${key} ${!isConstant}`),
    scalarOf(result.kind) && !result.reference,
  ];
  context.methods.add(`${key} ${isConstant}`);
  if (isTwin && isConstant) return nothing(node);
  if (isTwin && isPlain) return declare(node, text, unknown(node, text, "is defined both const and not"));
  const body =
    node.type === "function_definition" ? (node.find("body") ?? node.find("try_statement")) : undefined;
  const method = within({ className }, () =>
    routine(node, {
      name: isConstructor ? CONSTRUCTOR : text,
      ...{ signature, result, body },
      receiver: className && !hasWord(node, /static/) ? "this" : undefined,
      prologue: isConstructor && (body ?? isDefault) ? () => initialiserList(node) : undefined,
    }),
  );
  const owner = ownerOf(path);
  const added = [
    primitive(identifier, PREPARE, constant(identifier, method.name), ...(owner ? [owner] : [])),
    form("overload", node, { function: method, owner }),
  ];
  if (!context.className || isConstructor) return sequence(node, added);
  const isVirtual = hasWord(node, /virtual/) || signature.find("virtual_specifier");
  const notes = [
    isVirtual && NOTES.virtual(text),
    isVirtual && /=\s*0\s*;$/.test(node.text) && NOTES.abstract,
  ];
  const virtual = notes.flatMap((note) => (note ? [define(node, note, constant(node, true))] : []));
  const shape = [
    isConstant,
    ...parameters.map((one) => `${one.find("primitive_type")?.text} ${one.text.includes("&")}`),
  ].join();
  // A default is the one of the class through which the call is made.
  const defaults = parameters.map((one) => one.find("default_value")?.text);
  const shapes = [signature.find("virtual_specifier") ? undefined : shape, ...defaults].flatMap((one, i) =>
    one === undefined
      ? []
      : [define(node, NOTES.shape(text, `${parameters.length} ${i}`), constant(node, one))],
  );
  return sequence(node, [...virtual, ...shapes, ...added]);
}

/** It is never run, so its class notes what it would change. To free memory changes nothing. */
function destructor(node: Syntax, owner: Form | undefined): Form {
  const changes = descendants(node).filter(
    ({ type, text }) =>
      /^(?:assignment|update)_expression$/.test(type) && !/^\w+\s*=\s*(?:nullptr|NULL|0)$/.test(text),
  );
  const names = changes.flatMap((one) => /[A-Za-z_]\w*/.exec(one.text.replace("this->", "")) ?? []);
  if (!names.length) return nothing(node);
  return assign(
    node,
    member(node, owner ?? name(node, context.className ?? ""), NOTES.destructor),
    constant(node, names.join(" ")),
  );
}

function lambda(node: Syntax): Form {
  const captures = node.get("captures").all;
  const isShared = (one: Syntax): boolean => captures[captures.indexOf(one) - 1].type === "&";
  const listed = captures.filter(({ type }) => type === "identifier");
  const used =
    node.get("captures").find("lambda_default_capture")?.text === "=" ? descendants(node.get("body")) : [];
  const copied = new Set(
    [...listed, ...used].map(({ type, text }) => (type.endsWith("identifier") ? text : "")),
  );
  for (const one of listed.filter(isShared)) copied.delete(one.text);
  const here = { start: node.start, end: node.start };
  const values = [
    ...[...copied]
      .filter((text) => context.locals?.has(text))
      .map((text) => [text, name(here, text)] as const),
    ...node
      .get("captures")
      .findAll("lambda_capture_initializer")
      .map((one) =>
        one.find("&") ? unreadable() : ([one.get("left").text, lower(one.get("right"))] as const),
      ),
  ];
  const isMutable = /\bmutable\b/.test(node.find("declarator")?.text ?? "");
  const copies = values.flatMap(([text, value]) => [
    declare(
      here,
      text,
      isMutable
        ? unknown(here, text, "is changed by a lambda")
        : converted(value, constant(here, AUTO), value),
    ),
    keepType(name(here, text), constant(here, AUTO)),
  ]);
  const made = routine(node, { name: "lambda", signature: node.find("declarator"), body: node.get("body") });
  return copies.length ? block(node, [...copies, made]) : made;
}

export const FUNCTIONS: Rules = {
  function_definition: (node) => lowerFunction(node, declared(node, node.get("declarator"))),
  lambda_expression: lambda,

  friend_declaration: (node) =>
    node.find("function_definition")
      ? within({ className: undefined }, () => lower(node.get(0)))
      : nothing(node),
};
