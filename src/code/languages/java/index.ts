import type { Language, Place } from "../../interpreter/context";
import { runMain } from "../../interpreter/functions";
import { Class } from "../../interpreter/members";
import { type ReadGrammar, treeSitter } from "../../syntax/tree-sitter";
import { unfollowed } from "../../values/value";
import { find } from "./imports";
import { library } from "./library";
import { lowerJava } from "./lowering";
import { member } from "./methods";
import { dispatches, stage } from "./objects";
import { binary, catches, index, store } from "./operations";

const INERT =
  /(?:^|\.)(?:System\.(?:out|err|nanoTime|currentTimeMillis)|[aA]ssert\w*|\w*(?:Exception|Error)|String\.format|Arrays\.(?:deepT|t)oString|(?:Decimal|Number)Format|String(?:Builder|Buffer)|StdOut|Log|log|Logger\w*)\b/;

function start(place: Place): void {
  const { module } = place.scope;
  const classes = [...module.cells.values()].flatMap(({ value }) => (value instanceof Class ? [value] : []));
  for (const { cells } of [module, ...classes]) runMain(cells.get("main")?.value, place);
}

export async function load(readGrammar: ReadGrammar): Promise<Language> {
  const parse = await treeSitter("java", readGrammar);
  return {
    name: "java",
    read: (text, offset) => lowerJava(parse(text, offset)),
    scoping: "declared",
    hasImplicitMembers: true,
    readsTargetFirst: true,
    library,
    inert: INERT,
    isTrue: () => unfollowed(),
    ...{ binary, index, store, member, catches, dispatches, find, start, stage },
  };
}
