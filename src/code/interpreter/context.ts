// Where code runs: its language, its module, its scope and its frame.
import type { Span } from "../../language/problems";
import type { Form, FormOf } from "../form";
import type { Operator } from "../values/arithmetic";
import { Namespace } from "../values/objects";
import type { Mark, Trailed } from "../values/trail";
import { Cell, type Conversion, Obstacle, Thing, Unknown, type Value } from "../values/value";

/**
 * All that the interpreter knows of a language. It calls a hook only with values that are known, and a hook that
 * cannot go on throws, through `unfollowed` or `raise`.
 */
export interface Language {
  /** As the table of known pricers names it. */
  name: string;
  /** The statements of a text that starts at `offset` in its file. */
  read(text: string, offset: number): Form[];
  /**
   * What makes a variable local to a function: a declaration; or any assignment in it. Until then the name means
   * the outer variable in "shadowing", and in "inheriting" an enclosing function's variable is the one assigned.
   */
  scoping: "declared" | "assigned" | "shadowing" | "inheriting";
  /** A function sees what is declared after it. */
  hoists?: true;
  /** A method reaches members without naming the object, and a namespace's code its other names. */
  hasImplicitMembers?: true;
  /** Whether a bare name in a method of `owner` may mean a member of the object's own class. Without this, any may. */
  dispatches?(name: string, owner: Namespace): boolean;
  /** `Class.method(object)` calls the method on the object. */
  passesReceiver?: true;
  /** `x += f()` reads `x` before it calls `f`. */
  readsTargetFirst?: true;
  /** Every function and constant that it knows, by dotted name. Nothing else can be called. */
  library: ReadonlyMap<string, Value>;
  /** The names of functions that change nothing that matters and raise nothing: printing, plotting, logging. */
  inert: RegExp;
  /** What any assignment does, where arrays are values. */
  copy?: Conversion;
  isTrue(value: Value, place: Place): boolean;
  /** Not asked about two numbers whose result is finite, unless both are integers. */
  binary(operator: Operator, a: Value, b: Value, place: Place): Value;
  /** For `a += b`, if that changes `a` itself. Undefined means `a = a + b`. */
  update?(operator: Operator, a: Value, b: Value, place: Place): Value | undefined;
  index(target: Value, indices: Value[], place: Place): Value;
  /** Returns the target's replacement, if it cannot be changed in place. `value` may be unknown. */
  store(target: Value, indices: Value[], value: Value, place: Place): Value | void;
  /** A member that the user did not write, such as a list's method. */
  member?(target: Value, name: string, place: Place): Value | undefined;
  /** For a target that is neither an object nor a class. It returns as `store` does. */
  storeMember?(target: Value, name: string, value: Value, place: Place): Value | void;
  /** The items of a value, where they are not its own `each`. */
  each?(value: Value, place: Place): Iterable<Value> | undefined;
  /** What a call of a class gives, if that is not a new object. */
  construct?(type: Namespace, call: Call): Value | undefined;
  /** A call of something that is neither a function nor a class. */
  apply?(callee: Value, call: Call): Value;
  /** Which parameter a named argument means, where it need not be spelt out. Positions then skip the named. */
  matchName?(written: string, names: string[]): string | undefined;
  /** What a parameter holds that has no argument and no default. Without this the call is an error. */
  missing?: Value;
  /** Whether a handler's `catches` takes an exception. */
  catches?(catches: Value, kind: string, value: Value): boolean;
  /** A name that neither the module nor the library has: perhaps another file does. */
  find?(name: string, module: Module): Value | undefined;
  /** Loads the file that defines a prototype. Returns the definition, unless that joined the prototype's class. */
  link?(prototype: FormOf<"function">, owner: Namespace | undefined, module: Module): Value | undefined;
  /** Makes what a file defines part of the module, where a file cannot be loaded by itself. */
  include?(path: string, module: Module): void;
  /** Runs what the language runs when the file is the program: `main`. */
  start?(place: Place): void;
  /** The object and the arguments that a test framework would give a function that nothing here calls. */
  stage?(routine: FormOf<"function">, owner: Namespace | undefined, place: Place): Staging | undefined;
}

export interface Staging {
  self?: Value;
  args?: Value[];
}

/** The user's other files. Paths have forward slashes. */
export interface Files {
  /** Every source file that may be read. */
  paths(): readonly string[];
  read(path: string): string | undefined;
}

