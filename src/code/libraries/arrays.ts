// Arrays that are values and count down their columns, as in R and MATLAB.
import { logFactorial } from "../../numerics/gamma";
import type { Place } from "../interpreter/context";
import { lenient, type Native, native } from "../interpreter/natives";
import { List, type ListTraits } from "../values/collections";
import { Instance } from "../values/objects";
import {
  type Cell,
  doubtOf,
  isNumeric,
  raise,
  reserve,
  Thing,
  toNumber,
  toWhole,
  unfollowed,
  type Value,
} from "../values/value";

export type Shape = readonly [rows: number, columns: number];

/** With a `kind` it holds anything, as a list or a cell array does. Its size never changes: growth makes another. */
export class Grid extends List {
  constructor(
    items: Value[],
    readonly shape?: Shape,
    traits?: ListTraits,
  ) {
    super(items, traits);
  }
}

/** A value that stands only for itself. */
export class Token extends Thing {}

/** An index that takes a whole axis. */
export const ALL = new Token();
/** A parameter that was given no argument. */
export const MISSING = new Token();

export const filled = (count: number, item: (index: number) => Value): Value[] =>
  List.filled(count, item).items;

export const toCount = (value: Value | undefined): number =>
  toWhole(value) < 0 ? unfollowed() : toWhole(value);

export const holdsAnything = (value: Value | undefined): value is Grid & { traits: { kind: string } } =>
  value instanceof Grid && value.traits.kind !== undefined;

/** The elements of a plain array or a scalar. They are not a copy. */
export function elementsOf(value: Value | undefined): Value[] {
  if (value instanceof Grid && !value.doubt && !value.traits.kind)
    return (reserve(value.items.length), value.items);
  return isNumeric(value) || typeof value === "string" ? [value] : unfollowed(value);
}

export const numbersOf = (value: Value | undefined): number[] => elementsOf(value).map(toNumber);

/** What an assignment stores. Neither language tells integers from doubles in its arithmetic. */
export function copy(value: Value): Value {
  if (typeof value !== "object") return typeof value === "bigint" ? Number(value) : value;
  if (!value || value.doubt) return value;
  if (value instanceof Instance) return value.copy(copy);
  if (!(value instanceof Grid)) return value;
  const { items, shape, traits } = value;
  reserve(items.length / 8);
  return new Grid(traits.kind ? items.map(copy) : items.slice(), shape, traits);
}

/** `operation` on each element of an array or on a scalar. An unknown element stays so. */
export function mapped(value: Value, operation: (element: Value) => Value): Value {
  if (!(value instanceof Grid)) return operation(value);
  const items = elementsOf(value).map((one) => doubtOf(one) ?? operation(one));
  return new Grid(items, value.shape, value.traits);
}

export function ofEach(table: Record<string, (x: number) => Value>): Record<string, Native> {
  const lift = (f: (x: number) => Value): Native =>
    native("x", ([x]) => mapped(x, (one) => f(toNumber(one))));
  return Object.fromEntries(Object.entries(table).map(([name, f]) => [name, lift(f)]));
}

/** The places in the items of a matrix where these rows meet these columns. */
export function crossings(rows: number[], columns: number[], height: number): number[] {
  reserve(rows.length * columns.length);
  const places: number[] = [];
  for (const column of columns) for (const row of rows) places.push(row + column * height);
  return places;
}

export const upTo = (count: number): number[] => filled(count, (i) => i) as number[];

export const transposed = (items: Value[], [rows, columns]: Shape): Value[] =>
  filled(items.length, (i) => items[Math.floor(i / columns) + (i % columns) * rows]);

/** The items of the product of a matrix of `rows` by `inner`, and one of `inner` by `columns`. */
export function product(a: number[], b: number[], rows: number, inner: number, columns: number): Value[] {
  reserve(rows * inner * columns, rows * columns);
  return filled(rows * columns, (place) => {
    const [row, first] = [place % rows, Math.floor(place / rows) * inner];
    let total = 0;
    for (let k = 0; k < inner; k++) total += a[row + k * rows] * b[first + k];
    return total;
  });
}

export const sum = (xs: number[]): number => xs.reduce((a, b) => a + b, 0);
export const mean = (xs: number[]): number => sum(xs) / xs.length;

export function variance(xs: number[]): number {
  const centre = mean(xs);
  return xs.length < 2 ? unfollowed() : sum(xs.map((x) => (x - centre) ** 2)) / (xs.length - 1);
}

export function running(xs: number[], step: (a: number, b: number) => number): number[] {
  let total = 0;
  return xs.map((x, i) => (total = i ? step(total, x) : x));
}

export function choose(n: number, k: number): number {
  if (!Number.isInteger(n) || !Number.isInteger(k) || n < 0) unfollowed();
  if (k < 0 || k > n) return 0;
  let ways = 1;
  for (let i = 1, last = reserve(Math.min(k, n - k)); i <= last; i++) ways *= (n - i + 1) / i;
  return Math.round(ways);
}

export const logChoose = (n: number, k: number): number =>
  n > 1e305 ? NaN : logFactorial(n) - logFactorial(k) - logFactorial(n - k);

