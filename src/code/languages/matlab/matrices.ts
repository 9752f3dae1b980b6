// MATLAB's matrices and their operators. One element is a scalar, and a row of characters is a string.
import type { Place, Source } from "../../interpreter/context";
import { type Native, native } from "../../interpreter/natives";
import {
  elementsOf,
  filled,
  Grid,
  holdsAnything,
  mapped,
  numbersOf,
  product,
  type Shape,
  transposed,
} from "../../libraries/arrays";
import { ON_DOUBLES, onDoubles, type Operator } from "../../values/arithmetic";
import { List } from "../../values/collections";
import {
  doubtOf,
  isNumeric,
  obstruct,
  reserve,
  toNumber,
  toWhole,
  unfollowed,
  type Value,
} from "../../values/value";

export const matrix = (items: Value[], shape: Shape = [1, items.length], kind?: string): Value =>
  items.length === 1 && !kind ? items[0] : new Grid(items, shape, { kind });

export const cells = (items: Value[], shape?: Shape): Value => matrix(items, shape, "cell");

export function shapeOf(value: Value): Shape {
  if (value instanceof Grid && value.shape) return value.shape;
  if (typeof value === "string") return [value ? 1 : 0, value.length];
  return isNumeric(value) ? [1, 1] : unfollowed(value);
}

export const outputs = (items: Value[], names?: string[]): List =>
  new List(items, { kind: "outputs", names });

export const firstOutput = (value: Value): Value =>
  value instanceof List && value.traits.kind === "outputs" ? (value.items.at(0) ?? null) : value;

/** A result that would be complex is not followed. */
export const real = (result: number, operands: number): number =>
  Number.isNaN(result) && !Number.isNaN(operands) ? obstruct("gives a complex number") : result;

/** The elements, for a reader that takes only some, or pays for its result. */
export const heldIn = (value: Value): Value[] =>
  value instanceof Grid && !value.traits.kind && !value.doubt ? value.items : elementsOf(value);

/** `operation` on each element, with an axis of length 1 repeated. An unknown element stays so. */
export function expanded(operands: Value[], operation: (...xs: number[]) => Value): Value {
  if (operands.every((one) => typeof one === "number")) return operation(...operands);
  const [shapes, columns] = [operands.map(shapeOf), operands.map(heldIn)];
  const [height, width] = [0, 1].map((axis) => {
    const length = shapes.find((shape) => shape[axis] !== 1)?.[axis] ?? 1;
    return shapes.every((shape) => shape[axis] === 1 || shape[axis] === length) ? length : unfollowed();
  });
  const count = reserve(height * width);
  const whole = columns.map((column, k) => {
    const [rows, across] = shapes[k];
    if (column.length === count || column.length === 1) return column;
    return filled(count, (i) => column[((i % height) % rows) + (Math.floor(i / height) % across) * rows]);
  });
  return matrix(zipped(whole, count, operation), [height, width]);
}

/** Each column has `count` elements, or one. Two plain numbers are by far the commonest case. */
function zipped(columns: Value[][], count: number, operation: (...xs: number[]) => Value): Value[] {
  const [first, second = first] = columns;
  const items: Value[] = [];
  for (let i = 0; i < count; i++) {
    const [a, b] = [first[first.length > 1 ? i : 0], second[second.length > 1 ? i : 0]];
    if (columns.length === 2 && typeof a === "number" && typeof b === "number") items.push(operation(a, b));
    else {
      const row = columns.map((column) => column[i % column.length]);
      items.push(row.map(doubtOf).find(Boolean) ?? operation(...row.map(toNumber)));
    }
  }
  return items;
}

export const ofNumbers = (parameters: string, f: (...xs: number[]) => Value): Native =>
  native(parameters, (args) => expanded(args, f));

const truth = (x: number): boolean => (Number.isNaN(x) ? unfollowed() : x !== 0);

const SPECIAL: Partial<Record<Operator, (a: number, b: number) => Value>> = {
  "&": (a, b) => truth(a) && truth(b),
  "|": (a, b) => truth(a) || truth(b),
  "**": (a, b) => real(ON_DOUBLES["**"](a, b), a + b),
};

const onElements = (operator: Operator): ((a: number, b: number) => Value) =>
  SPECIAL[operator] ?? onDoubles(operator) ?? unfollowed();

export const dotted = (operator: Operator): Native => ofNumbers("a b", onElements(operator));

const codesOf = (value: Value): Value =>
  typeof value === "string" ? matrix(filled(value.length, (i) => value.charCodeAt(i))) : value;

const quoted = new WeakMap<Source, Set<string>>();

