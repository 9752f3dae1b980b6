import type { VNode } from "preact";
import { useContext, useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Chosen, GridAxis, GridPicture, Summary } from "../../src/views/protocol";
import { inputsAt, rowAndColumn, widthOf } from "../charts/cells";
import { HeatMap, ring } from "../charts/heat-map";
import { HostContext, post } from "../host";
import { Key, Legend, Mark } from "../charts/legend";
import { usePointed } from "../charts/pointed";
import { copyCell, Curve, Slices } from "./grid-slices";
import { Table } from "./grid-table";
import { filledIn, numberText, readingOf, shortFormat } from "./grid-text";

/** The index of the nearest value, or NaN if `wanted` is off the axis. */
function indexOn({ values }: GridAxis, wanted = NaN): number {
  if (!values.some((value) => value <= wanted) || !values.some((value) => value >= wanted)) return NaN;
  return values.reduce(
    (best, value, i) => (Math.abs(value - wanted) < Math.abs(values[best] - wanted) ? i : best),
    0,
  );
}

/** Two sweeps can have one name, so a key holds the side too. */
const keyOf = ({ name }: GridAxis, side: number): string => `${side}.${name}`;

const axesOf = ({ rows, columns }: GridPicture): GridAxis[] => (columns ? [rows, columns] : [rows]);

function cellOf(picture: GridPicture, chosen: Chosen = {}): number | undefined {
  const [row, column = 0] = axesOf(picture).map((axis, side) => indexOn(axis, chosen[keyOf(axis, side)]));
  return Number.isNaN(row + column) ? undefined : row * widthOf(picture) + column;
}

function placeOf(picture: GridPicture, cell: number): Chosen {
  const place = rowAndColumn(picture, cell);
  return Object.fromEntries(
    axesOf(picture).map((axis, side) => [keyOf(axis, side), axis.values[place[side]]]),
  );
}

interface MeansProps {
  picture: GridPicture;
  summary: Summary;
  onChoose: (cell: number) => void;
}

function Means({ picture, summary, onChoose }: MeansProps): VNode {
  const { title, mean, weighted, worst, within, tolerance } = summary;
  // Beside a table, a mean is written as the table's cells are.
  const short = picture.form === "table" ? shortFormat(picture) : (value: number) => numberText(value, 3);
  const entry = (label: string | VNode, value?: number): VNode => (
    <div>
      <dt>{label}</dt>
      <dd title={value === undefined ? "" : numberText(value)}>{value === undefined ? "–" : short(value)}</dd>
    </div>
  );
  // Rounding must not turn "nearly all" into "all", or "a few" into "none".
  const percent =
    within > 0 && within < 1 ? Math.max(0.1, Math.min(within * 100, 99.9)).toFixed(1) : within * 100;
  return (
    <dl class="means">
      {entry(title, mean)}
      {weighted !== undefined && entry("Weighted by vega", weighted)}
      <div>
        <dt>Within {tolerance}</dt>
        <dd>{percent}%</dd>
      </div>
      {worst !== undefined &&
        entry(
          <>
            Worst:{" "}
            <button class="link" onClick={() => onChoose(worst)}>
              {inputsAt(picture, worst)}
            </button>
          </>,
          picture.cells[worst],
        )}
    </dl>
  );
}

/** Asks the host for what a picture does not carry: the cell's estimate and exact value, or why it is empty. */
function Readout({ picture, cell }: { picture: GridPicture; cell?: number }): VNode {
  const [{ inspection }] = useContext(HostContext);
  const { cells, templates } = picture;
  const source =
    cell === undefined
      ? ""
      : filledIn(Number.isNaN(cells[cell]) ? templates.cell : templates.call, picture, cell);
  useEffect(() => {
    if (source) post({ kind: "inspect", source });
  }, [source, cells]);
  return (
    <p class={cell === undefined ? "readout" : "readout pinned"} role="status">
      {cell === undefined
        ? `Point at a cell to read it${picture.columns ? ", and choose it to plot its row and column" : ""}.`
        : readingOf(picture, cell, inspection?.source === source ? inspection : undefined)}
    </p>
  );
}

/** How often the row and the column follow a slider. They would add a quarter to each picture's time. */
const SLICES_MS = 100;

/** A count that goes up a little after `value` has changed, and no more often than that. */
function useTrailing(value: unknown): number {
  const [count, setCount] = useState(0);
  const timer = useRef<number>(undefined);
  useEffect(() => {
    timer.current ??= setTimeout(() => {
      timer.current = undefined;
      setCount((old) => old + 1);
    }, SLICES_MS);
  }, [value]);
  return count;
}

export function Grid({ picture }: { picture: GridPicture }): VNode {
  const { rows, columns, cells, scale, summary, quantity, form } = picture;
  const [state, dispatch] = useContext(HostContext);
  const [reached, onPoint] = usePointed(cells.length);
  const chosen = cellOf(picture, state.chosen);
  const pointed = reached ?? chosen;
  const onChoose = (cell: number): void => dispatch({ kind: "choose", chosen: placeOf(picture, cell) });
  const onKeyDown = ({ key, ctrlKey, metaKey }: KeyboardEvent): void => {
    if (key === "c" && !ctrlKey && !metaKey && pointed !== undefined) copyCell(picture, pointed);
  };
  // Of digits, more is better.
  const isOutside = (value: number): boolean =>
    summary !== undefined &&
    (scale.kind === "sequential" ? value < summary.contours[0] : Math.abs(value) > summary.contours[0]);
  const sliced = chosen ?? (rows.values.length >> 1) * widthOf(picture) + (widthOf(picture) >> 1);
  const trailing = useTrailing(picture);
  // Pointing draws this component again, and need not draw the curves.
  const curves = useMemo(
    () =>
      columns ? (
        <Slices {...{ picture, columns }} cell={sliced} isAsked={chosen !== undefined} />
      ) : (
        <Curve picture={picture} name={quantity} along={rows} values={cells} at={chosen} />
      ),
    [columns ? trailing : picture, chosen],
  );

  return (
    <div class="sweep">
      {summary && <Means {...{ picture, summary, onChoose }} />}
      {!columns && curves}
      <div onKeyDown={onKeyDown}>
        {columns && form === "heat map" ? (
          <HeatMap
            label={quantity}
            contours={summary?.contours}
            ringed={summary?.worst}
            {...{ rows, columns, cells, scale, chosen, onPoint, onChoose }}
          >
            {summary && (
              <>
                <Key text="tolerance">
                  <Mark d="M0 6h12" />
                </Key>
                <Key text="worst">
                  <Mark d={ring(6, 6)} />
                </Key>
              </>
            )}
          </HeatMap>
        ) : (
          <>
            <Table {...{ picture, chosen, isOutside, onPoint, onChoose }} />
            <Legend scale={scale} hasGaps={cells.includes(NaN)}>
              {summary && <b class="key">bold: outside the tolerance</b>}
            </Legend>
          </>
        )}
        <Readout picture={picture} cell={pointed} />
      </div>
      {columns && curves}
    </div>
  );
}
