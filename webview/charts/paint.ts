import type { Categories, Scale } from "../../src/views/protocol";
import { colouring, type Shade } from "./colour";
import { contour } from "./contour";

const HATCH_PX = 6;

export interface Painting {
  cells: Float64Array;
  columns: number;
  scale: Scale | Categories;
  shade: Shade;
  contours: number[];
}

/** A new canvas for each picture would cost more than its pixels. */
const sheet = new OffscreenCanvas(1, 1);

/** One pixel a cell, with the first row at the bottom. An empty cell is transparent. */
function pixelsOf({ cells, columns, scale, shade }: Painting): OffscreenCanvas {
  const rows = cells.length / columns;
  const image = new ImageData(columns, rows);
  const pixels = new Int32Array(image.data.buffer);
  const pixelOf = colouring(scale, shade);
  for (let row = 0, cell = 0; row < rows; row++)
    for (let at = (rows - 1 - row) * columns, column = 0; column < columns; column++, cell++)
      if (!Number.isNaN(cells[cell])) pixels[at + column] = pixelOf(cells[cell]);
  if (sheet.width !== columns || sheet.height !== rows)
    Object.assign(sheet, { width: columns, height: rows });
  sheet.getContext("2d", { willReadFrequently: true })?.putImageData(image, 0, 0);
  return sheet;
}

function hatching(shade: Shade): OffscreenCanvas {
  const size = Math.round(HATCH_PX * devicePixelRatio);
  const tile = new OffscreenCanvas(size, size);
  const context = tile.getContext("2d");
  if (!context) return tile;
  context.fillStyle = shade === "dark" ? "#777" : "#999";
  for (let i = 0; i < size; i++) context.fillRect(i, size - 1 - i, Math.ceil(devicePixelRatio), 1);
  return tile;
}

/** Fills the canvas with the cells, over hatching, and draws the contours on them. */
export function paint(canvas: HTMLCanvasElement, painting: Painting): void {
  const { cells, columns, shade, contours } = painting;
  const { width, height } = canvas;
  const context = canvas.getContext("2d");
  if (!context) return;
  context.clearRect(0, 0, width, height);
  if (cells.includes(NaN)) {
    context.fillStyle = context.createPattern(hatching(shade), "repeat") ?? "";
    context.fillRect(0, 0, width, height);
  }
  context.imageSmoothingEnabled = false;
  context.drawImage(pixelsOf(painting), 0, 0, width, height);

  const [across, up] = [width / columns, (height * columns) / cells.length];
  context.beginPath();
  for (const [x1, y1, x2, y2] of contours.flatMap((level) => contour(cells, columns, level))) {
    context.moveTo((x1 + 0.5) * across, height - (y1 + 0.5) * up);
    context.lineTo((x2 + 0.5) * across, height - (y2 + 0.5) * up);
  }
  // A line in a halo of its opposite shows on any colour.
  const [halo, line] = shade === "dark" ? ["#000a", "#fff"] : ["#fffa", "#222"];
  for (const [colour, thickness] of [[halo, 3] as const, [line, 1.4] as const]) {
    context.strokeStyle = colour;
    context.lineWidth = thickness * devicePixelRatio;
    context.stroke();
  }
}
