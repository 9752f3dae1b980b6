import { join } from "node:path";
import { compilePeer } from "../quantlib";
import { bundled, formatRatio, formatTime, printTable } from "../report";
import { readRows, type Row, runOnRows } from "../tables";

const OURS = "type exercise S K days r q sigma beta dividends";
const THEIRS = "type S K days r q sigma";

/** The contenders take turns, so that a busy spell does not fall on one of them. */
const ROUNDS = 2;

/** In strikes. */
function worst(rows: Row[], error: (row: Row, i: number) => number): string {
  const errors = rows.map((row, i) => error(row, i) / Number(row.K));
  return errors.some(Number.isNaN) ? "refuses" : Math.max(0, ...errors).toExponential(1);
}

function summary(rows: Row[], runs: ReturnType<typeof runOnRows>[]): { time: number; error: string } {
  const error = (row: Row, i: number): number =>
    Math.abs(runs[0].values[i] - Number(row.price)) - Number(row.uncertainty);
  return { time: Math.min(...runs.map((run) => run.time)), error: worst(rows, error) };
}

function hasTimeValue({ type, exercise, S, K, price }: Row): boolean {
  return (
    exercise === "european" || Number(price) > (type === "call" ? 1 : -1) * (Number(S) - Number(K)) + 1e-6
  );
}

function compare(rows: Row[], driver: string[], peer: string[] | undefined): string[] {
  const rounds = Array.from({ length: ROUNDS }, () => ({
    ours: runOnRows([...driver, "price"], OURS, rows),
    theirs: peer && runOnRows(peer, THEIRS, rows),
  }));
  const ours = summary(
    rows,
    rounds.map((round) => round.ours),
  );
  const quoted = rows.filter(hasTimeValue);
  const iv = runOnRows([...driver, "iv"], OURS, quoted);
  const cells = [
    formatTime(ours.time),
    ours.error,
    formatRatio(iv.time / ours.time),
    worst(quoted, (_, i) => Math.abs(iv.values[i])),
  ];
  if (!peer) return [...cells, "-", "-", "-"];
  const { time, error } = summary(
    rows,
    rounds.flatMap((round) => round.theirs ?? []),
  );
  return [
    ...cells,
    ...(error === "refuses" ? ["-", "-"] : [formatTime(time), formatRatio(time / ours.time)]),
    error,
  ];
}

export function benchAmerican(): void {
  const driver = [process.execPath, bundled(join(__dirname, "driver.ts"))];
  const peer = compilePeer(join(__dirname, "peer.cpp"));
  const all = readRows("american");
  console.log("error: the worst, in strikes, beyond the table's uncertainty. iv: its time, in prices.");
  console.log(
    "QuantLib is QdFpAmericanEngine with its accurate scheme, which has no CEV and no cash dividends.\n",
  );
  const lines = [...new Set(all.map(({ regime }) => regime))].map((regime) => {
    const rows = all.filter((row) => row.regime === regime);
    const isPlain = rows.every((row) => Number(row.beta) === 2 && !row.dividends);
    return [regime, ...compare(rows, driver, isPlain ? peer : undefined)];
  });
  printTable([
    ["american", "VolLens", "error", "iv", "reprices to", "QuantLib", "÷ ours", "error"],
    ...lines,
  ]);
}
