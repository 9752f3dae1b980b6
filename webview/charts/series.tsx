import type { VNode } from "preact";

/** `null` or NaN is a gap. */
export type Values = ArrayLike<number | null>;

export interface Series {
  name: string;
  x: ArrayLike<number>;
  y: Values;
  /** A line, if left out. */
  mark?: "line" | "points";
  /** The ends of a bar through each point. */
  low?: Values;
  high?: Values;
  /** Which colour, dash and shape; by default the next. "reference" is the colour of text. */
  look?: number | "reference";
}

type Place = (value: number) => number;

/** Each is drawn from its centre. */
const SHAPES = [
  "m-2.5 0a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0",
  "m-2.3-2.3h4.6v4.6h-4.6z",
  "m0-3.2l3 5.4h-6z",
  "m0-3.2l3.2 3.2l-3.2 3.2l-3.2-3.2z",
  "m0 3.2l3-5.4h-6z",
];
const DASHES = ["none", "8 3", "2 3", "9 3 2 3", "4 3", "14 4", "2 2 2 6"];

export const lookOf = ({ look }: Series, index: number): string =>
  look === "reference" ? "look-reference" : `look-${(look ?? index) % DASHES.length}`;

interface MarksProps {
  series: Series;
  index: number;
  left: Place;
  top: Place;
}

/** Three paths at most, however many points there are. */
export function Marks({ series, index, left, top }: MarksProps): VNode {
  const { x, y, low, high, mark, look = index } = series;
  const turn = look === "reference" ? 0 : look;
  const at = (i: number, values?: Values): string | undefined => {
    const [across, down] = [left(x[i]), top(values?.[i] ?? NaN)];
    return Number.isFinite(across + down) ? `${across.toFixed(1)} ${down.toFixed(1)}` : undefined;
  };
  const places = Array.from(x, (_, i) => at(i, y));
  let [line, points, bars] = ["", "", ""];
  places.forEach((place, i) => {
    const [from, to] = [at(i, low), at(i, high)];
    if (from && to) bars += `M${from}L${to}`;
    if (!place) return;
    // A value between two gaps has no line to show it.
    if (mark === "points" || !(places[i - 1] ?? places[i + 1])) {
      points += `M${place}${SHAPES[turn % SHAPES.length]}`;
    } else line += (places[i - 1] ? "L" : "M") + place;
  });
  return (
    <g class={lookOf(series, index)}>
      {bars && <path class="bars" d={bars} />}
      {line && <path class="line" d={line} stroke-dasharray={DASHES[turn % DASHES.length]} />}
      {points && <path class="points" d={points} />}
    </g>
  );
}

export function Swatch({ series, index }: { series: Series; index: number }): VNode {
  const x = series.mark === "points" ? [12] : [0, 24];
  const sample = { name: "", mark: series.mark, look: series.look, x, y: [5, 5] };
  return (
    <svg class="swatch" width="24" height="10" aria-hidden="true">
      <Marks series={sample} index={index} left={Number} top={Number} />
    </svg>
  );
}
