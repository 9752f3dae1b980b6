import { DomainError } from "../../numerics/domain-error";
import type { Contract, OptionType } from "../contract";
import type { Field } from "../description";
import { forwardValue } from "../discounting";
import { impliedVolatility } from "./exact";

/** By parity both sides imply one volatility, and this side's price holds all of its digits. */
export function outOfTheMoney(contract: Contract): OptionType {
  return forwardValue(contract) > 0 ? "put" : "call";
}

/** The Black-Scholes volatility of a model's price. With no volatility in the model, `isFlat`, it is 0. */
export function smileAt(contract: Contract, isFlat: boolean, price: (type: OptionType) => number): number {
  const { S, K, T, r, q } = contract;
  if (!(S > 0 && K > 0))
    throw new DomainError(
      "no-solution",
      "Black-Scholes has no volatility unless the spot and the strike are above 0.",
    );
  const type = outOfTheMoney(contract);
  const timeValue = price(type);
  if (timeValue > 0 || T === 0 || isFlat) return impliedVolatility({ type, S, K, T, r, q, price: timeValue });
  const message = "The price has no time value that a double can hold, so it implies no volatility.";
  throw new DomainError("no-solution", `${message} Try a strike nearer the forward.`, "K");
}

export const smileField = <O>(
  compute: (o: O) => number,
  meaning = "the Black-Scholes volatility of that price",
): Field<O> => ({ meaning, compute, measure: "percent" });
