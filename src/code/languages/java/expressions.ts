import { type Form, form, type Parameter } from "../../form";
import { lenient, native } from "../../interpreter/natives";
import {
  binary,
  call,
  constant,
  index,
  logical,
  member,
  name,
  not,
  primitive,
  type Rules,
  using,
  sequence,
  when,
} from "../../syntax/lowering";
import { type Syntax, unreadable } from "../../syntax/tree";
import { negate, type Operator } from "../../values/arithmetic";
import { doubtOf, Single, unfollowed } from "../../values/value";
import { BOXING, MATH } from "./library";
import { REFERENCE } from "./methods";
import type { Names } from "./names";
import { entryOf, method } from "./nominal";
import { HOLDER, OWN_METHOD, SUPER } from "./objects";
import { ARRAY, IS_INSTANCE, NEW_ARRAY } from "./operations";
import { coded, promoted, staticTypes, toInt, toLong, typed, typeName, typeNamed } from "./types";

export type Lower = (node: Syntax) => Form;

const RENAMED: Record<string, Operator> = { "/": "quot", "%": "rem", "^": "xor" };
const operatorOf = (sign: string): Operator =>
  sign === ">>>" ? unreadable() : (entryOf(RENAMED, sign) ?? (sign as Operator));

/** Sums of integers before they overflow, which is all that an index needs. */
const sums = new WeakMap<Form, Form>();

const NEGATE = native("x", ([x]) => negate(coded(x)), { onDouble: (x) => -x });

function converted(value: Form, type: string): Form {
  const { convert } = typeNamed(type);
  const cast = lenient(([given]) => (convert && !doubtOf(given) ? convert(given) : given));
  return typed(primitive(value, cast, value), type);
}

/** A type's name as an expression. */
export function typeForm(node: Syntax): Form {
  const [first, ...rest] = typeName(node).split(".");
  return rest.reduce((target, part) => member(node, target, part), name(node, first));
}

function integer(node: Syntax): Form {
  const digits = node.text.replace(/_|l$/gi, "").replace(/^0(?=\d)/, "0o");
  const isLong = /l$/i.test(node.text);
  const value = /^\d+$/.test(digits) ? BigInt(digits) : (isLong ? toLong : toInt)(BigInt(digits));
  return typed(constant(node, value), isLong ? "long" : "int");
}

