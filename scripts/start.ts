// Opens the extension on examples/: in the user's VS Code, or else in one served to their browser.
import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { bundle } from "../esbuild";
import { name, publisher, version } from "../package.json";
import { announce, run, runScript } from "./processes";
import { ROOT } from "./project";
import { chooseDestination } from "./vscode/destination";
import { serveVSCode } from "./vscode/server";
import { packageExtension } from "./vsix";

const ID = `${publisher}.${name}`;
const EXAMPLES = join(ROOT, "examples");
const FIRST_FILE = join(EXAMPLES, "hover.py");

async function openOnDesktop(code: string): Promise<void> {
  announce("Building the extension");
  await bundle(join(ROOT, "dist"), { minify: false });
  announce(`Opening VS Code with ${code}`);
  await run(code, [`--extensionDevelopmentPath=${ROOT}`, EXAMPLES, FIRST_FILE]);
}

/** A remote window's command drops `--extensionDevelopmentPath` (see VS Code's server.cli.ts), but it installs. */
async function installInRemoteWindow(code: string): Promise<void> {
  const vsix = await packageExtension();
  announce("This is a remote window, which cannot load an extension from a folder: installing it");
  // A failed install may end with 0 or not, so the list decides. The command has printed the cause.
  const installed = await run(code, ["--install-extension", vsix, "--force"])
    .then(() => run(code, ["--list-extensions", "--show-versions"], { stdio: "pipe" }))
    .catch(() => "");
  if (!installed.includes(`${ID}@${version}`))
    throw new Error("VolLens was not installed. If this terminal has outlived its window, use a new one.");
  await run(code, [FIRST_FILE]);
  console.log(`\nVolLens ${version} is installed on this machine, and this window shows an example.`);
  console.log(`If it ran an earlier build, choose "Developer: Reload Window" in the palette.`);
  console.log(`To remove it: ${basename(code)} --uninstall-extension ${ID}`);
}

async function serveToBrowser(): Promise<void> {
  const server = await serveVSCode({ vsix: await packageExtension() });
  const address = server.address(EXAMPLES, { openFile: FIRST_FILE });
  const { host, port } = new URL(address);
  console.log(`\nOpen this address in a browser. Keep it private: it gives access to your files.`);
  console.log(`\n  ${address}\n`);
  if (process.env.SSH_CONNECTION)
    console.log(`From your own computer, forward its port first: ssh -N -L ${port}:${host} THIS_MACHINE`);
  console.log("Ctrl+C stops the server.");
}

runScript(() => {
  const destination = chooseDestination({ platform: process.platform, env: process.env, exists: existsSync });
  if (destination.kind === "browser") return serveToBrowser();
  const open = destination.kind === "desktop" ? openOnDesktop : installInRemoteWindow;
  return open(destination.command);
});
