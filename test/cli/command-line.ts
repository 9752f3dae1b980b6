import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { bundleProgram } from "../../esbuild";

let folder;

/** A temporary folder that holds the bundled command, and is its working directory. */
function workspace() {
  if (folder) return folder;
  folder = mkdtempSync(join(tmpdir(), "vollens-cli-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  bundleProgram(join(__dirname, "../../src/cli/main.ts"), join(folder, "cli.js"));
  return folder;
}

/** Starts the real command, for a test that talks to it. */
export const startVollens = (args) => spawn(process.execPath, ["cli.js", ...args], { cwd: workspace() });

/** Runs the real command. `files` are written beside it first. */
export function vollens(args, { input = "", files = {} } = {}) {
  const cwd = workspace();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  const options = { cwd, input, encoding: "utf8", maxBuffer: 1e8 };
  const { status, stdout, stderr } = spawnSync(process.execPath, ["cli.js", ...args], options);
  const lines = () => stdout.split("\n").filter(Boolean);
  return { status, stdout, stderr, json: () => lines().map((line) => JSON.parse(line)) };
}
