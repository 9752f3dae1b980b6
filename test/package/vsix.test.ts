import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import JSZip from "jszip";
import manifest from "../../package.json";
import { buildableCopyOfProject, ROOT } from "../../scripts/project";

const README = readFileSync(join(ROOT, "README.md"), "utf8");
const addressesIn = (markdown) => [...markdown.matchAll(/\]\(([^)]*)\)/g)].map(([, address]) => address);

/** A plain `vsce package`, on the project with this `repository` in its manifest. */
async function packaged(repository) {
  const project = buildableCopyOfProject();
  writeFileSync(join(project, "package.json"), JSON.stringify({ ...manifest, repository }));
  const output = execSync("npx --no vsce package 2>&1", { cwd: project, encoding: "utf8" });
  const path = join(project, `vollens-${manifest.version}.vsix`);
  return { output, path, zip: await JSZip.loadAsync(readFileSync(path)) };
}

describe("the .vsix", () => {
  let output, path, zip, files;
  const read = (name) => zip.file(`extension/${name}`).async("string");

  before(async () => {
    ({ output, path, zip } = await packaged(undefined));
    files = Object.keys(zip.files).flatMap((name) => /^extension\/(.+)/.exec(name)?.[1] ?? []);
  });

  it("is made without a warning, which on a terminal would be a question", () => {
    assert.doesNotMatch(output, /WARNING|::warning/);
  });

  it("is under 1.5 MB", () => {
    assert.ok(statSync(path).size < 1_500_000, `${statSync(path).size} bytes`);
  });

  it("holds the bundles, the stylesheet and the licences, and otherwise only small assets", () => {
    const assets =
      /^(media\/[^/]+\.(svg|png|ttf)|media\/walkthrough\/\w+\.md|syntaxes\/.+\.json|language-configuration\.json)$/;
    assert.deepEqual(files.filter((name) => !assets.test(name)).sort(), [
      "LICENSE.txt",
      "changelog.md",
      "dist/THIRD-PARTY-NOTICES.txt",
      "dist/browser.js",
      "dist/extension.js",
      ...["cpp", "java", "python", "r", "rust", "tsx"].map(
        (name) => `dist/grammars/tree-sitter-${name}.wasm.br`,
      ),
      "dist/grammars/web-tree-sitter.wasm.br",
      "dist/webview.js",
      "dist/worker.js",
      "media/market.css",
      "media/playground.css",
      "media/views.css",
      "package.json",
      "readme.md",
    ]);
  });

  it("holds every file that its manifest names", async () => {
    const { main, browser, icon, contributes } = JSON.parse(await read("package.json"));
    const named = JSON.stringify([main, browser, icon, contributes]).match(
      /(?<=")[\w./-]+\.(js|json|svg|png|md)(?=")/g,
    );
    assert.deepEqual(
      named.map(posix.normalize).filter((name) => !files.includes(name)),
      [],
    );
  });

  it("gives the licence of the code that it bundles", async () => {
    assert.match(await read("dist/THIRD-PARTY-NOTICES.txt"), /^preact \d[^]*?Permission is hereby granted/m);
  });

  it("says what is new in its version, which the README installs", async () => {
    assert.equal(/^## (.*)/m.exec(await read("changelog.md"))[1], manifest.version);
    assert.ok(README.includes(`vollens-${manifest.version}.vsix`));
  });

  it("has, with no repository, a README with no link that the extension's page would break", async () => {
    const readme = await read("readme.md");
    assert.match(readme, /^# [^]*Methods \(`docs\/methods\.md`\)/);
    assert.doesNotMatch(readme, /\]\((?!https?:|#)|media\/screenshots/);
    assert.match(output, /no "repository"/);
  });

  it("keeps every picture and link of the README, given a repository", async () => {
    const repository = "https://github.com/OWNER/NAME";
    const { zip } = await packaged(repository);
    assert.deepEqual(
      addressesIn(await zip.file("extension/readme.md").async("string")),
      addressesIn(README).map((address) =>
        /^(https?:|#)/.test(address)
          ? address
          : `${repository}/${address.endsWith(".png") ? "raw" : "blob"}/HEAD/${address}`,
      ),
    );
  });
});
