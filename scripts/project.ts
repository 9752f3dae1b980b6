import { cpSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onExit } from "./processes";

export const ROOT = join(__dirname, "..");

export function removeFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

/** A new folder that lasts as long as this process, so that runs side by side share nothing. */
export function temporaryFolder(purpose: string): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), `vollens-${purpose}-`)));
  onExit(() => removeFolder(folder));
  return folder;
}

/** A copy of the sources as they stand, committed or not. */
export function copyOfProject(): string {
  const folder = temporaryFolder("project");
  const leftOut = /^(node_modules|dist|test|\.git|\.cache|\.vscode-test)$|\.(vsix|tgz)$/;
  for (const name of readdirSync(ROOT).filter((name) => !leftOut.test(name))) {
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  }
  return folder;
}

/** Such a copy, with the use of this checkout's dependencies. */
export function buildableCopyOfProject(): string {
  const folder = copyOfProject();
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  return folder;
}

/** A copy of examples/ that a test may change. */
export function copyOfExamples(): string {
  const folder = join(temporaryFolder("workspace"), "examples");
  cpSync(join(ROOT, "examples"), folder, { recursive: true });
  return folder;
}
