// Functions that make and reshape matrices and data frames.
import type { Call } from "../../../interpreter/context";
import { native } from "../../../interpreter/natives";
import {
  ALL,
  elementsOf,
  filled,
  Grid,
  mean,
  MISSING,
  numbersOf,
  product,
  type Shape,
  sum,
  transposed,
} from "../../../libraries/arrays";
import { unfollowed, type Value } from "../../../values/value";
import { index } from "../indexing";
import {
  argumentsOf,
  coerced,
  combine,
  type Dimnames,
  entriesIn,
  type Entry,
  frameOf,
  heldIn,
  isFrame,
  itemsIn,
  matrix,
  type Names,
  namesAmong,
  namesOf,
  shapeOf,
  textOf,
  traitsOf,
  vector,
} from "../vectors";
import { named, toSize } from "./structures";

type Optional = (Value | undefined)[];

const dimnamesOf = (x: Value): Dimnames => traitsOf(x).dimnames ?? [undefined, undefined];

function labels(names: Value | undefined, count: number): Names {
  const texts = itemsIn(names ?? null).map(textOf);
  return !texts.length ? undefined : texts.length === count ? texts : unfollowed();
}

function shaped(data: Value, shape: Shape, dimnames: Value = null, isByRow = false): Grid {
  const [items, [rows, columns], [down, across]] = [
    data === MISSING ? [] : elementsOf(data),
    shape,
    itemsIn(dimnames),
  ];
  const all = filled(rows * columns, (i) => items.at(i % items.length) ?? NaN);
  return matrix(isByRow ? transposed(all, [columns, rows]) : all, shape, [
    labels(down, rows),
    labels(across, columns),
  ]);
}

function dimOf(x: Value): Shape | undefined {
  const items = heldIn(x);
  return isFrame(x) ? [heldIn(items.at(0) ?? null).length, items.length] : shapeOf(x);
}

function asMatrix(x: Value): Grid {
  if (isFrame(x)) return columnsBound(entriesIn(x));
  return shapeOf(x) ? (x as Grid) : matrix(elementsOf(x), [elementsOf(x).length, 1], [namesOf(x), undefined]);
}

function transpose(x: Value): Grid {
  const whole = asMatrix(x);
  const [[rows, columns] = unfollowed(), [down, across]] = [whole.shape, dimnamesOf(whole)];
  return matrix(transposed(elementsOf(whole), [rows, columns]), [columns, rows], [across, down]);
}

export function columnsBound(given: Entry[]): Grid {
  const parts = given.filter(([, one]) => shapeOf(one) ?? itemsIn(one).length);
  const heights = parts.flatMap(([, one]) => shapeOf(one)?.[0] ?? []);
  const rows = heights.at(0) ?? Math.max(...parts.map(([, one]) => elementsOf(one).length));
  if (heights.some((height) => height !== rows) || !(rows > 0)) unfollowed();
  const items = parts.flatMap(([, one]) => {
    const own = elementsOf(one);
    return shapeOf(one) ? own : filled(rows, (i) => own[i % own.length]);
  });
  const across = parts.flatMap(([name, one]) => {
    const width = shapeOf(one)?.[1];
    return width === undefined ? name : (dimnamesOf(one)[1] ?? Array<string>(width).fill(""));
  });
  const down = parts.map(([, one]) => dimnamesOf(one)[0] ?? namesOf(one)).find((one) => one?.length === rows);
  return matrix(
    coerced(items),
    [rows, items.length / rows],
    [down, across.some(Boolean) ? across : undefined],
  );
}

function rowsBound(given: Entry[]): Value {
  const frames = given.map(([, one]) => one).filter((one) => itemsIn(one).length);
  if (!given.some(([, one]) => isFrame(one)))
    return transpose(columnsBound(given.map(([name, one]) => [name, shapeOf(one) ? transpose(one) : one])));
  const names = namesOf(frames[0]) ?? unfollowed();
  if (frames.some((one) => !isFrame(one) || namesOf(one)?.join() !== names.join())) unfollowed();
  return frameOf(
    names.map((_, i) => combine(frames.map((one) => ["", itemsIn(one)[i]]))),
    names,
  );
}

/** The rows of a matrix, or its columns. */
export function slices(x: Value, margin: number): Value[] {
  const whole = isFrame(x) ? asMatrix(x) : x;
  return filled((shapeOf(whole) ?? unfollowed())[margin - 1], (i) =>
    index(whole, margin === 1 ? [i + 1, ALL] : [ALL, i + 1]),
  );
}

/** The arguments, of which a bare variable is named after itself. */
function labelled(call: Call): Entry[] {
  const entries = argumentsOf(call);
  const { node, scope } = call;
  const isWritten =
    node.kind === "call" && node.args.length === entries.length && !node.args.some(({ spreads }) => spreads);
  return entries.map(([name, value], i) => {
    const text = isWritten ? scope.textOf(node.args[i].value) : "";
    return [name || (/^[a-z][\w.]*$/i.test(text) ? text : ""), value];
  });
}

/** A name that R would change, or make up, is not followed. */
function frameFrom(entries: Entry[], checksNames = true): Grid {
  const columns = entries.flatMap(([name, value]): Entry[] => {
    if (isFrame(value)) return entriesIn(value);
    return shapeOf(value)
      ? slices(value, 2).map((one, i) => [dimnamesOf(value)[1]?.[i] ?? "", one])
      : [[name, value]];
  });
  const names = columns.map(([name]) => (checksNames ? name.replace(/[^\w.]/g, ".") : name));
  if (new Set(names).size < names.length || !names.every((name) => /^[a-z]/i.test(name))) unfollowed();
  return frameOf(
    columns.map(([, value]) => value),
    namesAmong(names.map((name) => [name, null])),
  );
}

