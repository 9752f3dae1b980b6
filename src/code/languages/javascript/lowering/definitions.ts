// Functions, classes and enums.
import { dottedName, type Form, form, type FormOf, type Parameter } from "../../../form";
import { CONSTRUCTOR } from "../../../interpreter/classes";
import { setterName } from "../../../interpreter/members";
import {
  assign,
  binary,
  block,
  call,
  constant,
  declare,
  index,
  jump,
  member,
  name,
  primitive,
  when,
} from "../../../syntax/lowering";
import { type Syntax, unreadable } from "../../../syntax/tree";
import { BASE, INITIALISE, RECEIVER, SUPER } from "../objects";
import { ARGUMENTS, IS_UNDEFINED } from "../operations";
import {
  declaring,
  FUNCTION,
  hoistedNames,
  keyOf,
  type Lower,
  namesIn,
  nothing,
  pointAt,
  unpack,
  within,
} from "./patterns";
import { typeIn } from "./types";

const [FIELDS, STATICS] = ["initial fields", "static fields"];
const OWN_THIS = /^(?:(?:generator_)?function(?:_expression|_declaration)?|method_definition|class_body)$/;

const usesThis = (node: Syntax): boolean =>
  /this|super/.test(node.text) &&
  node.all.some((part) => within(part, OWN_THIS).some(({ type }) => type === "this" || type === "super"));

/** The parameters, and the forms that give each its default if it is `undefined`, and take it apart. */
function parametersOf(node: Syntax, lower: Lower): [Parameter[], Form[]] {
  const written = node.find("parameters")?.children ?? node.findAll("parameter");
  const prologue: Form[] = [];
  const parameters = written.flatMap((one, i): Parameter[] => {
    const whole = one.find("pattern") ?? one;
    if (whole.type === "this") return [];
    const pattern = whole.type === "rest_pattern" ? whole.get(0) : whole;
    const title = pattern.type === "identifier" ? pattern.text : `{ ${namesIn(pattern).join(", ") || i} }`;
    const [variable, given] = [name(pattern, title), one.find("value")];
    const value = given && lower(given);
    // A default that is worked out with the arguments could not see what the prologue sets.
    const fallback = value && (!prologue.length || value.kind === "constant") ? value : undefined;
    if (value) prologue.push(when(one, primitive(one, IS_UNDEFINED, variable), assign(one, variable, value)));
    if (pattern.type !== "identifier") prologue.push(...unpack(pattern, variable, declaring, lower));
    return [
      {
        name: title,
        type: typeIn(one),
        fallback: fallback ?? (value || one.type === "optional_parameter" ? nothing(one) : undefined),
        collects: pattern === whole ? undefined : "positional",
      },
    ];
  });
  return [parameters, prologue];
}

export function routine(node: Syntax, title: string, lower: Lower, isMethod = false): FormOf<"function"> {
  if (node.find("*")) unreadable();
  const [parameters, prologue] = parametersOf(node, lower);
  const written = node.get("body");
  const body = lower(written);
  const start = pointAt(node.start);
  const hasThis = isMethod || (node.type !== "arrow_function" && usesThis(node));
  const hasArguments = node.type !== "arrow_function" && written.text.includes("arguments");
  // Outside strict code, its elements are the parameters themselves.
  if (hasArguments && /\barguments\[[^\]]*\]\s*[-+*/]?=(?!=)/.test(written.text)) unreadable();
  const self = name(start, "this");
  const variables = hoistedNames(written).filter((one) => !parameters.some((other) => other.name === one));
  return form("function", node, {
    name: title,
    parameters,
    receiver: hasThis ? "this" : undefined,
    role: node.find("get") ? "getter" : node.find("set") ? "setter" : undefined,
    body: block(written, [
      ...(hasThis && !isMethod ? [assign(start, self, primitive(start, RECEIVER, self))] : []),
      ...(hasArguments ? [declare(start, "arguments", primitive(start, ARGUMENTS))] : []),
      ...variables.map((one) => declare(start, one, nothing(start))),
      ...prologue,
      ...(written.type === "statement_block" && body.kind === "block"
        ? body.body
        : [jump(written, "return", body)]),
    ]),
  });
}

/** A function takes the name of what it is assigned to. */
export function named(node: Syntax, title: string, lower: Lower): Form {
  const value = lower(node);
  const held =
    value.kind === "call" && dottedName(value.callee)?.endsWith("useCallback") && value.args.at(0)?.value;
  if (held && held.kind === "function") held.name = title;
  const isAnonymous = value.kind === "function" && !node.find("name");
  return isAnonymous ? { ...value, name: title } : value;
}

function titleOf(node: Syntax, lower: Lower): string {
  const key = keyOf(node.get("name"), lower);
  return key.kind === "constant" && typeof key.value === "string" ? key.value : unreadable();
}

