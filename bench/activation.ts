import { eventually, Workbench } from "../scripts/vscode/workbench";
import { printTable } from "./report";

const WINDOWS = 5;
const START_UP_MS = 8000;
/** Our row of VS Code's report: the milliseconds to load the code and to call `activate`, with any wait. */
const ROW = /^\| vollens\.vollens +\| \w+ +\| (\d+) +\| (\d+) /m;
/** The mark after our bundle has loaded, with the time since the one just before it began to. */
const LOADED = /^code\/extHost\/didLoadExtensionCode\/vollens\.vollens\s+[\d.]+\s+([\d.]+)/m;

interface Timing {
  own: number;
  shown: number;
}

async function activationTime(workbench: Workbench): Promise<Timing> {
  // The report is a snapshot, and the host sends its marks only once start-up has finished.
  await workbench.page.waitForTimeout(START_UP_MS);
  await workbench.runCommand("Developer: Startup Performance");
  const timing = await eventually(async () => {
    await workbench.page.keyboard.press("ControlOrMeta+A");
    await workbench.page.keyboard.press("ControlOrMeta+C");
    const report = await workbench.clipboard();
    const [row, loaded] = [ROW.exec(report), LOADED.exec(report)];
    if (!row || !loaded) throw new Error("VS Code's report of its start-up lacks the extension.");
    const call = Number(row[2]);
    return { own: Math.round(Number(loaded[1])) + call, shown: Number(row[1]) + call };
  });
  await workbench.page.evaluate(() => navigator.clipboard.writeText(""));
  await workbench.runCommand("View: Close Editor");
  return timing;
}

function summary(times: number[]): string[] {
  const sorted = times.toSorted((a, b) => a - b);
  return [0, WINDOWS >> 1, WINDOWS - 1].map((i) => `${sorted[i]} ms`);
}

export async function benchActivation(): Promise<void> {
  const workbench = await Workbench.open({ files: { "notes.txt": "" } });
  try {
    // An open file activates the extension before the host sends its marks.
    await workbench.openFile("notes.txt");
    const timings: Timing[] = [];
    while (timings.length < WINDOWS) {
      await workbench.reload();
      timings.push(await activationTime(workbench));
    }
    printTable([
      [`The installed extension, in ${WINDOWS} windows`, "best", "median", "worst"],
      ["loading its bundle and activating", ...summary(timings.map(({ own }) => own))],
      ["with the wait for built-in extensions", ...summary(timings.map(({ shown }) => shown))],
    ]);
  } finally {
    await workbench.close();
  }
}
