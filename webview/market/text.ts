import type { ChainPicture, Model, Terms } from "../../src/views/protocol/market";

type Figure = number | null | undefined;

export type Titles = ChainPicture["models"];
export const modelsIn = (titles: Titles): Model[] => Object.keys(titles) as Model[];

/** With its trailing zeros, so that a column is even. */
export function figure(value: Figure, digits = 4): string {
  if (value == null) return "–";
  if (value === 0) return "0";
  const size = Math.abs(value);
  if (size < 1e-4 || size >= 1e9) return value.toExponential(1);
  return size >= 10 ** (digits - 1) ? value.toFixed(0) : value.toPrecision(digits);
}

export const percent = (share: Figure, decimals = 2): string =>
  share == null ? "–" : `${(100 * share).toFixed(decimals).replace(/^-(?=[0.]+$)/, "")}%`;

export const count = (value: number): string => value.toLocaleString("en-US");

export const daysText = (T: number): string => `${Number((365 * T).toFixed(2))} d`;

export const expiryText = ({ expiry, T }: Pick<Terms, "expiry" | "T">): string =>
  expiry ? `${expiry} (${daysText(T)})` : daysText(T);

/** "12 no bid, 3 crossed". */
export const tally = (counts: Record<string, number>): string =>
  Object.entries(counts)
    .map(([what, number]) => `${count(number)} ${what}`)
    .join(", ");

/** Numbers the names that repeat, so that each can be chosen. */
export function distinct(names: string[]): string[] {
  const firsts = new Map(names.map((name, i) => [name, i] as const).reverse());
  return names.map((name, i) => (firsts.get(name) === i ? name : `${name} (${i + 1})`));
}
