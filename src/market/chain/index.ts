import { type Chain, MarketError, type Progress } from "../data";
import { approximationErrors } from "./errors/approximations";
import { findArbitrage } from "./arbitrage";
import { impliedDistribution } from "./distribution";
import { chainNotes, chainWarnings, laterWarnings } from "./remarks";
import type { ChainReport, ChainSummary, ExpiryReport } from "./report";
import { calibrate, heldOut, inSample, laterFile } from "./errors/samples";
import { readSmiles, type Smile, type Smiles } from "./smiles";
import { splineFit } from "./spline";
import { type Surface, surfaceIn } from "./surface";
import { isOfVolatilities } from "./terms";

interface ChainOptions {
  /** A later day's quotes, to judge the fits out of sample. */
  later?: Chain;
  /** Called before any fit is made. */
  onSmiles?: (summary: ChainSummary, smiles: Smile[]) => void;
  /** Called once every fit is made. The report still lacks the errors out of sample, and the approximations. */
  onFits?: (report: ChainReport) => void;
}

const PROGRESS_MILLISECONDS = 2;

/** It asks no question, since the answer would go to the first file. */
function readLaterSmiles(later: Chain, progress: Progress): Smiles {
  try {
    return readSmiles(later, progress);
  } catch (error) {
    throw error instanceof MarketError
      ? new MarketError(error.code, `In the later file: ${error.message}`)
      : error;
  }
}

const summaryOf = (chain: Chain, read: Smiles): ChainSummary => ({
  quotes: read.quotes,
  used: read.smiles.reduce((sum, { used }) => sum + used.length, 0),
  skipped: read.skipped,
  spot: chain.spot ?? null,
  asOf: chain.asOf ?? null,
  exercise: read.exercise,
  quotedAs: isOfVolatilities(chain) ? "volatilities" : "prices",
  findings: read.findings,
  warnings: chainWarnings(chain, read),
});

/** Only the fit that a look-up needs. It throws as `analyseChain` does. */
export function surfaceOf(chain: Chain, progress?: Progress): Surface {
  const read = readSmiles(chain, (done) => progress?.(done / 2));
  const { parameters: spline } = splineFit.surface.search(read.smiles, { tick: () => progress?.(0.5) });
  const expiries = read.smiles.map(({ terms, quotes }) => ({ ...terms, quotes }));
  const surface = surfaceIn({ ...summaryOf(chain, read), expiries, fits: { spline } });
  const [largest] = surface.spline ? [] : findArbitrage(read.smiles, () => progress?.(1));
  if (largest)
    surface.warnings.push(
      `The table allows a ${largest.kind} arbitrage at strike ${largest.strikes.join(", ")}, and is used as it stands. Analyse it as a chain to see all.`,
    );
  return surface;
}

/** Throws a `MarketError` if it needs the spot, or if no quote can be used. */
export function analyseChain(
  chain: Chain,
  { later, onSmiles, onFits }: ChainOptions = {},
  progress?: Progress,
): ChainReport {
  let reportedAt = 0;
  const stage =
    (from: number, to: number): Progress =>
    (done) => {
      if (!progress || Math.abs(Date.now() - reportedAt) < PROGRESS_MILLISECONDS) return;
      progress(from + done * (to - from));
      reportedAt = Date.now();
    };
  const tick = (done: number) => (): void => stage(done, done)(0);

  const read = readSmiles(chain, stage(0, 0.1));
  const summary = summaryOf(chain, read);
  onSmiles?.(summary, read.smiles);
  const readLater =
    later && readLaterSmiles({ ...later, exercise: later.exercise ?? read.exercise }, tick(0.1));
  const { smiles } = read;
  const calibration = calibrate(smiles, stage(0.1, 0.5));
  const arbitrage = findArbitrage(smiles, tick(0.5));
  const expiries = calibration.expiries.map(({ terms, atmVol, used, fits }, i): ExpiryReport => {
    stage(0.55, 0.6)(i / smiles.length);
    const distribution = impliedDistribution(terms, atmVol, fits);
    return { ...terms, atmVol, used: used.length, fits, distribution, quotes: smiles[i].quotes };
  });
  const fitted: ChainReport = {
    ...summary,
    expiries,
    fits: calibration.chain,
    errorTables: inSample(calibration, tick(0.6)),
    arbitrage,
    approximations: [],
    notes: chainNotes(chain, read, arbitrage),
  };
  onFits?.(fitted);

  const errorTables = [...fitted.errorTables, ...heldOut(smiles, stage(0.6, 0.85))];
  const warnings = [...summary.warnings];
  if (readLater) {
    errorTables.push(...laterFile(calibration, readLater.smiles, tick(0.85)));
    warnings.push(...laterWarnings(chain, later, readLater));
  }
  const approximations = approximationErrors(calibration.expiries, stage(0.85, 1));
  progress?.(1);
  return { ...fitted, errorTables, approximations, warnings };
}
