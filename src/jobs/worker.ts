import { parentPort, workerData } from "node:worker_threads";
import { runJob } from ".";
import { withMarkets } from "./chains";
import type { Order, Report } from "./thread";

const PROGRESS_INTERVAL_MS = 100;

const cancelled = workerData as Int32Array;
const send = (report: Report): void => parentPort?.postMessage(report);

parentPort?.on("message", ({ name, input, chains }: Order) => {
  let reported = -Infinity;
  const checkpoint = (done: number, early?: unknown): void => {
    if (Atomics.load(cancelled, 0)) throw new Error("The job was cancelled.");
    if (!early && performance.now() - reported < PROGRESS_INTERVAL_MS) return;
    reported = performance.now();
    send({ kind: "progress", done, early });
  };
  Promise.resolve()
    .then(() => runJob(name, withMarkets(input, chains), checkpoint))
    .then((output) => send({ kind: "done", output }))
    .catch((error: Error) => send({ kind: "failed", error }));
});