/** Fields get their values in a method of their own, where `this` is the object and no parameter hides a name. */
function initialiser(node: Syntax, title: string, members: Syntax[], lower: Lower): Form[] {
  const body = members.flatMap((one) => {
    if (one.type === "class_static_block") return lower(one.get("body"));
    const value = one.type === "public_field_definition" && one.find("value");
    const field = value && index(one, name(one, "this"), keyOf(one.get("name"), lower));
    return field ? assign(one, field, named(value, one.get("name").text, lower)) : [];
  });
  const here = pointAt(node.start);
  const method = form("function", here, {
    name: title,
    parameters: [],
    receiver: "this",
    body: block(here, body),
  });
  return body.length ? [declare(here, title, method)] : [];
}

const isSuperCall = (node: Form): boolean =>
  node.kind === "call" && node.callee.kind === "member" && node.callee.name === CONSTRUCTOR;

/** After the base's constructor, it sets TypeScript's parameter properties and then the fields. */
function constructorOf(node: Syntax, written: Syntax | undefined, hasBase: boolean, lower: Lower): Form {
  const here = pointAt(node.start);
  const self = name(here, "this");
  const properties = (written?.get("parameters").children ?? [])
    .filter((one) => one.find("accessibility_modifier") ?? one.find("readonly"))
    .map((one) => assign(here, member(here, self, one.get("pattern").text), lower(one.get("pattern"))));
  const added = [...properties, primitive(here, INITIALISE, self, constant(here, FIELDS))];
  if (!written) {
    const rest = { value: name(here, "all arguments"), spreads: "positional" as const };
    const inherited = call(here, member(here, primitive(here, SUPER), CONSTRUCTOR), rest);
    return form("function", here, {
      name: CONSTRUCTOR,
      parameters: hasBase ? [{ name: "all arguments", collects: "positional" }] : [],
      receiver: "this",
      body: block(here, hasBase ? [inherited, ...added] : added),
    });
  }
  // It would make another object than its own.
  const returns = within(written.get("body"), FUNCTION).filter(({ type }) => type === "return_statement");
  if (returns.some(({ children }) => children.some(({ type }) => type !== "this"))) unreadable();
  const made = routine(written, CONSTRUCTOR, lower, true);
  const body = made.body?.kind === "block" ? made.body.body : unreadable();
  const { start } = written.get("body");
  const at = hasBase
    ? body.findIndex(isSuperCall) + 1 || unreadable()
    : body.findLastIndex(({ end }) => end <= start) + 1;
  body.splice(at, 0, ...added);
  return made;
}

/** Declares a class under `title`. */
export function classOf(node: Syntax, title: string, lower: Lower): Form[] {
  const base = node.find("class_heritage")?.find("extends_clause")?.get("value");
  const members = node.get("body").children;
  const statics = members.filter((one) => one.find("static"));
  const others = members.filter((one) => !one.find("static"));
  const methods = members.filter(({ type }) => type === "method_definition");
  const written = methods.find((one) => one.get("name").text === CONSTRUCTOR);
  // A class keeps both kinds of member under one name.
  const shared = new Set(statics.map((one) => one.find("name")?.text));
  if (methods.some((one) => others.includes(one) && shared.has(one.get("name").text))) unreadable();

  const fields = initialiser(node, FIELDS, others, lower);
  const body = methods.map((one) => {
    if (one === written) return declare(one, CONSTRUCTOR, constructorOf(node, one, Boolean(base), lower));
    const [key, isStatic] = [titleOf(one, lower), statics.includes(one)];
    // A decorator may replace it, and `this` would find a static member that an object does not have.
    const isDoubtful =
      members[members.indexOf(one) - 1]?.type === "decorator" ||
      (!isStatic &&
        one.text
          .match(/(?<=\bthis\.)[\w$]+/g)
          ?.some(
            (word) =>
              shared.has(word) &&
              !others.some((other) => other.find("name")?.text === word) &&
              !node.text.includes(`this.${word} =`),
          ));
    const made =
      one.find("*") || isDoubtful ? undefined : routine(one, key, lower, !isStatic || usesThis(one));
    if (made?.receiver && isStatic) made.role ??= "class";
    return declare(one, made?.role === "setter" ? setterName(key) : key, made ?? lower(one));
  });
  const here = pointAt(node.start);
  if (!written && fields.length)
    body.unshift(declare(here, CONSTRUCTOR, constructorOf(node, undefined, Boolean(base), lower)));
  const type = form("class", node, {
    name: title,
    bases: base ? [primitive(base, BASE, lower(base))] : [],
    fields: [],
    body: [...fields, ...initialiser(node, STATICS, statics, lower), ...body],
  });
  return [
    declare(node, title, type),
    primitive(node, INITIALISE, name(here, title), constant(here, STATICS)),
  ];
}

export function enumOf(node: Syntax, lower: Lower): Form {
  let next = constant(node, 0);
  const body = node.get("body").children.map((one) => {
    const isAssigned = one.type === "enum_assignment";
    const title = isAssigned ? titleOf(one, lower) : one.text;
    const enumerator = declare(one, title, isAssigned ? lower(one.get("value")) : next);
    next = binary(one, "+", name(one, title), constant(one, 1));
    return enumerator;
  });
  const { text } = node.get("name");
  return declare(node, text, form("class", node, { name: text, bases: [], fields: [], body }));
}
