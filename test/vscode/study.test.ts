import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { bundleProgram } from "../../esbuild";
import { evaluate } from "../../src/library";
import { savedSubject } from "../../src/vscode/panels/market-schemas";
import { Study } from "../../src/vscode/panels/study";
import { workerAt } from "../../src/jobs/node/start";
import { Runner } from "../../src/jobs/runner";
import { assertNear } from "../near";

const ROOT = join(__dirname, "../..");
const source = (name, answers = {}) => ({ uri: `file:///${name}`, name, answers });

// The samples' σ and β are those in examples/market/README.md.
describe("the host's side of a market tab", function () {
  this.timeout(60_000);
  let folder, runner;

  before(() => {
    folder = mkdtempSync(join(tmpdir(), "vollens-market-"));
    runner = new Runner(workerAt(bundleProgram(join(ROOT, "src/jobs/worker.ts"), join(folder, "worker.js"))));
  });
  after(() => {
    runner.dispose();
    rmSync(folder, { recursive: true });
  });

  /** Files are the samples, unless `texts` has them. Prompts take `replies` in turn. */
  function tab(subject, { replies = [], texts = {}, ...surroundings } = {}) {
    const [sent, asked] = [[], []];
    const open = async (uri) => {
      const name = basename(uri);
      const bytes =
        name in texts ? Buffer.from(texts[name]) : readFileSync(join(ROOT, "examples/market", name));
      return { size: bytes.length, read: async () => bytes };
    };
    const ask = async ({ key }) => replies[asked.push(key) - 1];
    const study = new Study(
      runner,
      { send: (reply) => sent.push(reply), open, ask, ...surroundings },
      subject,
    );
    const request = (message) => study.receive(message).then(() => sent.at(-1));
    return {
      study,
      sent,
      asked,
      request,
      run: (isQuiet) => study.run(subject, isQuiet).then(() => sent.at(-1)),
    };
  }
  const chain = (name, options) => tab({ analysis: "chain", main: source(name) }, options);
  const history = (name, options) => tab({ analysis: "history", main: source(name) }, options);

  it("sends a chain with only its used quotes, and then one expiry's curves, with a CEV call that prices as the true model", async () => {
    const { run, request } = chain("synthetic-chain.csv");
    const { result } = await run();
    assert.doesNotMatch(JSON.stringify(result), /skipped":"|packed/);
    const { T, used } = result.picture.expiries[1];
    const { picture } = await request({ kind: "expiry", index: 1 });
    assert.equal(result.picture.expiries[1].quotes.vol.length, used);
    const truth = `cev(S=5000, K=5000*exp(0.025*${T}), T=${T}, r=4%, q=1.5%, σ=18%, β=-4)`;
    for (const fitted of Object.values(picture.expressions))
      assertNear(evaluate(fitted).value / evaluate(truth).value, 1, 0.002);
  });

  it("shows the smiles, then the fits, before the whole analysis", async () => {
    const { run, sent } = chain("synthetic-chain.csv");
    const { result } = await run();
    const [smiles, fits] = sent.flatMap(({ early }) => early ?? []);
    assert.deepEqual([smiles.kind, smiles.expiries[1].quotes], ["smiles", result.picture.expiries[1].quotes]);
    assert.deepEqual([fits.fits, fits.errorTables.length], [result.picture.fits, 2]);
  });

  it("looks up a volatility by a date or a time, and says what it cannot read", async () => {
    const { run, request } = chain("synthetic-chain.csv");
    await run();
    const lookUp = async (strike, expiry) =>
      (await request({ kind: "look-up", strike, expiry, interpolation: "variance" })).found;
    const byDate = await lookUp("4750", "2025-05-13");
    assert.deepEqual(byDate, await lookUp("4750", "60d"));
    assertNear(byDate.vol, evaluate("cev(S=5000, K=4750, T=60d, r=4%, q=1.5%, σ=18%, β=-4).iv").value, 0.002);
    // The first expiry, 2025-04-17, is 34/365 = 0.0931507 years away.
    assert.equal((await lookUp("5000", "0.09315")).extrapolated, false);
    assert.equal((await lookUp("5000", "33d")).extrapolated, true);
    for (const strike of ["", "-1", "[1, 2]"]) assert.match((await lookUp(strike, "1")).fault, /strike/);
    for (const expiry of ["soon", "2025-03-14", "2025-13-40"])
      assert.match((await lookUp("1", expiry)).fault, /expiry/);
  });

  it("asks for what is missing, and asks again if the answer will not do", async () => {
    const { run, asked } = chain("synthetic-chain-long.csv", { replies: ["soon", "2025-03-14"] });
    const { subject, result } = await run();
    assert.deepEqual([asked, subject.main.answers], [["as-of", "as-of"], { "as-of": "2025-03-14" }]);
    assertNear(result.picture.fits.cev.beta, -4, 0.1);
  });

  it("leaves a dismissed question in the page, and asks none after a reload", async () => {
    for (const isQuiet of [false, true]) {
      const { run, asked } = chain("synthetic-chain-long.csv");
      assert.equal((await run(isQuiet)).result.problem.question.key, "as-of");
      assert.equal(asked.length, isQuiet ? 0 : 1);
    }
  });

  it("takes a correction, and takes it back", async () => {
    const { request } = chain("synthetic-chain.csv");
    const spotAfter = async (spot) =>
      (await request({ kind: "correct", role: "main", answers: { spot } })).result.picture.spot;
    assert.deepEqual([await spotAfter("5010"), await spotAfter(" ")], [5010, 5000]);
  });

  it("offers the other analysis only for a file that suits it", async () => {
    const { run, request } = chain("synthetic-history.csv");
    assert.equal((await run()).result.problem.suitsOther, true);
    assert.equal((await request({ kind: "switch" })).result.picture.kind, "history");
    const { problem } = (await chain("a.csv", { texts: { "a.csv": "%PDF-1.7" } }).run()).result;
    assert.deepEqual([problem.code, problem.suitsOther], ["wrong-kind", false]);
  });

  it("refuses a large file without reading it", async () => {
    const open = async () => ({ size: 1e9, read: () => assert.fail("It was read.") });
    assert.equal((await chain("large.csv", { open }).run()).result.problem.code, "limit");
  });

  it("keeps the first file's analysis when the second is missing or wrong", async () => {
    const files = ["missing.csv", "synthetic-chain.csv", "synthetic-leverage.csv"];
    const { request } = history("synthetic-history-wide.csv", {
      chooseFile: async () => source(files.shift()),
    });
    for (const code of ["unreadable", "wrong-kind"]) {
      const { picture, problem } = (await request({ kind: "add-file" })).result;
      assert.deepEqual([picture.series.length, problem.role, problem.code], [6, "second", code]);
    }
    assert.equal((await request({ kind: "add-file" })).result.picture.leverage.stocks, 6);
    assert.equal((await request({ kind: "remove-file" })).result.picture.leverage, null);
  });

  it("thins a long scatter, and draws an unchanged price at half the tick", async () => {
    const prices = Array.from({ length: 5001 }, (_, i) => (i < 10 ? 100 : 100 + 10 * Math.sin(i * i)));
    const { request } = history("a.csv", { texts: { "a.csv": ["Close", ...prices].join("\n") } });
    const withTick = async (tick) =>
      (await request({ kind: "correct", role: "main", answers: { tick } })).result;
    const { series, scatters } = (await withTick("1/8")).picture;
    assert.equal(series[0].prices, 5001);
    assert.ok(scatters[0].x.length <= 2000 && scatters[0].x.length > 1000);
    assertNear(scatters[0].y[0], Math.log(Math.log(100.0625 / 100)), 1e-9);
    assert.equal((await withTick("0")).problem.question.key, "tick");
  });

  it("sends no result after a cancel, and nothing after it is closed", async () => {
    const cancelled = chain("synthetic-chain.csv");
    await Promise.all([cancelled.run(), cancelled.request({ kind: "cancel" })]);
    assert.deepEqual(
      cancelled.sent.map(({ result }) => result?.problem.code),
      [undefined, "cancelled"],
    );
    const closed = chain("synthetic-chain.csv");
    await Promise.all([closed.run(), closed.study.close()]);
    assert.deepEqual(
      closed.sent.map(({ result }) => result),
      [undefined],
    );
  });

  it("drops a message that does not fit", async () => {
    const { run, sent, request } = chain("synthetic-chain.csv", { price: () => assert.fail("It priced.") });
    await run();
    const before = sent.length;
    for (const message of [
      null,
      { kind: "open", uri: "file:///other.csv" },
      { kind: "price", expression: 1 },
      { kind: "correct", role: "main", answers: { uri: "other.csv" } },
      { kind: "correct", role: "second", answers: {} },
      ...[-1, 0.5, 99].map((index) => ({ kind: "expiry", index })),
    ])
      await request(message);
    assert.equal(sent.length, before);
  });

  it("restores a state of version 1, and no other", async () => {
    const saved = JSON.parse(readFileSync(join(ROOT, "test/fixtures/market-state-v1.json"), "utf8"));
    const { picture } = (await tab(savedSubject(saved)).run(true)).result;
    assertNear(picture.fits.cev.beta, 1, 0.1);
    assert.ok(picture.errorTables.some(({ sample }) => sample === "later file"));
    for (const other of [undefined, { ...saved, version: 2 }, { ...saved, subject: {} }])
      assert.equal(savedSubject(other), undefined);
  });
});
