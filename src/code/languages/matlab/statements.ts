// The lowering of MATLAB's statements.
import { type Form, form } from "../../form";
import { lenient, native } from "../../interpreter/natives";
import { Grid, holdsAnything, PREPARE } from "../../libraries/arrays";
import {
  assign,
  binary,
  block,
  constant,
  jump,
  lowering,
  name,
  opaque,
  primitive,
  type Rules,
  sequence,
  using,
  when,
} from "../../syntax/lowering";
import { type Syntax, unreadable } from "../../syntax/tree";
import { toNumber, type Value } from "../../values/value";
import {
  bare,
  lower,
  lowerField,
  lowerIndex,
  lowerLambda,
  lowerTest,
  OPERATORS,
  wanting,
} from "./expressions";
import { BLANK, SHARE, TAKE_OUTPUTS } from "./workspace";

const matches = (subject: Value, label: Value): boolean =>
  holdsAnything(label)
    ? label.items.some((one) => matches(subject, one))
    : typeof subject === "string" || typeof label === "string"
      ? subject === label
      : toNumber(subject) === toNumber(label);

const MATCHES = native("subject label", ([subject, label]) => matches(subject, label));

const IS_EMPTY = lenient(([items]) => items instanceof Grid && !items.items.length);

const rootOf = (node: Syntax): Syntax =>
  /^(?:Call|Contents|Field)$/.test(node.type) ? rootOf(node.children[0]) : node;

/** The names that statements assign, in whole or in part. */
export function variablesIn(nodes: Syntax[]): string[] {
  return nodes.flatMap(({ type, children }) => {
    if (type === "Declaration") return children.map(({ text }) => text);
    if (type === "For") return [children[0].text, ...variablesIn(children)];
    if (type !== "Assignment")
      return /^(?:Statement|Block|If|While|Switch|Try)$/.test(type) ? variablesIn(children) : [];
    const [left] = children;
    return (left.type === "Matrix" ? left.children.flatMap((row) => row.children) : [left]).map(
      (one) => rootOf(one).text,
    );
  });
}

/** A part of `x(i)` is a part of a copy, and is not followed. */
function targetOf(node: Syntax, isInner = false): Form {
  if (node.type === "Name") return name(node, node.text);
  if (node.type === "Ignored") return name(node, "ignored output");
  if (node.find("ERROR") || !/^(?:Call|Contents|Field)$/.test(node.type) || (isInner && node.type === "Call"))
    return opaque(node);
  const container = targetOf(node.get(0), true);
  if (container.kind === "opaque") return opaque(node);
  return node.type === "Field" ? lowerField(node, container) : lowerIndex(node, container);
}

function prepared(target: Syntax): Form[] {
  const root = rootOf(target);
  if (root === target || root.type !== "Name") return [];
  return [
    primitive(
      root,
      PREPARE,
      form("address", root, { target: name(root, root.text) }),
      primitive(root, BLANK),
    ),
  ];
}

function lowerAssignment(node: Syntax): Form {
  const [left, { text: sign }, right] = node.children;
  if (sign !== "=")
    return assign(
      node,
      targetOf(left),
      binary(node, OPERATORS.get(sign[0]) ?? unreadable(), lower(left), lower(right)),
    );
  const written = left.type === "Matrix" ? left.get("Row").children : [left];
  const targets = written.map((one) => targetOf(one));
  const count = targets.length;
  const isNamed = right.type === "Lambda" && !right.find("ERROR");
  const store =
    count === 1
      ? assign(node, targets[0], isNamed ? lowerLambda(right, left.text, node.start) : lower(right))
      : assign(
          node,
          form("pattern", left, { targets }),
          primitive(right, TAKE_OUTPUTS, wanting(right, count), constant(right, count)),
        );
  const before = written.flatMap(prepared);
  return before.length ? sequence(node, [...before, store]) : store;
}

/** Tests with their blocks, and perhaps a last block for when none holds. */
function branches(node: Syntax, parts: Syntax[], test: (part: Syntax) => Form): Form | undefined {
  const [first, body] = [parts.at(0), parts.at(1)];
  if (!first || !body) return first && lowerStatement(first);
  return when(node, test(first), lowerStatement(body), branches(node, parts.slice(2), test));
}

/** The error that a parser finds beside a statement may have cut it short. */
export function lowerStatements(nodes: Syntax[]): Form[] {
  const isCut = (node: Syntax, i: number): boolean =>
    node.type === "Statement" && nodes[i + 1]?.type === "ERROR" && !/[;,\n]$/.test(node.text);
  return nodes.map((node, i) => (isCut(node, i) ? opaque(node) : lowerStatement(node)));
}

const RULES: Rules = {
  Block: (node) => block(node, lowerStatements(node.children)),
  // Octave's `++x` changes x, where MATLAB's does nothing.
  Statement: (node) =>
    /^(?:\+\+|--)/.test(node.text)
      ? opaque(node)
      : Object.hasOwn(RULES, node.get(0).type)
        ? lowerStatement(node.get(0))
        : wanting(node.get(0), 0),
  Assignment: lowerAssignment,
  Jump: (node) =>
    jump(
      node,
      node.text as "return" | "break" | "continue",
      node.text === "return" ? returned(node) : undefined,
    ),
  Declaration: (node) =>
    sequence(
      node,
      node.children.flatMap((one) => [
        assign(one, name(one, one.text), constant(one, null)),
        primitive(one, SHARE, form("address", one, { target: name(one, one.text) })),
      ]),
    ),
  Command(node) {
    const [command, ...words] = node.text.trim().replaceAll("'", "").split(/\s+/);
    return bare(node, command, 0, words);
  },
  If: (node) => branches(node, node.children.slice(0, -1), lowerTest) ?? unreadable(),
  While: (node) => form("while", node, { test: lowerTest(node.get(0)), body: lowerStatement(node.get(1)) }),
  // A loop of no turns leaves its variable empty.
  For: (node) =>
    using(node, lower(node.get(1)), (items) =>
      sequence(node, [
        when(node, primitive(node, IS_EMPTY, items), assign(node, targetOf(node.get(0)), items)),
        form("for", node, { target: targetOf(node.get(0)), items, body: lowerStatement(node.get(2)) }),
      ]),
    ),
  Switch: (node) =>
    using(
      node,
      lower(node.get(0)),
      (subject) =>
        branches(node, node.children.slice(1, -1), (label) =>
          primitive(label, MATCHES, subject, lower(label)),
        ) ?? subject,
    ),
  Try(node) {
    const [body, handler] = [node.get(0), node.findAll("Block").at(1)];
    const parts = handler?.children ?? [];
    const caught =
      handler &&
      /^catch[ \t]+([a-z]\w*)[ \t]*(?:[;%\n]|$)/i.exec(
        node.text.slice(body.end - node.start).trimStart(),
      )?.[1];
    const rescue = block(handler ?? { start: node.end, end: node.end }, [
      ...(caught ? [assign(parts[0], name(parts[0], caught), form("opaque", parts[0], { text: "" }))] : []),
      ...lowerStatements(parts.slice(caught ? 1 : 0)),
    ]);
    return form("try", node, { body: lowerStatement(body), handlers: [{ body: rescue }] });
  },
};

const lowerStatement = lowering(RULES, ["Block"]);

/** What a `return` gives, in the function that is being lowered. */
let returned: (node: Syntax) => Form | undefined = () => undefined;

export function lowerBody(nodes: Syntax[], results: typeof returned): Form[] {
  const outer = returned;
  returned = results;
  try {
    return lowerStatements(nodes);
  } finally {
    returned = outer;
  }
}
