// What vsce runs before it packages: writes the bundles, and the README that the manifest's `vsce` field names.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "../esbuild";
import manifest from "../package.json";
import { announce, runScript } from "./processes";
import { ROOT } from "./project";

/** An extension's page resolves no relative address: drop such pictures, and name the file of such a link. */
function withoutRelativeLinks(markdown: string): string {
  return markdown
    .replace(/!\[[^\]]*\]\((?!https:)[^)]*\)\n*/g, "")
    .replace(/\[([^\]]*)\]\((?!https?:|#)([^)#]*)[^)]*\)/g, "$1 (`$2`)");
}

runScript(async () => {
  announce("Building the extension");
  await bundle(join(ROOT, "dist"), { minify: true });

  let readme = readFileSync(join(ROOT, "README.md"), "utf8");
  // Given a repository, vsce resolves the addresses against it.
  if (!("repository" in manifest)) {
    announce('package.json has no "repository", so the packaged README goes without its pictures and links');
    readme = withoutRelativeLinks(readme);
  }
  writeFileSync(join(ROOT, manifest.vsce.readmePath), readme);
});
