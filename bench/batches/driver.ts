// Prints, as JSON, the nanoseconds a row of one function, a call at a time and in a batch. Usage: driver FUNCTION varied|chain
import { bs, bsBatch, cev, cevBatch, iv, ivBatch } from "../../src/library";
import type { OptionType } from "../../src/models/contract";

/** Too many for the processor to learn their branches. */
const COUNT = 20_000;
const PASSES = 150;
const [name, layout] = process.argv.slice(2);

let seed = 1;
/** Park and Miller's (1988) generator. */
const between = (low: number, high: number): number =>
  low + ((high - low) * (seed = (seed * 16807) % 2147483647)) / 2147483647;
const logBetween = (low: number, high: number): number => Math.exp(between(Math.log(low), Math.log(high)));

/** The spans of the reference tables' market regime. A chain shares all but the strike, the type and σ. */
const drawn = (draw: (row: number) => number, shared?: number): Float64Array =>
  Float64Array.from({ length: COUNT }, (_, i) => (layout === "chain" ? shared : undefined) ?? draw(i));
const SHARED = { S: 100, T: 0.25, r: 0.04, q: 0.01, beta: 1 };
const S = drawn(() => logBetween(5, 7000), SHARED.S);
const T = drawn(() => logBetween(1 / 52, 3), SHARED.T);
const r = drawn(() => between(-0.01, 0.08), SHARED.r);
const q = drawn(() => between(0, 0.05), SHARED.q);
const beta = drawn(() => between(-2, 1.95), SHARED.beta);
const sigma = drawn(() => logBetween(0.08, 0.9));
const K = drawn((i) => S[i] * Math.exp(between(-3, 3) * sigma[i] * Math.sqrt(T[i])));
const type = Array.from(K, (): OptionType => (between(0, 1) < 0.5 ? "call" : "put"));
const price = bsBatch({ type, S, K, T, r, q, sigma }).values;
const columns = { type, S, K, T, r, q, sigma, beta, price, ...(layout === "chain" && SHARED) };

const scalars: Record<string, (i: number) => number> = {
  bs: (i) => bs({ type: type[i], S: S[i], K: K[i], T: T[i], r: r[i], q: q[i], sigma: sigma[i] }),
  cev: (i) =>
    cev({ type: type[i], S: S[i], K: K[i], T: T[i], r: r[i], q: q[i], sigma: sigma[i], beta: beta[i] }),
  iv: (i) => iv({ type: type[i], S: S[i], K: K[i], T: T[i], r: r[i], q: q[i], price: price[i] }),
};
const scalar = scalars[name];
const batch = name === "bs" ? bsBatch : name === "cev" ? cevBatch : ivBatch;

function oneByOne(): Float64Array {
  const values = new Float64Array(COUNT);
  for (let i = 0; i < COUNT; i++) values[i] = scalar(i);
  return values;
}

const best = [Infinity, Infinity];
for (let pass = 0; pass < PASSES; pass++) {
  [oneByOne, () => batch(columns).values].forEach((contender, i) => {
    const start = performance.now();
    const values = contender();
    best[i] = Math.min(best[i], ((performance.now() - start) * 1e6) / COUNT);
    if (values.includes(NaN)) throw new Error(`${name} has rows with no value.`);
  });
}
console.log(JSON.stringify(best));