/** A string in double quotes is held as its characters are, so any text that the program writes so may be one. */
export function mayBeString(value: Value, place: Place): boolean {
  if (typeof value !== "string") return false;
  for (let at: Place | undefined = place; at; at = at.frame.call) {
    const { source } = at.scope;
    const texts = quoted.get(source) ?? new Set(source.text.match(/"[^"\n]*"/g));
    quoted.set(source, texts);
    if (texts.has(`"${value}"`)) return true;
  }
  return false;
}

export function binary(operator: Operator, a: Value, b: Value, place: Place): Value {
  if (operator === "==" || operator === "!=") {
    // Characters of two lengths cannot be compared, but strings can.
    const isUneven =
      typeof a === "string" &&
      typeof b === "string" &&
      a.length !== b.length &&
      Math.min(a.length, b.length) > 1;
    if (isUneven && (mayBeString(a, place) || mayBeString(b, place))) return operator === "!=";
    return expanded([codesOf(a), codesOf(b)], onElements(operator));
  }
  if (operator === "*" && a instanceof Grid && b instanceof Grid) {
    const [[rows, inner], [height, columns]] = [shapeOf(a), shapeOf(b)];
    return inner === height
      ? matrix(product(numbersOf(a), numbersOf(b), rows, inner, columns), [rows, columns])
      : unfollowed();
  }
  if (
    ((operator === "/" || operator === "**") && b instanceof Grid) ||
    (operator === "**" && a instanceof Grid)
  )
    unfollowed();
  return expanded([a, b], onElements(operator));
}

export function isTrue(value: Value): boolean {
  const xs = numbersOf(codesOf(value));
  return xs.length > 0 && xs.map(truth).every(Boolean);
}

export const NEGATE = native("x", ([x]) => mapped(x, (one) => -toNumber(one)), { onDouble: (x) => -x });
export const NOT = native("x", ([x]) => mapped(x, (one) => !truth(toNumber(one))));

export function transpose(x: Value): Value {
  if (!(x instanceof Grid)) return isNumeric(x) ? x : unfollowed();
  const [rows, columns] = shapeOf(x);
  return matrix(transposed(x.items, [rows, columns]), [columns, rows], x.traits.kind);
}

/** The last element may overshoot by a rounding error, and is then the limit itself. */
export const RANGE = native("from step to", (args) => {
  const [from, step, to] = args.map(toNumber);
  const steps = (to - from) / step;
  if (!step || steps < 0) return matrix([]);
  const slack = (2 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to))) / Math.abs(step);
  const clamp = step > 0 ? Math.min : Math.max;
  return matrix(filled(toWhole(Math.floor(steps + slack)) + 1, (i) => clamp(from + i * step, to)));
});

/** Side by side. */
export function beside(given: Value[]): Value {
  const parts = given.filter((one) => !(one instanceof Grid) || one.items.length);
  if (!parts.length) return given.at(0) ?? matrix([], [0, 0]);
  if (parts.every((one) => typeof one === "string"))
    return (reserve(parts.reduce((all, { length }) => all + length, 0)), parts.join(""));
  const isCells = parts.every(holdsAnything);
  const [height] = shapeOf(parts[0]);
  if (parts.some((one) => typeof one === "string" || shapeOf(one)[0] !== height)) unfollowed();
  const items = parts.flatMap((one) => (isCells ? (one as Grid).items : elementsOf(one)));
  const isMixed = !isCells && items.some((one) => typeof one === "number");
  const alike = filled(items.length, (i) =>
    isMixed && typeof items[i] === "boolean" ? Number(items[i]) : items[i],
  );
  return matrix(alike, [height, items.length / height], isCells ? "cell" : undefined);
}

export const above = (rows: Value[]): Value =>
  rows.length === 1 ? rows[0] : transpose(beside(rows.map(transpose)));

/** `f` on each column, or on each row along dimension 2. By default it is the first dimension that is not 1. */
export function along(x: Value, dimension: Value | undefined, f: (xs: number[]) => Value[]): Value {
  const [[rows, columns], xs] = [shapeOf(x), numbersOf(x)];
  if (dimension === "all" || (dimension === undefined && !rows && !columns)) return matrix(f(xs));
  const axis = dimension === undefined ? (rows === 1 ? 2 : 1) : toWhole(dimension);
  if (axis === 2) return transpose(along(transpose(x), 1, f));
  if (axis !== 1 || !columns) unfollowed();
  const items = filled(columns, () => null).flatMap((_, j) => f(xs.slice(j * rows, (j + 1) * rows)));
  return matrix(items, [items.length / columns, columns]);
}

/** What a `for` loop takes in turn. */
export function columnsOf(value: Value): Value[] | undefined {
  if (!(value instanceof Grid)) return isNumeric(value) ? [value] : undefined;
  const [[rows, columns], { items, traits }] = [shapeOf(value), value];
  if (rows === 1 && !traits.kind) return items.slice();
  return rows
    ? filled(columns, (j) => matrix(items.slice(j * rows, (j + 1) * rows), [rows, 1], traits.kind))
    : [];
}
