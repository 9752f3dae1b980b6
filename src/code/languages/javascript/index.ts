import type { Language } from "../../interpreter/context";
import { type ReadGrammar, treeSitter } from "../../syntax/tree-sitter";
import { library } from "./library";
import { withNegatives } from "./lowering/grammar";
import { lowerJavaScript } from "./lowering/statements";
import { findName } from "./modules";
import { binary, each, index, member, store, storeMember } from "./operations";
import { runTests } from "./testing";
import { isTrue } from "./values";

/** One grammar reads JavaScript, TypeScript and JSX. */
export async function load(readGrammar: ReadGrammar): Promise<Language> {
  const parse = withNegatives(await treeSitter("tsx", readGrammar));
  return {
    name: "javascript",
    read: (text, offset) => lowerJavaScript(parse(text, offset), offset),
    scoping: "declared",
    hoists: true,
    readsTargetFirst: true,
    missing: null,
    library,
    inert:
      /^(?:console|alert|performance|Date|JSON\.stringify|process\.stdout|(?:[\w@:.]*\.)?(?:expect|assert)|chai|\w*Error)\b/,
    find: findName,
    start: runTests,
    isTrue,
    binary,
    index,
    store,
    member,
    storeMember,
    each,
  };
}
