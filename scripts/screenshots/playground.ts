import type { Scene } from "./scene";

/** Not the coarse picture that may come first. */
const WHOLE_MAP = ".figure:has(.plot):not(:has(.caption .warning))";

export const playgroundScenes: Scene[] = [
  {
    name: "grid-wide",
    options: { viewport: { width: 1448, height: 900 } },
    inManual: ["dark"],
    async arrange(workbench) {
      await workbench.runCommand("View: Close Primary Side Bar");
      await workbench.runCommand("VolLens: Open Playground");
      const page = await workbench.playground("tab");
      await page.locator(WHOLE_MAP).waitFor();
      await page.locator(".plot").click({ position: { x: 430, y: 330 } });
      await page.locator(".readout", { hasText: "exact" }).waitFor();
      return { x: 48, y: 35, width: 1400, height: 843 };
    },
  },
  {
    name: "grid-side-bar",
    options: { viewport: { width: 1400, height: 700 }, deviceScaleFactor: 1.5 },
    inManual: [],
    async arrange(workbench) {
      await workbench.runCommand("Focus on Playground View");
      const page = await workbench.playground("sidebar");
      await page.locator(WHOLE_MAP).waitFor();
      return { x: 0, y: 35, width: 348, height: 643 };
    },
  },
];
