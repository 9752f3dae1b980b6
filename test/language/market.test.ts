import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { marketsIn } from "../../src/cli/worksheet-markets";
import { carryFiles } from "../../src/language/assist/carry-defaults";
import { complete } from "../../src/language/assist/completion";
import { insightInto } from "../../src/language/assist/insight";
import { lack } from "../../src/language/market/look-up";
import { evaluateWorksheet } from "../../src/language/worksheet/evaluate";
import { LiveWorksheet } from "../../src/language/worksheet/live";
import { describeMarket, reportLine } from "../../src/language/worksheet/report";
import { standaloneOf } from "../../src/language/worksheet/standalone";
import { blackScholes } from "../../src/models/black-scholes/price";
import { answer } from "../../src/views/answer";
import { hoverContent } from "../../src/views/hover/expression";
import { vollens } from "../cli/command-line";
import { assertClose, errorOf } from "./expressions";

const [S, r, q] = [100, 0.04, 0.01];
const forward = (T) => S * Math.exp((r - q) * T);
const smile = (K, T) => 0.2 - 0.15 * Math.log(K / forward(T));
const price = (type, K, T) => blackScholes({ type, S, K, T, r, q, sigma: smile(K, T) });

/** Quoted on 2024-01-02, at the prices of `smile`. */
function chain(title = "Spot: 100\nDate: 2024-01-02\n") {
  const rows = [14, 35, 91, 182].flatMap((days) => {
    const expiry = new Date(Date.UTC(2024, 0, 2 + days)).toISOString().slice(0, 10);
    return Array.from({ length: 21 }, (_, i) => 90 + i).flatMap((K) =>
      ["call", "put"].map((type) => {
        const mid = price(type, K, days / 365);
        return [expiry, K, type, (mid - 1e-4).toFixed(6), (mid + 1e-4).toFixed(6)].join();
      }),
    );
  });
  return `${title}expiry,strike,type,bid,ask\n${rows.join("\n")}\n`;
}

