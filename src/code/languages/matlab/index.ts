import type { Language } from "../../interpreter/context";
import { copy, MISSING } from "../../libraries/arrays";
import { lezer } from "../../syntax/lezer";
import { lowerMatlab } from "./functions";
import { apply, index, member, store, storeMember } from "./indexing";
import { library } from "./library";
import { binary, columnsOf, isTrue } from "./matrices";
import { parser } from "./parser.generated";
import { find, INERT } from "./workspace";

export function load(): Promise<Language> {
  const parse = lezer(parser);
  return Promise.resolve({
    name: "matlab",
    read: (text, offset) => lowerMatlab(text, offset, parse),
    scoping: "inheriting",
    hoists: true,
    library,
    inert: INERT,
    missing: MISSING,
    each: columnsOf,
    ...{ copy, isTrue, binary, index, store, member, storeMember, apply, find },
  });
}
