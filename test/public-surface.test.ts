import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { contributes } from "../package.json";
import * as library from "../src/library";
import { offered, spellingsOf } from "../src/catalog";
import { vollens } from "./cli/command-line";

const FIXTURE = join(__dirname, "fixtures/public-surface.json");
const sample = (name) => join(__dirname, "../examples/market", name);

/** Every path through some JSON values, with `[]` for an array. The keys of a map are data, not names. */
function paths(values, prefix = "") {
  const found = values.flatMap((value) => {
    if (Array.isArray(value)) return paths(value, `${prefix}[]`);
    if (typeof value !== "object" || value === null || /^\.(fields|assumed|skipped)$/.test(prefix))
      return [prefix];
    return Object.entries(value).flatMap(([key, inner]) => paths([inner], `${prefix}.${key}`));
  });
  return [...new Set(found)].sort();
}

/** Arguments in positional order, each with its spellings and words; then the fields. */
function signature({ parameters, fields }) {
  const words = ({ choices = {}, synonyms = {} }) =>
    Object.keys({ ...choices, ...synonyms }).map((word) => `=${word}`);
  return [
    ...parameters.map((parameter) => [...spellingsOf(parameter), ...words(parameter)].join(" ")),
    ...Object.keys(fields).map((field) => `.${field}`),
  ];
}

function flags() {
  const sections = vollens(["--help"])
    .stdout.split("\n\n")
    .filter((text) => text.startsWith("vollens "));
  return sections.map((text) =>
    [text.split(" ")[1], ...new Set(text.match(/(?<=^ +|\[)--[\w-]+/gm))].join(" "),
  );
}

const PROBLEMS = [
  "(",
  "f(1)",
  "bs(z=1)",
  "bs(1, 1).z",
  "z",
  "bs(1, 1, type=z)",
  "bs(1)",
  "bs(1, 1, S=1)",
  "bs(1, 1d)",
  "bs(-1, 1)",
  "iv(2, 1, 1)",
  "ncx2_sf(1e6, 1, 1e6, series)",
  "exp(1000)",
  "1..1e7",
  "1 ≈ 2",
  "bs(1, 1, σ=20)",
  "iv(10, 100, 100, alpha=1)",
  "1 / [0, 1]",
  "iv_error(corrado-miller, 95.12, 70, 3m, σ=41%)",
  "cev(100, 250, σ=30%, β=0.5, method=interpolation)",
  "iv_two_strikes(bs(100, 115, σ=80%), 115, bs(100, 120, σ=80%), 120, 100)",
  'market("x")',
];

function marketCodes() {
  const files = { "a.csv": "Spot,100\nTenor,90,100,110\n3M,22,20,19\n1Y,22,20,19\n" };
  const [{ warnings }] = vollens(["eval", 'market("a.csv", K=200)', "--json"], { files }).json();
  return [...new Set(warnings.map(({ code }) => code))];
}

function surface() {
  const json = (...args) => vollens([...args, "--json"], { files: { "a.vol": "x = 1\nx ≈ 2" } }).json();
  const problems = PROBLEMS.map((expression) => library.evaluate(expression));
  const chain = sample("synthetic-chain.csv");
  return {
    exports: Object.keys(library).sort(),
    commands: contributes.commands.map(({ command }) => command).sort(),
    views: contributes.views.vollens.map(({ id }) => id),
    settings: Object.keys(contributes.configuration.properties).sort(),
    flags: flags(),
    codes: [...problems.map(({ error, warnings }) => error?.code ?? warnings[0].code), ...marketCodes()],
    functions: Object.fromEntries(offered.map((spec) => [spec.name, signature(spec)])),
    json: {
      eval: paths(json("eval", ...PROBLEMS)),
      check: paths(json("check", "a.vol", "absent.py")),
      audit: paths(json("audit", join(__dirname, "../examples/my_pricers.py"))),
      chain: paths([
        ...json("chain", chain, "--quotes", "--at", "5000,90d"),
        ...json("chain", sample("synthetic-chain-long.csv")),
      ]),
      price: paths(
        vollens(["price", "a.csv", "--json"], { files: { "a.csv": "S,K\n40,45\n-1,45\n" } }).json(),
      ),
      history: paths(
        json("history", sample("synthetic-history-wide.csv"), "--leverage", sample("synthetic-leverage.csv")),
      ),
    },
  };
}

describe("the public surface", () => {
  it("is the one that was pinned (to pin an addition, set VOLLENS_PIN=1 and read the diff)", () => {
    const current = surface();
    if (process.env.VOLLENS_PIN) {
      writeFileSync(FIXTURE, JSON.stringify(current));
      assert.fail("The fixture was written again. Check that nothing has left it, and run npm run format.");
    }
    assert.deepEqual(current, JSON.parse(readFileSync(FIXTURE, "utf8")));
  });

  it("still reads a worksheet of the first release", () => {
    const { status, stdout } = vollens(["check", join(__dirname, "fixtures/worksheet-v1.vol")]);
    assert.equal(status, 0);
    assert.match(stdout, /5 true claims/);
  });
});
