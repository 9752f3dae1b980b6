import type { Language } from "../../interpreter/context";
import { copy, Grid, MISSING } from "../../libraries/arrays";
import { List } from "../../values/collections";
import { type ReadGrammar, treeSitter } from "../../syntax/tree-sitter";
import { apply, find, forgetsIn } from "./environment";
import { index, member, store, storeMember } from "./indexing";
import { library } from "./library";
import { lowerR } from "./lowering";
import { binary, isTrue, itemsIn, matchName } from "./vectors";

const INERT =
  /^(?:\w+::)?(?:cat|message|sprintf|format\w*|prettyNum|writeLines|write\.\w+|str|summary|View|kable|library|require|options|set\.seed|setwd|context|expect_\w+|all\.equal|(?:mat|bar|box|gg|ts\.)?plot|lines|points|abline|legend|text|title|axis|grid|par|hist|persp|contour|image|geom_\w+|labs|png|pdf|dev\.off|Sys\.time|proc\.time)$/;

export async function load(readGrammar: ReadGrammar): Promise<Language> {
  const parse = await treeSitter("r", readGrammar);
  return {
    name: "r",
    read: (text, offset) => lowerR(parse(text, offset)),
    scoping: "shadowing",
    library,
    inert: INERT,
    missing: MISSING,
    catches: (isForErrors) => isForErrors === true,
    each: (value) => (value instanceof List && !(value instanceof Grid) ? undefined : itemsIn(copy(value))),
    store: (target, indices, value, place) =>
      forgetsIn(target, place) ? undefined : store(target, indices, value),
    storeMember: (target, name, value, place) =>
      forgetsIn(target, place) ? undefined : storeMember(target, name, value),
    ...{ copy, isTrue, binary, index, member, apply, matchName, find },
  };
}
