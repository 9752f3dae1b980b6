// The user's functions: how arguments reach parameters, and which of several overloads is meant.
import { type FormOf, type Parameter, stepsOf } from "../form";
import { BUDGET, meter, OVER_BUDGET } from "../values/budget";
import { Dict, tuple } from "../values/collections";
import { Instance, type Namespace } from "../values/objects";
import { Cell, doubtOf, either, Fork, lose, raise, Raised, Unknown, type Value } from "../values/value";
import { type Call, type Code, Frame, type Place, type Scope, type Staging } from "./context";
import { fork, land } from "./forks";
import { Written } from "./members";
import { assignedNames, passOver } from "./names";

/** A recursion that has met this many unknowns will not end by itself. */
const RECURSION_DOUBTS = 100;

/** What all the closures of one function share. Its body is compiled when it is first called. */
export class Template {
  readonly scope: Scope;
  fallbacks: (Code | undefined)[] = [];
  body: Code | undefined;
  /** How many calls are under way, and the meter at the first of them. */
  active = 0;
  steps = 0;
  doubts = 0;
  isExplored = false;
  isReleasing = false;
  cost = 1;
  assigned: string[] | undefined;

  constructor(
    readonly node: FormOf<"function">,
    readonly outer: Scope,
  ) {
    this.scope = outer.within({ kind: "function", size: 0, node });
  }

  compile(): Code {
    const { node, scope } = this;
    const { parameters, receiver, globals = [], nonlocals = [] } = node;
    const { scoping, copy } = scope.module.language;
    for (const { name } of parameters) scope.declare(name);
    if (receiver) scope.declare(receiver);
    for (const name of node.body && scoping !== "declared" ? assignedNames(node.body, Boolean(copy)) : []) {
      const isOuter = scoping === "inheriting" ? scope.slots(name).length > 0 : nonlocals.includes(name);
      if (!isOuter && !globals.includes(name) && scope.own(name) === undefined) scope.declare(name);
    }
    this.cost = stepsOf(node.body);
    this.fallbacks = parameters.map(({ fallback }) => fallback && scope.compile(fallback));
    return (this.body = node.body ? scope.compile(node.body) : () => null);
  }
}

/** Each parameter's argument, or undefined if the call does not fit. */
export function arrange(
  parameters: Parameter[],
  { args, named, scope }: Call,
): (Value | undefined)[] | undefined {
  const { language } = scope.module;
  if (!named && args.length <= parameters.length && !parameters.some((one) => one.collects ?? one.isNamed))
    return args;
  const names = parameters.map(({ name, collects }) => (collects ? "" : name));
  const values: (Value | undefined)[] = [];
  const [rest, others]: [Value[], [string, Value][]] = [[], []];
  for (const [written, value] of named ?? []) {
    const position = names.indexOf(language.matchName?.(written, names) ?? written);
    if (position < 0) others.push([written, value]);
    else values[position] = value;
  }
  let next = 0;
  for (const value of args) {
    if (values[next] !== undefined && !language.matchName && !parameters[next].isNamed) return undefined;
    while (values[next] !== undefined) next++;
    const parameter = parameters.at(next);
    if (parameter && !parameter.collects && !parameter.isNamed) values[next++] = value;
    else rest.push(value);
  }
  const [list, table] = ["positional", "named"].map((kind) =>
    parameters.findIndex(({ collects }) => collects === kind),
  );
  if ((rest.length && list < 0 && language.missing !== null) || (others.length && table < 0))
    return undefined;
  if (list >= 0) values[list] = tuple(rest);
  if (table >= 0) values[table] = new Dict(others);
  return values;
}

export class Closure extends Written {
  /** The prototype that gave it its defaults. */
  declaration: Closure | undefined;

  constructor(
    readonly template: Template,
    readonly frame: Frame,
  ) {
    super();
  }

  get node(): FormOf<"function"> {
    return this.template.node;
  }

  get name(): string {
    return this.node.name;
  }

  get role(): Written["role"] {
    return this.node.role;
  }

