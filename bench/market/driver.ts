// Reads and analyses one file as the worker does, and prints the cost as JSON.
import { readFileSync } from "node:fs";
import { analyseChain } from "../../src/market/chain";
import { readChain } from "../../src/market/reading";

export interface MarketCost {
  quotes: number;
  /** In milliseconds. */
  reading: number;
  smiles: number;
  fits: number;
  analysis: number;
  longestSilence: number;
  /** Peak resident kilobytes, above those of the idle process. */
  memory: number;
}

const idle = process.resourceUsage().maxRSS;
const start = performance.now();
let [heardAt, longestSilence] = [start, 0];

function progress(): void {
  longestSilence = Math.max(longestSilence, performance.now() - heardAt);
  heardAt = performance.now();
}

const chain = readChain(
  { name: "chain.csv", bytes: readFileSync(process.argv[2]) },
  { "as-of": process.argv[3] },
  progress,
);
const reading = performance.now() - start;
let [smiles, fits] = [NaN, NaN];
const onFits = (): void => void (fits = performance.now() - start);
const onSmiles = (): void => void (smiles = performance.now() - start);
const { quotes } = analyseChain(chain, { onSmiles, onFits }, progress);
const analysis = performance.now() - start - reading;
const memory = process.resourceUsage().maxRSS - idle;
console.log(
  JSON.stringify({ quotes, reading, smiles, fits, analysis, longestSilence, memory } satisfies MarketCost),
);
