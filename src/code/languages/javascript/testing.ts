// Test frameworks. As in the real ones, a suite's body runs at once, and its tests after the whole file.
import { apply } from "../../interpreter/calls";
import { type Call, type Module, type Place, Routine } from "../../interpreter/context";
import { attempt } from "../../interpreter/forks";
import { lenient, type Native } from "../../interpreter/natives";

type Stage = "first" | "before" | "tests" | "after";
type Suite = Record<Stage, (Routine | Suite)[]>;

const emptySuite = (): Suite => ({ first: [], before: [], tests: [], after: [] });
const openSuites = new WeakMap<Module, Suite>();

function openSuite({ scope: { module } }: Place): Suite {
  const suite = openSuites.get(module) ?? emptySuite();
  openSuites.set(module, suite);
  return suite;
}

const callbackOf = ({ args }: Call): Routine[] => args.filter((one) => one instanceof Routine).slice(0, 1);

const adds = (stage: Stage): Native =>
  lenient((_, call) => (openSuite(call)[stage].push(...callbackOf(call)), null));

const describe = lenient((_, call) => {
  const [outer, inner] = [openSuite(call), emptySuite()];
  outer.tests.push(inner);
  openSuites.set(call.scope.module, inner);
  try {
    for (const body of callbackOf(call)) apply(body, [], call);
  } finally {
    openSuites.set(call.scope.module, outer);
  }
  return null;
});

export function runTests(place: Place, suite = openSuite(place), around = emptySuite()): void {
  const hooks = {
    ...suite,
    before: [...around.before, ...suite.before],
    after: [...suite.after, ...around.after],
  };
  const context = place.scope.unknown(place.node, "is given by the test framework", "An argument");
  const run = (step: Routine | Suite): unknown =>
    step instanceof Routine
      ? attempt(() => apply(step, [context], place), place.frame)
      : runTests(place, step, hooks);
  suite.first.forEach(run);
  for (const test of suite.tests.splice(0))
    (test instanceof Routine ? [...hooks.before, test, ...hooks.after] : [test]).forEach(run);
}

const spelt = (names: string, routine: Native): Record<string, Native> =>
  Object.fromEntries(
    names.split(" ").flatMap((name) => ["", ".only", ".concurrent"].map((end) => [name + end, routine])),
  );

export const TEST_FUNCTIONS = {
  ...spelt("describe suite", describe),
  ...spelt("it test", adds("tests")),
  "Deno.test": adds("tests"),
  before: adds("first"),
  beforeAll: adds("first"),
  beforeEach: adds("before"),
  afterEach: adds("after"),
};
