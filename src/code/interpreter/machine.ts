import type { Form, FormOf } from "../form";
import { trail } from "../values/trail";
import type { Value } from "../values/value";
import { compile } from "./compile";
import {
  type Files,
  Frame,
  type Language,
  type Machine,
  Module,
  type Place,
  type Routine,
  Scope,
  type Source,
} from "./context";
import { abandon } from "./control";
import { attempt } from "./forks";

/** Files that one file may bring in, at any remove. */
const MAX_MODULES = 200;

/** Lowering is the costly part of a file, and many files import the same ones. */
const lowered = new WeakMap<Files, Map<string, Form[]>>();

/** One run of one file, with the files that it imports. */
export class Interpreter implements Machine {
  readonly routines = new Map<FormOf<"function">, Routine>();
  readonly compile = compile;
  overrule: Machine["overrule"];
  fieldOf: Machine["fieldOf"];
  private readonly modules = new Map<string, Module>();
  private readonly including = new Set<string>();

  constructor(
    private readonly language: Language,
    readonly files: Files,
    readonly pricers: ReadonlyMap<string, Value>,
  ) {}

  /** Runs the file that is being read, and returns the place at its end. */
  start(source: Source, statements: Iterable<Form>): Place {
    const module = new Module(source, this.language, this, true);
    this.modules.set(source.path, module);
    return this.run(statements, source, module);
  }

  load(path: string): Module | undefined {
    const known = this.modules.get(path);
    const source = known ? undefined : this.sourceOf(path);
    if (!source) return known;
    const module = new Module(source, this.language, this, false);
    this.modules.set(path, module);
    // It stays loaded, even if the branch that asked for it is undone.
    trail.apart(() => this.run(this.statementsOf(source), source, module));
    return module;
  }

  include(path: string, module: Module): boolean {
    const source = this.including.has(path) ? undefined : this.sourceOf(path);
    if (!source) return false;
    this.including.add(path);
    try {
      this.run(this.statementsOf(source), source, module);
    } finally {
      this.including.delete(path);
    }
    return true;
  }

  private sourceOf(path: string): Source | undefined {
    const text = this.modules.size < MAX_MODULES ? this.files.read(path) : undefined;
    return text === undefined ? undefined : { path, text };
  }

  private statementsOf({ path, text }: Source): Form[] {
    const cache = lowered.get(this.files) ?? new Map<string, Form[]>();
    const key = `${this.language.name} ${path}`;
    lowered.set(this.files, cache.set(key, cache.get(key) ?? this.language.read(text, 0)));
    return cache.get(key) ?? [];
  }

  /** A statement that raises an exception does not stop the rest, as in a notebook. */
  private run(statements: Iterable<Form>, source: Source, module: Module): Place {
    const scope = new Scope(module, source, { kind: "module", size: 0 });
    const frame = new Frame([]);
    frame.explores = source.observer !== undefined;
    for (const statement of statements) {
      const { raised } = attempt(scope.compile(statement), frame);
      if (raised) abandon(statement, raised, scope, frame);
      frame.exits = undefined;
    }
    const end = source.text.length;
    return { node: { kind: "aside", start: end, end }, scope, frame };
  }
}
