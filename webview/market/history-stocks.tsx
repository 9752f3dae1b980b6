// What several stocks show together.
import type { VNode } from "preact";
import { useContext } from "preact/hooks";
import type { HistoryPicture, Pooled, SeriesReport } from "../../src/views/protocol/market";
import { Chart } from "../charts/chart";
import type { Series } from "../charts/series";
import { PageContext, type Selection } from "./host";
import { Figures, SecondFile, Section, Table } from "./parts";
import { count, figure } from "./text";

/** Points, and the line a + b·x through them. */
export function regressionSeries(
  name: string,
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  a: number,
  b: number,
): Series[] {
  const rising = Float64Array.from(x).sort();
  return [
    { name, mark: "points", x, y, look: 0 },
    { name: "fitted line", x: rising, y: rising.map((at) => a + b * at), look: "reference" },
  ];
}

interface PooledProps {
  pooled: Pooled;
  series: SeriesReport[];
  stocks: number;
  choice: Selection;
}

export function PooledView({ pooled, series, stocks, choice }: PooledProps): VNode {
  const { choose } = useContext(PageContext);
  const { b, t, beta, F, df, p, slopes } = pooled;
  const show = (name: string): void => {
    choose({ [choice.name]: name });
    scrollTo(0, 0);
  };
  const row = (stock: SeriesReport, name: string): (string | VNode)[] => [
    <button class="link" aria-current={name === choice.value} onClick={() => show(name)}>
      {name}
    </button>,
    count(stock.prices),
    stock.b.toFixed(3),
    stock.t.toFixed(2),
    stock.r2.toFixed(4),
    stock.beta.toFixed(2),
    stock.betaInterval.map((end) => end.toFixed(2)).join(" to "),
    stock.likelihood?.beta.toFixed(2) ?? "–",
  ];
  const verdict = p < 0.05 ? "rejects" : "does not reject";
  return (
    <Section
      title="All stocks"
      about={`At the 5% level, Chow's test ${verdict} one slope for all ${count(stocks)} stocks.`}
    >
      <Figures
        of={[
          ["Pooled slope", figure(b), `t = ${t.toFixed(2)}, β = ${beta.toFixed(2)}`],
          [`Chow's F(${df.join(", ")})`, figure(F), p < 1e-4 ? "p < 0.0001" : `p = ${figure(p, 2)}`],
          [
            "Median slope",
            figure(slopes.median),
            `from ${figure(slopes.min, 3)} to ${figure(slopes.max, 3)}`,
          ],
          ["Spread of slopes", figure(slopes.deviation, 3), "standard deviation"],
          ["Negative slopes", `${slopes.negative} of ${stocks}`],
        ]}
      />
      <Table
        label="Each stock's regression"
        head={["stock", "prices", "b", "t", "R²", "β", "95% interval", "likeliest β"]}
        rows={series.map((stock, i) => row(stock, choice.values[i]))}
      />
    </Section>
  );
}

export function LeverageView({ leverage }: Pick<HistoryPicture, "leverage">): VNode {
  const about = leverage
    ? "Each year's variance of returns on that year's leverage, both less the stock's own mean."
    : "Does variance rise with debt? This needs a second file, with a stock, a year and its leverage in each row.";
  const along = (key: "leverage" | "variance"): number[] => leverage?.points.map((point) => point[key]) ?? [];
  return (
    <Section title="Leverage" about={about}>
      <SecondFile action="Choose a leverage file…" />
      {leverage && (
        <>
          <Figures
            of={[
              ["Slope", figure(leverage.slope), `t = ${leverage.t.toFixed(2)}`],
              ["R²", figure(leverage.r2, 3)],
              ["Stocks", count(leverage.stocks), `${count(leverage.points.length)} years in all`],
            ]}
          />
          <Chart
            label="Variance against leverage"
            series={regressionSeries("years", along("leverage"), along("variance"), 0, leverage.slope)}
            x={{ title: "leverage" }}
            y={{ title: "variance" }}
            height={280}
          />
        </>
      )}
    </Section>
  );
}
