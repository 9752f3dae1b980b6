// Classes, interfaces, enums and records. They may name each other in any order, so each is made in three steps.
import type { Span } from "../../../language/problems";
import { type Form, form, type FormOf, type Parameter } from "../../form";
import { CONSTRUCTOR } from "../../interpreter/classes";
import {
  assign,
  block,
  call,
  constant,
  declare,
  member,
  name,
  primitive,
  sequence,
  statements,
} from "../../syntax/lowering";
import type { Syntax } from "../../syntax/tree";
import { initial, type Lower, typeForm } from "./expressions";
import { type Field, getter, isAnnotated, lombok, routine, storing } from "./generated";
import { isStatic, type Names } from "./names";
import { inOrderOfNeed } from "./nominal";
import {
  ENCLOSE,
  ENUMERATOR,
  privateMethods,
  SUPER_CONSTRUCTOR,
  testRoles,
  THIS_CONSTRUCTOR,
} from "./objects";
import { STATEMENT } from "./statements";
import { MARKER, typeName, typeNamed, variadic, zeroOf } from "./types";

export const CLASS = /^(?:class|interface|enum|record)_declaration$/;
const FIELD = /^(?:field|constant)_declaration$/;

/** An interface's `clone` would hide Object's. */
const isMethod = (node: Syntax): boolean =>
  node.type === "method_declaration" &&
  (node.find("body") !== undefined || node.find("name")?.text !== "clone");

const startOf = ({ start }: Span): Span => ({ start, end: start });

function membersOf(node: Syntax): Syntax[] {
  const parts = (node.find("body") ?? node.find("class_body"))?.children ?? [];
  return parts.flatMap((one) => (/^(?:enum_body_declarations|ERROR)$/.test(one.type) ? one.children : [one]));
}

const nestedIn = (node: Syntax): Syntax[] =>
  membersOf(node).filter((one) => CLASS.test(one.type) && one.find("name"));

export class Classes {
  constructor(
    private readonly lower: Lower,
    private readonly names: Names,
  ) {}

  readonly parameter = (node: Syntax): Parameter => {
    const isSpread = node.type === "spread_parameter";
    const written = isSpread ? node.children.find(({ type }) => type !== "modifiers") : node.find("type");
    const { text } = written ? (isSpread ? node.get(-1) : node).get("name") : node;
    const type = written && (isSpread ? variadic(typeName(written)) : typeNamed(typeName(written, node)));
    this.names.declare(text, type?.name ?? "");
    return { name: text, type, collects: isSpread ? "positional" : undefined };
  };

  /** First the bare classes, then their members, then their static fields. */
  declarations(nodes: Syntax[]): Form[] {
    const all: { node: Syntax; path: Form }[] = [];
    const bare = (node: Syntax, outer?: Form): Form => {
      const [at, { text }] = [startOf(node), node.get("name")];
      const path = outer ? member(at, outer, text) : name(at, text);
      all.push({ node, path });
      const body = nestedIn(node).map((inner) => bare(inner, path));
      // With `reopens` its name is assigned only once, and so is not taken for a variable that changes.
      return declare(
        at,
        text,
        form("class", at, { name: text, bases: [], fields: [], body, reopens: constant(at, null) }),
      );
    };
    const filled = (node: Syntax, outer?: Syntax): Form => {
      const isInner =
        node.type === "class_declaration" &&
        outer !== undefined &&
        outer.type !== "interface_declaration" &&
        !isStatic(node);
      const made = this.names.inside(isInner, () =>
        this.members(node, node.get("name").text, this.bases(node)),
      );
      return {
        ...made,
        body: [...made.body, ...nestedIn(node).map((inner) => filled(inner, node))],
        reopens: name(startOf(node), node.get("name").text),
      };
    };
    return [
      ...nodes.map((node) => bare(node)),
      ...nodes.map((node) => filled(node)),
      ...inOrderOfNeed(
        all.toSorted(
          (a, b) => Number(b.node.type === "enum_declaration") - Number(a.node.type === "enum_declaration"),
        ),
        ({ node }) => node,
      )
        .toSorted((a, b) => Number(this.isPlain(b.node)) - Number(this.isPlain(a.node)))
        .map(({ node, path }) =>
          form("class", startOf(node), {
            name: "",
            bases: [],
            fields: [],
            body: this.statics(node),
            reopens: path,
          }),
        ),
    ];
  }

