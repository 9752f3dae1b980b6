// The samples of Lee's table: which fits price which quotes.
import { errorRows, type Trial } from "./table";
import { carried, fitChain, fitExpiry, fitsAt, pricersOf } from "../fits";
import { between, bracket } from "../../../models/order";
import type { ChainFits, ErrorTable, Fits } from "../report";
import { type Smile, smileOf } from "../smiles";
import type { Progress } from "../../data";

export interface Calibration {
  expiries: (Smile & { fits: Fits })[];
  chain: ChainFits;
}

/** The share of a calibration's time that the fits to the whole chain take. */
const CHAIN_SHARE = 0.5;

export function calibrate(smiles: Smile[], progress: Progress): Calibration {
  const chain = fitChain(smiles, () => progress(0));
  const expiries = smiles.map((smile, i) => ({
    ...smile,
    fits: fitExpiry(smile, chain, () => progress(CHAIN_SHARE + ((1 - CHAIN_SHARE) * i) / smiles.length)),
  }));
  return { expiries, chain };
}

const trial = ({ terms, used }: Smile, fits: Fits): Trial => ({
  terms,
  used,
  pricers: pricersOf(terms, fits),
});

function tables(sample: ErrorTable["sample"], own: Trial[], shared: Trial[], tick: () => void): ErrorTable[] {
  const both: ErrorTable[] = [
    { sample, fit: "per expiry", rows: errorRows(own, tick) },
    { sample, fit: "whole chain", rows: errorRows(shared, tick) },
  ];
  return both.filter(({ rows }) => rows.length);
}

/** `judged` has a smile for each expiry of the calibration. */
function sameDay(
  sample: ErrorTable["sample"],
  { expiries, chain }: Calibration,
  judged: Smile[],
  tick: () => void,
): ErrorTable[] {
  const own = expiries.map(({ fits }, i) => trial(judged[i], fits));
  const shared = expiries.map(({ terms, atmVol }, i) => trial(judged[i], fitsAt(chain, terms.T, atmVol)));
  return tables(sample, own, shared, tick);
}

export const inSample = (calibration: Calibration, tick: () => void): ErrorTable[] =>
  sameDay("in sample", calibration, calibration.expiries, tick);

/** Fits afresh to every second strike, and prices the others. */
export function heldOut(smiles: Smile[], progress: Progress): ErrorTable[] {
  const half = ({ used }: Smile, parity: number): Smile["used"] => used.filter((_, i) => i % 2 === parity);
  const kept = smiles.map((smile) => smileOf(smile.terms, half(smile, 0)));
  const held = smiles.map((smile) => ({ ...smile, used: half(smile, 1) }));
  return sameDay("held out", calibrate(kept, progress), held, () => progress(1));
}

/** Prices a later day's quotes, at that day's forwards. A fit per expiry needs the same date in both files. */
export function laterFile({ expiries, chain }: Calibration, later: Smile[], tick: () => void): ErrorTable[] {
  const byDate = new Map(expiries.map((smile) => [smile.terms.expiry, smile]));
  const own = later.flatMap((smile) => {
    const { expiry, S, T } = smile.terms;
    const earlier = expiry === null ? undefined : byDate.get(expiry);
    return earlier ? trial(smile, carried(earlier.fits, S / earlier.terms.S, T / earlier.terms.T)) : [];
  });
  const shared = later.map((smile) => {
    const { S, T } = smile.terms;
    const around = bracket(expiries, ({ terms }) => terms.T, T);
    const fits = fitsAt(
      chain,
      T,
      between(around, ({ atmVol }) => atmVol),
    );
    return trial(smile, carried(fits, S / between(around, ({ terms }) => terms.S), 1));
  });
  return tables("later file", own, shared, tick);
}
