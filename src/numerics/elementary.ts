// Exponentials and logarithms that the engine can inline, and that hardly branch, for loops over many rows.
// Each is good to about two units in the last place, and gives NaN beyond its range.

/** e^y - 1 for |y| < ⅛, where ten terms of Taylor's series are exact and cheaper than Math.expm1. */
export function smallGrowth(y: number): number {
  const y2 = y * y;
  const high = 1 / 720 + y * (1 / 5040) + y2 * (1 / 40320 + y * (1 / 362880) + y2 * (1 / 3628800));
  return y + y2 * (1 / 2 + y * (1 / 6) + y2 * (1 / 24 + y * (1 / 120) + y2 * high));
}

/** e^(j/4) from e^-64 to e^8, and e^(j/4) - 1 from -1 to 4. */
const POWERS = new Float64Array(289).map((_, j) => Math.exp(j / 4 - 64));
const GROWTHS = new Float64Array(21).map((_, j) => Math.expm1(j / 4 - 1));

/** e^y for y from -64 to 8. */
export function quickExp(y: number): number {
  if (!(y >= -64 && y <= 8)) return Number.NaN;
  const j = (4 * y + 256.5) | 0;
  const power = POWERS[j];
  return power + power * smallGrowth(y - 0.25 * (j - 256));
}

/** e^y - 1 for y from -1 to 4. */
export function quickExpm1(y: number): number {
  if (!(y >= -1 && y <= 4)) return Number.NaN;
  const j = (4 * y + 4.5) | 0;
  const growth = GROWTHS[j];
  return growth + (1 + growth) * smallGrowth(y - 0.25 * (j - 4));
}

/** ln(a/b) for a within 6% of b, by the series of atanh. */
export function nearLogRatio(a: number, b: number): number {
  const t = (a - b) / (a + b);
  const t2 = t * t;
  const t4 = t2 * t2;
  return 2 * t + t * t2 * (2 / 3 + t2 * (2 / 5) + t4 * (2 / 7 + t2 * (2 / 9) + t4 * (2 / 11)));
}

const SINGLE = new Float32Array(1);
const BITS = new Int32Array(SINGLE.buffer);
/** The logarithms of the numbers with five significant bits from ¾ to 1½. */
const LOGS = new Float64Array(16).map((_, j) => Math.log(j < 8 ? (24 + j) / 32 : (8 + j) / 16));
const THREE_QUARTERS = 0x3f400000;

/** ln(a/b) for a ratio from 1e-30 to 1e30. Its nearest number of five bits is read from its single-precision form. */
export function quickLogRatio(a: number, b: number): number {
  const ratio = a / b;
  if (!(ratio > 1e-30 && ratio < 1e30)) return Number.NaN;
  SINGLE[0] = ratio;
  const bits = ((BITS[0] + 0x40000) >> 19) << 19;
  BITS[0] = bits;
  const steps = (bits - THREE_QUARTERS) >> 19;
  return (steps >> 4) * Math.LN2 + (LOGS[steps & 15] + nearLogRatio(a, SINGLE[0] * b));
}
