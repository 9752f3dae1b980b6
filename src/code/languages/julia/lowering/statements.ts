import { type Form, form } from "../../../form";
import {
  assign,
  block,
  collecting,
  constant,
  declare,
  jump,
  lowering,
  name,
  primitive,
  type Rules,
  sequence,
  using,
  when,
} from "../../../syntax/lowering";
import { type Syntax, unreadable } from "../../../syntax/tree";
import { SHAPED } from "../arrays";
import { DECLARE_TYPE } from "../conversions";
import { FILL } from "../indexing";
import { DEFINE_MODULE, EXPORT, FIND_MODULE, IMPORT, USE } from "../modules";
import { annotated, typeForm } from "./annotations";
import { declaring, method, struct, unpack } from "./definitions";
import { expressionRules } from "./expressions";
import { combine, OPERATORS } from "./operators";
import { globalNames, namesIn, scope, withLocals } from "./scopes";
import {
  bodyOf,
  endsSignature,
  type Lower,
  nothing,
  pointAt,
  setting,
  spoiling,
  statementsOf,
  under,
  variable,
} from "./syntax";

const lower: Lower = (node) => {
  const made = lowerNode(node);
  return made.kind === "opaque" ? spoiling(made, node.text) : made;
};
const inner = (node: Syntax): Form => lower(node.get(0));
const body = (node: Syntax): Form => bodyOf(node, lower);
/** What a `begin` or a branch defines outlasts it. */
const openBody = (node: Syntax): Form => ({ ...bodyOf(node, lower), role: "open" });

function softScope(node: Syntax, given: string[] = []): Form {
  const made = bodyOf(node, lower);
  return scope(made, made.body, given, true);
}

export function lowerJulia(nodes: Iterable<Syntax>, text: string, offset: number): Form[] {
  const parts = [...nodes].filter(({ isNamed }) => isNamed);
  const statements = statementsOf(parts, lower, (from, to) => text.slice(from - offset, to - offset));
  for (const statement of statements) withLocals(statement);
  return statements;
}

const targetOf: Lower = (node) => under({ isViewed: false }, () => lower(node));

function assignment(node: Syntax, leaf = targetOf): Form {
  const [left, { text: written }, right] = node.all.length === 3 ? node.all : unreadable();
  const parts = annotated(left);
  const { head = unreadable() } = parts;
  if (head.type === "CallExpression") return method(node, parts, () => lower(right), lower);
  const [isDotted, sign] = [
    written.startsWith(".") || setting.isDotted === true,
    written.replace(/^\.|=$/g, ""),
  ];
  const operator = isDotted ? undefined : OPERATORS.get(sign);
  if (operator) return form("assign", node, { target: leaf(left), operator, value: lower(right) });
  // The target is worked out twice.
  if (sign && left.text.includes("(")) unreadable();
  const value = sign ? combine(node, { sign, isDotted }, lower(left), lower(right)) : lower(right);
  if (isDotted) {
    const target = leaf(left);
    return target.kind === "index"
      ? primitive(node, FILL, target.target, value, ...target.indices)
      : primitive(node, FILL, target, value);
  }
  if (!parts.type) return { ...unpack(left, value, leaf), start: node.start, end: node.end };
  const typed = primitive(left, DECLARE_TYPE, variable(head, head.text), typeForm(left, parts, lower));
  const stored = using(node, value, (held) => block(node, [typed, assign(node, lower(head), held), held]));
  return head.type !== "Identifier"
    ? unreadable()
    : leaf === declaring
      ? sequence(node, [declaring(head), stored])
      : stored;
}

/** `local a` or `local a = 1`, as in the head of a `let`. */
function local(node: Syntax): Form {
  if (node.type === "Assignment") return assignment(node, declaring);
  if (node.type === "OpenTuple") return sequence(node, node.children.map(local));
  const parts = annotated(node);
  const { head = unreadable() } = parts;
  const typed = primitive(node, DECLARE_TYPE, variable(head, head.text), typeForm(node, parts, lower));
  return parts.type ? sequence(node, [declaring(head), typed]) : declaring(head);
}

function global(node: Syntax): Form {
  const targets = node.children.map((one) => (one.type === "Assignment" ? one.get(0) : one));
  const names = targets
    .flatMap((one) => (one.type === "OpenTuple" ? one.children : one))
    .flatMap((one) => namesIn(lower(annotated(one).head ?? one)));
  return sequence(node, [globalNames(pointAt(node), names), ...node.findAll("Assignment").map(lower)]);
}

function loop(
  node: Syntax,
  binding: Syntax,
  turn: Form,
  isSoft: boolean,
  items = lower(binding.get(-1)),
): Form {
  const target = binding.all[0];
  const isName = target.type === "Identifier";
  const title = isName ? target.text : "an item";
  const parts = isName ? [] : [unpack(target, name(target, title), declaring)];
  return form("for", node, {
    target: declare(target, title),
    items,
    body: scope(turn, [...parts, turn], [title], isSoft),
  });
}

