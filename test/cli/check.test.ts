import assert from "node:assert/strict";
import { assertClose } from "../language/expressions";
import { vollens } from "./command-line";

const PRICE = 1.993520607037812;
const check = (files, ...flags) => vollens(["check", ...Object.keys(files), ...flags], { files });

describe("vollens check", () => {
  it("lists each call with its file and line", () => {
    const { status, json } = check(
      { "a.py": "spot = 40\n\nx = cev(S=spot, K=45)\n", "b.md": "`bs(S=100, K=100) ≈ 10.45`" },
      "--json",
    );
    assert.equal(status, 0);
    assert.deepEqual(
      json().map(({ file, line }) => [file, line]),
      [
        ["a.py", 3],
        ["b.md", 1],
      ],
    );
    assertClose(json()[0].value, PRICE);
  });

  it("fails on a false claim, and gives the right digits", () => {
    const { status, stdout } = check({ "a.ts": "\n// cev(S=40, K=45) ~= 1.9936\n// cev(S=40, K=45) ≈ 1.99" });
    assert.equal(status, 1);
    assert.match(stdout, /^a\.ts:2: error: .*The value is 1\.9935, not 1\.9936\./);
    assert.match(stdout, /\n2 expressions, 1 true claim, 1 error\n$/);
  });

  it("lists a call that it cannot evaluate, which fails only if it makes a claim", () => {
    const listed = check({ "a.py": "def f(s):\n    return cev(S=s, K=45)\ncev(S=-1, K=45)" }, "--json");
    assert.deepEqual(
      [listed.status, ...listed.json().map(({ error }) => error.code)],
      [0, "unknown-name", "out-of-domain"],
    );
    assert.equal(check({ "a.py": "# cev(S=s, K=45) ≈ 2" }).status, 1);
  });

  it("shows a library's call as it is written, if an argument is not known", () => {
    const call = "ql.blackFormula(ql.Option.Put, strike, 100, 0.2)";
    const { stdout } = check({ "a.py": `import QuantLib as ql\n${call}` });
    assert.ok(stdout.startsWith(`a.py:2: note: ${call}: strike is not assigned`), stdout);
  });

  it("does not take Lua's ~= in code for a claim", () => {
    assert.equal(check({ "a.lua": "if bs(S=42, K=40) ~= 3 then end" }).status, 0);
  });

  it("does not take MATLAB's ~= in code for a claim", () => {
    assert.equal(check({ "a.m": "if blsprice(100, 95, 0.1, 0.25, 0.5) ~= 0\nend" }).status, 0);
  });

  it("fails on any error in a worksheet", () => {
    const { status, json } = check(
      { "a.vol": "# sheet\nw = call\nx = 1/0\ncev(40, 45, type=w)\nx" },
      "--json",
    );
    assert.equal(status, 1);
    assert.deepEqual(
      json().map(({ line, error }) => [line, error?.code]),
      [
        [3, "out-of-domain"],
        [4, undefined],
        [5, "unknown-name"],
      ],
    );
  });

  it("reads a notebook's cells in order", () => {
    const cells = [
      { cell_type: "code", source: ["spot = 30\n", "spot = 40"] },
      { cell_type: "markdown", source: "bs(S=100, K=100) ≈ 10.45" },
      { cell_type: "code", source: ["\n", "cev(S=spot, K=45)"] },
    ];
    const rows = check({ "a.ipynb": JSON.stringify({ cells }) }, "--json").json();
    assert.deepEqual(
      rows.map(({ cell, line }) => [cell, line]),
      [
        [2, 1],
        [3, 2],
      ],
    );
    assertClose(rows[1].value, PRICE);
  });

  it("takes the user's pricers from a file", () => {
    const mine = { "mine(s, k)": "cev(S=s, K=k)" };
    for (const content of [mine, { "editor.tabSize": 2, "vollens.signatures": mine }]) {
      const files = { "a.py": "mine(40, 45)", "s.json": JSON.stringify(content) };
      assertClose(
        vollens(["check", "a.py", "--signatures", "s.json", "--json"], { files }).json()[0].value,
        PRICE,
      );
    }
  });

  it("reads UTF-16, and any line ending", () => {
    const text = "\ufeffk = 45\r\n\rcev(S=40, K=k, β=1)";
    const [row] = check({ "a.vol": Buffer.from(text, "utf16le") }, "--json")
      .json()
      .slice(1);
    assert.equal(row.line, 3);
    assertClose(row.value, PRICE);
  });

  it("reports each file that it cannot read, and goes on", () => {
    const files = { "bad.ipynb": "{", "a.bin": Buffer.from([1, 0, 0, 2]), "ok.vol": "1" };
    const { status, json } = vollens(["check", "--json", "absent.py", "absent/*.py", ...Object.keys(files)], {
      files,
    });
    assert.equal(status, 1);
    assert.deepEqual(
      json().map(({ error }) => error?.code),
      [...Array(4).fill("unreadable-file"), undefined],
    );
  });

  it("reads a file of the largest size, and refuses one byte more", () => {
    for (const [name, limit] of Object.entries({ "big.vol": 2, "big.py": 10 })) {
      const text = "bs(S=1, K=1)\n#".padEnd(limit * 1e6, "x");
      assert.match(check({ [name]: text }).stdout, /^1 expression, 0 true claims, 0 errors$/m);
      assert.match(check({ [name]: `${text}x` }).stderr, new RegExp(`limited to ${limit} MB`));
    }
  });

  it("does not pass a claim that another code page has hidden", () => {
    // The two bytes are ≈ in GBK.
    const { status, stderr } = check({ "a.py": Buffer.from("\n# cev(S=40, K=45) \xa1\xd6 3", "latin1") });
    assert.equal(status, 1);
    assert.match(stderr, /Line 2 .* Save it as UTF-8/);
  });

  it("writes a worksheet's names and values as text", () => {
    const { stdout } = check({ "a.vol": "x = 2\nx * [1, 2]" });
    assert.match(stdout, /^a\.vol:1: x = 2\na\.vol:2: x \* \[1, 2\] → 2, 4\n/);
  });

  it("exits 2 without a file, or with bad signatures", () => {
    assert.equal(vollens(["check"]).status, 2);
    const { status, stderr } = vollens(["check", "a.py", "--signatures", "s.json"], {
      files: { "s.json": "[1]" },
    });
    assert.equal(status, 2);
    assert.match(stderr, /s\.json: This is not JSON such as/);
  });
});
