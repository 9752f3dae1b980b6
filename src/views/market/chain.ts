// From a chain's report to what the page draws.
import { rounded } from "../../text/format";
import { expiryDetail } from "../../market/chain/detail";
import { evenlySpaced, thinned } from "../../models/order";
import type {
  CevParameters,
  ChainReport,
  ChainSummary,
  Fit,
  Interpolation,
  Terms,
} from "../../market/chain/report";
import { MODELS } from "../../market/chain/fits";
import { isUsed, type Smile } from "../../market/chain/smiles";
import { lookUp, smileAt, surfaceIn } from "../../market/chain/surface";
import type {
  ChainPicture,
  ExpiryPicture,
  Found,
  LookUp,
  QuotedExpiry,
  SmilesPicture,
  Surface,
} from "../protocol/market";
import { positiveNumber } from "./typed";

const MOST_QUOTES = 800;
const MOST_ARBITRAGES = 20;
const [SURFACE_ROWS, SURFACE_COLUMNS] = [48, 64];
/** The surface reaches this many of the last expiry's standard deviations from its forward. */
const SURFACE_DEVIATIONS = 2;
/** The share of cells below the top colour. A short expiry's wings would leave the rest in one shade. */
const UNCAPPED_SHARE = 0.98;
/** A time that is an expiry's to five digits is that expiry, and not one just beyond the quotes. */
const SAME_TIME = 1e-4;

function surfaceOf(report: ChainReport, interpolation: Interpolation): Surface {
  const { expiries } = report;
  const last = expiries[expiries.length - 1];
  const used = expiries.map(({ quotes }) => quotes.filter(isUsed));
  const reach = Math.exp(SURFACE_DEVIATIONS * last.atmVol * Math.sqrt(last.T));
  const strikes = evenlySpaced(
    Math.max(last.forward / reach, Math.min(...used.map((quotes) => quotes[0].strike))),
    Math.min(last.forward * reach, Math.max(...used.map((quotes) => quotes[quotes.length - 1].strike))),
    SURFACE_ROWS,
  );
  const times = evenlySpaced(expiries[0].T, last.T, SURFACE_COLUMNS);
  const surface = surfaceIn(report);
  const smiles = times.map((T) => smileAt(surface, T, interpolation));
  const points = strikes.flatMap((strike) => smiles.map((smile) => smile(strike)));
  const cells = Float64Array.from(points, ({ vol, extrapolated }) => (extrapolated ? NaN : 100 * vol));
  const sorted = cells.filter(Number.isFinite).sort();
  const low = sorted.at(0) ?? 0;
  // A flat surface still needs a range of colour.
  const high = Math.ceil(Math.max(sorted.at(UNCAPPED_SHARE * sorted.length) ?? 0, low + 1));
  return {
    rows: { name: "strike", values: Float64Array.from(strikes) },
    columns: { name: "days", values: Float64Array.from(times, (T) => 365 * T) },
    cells,
    scale: { kind: "sequential", low, high },
  };
}

function columnsOf(used: Smile["used"]): QuotedExpiry["quotes"] {
  const drawn = thinned(used, MOST_QUOTES);
  const column = (key: keyof QuotedExpiry["quotes"]): Float64Array =>
    new Float64Array(drawn.map((quote) => quote[key] ?? NaN));
  return { strike: column("strike"), bidVol: column("bidVol"), vol: column("vol"), askVol: column("askVol") };
}

export const smilesPicture = (summary: ChainSummary, smiles: Smile[]): SmilesPicture => ({
  ...summary,
  kind: "smiles",
  expiries: smiles.map(({ terms, atmVol, used }) => ({
    ...terms,
    atmVol,
    used: used.length,
    quotes: columnsOf(used),
  })),
});

export function chainPicture(report: ChainReport): ChainPicture {
  const counts: ChainPicture["arbitrage"]["counts"] = {};
  for (const { kind } of report.arbitrage) counts[kind] = (counts[kind] ?? 0) + 1;
  return {
    ...report,
    kind: "chain",
    models: Object.fromEntries(MODELS.map(({ name, title }) => [name, title])),
    expiries: report.expiries.map((expiry) => ({
      ...expiry,
      quotes: columnsOf(expiry.quotes.filter(isUsed)),
    })),
    arbitrage: { counts, largest: report.arbitrage.slice(0, MOST_ARBITRAGES) },
    surfaces:
      report.expiries.length > 1
        ? { variance: surfaceOf(report, "variance"), volatility: surfaceOf(report, "volatility") }
        : undefined,
  };
}

function cevExpression({ S, forward, T, r, q }: Terms, fit: Fit<CevParameters>): string | undefined {
  if (!("rmse" in fit) || !fit.converged) return undefined;
  const percent = (value: number): string => `${Number((100 * value).toFixed(4))}%`;
  const market = `S=${rounded(S)}, K=${rounded(forward)}, T=${rounded(T)}, r=${percent(r)}, q=${percent(q)}`;
  return `cev(${market}, σ=${percent(fit.sigma)}, β=${rounded(fit.beta)})`;
}

export function expiryPicture(report: ChainReport, index: number): ExpiryPicture {
  const expiry = report.expiries[index];
  return {
    ...expiryDetail(report, index),
    index,
    expressions: {
      "per expiry": cevExpression(expiry, expiry.fits.cev),
      "whole chain": cevExpression(expiry, report.fits.cev),
    },
  };
}

export function findOnSurface(report: ChainReport, { strike, expiry, interpolation }: LookUp): Found {
  const K = positiveNumber(strike);
  if (!K) return { fault: "The strike must be a number above 0." };
  const isDate = /^\s*\d{4}-\d+-\d+\s*$/.test(expiry);
  if (isDate && !report.asOf) return { fault: "The chain has no valuation date. Give a time, such as 30d." };
  const T = positiveNumber(isDate ? `years("${expiry.trim()}", from="${report.asOf}")` : expiry);
  if (!T)
    return { fault: "The expiry must be a time, such as 30d or 0.5, or a later date as year-month-day." };
  const quoted = report.expiries.find((one) => Math.abs(one.T / T - 1) < SAME_TIME);
  return lookUp(report, K, quoted?.T ?? T, interpolation);
}
