import type { VNode } from "preact";
import type { GridAxis, GridPicture } from "../../src/views/protocol";
import { inputsAt, labelAt, rowAndColumn } from "../charts/cells";
import { Chart } from "../charts/chart";
import { post } from "../host";
import { filledIn, numberText } from "./grid-text";

const SLICE_HEIGHT = 190;

interface CurveProps {
  picture: GridPicture;
  name: string;
  along: GridAxis;
  values: Float64Array;
  /** The index of a place to mark. */
  at?: number;
  height?: number;
}

export function Curve({
  picture: { quantity, summary },
  name,
  along,
  values,
  at,
  height,
}: CurveProps): VNode {
  const limits = summary?.contours.map((y, i) => ({ label: i ? "" : "tolerance", y })) ?? [];
  return (
    <Chart
      label={`${quantity} against ${along.name}`}
      series={[{ name, x: along.values, y: values }]}
      x={{ title: along.name, format: along.format }}
      y={{ title: quantity, zero: summary !== undefined }}
      markers={at === undefined ? limits : [...limits, { label: "", x: along.values[at] }]}
      height={height}
    />
  );
}

export function copyCell(picture: GridPicture, cell: number): void {
  post({ kind: "copy", text: filledIn(picture.templates.cell, picture, cell) });
}

interface SlicesProps {
  picture: GridPicture;
  columns: GridAxis;
  cell: number;
  /** The user chose the cell. */
  isAsked: boolean;
}

/** The row and the column through a cell. */
export function Slices({ picture, columns, cell, isAsked }: SlicesProps): VNode {
  const { rows, cells, summary } = picture;
  const [row, column] = rowAndColumn(picture, cell);
  const width = columns.values.length;
  const nameOf = (axis: GridAxis, index: number, mean = NaN): string =>
    `at ${axis.name} = ${labelAt(axis, index)}${Number.isNaN(mean) ? "" : ` (mean ${numberText(mean, 3)})`}`;
  return (
    <section class={isAsked ? "slices" : "slices unasked"}>
      <h2>
        Through {inputsAt(picture, cell)}
        <button class="link" onClick={() => copyCell(picture, cell)}>
          Copy cell
        </button>
      </h2>
      <Curve
        picture={picture}
        name={nameOf(rows, row, summary?.rows[row])}
        along={columns}
        values={cells.subarray(row * width, (row + 1) * width)}
        at={column}
        height={SLICE_HEIGHT}
      />
      <Curve
        picture={picture}
        name={nameOf(columns, column, summary?.columns[column])}
        along={rows}
        values={rows.values.map((_, i) => cells[i * width + column])}
        at={row}
        height={SLICE_HEIGHT}
      />
    </section>
  );
}
