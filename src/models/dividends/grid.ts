// The nodes of one period between dividends, and what is read from values on them.

export interface Span {
  low: number;
  high: number;
  /** The middle node. */
  centre: number;
  /** The nodes crowd within about this relative distance of the centre. */
  width: number;
  /** The nodes are spaced by ln(x + offset), so that they can reach 0. */
  offset: number;
}

export interface Curve {
  x: Float64Array;
  values: Float64Array;
}

/** An even number of cells, whose nodes move smoothly with the span. */
export function spreadNodes({ low, high, centre, width, offset }: Span, cells: number): Float64Array {
  const scale = centre + offset;
  const below = -Math.asinh(Math.log((low + offset) / scale) / width);
  const above = Math.asinh(Math.log((high + offset) / scale) / width);
  const x = new Float64Array(cells + 1);
  for (let i = 1; i < cells; i++) {
    const t = (2 * i) / cells - 1;
    // A Möbius map takes -1, 0 and 1 to -below, 0 and above, with no break in the spacing.
    const growth = Math.exp((2 * t * below * above) / (below + above + t * (below - above)));
    x[i] = scale * Math.exp(0.5 * width * (growth - 1 / growth)) - offset;
  }
  x[0] = low;
  x[cells] = high;
  return x;
}

/** Lagrange's polynomial through `count` nodes from `first`. */
export function interpolate({ x, values }: Curve, first: number, count: number, at: number): number {
  let sum = 0;
  for (let i = first; i < first + count; i++) {
    let above = values[i];
    let below = 1;
    for (let j = first; j < first + count; j++) {
      if (j === i) continue;
      above *= at - x[j];
      below *= x[i] - x[j];
    }
    sum += above / below;
  }
  return sum;
}

/** The curve at each of the rising points less `drop`, but not below 0. Beyond its ends it is a line. */
export function resample(curve: Curve, points: Float64Array, drop: number): Float64Array {
  const { x } = curve;
  const last = x.length - 1;
  const values = new Float64Array(points.length);
  for (let i = 0, cell = 0; i < points.length; i++) {
    const at = Math.max(points[i] - drop, 0);
    while (cell < last - 1 && x[cell + 1] < at) cell++;
    const reach = Math.min(cell, last - 1 - cell, 2);
    values[i] = interpolate(curve, cell - reach, 2 * reach + 2, at);
  }
  return values;
}
