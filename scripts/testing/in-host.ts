import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runTests } from "@vscode/test-electron";
import { build, type BuildOptions } from "esbuild";
import { bundle } from "../../esbuild";
import { copyOfExamples, copyOfProject, ROOT, temporaryFolder } from "../project";
import { launchChromium } from "../vscode/chromium";
import { serveVSCode } from "../vscode/server";
import { readTally, type Selection, type Tally } from "./tally";

interface Suite {
  extensionDevelopmentPath: string;
  extensionTestsPath: string;
}

type Host = (suite: Suite, workspace: string) => Promise<void>;

const SUITE_TIMEOUT_MS = 600_000;

/** The extension host of a served VS Code, which reports through two functions on the page. */
export async function servedHost(suite: Suite, workspace: string): Promise<void> {
  const browser = await launchChromium();
  const server = await serveVSCode({});
  const log: string[] = [];
  try {
    const page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"] });
    await page.exposeFunction("codeAutomationLog", (kind: string, args: unknown[]) => {
      if (kind === "error") log.push(args.join(" "));
    });
    await page.addInitScript("window.codeAutomationExit = (code) => { window.exit = { code }; }");
    await page.goto(server.address(workspace, suite), { timeout: SUITE_TIMEOUT_MS });
    await page.waitForFunction("window.exit", null, { timeout: SUITE_TIMEOUT_MS, polling: 200 });
    if ((await page.evaluate("window.exit.code")) !== 0) {
      throw new Error(["The extension host failed.", ...log].join("\n"));
    }
  } finally {
    await browser.close();
    server.stop();
  }
}

/** The extension host of desktop VS Code, downloaded from Microsoft. */
export async function desktopHost(suite: Suite, workspace: string): Promise<void> {
  const profile = `--user-data-dir=${temporaryFolder("profile")}`;
  await runTests({ ...suite, launchArgs: [workspace, profile, "--disable-extensions"] });
}

/** Bundles the tests beside a new build of the extension and runs them through test/host/index.ts. */
export async function testInHost({ files, grep }: Selection, host: Host): Promise<Tally> {
  const extension = copyOfProject();
  await bundle(join(extension, "dist"), { minify: false });
  const folder = join(extension, "test");
  const mocha = require.resolve("mocha");
  const options: BuildOptions = {
    absWorkingDir: ROOT,
    bundle: true,
    platform: "node",
    alias: { mocha }, // By its full path, since the staged folder has no node_modules.
    external: ["vscode", mocha],
  };
  await build({ ...options, entryPoints: ["test/host/index.ts"], outdir: folder });
  await build({
    ...options,
    stdin: { contents: files.map((file) => `import ${JSON.stringify(file)};`).join("\n"), resolveDir: ROOT },
    outfile: join(folder, "suite.js"),
  });
  cpSync(join(ROOT, "test", "data"), join(folder, "data"), { recursive: true });
  writeFileSync(join(folder, "options.json"), JSON.stringify({ grep, color: process.stdout.isTTY }));
  writeFileSync(join(folder, "report.txt"), "");

  const suite = { extensionDevelopmentPath: extension, extensionTestsPath: join(folder, "index.js") };
  await host(suite, copyOfExamples()).finally(() => {
    console.log(readFileSync(join(folder, "report.txt"), "utf8"));
  });
  return readTally(join(folder, "tally.json"));
}
