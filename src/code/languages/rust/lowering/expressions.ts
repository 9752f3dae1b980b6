import { type Form, form } from "../../../form";
import { allocate } from "../../../interpreter/classes";
import { Bound } from "../../../interpreter/members";
import { lenient, listMaker, type Native, native } from "../../../interpreter/natives";
import {
  binary,
  call,
  constant,
  index,
  logical,
  member,
  name,
  primitive,
  type Rules,
} from "../../../syntax/lowering";
import { type Syntax, unreadable } from "../../../syntax/tree";
import { negate, type Operator } from "../../../values/arithmetic";
import { List, type ListTraits } from "../../../values/collections";
import { Instance } from "../../../values/objects";
import { doubtOf, isNumeric, lose, toText, toWhole, unfollowed } from "../../../values/value";
import { writtenType } from "./control";
import { BORROW, CHANGING, COPY, INVERT, NEGATE, READ, RECEIVER, UNSIGNED, WRITE } from "../operations";
import { ASSOCIATED } from "../paths";
import type { Lower } from "./patterns";
import { type Names, segmentsOf } from "./scopes";
import { cast, UNORDERED } from "../types";
import { clone, copied, entryOf, POINTEE, Range, UserType, Variant } from "../values";

const RENAMED: Record<string, Operator> = { "/": "quot", "%": "rem", "^": "xor" };
const operatorOf = (sign: string): Operator => entryOf(RENAMED, sign) ?? (sign as Operator);

/** The methods that may change a string, a number, an `Option` or an iterator. */
const CHANGES =
  /^(?:push\w*|pop|insert\w*|remove|clear|truncate|drain|retain|extend|take|replace|next\w*|nth|find\w*|position|any|all|by_ref|try_f\w+|as_mut|get_or_\w+|clone_from|make_\w+|write_\w+|\w+_assign)$/;
const PLACE = /^(?:identifier|self|field_expression|index_expression)$/;

const MAKE_TUPLE = listMaker({ kind: "tuple" });
const RANGE = native("from to closed", ([from, to, isClosed]) => new Range(from, to, isClosed === true));
const CAST = native(
  "value type",
  ([value, type]) => doubtOf(value) ?? cast(value, doubtOf(type)?.path ?? toText(type)),
  { isLenient: true },
);

/** Takes the struct or the variant, the value after `..`, and each field's name and value. */
const MAKE_STRUCT = lenient(([type, base, ...pairs]) => {
  const shape = type instanceof Bound ? type.self : type;
  const doubt = doubtOf(shape);
  if (doubt) return (pairs.forEach((value) => lose(value, doubt)), doubt);
  const object =
    shape instanceof Variant
      ? new Variant(shape.type as UserType, shape.name)
      : shape instanceof UserType
        ? allocate(shape)
        : unfollowed();
  const given = new Map(pairs.flatMap((key, i) => (i % 2 ? [] : [[toText(key), pairs[i + 1]] as const])));
  for (const [field, value] of given) object.cell(field).set(value);
  for (const [field, cell] of object.cells)
    if (!given.has(field))
      cell.set(doubtOf(base) ?? (base instanceof Instance ? copied(base.get(field) ?? null) : unfollowed()));
  return object;
});

const repeating = (traits: ListTraits): Native =>
  lenient(([item, count]) =>
    List.filled(toWhole(count), () => (typeof item === "object" ? clone(item) : item), traits),
  );

/** `[a, b]` or `[a; count]`. */
export function arrayOf(node: Syntax, lower: Lower, traits: ListTraits): Form {
  const items = node.children.filter(({ type }) => type !== "attribute_item").map(lower);
  return primitive(node, node.find("length") ? repeating(traits) : listMaker(traits), ...items);
}

function number(node: Syntax): Form {
  const text = node.text.replaceAll("_", "");
  const [, digits, type] =
    (text.startsWith("0x") ? /^(.*?)([iu]\w+)?$/ : /^(.*?)([fiu]\w+)?$/).exec(text) ?? unreadable();
  const value = /^(?:\d+|0[xob]\w+)$/.test(digits) ? BigInt(digits) : Number(digits);
  return constant(node, type?.startsWith("f") ? cast(value, type === "f32" ? type : "f64") : value);
}

