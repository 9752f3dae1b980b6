import type { Language } from "../../interpreter/context";
import { index, member, store } from "./indexing";
import { callOther, library } from "./library";
import { parseJulia } from "./lowering/grammar";
import { lowerJulia } from "./lowering/statements";
import { findName } from "./modules";
import { binary, each, isTrue } from "./operations";
import { PACKAGES } from "./packages";
import { construct } from "./structs";

export function load(): Promise<Language> {
  return Promise.resolve({
    name: "julia",
    read: (text, offset) => lowerJulia(parseJulia(text, offset), text, offset),
    scoping: "declared",
    hoists: true,
    readsTargetFirst: true,
    library,
    inert:
      /^(?:(?:Base|Plots)\.)?(?:print|println|printstyled|display|show|plot|scatter|surface|heatmap|histogram|savefig|[xyz]label|title|[rl]pad|repeat|\w*(?:Error|Exception))\b/,
    find: (name, module) => findName(name, module, Object.keys(PACKAGES)),
    apply: callOther,
    construct,
    isTrue,
    binary,
    index,
    store,
    member,
    each,
  });
}
