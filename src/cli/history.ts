import { formatInput, formatNumber } from "../text/format";
import { analyseHistory } from "../market/history/analyse";
import type { HistoryReport, LeverageReport, Pooled, SeriesReport } from "../market/history/report";
import { DEFAULT_TICK } from "../market/history/returns";
import { readHistory, readLeverage } from "../market/reading";
import { type Command, UsageError } from "./command";
import { HISTORY_FLAGS, loadDataFile, readingText, reportingMarketErrors } from "./market";
import { alignColumns, printable } from "./text";

const short = (value: number): string => formatNumber(value, 4);
const percent = (share: number): string => formatInput(share, "percent", 3);

function section(title: string, table: string[][]): string {
  return [title, ...alignColumns(table).map((line) => `  ${line}`)].join("\n");
}

function regressions(series: SeriesReport[]): string {
  return section("Beckers' regression: ln|return| = a + b·ln(price), and β = 2 + 2b", [
    ["", "prices", "a", "b", "t", "R²", "Durbin-Watson", "β", "95% interval"],
    ...series.map(({ name, prices, a, b, t, r2, durbinWatson, beta, betaInterval }) => [
      name,
      String(prices),
      ...[a, b, t, r2, durbinWatson, beta].map(short),
      betaInterval.map((end) => formatNumber(end, 3)).join(" to "),
    ]),
  ]);
}

function likelihoods(series: SeriesReport[]): string {
  return section("Maximum likelihood from the CEV density, with σ at the last price", [
    ["", "β", "±", "σ", "to price with them"],
    ...series.map(({ name, likelihood: fit }) =>
      fit
        ? [name, short(fit.beta), formatNumber(fit.betaError, 2), percent(fit.sigma), fit.expression]
        : [name, "", "", "", "did not converge"],
    ),
  ]);
}

function tails(series: SeriesReport[]): string {
  const [{ fatTails }] = series;
  return section("Returns beyond 1 to 6 standard deviations", [
    ["", ...fatTails.map(({ deviations }) => String(deviations))],
    ["normal", ...fatTails.map(({ normal }) => percent(normal))],
    ...series.map(({ name, fatTails }) => [name, ...fatTails.map(({ share }) => percent(share))]),
  ]);
}

function pooledText({ b, t, beta, F, df, p, slopes }: Pooled): string {
  return [
    `One slope for all: b = ${short(b)} (t = ${short(t)}), so β = ${short(beta)}`,
    `  Chow's F(${df.join(", ")}) = ${short(F)}, p = ${formatNumber(p, 2)}: one slope is ${p < 0.05 ? "" : "not "}rejected at 5%`,
    `  Their own slopes run from ${short(slopes.min)} to ${short(slopes.max)}, with median ${short(slopes.median)} ` +
      `and standard deviation ${short(slopes.deviation)}; ${slopes.negative} of ${df[0] + 1} are negative`,
  ].join("\n");
}

function leverageText({ slope, t, r2, stocks, points }: LeverageReport): string {
  const sample = `${points.length} years of ${stocks} ${stocks === 1 ? "stock" : "stocks"}`;
  return `Yearly variance on leverage, over ${sample}: slope ${short(slope)} (t = ${short(t)}), R² ${short(r2)}`;
}

function historyText({ series, pooled, leverage }: HistoryReport): string {
  const sections = [regressions(series), pooled && pooledText(pooled), leverage && leverageText(leverage)];
  return printable([...sections, likelihoods(series), tails(series)].filter(Boolean).join("\n\n"));
}

export const historyCommand: Command = {
  usage: "FILE",
  summary: "Estimates β from a price history.",
  flags: {
    ...HISTORY_FLAGS,
    tick: `the smallest step of a price; no change counts as half of it (${DEFAULT_TICK})`,
    leverage: "a file of each stock's debt and equity by year",
  },
  run({ operands, json, flags: { tick: tickText, leverage: leveragePath, ...corrections } }) {
    if (operands.length !== 1) throw new UsageError("history needs one file.");
    const tick = Number(tickText ?? DEFAULT_TICK);
    if (!(tick > 0 && tick < Infinity))
      throw new UsageError(`--tick needs a number above 0, not ${tickText}.`);
    return reportingMarketErrors(json, () => {
      const history = readHistory(loadDataFile(operands[0]), corrections);
      const { decimal, "date-order": order } = corrections;
      const leverage = leveragePath
        ? readLeverage(loadDataFile(leveragePath), { decimal, "date-order": order })
        : undefined;
      const report = analyseHistory(history, { tick, leverage });
      if (json) console.log(JSON.stringify({ ...report, findings: history.findings }));
      else console.log(`${historyText(report)}\n\n${readingText(history.findings, report.warnings)}`);
    });
  },
};
