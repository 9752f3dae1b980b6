import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Categories, Grid, GridAxis, Scale } from "../../src/views/protocol";
import { inputsAt, isChoosing, labelAt, moved, rowAndColumn } from "./cells";
import { axisScale } from "./scale";
import { Legend, Mark } from "./legend";
import { paint } from "./paint";
import { usePointed } from "./pointed";
import { useShade } from "../theme";
import { useWidth } from "./width";

interface HeatMapProps extends Grid {
  /** What a screen reader calls it. */
  label: string;
  scale: Scale | Categories;
  /** Values at which to draw a line. */
  contours?: number[];
  /** In pixels. By default it follows the width. */
  height?: number;
  /** Leaves out the legend and the read-out, for maps that share them. */
  bare?: boolean;
  /** What the read-out says of a cell, after its inputs. */
  describe?: (cell: number) => string;
  /** Called as the pointer or the keys reach a cell, and with undefined as they leave. */
  onPoint?: (cell: number | undefined) => void;
  onChoose?: (cell: number) => void;
  /** Cells to mark: with cross-hairs, and with a ring. */
  chosen?: number;
  ringed?: number;
  /** More keys for the legend. */
  children?: ComponentChildren;
}

const [TOP, RIGHT, BOTTOM] = [18, 1, 32];
const DIGIT_PX = 6.6;
/** Up to this many cells along an axis, ticks name cells. Past it, an even axis has round ones. */
const FEW = 16;

/** About `count` ticks, each with its share of the way along the axis. */
function ticksOf(axis: GridAxis, count: number): { share: number; text: string }[] {
  const { name, values, format } = axis;
  const { length } = values;
  const step = (values[length - 1] - values[0]) / (length - 1);
  const indexOf = (value: number): number => (value - values[0]) / step;
  if (length > FEW && values.every((value, i) => Math.abs(indexOf(value) - i) < 0.01)) {
    const { ticks } = axisScale({ title: name, format }, [values[0], values[length - 1]], count, 0);
    return ticks.map(({ value, text }) => ({ share: (indexOf(value) + 0.5) / length, text }));
  }
  const stride = Math.ceil(length / count);
  return Array.from({ length: Math.ceil(length / stride) }, (_, i) => ({
    share: (i * stride + 0.5) / length,
    text: labelAt(axis, i * stride),
  }));
}

export const ring = (x: number, y: number): string => `M${x - 4.5} ${y}a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0`;