const dataFrame = native("*args **", (_, call) => {
  if (call.named?.get("stringsAsFactors")) unfollowed();
  const columns = labelled(call).filter(
    ([name]) => !/^(?:row\.names|check\.names|stringsAsFactors)$/.test(name),
  );
  // A named argument that is a table gives its name to each of its columns.
  if ([...(call.named?.values() ?? [])].some((one) => isFrame(one) || shapeOf(one))) unfollowed();
  return frameFrom(columns, call.named?.get("check.names") !== false);
});

const multiply = native("x y", ([x, y]) => {
  const [a, b] = [numbersOf(x), numbersOf(y)];
  const [rows, inner] = shapeOf(x) ?? [1, a.length];
  const [height, columns] = shapeOf(y) ?? [b.length, 1];
  return inner === height ? matrix(product(a, b, rows, inner, columns), [rows, columns]) : unfollowed();
});

/** The names of a data frame's rows are not kept, so nothing can be looked up by them. */
const naming = (axis: number): Value =>
  native("x value", ([x, names]) => {
    if (isFrame(x)) return axis ? named(x, names) : x;
    const [shape, [down, across]] = [shapeOf(x) ?? unfollowed(), dimnamesOf(x)];
    return matrix(
      elementsOf(x),
      shape,
      axis ? [down, labels(names, shape[1])] : [labels(names, shape[0]), across],
    );
  });

const margins = (margin: number, f: (xs: number[]) => number): Value =>
  native("x", ([x]) =>
    vector(
      slices(x, margin).map((one) => f(numbersOf(one))),
      dimnamesOf(asMatrix(x))[margin - 1],
    ),
  );

/** A matrix of the same shape, from each element's row and column. */
const ofPlaces = (parameters: string, f: (row: number, column: number, flag?: Value) => Value): Value =>
  native(parameters, ([x, flag]) => {
    const shape = shapeOf(x) ?? unfollowed();
    return matrix(
      filled(shape[0] * shape[1], (i) => f((i % shape[0]) + 1, Math.floor(i / shape[0]) + 1, flag)),
      shape,
    );
  });

function shapeFrom(dim: Value | undefined): Shape {
  const sizes = numbersOf(dim).map(toSize);
  return sizes.length === 2 ? [sizes[0], sizes[1]] : unfollowed();
}

export const MATRICES: Record<string, Value> = {
  matrix: native(
    "data? nrow? ncol? byrow? dimnames?",
    ([data = NaN, nrow, ncol, byrow, dimnames]: Optional) => {
      const { length } = data === MISSING ? [NaN] : elementsOf(data);
      const rows = nrow === undefined ? Math.ceil(length / toSize(ncol ?? 1)) : toSize(nrow);
      return shaped(
        data,
        [rows, ncol === undefined ? Math.ceil(length / rows) : toSize(ncol)],
        dimnames,
        Boolean(byrow),
      );
    },
  ),
  array: native("data? dim?", ([data = NaN, dim = elementsOf(data).length]: Optional) =>
    typeof dim === "number" ? vector(shaped(data, [toSize(dim), 1]).items) : shaped(data, shapeFrom(dim)),
  ),
  "dim<-": native("x value", ([x, dim]) => {
    const shape = shapeFrom(dim);
    return shape[0] * shape[1] === elementsOf(x).length ? shaped(x, shape) : unfollowed();
  }),
  "data.frame": dataFrame,
  "as.data.frame": native("x", ([x]) =>
    frameFrom(traitsOf(x).kind === "list" ? entriesIn(x) : [["", x]], !shapeOf(x)),
  ),
  "as.matrix": native("x", ([x]) => asMatrix(x)),
  drop: native("x", ([x]) => (shapeOf(x) ? index(x, [ALL, ALL]) : x)),
  "%*%": multiply,
  dim: native("x", ([x]) => (dimOf(x) ? vector([...(dimOf(x) ?? [])]) : null)),
  nrow: native("x", ([x]) => dimOf(x)?.[0] ?? null),
  ncol: native("x", ([x]) => dimOf(x)?.[1] ?? null),
  NROW: native("x", ([x]) => dimOf(x)?.[0] ?? itemsIn(x).length),
  t: native("x", ([x]) => transpose(x)),
  cbind: native("*args **", (args, call) =>
    args.some(isFrame) ? frameFrom(labelled(call), false) : columnsBound(labelled(call)),
  ),
  rbind: native("*args **", (_, call) => rowsBound(labelled(call))),
  ...{
    rowSums: margins(1, sum),
    colSums: margins(2, sum),
    rowMeans: margins(1, mean),
    colMeans: margins(2, mean),
  },
  ...{ "rownames<-": naming(0), "row.names<-": naming(0), "colnames<-": naming(1) },
  "dimnames<-": native("x value", ([x, dimnames]) => shaped(x, shapeOf(x) ?? unfollowed(), dimnames)),
  row: ofPlaces("x", (row) => row),
  col: ofPlaces("x", (_, column) => column),
  "lower.tri": ofPlaces("x diag?", (row, column, diag) => (diag ? row >= column : row > column)),
  "upper.tri": ofPlaces("x diag?", (row, column, diag) => (diag ? row <= column : row < column)),
  diag: native("x", ([x]) => {
    const [items, [rows, columns]] = [elementsOf(x), shapeOf(x) ?? unfollowed()];
    return vector(filled(Math.min(rows, columns), (i) => items[i * (rows + 1)]));
  }),
};
