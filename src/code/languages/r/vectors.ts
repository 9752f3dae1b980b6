// R's vectors, lists and data frames. NA is NaN, and a vector of one element is a scalar, without its name.
import type { Call } from "../../interpreter/context";
import { type Native, native } from "../../interpreter/natives";
import { elementsOf, filled, Grid, holdsAnything, type Shape } from "../../libraries/arrays";
import { onDoubles, type Operator } from "../../values/arithmetic";
import { meter } from "../../values/budget";
import type { ListTraits } from "../../values/collections";
import { doubtOf, raise, reserve, Thing, toNumber, unfollowed, type Value } from "../../values/value";

export type Names = readonly string[] | undefined;
/** The names of a matrix's rows, and of its columns. */
export type Dimnames = readonly [Names, Names];
export type Entry = [name: string, value: Value];

/** The attributes that are kept. */
interface Traits extends ListTraits {
  dimnames?: Dimnames;
  classes?: readonly string[];
}

export const traitsOf = (value: Value): Traits => (value instanceof Grid ? value.traits : {});

/** A matrix of one row or column has the names along it too, which label a function's results. */
export function matrix(items: Value[], shape: Shape, dimnames?: Dimnames): Grid {
  const names = shape[0] === 1 ? dimnames?.[1] : shape[1] === 1 ? dimnames?.[0] : undefined;
  const traits: Traits = { names, dimnames };
  return new Grid(items, shape, traits);
}

export const vector = (items: Value[], names?: Names): Value =>
  items.length === 1 ? items[0] : new Grid(items, undefined, { names });

/** Other items with the shape and the names of `model`. */
export const keeping = (model: Value, items: Value[]): Value =>
  model instanceof Grid && (model.shape ?? model.traits.kind)
    ? new Grid(items, model.shape, model.traits)
    : vector(items, namesOf(model));

export const list = (items: Value[], names?: Names, kind = "list"): Grid =>
  new Grid(items, undefined, { kind, names });

export const record = (fields: Record<string, Value>): Grid =>
  list(Object.values(fields), Object.keys(fields));

export const isFrame = (value: Value): value is Grid & { traits: { kind: "frame" } } =>
  value instanceof Grid && value.traits.kind === "frame";

export const namesOf = (value: Value): Names => (shapeOf(value) ? undefined : traitsOf(value).names);
export const shapeOf = (value: Value): Shape | undefined => (value instanceof Grid ? value.shape : undefined);

/** Where R warns. A handler of warnings may then have run. */
export const warn = (): null => (meter.doubts++, null);

/** The items, for a reader that takes only some, or pays for its result. */
export const heldIn = (value: Value): Value[] =>
  value instanceof Grid && !value.doubt ? value.items : itemsIn(value);

/** The items of anything that has a length. */
export const itemsIn = (value: Value): Value[] =>
  value === null
    ? []
    : holdsAnything(value) && !value.doubt
      ? (reserve(value.items.length), value.items)
      : elementsOf(value);

export const entriesIn = (value: Value): Entry[] =>
  itemsIn(value).map((item, i) => [namesOf(value)?.[i] ?? "", item]);

export const namesAmong = (entries: Entry[]): Names =>
  entries.some(([name]) => name) ? entries.map(([name]) => name) : undefined;

/** A call's arguments in the order written. */
export function argumentsOf({ args, named, node, unseen }: Call): Entry[] {
  if (unseen) unfollowed(unseen);
  const written = node.kind === "call" ? node.args.map(({ name }) => name ?? "") : [];
  const names = written.filter(Boolean);
  if (!named?.size) return args.map((value) => ["", value]);
  if (new Set(names).size < names.length) unfollowed();
  if (!args.length) return [...named];
  if (written.length !== args.length + named.size || names.join() !== [...named.keys()].join()) unfollowed();
  let next = 0;
  return written.map((name) => [name, name ? (named.get(name) ?? null) : args[next++]]);
}

/** Elements as one type. Numbers are not turned into text, and an unknown may be of any length. */
export function coerced(items: Value[]): Value[] {
  if (items.every((one) => typeof one === "string") || items.every((one) => typeof one === "boolean"))
    return items;
  return items.map(toNumber);
}

/** `c`. */
export function combine(entries: Entry[]): Value {
  const all = entries.flatMap(([name, value]) => {
    const inner = entriesIn(value);
    if (!name) return inner;
    const suffix = (own: string, i: number): string => (own ? `.${own}` : inner.length > 1 ? `${i + 1}` : "");
    return inner.map(([own, item], i): Entry => [name + suffix(own, i), item]);
  });
  const items = all.map(([, item]) => item);
  if (entries.some(([, value]) => holdsAnything(value))) return list(items, namesAmong(all));
  return entries.every(([, value]) => value === null) ? null : vector(coerced(items), namesAmong(all));
}

export function frameOf(columns: Value[], names: Names): Grid {
  const all = columns.map((column) => (shapeOf(column) ? unfollowed() : elementsOf(column)));
  const rows = Math.max(0, ...all.map(({ length }) => length));
  if (all.some(({ length }) => length !== rows && rows % length !== 0)) raise("an error");
  const whole = all.map((items) => vector(filled(rows, (i) => items[i % items.length])));
  return list(whole, names, "frame");
}

