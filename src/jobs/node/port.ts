import { parentPort, workerData } from "node:worker_threads";
import type { Port } from "../thread";
import { readGrammar } from "./grammars";

export const port: Port = {
  listen: (obey) => void parentPort?.on("message", obey),
  send: (report) => parentPort?.postMessage(report),
  isCancelled: () => Atomics.load(workerData as Int32Array, 0) !== 0,
  readGrammar,
};
