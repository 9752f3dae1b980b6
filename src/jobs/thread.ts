import { Worker } from "node:worker_threads";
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

/** One worker thread, which does one task at a time. */
export class Thread {
  state: "idle" | "busy" | "stopping" | "dead" = "idle";
  task: Task | undefined;
  /** Shared memory, because a busy thread reads no messages. */
  private readonly cancelled = new Int32Array(new SharedArrayBuffer(4));
  private readonly worker: Worker;
  private grace: NodeJS.Timeout | undefined;

  /** `onFree` is called when the thread has finished a task, or has died. */
  constructor(
    path: string,
    private readonly onFree: () => void,
  ) {
    const died = (cause: string): void =>
      this.end(new Error(`The calculation stopped unexpectedly (${cause}). Try it again.`));
    this.worker = new Worker(path, { workerData: this.cancelled })
      .on("message", (report: Report) => this.receive(report))
      .on("error", (error) => died(error.message))
      .on("exit", (code) => died(`exit code ${code}`));
  }

  start(task: Task): void {
    Atomics.store(this.cancelled, 0, 0);
    this.task = task;
    this.state = "busy";
    this.worker.postMessage(task.order);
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
    void this.worker.terminate();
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
