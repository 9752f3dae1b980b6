// The report on an option chain, for people.
import { formatNumber } from "../text/format";
import { MODELS } from "../market/chain/fits";
import type { ChainReport, ErrorTable, ExpiryReport, Fit, Fits, Terms } from "../market/chain/report";
import { alignColumns } from "./text";

const ARBITRAGES_SHOWN = 10;

const short = (value?: number | null): string => (typeof value === "number" ? formatNumber(value, 3) : "-");
const full = (value: number | null): string => (value === null ? "-" : formatNumber(value));
export const percent = (value?: number | null): string =>
  typeof value === "number" ? `${(100 * value).toFixed(2)}%` : "-";

const named = ({ expiry, T }: Pick<Terms, "expiry" | "T">): string => expiry ?? `T=${short(T)}`;
const section = (title: string, lines: string[]): string =>
  [title, ...lines.map((line) => `  ${line}`)].join("\n");
const table = (title: string, head: string[], rows: string[][]): string =>
  section(title, alignColumns([head, ...rows]));

function counts({ quotes, used, skipped }: ChainReport): string {
  const reasons = Object.entries(skipped).map(([reason, count]) => `${count} ${reason}`);
  return `${used} of ${quotes} quotes used.${reasons.length ? ` Skipped: ${reasons.join(", ")}.` : ""}`;
}

function termStructure({ expiries }: ChainReport): string {
  const head = ["expiry", "days", "used", "forward", "from", "discount", "from", "ATM vol"];
  const rows = expiries.map((at) => [
    named(at),
    String(Number((at.T * 365).toFixed(1))),
    String(at.used),
    full(at.forward),
    at.forwardFrom,
    at.discount.toFixed(5),
    at.discountFrom,
    percent(at.atmVol),
  ]);
  return table("Term structure", head, rows);
}

function fits(report: ChainReport): string {
  const all: [string, Fits<object, object>][] = report.expiries.map((expiry) => [named(expiry), expiry.fits]);
  all.push(["whole chain", report.fits]);
  const rmse = (fit?: Fit<object>): string =>
    fit && "rmse" in fit ? short(fit.rmse) + (fit.converged ? "" : "*") : "-";
  const others = MODELS.slice(1);
  const rows = all.map(([name, fits]) => {
    const { bs, cev } = fits;
    const [sigma, beta] = "rmse" in cev ? [cev.sigma, cev.beta] : [];
    return [
      name,
      percent(bs.sigma),
      rmse(bs),
      percent(sigma),
      short(beta),
      ...others.map((model) => rmse(fits[model.name])),
    ];
  });
  const problems = all.flatMap(([name, fits]) =>
    MODELS.filter((model) => !fits[model.name]?.converged).map(
      (model) => `* ${name}: ${model.title} did not converge. ${fits[model.name]?.problem}`,
    ),
  );
  const head = ["expiry", "BS σ", "BS RMSE", "CEV σ", "CEV β", ...others.map(({ title }) => `${title} RMSE`)];
  return section("Fits, with their errors in price", [...alignColumns([head, ...rows]), ...problems]);
}

/** The last row of each table is that of all its quotes. */
function withinSpread({ errorTables, fits }: ChainReport): string[] {
  if (fits.bs.withinSpread === null) return [];
  const rows = errorTables.map(({ sample, fit, rows }) => [
    sample,
    fit,
    ...MODELS.map(({ name }) => percent(rows[rows.length - 1][name]?.withinSpread)),
  ]);
  return [
    table(
      "Quotes fitted within their bid and ask",
      ["sample", "fit", ...MODELS.map(({ title }) => title)],
      rows,
    ),
  ];
}

