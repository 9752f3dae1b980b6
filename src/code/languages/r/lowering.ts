import { type Argument, type Form, form, type Parameter } from "../../form";
import { ALL, MISSING, PREPARE, TRUTH } from "../../libraries/arrays";
import {
  assign,
  binary,
  block,
  call,
  constant,
  index,
  jump,
  logical,
  lowering,
  member,
  name,
  opaque,
  primitive,
  type Rules,
  sequence,
  statements,
  using,
  when,
} from "../../syntax/lowering";
import { type Syntax, unreadable } from "../../syntax/tree";
import type { Operator } from "../../values/arithmetic";
import { HANDED, QUALIFIED } from "./environment";
import { ELEMENT, KEEP, PART } from "./indexing";
import { library } from "./library";
import { DEFER, FORCE } from "./promises";
import { masking, perhaps, specialCall, thunk } from "./special-calls";
import { IN, NEGATE, NOT, RANGE } from "./syntax-functions";
import { operatorFunction } from "./vectors";
import { isDeferred, wholeOf, wordOf, type Written, writtenIn } from "./written";

const ARITHMETIC = new Map<string, Operator>(
  Object.entries({
    "+": "+",
    "-": "-",
    "*": "*",
    "/": "/",
    "^": "**",
    "**": "**",
    "%%": "mod",
    "%/%": "//",
    "&": "&",
    "|": "|",
  } as const),
);
/** Comparisons are among these, since one with NA is neither true nor false. */
const FUNCTIONS = new Map([
  ...(["<", "<=", ">", ">=", "==", "!="] as const).map((sign) => [sign, operatorFunction(sign)] as const),
  [":", RANGE],
  ["%in%", IN],
]);
const STATEMENT = /^(?:binary_operator|call|(?:if|for|while)_statement)$/;
const NAMED_DOTS = "... named";

/** The functions around the node that is being lowered, outermost first. `last` is what `on.exit` was given. */
const around: { parameters: Syntax[]; deferred: Set<string>; last: Form[] }[] = [];

function variable(node: Syntax): Form {
  const word = wordOf(node);
  const read = name(node, word);
  return around.some(({ deferred }) => deferred.has(word)) ? primitive(node, FORCE, read) : read;
}

/** With `isLazy`, a block of statements may be run later or never, as in Shiny's `reactive({ … })`. */
function argumentsFrom(written: Written[], isLazy = false): Argument[] {
  return written.flatMap(({ name: label, value }): Argument[] => {
    if (!value) return [{ name: label, value: constant({ start: 0, end: 0 }, MISSING) }];
    if (value.type === "dots")
      return [
        { value: name(value, "..."), spreads: "positional" },
        { value: name(value, NAMED_DOTS), spreads: "named" },
      ];
    if (isLazy && value.type === "braced_expression" && /<-|=|->|\breturn\b|\bstop/.test(value.text))
      return [{ name: label, value: perhaps(value, lower(value)) }];
    const isLoader = /^(?:(?:base::)?(?:sys\.)?source|load)$/.test(value.text);
    return [{ name: label, value: isLoader ? primitive(value, HANDED, lower(value)) : lower(value) }];
  });
}

function lowerCall(node: Syntax, piped?: Syntax, whole = node): Form {
  const callee = node.type === "call" ? node.get("function") : node;
  let written = node.type === "call" ? writtenIn(node) : [];
  if (!written.at(-1)?.value && !written.at(-1)?.name) written.pop();
  if (piped) {
    const isPlace = ({ value }: Written): boolean => value?.text === "." || value?.text === "_";
    written = written.some(isPlace)
      ? written.map((one) => (isPlace(one) ? { ...one, value: piped } : one))
      : [{ value: piped }, ...written];
  }
  const word = wordOf(callee.type === "namespace_operator" ? callee.get("rhs") : callee);
  const [first, second] = [0, 1].map((i) => written.at(i)?.value);
  if (/^(?:<?<-|=)$/.test(word) && first && second)
    return assignment(whole, first, lower(second), word === "<<-");
  if (word === "on.exit" && first) {
    around.at(-1)?.last.push(perhaps(first, lower(first)));
    return constant(node, null);
  }
  const isLazy = !library.has(word) && word !== "test_that";
  const plain = (args = argumentsFrom(written, isLazy)): Form =>
    call({ start: whole.start, end: node.end }, lower(callee), ...args);
  const parameters = around.at(-1)?.parameters ?? [];
  return specialCall(word, { node: whole, written, parameters, lower, argumentsFrom, plain }) ?? plain();
}

