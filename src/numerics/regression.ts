export interface Points {
  x: Float64Array;
  y: Float64Array;
}

/** Sums of squares and products about the means. Those of several groups add up. */
export interface Scatter {
  n: number;
  xx: number;
  xy: number;
  yy: number;
}

export function mean(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function median(values: ArrayLike<number>): number {
  const sorted = new Float64Array(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function standardDeviation(values: Float64Array): number {
  return Math.sqrt(scatterOf({ x: values, y: values }).xx / (values.length - 1));
}

export function scatterOf({ x, y }: Points): Scatter {
  const [xMean, yMean] = [mean(x), mean(y)];
  const scatter = { n: x.length, xx: 0, xy: 0, yy: 0 };
  for (let i = 0; i < x.length; i++) {
    scatter.xx += (x[i] - xMean) ** 2;
    scatter.xy += (x[i] - xMean) * (y[i] - yMean);
    scatter.yy += (y[i] - yMean) ** 2;
  }
  return scatter;
}

export const residualSquares = ({ xx, xy, yy }: Scatter): number => Math.max(yy - (xy * xy) / xx, 0);

export interface Slope {
  slope: number;
  t: number;
  r2: number;
  residualSquares: number;
  /** The observations less one for each group's mean and one for the slope. */
  freedom: number;
}

/** Least squares with one slope, and an intercept for each group. */
export function commonSlope(groups: Scatter[]): Slope {
  const total = (key: keyof Scatter): number => groups.reduce((sum, group) => sum + group[key], 0);
  const all = { n: total("n"), xx: total("xx"), xy: total("xy"), yy: total("yy") };
  const slope = all.xy / all.xx;
  const residual = residualSquares(all);
  const freedom = all.n - groups.length - 1;
  const t = slope / Math.sqrt(residual / freedom / all.xx);
  return { slope, t, r2: 1 - residual / all.yy, residualSquares: residual, freedom };
}

export interface Line extends Slope {
  intercept: number;
  interceptT: number;
  durbinWatson: number;
  /** Half the width of the slope's 95% interval, allowing for autocorrelation. */
  slopeMargin: number;
}

/**
 * Newey and West (1987), with the bandwidth 1.3√n of Lazarus, Lewis, Stock and Watson (2018), and Kiefer and
 * Vogelsang's (2005) critical value for it. Bartlett's weights are those of a moving sum, so it takes one pass.
 */
function robustMargin(scores: Float64Array, xx: number): number {
  const n = scores.length;
  const width = Math.min(Math.ceil(1.3 * Math.sqrt(n)), n);
  let [window, squares] = [0, 0];
  for (let i = 0; i < n + width - 1; i++) {
    window += (i < n ? scores[i] : 0) - (i >= width ? scores[i - width] : 0);
    squares += window * window;
  }
  const b = width / n;
  return ((1.96 + b * (2.9694 + b * (0.416 - b * 0.5324))) * Math.sqrt(squares / width)) / xx;
}

/** Least squares on points that are in order of time. */
export function fitLine(points: Points): Line {
  const { x, y } = points;
  const scatter = scatterOf(points);
  const fit = commonSlope([scatter]);
  const xMean = mean(x);
  const intercept = mean(y) - fit.slope * xMean;
  const residuals = y.map((value, i) => value - intercept - fit.slope * x[i]);
  const steps = residuals.reduce((sum, residual, i) => (i ? sum + (residual - residuals[i - 1]) ** 2 : 0), 0);
  const interceptVariance = (fit.residualSquares / fit.freedom) * (1 / x.length + xMean ** 2 / scatter.xx);
  return {
    ...fit,
    intercept,
    interceptT: intercept / Math.sqrt(interceptVariance),
    durbinWatson: steps / fit.residualSquares,
    slopeMargin: robustMargin(
      residuals.map((residual, i) => residual * (x[i] - xMean)),
      scatter.xx,
    ),
  };
}
