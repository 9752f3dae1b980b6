import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { temporaryFolder } from "../../scripts/project";
import { blackScholes } from "../../src/models/black-scholes/price";
import { bundled, formatRatio, formatTime, printTable } from "../report";
import type { MarketCost } from "./driver";

const AS_OF = "2025-01-29";
const SPOT = 6000;
const RUNS = 3;
/** Expiries, and strikes in each. The first is the size of a full S&P 500 chain. */
const SHAPES = [
  [54, 230],
  [540, 230],
  [54, 2300],
];
const QUOTES = 24_858;

/** An index smile that none of the models fits exactly, quoted in ticks of 0.05. */
function simulatedFile(expiries: number, strikes: number, quotes: number): string {
  const rows = ["Expiration Date,Type,Strike,Bid,Ask,Index Spot"];
  for (let i = 0; i < expiries; i++) {
    const days = i + 1 + Math.round(1500 * (i / expiries) ** 4);
    const expiry = new Date(Date.parse(AS_OF) + days * 864e5).toISOString().slice(0, 10);
    const T = days / 365;
    const count = Math.max(strikes, i === expiries - 1 ? (quotes - rows.length + 1) / 2 : 0);
    for (let j = 0; j < count; j++) {
      const z = -7 + (10 * j) / count;
      const K = Number((SPOT * Math.exp(0.15 * z * Math.sqrt(T))).toFixed(2));
      const sigma = 0.12 - 0.02 * z + 0.02 * Math.hypot(z - 0.5, 1);
      for (const type of ["call", "put"] as const) {
        const price = blackScholes({ type, S: SPOT, K, T, r: 0.045, q: 0.012, sigma });
        const [bid, ask] = [Math.floor(price * 19.9), Math.ceil(price * 20.1)].map((ticks) =>
          (ticks / 20).toFixed(2),
        );
        rows.push([expiry, type, K, bid, ask, SPOT].join());
      }
    }
  }
  return rows.join("\n");
}

const total = ({ reading, analysis }: MarketCost): number => reading + analysis;

export function benchMarket(): void {
  const [driver, file] = [bundled(join(__dirname, "driver.ts")), join(temporaryFolder("bench"), "chain.csv")];
  const run = (): MarketCost =>
    JSON.parse(execFileSync(process.execPath, [driver, file, AS_OF], { encoding: "utf8" })) as MarketCost;
  const costs = SHAPES.map(([expiries, strikes], i) => {
    writeFileSync(file, simulatedFile(expiries, strikes, i ? 10 * QUOTES : QUOTES));
    return Array.from({ length: RUNS }, run).reduce((best, cost) =>
      total(cost) < total(best) ? cost : best,
    );
  });
  printTable([
    [
      "quotes",
      "expiries",
      "read by",
      "smiles by",
      "fits by",
      "all by",
      "growth",
      "peak memory",
      "growth",
      "longest without progress",
    ],
    ...costs.map((cost, i) => [
      String(cost.quotes),
      String(SHAPES[i][0]),
      ...[cost.reading, cost.smiles, cost.fits, total(cost)].map((milliseconds) =>
        formatTime(milliseconds * 1e6),
      ),
      formatRatio(total(cost) / total(costs[0])),
      `${Math.round(cost.memory / 1024)} MB`,
      formatRatio(cost.memory / costs[0].memory),
      formatTime(cost.longestSilence * 1e6),
    ]),
  ]);
}
