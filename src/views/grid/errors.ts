// The ways to measure an error, and what a grid of errors comes to.
import { meanAbsolute, type Weights } from "../scene/means";
import type { Scale, Summary } from "../protocol";

/** As many as a double has. */
const MAX_DIGITS = 16;
/** The colours of errors end no lower than this, so that rounding does not look like a failure. */
const NEGLIGIBLE = 1e-10;

export interface ErrorMeasure {
  meaning: string;
  quantity: string;
  meanTitle: string;
  isRelative: boolean;
  /** From the error, or the relative error, to what a cell holds: as a number, and as an expression. */
  of: (error: number) => number;
  written: (error: string) => string;
}

const same = <Value>(value: Value): Value => value;

export const MEASURES = {
  signed: {
    meaning: "the true value less the method's",
    quantity: "error",
    meanTitle: "Mean absolute error",
    isRelative: false,
    of: same,
    written: same,
  },
  absolute: {
    meaning: "the size of the error",
    quantity: "absolute error",
    meanTitle: "Mean absolute error",
    isRelative: false,
    of: Math.abs,
    written: (error) => `abs(${error})`,
  },
  relative: {
    meaning: "the true value less the method's, as a share of the true value",
    quantity: "relative error",
    meanTitle: "Mean relative error",
    isRelative: true,
    of: same,
    written: same,
  },
  digits: {
    meaning: "how many significant digits are correct",
    quantity: "correct digits",
    meanTitle: "Mean correct digits",
    isRelative: true,
    of: (error) => Math.max(0, Math.min(-Math.log10(Math.abs(error)), MAX_DIGITS)),
    written: (error) => `max(0, -ln(max(abs(${error}), 1e-${MAX_DIGITS})) / ln(10))`,
  },
} satisfies Record<string, ErrorMeasure>;

const present = (value: number): number | undefined => (Number.isFinite(value) ? value : undefined);

export interface Errors {
  measure: ErrorMeasure;
  /** Signed, and what the measure makes of them. */
  errors: Float64Array;
  cells: Float64Array;
  tolerance: { value: number; text: string };
}

export function summaryOf(
  { measure, errors, cells, tolerance }: Errors,
  height: number,
  weights?: Weights,
): Summary {
  const width = cells.length / height;
  let worst = -1;
  let largest = -1;
  let within = 0;
  for (let i = 0; i < errors.length; i++) {
    const size = Math.abs(errors[i]);
    if (size <= tolerance.value) within++;
    if (!(size > largest)) continue;
    worst = i;
    largest = size;
  }
  return {
    title: measure.meanTitle,
    rows: new Float64Array(height).map((_, row) => meanAbsolute(cells, { first: row * width, count: width })),
    columns: new Float64Array(width).map((_, first) =>
      meanAbsolute(cells, { first, stride: width, count: height }),
    ),
    mean: present(meanAbsolute(cells, {})),
    weighted: weights && present(meanAbsolute(cells, {}, weights)),
    worst: worst < 0 ? undefined : worst,
    tolerance: tolerance.text,
    contours: [...new Set([tolerance.value, -tolerance.value].map(measure.of))],
    within: within / cells.length,
  };
}

function extentOf(cells: Float64Array): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < cells.length; i++) {
    if (cells[i] < low) low = cells[i];
    if (cells[i] > high) high = cells[i];
  }
  return low > high ? [0, 0] : [low, high];
}

export function valueScale(cells: Float64Array): Scale {
  const [low, high] = extentOf(cells);
  const reach = Math.max(-low, high);
  return low < 0 && high > 0
    ? { kind: "diverging", low: -reach, high: reach }
    : { kind: "sequential", low, high };
}

/**
 * Errors span many powers of ten. Ending on a whole power keeps the colours still while a slider moves,
 * and ending near the tolerance stops one wild cell from washing out the rest.
 */
export function errorScale({ measure, cells, tolerance }: Errors, isTable: boolean): Scale {
  const largest = Math.max(...extentOf(cells).map(Math.abs), NEGLIGIBLE);
  if (measure === MEASURES.digits) return { kind: "sequential", low: 0, high: Math.ceil(largest) };
  if (isTable && measure !== MEASURES.absolute) return { kind: "diverging", low: -largest, high: largest };
  const power = Math.ceil(Math.log10(Math.max(Math.min(largest, tolerance.value * 100), NEGLIGIBLE)));
  const [kind, decades] =
    measure === MEASURES.absolute ? (["log", 5] as const) : (["signed-log", 3] as const);
  const [low, high] = [power - decades, power].map((exponent) => Number(`1e${exponent}`));
  return { kind, low, high, isCapped: largest > high };
}
