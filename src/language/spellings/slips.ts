// Arguments that are computed as written, but probably mean something else. Each warning has its fix.
import { market } from "../../catalog/market";
import type { FunctionSpec } from "../../catalog/spec";
import { beta, exponent } from "../../models/cev/parameters";
import type { NumberParameter, Parameter } from "../../models/description";
import { dividends } from "../../models/early-exercise/parameters";
import type { Inputs } from "../../models/inputs";
import { q, sigma } from "../../models/parameters";
import { formatInput, formatNumber } from "../../text/format";
import { leftOut } from "../bind";
import type { Context } from "../context";
import { leadingNumber } from "../domains";
import { marketIn } from "../market/again";
import { problemAt, type Warning } from "../problems";
import type { Argument } from "../syntax";
import { squash } from "./aliases";
import { isPercent, percentAdded, unitOf } from "./arithmetic-slips";
import { FIELDS } from "./fields";
import { resolveParameter } from "./parameters";
import { slipOfSize } from "./sizes";
import { type Calendar, datesLike } from "./times";

export interface BoundCall {
  spec: FunctionSpec;
  bound: Map<Parameter, Argument>;
  inputs: Inputs;
  context: Context;
  /** The value of each number as it was given. A sweep has none. */
  values: Map<Parameter, number | undefined>;
  calendar: Calendar;
}

type Slip = (parameter: NumberParameter, argument: Argument, call: BoundCall) => Warning | undefined;

/** A spot below this may be a rate, whose strikes are written in percent. */
const LEAST_PRICE = 0.5;

/** `bs(S, K, sigma)`. The fix names this argument, and so must name those after it. */
const misplacedName: Slip = (parameter, argument, { spec, bound, context }) => {
  const meantBy = ({ name, value }: Argument): Parameter | undefined =>
    !name && value.kind === "name" ? resolveParameter(spec, value.text) : undefined;
  const meant = meantBy(argument);
  const holder = meant && bound.get(meant);
  if (!meant || (holder && (meantBy(holder) ?? meant) === meant)) return undefined;
  const unnamed = [...bound].filter(([, one]) => !one.name && one.start >= argument.start);
  const named = unnamed.map(([own, one]) => `${(meantBy(one) ?? own).name}=${context.textOf(one)}`);
  const message = `By its place, ${context.textOf(argument)} is taken as ${parameter.name}, ${parameter.meaning}. Did you mean ${named[0]}?`;
  const fix = { start: argument.start, end: unnamed[unnamed.length - 1][1].end, text: named.join(", ") };
  return { ...problemAt(argument, "likely-slip", message), fix };
};

/** Most libraries put σ fifth, where we put q. */
const volatilityAsYield: Slip = (parameter, argument, { spec, bound, inputs, context }) => {
  if (parameter !== q || argument.name || inputs.q === 0 || !leftOut(spec, bound).includes(sigma))
    return undefined;
  const meant = `σ=${context.textOf(argument)}`;
  const message = `The argument after r is q, so σ was assumed. Did you mean ${meant}?`;
  return problemAt(argument, "likely-slip", message, meant);
};

/** `K=110%` and `S=spot+10%`. */
const shareOfSpot: Slip = (parameter, { value: node }, { bound, inputs, context, values }) => {
  if (parameter.measure !== "price") return undefined;
  if (node.kind === "chain")
    return (values.get(parameter) ?? 0) > 2 * LEAST_PRICE ? percentAdded(node, context) : undefined;
  const number = leadingNumber(node);
  const spot = [...bound].find(([{ key }]) => key === "S" || key === "F")?.[1].value;
  if (!number || !isPercent(number) || !spot || isPercent(spot)) return undefined;
  if (!(inputs.S >= LEAST_PRICE) || inputs.S === 1) return undefined;
  const written = context.textOf(node);
  const factor = spot.kind === "name" ? spot.text : formatNumber(inputs.S, 15);
  const meant = `${node.kind === "range" ? `(${written})` : written}*${factor}`;
  const message = `${number.text} is ${formatNumber(number.value)}, not a share of the spot. Did you mean ${meant}?`;
  return problemAt(node, "likely-slip", message, meant);
};

/** `S=spx`, where `spx = market(…)` */
const wholeMarket: Slip = ({ name, key }, { value: node }, { context }) => {
  const field =
    node.kind === "name" && marketIn(context.options.scope?.get(node.text)) && FIELDS.get(squash(key));
  if (!field || field === "vol" || !(field in market.fields)) return undefined;
  const meant = `${context.textOf(node)}.${field}`;
  const message = `A market alone is its volatility, which is taken as ${name}. Did you mean ${meant}?`;
  return problemAt(node, "likely-slip", message, meant);
};

