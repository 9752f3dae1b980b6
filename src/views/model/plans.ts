// Which expression each curve of the Model view is, and what is said of it.
import { analyse } from "../../language/analyse";
import { bs, cev, functionsOf } from "../../catalog/models";
import type { Model } from "../../models/description";
import { S } from "../../models/parameters";
import { formatInput, formatNumber } from "../../text/format";
import { choiceOption, numberOption } from "../scene/options";
import type { Control, Scene } from "../protocol";
import type { ModelPicture } from "../protocol/model";
import { type Layout, restingValue } from "./layout";
import { type Args, expressionOf, without } from "../scene/sole-call";
import type { ViewOptions } from "../scene/spec";

/** Enough that a curve's expression gives the same numbers as one written with the exact input. */
const INPUT_DIGITS = 15;

const HOLDS = {
  δ: "one model: its local volatility moves with the spot, as the Greeks assume",
  σ: "a new model at each spot, with the same local volatility there",
};

/** The curves of a model before they are evaluated. */
interface Plan {
  curves: { name: string; expression: string }[];
  /** Missing where it has no such curve. */
  blackScholes?: string;
  /** Whether the curves hold δ where the scene's expression would hold σ. */
  holdsScale?: boolean;
  caption: string;
  facts: string[][];
  markers: ModelPicture["markers"];
  controls: Control[];
}

/** NaN if there is none. */
function valueOf(source: string, { defaults, markets }: ViewOptions): number {
  const outcome = analyse(source, { defaults, markets, withFields: false });
  return !outcome.error && typeof outcome.value === "number" ? outcome.value : NaN;
}

const percent = (value: number): string => (Number.isNaN(value) ? "–" : formatInput(value, "percent", 3));
const exactly = (value: number): string => formatNumber(value, INPUT_DIGITS);

/** Black-Scholes is CEV at β = 2, which has nearly every field that the other curves may show. */
function lognormal({ isDensity, written, field }: Layout, sigma?: number): string | undefined {
  const { price, density = price } = functionsOf(cev.model as Model);
  const args: Args = Object.fromEntries(
    Object.entries(written).filter(([name]) => /^(?:[SFKTrqσ]|at|type|exercise|dividends)$/.test(name)),
  );
  if (sigma !== undefined) args.σ = exactly(sigma || 0);
  return field && !(field in price.fields)
    ? undefined
    : expressionOf(isDensity ? density : price, { ...args, β: "2" }, field);
}

function markersOf({ model, written, along, isDensity }: Layout, options: ViewOptions): Plan["markers"] {
  const { name } = along.parameter;
  const isByPrice = name === "K" || name === "at";
  if (!isByPrice && name !== "S" && name !== "F") return [];
  if (model.curves?.marks)
    return model.curves.marks.map((label) => ({ label, x: valueOf(written[label], options) }));
  return isByPrice
    ? [{ label: "F" in written ? "forward" : "spot", x: valueOf(written.S ?? written.F, options) }]
    : [{ label: isDensity ? "at" : "strike", x: valueOf(written.K ?? written.at, options) }];
}

/** One option's far boundary is drawn too, if it has one at the start of the axis. */
function planBoundary(layout: Layout, curves: Plan["curves"], options: ViewOptions): Plan {
  const { spec, written, along, across } = layout;
  const first = { ...written, [along.parameter.name]: exactly(along.values[0]) };
  const hasTwo = !across && valueOf(expressionOf(spec, first, "far_boundary"), options) > 0;
  const both = [
    { name: "boundary", expression: curves[0].expression },
    { name: "far boundary", expression: expressionOf(spec, written, "far_boundary") },
  ];
  return {
    curves: hasTwo ? both : curves,
    caption: hasTwo
      ? "Exercise today while the spot is between the two curves."
      : "Exercise today once the spot is on the far side of the curve from the strike.",
    facts: [],
    markers: markersOf(layout, options),
    controls: [],
  };
}

