import type { VNode } from "preact";
import { rounded } from "../../src/views/protocol";
import type { ComparedMethod, Standing } from "../../src/views/protocol/compare";

export const errorText = (value: number): string =>
  value === 0 ? "0" : value < 1e-3 || value >= 100 ? value.toExponential(1) : value.toPrecision(2);

/** Only all is 100%, and only none is 0%. */
export function shareText(share: number): string {
  if (share > 0 && share < 0.005) return "<1%";
  return share < 1 && share >= 0.995 ? ">99%" : `${Math.round(share * 100)}%`;
}

function timeText(nanoseconds: number): string {
  const near = rounded(nanoseconds, 2);
  if (near >= 1e6) return `${near / 1e6} ms`;
  return near < 1000 ? `${near} ns` : `${near / 1000} µs`;
}

interface Column {
  label: string;
  meaning: string;
  text: (value: number) => string;
  isMoreBetter?: true;
}

const COLUMNS: Record<keyof Standing, Column> = {
  within: {
    label: "within",
    meaning: "The share of all cells within the tolerance",
    text: shareText,
    isMoreBetter: true,
  },
  mean: { label: "mean", meaning: "The mean error, over the cells that have a value", text: errorText },
  worst: { label: "worst", meaning: "The largest error", text: errorText },
  missing: { label: "no value", meaning: "The share of cells with no value", text: shareText },
  nanoseconds: { label: "time", meaning: "One call of the method alone, measured just now", text: timeText },
  best: { label: "best", meaning: "The share of the map that it wins", text: shareText, isMoreBetter: true },
};
const KEYS = Object.keys(COLUMNS) as (keyof Standing)[];

export interface Order {
  by: keyof Standing;
  isWorstFirst: boolean;
}

/** A method with no figure goes last either way. Equals go by mean error. */
export function ranked(methods: ComparedMethod[], { by, isWorstFirst }: Order): ComparedMethod[] {
  const sign = Boolean(COLUMNS[by].isMoreBetter) === isWorstFirst ? 1 : -1;
  const key = ({ [by]: value }: ComparedMethod): number => (value === null ? Infinity : sign * value);
  return methods.toSorted((a, b) => key(a) - key(b) || (a.mean ?? Infinity) - (b.mean ?? Infinity) || 0);
}

interface RankingProps {
  /** In order. */
  methods: ComparedMethod[];
  order: Order;
  onOrder: (order: Order) => void;
  colourOf: (method: ComparedMethod) => string | undefined;
}

export function Ranking({ methods, order, onOrder, colourOf }: RankingProps): VNode {
  const head = (by: keyof Standing): VNode => {
    const { label, meaning, isMoreBetter = false } = COLUMNS[by];
    const isChosen = by === order.by;
    const isRising = isMoreBetter === order.isWorstFirst;
    return (
      <th scope="col" aria-sort={isChosen ? (isRising ? "ascending" : "descending") : undefined}>
        <button
          title={meaning}
          onClick={() => onOrder({ by, isWorstFirst: isChosen && !order.isWorstFirst })}
        >
          {isChosen && <span aria-hidden="true">{isRising ? "↑" : "↓"}</span>}
          {label}
        </button>
      </th>
    );
  };
  return (
    <table class="ruled ranking" aria-label="Ranking">
      <thead>
        <tr>
          <th scope="col">method</th>
          {KEYS.map(head)}
        </tr>
      </thead>
      <tbody>
        {methods.map((method) => (
          <tr key={method.name} class={method.best === null ? "off-map" : undefined}>
            <th scope="row" title={method.meaning}>
              <svg width={10} height={10} aria-hidden="true">
                <rect width={10} height={10} fill={colourOf(method) ?? "none"} />
              </svg>
              {method.name}
            </th>
            {KEYS.map((key) => (
              <td class={key === order.by ? "current" : undefined}>
                {method[key] === null ? "–" : COLUMNS[key].text(method[key])}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
