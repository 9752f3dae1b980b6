// Multiple dispatch: a function is a table of methods, and a call takes the narrowest that fits its arguments.
import { type Form, type Parameter } from "../../form";
import { type Call, Routine } from "../../interpreter/context";
import { arrange, Closure, Overloads } from "../../interpreter/functions";
import { lenient } from "../../interpreter/natives";
import { meter } from "../../values/budget";
import { Instance } from "../../values/objects";
import { Cell, doubtOf, lose, raise, unfollowed, Unknown, type Value } from "../../values/value";
import { allOf, type Answer, type Bindings, isWithin, TYPES, typeOf } from "./types";

interface Method {
  routine: Routine;
  /** Of its positional parameters. One with defaults is a method for each count. */
  types: Value[];
  /** The type of any more arguments. */
  rest?: Value;
  keywords: Parameter[];
  /** Empty if the definition has been undone, and unknown if it may have been. */
  isDefined: Cell;
}

const takes = ({ types, rest }: Method, count: number): boolean =>
  rest === undefined ? count === types.length : count >= types.length;
const typesFor = ({ types, rest = null }: Method, count: number): Value[] =>
  Array.from({ length: count }, (_, i) => (i < types.length ? types[i] : rest));

function accepts(method: Method, given: (Value | undefined)[]): Answer {
  const bindings: Bindings = new Map();
  return allOf(
    given.map((type, i) => isWithin(type, i < method.types.length ? method.types[i] : method.rest, bindings)),
  );
}

/** A call with keywords looks only at the methods that have some. */
const suits = (method: Method, { args, named }: Call): boolean =>
  method.isDefined.value !== undefined &&
  takes(method, args.length) &&
  (!named?.size || method.keywords.length > 0);

export class Generic extends Overloads {
  readonly methods: Method[] = [];
  /** Why it may have a method that we have not seen. */
  unread: Unknown | undefined;

  /** `library` is the function that it extends. */
  constructor(
    name: string,
    private readonly library?: Routine,
    private readonly closures: Closure[] = [],
  ) {
    super(name, closures);
  }

  /** `types` are those of its parameters. Only a closure may have defaults or keywords. */
  add(routine: Routine, types: Value[]): void {
    const isDefined = Object.assign(new Cell(this.name), { born: 0, stamp: 0 });
    isDefined.set(true);
    const all = routine instanceof Closure ? routine.parameters : types.map((): Parameter => ({ name: "" }));
    const plain = all.filter(({ isNamed, collects }) => !isNamed && !collects);
    const keywords = all.filter(({ isNamed, collects }) => isNamed || collects === "named");
    const rest = all.at(plain.length)?.collects === "positional" ? types[plain.length] : undefined;
    for (let count = plain.filter(({ fallback }) => !fallback).length; count <= plain.length; count++)
      this.methods.push({
        routine,
        types: types.slice(0, count),
        rest: count < plain.length ? undefined : rest,
        keywords,
        isDefined,
      });
    if (routine instanceof Closure) {
      this.closures.push(routine);
      signatures.set(routine.node, types);
    }
  }

  override choose(call: Call): Closure | Unknown {
    const method = this.methodFor(call);
    const routine = method instanceof Unknown ? undefined : method?.routine;
    if (routine) return routine instanceof Closure ? routine : unsure(call);
    // A call that has no value is still the user's.
    return (this.library ? undefined : this.closures.at(-1)) ?? unsure(call);
  }

  override invoke(call: Call): Value {
    const method = this.methodFor(call);
    if (!method) return this.library ? this.library.invoke(call) : raise("MethodError");
    if (method instanceof Unknown) {
      meter.doubts++;
      for (const value of [this, ...call.args, ...(call.named?.values() ?? [])]) lose(value, method);
      return method;
    }
    const { routine, keywords } = method;
    for (const written of call.named?.keys() ?? [])
      if (!keywords.some(({ name, collects }) => collects ?? name === written)) raise("MethodError");
    return routine.invoke(call);
  }

  private methodFor(call: Call): Method | Unknown | undefined {
    const { args, unseen } = call;
    if (this.unread) return this.unread;
    if (unseen) return this.closures.length === 1 && !this.library ? this.methods.at(-1) : unseen;
    // The library's own methods are for its own types.
    if (this.library && !args.some((one) => one instanceof Instance || doubtOf(one))) return undefined;
    meter.steps += this.methods.length;
    const given = args.map(typeOf);
    const fitting = this.methods.filter((one) => suits(one, call) && accepts(one, given) !== false);
    if (!fitting.length) return undefined;
    meter.steps += (fitting.length - 1) ** 2;
    const isAsNarrow = (a: Method, b: Method): boolean =>
      a === b ||
      (accepts(b, typesFor(a, args.length)) === true && (a.rest === undefined || b.rest !== undefined));
    // Of two for the same types, the later has replaced the earlier.
    const best = fitting.findLast((one) => fitting.every((other) => isAsNarrow(one, other)));
    const hasRival = (one: Method): boolean =>
      fitting.some((other) => !isAsNarrow(other, one)) || Boolean(this.library);
    if (!best || (hasRival(best) && !accepts(best, given)) || this.mayDivert(best, given))
      return unsure(call);
    return doubtOf(best.isDefined.value) ?? best;
  }

  /** Defaults are filled in by a second call, which may go to another method. */
  private mayDivert({ routine }: Method, given: (Value | undefined)[]): boolean {
    const full = this.methods.findLast((one) => one.routine === routine);
    const count = full?.types.length ?? 0;
    return (
      count > given.length &&
      this.methods.some(
        (one) =>
          one.routine !== routine &&
          one.isDefined.value !== undefined &&
          one.types.length === count &&
          accepts(one, given) !== false &&
          !(
            full &&
            accepts(one, full.types) &&
            (!accepts(full, one.types) || this.methods.indexOf(one) < this.methods.indexOf(full))
          ),
      )
    );
  }
}

const unsure = ({ args, scope, node }: Call): Unknown =>
  args.map(doubtOf).find(Boolean) ?? scope.unknown(node, "matches no one definition");

/** The types of each method's parameters. */
const signatures = new WeakMap<Form, Value[]>();

/** The function in a cell, made if it is missing. */
export function genericIn(cell: Cell): Generic {
  const { name, value } = cell;
  if (value instanceof Generic) return value;
  const generic = new Generic(name, value instanceof Routine ? value : undefined);
  if (!doubtOf(value)?.path) generic.unread = doubtOf(value);
  cell.set(generic);
  cell.isRewritten = false;
  return generic;
}

/** What a variable of the running method's `where` stands for. */
export const BOUND = lenient(([name], { scope, frame: { call, cells } }) => {
  const { node } = scope.layout;
  if (!node || !call) unfollowed();
  const values = arrange(node.parameters, call) ?? [];
  const bindings: Bindings = new Map();
  signatures.get(node)?.forEach((type, i) => {
    const value = values[i] ?? cells[i].value;
    if (value !== undefined && !node.parameters[i].collects && type !== TYPES.Any)
      isWithin(typeOf(value), type, bindings);
  });
  return [...bindings].find(([variable]) => variable.name === name)?.[1] ?? unfollowed();
});