  get isMethod(): boolean {
    return (this.declaration ?? this).node.receiver !== undefined;
  }

  get owner(): Namespace | undefined {
    return this.frame.owner;
  }

  /** With the defaults of its prototype. */
  get parameters(): Parameter[] {
    const declared = this.declaration?.node.parameters;
    const { parameters } = this.node;
    return declared
      ? parameters.map((one, i) => ({ ...one, fallback: one.fallback ?? declared[i].fallback }))
      : parameters;
  }

  invoke(call: Call): Value {
    const { template } = this;
    const { node, scope } = template;
    const answer = scope.module.machine.overrule?.(this, call);
    if (answer !== undefined) return answer;
    if (!node.body)
      return this.giveUp(
        call,
        call.scope.unknown(call.node, "is defined in no file that VolLens can read", node.name),
      );
    const excess = this.excess();
    if (excess) return this.giveUp(call, call.scope.unknown(call.node, excess, `${node.name}()`));
    if (node.receiver && call.self === undefined && scope.module.language.passesReceiver)
      return this.run({ ...call, self: call.args.at(0) ?? call.unseen, args: call.args.slice(1) });
    return this.run(call);
  }

  /** Runs it as code that is out of sight might, or with `explores` to see every call in it. */
  release(why: Unknown, self?: Value, staging?: Staging, explores = false): void {
    const { node, scope, active, isReleasing } = this.template;
    if (active || isReleasing || !node.body || this.excess()) return;
    this.template.isExplored ||= explores;
    const parameter = (name: string): Unknown =>
      scope.unknown(node, `is a parameter of ${node.name}()`, name);
    const named = node.parameters.map(({ name }, i) => staging?.args?.[i] ?? parameter(name));
    const receiver = staging?.self ?? self ?? (node.receiver ? parameter(node.receiver) : undefined);
    const call: Call = { node, scope, frame: this.frame, args: [], self: receiver };
    const run = (): null => (lose(this.run(call, named, explores), why), null);
    // Joining the two ways may release other functions, or this one again.
    meter.depth++;
    this.template.isReleasing = true;
    try {
      fork(new Frame([]), new Fork(why, "function"), () => null, run);
    } finally {
      meter.depth--;
      this.template.isReleasing = false;
    }
  }

  private excess(): string | undefined {
    const { template } = this;
    if (meter.depth >= BUDGET.depth) return OVER_BUDGET.depth;
    if ((meter.steps += template.cost) > meter.limit + BUDGET.steps / 10) return OVER_BUDGET.steps;
    if (!template.active) return undefined;
    if (meter.doubts - template.doubts > RECURSION_DOUBTS) return "calls itself on inputs that are not known";
    return meter.steps - template.steps > BUDGET.steps || meter.steps > meter.limit
      ? OVER_BUDGET.steps
      : undefined;
  }

  private giveUp(call: Call, why: Unknown): Unknown {
    const { node, outer } = this.template;
    meter.doubts++;
    for (const value of [call.self, ...call.args, ...(call.named?.values() ?? [])]) lose(value, why);
    node.parameters.forEach(({ isReference }, i) => {
      if (isReference)
        call
          .cellAt?.(i, call.frame)
          ?.forget(call.scope.unknown(call.node, `may be changed by ${node.name}()`));
    });
    // What it assigns outside itself.
    const { scoping } = outer.module.language;
    const outside =
      scoping === "declared" && node.body
        ? (this.template.assigned ??= [...assignedNames(node.body, false)])
        : [];
    const names = [...outside, ...(node.globals ?? []), ...(node.nonlocals ?? [])];
    if (names.length) passOver(`${names.join(" ")} =`, node, why, outer, this.frame);
    return why;
  }

