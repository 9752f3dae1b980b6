// What a Model expression plots against what, and how the two leading controls rewrite it.
import { cev, functionsOf, type ModelFunctions, modelFunctions } from "../../catalog/models";
import type { Model } from "../../models/description";
import { formatNumber } from "../../text/format";
import { refuse } from "../../language/problems";
import type { ChoiceControl, Edit, Scene } from "../protocol";
import {
  type Args,
  expressionOf,
  type SoleCall,
  soleCall,
  type SweptInput,
  without,
} from "../scene/sole-call";
import { evaluated, type ViewOptions } from "../scene/spec";

/** As many as the chart has colours and dashes. */
const MAX_CURVES = 7;
const MAX_POINTS = 2000;

const [SHOW, AGAINST] = ["model.show", "model.against"];

/** By field; "price" and "density" stand for the values of the functions themselves. */
const QUANTITIES: Record<string, string> = {
  price: "price",
  iv: "implied volatility",
  delta: "delta",
  gamma: "gamma",
  vega: "vega",
  theta: "theta",
  rho: "rho",
  premium: "early-exercise premium",
  boundary: "exercise boundary",
  density: "density",
  absorption: "mass absorbed at zero",
};

export interface Layout extends SoleCall {
  model: Model;
  /** The model's. */
  functions: ModelFunctions;
  isDensity: boolean;
  along: SweptInput;
  /** The parameter that gives a curve for each of its values. */
  across?: SweptInput;
  quantity: string;
  /** The quantity and the swept input, in words. */
  titles: { x: string; y: string };
}

const SPECS = modelFunctions.flatMap(({ price, density }) => [price, ...(density ? [density] : [])]);
const isDensity = ({ spec }: SoleCall): boolean => spec.parameters[0].name === "at";

/** The name that each axis has in this call, with its title. */
function axesOf(call: SoleCall): Record<string, string> {
  return {
    ...(isDensity(call) ? { at: "price at expiry" } : { K: "strike" }),
    ...("F" in call.written ? { F: "forward" } : { S: "spot" }),
    T: "expiry",
  };
}

export function layoutOf(source: string, options: ViewOptions): Layout {
  const call = soleCall(source, SPECS, options);
  const model = call.spec.model as Model;
  const shapes = call.sweeps.filter(({ parameter }) => model.curves?.across?.includes(parameter.name));
  const across = call.sweeps.length > 1 || model === cev.model ? shapes.at(-1) : undefined;
  const [along, other] = call.sweeps.filter((sweep) => sweep !== across);
  const refuseAt = ({ parameter }: SweptInput, message: string): never =>
    refuse(call.args.get(parameter) ?? call, "limit", message);
  if (!along)
    refuse(call, "wrong-type", "A curve needs a range. Give one to an input such as K, as in 50..150.");
  if (other) {
    const [first, second] = [along, other].map(({ parameter }) => parameter.name);
    refuse(
      call,
      "limit",
      `Curves run along one input. Make ${first} or ${second} a number, or use the Grid view.`,
    );
  }
  if (along.values.length > MAX_POINTS)
    refuseAt(along, "A curve is limited to 2,000 points. Use a larger step.");
  if (across && across.values.length > MAX_CURVES) {
    refuseAt(across, `A chart is limited to ${MAX_CURVES} curves. List fewer values, as in [-2, 0, 1].`);
  }
  const quantity = call.field ?? (isDensity(call) ? "density" : "price");
  const { name } = along.parameter;
  return {
    ...call,
    model,
    functions: functionsOf(model),
    isDensity: isDensity(call),
    along,
    across,
    quantity,
    titles: { x: axesOf(call)[name] ?? name, y: QUANTITIES[quantity] ?? quantity.replaceAll("_", " ") },
  };
}

export function leadingControls(layout: Layout): ChoiceControl[] {
  const { spec, functions, along, quantity, titles } = layout;
  const control = (id: string, label: string, meaning: string, text: string, words: Args): ChoiceControl => {
    const choices = Object.entries(words).map(([value, label]) => {
      return {
        value,
        label,
        meaning: Object.hasOwn(spec.fields, value) ? spec.fields[value].meaning : label,
      };
    });
    return { kind: "choice", id, label, meaning, text, choices };
  };
  const has = (name: string): boolean =>
    name === "price" || (name === "density" ? Boolean(functions.density) : name in functions.price.fields);
  const offered = Object.fromEntries(Object.entries(QUANTITIES).filter(([name]) => has(name)));
  const { name } = along.parameter;
  return [
    control(SHOW, "show", "what the curves are", quantity, { ...offered, [quantity]: titles.y }),
    control(AGAINST, "against", "the input that varies", name, { ...axesOf(layout), [name]: titles.x }),
  ];
}