/** A `break` leaves all the loops of one `for`, so the later ones must have none. */
function loops(node: Syntax): Form {
  const bindings = node.findAll("ForBinding");
  if (bindings.length > 1 && /\bbreak\b/.test(node.text)) unreadable();
  return bindings.reduceRight((turn, binding) => loop(node, binding, turn, true), openBody(node));
}

/** `for a in A, b in B` makes a matrix, down whose columns `a` runs; `for a in A for b in B` makes a vector. */
function generator(node: Syntax): Form {
  const [item, clause, filter, ...others] = node.children;
  const bindings = clause.findAll("ForBinding");
  const depth = clause.findAll("for").length;
  if (others.length || (filter && filter.type !== "GenFilter") || (depth > 1 && depth < bindings.length))
    unreadable();
  const held = bindings.map((one) => `items ${one.start}`);
  const sources = depth > 1 ? [] : bindings.map((one, i) => name(one, held[i]));
  const items = collecting(node, (add) => {
    const turn = filter ? when(node, inner(filter), add(lower(item))) : add(lower(item));
    return depth > 1
      ? bindings.reduceRight((within, one) => loop(node, one, within, false), turn)
      : bindings.reduce((within, one, i) => loop(node, one, within, false, sources[i]), turn);
  });
  return block(node, [
    ...sources.map((one, i) => declare(one, held[i], lower(bindings[i].get(-1)))),
    primitive(node, SHAPED, items, ...(filter ? [] : sources)),
  ]);
}

function branches(node: Syntax, [next, ...rest]: Syntax[]): Form {
  if (node.type === "ElseClause") return openBody(node);
  const span = { start: node.start, end: (rest.at(-1) ?? next ?? node).end };
  return when(span, inner(node.get("Condition")), openBody(node), next && branches(next, rest));
}

function imports(node: Syntax): Form {
  const found = (path: Syntax): Form => primitive(path, FIND_MODULE, constant(path, path.text));
  const names = (one: Syntax): Syntax[] =>
    one.type === "ImportAlias" ? [one.get(0), one.get(-1)] : [one, one.children.at(-1) ?? one];
  const forms = node.children.flatMap((one) => {
    if (one.type === "SelectedImport")
      return one.children
        .slice(1)
        .map((part) =>
          primitive(part, IMPORT, found(one.get(0)), ...names(part).map((word) => constant(word, word.text))),
        );
    const [path, alias] = names(one);
    const bound = assign(one, name(alias, alias.text), found(path));
    return node.type === "UsingStatement" ? primitive(one, USE, bound) : bound;
  });
  return sequence(node, forms);
}

const rules: Rules = {
  ...expressionRules(lower),
  Generator: generator,
  Assignment: (node) => assignment(node),
  FunctionDefinition(node) {
    const signature = annotated(node.get("Signature").get(0), ...node.children.filter(endsSignature));
    return signature.head?.type === "Identifier"
      ? nothing(node)
      : method(node, signature, () => body(node), lower);
  },
  StructDefinition: (node) => struct(node, lower),
  AbstractDefinition: (node) => struct(node, lower),
  ModuleDefinition(node) {
    const [title, ...parts] = node.children;
    return primitive(
      node,
      DEFINE_MODULE,
      form("function", node, { name: title.text, parameters: [], body: bodyOf(node, lower, parts) }),
    );
  },
  UsingStatement: imports,
  ImportStatement: imports,
  ExportStatement: (node) => primitive(node, EXPORT, ...node.children.map((one) => constant(one, one.text))),
  ConstStatement: inner,
  LocalStatement: (node) => sequence(node, node.children.map(local)),
  GlobalStatement: global,
  BeginStatement: openBody,
  LetStatement: (node) =>
    scope(node, [...node.findAll("LetBinding").map((one) => local(one.get(0))), openBody(node)]),
  IfStatement: (node) =>
    branches(
      node,
      node.children.filter(({ type }) => type.endsWith("Clause")),
    ),
  ForStatement: loops,
  WhileStatement: (node) =>
    form("while", node, { test: inner(node.get("Condition")), body: softScope(node) }),
  TryStatement(node) {
    const [otherwise, last] = ["ElseClause", "FinallyClause"].map((type) =>
      node
        .findAll(type)
        .map((one) => softScope(one))
        .at(0),
    );
    const handlers = node.findAll("CatchClause").map((one) => {
      const caught = one.find("ExceptionCapture")?.text;
      return { name: caught, body: softScope(one, caught ? [caught] : []) };
    });
    return form("try", node, { body: softScope(node), handlers, otherwise, finally: last });
  },
  ReturnStatement: (node) => jump(node, "return", node.children.length ? inner(node) : undefined),
  BreakStatement: (node) => jump(node, "break"),
  ContinueStatement: (node) => jump(node, "continue"),
};

const lowerNode = lowering(rules, ["ModuleDefinition"]);
