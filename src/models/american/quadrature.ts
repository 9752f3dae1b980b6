export interface Rule {
  /** In (0, 1). */
  points: Float64Array;
  weights: Float64Array;
}

/** Gauss and Legendre's rule, by Newton's steps on the polynomial's recurrence. */
export function gaussLegendre(count: number): Rule {
  const rule = { points: new Float64Array(count), weights: new Float64Array(count) };
  for (let i = 0; i < count; i++) {
    let x = Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 0;
    for (let step = 0; step < 5; step++) {
      let [before, value] = [1, x];
      for (let k = 2; k <= count; k++)
        [before, value] = [value, ((2 * k - 1) * x * value - (k - 1) * before) / k];
      slope = (count * (x * value - before)) / (x * x - 1);
      x -= value / slope;
    }
    rule.points[i] = (1 - x) / 2;
    rule.weights[i] = 1 / ((1 - x * x) * slope * slope);
  }
  return rule;
}

const PANEL = gaussLegendre(7);
/** Bounds the work where rounding keeps two estimates apart. */
const MAX_SPLITS = 300;

function panel(f: (x: number) => number, from: number, to: number): number {
  const { points, weights } = PANEL;
  let sum = 0;
  for (let k = 0; k < points.length; k++) sum += weights[k] * f(from + (to - from) * points[k]);
  return sum * (to - from);
}

/**
 * ∫₀¹ f, halving each panel until that changes it by less than `tolerance`. The panel at 0 is also halved until
 * it is no wider than `layer`, as both estimates could miss a feature that narrow.
 */
export function integrate(f: (x: number) => number, tolerance: number, layer: number): number {
  let splits = 0;
  function refine(from: number, to: number, whole: number): number {
    const middle = (from + to) / 2;
    const left = panel(f, from, middle);
    const right = panel(f, middle, to);
    const isRough = Math.abs(left + right - whole) > tolerance || (from === 0 && middle > layer);
    if (!isRough || ++splits > MAX_SPLITS) return left + right;
    return refine(middle, to, right) + refine(from, middle, left);
  }
  return refine(0, 1, panel(f, 0, 1));
}
