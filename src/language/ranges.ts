import { refuseLargeSweep } from "./context";
import { formatNumber, rounded } from "../text/format";
import { refuse, type Span } from "./problems";

/** With neither step nor count, whole numbers go by ones, and anything else in this many steps. */
const DEFAULT_STEPS = 10;

/** The power of ten that makes both numbers whole, so that 0.1 + 2 × 0.1 can be exactly 0.3. */
function decimalScale(from: number, step: number, last: number): number | undefined {
  const largest = Math.max(Math.abs(from), Math.abs(last));
  for (let scale = 1; scale <= 1e15 && largest * scale < 1e15; scale *= 10) {
    if ([from, step].every((value) => Math.round(value * scale) / scale === value)) return scale;
  }
  return undefined;
}

function progression(from: number, step: number, count: number, to: number): Float64Array {
  const scale = decimalScale(from, rounded(step, 14), to);
  const [first, stride] = scale ? [Math.round(from * scale), Math.round(step * scale)] : [from, step];
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++) values[i] = (first + i * stride) / (scale ?? 1);
  if (count > 1 && Math.abs(values[count - 1] - to) <= 1e-9 * Math.abs(step)) values[count - 1] = to;
  return values;
}

export function rangeValues(
  span: Span,
  from: number,
  to: number,
  step?: number,
  count?: number,
): Float64Array {
  if (!Number.isFinite(to - from)) refuse(span, "out-of-range", "This range is too wide for a double.");
  if (step === undefined && !(Number.isInteger(from) && Number.isInteger(to))) {
    count ??= from === to ? 1 : DEFAULT_STEPS + 1;
  }
  if (count !== undefined) {
    if (!Number.isInteger(count) || count < 1) {
      refuse(span, "out-of-domain", `count must be a whole number above 0, not ${formatNumber(count)}.`);
    }
    refuseLargeSweep(span, count);
    return progression(from, (to - from) / Math.max(count - 1, 1), count, to);
  }
  step ??= 1;
  if (step === 0 || (step < 0 && to > from)) {
    const [size, end] = [step, to].map((value) => formatNumber(value));
    refuse(span, "out-of-domain", `A step of ${size} never reaches ${end}. Use a step above 0.`);
  }
  // The allowance keeps the last value of 0.1..0.3 step 0.1, which rounding would drop.
  const length = Math.floor(Math.abs((to - from) / step) + 1e-9) + 1;
  refuseLargeSweep(span, length);
  return progression(from, to < from ? -Math.abs(step) : step, length, to);
}
