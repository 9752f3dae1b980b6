// implied-volatility/exact.ts, a block at a time, for the quotes that its first step settles.
import { nearLogRatio, quickLogRatio } from "../../numerics/elementary";
import { bachelierGuess, HIGH_PRICE, householderStep, LAST_STEP } from "../implied-volatility/exact";
import { NORMALISE, normalised } from "./black-scholes";
import { answers, block, column, DISCOUNT, discounted, type Kernel, NO_VALUE } from "./block";

/** Within this share of the larger bound, rounding may decide on which side of a bound a price lies. */
export const MARGIN = 16 * Number.EPSILON;

/** The time value per min(S', K'), and per √(S'K'); and the logarithm that the guess needs. */
const quoted = { c: column(), b: column(), u: column() };

function reduceQuotes(count: number): void {
  const { price } = block;
  const { L, lesser, greater, intrinsic } = discounted;
  const { c, b, u } = quoted;
  for (let i = 0; i < count; i++) {
    c[i] = (price[i] - intrinsic[i]) / lesser[i];
    b[i] = c[i] * Math.sqrt(lesser[i] / greater[i]);
  }
  for (let i = 0; i < count; i++) u[i] = quickLogRatio(b[i] + Math.abs(L[i]), b[i]);
}

function guess(count: number): void {
  const { L } = discounted;
  const { b, u } = quoted;
  const { s } = normalised;
  for (let i = 0; i < count; i++) s[i] = bachelierGuess(Math.abs(L[i]), b[i], u[i]);
}

/** Gives each step as a fraction of s. One that is small enough to be the last has a ratio that suits `nearLogRatio`. */
function takeSteps(count: number): void {
  const { c } = quoted;
  const { s, h, spread, density } = normalised;
  for (let i = 0; i < count; i++) answers[i] = nearLogRatio(density[i] * spread[i], c[i]);
  for (let i = 0; i < count; i++)
    answers[i] = householderStep(answers[i], s[i] / spread[i], h[i] * h[i], 0.25 * s[i] * s[i]);
}

function judge(count: number): void {
  const { T, price } = block;
  const { L, lesser, greater, intrinsic } = discounted;
  const { c } = quoted;
  const { s } = normalised;
  for (let i = 0; i < count; i++) {
    const step = answers[i];
    const timeValue = price[i] - intrinsic[i];
    const margin = MARGIN * greater[i];
    if (timeValue > margin && c[i] <= HIGH_PRICE && Math.abs(step) * (1 + 0.5 * s[i]) < LAST_STEP)
      answers[i] = (s[i] + s[i] * step) / Math.sqrt(T[i]);
    else {
      const isOutside = timeValue < -margin || timeValue > lesser[i] + margin;
      answers[i] = isOutside && !Number.isNaN(L[i]) ? NO_VALUE : Number.NaN;
    }
  }
}

export const impliedVolatilityKernel: Kernel = [
  ...DISCOUNT,
  reduceQuotes,
  guess,
  ...NORMALISE,
  takeSteps,
  judge,
];
