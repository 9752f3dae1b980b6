import type { Order, Report, StartWorker } from "../thread";

/** Only the host can read the extension's files wherever they are served from, so a worker asks it for a grammar. */
export type ToWorker = Order | { cancelled: Int32Array } | { grammar: string; bytes: Uint8Array };
export type ToHost = Report | { grammar: string };

declare class Worker {
  constructor(address: string);
  onmessage: (event: { data: ToHost }) => void;
  onerror: (event: { message?: string }) => void;
  postMessage(message: ToWorker): void;
  terminate(): void;
}

export const workerAt =
  (address: string, read: (grammar: string) => PromiseLike<Uint8Array>): StartWorker =>
  (cancelled, hear, died) => {
    const worker = new Worker(address);
    worker.onerror = ({ message = "its code could not be loaded" }) => died(message);
    worker.onmessage = ({ data }) => {
      if ("kind" in data) return hear(data);
      read(data.grammar).then(
        (bytes) => worker.postMessage({ ...data, bytes }),
        () => died("a grammar could not be loaded"),
      );
    };
    worker.postMessage({ cancelled });
    return { post: (order) => worker.postMessage(order), end: () => worker.terminate() };
  };
