// Functions, constants, types and `impl` blocks. All are defined before anything runs, and the blocks last of all.
import { type Form, form, type FormOf } from "../../../form";
import { apply } from "../../../interpreter/calls";
import { CONSTRUCTOR } from "../../../interpreter/classes";
import { lenient } from "../../../interpreter/natives";
import { assign, block, constant, declare, name, primitive } from "../../../syntax/lowering";
import { type Parse, type Syntax, UNREADABLE, unreadable } from "../../../syntax/tree";
import { doubtOf, lose, Unknown } from "../../../values/value";
import { signature } from "./control";
import { reparsed } from "./macros";
import { become, COPY } from "../operations";
import type { Lower, Patterns } from "./patterns";
import { type Names, segmentsOf } from "./scopes";
import { attributed, startOf, typeForm } from "./shapes";
import { cellName, foreignType } from "../traits";
import { typeName } from "../types";
import { UserType } from "../values";

const OWNER = lenient(([type], { scope, node }) =>
  type instanceof UserType ? type : foreignType(doubtOf(type)?.path ?? scope.textOf(node), scope.module),
);
const TRAIT = lenient(([trait]) => (trait instanceof UserType ? trait : null));
const BUILD = lenient(([self, make, ...args], call) => {
  if (!become(self, apply(make, args, call)))
    lose(self, call.scope.unknown(call.node, "gives an error", "new()"));
  return null;
});

export class Definitions {
  readonly definitions: Form[] = [];
  readonly implementations: Form[] = [];
  private readonly macros = new Map<string, Syntax>();
  private count = 0;

  constructor(
    private readonly lower: Lower,
    private readonly names: Names,
    private readonly patterns: Patterns,
    private readonly parse: Parse,
  ) {}

  /** Adds the items among some nodes to the current scope. */
  add(nodes: Syntax[]): void {
    const expanded = nodes.flatMap((node) => {
      const macro = node.type === "expression_statement" ? node.children.at(0) : node;
      const isLazy = macro?.find("macro")?.text.endsWith("lazy_static") && macro.find("token_tree");
      return macro && isLazy
        ? reparsed(macro, this.parse, "", "", (text) => text.replace(/(?<=static\s+)ref\b/g, "   "))
        : macro?.type === "macro_invocation"
          ? macro
          : node;
    });
    const all = [...attributed(expanded)];
    const counts = new Map<string | undefined, number>();
    for (const [node] of all)
      if (node.type !== "mod_item")
        counts.set(node.find("name")?.text, (counts.get(node.find("name")?.text) ?? 0) + 1);
    // Every name must be noted before any code is lowered.
    const later = all.map(([node, attributes]) =>
      attempt(() => this.note(node, attributes, counts.get(node.find("name")?.text) === 1)),
    );
    for (const work of later)
      if (work) attempt(() => this.names.within(work, { locals: [], aliases: {}, isTest: false }));
  }

