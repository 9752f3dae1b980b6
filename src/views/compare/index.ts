import { catalog } from "../../catalog";
import { plain } from "../../models/parameters";
import type { ChoiceParameter } from "../../models/description";
import type { Sweep } from "../../language/evaluation";
import { refuse } from "../../language/problems";
import { axisGroups, editAxis } from "../scene/axes";
import { controlId, FIELD, isReadBy } from "../scene/calls";
import { numberOption } from "../scene/options";
import type { Control, Drawing, Edit, Scene } from "../protocol";
import type { ComparedMethod, ComparePicture } from "../protocol/compare";
import { thinned } from "../scene/sweeps";
import { PRESETS } from "./presets";
import { scoresOf, winnersOf } from "./scores";
import { type BareCall, nanosecondsPerCall, sampleCalls } from "./timing";
import { type Args, expressionOf, partOf, type SoleCall, soleCall, without } from "../scene/sole-call";
import { evaluated, type Rows, type ViewOptions, type ViewSpec } from "../scene/spec";

const SPECS = catalog.filter(({ errors }) => errors);

const MAX_CELLS = 100_000;
/** The most values along each side of a sketch. */
const SKETCH_SIZE = 12;
/** No expression holds this. */
const BLANK = "\0";
const ON_MAP = "map.";

const TOLERANCE = plain({
  name: "tolerance",
  key: "tolerance",
  meaning: "the largest error that is good enough",
  domain: "positive",
  example: "0.001",
  range: [0.0001, 0.01],
});

/** The methods that the user has moved on to the map, or off it. */
const switchedIn = ({ options }: Scene): string[] => options.switched?.split(" ") ?? [];

/** Methods that are exact by construction would win every cell, so they start off the map. */
function isOnMap(scene: Scene, { spec, written }: SoleCall, method: string): boolean {
  const isCutShort = method === "newton" && "steps" in written;
  const isExact = Boolean(spec.errors?.exact.includes(method)) && !isCutShort;
  return isExact === switchedIn(scene).includes(method);
}

function argsFor({ spec, written }: SoleCall, method: string, swept: string[]): Args {
  // A swept input stays even for a method that ignores it, so that every grid has the same shape.
  const unread = spec.parameters.filter((one) => !isReadBy(one, method) && !swept.includes(one.name));
  return { ...without(written, ...unread.map(({ name }) => name)), method };
}

type Trial = Pick<ComparedMethod, "expression" | "template" | "errors" | "reason"> & { calls: BareCall[] };

function trial(call: SoleCall, args: Args, options: ViewOptions): Trial {
  const expression = expressionOf(call.spec, args, call.field);
  const evaluation = evaluated(expression, options);
  const { cells, gaps } = evaluation.value as Sweep;
  const blanks = Object.fromEntries(call.sweeps.map(({ parameter }) => [parameter.name, BLANK]));
  return {
    expression,
    template: expressionOf(call.spec, { ...args, ...blanks }, call.field).split(BLANK),
    errors: cells,
    reason: gaps
      .values()
      .next()
      .value?.message.replace(/ Use method=exact\.$/, ""),
    calls: sampleCalls(call, evaluation),
  };
}

function checked(source: string, options: ViewOptions): SoleCall {
  const call = soleCall(source, SPECS, options);
  if (call.field && call.field !== "relative") {
    refuse(
      call,
      "wrong-type",
      `Methods are compared by their errors. Remove .${call.field}, or write .relative.`,
    );
  }
  if (call.sweeps.length !== 2)
    refuse(call, "wrong-type", "A map needs two sweeps. Give two inputs a range, as in 70..130.");
  if (call.sweeps[0].values.length * call.sweeps[1].values.length > MAX_CELLS) {
    refuse(call, "limit", "A comparison is limited to 100,000 cells. Use a larger step.");
  }
  return call;
}

/** The inputs that all methods read, then those that only some do. */
function inputControls(call: SoleCall, swept: string[], options: ViewOptions): Control[] {
  const readers = new Set(call.spec.parameters.flatMap(({ methods }) => methods?.[0] ?? []));
  const others = [...readers].map((method) =>
    soleCall(expressionOf(call.spec, argsFor(call, method, swept)), SPECS, options),
  );
  const controls = [call, ...others].flatMap((one) => one.controls("method", FIELD));
  return controls.filter(({ id }, index) => controls.findIndex((one) => one.id === id) === index);
}

