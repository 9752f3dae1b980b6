// The samples of Lee's table: which fits price which quotes.
import { errorRows, type Trial } from "./table";
import { carried, fitChain, fitExpiry, fitsAt, type Prices, pricesOf } from "../fits";
import { between, bracket } from "../../../models/order";
import type { ChainFits, ErrorTable, Fits } from "../report";
import { type Smile, smileOf } from "../smiles";
import type { Progress } from "../../data";

export interface Calibration {
  /** `prices` are by the expiry's own fits, and `chainPrices` by the whole chain's. */
  expiries: (Smile & { fits: Fits; prices: Prices; chainPrices: Prices })[];
  chain: ChainFits;
}

/** The share of a calibration's time that the fits to the whole chain take. */
const CHAIN_SHARE = 0.5;

export function calibrate(smiles: Smile[], progress: Progress): Calibration {
  const { fits: chain, prices } = fitChain(smiles, () => progress(0));
  const expiries = smiles.map((smile, i) => ({
    ...smile,
    chainPrices: prices[i],
    ...fitExpiry(smile, chain, () => progress(CHAIN_SHARE + ((1 - CHAIN_SHARE) * i) / smiles.length)),
  }));
  return { expiries, chain };
}

const trial = (smile: Smile, fits: Fits): Trial => ({ ...smile, prices: pricesOf(smile, fits) });

function tables(sample: ErrorTable["sample"], own: Trial[], shared: Trial[], tick: () => void): ErrorTable[] {
  const both: ErrorTable[] = [
    { sample, fit: "per expiry", rows: errorRows(own, tick) },
    { sample, fit: "whole chain", rows: errorRows(shared, tick) },
  ];
  return both.filter(({ rows }) => rows.length);
}

export function inSample({ expiries }: Calibration, tick: () => void): ErrorTable[] {
  const shared = expiries.map((expiry) => ({ ...expiry, prices: expiry.chainPrices }));
  return tables("in sample", expiries, shared, tick);
}

/** Fits afresh to every second strike, and prices the others. */
export function heldOut(smiles: Smile[], progress: Progress): ErrorTable[] {
  const half = ({ used }: Smile, parity: number): Smile["used"] => used.filter((_, i) => i % 2 === parity);
  const kept = smiles.map((smile) => smileOf(smile.terms, half(smile, 0)));
  const held = smiles.map((smile) => ({ ...smile, used: half(smile, 1) }));
  const { expiries, chain } = calibrate(kept, progress);
  const tick = (): void => progress(1);
  const own = expiries.map(({ fits }, i) => (tick(), trial(held[i], fits)));
  const shared = expiries.map(
    ({ terms, atmVol }, i) => (tick(), trial(held[i], fitsAt(chain, terms.T, atmVol))),
  );
  return tables("held out", own, shared, tick);
}

/** Prices a later day's quotes, at that day's forwards. A fit per expiry needs the same date in both files. */
export function laterFile({ expiries, chain }: Calibration, later: Smile[], tick: () => void): ErrorTable[] {
  const byDate = new Map(expiries.map((smile) => [smile.terms.expiry, smile]));
  const own = later.flatMap((smile) => {
    tick();
    const { expiry, S, T } = smile.terms;
    const earlier = expiry === null ? undefined : byDate.get(expiry);
    return earlier ? trial(smile, carried(earlier.fits, S / earlier.terms.S, T / earlier.terms.T)) : [];
  });
  const shared = later.map((smile) => {
    tick();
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