  private note(node: Syntax, attributes: string, isOnly: boolean): (() => void) | undefined {
    const { scope } = this.names.setting;
    const word = node.find("name")?.text ?? "";
    const define = (kind: "item" | "constant", make: () => Form): (() => void) => {
      const cell = kind === "item" && isOnly && !scope.parent ? word : `${word} at ${node.start}`;
      scope.add(word, { kind, cell });
      return () => this.definitions.push(declare(startOf(node), cell, make()));
    };
    switch (node.type) {
      case "use_declaration":
        return void scope.use(node.get("argument"));
      case "type_item":
        return void scope.add(word, { kind: "import", path: typeName(node.get("type")).split("::") });
      case "mod_item": {
        const body = node.find("body");
        if (!body)
          return void scope.add(word, { kind: "file", path: /#\[path\s*=\s*"(.*?)"/.exec(attributes)?.[1] });
        const inner = this.names.open(node, word);
        scope.add(word, { kind: "inline", scope: inner });
        return () => this.names.within(() => this.add(body.children), { scope: inner });
      }
      case "function_item":
        return define("item", () => this.routine(node, attributes));
      case "const_item":
      case "static_item":
        return define("constant", () => this.constant(node));
      case "struct_item":
      case "enum_item":
      case "trait_item":
        return define("item", () =>
          typeForm(node, attributes, this.names, node.type === "trait_item" ? this.members(node, false) : []),
        );
      case "macro_definition":
        return void this.macros.set(word, node);
      case "macro_invocation":
        return () => this.expand(node);
      case "impl_item":
        return () => this.implementation(node);
      default:
        return undefined;
    }
  }

  /** Of the user's macros, only one that has one rule and writes `impl` blocks for the types that it is given. */
  private expand(node: Syntax): void {
    const [rule, ...others] = this.macros.get(node.get("macro").text)?.findAll("macro_rule") ?? unreadable();
    const [words, types] = [rule.get("left"), node.get("token_tree")].map(({ text }) =>
      text
        .slice(1, -1)
        .replace(/\s|:(?:ty|ident)\b/g, "")
        .split(","),
    );
    const nodes = reparsed(rule, this.parse, "", "");
    const isSimple =
      words.length === types.length &&
      words.every((word, i) => /^\$\w+$/.test(word) && /^\w+$/.test(types[i]));
    if (others.length || !isSimple || nodes.some(({ type }) => !/^(?:impl|attribute)_item$/.test(type)))
      return;
    const aliases = Object.fromEntries(words.map((word, i) => [word, [types[i]]]));
    for (const one of nodes)
      if (one.type === "impl_item") this.names.within(() => this.implementation(one), { aliases });
  }

  /** A type parameter that is bound by `Float` is taken for a float, and any other is not known. */
  private generics(node: Syntax): Record<string, string[]> {
    const [list, clause] = [node.find("type_parameters"), node.find("where_clause")];
    const bounds = `${list?.text},${clause?.text}`;
    const words = list?.children.flatMap((one) => one.find("name")?.text.match(/^\w+$/) ?? []) ?? [];
    const isFloat = (word: string): boolean =>
      new RegExp(String.raw`\b${word}\s*:[^,]*\bFloat\b`).test(bounds);
    return {
      ...this.names.setting.aliases,
      ...Object.fromEntries(words.map((word) => [word, [isFloat(word) ? "Float" : `<${word}>`]])),
    };
  }

  private routine(node: Syntax, attributes: string): FormOf<"function"> {
    const { names } = this;
    const all = node.get("parameters").children.filter(({ type }) => type !== "attribute_item");
    const self = all.find((one) => one.type === "self_parameter" || one.find("pattern")?.type === "self");
    const isSelfMutable = /&.*\bmut\b/.test(self?.text ?? "");
    const written = node.find("return_type");
    return names.within(
      () => {
        if (self) names.declare("self");
        const parts = signature(
          all.filter((one) => one !== self),
          node.get("body"),
          this.lower,
          names,
          this.patterns,
        );
        const own =
          self?.text.startsWith("mut") &&
          assign(self, name(self, "self"), primitive(self, COPY, name(self, "self")));
        const body = own && parts.body ? block(node.get("body"), [own, parts.body]) : parts.body;
        return form("function", node, {
          name: node.get("name").text,
          ...parts,
          body,
          receiver: self && "self",
          returns: written && names.type(written),
        });
      },
      { aliases: this.generics(node), isSelfMutable, isTest: /\btest\]/.test(attributes) },
    );
  }

  private constant(node: Syntax): Form {
    const word = node.get("name").text;
    const body = node.find("mutable_specifier")
      ? constant(node, new Unknown(word, "is a mutable static"))
      : this.lower(node.get("value"));
    return form("function", node, {
      name: word,
      parameters: [],
      body,
      role: "getter",
      givesLast: true,
      returns: this.names.type(node.get("type")),
    });
  }

  private members(node: Syntax, isInherent: boolean): Form[] {
    return [...attributed(node.find("body")?.children ?? [])].flatMap(([one, attributes]) => {
      const made = attempt(() =>
        one.type === "function_item"
          ? this.routine(one, attributes)
          : one.type === "const_item"
            ? this.constant(one)
            : undefined,
      );
      return made
        ? declare(
            startOf(one),
            cellName(one.get("name").text, isInherent, `${one.start} ${this.count++}`),
            made,
          )
        : [];
    });
  }

  private implementation(node: Syntax): void {
    const { names } = this;
    const [at, type, trait] = [startOf(node), node.get("type"), node.find("trait")];
    const path = names.expanded(segmentsOf(type.type === "reference_type" ? type.get("type") : type));
    names.within(
      () => {
        const body = this.members(node, !trait);
        const made = body
          .map((one) => one.kind === "declare" && one.value)
          .find((one) => one && one.kind === "function" && one.name === "new");
        // An audit makes an object as its `new` does, which may work out some fields from the others.
        if (made && made.kind === "function" && !made.receiver && !trait) {
          const args = made.parameters.map((one) => name(at, one.name));
          const build = primitive(
            at,
            BUILD,
            name(at, "self"),
            { ...names.path(type, [...path, "new"]), ...at },
            ...args,
          );
          body.push(
            declare(
              at,
              CONSTRUCTOR,
              form("function", at, {
                name: CONSTRUCTOR,
                parameters: made.parameters,
                body: build,
                receiver: "self",
              }),
            ),
          );
        }
        const bases = trait ? [primitive(at, TRAIT, names.path(trait))] : [];
        this.implementations.push(
          form("class", at, {
            name: "",
            bases,
            fields: [],
            body,
            reopens: primitive(type, OWNER, names.path(type, path)),
          }),
        );
      },
      { aliases: { ...this.generics(node), Self: path } },
    );
  }
}

/** An item that cannot be read is left out, and what uses it is unknown. */
function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error !== UNREADABLE) throw error;
    return undefined;
  }
}
