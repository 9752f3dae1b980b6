// Prints, as JSON, the nanoseconds a cell of some sweeps and of the same kernel calls in a bare loop.
import { evaluate } from "../../src/library";
import { blackScholes, blackScholesGreeks } from "../../src/models/black-scholes/price";
import { cevPrice } from "../../src/models/cev/price";
import type { CevInputs, Quote } from "../../src/models/contract";
import { impliedVolatility } from "../../src/models/implied-volatility/exact";

type Kernel = (o: CevInputs & Quote) => number;

const GRID = "S=100, K=96..135.9 step 0.1, T=0.25..2.74 step 0.01";
const ROW = "S=100, K=96..135.9996 step 0.0004";
const CELLS = 100_000;

const SWEEPS: [string, Kernel][] = [
  [`bs(${GRID})`, blackScholes],
  [`bs(${ROW})`, blackScholes],
  [`bs(${GRID}).delta`, blackScholesGreeks.delta],
  [`iv(price=20, ${GRID})`, impliedVolatility],
  [`cev(${GRID})`, cevPrice],
];

function bareLoop(kernel: Kernel, strikes: number[], times: number[]): Float64Array {
  const o: CevInputs & Quote = {
    type: "call",
    S: 100,
    K: 0.5,
    T: 0.5,
    r: 0.05,
    q: 0,
    sigma: 0.2,
    beta: 1,
    price: 20,
  };
  const cells = new Float64Array(CELLS);
  for (let i = 0, cell = 0; i < strikes.length; i++) {
    o.K = strikes[i];
    for (let j = 0; j < times.length; j++) {
      o.T = times[j];
      cells[cell++] = kernel(o);
    }
  }
  return cells;
}

function timed(work: () => unknown): number {
  const start = performance.now();
  work();
  return ((performance.now() - start) * 1e6) / CELLS;
}

const results = SWEEPS.map(([expression, kernel]) => {
  const result = evaluate(expression);
  if (result.error || result.warnings.length) throw new Error(`${expression} has cells with no value.`);
  const [strikes, times = [1]] = (result.axes ?? []).map(({ values }) => values);
  if (strikes.length * times.length !== CELLS) throw new Error(`${expression} does not have ${CELLS} cells.`);
  let [sweep, bare] = [Infinity, Infinity];
  for (let round = 0; round < 30; round++) {
    sweep = Math.min(
      sweep,
      timed(() => evaluate(expression)),
    );
    bare = Math.min(
      bare,
      timed(() => bareLoop(kernel, strikes, times)),
    );
  }
  return { expression, sweep, bare };
});
console.log(JSON.stringify(results));
