// black-scholes/price.ts, a block at a time.
import { quickExp } from "../../numerics/elementary";
import { millsRatios } from "../../numerics/normal";
import { NARROW, narrowSpread } from "../black-scholes/normalised";
import { answers, block, BLOCK_ROWS, column, DISCOUNT, discounted, type Kernel } from "./block";

/** `s` is σ√T. The others follow from it: h, c/n(h - t) and n(h - t). */
export const normalised = { s: column(), h: column(), spread: column(), density: column() };

/** A point for each row, then a second for each wide one. */
const points = new Float64Array(2 * BLOCK_ROWS + 1);
/** The wide rows from the start, and the narrow ones from the end. */
const sorted = new Int32Array(BLOCK_ROWS);
let wideRows = 0;

/** Sorts the rows without a branch. */
function placePoints(count: number): void {
  const { s, h } = normalised;
  const { L } = discounted;
  let wide = 0;
  for (let i = 0; i < count; i++) {
    const t = 0.5 * s[i];
    const centre = (h[i] = Math.abs(L[i]) / s[i]);
    const isWide = +(t >= NARROW);
    points[i] = centre - isWide * t;
    points[count + wide] = centre + t;
    sorted[wide] = sorted[count - 1 - i + wide] = i;
    wide += isWide;
  }
  wideRows = wide;
}

function takeDensities(count: number): void {
  const { s, h, density } = normalised;
  for (let i = 0; i < count; i++) {
    const d = h[i] - 0.5 * s[i];
    density[i] = d >= -0.5 ? 0.3989422804014327 * quickExp(-0.5 * d * d) : Number.NaN;
  }
}

function takeSpreads(count: number): void {
  const { s, h, spread } = normalised;
  for (let n = 0; n < wideRows; n++) spread[sorted[n]] = points[sorted[n]] - points[count + n];
  for (let n = wideRows; n < count; n++) {
    const i = sorted[n];
    spread[i] = narrowSpread(h[i], 0.5 * s[i], points[i]);
  }
}

/** Fills `normalised` from its `s`. */
export const NORMALISE: Kernel = [
  placePoints,
  (count) => millsRatios(points, count + wideRows),
  takeSpreads,
  takeDensities,
];

function takeDeviations(count: number): void {
  const { sigma, T } = block;
  const { s } = normalised;
  for (let i = 0; i < count; i++) s[i] = sigma[i] > 0 ? sigma[i] * Math.sqrt(T[i]) : Number.NaN;
}

function addUp(count: number): void {
  const { spread, density } = normalised;
  const { lesser, intrinsic } = discounted;
  for (let i = 0; i < count; i++) answers[i] = intrinsic[i] + lesser[i] * (density[i] * spread[i]);
}

export const blackScholesKernel: Kernel = [...DISCOUNT, takeDeviations, ...NORMALISE, addUp];

/** S'·n(d1) is also min(S', K')·n(h - t). */
function takeVegas(count: number): void {
  const { s, density } = normalised;
  const { L, lesser } = discounted;
  for (let i = 0; i < count; i++) normalised.h[i] = Math.abs(L[i]) / s[i];
  takeDensities(count);
  for (let i = 0; i < count; i++) answers[i] = lesser[i] * density[i] * Math.sqrt(block.T[i]);
}

/** It weighs every grid of errors in volatility. */
export const vegaKernel: Kernel = [...DISCOUNT, takeDeviations, takeVegas];
