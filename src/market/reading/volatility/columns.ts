// The columns of a chain that has volatilities in place of prices.
import { best, type Column, named, numeric } from "../columns";
import type { Meaning } from "../words";

/** What `--columns` calls each. */
export const VOLATILITY_LEG = { bid: "bid-iv", ask: "ask-iv", last: "iv" };

/** A bare "Vol" of whole numbers. */
const isVolume = ({ name, sample }: Column): boolean =>
  /\bvol\W*$/i.test(name.text) &&
  !/impl/i.test(name.text) &&
  sample.every((cell) => /^\d+([,.]\d{3})*$/.test(cell) && !/^0./.test(cell));

const implied = (column: Column, ...allowed: Meaning[]): boolean =>
  named(column, ["volatility"], ...allowed) && numeric(column) && !isVolume(column);

export const VOLATILITY_TESTS = {
  bid: [(c: Column) => c.name.has("bid") && implied(c, "bid")],
  ask: [(c: Column) => c.name.has("ask") && implied(c, "ask")],
  last: [(c: Column) => implied(c, "mid", "last", "close", "settle")],
};

/** By the role of the price that each stands for. */
export const assignedVolatilities = (assigned: Map<string, Column>): Map<string, Column> =>
  new Map(
    Object.entries(VOLATILITY_LEG).flatMap(([role, name]) => {
      const column = assigned.get(name);
      return column ? [[role, column] as const] : [];
    }),
  );

const isForward = (column: Column): boolean =>
  named(column, ["forward"], "price", "spot") || /^(F|implied.?(forward|fwd))$/i.test(column.name.text);

export function termColumns(
  columns: Column[],
  assigned: Map<string, Column>,
): Partial<Record<"moneyness" | "forward" | "discount", Column>> {
  const numbers = columns.filter(numeric);
  return {
    moneyness: best(numbers, ({ name }) => name.has("moneyness")),
    forward: assigned.get("forward") ?? best(numbers, isForward),
    discount: assigned.get("discount") ?? best(numbers, (column) => named(column, ["discount"])),
  };
}
