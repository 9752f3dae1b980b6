// From a history to what the page draws.
import { thinned } from "../../models/order";
import type { History, Leverage, Progress } from "../../market/data";
import { analyseHistory } from "../../market/history/analyse";
import type { Points } from "../../numerics/regression";
import type { HistoryPicture } from "../protocol/market";

/** For one stock, and for all together. */
const [MOST_POINTS, MOST_POINTS_IN_ALL] = [2000, 200_000];
/** More would hold up the host, and fit in no list. */
const MOST_STOCKS = 600;

export function historyPicture(
  history: History,
  tick: number,
  leverage: Leverage[] | undefined,
  progress: Progress,
): HistoryPicture {
  const most = Math.min(MOST_POINTS, MOST_POINTS_IN_ALL / Math.min(history.series.length, MOST_STOCKS));
  const thin = (values: Float64Array): Float64Array => Float64Array.from(thinned([...values], most));
  const scatters: HistoryPicture["scatters"] = [];
  const onPoints = ({ x, y }: Points): unknown =>
    scatters.length < MOST_STOCKS && scatters.push({ x: thin(x), y: thin(y) });
  const report = analyseHistory(history, { tick, leverage, onPoints }, progress);
  const stocks = report.series.length;
  const warnings = report.warnings.slice(0, MOST_STOCKS);
  if (stocks > MOST_STOCKS || warnings.length < report.warnings.length)
    warnings.unshift(
      `This page lists at most ${MOST_STOCKS} stocks and as many warnings. The pooled figures use every stock, and vollens history prints them all.`,
    );
  return {
    ...report,
    kind: "history",
    series: report.series.slice(0, MOST_STOCKS),
    stocks,
    warnings,
    findings: history.findings,
    tick,
    scatters,
  };
}