/** The chance of `k` successes in `n` trials. */
export function binomialTerm(k: number, n: number, p: number): number {
  if (!Number.isInteger(n) || n < 0 || !(p >= 0 && p <= 1)) return NaN;
  if (!Number.isInteger(k) || k < 0 || k > n) return Number.isNaN(k) ? k : 0;
  if (p === 0 || p === 1) return Number(k === n * p);
  return Math.exp(logChoose(n, k) + k * Math.log(p) + (n - k) * Math.log1p(-p));
}

/** The chance of from `least` to `most` successes. */
export function binomialSum(least: number, most: number, n: number, p: number): number {
  if (Number.isNaN(least + most + binomialTerm(0, n, p))) return NaN;
  const first = Math.max(least, 0);
  return sum(upTo(Math.min(most, n) - first + 1).map((i) => binomialTerm(first + i, n, p)));
}

/** An operand of `&&` or `||`, which must be one number. */
export const TRUTH = native("x", ([x]) => (Number.isNaN(toNumber(x)) ? unfollowed() : toNumber(x) !== 0));

export const RAISE = lenient(() => raise("an error"));

/** Gives a variable its first value, if it has none, before a part of it is assigned. */
export const PREPARE = lenient(([variable, first]) => {
  const cell = variable as Cell;
  if (cell.value === undefined) cell.set(first);
  return null;
});

/** The variables of the running function, or else of the file. */
export const workspace = ({ scope, frame }: Place): Cell[] =>
  scope.layout.kind === "function" ? frame.cells.filter(Boolean) : [...scope.module.cells.values()];

export function unset(cell: Cell): void {
  cell.touch();
  cell.value = undefined;
}

/** The 15-point Gauss-Kronrod rule, from the centre out: a node, its weight, and its weight in Gauss's 7. */
const KRONROD = [
  [0, 0.20948214108472782, 0.4179591836734694],
  [0.20778495500789848, 0.20443294007529889, 0],
  [0.4058451513773972, 0.19035057806478542, 0.3818300505051189],
  [0.5860872354676911, 0.1690047266392679, 0],
  [0.7415311855993945, 0.14065325971552592, 0.27970539148927664],
  [0.8648644233597691, 0.10479001032225019, 0],
  [0.9491079123427585, 0.06309209262997856, 0.1294849661688697],
  [0.9914553711208126, 0.022935322010529224, 0],
].flatMap(([node, ...weights]) => (node ? [node, -node] : [node]).map((one) => [one, ...weights]));

type Integrand = (xs: number[]) => number[];

/** With QUADPACK's estimate of the error. */
function piece(f: Integrand, a: number, b: number): { a: number; b: number; area: number; error: number } {
  const half = (b - a) / 2;
  const ys = f(KRONROD.map(([node]) => a + half + half * node));
  if (!ys.every(Number.isFinite)) unfollowed();
  const weighed = (values: number[], rule: number): number => sum(values.map((y, i) => y * KRONROD[i][rule]));
  const [fine, coarse] = [weighed(ys, 1), weighed(ys, 2)];
  const spread = weighed(
    ys.map((y) => Math.abs(y - fine / 2)),
    1,
  );
  const error = spread && spread * Math.min(1, ((200 * Math.abs(fine - coarse)) / spread) ** 1.5);
  return { a, b, area: half * fine, error: half * error };
}

/**
 * The integral of a function of an array, by bisection from `pieces` parts. It is given only if stopping at the
 * library's tolerance gives what going on gives, since otherwise the result depends on the library's own steps.
 */
export function integral(
  given: Integrand,
  from: number,
  to: number,
  { relative, absolute, pieces }: { relative: number; absolute: number; pieces: number },
): number {
  if (from > to) return -integral(given, to, from, { relative, absolute, pieces });
  const f: Integrand = (xs) => {
    const ys = given(xs);
    return ys.length === reserve(xs.length) ? ys : unfollowed();
  };
  // An infinite range is brought to (0, 1], as in QUADPACK's QAGI.
  const tail = (ts: number[], edge: number, sign: number): number[] =>
    f(ts.map((t) => (Number.isFinite(edge) ? edge : 0) + (sign * (1 - t)) / t)).map((y, i) => y / ts[i] ** 2);
  const tails: Integrand = (ts) => {
    const [up, down] = [to === Infinity ? tail(ts, from, 1) : [], from === -Infinity ? tail(ts, to, -1) : []];
    return ts.map((_, i) => (up.at(i) ?? 0) + (down.at(i) ?? 0));
  };
  if (!(from < to)) return from === to ? 0 : unfollowed();
  const [g, start, width] = Number.isFinite(to - from)
    ? [f, from, (to - from) / pieces]
    : [tails, 0, 1 / pieces];
  const parts = upTo(pieces).map((i) => piece(g, start + i * width, start + (i + 1) * width));
  let early: number | undefined;
  while (parts.length < 200) {
    const [area, error] = [sum(parts.map((one) => one.area)), sum(parts.map((one) => one.error))];
    if (error <= Math.max(absolute, relative * Math.abs(area))) early ??= area;
    if (early !== undefined && error <= 1e-11 * Math.abs(area) + 1e-15)
      return Math.abs(area - early) <= 1e-8 * Math.abs(area) + 1e-14 ? early : unfollowed();
    const { a, b } = parts.sort((x, y) => x.error - y.error).pop() ?? unfollowed();
    parts.push(piece(g, a, (a + b) / 2), piece(g, (a + b) / 2, b));
  }
  return unfollowed();
}