/** `operation` along its operands, the shorter ones repeated. An unknown element stays so. */
export function recycled(operands: Value[], operation: (...elements: Value[]) => Value): Value {
  if (operands.every((one) => typeof one !== "object")) return operation(...operands);
  const frame = operands.find(isFrame);
  if (frame) {
    if (operands.some((one) => one !== frame && typeof one === "object")) unfollowed();
    return keeping(
      frame,
      frame.items.map((column) =>
        recycled(
          operands.map((one) => (one === frame ? column : one)),
          operation,
        ),
      ),
    );
  }
  const columns = operands.map((one) => (holdsAnything(one) ? unfollowed() : heldIn(one)));
  const lengths = columns.map(({ length }) => length);
  const count = lengths.includes(0) ? 0 : Math.max(...lengths);
  const [shape, ...others] = operands.map(shapeOf).filter(Boolean);
  if (
    shape &&
    (shape[0] * shape[1] !== count || others.some((one) => one?.[0] !== shape[0] || one[1] !== shape[1]))
  )
    unfollowed();
  if (lengths.some((length) => count % length)) warn();
  const row = operands.slice();
  const [first, second] = columns;
  const items = filled(count, (i) => {
    // Two plain numbers are by far the commonest case.
    if (columns.length === 2) {
      const [a, b] = [first[i % first.length], second[i % second.length]];
      if (typeof a === "number" && typeof b === "number") return operation(a, b);
    }
    let doubt: Value | undefined;
    for (let j = 0; j < columns.length; j++) doubt ??= doubtOf((row[j] = columns[j][i % lengths[j]]));
    return doubt ?? operation(...row);
  });
  if (shape) return matrix(items, shape, operands.map((one) => traitsOf(one).dimnames).find(Boolean));
  const names = operands.map(namesOf).find((one) => one?.length === count);
  return vector(items, names);
}

/** A function of doubles, recycled. Arguments that are left out are undefined. */
export const ofNumbers = (parameters: string, f: (...xs: number[]) => Value): Native =>
  native(parameters, (args) =>
    recycled(Array.from(args), (...row) =>
      f(...row.map((one, i) => (i in args ? toNumber(one) : (one as number)))),
    ),
  );

function onElements(operator: Operator): (a: Value, b: Value) => Value {
  if (operator === "&" || operator === "|") {
    const decides = operator === "|";
    return (a, b) => {
      const both = [toNumber(a), toNumber(b)];
      if (both.some((x) => !Number.isNaN(x) && (x !== 0) === decides)) return decides;
      return both.some(Number.isNaN) ? NaN : !decides;
    };
  }
  const operate = onDoubles(operator) ?? unfollowed();
  return (a, b) => {
    if (typeof a === "string" || typeof b === "string") return equalTexts(operator, a, b);
    const [x, y] = [toNumber(a), toNumber(b)];
    const result = operate(x, y);
    return typeof result === "boolean" && (Number.isNaN(x) || Number.isNaN(y)) ? NaN : result;
  };
}

/** As R writes it, for the values where that is plain. */
export function textOf(value: Value): string {
  if (typeof value === "string") return value;
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  const x = toNumber(value);
  return x === 0 || (Math.abs(x) >= 1e-3 && Math.abs(x) < 1e5)
    ? String(Number(x.toPrecision(15)))
    : unfollowed();
}

const equalTexts = (operator: Operator, a: Value, b: Value): boolean =>
  operator === "==" || operator === "!=" ? (textOf(a) === textOf(b)) === (operator === "==") : unfollowed();

/** A date, or with `isSpan` the difference of two, in days. */
export class Days extends Thing {
  constructor(
    readonly count: number,
    readonly isSpan = false,
  ) {
    super();
  }
}

function onDays(operator: Operator, a: Days, b: Value): Days {
  if (b instanceof Days)
    return operator === "-" && !a.isSpan && !b.isSpan ? new Days(a.count - b.count, true) : unfollowed();
  const isDefined = /^[-+]$/.test(operator) || (a.isSpan && /^[*/]$/.test(operator));
  return isDefined ? new Days(toNumber(onElements(operator)(a.count, b)), a.isSpan) : unfollowed();
}

export const binary = (operator: Operator, a: Value, b: Value): Value =>
  a instanceof Days ? onDays(operator, a, b) : recycled([a, b], onElements(operator));

/** An operator as a function. */
export function operatorFunction(operator: Operator): Native {
  const operate = onElements(operator);
  return native("e1 e2", (operands) => {
    const [a, b] = operands;
    return typeof a === "object" || typeof b === "object" ? recycled(operands, operate) : operate(a, b);
  });
}

export function isTrue(value: Value): boolean {
  const items = itemsIn(value);
  // Before R 4.2 the first of several was taken.
  if (items.length > 1) unfollowed();
  return !items.length || Number.isNaN(toNumber(items[0])) ? raise("an error") : toNumber(items[0]) !== 0;
}

/** An exact name, or the only one before `...` that starts so. */
export function matchName(written: string, names: readonly string[]): string | undefined {
  if (names.includes(written)) return written;
  const open = names.includes("") ? names.slice(0, names.indexOf("")) : names;
  const starts = open.filter((name) => name.startsWith(written));
  return starts.length === 1 ? starts[0] : undefined;
}
