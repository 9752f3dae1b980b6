// What pytest and unittest give a test: its fixtures, and an object that has been set up.
import type { FormOf } from "../../form";
import { apply } from "../../interpreter/calls";
import { allocate } from "../../interpreter/classes";
import type { Place, Staging } from "../../interpreter/context";
import { Closure } from "../../interpreter/functions";
import { bind } from "../../interpreter/members";
import { native } from "../../interpreter/natives";
import { filesNear } from "../../interpreter/paths";
import type { Namespace } from "../../values/objects";
import type { Value } from "../../values/value";

const SET_UP = ["setUpClass", "setup_class", "setUp", "setup_method", "setup"];

/** Whether each fixture runs without being asked for. */
const fixtures = new WeakMap<Closure, boolean>();

export const FIXTURE = native("routine isAutomatic", ([routine, isAutomatic]) => {
  if (routine instanceof Closure) fixtures.set(routine, isAutomatic === true);
  return routine;
});

export function stage(
  test: FormOf<"function">,
  owner: Namespace | undefined,
  place: Place,
): Staging | undefined {
  if (!test.name.startsWith("test")) return undefined;
  const { module, source } = place.scope;
  const shared = filesNear(
    module,
    (path) => `/${path}`.endsWith("/conftest.py") && source.path.startsWith(path.replace(/conftest.py$/, "")),
  ).flatMap((path) => module.machine.load(path) ?? []);
  const homes = [...(owner?.lineage() ?? []), module, ...shared];
  const self = owner && allocate(owner);
  const made = new Map<string, Value>();

  const run = (routine: Closure): Value => {
    const args = routine.parameters.map(({ name }) => given(name) ?? module.library(`pytest.${name}`));
    return apply(self && routine.owner ? bind(routine, self, place) : routine, args, place);
  };
  const given = (name: string): Value => {
    const fixture = homes
      .map(({ cells }) => cells.get(name)?.value)
      .find((value): value is Closure => value instanceof Closure && fixtures.has(value));
    if (fixture && !made.has(name)) made.set(name, null).set(name, run(fixture));
    return made.get(name) ?? null;
  };

  for (const name of SET_UP) {
    const routine = owner?.find(name)?.value;
    if (routine instanceof Closure && !fixtures.has(routine)) run(routine);
  }
  for (const [name, { value }] of homes.toReversed().flatMap(({ cells }) => [...cells]))
    if (value instanceof Closure && fixtures.get(value)) given(name);
  return { self, args: test.parameters.map(({ name }) => given(name)) };
}
