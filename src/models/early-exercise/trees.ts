// Binomial trees. Cash dividends are escrowed, as in Hull: the tree holds the spot less what is still to be paid.
import { logMoneyness } from "../discounting";
import { refuse } from "./refusal";
import { pendingCash, type Terms } from "./terms";

const MAX_STEPS = 10_000;

/** The factors of a step, and the chance of the first. */
type Step = [up: number, down: number, chance: number];

/** The same option on the part of the spot that moves. */
export function escrow(o: Terms): Terms {
  const S = o.S - pendingCash(o);
  if (S <= 0) refuse("The escrowed model needs dividends worth less than the spot.", "dividends");
  return { ...o, S };
}

function rollBack(o: Terms, steps: number, [up, down, chance]: Step): number {
  const { S, K, T, r, isAmerican } = o;
  const sign = o.type === "call" ? 1 : -1;
  const discount = Math.exp((-r * T) / steps);
  const [rise, fall, back] = [discount * chance, discount * (1 - chance), 1 / down];
  const [logUp, logDown] = [Math.log(up), Math.log(down)];
  const [spots, values] = [new Float64Array(steps + 1), new Float64Array(steps + 1)];
  for (let i = 0; i <= steps; i++) {
    spots[i] = S * Math.exp(i * logUp + (steps - i) * logDown);
    values[i] = Math.max(sign * (spots[i] - K), 0);
  }
  if (!(spots[0] > 0 && spots[steps] < Infinity))
    refuse("The tree's outer nodes do not fit in a double.", "steps", "Use fewer steps, or method=exact.");
  for (let step = steps - 1; step >= 0; step--) {
    const strike = K - pendingCash(o, (T * step) / steps);
    for (let i = 0; i <= step; i++) {
      const held = rise * values[i + 1] + fall * values[i];
      const exercised = sign * ((spots[i] *= back) - strike);
      values[i] = isAmerican && exercised > held ? exercised : held;
    }
  }
  return values[0];
}

function requireSteps(steps: number): void {
  if (steps < 1 || steps > MAX_STEPS) refuse("A tree takes from 1 to 10,000 steps.", "steps", "Try 100.");
}

/** Cox, Ross and Rubinstein (1979). The error falls as 1/steps, and swings as the nodes pass the strike. */
export function coxRossRubinstein(o: Terms, steps: number): number {
  requireSteps(steps);
  const up = Math.exp(o.sigma * Math.sqrt(o.T / steps));
  const chance = (Math.exp(((o.r - o.q) * o.T) / steps) - 1 / up) / (up - 1 / up);
  if (!(chance >= 0 && chance <= 1))
    refuse("The drift outruns a step of this tree, so a chance is negative.", "steps", "Use more steps.");
  return rollBack(escrow(o), steps, [up, 1 / up, chance]);
}

/** Peizer and Pratt's second inversion: the chances of a rise and of a fall that put N(z) above the middle. */
function inversion(z: number, steps: number): [rise: number, fall: number] {
  const exponent = (z / (steps + 1 / 3 + 0.1 / (steps + 1))) ** 2 * (steps + 1 / 6);
  const greater = (1 + Math.sqrt(-Math.expm1(-exponent))) / 2;
  const lesser = Math.exp(-exponent) / (4 * greater);
  return z > 0 ? [greater, lesser] : [lesser, greater];
}

/** Leisen and Reimer (1996): centred on the strike, which needs an odd number of steps. An even one gains one. */
export function leisenReimer(terms: Terms, wanted: number): number {
  requireSteps(wanted);
  const [o, steps] = [escrow(terms), wanted | 1];
  const width = o.sigma * Math.sqrt(o.T);
  const [asset, cash] = [0.5, -0.5].map((half) => inversion(logMoneyness(o) / width + half * width, steps));
  if (!(Math.min(...asset, ...cash) > 0))
    refuse("The strike is too many deviations away for this tree.", "steps", "Use more steps.");
  const growth = Math.exp(((o.r - o.q) * o.T) / steps);
  return rollBack(o, steps, [(growth * asset[0]) / cash[0], (growth * asset[1]) / cash[1], cash[0]]);
}
