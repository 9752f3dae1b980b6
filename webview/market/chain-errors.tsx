// What is wrong: with the models' prices, with the quotes, and with the closed forms.
import type { VNode } from "preact";
import type {
  ApproximationError,
  ChainPicture,
  ErrorRow,
  Errors,
  ErrorTable,
} from "../../src/views/protocol/market";
import { errorText } from "../views/compare-ranking";
import { useSelection } from "./host";
import { SecondFile, Section, Select, Table } from "./parts";
import { count, expiryText, figure, modelsIn, percent, tally, type Titles } from "./text";

const MEASURES = { RMSE: "rmse", MAE: "mae", MAPE: "mape", "share within spread": "withinSpread" } as const;
const SAMPLES: Record<ErrorTable["sample"], string> = {
  "in sample": "The fits price the quotes that they were fitted to.",
  "held out": "The models are fitted to every second strike, and price the others.",
  "later file": "This file's fits price a later day's quotes.",
};

function errorCells(row: ErrorRow, titles: Titles, measure: keyof Errors): (string | VNode)[] {
  const values = modelsIn(titles).map((model) => row[model]?.[measure]);
  const best = (measure === "withinSpread" ? Math.max : Math.min)(...values.flatMap((value) => value ?? []));
  return values.map((value) => {
    const text = measure === "rmse" || measure === "mae" ? figure(value, 3) : percent(value, 1);
    return value === best ? <b>{text}</b> : text;
  });
}

export function PricingErrors({ titles, tables }: { titles: Titles; tables: ErrorTable[] }): VNode {
  const samples = [...new Set(tables.map((table) => table.sample))];
  const sample = useSelection("sample", samples, Math.max(0, samples.indexOf("later file")));
  const ofSample = tables.filter((table) => table.sample === sample.value);
  const fit = useSelection(
    "fitted",
    ofSample.map((table) => table.fit),
  );
  const all = ofSample[fit.index].rows;
  const names = Object.keys(MEASURES) as (keyof typeof MEASURES)[];
  const measure = useSelection(
    "measure",
    names.filter((name) => all[0].bs?.[MEASURES[name]] !== null),
  );
  // With one band of maturity, the rows for all of them would only repeat it.
  const hasOneBand = new Set(all.map(({ days }) => days)).size === 2;
  const rows = all.filter(({ days }) => !hasOneBand || days !== "all");
  const isFirst = (i: number): boolean => rows[i].days !== rows[i - 1]?.days;
  return (
    <Section
      title="Pricing errors"
      about={`Model less market price, by moneyness and maturity, after Lee et al. (2004). ${SAMPLES[sample.value]} The best is bold.`}
    >
      <div class="toolbar">
        <Select of={sample} />
        <Select of={fit} />
        <Select of={measure} />
        <SecondFile action="Choose a later file…" />
      </div>
      <Table
        label="Errors by moneyness and maturity"
        head={["days", "S/K", "quotes", ...modelsIn(titles).map((model) => titles[model] ?? model)]}
        words={2}
        rows={rows.map((row, i) => [
          <span class={isFirst(i) ? "opens" : "repeated"}>{row.days}</span>,
          row.moneyness,
          count(row.quotes),
          ...errorCells(row, titles, MEASURES[measure.value]),
        ])}
      />
    </Section>
  );
}

export function Arbitrages({ counts, largest }: ChainPicture["arbitrage"]): VNode {
  if (!largest.length) return <Section title="Arbitrage" about="None was found in these quotes." />;
  const total = Object.values(counts).reduce((sum, number) => sum + number);
  const shown = total > largest.length ? ` These are the ${largest.length} largest.` : "";
  return (
    <Section
      title="Arbitrage"
      about={`Riskless gains at the quoted prices, before costs: ${tally(counts)}.${shown}`}
    >
      <Table
        label="Arbitrages"
        head={["kind", "expiry", "side", "strikes", "profit"]}
        words={4}
        rows={largest.map((one) => [
          one.kind,
          expiryText(one),
          one.type,
          one.strikes.join(", "),
          figure(one.profit, 3),
        ])}
      />
    </Section>
  );
}

export function Approximations({ errors }: { errors: ApproximationError[] }): VNode {
  const table = (kind: ApproximationError["of"], title: string): VNode | false => {
    const rows = errors
      .filter(({ of }) => of === kind)

      .map(({ method, median, mean, worst, failed }) => [
        method,
        ...[median, mean, worst].map((size) => (size === null ? "–" : errorText(size))),
        count(failed),
      ]);
    return (
      rows.length > 0 && (
        <Table label={title} head={[title, "median", "mean", "worst", "failed"]} rows={rows} />
      )
    );
  };
  return (
    <Section
      title="Approximations"
      about="Each closed form's absolute error on the used quotes: in volatility (0.01 is one point), or in price at each expiry's fitted σ and β."
    >
      <div class="pair even">
        {table("iv", "implied volatility")}
        {table("cev", "CEV price")}
      </div>
    </Section>
  );
}
