// Bundles the extension, its worker and page, the command and the library.
// Usage: node esbuild.js [--watch | --minify]
const { execFileSync } = require("node:child_process");
const { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { builtinModules } = require("node:module");
const { basename, dirname, join } = require("node:path");
const { brotliCompressSync, constants } = require("node:zlib");
const esbuild = require("esbuild");

const NODE_MODULES = ["node:*", ...builtinModules];
const GRAMMARS = Object.values(require("./src/code/syntax/grammars.json")).map(
  (file) => `node_modules/${file}`,
);

/** Its ES module finds files by `import.meta`, which a CommonJS bundle lacks. */
const alias = { "web-tree-sitter": require.resolve("web-tree-sitter") };

/** @type {Record<string, esbuild.BuildOptions>} */
const BUNDLES = {
  "extension.js": { entryPoints: ["src/extension.ts"], platform: "node", external: ["vscode"] },
  // Built for a browser, so it fails to build if a feature reaches for Node.
  "browser.js": { entryPoints: ["src/browser.ts"], format: "cjs", external: ["vscode"] },
  // It serves both, and runs its code for Node only there.
  "worker.js": { entryPoints: ["src/jobs/worker.ts"], external: NODE_MODULES },
  "webview.js": { entryPoints: ["webview/main.tsx"], jsx: "automatic", jsxImportSource: "preact" },
  "cli.js": { entryPoints: ["src/cli/main.ts"], platform: "node", banner: { js: "#!/usr/bin/env node" } },
  // The default platform is the browser, so the library fails to build if it reaches for Node.
  "index.js": { entryPoints: ["src/library/index.ts"], format: "cjs" },
  "index.mjs": { entryPoints: ["src/library/index.ts"], format: "esm" },
};

/**
 * @param {string} outdir
 * @param {boolean} minify
 * @returns {esbuild.BuildOptions[]}
 */
function bundleOptions(outdir, minify) {
  return Object.entries(BUNDLES).map(([name, options]) => ({
    absWorkingDir: __dirname,
    outfile: join(outdir, name),
    bundle: true,
    alias,
    target: "es2022",
    minify,
    sourcemap: !minify,
    metafile: true,
    legalComments: "none", // THIRD-PARTY-NOTICES.txt holds each licence once.
    logLevel: "warning",
    ...options,
  }));
}

/**
 * The licences of the packages that went into the bundles; a text that several share is given once.
 * @param {string[]} inputs
 * @returns {string}
 */
function thirdPartyNotices(inputs) {
  const folders = inputs.flatMap((input) => /^[^:]*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []);
  /** @type {Map<string, string[]>} */
  const packagesByText = new Map();
  for (const folder of [...new Set(folders)].sort()) {
    /** @type {(file: string) => string} */
    const read = (file) => readFileSync(join(__dirname, folder, file), "utf8").trim();
    /** @type {(json: string) => { name: string, version: string, license: string }} */
    const parseManifest = JSON.parse;
    const { name, version, license } = parseManifest(read("package.json"));
    const files = readdirSync(join(__dirname, folder)).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    const text = files.map(read).join("\n\n") || `Licensed under ${license}; the package ships no text.`;
    packagesByText.set(text, [...(packagesByText.get(text) ?? []), `${name} ${version} (${license})`]);
  }
  const sections = [...packagesByText].map(([text, packages]) => `${packages.join("\n")}\n\n${text}\n`);
  return ["VolLens includes code from these packages.\n", ...sections].join(`\n${"-".repeat(80)}\n\n`);
}

/**
 * @param {string} outdir
 * @returns {void}
 */
function copyGrammars(outdir) {
  mkdirSync(join(outdir, "grammars"), { recursive: true });
  // A quarter smaller than the .vsix's own compression makes them. Beyond quality 9 it is slow, and gains little.
  const params = { [constants.BROTLI_PARAM_QUALITY]: 9, [constants.BROTLI_PARAM_LGWIN]: 24 };
  for (const file of GRAMMARS)
    writeFileSync(
      join(outdir, "grammars", `${basename(file)}.br`),
      brotliCompressSync(readFileSync(join(__dirname, file)), { params }),
    );
}

/**
 * Bundles one program for Node, with the grammars beside it, for a test or a benchmark.
 * @param {string} entry
 * @param {string} outfile
 * @param {boolean} [minify]
 * @returns {string}
 */
function bundleProgram(entry, outfile, minify = false) {
  esbuild.buildSync({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: "node",
    target: "es2022",
    alias,
    minify,
  });
  copyGrammars(dirname(outfile));
  return outfile;
}

/**
 * Writes every bundle, and the notices for what they contain.
 * @param {string} outdir
 * @param {{ minify: boolean }} options
 * @returns {Promise<void>}
 */
async function bundle(outdir, { minify }) {
  const results = await Promise.all(bundleOptions(outdir, minify).map((options) => esbuild.build(options)));
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
  writeFileSync(join(outdir, "THIRD-PARTY-NOTICES.txt"), thirdPartyNotices([...inputs, ...GRAMMARS]));
  copyGrammars(outdir);
}

/**
 * Writes the library's declarations: CommonJS ones, and an ES module that re-exports them.
 * @param {string} outdir
 * @returns {void}
 */
function declareTypes(outdir) {
  const tsc = require.resolve("typescript/bin/tsc");
  const args = [tsc, "--project", "tsconfig.library.json", "--outDir", join(outdir, "types")];
  execFileSync(process.execPath, args, { cwd: __dirname, stdio: "inherit" });
  for (const file of ["index.d.ts", "index.d.mts"])
    writeFileSync(join(outdir, "types", file), 'export * from "./library/index.js";\n');
}

/**
 * Rebuilds on every change. The watch task in .vscode/tasks.json waits for the two lines printed here.
 * @param {string} outdir
 * @returns {Promise<void>}
 */
async function watch(outdir) {
  copyGrammars(outdir);
  let building = 0;
  /** @type {esbuild.Plugin} */
  const progress = {
    name: "progress",
    setup(build) {
      build.onStart(() => {
        if (building++ === 0) console.log("Building…");
      });
      build.onEnd(() => {
        if (--building === 0) console.log("Watching for changes.");
      });
    },
  };
  const contexts = await Promise.all(
    bundleOptions(outdir, false).map((options) => esbuild.context({ ...options, plugins: [progress] })),
  );
  await Promise.all(contexts.map((context) => context.watch()));
}

/** @returns {Promise<void>} */
async function main() {
  const dist = join(__dirname, "dist");
  if (process.argv.includes("--watch")) return watch(dist);
  rmSync(dist, { recursive: true, force: true });
  await bundle(dist, { minify: process.argv.includes("--minify") });
  declareTypes(dist);
}

if (require.main === module) {
  main().catch((/** @type {Error} */ error) => {
    console.error(error.message);
    process.exit(1);
  });
}

module.exports = { bundle, bundleProgram };