/** Hears what happens in the file that is being read. */
export interface Observer {
  /** What a call should call in place of its callee, if the call is special. Asked once for each call. */
  intercept(node: FormOf<"call">): ((callee: Value, place: Place) => Value) | undefined;
  /** There is no result if the call raised an exception. */
  called(call: Call, callee: Value, result: Value | undefined): void;
  passed(aside: Place): void;
  /** Runs code that the program does not reach, if that is wanted. */
  explore(work: () => void): void;
}

export interface Machine {
  files: Files;
  /** Functions of libraries that are known by what they compute. */
  pricers: ReadonlyMap<string, Value>;
  /** The latest closure of each function that has been defined. */
  routines: Map<FormOf<"function">, Routine>;
  /** Sees each call of the user's functions, and may answer in its place. */
  overrule?: (routine: Routine, call: Call) => Value | undefined;
  /** The fields of the results of our own calls, which the code holds as plain numbers. */
  fieldOf?(value: number, name: string): Value | undefined;
  compile(node: Form, scope: Scope): Code;
  /** The module of a file, run once. It may still be running, if files import each other. */
  load(path: string): Module | undefined;
  /** Runs a file's statements as if they stood at the top of `module`. False if there is no such file. */
  include(path: string, module: Module): boolean;
}

/** The text that forms came from. */
export interface Source {
  path: string;
  text: string;
  observer?: Observer;
}

const OBSTACLES: [RegExp, string][] = [
  [/rand|rnorm|runif|normrnd|mt19937|_distribution|\.rvs\b|nextGaussian|\brng\b/i, "draws random numbers"],
  [/input|\bcin\b|scanf|Scanner|stdin|readline|prompt|argv|argparse|\.slider|selectbox/i, "reads input"],
  [/\bopen\b|read_?\.?(?:csv|table|excel|file)|fstream|download|requests|fetch|yfinance/i, "reads data"],
  [/\b(?:now|today|time|clock)\b/i, "reads the clock"],
];

/** Its bases are what its wildcard imports brought in: modules, and the paths of libraries. */
export class Module extends Namespace {
  /** Why a name that it seems to lack may be there after all. */
  hidden: Unknown | undefined;
  private readonly foreign = new Map<string, Unknown>();

  constructor(
    readonly source: Source,
    readonly language: Language,
    readonly machine: Machine,
    /** Whether it is the file that is being read, rather than one that it imports. */
    readonly isMain: boolean,
  ) {
    super(source.path);
  }

  /** The library's entry for a dotted name, or an unknown that leads on to the entries below it. */
  library(path: string): Value {
    const known = this.entry(path);
    if (known !== undefined) return known;
    let unknown = this.foreign.get(path);
    if (!unknown) {
      const reason =
        OBSTACLES.find(([pattern]) => pattern.test(path))?.[1] ?? "is not something that VolLens knows";
      this.foreign.set(path, (unknown = new Unknown(path.replace(/\(\).*/, ""), reason, undefined, path)));
    }
    return unknown;
  }

  /** What a name means at the top of the module, if anything. */
  lookUp(name: string): Value | undefined {
    const own = this.find(name);
    if (own) return own.value;
    for (const { bases } of this.lineage())
      for (const base of bases.toReversed()) {
        const path = base instanceof Unknown && `${base.path}.${name}`;
        if (path && this.isLibrary(path)) return this.library(path);
      }
    const known = this.entry(name);
    return known === undefined ? this.language.find?.(name, this) : known;
  }

  private entry(path: string): Value | undefined {
    return this.machine.pricers.get(path) ?? this.language.library.get(path);
  }

  /** Whether it is an entry, or has entries below it. */
  private isLibrary(path: string): boolean {
    return (
      this.entry(path) !== undefined ||
      [this.machine.pricers, this.language.library].some((table) => prefixesOf(table).has(path))
    );
  }
}

const prefixes = new WeakMap<object, Set<string>>();

function prefixesOf(table: ReadonlyMap<string, Value>): Set<string> {
  const known = prefixes.get(table);
  if (known) return known;
  const all = [...table.keys()].flatMap((path) =>
    [...path.matchAll(/\./g)].map(({ index }) => path.slice(0, index)),
  );
  return prefixes.set(table, new Set(all)).get(table) as Set<string>;
}

/** Compiled code. */
export type Code = (frame: Frame) => Value;

export type Jump = FormOf<"jump">["to"];

/** A jump that may have been taken. What has changed since its mark, and `states`, are joined where it lands. */
export interface Exit {
  to: Jump;
  result: Value;
  why: Unknown;
  mark: Mark;
  states: [Trailed, unknown][];
}