function numberIn(text: string, options: ViewOptions): number {
  const { value } = evaluated(text, { defaults: options.defaults, withFields: false });
  return typeof value === "number" ? value : NaN;
}

/** The value that the swept input has when it is not swept: at the money, for a strike or a spot. */
export function restingValue({ along, written }: Layout, options: ViewOptions): number {
  const { name } = along.parameter;
  if (name === "K" || name === "at") return numberIn(written.S ?? written.F, options);
  if (name === "S" || name === "F") return numberIn(written.K ?? written.at, options);
  const { values } = along;
  return name === "T"
    ? values.reduce((a, b) => (Math.abs(b - 1) < Math.abs(a - 1) ? b : a))
    : values[values.length >> 1];
}

function usualRange(name: string, args: Args, { model, functions }: Layout, options: ViewOptions): string {
  if (name === "T") return "0.02..3 count 150";
  const range = (from: number, to: number, count: number): string =>
    `${formatNumber(from)}..${formatNumber(to)} count ${count}`;
  const centre = args[name === "K" || name === "at" ? ("F" in args ? "F" : "S") : "at" in args ? "at" : "K"];
  const isLognormalLike =
    !model.curves?.marks &&
    model.parameters.some((one) => one.key === "S" && one.kind === "number" && one.domain === "positive");
  if (isLognormalLike) {
    const level = numberIn(centre, options);
    return name === "at" ? range(level / 100, 2.5 * level, 250) : range(level / 2, 1.5 * level, 101);
  }
  // The span of its own plot, at the money and at the first value of any other sweep.
  const first = Object.entries({ ...without(args, "at"), K: centre, ["F" in args ? "F" : "S"]: centre }).map(
    ([key, text]) => {
      const { value } = functions.price.parameters.some((one) => one.name === key && one.kind === "number")
        ? evaluated(text, options)
        : { value: 0 };
      return [key, typeof value === "number" ? text : String(value.cells[0])] as const;
    },
  );
  const [from, to] = evaluated(expressionOf(functions.price, Object.fromEntries(first)), {
    ...options,
    withFields: false,
  }).call?.plotSpan ?? [50, 150];
  return range(from, to, 161);
}

/** What makes an option worth exercising early. A call on a stock that pays nothing never is. */
function exercisable({ q = "0", F, dividends }: Partial<Args>): Args {
  return { exercise: "american", ...(q === "0" && !F && !dividends && { type: "put" }) };
}

/** A density is taken at a price where an option has a strike, and has no type or method. */
function showing(layout: Layout, quantity: string, options: ViewOptions): string {
  const { spec, functions, written, along } = layout;
  const field = Object.hasOwn(functions.price.fields, quantity) ? quantity : undefined;
  const wanted = (quantity === "density" && functions.density) || functions.price;
  const needed = field === "premium" || field === "boundary" ? exercisable(written) : {};
  if (wanted === spec) return expressionOf(spec, { ...written, ...needed }, field);
  const [from, to] = layout.isDensity ? ["at", "K"] : ["K", "at"];
  const kept = Object.entries(written).map(([name, text]) => [name === from ? to : name, text] as const);
  const args = Object.fromEntries(
    kept.filter(([name]) => wanted.parameters.some((one) => one.name === name)),
  );
  if (along.parameter.name === from) args[to] = usualRange(to, args, layout, options);
  return expressionOf(wanted, { ...args, ...needed }, field);
}

export function editLayout(scene: Scene, { control, text }: Edit, options: ViewOptions): Scene | undefined {
  if (control !== SHOW && control !== AGAINST) return undefined;
  const layout = layoutOf(scene.source, options);
  if (control === SHOW) {
    const shown = { ...scene, source: showing(layout, text, options) };
    return text === "boundary" ? editLayout(shown, { control: AGAINST, text: "T" }, options) : shown;
  }
  const { spec, field, written, along } = layout;
  if (text === along.parameter.name || !Object.hasOwn(axesOf(layout), text)) return scene;
  const args = { ...written, [along.parameter.name]: formatNumber(restingValue(layout, options), 10) };
  return {
    ...scene,
    source: expressionOf(spec, { ...args, [text]: usualRange(text, args, layout, options) }, field),
  };
}
