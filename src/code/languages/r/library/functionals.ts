// Functions that call the user's functions.
import { apply } from "../../../interpreter/calls";
import { type Call, Routine } from "../../../interpreter/context";
import { arrange, Closure } from "../../../interpreter/functions";
import { type Native, native } from "../../../interpreter/natives";
import type { Parameter } from "../../../form";
import { elementsOf, filled, Grid, holdsAnything, upTo } from "../../../libraries/arrays";
import type { Dict, List } from "../../../values/collections";
import { doubtOf, toText, toWhole, unfollowed, type Value } from "../../../values/value";
import { functionNamed } from "../environment";
import { columnsBound, slices } from "./matrices";
import {
  coerced,
  entriesIn,
  type Entry,
  itemsIn,
  list,
  type Names,
  namesOf,
  shapeOf,
  vector,
} from "../vectors";

type Optional = (Value | undefined)[];

export function callWith(routine: Value | undefined, entries: Entry[], call: Call): Value {
  const found = typeof routine === "string" ? functionNamed(routine, call) : routine;
  const named = new Map(entries.filter(([name]) => name));
  const args = entries.flatMap(([name, value]) => (name ? [] : [value]));
  return found instanceof Routine
    ? apply(found, args, call, named.size ? named : undefined)
    : unfollowed(found);
}

/** A function with `...` among its parameters, whose arguments are matched as those of the user's are. */
export function withDots(
  signature: string,
  run: (args: Optional, dots: Entry[], call: Call) => Value,
): Native {
  const words = signature.split(" ");
  const at = words.indexOf("...");
  const parameters = words.flatMap((name, i): Parameter[] =>
    i === at
      ? [
          { name, collects: "positional" },
          { name, collects: "named" },
        ]
      : [{ name, isNamed: i > at }],
  );
  return native("*args **", (_, call) => {
    const values = [...(arrange(parameters, call) ?? unfollowed())];
    const [rest, others] = values.splice(at, 2) as [List, Dict];
    const dots = [
      ...rest.items.map((one): Entry => ["", one]),
      ...others.entries().map(([name, one]): Entry => [toText(name), one]),
    ];
    return run(values, dots, call);
  });
}

function simplified(results: Value[], names: Names): Value {
  const doubt = results.map(doubtOf).find(Boolean);
  if (doubt) return doubt;
  const lengths = new Set(results.map((one) => itemsIn(one).length));
  if (lengths.size !== 1 || lengths.has(0)) return list(results, names);
  return lengths.has(1)
    ? vector(coerced(results.map((one) => elementsOf(one)[0])), names)
    : columnsBound(results.map((one, i) => [names?.[i] ?? "", vector(elementsOf(one), namesOf(results[0]))]));
}

const labelsOf = (x: Value): Names =>
  namesOf(x) ?? (!holdsAnything(x) && typeof itemsIn(x)[0] === "string" ? itemsIn(x).map(toText) : undefined);

const over = (items: Value[], routine: Value | undefined, dots: Entry[], call: Call): Value[] =>
  items.map((item) => callWith(routine, [["", item], ...dots], call));

/** Calls a function along all of `varying` at once. */
function across(routine: Value | undefined, varying: Entry[], fixed: Entry[], call: Call): Value[] {
  const columns = varying.map(([, value]) => itemsIn(value));
  if (!columns.length || columns.some(({ length }) => !length)) unfollowed();
  return upTo(Math.max(...columns.map(({ length }) => length))).map((i) =>
    callWith(
      routine,
      [...varying.map(([name], j): Entry => [name, columns[j][i % columns[j].length]]), ...fixed],
      call,
    ),
  );
}

/** What `Vectorize` gives. A call of it is shown as one of the function. */
class Vectorized extends Closure {
  constructor(
    private readonly routine: Closure,
    private readonly chosen: Value[] | undefined,
  ) {
    super(routine.template, routine.frame);
  }

  override invoke(call: Call): Value {
    const { routine, chosen, parameters } = this;
    const given = (arrange(parameters, call) ?? unfollowed()).flatMap((value, i): Entry[] =>
      value === undefined ? [] : [[parameters[i].name, value]],
    );
    if (call.unseen ?? given.some(([, value]) => doubtOf(value)))
      return doubtOf(routine.invoke(call)) ?? unfollowed();
    const varies = ([name]: Entry): boolean => chosen?.includes(name) ?? true;
    const varying = given.filter(varies);
    return simplified(
      across(
        routine,
        varying,
        given.filter((one) => !varies(one)),
        call,
      ),
      labelsOf(varying[0][1]),
    );
  }
}

const vectorize = native("FUN vectorize.args?", ([routine, chosen]: Optional) => {
  if (!(routine instanceof Closure) || routine.parameters.some(({ collects }) => collects)) unfollowed();
  return new Vectorized(routine, chosen === undefined ? chosen : itemsIn(chosen));
});

export const FUNCTIONALS: Record<string, Value> = {
  lapply: withDots("X FUN ...", ([x = unfollowed(), f], dots, call) =>
    list(over(itemsIn(x), f, dots, call), namesOf(x)),
  ),
  sapply: withDots(
    "X FUN ... simplify USE.NAMES",
    ([x = unfollowed(), f, simplify = true, useNames = true], dots, call) =>
      (simplify ? simplified : list)(over(itemsIn(x), f, dots, call), useNames ? labelsOf(x) : namesOf(x)),
  ),
  vapply: withDots("X FUN FUN.VALUE ...", ([x = unfollowed(), f], dots, call) =>
    simplified(over(itemsIn(x), f, dots, call), labelsOf(x)),
  ),
  mapply: withDots("FUN ... MoreArgs SIMPLIFY", ([f, more = null, simplify = true], dots, call) =>
    (simplify ? simplified : list)(across(f, dots, entriesIn(more), call), labelsOf(dots[0][1])),
  ),
  Map: withDots("f ...", ([f], dots, call) => list(across(f, dots, [], call), labelsOf(dots[0][1]))),
  apply: withDots("X MARGIN FUN ...", ([x = null, margin, f], dots, call) =>
    margin === 1 || margin === 2
      ? simplified(over(slices(x, toWhole(margin)), f, dots, call), undefined)
      : unfollowed(),
  ),
  outer: withDots("X Y FUN ...", ([x = null, y = null, f = "*"], dots, call) => {
    const [a, b] = [x, y].map((one) => (shapeOf(one) ? unfollowed() : elementsOf(one)));
    const count = a.length * b.length;
    const [first, second] = [
      filled(count, (i) => a[i % a.length]),
      filled(count, (i) => b[Math.floor(i / a.length)]),
    ];
    const items = elementsOf(callWith(f, [["", vector(first)], ["", vector(second)], ...dots], call));
    return items.length === count ? new Grid(items.slice(), [a.length, b.length]) : unfollowed();
  }),
  Reduce: native("f x init?", ([f, x, ...first], call) => {
    const items = [...first, ...itemsIn(x)];
    return items.length
      ? items.reduce((a, b) =>
          callWith(
            f,
            [
              ["", a],
              ["", b],
            ],
            call,
          ),
        )
      : null;
  }),
  "do.call": native("what args", ([f, args], call) => callWith(f, entriesIn(args), call)),
  Vectorize: vectorize,
};
