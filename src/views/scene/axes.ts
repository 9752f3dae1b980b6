// The controls that choose which inputs of a call are swept, and over what.
import type { NumberParameter } from "../../models/description";
import { market } from "../../catalog/market";
import { formatCall, formatInput } from "../../text/format";
import { isAboutFile } from "../../language/market/open";
import { parse } from "../../language/syntax/parser";
import { refuse } from "../../language/problems";
import type { Node } from "../../language/syntax";
import { controlId, outerCalls, textAt, type WrittenCall } from "./calls";
import { applyEdit, argumentsOf, withArguments } from "./edits";
import type { ChoiceControl, Control, ControlGroup, Edit, Scene, Slider } from "../protocol";
import { sliderFor } from "./slider";
import { without } from "./sole-call";
import { sweepsIn, valuesOf } from "./sweeps";
import { type Basis, evaluated } from "./spec";

const SIDES = ["rows", "columns"];
const NONE = { value: "", label: "nothing", meaning: "no sweep" };
const NEW_COUNT = 60;
const COUNT_SLIDER = { min: 2, max: 300, step: 1, unit: "" };

interface SweptInput {
  parameter: NumberParameter;
  values: Float64Array;
  from: string;
  to: string;
  count: string;
}

function sweptInput(source: string, parameter: NumberParameter, node: Node, basis: Basis): SweptInput {
  const values = valuesOf(source, node, basis);
  const written = (index: number): string => formatInput(values.at(index) ?? 0, parameter.measure);
  const range = node.kind === "range" ? node : undefined;
  return {
    parameter,
    values,
    from: range ? textAt(source, range.from) : written(0),
    to: range ? textAt(source, range.to) : written(-1),
    count: range?.count ? textAt(source, range.count) : String(values.length),
  };
}

/** Undefined unless each sweep is a whole argument of the call. */
function sweptInputs(source: string, { args }: WrittenCall, basis: Basis): SweptInput[] | undefined {
  const inputs = [...args].flatMap(([parameter, node]) =>
    parameter.kind === "number" && sweepsIn(node)[0] === node
      ? sweptInput(source, parameter, node, basis)
      : [],
  );
  return inputs.length === sweepsIn(parse(source).expression).length ? inputs : undefined;
}

function rangeControls(side: string, input: SweptInput): Control[] {
  const { parameter, values } = input;
  const control = (part: "from" | "to" | "count", meaning: string, slider: Slider): Control => {
    const [id, name] = [`${side}.${part}`, `${side} ${part}`];
    return { kind: "text", id, label: part, name, meaning, text: input[part], placeholder: "", slider };
  };
  const { length } = values;
  return [
    control("from", `the first ${parameter.name}`, sliderFor(parameter, values[0])),
    control("to", `the last ${parameter.name}`, sliderFor(parameter, values[length - 1])),
    control("count", "how many values", {
      ...COUNT_SLIDER,
      max: Math.max(COUNT_SLIDER.max, length),
      value: length,
    }),
  ];
}

/** `inputs` are the call's own controls, which leave out what its method does not read. */
export function axisGroups(
  source: string,
  call: WrittenCall,
  inputs: Control[],
  basis: Basis,
): ControlGroup[] {
  const swept = sweptInputs(source, call, basis);
  if (!swept) return [];
  const offered = call.spec.parameters
    .filter((one) => !isAboutFile(one))
    .filter(({ kind, name }) => kind === "number" && inputs.some(({ label }) => label === name))
    .map(({ name, meaning }) => ({ value: name, label: name, meaning }));
  if (!offered.length) return [];
  return SIDES.slice(0, swept.length + 1).map((side, i) => {
    const input = swept.at(i);
    const over: ChoiceControl = {
      kind: "choice",
      id: `${side}.over`,
      label: "over",
      name: side,
      meaning: `the input that the ${side} run over`,
      text: input?.parameter.name ?? "",
      choices: [...offered, NONE],
    };
    return {
      title: swept.length ? side : "Sweep",
      controls: [over, ...(input ? rangeControls(side, input) : [])],
    };
  });
}

/** A price goes around its present value, since prices have no usual size. Any other has the catalog's range. */
function firstRange(parameter: NumberParameter, now: unknown, count = NEW_COUNT): string {
  const { measure, range, domain } = parameter;
  if (domain === "count") return range.join("..");
  const ends = measure === "price" && typeof now === "number" && now > 0 ? [now * 0.6, now * 1.4] : range;
  return `${ends.map((end) => formatInput(end, measure, 3)).join("..")} count ${count}`;
}

function middleOf({ parameter, values }: SweptInput): string {
  return formatInput(values[values.length >> 1], parameter.measure, 2);
}

/** Sweeps the input called `name` along one side. What was there is held at its middle, or changes sides. */
function sweepOver(scene: Scene, swept: SweptInput[], side: number, name: string, basis: Basis): Scene {
  const set = (so: Scene, input: string, text: string): Scene =>
    applyEdit(so, { control: controlId(0, input), text });
  const [{ spec }] = outerCalls(scene.source);
  const order = swept.map(({ parameter }) => parameter.name);
  const [leaving, other] = [swept.at(side), order.indexOf(name)];
  const parameter = spec.parameters.find((one) => one.name === name);
  if (other >= 0) order[other] = order[side];
  else if (leaving) scene = set(scene, leaving.parameter.name, middleOf(leaving));
  order[side] = name;
  if (other < 0 && parameter?.kind === "number") {
    const given = argumentsOf(scene.source, outerCalls(scene.source)[0]);
    // A market works out its own strike, and has it as a field.
    const own = spec === market && `${formatCall(spec.name, without(given, ...order))}.${name}`;
    const text = given[name] ?? given[parameter.replaces?.[0] ?? ""] ?? own;
    const now = parameter.measure === "price" && text && evaluated(text, basis).value;
    scene = set(scene, name, firstRange(parameter, now, leaving?.values.length));
  }
  const [call] = outerCalls(scene.source);
  const args = Object.entries(argumentsOf(scene.source, call));
  // The sweeps keep their places among the arguments, and take them in the new order.
  const queue = order.flatMap((wanted) => args.filter(([key]) => key === wanted));
  const sorted = args.map((entry) => (order.includes(entry[0]) ? (queue.shift() ?? entry) : entry));
  return { ...scene, source: withArguments(scene.source, call, Object.fromEntries(sorted)) };
}

/** Undefined if the control is not one of these. */
export function editAxis(scene: Scene, edit: Edit, basis: Basis): Scene | undefined {
  const [sideName, part] = edit.control.split(".");
  const side = SIDES.indexOf(sideName);
  if (side < 0) return undefined;
  const call = outerCalls(scene.source).at(0);
  const swept = call && sweptInputs(scene.source, call, basis);
  const text = edit.text.trim();
  if (swept && part === "over") return sweepOver(scene, swept, side, text, basis);
  const input = swept?.at(side);
  if (!input) return scene;
  if (!text || typeof evaluated(text, basis).value !== "number") {
    refuse({ start: 0, end: text.length }, "wrong-type", "Write one number here.");
  }
  const [from, to, count] = (["from", "to", "count"] as const).map((key) =>
    key === part ? text : input[key],
  );
  return applyEdit(scene, {
    control: controlId(0, input.parameter.name),
    text: `${from}..${to} count ${count}`,
  });
}
