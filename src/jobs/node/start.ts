import { Worker } from "node:worker_threads";
import type { StartWorker } from "../thread";

export const workerAt =
  (path: string): StartWorker =>
  (cancelled, hear, died) => {
    const worker = new Worker(path, { workerData: cancelled })
      .on("message", hear)
      .on("error", (error) => died(error.message))
      .on("exit", (code) => died(`exit code ${code}`));
    return { post: (order) => worker.postMessage(order), end: () => void worker.terminate() };
  };
