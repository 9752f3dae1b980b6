// Where a spot s may be after a time t, seen from a level y. Both are given as logarithms, in strikes.
import { marcumTail } from "../../numerics/marcum";
import { millsRatio, SQRT_TWO_PI } from "../../numerics/normal";
import { driftFactor } from "../cev/variables";
import { presentValue } from "../discounting";
import { besselTerm } from "./bessel";
import { localVolatility, type UnitPut } from "./unit-put";

/** e^(-rate·t)·N(-z), with one exponential. */
function discountedTail(z: number, rate: number, t: number): number {
  const tail = Math.exp(-rate * t - 0.5 * z * z) * millsRatio(Math.abs(z)) * (1 / SQRT_TWO_PI);
  return z > 0 ? tail : presentValue(1, rate, t) - tail;
}

/** The lognormal law. Each method leaves its results in the fields, since a price calls it hundreds of times. */
export class Transition {
  /** The price of 1 paid if the spot ends below y. */
  cash = 0;
  /** The price of the spot paid if it ends below y, over s. It is left out where q is 0. */
  asset = 0;
  /** -∂cash/∂ln s, and its own derivatives in ln s and ln y. */
  flux = 0;
  fluxBySpot = 0;
  fluxByLevel = 0;
  /** Of the European option struck at y: its delta, and its gamma times s²/y. */
  delta = 0;
  convexity = 0;

  protected sigma: number;

  constructor(readonly put: UnitPut) {
    this.sigma = put.sigma;
  }

  /** Sets `cash` and `asset`. */
  values(logSpot: number, logLevel: number, t: number): void {
    const { r, q } = this.put;
    const s = this.sigma * Math.sqrt(t);
    const d2 = (logSpot - logLevel + (r - q) * t) / s - s / 2;
    this.cash = discountedTail(d2, r, t);
    if (q !== 0) this.asset = discountedTail(d2 + s, q, t);
  }

  /** Sets the other fields. `delta` is the call's for a `side` of 1, the put's for -1, and left out for 0. */
  slopes(logSpot: number, logLevel: number, t: number, side: number): void {
    const { r, q } = this.put;
    const s = this.sigma * Math.sqrt(t);
    const perDeviation = 1 / s;
    const d2 = (logSpot - logLevel + (r - q) * t) * perDeviation - s / 2;
    this.flux = this.convexity = Math.exp(-r * t - 0.5 * d2 * d2) * perDeviation * (1 / SQRT_TWO_PI);
    this.fluxByLevel = this.flux * d2 * perDeviation;
    this.fluxBySpot = -this.fluxByLevel;
    if (side !== 0) this.delta = side * discountedTail(-side * (d2 + s), q, t);
  }
}

/** From here on the χ² laws are normal to 1e-7, and the differences of their densities lose as much. */
const LOGNORMAL_FROM = 1e14;
/** Keeps the products of x and y finite. */
const LARGEST = 1e100;

class CevTransition extends Transition {
  // Schroder's variables for s and y (see cev/variables.ts), and their difference.
  private x = 0;
  private y = 0;
  private gap = 0;

  override values(logSpot: number, logLevel: number, t: number): void {
    if (!this.reduce(logSpot, logLevel, t)) return super.values(logSpot, logLevel, t);
    const { r, q, beta } = this.put;
    const { x, y, gap } = this;
    const mu = 1 / Math.abs(2 - beta);
    const cash = beta < 2 ? marcumTail(mu, y, x, -gap, true) : marcumTail(mu + 1, x, y, gap, true);
    this.cash = presentValue(cash, r, t);
    if (q === 0) return;
    const asset = beta < 2 ? marcumTail(mu + 1, x, y, gap, false) : marcumTail(mu, y, x, -gap, false);
    this.asset = presentValue(asset, q, t);
  }

  override slopes(logSpot: number, logLevel: number, t: number, side: number): void {
    if (!this.reduce(logSpot, logLevel, t)) return super.slopes(logSpot, logLevel, t, side);
    const { r, q, beta } = this.put;
    const { x, y, gap } = this;
    const epsilon = 2 - beta;
    const mu = 1 / Math.abs(epsilon);
    const scale = presentValue(Math.abs(epsilon), r, t);
    // Two Bessel terms give every derivative, through DLMF 10.29.1.
    const step = beta < 2 ? besselTerm(mu, y, x, -gap) : besselTerm(mu, x, y, gap);
    this.flux =
      scale * (beta < 2 ? mu * step + y * besselTerm(mu + 1, y, x, -gap) : x * besselTerm(mu + 1, x, y, gap));
    this.convexity = scale * x * step;
    this.fluxByLevel = epsilon * y * (this.convexity - this.flux);
    this.fluxBySpot = this.fluxByLevel + this.flux * (1 + epsilon * gap);
    if (side === 0) return;
    const tail = beta < 2 ? marcumTail(mu, x, y, gap, side > 0) : marcumTail(mu + 1, y, x, -gap, side > 0);
    this.delta = presentValue(side * tail, q, t);
  }

  /** Sets Schroder's variables, or returns false where the lognormal law serves better. */
  private reduce(logSpot: number, logLevel: number, t: number): boolean {
    const { r, q, sigma, beta } = this.put;
    const epsilon = 2 - beta;
    const gamma = (r - q) * epsilon * t;
    const k = 2 / (sigma * sigma * epsilon * epsilon * t);
    const power = epsilon * (logLevel - logSpot) - gamma;
    this.x = Math.min(k * driftFactor(gamma) * Math.exp(epsilon * logSpot), LARGEST);
    if (Math.abs(power) < 0.5) {
      this.gap = this.x * Math.expm1(power);
      this.y = this.x + this.gap;
    } else {
      this.y = Math.min(k * driftFactor(-gamma) * Math.exp(epsilon * logLevel), LARGEST);
      this.gap = this.y - this.x;
    }
    if (Math.min(this.x, this.y) < LOGNORMAL_FROM) return true;
    this.sigma = localVolatility(this.put, logSpot);
    return false;
  }
}

export const transitionOf = (put: UnitPut): Transition =>
  put.beta === 2 ? new Transition(put) : new CevTransition(put);
