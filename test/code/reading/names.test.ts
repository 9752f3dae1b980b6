import assert from "node:assert/strict";
import { joinCells } from "../../../src/code/reading/cells";
import { callIn, resultIn } from "../reading";

const notebook = (...cells) => joinCells(cells.map((text) => ({ text, languageId: "python" })));

describe("names in our calls", () => {
  it("says where each value came from, and fills in the rest", async () => {
    const call = await callIn(
      "python",
      "spot = 40\n\ndef f(vol):\n    return cev(S=spot, K=45, σ=vol * 2).delta",
    );
    assert.deepEqual(call.origins, [{ name: "spot", value: 40, line: 1 }]);
    assert.deepEqual(call.unknown, [{ name: "vol", reason: "is a parameter of f()", line: 3 }]);
    assert.equal(call.standalone, "cev(S=40, K=45, σ=20%).delta");
  });

  it("tells a word from a name that holds one", async () => {
    assert.equal(await resultIn("python", "put = 3\nbs(S=1, K=5, T=0, type=put)"), 4);
    assert.equal(await resultIn("python", "bs(S=1, K=5, T=0, put)"), 4);
    assert.equal(await resultIn("python", "kind = 'p'\nbs(S=1, K=5, T=0, type=kind)"), 4);
    assert.match(await resultIn("python", "def f(c): bs(S=1, K=5, type=c)"), /is a parameter/);
    assert.match(await resultIn("python", "bs(S=1, K=5, type=kind)"), /kind is not assigned/);
  });

  it("reads the host's expressions inside our calls, or names them", async () => {
    assert.equal(await resultIn("python", "bs(S=math.sqrt(81), K=9 // 2, T=0, r=5%)"), 5);
    assert.equal(await resultIn("javascript", "const S = 9, K = 2; vollens.bs({ S, K, T: 0 })"), 7);
    assert.match(await resultIn("python", "bs(S=1, K=1, σ=self.vol)"), /^self\.vol is not/);
    assert.match(await resultIn("python", "bs(S=1, K=1, **rest)"), /^\*\*rest holds/);
  });

  it("reads the library's list of dividends", async () => {
    // With no volatility and no rate, a call is the spot less the dividend less the strike.
    const call = "vollens.bs({ S: 100, K: 90, r: 0, sigma: 0, dividends: [{ amount: 3, time: 0.5 }] })";
    assert.ok(Math.abs((await resultIn("javascript", call)) - 7) < 1e-9);
    assert.ok(
      Math.abs((await resultIn("python", 'bs(S=100, K=90, r=0, σ=0, dividends="3@45d")')) - 7) < 1e-9,
    );
  });

  it("reads Julia's coefficients and bare keywords inside our calls", async () => {
    assert.equal(await resultIn("julia", "S0 = 4\nbs(S=2S0, K=√9, T=0)"), 5);
    assert.equal(await resultIn("julia", "S, K = 9, 2\nbs(; S, K, T=0)"), 7);
  });

  it("reads a page's fences by language, and its prose by none", async () => {
    const page = "```{r}\nx <- 2\n```\nText, x = 9.\n```python\nx = 9\n```\n```r\nbs(S=x + 1, K=1, T=0)\n```";
    assert.equal(await resultIn("markdown", page), 2);
    assert.match(await resultIn("markdown", "x = 9, so bs(S=x, K=1)"), /no value/);
  });

  it("passes over a cell whose assignments do not last", async () => {
    for (const [cell, expected] of [
      ["%%bash\nx=9", 2],
      ["%%timeit\nx = 9", 2],
      ["%%time\nx = 9", 8],
    ]) {
      const { text, cells } = notebook("x = 3", cell, "bs(S=x, K=1, T=0)");
      assert.equal(await resultIn("python", text, { cells }), expected, cell);
    }
  });

  it("follows a notebook's cells in order", async () => {
    const { text, cells } = notebook("a = 1\nx = 2", "print(", "x = x + 7", "\nk = 1\nbs(S=x, K=k)");
    const call = await callIn("python", text, { cells });
    assert.deepEqual(call.origins, [
      { name: "x", value: 9, line: 1, cell: 3 },
      { name: "k", value: 1, line: 2 },
    ]);
    assert.equal(call.start, cells[3].start + 7);
  });

  it("follows a chain of 5,000 assignments that each use the last twice", async () => {
    const chain = Array.from({ length: 5000 }, (_, i) => `x${i + 1} = (x${i} + x${i}) / 2 + 1`);
    assert.equal(await resultIn("python", `x0 = 1\n${chain.join("\n")}\nbs(S=x5000, K=1, T=0)`), 5000);
  }).timeout(20_000);
});
