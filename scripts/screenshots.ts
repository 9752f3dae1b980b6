// Usage: npm run screenshots [-- [--all FOLDER [--theme NAME]…] SCENE…]
// Writes the manual's pictures to media/screenshots. With --all it writes every theme, or those named, to FOLDER, to look over.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { announce, runScript } from "./processes";
import { ROOT } from "./project";
import { editorScenes } from "./screenshots/editor";
import { marketScenes } from "./screenshots/market";
import { playgroundScenes } from "./screenshots/playground";
import type { Scene, Theme } from "./screenshots/scene";
import { viewScenes } from "./screenshots/views";
import { Workbench } from "./vscode/workbench";

const SCENES: Scene[] = [...editorScenes, ...playgroundScenes, ...viewScenes, ...marketScenes];
const THEMES: Theme[] = ["dark", "light", "high-contrast", "high-contrast-light"];

runScript(async () => {
  const { values, positionals } = parseArgs({
    options: { all: { type: "string" }, theme: { type: "string", multiple: true } },
    allowPositionals: true,
  });
  const themes = THEMES.filter((theme) => values.theme?.includes(theme) ?? true);
  const folder = values.all ?? join(ROOT, "media/screenshots");
  mkdirSync(folder, { recursive: true });
  const chosen = SCENES.filter(
    ({ name }) => !positionals.length || positionals.some((part) => name.includes(part)),
  );
  for (const { name, options, inManual, arrange } of chosen) {
    for (const theme of values.all ? themes : inManual) {
      announce(`${name}, ${theme}`);
      const workbench = await Workbench.open({ ...options, theme });
      try {
        const clip = await arrange(workbench);
        await workbench.page.screenshot({
          path: join(folder, `${name}-${theme}.png`),
          clip,
          animations: "disabled",
        });
      } finally {
        await workbench.close();
      }
    }
  }
});