  private run(call: Call, given?: Value[], explores = false): Value {
    const { template } = this;
    const { node, scope } = template;
    const body = template.body ?? template.compile();
    const implied = scope.module.language.hasImplicitMembers ? call.frame.self : undefined;
    const frame = new Frame(
      [],
      this.frame,
      this.frame.owner,
      node.receiver ? (call.self ?? implied ?? null) : this.frame.self,
    );
    frame.explores = explores;
    frame.call = call;
    if (template.active++ === 0) [template.steps, template.doubts] = [meter.steps, meter.doubts];
    meter.depth++;
    let result: Value | undefined;
    try {
      this.receive(call, given, frame);
      const last = body(frame);
      result = frame.jump === "return" ? frame.result : node.givesLast ? last : null;
      const convert = node.returns?.convert;
      if (convert && !doubtOf(result)) result = convert(result);
    } catch (error) {
      if (error instanceof RangeError)
        result = call.scope.unknown(call.node, OVER_BUDGET.depth, `${node.name}()`);
      else if (!(error instanceof Raised && frame.exits?.some(({ to }) => to === "return")))
        result = call.scope.stopped(call.node, error);
    } finally {
      meter.depth--;
      template.active--;
    }
    if (!frame.exits) return result ?? null;
    for (const exit of land(frame, "return", 0))
      result = result === undefined ? exit.result : either(exit.result, result, exit.why);
    return result ?? null;
  }

  private receive(call: Call, given: Value[] | undefined, frame: Frame): void {
    const { node, scope, fallbacks } = this.template;
    const { parameters } = node;
    const { cells } = frame;
    const values = given ?? arrange(parameters, call) ?? raise("TypeError");
    scope.enter(frame);
    if (node.receiver) cells[parameters.length].value = frame.self;
    let isShort = false;
    for (let i = 0; i < parameters.length; i++) {
      const { type, isReference } = parameters[i];
      const value = values[i] === undefined ? call.unseen : values[i];
      const shared = isReference ? call.cellAt?.(i, call.frame) : undefined;
      if (shared) cells[i] = shared;
      else if (type) cells[i].convert = type.convert;
      if (value === undefined) isShort = true;
      else if (!shared) cells[i].set(value, node.start);
    }
    for (let i = 0; isShort && i < parameters.length; i++) {
      if (cells[i].value !== undefined) continue;
      const value = fallbacks[i]
        ? fallbacks[i]?.(frame)
        : (this.declaration?.fallback(i) ?? scope.module.language.missing);
      cells[i].set(value === undefined ? raise("TypeError") : value, node.start);
    }
  }

  /** A parameter's default, worked out with no other parameter known. */
  fallback(position: number): Value | undefined {
    const { template } = this;
    if (!template.body) template.compile();
    const frame = new Frame([], this.frame, this.frame.owner);
    template.scope.enter(frame);
    return template.fallbacks[position]?.(frame);
  }
}

const signatureOf = ({ node }: Closure): string =>
  node.parameters.map(({ type }) => type?.name.replace(/.*\./, "")).join();

/** The functions of one name. */
export class Overloads extends Written {
  readonly role = undefined;

  constructor(
    readonly name: string,
    readonly options: readonly Closure[],
  ) {
    super();
  }

  get isMethod(): boolean {
    return this.options.some(({ isMethod }) => isMethod);
  }

  /** A definition takes the place of its prototype, and of an earlier one for the same types. */
  with(added: Closure): Overloads {
    const twin = this.options.find(
      (one) =>
        signatureOf(one) === signatureOf(added) &&
        one.node.parameters.length === added.node.parameters.length,
    );
    if (twin?.node.body && !added.node.body) return this;
    added.declaration = twin?.node.body ? twin.declaration : twin;
    return new Overloads(this.name, [...this.options.filter((one) => one !== twin), added]);
  }

  invoke(call: Call): Value {
    const chosen = this.choose(call);
    if (chosen instanceof Closure) return definitionOf(chosen).invoke(call);
    for (const value of [call.self, ...call.args]) lose(value, chosen);
    for (const { node } of this.options)
      node.parameters.forEach(
        ({ isReference }, i) => isReference && call.cellAt?.(i, call.frame)?.forget(chosen),
      );
    meter.doubts++;
    return chosen;
  }

  release(why: Unknown, self?: Value): void {
    for (const option of this.options) option.release(why, self);
  }

