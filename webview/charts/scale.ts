import { scaleLinear } from "d3-scale";
import { rounded } from "../../src/views/protocol";

export interface ChartAxis {
  title: string;
  /** "percent" writes 0.2 as 20%. */
  format?: "plain" | "percent";
  /** Values of zero or less become gaps. */
  log?: boolean;
  /** Takes in zero, and draws a line there. */
  zero?: boolean;
  /** In place of the data's own extent. What lies outside is cut off. */
  domain?: [number, number];
}

export interface AxisScale {
  /** From 0 at the low end to 1 at the high end; not finite for a value that cannot be drawn. */
  share: (value: number) => number;
  ticks: { value: number; text: string }[];
}

/** A spread below this share of the values is rounding, and is drawn flat. */
const FLAT = 1e-9;

export function axisText(value: number, { format }: ChartAxis, digits = 6): string {
  const [factor, unit] = format === "percent" ? [100, "%"] : [1, ""];
  const near = rounded(value * factor, digits);
  const size = Math.abs(near);
  return (size !== 0 && (size < 1e-4 || size >= 1e7) ? near.toExponential() : String(near)) + unit;
}

function extent(values: number[]): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  if (low > high) return [0, 1];
  const size = Math.max(-low, high);
  if (high - low > Math.max(size * FLAT, 1e-300)) return [low, high];
  const room = size > 1e-290 ? size / 10 : 1;
  return [low - room, high + room];
}

/** About `count` round ticks. `margin` is the share of the extent that is left free at each end. */
export function axisScale(axis: ChartAxis, values: number[], count: number, margin: number): AxisScale {
  const warp = axis.log ? Math.log10 : (value: number): number => value;
  const [least, most] = extent((axis.domain ?? (axis.zero ? [0, ...values] : values)).map(warp));
  const room = axis.domain ? 0 : (most - least) * margin;
  const [low, high] = [least === 0 && !axis.log ? 0 : least - room, most + room];
  const scale = scaleLinear([low, high], [0, 1]);
  const powers = axis.log ? scale.ticks(count).filter(Number.isInteger) : [];
  const ticks =
    powers.length > 1
      ? powers.map((power) => Number(`1e${power}`))
      : (axis.log ? scaleLinear([10 ** low, 10 ** high], [0, 1]) : scale).ticks(count);
  return {
    share: (value) => scale(warp(value)) ?? NaN,
    ticks: ticks.map((value) => ({ value, text: axisText(value, axis, 12) })),
  };
}
