// Enums, and what keeps a method apart from a field of the same name.
import type { Span } from "../../../language/problems";
import type { Form } from "../../form";
import { Class, Super } from "../../interpreter/members";
import { lenient, native } from "../../interpreter/natives";
import { constant, member, primitive } from "../../syntax/lowering";
import type { Syntax } from "../../syntax/tree";
import { Instance, type Namespace } from "../../values/objects";
import { unfollowed, type Value } from "../../values/value";

/** A member of an enum. It is the same wherever it has been passed. */
export class Enumerator extends Instance {
  constructor(
    type: Namespace,
    readonly name: string,
    readonly ordinal: bigint,
  ) {
    super(type);
  }

  override escape(): void {
    // Nothing can change it.
  }
}

/** It is in no lineage, so an object seen from after it has all its methods and none of its fields. */
const FIELDS = new Class("fields");

const methodsOf = (target: Value, name: Value): Value =>
  target instanceof Instance && !target.doubt && target.cells.has(name as string)
    ? new Super(target, FIELDS)
    : target;

const METHODS = lenient(([target, name]) => methodsOf(target, name));

/** The callee in `target.name(…)`, which a field of that name does not hide. */
export const method = (span: Span, target: Form, name: string, view = METHODS): Form =>
  member(span, primitive(target, view, target, constant(target, name)), name);

/** Stands for a method that no table lists, which may change its object. */
export const UNLISTED = native("*args", () => unfollowed(), { mutates: true });

export const entryOf = <Entry>(table: Record<string, Entry>, key: string): Entry | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;

/** Definitions in an order in which each follows those that it names, as far as circles allow. */
export function inOrderOfNeed<Item>(items: Item[], nodeOf: (item: Item) => Syntax): Item[] {
  const byName = new Map(items.map((item) => [nodeOf(item).find("name")?.text, item]));
  const [seen, ordered] = [new Set<Item>(), [] as Item[]];
  const visit = (item: Item | undefined, depth: number): void => {
    if (item === undefined || seen.has(item) || depth > 100) return;
    seen.add(item);
    for (const word of new Set(nodeOf(item).text.match(/\w+/g))) visit(byName.get(word), depth + 1);
    ordered.push(item);
  };
  for (const item of items) visit(item, 0);
  return ordered;
}