  /** Whether its static fields need no other class, which settles the order in a circle. */
  private isPlain(node: Syntax): boolean {
    const values = membersOf(node).flatMap((one) =>
      one.type === "enum_constant"
        ? (one.find("arguments") ?? [])
        : one.type === "static_initializer" || (FIELD.test(one.type) && isStatic(one))
          ? one
          : [],
    );
    return !values.some(({ text }) => /\bnew\b|[A-Za-z]\s*[.(]/.test(text.replace(/Math\.\w+\(?/g, "")));
  }

  anonymous(node: Syntax): Form {
    const args = node.get("arguments").children.map(this.lower);
    return call(
      node,
      this.names.inside(true, () => this.unnamed(node, typeForm(node.get("type")), args.length)),
      ...args,
    );
  }

  /** Its constructor hands `count` arguments on to its base. */
  private unnamed(node: Syntax, base: Form, count: number): Form {
    const passed = Array.from({ length: count }, (_, i) => ({ name: `argument ${i}` }));
    const made = this.members(node, "", [base], passed);
    return { ...made, body: [...made.body, ...this.statics(node)] };
  }

  private bases(node: Syntax): Form[] {
    const interfaces = (node.find("interfaces") ?? node.find("extends_interfaces"))?.get(0).children ?? [];
    const base = node.find("superclass")?.get(0);
    return [
      base ? typeForm(base) : constant(node, null),
      ...interfaces.filter(({ text }) => !MARKER.test(text)).map(typeForm),
    ];
  }

  private declarators(node: Syntax): { at: Syntax; text: string; type: string; value?: Form }[] {
    return node.findAll("declarator").map((at) => {
      const [type, given] = [typeName(node.get("type"), at), at.find("value")];
      return { at, text: at.get("name").text, type, value: given && initial(given, type, this.lower) };
    });
  }

  private statics(node: Syntax): Form[] {
    const members = membersOf(node);
    return members.flatMap((one, i) => {
      if (one.type === "static_initializer") return this.lower(one.get(0));
      if (one.type === "enum_constant") {
        const [{ text }, args] = [one.get("name"), one.find("arguments")?.children.map(this.lower) ?? []];
        const type = one.find("body")
          ? this.unnamed(one, name(one, node.get("name").text), args.length)
          : constant(one, null);
        return declare(
          one,
          text,
          primitive(one, ENUMERATOR, type, constant(one, text), constant(one, BigInt(i)), ...args),
        );
      }
      return (FIELD.test(one.type) && isStatic(one) ? this.declarators(one) : []).map(
        ({ at, text, type, value }) =>
          form("declare", at, {
            name: this.names.staticField(text),
            type: typeNamed(type),
            value: value ?? constant(at, zeroOf(type)),
          }),
      );
    });
  }

  /** The fields, and what gives them their values once the base's constructor has run. */
  private fields(node: Syntax): { fields: Field[]; setup: Form[] } {
    const components = this.names.within(() => (node.find("parameters")?.children ?? []).map(this.parameter));
    const fields: Field[] = components.map((one) => ({ ...one, collects: undefined, node, hasValue: false }));
    const setup: Form[] = [];
    for (const one of membersOf(node)) {
      if (one.type === "block") setup.push(this.lower(one));
      for (const { at, text, type, value } of FIELD.test(one.type) && !isStatic(one)
        ? this.declarators(one)
        : []) {
        const fallback = value?.kind === "constant" ? value : constant(at, zeroOf(type));
        fields.push({
          name: text,
          type: typeNamed(type),
          fallback,
          node: one,
          hasValue: value !== undefined,
        });
        if (value && value !== fallback) setup.push(assign(at, member(at, name(at, "this"), text), value));
      }
    }
    return { fields, setup };
  }

  private members(node: Syntax, title: string, bases: Form[], passed?: Parameter[]): FormOf<"class"> {
    const [at, members, { fields, setup }] = [startOf(node), membersOf(node), this.fields(node)];
    const setter = `fields of ${title}`;
    const prologue = (args: Form[]): Form[] => [
      ...(this.names.isInner ? [primitive(at, ENCLOSE)] : []),
      primitive(at, SUPER_CONSTRUCTOR, ...args),
      ...(setup.length ? [call(at, name(at, setter))] : []),
    ];
    const written = members.filter(({ type }) => type === "constructor_declaration");
    const added = lombok(node, fields, written.length > 0);
    const body = [...added.members, ...(setup.length ? [routine(at, setter, [], setup)] : [])];
    if (node.type === "record_declaration") {
      const compact = members.find(({ type }) => type === "compact_constructor_declaration");
      const checks = compact ? [this.lower(compact.get("body"))] : [];
      body.push(routine(compact ?? at, CONSTRUCTOR, fields, [...checks, ...storing(at, fields)]));
      body.push(...fields.map((field) => getter(at, field.name, field)));
    } else if (!written.length && !added.constructors.length && node.type !== "interface_declaration")
      body.push(
        routine(at, CONSTRUCTOR, passed ?? [], prologue((passed ?? []).map((one) => name(at, one.name)))),
      );
    for (const some of added.constructors)
      body.push(routine(at, CONSTRUCTOR, some, [...prologue([]), ...storing(at, some)]));
    body.push(...written.map((one) => this.constructorOf(one, prologue)));
    body.push(...members.filter(isMethod).map(this.lower));
    return form("class", node, { name: title, bases, fields, body });
  }

  private constructorOf(node: Syntax, prologue: (args: Form[]) => Form[]): Form {
    return this.names.within(() => {
      const [parameters, code] = [node.get("parameters").children.map(this.parameter), node.get("body")];
      const explicit = code.find("explicit_constructor_invocation");
      const args = explicit?.get("arguments").children.map(this.lower) ?? [];
      const start =
        explicit?.get("constructor").type === "this"
          ? [primitive(explicit, THIS_CONSTRUCTOR, ...args)]
          : prologue(args);
      const rest = statements(
        code.all.filter((one) => one !== explicit),
        this.lower,
        STATEMENT,
      );
      const body = block(code, [sequence(startOf(code), start), ...rest]);
      return form("overload", node, {
        function: form("function", node, { name: CONSTRUCTOR, parameters, body, receiver: "this" }),
      });
    });
  }

  method(node: Syntax, isFree: boolean): Form {
    return this.names.within(() => {
      const [{ text }, code] = [node.get("name"), node.find("body")];
      const made = form("function", node, {
        name: text,
        parameters: node.get("parameters").children.map(this.parameter),
        body: code && this.lower(code),
        receiver: isFree || isStatic(node) ? undefined : "this",
        returns: typeNamed(typeName(node.get("type"), node)),
      });
      if (node.find("modifiers")?.find("private")) privateMethods.add(made);
      if (isAnnotated(node, "BeforeAll|BeforeClass")) testRoles.set(made, "once");
      else if (isAnnotated(node, "Before|BeforeEach|BeforeMethod") || text === "setUp")
        testRoles.set(made, "before");
      else if (isAnnotated(node, String.raw`\w*Test`) || /^test[A-Z_]/.test(text))
        testRoles.set(made, "test");
      return form("overload", node, { function: made });
    });
  }
}
