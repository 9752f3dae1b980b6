// A pattern becomes tests on a value, and declarations of its parts.
import { type Form, form, type Type } from "../../../form";
import { lenient, native } from "../../../interpreter/natives";
import { binary, constant, logical, primitive } from "../../../syntax/lowering";
import { type Syntax, unreadable } from "../../../syntax/tree";
import { List } from "../../../values/collections";
import { Instance } from "../../../values/objects";
import { Cell, doubtOf, toText, toWhole, unfollowed } from "../../../values/value";
import { COPY, partCell, READ } from "../operations";
import { type Names, segmentsOf } from "./scopes";
import { contentOf, equal, isFailure, referent, Variant } from "../values";

export type Lower = (node: Syntax) => Form;

export const FAILS = native("value", ([value]) => {
  const held = referent(value);
  return isFailure(held) || (doubtOf(held) ?? false);
});
export const CONTENT = lenient(([value]) => contentOf(referent(value)));
const EQUALS = native("a b", ([a, b]) => equal(a, b));
const IS_VARIANT = native("value name", ([given, name]) => {
  const value = referent(given);
  if (!(value instanceof Instance) || value.doubt) return unfollowed(value);
  return value instanceof Variant ? value.name === name : Boolean(value.cells.size) || unfollowed();
});
const LENGTH = native("list", ([given]) => {
  const list = referent(given);
  return list instanceof List && !list.doubt ? BigInt(list.items.length) : unfollowed(list);
});

/** Through a mutable reference, a part is one too. A position below zero counts from the end. */
const PART = native(
  "value key",
  ([value, key], call) => {
    const whole = referent(value);
    const size =
      whole instanceof List ? whole.items.length : whole instanceof Instance ? whole.cells.size : 0;
    const name = typeof key === "bigint" ? String(toWhole(key) + (key < 0n ? size : 0)) : toText(key);
    if (doubtOf(whole)) return whole;
    if (value instanceof Cell) return partCell(whole, name, call);
    const part =
      whole instanceof Instance
        ? whole.get(name)
        : whole instanceof List
          ? whole.items[Number(name)]
          : undefined;
    return part === undefined ? unfollowed() : part;
  },
  { isLenient: true },
);

interface Match {
  /** Undefined if every value matches. */
  test?: Form;
  bindings: Form[];
}

export class Patterns {
  constructor(
    private readonly lower: Lower,
    private readonly names: Names,
  ) {}

  /** The variable, if the pattern is no more than one. */
  variable(node: Syntax): string | undefined {
    return node.type === "identifier"
      ? node.text
      : node.type === "mut_pattern"
        ? this.variable(node.get(-1))
        : undefined;
  }

  declare(node: Syntax, word: string, value?: Form, type?: Type, known = type?.name): Form {
    this.names.declare(word, known);
    return form("declare", node, { name: word, type, value });
  }

  /** `subject` must be cheap to read again. Where the pattern `mayFail`, a bare name may be a constant's. */
  match(pattern: Syntax, subject: Form, mayFail: boolean): Match {
    const [tests, bindings]: Form[][] = [[], []];
    const part = (node: Syntax, whole: Form, key: string | bigint): Form =>
      primitive(node, PART, whole, constant(node, key));
    const bind = (node: Syntax, value: Form): unknown =>
      bindings.push(this.declare(node, node.text, primitive(node, COPY, value)));
    const isVariant = (node: Syntax, value: Form): unknown =>
      mayFail &&
      tests.push(
        primitive(node, IS_VARIANT, value, constant(node, segmentsOf(node.get("type")).at(-1) ?? "")),
      );

    const inOrder = (node: Syntax, value: Form): Syntax[] => {
      const items = node.all.filter((one) => one.role !== "type" && (one.isNamed || one.type === "_"));
      const gap = items.findIndex(({ type }) => type === "remaining_field_pattern");
      items.forEach(
        (item, i) =>
          i !== gap && visit(item, part(item, value, BigInt(gap >= 0 && i > gap ? i - items.length : i))),
      );
      return items;
    };

    const visit = (node: Syntax, value: Form): unknown => {
      if (node.find("ref") && node.text.includes("mut ")) unreadable();
      switch (node.type) {
        case "_":
          return;
        case "identifier": {
          const isItem =
            mayFail &&
            (node.text === "None" || (/^[A-Z]/.test(node.text) && this.names.mayBeItem(node.text)));
          return isItem ? tests.push(this.equals(node, value)) : bind(node, value);
        }
        case "mut_pattern":
        case "ref_pattern":
          return bind(node.get(-1), value);
        case "reference_pattern":
          return visit(node.all[node.all.length - 1], primitive(node, READ, value));
        case "captured_pattern":
          return (bind(node.get(0), value), visit(node.all[node.all.length - 1], value));
        case "tuple_pattern":
          return inOrder(node, value);
        case "slice_pattern": {
          const length = BigInt(node.all.filter(({ isNamed, type }) => isNamed || type === "_").length);
          if (node.text.includes("..")) unreadable();
          tests.push(binary(node, "==", primitive(node, LENGTH, value), constant(node, length)));
          return inOrder(node, value);
        }
        case "tuple_struct_pattern": {
          const wrapper = /^(?:Option::|Result::)?(Some|Ok|Err)$/.exec(node.get("type").text)?.[1];
          if (!wrapper) return (isVariant(node, value), inOrder(node, value));
          tests.push(binary(node, "==", primitive(node, FAILS, value), constant(node, wrapper === "Err")));
          return node.all[2].text === ".." || visit(node.all[2], primitive(node, CONTENT, value));
        }
        case "struct_pattern":
          isVariant(node, value);
          return node.findAll("field_pattern").map((field) => {
            const [word, inner] = [field.get("name"), field.find("pattern")];
            if (field.find("ref") && field.find("mutable_specifier")) unreadable();
            return inner
              ? visit(inner, part(field, value, word.text))
              : bind(word, part(field, value, word.text));
          });
        case "or_pattern": {
          const options = node.all
            .filter(({ type }) => type !== "|")
            .map((one) => this.match(one, value, true));
          if (options.some((one) => one.bindings.length)) unreadable();
          return tests.push(
            options
              .map(({ test }) => test ?? constant(node, true))
              .reduce((a, b) => logical(node, "or", a, b)),
          );
        }
        case "range_pattern": {
          const [least, most] = [node.find("left"), node.find("right")];
          if (least) tests.push(binary(node, ">=", value, this.lower(least)));
          return most && tests.push(binary(node, node.find("..") ? "<" : "<=", value, this.lower(most)));
        }
        default:
          return tests.push(this.equals(node, value));
      }
    };
    visit(pattern, subject);
    return {
      test: tests.length ? tests.reduce((a, b) => logical(pattern, "and", a, b)) : undefined,
      bindings,
    };
  }

  equals(node: Syntax, value: Form): Form {
    return primitive(node, EQUALS, value, this.lower(node));
  }
}