/** In a data.table, the arguments of a call within the brackets may be columns. */
const mayMask = ({ text }: Syntax): boolean =>
  !text.includes("<-") &&
  [...text.matchAll(/([\w.]+)\s*\(/g)].some(([, word]) => !library.has(word) || word.endsWith("chisq"));

function lowerIndex(node: Syntax, target: Form, isMasked = false): Form {
  const written = writtenIn(node);
  const keeps = written.some(({ name: label, value }) => label === "drop" && value?.text === "FALSE");
  const keys = written.filter(({ name: label }) => !(keeps && label === "drop"));
  const mode = node.type === "subset2" ? [ELEMENT] : keeps ? [KEEP] : [];
  // A named index, such as data.table's `by`, is one too many for anything that is known.
  const extra = keys.some(({ name: label }) => label) ? [ALL, ALL] : mode;
  const keyOf = ({ value }: Written): Form =>
    !value ? constant(node, ALL) : isMasked ? masking(value, lower(value), { table: target }) : lower(value);
  return index(node, target, ...keys.map(keyOf), ...extra.map((one) => constant(node, one)));
}

/** Where an assignment goes. A part of `x[i]` or of `f(x)` is a part of a copy, and is not followed. */
function targetOf(node: Syntax, isInner = false): Form | undefined {
  if (node.type === "identifier" || node.type === "string") return name(node, wordOf(node));
  if (node.type === "call" || (node.type === "subset" && isInner)) return undefined;
  const whole = targetOf(wholeOf(node) ?? unreadable(), true);
  if (!whole || node.type.startsWith("subset")) return whole && lowerIndex(node, whole);
  const field = node.type === "extract_operator" ? wordOf(node.get("rhs")) : unreadable();
  return isInner
    ? index(node, whole, constant(node, field), constant(node, PART))
    : member(node, whole, field);
}

function assignment(node: Syntax, left: Syntax, given: Form, isOuter: boolean): Form {
  if (left.type === "call") {
    // `names(x) <- value` is x <- `names<-`(x, value).
    const [written, callee] = [writtenIn(left), left.get("function")];
    const setter = name(callee, `${wordOf(callee)}<-`);
    const value = call(left, setter, ...argumentsFrom(written), { name: "value", value: given });
    return assignment(node, written[0].value ?? unreadable(), value, isOuter);
  }
  const target = targetOf(left);
  if (!target) {
    const changed = sequence(node, [given, form("opaque", node, { text: "" })]);
    return assignment(node, wholeOf(left) ?? unreadable(), changed, isOuter);
  }
  const value = given.kind === "function" ? { ...given, name: wordOf(left), start: node.start } : given;
  const store = form("assign", node, { target, value, isOuter });
  let [root, depth] = [target, 0];
  for (; root.kind === "index" || root.kind === "member"; depth++) root = root.target;
  if (!depth || isOuter) return store;
  const address = form("address", left, { target: root });
  // A part is assigned in the function's own copy, and in the value of a default.
  if (root.kind === "name" && around.at(-1)?.deferred.has(root.name))
    return sequence(node, [assign(left, root, primitive(left, FORCE, root)), store]);
  return depth < 2 ? store : sequence(node, [primitive(left, PREPARE, address, root), store]);
}

const formula = (node: Syntax): Form =>
  masking(node, block(node, [...node.children.map(lower), form("opaque", node, { text: "" })]));

function lowerBinary(node: Syntax): Form {
  const [left, right, operator] = [node.get("lhs"), node.get("rhs"), node.get("operator")];
  const sign = operator.text;
  if (/^(?:<?<-|=)$/.test(sign)) return assignment(node, left, lower(right), sign === "<<-");
  if (/^->>?$/.test(sign)) return assignment(node, right, lower(left), sign === "->>");
  if (sign === "|>" || sign === "%>%")
    return /^(?:call|identifier|namespace_operator)$/.test(right.type)
      ? lowerCall(right, left, node)
      : sequence(node, [lower(left), masking(right, block(right, [lower(right), opaque(operator)]))]);
  if (sign === "%<>%") return assignment(node, left, lowerCall(right, left, node), false);
  if (sign === "%$%") return sequence(node, [lower(left), masking(right, lower(right))]);
  if (sign === "~" || sign === ":=") return formula(node);
  // The body of a `foreach` has the loop's own variables.
  if (/^%do(?:par|rng)?%$/i.test(sign))
    return sequence(node, [
      lower(left),
      perhaps(right, masking(right, lower(right), { reason: "may be a variable of foreach()" })),
    ]);
  // Such as zeallot's `%<-%`, which assigns.
  if (/^%(?:<-|->|=)+%$/.test(sign)) unreadable();
  const [a, b] = [lower(left), lower(right)];
  if (sign === "&&" || sign === "||")
    return logical(node, sign === "&&" ? "and" : "or", primitive(left, TRUTH, a), primitive(right, TRUTH, b));
  const [arithmetic, routine] = [ARITHMETIC.get(sign), FUNCTIONS.get(sign)];
  if (arithmetic) return binary(node, arithmetic, a, b);
  return routine ? primitive(node, routine, a, b) : call(node, name(operator, sign), a, b);
}

function lowerFunction(node: Syntax): Form {
  const written = node.get("parameters").findAll("parameter");
  const dots = written.findIndex(({ text }) => text === "...");
  const nameOf = (one: Syntax): string => wordOf(one.get("name"));
  const deferred = new Set(written.filter((one) => isDeferred(one, node)).map(nameOf));
  const last: Form[] = [];
  around.push({ parameters: written, deferred, last });
  try {
    const parameters = written.flatMap((one, i): Parameter[] => {
      if (i === dots)
        return [
          { name: "...", collects: "positional" },
          { name: NAMED_DOTS, collects: "named" },
        ];
      const code = one.find("default");
      const fallback =
        code && (deferred.has(nameOf(one)) ? primitive(code, DEFER, thunk(code, lower(code))) : lower(code));
      return [{ name: nameOf(one), fallback, isNamed: (dots >= 0 && i > dots) || undefined }];
    });
    const code = lower(node.get("body"));
    const guarded = last.length
      ? form("try", code, { body: code, handlers: [], finally: block(code, last) })
      : code;
    const body = guarded.kind === "block" ? guarded : block(code, [guarded]);
    return form("function", node, { name: "function", parameters, body, givesLast: true });
  } finally {
    around.pop();
  }
}

const number = (node: Syntax): Form => {
  const value = Number(node.text.replace(/L$/, ""));
  return Number.isNaN(value) ? unreadable() : constant(node, value);
};

const RULES: Rules = {
  identifier: variable,
  float: number,
  integer: number,
  string: (node) => constant(node, wordOf(node)),
  true: (node) => constant(node, true),
  false: (node) => constant(node, false),
  null: (node) => constant(node, null),
  inf: (node) => constant(node, Infinity),
  nan: (node) => constant(node, NaN),
  na: (node) => constant(node, NaN),
  break: (node) => jump(node, "break"),
  next: (node) => jump(node, "continue"),
  call: (node) => lowerCall(node),
  subset(node) {
    const target = lower(node.get("function"));
    return mayMask(node.get("arguments"))
      ? using(node, target, (held) => lowerIndex(node, held, true))
      : lowerIndex(node, target);
  },
  subset2: (node) => lowerIndex(node, lower(node.get("function"))),
  binary_operator: lowerBinary,
  function_definition: lowerFunction,
  parenthesized_expression: (node) => lower(node.get("body")),
  braced_expression: (node) => block(node, statements(node.children, lower, STATEMENT)),
  extract_operator: (node) => member(node, lower(node.get("lhs")), wordOf(node.get("rhs"))),
  namespace_operator: (node) =>
    primitive(
      node,
      QUALIFIED,
      ...["lhs", "rhs"].map((side) => constant(node.get(side), wordOf(node.get(side)))),
    ),
  unary_operator(node) {
    const sign = node.get("operator").type;
    if (sign === "~" || sign === "?") return formula(node);
    const operand = lower(node.get("rhs"));
    return sign === "+" ? operand : primitive(node, sign === "-" ? NEGATE : NOT, operand);
  },
  if_statement(node) {
    const otherwise = node.find("alternative");
    return when(
      node,
      lower(node.get("condition")),
      lower(node.get("consequence")),
      otherwise && lower(otherwise),
    );
  },
  for_statement: (node) =>
    form("for", node, {
      target: name(node.get("variable"), wordOf(node.get("variable"))),
      items: lower(node.get("sequence")),
      body: lower(node.get("body")),
    }),
  while_statement: (node) =>
    form("while", node, { test: lower(node.get("condition")), body: lower(node.get("body")) }),
  repeat_statement: (node) =>
    form("while", node, { test: constant(node, true), body: lower(node.get("body")) }),
};

const lower = lowering(RULES, ["braced_expression"]);

export const lowerR = (nodes: Iterable<Syntax>): Form[] => statements(nodes, lower, STATEMENT);