function planAny(layout: Layout, options: ViewOptions): Plan {
  const { model, functions, spec, written, field, along, across } = layout;
  const resting = restingValue(layout, options);
  const facts = Object.entries({
    ...model.curves?.facts,
    ...("iv" in functions.price.fields && { iv: "implied volatility" }),
  });
  const variants = across
    ? Array.from(across.values, (value) => ({
        name: `${across.parameter.name} = ${formatInput(value, across.parameter.measure, 6)}`,
        args: { ...written, [across.parameter.name]: exactly(value) },
      }))
    : [{ name: model.title, args: written }];
  const curves = variants.map(({ name, args }) => {
    const now: Args = { ...args, [along.parameter.name]: exactly(resting) };
    const figure = (one: string): number =>
      valueOf(expressionOf(functions.price, { ...without(now, "at"), K: now.K ?? now.at }, one), options);
    return {
      name,
      expression: expressionOf(spec, args, field),
      figures: facts.map(([one]) => figure(one)),
      sigma: figure("iv"),
    };
  });
  const { sigma } = curves[0];
  // It would not move with a parameter of the model's own, and a shifted volatility is not its own.
  const isComparable =
    model !== bs.model &&
    sigma >= 0 &&
    !("shift" in written) &&
    /^(?:[SFKTrq]|at)$/.test(along.parameter.name);
  const blackScholes = isComparable ? lognormal(layout, sigma) : undefined;
  const where = `${along.parameter.name} = ${formatNumber(resting)}`;
  if (field === "boundary") return planBoundary(layout, curves, options);
  return {
    curves,
    blackScholes,
    caption: blackScholes
      ? `Black-Scholes has the volatility that ${across ? curves[0].name : "the model"} implies at ${where}.`
      : model.summary,
    facts: facts.length
      ? [
          ["model", ...facts.map(([, label]) => `${label}, ${where}`)],
          ...curves.map(({ name, figures }) => [name, ...figures.map(percent)]),
        ]
      : [],
    markers: markersOf(layout, options),
    controls: [],
  };
}

export const planOf = (scene: Scene, layout: Layout, options: ViewOptions): Plan =>
  layout.model === cev.model ? planCev(scene, layout, options) : planAny(layout, options);

/** CEV alone has a choice of what to hold as the spot moves. */
function planCev(scene: Scene, layout: Layout, options: ViewOptions): Plan {
  const { spec, written, field, along, across } = layout;
  const { name } = along.parameter;
  const movesSpot = name === "S" || name === "F";
  const hold = choiceOption(scene, { name: "hold", meaning: "what stays fixed as the spot moves" }, HOLDS);
  const resting = restingValue(layout, options);
  const today = {
    ...S,
    name: "today",
    meaning: "the spot at which σ is the local volatility",
    example: formatNumber(resting),
  };
  const spot = movesSpot ? numberOption(scene, today) : undefined;
  const holdsScale = movesSpot && (hold.text === "δ" || "δ" in written);
  // The mass at zero grows with time, so the longest expiry has the most to show.
  const at = spot?.value ?? (name === "T" ? Math.max(...along.values) : resting);

  const power = across?.parameter.name ?? ("exponent" in written ? "exponent" : "β");
  const powers = across
    ? Array.from(across.values)
    : [valueOf(written[power] ?? String(options.defaults?.beta ?? 1), options)];
  const models = powers.map((value) => {
    const args = { ...written, [power]: exactly(value) };
    const now: Args = { ...args, [name]: exactly(at) };
    const contract = { ...without(now, "at", "method"), K: now.K ?? now.at };
    const [scale, mass] = ["scale", "absorption"].map((one) =>
      valueOf(expressionOf(cev, contract, one), options),
    );
    const halfBeta = power === "β" ? value / 2 : value;
    const sigma = scale * valueOf(now.S ?? now.F, options) ** (halfBeta - 1);
    const held =
      holdsScale && !Number.isNaN(scale) ? { ...without(args, "σ", "match"), δ: exactly(scale) } : args;
    return {
      name: `${power} = ${formatNumber(value)}`,
      expression: expressionOf(spec, held, field),
      scale,
      mass,
      sigma,
    };
  });

  const where = `${name} = ${formatInput(at, along.parameter.measure, 6)}`;
  const isByPrice = name === "K" || name === "at";
  return {
    curves: models,
    holdsScale: holdsScale && !("δ" in written),
    blackScholes: lognormal(layout, "δ" in written ? models[0].sigma : undefined),
    caption: captionOf(layout, movesSpot && (holdsScale ? "δ" : "σ"), where, models[0].name),
    facts: [
      ["model", "local σ", "δ", isByPrice ? "mass at zero" : `mass at zero, ${where}`],
      ...models.map((one) => [
        one.name,
        percent(one.sigma),
        Number.isNaN(one.scale) ? "–" : formatNumber(one.scale, 4),
        percent(one.mass),
      ]),
    ],
    markers: markersOf(layout, options),
    controls: spot ? [...("δ" in written ? [] : [hold]), spot.control] : [],
  };
}

function captionOf({ written }: Layout, held: "δ" | "σ" | false, where: string, first: string): string {
  const moving = "δ is held as the spot moves, so the local volatility δ·S^(β/2−1) moves with it.";
  if ("δ" in written)
    return `${held ? moving : "Every β has the same δ."} Black-Scholes has today's local volatility of ${first}.`;
  if (held === "σ")
    return "σ is held, so each spot is a new model with its own δ. Delta is not the slope of these prices.";
  if (held) return `${moving} The models share σ at ${where}.`;
  return "dS = (r − q)·S·dt + δ·S^(β/2)·dW, with each δ set by the same σ. Black-Scholes is β = 2.";
}
