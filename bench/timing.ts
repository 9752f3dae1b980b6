/** The best nanoseconds a call over repeated passes. `scale` varies the inputs, and `sink` uses every result. */
export function bestTime<Row>(
  rows: Row[],
  call: (row: Row, scale: number) => number,
  milliseconds: number,
): { time: number; sink: number } {
  function onePass(scale: number): number {
    let sum = 0;
    for (const row of rows) sum += call(row, scale);
    return sum;
  }

  let best = Infinity;
  let sink = 0;
  for (let pass = 1, end = performance.now() + milliseconds; performance.now() < end; pass++) {
    const start = performance.now();
    sink += onePass(1 + pass * 1e-15);
    best = Math.min(best, performance.now() - start);
  }
  return { time: (best * 1e6) / rows.length, sink };
}
