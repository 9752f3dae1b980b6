import assert from "node:assert/strict";
import { assertNear } from "../near";
import { cevModel, simulatedChain } from "../market/chain/simulated";
import { vollens } from "./command-line";

/** CEV prices with β = -3, valued 182 days before the expiry unless `days` says otherwise. */
function file({ S = 100, sigma = 0.25, days = 182, types = ["call", "put"] } = {}) {
  const [{ quotes }] = simulatedChain(cevModel(sigma, -3), { S, times: [days / 365], types }).expiries;
  const rows = quotes.map(({ type, strike, last }) => [
    "2026-07-03",
    type,
    strike,
    (last * 0.99).toFixed(8),
    (last * 1.01).toFixed(8),
  ]);
  return ["Expiry,Type,Strike,Bid,Ask", ...rows].join("\n");
}

const chain = (args, files = {}) =>
  vollens(["chain", "a.csv", "--as-of", "2026-01-02", ...args], { files: { "a.csv": file(), ...files } });

describe("vollens chain", () => {
  it("gives the fits as JSON, and the quotes only when asked", () => {
    const { status, json } = chain(["--spot", "100", "--json"]);
    const [{ quotes, used, skipped, spot, asOf, expiries }] = json();
    assert.deepEqual(
      [status, quotes, used, skipped, spot, asOf],
      [0, 62, 31, { "in the money": 31 }, 100, "2026-01-02"],
    );
    const [{ expiry, T, forward, fits, quotes: listed }] = expiries;
    assert.deepEqual([expiry, T, listed], ["2026-07-03", 182 / 365, undefined]);
    assertNear(forward, 100 * Math.exp(0.03 * T), 1e-6);
    assertNear(fits.cev.sigma, 0.25, 1e-6);
    assertNear(fits.cev.beta, -3, 1e-4);
    assert.equal(chain(["--quotes", "--json"]).json()[0].expiries[0].quotes.length, 62);
  });

  it("prints the reading, the tables and the note for people", () => {
    const { stdout } = chain(["--spot", "100", "--quotes"]);
    assert.match(stdout, /^Read as\n[^]*31 of 62 quotes used\. Skipped: 31 in the money\./);
    assert.match(stdout, /CEV β.*\n +2026-07-03 .* 25\.00% +-3 /);
    for (const part of [
      "in sample",
      "held out",
      "lognormal",
      "No arbitrage",
      "corrado-miller",
      "ask vol",
      "European",
    ])
      assert.ok(stdout.includes(part), part);
  });

  it("looks up the surface by date or by time", () => {
    const [{ at, expiries }] = chain(["--at", "90,2026-07-03", "--quotes", "--json"]).json();
    const { vol } = expiries[0].quotes.find(({ type, strike }) => type === "put" && strike === 90);
    assertNear(at.vol, vol, 1e-5);
    assert.deepEqual([at.through, at.extrapolated], ["fit", false]);
    const [plain] = chain(["--at", "90,2026-07-03", "--interpolate", "volatility", "--json"]).json();
    assertNear(plain.at.vol, vol, 1e-12);
    assertNear(chain(["--at", "90%,3m", "--spot", "100", "--json"]).json()[0].at.strike, 90, 1e-12);
    assertNear(chain(["--at", "90,2026-02-01", "--json"]).json()[0].at.T, 30 / 365, 1e-12);
    assert.match(chain(["--at", "90,30d"]).stdout, /K=90, T=0\.0821918: .*beyond the quotes/);
  });

  it("judges the fits on a later file, and asks for that file's date by its own flag", () => {
    const files = { "b.csv": file({ S: 96, sigma: 0.25 * (100 / 96) ** 2.5, days: 175 }) };
    const flags = ["--spot", "100", "--later", "b.csv", "--later-spot", "96"];
    assert.match(chain(flags, files).stderr, /In the later file: .* Use --later-as-of\./);
    const [{ errorTables }] = chain([...flags, "--later-as-of", "2026-01-09", "--json"], files).json();
    assertNear(errorTables.find(({ sample }) => sample === "later file").rows.at(-1).cev.rmse, 0, 1e-5);
  });

  it("shows the exercise with the other readings, and takes --exercise", () => {
    assert.match(chain([]).stdout, /Exercise +european \(from put-call parity; --exercise\)/);
    const [{ exercise, expiries }] = chain(["--exercise", "american", "--quotes", "--json"]).json();
    assert.deepEqual([exercise, "premium" in expiries[0].quotes[0]], ["american", true]);
    assert.match(chain(["--exercise", "asian"]).stderr, /Use --exercise with american or european/);
  });

  it("names --spot when one side alone cannot give the forward", () => {
    const { status, stderr } = chain([], { "a.csv": file({ types: ["call"] }) });
    assert.equal(status, 1);
    assert.match(stderr, /--spot/);
  });

  it("exits with 2 for a wrong call", () => {
    for (const args of [["b.csv"], ["--at", "90"], ["--at", "90,2020-01-01"], ["--interpolate", "spline"]])
      assert.equal(chain(args).status, 2, args.join(" "));
  });
});
