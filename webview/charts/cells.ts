// What a table and a heat map share: the names of cells, and the keys that move between them.
import type { Grid, GridAxis } from "../../src/views/protocol";
import { axisText } from "./scale";

export type Shape = Pick<Grid, "rows"> & Partial<Pick<Grid, "columns">>;

/** With digits enough to tell the value from its neighbours. */
export function labelAt({ name, values, format }: GridAxis, index: number): string {
  const text = (i: number, digits: number): string => axisText(values[i], { title: name, format }, digits);
  const tells = (digits: number): boolean =>
    [index - 1, index + 1].every((i) => text(i, digits) !== text(index, digits));
  return text(index, [5, 8].find(tells) ?? 15);
}

export const widthOf = ({ columns }: Shape): number => columns?.values.length ?? 1;

export function rowAndColumn(shape: Shape, cell: number): [number, number] {
  return [Math.floor(cell / widthOf(shape)), cell % widthOf(shape)];
}

/** "K = 70, T = 0.25". */
export function inputsAt(shape: Shape, cell: number): string {
  const place = rowAndColumn(shape, cell);
  return [shape.rows, shape.columns]
    .flatMap((axis, i) => (axis ? `${axis.name} = ${labelAt(axis, place[i])}` : []))
    .join(", ");
}

/** Where a key leads, if it is one that moves. `down` is the step in rows that goes down the screen. */
export function moved(
  { key, shiftKey }: KeyboardEvent,
  [row, column]: [number, number],
  [height, width]: [number, number],
  down: 1 | -1,
): [number, number] | undefined {
  const stride = shiftKey ? 10 : 1;
  const step = {
    ArrowUp: [-stride, 0],
    ArrowDown: [stride, 0],
    ArrowLeft: [0, -stride],
    ArrowRight: [0, stride],
    PageUp: [-height, 0],
    PageDown: [height, 0],
    Home: [0, -width],
    End: [0, width],
  }[key];
  const within = (index: number, length: number): number => Math.max(0, Math.min(index, length - 1));
  return step && [within(row + down * step[0], height), within(column + step[1], width)];
}

export const isChoosing = ({ key }: KeyboardEvent): boolean => key === "Enter" || key === " ";