function text(node: Syntax, type: string): Form {
  const inner = node.text.slice(1, -1).replace(/\\'/g, "'");
  try {
    return typed(
      constant(node, inner === '"' ? inner : (JSON.parse(`"${inner.replaceAll("\t", "\\t")}"`) as string)),
      type,
    );
  } catch {
    return primitive(
      node,
      lenient(() => unfollowed()),
    );
  }
}

/** An expression, or the braces that fill an array of `type`. */
export function initial(node: Syntax, type: string, lower: Lower): Form {
  if (node.type !== "array_initializer") return lower(node);
  const element = type.slice(0, -2);
  return primitive(
    node,
    ARRAY,
    constant(node, element),
    ...node.children.map((item) => initial(item, element, lower)),
  );
}

export function expressions(lower: Lower, names: Names, parameter: (node: Syntax) => Parameter): Rules {
  const argumentsOf = (node: Syntax): Form[] => node.get("arguments").children.map(lower);
  /** Loops call these most, so they are found once. */
  const mathematics = (owner: Syntax | undefined, field: string): Form | undefined => {
    const entry = owner?.text === "Math" && !names.isTaken("Math") ? entryOf(MATH, field) : undefined;
    return owner && entry !== undefined ? constant(owner, entry) : undefined;
  };

  const holder = (node: Syntax): Form => primitive(node, HOLDER, constant(node, node.text));

  function callee(node: Syntax): Form {
    const [owner, word] = [node.find("object"), node.get("name")];
    const span = { start: node.start, end: word.end };
    if (!owner && names.mayBeOuter(word.text)) return method(word, holder(word), word.text);
    if (!owner)
      return names.isVariable(word.text)
        ? primitive(word, OWN_METHOD, constant(word, word.text))
        : name(word, word.text);
    if (node.findAll("super").some((one) => one !== owner)) unreadable();
    const isClass = /^[A-Z]\w+$/.test(owner.text) && !names.isVariable(owner.text);
    return mathematics(owner, word.text) ?? (isClass ? member : method)(span, lower(owner), word.text);
  }

  return {
    ...{ decimal_integer_literal: integer, hex_integer_literal: integer },
    ...{ octal_integer_literal: integer, binary_integer_literal: integer },
    decimal_floating_point_literal(node) {
      const value = Number(node.text.replace(/_|[fd]$/gi, ""));
      return /f$/i.test(node.text)
        ? typed(constant(node, new Single(value)), "float")
        : typed(constant(node, value), "double");
    },
    true: (node) => constant(node, true),
    false: (node) => constant(node, false),
    null_literal: (node) => constant(node, null),
    character_literal: (node) => text(node, "char"),
    string_literal: (node) => text(node, "String"),
    class_literal: (node) =>
      primitive(
        node,
        lenient(() => unfollowed()),
      ),
    identifier: (node) =>
      typed(
        names.mayBeOuter(node.text)
          ? member(node, holder(node), names.variable(node.text))
          : name(node, names.variable(node.text)),
        names.typeOf(node.text),
      ),
    this: (node) => name(node, "this"),
    super: (node) => primitive(node, SUPER),
    parenthesized_expression: (node) => lower(node.get(0)),
    field_access(node) {
      const [owner, { text: field }] = [node.get("object"), node.get("field")];
      if (field === "this") return primitive(node, HOLDER, constant(node, `${owner.text}.this`));
      const type = field === "length" ? "int" : owner.text === "Math" ? "double" : names.memberType(field);
      return typed(
        mathematics(owner, field) ?? member(node, lower(owner), names.field(owner.text, field)),
        type,
      );
    },
    array_access(node) {
      const [array, at] = [lower(node.get("array")), lower(node.get("index"))];
      return typed(index(node, array, sums.get(at) ?? at), staticTypes.get(array)?.slice(0, -2));
    },
    method_invocation(node) {
      const [target, args, word] = [callee(node), argumentsOf(node), node.get("name").text];
      let type = names.memberType(`${word}()`);
      if (target.kind === "constant" && args.length)
        type = /^(?:abs|max|min|floor[MD]\w+)$/.test(word)
          ? promoted(args[0], args[args.length - 1])
          : word === "round"
            ? undefined
            : "double";
      return typed(call(node, target, ...args), type);
    },
    object_creation_expression(node) {
      if (node.all[0].isNamed) unreadable();
      const box = entryOf(BOXING, node.get("type").text);
      return call(node, box ? constant(node, box) : typeForm(node.get("type")), ...argumentsOf(node));
    },
    array_creation_expression(node) {
      const [lengths, items] = [
        node.all.filter(({ type }) => type === "dimensions_expr"),
        node.find("value"),
      ];
      const open = node.all
        .filter(({ type }) => type === "dimensions")
        .map((one) => one.text.replace(/\s/g, ""));
      const type = typeName(node.get("type")) + "[]".repeat(lengths.length) + open.join("");
      const sizes = lengths.map((one) => lower(one.get(-1)));
      return typed(
        items ? initial(items, type, lower) : primitive(node, NEW_ARRAY, constant(node, type), ...sizes),
        type,
      );
    },
    cast_expression: (node) => converted(lower(node.get("value")), typeName(node.get("type"))),
    binary_expression(node) {
      const [left, right, sign] = [
        lower(node.get("left")),
        lower(node.get("right")),
        node.get("operator").text,
      ];
      if (sign === "&&" || sign === "||") return logical(node, sign === "&&" ? "and" : "or", left, right);
      const type = /^[<>]=?$|=$/.test(sign)
        ? "boolean"
        : promoted(left, /^(?:<<|>>)$/.test(sign) ? left : right);
      const result = typed(binary(node, operatorOf(sign), left, right), type);
      if ((sign !== "+" && sign !== "-") || (type !== "int" && type !== "long")) return result;
      // The interpreter adds integers without asking the language, so another operator must make the sum overflow.
      const wrapped = typed(binary(node, "|", result, constant(node, 0n)), type);
      return (sums.set(wrapped, result), wrapped);
    },
    unary_expression(node) {
      const [operand, sign] = [lower(node.get("operand")), node.get("operator").text];
      if (sign === "!") return not(node, operand);
      if (sign === "+") return operand;
      const isLiteral = operand.kind === "constant" && typeof operand.value !== "string";
      const negated = isLiteral ? constant(node, negate(operand.value)) : primitive(node, NEGATE, operand);
      return typed(
        sign === "-" ? negated : binary(node, "-", negated, constant(node, 1n)),
        promoted(operand, operand),
      );
    },
    update_expression(node) {
      const [target, operator] = [lower(node.get(0)), node.find("++") ? ("+" as const) : ("-" as const)];
      const givesOld = node.all[0].isNamed;
      return typed(
        form("assign", node, { target, value: constant(node, 1n), operator, givesOld }),
        promoted(target, target),
      );
    },
    assignment_expression(node) {
      const [target, value, sign] = [
        lower(node.get("left")),
        lower(node.get("right")),
        node.get("operator").text.slice(0, -1),
      ];
      return typed(
        form("assign", node, { target, value, operator: sign ? operatorOf(sign) : undefined }),
        sign ? promoted(target, value) : staticTypes.get(target),
      );
    },
    ternary_expression(node) {
      const [test, then, otherwise] = ["condition", "consequence", "alternative"].map((role) =>
        lower(node.get(role)),
      );
      const [chosen, type] = [when(node, test, then, otherwise), promoted(then, otherwise)];
      const types = [then, otherwise].map((one) => staticTypes.get(one) ?? "");
      if (types[0] === types[1]) return typed(chosen, types[0]);
      // `flag ? 1 : 0.5` is a double either way.
      const isMixed =
        (type === "double" || type === "float") && types.some((one) => /^(?:int|long|float)$/.test(one));
      return isMixed && types.every(Boolean) ? converted(chosen, type) : chosen;
    },
    instanceof_expression(node) {
      const [value, type, bound] = [lower(node.get("left")), node.get("right"), node.find("name")];
      const test = (held: Form): Form => primitive(node, IS_INSTANCE, held, constant(type, typeName(type)));
      if (!bound) return using(node, value, test);
      names.declare(bound.text, typeName(type));
      return sequence(node, [
        form("declare", bound, { name: bound.text, value }),
        test(name(bound, bound.text)),
      ]);
    },
    lambda_expression: (node) =>
      names.within(() => {
        const list = node.get("parameters");
        const parameters = (list.type === "identifier" ? [list] : list.children).map(parameter);
        const body = lower(node.get("body"));
        return form("function", node, {
          name: "lambda",
          parameters,
          body,
          givesLast: node.get("body").type !== "block",
        });
      }),
    method_reference(node) {
      const [owner, word] = [node.get(0), node.all[node.all.length - 1].text];
      const isValue = /^(?:this|super|[a-z]\w*)$/.test(owner.text);
      if (word === "new" || !(isValue || /^[\w.]+$/.test(owner.text))) unreadable();
      return isValue
        ? method(node, owner.type === "type_identifier" ? typeForm(owner) : lower(owner), word)
        : primitive(node, REFERENCE, typeForm(owner), constant(node, word));
    },
  };
}
