import { analyse } from "../analyse";
import { findFunction, findParameter } from "../../catalog";
import type { CallSummary, Curve, Evaluation, EvaluationOptions, Outcome } from "../evaluation";
import { compile } from "../compile";
import { Context } from "../context";
import { positionOf } from "../position/legs";
import { payoffOf } from "../position/payoff";
import { resolveFunction } from "../spellings/functions";
import { parse } from "../syntax/parser";
import { asWritten } from "../words";
import { formatCall } from "../../text/format";

/** A result with what puts it in context. */
export interface Insight {
  outcome: Outcome;
  curve?: Curve;
  /** For a model that has Black-Scholes as a method, that price at the same σ. */
  lognormal?: number;
  /** For a sum of prices, or one of its Greeks. */
  position?: { title: string; field?: string };
}

const POINTS = 49;
/** For a price that has no formula. */
const SOLVED_POINTS = 25;

/** The same call again, with some arguments changed. */
function variant({ name, inputs }: CallSummary, changes: Record<string, string>): string {
  const written = inputs
    .filter(({ assumed }) => !assumed)
    .map(({ name, value }) => [name, asWritten(value)] as const);
  return formatCall(name, { ...Object.fromEntries(written), ...changes });
}

const isSolved = ({ inputs }: CallSummary): boolean =>
  inputs.some(({ name, value }) => name === "dividends" || value === "american");

/** The boundary at each expiry up to the call's own. It moves as √T at first, so the points crowd there. */
function boundaryCurve({ call, fields, value }: Evaluation, options: EvaluationOptions): Curve | undefined {
  const T = call?.inputs.find(({ name }) => name === "T")?.value;
  const isWanted = call?.field ? call.field.endsWith("boundary") : "boundary" in fields;
  if (!call || !isWanted || typeof T !== "number" || typeof value !== "number" || T === 0) return undefined;
  const x = Float64Array.from({ length: SOLVED_POINTS }, (_, i) => T * (i / (SOLVED_POINTS - 1)) ** 2);
  const along = (field: string): Float64Array | undefined => {
    const swept = analyse(`${variant(call, { T: `[${x.join(", ")}]` })}.${field}`, options);
    return swept.error || typeof swept.value === "number" ? undefined : swept.value.cells;
  };
  const y = along(call.field ?? "boundary");
  const far = "far_boundary" in fields ? along("far_boundary") : undefined;
  const label = call.field ?? (far ? "exercise boundaries" : "exercise boundary");
  return y && { label, over: "T", x, y, far, inPercent: false, mark: { x: T, y: fields.boundary ?? value } };
}

function curveOf({ call, value, fields }: Evaluation, options: EvaluationOptions): Curve | undefined {
  const spec = call && resolveFunction(call.name);
  if (typeof value !== "number") {
    if (value.axes.length > 1) return undefined;
    const [{ name, values }] = value.axes;
    return { label: call?.field ?? "value", over: name, x: values, y: value.cells, inPercent: false };
  }
  if (!spec?.plot || !call || spec.ignores?.[call.field ?? ""]?.includes(spec.plot.over)) return undefined;
  const parameter = findParameter(spec, spec.plot.over);
  const own =
    call.inputs.find(({ name }) => name === spec.plot?.over) ?? call.inputs.find(({ name }) => name === "F");
  if (parameter?.kind !== "number" || typeof own?.value !== "number") return undefined;
  const field = call.field ?? spec.plot.field;
  const [low, high] = call.plotSpan?.every(Number.isFinite) ? call.plotSpan : parameter.range;
  const [from, to] = [Math.min(low, own.value), Math.max(high, own.value)];
  const count = isSolved(call) ? SOLVED_POINTS : POINTS;
  const source = variant(call, { [own.name]: `${from}..${to} count ${count}` }) + (field ? `.${field}` : "");
  const swept = analyse(source, options);
  if (swept.error || typeof swept.value === "number") return undefined;
  return {
    label: call.field ?? spec.plot.label,
    over: own.name,
    x: swept.value.axes[0].values,
    y: swept.value.cells,
    inPercent: (field ? spec.fields[field] : spec).measure === "percent",
    mark: { x: own.value, y: field === call.field ? value : fields[field ?? ""] },
  };
}

function lognormalPrice({ call, value }: Evaluation, options: EvaluationOptions): number | undefined {
  const methods = call && findFunction(call.name)?.model?.methods?.table;
  if (
    !methods?.["black-scholes"] ||
    call?.name.includes("_") !== false ||
    call.field ||
    typeof value !== "number"
  )
    return undefined;
  const isMatched = call.inputs.some(({ name }) => name === "match");
  const outcome = analyse(
    variant(call, { method: "black-scholes", ...(isMatched && { match: "local" }) }),
    options,
  );
  return !outcome.error && typeof outcome.value === "number" ? outcome.value : undefined;
}

function positionIn(source: string, options: EvaluationOptions): Omit<Insight, "outcome"> | undefined {
  const term = compile(parse(source).expression, new Context(source, options));
  const whole = term.greek?.of ?? term;
  const { legs, flaw } = positionOf(whole);
  if (flaw || !legs.length) return undefined;
  const title = legs.length > 1 ? `Position of ${legs.length} legs` : (legs[0].price.call?.title ?? "");
  return { position: { title, field: term.greek?.name }, curve: payoffOf(whole) };
}

export function insightInto(source: string, options: EvaluationOptions): Insight {
  const outcome = analyse(source, options);
  if (outcome.error) return { outcome };
  const held = outcome.call ? undefined : positionIn(source, options);
  if (held?.curve) return { outcome, ...held };
  const plain = { ...options, scope: undefined };
  const curve = boundaryCurve(outcome, plain) ?? curveOf(outcome, plain);
  return { outcome, curve, position: held?.position, lognormal: lognormalPrice(outcome, plain) };
}
