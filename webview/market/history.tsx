import type { VNode } from "preact";
import type { HistoryPicture, SeriesReport } from "../../src/views/protocol/market";
import { Chart } from "../charts/chart";
import { LeverageView, PooledView, regressionSeries } from "./history-stocks";
import { useSelection } from "./host";
import { Expression, Figures, Section, Select, Table } from "./parts";
import { count, distinct, figure, percent } from "./text";

function Likelihood({ likelihood }: Pick<SeriesReport, "likelihood">): VNode {
  const title = "Maximum likelihood";
  if (!likelihood)
    return <Section title={title} about="The search did not converge, so there is no estimate." />;
  const { beta, betaError, sigma, expression } = likelihood;
  return (
    <Section
      title={title}
      about="From the CEV density of each step. The standard error takes the model as true, and so understates the doubt."
    >
      <Figures
        of={[
          ["β", beta.toFixed(2), `standard error ${figure(betaError, 2)}`],
          ["σ", percent(sigma), "a year, at the last price"],
        ]}
      />
      <Expression text={expression} action="Price with these" />
    </Section>
  );
}

function FatTails({ fatTails }: Pick<SeriesReport, "fatTails">): VNode {
  const share = (value: number): string => `${figure(100 * value, 3)}%`;
  return (
    <Section
      title="Fat tails"
      about="The share of returns that lie further than so many standard deviations from their mean."
    >
      <div class="slim">
        <Table
          label="Returns in the tails"
          head={["deviations", "observed", "normal"]}
          rows={fatTails.map((row) => [`> ${row.deviations}`, share(row.share), share(row.normal)])}
        />
      </div>
    </Section>
  );
}

export function HistoryView({ picture }: { picture: HistoryPicture }): VNode {
  const { series, scatters, pooled, stocks, tick } = picture;
  const choice = useSelection("stock", distinct(series.map(({ name }) => name)));
  const [stock, { x, y }] = [series[choice.index], scatters[choice.index]];
  const [low, high] = stock.betaInterval;
  const steps =
    x.length < stock.prices - 1 ? `${count(x.length)} of ${count(stock.prices - 1)} steps` : "steps";
  return (
    <>
      <p class="summary">
        <b>
          {stock.name}: {count(stock.prices)} prices
        </b>
        {stock.from && `, from ${stock.from} to ${stock.to}`}.
        {stock.unchanged > 0 &&
          ` Steps with no change (${count(stock.unchanged)}) count as half a tick of ${tick}.`}
      </p>
      <Section
        title="Beckers' regression"
        about="ln|return| = a + b·ln S, and β = 2 + 2b. Black-Scholes has b = 0; below that, volatility rises as the price falls."
      >
        {pooled && (
          <div class="toolbar">
            <Select of={choice} />
          </div>
        )}
        <Figures
          of={[
            ["β", stock.beta.toFixed(2), `95% interval ${low.toFixed(2)} to ${high.toFixed(2)}`],
            ["Slope b", figure(stock.b), `t = ${stock.t.toFixed(2)}`],
            ["Intercept a", figure(stock.a), `t = ${stock.tIntercept.toFixed(2)}`],
            ["R²", figure(stock.r2, 3)],
            ["Durbin-Watson", stock.durbinWatson.toFixed(2)],
          ]}
        />
        <div class="cloud">
          <Chart
            label="The logarithm of each return's size against that of the price"
            series={regressionSeries(steps, x, y, stock.a, stock.b)}
            x={{ title: "ln S" }}
            y={{ title: "ln|return|" }}
          />
        </div>
      </Section>
      <Likelihood likelihood={stock.likelihood} />
      <FatTails fatTails={stock.fatTails} />
      {pooled && <PooledView {...{ pooled, series, stocks, choice }} />}
      <LeverageView leverage={picture.leverage} />
    </>
  );
}
