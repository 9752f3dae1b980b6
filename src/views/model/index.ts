import type { Sweep } from "../../language/evaluation";
import { FIELD } from "../scene/calls";
import type { Drawing, Scene } from "../protocol";
import type { ModelCurve, ModelPicture } from "../protocol/model";
import { editLayout, layoutOf, leadingControls } from "./layout";
import { planOf } from "./plans";
import { PRESETS } from "./presets";
import { partOf } from "../scene/sole-call";
import { evaluated, type Rows, type ViewOptions, type ViewSpec } from "../scene/spec";

function draw(scene: Scene, options: ViewOptions): Drawing<ModelPicture> {
  const layout = layoutOf(scene.source, options);
  const { along, quantity, titles } = layout;
  const plan = planOf(scene, layout, options);
  const warnings = new Set(layout.warnings);
  const wanted = [
    ...plan.curves,
    ...(plan.blackScholes ? [{ name: "Black-Scholes", expression: plan.blackScholes }] : []),
  ];
  const curves = wanted.map(({ name, expression }, index): ModelCurve => {
    const evaluation = evaluated(expression, partOf(options, index, wanted.length));
    for (const { code, message } of evaluation.warnings) {
      if (code === "empty-cells") warnings.add(`${name}: ${message}`);
      else if (!layout.warnings.length) warnings.add(message);
    }
    return { name, expression, values: (evaluation.value as Sweep).cells };
  });
  const isShare = layout.functions.price.fields[quantity]?.measure === "percent";
  const { measure } = along.parameter;
  const controls = [...plan.controls, ...layout.controls(FIELD)];
  return {
    title: `${layout.model.title}: ${titles.y} against ${titles.x}`,
    caption: plan.caption,
    picture: {
      kind: "model",
      x: {
        title: titles.x + (measure === "years" ? " (years)" : ""),
        format: measure === "percent" ? "percent" : "plain",
        values: along.values,
      },
      y: { title: titles.y, format: isShare ? "percent" : "plain" },
      curves: curves.slice(0, plan.curves.length),
      blackScholes: curves.at(plan.curves.length),
      showsGaps: plan.blackScholes !== undefined && !isShare && quantity !== "density",
      markers: plan.markers,
      facts: plan.facts,
    },
    // No one expression can give each β its own δ.
    expression: plan.holdsScale ? plan.curves.map(({ expression }) => expression).join("\n") : undefined,
    leading: leadingControls(layout),
    groups: [{ title: "Inputs", controls }],
    warnings: [...warnings],
  };
}

function rows({ x, curves, blackScholes }: ModelPicture): Rows {
  const all = [...curves, ...(blackScholes ? [blackScholes] : [])];
  return [
    [x.title, ...all.map(({ name }) => name)],
    ...Array.from(x.values, (at, i) => [at, ...all.map(({ values }) => values[i])]),
  ];
}

export const model: ViewSpec<ModelPicture> = { presets: PRESETS, draw, edit: editLayout, rows };
