import type { FormOf } from "../../form";
import { applyMethod } from "../../interpreter/calls";
import type { Language, Place, Staging } from "../../interpreter/context";
import { runMain } from "../../interpreter/functions";
import { type ReadGrammar, treeSitter } from "../../syntax/tree-sitter";
import type { Namespace } from "../../values/objects";
import { dispatches } from "./dispatch";
import { EMPTY, truth } from "./kinds";
import { library } from "./library";
import { member } from "./library/methods";
import { CLASSES } from "./lowering/classes";
import { rules, within } from "./lowering/context";
import { DECLARATIONS } from "./lowering/declarations";
import { EXPRESSIONS } from "./lowering/expressions";
import { FIXTURE_TEST, FUNCTIONS } from "./lowering/functions";
import { expanded } from "./lowering/macros";
import { DIRECTIVES } from "./lowering/preprocessor";
import { repaired } from "./lowering/repairs";
import { lowerStatements, STATEMENTS } from "./lowering/statements";
import { TEMPLATES } from "./lowering/templates";
import { classKind } from "./objects";
import { apply, binary, catches, each, index, store, storeMember, update } from "./operations";
import { kindOf } from "./typing";
import { find, include, link } from "./units";

Object.assign(rules, EXPRESSIONS, STATEMENTS, DECLARATIONS, CLASSES, FUNCTIONS, TEMPLATES, DIRECTIVES);

const INERT = [
  "f?printf|f?puts|putchar|fflush|free|system|clock|time|cout|cerr|setw|setprecision|setfill|to_string|format|print(?:ln)?",
  String.raw`chrono|fmt|spdlog|qDebug|Approx|Catch|doctest|testing|(?:EXPECT|ASSERT|BOOST|CHECK|REQUIRE)\w*`,
  String.raw`\w+_error|invalid_argument|out_of_range|exception`,
];

/** A test on a fixture gets a new one, which has been set up. */
function stage(
  { name }: FormOf<"function">,
  owner: Namespace | undefined,
  place: Place,
): Staging | undefined {
  if (!owner || !name.startsWith(FIXTURE_TEST)) return undefined;
  const self = classKind(owner).convert(EMPTY, place);
  if (owner.find("SetUp")) applyMethod(self, "SetUp", [], place);
  return { self };
}

export async function load(readGrammar: ReadGrammar): Promise<Language> {
  const parse = await treeSitter("cpp", readGrammar);
  return {
    name: "cpp",
    read(text, offset) {
      const expansion = expanded(text, offset);
      const file = { parse, variables: new Set<string>(), methods: new Set<string>(), generics: new Map() };
      return expansion.placed(within(file, () => lowerStatements(parse(repaired(expansion.text), offset))));
    },
    scoping: "declared",
    hasImplicitMembers: true,
    library,
    inert: new RegExp(String.raw`^(?:std\.)?(?:${INERT.join("|")})\b`),
    isTrue: truth,
    construct: (type, call) => apply(kindOf(type, call), call),
    start: (place) => runMain(place.scope.module.cells.get("main")?.value, place),
    ...{
      binary,
      update,
      index,
      store,
      member,
      storeMember,
      each,
      apply,
      catches,
      dispatches,
      find,
      include,
      link,
      stage,
    },
  };
}
