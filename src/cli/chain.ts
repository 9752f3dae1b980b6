import { analyse } from "../language/analyse";
import { formatNumber } from "../text/format";
import { analyseChain } from "../market/chain";
import type { ChainReport, Interpolation, SurfacePoint } from "../market/chain/report";
import { lookUp } from "../market/chain/surface";
import { type Chain, MarketError } from "../market/data";
import { readChain } from "../market/reading";
import { parseDate } from "../market/reading/dates";
import { chainSections, percent } from "./chain-text";
import { type Command, type Invocation, UsageError } from "./command";
import { CHAIN_FLAGS, loadDataFile, readingText, reportingMarketErrors } from "./market";
import { printable } from "./text";

type Flags = Invocation["flags"];

const INTERPOLATIONS: Interpolation[] = ["variance", "volatility"];

/** The later file is read with the same flags, but has a spot and a date of its own. */
function readLater(path: string, flags: Flags): Chain {
  try {
    return readChain(loadDataFile(path), {
      ...flags,
      spot: flags["later-spot"],
      "as-of": flags["later-as-of"],
    });
  } catch (error) {
    if (!(error instanceof MarketError)) throw error;
    const { code, question } = error;
    const message = `In the later file: ${error.message}`;
    if (question?.key !== "spot" && question?.key !== "as-of") throw new MarketError(code, message, question);
    throw new MarketError(code, `${message} Use --later-${question.key}.`);
  }
}

function analyseFiles(path: string, flags: Flags): ChainReport {
  const chain = readChain(loadDataFile(path), flags);
  const later = flags.later === undefined ? undefined : readLater(flags.later, flags);
  try {
    return analyseChain(chain, { later });
  } catch (error) {
    // The one need that comes without a question is the later file's spot.
    if (!(error instanceof MarketError && error.code === "needs-input" && !error.question)) throw error;
    throw new MarketError(error.code, `${error.message} Use --later-spot.`);
  }
}

function numberIn(text: string): number {
  const outcome = analyse(text);
  return !outcome.error && typeof outcome.value === "number" ? outcome.value : NaN;
}

function yearsTo(when: string, { expiries }: ChainReport): number {
  if (!/^\d{4}-\d+-\d+$/.test(when)) return numberIn(when);
  const [{ expiry, T }] = expiries;
  if (expiry === null) throw new UsageError("This file has no dates. Give --at a time, as in 100,30d.");
  const quoted = expiries.find((other) => other.expiry === when);
  return quoted?.T ?? T + (parseDate(when, "ymd") - parseDate(expiry, "ymd")) / 365;
}

function surfacePoint(report: ChainReport, at: string, interpolation: Interpolation): SurfacePoint {
  const parts = at.split(",").map((part) => part.trim());
  const [strike, T] = parts.length === 2 ? [numberIn(parts[0]), yearsTo(parts[1], report)] : [NaN, NaN];
  const unit = parts[0].endsWith("%") ? report.expiries[0].S : 1;
  if (strike > 0 && T > 0) return lookUp(report, unit * strike, T, interpolation);
  const forms = "as in 100,2027-03-19 or 100,30d or 100,0.5";
  throw new UsageError(`--at needs a strike and an expiry after the valuation date, ${forms}, not ${at}.`);
}

function pointText({ strike, T, vol, interpolation, through, extrapolated }: SurfacePoint): string {
  const source = through === "fit" ? "the spline" : "the quotes";
  const held = through === "fit" ? "so the spline is extended" : "so the nearest is held";
  const how = extrapolated ? `beyond the quotes, ${held}` : `through ${source}, linear in ${interpolation}`;
  return `Volatility at K=${strike}, T=${formatNumber(T)}: ${percent(vol)} (${how})`;
}

export const chainCommand: Command = {
  usage: "FILE",
  summary: "Fits Black-Scholes, CEV, SABR, SVI and an arbitrage-free spline to an option chain.",
  flags: {
    ...CHAIN_FLAGS,
    at: "STRIKE,EXPIRY: look up the surface, as in 100,2027-03-19 or 100,30d",
    interpolate: "variance (the default) or volatility, for --at",
    later: "a later day's file, to judge the fits out of sample",
    "later-spot": "the spot of the later file",
    "later-as-of": "the valuation date of the later file",
  },
  switches: { quotes: "list every quote with its implied volatilities" },
  run({ operands, json, flags, switches }) {
    if (operands.length !== 1) throw new UsageError("chain needs one file.");
    const interpolation = INTERPOLATIONS.find((name) => name === (flags.interpolate ?? "variance"));
    if (!interpolation)
      throw new UsageError(`--interpolate needs variance or volatility, not ${flags.interpolate}.`);
    return reportingMarketErrors(json, () => {
      const report = analyseFiles(operands[0], flags);
      const at = flags.at === undefined ? undefined : surfacePoint(report, flags.at, interpolation);
      const withQuotes = switches.includes("quotes");
      if (json) {
        const expiries = report.expiries.map((expiry) =>
          withQuotes ? expiry : { ...expiry, quotes: undefined },
        );
        console.log(JSON.stringify({ ...report, expiries, at }));
      } else {
        const sections = [
          readingText(report.findings, report.warnings),
          ...chainSections(report, withQuotes),
        ];
        console.log(printable([...sections, ...(at ? [pointText(at)] : [])].join("\n\n")));
      }
    });
  },
};
