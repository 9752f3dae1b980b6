// The view that draws any expression: a number with its fields, a curve, or a grid.
import { catalog } from "../../catalog";
import { GREEKS } from "../../catalog/models";
import type { Curve, Evaluation } from "../../language/evaluation";
import { formatNumber } from "../../text/format";
import { insightInto } from "../../language/assist/insight";
import { parse } from "../../language/syntax/parser";
import { axisGroups, editAxis } from "../scene/axes";
import { controlId, outerCalls, type WrittenCall } from "../scene/calls";
import { controlGroups } from "../scene/controls";
import type { Control, ControlGroup, Drawing, GridPicture, NumberPicture, Scene } from "../protocol";
import { sweepsIn, thinned } from "../scene/sweeps";
import { gridPicture, measuringOf } from "./picture";
import { PRESETS } from "./presets";
import { evaluated, type Rows, type ViewOptions, type ViewSpec } from "../scene/spec";

type Kind = NumberPicture | GridPicture;

const FAMILY = "family";
const FAMILIES = catalog.filter(({ errors }) => errors);
/** The most values along each side of a sketch. */
const SKETCH_SIZE = 30;

function familyControl({ spec: { name } }: WrittenCall): Control {
  const choices = FAMILIES.map(({ name: value, errors, summary }) => ({
    value,
    label: errors?.subject.replace(/^the | tail$/g, "") ?? value,
    meaning: summary,
  }));
  return { kind: "choice", id: FAMILY, label: FAMILY, meaning: "the errors to map", text: name, choices };
}

/** Takes the choice of method out of a call's controls, if it names one. */
function takeMethod({ controls }: ControlGroup): Control[] {
  const at = controls.findIndex(({ id, isSpare }) => id === controlId(0, "method") && !isSpare);
  return at < 0 ? [] : controls.splice(at, 1);
}

function numberPicture(
  value: number,
  { fields }: Evaluation,
  curve: Curve | undefined,
  whole: WrittenCall | undefined,
  options: ViewOptions,
): NumberPicture {
  // Without one call, the fields are the Greeks of a position.
  const meanings: Partial<Record<string, { meaning: string }>> = whole?.spec.fields ?? GREEKS;
  const shown = (value: number): { value: number; text: string } => ({
    value,
    text: formatNumber(value, options.digits),
  });
  return {
    kind: "number",
    ...shown(value),
    fields: Object.entries(fields).map(([name, field]) => {
      return { name, meaning: meanings[name]?.meaning ?? "", ...shown(field) };
    }),
    curve,
  };
}

function captionOf({ spec, field }: WrittenCall): string {
  return field ? `${field.replaceAll("_", " ")}: ${spec.fields[field].meaning}.` : spec.summary;
}

/** `pictured` is the scene itself, or the same with shorter sweeps. */
function draw(scene: Scene, options: ViewOptions, pictured = scene): Drawing<Kind> {
  const { source } = scene;
  const { defaults, markets } = options;
  const { expression, claim: isClaimed } = parse(pictured.source);
  const calls = outerCalls(pictured.source);
  const whole = calls.find(({ start, end }) => start === expression.start && end === expression.end);
  const measuring =
    whole && !isClaimed && sweepsIn(expression).length ? measuringOf(pictured, whole) : undefined;
  // The padding keeps the span of any error true to the scene's expression.
  const evaluation = evaluated(
    measuring ? " ".repeat(expression.start) + measuring.source : pictured.source,
    options,
  );
  const { value, call, assumed, warnings, claim } = evaluation;
  const insight = typeof value === "number" ? insightInto(source, options) : undefined;
  const { picture, controls } =
    typeof value === "number"
      ? { picture: numberPicture(value, evaluation, insight?.curve, whole, options), controls: [] }
      : gridPicture(pictured, value, calls, measuring, options);

  const written = outerCalls(source);
  const inputs = controlGroups(written, { source, defaults, markets, assumed });
  const only = written.length === 1 ? written[0] : undefined;
  const axes = only ? axisGroups(source, only, inputs[0].controls, options) : [];
  const display = {
    title: "Display",
    controls: [...(whole && FAMILIES.includes(whole.spec) ? [familyControl(whole)] : []), ...controls],
  };
  const isPlain = !measuring || measuring.control.text === "signed";
  const problems = [...(claim?.problem ? [claim.problem] : []), ...warnings];
  return {
    title: call?.title ?? insight?.position?.title ?? "Value of the expression",
    caption: isPlain
      ? whole
        ? captionOf(whole)
        : ""
      : `${measuring.meaning.replace(/^./, (first) => first.toUpperCase())}.`,
    picture,
    expression: measuring && only && measuring.measure.written(measuringOf(scene, only)?.source ?? source),
    leading: only ? takeMethod(inputs[0]) : [],
    groups: [...inputs, display, ...axes].filter((group) => group.controls.length),
    warnings: problems.map(({ message }) => message),
  };
}

/** A grid is laid out as it is in a table. */
function rows(picture: Kind): Rows {
  if (picture.kind === "number") {
    return [
      ["name", "value"],
      ["value", picture.value],
      ...picture.fields.map(({ name, value }) => [name, value]),
    ];
  }
  const { rows, columns, cells, quantity } = picture;
  const width = columns?.values.length ?? 1;
  return [
    columns ? [`${rows.name} \\ ${columns.name}`, ...columns.values] : [rows.name, quantity],
    ...Array.from(rows.values, (value, row) => [value, ...cells.subarray(row * width, (row + 1) * width)]),
  ];
}

export const grid: ViewSpec<Kind> = {
  presets: PRESETS,
  draw,
  rows,
  edit(scene, edit, options) {
    if (edit.control !== FAMILY) return editAxis(scene, edit, options);
    const preset = PRESETS.find((one) => one.scene.source.startsWith(`${edit.text}(`));
    const example = FAMILIES.find(({ name }) => name === edit.text)?.examples[0].replace(/ ≈.*/, "");
    return preset?.scene ?? { ...scene, source: example ?? scene.source };
  },
  sketch(scene, options) {
    const source = thinned(scene.source, SKETCH_SIZE, options);
    if (!source) return undefined;
    // A count of empty cells would be the sketch's own.
    return { ...draw(scene, options, { ...scene, source }), warnings: [] };
  },
};
