import type { Form } from "../../form";
import type { Language } from "../../interpreter/context";
import { runMain } from "../../interpreter/functions";
import { lowering, primitive, type Rules, sequence, statements } from "../../syntax/lowering";
import type { Parse, Syntax } from "../../syntax/tree";
import { type ReadGrammar, treeSitter } from "../../syntax/tree-sitter";
import { unfollowed } from "../../values/value";
import { controlRules, ITEM, STATEMENT } from "./lowering/control";
import { expressionRules } from "./lowering/expressions";
import { Definitions } from "./lowering/items";
import { each } from "./iterators";
import { library } from "./library";
import { macroRule } from "./lowering/macros";
import { member } from "./methods";
import { binary, index, store, storeMember } from "./operations";
import { find, registration } from "./paths";
import { Patterns } from "./lowering/patterns";
import { Names } from "./lowering/scopes";
import { isTuple } from "./values";

/** A file, or a snippet that has statements outside any function. */
function lowerRust(parse: Parse, text: string, offset: number): Form[] {
  const [nodes, names, rules] = [[...parse(text, offset)], new Names(offset), {} as Rules];
  const lower = lowering(rules, ["block"]);
  const patterns = new Patterns(lower, names);
  const items = new Definitions(lower, names, patterns, parse);
  const withItems = (block: Syntax, work: () => Form): Form =>
    block.children.some(({ type }) => ITEM.test(type) && type !== "attribute_item")
      ? names.within(() => (items.add(block.children), work()), { scope: names.open(block) })
      : work();
  Object.assign(rules, expressionRules(lower, names), controlRules(lower, names, patterns, withItems), {
    macro_invocation: macroRule(lower, names, parse),
  });

  items.add(nodes);
  const code = names.within(() =>
    statements(
      nodes.filter(({ type }) => !ITEM.test(type)),
      lower,
      STATEMENT,
    ),
  );
  const at = { start: offset, end: offset };
  const { root, inner } = names;
  const hasItems = root.bindings.size + root.globs.length + inner.length + items.implementations.length > 0;
  const setup = [primitive(at, registration(names)), ...items.definitions, ...items.implementations];
  return hasItems ? [sequence(at, setup), ...code] : code;
}

export async function load(readGrammar: ReadGrammar): Promise<Language> {
  const parse = await treeSitter("rust", readGrammar);
  return {
    name: "rust",
    read: (text, offset) => lowerRust(parse, text, offset),
    scoping: "declared",
    passesReceiver: true,
    library,
    inert: /^(?:time\.|drop$)/,
    isTrue: () => unfollowed(),
    start: (place) => runMain(place.scope.module.cells.get("main")?.value, place),
    ...{ binary, index, store, member, storeMember, find },
    each: (value) => (isTuple(value) ? value.items : each(value)),
  };
}
