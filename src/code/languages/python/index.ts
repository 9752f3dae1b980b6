import type { Language } from "../../interpreter/context";
import { type ReadGrammar, treeSitter } from "../../syntax/tree-sitter";
import { construct } from "./classes";
import { catches } from "./errors";
import { each, index, store } from "./indexing";
import { library } from "./library";
import { lowerPython } from "./lowering";
import { apply, member } from "./members";
import { binary, isTrue, update } from "./operations";
import { stage } from "./testing";

const INERT = [
  "display IPython matplotlib plt pylab plotly seaborn streamlit tabulate rich pprint",
  "logging loguru warnings time sys.path sys.stdout sys.stderr json.dumps",
  "pandas(?!.read) pytest unittest.TestCase numpy.testing numpy.errstate numpy.seterr numpy.set_printoptions",
  "numpy.random.(?:seed|normal|standard_normal|randn|rand|uniform) scipy.interpolate",
].flatMap((line) => line.split(" "));

export async function load(readGrammar: ReadGrammar): Promise<Language> {
  const parse = await treeSitter("python", readGrammar);
  return {
    name: "python",
    read: (text, offset) => lowerPython(text, (source) => parse(source, offset)),
    scoping: "assigned",
    passesReceiver: true,
    readsTargetFirst: true,
    library,
    inert: new RegExp(String.raw`^(?:${INERT.join("|")}|[\w.]*(?:Error|Exception|Warning))\b`),
    find: (name, { isMain }) => (name === "__name__" ? (isMain ? "__main__" : "module") : undefined),
    ...{ isTrue, binary, update, index, store, each, member, apply, construct, catches, stage },
  };
}
