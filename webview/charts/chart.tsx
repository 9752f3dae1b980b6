import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { axisScale, axisText, type ChartAxis } from "./scale";
import { lookOf, Marks, type Series, Swatch } from "./series";
import { useWidth } from "./width";

/** A labelled line across the chart, at an x or at a y. */
interface Marker {
  label: string;
  x?: number;
  y?: number;
}

export interface ChartProps {
  /** What a screen reader calls it. */
  label: string;
  series: Series[];
  x: ChartAxis;
  y: ChartAxis;
  markers?: Marker[];
  /** In pixels. By default it follows the width. */
  height?: number;
  /** The least room for the y ticks, in characters. Charts that share it line up. */
  gutter?: number;
}

const [TOP, RIGHT, BOTTOM] = [22, 12, 36];
const READING_DIGITS = 5;
const DIGIT_WIDTH = 6.6;

interface Plot {
  left: (x: number) => number;
  top: (y: number) => number;
  drawing: VNode;
}

function plot({ series, x, y, markers = [], gutter = 3 }: ChartProps, width: number, height: number): Plot {
  const floor = height - BOTTOM;
  const heights = series.flatMap((one) => [one.y, one.low ?? [], one.high ?? []]);
  const ys = heights.flatMap((values) => Array.from(values, (value) => value ?? NaN));
  const up = axisScale(y, ys, Math.max(3, (floor - TOP) / 55), 0.04);
  const edge = 10 + DIGIT_WIDTH * Math.max(gutter, ...up.ticks.map(({ text }) => text.length));
  const [span, rise] = [Math.max(1, width - RIGHT - edge), floor - TOP];
  const xs = series.flatMap((one) => Array.from(one.x));
  const margin = series.some(({ mark }) => mark === "points") ? 0.02 : 0;
  const along = axisScale(x, xs, Math.max(3, span / 85), margin);
  const left = (value: number): number => edge + along.share(value) * span;
  const top = (value: number): number => floor - up.share(value) * rise;
  const rule = (kind: string, value: number): VNode => (
    <path class={kind} d={`M${edge} ${top(value)}h${span}`} />
  );
  const isInside = (share: number): boolean => share >= 0 && share <= 1;

  const titleWidth = y.title.length * DIGIT_WIDTH;
  const marker = ({ label, x = NaN, y = NaN }: Marker): VNode | false => {
    const side = along.share(x) > 0.75 ? -1 : 1;
    // Above the plot, clear of the curves, unless the title is there.
    const isClear = left(x) + Math.min(side, 0) * label.length * DIGIT_WIDTH > titleWidth;
    return isInside(along.share(x)) ? (
      <g>
        <path class="marker" d={`M${left(x)} ${isClear ? TOP - 12 : TOP}V${floor}`} />{" "}
        <text
          x={left(x) + 4 * side}
          y={isClear ? TOP - 4 : floor - 5}
          text-anchor={side < 0 ? "end" : "start"}
        >
          {label}
        </text>
      </g>
    ) : (
      isInside(up.share(y)) && (
        <g>
          {rule("marker", y)}
          <text x={edge + span} y={top(y) - 4} text-anchor="end">
            {label}
          </text>
        </g>
      )
    );
  };
  const drawing = (
    <g>
      {up.ticks.map(({ value, text }) => (
        <g>
          {rule(value === 0 && y.zero ? "axis" : "gridline", value)}
          <text x={edge - 6} y={top(value) + 4} text-anchor="end">
            {text}
          </text>
        </g>
      ))}
      {along.ticks.map(({ value, text }) => (
        <g>
          <path class="axis" d={`M${left(value)} ${floor}v4`} />
          <text
            x={Math.min(left(value), width - (text.length * DIGIT_WIDTH) / 2)}
            y={floor + 16}
            text-anchor="middle"
          >
            {text}
          </text>
        </g>
      ))}
      <path class="axis" d={`M${edge} ${floor}h${span}`} />
      <text class="title" y="11">
        {y.title}
      </text>
      <text class="title" x={edge + span / 2} y={height - 4} text-anchor="middle">
        {x.title}
      </text>
      {markers.map(marker)}
      {/* An inner svg cuts off what leaves the plot. */}
      <svg
        x={edge}
        y={TOP - 2}
        width={span + 2}
        height={rise + 4}
        viewBox={`${edge} ${TOP - 2} ${span + 2} ${rise + 4}`}
      >
        {series.map((one, index) => (
          <Marks series={one} {...{ index, left, top }} />
        ))}
      </svg>
    </g>
  );
  return { left, top, drawing };
}

