import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { contributes } from "../../package.json";
import { ROOT, temporaryFolder } from "../../scripts/project";
import { vollens } from "../cli/command-line";
import { resultOf } from "../language/expressions";

const { steps } = contributes.walkthroughs[0];
const captures = (text, pattern) => [...text.matchAll(pattern)].map(([, captured]) => captured);

describe("the walkthrough", () => {
  it("runs, and waits for, only commands that exist", () => {
    const known = [...contributes.commands.map(({ command }) => command), "vollens.openErrorGrid"];
    const named = captures(JSON.stringify(steps), /(vollens\.\w+)/g);
    assert.ok(named.length > 0);
    for (const command of named) assert.ok(known.includes(command), command);
  });

  it("opens the playground on expressions that evaluate", () => {
    const queries = captures(JSON.stringify(steps), /openPlayground\?([^)]*)/g);
    assert.ok(queries.length > 0);
    for (const query of queries) resultOf(JSON.parse(decodeURIComponent(query))[0]);
  });

  it("shows lines that work when pasted into a worksheet", () => {
    const pages = steps.map(({ media }) => readFileSync(join(ROOT, media.markdown), "utf8")).join("");
    const folder = temporaryFolder("walkthrough");
    cpSync(join(ROOT, "examples/market/synthetic-chain.csv"), join(folder, "spx.csv"));
    writeFileSync(join(folder, "all.vol"), captures(pages, /```vol\n(.*?)```/gs).join(""));
    const { status, stdout } = vollens(["check", join(folder, "all.vol")]);
    assert.equal(status, 0, stdout);
    assert.match(stdout, /p\.boundary → \d/);
  });

  it("shows a put that differs by a bracket", () => {
    const { stdout } = vollens(["audit", join(ROOT, "media/walkthrough/audit.md")]);
    assert.match(stdout, /bs_put: Black-Scholes put; differs.*a bracket in d1/);
  });
});
