// Prints, as JSON, the milliseconds that a hover takes in some large files, and that `check` takes to read them.
import { auditCode, readCode } from "../../src/code";
import type { Host } from "../../src/code/reading/document";
import { callAt, type FoundCall } from "../../src/code/reading/found";
import { userCallContent } from "../../src/views/hover/code";
import { hoverContent } from "../../src/views/hover/expression";
import { insightInto } from "../../src/language/assist/insight";
import { readGrammar } from "../../src/jobs/node/grammars";
import { median } from "../../src/numerics/regression";

const PYTHON = `from math import erf, exp, log, sqrt
RATE = 0.05
def N(x):
    return 0.5 * (1 + erf(x / sqrt(2)))
def bs_call(S, K, T, r, sigma):
    d1 = (log(S / K) + (r + sigma**2 / 2) * T) / (sigma * sqrt(T))
    return S * N(d1) - K * exp(-r * T) * N(d1 - sigma * sqrt(T))
`;

const python = (i: number): string => `def position_${i}(book):
    """Values one position."""
    spot, strike = ${90 + (i % 20)}, 100
    T = ${30 + (i % 300)} / 365  # in years
    if book.is_empty():
        return None
    vol = 0.2 * sqrt(1.5)
    hedge = bs_call(spot, strike, T, RATE, vol)
    return hedge + cev(S=spot, K=strike, T=T, r=RATE, σ=vol)

`;

const CPP = `#include <cmath>
const double RATE = 0.05;
double N(double x) { return 0.5 * std::erfc(-x / std::sqrt(2.0)); }
double bs_call(double S, double K, double T, double r, double sigma) {
  double d1 = (std::log(S / K) + (r + sigma * sigma / 2) * T) / (sigma * std::sqrt(T));
  return S * N(d1) - K * std::exp(-r * T) * N(d1 - sigma * std::sqrt(T));
}
`;

const cpp = (i: number): string => `double position${i}(const Book& book) {
  // Values one position.
  double spot = ${90 + (i % 20)}, strike = 100;
  double T = ${30 + (i % 300)} / 365.0;
  if (book.isEmpty()) {
    return 0;
  }
  return bs_call(spot, strike, T, RATE, 0.2);
}

`;

const repeat = (count: number, part: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => part(i)).join("");
const call = (i: number): string => `spot = ${100 + (i % 20)}; price = cev(S=spot, K=100, T=0.5)\n`;

const FILES = [
  ["Python, 2,000 lines", "python", PYTHON + repeat(200, python), 20],
  ["C++, 2,000 lines", "cpp", CPP + repeat(200, cpp), 20],
  ["Python, 20,000 lines", "python", PYTHON + repeat(2000, python), 3],
  ["Python, 1 MB of calls", "python", repeat(21_000, call), 1],
  ["Python, 10 MB of calls", "python", repeat(210_000, call), 1],
] as const;

const host: Host = { files: { paths: () => [], read: () => undefined }, readGrammar };

async function timed(count: number, work: (i: number) => unknown): Promise<number> {
  const times: number[] = [];
  for (let i = 0; i < count; i++) {
    const start = performance.now();
    await work(i);
    times.push(performance.now() - start);
  }
  return median(times);
}

function hover(calls: FoundCall[], offset: number): string {
  const found = callAt(calls, offset);
  if (!found || found.unknown.length) throw new Error(`There is no call with a value at ${offset}.`);
  if (found.kind === "user") return userCallContent(found, [], "", 6);
  return hoverContent(found, insightInto(found.source, { scope: found.scope }), 6, "dark");
}

async function main(): Promise<void> {
  const results = [];
  for (const [name, languageId, text, count] of FILES) {
    const document = { path: "main", languageId, text };
    const offsets = [...text.matchAll(/(?<=[+=n] )(?:cev|bs_call)\(/g)].map(({ index }) => index + 1);
    let calls: FoundCall[] = [];
    const read = async (): Promise<string> =>
      hover((calls = (await readCode(document, host)).calls), offsets[0]);
    const first = await timed(1, read);
    const afterEdit = count > 1 ? await timed(count, read) : first;
    const warm = await timed(300, (i) => hover(calls, offsets[(i * 7919) % offsets.length]));
    results.push({
      name,
      times: [warm, afterEdit, first, count > 1 ? await timed(1, () => auditCode(document, host)) : 0],
    });
  }
  console.log(JSON.stringify(results));
}

void main();
