/** A node of any grammar's tree. Comments are left out. */
export class Syntax {
  /** Every child, punctuation and keywords too. */
  readonly all: Syntax[] = [];

  constructor(
    /** The grammar's name for it, the text of a keyword or a sign, or "ERROR". */
    readonly type: string,
    readonly start: number,
    readonly end: number,
    readonly isNamed: boolean,
    /** The text that was parsed, and where that starts in its file. */
    private readonly source: { text: string; offset: number },
    /** What it is to its parent, in a grammar that says so. */
    readonly role?: string,
  ) {}

  get text(): string {
    const { text, offset } = this.source;
    return text.slice(this.start - offset, this.end - offset);
  }

  /** The children that are not punctuation or keywords. */
  get children(): Syntax[] {
    return this.all.filter(({ isNamed }) => isNamed);
  }

  /** The first child with this role or, failing that, of this type. */
  find(name: string): Syntax | undefined {
    return this.all.find(({ role }) => role === name) ?? this.all.find(({ type }) => type === name);
  }

  findAll(name: string): Syntax[] {
    return this.all.filter(({ role, type }) => role === name || type === name);
  }

  /** As `find`, or the named child at a position. If there is none, the node cannot be lowered. */
  get(name: string | number): Syntax {
    return (typeof name === "number" ? this.children.at(name) : this.find(name)) ?? unreadable();
  }
}

/** A node this deep stands as an error for all that is in it, so that no walk over a tree can overflow the stack. */
export const MAX_TREE_DEPTH = 400;

export const UNREADABLE = new Error("This syntax has no lowering.");

/** Gives up on the node that is being lowered, which becomes opaque. */
export function unreadable(): never {
  throw UNREADABLE;
}

/** Gives the top nodes of a text that starts at `offset` in its file, one at a time to spare memory. */
export type Parse = (text: string, offset: number) => Iterable<Syntax>;