function text(node: Syntax): Form {
  const inner = node.text.slice(1, -1);
  return /^["']/.test(node.text) && !inner.includes("\\")
    ? constant(node, inner)
    : primitive(
        node,
        lenient(() => unfollowed()),
      );
}

export function expressionRules(lower: Lower, names: Names): Rules {
  const bare = (node: Syntax): Syntax =>
    node.type === "parenthesized_expression" ? bare(node.get(0)) : node;
  const isDereference = (node: Syntax): boolean =>
    node.type === "unary_expression" && node.all[0].type === "*";

  /** Reading a variable or a part of one copies it, where the type is `Copy`. */
  const copying =
    (rule: Lower): Lower =>
    (node) =>
      primitive(node, COPY, rule(node));

  /** The value itself: what is indexed, compared, borrowed or assigned to. */
  function place(node: Syntax): Form {
    const lowered = lower(node);
    const isCopy =
      lowered.kind === "call" && lowered.callee.kind === "constant" && lowered.callee.value === COPY;
    return isCopy ? lowered.args[0].value : bare(node).type === "self" ? name(node, "self") : lowered;
  }

  function borrowed(given: Syntax): Form {
    const node = bare(given);
    if (isDereference(node)) return lower(node.get(0));
    if (node.type === "field_expression")
      return primitive(node, BORROW, place(node.get("value")), constant(node, node.get("field").text));
    if (node.type === "index_expression")
      return primitive(node, BORROW, place(node.get(0)), lower(node.get(1)));
    const isVariable =
      node.type === "self" ||
      (node.type === "identifier" && (names.isLocal(node.text) || !names.mayBeItem(node.text)));
    return form("address", node, { target: isVariable ? place(node) : primitive(node, COPY, lower(node)) });
  }

  function target(given: Syntax): Form {
    const node = bare(given);
    if (node.type === "tuple_expression")
      return form("pattern", node, { targets: node.children.map(target) });
    return isDereference(node)
      ? member(node, primitive(node, WRITE, lower(node.get(0))), POINTEE)
      : PLACE.test(node.type)
        ? place(node)
        : unreadable();
  }

  function callee(node: Syntax): Form {
    if (UNORDERED.test(node.find("type_arguments")?.text ?? "")) unreadable();
    if (node.type === "generic_function") return { ...callee(node.get("function")), end: node.end };
    if (node.type !== "field_expression") return place(node);
    const [owner, { text: word }] = [node.get("value"), node.get("field")];
    const mayChange = CHANGES.test(word) && (PLACE.test(bare(owner).type) || isDereference(bare(owner)));
    return member(node, mayChange ? primitive(owner, CHANGING, borrowed(owner)) : place(owner), `${word}()`);
  }

  function path(node: Syntax): Form {
    const [first, word] = segmentsOf(node);
    // In a trait, `Self` is the type of the object.
    const isOpen =
      first === "Self" && word && !Object.hasOwn(names.setting.aliases, first) && names.isLocal("self");
    return isOpen ? primitive(node, ASSOCIATED, name(node, "self"), constant(node, word)) : names.path(node);
  }

  return {
    ...{
      integer_literal: number,
      float_literal: number,
      string_literal: text,
      char_literal: text,
      raw_string_literal: text,
    },
    boolean_literal: (node) => constant(node, node.text === "true"),
    negative_literal: (node) => primitive(node, NEGATE, lower(node.get(0))),
    unit_expression: (node) => constant(node, null),
    identifier: (node) =>
      /^(?:[fiu]\d+|[iu]size)$/.test(names.typeOf(node.text) ?? "") ? path(node) : copying(path)(node),
    scoped_identifier: path,
    generic_function: (node) => lower(node.get("function")),
    self: (node) => primitive(node, names.setting.isSelfMutable ? RECEIVER : COPY, name(node, "self")),
    parenthesized_expression: (node) => lower(node.get(0)),
    field_expression: copying((node) => member(node, place(node.get("value")), node.get("field").text)),
    index_expression: copying((node) => {
      // An index below zero panics anyway.
      const at = place(node.get(1));
      return index(
        node,
        place(node.get(0)),
        at.kind === "call" && at.callee.kind === "constant" && at.callee.value === UNSIGNED
          ? at.args[0].value
          : at,
      );
    }),
    call_expression: (node) =>
      call(node, callee(node.get("function")), ...node.get("arguments").children.map(lower)),
    reference_expression: (node) => (node.find("mutable_specifier") ? borrowed : place)(node.get("value")),
    unary_expression(node) {
      if (isDereference(node)) return primitive(node, COPY, primitive(node, READ, lower(node.get(0))));
      const operand = place(node.get(0));
      if (node.all[0].type === "!") return primitive(node, INVERT, operand);
      return operand.kind === "constant" && isNumeric(operand.value)
        ? constant(node, negate(operand.value))
        : primitive(node, NEGATE, operand);
    },
    binary_expression(node) {
      const [left, right, sign] = [
        place(node.get("left")),
        place(node.get("right")),
        node.get("operator").text,
      ];
      if (sign === "&&" || sign === "||") return logical(node, sign === "&&" ? "and" : "or", left, right);
      const result = binary(node, operatorOf(sign), left, right);
      return sign === "-" && /^u(?:\d|size)/.test(writtenType(node, names) ?? "")
        ? primitive(node, UNSIGNED, result)
        : result;
    },
    assignment_expression: (node) =>
      form("assign", node, { value: lower(node.get("right")), target: target(node.get("left")) }),
    compound_assignment_expr: (node) =>
      form("assign", node, {
        value: place(node.get("right")),
        target: target(node.get("left")),
        operator: operatorOf(node.get("operator").text.slice(0, -1)),
      }),
    type_cast_expression(node) {
      const type = names.type(node.get("type"));
      return primitive(
        node,
        CAST,
        place(node.get("value")),
        type.convert ? constant(node, type.name) : name(node, type.name),
      );
    },
    range_expression(node) {
      const [from, to] = [node.all[0], node.all[node.all.length - 1]].map((one) =>
        one.isNamed ? place(one) : constant(one, null),
      );
      return primitive(node, RANGE, from, to, constant(node, !node.find("..")));
    },
    tuple_expression: (node) => primitive(node, MAKE_TUPLE, ...node.children.map(lower)),
    array_expression: (node) => arrayOf(node, lower, { kind: "array" }),
    struct_expression(node) {
      const [type, body] = [node.get("name"), node.get("body")];
      const fields = body.children.flatMap((one) => {
        const word =
          one.type === "field_initializer"
            ? one.get("field")
            : one.type === "shorthand_field_initializer" && one.get(-1);
        return word ? [constant(word, word.text), lower(one.find("value") ?? word)] : [];
      });
      const rest = body.find("base_field_initializer")?.get(0);
      const base =
        rest?.text === "Default::default()"
          ? call(rest, names.path(rest.get("function"), [...segmentsOf(type), "default"]))
          : rest && place(rest);
      return primitive(node, MAKE_STRUCT, names.path(type), base ?? constant(node, null), ...fields);
    },
  };
}
