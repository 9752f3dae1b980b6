import { type Chain, MarketError, type Progress } from "../data";
import { approximationErrors } from "./errors/approximations";
import { findArbitrage } from "./arbitrage";
import { impliedDistribution } from "./distribution";
import { chainNotes, chainWarnings, laterWarnings } from "./remarks";
import type { ChainReport, ExpiryReport } from "./report";
import { calibrate, heldOut, inSample, laterFile } from "./errors/samples";
import { readSmiles, type Smiles } from "./smiles";

export interface ChainOptions {
  /** A later day's quotes, to judge the fits out of sample. */
  later?: Chain;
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

/** Throws a `MarketError` if it needs the spot, or if no quote can be used. */
export function analyseChain(chain: Chain, { later }: ChainOptions = {}, progress?: Progress): ChainReport {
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
  const readLater =
    later && readLaterSmiles({ ...later, exercise: later.exercise ?? read.exercise }, tick(0.1));
  const { smiles } = read;
  const calibration = calibrate(smiles, stage(0.1, 0.5));
  const errorTables = [...inSample(calibration, tick(0.5)), ...heldOut(smiles, stage(0.5, 0.75))];
  const warnings = chainWarnings(chain, read);
  if (readLater) {
    errorTables.push(...laterFile(calibration, readLater.smiles, tick(0.75)));
    warnings.push(...laterWarnings(chain, later, readLater));
  }
  const approximations = approximationErrors(calibration.expiries, stage(0.75, 0.9));
  const arbitrage = findArbitrage(smiles, tick(0.9));
  const expiries = calibration.expiries.map(({ terms, atmVol, used, fits }, i): ExpiryReport => {
    stage(0.95, 1)(i / smiles.length);
    const distribution = impliedDistribution(terms, atmVol, fits);
    return { ...terms, atmVol, used: used.length, fits, distribution, quotes: smiles[i].quotes };
  });
  progress?.(1);
  return {
    quotes: read.quotes,
    used: expiries.reduce((sum, { used }) => sum + used, 0),
    skipped: read.skipped,
    spot: chain.spot ?? null,
    asOf: chain.asOf ?? null,
    exercise: read.exercise,
    expiries,
    fits: calibration.chain,
    errorTables,
    arbitrage,
    approximations,
    findings: read.findings,
    warnings,
    notes: chainNotes(chain, read, arbitrage),
  };
}
