// The page's own copy of the host's worker. It spares a slider the way to the host and back, which is longer than a frame.
import type { Answer, Basis, OwnOrder, OwnReport, Request } from "../src/views/protocol";

/** Work that takes longer is left to the host, which can sketch it, show its progress and stop it. */
const QUICK_MS = 100;
/** After this long the worker is ended, and the next is started afresh. */
const GIVE_UP_MS = 2000;

let address: Promise<string> | undefined;
let worker: Worker | undefined;
let isBusy = false;

/** A page may start a worker only from a blob. */
async function start(): Promise<Worker> {
  address ??= fetch(document.body.dataset.worker ?? "")
    .then((response) => response.blob())
    .then((blob) => URL.createObjectURL(blob));
  const started = new Worker(await address);
  started.postMessage({ cancelled: new Int32Array(1) });
  return started;
}

async function work({ scene, edits }: Request, basis: Basis): Promise<Answer | undefined> {
  isBusy = true;
  const own = (worker ??= await start());
  return new Promise((resolve) => {
    const finish = (answer?: Answer): void => {
      clearTimeout(timer);
      isBusy = false;
      resolve(answer);
    };
    const timer = setTimeout(() => {
      own.terminate();
      worker = undefined;
      finish();
    }, GIVE_UP_MS);
    own.onmessage = ({ data }: MessageEvent<OwnReport>) => data.kind !== "progress" && finish(data.output);
    own.postMessage({ name: "view", input: { scene, edits, ...basis } } satisfies OwnOrder);
  });
}

/** Loads the worker, and has its code compiled. If it cannot be loaded it stays busy, and the host does all. */
export function warmUp(request: Request, basis: Basis): void {
  if (!worker && !isBusy) work(request, basis).catch(() => undefined);
}

/** Undefined if the worker is not free, is slow, or meets a fault, which may be one that only the host can avoid. */
export async function quickAnswer(request: Request, basis: Basis): Promise<Answer | undefined> {
  if (!worker || isBusy) return undefined;
  const late = new Promise<undefined>((resolve) => setTimeout(resolve, QUICK_MS));
  const answer = await Promise.race([work(request, basis), late]);
  return answer?.fault ? undefined : answer;
}
