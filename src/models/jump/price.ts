/** One jump: the price at T will be either `up` or `down`, as before a verdict or a takeover. */
import { rounded } from "../../text/format";
import { DomainError } from "../../numerics/domain-error";
import type { Contract } from "../contract";
import { finite, presentValue } from "../discounting";

export interface JumpInputs extends Contract {
  up: number;
  down: number;
}

/** The risk-neutral chance of `up`: the one that makes the expected price the forward. */
export function jumpProbability({ S, T, r, q, up, down }: Omit<JumpInputs, "type" | "K">): number {
  if (!(up > down)) {
    const message = `up = ${up} is not above down = ${down}. Give the higher outcome as up.`;
    throw new DomainError("out-of-domain", message, "up");
  }
  const forward = finite(S * Math.exp((r - q) * T), "forward");
  if (forward >= down && forward <= up) return (forward - down) / (up - down);
  const [side, remedy, parameter] = forward > up ? ["below", "Raise", "up"] : ["above", "Lower", "down"];
  const cause = `Both outcomes are ${side} the forward price, ${rounded(forward)}, which is an arbitrage.`;
  throw new DomainError("no-solution", `${cause} ${remedy} ${parameter} past it.`, parameter);
}

export function jumpPrice(o: JumpInputs): number {
  const p = jumpProbability(o);
  const payoff = (price: number): number => Math.max(o.type === "call" ? price - o.K : o.K - price, 0);
  return finite(presentValue(p * payoff(o.up) + (1 - p) * payoff(o.down), o.r, o.T), "price");
}
