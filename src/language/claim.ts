import { formatNumber } from "../text/format";
import { applyUnit } from "./syntax/lexer";
import { type Problem, problemAt } from "./problems";
import type { ClaimNode } from "./syntax";

/** Digits beyond this share of the value depend on how the inputs were rounded, so they are not checked. */
const NOISE = 1e-13;

/** Undefined if `value` rounds to the digits written. */
export function checkClaim(value: number, claim: ClaimNode): Problem | undefined {
  const { digits, unit, text } = claim.number;
  const [mantissa, exponent] = digits.split(/e/i) as [string, string?];
  const decimals = mantissa.split(".").at(1)?.length ?? 0;
  const halfLastDigit = applyUnit(`0.5e${Number(exponent ?? 0) - decimals}`, unit);
  const claimed = claim.negative ? -claim.number.value : claim.number.value;
  if (Math.abs(value - claimed) <= halfLastDigit + NOISE * Math.abs(value)) return undefined;

  const inUnit = value / applyUnit("1", unit);
  const places = Math.min(decimals, 100);
  const rounded = exponent === undefined ? inUnit.toFixed(places) : inUnit.toExponential(places);
  const correction = (Number(rounded) === 0 ? formatNumber(inUnit, 3) : rounded) + (unit ?? "");
  const message = `The value is ${correction}, not ${claim.negative ? "-" : ""}${text}.`;
  return problemAt(claim, "false-claim", message, correction);
}