/** Cells as colours, with the first row at the bottom. The arrow keys do what the pointer does. */
export function HeatMap(props: HeatMapProps): VNode {
  const {
    label,
    rows,
    columns,
    cells,
    scale,
    contours = [],
    bare,
    describe,
    onChoose,
    chosen,
    ringed,
  } = props;
  const shade = useShade();
  const [ref, width, room] = useWidth();
  const canvas = useRef<HTMLCanvasElement>(null);
  const [pointed, setPointed] = usePointed(cells.length);
  const size: [number, number] = [rows.values.length, columns.values.length];

  const height =
    props.height ?? Math.round(Math.min(room, Math.max(200, Math.min(width * 0.95, innerHeight * 0.6))));
  const [floor, rise] = [height - BOTTOM, height - BOTTOM - TOP];
  const rowTicks = ticksOf(rows, Math.max(2, rise / 45));
  const edge = Math.round(8 + DIGIT_PX * Math.max(3, ...rowTicks.map(({ text }) => text.length)));
  const span = Math.max(1, width - edge - RIGHT);
  const [across, up] = [span / size[1], rise / size[0]];

  useLayoutEffect(() => {
    if (canvas.current && width) paint(canvas.current, { cells, columns: size[1], scale, shade, contours });
  }, [cells, JSON.stringify([scale, contours]), shade, span, rise, devicePixelRatio]);

  const centre = (cell: number): [number, number] => {
    const [row, column] = rowAndColumn(props, cell);
    return [edge + (column + 0.5) * across, floor - (row + 0.5) * up];
  };
  const box = ([x, y]: number[]): string => {
    const [wide, tall] = [Math.max(across, 7), Math.max(up, 7)];
    return `M${x - wide / 2} ${y - tall / 2}h${wide}v${tall}h${-wide}z`;
  };
  const crossHairs = ([x, y]: number[]): string => `M${edge} ${y}h${span}M${x} ${TOP}v${rise}`;
  const point = (cell?: number): void => {
    setPointed(cell);
    props.onPoint?.(cell);
  };
  const cellUnder = ({ clientX, clientY }: MouseEvent): number | undefined => {
    const { left = 0, bottom = 0 } = canvas.current?.getBoundingClientRect() ?? {};
    const [row, column] = [Math.floor((bottom - clientY) / up), Math.floor((clientX - left) / across)];
    return row >= 0 && row < size[0] && column >= 0 && column < size[1] ? row * size[1] + column : undefined;
  };
  const onClick = (event: MouseEvent): void => {
    const cell = cellUnder(event);
    if (cell !== undefined) onChoose?.(cell);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const from = pointed ?? chosen ?? (size[0] >> 1) * size[1] + (size[1] >> 1);
    const next = moved(event, rowAndColumn(props, from), size, -1);
    if (next) point(next[0] * size[1] + next[1]);
    else if (isChoosing(event)) onChoose?.(from);
    else return;
    event.preventDefault();
  };

  return (
    <div class="heat-map">
      <div
        class="plot"
        role="application"
        aria-roledescription="heat map"
        aria-label={`${label}. The arrow keys read its cells${onChoose ? ", and Enter chooses one" : ""}.`}
        tabIndex={0}
        style={{ height: `${height}px` }}
        {...{ ref, onClick, onKeyDown }}
        onPointerMove={(event) => point(cellUnder(event))}
        onPointerLeave={() => point()}
        onBlur={() => point()}
      >
        <canvas
          ref={canvas}
          width={Math.round(span * devicePixelRatio)}
          height={Math.round(rise * devicePixelRatio)}
          style={{ left: `${edge}px`, top: `${TOP}px`, width: `${span}px`, height: `${rise}px` }}
        />
        <svg {...{ width, height }} aria-hidden="true">
          {rowTicks.map(({ share, text }) => (
            <g>
              <path class="tick" d={`M${edge} ${floor - share * rise}h-3`} />
              <text x={edge - 6} y={floor - share * rise + 4} text-anchor="end">
                {text}
              </text>
            </g>
          ))}
          {ticksOf(columns, Math.max(2, span / 60)).map(({ share, text }) => (
            <g>
              <path class="tick" d={`M${edge + share * span} ${floor}v3`} />
              <text
                x={Math.min(edge + share * span, width - (text.length * DIGIT_PX) / 2)}
                y={floor + 15}
                text-anchor="middle"
              >
                {text}
              </text>
            </g>
          ))}
          <text class="title" y={11}>
            {rows.name}
          </text>
          <text class="title" x={edge + span / 2} y={height - 3} text-anchor="middle">
            {columns.name}
          </text>
          {chosen !== undefined && (
            <g class="cross-hairs">
              <Mark d={crossHairs(centre(chosen))} />
            </g>
          )}
          {ringed !== undefined && <Mark d={ring(...centre(ringed))} />}
          {pointed !== undefined && <Mark d={box(centre(pointed))} />}
        </svg>
      </div>
      {!bare && (
        <Legend scale={scale} hasGaps={cells.includes(NaN)}>
          {props.children}
        </Legend>
      )}
      {!bare && describe && (
        <p class="readout" role="status">
          {pointed === undefined
            ? "Point at a cell, or use the arrow keys, to read it."
            : `${inputsAt(props, pointed)}: ${describe(pointed)}`}
        </p>
      )}
    </div>
  );
}
