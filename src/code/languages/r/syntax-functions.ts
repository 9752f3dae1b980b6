// The functions that stand for R's syntax.
import { apply } from "../../interpreter/calls";
import { lenient, native } from "../../interpreter/natives";
import { elementsOf, filled, mapped, numbersOf } from "../../libraries/arrays";
import { raise, toNumber, toText, toWhole, type Value } from "../../values/value";
import { coerced, itemsIn, keeping, matchName, textOf, vector } from "./vectors";

export const NEGATE = native("x", ([x]) => mapped(x, (one) => -toNumber(one)), { onDouble: (x) => -x });

export const NOT = native("x", ([x]) =>
  mapped(x, (one) => (Number.isNaN(toNumber(one)) ? NaN : !toNumber(one))),
);

/** `:`, with R's allowance for rounding. */
export const RANGE = native("from to", (ends) => {
  const [from, to] = ends.map((end) => toNumber(elementsOf(end)[0]));
  const step = to < from ? -1 : 1;
  return vector(filled(toWhole(Math.floor(Math.abs(to - from) + 2 ** -23)) + 1, (i) => from + i * step));
});

export const IN = native("x table", ([x, table]) => {
  const all = itemsIn(table);
  const isText = [...all, ...itemsIn(x)].some((one) => typeof one === "string");
  const keyOf = isText ? textOf : toNumber;
  const keys = new Set(all.map((one) => keyOf(one)));
  return vector(itemsIn(x).map((one) => keys.has(keyOf(one))));
});

/** Which alternative of a `switch` is taken, from 1, or 0 for none. An empty label is the default's. */
export const CHOOSE = native("subject *labels", ([subject, ...labels]) => {
  if (typeof subject !== "string") return Math.trunc(toNumber(subject));
  return labels.indexOf(subject) + 1 || labels.indexOf("") + 1;
});

export const MATCH_ARG = native("arg choices", ([arg, choices]) => {
  const [given, all] = [itemsIn(arg).map(toText), itemsIn(choices).map(toText)];
  if (arg === null || given.join() === all.join()) return all[0];
  return (given.length === 1 ? matchName(given[0], all) : undefined) ?? raise("an error");
});

/** Whether any element of `ifelse`'s test takes one side. */
export const NEEDS = native("test side", ([test, side]) =>
  numbersOf(test).some((one) => !Number.isNaN(one) && (one !== 0) === side),
);

/** A way that is taken for its effect may give anything. */
export const IFELSE = lenient(([test, ...ways]) => {
  const pick = (holds: number, i: number): Value => {
    if (Number.isNaN(holds)) return NaN;
    const items = elementsOf(ways[holds ? 0 : 1]);
    return items.at(i % items.length) ?? NaN;
  };
  return keeping(test, coerced(numbersOf(test).map(pick)));
});

export const RUN = lenient(([routine, ...args], call) => apply(routine, args, call));
