import { catalog } from "../../catalog";
import type { Measure } from "../../models/description";
import type { Evaluation, Sweep } from "../evaluation";
import { formatInput, formatNumber } from "../../text/format";

// Results as plain text, for every view that is not JSON.

export function measureOf(name: string): Measure | undefined {
  // `spx.T` is the T of a market.
  const own = name.slice(name.lastIndexOf(".") + 1);
  for (const { parameters } of catalog) {
    for (const parameter of parameters) {
      if (parameter.name === own && parameter.kind === "number") return parameter.measure;
    }
  }
  return undefined;
}

/** "T=1, r=5%" */
export function describeAssumed({ assumed }: Pick<Evaluation, "assumed">): string {
  return Object.entries(assumed)
    .map(([name, value]) => `${name}=${formatInput(value, measureOf(name), 6)}`)
    .join(", ");
}

/** "1.99352", or "13 × 4 grid over K and T". */
export function describeValue({ value }: Evaluation, digits: number): string {
  if (typeof value === "number") return formatNumber(value, digits);
  const size = value.axes.map(({ values }) => values.length).join(" × ");
  const names = value.axes.map(({ name }) => name);
  // A sweep that is no parameter's has the name "value".
  const over = names.includes("value") ? "" : ` over ${names.join(" and ")}`;
  return `${size} ${names.length === 1 ? "values" : "grid"}${over}`;
}

/** At most `most` of `count` indices, evenly spread and including both ends. */
function spread(count: number, most: number): number[] {
  const length = Math.min(count, most);
  return Array.from({ length }, (_, i) =>
    length === count ? i : Math.round((i * (count - 1)) / (length - 1)),
  );
}

/** A sweep with its headings, thinned to at most `rows` by `columns` cells. A gap is an empty string. */
export function tabulate(
  { axes, cells }: Sweep,
  digits: number,
  rows = Infinity,
  columns = Infinity,
): string[][] {
  const cell = (index: number): string =>
    Number.isNaN(cells[index]) ? "" : formatNumber(cells[index], digits);
  const measures = axes.map(({ name }) => measureOf(name));
  const label = (axis: number, i: number): string =>
    formatInput(axes[axis].values[i], measures[axis], Math.max(digits, 6));
  const down = spread(axes[0].values.length, rows);
  if (axes.length === 1) return [[axes[0].name, "value"], ...down.map((i) => [label(0, i), cell(i)])];
  const width = axes[1].values.length;
  const across = spread(width, columns);
  return [
    [`${axes[0].name} \\ ${axes[1].name}`, ...across.map((j) => label(1, j))],
    ...down.map((i) => [label(0, i), ...across.map((j) => cell(i * width + j))]),
  ];
}

/** The value as it would stand in code: a number, or lists of them with `null` for a gap. */
export function toLiteral({ value }: Evaluation, digits: number): string {
  if (typeof value === "number") return formatNumber(value, digits);
  const list = (items: string[]): string => `[${items.map((item) => item || "null").join(", ")}]`;
  const rows = tabulate(value, digits).slice(1);
  return list(rows.map(([, ...cells]) => (value.axes.length === 1 ? cells[0] : list(cells))));
}
