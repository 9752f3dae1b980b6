import type { Frame } from "playwright-core";
import type { Scene } from "./scene";

async function choose(page: Frame, name: string, option: string): Promise<void> {
  await page.getByRole("combobox", { name, exact: true }).click();
  await page.getByRole("option", { name: option, exact: true }).click();
}

/** `title` is part of the heading that shows once the preset is drawn. */
function scenes(view: string, preset: string, title: string, name = view.toLowerCase()): Scene[] {
  const show = async (page: Frame): Promise<void> => {
    await page.getByRole("tab", { name: view }).click();
    await page.locator(`.figure .${view.toLowerCase()}`).waitFor();
    await choose(page, "preset", preset);
    await page.locator("h1", { hasText: title }).waitFor();
    for (const busy of ["progress", ".caption .warning"])
      await page.locator(busy).waitFor({ state: "detached" });
  };
  return [
    {
      name,
      options: { viewport: { width: 1448, height: 1040 } },
      inManual: ["dark"],
      async arrange(workbench) {
        await workbench.runCommand("View: Close Primary Side Bar");
        await workbench.runCommand("VolLens: Open Playground");
        await show(await workbench.playground("tab"));
        await workbench.page.mouse.move(0, 0);
        return { x: 48, y: 35, width: 1400, height: 983 };
      },
    },
    {
      name: `${name}-narrow`,
      options: { viewport: { width: 1400, height: 792 } },
      inManual: [],
      async arrange(workbench) {
        await workbench.runCommand("Focus on Playground View");
        await show(await workbench.playground("sidebar"));
        await workbench.page.mouse.move(0, 0);
        return { x: 48, y: 35, width: 300, height: 735 };
      },
    },
  ];
}

export const viewScenes: Scene[] = [
  ...scenes("Compare", "Implied volatility", "implied volatility"),
  ...scenes("Model", "Delta as the spot moves", "delta against spot"),
  { ...scenes("Model", "Two boundaries", "exercise boundary", "boundary")[0], inManual: [] },
  ...scenes("Papers", "Beckers: Table II", "Beckers"),
];
