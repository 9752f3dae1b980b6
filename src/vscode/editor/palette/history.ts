import type { Memento } from "vscode";

const KEY = "vollens.history";
const VERSION = 1;
const LENGTH = 50;

interface Stored {
  version?: unknown;
  expressions?: unknown;
}

/** The expressions used in the palette, newest first. Stored as `{version: 1, expressions: string[]}`. */
export class History {
  constructor(private readonly storage: Pick<Memento, "get" | "update">) {}

  get expressions(): string[] {
    const expressions = this.storage.get<Stored | null>(KEY)?.expressions;
    return Array.isArray(expressions) ? expressions.filter((entry) => typeof entry === "string") : [];
  }

  async add(expression: string): Promise<void> {
    // What a later release stored is left as it is.
    if (Number(this.storage.get<Stored | null>(KEY)?.version) > VERSION) return;
    await this.save(
      [expression, ...this.expressions.filter((entry) => entry !== expression)].slice(0, LENGTH),
    );
  }

  async clear(): Promise<void> {
    await this.save([]);
  }

  private async save(expressions: string[]): Promise<void> {
    await this.storage.update(KEY, { version: VERSION, expressions });
  }
}
