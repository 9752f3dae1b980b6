import { analyse } from "../../language/analyse";

/** A number above zero, written as in any expression: `0.5`, `1/8`, `30d`. */
export function positiveNumber(text: string): number | undefined {
  const outcome = analyse(text);
  return !outcome.error && typeof outcome.value === "number" && outcome.value > 0 ? outcome.value : undefined;
}
