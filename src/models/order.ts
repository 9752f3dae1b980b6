// Thinning ordered points, and lines between them.

/** At most `count` of the items, evenly spread. */
export function thinned<Item>(items: Item[], count: number): Item[] {
  const stride = Math.ceil(items.length / count);
  return items.filter((_, i) => i % stride === stride >> 1);
}

export interface Bracket<Item> {
  low: Item;
  high: Item;
  /** From 0 at `low` to 1 at `high`. */
  share: number;
  /** Beyond the items, `low` and `high` are both the nearest. */
  outside: boolean;
}

/** The neighbours of `x` among items in rising `position`. On an item, both are that item. */
export function bracket<Item>(items: Item[], position: (item: Item) => number, x: number): Bracket<Item> {
  let [i, j] = [0, items.length - 1];
  while (i < j) {
    const middle = (i + j) >> 1;
    if (position(items[middle]) < x) i = middle + 1;
    else j = middle;
  }
  const high = items[i];
  const gap = position(high) - x;
  if (i === 0 || gap <= 0) return { low: high, high, share: 0, outside: gap !== 0 };
  const low = items[i - 1];
  return { low, high, share: 1 - gap / (position(high) - position(low)), outside: false };
}

export const between = <Item>({ low, high, share }: Bracket<Item>, value: (item: Item) => number): number =>
  value(low) + share * (value(high) - value(low));

export const evenlySpaced = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