  /** The one that suits the arguments best. */
  choose(call: Call): Closure | Unknown {
    const inherited =
      this.options.length === 1 && !this.options[0].owner?.bases.length ? undefined : this.inherited();
    if (!inherited) return this.options[0];
    const scored = inherited.map((option) => [option, suitability(option, call)] as const);
    const best = Math.max(...scored.map(([, score]) => score));
    const winners = scored.filter(([, score]) => score === best && score > 0).map(([option]) => option);
    return winners.length === 1
      ? winners[0]
      : (call.args.map(doubtOf).find(Boolean) ?? call.scope.unknown(call.node, "matches no one definition"));
  }

  /** With those of the base classes that it does not override. */
  private inherited(): Closure[] {
    const bases = this.name === "constructor" ? [] : (this.options[0].owner?.lineage().slice(1) ?? []);
    const all = [this, ...bases.map(({ cells }) => cells.get(this.name)?.value)].flatMap((one) =>
      one instanceof Overloads ? one.options : [],
    );
    return all.filter(
      (one, i) =>
        all.findIndex(
          (other) =>
            signatureOf(other) === signatureOf(one) &&
            other.node.parameters.length === one.node.parameters.length,
        ) === i,
    );
  }
}

function suitability({ parameters }: Closure, call: Call): number {
  const values = arrange(parameters, call);
  if (!values) return 0;
  let total = 1;
  for (const [i, { type, fallback }] of parameters.entries()) {
    const value = values[i];
    if (value === undefined && !fallback) return 0;
    if (value === undefined || doubtOf(value)) continue;
    const rank =
      value instanceof Instance
        ? value.type?.lineage().findIndex(({ name }) => name === type?.name.replace(/.*\./, ""))
        : undefined;
    const score = rank !== undefined && rank >= 0 ? 10 - rank / 10 : (type?.fits?.(value) ?? 1);
    if (!score) return 0;
    total += score;
  }
  return total;
}

const definitions = new WeakMap<Closure, Closure>();

/** The function itself, or for a prototype the definition that another file has. */
export function definitionOf(closure: Closure): Closure {
  if (closure.node.body) return closure;
  let definition = definitions.get(closure);
  if (!definition) {
    const { node, owner, template } = closure;
    const { module } = template.outer;
    const linked =
      module.language.link?.(node, owner, module) ?? (owner ?? module).cells.get(node.name)?.value;
    const options = (linked instanceof Overloads ? linked.options : []).filter(
      (one) => one.node.body && one.node.parameters.length === node.parameters.length,
    );
    definition =
      options.find((one) => signatureOf(one) === signatureOf(closure)) ??
      (options.length === 1 ? options[0] : closure);
    if (definition !== closure) definition.declaration ??= closure;
    definitions.set(closure, definition);
  }
  return definition;
}

/** A function that is made in a loop keeps that turn's variables. */
export function compileFunction(
  node: FormOf<"function">,
  scope: Scope,
): (frame: Frame, owner?: Namespace) => Closure {
  const template = new Template(node, scope);
  const { routines } = scope.module.machine;
  return (frame, owner = frame.owner) => {
    const cells = scope.isInLoop ? frame.cells.slice() : frame.cells;
    const home =
      scope.isInLoop || owner !== frame.owner ? new Frame(cells, frame.parent, owner, frame.self) : frame;
    const closure = new Closure(template, home);
    routines.set(node, closure);
    return closure;
  };
}

export function addOverload(cell: Cell, closure: Closure): Overloads {
  const { value } = cell;
  const overloads = (value instanceof Overloads ? value : new Overloads(closure.name, [])).with(closure);
  cell.set(overloads, closure.node.start);
  cell.isRewritten = false;
  return overloads;
}

/** Runs a program's `main`, whose arguments are not known. */
export function runMain(main: Value | undefined, { node, scope }: Place): void {
  const closures = main instanceof Overloads ? main.options : main instanceof Closure ? [main] : [];
  for (const closure of closures)
    closure.release(scope.unknown(node, "is not known", "the command line"), undefined, undefined, true);
}
