import type { GridPicture, Inspection, Template } from "../../src/views/protocol";
import { inputsAt, rowAndColumn } from "../charts/cells";
import { axisText } from "../charts/scale";

export const numberText = (value: number, digits = 10): string => axisText(value, { title: "" }, digits);

/** One number of decimals for a whole table, so that its columns line up: the paper's four, if they fit. */
export function shortFormat({ scale, summary }: GridPicture): (value?: number) => string {
  const largest = Math.max(-scale.low, scale.high);
  const isDigits = summary && scale.kind === "sequential";
  const decimals = isDigits ? 1 : largest < 10 ? 4 : Math.max(0, 4 - Math.floor(Math.log10(largest)));
  const isExtreme = largest < (summary ? 1e-4 : 1e-2) || largest >= 1e7;
  return (value = NaN) => {
    if (Number.isNaN(value)) return "–";
    if (value !== 0 && (isExtreme || Math.abs(value) >= 1e7)) return value.toExponential(1);
    const text = value.toFixed(decimals);
    if (Number(text) !== 0) return text;
    // An error that rounds away is as good as none, but a small price is not a price of zero.
    return summary || value === 0 ? (0).toFixed(decimals) : value.toExponential(1);
  };
}

/** The expression of one cell. */
export function filledIn([start, ...parts]: Template, picture: GridPicture, cell: number): string {
  const [row, column] = rowAndColumn(picture, cell);
  const values = [picture.rows.values[row], picture.columns?.values[column] ?? NaN];
  // A sign binds more loosely than a power.
  const written = (value: number, next: string): string =>
    value < 0 && /^\s*(\^|\*\*)/.test(next) ? `(${value})` : String(value);
  return start + parts.map((part, i) => written(values[i], part) + part).join("");
}

export function readingOf(picture: GridPicture, cell: number, found?: Inspection): string {
  const value = picture.cells[cell];
  const inputs = inputsAt(picture, cell);
  if (Number.isNaN(value)) return `${inputs}: ${found?.reason ?? "no value."}`;
  const parts: [string, number | undefined][] = [
    [picture.quantity, value],
    ["estimate", found?.estimate],
    ["exact", found?.exact],
  ];
  return `${inputs}: ${parts.flatMap(([name, part]) => (part === undefined ? [] : `${name} ${numberText(part, 8)}`)).join(", ")}`;
}