function errors({ sample, fit, rows }: ErrorTable): string {
  const head = [
    "days",
    "S/K",
    "quotes",
    ...MODELS.flatMap(({ name: model }) => [`${model.toUpperCase()} RMSE`, "MAE", "MAPE"]),
  ];
  const lines = rows.map((row) => [
    row.days,
    row.moneyness,
    String(row.quotes),
    ...MODELS.flatMap(({ name: model }) => [
      short(row[model]?.rmse),
      short(row[model]?.mae),
      percent(row[model]?.mape),
    ]),
  ]);
  return table(
    `Pricing errors, ${sample}, fitted ${fit === "per expiry" ? fit : "to the whole chain"}`,
    head,
    lines,
  );
}

/** With one expiry, the bands of days and the whole chain would only repeat it. */
function errorTables({ errorTables, expiries }: ChainReport): string[] {
  if (expiries.length > 1) return errorTables.map(errors);
  return errorTables
    .filter(({ fit, sample }) => fit === "per expiry" || sample === "later file")
    .map((table) => errors({ ...table, rows: table.rows.filter(({ days }) => days === "all") }));
}

function distributions({ expiries }: ChainReport): string {
  const rows = expiries.map((expiry) => {
    const { deviation, below } = expiry.distribution;
    const [low, high] = [below[1], below[5]];
    const fall = [full(low.price), percent(low.implied), percent(low.lognormal)];
    const rise = [full(high.price), percent(1 - high.implied), percent(1 - high.lognormal)];
    return [named(expiry), formatNumber(deviation, 4), ...fall, ...rise];
  });
  const head = ["expiry", "deviation", "below", "chance", "lognormal", "above", "chance", "lognormal"];
  return table(
    "Implied distribution, by the spline, beside the lognormal of the same mean and variance",
    head,
    rows,
  );
}

function arbitrages({ arbitrage }: ChainReport): string {
  if (!arbitrage.length) return "No arbitrage found in the quotes.";
  const rows = arbitrage
    .slice(0, ARBITRAGES_SHOWN)
    .map((trade) => [named(trade), trade.kind, trade.type, trade.strikes.join(", "), short(trade.profit)]);
  const more = arbitrage.length > rows.length ? ` (the ${rows.length} largest of ${arbitrage.length})` : "";
  return table(`Arbitrage${more}`, ["expiry", "kind", "type", "strikes", "profit"], rows);
}

function approximations(report: ChainReport): string {
  const rows = report.approximations.map(({ of, method, answered, failed, median, mean, worst }) => [
    `${of} ${method}`,
    String(answered),
    String(failed),
    ...[median, mean, worst].map(short),
  ]);
  const head = ["method", "answered", "failed", "median", "mean", "worst"];
  return table("Errors of the closed forms: iv in volatility, cev in price", head, rows);
}

function smile(expiry: ExpiryReport, isAmerican: boolean): string {
  const rows = expiry.quotes.map(
    ({ type, strike, bid, price, ask, premium, bidVol, vol, askVol, skipped }) => [
      full(strike),
      (strike / expiry.S).toFixed(3),
      (Math.log(strike / expiry.forward) / Math.sqrt(expiry.T)).toFixed(3),
      type,
      ...[bid, price, ask].map(full),
      ...(isAmerican ? [short(premium)] : []),
      ...[bidVol, vol, askVol].map(percent),
      skipped ?? "used",
    ],
  );
  const head = [
    "strike",
    "K/S",
    "ln(K/F)/√T",
    "type",
    "bid",
    "price",
    "ask",
    ...(isAmerican ? ["premium"] : []),
    "bid vol",
    "vol",
    "ask vol",
    "",
  ];
  return table(`Quotes of ${named(expiry)}`, head, rows);
}

export function chainSections(report: ChainReport, withQuotes: boolean): string[] {
  return [
    counts(report),
    termStructure(report),
    fits(report),
    ...withinSpread(report),
    ...errorTables(report),
    distributions(report),
    arbitrages(report),
    approximations(report),
    ...(withQuotes ? report.expiries.map((expiry) => smile(expiry, report.exercise === "american")) : []),
    report.notes.join("\n"),
  ];
}
