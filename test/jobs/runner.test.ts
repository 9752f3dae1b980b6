import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bundleProgram } from "../../esbuild";
import { Conversation } from "../../src/vscode/panels/conversation";
import { workerAt } from "../../src/jobs/node/start";
import { Runner } from "../../src/jobs/runner";

/** Too long for the host on any machine. Its first cell is the textbook's 10.4506. */
const LONG = "bs(S=100, K=100..200 count 1000, T=1..2 count 1000)";
/** Many times longer still. */
const ENDLESS = `${"iv(S=100, K=100, price=bs(S=100, K=100, σ=".repeat(12)}(1..2 count 1000) * (0.1..0.2 count 1000)${"))".repeat(12)}`;

describe("work for the playground and the editor", () => {
  let folder, worker, runner;

  before(() => {
    folder = mkdtempSync(join(tmpdir(), "vollens-worker-"));
    worker = bundleProgram(join(__dirname, "../../src/jobs/worker.ts"), join(folder, "worker.js"));
  });
  beforeEach(() => (runner = new Runner(workerAt(worker))));
  afterEach(() => runner.dispose());
  after(() => rmSync(folder, { recursive: true }));

  /** Starts a job that will not finish, and waits until a thread is at work on it. */
  async function startEndless() {
    const controller = new AbortController();
    let result;
    await new Promise((onProgress) => {
      result = runner.run("analyse", { source: ENDLESS }, { signal: controller.signal, onProgress });
    });
    return { result, controller };
  }

  async function assertLongJobWorks() {
    const { value } = await runner.run("analyse", { source: LONG });
    assert.deepEqual([value.cells.length, value.cells[0].toFixed(4)], [1e6, "10.4506"]);
  }

  /** A runner whose first thread runs `misbehaviour` on its first job. Later threads are sound. */
  function useFaultyWorker(name, misbehaviour) {
    const path = join(folder, `${name}.js`);
    const script = `
      const { parentPort } = require("node:worker_threads");
      parentPort.on("message", () => {
        require("node:fs").copyFileSync(${JSON.stringify(worker)}, __filename);
        ${misbehaviour}
      });`;
    writeFileSync(path, script);
    runner = new Runner(workerAt(path));
  }

  describe("Runner", () => {
    it("needs no thread for a short job", async () => {
      runner = new Runner(workerAt(join(folder, "absent.js")));
      const scope = new Map([["x", 3]]);
      assert.equal((await runner.run("analyse", { source: "2 * x", scope })).value, 6);
    });

    it("finishes one caller's job while another's runs, and cancels only that other", async () => {
      const { result, controller } = await startEndless();
      await assertLongJobWorks();
      const survivor = assertLongJobWorks();
      controller.abort();
      await assert.rejects(result, { name: "AbortError" });
      await survivor;
      await assertLongJobWorks();
    });

    it("refuses a job that is already cancelled", async () => {
      const signal = AbortSignal.abort();
      await assert.rejects(runner.run("analyse", { source: "1" }, { signal }), { name: "AbortError" });
    });

    it("replaces a thread that dies", async () => {
      useFaultyWorker("dying", "process.exit(3);");
      await assert.rejects(runner.run("analyse", { source: LONG }), /stopped unexpectedly \(exit code 3\)/);
      await assertLongJobWorks();
    });

    it("ends a thread that ignores its cancellation", async () => {
      useFaultyWorker("deaf", 'parentPort.postMessage({ kind: "progress", done: 0 }); for (;;);');
      const { result, controller } = await startEndless();
      controller.abort();
      await assert.rejects(result, { name: "AbortError" });
      await assertLongJobWorks();
    });

    it("fails its jobs when disposed", async () => {
      const { result } = await startEndless();
      runner.dispose();
      await assert.rejects(result, /shutting down/);
      await assert.rejects(runner.run("analyse", { source: "1" }), /shutting down/);
    });
  });

  describe("Conversation", () => {
    const show = (id, source) => ({
      kind: "show",
      id,
      scene: { view: "grid", source, options: {} },
      edits: [],
    });

    // Progress and a sketch may come first, while a thread is loading.
    const answersIn = (sent) => sent.filter(({ kind }) => kind === "answer");

    function converse(preferences = {}) {
      const sent = [];
      return {
        sent,
        page: new Conversation(runner, {
          preferences: () => preferences,
          send: (message) => sent.push(message),
        }),
      };
    }

    it("opens a state that was saved in version 1 whole, and nothing of an unfit one", async () => {
      const saved = JSON.parse(readFileSync(join(__dirname, "../fixtures/playground-state-v1.json"), "utf8"));
      const { sent, page } = converse();
      const unfit = [undefined, "text", { ...saved, version: 2 }];
      for (const state of [saved, ...unfit]) await page.receive({ kind: "ready", saved: state });
      assert.deepEqual(
        sent.map(({ current, scenes, chosen }) => [current, scenes, chosen]),
        [[saved.current, saved.scenes, saved.chosen], ...unfit.map(() => ["grid", [], undefined])],
      );
      for (const scene of saved.scenes) {
        await page.receive({ kind: "show", id: 1, scene, edits: [] });
        assert.deepEqual(sent.at(-1).answer.view?.scene, scene);
      }
    });

    it("keeps the sound scenes of a damaged state", async () => {
      const { sent, page } = converse();
      const { scene } = show(1, "1");
      const damaged = {
        version: 1,
        current: "gone",
        scenes: [{ source: 5 }, scene, null],
        chosen: { K: "a" },
      };
      for (const saved of [damaged, { ...damaged, scenes: 3 }]) await page.receive({ kind: "ready", saved });
      assert.deepEqual(
        sent.map(({ current, scenes, chosen }) => [current, scenes, chosen]),
        [
          ["grid", [scene], undefined],
          ["grid", [], undefined],
        ],
      );
    });

    it("keeps an expression to open until the page has asked for it", async () => {
      const ready = { kind: "ready", saved: { version: 1, current: "grid", scenes: [show(1, "1").scene] } };
      const { sent, page } = converse();
      page.open("2");
      await page.receive(ready);
      assert.equal(sent.at(-1).scenes.at(-1).source, "2");
      await page.receive(show(1, "2"));
      await page.receive(ready);
      assert.equal(sent.at(-1).scenes.at(-1).source, "1");
    });

    it("drops messages that do not fit the protocol", async () => {
      const { sent, page } = converse();
      const unfit = [
        null,
        "show",
        { kind: "run" },
        show("1", "1"),
        show(1, 1),
        { ...show(1, "1"), edits: [{}] },
      ];
      for (const message of unfit) await page.receive(message);
      assert.deepEqual(sent, []);
    });

    it("never answers a request that a newer one has replaced, nor disturbs another page", async () => {
      const [one, other] = [converse(), converse()];
      await Promise.all([
        other.page.receive(show(1, LONG)),
        one.page.receive(show(1, ENDLESS)),
        one.page.receive(show(2, "1")),
        one.page.receive(show(3, "2")),
      ]);
      assert.deepEqual(
        answersIn(one.sent).map(({ id, answer }) => [id, answer.view.picture.text]),
        [[3, "2"]],
      );
      assert.equal(other.sent.at(-1).answer.view.picture.cells[0].toFixed(4), "10.4506");
    });

    it("sends a coarse picture of a long job, with the controls of the whole", async () => {
      const { sent, page } = converse();
      const shown = page.receive(show(1, ENDLESS));
      while (!sent.some(({ kind }) => kind === "sketch"))
        await new Promise((resolve) => setTimeout(resolve, 10));
      page.stop();
      await shown;
      const { scene, picture } = sent.find(({ kind }) => kind === "sketch").view;
      assert.deepEqual([scene.source, picture.cells.length], [ENDLESS, 900]);
    });

    it("gives a cell's estimate and exact value, or the reason that it has none", async () => {
      const { sent, page } = converse();
      for (const K of [130, -1]) {
        await page.receive({
          kind: "inspect",
          source: `iv_error(method=bharadia, S=95.12, σ=41%, K=${K}, T=0.75)`,
        });
      }
      const [{ exact, estimate }, { reason }] = sent.map(({ inspection }) => inspection);
      assert.deepEqual([exact, Math.abs(exact - estimate).toFixed(6)], [0.41, "0.112216"]);
      assert.match(reason, /must be above 0/);
    });

    it("has the page ask again when the settings change", async () => {
      const preferences = { digits: 3 };
      const { sent, page } = converse(preferences);
      await page.receive(show(1, "pi"));
      preferences.digits = 5;
      page.refresh();
      assert.deepEqual(sent.at(-1), { kind: "stale" });
      await page.receive(show(2, "pi"));
      assert.deepEqual(
        answersIn(sent).map(({ answer }) => answer.view.picture.text),
        ["3.14", "3.1416"],
      );
    });
  });
});
