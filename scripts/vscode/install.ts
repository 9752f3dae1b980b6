// The code-server package holds a whole VS Code: the real workbench and the real Node extension host.
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { announce, npm, onExit } from "../processes";
import { removeFolder, ROOT } from "../project";

/** VS Code 1.100.3: the oldest that the manifest allows, and the last that runs on Node 20. */
const VERSION = "4.100.3";
/** Without ripgrep VS Code finds no files and never sends `onStartupFinished`. Its own is a download. */
const RIPGREP = `@vscode/ripgrep-${process.platform}-${process.arch}`;
const CACHE = resolve(process.env.VOLLENS_CACHE ?? join(ROOT, ".cache"));
const PREFIX = `code-server-${VERSION}-`;
/** Written last, so that an interrupted install is never taken for a finished one. */
const FINISHED = "finished";

const vscodeIn = (folder: string): string => join(folder, "node_modules", "code-server", "lib", "vscode");

function npmInstall(cwd: string): Promise<void> {
  return npm(["install", "--omit=dev", "--ignore-scripts", "--no-audit", "--loglevel=error"], { cwd });
}

/** These serve VS Code's log files and watchdog. It runs without them, so a compiler is optional. */
async function buildNativeModules(cwd: string): Promise<void> {
  // Given Node's own headers, node-gyp downloads none.
  const nodedir = dirname(dirname(process.execPath));
  const headers = existsSync(join(nodedir, "include", "node", "node.h"))
    ? { npm_config_nodedir: nodedir }
    : {};
  const env = { ...process.env, ...headers };
  await npm(["rebuild", "native-watchdog", "@vscode/spdlog"], { cwd, env, stdio: "ignore" }).catch(() => {
    console.log(
      "They did not compile (that takes Python, make and a C++ compiler). VS Code will keep no logs.",
    );
  });
}

async function install(): Promise<string> {
  const folder = mkdtempSync(join(CACHE, PREFIX));
  const keep = onExit(() => removeFolder(folder));
  const vscode = vscodeIn(folder);

  announce(`Installing VS Code in ${CACHE}, once (1/4): the server`);
  const dependencies = { "code-server": VERSION, [RIPGREP]: "1.18.0" };
  writeFileSync(join(folder, "package.json"), JSON.stringify({ dependencies }));
  await npmInstall(folder);
  announce("Installing VS Code (2/4): its dependencies");
  await npmInstall(vscode);
  symlinkSync(join(vscode, "node_modules"), join(vscode, "node_modules.asar"), "junction");
  const ripgrep = join(vscode, "node_modules", "@vscode", "ripgrep", "bin");
  cpSync(join(folder, "node_modules", RIPGREP, "bin"), ripgrep, { recursive: true });
  announce("Installing VS Code (3/4): its built-in extensions");
  await npmInstall(join(vscode, "extensions"));
  announce("Installing VS Code (4/4): two native modules");
  await buildNativeModules(vscode);

  writeFileSync(join(folder, FINISHED), "");
  keep();
  return folder;
}

/** The script that starts VS Code's server: the one that VOLLENS_SERVER names, or ours, installed on first use. */
export async function vscodeServerScript(): Promise<string> {
  const chosen = process.env.VOLLENS_SERVER;
  if (chosen && !(chosen.endsWith(".js") && existsSync(chosen)))
    throw new Error(`VOLLENS_SERVER names ${chosen}, which is not a server's out/server-main.js.`);
  if (chosen) return resolve(chosen);

  mkdirSync(CACHE, { recursive: true });
  const cached = readdirSync(CACHE)
    .filter((name) => name.startsWith(PREFIX))
    .map((name) => join(CACHE, name))
    .find((folder) => existsSync(join(folder, FINISHED)));
  return join(vscodeIn(cached ?? (await install())), "out", "server-main.js");
}
