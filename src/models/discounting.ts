import { DomainError } from "../numerics/domain-error";
import { smallGrowth } from "../numerics/elementary";
import type { Contract } from "./contract";

/** amount·e^(-rate·T) */
export function presentValue(amount: number, rate: number, T: number): number {
  const y = -rate * T;
  return Math.abs(y) < 0.125 ? amount + amount * smallGrowth(y) : amount * Math.exp(y);
}

/** S' - K'. Near the money S - K is exact, so discounting after the subtraction keeps more digits. */
export function forwardValue({ S, K, T, r, q }: Contract): number {
  if (Math.abs(q * T) < 0.125 && Math.abs(r * T) < 0.125) {
    return S - K + (S * smallGrowth(-q * T) - K * smallGrowth(-r * T));
  }
  return S * Math.exp(-q * T) - K * Math.exp(-r * T);
}

/** ln(a/b), to full relative accuracy also where a is close to b. */
export function logRatio(a: number, b: number): number {
  const size = Math.log1p(Math.abs(a - b) / Math.min(a, b));
  if (size === Infinity) return Math.log(a) - Math.log(b);
  return a < b ? -size : size;
}

/** L = ln(S'/K') */
export function logMoneyness({ S, K, T, r, q }: Contract): number {
  return logRatio(S, K) + (r - q) * T;
}

/** Passes a finite result on, and refuses one that extreme inputs have overflowed. */
export function finite(value: number, name: string): number {
  if (Number.isFinite(value)) return value;
  const message = `The ${name} is beyond the range of a double at these inputs. Check their sizes and units.`;
  throw new DomainError("out-of-range", message);
}
