import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { eventually, type Workbench } from "../../scripts/vscode/workbench";
import { bundled } from "../report";
import type { HostReport } from "./driver";

/** Loads the window again with the driver beside the extension, and returns the way to ask it. */
export async function probe({ page }: Workbench): Promise<() => Promise<HostReport>> {
  const script = bundled(join(__dirname, "driver.ts"));
  const folder = dirname(script);
  const manifest = { name: "probe", publisher: "bench", version: "1.0.0", engines: { vscode: "^1.100.0" } };
  // It wakes with any open file, and its pause would be taken for ours.
  const extensionDependencies = ["vscode.emmet"];
  const activation = {
    main: basename(script),
    activationEvents: ["onStartupFinished"],
    extensionDependencies,
  };
  writeFileSync(join(folder, "package.json"), JSON.stringify({ ...manifest, ...activation }));
  const address = new URL(page.url());
  const remote = `vscode-remote://${address.host}${pathToFileURL(folder).pathname}`;
  address.searchParams.set("payload", JSON.stringify([["extensionDevelopmentPath", remote]]));
  await page.goto(address.href);
  return () => {
    rmSync(join(folder, "report"), { force: true });
    writeFileSync(join(folder, "ask"), "");
    return eventually(() => JSON.parse(readFileSync(join(folder, "report"), "utf8")) as HostReport);
  };
}