/** `coarse` is the scene's expression with shorter sweeps, for a sketch. */
function draw(scene: Scene, options: ViewOptions, coarse?: string): Drawing<ComparePicture> {
  const call = checked(scene.source, options);
  const pictured = coarse ? checked(coarse, options) : call;
  const { spec, field = "", sweeps } = pictured;
  const tolerance = numberOption(scene, TOLERANCE, "within");
  const swept = sweeps.map(({ parameter }) => parameter.name);
  const choices = Object.entries((spec.parameters[0] as ChoiceParameter).choices);
  const trials = choices.map(([name], i) =>
    trial(call, argsFor(pictured, name, swept), partOf(options, i, choices.length)),
  );
  const times = nanosecondsPerCall(
    trials.map(({ calls }) => (coarse ? [] : calls)),
    () => options.checkpoint?.(1),
  );
  const entrants = choices.flatMap(([name], i) => (isOnMap(scene, call, name) ? [i] : []));
  const winners = winnersOf(
    trials.map(({ errors }) => errors),
    entrants,
  );
  const methods = choices.map(([name, meaning], i): ComparedMethod => {
    const best = entrants.includes(i)
      ? winners.filter((winner) => winner === i).length / winners.length
      : null;
    const { expression, template, errors, reason } = trials[i];
    const scores = scoresOf(errors, tolerance.value);
    return { name, meaning, expression, template, errors, reason, best, nanoseconds: times[i], ...scores };
  });
  const [rows, columns] = sweeps.map(({ parameter: { name, measure }, values }) => {
    return { name, values, format: measure === "percent" ? measure : undefined };
  });
  const measure: Control = {
    kind: "choice",
    id: controlId(0, FIELD),
    label: "error",
    meaning: "how an error is measured",
    text: field,
    choices: [
      { value: "", label: "absolute", meaning: "the true value less the method's, without its sign" },
      { value: "relative", label: "relative", meaning: spec.fields.relative.meaning },
    ],
  };
  const flags = methods.map(({ name, meaning, best }): Control => {
    return { kind: "flag", id: ON_MAP + name, label: name, meaning, text: best === null ? "" : "true" };
  });
  const inputs = inputControls(call, swept, options);
  return {
    title: `Which method is best for ${spec.errors?.subject}`,
    caption: `The smallest ${field || "absolute"} error in each cell, of the expression with each method in turn.`,
    picture: { kind: "compare", rows, columns, methods, winners, tolerance: tolerance.value },
    leading: [measure, tolerance.control],
    groups: [
      { title: "Inputs", controls: inputs },
      { title: "On the map", controls: flags },
      ...axisGroups(scene.source, call, inputs, options),
    ],
    warnings: call.warnings.filter((message) => !message.includes("has no effect on method=")),
  };
}

function edit(scene: Scene, { control, text }: Edit, options: ViewOptions): Scene | undefined {
  if (!control.startsWith(ON_MAP)) return editAxis(scene, { control, text }, options);
  const method = control.slice(ON_MAP.length);
  if (isOnMap(scene, checked(scene.source, options), method) === Boolean(text)) return scene;
  const before = switchedIn(scene);
  const switched = (
    before.includes(method) ? before.filter((one) => one !== method) : [...before, method]
  ).join(" ");
  return {
    ...scene,
    options: switched ? { ...scene.options, switched } : without(scene.options, "switched"),
  };
}

function rows({ methods, tolerance }: ComparePicture): Rows {
  return [
    [
      "method",
      "mean error",
      "worst error",
      `share within ${tolerance}`,
      "share with no value",
      "share best",
      "ns per call",
      "expression",
    ],
    ...methods.map(({ name, mean, worst, within, missing, best, nanoseconds, expression }) => [
      name,
      ...[mean, worst, within, missing, best, nanoseconds].map((value) => value ?? NaN),
      expression,
    ]),
  ];
}

function sketch(scene: Scene, options: ViewOptions): Drawing<ComparePicture> | undefined {
  const coarse = thinned(scene.source, SKETCH_SIZE, options);
  return coarse === undefined ? coarse : draw(scene, options, coarse);
}

export const compare: ViewSpec<ComparePicture> = { presets: PRESETS, draw, edit, sketch, rows };
