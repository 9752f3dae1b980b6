import { eventually, Workbench } from "../scripts/vscode/workbench";
import { probe } from "./host/probe";
import { printTable } from "./report";

const WINDOWS = 7;
/** For the window's own start-up to end. */
const SETTLE_MS = 3000;

const FIRST_USES: Record<string, (workbench: Workbench) => Promise<unknown>> = {
  "opening a worksheet, and a hover": async (workbench) => {
    await workbench.openFile("first.vol");
    await workbench.hoverOver("cev(");
  },
  "a hover on the user's own pricer": async (workbench) => {
    await workbench.openFile("my_pricers.py");
    await workbench.hoverOver("bs_put(S");
  },
  "opening the playground": async (workbench) => {
    await workbench.runCommand("VolLens: Open Playground");
    await (await workbench.playground("tab")).locator(".figure").waitFor();
  },
};

function summary(times: number[]): string[] {
  const sorted = times.toSorted((a, b) => a - b);
  return [0, WINDOWS >> 1, WINDOWS - 1].map((i) => `${sorted[i].toFixed(0)} ms`);
}

export async function benchActivation(): Promise<void> {
  const workbench = await Workbench.open({ files: { "first.vol": "cev(S=40, K=45, β=1)\n" } });
  const times = new Map<string, number[]>();
  const record = (name: string, time: number): void =>
    void times.set(name, [...(times.get(name) ?? []), time]);
  try {
    for (let window = 0; window < WINDOWS; window++) {
      const askHost = await probe(workbench);
      await eventually(async () => {
        const { activationMs } = await askHost();
        if (!activationMs) throw new Error("The extension has not been activated.");
        record("loading its code and activating", activationMs);
      });
      await workbench.page.waitForTimeout(SETTLE_MS);
      for (const [name, use] of Object.entries(FIRST_USES)) {
        await askHost();
        await use(workbench);
        record(`the host's longest pause: ${name}`, (await askHost()).blockedMs);
      }
      await workbench.runCommand("View: Close All Editors");
    }
  } finally {
    await workbench.close();
  }
  printTable([
    [`The installed extension, in ${WINDOWS} windows`, "best", "median", "worst"],
    ...[...times].map(([name, some]) => [name, ...summary(some)]),
  ]);
}
