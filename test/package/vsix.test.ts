import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { posix } from "node:path";
import JSZip from "jszip";
import { packageExtension } from "../../scripts/vsix";

describe("the .vsix", () => {
  let path, zip, files;
  const read = (name) => zip.file(`extension/${name}`).async("string");

  before(async () => {
    path = await packageExtension();
    zip = await JSZip.loadAsync(readFileSync(path));
    files = Object.keys(zip.files).flatMap((name) => /^extension\/(.+)/.exec(name)?.[1] ?? []);
  });

  it("is under 1.5 MB", () => {
    assert.ok(statSync(path).size < 1_500_000, `${statSync(path).size} bytes`);
  });

  it("holds the bundles, the stylesheet and the licences, and otherwise only small assets", () => {
    const assets =
      /^(media\/[^/]+\.(svg|png|ttf)|media\/walkthrough\/\w+\.md|syntaxes\/.+\.json|language-configuration\.json|changelog\.md)$/;
    assert.deepEqual(files.filter((name) => !assets.test(name)).sort(), [
      "LICENSE.txt",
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

  it("has a README with no link that the extension's page would break", async () => {
    const readme = await read("readme.md");
    assert.match(readme, /^# /m);
    assert.doesNotMatch(readme, /\]\((?!https?:|#)/);
  });
});
