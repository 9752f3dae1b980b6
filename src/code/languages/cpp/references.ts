// References that are more than another name for a variable: those that are returned, and constant ones.
import { dottedName } from "../../form";
import { apply } from "../../interpreter/calls";
import type { Place } from "../../interpreter/context";
import { passOver } from "../../interpreter/names";
import { lenient } from "../../interpreter/natives";
import { meter } from "../../values/budget";
import { Instance } from "../../values/objects";
import { Cell, doubtOf, lose, Mutable, type Unknown, type Value } from "../../values/value";
import { UNSET } from "./kinds";
import { classKind, overwrite } from "./objects";
import { AUTO, kindOf } from "./typing";

/** The depth of the call whose result is about to be assigned, and the variables that it may return. */
let wanted: { depth: number; cells: Cell[] } | undefined;

export const IS_WANTED = lenient(() => wanted?.depth === meter.depth);

/** `return x` in a function that returns a reference, given the variable that x is. */
export const RETURN_VARIABLE = lenient(([cell]) => {
  if (!(cell instanceof Cell)) return cell;
  wanted?.cells.push(cell);
  return cell.value ?? null;
});

/** The variable that a call of the user's returns. `depth` is how far below this one that call runs. */
export function variableFrom(
  work: () => Value,
  depth: number,
  { node, scope, frame }: Place,
): Cell | Unknown {
  const outer = wanted;
  const { cells } = (wanted = { depth: meter.depth + depth, cells: [] as Cell[] });
  try {
    const result = work();
    if (cells.length === 1) return cells[0];
    if (result instanceof Mutable && !cells.length)
      return new Cell("an object", result, (value) => overwrite(result, value, AUTO, { node, scope, frame }));
  } finally {
    wanted = outer;
  }
  const why = scope.unknown(node, "is something that VolLens cannot read");
  for (const cell of cells) lose(cell, why);
  return passOver(scope.source.text.slice(node.start, node.end), node, why, scope, frame);
}

/** A pointer to what a call returns, given a function that makes the call. */
export const RETURNED = lenient(([thunk], call) => variableFrom(() => apply(thunk, [], call), 2, call));

/** `*this = other`. */
export const ASSIGN_OBJECT = lenient(([self, value], call) => {
  if (!(self instanceof Instance) || !call.frame.owner) return (lose(value, doubtOf(self) ?? UNSET), self);
  return overwrite(self, value, classKind(call.frame.owner), call);
});

/** Makes the parameters at these positions, which are constant references, the variables that they were given. */
export const SHARE = lenient((positions, { frame: { call, cells } }) => {
  if (call?.node.kind !== "call") return null;
  for (const position of positions as number[]) {
    const given = call.node.args.at(position)?.value;
    const cell = given && dottedName(given) ? call.cellAt?.(position, call.frame) : undefined;
    if (cell && cell.value === cells[position].value) cells[position] = cell;
  }
  return null;
});

/** A reference to a number that is no variable, field or element, such as a call's result: its origin is not known. */
export const CHECK_SHARED = lenient((positions, { frame: { call, cells } }) => {
  if (call?.node.kind !== "call") return null;
  const { node, scope, frame } = call;
  for (const position of positions as number[]) {
    const given = node.args.at(position)?.value;
    if (!given || /^(?:name|member|index)$/.test(given.kind) || cells[position].value instanceof Mutable)
      continue;
    const why = scope.unknown(given, "is passed by reference");
    passOver(`${scope.source.text.slice(given.start, given.end)} =`, given, why, scope, frame);
  }
  return null;
});

/** A constant reference, as the field `value` of a record: the variable itself, unless its type differs. */
export const VIEW_OF = lenient(([cell, type], call) => {
  const own = (cell as Cell).value ?? UNSET;
  const seen = kindOf(type, call).convert(own, call);
  const holder = new Instance();
  holder.cells.set("value", seen === own ? (cell as Cell) : new Cell("value", seen));
  return holder;
});
