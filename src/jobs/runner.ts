import { type ChainRequest, lackedBy } from "../language/market/look-up";
import { type Chains, type Fitted, keyOf, withMarkets } from "./chains";
import { type Checkpoint, editorJobs } from "./editor-jobs";
import type { JobInput, JobName, JobOutput, Jobs } from ".";
import { type StartWorker, type Task, Thread } from "./thread";

/** How long a job may hold the extension host before it moves to a thread. */
const INLINE_MS = 8;
/** A long job has a thread to itself, so that it delays no other. Past this many, jobs wait their turn. */
const MAX_THREADS = 8;

/** One for a picture, and one for the coarse sketch that comes before a slow one. */
const WARM_THREADS = 2;

const inlineJobs: Partial<Jobs> = editorJobs;
const OUT_OF_TIME = new Error("The job has had its time in the host.");

export type ReadChain = (request: ChainRequest, signal?: AbortSignal) => Promise<Fitted>;

export interface RunOptions {
  /** Stops this job alone. Its promise then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Hears the job's checkpoints, but only once it has moved to a thread. */
  onProgress?: Checkpoint;
  /** For a job that may call `market`. It says which chain it lacked, and is run again with it. */
  readChain?: ReadChain;
}

/** Runs an editor's job at once if it is short, and every other job in a worker thread. */
export class Runner {
  private threads: Thread[] = [];
  private readonly waiting = new Set<Task>();
  private readonly lifetime = new AbortController();

  constructor(private readonly startWorker: StartWorker) {}

  async run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    options: RunOptions = {},
  ): Promise<JobOutput<Name>> {
    const { readChain, signal } = options;
    if (!readChain) return this.runOnce(name, input, undefined, options);
    for (const chains: Chains = new Map(); ;) {
      try {
        return await this.runOnce(name, input, chains, options);
      } catch (error) {
        const request = lackedBy(error);
        if (!request) throw error;
        chains.set(keyOf(request), await readChain(request, signal));
      }
    }
  }

  private async runOnce<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    chains: Chains | undefined,
    options: RunOptions,
  ): Promise<JobOutput<Name>> {
    this.lifetime.signal.throwIfAborted();
    options.signal?.throwIfAborted();
    const deadline = performance.now() + INLINE_MS;
    const checkpoint = (): void => {
      if (performance.now() > deadline) throw OUT_OF_TIME;
    };
    const job = inlineJobs[name];
    try {
      if (job) return job(withMarkets(input, chains), checkpoint);
    } catch (error) {
      if (error !== OUT_OF_TIME) throw error;
    }
    return (await this.runInThread({ name, input, chains }, options)) as JobOutput<Name>;
  }

  dispose(): void {
    const error = new Error("VolLens is shutting down.");
    this.lifetime.abort(error);
    for (const task of this.waiting) task.listen({ kind: "failed", error });
    this.waiting.clear();
    for (const thread of this.threads) thread.end(error);
  }

  private runInThread(order: Task["order"], { signal, onProgress }: RunOptions): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const cancel = (): void => {
        this.waiting.delete(task);
        this.threads.find((thread) => thread.task === task)?.cancel();
        reject(signal?.reason as Error);
      };
      const task: Task = {
        order,
        listen: (report) => {
          if (report.kind === "progress") return onProgress?.(report.done, report.early);
          signal?.removeEventListener("abort", cancel);
          if (report.kind === "done") resolve(report.output);
          else reject(report.error);
        },
      };
      signal?.addEventListener("abort", cancel, { once: true });
      this.waiting.add(task);
      this.dispatch();
    });
  }

  private dispatch(): void {
    this.threads = this.threads.filter(({ state }) => state !== "dead");
    // A thread that is stopping will be free sooner than a new one could load.
    let soonFree = this.threads.filter(({ state }) => state === "stopping").length;
    for (const task of this.waiting) {
      let thread = this.threads.find(({ state }) => state === "idle");
      if (!thread) {
        if (soonFree-- > 0 || this.threads.length === MAX_THREADS) continue;
        thread = new Thread(this.startWorker, () => this.dispatch());
        this.threads.push(thread);
      }
      this.waiting.delete(task);
      thread.start(task);
    }
    // Each end comes back here for the next.
    this.threads.filter(({ state }) => state === "idle")[WARM_THREADS]?.end();
  }
}
