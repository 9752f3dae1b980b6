import { runJob } from ".";
import { withMarkets } from "./chains";
import { port } from "./port";
import type { Order, Port } from "./thread";

const PROGRESS_INTERVAL_MS = 100;

function obey({ name, input, chains }: Order, { send, isCancelled }: Port): void {
  let reported = -Infinity;
  const checkpoint = (done: number, early?: unknown): void => {
    if (isCancelled()) throw new Error("The job was cancelled.");
    if (!early && performance.now() - reported < PROGRESS_INTERVAL_MS) return;
    reported = performance.now();
    send({ kind: "progress", done, early });
  };
  Promise.resolve()
    .then(() => runJob(name, withMarkets(input, chains), checkpoint))
    .then((output) => send({ kind: "done", output }))
    .catch((error: Error) => send({ kind: "failed", error }));
}

void port().then((host) => host.listen((order) => obey(order, host)));
