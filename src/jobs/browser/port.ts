import { decompress } from "brotli/decompress";
import type { Port } from "../thread";
import type { ToHost, ToWorker } from "./start";

declare const self: { onmessage: (event: { data: ToWorker }) => void; postMessage(message: ToHost): void };

let cancelled: Int32Array;
const awaited = new Map<string, (bytes: Uint8Array) => void>();

export const port: Port = {
  listen(obey) {
    self.onmessage = ({ data }) => {
      if ("cancelled" in data) cancelled = data.cancelled;
      else if ("grammar" in data) awaited.get(data.grammar)?.(data.bytes);
      else obey(data);
    };
  },
  send: (report) => self.postMessage(report),
  isCancelled: () => Atomics.load(cancelled, 0) !== 0,
  async readGrammar(file) {
    const grammar = `${file.replace(/.*\//, "")}.br`;
    self.postMessage({ grammar });
    // Chromium offers scripts no way to unpack Brotli.
    return decompress(await new Promise((resolve) => awaited.set(grammar, resolve)));
  },
};
