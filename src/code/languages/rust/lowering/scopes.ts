// What the text of one file says of its names. Items may be used before they are written, so each is looked up when
// it is first needed, and those of inner modules and of blocks are kept at the top of the file under longer names.
import type { Form, Type } from "../../../form";
import { name } from "../../../syntax/lowering";
import { type Syntax, unreadable } from "../../../syntax/tree";
import { typeName, typeNamed } from "../types";
import { entryOf } from "../values";

export type Binding =
  | { kind: "item" | "constant"; cell: string }
  | { kind: "import"; path: string[] }
  | { kind: "inline"; scope: ItemScope }
  | { kind: "file"; path?: string };

/** The items of a file, of a module written in it, or of a block. */
export class ItemScope {
  /** A module and a function may share a name. */
  readonly bindings = new Map<string, Binding[]>();
  readonly globs: string[][] = [];

  constructor(
    /** Where it starts in the file. */
    readonly id: number,
    readonly parent?: ItemScope,
    /** The name of the module. A block has none. */
    readonly title?: string,
  ) {}

  get isBlock(): boolean {
    return this.parent !== undefined && this.title === undefined;
  }

  add(word: string, binding: Binding): void {
    this.bindings.set(word, [...(this.bindings.get(word) ?? []), binding]);
  }

  /** Notes the tree of a `use`. */
  use(node: Syntax, prefix: string[] = []): void {
    const inner = node.type === "use_wildcard" ? node.children.at(0) : node.find("path");
    const extended = (part?: Syntax): string[] => [...prefix, ...(part ? segmentsOf(part) : [])];
    if (node.type === "use_wildcard") this.globs.push(extended(inner));
    else if (node.type === "use_list") for (const one of node.children) this.use(one, prefix);
    else if (node.type === "scoped_use_list") this.use(node.get("list"), extended(inner));
    else {
      const path = extended(node.type === "use_as_clause" ? inner : node).filter(
        (one, i) => one !== "self" || !i,
      );
      this.add(node.find("alias")?.text ?? path[path.length - 1], { kind: "import", path });
    }
  }
}

export function segmentsOf(node: Syntax): string[] {
  if (node.type.startsWith("generic_")) return segmentsOf(node.get(0));
  if (node.type === "bracketed_type")
    return node.get(0).type === "qualified_type" ? unreadable() : segmentsOf(node.get(0));
  if (!node.type.startsWith("scoped_")) return [node.text];
  const path = node.find("path");
  return [...(path ? segmentsOf(path) : []), node.get("name").text];
}

/** What holds in the item that is being lowered. */
interface Setting {
  scope: ItemScope;
  /** The variables of each open block, with their types where the text gives them. */
  locals: Map<string, string | undefined>[];
  /** What `Self` and the type parameters stand for. */
  aliases: Record<string, string[]>;
  isSelfMutable: boolean;
  isTest: boolean;
}

export class Names {
  readonly root: ItemScope;
  readonly inner: ItemScope[] = [];
  setting: Setting;

  constructor(offset: number) {
    this.root = new ItemScope(offset);
    this.setting = { scope: this.root, locals: [], aliases: {}, isSelfMutable: false, isTest: false };
  }

  /** Does `work` in a new block. */
  within<Result>(work: () => Result, changes?: Partial<Setting>): Result {
    const { setting } = this;
    this.setting = {
      ...setting,
      ...changes,
      locals: [...(changes?.locals ?? setting.locals), new Map<string, string>()],
    };
    try {
      return work();
    } finally {
      this.setting = setting;
    }
  }

  open(node: Syntax, title?: string): ItemScope {
    const scope = new ItemScope(node.start, this.setting.scope, title);
    this.inner.push(scope);
    return scope;
  }

  declare(word: string, type?: string): void {
    this.setting.locals.at(-1)?.set(word, type);
  }

  isLocal(word: string): boolean {
    return this.setting.locals.some((block) => block.has(word));
  }

  typeOf(word: string): string | undefined {
    return this.setting.locals.findLast((block) => block.has(word))?.get(word);
  }

  private *scopes(): Generator<ItemScope> {
    for (let scope: ItemScope | undefined = this.setting.scope; scope; scope = scope.parent) yield scope;
  }

  mayBeItem(word: string): boolean {
    return [...this.scopes()].some(
      ({ bindings, globs }) => bindings.has(word) || (globs.length > 0 && word.length > 1),
    );
  }

  expanded([first, ...rest]: string[]): string[] {
    return [...(entryOf(this.setting.aliases, first) ?? [first]), ...rest];
  }

  /** A path as one name, followed by its scope if it could mean something else at the top of the file. */
  private key(segments: string[], separator: string): string {
    const [{ scope }, path] = [this.setting, this.expanded(segments)];
    const isInner = [...this.scopes()].some(
      ({ parent, bindings, globs }) =>
        parent &&
        (bindings.has(path[0]) ||
          /^(?:self|super)$/.test(path[0]) ||
          globs.some((glob) => glob.join() !== "super")),
    );
    return path.join(separator) + (isInner ? ` ${scope.id}` : "");
  }

  path(node: Syntax, segments = segmentsOf(node)): Form {
    const [first] = segments;
    return name(node, segments.length === 1 && this.isLocal(first) ? first : this.key(segments, "."));
  }

  type(node: Syntax): Type {
    const written = this.expanded([typeName(node)]).join("::");
    const alias = [...this.scopes()].flatMap(({ bindings }) => bindings.get(written) ?? []).at(0);
    const plain = alias?.kind === "import" && alias.path.length === 1 ? alias.path[0] : written;
    return typeNamed(
      /^(?:[fiu]\d+|[iu]size|bool|str|String|char)$/.test(plain)
        ? plain
        : this.key(written.split("::"), "::"),
    );
  }
}
