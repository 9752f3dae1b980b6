import type { ReadGrammar } from "../code/syntax/tree-sitter";
import type { JobInput, JobName } from ".";
import type { Chains } from "./chains";

/** How long a cancelled job has to reach a checkpoint before its thread is ended. */
const GRACE_MS = 500;

export interface Order {
  name: JobName;
  input: JobInput<JobName>;
  chains?: Chains;
}

export type Report =
  | { kind: "progress"; done: number; early?: unknown }
  | { kind: "done"; output: unknown }
  | { kind: "failed"; error: Error };

export interface Task {
  order: Order;
  listen: (report: Report) => void;
}

/** A worker, as its host sees it. */
export type StartWorker = (
  cancelled: Int32Array,
  hear: (report: Report) => void,
  died: (cause: string) => void,
) => { post: (order: Order) => void; end: () => void };

/** The host, as a worker sees it. */
export interface Port {
  listen: (obey: (order: Order) => void) => void;
  send: (report: Report) => void;
  isCancelled: () => boolean;
  readGrammar: ReadGrammar;
}

/** One worker thread, which does one task at a time. */
export class Thread {
  state: "idle" | "busy" | "stopping" | "dead" = "idle";
  task: Task | undefined;
  /** Shared memory, because a busy thread reads no messages. Where a browser allows none, a job runs on until its grace is over. */
  private readonly cancelled = new Int32Array(new (globalThis.SharedArrayBuffer ?? ArrayBuffer)(4));
  private readonly worker: ReturnType<StartWorker>;
  private grace: NodeJS.Timeout | undefined;

  /** `onFree` is called when the thread has finished a task, or has died. */
  constructor(
    start: StartWorker,
    private readonly onFree: () => void,
  ) {
    const died = (cause: string): void =>
      this.end(new Error(`The calculation stopped unexpectedly (${cause}). Try it again.`));
    this.worker = start(this.cancelled, (report) => this.receive(report), died);
  }

  start(task: Task): void {
    Atomics.store(this.cancelled, 0, 0);
    this.task = task;
    this.state = "busy";
    this.worker.post(task.order);
  }

  cancel(): void {
    Atomics.store(this.cancelled, 0, 1);
    this.task = undefined;
    this.state = "stopping";
    this.grace = setTimeout(() => this.end(), GRACE_MS);
  }

  /** Ends the thread. Its task, if it has one, fails with `error`. */
  end(error = new Error("The thread was ended.")): void {
    if (this.state === "dead") return;
    this.worker.end();
    this.finish("dead", { kind: "failed", error });
  }

  private receive(report: Report): void {
    if (report.kind === "progress") this.task?.listen(report);
    else if (this.state !== "dead") this.finish("idle", report);
  }

  private finish(state: "idle" | "dead", report: Report): void {
    clearTimeout(this.grace);
    this.state = state;
    this.task?.listen(report);
    this.task = undefined;
    this.onFree();
  }
}
