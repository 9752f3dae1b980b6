import { findParameter } from "../../catalog";
import { auditError } from "../../catalog/audit-error";
import { ivError } from "../../catalog/iv-error";
import { plain, S } from "../../models/parameters";
import type { Axis, Sweep } from "../../language/evaluation";
import { textAt, VEGA_SPOT, type WrittenCall } from "../scene/calls";
import { vegaSpotControl } from "../scene/controls";
import { vegaWeights } from "../scene/means";
import { choiceOption, numberOption } from "../scene/options";
import type { Control, GridAxis, GridPicture, Scene } from "../protocol";
import { templateOf } from "../scene/sweeps";
import { type ErrorMeasure, errorScale, MEASURES, summaryOf, valueScale } from "./errors";
import { blaming, type ViewOptions } from "../scene/spec";

/** The most rows and columns that are a table, unless the user says otherwise. */
const TABLE_SIZE = [21, 10];

const FORMS = {
  auto: "a table while the grid is small",
  table: "numbers",
  "heat map": "colours",
};

const TOLERANCE = plain({
  name: "tolerance",
  key: "x",
  meaning: "the largest error that will do; for relative errors and digits, as a share of the true value",
  domain: "positive",
  example: "0.01",
  range: [1e-10, 1],
});

/** How the errors of a call are to be measured. */
export interface Measuring {
  call: WrittenCall;
  measure: ErrorMeasure;
  meaning: string;
  /** The signed or the relative error, as an expression. */
  source: string;
  control: Control;
}

/** Undefined if the call does not give an error. */
export function measuringOf(scene: Scene, call: WrittenCall): Measuring | undefined {
  const { spec, field } = call;
  if (field ? field !== "error" && field !== "relative" : !spec.name.endsWith("_error")) return undefined;
  const offered = Object.entries(MEASURES).filter(([, { isRelative }]) => !field || !isRelative);
  const worded = (meaning: string): string =>
    spec === auditError
      ? meaning.replace("the true value less the method's", "your function less the true value")
      : meaning;
  const control = choiceOption(
    scene,
    { name: "error", meaning: "how the error is measured" },
    Object.fromEntries(offered.map(([name, { meaning }]) => [name, worded(meaning)])),
  );
  const measure = MEASURES[control.text as keyof typeof MEASURES];
  const source = textAt(scene.source, call) + (measure.isRelative ? ".relative" : "");
  return { call, measure, meaning: worded(measure.meaning), control, source };
}

function axisOf({ name, values }: Axis, calls: WrittenCall[]): GridAxis {
  const parameter = calls.map(({ spec }) => findParameter(spec, name)).find(Boolean);
  const isPercent = parameter?.kind === "number" && parameter.measure === "percent";
  return { name, values, format: isPercent ? "percent" : undefined };
}

/** The picture of a sweep, and the controls of its display. */
export function gridPicture(
  scene: Scene,
  sweep: Sweep,
  calls: WrittenCall[],
  measuring: Measuring | undefined,
  options: ViewOptions,
): { picture: GridPicture; controls: Control[] } {
  const [rows, columns] = sweep.axes.map((axis): GridAxis => axisOf(axis, calls));
  const choice = choiceOption(
    scene,
    { name: "form", label: "draw as", meaning: "numbers or colours" },
    FORMS,
  );
  const isSmall = sweep.axes.every(({ values }, i) => values.length <= TABLE_SIZE[i]);
  const isTable = !columns || choice.text === "table" || (choice.text === "auto" && isSmall);
  const controls: Control[] = columns ? [choice] : [];
  const template = templateOf(scene.source);
  const picture: GridPicture = {
    kind: "grid",
    rows,
    columns,
    cells: sweep.cells,
    quantity: (calls.length === 1 && calls[0].field) || "value",
    form: isTable ? "table" : "heat map",
    scale: valueScale(sweep.cells),
    templates: { cell: template, call: template },
  };
  if (!measuring) return { picture, controls };

  const { call, measure, source } = measuring;
  const { value, control } = numberOption(scene, TOLERANCE);
  const slider = { min: -10, max: 0, step: 0.25, value: Math.log10(value), unit: "", isLog: true };
  controls.unshift(measuring.control, { ...control, slider });
  const isWeighted = call.spec === ivError;
  const weights = isWeighted ? blaming(VEGA_SPOT, () => vegaWeights(scene, call, sweep, options)) : undefined;
  if (isWeighted) controls.push(vegaSpotControl(S, scene.options.vegaSpot ?? "", options.defaults));
  const cells = measure.of === MEASURES.signed.of ? sweep.cells : sweep.cells.map(measure.of);
  const errors = {
    measure,
    errors: sweep.cells,
    cells,
    tolerance: { value, text: control.text || control.placeholder },
  };
  return {
    picture: {
      ...picture,
      cells,
      quantity: call.field === "relative" ? MEASURES.relative.quantity : measure.quantity,
      scale: errorScale(errors, isTable),
      summary: summaryOf(errors, rows.values.length, weights),
      templates: { cell: templateOf(measure.written(source)), call: template },
    },
    controls,
  };
}