const shortDate: Slip = ({ measure }, { value: node }, call) => {
  if (measure !== "years" || (node.kind !== "chain" && node.kind !== "number")) return undefined;
  const written = call.context.textOf(node);
  const dates = datesLike(written, () => call.calendar.today().text);
  if (!dates.length) return undefined;
  const message = `${written} is read as a number of years. Did you mean the date ${dates.join(" or ")}?`;
  const slip = problemAt(node, "likely-slip", message, dates[0]);
  return { ...slip, otherFix: slip.fix && dates.length > 1 ? { ...slip.fix, text: dates[1] } : undefined };
};

/** `days=30/365` */
const yearsAsDays: Slip = (parameter, argument, { context, values }) => {
  const { value: node } = argument;
  if (!parameter.name.endsWith("days") || node.kind !== "chain" || !((values.get(parameter) ?? 1) < 1))
    return undefined;
  const meant = `T=${context.textOf(node)}`;
  return problemAt(argument, "likely-slip", `This is less than one day. Did you mean ${meant}?`, meant);
};

/** `σ=0.2%` is a fraction with a percent sign as well. */
const percentTwice: Slip = (parameter, { value: node }) => {
  if (parameter !== sigma || node.kind !== "number" || !isPercent(node)) return undefined;
  if (node.value === 0 || node.value >= 0.01) return undefined;
  const meant = `${formatNumber(node.value * 1e4)}%`;
  return problemAt(node, "likely-slip", `σ=${node.text} is under 1%. Did you mean ${meant}?`, meant);
};

const size: Slip = (parameter, argument, { spec, inputs, values, context }) => {
  if (unitOf(argument.value, context)) return undefined;
  const value = values.get(parameter);
  // A bond's times are long, and its rate is no option's.
  const slip = slipOfSize(argument.value, value, parameter, !spec.name.startsWith("cir"));
  const mayBeCash = parameter === q && /^div(?:idend)?$/i.test(argument.name?.text ?? "");
  if (!slip || !mayBeCash || !value || !spec.parameters.includes(dividends)) return slip;
  // The date is unknown, so the fix takes the middle of the option's life.
  const text = `dividends="${formatNumber(value)}@${Math.ceil((inputs.T * 365) / 2) || 1}d"`;
  const cash = { start: argument.start, end: argument.end, text, title: `Pay it in cash: ${text}` };
  const message = `${argument.name?.text} is a yield, here ${formatInput(value, "percent", 6)} a year. For cash, write ${text} with its own time. Or did you mean ${formatNumber(value)}%?`;
  return { ...slip, message, fix: cash, otherFix: slip.fix };
};

/** Half the field writes the diffusion as S^β, and has its usual values between 0 and 1. */
export const mayBeExponent = (value: number): boolean => value > 0 && value < 1;

const otherBeta: Slip = (parameter, argument, { inputs, context }) => {
  if (parameter !== beta || argument.value.kind === "name" || !mayBeExponent(inputs.beta)) return undefined;
  const [written, half] = [context.textOf(argument.value), formatNumber(inputs.beta / 2)];
  const meant = `${exponent.name}=${written}`;
  const ours = `β=${written} is the power in the variance, so the diffusion is δ·S^${half} (${exponent.name}=${half}).`;
  const theirs = `QuantLib and SABR mean δ·S^${written}, which is β=${formatNumber(2 * inputs.beta)} here.`;
  return problemAt(argument, "likely-slip", `${ours} ${theirs} Did you mean ${meant}?`, meant);
};

/** An argument gets the first that applies. */
const SLIPS = [
  wholeMarket,
  misplacedName,
  volatilityAsYield,
  shareOfSpot,
  shortDate,
  yearsAsDays,
  percentTwice,
  size,
];

function warnOf(slips: Slip[], call: BoundCall): void {
  for (const [parameter, argument] of call.bound) {
    if (parameter.kind !== "number") continue;
    let warning: Warning | undefined;
    for (const slip of slips) warning ??= slip(parameter, argument, call);
    if (warning) call.context.warn(warning);
  }
}

export function warnOfSlips(call: BoundCall): void {
  warnOf(SLIPS, call);
}

/** Less likely to be wrong than a slip, or than what a kernel says, so it is said after them. */
export function warnOfConventions(call: BoundCall): void {
  warnOf([otherBeta], call);
}