describe("market(…)", () => {
  let outside, root, markets;
  const linesOf = (...lines) => [...evaluateWorksheet(lines.join("\n"), markets)] as any[];
  const last = (...lines) => linesOf('spx = market("spx.csv")', ...lines).at(-1).result;
  const codes = (...lines) => last(...lines).warnings.map(({ code }) => code);

  before(() => {
    outside = mkdtempSync(join(tmpdir(), "vollens-market-"));
    root = join(outside, "book");
    mkdirSync(join(root, "sheets"), { recursive: true });
    for (const folder of [outside, root]) writeFileSync(join(folder, "spx.csv"), chain());
    writeFileSync(join(root, "undated.csv"), chain("Spot: 100\n"));
    writeFileSync(join(root, "percent.csv"), chain("Spot: 100\nDate: 2024-01-02\nRate: 4\n"));
    markets = marketsIn(join(root, "sheets"), [root], "Copy it in.");
  });
  after(() => rmSync(outside, { recursive: true }));

  it("prices an option off the listed strikes and expiries, with a date counted from the chain's", () => {
    const [K, T] = [97.3, 60 / 365];
    const at = `m = market("spx.csv", K=${K}, T=2024-03-02)`;
    const expected = { "spot S": S, "forward F": forward(T), "rate r": r, "yield q": q, "T t": T };
    for (const [names, value] of Object.entries({ ...expected, "vol σ volatility implied_vol": smile(K, T) }))
      for (const name of names.split(" ")) assertClose(last(at, `m.${name}`).value, value, 2e-3, name);
    for (const underlying of ["S=m.spot, q=m.yield", "F=m.forward"]) {
      const { value, warnings } = last(at, `bs(${underlying}, K=m.K, T=m.T, r=m.rate, σ=m.vol)`);
      assertClose(value, price("call", K, T), 2e-3);
      assert.deepEqual(warnings, []);
    }
  });

  it("assumes the forward and the expiry nearest 30 days, and says so only where they matter", () => {
    const { value, assumed } = last();
    assertClose(value, 0.2, 2e-3);
    assertClose(assumed.K, forward(35 / 365), 1e-5);
    assert.equal(assumed.T, 35 / 365);
    assert.deepEqual(last("spx.spot").assumed, {});
    assert.deepEqual(last("spx.forward").assumed, { "spx.T": 35 / 365 });
    assert.deepEqual(last('market("spx.csv").rate').assumed, { T: 35 / 365 });
  });

  it("is asked again by its name, in a sweep and in a function", () => {
    const { cells } = last("spx(K=[95, 105], T=[2024-03-02, 3m]).vol").value;
    [95, 105].forEach((K, i) =>
      [60 / 365, 0.25].forEach((T, j) => assertClose(cells[2 * i + j], smile(K, T), 2e-3)),
    );
    assertClose(last("m = spx(days=100)", "f(k) = m(k).vol", "f(93)").value, smile(93, 100 / 365), 2e-3);
    assert.match(last("m = spx(T=[1m, 2m])", "m(K=95)").error.message, /m sweeps T/);
    assert.equal(last("spx = 5", "spx(K=95)").error.code, "unknown-function");
  });

  it("warns beyond the quotes, of what is extrapolated", () => {
    assert.deepEqual(codes("spx(K=300).vol"), ["extrapolated"]);
    assert.deepEqual(codes("spx(K=300).forward"), []);
    assert.match(last("spx(T=2y).forward").warnings[0].message, /after the last expiry, 182d/);
    assert.deepEqual(codes("spx(T=2y).spot"), []);
    assert.match(last("spx(T=2023-12-29)").error.message, /before the chain's valuation date, 2024-01-02/);
  });

  it("gives the file's warnings once, at its path", () => {
    const [first, again] = linesOf('far = market("spx.csv", spot=400)', "far(K=100)");
    const { start, end } = first.result.warnings.find(({ message }) => message.startsWith("The spot is 400"));
    assert.equal(first.line.source.slice(start, end), '"spx.csv"');
    assert.deepEqual(again.result.warnings, []);
  });

  it("offers the field, where a whole market is given as a spot", () => {
    assert.equal(last("bs(S=spx, K=100)").warnings[0].fix.text, "spx.spot");
    assert.deepEqual(codes("bs(S=100, K=100, σ=spx)"), []);
  });

  it("names the argument that a file needs", () => {
    assert.match(last('market("undated.csv")').error.message, /valuation date.* Add as_of= to the call/);
    for (const name of ["as_of", "today"])
      assert.equal(
        last("day = 2024-01-02", `market("undated.csv", ${name}=day, T=2024-03-02).T`).value,
        60 / 365,
      );
    assert.equal(last('market("percent.csv")').error.fix.text, ", rate=4%");
    assert.match(
      last('market("spx.csv", expiry=2024-03-02)').error.message,
      /Change expiry to 2024-01-16.* use T/,
    );
    assert.match(last('market("spx.csv", spot=[99, 100])').error.message, /cannot be swept/);
  });

  it("reads nothing outside the workspace, and names each cause", () => {
    symlinkSync(outside, join(root, "link"), "junction");
    writeFileSync(join(root, "large.csv"), "");
    truncateSync(join(root, "large.csv"), 51e6);
    for (const [path, cause] of [
      ["../../spx.csv", /outside the workspace/],
      [join(outside, "spx.csv"), /outside the workspace/],
      [join(outside, "absent.csv"), /outside the workspace/],
      ["link/spx.csv", /link out of the workspace/],
      ["absent.csv", /no file absent\.csv/],
      ["sheets", /not a file/],
      ["large.csv", /limited to 50 MB/],
    ] as const)
      assert.match(last(`market("${path}")`).error.message, cause);
    assert.match(errorOf('market("spx.csv")').message, /only in a worksheet/);
  });

  it("looks beside the worksheet first, and sees a file change", () => {
    const own = join(root, "sheets", "undated.csv");
    for (const spot of [100.25, 99.5]) {
      writeFileSync(own, chain(`Spot: ${spot}\nDate: 2024-01-02\n`));
      assert.equal(last('market("undated.csv").spot').value, spot);
    }
    assert.equal(last('market("..\\spx.csv").spot').value, 100);
    rmSync(own);
  });

  it("leaves a worksheet its own market, and a program too", () => {
    for (const lines of [
      ["market = 3", "2 * market"],
      ["market(k) = 6", "market(1)"],
      ["a = 2", "market(file, spot) = file * spot", "market(a + 1, spot=a)"],
      ["market(k) = k", "call = market(3)", "call(S=9, K=3, T=0)"],
    ]) {
      const { value, warnings } = linesOf(...lines).at(-1).result;
      assert.deepEqual([value, warnings], [6, []]);
    }
    const files = {
      "own.py": "def market(K):\n    return 0.2\nmarket(K=1)\nbs(S=100, K=100, σ=market(K=1))",
    };
    const found = vollens(["check", "--json", "own.py"], { files }).json();
    assert.deepEqual(
      found.filter(({ error }) => error),
      [],
    );
    assertClose(found.at(-1).value, 10.450583572, 1e-9);
  });

  it("works in the command, within the folders given", () => {
    const files = { "book/spx.csv": chain(), "book/sheets/a.vol": 'market("spx.csv").spot ≈ 100' };
    assert.equal(vollens(["check", "book"], { files }).status, 0);
    assert.match(vollens(["check", "book/sheets/a.vol"]).stdout, /no file spx\.csv/);
    assert.equal(vollens(["eval", "--json", 'market("book/spx.csv").spot']).json()[0].value, 100);
  });

  it("leaves a line to a worker until its chain is read, and computes the rest meanwhile", async () => {
    let [isRead, heavy] = [false, 0];
    const live = new LiveWorksheet(
      async (task) => (
        (isRead = true),
        heavy++,
        structuredClone(reportLine({ ...structuredClone(task), markets }))
      ),
      () => undefined,
      (request) => (isRead ? markets(request) : lack(request)),
    );
    const values = () => live.rows.map(({ report }) => report?.value);
    live.update('spx = market("spx.csv")\nspx.spot\n6 * 7\nspx(K=95).K', {});
    assert.deepEqual(values().slice(0, 2), [undefined, undefined]);
    while (values().includes(undefined)) await pause(1);
    assert.deepEqual([heavy, ...values().slice(1)], [1, 100, 42, 95]);
  });

  it("is written out for the playground, which sweeps its dates and draws its smile", () => {
    const rows = linesOf(
      'm = market("undated.csv", as_of=2024-01-02)',
      "m(K=95..105, T=[2024-03-02, 3m]).vol",
    );
    const written = standaloneOf(rows[1].line, () => rows[0].result);
    const source = carryFiles(written, (path) => `../${path}`);
    assert.equal(source, 'market("../undated.csv", K=95..105, T=[2024-03-02, 3m], as_of=2024-01-02).vol');
    const edits = [{ control: "0.file", text: "spx.csv" }];
    const { view } = answer({ scene: { view: "grid", source, options: {} }, edits, markets }) as any;
    assertClose(view.picture.cells[0], smile(95, 60 / 365), 2e-3);
    const { curve } = insightInto('market("spx.csv", T=3m)', { markets });
    assertClose(curve.y[24], smile(curve.x[24], 0.25), 2e-3);
  });

  it("is swept in the playground around its own forward, and never over a correction", () => {
    const scene = { view: "grid" as const, source: 'market("spx.csv", spot=100, T=[1y, 2y])', options: {} };
    const { view } = answer({ scene, edits: [{ control: "columns.over", text: "K" }], markets }) as any;
    assert.match(view.scene.source, /K=60\.2\.\.140 /);
    const over = view.groups.flatMap(({ controls }) => controls).find(({ id }) => id === "rows.over");
    assert.deepEqual(
      over.choices.map(({ value }) => value),
      ["K", "T", ""],
    );
  });

  it("is not offered to the playground where its sweep is read twice", () => {
    const rows = linesOf(
      "k = 95..105",
      'bs(S=100, K=k, σ=market("spx.csv", K=k).vol)',
      'market("spx.csv", K=k)',
    );
    const [twice, once] = rows.slice(1).map(({ line, result }) => {
      const standalone = standaloneOf(line, () => rows[0].result);
      return hoverContent({ standalone }, { outcome: result }, 6, "dark");
    });
    assert.match(twice, /cannot draw a line that reads one sweep twice/);
    assert.match(once, /command:vollens\.openPlayground/);
  });

  it("is summed up at the end of its line, if the line has its fields", () => {
    const summary = (withFields) =>
      describeMarket(
        reportLine({ source: 'market("spx.csv")', scope: new Map(), keep: false, markets, withFields }),
        3,
      );
    assert.equal(summary(true), "vol 20% · spot 100 · forward 100 · rate 4% · T 35d");
    assert.equal(summary(false), undefined);
  });

  it("is completed, with its fields", () => {
    const names = [{ name: "spx", detail: "", isWord: false, callee: "market" }];
    const labels = (before) => complete({ before, after: "", names }).suggestions.map(({ label }) => label);
    assert.ok(labels("mar").includes("market"));
    assert.deepEqual(labels("spx(").slice(0, 2), ["K", "T"]);
    assert.deepEqual(labels('market("spx.'), []);
    for (const before of ["spx.", "spx(K=1).", 'market("a").']) assert.ok(labels(before).includes("forward"));
  });
});
