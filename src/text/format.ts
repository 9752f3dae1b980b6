export type Measure = "price" | "percent" | "years" | "plain";

export const DEFAULT_DIGITS = 6;

/** The nearest number that has `digits` significant digits. */
export const rounded = (value: number, digits = DEFAULT_DIGITS): number => Number(value.toPrecision(digits));

/** A number to `digits` significant digits, in a form that the language reads back. */
export function formatNumber(value: number, digits = DEFAULT_DIGITS): string {
  const size = Math.abs(value);
  // Whole digits are never rounded away: 1234567.8 is 1234568, not 1234570.
  if (size >= 10 ** digits && size < 1e15) return value.toFixed(0);
  const near = rounded(value, digits);
  if (!Number.isFinite(near)) return String(value);
  return size !== 0 && (size < 1e-4 || size >= 1e15) ? near.toExponential() : String(near);
}

/** An input as a user would write it: rates and volatilities in percent, short times in days. */
export function formatInput(value: number | string | boolean, measure?: Measure, digits = 10): string {
  if (typeof value !== "number") return String(value);
  if (measure === "percent" && value !== 0 && Math.abs(value) < 1e6) {
    return `${formatNumber(value * 100, digits)}%`;
  }
  const plain = formatNumber(value, digits);
  if (measure !== "years" || plain.length <= 6) return plain;
  const units = [["m", 12] as const, ["d", 365] as const, ["h", 8760] as const];
  const whole = units.find(([, perYear]) => Math.round(value * perYear) / perYear === value);
  return whole ? `${Math.round(value * whole[1])}${whole[0]}` : plain;
}

/** A call with named arguments, each already written as an expression. */
export function formatCall(name: string, args: Record<string, string>): string {
  const written = Object.entries(args).map(([parameter, value]) => `${parameter}=${value}`);
  return `${name}(${written.join(", ")})`;
}