function nearest(values: ArrayLike<number>, distance: (value: number) => number): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) if (distance(values[i]) < distance(values[best])) best = i;
  return best;
}

/** The index of a series' point at `x`. A line's nearest point will do, if the line reaches that far. */
function pointAt(series: Series, x: number): number | undefined {
  const i = nearest(series.x, (value) => Math.abs(value - x));
  const isCrossed = series.mark !== "points" && (series.x[0] - x) * (series.x[series.x.length - 1] - x) <= 0;
  return series.x[i] === x || isCrossed ? i : undefined;
}

function stepped(key: string, from: number | undefined, count: number): number | undefined {
  const page = Math.ceil(count / 10);
  const steps = { ArrowLeft: -1, ArrowRight: 1, PageUp: -page, PageDown: page, Home: -count, End: count };
  const step = (steps as Partial<Record<string, number>>)[key];
  return step && Math.max(0, Math.min((from ?? Math.floor(count / 2)) + step, count - 1));
}

/** Curves or points on two axes. The legend is also the read-out, by pointer or by arrow keys. */
export function Chart(props: ChartProps): VNode {
  const { label, series, x, y, markers } = props;
  const [ref, width, room] = useWidth();
  const height =
    props.height ?? Math.round(Math.min(room, Math.max(220, Math.min(width * 0.55, innerHeight * 0.45))));
  const { left, top, drawing } = useMemo(
    () => plot(props, width, height),
    [series, x, y, markers, width, height],
  );
  const stops = useMemo(
    () =>
      [...new Set(series.flatMap((one) => Array.from(one.x)))]
        .filter((at) => Number.isFinite(left(at)))
        .sort((a, b) => a - b),
    [series, left],
  );
  const [stop, setStop] = useState<number>();
  const cursor = stop === undefined ? undefined : stops.at(stop);
  const points = series.map((one) => (cursor === undefined ? undefined : pointAt(one, cursor)));

  const reading = ({ y: values, low, high }: Series, i?: number): string => {
    const text = (value?: number | null): string =>
      value == null || Number.isNaN(value) ? "–" : axisText(value, y, READING_DIGITS);
    if (i === undefined) return cursor === undefined ? "" : "–";
    return text(values[i]) + (low && high ? ` (${text(low[i])} to ${text(high[i])})` : "");
  };
  const dot = (one: Series, index: number): VNode | false => {
    const i = points[index] ?? NaN;
    const [cx, cy] = [left(one.x[i]), top(one.y[i] ?? NaN)];
    return (
      cy >= TOP - 1 &&
      cy <= height - BOTTOM + 1 && <circle class={lookOf(one, index)} r="4" {...{ cx, cy }} />
    );
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const next = stepped(event.key, stop, stops.length);
    if (next === undefined) return;
    event.preventDefault();
    setStop(next);
  };
  const onPointerMove = ({ clientX }: PointerEvent): void => {
    const pointer = clientX - (ref.current?.getBoundingClientRect().left ?? 0);
    setStop(nearest(stops, (value) => Math.abs(left(value) - pointer)));
  };
  const leave = (): void => setStop(undefined);

  return (
    <div class="chart" ref={ref}>
      <svg
        role="img"
        aria-label={`${label}. The left and right arrow keys read its values.`}
        tabindex={0}
        {...{ width, height, onKeyDown, onPointerMove }}
        onPointerLeave={leave}
        onBlur={leave}
      >
        {width > 0 && drawing}
        {cursor !== undefined && (
          <g>
            <path class="axis" d={`M${left(cursor)} ${TOP}V${height - BOTTOM}`} />
            {series.map(dot)}
          </g>
        )}
      </svg>
      <div class="chart-key" role="status">
        {series.map((one, index) => (
          <span class="entry">
            <Swatch series={one} index={index} />
            <span>{one.name}</span> <b>{reading(one, points[index])}</b>
          </span>
        ))}
        <span class="cursor">
          {cursor === undefined
            ? "Point, or press ← →, to read values."
            : `${x.title} = ${axisText(cursor, x)}`}
        </span>
      </div>
    </div>
  );
}
