import { fitLine, type Line, type Points, type Scatter, scatterOf } from "../../numerics/regression";
import { type History, type Leverage, MarketError, type PriceSeries, type Progress } from "../data";
import { cautions } from "./cautions";
import { leverageRegression } from "./leverage";
import { likeliestCev } from "./likelihood";
import { pool } from "./pooling";
import type { HistoryReport, SeriesReport } from "./report";
import { dateAt, elasticityPoints, fatTails, logReturns, stepsPerYear } from "./returns";

export interface HistoryOptions {
  /** The smallest step of a price. */
  tick?: number;
  leverage?: Leverage[];
  /** Is given the points of the regression of each stock in the report, in order. */
  onPoints?: (points: Points) => void;
}

const FEWEST_PRICES = 5;
/** The smallest spread of a logarithm that is more than rounding. */
const NOISE = 1e-9;

function reportOn(series: PriceSeries, returns: Float64Array, line: Line, pulse: () => void): SeriesReport {
  const { name, prices } = series;
  const beta = 2 + 2 * line.slope;
  return {
    name,
    prices: prices.length,
    a: line.intercept,
    b: line.slope,
    t: line.t,
    r2: line.r2,
    durbinWatson: line.durbinWatson,
    beta,
    betaInterval: [beta - 2 * line.slopeMargin, beta + 2 * line.slopeMargin],
    tIntercept: line.interceptT,
    unchanged: returns.filter((move) => move === 0).length,
    from: dateAt(series, 0),
    to: dateAt(series, returns.length),
    lastPrice: prices[returns.length],
    stepsPerYear: stepsPerYear(series),
    likelihood: likeliestCev(series, returns, pulse),
    fatTails: fatTails(returns),
  };
}

export function analyseHistory(
  history: History,
  options: HistoryOptions = {},
  progress?: Progress,
): HistoryReport {
  const warnings = [...history.warnings];
  const stocks: { series: PriceSeries; scatter: Scatter; report: SeriesReport }[] = [];
  for (const [index, series] of history.series.entries()) {
    const { name, prices } = series;
    const pulse = (): void => progress?.(index / history.series.length);
    pulse();
    if (prices.length < FEWEST_PRICES) {
      warnings.push(`${name} has ${prices.length} prices, and the regression needs ${FEWEST_PRICES}.`);
      continue;
    }
    const points = elasticityPoints(series, options.tick);
    const [scatter, line] = [scatterOf(points), fitLine(points)];
    if (!(Math.min(scatter.xx, line.residualSquares) / scatter.n > NOISE ** 2)) {
      warnings.push(`${name} has no moves of varying size, so there is nothing to regress.`);
      continue;
    }
    const returns = logReturns(series);
    const report = reportOn(series, returns, line, pulse);
    warnings.push(...cautions(series, returns));
    if (!report.likelihood) warnings.push(`The maximum-likelihood search did not converge for ${name}.`);
    options.onPoints?.(points);
    stocks.push({ series, scatter, report });
  }
  if (!stocks.length) throw new MarketError("too-few", warnings.at(-1) ?? "The file has no prices.");
  const usable = stocks.map(({ series }) => series);
  return {
    series: stocks.map(({ report }) => report),
    pooled: stocks.length > 1 ? pool(stocks.map(({ scatter }) => scatter)) : null,
    leverage: options.leverage ? leverageRegression(usable, options.leverage, warnings) : null,
    warnings,
  };
}
