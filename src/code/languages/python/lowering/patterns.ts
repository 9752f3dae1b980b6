// `match`: each pattern becomes a test that assigns its names as it goes.
import type { Form } from "../../../form";
import { native } from "../../../interpreter/natives";
import {
  assign,
  binary,
  call,
  constant,
  index,
  logical,
  member,
  name,
  primitive,
  type Rules,
  sequence,
  using,
  when,
} from "../../../syntax/lowering";
import { type Syntax, unreadable } from "../../../syntax/tree";
import { asTuple } from "../classes";
import { IS, NEGATE } from "../operations";
import { isList, MAKE_TUPLE } from "../values";
import { lower, suite } from "./lower";

const HAS_LENGTH = native("subject length", ([subject, length]) => {
  const value = asTuple(subject);
  return (isList(value) || isList(value, "tuple")) && value.items.length === length;
});

const all = (node: Syntax, tests: Form[]): Form => tests.reduce((a, b) => logical(node, "and", a, b));
const captured = (node: Syntax, subject: Form): Form =>
  sequence(node, [assign(node, lower(node), subject), constant(node, true)]);
const dotted = (node: Syntax): Form =>
  node.children.slice(1).reduce((within, part) => member(node, within, part.text), lower(node.get(0)));

function items(node: Syntax, parts: Syntax[], subject: Form): Form {
  const tests = parts.map((part, i) => test(part, index(part, subject, constant(part, BigInt(i)))));
  return all(node, [primitive(node, HAS_LENGTH, subject, constant(node, parts.length)), ...tests]);
}

/** The alternatives among a node's parts, from `first` on. A minus sign stands apart from its number. */
function anyOf(node: Syntax, subject: Form, first = 0): Form {
  const tests = node.all.flatMap((part, i) => {
    if (i < first || (!part.isNamed && part.type !== "_")) return [];
    return node.all[i - 1]?.type === "-"
      ? binary(part, "==", subject, primitive(part, NEGATE, lower(part)))
      : test(part, subject);
  });
  return tests.length ? tests.reduce((a, b) => logical(node, "or", a, b)) : unreadable();
}

function test(node: Syntax, subject: Form): Form {
  switch (node.type) {
    case "_":
      return constant(node, true);
    case "case_pattern":
    case "union_pattern":
      return anyOf(node, subject);
    case "as_pattern":
      return all(node, [test(node.get(0), subject), captured(node.get(1), subject)]);
    case "dotted_name":
      return node.children.length > 1
        ? binary(node, "==", subject, dotted(node))
        : captured(node.get(0), subject);
    case "tuple_pattern":
    case "list_pattern":
      return node.type === "tuple_pattern" && node.all.length === 3
        ? test(node.get(0), subject)
        : items(node, node.children, subject);
    case "class_pattern": {
      const fields = node.children.slice(1).map((part) => {
        const field = part.get("keyword_pattern");
        return anyOf(field, member(field, subject, field.get(0).text), 2);
      });
      return all(node, [call(node, name(node, "isinstance"), subject, dotted(node.get(0))), ...fields]);
    }
    case "true":
    case "false":
    case "none":
      return primitive(node, IS, subject, lower(node));
    default:
      return /string|integer|float/.test(node.type) ? binary(node, "==", subject, lower(node)) : unreadable();
  }
}

export const PATTERNS: Rules = {
  match_statement: (node) => {
    const subjects = node.findAll("subject").map(lower);
    return using(
      node,
      node.find(",") ? primitive(node, MAKE_TUPLE, ...subjects) : lower(node.get("subject")),
      (subject) =>
        node.get("body").children.reduceRight(
          (otherwise, clause) => {
            const [parts, guard] = [clause.findAll("case_pattern"), clause.find("guard")];
            const matches = clause.find(",")
              ? items(clause, parts, subject)
              : test(clause.get("case_pattern"), subject);
            return when(
              clause,
              all(clause, guard ? [matches, lower(guard.get(0))] : [matches]),
              suite(clause),
              otherwise,
            );
          },
          constant(node, null),
        ),
    );
  },
};
