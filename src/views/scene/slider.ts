import { rounded } from "../../text/format";
import type { NumberParameter } from "../../models/description";
import type { Slider } from "../protocol";

/** The step is the largest power of ten that gives at least this many stops. */
const MIN_STOPS = 50;

const tidy = (value: number): number => rounded(value, 12);

/** Over the catalog's range; for a value outside it, over half the value to either side. */
export function sliderFor({ range, measure, domain }: NumberParameter, value: number): Slider {
  const [factor, unit] = measure === "percent" ? [100, "%"] : [1, ""];
  const isFar = value !== 0 && (value < range[0] || value > range[1]);
  const ends = (isFar ? [value / 2, value * 1.5] : [...range, value]).map((end) => end * factor);
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const finest = Number(`1e${Math.floor(Math.log10((high - low) / MIN_STOPS))}`);
  const step = domain === "count" ? Math.max(finest, 1) : finest;
  return {
    min: tidy(Math.floor(tidy(low / step)) * step),
    max: tidy(Math.ceil(tidy(high / step)) * step),
    step,
    value: tidy(value * factor),
    unit,
  };
}
