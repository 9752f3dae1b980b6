// cev/price.ts, a block at a time.
import { quickExp, quickExpm1, quickLogRatio } from "../../numerics/elementary";
import { reciprocalFactorial } from "../../numerics/gamma";
import { millsRatios } from "../../numerics/normal";
import { suitsCircle } from "../../numerics/saddle-circle";
import { bySeries, hankelSum, suitsHankel, timeValueShare } from "../cev/time-value";
import { answers, block, BLOCK_ROWS, column, DISCOUNT, discounted, type Kernel } from "./block";

/** `low` is min(x, y), and `excess` is √(high/low) - 1, from which ξ and z follow without cancelling. */
const reduced = { mu: column(), low: column(), excess: column(), mills: column(), factor: column() };

/** The rows that suit Hankel's expansion from the start, and the others from the end. */
const sorted = new Int32Array(BLOCK_ROWS);
let hankelRows = 0;

function reduce(count: number): void {
  const { T, r, q, sigma, beta } = block;
  const { L } = discounted;
  const { mu, low, excess } = reduced;
  for (let i = 0; i < count; i++) excess[i] = quickExpm1(0.5 * Math.abs((2 - beta[i]) * L[i]));
  for (let i = 0; i < count; i++) {
    const epsilon = 2 - beta[i];
    const gamma = (r[i] - q[i]) * T[i] * epsilon;
    const spread = sigma[i] * epsilon;
    const drifted = gamma === 0 ? 1 : -gamma / quickExpm1(-gamma);
    const rise = 1 + +(epsilon * L[i] > 0) * excess[i];
    const least = (2 * drifted) / (spread * spread * T[i] * (rise * rise));
    low[i] = sigma[i] > 0 && least > 1e-30 && least < 1e30 ? least : Number.NaN;
    mu[i] = 1 / Math.abs(epsilon);
  }
}

function sortRows(count: number): void {
  const { L } = discounted;
  const { mu, low, excess, mills } = reduced;
  let suited = 0;
  for (let i = 0; i < count; i++) {
    const z = low[i] * excess[i] * excess[i];
    sorted[suited] = sorted[count - 1 - i + suited] = i;
    mills[suited] = Math.sqrt(2 * z);
    suited += +suitsHankel(mu[i], 2 * low[i] * (1 + excess[i]), z, Math.abs(L[i]));
  }
  hankelRows = suited;
}

function takeHankelSums(): void {
  const { L } = discounted;
  const { mu, low, excess, mills, factor } = reduced;
  for (let n = 0; n < hankelRows; n++) {
    const i = sorted[n];
    factor[i] = quickExp(0.5 * Math.abs(L[i]) - low[i] * excess[i] * excess[i]);
  }
  for (let n = 0; n < hankelRows; n++) {
    const i = sorted[n];
    const z = low[i] * excess[i] * excess[i];
    answers[i] = factor[i] * hankelSum(mu[i], 2 * low[i] * (1 + excess[i]), z, mills[n]);
  }
}

/** poissonTerm(μ, high), for the rows that suit the series and a μ whose factorial is quick. */
function takeFirstTerms(count: number): void {
  const { mu, low, excess, factor } = reduced;
  for (let n = hankelRows; n < count; n++) {
    const i = sorted[n];
    const high = low[i] * (1 + excess[i]) * (1 + excess[i]);
    const isQuick = mu[i] < 10 && !suitsCircle(mu[i], low[i], high);
    factor[i] = isQuick
      ? quickExp(mu[i] * quickLogRatio(high, 1) - high) * reciprocalFactorial(mu[i])
      : Number.NaN;
  }
}

function takeOtherShares(count: number): void {
  const { L } = discounted;
  const { mu, low, excess, factor } = reduced;
  for (let n = hankelRows; n < count; n++) {
    const i = sorted[n];
    const gap = low[i] * excess[i] * (2 + excess[i]);
    const high = low[i] + gap;
    if (factor[i] > 0) answers[i] = bySeries(mu[i], low[i], high, factor[i], quickExp(-low[i]));
    else answers[i] = gap >= 0 ? timeValueShare(mu[i], low[i], high, gap, Math.abs(L[i])) : Number.NaN;
  }
}

function addUp(count: number): void {
  const { lesser, intrinsic } = discounted;
  for (let i = 0; i < count; i++) answers[i] = intrinsic[i] + lesser[i] * Math.min(answers[i], 1);
}

export const cevKernel: Kernel = [
  ...DISCOUNT,
  reduce,
  sortRows,
  () => millsRatios(reduced.mills, hankelRows),
  takeHankelSums,
  takeFirstTerms,
  takeOtherShares,
  addUp,
];