/** One run of a function, a class's body or a module. */
export class Frame {
  /** Set while a jump is under way. */
  jump: Jump | undefined = undefined;
  result: Value = null;
  exits: Exit[] | undefined = undefined;
  /** Whether code that is not reached is looked at too. */
  explores = false;
  /** What made it, if it is a function's. */
  call: Call | undefined = undefined;

  constructor(
    readonly cells: Cell[],
    readonly parent?: Frame,
    /** The class or the namespace that the code is written in, and the object of the method. */
    readonly owner?: Namespace,
    readonly self?: Value,
  ) {}
}

/** The slots of one kind of frame. */
export interface Layout {
  kind: "module" | "class" | "function";
  size: number;
  node?: FormOf<"function">;
}

/** A variable, by how many frames out it is. */
export interface Slot {
  depth: number;
  index: number;
}

/** The names of a block. It sees only what was declared around it before it was made. */
export class Scope {
  /** In the order declared. A name may be declared again. */
  readonly declared: { name: string; index: number }[] = [];
  private byName: Map<string, number[]> | undefined;
  private readonly horizon: number;

  constructor(
    readonly module: Module,
    readonly source: Source,
    readonly layout: Layout,
    readonly parent?: Scope,
    readonly isInLoop = false,
  ) {
    this.horizon = parent?.layout.size ?? 0;
  }

  /** Whether a declaration here makes a member of the module or the class. */
  get isTop(): boolean {
    return this.layout.kind !== "function" && this.parent?.layout !== this.layout;
  }

  inner(isLoop = false): Scope {
    return new Scope(this.module, this.source, this.layout, this, this.isInLoop || isLoop);
  }

  within(layout: Layout): Scope {
    return new Scope(this.module, this.source, layout, this);
  }

  declare(name: string): number {
    const index = this.layout.size++;
    this.declared.push({ name, index });
    this.byName ??= new Map();
    this.byName.set(name, [...(this.byName.get(name) ?? []), index]);
    return index;
  }

  own(name: string): number | undefined {
    return this.byName?.get(name)?.at(-1);
  }

  /** The variables of this name, nearest first. */
  slots(name: string, depth = 0, horizon = Infinity): Slot[] {
    const index = this.byName?.get(name)?.findLast((one) => one < horizon);
    const { parent, layout } = this;
    const leaves = parent?.layout !== layout;
    let outer: Slot[] = [];
    if (parent && !leaves)
      outer = parent.slots(
        name,
        depth,
        horizon === Infinity && depth ? horizon : Math.min(horizon, this.horizon),
      );
    else if (parent && !layout.node?.globals?.includes(name))
      outer = parent.slots(name, depth + 1, this.module.language.hoists ? Infinity : this.horizon);
    return index === undefined ? outer : [{ depth, index }, ...outer];
  }

  /** Gives the frame new variables for this block. */
  enter({ cells }: Frame): void {
    const { declared } = this;
    for (let i = 0; i < declared.length; i++)
      cells[declared[i].index] = new Cell(declared[i].name, undefined, this.module.language.copy);
  }

  compile(node: Form): Code {
    return this.module.machine.compile(node, this);
  }

  textOf({ start, end }: Span): string {
    const text = this.source.text.slice(start, Math.min(end, start + 200)).replace(/\s+/g, " ");
    return text.length > 40 ? `${text.slice(0, 40)}…` : text;
  }

  unknown(span: Span, reason: string, subject = this.textOf(span)): Unknown {
    return new Unknown(subject, reason, { file: this.source, offset: span.start });
  }

  /** The value of an expression that was stopped by `error`. Any error but an obstacle is thrown on. */
  stopped(span: Span, error: unknown): Unknown {
    if (!(error instanceof Obstacle)) throw error;
    return typeof error.cause === "string" ? this.unknown(span, error.cause) : error.cause;
  }
}

/** A point in running code. */
export interface Place {
  node: Form;
  scope: Scope;
  frame: Frame;
}

export interface Call extends Place {
  args: Value[];
  named?: Map<string, Value>;
  self?: Value;
  /** Set if a spread holds arguments that cannot be seen. */
  unseen?: Unknown;
  /** The variable that an argument is, for a parameter that is a reference. */
  cellAt?: (position: number, frame: Frame) => Cell | undefined;
}

export abstract class Routine extends Thing {
  abstract readonly name: string;

  abstract invoke(call: Call): Value;
}
