import { join } from "node:path";
import { createVSIX } from "@vscode/vsce";
import { buildableCopyOfProject, temporaryFolder } from "./project";

/** Runs `vsce package` on a copy of the project, so that dist/ is untouched. Returns the path of the .vsix. */
export async function packageExtension(): Promise<string> {
  const packagePath = join(temporaryFolder("vsix"), "vollens.vsix");
  await createVSIX({ cwd: buildableCopyOfProject(), packagePath });
  return packagePath;
}
