import assert from "node:assert/strict";
import { execFileSync, execSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildableCopyOfProject, copyOfProject, temporaryFolder } from "../../scripts/project";

const EXPRESSION = "bs(S=100,K=100)";
/** 100 N(0.35) − 100 exp(−0.05) N(0.15), for the default T = 1, r = 5% and σ = 20%. */
const PRICE = 10.450583572185565;

const shell = (command, cwd) => execSync(command, { cwd, encoding: "utf8", stdio: "pipe" });

function node(args, cwd) {
  try {
    return execFileSync(process.execPath, args, { cwd, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    assert.fail(error.stdout + error.stderr);
  }
}

function assertPrice(value) {
  assert.equal(typeof value, "number");
  assert.ok(Math.abs(value - PRICE) < 1e-12, `${value} is not ${PRICE}`);
}

/** Each makes, from the work tree as it stands, something to hand to `npm install`. */
const SOURCES = {
  "npm pack"() {
    const project = buildableCopyOfProject();
    shell("npm pack", project);
    return join(
      project,
      readdirSync(project).find((name) => name.endsWith(".tgz")),
    );
  },
  "a git URL"() {
    const project = copyOfProject();
    shell("git init && git add --all", project);
    shell(
      "git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -m test",
      project,
    );
    return `git+${pathToFileURL(project)}`;
  },
};

for (const [name, makeSource] of Object.entries(SOURCES)) {
  describe(`installed from ${name}`, () => {
    let consumer;

    before(() => {
      consumer = temporaryFolder("consumer");
      writeFileSync(join(consumer, "package.json"), "{}");
      shell(`npm install --prefer-offline --no-audit "${makeSource()}"`, consumer);
    });

    it("brings the command, the library, the grammars and the licences, and nothing else", () => {
      const list = (...path) =>
        readdirSync(join(consumer, "node_modules", ...path))
          .filter((name) => name[0] !== ".")
          .sort();
      assert.deepEqual(list(), ["vollens"]);
      assert.deepEqual(list("vollens"), ["LICENSE", "README.md", "dist", "package.json"]);
      assert.deepEqual(list("vollens", "dist"), [
        "THIRD-PARTY-NOTICES.txt",
        "cli.js",
        "grammars",
        "index.js",
        "index.mjs",
        "types",
      ]);
    });

    it("runs the command", () => {
      const command = join(consumer, "node_modules", ".bin", "vollens");
      assertPrice(JSON.parse(shell(`"${command}" eval "${EXPRESSION}" --json`, consumer)).value);
    });

    it("audits a pricer, with the grammar that it brought", () => {
      const command = join(consumer, "node_modules", ".bin", "vollens");
      const pricer = [
        "from math import erf, exp, log, sqrt",
        "N = lambda x: (1 + erf(x / sqrt(2))) / 2",
        "def bs_call(S, K, T, r, sigma):",
        "    d = (log(S / K) + (r + sigma**2 / 2) * T) / (sigma * sqrt(T))",
        "    return S * N(d) - K * exp(-r * T) * N(d - sigma * sqrt(T))",
      ];
      writeFileSync(join(consumer, "pricer.py"), pricer.join("\n"));
      assert.match(shell(`"${command}" audit pricer.py`, consumer), /bs_call: Black-Scholes call; agrees/);
    });

    for (const [file, load] of [
      ["require.cjs", 'const { evaluate } = require("vollens");'],
      ["import.mjs", 'import { evaluate } from "vollens";'],
    ]) {
      it(`evaluates in ${file}`, () => {
        writeFileSync(
          join(consumer, file),
          `${load} console.log(JSON.stringify(evaluate("${EXPRESSION}").value));`,
        );
        assertPrice(JSON.parse(node([file], consumer)));
      });
    }

    for (const [module, moduleResolution] of [
      ["node16", "node16"],
      ["preserve", "bundler"],
    ]) {
      it(`has types under ${moduleResolution} resolution`, () => {
        const files = ["typed.cts", "typed.mts"];
        const source = `
          import { evaluate } from "vollens";
          const { value } = evaluate("${EXPRESSION}");
          export const accepted: typeof value = 1;
          // @ts-expect-error: this would pass if the types had decayed to any.
          export const refused: typeof value = Symbol();`;
        const compilerOptions = {
          module,
          moduleResolution,
          lib: ["es2022"],
          types: [],
          strict: true,
          noEmit: true,
        };
        for (const file of files) writeFileSync(join(consumer, file), source);
        writeFileSync(join(consumer, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
        assert.equal(node([require.resolve("typescript/bin/tsc")], consumer), "");
      });
    }
  });
}
