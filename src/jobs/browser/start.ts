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

/** `read` takes a path within dist/. The worker starts from a blob, since VS Code refuses some addresses. */
export function workerFrom(read: (path: string) => PromiseLike<Uint8Array>): StartWorker {
  let address: string | undefined;
  return (cancelled, hear, died) => {
    const fail = (): undefined => void died("its code could not be loaded");
    async function start(): Promise<Worker> {
      address ??= URL.createObjectURL(new Blob([await read("worker.js")], { type: "text/javascript" }));
      const worker = new Worker(address);
      worker.onerror = ({ message }) => (message ? died(message) : fail());
      worker.onmessage = ({ data }) => {
        if ("kind" in data) hear(data);
        else read(`grammars/${data.grammar}`).then((bytes) => worker.postMessage({ ...data, bytes }), fail);
      };
      worker.postMessage({ cancelled });
      return worker;
    }
    const started = start().catch(fail);
    return {
      post: (order) => void started.then((worker) => worker?.postMessage(order)),
      end: () => void started.then((worker) => worker?.terminate()),
    };
  };
}
