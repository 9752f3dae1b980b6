// Our interpreter against the real runtimes, on the same seeded programs. SEED=… tries others.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { programs } from "./programs";
import { resultIn } from "./reading";

const SEED = Number(process.env.SEED ?? 20261224);
const PROGRAMS = programs(SEED, 300);

/** Each reads a JSON list of programs, and writes a list of what their `main()` returns. */
const RUNTIMES = {
  python: [
    "python3",
    "-c",
    `import json, sys
def run(text):
    names = {}
    exec(text, names)
    return names["main"]()
json.dump([run(text) for text in json.load(sys.stdin)], sys.stdout)`,
  ],
  javascript: [
    process.execPath,
    "-e",
    `const texts = JSON.parse(require("fs").readFileSync(0, "utf8"));
console.log(JSON.stringify(texts.map((text) => new Function(text + "return main();")())));`,
  ],
};

/** JSON has no −0. */
const unsigned = (result) => (Array.isArray(result) ? result.map((x) => x + 0) : result);

describe("the interpreter against real runtimes", () => {
  for (const [language, [command, ...args]] of Object.entries(RUNTIMES)) {
    const title = `${language}: ${PROGRAMS.length} programs from seed ${SEED} give the same numbers`;
    if (spawnSync(command, ["--version"]).status !== 0) {
      it.skip(`${title} (skipped: ${command} is not installed)`);
      continue;
    }
    it(title, async () => {
      const texts = PROGRAMS.map((program) => program[language]);
      const real = spawnSync(command, args, { input: JSON.stringify(texts), encoding: "utf8" });
      assert.equal(real.status, 0, real.stderr);
      const expected = JSON.parse(real.stdout);
      const disagreements = [];
      for (const [i, text] of texts.entries()) {
        const [ours, theirs] = [await resultIn(language, `${text}▸main()`), expected[i]].map(unsigned);
        if (String(ours) !== String(theirs)) disagreements.push(`${text}gives ${ours}, and not ${theirs}`);
      }
      const [shortest] = disagreements.sort((a, b) => a.length - b.length);
      assert.ok(!shortest, `${disagreements.length} disagree. The shortest:\n${shortest}`);
    }).timeout(180_000);
  }
});
