// An extension that shares the host with ours. Each time that a file named `ask` appears beside it, it reports.
import { existsSync, renameSync, rmSync, watch, writeFileSync } from "node:fs";
import { join } from "node:path";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

export interface HostReport {
  /** The longest that the host went without a turn of its event loop, since the last report. */
  blockedMs: number;
  /** Bytes, after a collection. The resident set takes in the workers. */
  heap: number;
  resident: number;
  /** The milliseconds that VS Code took to load our code and to call `activate`, once it has. */
  activationMs?: number;
}

/** Where VS Code's host keeps the marks behind "Developer: Startup Performance". */
declare const MonacoPerformanceMarks: { getMarks(): { name: string; startTime: number }[] };

/** Up to the next mark of any kind. Our own closing mark may wait while other extensions are activated. */
function span(step: string): number {
  const marks = MonacoPerformanceMarks.getMarks();
  const start = marks.findIndex(({ name }) => name === `code/extHost/will${step}/vollens.vollens`);
  return start < 0 ? NaN : (marks.at(start + 1)?.startTime ?? NaN) - marks[start].startTime;
}

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc") as () => void;
const [ask, draft, report] = ["ask", "draft", "report"].map((name) => join(__dirname, name));
const delays = monitorEventLoopDelay({ resolution: 1 });

function answer(): void {
  if (!existsSync(ask)) return;
  rmSync(ask);
  const blockedMs = delays.max / 1e6;
  const activationMs = span("LoadExtensionCode") + span("ActivateExtension") || undefined;
  collect();
  const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
  // The collection is not our doing, so the next period starts after it.
  setTimeout(() => {
    delays.reset();
    writeFileSync(
      draft,
      JSON.stringify({ blockedMs, heap: heapUsed + arrayBuffers, resident: rss, activationMs }),
    );
    renameSync(draft, report);
  }, 100);
}

delays.enable();
watch(__dirname, answer);
answer();
