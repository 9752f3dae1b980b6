// Functions and classes, with their decorators.
import { type Form, form, type FormOf, type Parameter, walk } from "../../../form";
import { setterName } from "../../../interpreter/members";
import { arrayOf, listMaker, native } from "../../../interpreter/natives";
import {
  assign,
  block,
  call,
  constant,
  declare,
  index,
  jump,
  member,
  name,
  primitive,
  type Rules,
} from "../../../syntax/lowering";
import { type Syntax, unreadable } from "../../../syntax/tree";
import type { List } from "../../../values/collections";
import { Mutable, unfollowed, type Value } from "../../../values/value";
import { Tensor } from "../../../values/tensor";
import { finishClass } from "../classes";
import { FIXTURE } from "../testing";
import { isList } from "../values";
import { CACHE, type Roles } from "../wrappers";
import { ITERATE } from "./expressions";
import { inner, lower, lowerAll, memberName, suite } from "./lower";

/** Decorators that leave the results of a function or a class as they are. */
const TRANSPARENT =
  /^(?:n?jit|jitclass|vectorize|cache_data|cache_resource|abstract\w+|override|wraps|final|dataclass|unique|total_ordering|runtime_checkable|typechecked)$|^(?:pytest\.)?mark\./;
/** The list that a generator fills. */
const YIELDED = "yielded items";

/** A generator is run to its end at once, so it must yield nothing that a later turn could change. */
const isFixed = (value: Value): boolean =>
  isList(value, "tuple")
    ? value.items.every(isFixed)
    : !(value instanceof Mutable || value instanceof Tensor);

const YIELD = native(
  "list items",
  ([list, items], call) => {
    for (const item of arrayOf(items, call)) (list as List).push(isFixed(item) ? item : unfollowed());
    return null;
  },
  { mutates: true },
);
const MAKE_LIST = listMaker();

function parameter(node: Syntax, isNamed: boolean): Parameter {
  const named = node.find("name") ?? (node.type === "typed_parameter" ? node.get(0) : node);
  const collects =
    named.type === "list_splat_pattern"
      ? "positional"
      : named.type === "dictionary_splat_pattern"
        ? "named"
        : undefined;
  const [type, fallback] = [node.find("type"), node.find("value")];
  return {
    name: named.text.replace(/^\*+/, ""),
    type: type && { name: type.text },
    fallback: fallback && lower(fallback),
    collects,
    isNamed,
  };
}

function declaredNames(body: Syntax, type: string): string[] {
  if (body.type === type) return body.children.map(({ text }) => text);
  return /_(?:statement|clause)$|^block$/.test(body.type)
    ? body.children.flatMap((one) => declaredNames(one, type))
    : [];
}

/** Defaults are worked out where the function is defined, and once. */
function routine(node: Syntax, parts: Partial<FormOf<"function">>, takesReceiver = false): Form {
  const written = (node.find("parameters")?.children ?? []).filter(
    ({ type }) => type !== "positional_separator",
  );
  const star = written.findIndex(({ text }) => /^\*(?!\*)/.test(text));
  const parameters = written.flatMap((one, i) =>
    one.type === "keyword_separator" ? [] : parameter(one, star >= 0 && i > star),
  );
  const receiver = takesReceiver && !parameters[0]?.collects ? parameters.shift()?.name : undefined;
  const defaults = parameters.flatMap((one) => {
    if (!one.fallback || one.fallback.kind === "constant") return [];
    const held = declare(one.fallback, `default ${one.name}`, one.fallback);
    one.fallback = name(one.fallback, `default ${one.name}`);
    return held;
  });
  const made = form("function", node, { name: "lambda", parameters, receiver, ...parts });
  return defaults.length ? block(node, [...defaults, made]) : made;
}

/** Visits the forms of a function's own code. */
const walkOwn = (body: Form, visit: (node: Form) => void): void =>
  walk(body, (node) => node.kind !== "function" && node.kind !== "class" && (visit(node), true));

const isYield = (node: Form): node is FormOf<"call"> =>
  node.kind === "call" && node.callee.kind === "constant" && node.callee.value === YIELD;

function mapReturns(body: Form, change: (value: Form) => Form): void {
  const returns: FormOf<"jump">[] = [];
  walkOwn(body, (node) => node.kind === "jump" && node.to === "return" && returns.push(node));
  for (const one of returns) one.value = change(one.value ?? constant(one, null));
}

function bodyOf(node: Syntax, isFixture: boolean): Form {
  const body = suite(node);
  const yields: FormOf<"call">[] = [];
  if (node.text.includes("yield")) walkOwn(body, (one) => isYield(one) && yields.push(one));
  if (!yields.length) return body;
  // What follows a fixture's `yield` runs after the test.
  if (isFixture) {
    for (const one of yields)
      Object.assign(one, jump(one, "return", index(one, one.args[1].value, constant(one, 0n))));
    return body;
  }
  const items = primitive(node, ITERATE, name(node, YIELDED));
  mapReturns(body, () => items);
  return block(body, [declare(node, YIELDED, primitive(node, MAKE_LIST)), body, jump(node, "return", items)]);
}

