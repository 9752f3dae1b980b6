import assert from "node:assert/strict";
import { setTimeout as pause } from "node:timers/promises";
import { LiveWorksheet } from "../../src/language/worksheet/live";
import { describeGlimpse, reportLine } from "../../src/language/worksheet/report";

const HEAVY = "bs(S=100, K=1..900000)";

/** A worksheet whose heavy lines wait until the test finishes them, and cross as they would from a worker. */
function sheet() {
  const jobs = [];
  const live = new LiveWorksheet(
    (task, signal) =>
      new Promise((resolve, reject) => {
        const finish = () => resolve(structuredClone(reportLine(structuredClone(task))));
        jobs.push({ signal, finish, reject });
      }),
    () => undefined,
  );
  const shown = () =>
    live.rows.map(({ report }) => report && (report.error?.code ?? describeGlimpse(report.value ?? "", 4)));
  const until = async (condition) => {
    while (!condition()) await pause(1);
  };
  const settle = () => until(() => (jobs.shift()?.finish(), live.rows.every(({ report }) => report)));
  const update = (lines, defaults = {}) => live.update(lines.join("\n"), defaults);
  return { live, jobs, shown, until, settle, update };
}

describe("a worksheet that is being edited", () => {
  it("follows a function's definition, and what that reads", async () => {
    const { shown, settle, update } = sheet();
    for (const [a, body, expected] of [
      [1, "x + a", "4"],
      [1, "x - a", "2"],
      [2, "x - a", "1"],
      [2, "f(x)", "unknown-name"],
    ]) {
      update([`a = ${a}`, `f(x) = ${body}`, "f(3)"]);
      await settle();
      assert.equal(shown()[2], expected);
    }
  });

  it("keeps a function's sweep, and a position's legs, in step across a worker", async () => {
    const { live, settle, update } = sheet();
    update([
      "k = 1..30000",
      "f(s) = bs(S=s, K=k)",
      "p = 2 * f(100)",
      "(p - f(100)).delta - f(100).delta + k",
    ]);
    await settle();
    assert.deepEqual(live.rows[3].report.value.cells, [1, 2, 3, 30000]);
  });

  it("describes numbers, words, rows and grids", async () => {
    const { update, settle, shown } = sheet();
    update(["1/3", "put", "1/[0, 2]", "1..9", "[1, 2] * [3, 4, 5]"]);
    await settle();
    assert.deepEqual(shown(), [
      "0.3333",
      "put",
      "none, 0.5",
      "1, 2, 3 … 9 (9 values)",
      "3 to 10 (2 × 3 grid)",
    ]);
  });

  it("computes again only what an edit reaches", async () => {
    const { live, update, settle, shown } = sheet();
    update(["a = 1", "b = 2", "a * 10", "b * 10"]);
    await settle();
    const untouched = live.rows[3].report;
    update(["# new", "a = 3", "b = 2", "a * 10", "b * 10"]);
    await settle();
    assert.deepEqual(shown(), ["3", "2", "30", "20"]);
    assert.equal(live.rows[3].report, untouched);
  });

  it("follows new defaults, and a field that a new line asks for", async () => {
    const { update, settle, shown } = sheet();
    update(["p = bs(S=100, K=100)"], { sigma: "0", r: "0" });
    await settle();
    assert.deepEqual(shown(), ["0"]);
    update(["p = bs(S=100, K=100)", "p.delta"]);
    await settle();
    assert.deepEqual(shown(), ["10.45", "0.6368"]);
  });

  it("keeps two sweeps that read alike apart", async () => {
    const { update, settle, shown } = sheet();
    for (const comment of ["", "# again"]) {
      update([comment, "a = 1..2", "b = 1..2", "a * b"]);
      await settle();
      assert.equal(shown()[2], "1 to 4 (2 × 2 grid)");
    }
  });

  it("marks every line that reads a failed one", async () => {
    const { live, update, settle } = sheet();
    update(["a = 1/0", "b = a", "b", "2"]);
    await settle();
    assert.deepEqual(
      live.rows.map(({ blockedBy }) => blockedBy?.index),
      [undefined, 0, 1, undefined],
    );
  });

  it("shows light lines while a heavy one runs, and cancels it only when its own line changes", async () => {
    const { update, until, jobs, shown } = sheet();
    update([`a = ${HEAVY}`, "a * 2", "1 + 1"]);
    await until(() => jobs.length);
    assert.deepEqual(shown(), [undefined, undefined, "2"]);
    update([`a = ${HEAVY}`, "a * 2", "1 + 2"]);
    assert.equal(jobs[0].signal.aborted, false);
    update(["a = 1", "a * 2"]);
    assert.equal(jobs[0].signal.aborted, true);
  });

  it("reports a worker that fails", async () => {
    const { live, update, until, jobs } = sheet();
    update([HEAVY]);
    await until(() => jobs.length);
    jobs[0].reject(new Error("It stopped."));
    await until(() => live.rows[0].report);
    assert.equal(live.rows[0].report.error.message, "It stopped.");
  });

  it("keeps a sweep from the worker in step with its axis", async () => {
    const { update, settle, shown } = sheet();
    update(["k = 1..900000", "a = k * 3", "a - k"]);
    await settle();
    assert.equal(shown()[2], "2, 4, 6 … 1800000 (900,000 values)");
  });

  it("holds only the sweeps that are read, up to a limit, and recovers when there is room", async () => {
    const { live, update, settle, shown } = sheet();
    const sweeps = [..."abcdefg"].map((name) => `${name} = 1..1e6`);
    const held = () => live.rows.filter(({ report }) => report.binding).length;
    update([...sweeps, "a.x + b.x + c.x + d.x + e.x + f.x"]);
    await settle();
    assert.deepEqual([held(), shown()[5]], [5, "limit"]);
    update([...sweeps, "f.x"]);
    await settle();
    assert.deepEqual([held(), shown()[5]], [1, "1, 2, 3 … 1000000 (1,000,000 values)"]);
  });
});