/** A member of a class notes its role in `roles`. */
function definition(whole: Syntax, roles?: Roles): Form {
  const node = whole.find("definition") ?? whole;
  const title = node.get("name");
  const decorators = whole
    .findAll("decorator")
    .map((one) => ({ node: one, path: /^@\s*([\w.]*)/.exec(one.text)?.[1] ?? "" }));
  const take = (pattern: RegExp): Syntax | undefined => {
    const at = decorators.findIndex(({ path }) => pattern.test(path));
    return at < 0 ? undefined : decorators.splice(at, 1)[0].node;
  };
  const [cached, fixture] = [take(/\bcached_property$/), take(/\bfixture$/)];
  const role =
    (cached ?? take(/property$/))
      ? "getter"
      : take(/\.setter$/)
        ? "setter"
        : take(/classmethod$/)
          ? "class"
          : undefined;
  // A property's deleter would take its getter's place.
  if (take(/\.deleter$/)) return constant(whole, null);
  let made: Form;
  if (node.type === "class_definition") made = classOf(node, take(/\bdataclass$/));
  else {
    const [globals, nonlocals] = ["global", "nonlocal"].map((word) =>
      declaredNames(node.get("body"), `${word}_statement`),
    );
    const body = bodyOf(node, fixture !== undefined);
    if (cached) {
      const field = member(title, name(title, node.get("parameters").get(0).text), title.text);
      mapReturns(body, (value) => assign(value, field, value));
    }
    const isStatic = take(/staticmethod$/) !== undefined;
    roles?.set(role === "setter" ? setterName(title.text) : title.text, isStatic ? "static" : role);
    made = routine(node, { name: title.text, body, role, globals, nonlocals }, roles && !isStatic);
    if (fixture)
      made = primitive(whole, FIXTURE, made, constant(fixture, /autouse\s*=\s*True/.test(fixture.text)));
  }
  const value = decorators
    .filter(({ path }) => !TRANSPARENT.test(path) && !TRANSPARENT.test(path.replace(/.*\./, "")))
    .reduceRight(
      (within, one) =>
        /^(?:functools\.)?(?:lru_)?cache$/.test(one.path)
          ? primitive(one.node, CACHE, within)
          : call(one.node, inner(one.node), within),
      made,
    );
  const stored = role === "setter" ? setterName(title.text) : roles ? memberName(title) : title.text;
  return assign(whole, name(title, stored), value);
}

/** An annotated name of a data class or a named tuple. Its default is a member of the class too. */
function fieldOf(node: Syntax, fields: Parameter[], isNamed: boolean): Form[] {
  const [title, type, right] = [node.get("left").text, node.get("type").text, node.find("right")];
  const options =
    right?.type === "call" && /\b[fF]ield$/.test(right.get("function").text)
      ? right.get("arguments").children
      : undefined;
  const option = (word: string): Syntax | undefined =>
    options?.find((one) => one.find("name")?.text === word)?.get("value");
  const [given, factory] = [options ? option("default") : right, option("default_factory")];
  const value = given && lower(given);
  const held = name(node, `default ${title}`);
  const fallback = factory
    ? call(factory, lower(factory))
    : value && (value.kind === "constant" ? value : held);
  const isInput = option("init")?.type !== "false";
  if (/InitVar|KW_ONLY/.test(type)) unreadable();
  if (isInput || factory)
    fields.push({ name: title, type: { name: type }, fallback, isNamed: isNamed || !isInput });
  return value
    ? [assign(node, name(node, title), fallback === held ? assign(node, held, value) : value)]
    : [];
}

/** `__x` is private to each class. Where there is no base to clash with, it keeps the name that the audit can read. */
function mangle(body: Form[], title: string, roles: Roles): void {
  for (const [text, role] of [...roles]) roles.set(`_${title}${text}`, role);
  const rename = (node: Form): void => {
    if ((node.kind === "member" || node.kind === "name") && /^__(?!\w*__$)/.test(node.name))
      node.name = `_${title}${node.name}`;
  };
  for (const one of body) {
    if (one.kind === "assign") rename(one.target);
    walk(one, (node) => void (node.kind === "member" && rename(node)));
  }
}

function classOf(node: Syntax, dataclass: Syntax | undefined): Form {
  const written = node.find("superclasses")?.children ?? [];
  const bases = written.filter(({ type }) => type !== "keyword_argument");
  const metaclass = written
    .filter((one) => one.find("name")?.text === "metaclass")
    .map((one) => lower(one.get("value")));
  const hasFields = dataclass ?? bases.some(({ text }) => /NamedTuple|BaseModel/.test(text));
  const fields: Parameter[] = [];
  const roles: Roles = new Map();
  const body = node.get("body").children.flatMap((statement) => {
    const field = statement.find("assignment");
    members.set(field?.find("right") ?? statement, roles);
    const isField = hasFields && field?.find("type") && !field.get("type").text.includes("ClassVar");
    return field && isField
      ? fieldOf(field, fields, /kw_only\s*=\s*True/.test(dataclass?.text ?? ""))
      : lowerAll([statement]);
  });
  const title = node.get("name").text;
  if (bases.some(({ text }) => !/^(?:object|(?:abc\.)?ABC)$/.test(text))) mangle(body, title, roles);
  return primitive(
    node,
    finishClass(roles),
    form("class", node, { name: title, bases: bases.map(lower), fields, body }),
    ...metaclass,
  );
}

/** The definitions that stand in a class's body. */
const members = new WeakMap<Syntax, Roles>();

const defined = (node: Syntax): Form => definition(node, members.get(node));

export const DEFINITIONS: Rules = {
  function_definition: defined,
  class_definition: defined,
  decorated_definition: defined,
  lambda: (node) => routine(node, { body: lower(node.get("body")), givesLast: true }, members.has(node)),
  yield: (node) => {
    const value = node.children.length ? inner(node) : constant(node, null);
    return primitive(
      node,
      YIELD,
      name(node, YIELDED),
      node.find("from") ? value : primitive(node, MAKE_LIST, value),
    );
  },
};
